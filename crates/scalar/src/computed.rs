//! Numbers that are known only through their enclosures.
//!
//! A branch point of three cubics has a degree in the hundreds, and an arc length is rarely
//! algebraic at all. Such a number is an atom of its own, like π: it takes part in arithmetic, has
//! any number of correct digits, and is unequal to what differs from it. Equality with a number that
//! was computed in another way stays undecided.

use crate::Scalar;
use crate::atom::Kind;
use crate::print::Formula;
use equidist_arith::Interval;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// The digits with which a computed number prints.
const PRINTED_DIGITS: u64 = 15;

type Enclosures = dyn Fn(u64) -> Option<Interval> + Send + Sync;

pub(crate) struct Computed {
    /// Tells one from another, and orders them by their age.
    pub serial: u64,
    enclosures: Arc<Enclosures>,
}

impl Computed {
    pub fn enclose(&self, precision: u64) -> Option<Interval> {
        (self.enclosures)(precision)
    }
}

impl Scalar {
    /// The number in all intervals that `enclose` gives for a precision in bits. They must shrink to
    /// it as the precision grows; `None` asks for a higher one.
    #[doc(hidden)]
    pub fn computed(enclose: impl Fn(u64) -> Option<Interval> + Send + Sync + 'static) -> Self {
        static NEXT_SERIAL: AtomicU64 = AtomicU64::new(0);
        let serial = NEXT_SERIAL.fetch_add(1, Ordering::Relaxed);
        Self::from_kind(Kind::Computed(Computed { serial, enclosures: Arc::new(enclose) }))
    }

    /// Whether it holds a number that has no formula, such as a branch point of Bézier curves. It
    /// then prints with correctly rounded decimals, and [`Scalar::approx`] gives more of them.
    pub fn is_computed(&self) -> bool {
        self.atoms().iter().any(|atom| match atom.kind() {
            Kind::Computed(_) => true,
            Kind::Sqrt(_) | Kind::Abs(_) => false,
            other => other.arguments().iter().any(Self::is_computed),
        })
    }

    /// The decimal that a computed constant prints as. One that cannot be told from zero, or from
    /// the middle between two decimals, is as near to that as any digits can show.
    pub(crate) fn computed_decimal(&self) -> Formula {
        let nearby = || Self::from(self.enclose(&[], 256)?.midpoint()).approx(PRINTED_DIGITS).ok();
        let decimal = match self.approx(PRINTED_DIGITS) {
            Ok(decimal) => decimal,
            Err(_) if self.sign().is_err() => Self::zero(),
            Err(_) => nearby().unwrap_or_default(),
        };
        decimal.printed_formula()
    }
}
