//! Intervals with outward rounding at any precision.

use crate::traits::*;
use crate::{Ball, Integer, Rational, budget};
use malachite::Float;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode::{self, Ceiling, Floor, Nearest};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// A closed interval that is certain to hold a real number.
///
/// Ends are binary floats. An operation works at the greater precision of its operands.
#[derive(Clone, Debug)]
pub struct Interval {
    lo: Float,
    hi: Float,
    precision: u64,
}

impl Interval {
    fn outward(precision: u64, end: impl Fn(RoundingMode) -> Float) -> Self {
        let (lo, hi) = (end(Floor), end(Ceiling));
        if !lo.is_finite() || !hi.is_finite() {
            budget::too_large("a number");
        }
        Self { lo, hi, precision }
    }

    fn end(&self, side: RoundingMode) -> &Float {
        if side == Floor { &self.lo } else { &self.hi }
    }

    /// Encloses an integer with ends of `precision` bits.
    pub fn from_integer(n: &Integer, precision: u64) -> Self {
        Self::outward(precision, |side| Float::from_integer_prec_round_ref(n, precision, side).0)
    }

    /// Encloses everything from `lo` to `hi` with ends of `precision` bits.
    pub fn between(lo: &Rational, hi: &Rational, precision: u64) -> Self {
        Self::outward(precision, |side| {
            let end = if side == Floor { lo } else { hi };
            Float::from_rational_prec_round_ref(end, precision, side).0
        })
    }

    /// Encloses a rational with ends of `precision` bits.
    pub fn from_rational(q: &Rational, precision: u64) -> Self {
        Self::between(q, q, precision)
    }

    /// Encloses a finite double with ends of `precision` bits.
    pub fn from_f64(x: f64, precision: u64) -> Self {
        Self::outward(precision, |side| {
            Float::from_primitive_float_prec_round(x, precision, side).0
        })
    }

    /// Encloses π.
    pub fn pi(precision: u64) -> Self {
        Self::outward(precision, |side| Float::pi_prec_round(precision, side).0)
    }

    /// The length of its ends in bits.
    pub fn precision(&self) -> u64 {
        self.precision
    }

    /// The exact ends.
    pub fn bounds(&self) -> (Rational, Rational) {
        let exact = |end: &Float| Rational::try_from(end).expect("ends are finite");
        (exact(&self.lo), exact(&self.hi))
    }

    /// The exact middle.
    pub fn midpoint(&self) -> Rational {
        let (lo, hi) = self.bounds();
        (lo + hi) >> 1u32
    }

    /// An interval of one point, at about the middle of this one.
    pub fn middle(&self) -> Self {
        let lo = self.lo.add_prec_round_ref_ref(&self.hi, self.precision, Nearest).0 >> 1u32;
        Self { hi: lo.clone(), lo, precision: self.precision }
    }

    /// Holds both intervals and all between them.
    pub fn hull(&self, other: &Self) -> Self {
        let lo = if self.lo < other.lo { &self.lo } else { &other.lo };
        let hi = if self.hi > other.hi { &self.hi } else { &other.hi };
        Self { lo: lo.clone(), hi: hi.clone(), precision: self.precision.max(other.precision) }
    }

    /// Whether all of `inner` lies within it.
    pub fn encloses(&self, inner: &Self) -> bool {
        self.lo <= inner.lo && inner.hi <= self.hi
    }

    /// The interval times `2^exponent`.
    pub fn shifted(&self, exponent: i64) -> Self {
        Self::outward(self.precision, |side| self.end(side) << exponent)
    }

    /// An exponent `e` such that no number of the interval reaches `2^e` in size. It is the least
    /// such, unless the interval is 0.
    pub fn size_log2(&self) -> i64 {
        self.lo.get_exponent().max(self.hi.get_exponent()).unwrap_or(i32::MIN).into()
    }

    /// A ball around it.
    pub fn to_ball(&self) -> Ball {
        Ball::around(f64::rounding_from(&self.lo, Floor).0)
            .hull(Ball::around(f64::rounding_from(&self.hi, Ceiling).0))
    }

    /// A double next to the interval, for drawing and reporting.
    pub fn to_f64(&self) -> f64 {
        f64::rounding_from(&self.lo, Nearest).0 / 2.0
            + f64::rounding_from(&self.hi, Nearest).0 / 2.0
    }

    /// About the distance between the ends.
    pub fn width_f64(&self) -> f64 {
        f64::rounding_from(&self.plus_or_minus_width().hi, Ceiling).0
    }

    /// The sign that all of the interval has, if it has one.
    pub fn sign(&self) -> Option<Ordering> {
        let (lo, hi) = (self.lo.partial_cmp(&0u32), self.hi.partial_cmp(&0u32));
        lo.filter(|_| lo == hi)
    }

