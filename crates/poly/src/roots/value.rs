//! Values of a polynomial at rational points: exact, or in fixed point with a proven error bound.

use equidist_arith::traits::*;
use equidist_arith::{Integer, Rational, budget, integer};
use std::cmp::Ordering;

/// Horner's scheme looks at the budget once in this many steps.
const STEPS_PER_CHECK: usize = 32;
/// Values and secants are computed to this many bits more than are used.
const GUARD_BITS: u64 = 16;

/// The number `numerator / (odd * 2^twos)`.
pub(super) struct Value {
    numerator: Integer,
    odd: Integer,
    twos: u64,
}

impl Value {
    /// The value at `x` with its true sign, and about as many right bits as `x` has.
    pub(super) fn of(coefficients: &[Integer], x: &Rational) -> Self {
        let (top, bottom) = integer::fraction_parts(x);
        let (length, point_bits) = (coefficients.len() as u64, integer::bits(&bottom));
        // Each step of Horner's scheme errs by under one unit, which later steps multiply by x.
        let growth_bits = (integer::bits(&top) + 1).saturating_sub(point_bits);
        let error_bits = length * growth_bits + length.significant_bits();
        let needed_bits = error_bits + point_bits + GUARD_BITS;
        let mut precision = needed_bits + 2 * point_bits;
        while 2 * precision < length * point_bits {
            let numerator = fixed_point_value(coefficients, &top, &bottom, precision);
            if integer::bits(&numerator) > needed_bits {
                return Self { numerator, odd: Integer::ONE, twos: precision };
            }
            precision *= 2;
        }
        Self::exact(coefficients, x)
    }

    /// The value at `x` of the polynomial with these coefficients, lowest first.
    pub(super) fn exact(coefficients: &[Integer], x: &Rational) -> Self {
        let (top, bottom) = integer::fraction_parts(x);
        let step_bits = integer::bits(&top).max(integer::bits(&bottom));
        budget::reserve(coefficients.len() as f64 * step_bits as f64 / 8.0, "a value");
        let step_twos = bottom.trailing_zeros().unwrap_or(0);
        let step_odd = bottom >> step_twos;
        let numerator = coefficients.last().cloned().unwrap_or_default();
        let mut value = Self { numerator, odd: Integer::ONE, twos: 0 };
        let mut term = Integer::ZERO;
        for (step, c) in coefficients.iter().rev().skip(1).enumerate() {
            if step % STEPS_PER_CHECK == 0 {
                budget::checkpoint();
            }
            value.numerator *= &top;
            value.twos += step_twos;
            term.clone_from(c);
            if step_odd != 1 {
                value.odd *= &step_odd;
                term *= &value.odd;
            }
            term <<= value.twos;
            value.numerator += &term;
        }
        value
    }

    pub(super) fn sign(&self) -> Ordering {
        self.numerator.sign()
    }

    pub(super) fn into_rational(self) -> Rational {
        Rational::from_integers(self.numerator, self.odd) >> self.twos
    }

    /// How far from this value towards `other`, of the opposite sign, the secant meets zero: a
    /// number from 0 up to but not including 1, good to about `bits` bits.
    pub(super) fn share_of_secant(&self, other: &Self, bits: u64) -> Rational {
        let twos = self.twos.min(other.twos);
        let near = (&self.numerator * &other.odd).abs() << (other.twos - twos);
        let far = (&other.numerator * &self.odd).abs() << (self.twos - twos);
        let precision = bits + GUARD_BITS;
        let total = &near + far;
        Rational::from((near << precision) / total) >> precision
    }
}

/// Horner's scheme at `top / bottom`, on integers that stand for multiples of `2^-precision`.
fn fixed_point_value(
    coefficients: &[Integer],
    top: &Integer,
    bottom: &Integer,
    precision: u64,
) -> Integer {
    budget::reserve(precision as f64 / 8.0, "a value");
    let twos = bottom.trailing_zeros().unwrap_or(0);
    let odd = bottom >> twos;
    let (mut value, mut term) = (Integer::ZERO, Integer::ZERO);
    for (step, c) in coefficients.iter().rev().enumerate() {
        if step % STEPS_PER_CHECK == 0 {
            budget::checkpoint();
        }
        value *= top;
        if odd != 1 {
            value /= &odd;
        }
        value >>= twos;
        if *c != 0 {
            term.clone_from(c);
            term <<= precision;
            value += &term;
        }
    }
    value
}
