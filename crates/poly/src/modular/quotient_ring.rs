//! The ring `F_p[x] / (m)`.

use super::arithmetic::{product, remainder};
use super::euclid;
use super::long::{self, Divisor};
use super::packed::Matrix;
use equidist_arith::{PrimeField, budget};

/// Polynomials modulo a prime and a monic polynomial. Its elements are remainders.
pub(crate) struct QuotientRing {
    field: PrimeField,
    modulus: Vec<u64>,
    /// The modulus with its inverse series, if that pays at its degree.
    divisor: Option<Divisor>,
}

impl QuotientRing {
    pub fn new(field: PrimeField, monic: &[u64]) -> Self {
        let degree = monic.len() - 1;
        let divisor = long::pays(field, degree).then(|| Divisor::new(field, monic, degree));
        Self { field, modulus: monic.to_vec(), divisor }
    }

    /// The degree of the modulus.
    pub fn dimension(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn reduce(&self, mut f: Vec<u64>) -> Vec<u64> {
        let Some(divisor) = &self.divisor else { return remainder(self.field, f, &self.modulus) };
        divisor.div_rem(&mut f);
        f
    }

    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        budget::checkpoint();
        self.reduce(product(self.field, a, b))
    }

    /// A power with a positive exponent.
    pub fn pow(&self, base: &[u64], exponent: u64) -> Vec<u64> {
        (0..=exponent.ilog2()).rev().fold(vec![1], |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(base, &square) } else { square }
        })
    }

    /// `None` for zero and for its divisors.
    pub fn inverse(&self, a: Vec<u64>) -> Option<Vec<u64>> {
        euclid::inverse(self.field, a, &self.modulus)
    }

    /// The rows `a`, `a x`, `a x^2`, ...: the transposed matrix of multiplication by `a`.
    pub fn multiples(&self, a: Vec<u64>) -> Vec<Vec<u64>> {
        let mut rows: Vec<_> = self.orbit(a, |a| self.reduce([&[0], a].concat())).collect();
        rows.iter_mut().for_each(|row| row.resize(self.dimension(), 0));
        rows
    }

    /// The matrix of the map from an element to its `p`-th power.
    pub fn frobenius(&self) -> Matrix {
        let (field, size) = (self.field, self.dimension());
        let shifted = |a: &[u64], places: usize| self.reduce([&vec![0; places], a].concat());
        // For a prime below the degree, the product with `x^p` is a shift and a short division.
        if field.modulus() < size as u64 {
            let powers = self.orbit(vec![1], |a| shifted(a, field.modulus() as usize));
            return Matrix::from_columns(field, size, powers);
        }
        let x_to_p = self.pow(&[0, 1], field.modulus());
        let times_x_to_p = Matrix::from_columns(field, size, self.orbit(x_to_p, |a| shifted(a, 1)));
        Matrix::from_columns(field, size, self.orbit(vec![1], |a| times_x_to_p.times(a)))
    }

    /// `element`, `next(element)`, ...: one for each dimension.
    fn orbit(
        &self,
        mut element: Vec<u64>,
        next: impl Fn(&[u64]) -> Vec<u64>,
    ) -> impl Iterator<Item = Vec<u64>> {
        (0..self.dimension()).map(move |step| {
            if step > 0 {
                element = next(&element);
            }
            element.clone()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_obey_fermat_for_short_and_long_primes() {
        // Both are 3 modulo 4, so x^2 + 1 gives the field with p^2 elements.
        for p in [1_000_003, (1 << 31) - 1] {
            let ring = QuotientRing::new(PrimeField::new(p), &[1, 0, 1]);
            assert_eq!(ring.pow(&[3, 5], p), [3, p - 5]);
            assert_eq!(ring.inverse(vec![3, 5]), Some(ring.pow(&[3, 5], p * p - 2)));
        }
    }
}
