//! Dense products and quotients by Kronecker's substitution, on malachite's products and integers.

use super::layout::Layout;
use crate::Poly;
use equidist_arith::Integer;
use equidist_arith::traits::*;
use malachite::base::polynomial::{BitPack, BitUnpack, Polynomial};
use malachite::integer_polynomial::IntegerPolynomial;

// Rough costs in nanoseconds.
const PER_RESULT_LIMB: f64 = 80.0;
const PER_DIVIDEND_LIMB: f64 = 300.0;
/// The product cannot be interrupted, so it is used for no more than about a second's work.
const MAX_RESULT_LIMBS: f64 = 1.2e7;
/// A quotient times its divisor may be this many bits longer than the dividend, and still be proven.
const SPARE_BITS: u64 = 48;

/// The nanoseconds that a product with these degrees takes, by the heights of its factors.
pub(super) fn product_cost([a_bits, b_bits]: [u64; 2], degrees: &[u32]) -> f64 {
    let cells: f64 = degrees.iter().map(|&degree| f64::from(degree) + 1.0).product();
    // Two fifths of a limb stand for the bits that sums of products gain.
    let limbs = cells * ((a_bits + b_bits) as f64 / 64.0 + 0.4).max(1.0);
    if limbs <= MAX_RESULT_LIMBS { limbs * PER_RESULT_LIMB } else { f64::INFINITY }
}

pub(super) fn multiply(a: &Poly, b: &Poly, degrees: &[u32]) -> Poly {
    let layout = Layout::dense(degrees);
    let flatten = |p: &Poly| {
        let mut dense = vec![Integer::ZERO; layout.cell(p.exponents_of(0)) as usize + 1];
        p.terms().for_each(|(exponents, c)| dense[layout.cell(exponents) as usize] = c.clone());
        IntegerPolynomial::from_coefficients_asc(dense)
    };
    let dense = (flatten(a) * flatten(b)).into_coefficients_asc();
    let mut product = Poly::zero(a.nvars);
    let mut exponents = vec![0; a.nvars];
    for (cell, c) in dense.into_iter().enumerate().rev().filter(|(_, c)| *c != 0) {
        layout.decode_cell(cell as u32, &mut exponents);
        product.push(exponents.iter().copied(), c);
    }
    product
}

/// The exact quotient of long, dense polynomials in one variable, from their values at a power of
/// two. The inner result is `None` if there is none, and the outer if this method does not tell.
///
/// Another method would take `per_term` nanoseconds for each term of the quotient.
pub(super) fn divide(
    dividend: &Poly,
    divisor: &Poly,
    degrees: &[u32],
    per_term: f64,
) -> Option<Option<Poly>> {
    let var = degrees.iter().position(|&degree| degree > 0)?;
    let rival = f64::from(degrees[var] - divisor.degree(var) + 1) * per_term;
    let is_dense = 2 * dividend.nterms() > degrees[var] as usize;
    if !is_dense || degrees[var + 1..].iter().any(|&degree| degree > 0) {
        return None;
    }
    let (height, divisor_height) = (dividend.height_bits(), divisor.height_bits());
    let bits = height.max(divisor_height) + SPARE_BITS;
    let limbs = f64::from(degrees[var]) * bits as f64 / 64.0;
    if limbs > MAX_RESULT_LIMBS / 4.0 || limbs * PER_DIVIDEND_LIMB > rival {
        return None;
    }
    let value = |p: &Poly| IntegerPolynomial::from_coefficients_asc(p.to_dense(var)).bit_pack(bits);
    let (quotient, rest) = value(dividend).div_rem(value(divisor));
    if rest != 0 {
        return Some(None);
    }
    let digits = IntegerPolynomial::bit_unpack(quotient, bits).into_coefficients_asc();
    let quotient = Poly::from_dense(dividend.nvars, var, digits);
    // The product has the dividend's value. If its coefficients fit the digits, it is the dividend.
    let length_bits = u64::from(divisor.nterms().ilog2() + 1);
    (quotient.height_bits() + divisor_height + length_bits < bits).then_some(Some(quotient))
}
