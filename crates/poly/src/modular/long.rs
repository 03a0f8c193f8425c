//! Products and quotients of long polynomials.
//!
//! A product is made of packed scalar products, or beyond some length by malachite's fast product
//! over the integers. A quotient is a product with the divisor's inverse as a power series, which
//! Newton's iteration finds.

use super::arithmetic::trim;
use super::packed::{Packed, SHORT_LIMIT};
use equidist_arith::{Integer, PrimeField, budget};
use malachite::base::polynomial::Polynomial;
use malachite::integer_polynomial::IntegerPolynomial;
use std::ops::Range;

/// From these lengths on the product over the integers is quicker: for a prime of each size.
const FAST_LENGTH_FOR_SHORT_PRIME: usize = 3000;
const FAST_LENGTH: usize = 600;
/// From this length on packing pays, for a short prime.
const PACKED_LENGTH: usize = 24;

/// Whether the methods here beat plain loops, by the length of the shorter operand.
pub(super) fn pays(field: PrimeField, length: usize) -> bool {
    length >= if field.modulus() < SHORT_LIMIT { PACKED_LENGTH } else { FAST_LENGTH }
}

/// The coefficients of these `powers` in `a * b`.
pub(crate) fn product_part(
    field: PrimeField,
    a: &[u64],
    b: &[u64],
    powers: Range<usize>,
) -> Vec<u64> {
    let [a, b] = [a, b].map(|f| &f[..f.len().min(powers.end)]);
    let is_short = field.modulus() < SHORT_LIMIT;
    if a.len().min(b.len()) >= if is_short { FAST_LENGTH_FOR_SHORT_PRIME } else { FAST_LENGTH } {
        budget::checkpoint();
        budget::reserve(256.0 * (a.len() + b.len()) as f64, "a dense polynomial");
        let lifted = |f: &[u64]| {
            IntegerPolynomial::from_coefficients_asc(f.iter().map(|&c| Integer::from(c)).collect())
        };
        let product = (lifted(a) * lifted(b)).into_coefficients_asc();
        return powers.map(|power| product.get(power).map_or(0, |c| field.reduce(c))).collect();
    }
    let start = |power: usize| {
        [(power + 1).saturating_sub(b.len()).min(a.len()), b.len().saturating_sub(power + 1)]
    };
    let reversed = Packed::new(field, b.iter().rev().copied());
    Packed::new(field, a.iter().copied()).dots(field, &reversed, powers.map(start))
}

/// The first `length` coefficients of `1 / f`, whose constant term is not zero.
pub(crate) fn inverse_series(field: PrimeField, f: &[u64], length: usize) -> Vec<u64> {
    let mut inverse = vec![field.inv(f[0])];
    while inverse.len() < length {
        let (known, next) = (inverse.len(), length.min(2 * inverse.len()));
        let error = product_part(field, f, &inverse, known..next);
        let correction = product_part(field, &inverse, &error, 0..next - known);
        inverse.extend(correction.into_iter().map(|c| field.neg(c)));
    }
    inverse
}

/// A polynomial that is ready to divide by.
pub(super) struct Divisor {
    field: PrimeField,
    tail: Vec<u64>,
    /// The series of the inverse of its reverse.
    inverse: Vec<u64>,
}

impl Divisor {
    /// A quotient is found in parts of at most this positive `length`.
    pub fn new(field: PrimeField, g: &[u64], length: usize) -> Self {
        let reversed: Vec<u64> = g.iter().rev().copied().collect();
        let inverse = inverse_series(field, &reversed, length);
        Self { field, tail: g[..g.len() - 1].to_vec(), inverse }
    }

    /// Replaces `f` by its remainder, and returns the quotient.
    pub fn div_rem(&self, f: &mut Vec<u64>) -> Vec<u64> {
        let (field, degree) = (self.field, self.tail.len());
        let mut quotient = Vec::new();
        while f.len() > degree {
            let length = self.inverse.len().min(f.len() - degree);
            let top: Vec<u64> = f.drain(f.len() - length..).rev().collect();
            let mut part = product_part(field, &top, &self.inverse, 0..length);
            quotient.extend_from_slice(&part);
            part.reverse();
            let subtracted = product_part(field, &self.tail, &part, 0..degree);
            let reached = f.iter_mut().rev().zip(subtracted.into_iter().rev());
            reached.for_each(|(c, subtracted)| *c = field.sub(*c, subtracted));
        }
        trim(f);
        quotient.reverse();
        quotient
    }
}

#[cfg(test)]
mod tests {
    use crate::modular::{add_product, div_rem, evaluate};
    use equidist_arith::PrimeField;

    #[test]
    fn products_have_the_right_values_and_division_undoes_them() {
        let mut rng = fastrand::Rng::with_seed(8);
        for p in [29, 1_000_003, (1 << 62) - 57] {
            let field = PrimeField::new(p);
            for (length, degree) in [(5, 70), (70, 70), (333, 64), (64, 333), (3100, 3001)] {
                let mut draw = |count| Vec::from_iter((0..count).map(|_| field.random(&mut rng)));
                let (quotient, g, rest, x) =
                    (draw(length), draw(degree + 1), draw(degree), draw(1)[0]);
                let mut f = rest.clone();
                add_product(field, &mut f, &quotient, &g);
                let at = |f: &[u64]| evaluate(field, f, x);
                assert_eq!(at(&f), field.mul_add(at(&quotient), at(&g), at(&rest)));
                assert_eq!((div_rem(field, &mut f, &g), f), (quotient, rest));
            }
        }
    }
}
