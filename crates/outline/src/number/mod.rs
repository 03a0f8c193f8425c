//! The numbers in which geometry is written.
//!
//! A formula is written once, for any [`Number`]. With `f64` it guides, with a [`Ball`] or a
//! [`Wide`] interval it encloses, and with a [`Real`] it is exact.

mod exact;
mod newton;
mod polynomial;
mod real;
mod roots;
mod sign;
mod vector;
mod wide;

pub(crate) use equidist_arith::Ball;
pub(crate) use equidist_scalar::generic::Arithmetic;
pub(crate) use exact::simplest_within;
pub(crate) use newton::{is_settled, simple_root};
pub(crate) use polynomial::Polynomial;
pub(crate) use real::Real;
pub use sign::Effort;
pub(crate) use sign::{Ties, decided, undecided};
pub(crate) use vector::Vec2;
pub(crate) use wide::{FIRST_PRECISION, Wide, precisions};

use std::cmp::Ordering;

/// A real number, or something that stands in for one.
pub(crate) trait Number: Arithmetic {
    /// The quotient. An enclosure whose divisor may be zero holds every number.
    fn over(&self, divisor: &Self) -> Self;

    /// The square root of a number that is not negative.
    fn square_root(&self) -> Self;

    /// `x` as a number of this kind and precision.
    fn lift(&self, x: &Real) -> Self;

    /// A double near it, for choices that cannot make a result wrong.
    fn guess(&self) -> f64;

    /// The sign, if it is known without further work.
    fn known_sign(&self) -> Option<Ordering>;

    fn is_surely_positive(&self) -> bool {
        self.known_sign() == Some(Ordering::Greater)
    }

    /// Whether it is zero by its form alone.
    fn is_plainly_zero(&self) -> bool {
        self.known_sign() == Some(Ordering::Equal)
    }
}

/// An interval that is certain to hold a number.
pub(crate) trait Enclosure: Number {
    /// About the number of correct bits that one operation leaves.
    fn precision(&self) -> u64;

    /// One point at about its middle.
    fn middle(&self) -> Self;

    /// Holds both, and all between them.
    fn hull(&self, other: &Self) -> Self;

    fn encloses(&self, inner: &Self) -> bool;

    /// An exponent `e` such that its numbers are under `2^e` in size.
    fn size_log2(&self) -> i64;

    /// Also holds all within `2^exponent` of it.
    fn grown(&self, exponent: i64) -> Self;

    fn ball(&self) -> Ball;

    /// The enclosure itself, unless its ball says as much.
    fn beyond_ball(&self) -> Option<Wide>;

    /// The point at `fraction` of the way to `other`.
    fn towards(&self, other: &Self, fraction: f64) -> Self {
        self.clone() + &(other.clone() - self).times(&self.lift(&Real::from(fraction)))
    }
}

impl Number for f64 {
    fn over(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn square_root(&self) -> Self {
        self.max(0.0).sqrt()
    }

    fn lift(&self, x: &Real) -> Self {
        x.ball().mid
    }

    fn guess(&self) -> f64 {
        *self
    }

    fn known_sign(&self) -> Option<Ordering> {
        self.partial_cmp(&0.0)
    }
}

impl Number for Ball {
    fn over(&self, divisor: &Self) -> Self {
        *self / *divisor
    }

    fn square_root(&self) -> Self {
        self.sqrt()
    }

    fn lift(&self, x: &Real) -> Self {
        x.ball()
    }

    fn guess(&self) -> f64 {
        self.mid
    }

    fn known_sign(&self) -> Option<Ordering> {
        if self.mid == 0.0 && self.error() == 0.0 { Some(Ordering::Equal) } else { self.sign() }
    }
}

impl Enclosure for Ball {
    fn precision(&self) -> u64 {
        f64::MANTISSA_DIGITS.into()
    }

    fn middle(&self) -> Self {
        if self.error().is_finite() { Self::exactly(self.mid) } else { Self::UNKNOWN }
    }

    fn hull(&self, other: &Self) -> Self {
        Ball::hull(*self, *other)
    }

    fn encloses(&self, inner: &Self) -> bool {
        // The half leaves room for the slack in `error`.
        (self.mid - inner.mid).abs() + inner.error() <= self.error() / 2.0
            && self.error().is_finite()
    }

    fn size_log2(&self) -> i64 {
        let biased_exponent = (self.mid.abs() + self.error()).to_bits() >> 52 & 0x7ff;
        biased_exponent as i64 - 1022
    }

    fn grown(&self, exponent: i64) -> Self {
        self.widened(2f64.powi(exponent.clamp(-450, 1100) as i32))
    }

    fn ball(&self) -> Ball {
        *self
    }

    fn beyond_ball(&self) -> Option<Wide> {
        None
    }
}
