//! What the functions of other topics mean for regions and lists of curves.

use super::arguments::{self, flattened, has_ends, is_list_of_curves};
use super::diagram::{self, Diagram};
use crate::builtins::voronoi::numbers;
use crate::call::{Builtin, Call, Overload, Reading};
use crate::fault::{Fault, Outcome};
use crate::value::{FromValue, Value};
use equidist::outlines::{Piece, Region};
use equidist::{Contains, Point, Scalar, Shape};

pub(crate) const OVERLOADS: &[Overload] = &[
    Overload {
        applies: |arguments| matches!(arguments, [first, ..] if is_region(first)),
        builtin: Builtin {
            forms: &["offset(R, d)"],
            doc: "A region grown by d, or shrunk if d is negative. Its parts and holes are right \
                  also at exactly the distances at which they change. Lines and arcs give lines and \
                  arcs.",
            examples: &[("offset(region(\"M0 0 H4 V2 H0 Z\"), 1).area", "20 + pi")],
            reading: Reading::Shapes,
            run: |call| Ok(call.get::<Region>(0)?.offset(call.get::<Scalar>(1)?)?.into()),
        },
    },
    Overload {
        applies: |arguments| matches!(arguments, [first, ..] if has_ends(first) || is_list_of_curves(first)),
        builtin: Builtin {
            forms: &["offset(curves, d)"],
            doc: "The region of all that is within d of a plane curve with ends, or of a list of \
                  curves: what a round pen or cutter covers along them.",
            examples: &[("offset(segment([0, 0], [4, 0]), 1).area", "8 + pi")],
            reading: Reading::Shapes,
            run: |call| {
                Ok(Region::around(&arguments::pieces(call, 0)?, call.get::<Scalar>(1)?)?.into())
            },
        },
    },
    Overload {
        applies: |arguments| matches!(arguments, [sites] if diagram::has_plane_sites(sites)),
        builtin: Builtin {
            forms: &["voronoi(shapes, box=, tolerance=)"],
            doc: "The Voronoi diagram in the plane of points, curves with ends and closed curves, \
                  within box=[x0..x1, y0..y1]. A list of curves is one site, and so is the boundary \
                  of a region. Fields: neighbors, vertices, radii (their distances from the sites), \
                  edges (each with sites, bisector and points, rows [x, y, r] within the \
                  tolerance), cells (each with site, neighbors and edges), sites, box.",
            examples: &[(
                "voronoi([[0, 0], [2, 0], segment([-9, 2], [9, 2])], box=[-4..4, -4..4]).vertices",
                "[[1, 3/4]]",
            )],
            reading: Reading::Values,
            run: diagram::voronoi,
        },
    },
    Overload {
        applies: |arguments| matches!(arguments, [first, ..] if first.as_object::<Diagram>().is_some()),
        builtin: Builtin {
            forms: &["locate(V, P)"],
            doc: "The same for a Voronoi diagram in the plane.",
            examples: &[(
                "locate(voronoi([[0, 0], circle([3, 0], 1)], box=[-5..5, -5..5]), [1, 0])",
                "[1, 2]",
            )],
            reading: Reading::Values,
            run: |call| Ok(numbers(&call.get::<Diagram>(0)?.diagram.locate(&call.get(1)?)?)),
        },
    },
    Overload {
        applies: |arguments| match arguments {
            [a, b] => is_measured(a, b) || is_measured(b, a),
            _ => false,
        },
        builtin: Builtin {
            forms: &["distance(P, R)"],
            doc: "The least distance from a point to a region, which is 0 within, or to a list of \
                  curves such as its boundary.",
            examples: &[(
                "R = region(\"M0 0 H4 V2 H0 Z\"); [distance([1, 1], R), distance([1, 1], R.boundary)]",
                "[0, 1]",
            )],
            reading: Reading::Shapes,
            run: distance,
        },
    },
    Overload {
        applies: |arguments| matches!(arguments, [first, ..] if is_list_of_curves(first)),
        builtin: Builtin {
            forms: &["contains(curves, P)"],
            doc: "Whether a point lies on one of a list of curves, such as the boundary of a region.",
            examples: &[("contains(region(\"M0 0 H4 V2 H0 Z\").boundary, [1, 1])", "false")],
            reading: Reading::Shapes,
            run: contains,
        },
    },
    Overload {
        applies: |arguments| arguments.len() == 3,
        builtin: Builtin {
            forms: &["check(S, R, d)"],
            doc: "Tests by distances alone that the region S is the offset by d of a region or of \
                  curves. With one argument, check tests an offset against what it was made from, \
                  and likewise a medial axis or a Voronoi diagram in the plane.",
            examples: &[
                ("R = region(\"M0 0 H4 V2 H0 Z\"); check(offset(R, 1)).ok", "true"),
                ("check(region(\"M-1 -1 H5 V3 H-1 Z\"), R, 1).ok", "false"),
            ],
            reading: Reading::Relations,
            run: check_offset,
        },
    },
];

fn check_offset(call: &mut Call) -> Outcome<Value> {
    let (offset, distance) = (call.get::<Region>(0)?, call.get::<Scalar>(2)?);
    let report = match call.value(1).as_object::<Region>() {
        Some(region) => offset.check_offset(region, distance),
        None => offset.check_around(&arguments::pieces(call, 1)?, distance),
    };
    Ok(report?.into())
}

fn is_region(value: &Value) -> bool {
    value.as_object::<Region>().is_some()
}

/// Whether the distance between the two is one for this topic. That of a piece from another curve is
/// the distance between two curves.
fn is_measured(point: &Value, set: &Value) -> bool {
    let is_point = || matches!(point, Value::List(_)) && Point::from_value(point).is_some();
    is_region(set) || is_list_of_curves(set) || set.as_object::<Piece>().is_some() && is_point()
}

/// The pieces among a list of curves, and the other curves, which may be unbounded or in space.
fn pieces_and_shapes(curves: &Value) -> Outcome<(Vec<Piece>, Vec<Shape>)> {
    let (mut pieces, mut shapes) = (Vec::new(), Vec::new());
    for curve in flattened(curves) {
        match curve.as_object::<Piece>() {
            Some(piece) => pieces.push(piece.clone()),
            None => shapes.push(Shape::require(curve)?),
        }
    }
    Ok((pieces, shapes))
}

fn distance(call: &mut Call) -> Outcome<Value> {
    let own = usize::from(is_measured(call.value(0), call.value(1)));
    let (set, point) = (call.value(own), call.get::<Point>(1 - own)?);
    if let Some(region) = set.as_object::<Region>() {
        return Ok(region.distance(&point)?.into());
    }
    let (pieces, shapes) = pieces_and_shapes(set)?;
    let mut least = (!pieces.is_empty()).then(|| Piece::distance(&pieces, &point)).transpose()?;
    for shape in shapes {
        let distance = equidist::distance(&point, shape)?;
        least = match least {
            Some(known) if call.environment.assumptions.sign(&(&known - &distance))?.is_le() => {
                Some(known)
            }
            _ => Some(distance),
        };
    }
    let missing = || call.blame(own, Fault::new("there is no curve to measure the distance from"));
    Ok(least.ok_or_else(missing)?.into())
}

fn contains(call: &mut Call) -> Outcome<Value> {
    let ((pieces, shapes), point) = (pieces_and_shapes(call.value(0))?, call.get::<Point>(1)?);
    for shape in shapes {
        if shape.contains(&point)? {
            return Ok(true.into());
        }
    }
    Ok((!pieces.is_empty() && Piece::distance(&pieces, &point)?.is_zero()).into())
}
