//! The real roots of a polynomial of high degree, which is factored only when a root's normal form
//! is needed. Isolating them is much cheaper, and gives their count, their order and their digits.

use super::isolated_numbers;
use crate::Scalar;
use crate::deferred::Irrational;
use equidist_arith::Interval;
use equidist_arith::budget::{self, once};
use equidist_poly::Poly;
use equidist_poly::factor::factor;
use equidist_poly::roots::{RealRoot, plainly_lacks_rational_roots, real_roots};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

/// Below this degree, factoring takes too little time to be put off.
const MIN_DEGREE: u32 = 64;

/// The distinct real roots, ascending, of a polynomial in one variable, if they may be deferred.
pub(super) fn deferred_roots(p: &Poly) -> Option<Vec<Scalar>> {
    let degree = p.degree(0);
    // What could not be factored later is left to be refused now.
    let is_moderate = budget::allows(equidist_poly::factor::bytes_at_degree(degree as usize));
    if degree < MIN_DEGREE || !is_moderate || !plainly_lacks_rational_roots(p) {
        return None;
    }
    let isolated: Vec<_> = real_roots(p, 0).into_iter().map(Mutex::new).collect();
    let all = Arc::new(Roots { p: p.clone(), isolated, found: OnceLock::new() });
    let root = |index| Scalar::deferring(Root { all: all.clone(), index });
    Some((0..all.isolated.len()).map(root).collect())
}

struct Roots {
    p: Poly,
    isolated: Vec<Mutex<RealRoot>>,
    found: OnceLock<Vec<Scalar>>,
}

impl Roots {
    fn isolated(&self, index: usize) -> MutexGuard<'_, RealRoot> {
        self.isolated[index].lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn by_factoring(&self) -> Vec<Scalar> {
        let isolated = Vec::from_iter((0..self.isolated.len()).map(|i| self.isolated(i).clone()));
        let mut values = vec![Scalar::zero(); isolated.len()];
        for (minimal, _) in factor(&self.p) {
            let own = RealRoot::of_factor(&isolated, &minimal);
            let place = |root: &RealRoot| isolated.partition_point(|r| r.bounds() < root.bounds());
            let places: Vec<usize> = own.iter().map(place).collect();
            if !own.is_empty() {
                let numbers = isolated_numbers(minimal, own);
                places.into_iter().zip(numbers).for_each(|(place, pair)| values[place] = pair.1);
            }
        }
        values
    }
}

struct Root {
    all: Arc<Roots>,
    index: usize,
}

impl Irrational for Root {
    fn enclose(&self, bits: u64) -> Interval {
        let mut root = self.all.isolated(self.index).clone();
        let enclosure = root.enclose(bits);
        *self.all.isolated(self.index) = root;
        enclosure
    }

    fn find(&self) -> Scalar {
        once(&self.all.found, || self.all.by_factoring())[self.index].clone()
    }
}
