//! A [`Real`] as a rational or a [`Scalar`], and back.

use super::real::Operation;
use super::{Ball, Enclosure, Real};
use equidist_arith::traits::*;
use equidist_arith::{Interval, Rational, budget};
use equidist_scalar::{Enclosures, Result, Scalar};
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;
use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::Arc;

/// Arithmetic on scalars is given up once they have this many terms.
const MAX_TERMS: [usize; 2] = [70, 600];
/// Light numbers have this many square roots at most, where one under another counts three times.
const MAX_WEIGHT: usize = 9;
/// A result with more terms than this is of more use as a decimal.
const READABLE_TERMS: usize = 10;

/// The numbers in which an exact form is sought.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Field {
    /// Square roots, and the constants that were given. These are quick.
    Radicals,
    /// Also the roots of polynomials.
    Algebraic,
}

/// The fraction with the least denominator in an enclosure.
pub(crate) fn simplest_within(enclosure: &impl Enclosure) -> Option<Rational> {
    let (lo, hi) = match enclosure.beyond_ball() {
        Some(wide) => wide.0?.bounds(),
        None => {
            let [lo, hi] = enclosure.ball().ends().map(|end| Rational::try_from(end).ok());
            (lo?, hi?)
        }
    };
    Some(Rational::simplest_rational_in_closed_interval(&lo, &hi))
}

impl Real {
    /// A scalar without symbols.
    pub fn from_scalar(value: &Scalar) -> Result<Self> {
        if let Some(rational) = value.to_rational() {
            return Ok(Self::from(&rational));
        }
        // A number that was computed here comes back as itself, and so equals itself.
        if let Some((factor, source, rest)) = value.as_computed::<Self>() {
            let multiple = if factor == -1 { -source } else { Self::from(&factor) * source };
            return Ok(multiple + Self::from(&rest));
        }
        Ok(if value.sign()?.is_eq() { Self::ZERO } else { Self::from_constant(value.clone()) })
    }

