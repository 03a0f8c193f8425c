//! Exact constants, which cost no more than a rational where they are one.

use super::{Ball, Input, Real};
use equidist_arith::traits::*;
use equidist_arith::{Rational, budget};
use equidist_scalar::Scalar;

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone, Debug)]
pub(crate) enum Number {
    Rational(Rational),
    Irrational(Scalar),
}

impl Number {
    pub fn from_constant(value: Scalar) -> Self {
        value.to_rational().map_or(Self::Irrational(value), Self::Rational)
    }

    /// The value of a finite double.
    pub fn from_double(value: f64) -> Self {
        Self::Rational(Rational::try_from(value).unwrap_or_default())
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
            Self::Irrational(x) => x
                .sign()
                .unwrap_or_else(|_| budget::too_large("the precision to tell two numbers apart")),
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
}

impl Real for Number {
    fn of(value: &Input) -> &Self {
        &value.exact
    }

    fn positive_part(self) -> Self {
        if self.sign().is_lt() { 0.into() } else { self }
    }
}

impl From<i32> for Number {
    fn from(value: i32) -> Self {
        Self::Rational(value.into())
    }
}

impl Neg for Number {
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
        impl $name<&Self> for Number {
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
