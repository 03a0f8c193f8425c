//! The two kinds of coefficient: exact scalars and doubles.

use equidist_arith::Rational;
use equidist_scalar::{Notation, Result, Scalar};
use std::fmt::Debug;

/// A double counts as zero if it is this small beside the numbers that it was computed from.
const ROUNDING_ERROR: f64 = 1e-10;

/// What the coefficients of a multivector can be: [`Scalar`] or `f64`.
pub trait Coefficient: Arithmetic {}

impl Coefficient for Scalar {}
impl Coefficient for f64 {}

/// The operations behind [`Coefficient`]. Other crates cannot name this trait, which seals it.
#[doc(hidden)]
pub trait Arithmetic: Clone + Debug + PartialEq + Send + Sync + 'static {
    fn whole(n: i32) -> Self;
    fn from_scalar(x: &Scalar) -> Result<Self>;
    fn is_nought(&self) -> bool;
    fn opposite(&self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn reciprocal(&self) -> Result<Self>;
    fn total<'a>(terms: impl Iterator<Item = &'a Self>) -> Self;
    /// The sum of the products of the pairs, each negated if its flag is set.
    fn total_of_products<'a>(terms: impl Iterator<Item = (bool, &'a Self, &'a Self)>) -> Self;
    /// The length of the longest integer in it.
    fn height(&self) -> u64;
    /// The size that rounding errors are relative to.
    fn magnitude(&self) -> f64;
    /// Whether this is zero: exactly, or for a double within the rounding errors of `magnitude`.
    fn is_negligible(&self, magnitude: f64) -> Result<bool>;
    fn write(&self, notation: Notation) -> Result<String>;

    fn negated_if(&self, negate: bool) -> Self {
        if negate { self.opposite() } else { self.clone() }
    }
}

impl Arithmetic for Scalar {
    fn whole(n: i32) -> Self {
        n.into()
    }

    fn from_scalar(x: &Scalar) -> Result<Self> {
        Ok(x.clone())
    }

    fn is_nought(&self) -> bool {
        self.is_zero()
    }

    fn opposite(&self) -> Self {
        -self
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn reciprocal(&self) -> Result<Self> {
        self.recip()
    }

    fn total<'a>(terms: impl Iterator<Item = &'a Self>) -> Self {
        terms.cloned().sum()
    }

    fn total_of_products<'a>(terms: impl Iterator<Item = (bool, &'a Self, &'a Self)>) -> Self {
        // Plain fractions need none of the allocations of a formula.
        let (mut number, mut formulas) = (Rational::from(0), Vec::new());
        for (negate, a, b) in terms {
            match a.to_rational().zip(b.to_rational()) {
                Some((a, b)) if negate => number -= a * b,
                Some((a, b)) => number += a * b,
                None => formulas.push((a * b).negated_if(negate)),
            }
        }
        if number != 0 {
            formulas.push(number.into());
        }
        formulas.into_iter().sum()
    }

    fn height(&self) -> u64 {
        self.height_bits()
    }

    fn magnitude(&self) -> f64 {
        0.0
    }

    fn is_negligible(&self, _magnitude: f64) -> Result<bool> {
        self.vanishes()
    }

    fn write(&self, notation: Notation) -> Result<String> {
        self.to_notation(notation)
    }
}

impl Arithmetic for f64 {
    fn whole(n: i32) -> Self {
        n.into()
    }

    fn from_scalar(x: &Scalar) -> Result<Self> {
        x.to_f64()
    }

    fn is_nought(&self) -> bool {
        *self == 0.0
    }

    fn opposite(&self) -> Self {
        -self
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn reciprocal(&self) -> Result<Self> {
        if *self == 0.0 { Err(equidist_scalar::Error::DivisionByZero) } else { Ok(self.recip()) }
    }

    fn total<'a>(terms: impl Iterator<Item = &'a Self>) -> Self {
        terms.sum()
    }

    fn total_of_products<'a>(terms: impl Iterator<Item = (bool, &'a Self, &'a Self)>) -> Self {
        terms.map(|(negate, a, b)| (a * b).negated_if(negate)).sum()
    }

    fn height(&self) -> u64 {
        0
    }

    fn magnitude(&self) -> f64 {
        self.abs()
    }

    fn is_negligible(&self, magnitude: f64) -> Result<bool> {
        Ok(self.abs() <= ROUNDING_ERROR * magnitude)
    }

    fn write(&self, _notation: Notation) -> Result<String> {
        Ok(self.to_string())
    }
}
