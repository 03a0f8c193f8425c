//! Doubles with a proven bound on their error: midpoint-radius arithmetic.
//!
//! A ball is the filter before an exact test. It allocates nothing, and so is kept beside
//! [`Interval`](crate::Interval), which has any precision but was measured at over 100 times
//! the cost of a ball for a product and a difference.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Twice the relative error of one rounding.
const ROUNDING: f64 = f64::EPSILON;
/// Covers underflow, and is large enough for its own square not to underflow.
const TINY: f64 = 1e-150;
/// Radii are themselves rounded. They are sums and products of positive terms, so one factor at the
/// end covers that.
const SLACK: f64 = 1.001;

/// A real number lies within [`Ball::error`] of `mid`. After an overflow nothing is certain, since
/// every test fails on an infinite or undefined radius.
#[derive(Clone, Copy, Debug)]
pub struct Ball {
    /// The midpoint.
    pub mid: f64,
    radius: f64,
}

impl Ball {
    /// Holds every number.
    pub const UNKNOWN: Self = Self { mid: 0.0, radius: f64::INFINITY };

    /// Holds just this double.
    #[inline]
    pub const fn exactly(mid: f64) -> Self {
        Self { mid, radius: 0.0 }
    }

    /// Around a double that is within a unit in the last place of the number.
    pub fn around(mid: f64) -> Self {
        if mid.abs() < f64::MAX { Self::rounded(mid, TINY) } else { Self::UNKNOWN }
    }

    /// Also holds what lies within `reach` of this ball.
    #[inline]
    pub fn widened(self, reach: f64) -> Self {
        Self { radius: self.radius + reach, ..self }
    }

    #[inline]
    fn rounded(mid: f64, radius: f64) -> Self {
        Self { mid, radius: radius + ROUNDING * mid.abs() }
    }

    /// The farthest that the number can be from the midpoint.
    #[inline]
    pub fn error(self) -> f64 {
        self.radius * SLACK
    }

    /// The sign, if it is certain. Zero never is.
    #[inline]
    pub fn sign(self) -> Option<Ordering> {
        let sign = if self.mid > 0.0 { Ordering::Greater } else { Ordering::Less };
        (self.mid.abs() > self.error()).then_some(sign)
    }

    /// Whether the number is positive for certain.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.mid > self.error()
    }

    /// The order of two numbers, if it is certain. Equality never is.
    #[inline]
    pub fn compare(self, other: Self) -> Option<Ordering> {
        (self - other).sign()
    }

    /// Holds both balls and all between them.
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        let radius = (self.mid - other.mid).abs() / 2.0 + self.radius + other.radius;
        Self::rounded((self.mid + other.mid) / 2.0, radius)
    }

    /// Doubles below and above the number.
    pub fn ends(self) -> [f64; 2] {
        [(self.mid - self.error()).next_down(), (self.mid + self.error()).next_up()]
    }

    /// The square root of a number that is not negative.
    #[inline]
    pub fn sqrt(self) -> Self {
        let root = self.mid.max(0.0).sqrt();
        let radius = if self.is_positive() { self.radius / root } else { self.radius.sqrt() };
        Self::rounded(root, radius)
    }

    /// The greater of the number and 0.
    #[inline]
    pub fn positive_part(self) -> Self {
        Self { mid: self.mid.max(0.0), ..self }
    }

    /// The square.
    #[inline]
    pub fn square(self) -> Self {
        Self::rounded(
            self.mid * self.mid,
            (2.0 * self.mid.abs() + self.radius) * self.radius + TINY,
        )
    }
}

impl From<i32> for Ball {
    #[inline]
    fn from(value: i32) -> Self {
        Self::exactly(value.into())
    }
}

impl Neg for Ball {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { mid: -self.mid, ..self }
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, |$a:ident, $b:ident| $result:expr) => {
        impl $name for Ball {
            type Output = Self;

            #[inline]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $result
            }
        }

        impl $name<&Self> for Ball {
            type Output = Self;

            #[inline]
            fn $method(self, other: &Self) -> Self {
                self.$method(*other)
            }
        }
    };
}

operator!(Add, add, |a, b| Ball::rounded(a.mid + b.mid, a.radius + b.radius));
operator!(Sub, sub, |a, b| Ball::rounded(a.mid - b.mid, a.radius + b.radius));
operator!(Mul, mul, |a, b| product(a, b));
operator!(Div, div, |a, b| quotient(a, b));

#[inline]
fn product(a: Ball, b: Ball) -> Ball {
    let radius = a.mid.abs() * b.radius + (b.mid.abs() + b.radius) * a.radius;
    Ball::rounded(a.mid * b.mid, radius + TINY)
}

#[inline]
fn quotient(a: Ball, b: Ball) -> Ball {
    let least_divisor = b.mid.abs() - b.error();
    if least_divisor > b.radius {
        let mid = a.mid / b.mid;
        Ball::rounded(mid, (a.radius + mid.abs() * b.radius) / least_divisor + TINY)
    } else {
        Ball::UNKNOWN
    }
}
