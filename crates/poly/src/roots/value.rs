//! Values of a polynomial at rational points: exact, or in fixed point with a proven error bound.

use equidist_arith::traits::*;
use equidist_arith::{Integer, Rational, budget, integer};
use std::cmp::Ordering;

/// Horner's scheme looks at the budget once in this many steps.
const STEPS_PER_CHECK: usize = 32;
/// Values and secants are computed to this many bits more than are used.
const GUARD_BITS: u64 = 16;
/// A first guess at how many bits cancel among the terms, away from the roots.
const CANCELLED_BITS_PER_POWER: u64 = 4;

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
        // Of long coefficients the first bits mostly do. To cut them off doubles the error.
        let height = coefficients.iter().map(integer::bits).max().unwrap_or(0);
        let mut kept = precision + CANCELLED_BITS_PER_POWER * length;
        while 2 * kept < height {
            let dropped = height - kept;
            let leading = fixed_point_value(coefficients, &top, &bottom, -(dropped as i64));
            if integer::bits(&leading) > needed_bits + 1 {
                return Self { numerator: leading << dropped, odd: Integer::ONE, twos: 0 };
            }
            kept *= 2;
        }
        while 2 * precision < length * point_bits {
            let numerator = fixed_point_value(coefficients, &top, &bottom, precision as i64);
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
    precision: i64,
) -> Integer {
    budget::reserve(precision.max(0) as f64 / 8.0, "a value");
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
        if precision < 0 {
            value += c << precision;
        } else if *c != 0 {
            term.clone_from(c);
            term <<= precision;
            value += &term;
        }
    }
    value
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Poly;

    #[test]
    fn long_coefficients_give_the_exact_sign_however_near_a_root() {
        let mut rng = fastrand::Rng::with_seed(13);
        for _ in 0..200 {
            let (top, bottom) = (rng.i64(-99..99), rng.i64(1..99));
            let long = |_| Integer::from(rng.i64(..)).pow(80);
            let cofactor = Poly::from_dense(1, 0, (0..9).map(long).collect());
            let f = &cofactor * &Poly::from_dense(1, 0, vec![(-top).into(), bottom.into()]);
            let step = Rational::from(rng.i32(-2..3)) >> rng.u32(..400);
            let (f, x) = (f.to_dense(0), Rational::from_signeds(top, bottom) + step);
            let (rough, exact) =
                (Value::of(&f, &x).into_rational(), Value::exact(&f, &x).into_rational());
            assert!((rough - &exact).abs() << 8u32 <= exact.abs());
        }
    }
}
