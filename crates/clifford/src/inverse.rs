//! Inverses of multivectors.

use crate::{Coefficient, Multivector, blade};
use equidist_scalar::{Error, Result};

/// What is no blade or versor is inverted only if at most this many basis vectors occur in it.
const MAX_GENERAL_DIMENSION: usize = 8;

pub(crate) fn zero_divisor() -> Error {
    Error::Invalid("the multivector has no inverse: its product with another one is zero".into())
}

impl<C: Coefficient> Multivector<C> {
    /// The inverse under the geometric product.
    ///
    /// Blades and versors are inverted in any dimension, and other multivectors if at most eight
    /// basis vectors occur in them.
    pub fn inverse(&self) -> Result<Self> {
        if self.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let reverse = self.reverse();
        let square = self.product(&reverse)?.without_noise(self.magnitude().powi(2))?;
        match square.to_scalar() {
            Some(norm) if norm.is_nought() => Err(zero_divisor()),
            Some(norm) => Ok(reverse.scale(&norm.reciprocal()?)),
            None => self.general_inverse(),
        }
    }

    /// The Faddeev-LeVerrier recursion, in which the scalar part stands for the trace.
    fn general_inverse(&self) -> Result<Self> {
        let dimension = blade::grade(self.support());
        if dimension > MAX_GENERAL_DIMENSION {
            return Err(Error::Unsupported(format!(
                "only blades and versors are inverted in more than {MAX_GENERAL_DIMENSION} dimensions"
            )));
        }
        let matrix_size = 1 << dimension.div_ceil(2);
        let (mut adjugate, mut power) = (self.algebra.unit(0), self.clone());
        for step in 1..matrix_size {
            let weight = C::whole(-matrix_size).times(&C::whole(step).reciprocal()?);
            adjugate = &power + power.grade(0).scale(&weight);
            power = self.product(&adjugate)?;
        }
        let determinant = power.scalar_part();
        // In doubles the adjugate of a zero divisor can be all rounding error: check the product.
        let is_scalar = power.without_noise(determinant.magnitude())?.to_scalar().is_some();
        if !is_scalar || determinant.is_negligible(self.magnitude() * adjugate.magnitude())? {
            return Err(zero_divisor());
        }
        Ok(adjugate.scale(&determinant.reciprocal()?))
    }
}
