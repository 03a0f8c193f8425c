//! Exact constants, which cost no more than a rational where they are one.

use equidist_arith::traits::*;
use equidist_arith::{Ball, Rational, Stopped, budget};
use equidist_scalar::generic::Arithmetic;
use equidist_scalar::{Error, Result, Scalar, guarded};
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// What the budget is told is too large when a sign cannot be decided.
const HIDDEN_TIE: &str = "the precision to tell two numbers apart";

/// Runs work that compares [`Exact`]s, and makes an error of a comparison that cannot be decided.
///
/// Such a comparison unwinds, as a size limit does. It takes a zero hidden among transcendental
/// numbers, which is too rare to put a `Result` on every predicate of the sweep. So each public
/// function that returns a `Result` and compares numbers goes through here.
pub(crate) fn or_undecided<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    guarded(work).map_err(|error| match error {
        Error::Stopped(Stopped::TooLarge(HIDDEN_TIE)) => {
            Error::Undecided("whether two coordinates of the diagram are equal".into())
        }
        other => other,
    })
}

/// A real constant.
#[derive(Clone, Debug)]
pub(crate) enum Exact {
    Rational(Rational),
    Irrational(Scalar),
}

impl Exact {
    pub fn from_constant(value: Scalar) -> Self {
        value.to_rational().map_or(Self::Irrational(value), Self::Rational)
    }

    /// The value of a finite double.
    pub fn from_double(value: f64) -> Self {
        Self::Rational(Rational::try_from(value).unwrap_or_default())
    }

    /// The fraction with the least denominator in a ball, unless that is unbounded.
    pub fn simplest_in(ball: Ball) -> Option<Self> {
        let [lo, hi] = ball.ends().map(|end| Rational::try_from(end).ok());
        Some(Self::Rational(Rational::simplest_rational_in_closed_interval(&lo?, &hi?)))
    }

    pub fn to_scalar(&self) -> Scalar {
        match self {
            Self::Rational(q) => q.clone().into(),
            Self::Irrational(x) => x.clone(),
        }
    }

    pub fn ball(&self) -> Ball {
        match self {
            Self::Rational(q) => Ball::around(equidist_arith::integer::nearest_f64(q)),
            Self::Irrational(x) => x.to_f64().map_or(Ball::UNKNOWN, Ball::around),
        }
    }

    pub fn sign(&self) -> Ordering {
        match self {
            Self::Rational(q) => q.sign(),
            // Only a zero that is hidden among transcendental numbers has no sign.
            Self::Irrational(x) => x.sign().unwrap_or_else(|_| budget::too_large(HIDDEN_TIE)),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => a.cmp(b),
            _ => (self.clone() - other).sign(),
        }
    }

    pub fn abs(&self) -> Self {
        if self.sign().is_lt() { -self.clone() } else { self.clone() }
    }

    /// The square root, if it is rational.
    pub fn rational_sqrt(&self) -> Option<Self> {
        let Self::Rational(q) = self else { return None };
        q.checked_sqrt().map(Self::Rational)
    }

    /// The greater of the number and 0.
    pub fn positive_part(self) -> Self {
        if self.sign().is_lt() { 0.into() } else { self }
    }
}

impl Arithmetic for Exact {}

impl From<i32> for Exact {
    fn from(value: i32) -> Self {
        Self::Rational(value.into())
    }
}

impl Neg for Exact {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            Self::Rational(q) => Self::Rational(-q),
            Self::Irrational(x) => Self::Irrational(-x),
        }
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl $name<&Self> for Exact {
            type Output = Self;

            fn $method(self, other: &Self) -> Self {
                match (self, other) {
                    (Self::Rational(a), Self::Rational(b)) => Self::Rational(a.$method(b)),
                    (a, b) => Self::from_constant(a.to_scalar().$method(b.to_scalar())),
                }
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);
