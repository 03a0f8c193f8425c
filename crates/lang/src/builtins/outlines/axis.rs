//! A medial axis and its edges as values.

use super::{arguments, rows};
use crate::builtins::voronoi::numbers;
use crate::call::Call;
use crate::fault::{Fault, Outcome};
use crate::value::{Field, FromValue, Linework, Object, Positions, Printed, Value, field, prose};
use equidist::outlines::{AxisEdge, EdgeBisector, MedialAxis, Piece};
use equidist::{Check, Curve, Drawable, Notation, Result, Scalar};

pub(super) fn medial_axis(call: &mut Call) -> Outcome<Value> {
    let (region, tolerance) = (arguments::region(call, 0)?, tolerance(call)?);
    let prune = call.keyword::<Scalar>("prune")?.filter(|distance| !distance.is_zero());
    let whole = region.medial_axis()?;
    let axis = match prune {
        Some(distance) => whole.pruned(distance)?,
        None => whole,
    };
    Ok(Axis { axis, tolerance }.into())
}

/// The keyword `tolerance`.
pub(super) fn tolerance(call: &Call) -> Outcome<Option<f64>> {
    match call.keyword::<Scalar>("tolerance")?.map(|given| given.to_f64()).transpose()? {
        Some(given) if !(given > 0.0 && given.is_finite()) => {
            Err(Fault::new("the tolerance must be positive"))
        }
        given => Ok(given),
    }
}

/// So many discs are shown for `discs=true`.
const SOME_DISCS: u32 = 30;

/// What a picture shows with each medial axis.
#[derive(Clone, Copy)]
pub(crate) struct AxisOptions {
    discs: u32,
    has_outline: bool,
}

impl AxisOptions {
    /// By the keywords `discs` and `shapes`.
    pub fn of(call: &Call) -> Outcome<Self> {
        let discs = match call.keyword::<Value>("discs")?.as_ref().and_then(bool::from_value) {
            Some(true) => SOME_DISCS,
            Some(false) => 0,
            None => call.keyword("discs")?.unwrap_or(0),
        };
        Ok(Self { discs, has_outline: call.keyword("shapes")?.unwrap_or(true) })
    }

    /// `None` unless the value is a medial axis.
    pub fn picture(self, value: &Value) -> Option<Drawable> {
        let picture = value.as_object::<Axis>()?.axis.picture();
        Some(Drawable::plane_model(picture.discs(self.discs as usize).outline(self.has_outline)))
    }
}

/// A medial axis, with the tolerance that was asked for its polylines.
#[derive(Clone, Debug)]
pub(super) struct Axis {
    pub axis: MedialAxis,
    pub tolerance: Option<f64>,
}

impl Axis {
    fn edges(&self) -> Vec<Edge> {
        let tolerance = self.tolerance.unwrap_or_else(|| self.axis.default_tolerance());
        self.axis.edges().into_iter().map(|edge| Edge { edge, tolerance }).collect()
    }
}

impl Object for Axis {
    fn noun() -> &'static str {
        "medial axis"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let axis = &self.axis;
        vec![
            field("branch_points", || Ok(rows::exact(&axis.branch_points()?))),
            field("leaves", || Ok(rows::exact(&axis.leaves()?))),
            field("vertices", || Ok(rows::exact(&axis.vertices()?))),
            field("edges", || Ok(self.edges())),
            field("largest_disc", || {
                let disc = axis.largest_disc()?;
                Curve::circle(disc.center, disc.radius)
            }),
            field("region", || Ok(axis.region().clone())),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        Ok(Printed::Report(prose(&self.axis.to_string())))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(Drawable::plane_model(self.axis.clone()))
    }

    fn checked(&self) -> Option<Result<Check>> {
        Some(self.axis.check())
    }

    fn is_in_json(&self, field: &str) -> bool {
        match field {
            "region" => false,
            "largest_disc" => !self.axis.region().is_empty(),
            _ => true,
        }
    }

    fn linework(&self, tolerance: Option<f64>) -> Option<Result<Linework>> {
        let edges = self.edges();
        if edges.is_empty() {
            let points =
                |rows: Vec<(usize, [f64; 3])>| Vec::from_iter(rows.iter().map(|row| row.1));
            let lone = self.axis.vertex_rows().map(points);
            return Some(lone.map(|points| Linework::Points(Positions::of(&points))));
        }
        let lines = edges.iter().map(|edge| edge.positions(tolerance));
        Some(lines.collect::<Result<_>>().map(Linework::Lines))
    }
}

#[derive(Clone, Debug)]
struct Edge {
    edge: AxisEdge,
    tolerance: f64,
}

/// A corner is a point.
fn site(piece: Piece) -> Result<Value> {
    if piece.kind_name() != "corner" {
        return Ok(piece.into());
    }
    let [corner, _] = piece.ends()?;
    Ok(corner.into())
}

impl Edge {
    fn positions(&self, tolerance: Option<f64>) -> Result<Positions> {
        Ok(Positions::of(&self.edge.polyline(tolerance.unwrap_or(self.tolerance))?))
    }
}

impl Object for Edge {
    fn noun() -> &'static str {
        "edge of a medial axis"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let Self { edge, tolerance } = self;
        vec![
            field("points", || Ok(rows::decimal(&edge.polyline(*tolerance)?, *tolerance))),
            field("vertices", || Ok(numbers(&edge.ends()))),
            field("sites", || edge.sites()?.into_iter().map(site).collect::<Result<Vec<_>>>()),
            field("bisector", || {
                Ok(match edge.bisector()? {
                    EdgeBisector::OfTwo(bisector) => Value::from(bisector),
                    EdgeBisector::OfOne(curve) => curve.into(),
                })
            }),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        let [from, to] = self.edge.ends().map(|index| index + 1);
        Ok(Printed::Report(prose(&format!("edge from vertex {from} to {to}"))))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(Drawable::plane_model(self.edge.clone()))
    }

    fn is_in_json(&self, field: &str) -> bool {
        matches!(field, "points" | "vertices")
    }

    fn linework(&self, tolerance: Option<f64>) -> Option<Result<Linework>> {
        Some(self.positions(tolerance).map(Linework::Line))
    }
}
