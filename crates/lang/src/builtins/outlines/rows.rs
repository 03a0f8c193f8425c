//! Discs and polylines as rows `[x, y, r]`.

use crate::value::Value;
use equidist::Scalar;
use equidist::outlines::MaximalDisc;
use std::slice::from_ref;

/// A row has so many more places than its tolerance needs, since it lies on the true curve.
const SPARE_PLACES: f64 = 5.0;
/// Doubles are right to so many digits.
const MAX_DIGITS: f64 = 15.0;

pub(super) fn exact(discs: &[MaximalDisc]) -> Value {
    let row =
        |disc: &MaximalDisc| Value::from([disc.center.coords(), from_ref(&disc.radius)].concat());
    Value::List(discs.iter().map(row).collect())
}

/// The rows of a polyline as decimals, all with the same number of places.
pub(super) fn decimal(rows: &[[f64; 3]], tolerance: f64) -> Value {
    let reach = rows.as_flattened().iter().fold(tolerance, |most, x| x.abs().max(most));
    let wanted = SPARE_PLACES - tolerance.log10().floor();
    let places = wanted.max(0.0).min(MAX_DIGITS - reach.log10().ceil()) as i32;
    let scale = 10_f64.powi(places);
    let decimal = |x: f64| Scalar::from_decimal((x * scale).round() as i64, (-places).into());
    let row = |row: &[f64; 3]| Value::List(row.iter().map(|&x| decimal(x).into()).collect());
    Value::List(rows.iter().map(row).collect())
}
