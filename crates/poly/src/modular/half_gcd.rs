//! Many steps of Euclid's algorithm at once.
//!
//! The first half of the quotients of two polynomials depends only on their upper halves. So two
//! recursive calls and a few products halve the degree, in `O(M(n) log n)` operations.
//!
//! Source: von zur Gathen and Gerhard, *Modern Computer Algebra*, chapter 11.

use super::arithmetic::{difference, div_rem, product, sum_of_products};
use equidist_arith::{PrimeField, budget};

/// Shorter polynomials take their steps one by one.
const MIN_LENGTH: usize = 256;

type Pair = [Vec<u64>; 2];

/// Some steps, as the rows of a matrix. Its determinant is 1 or -1, so it keeps the gcd.
pub(super) struct Steps([Pair; 2]);

impl Steps {
    fn none() -> Self {
        Self([[vec![1], Vec::new()], [Vec::new(), vec![1]]])
    }

    pub fn apply(&self, field: PrimeField, f: &[u64], g: &[u64]) -> Pair {
        self.0.each_ref().map(|[a, b]| sum_of_products(field, [(&a[..], f), (&b[..], g)]))
    }

    /// Takes one more step on the pair that these have led to.
    fn extend(&mut self, field: PrimeField, [f, g]: &mut Pair) {
        budget::checkpoint();
        let quotient = div_rem(field, f, g);
        std::mem::swap(f, g);
        let [upper, lower] = &mut self.0;
        for (entry, below) in upper.iter_mut().zip(&*lower) {
            *entry = difference(field, std::mem::take(entry), &product(field, &quotient, below));
        }
        self.0.reverse();
    }

    /// The steps to the first remainder of under half the degree of `f`, which is longer than `g`.
    pub fn to_half(field: PrimeField, f: &[u64], g: &[u64]) -> Self {
        let half = f.len() / 2;
        if g.len() <= half || f.len() < MIN_LENGTH {
            let (mut steps, mut pair) = (Self::none(), [f.to_vec(), g.to_vec()]);
            while pair[1].len() > half {
                steps.extend(field, &mut pair);
            }
            return steps;
        }
        let mut first = Self::to_half(field, &f[half..], &g[half..]);
        let mut pair = first.apply(field, f, g);
        if pair[1].len() > half {
            first.extend(field, &mut pair);
        }
        let [f, g] = pair;
        if g.len() <= half {
            return first;
        }
        let dropped = 2 * half + 1 - f.len();
        let second = Self::to_half(field, &f[dropped..], &g[dropped..]);
        let [[a, b], [c, d]] = &first.0;
        let ([a, c], [b, d]) = (second.apply(field, a, c), second.apply(field, b, d));
        Self([[a, b], [c, d]])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// In the small field many quotients have a higher degree than 1.
    #[test]
    fn the_steps_are_those_of_euclid() {
        let mut rng = fastrand::Rng::with_seed(9);
        for p in [3, (1 << 62) - 57] {
            let field = PrimeField::new(p);
            for (long, short) in [(256, 255), (257, 200), (1025, 1024), (1300, 700), (900, 9)] {
                let mut draw = |count| Vec::from_iter((1..count).map(|_| rng.u64(..p)).chain([1]));
                let (mut f, mut g) = (draw(long), draw(short));
                let found = Steps::to_half(field, &f, &g).apply(field, &f, &g);
                while g.len() > long / 2 {
                    div_rem(field, &mut f, &g);
                    std::mem::swap(&mut f, &mut g);
                }
                assert_eq!(found, [f, g]);
            }
        }
    }
}