    /// The number as a rational, if all the steps to it are rational.
    pub fn rational(&self) -> Option<Cow<'_, Rational>> {
        let Some(node) = self.node() else {
            return Rational::try_from(self.ball().mid).ok().map(Cow::Owned);
        };
        let compute = || {
            Some(match &node.operation {
                Operation::Given | Operation::Constant(_) | Operation::Unknown(..) => return None,
                Operation::Sum(a, b) => &*a.rational()? + &*b.rational()?,
                Operation::Difference(a, b) => &*a.rational()? - &*b.rational()?,
                Operation::Product(a, b) | Operation::Quotient(a, b)
                    if a.is_rational_zero() || b.is_rational_zero() =>
                {
                    Rational::ZERO
                }
                Operation::Product(a, b) if a.is(b) => a.rational_square()?,
                Operation::Product(a, b) => &*a.rational()? * &*b.rational()?,
                Operation::Quotient(a, b) => &*a.rational()? / &*b.rational()?,
                Operation::SquareRoot(a) => a.rational()?.as_ref().checked_sqrt()?,
                Operation::Root(root) => root.rational(self.ball())?,
            })
        };
        node.rational.get_or_init(|| compute().map(Box::new)).as_deref().map(Cow::Borrowed)
    }

    fn is_rational_zero(&self) -> bool {
        self.ball().sign().is_none() && self.rational().is_some_and(|value| *value == 0)
    }

    fn rational_square(&self) -> Option<Rational> {
        match self.negated().unwrap_or(self).node().map(|node| &node.operation) {
            Some(Operation::SquareRoot(radicand)) => radicand.rational().map(Cow::into_owned),
            _ => Some(self.rational()?.as_ref().square()),
        }
    }

    /// The same number, without its history if it is rational.
    pub fn folded(&self) -> Self {
        self.node().and_then(|_| self.rational()).map_or_else(|| self.clone(), |x| Self::from(&*x))
    }

    /// The short fraction that it seems to be by its ball.
    pub fn apparent_fraction(&self) -> Option<Self> {
        let simplest = simplest_within(&self.ball()).filter(|_| self.ball().error() < 1e-9)?;
        let bits = 2 * simplest.denominator_ref().significant_bits() as i32;
        // About one number in a thousand has so short a fraction in its ball by chance.
        (self.ball().error() < 2f64.powi(-10 - bits)).then(|| Self::from(&simplest))
    }

    /// The same number as a fraction, if it seems to be a short one and that can be proved.
    pub fn recognised(&self) -> Self {
        let fraction = self.has_root().then(|| self.apparent_fraction()).flatten();
        let is_equal =
            |fraction: &Self| (self - fraction).try_sign() == Some(std::cmp::Ordering::Equal);
        fraction.filter(|own| !self.has_unknown() && is_equal(own)).unwrap_or_else(|| self.clone())
    }

    /// The same number with a narrow ball.
    pub fn tightened(&self) -> Self {
        match self.rational() {
            Some(value) => Self::from(&*value),
            None => self.with_ball(self.narrow_ball()),
        }
    }

    fn narrow_ball(&self) -> Ball {
        let mut enclosures = super::precisions(512).map(|precision| self.at(precision));
        let accurate = enclosures.find(|enclosure| enclosure.is_accurate_to(56));
        let ball = accurate.unwrap_or_else(|| self.at(512)).ball();
        if ball.error() < self.ball().error() { ball } else { self.ball() }
    }

    /// The same number, with a ball whose error is at most `error` if any can be.
    pub fn tightened_to(&self, error: f64) -> Self {
        if self.ball().error() <= error { self.clone() } else { self.tightened() }
    }

    /// The exact form in `field`, if there is one of moderate size.
    pub(super) fn scalar_in(&self, field: Field) -> Option<Scalar> {
        match self.node().filter(|_| self.rational().is_none()) {
            Some(node) => {
                equidist_arith::budget::once(&node.slow().scalars[field as usize], || {
                    self.evaluated_in(field)
                })
                .clone()
            }
            None => self.evaluated_in(field),
        }
    }

    fn evaluated_in(&self, field: Field) -> Option<Scalar> {
        if let Some(value) = self.rational() {
            return Some(value.into_owned().into());
        }
        budget::checkpoint();
        let of = |own: &Self| {
            if own.is_used_once() { own.evaluated_in(field) } else { own.scalar_in(field) }
        };
        let value = match &self.node()?.operation {
            Operation::Constant(value) => Some(value.clone()),
            Operation::Sum(a, b) => Some(of(a)? + of(b)?),
            Operation::Difference(a, b) => Some(of(a)? - of(b)?),
            Operation::Product(a, b) => Some(of(a)? * of(b)?),
            Operation::Quotient(a, b) => of(a)?.checked_div(&of(b)?).ok(),
            Operation::SquareRoot(a) => of(a)?.sqrt().ok(),
            Operation::Root(root) if field == Field::Algebraic => root.scalar(self),
            Operation::Given | Operation::Root(_) | Operation::Unknown(..) => None,
        };
        value.filter(|value| value.size() <= MAX_TERMS[field as usize])
    }

    /// Whether a root of a polynomial is among its steps.
    pub(super) fn has_root(&self) -> bool {
        Self::irrational_steps([self]).any(|(_, step)| matches!(step, Operation::Root(_)))
    }

    /// Whether the solution of a system is among its steps. It then has no exact form.
    pub fn has_unknown(&self) -> bool {
        Self::irrational_steps([self]).any(|(_, step)| matches!(step, Operation::Unknown(..)))
    }

    /// The operations with irrational results that lead to some numbers, each once.
    fn irrational_steps<'a>(
        numbers: impl IntoIterator<Item = &'a Self>,
    ) -> impl Iterator<Item = (&'a Self, &'a Operation)> {
        let (mut pending, mut seen) = (Vec::from_iter(numbers), HashSet::new());
        std::iter::from_fn(move || {
            let mut is_new = |number: &Self| {
                number.node().is_some_and(|node| seen.insert(Arc::as_ptr(node)))
                    && number.rational().is_none()
            };
            let number = std::iter::from_fn(|| pending.pop()).find(|number| is_new(number))?;
            let operation = &number.node()?.operation;
            match operation {
                Operation::SquareRoot(radicand) => pending.push(radicand),
                Operation::Sum(a, b)
                | Operation::Difference(a, b)
                | Operation::Product(a, b)
                | Operation::Quotient(a, b) => pending.extend([a, b]),
                _ => {}
            }
            Some((number, operation))
        })
    }

    /// Whether some numbers are made of so few square roots that scalars are quick with them. Each
    /// root doubles the work, and one under another does much more.
    pub fn are_light<'a>(numbers: impl IntoIterator<Item = &'a Self>) -> bool {
        let (mut roots, mut weight) = (Vec::<Ball>::new(), 0);
        Self::irrational_steps(numbers).all(|(number, step)| match step {
            Operation::Root(_) | Operation::Unknown(..) => false,
            Operation::SquareRoot(radicand)
                if roots.iter().all(|known| known.compare(number.ball()).is_some()) =>
            {
                roots.push(number.ball());
                weight += if radicand.rational().is_some() { 1 } else { 3 };
                weight <= MAX_WEIGHT
            }
            _ => true,
        })
    }

    /// The number in square roots, if that is quick.
    pub fn in_radicals(&self) -> Option<Scalar> {
        Self::are_light([self]).then(|| self.scalar_in(Field::Radicals))?
    }

    /// The number as a formula if it has a short one in square roots, and else as a computed
    /// number.
    pub fn to_scalar(&self) -> Scalar {
        let formula = self.in_radicals();
        formula.filter(|value| value.size() <= READABLE_TERMS).unwrap_or_else(|| self.to_computed())
    }

    /// The number as a formula, however long, if it has one. Other work can then go on exactly.
    pub fn to_algebraic(&self) -> Scalar {
        let formula = self.in_radicals().or_else(|| self.scalar_in(Field::Algebraic));
        formula.unwrap_or_else(|| self.to_computed())
    }

    pub fn to_computed(&self) -> Scalar {
        Scalar::computed(self.clone())
    }
}

impl Enclosures for Real {
    fn enclose(&self, precision: u64) -> Option<Interval> {
        self.at(precision).0
    }
}
