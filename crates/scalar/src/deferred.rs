//! Irrational numbers whose normal form is found only when something needs it.
//!
//! The normal form of a root, or of a solution's coordinate, holds its minimal polynomial, which is dear and mostly
//! not wanted: digits, signs and comparisons of different numbers need only enclosures. Unlike a
//! computed number, a deferred one has an exact form, and behaves in every way as that does.

use crate::Scalar;
use equidist_arith::{Interval, budget};
use std::sync::OnceLock;

/// A real algebraic number that is known to be irrational.
pub(crate) trait Irrational: Send + Sync {
    /// An interval around it that is good to about so many bits.
    fn enclose(&self, bits: u64) -> Interval;
    /// The number in normal form.
    fn find(&self) -> Scalar;
}

pub(crate) struct Deferred {
    pub number: Box<dyn Irrational>,
    found: OnceLock<Scalar>,
}

impl Deferred {
    pub fn new(number: impl Irrational + 'static) -> Self {
        Self { number: Box::new(number), found: OnceLock::new() }
    }

    pub fn is_found(&self) -> bool {
        self.found.get().is_some()
    }

    #[cold]
    pub fn found(&self) -> &Scalar {
        budget::once(&self.found, || self.number.find())
    }
}

#[cfg(test)]
mod tests {
    use crate::{Scalar, Symbol};

    fn parsed(text: &str) -> Scalar {
        text.parse().unwrap()
    }

    /// Digits, signs and order leave the numbers deferred, and agree with their normal forms.
    fn assert_deferred(numbers: &[Scalar]) {
        let answers = || {
            let own = numbers.iter().map(|x| (x.approx(15), x.approx(200), x.sign()));
            (Vec::from_iter(own), numbers[0].compare(&numbers[1]))
        };
        let early = answers();
        assert!(numbers.iter().all(Scalar::is_deferred));
        assert!(numbers.iter().all(|x| x.has_root_atom() && !x.is_deferred()));
        assert_eq!(answers(), early);
    }

    #[test]
    fn roots_of_a_high_degree_wait() {
        let f = parsed("(x^70 - x - 1)*(x^3 - 5)");
        let roots = f.roots().unwrap();
        assert_deferred(&roots);
        assert_eq!((roots.len(), roots[2].pow(3)), (3, Scalar::from(5)));
    }

    #[test]
    fn coordinates_of_a_high_degree_wait_beside_simple_ones() {
        let system = ["x^5 + y^2 - 3", "y^4 + x*y - 1", "z - x - 2y", "2w - 1"].map(parsed);
        let unknowns = ["x", "y", "z", "w"].map(Symbol::new);
        let solutions = crate::solve::solve(&system, &unknowns).unwrap();
        let [first, second] = &solutions[..] else { panic!("the curves meet twice") };
        assert_eq!(first[3].to_string(), "1/2");
        let waiting = first.iter().chain(second).filter(|x| x.is_deferred());
        let waiting = Vec::from_iter(waiting.cloned());
        // All but the generator.
        assert_eq!(waiting.len(), 4);
        assert_deferred(&waiting);
        assert_eq!(&first[0] + 2 * &first[1], first[2]);
    }
}
