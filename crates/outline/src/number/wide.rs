//! Intervals of any precision, which a division by zero does not stop.

use super::{Arithmetic, Ball, Enclosure, Number, Real};
use equidist_arith::{Interval, Rational, budget};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// The precision that follows doubles. Each later one is twice the one before.
pub(crate) const FIRST_PRECISION: u64 = 128;

/// The precisions up to `last`.
pub(crate) fn precisions(last: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(FIRST_PRECISION), |precision| Some(2 * precision))
        .take_while(move |&precision| precision <= last)
        .inspect(|_| budget::checkpoint())
}

/// An interval, or the whole line where the precision was too low to bound a number.
#[derive(Clone, Debug)]
pub(crate) struct Wide(pub Option<Interval>);

impl Wide {
    pub const UNKNOWN: Self = Self(None);

    pub fn from_f64(x: f64, precision: u64) -> Self {
        Self(x.is_finite().then(|| Interval::from_f64(x, precision)))
    }

    pub fn from_ball(ball: Ball, precision: u64) -> Self {
        let [lo, hi] = ball.ends().map(|end| Self::from_f64(end, precision));
        lo.hull(&hi)
    }

    pub fn from_rational(x: &Rational, precision: u64) -> Self {
        Self(Some(Interval::from_rational(x, precision)))
    }

    /// The same interval, for work at a higher precision.
    pub fn raised_to(&self, precision: u64) -> Self {
        Self::from_f64(0.0, precision) + self
    }

    /// Whether its ends agree in about their first `bits` bits.
    pub fn is_accurate_to(&self, bits: u64) -> bool {
        self.0.as_ref().is_some_and(|interval| interval.is_accurate_to(bits))
    }

    fn with(&self, other: &Self, operation: impl Fn(&Interval, &Interval) -> Interval) -> Self {
        Self(self.0.as_ref().zip(other.0.as_ref()).map(|(a, b)| operation(a, b)))
    }
}

impl From<i32> for Wide {
    fn from(value: i32) -> Self {
        Self::from_f64(value.into(), i32::BITS.into())
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.map(|interval| -&interval))
    }
}

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl $name<&Self> for Wide {
            type Output = Self;

            fn $method(self, other: &Self) -> Self {
                self.with(other, |a, b| a.$method(b))
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);

impl Arithmetic for Wide {
    fn times(&self, factor: &Self) -> Self {
        self.with(factor, |a, b| a * b)
    }
}

impl Number for Wide {
    fn over(&self, divisor: &Self) -> Self {
        let divisor = divisor.raised_to(self.precision());
        self.times(&Self(divisor.0.and_then(|interval| interval.recip())))
    }

    fn square_root(&self) -> Self {
        Self(self.0.as_ref().and_then(Interval::sqrt))
    }

    fn lift(&self, x: &Real) -> Self {
        x.at(self.precision())
    }

    fn guess(&self) -> f64 {
        self.0.as_ref().map_or(0.0, Interval::to_f64)
    }

    fn known_sign(&self) -> Option<Ordering> {
        self.0.as_ref()?.sign()
    }
}

impl Enclosure for Wide {
    fn precision(&self) -> u64 {
        self.0.as_ref().map_or(0, Interval::precision).max(FIRST_PRECISION)
    }

    fn middle(&self) -> Self {
        Self(self.0.as_ref().map(Interval::middle))
    }

    fn hull(&self, other: &Self) -> Self {
        self.with(other, Interval::hull)
    }

    fn encloses(&self, inner: &Self) -> bool {
        self.0.as_ref().zip(inner.0.as_ref()).is_some_and(|(outer, inner)| outer.encloses(inner))
    }

    fn size_log2(&self) -> i64 {
        self.0.as_ref().map_or(i32::MAX.into(), Interval::size_log2)
    }

    fn grown(&self, exponent: i64) -> Self {
        const LIMIT: i64 = 1 << 28;
        let unit = Self::from(-1).hull(&Self::from(1)).0.filter(|_| exponent < LIMIT);
        Self(unit.map(|unit| unit.shifted(exponent.max(-LIMIT)))) + self
    }

    fn ball(&self) -> Ball {
        self.0.as_ref().map_or(Ball::UNKNOWN, Interval::to_ball)
    }

    fn beyond_ball(&self) -> Option<Wide> {
        Some(self.clone())
    }
}
