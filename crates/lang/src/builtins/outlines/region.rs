//! Regions and the pieces of their boundaries as values.

use super::linework;
use crate::fault::Outcome;
use crate::value::{
    Field, JsonEncoder, Linework, Motion, Object, Printed, Value, field, fields, prose,
};
use equidist::outlines::{Piece, Region};
use equidist::{Assumptions, Check, Drawable, Notation, Point, Result, Shape, Transform};
use serde_json::Value as Json;

impl Object for Region {
    fn noun() -> &'static str {
        "region"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        vec![
            field("area", || self.area()),
            field("parts", || Ok(self.parts())),
            field("holes", || Ok(self.holes())),
            field("boundary", || Ok(self.boundary())),
            field("contours", || Ok(Vec::from_iter(self.contours()))),
            field("units", || Ok(Value::from(&*self.units().name()))),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        Ok(Printed::Report(prose(&self.to_string())))
    }

    /// A part has itself for a part, and the contours hold the boundary.
    fn is_in_json(&self, field: &str) -> bool {
        !matches!(field, "parts" | "holes" | "boundary")
    }

    fn json_details(&self, encode: JsonEncoder) -> Outcome<Vec<(&'static str, Json)>> {
        let counts = self.parts().into_iter().map(|part| part.contours().count());
        Ok(vec![("contours_by_part", encode(&Vec::from_iter(counts).into())?)])
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(Drawable::plane_model(self.clone()))
    }

    fn checked(&self) -> Option<Result<Check>> {
        Some(self.check())
    }

    fn holds_point(&self, point: &Point) -> Option<Result<bool>> {
        Some(self.contains(point))
    }

    fn moved(&self, motion: Motion, _: &Assumptions) -> Option<Result<Value>> {
        Some(motion(2).and_then(|map| self.transformed(&map)).map(Value::from))
    }

    fn linework(&self, tolerance: Option<f64>) -> Option<Result<Linework>> {
        Some(linework::of_region(self, tolerance))
    }
}

/// A piece becomes a curve only where one is needed. As it is, it knows which ends it shares with its
/// neighbours, and needs no formulas for them.
impl Object for Piece {
    fn noun() -> &'static str {
        "piece"
    }

    fn description(&self) -> Option<String> {
        is_offset(self).then(|| "the offset of a curve, which has no rational form".into())
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let mut own = vec![field("kind", || Ok(self.kind_name())), field("ends", || self.ends())];
        own.extend((!is_offset(self)).then(|| field("curve", || self.to_shape())));
        let of_curve: &[&'static str] = match self.kind_name() {
            "offset" => &[],
            "segment" => &["coords", "params", "direction", "normal"],
            "arc" => &["coords", "params", "center", "radius"],
            _ => &["coords", "params"],
        };
        for &name in of_curve {
            own.push((name, Box::new(move || fields::get(&self.to_shape()?.into(), name))));
        }
        own
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        Ok(Printed::Report(prose(&self.to_string())))
    }

    fn is_in_json(&self, field: &str) -> bool {
        matches!(field, "kind" | "ends" | "curve")
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(Drawable::plane_model(self.clone()))
    }

    fn as_shape(&self) -> Option<Shape> {
        self.to_shape().ok()
    }

    fn holds_point(&self, point: &Point) -> Option<Result<bool>> {
        Some(Self::distance(std::slice::from_ref(self), point).map(|distance| distance.is_zero()))
    }

    /// With a symbol in the motion, it is moved as a curve.
    fn moved(&self, motion: Motion, _: &Assumptions) -> Option<Result<Value>> {
        let map = motion(2).ok().filter(|map| map.symbols().is_empty() || is_offset(self))?;
        Some(self.transformed(&map).map(Value::from))
    }

    fn linework(&self, tolerance: Option<f64>) -> Option<Result<Linework>> {
        Some(linework::of_piece(self, tolerance))
    }
}

fn is_offset(piece: &Piece) -> bool {
    piece.kind_name() == "offset"
}