    /// Whether the ends agree in sign and in about their first `bits` bits.
    pub fn is_accurate_to(&self, bits: u64) -> bool {
        let width = self.hi.sub_prec_round_ref_ref(&self.lo, 32, Ceiling).0;
        self.sign().is_some() && width << bits <= (&self.lo).abs()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        match self.sign() {
            Some(Ordering::Less) => -self,
            Some(_) => self.clone(),
            None => {
                let hi = if -&self.lo > self.hi { -&self.lo } else { self.hi.clone() };
                Self { lo: Float::ZERO, hi, precision: self.precision }
            }
        }
    }

    /// The reciprocal, unless the interval holds zero.
    pub fn recip(&self) -> Option<Self> {
        self.sign().filter(|sign| sign.is_ne())?;
        Some(Self::outward(self.precision, |side| {
            self.end(-side).reciprocal_prec_round_ref(self.precision, side).0
        }))
    }

    /// The square root of the nonnegative part, unless that is empty.
    pub fn sqrt(&self) -> Option<Self> {
        (self.hi >= 0u32).then(|| {
            Self::outward(self.precision, |side| match self.end(side) {
                end if *end > 0u32 => end.sqrt_prec_round_ref(self.precision, side).0,
                _ => Float::ZERO,
            })
        })
    }

    /// A whole power.
    pub fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::from_integer(&Integer::ONE, self.precision),
            1 => self.clone(),
            _ if exponent % 2 == 1 => self * &self.pow(exponent - 1),
            _ => {
                let half = self.pow(exponent / 2).abs();
                &half * &half
            }
        }
    }

    /// The cosine.
    pub fn cos(&self) -> Self {
        self.with_unit_slope(|side| self.lo.cos_prec_round_ref(self.precision, side).0)
    }

    /// The sine.
    pub fn sin(&self) -> Self {
        self.with_unit_slope(|side| self.lo.sin_prec_round_ref(self.precision, side).0)
    }

    /// Encloses a function whose slope is at most 1, from its value at the lower end.
    fn with_unit_slope(&self, at_lower_end: impl Fn(RoundingMode) -> Float) -> Self {
        &Self::outward(self.precision, at_lower_end) + &self.plus_or_minus_width()
    }

    fn plus_or_minus_width(&self) -> Self {
        let width = self.hi.sub_prec_round_ref_ref(&self.lo, 32, Ceiling).0;
        Self { lo: -&width, hi: width, precision: self.precision }
    }
}

impl Neg for &Interval {
    type Output = Interval;
    fn neg(self) -> Interval {
        Interval { lo: -&self.hi, hi: -&self.lo, precision: self.precision }
    }
}

impl Add for &Interval {
    type Output = Interval;
    fn add(self, other: Self) -> Interval {
        let precision = self.precision.max(other.precision);
        Interval::outward(precision, |side| {
            self.end(side).add_prec_round_ref_ref(other.end(side), precision, side).0
        })
    }
}

impl Sub for &Interval {
    type Output = Interval;
    fn sub(self, other: Self) -> Interval {
        self + &-other
    }
}

impl Mul for &Interval {
    type Output = Interval;
    fn mul(self, other: Self) -> Interval {
        let precision = self.precision.max(other.precision);
        Interval::outward(precision, |side| {
            let product = |a: &Float, b: &Float| a.mul_prec_round_ref_ref(b, precision, side).0;
            // For a fixed `a`, its sign tells which end of `other` gives the extreme product.
            let extreme = |a: &Float| product(a, other.end(if *a < 0u32 { -side } else { side }));
            if other.lo >= 0u32 {
                return extreme(self.end(side));
            } else if other.hi <= 0u32 {
                return extreme(self.end(-side));
            }
            let (first, second) = (extreme(&self.lo), extreme(&self.hi));
            if (first < second) == (side == Floor) { first } else { second }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds(interval: &Interval, value: &Rational) -> bool {
        let (lo, hi) = interval.bounds();
        lo <= *value && *value <= hi
    }

    #[test]
    fn operations_enclose_the_exact_result() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut draw = || {
            let value = Rational::from_signeds(rng.i64(-99..99), rng.i64(1..99));
            let slack = Rational::from_signeds(rng.i64(0..3), 2);
            (Interval::between(&(&value - &slack), &(&value + &slack), 12), value)
        };
        for _ in 0..2000 {
            let ((a, x), (b, y)) = (draw(), draw());
            assert!(holds(&(&a + &b), &(&x + &y)));
            assert!(holds(&(&a - &b), &(&x - &y)));
            assert!(holds(&(&a * &b), &(&x * &y)));
            assert!(holds(&a.pow(6), &(&x).pow(6u64)));
            assert!(a.recip().is_none_or(|r| holds(&r, &(&x).reciprocal())));
            assert!(holds(&a.pow(2).sqrt().unwrap(), &(&x).abs()));
            assert!(holds(&(&a.cos().pow(2) + &a.sin().pow(2)), &Rational::ONE));
        }
    }
}
