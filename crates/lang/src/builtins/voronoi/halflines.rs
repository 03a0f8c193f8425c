//! Half-lines, and their bisectors and trisectors, as values.

use crate::call::Call;
use crate::fault::Outcome;
use crate::value::{self, Field, Line, Object, Printed, Value, field};
use equidist::voronoi::{self, CurvePiece, HalfLine, SurfacePiece};
use equidist::{Curve, Drawable, Extent, Model, Notation, Scalar, Shape};
use std::sync::Arc;

pub(super) fn bisector(call: &mut Call) -> Outcome<Value> {
    let lines = [&call.get(0)?, &call.get(1)?];
    Ok(Pieces(voronoi::bisector(lines, &call.environment.assumptions)?).into())
}

pub(super) fn trisector(call: &mut Call) -> Outcome<Value> {
    let lines = [&call.get(0)?, &call.get(1)?, &call.get(2)?];
    Ok(Pieces(voronoi::trisector(lines, &call.environment.assumptions)?).into())
}

pub(super) fn quadrisector(call: &mut Call) -> Outcome<Value> {
    let lines = [&call.get(0)?, &call.get(1)?, &call.get(2)?, &call.get(3)?];
    Ok(voronoi::quadrisector(lines, &call.environment.assumptions)?.into())
}

impl Object for HalfLine {
    fn noun() -> &'static str {
        "half-line"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        vec![
            field("kind", || Ok("half-line")),
            field("tip", || Ok(self.tip().clone())),
            field("direction", || Ok(&self.direction()[..])),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        Ok(Printed::Report(vec![Line::Prose(self.to_string())]))
    }

    fn as_shape(&self) -> Option<Shape> {
        Curve::ray(self.tip().clone(), self.direction()).ok().map(Shape::from)
    }
}

fn ends(range: &Extent) -> (Scalar, Scalar) {
    value::ends(range.lo.as_ref(), range.hi.as_ref())
}

fn depths(range: &Extent) -> String {
    match ends(range) {
        (lo, hi) if lo == hi => format!("at depth {lo}"),
        (lo, hi) => format!("at depths from {lo} to {hi}"),
    }
}

trait Piece: Object + Model + Clone {
    /// What the pieces make up.
    const WHOLE: &'static str;

    fn lines(&self, name: &str) -> Vec<Line>;

    fn sites(&self) -> &[HalfLine];
}

/// The pieces, which bring their half-lines as a bisector brings its shapes.
fn drawable<T: Piece>(pieces: &[T]) -> Drawable {
    let rays = pieces.iter().take(1).flat_map(T::sites).filter_map(Object::as_shape);
    Drawable::Derived(Arc::new(pieces.to_vec()), rays.collect())
}

impl Piece for SurfacePiece {
    const WHOLE: &'static str = "bisector of half-lines";

    fn sites(&self) -> &[HalfLine] {
        self.half_lines()
    }

    fn lines(&self, name: &str) -> Vec<Line> {
        let solid = if self.equation.is_zero() { ", where every point ties" } else { "" };
        vec![
            Line::Prose(format!("{name}, {}{solid}", depths(&self.range))),
            Line::Result("0".into(), self.equation.clone().into()),
        ]
    }
}

impl Piece for CurvePiece {
    const WHOLE: &'static str = "trisector";

    fn sites(&self) -> &[HalfLine] {
        self.half_lines()
    }

    fn lines(&self, name: &str) -> Vec<Line> {
        vec![
            Line::Prose(format!("{name}, {}", depths(&self.range))),
            Line::Result(format!("c({})", self.param), self.coords.clone().into()),
        ]
    }
}

impl Object for SurfacePiece {
    fn noun() -> &'static str {
        "piece of a bisector"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        vec![
            field("range", || Ok(ends(&self.range))),
            field("equation", || Ok(self.equation.clone())),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        Ok(Printed::Report(self.lines("piece")))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(drawable(std::slice::from_ref(self)))
    }
}

impl Object for CurvePiece {
    fn noun() -> &'static str {
        "piece of a trisector"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        vec![
            field("range", || Ok(ends(&self.range))),
            field("coords", || Ok(&self.coords[..])),
            field("params", || Ok(vec![self.param.clone()])),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        Ok(Printed::Report(self.lines("piece")))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(drawable(std::slice::from_ref(self)))
    }
}

#[derive(Debug)]
struct Pieces<T>(Vec<T>);

impl<T: Piece> Object for Pieces<T> {
    fn noun() -> &'static str {
        T::WHOLE
    }

    fn fields(&self) -> Vec<Field<'_>> {
        vec![field("pieces", || Ok(&self.0[..]))]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        let title =
            format!("{}{}", T::WHOLE, if self.0.is_empty() { " with no points" } else { "" });
        let pieces =
            self.0.iter().zip(1..).flat_map(|(piece, k)| piece.lines(&format!("piece {k}")));
        Ok(Printed::Report([Line::Prose(title)].into_iter().chain(pieces).collect()))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(drawable(&self.0))
    }
}
