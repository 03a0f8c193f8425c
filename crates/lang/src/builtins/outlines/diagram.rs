//! A Voronoi diagram in the plane, and its edges and cells, as values. Sites count from 1.

use super::axis::tolerance;
use super::{arguments, rows};
use crate::builtins::voronoi::numbers;
use crate::call::Call;
use crate::fault::{Fault, Outcome};
use crate::value::{
    Field, FromValue, Linework, List, Object, Positions, Printed, Value, field, prose,
};
use equidist::outlines::{Piece, PlaneSite, PlaneVoronoi, PlaneVoronoiEdge, Region};
use equidist::{Check, Curve, Drawable, Notation, Point, Result, Scalar};

/// Whether a list starts with a site of the plane, and not with the tip of a half-line.
pub(super) fn has_plane_sites(value: &Value) -> bool {
    let Value::List(items) = value else { return false };
    items.first().is_some_and(|first| {
        <[Scalar; 2]>::from_value(first).is_some()
            || first.as_object::<Region>().is_some()
            || first.as_object::<Piece>().is_some()
            || Curve::from_value(first).is_some_and(|curve| curve.dimension() == 2)
            || arguments::is_list_of_curves(first)
    })
}

fn site(value: &Value) -> Outcome<PlaneSite> {
    Ok(if let Some(region) = value.as_object::<Region>() {
        region.into()
    } else if value.as_object::<Piece>().is_some() || arguments::is_list_of_curves(value) {
        PlaneSite::Pieces(arguments::pieces_of(value)?)
    } else if let Some(curve) = Curve::from_value(value) {
        curve.into()
    } else {
        let expected = "a point, a curve, a list of curves or a region";
        let wrong = || Fault::new(format!("expected {expected}, found {}", value.describe()));
        Point::from_value(value).ok_or_else(wrong)?.into()
    })
}

pub(super) fn voronoi(call: &mut Call) -> Outcome<Value> {
    let (given, tolerance): (List, _) = (call.get(0)?, tolerance(call)?);
    let sites = given.iter().map(site).collect::<Outcome<Vec<_>>>();
    let sites = sites.map_err(|fault| call.refuse(0, fault))?;
    let [x, y] = call.keyword::<[(Scalar, Scalar); 2]>("box")?.ok_or_else(|| {
        Fault::new("expected the part of the plane to divide, as box=[x0..x1, y0..y1]")
    })?;
    let diagram = PlaneVoronoi::new(sites, [Point::xy(x.0, y.0), Point::xy(x.1, y.1)])?;
    Ok(Diagram { diagram, given, tolerance }.into())
}

/// A diagram with its sites as they were given, and the tolerance that was asked for its polylines.
#[derive(Clone, Debug)]
pub(super) struct Diagram {
    pub diagram: PlaneVoronoi,
    given: List,
    pub tolerance: Option<f64>,
}

impl Diagram {
    fn edges(&self) -> Vec<Edge> {
        let tolerance = self.tolerance.unwrap_or_else(|| self.diagram.default_tolerance());
        self.diagram.edges().into_iter().map(|edge| Edge { edge, tolerance }).collect()
    }

    fn cells(&self) -> Vec<Cell> {
        let empty = |site| Cell { site, edges: Vec::new(), neighbors: Vec::new() };
        let mut cells = Vec::from_iter((0..self.given.len()).map(empty));
        for (index, edge) in self.diagram.edges().iter().enumerate() {
            edge.sites().into_iter().for_each(|site| cells[site].edges.push(index));
        }
        for [first, second] in self.diagram.neighbors() {
            cells[first].neighbors.push(second);
            cells[second].neighbors.push(first);
        }
        cells
    }
}

impl Object for Diagram {
    fn noun() -> &'static str {
        "plane Voronoi diagram"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let diagram = &self.diagram;
        let [lo, hi] = diagram.corners().each_ref().map(Point::coords);
        vec![
            field("neighbors", || {
                Ok(Vec::from_iter(diagram.neighbors().iter().map(|pair| numbers(pair))))
            }),
            field("vertices", || {
                Ok(Vec::from_iter(diagram.vertices()?.iter().map(|disc| disc.center.clone())))
            }),
            field("radii", || {
                Ok(Vec::from_iter(diagram.vertices()?.iter().map(|disc| disc.radius.clone())))
            }),
            field("edges", || Ok(self.edges())),
            field("cells", || Ok(self.cells())),
            field("sites", || Ok(Value::List(self.given.clone()))),
            field("box", move || Ok([0, 1].map(|axis| (lo[axis].clone(), hi[axis].clone())))),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        Ok(Printed::Report(prose(&self.diagram.to_string())))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(Drawable::plane_model(self.diagram.clone()))
    }

    fn checked(&self) -> Option<Result<Check>> {
        Some(self.diagram.check())
    }

    fn linework(&self, tolerance: Option<f64>) -> Option<Result<Linework>> {
        let lines = self.edges().into_iter().map(|edge| edge.positions(tolerance));
        Some(lines.collect::<Result<_>>().map(Linework::Lines))
    }
}

#[derive(Clone, Debug)]
struct Edge {
    edge: PlaneVoronoiEdge,
    tolerance: f64,
}

impl Edge {
    fn positions(&self, tolerance: Option<f64>) -> Result<Positions> {
        Ok(Positions::of(&self.edge.polyline(tolerance.unwrap_or(self.tolerance))?))
    }
}

impl Object for Edge {
    fn noun() -> &'static str {
        "edge of a plane Voronoi diagram"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let Self { edge, tolerance } = self;
        vec![
            field("points", || Ok(rows::decimal(&edge.polyline(*tolerance)?, *tolerance))),
            field("sites", || Ok(numbers(&edge.sites()))),
            field("bisector", || edge.bisector()),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        let [first, second] = self.edge.sites().map(|index| index + 1);
        Ok(Printed::Report(prose(&format!("edge of [{first}, {second}]"))))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(Drawable::plane_model(self.edge.clone()))
    }

    fn is_in_json(&self, field: &str) -> bool {
        field != "bisector"
    }

    fn linework(&self, tolerance: Option<f64>) -> Option<Result<Linework>> {
        Some(self.positions(tolerance).map(Linework::Line))
    }
}

#[derive(Debug)]
struct Cell {
    site: usize,
    edges: Vec<usize>,
    neighbors: Vec<usize>,
}

impl Object for Cell {
    fn noun() -> &'static str {
        "cell of a plane Voronoi diagram"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        vec![
            field("site", || Ok(self.site + 1)),
            field("neighbors", || Ok(numbers(&self.neighbors))),
            field("edges", || Ok(numbers(&self.edges))),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        Ok(Printed::Report(prose(&format!("cell {}", self.site + 1))))
    }
}
