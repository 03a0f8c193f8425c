//! Roots of quadratics, compared exactly and without taking a square root.
//!
//! A [`Scalar`] could hold them, but it factors each radicand and joins each new root to a number
//! problem, none of which a comparison needs. Two roots of fractions were measured to compare over
//! 300 times as fast here.

use super::exact::Exact;
use equidist_arith::Ball;
use equidist_scalar::generic::Arithmetic;
use equidist_scalar::{Result, Scalar};
use std::cmp::Ordering;

/// `base + factor * sqrt(radicand)`, with a radicand that is not negative.
#[derive(Clone, Debug)]
pub(crate) struct Surd {
    pub base: Exact,
    pub factor: Exact,
    pub radicand: Exact,
}

impl From<Exact> for Surd {
    fn from(base: Exact) -> Self {
        Self { base, factor: 0.into(), radicand: 0.into() }
    }
}

/// The sign of a sum, from the signs of its two terms and the order of their squares.
fn sign_of_sum(first: Ordering, second: Ordering, squares: impl FnOnce() -> Ordering) -> Ordering {
    match (first, second) {
        (Ordering::Equal, sign) | (sign, Ordering::Equal) => sign,
        _ if first == second => first,
        (Ordering::Greater, _) => squares(),
        (Ordering::Less, _) => squares().reverse(),
    }
}

impl Surd {
    /// The distinct real roots, ascending, each with the sign of the slope there. The zero
    /// polynomial is given none. Coefficients start with the constant one.
    pub fn roots([c, b, a]: &[Exact; 3]) -> Vec<(Self, Ordering)> {
        if a.is_zero() {
            return match b.sign() {
                Ordering::Equal => Vec::new(),
                slope => vec![((-c.clone() / b).into(), slope)],
            };
        }
        let base = b.clone() / &a.times(&(-2).into());
        let radicand = base.square() - &(c.clone() / a);
        let root = |factor: i32| match radicand.rational_sqrt() {
            Some(root) => (root * &factor.into() + &base).into(),
            None => Self { base: base.clone(), factor: factor.into(), radicand: radicand.clone() },
        };
        match radicand.sign() {
            Ordering::Less => Vec::new(),
            Ordering::Equal => vec![(base.clone().into(), Ordering::Equal)],
            Ordering::Greater => vec![(root(-1), a.sign().reverse()), (root(1), a.sign())],
        }
    }

    /// The value of a polynomial here, with the same radicand.
    pub fn substitute_in(&self, coefficients: &[Exact]) -> Self {
        let mut value = Self { base: 0.into(), factor: 0.into(), radicand: self.radicand.clone() };
        let scaled_radicand = self.factor.times(&self.radicand);
        for coefficient in coefficients.iter().rev() {
            let base = value.base.times(&self.base) + &value.factor.times(&scaled_radicand);
            value.factor = value.base * &self.factor + &(value.factor * &self.base);
            value.base = base + coefficient;
        }
        value
    }

    fn root_sign(&self) -> Ordering {
        if self.radicand.is_zero() { Ordering::Equal } else { self.factor.sign() }
    }

    fn root_squared(&self) -> Exact {
        self.factor.square() * &self.radicand
    }

    pub fn sign(&self) -> Ordering {
        let squares = || self.base.square().compare(&self.root_squared());
        sign_of_sum(self.base.sign(), self.root_sign(), squares)
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        if self.factor.is_zero() && other.factor.is_zero() {
            return self.base.compare(&other.base);
        }
        let rest = Self { base: self.base.clone() - &other.base, ..self.clone() };
        sign_of_sum(rest.sign(), other.root_sign().reverse(), || {
            rest.substitute_in(&[-other.root_squared(), 0.into(), 1.into()]).sign()
        })
    }

    /// A narrow ball, even where the two terms nearly cancel.
    pub fn ball(&self) -> Ball {
        if self.root_sign().is_eq() {
            return self.base.ball();
        }
        let (base, root) = (self.base.ball(), self.factor.ball() * self.radicand.ball().sqrt());
        if self.base.sign() == self.root_sign().reverse() {
            (self.base.square() - &self.root_squared()).ball() / (base - root)
        } else {
            base + root
        }
    }

    pub fn to_scalar(&self) -> Result<Scalar> {
        if self.root_sign().is_eq() {
            return Ok(self.base.to_scalar());
        }
        Ok(self.base.to_scalar() + self.factor.to_scalar() * self.radicand.to_scalar().sqrt()?)
    }
}
