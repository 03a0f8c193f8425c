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
