//! Arguments that stand for regions, and for the pieces of curves.

use crate::call::Call;
use crate::fault::Outcome;
use crate::value::{FromValue, Value};
use equidist::outlines::{Piece, Region};
use equidist::{Curve, Shape};

/// A region. One who gives its boundary instead is told how to fill that.
pub(super) fn region(call: &Call, index: usize) -> Outcome<Region> {
    let advice = || match call.value(index) {
        Value::String(_) => Some("read_outline reads a file, and region reads path data".into()),
        value if is_curve(value) || is_list_of_curves(value) => {
            Some("region(curves) is what they enclose, and intersect gives common points".into())
        }
        _ => None,
    };
    call.get(index).map_err(|fault| fault.advise(advice()))
}

/// Whether it is a curve. A piece is not converted to find out.
pub(super) fn is_curve(value: &Value) -> bool {
    match value {
        Value::Object(_) if value.as_object::<Piece>().is_some() => true,
        Value::Object(_) | Value::Shape(_) => Curve::from_value(value).is_some(),
        _ => false,
    }
}

/// Whether it is a list of curves, or of such lists.
pub(super) fn is_list_of_curves(value: &Value) -> bool {
    matches!(value, Value::List(items)
        if items.iter().all(|item| is_curve(item) || is_list_of_curves(item)))
}

/// The items of nested lists of curves, or else the value itself.
pub(super) fn flattened(value: &Value) -> Vec<&Value> {
    match value {
        Value::List(items) if is_list_of_curves(value) => {
            items.iter().flat_map(flattened).collect()
        }
        other => vec![other],
    }
}

/// The pieces of a curve or of lists of curves.
pub(super) fn pieces_of(value: &Value) -> Outcome<Vec<Piece>> {
    let mut pieces = Vec::new();
    for item in flattened(value) {
        equidist_arith::budget::checkpoint();
        match item.as_object::<Piece>() {
            Some(piece) => pieces.push(piece.clone()),
            None => pieces.extend(Piece::from_curve(&Curve::require(item)?)?),
        }
    }
    Ok(pieces)
}

pub(super) fn pieces(call: &Call, index: usize) -> Outcome<Vec<Piece>> {
    let value = call.value(index);
    if !is_curve(value) && !is_list_of_curves(value) {
        let is_of_points = Vec::<equidist::Point>::from_value(value).is_some();
        let advice = is_of_points.then(|| "polygon(points) joins points by segments".to_string());
        return Err(call.unexpected(index, "a curve or a list of curves").advise(advice));
    }
    pieces_of(value).map_err(|fault| call.blame(index, fault))
}

/// Whether it is a curve of the plane with two ends.
pub(super) fn has_ends(value: &Value) -> bool {
    value.as_object::<Piece>().is_some()
        || matches!(Shape::from_value(value), Some(Shape::Curve(curve))
            if curve.dimension() == 2 && curve.extent().ends().count() == 2)
}
