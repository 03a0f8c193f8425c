//! The two kinds of number in which every formula is evaluated: a [`Ball`] first, and an exact
//! [`Number`] where the ball leaves a doubt.

mod ball;
mod exact;
mod surd;

pub(crate) use ball::Ball;
pub(crate) use exact::Number;
pub(crate) use surd::Surd;

use std::ops::{Add, Div, Mul, Neg, Sub};

/// What a formula needs of its numbers.
pub(crate) trait Real:
    Clone
    + From<i32>
    + Neg<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
{
    /// The form of an input value that is of this kind.
    fn of(value: &Input) -> &Self;

    /// The greater of the number and 0.
    fn positive_part(self) -> Self;

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self.clone() * other
    }

    #[inline]
    fn square(&self) -> Self {
        self.times(self)
    }
}

/// A value that is kept in both kinds.
#[derive(Clone, Debug)]
pub(crate) struct Input {
    pub ball: Ball,
    pub exact: Number,
}

impl From<Number> for Input {
    fn from(exact: Number) -> Self {
        Self { ball: exact.ball(), exact }
    }
}

impl Input {
    pub fn compare(&self, other: &Self) -> std::cmp::Ordering {
        self.ball.compare(other.ball).unwrap_or_else(|| self.exact.compare(&other.exact))
    }
}

#[inline]
pub(crate) fn cross<N: Real>(a: &[N; 2], b: &[N; 2]) -> N {
    a[0].times(&b[1]) - &a[1].times(&b[0])
}

#[inline]
pub(crate) fn dot<N: Real, const LENGTH: usize>(a: &[N; LENGTH], b: &[N; LENGTH]) -> N {
    let mut sum = a[0].times(&b[0]);
    for k in 1..LENGTH {
        sum = sum + &a[k].times(&b[k]);
    }
    sum
}
