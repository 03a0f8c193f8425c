//! Rational points of the unit circle, for angles that have no useful exact form.

use crate::Point;
use crate::number::exact;
use equidist_arith::Rational;
use equidist_arith::integer::nearest_f64;
use equidist_arith::traits::*;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

/// How far the tangent of half an angle may move so as to become a short fraction. With the
/// rounding of the tangent itself, the angle moves by less than 1e-15.
const SLACK: f64 = 2e-16;

/// The cosine and sine of an angle: exact at multiples of 90 degrees, and otherwise a point exactly
/// on the unit circle within 1e-15 of the true one. Mirrored angles give mirrored points.
pub(crate) fn direction(degrees: &Rational) -> Point {
    let degrees = within_one_turn(degrees);
    if degrees > 180 {
        let [cos, sin] = direction(&(Rational::from(360) - degrees));
        [cos, -sin]
    } else if degrees > 90 {
        let [cos, sin] = direction(&(Rational::from(180) - degrees));
        [-cos, sin]
    } else if degrees > 45 {
        let [cos, sin] = direction(&(Rational::from(90) - degrees));
        [sin, cos]
    } else if degrees == 0 {
        [Rational::ONE, Rational::ZERO]
    } else {
        let t = short_fraction_near((nearest_f64(&degrees).to_radians() / 2.0).tan());
        let square = (&t).square();
        let divisor = Rational::ONE + &square;
        [(Rational::ONE - square) / &divisor, Rational::TWO * t / divisor]
    }
}

/// The same angle in `[0, 360)`.
pub(crate) fn within_one_turn(degrees: &Rational) -> Rational {
    let turn = Rational::from(360);
    degrees - Rational::from((degrees / &turn).floor()) * turn
}

/// The tangent of an angle, unless it is infinite. It is exact at multiples of 45 degrees.
pub(crate) fn tangent(degrees: &Rational) -> Option<Rational> {
    let [cos, sin] = direction(degrees);
    match within_one_turn(&(degrees * Rational::TWO)) {
        doubled if doubled == 90 => Some(Rational::ONE),
        doubled if doubled == 270 => Some(Rational::NEGATIVE_ONE),
        _ => (cos != 0).then(|| sin / cos),
    }
}

/// An angle in degrees. Radians cannot state a right angle, so what is one to twelve places is
/// taken for one.
pub(crate) fn from_radians(radians: &Rational) -> Rational {
    let pi = Rational::from_unsigneds(2_646_693_125_139_304_345u64, 842_468_587_426_513_207);
    let degrees = radians * Rational::from(180) / pi;
    let quarters = nearest_f64(&degrees) / 90.0;
    if (quarters - quarters.round()).abs() < 1e-12 {
        exact(quarters.round() * 90.0)
    } else {
        degrees
    }
}

fn short_fraction_near(value: f64) -> Rational {
    let (value, slack) = (exact(value), exact(SLACK));
    Rational::simplest_rational_in_closed_interval(&(&value - &slack), &(value + slack))
}
