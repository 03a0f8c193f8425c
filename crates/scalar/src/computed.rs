//! Numbers that are known only through their enclosures.
//!
//! A branch point of three cubics has a degree in the hundreds, and an arc length is rarely
//! algebraic at all. Such a number is an atom of its own, like π: it takes part in arithmetic, has
//! any number of correct digits, and is unequal to what differs from it. Equality with a number that
//! was computed in another way stays undecided.

use crate::atom::Kind;
use crate::numeric::precisions;
use crate::print::Formula;
use crate::{Error, Result, Scalar};
use equidist_arith::traits::*;
use equidist_arith::{Interval, Rational};
use std::any::Any;
use std::sync::atomic::{AtomicU64, Ordering};

/// The digits with which a computed number prints.
const PRINTED_DIGITS: u64 = 15;

const SPARE_BITS: u64 = 512;

/// What a computed number is known by.
#[doc(hidden)]
pub trait Enclosures: Any + Send + Sync {
    /// An interval around it, computed with `precision` bits. These must shrink to it as the
    /// precision grows; `None` asks for a higher one.
    fn enclose(&self, precision: u64) -> Option<Interval>;
}

pub(crate) struct Computed {
    /// Tells one from another, and orders them by their age.
    pub serial: u64,
    enclosures: Box<dyn Enclosures>,
}

impl Computed {
    pub fn enclose(&self, precision: u64) -> Option<Interval> {
        self.enclosures.enclose(precision)
    }
}

impl Scalar {
    /// The number within all of some enclosures.
    #[doc(hidden)]
    pub fn computed(enclosures: impl Enclosures) -> Self {
        static NEXT_SERIAL: AtomicU64 = AtomicU64::new(0);
        let serial = NEXT_SERIAL.fetch_add(1, Ordering::Relaxed);
        Self::from_kind(Kind::Computed(Computed { serial, enclosures: Box::new(enclosures) }))
    }

    /// `(a, number, b)` if this is `a * number + b`, with a computed number of the given type.
    #[doc(hidden)]
    pub fn as_computed<T: Enclosures>(&self) -> Option<(Rational, &T, Rational)> {
        let ([atom], 1) = (self.atoms(), self.num().total_degree()) else { return None };
        let Kind::Computed(Computed { enclosures, .. }) = atom.kind() else { return None };
        let (below, above) = (self.den().as_constant()?, self.num().to_dense(0));
        let [rest, factor] = [0, 1].map(|power| Rational::from_integers_ref(&above[power], below));
        Some((factor, (&**enclosures as &dyn Any).downcast_ref()?, rest))
    }

    /// Whether it holds a number that has no formula, such as a branch point of Bézier curves. It
    /// then prints as a decimal, and [`Scalar::approx`] gives more digits.
    pub fn is_computed(&self) -> bool {
        !self.is_deferred()
            && self.atoms().iter().any(|atom| match atom.kind() {
                Kind::Computed(_) => true,
                Kind::Sqrt(_) | Kind::Abs(_) => false,
                other => other.arguments().iter().any(Self::is_computed),
            })
    }

    /// A rational that has the first `bits` bits of this constant, or 0 if `SPARE_BITS` more do not
    /// tell it from that. No proof can do better: symmetry makes many such numbers 0 or 1/2.
    pub(crate) fn computed_stand_in(&self, bits: u64) -> Result<Rational> {
        let last = bits + SPARE_BITS;
        for precision in precisions(bits + 32).take_while(|&precision| precision < 16 * last) {
            match self.enclose(&[], precision) {
                Some(around) if around.is_accurate_to(bits) => return Ok(around.midpoint()),
                Some(around) if precision >= last && around.sign().is_none_or(|s| s.is_eq()) => {
                    return Ok(Rational::ZERO);
                }
                _ => {}
            }
        }
        Err(Error::Undecided("the size of a computed number".into()))
    }

    /// The decimal that a computed constant prints as.
    pub(crate) fn computed_decimal(&self) -> Formula {
        self.approx(PRINTED_DIGITS).map_or_else(|_| self.formula(), |x| x.printed_formula())
    }

    /// The formula with one decimal for each coefficient that holds computed numbers.
    pub(crate) fn with_computed_coefficients(&self) -> Formula {
        let round =
            |c: &Self| if c.is_computed() { c.approx(PRINTED_DIGITS) } else { Ok(c.clone()) };
        self.with_rounded_coefficients(&round).unwrap_or_else(|_| self.formula())
    }
}
