//! What exact scalars and doubles have in common.

use equidist_arith::Rational;
use equidist_scalar::{Assumptions, Error, Result, Scalar};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// An ordered field.
pub(crate) trait Number:
    Clone
    + From<i32>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    fn over(&self, divisor: &Self) -> Result<Self>;

    fn halved(self) -> Self;

    /// The sign; that of a formula only if it has one sign for all values.
    fn sign_of(&self) -> Result<Ordering>;

    /// Whether it is zero; a formula only if it is zero for all values.
    fn is_nil(&self) -> Result<bool>;

    fn times(&self, factor: &Self) -> Self {
        self.clone() * factor
    }
}

impl Number for Scalar {
    fn over(&self, divisor: &Self) -> Result<Self> {
        self.checked_div(divisor)
    }

    fn halved(self) -> Self {
        self / 2
    }

    fn sign_of(&self) -> Result<Ordering> {
        Assumptions::new().sign(self)
    }

    fn is_nil(&self) -> Result<bool> {
        self.vanishes()
    }
}

impl Number for f64 {
    fn over(&self, divisor: &Self) -> Result<Self> {
        if *divisor == 0.0 { Err(Error::DivisionByZero) } else { Ok(self / divisor) }
    }

    fn halved(self) -> Self {
        self / 2.0
    }

    fn sign_of(&self) -> Result<Ordering> {
        self.partial_cmp(&0.0).ok_or_else(overflow)
    }

    fn is_nil(&self) -> Result<bool> {
        Ok(*self == 0.0)
    }
}

fn overflow() -> Error {
    Error::Unsupported("the numbers are beyond the range of floating point".into())
}

/// The sign under assumptions, which may know the signs of the factors without that of their
/// product.
pub(crate) fn sign_under(assumptions: &Assumptions, x: &Scalar) -> Result<Ordering> {
    let by_factors = || {
        let mut rest = x.numerator() * x.denominator();
        let mut is_flipped = false;
        for (factor, multiplicity) in rest.factors()? {
            is_flipped ^= multiplicity % 2 == 1 && assumptions.sign(&factor)?.is_lt();
            rest = rest / factor.pow(multiplicity.into());
        }
        rest.sign().map(|sign| if is_flipped { sign.reverse() } else { sign })
    };
    assumptions.sign(x).or_else(|undecided| by_factors().map_err(|_| undecided))
}

/// The square root, with an absolute value only where the assumptions leave a sign open.
pub(crate) fn root_under(assumptions: &Assumptions, x: &Scalar) -> Result<Scalar> {
    let root = x.sqrt_up_to_sign()?;
    match sign_under(assumptions, &root) {
        Ok(sign) => Ok(if sign.is_lt() { -root } else { root }),
        Err(_) => assumptions.simplify(&x.sqrt()?),
    }
}

/// A double as a decimal of so many significant digits.
pub(crate) fn decimal(x: f64, digits: u64) -> Result<Scalar> {
    Scalar::from(Rational::try_from(x).map_err(|_| overflow())?).approx(digits)
}
