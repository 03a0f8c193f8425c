//! The two kinds of number in which every formula is evaluated: a [`Ball`] first, and an
//! [`Exact`] number where the ball leaves a doubt.

mod exact;
mod surd;

pub(crate) use equidist_arith::Ball;
pub(crate) use equidist_scalar::generic::{Arithmetic, det, dot};
pub(crate) use exact::{Exact, or_undecided};
pub(crate) use surd::Surd;

use std::ops::Div;

/// A kind of number in which the formulas of the sweep are evaluated.
pub(crate) trait FilterStage: Arithmetic + for<'a> Div<&'a Self, Output = Self> {
    /// The form of an input value that is of this kind.
    fn of(value: &Input) -> &Self;

    /// The greater of the number and 0.
    fn positive_part(self) -> Self;
}

impl FilterStage for Ball {
    #[inline]
    fn of(value: &Input) -> &Self {
        &value.ball
    }

    #[inline]
    fn positive_part(self) -> Self {
        Ball::positive_part(self)
    }
}

impl FilterStage for Exact {
    fn of(value: &Input) -> &Self {
        &value.exact
    }

    fn positive_part(self) -> Self {
        Exact::positive_part(self)
    }
}

/// A value that is kept in both kinds.
#[derive(Clone, Debug)]
pub(crate) struct Input {
    pub ball: Ball,
    /// Kept apart, so that the balls of a site lie close together in memory.
    exact: Box<Exact>,
}

impl From<Exact> for Input {
    fn from(exact: Exact) -> Self {
        Self { ball: exact.ball(), exact: Box::new(exact) }
    }
}

impl Input {
    pub fn exact(&self) -> &Exact {
        &self.exact
    }

    pub fn compare(&self, other: &Self) -> std::cmp::Ordering {
        self.ball.compare(other.ball).unwrap_or_else(|| self.exact.compare(&other.exact))
    }
}
