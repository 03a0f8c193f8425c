//! Built-ins on distances and true bisectors.

mod objects;
mod reports;

use crate::call::{Builtin, Call, Reading};
use crate::fault::{Fault, Outcome};
use crate::value::Value;
use equidist::{Contains, Point, Scalar, Shape, TraceOptions};

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["trim(b, tolerance=, box=, digits=)"],
        doc: "The true bisector: the points whose least distances to the two shapes agree. Fields: \
              arcs (each with coords, params, lo and hi), corners, has_area, is_exact, bisector. \
              contains tests a point exactly. A pair with no closed form is traced: each arc has \
              points, within the tolerance inside the box, and the corners have so many digits (30 \
              by default). In space the fields are patches (each with coords, params and \
              conditions, which must be at least 0) and bisector.",
        examples: &[
            ("g = trim(bisector([1, 2], segment([0, 0], [4, 0]))); len(g.arcs)", "3"),
            ("contains(g, [1, 1])", "true"),
            (
                "trim(bisector(curve([t, t^2], t), curve([cos(t), 6 + 2*sin(t)], t)), \
                 digits=8).corners",
                "[[0, 2.5000000], [0, 11.328427]]",
            ),
        ],
        reading: Reading::Values,
        run: trim,
    },
    Builtin {
        forms: &["special_points(b)"],
        doc: "The special points of a bisector's branches, exactly. Fields: poles (a list of \
              parameters for each branch), cusps and nodes (lists of points), and \
              cusp_params and node_params (their parameters, for each branch).",
        examples: &[("special_points(bisector([1, 0], curve([t, t^2], t))).poles", "[[0, 2]]")],
        reading: Reading::Values,
        run: |call| Ok(equidist::special_points(&call.get(0)?)?.into()),
    },
    Builtin {
        forms: &["distance(P, S)", "distance(A, B)"],
        doc: "The exact least distance from a point to a shape, or between two shapes. Singular \
              points and ends count. It may be a limit, as for a hyperbola and its asymptote.",
        examples: &[
            ("distance([0, 1], curve([t, t^2], t))", "sqrt(3)/2"),
            ("distance(curve([t, t^2], t), circle([3, 0], 1))", "sqrt(5) - 1"),
        ],
        reading: Reading::Shapes,
        run: |call| {
            let distance =
                equidist::distance_between(call.get::<Shape>(0)?, call.get::<Shape>(1)?)?;
            Ok(if distance.is_constant() { distance } else { distance.shortened() }.into())
        },
    },
    Builtin {
        forms: &["nearest(P, S)", "nearest(A, B)"],
        doc: "The list of the points of a shape that are nearest to a point. For two other \
              shapes, the list of the nearest pairs, each of a point of A and a point of B.",
        examples: &[
            ("nearest([0, 3/2], curve([t, t^2], t))", "[[-1, 1], [1, 1]]"),
            ("nearest(circle([0, 0], 5), segment([6, 8], [9, 8]))", "[[[3, 4], [6, 8]]]"),
        ],
        reading: Reading::Shapes,
        run: nearest,
    },
    Builtin {
        forms: &["contains(S, P)"],
        doc: "Whether a shape, a region, a bisector, a true bisector, a cyclide, a blend, a patch or a \
              triangle holds a point, exactly.",
        examples: &[
            ("contains(segment([0, 0], [2, 2]), [3, 3])", "false"),
            ("contains(cyclide(5, 3, 4), [6, 0, 0])", "true"),
        ],
        reading: Reading::Shapes,
        run: contains,
    },
];

fn nearest(call: &mut Call) -> Outcome<Value> {
    Ok(match (call.get::<Shape>(0)?, call.get::<Shape>(1)?) {
        (Shape::Point(point), shape) | (shape, Shape::Point(point)) => {
            equidist::nearest(&point, shape)?.into()
        }
        (a, b) => equidist::nearest_between(a, b)?.into(),
    })
}

fn contains(call: &mut Call) -> Outcome<Value> {
    let (value, point) = (call.value(0), call.get::<Point>(1)?);
    let found = match value.object().and_then(|object| object.holds_point(&point)) {
        Some(found) => found,
        None => call.get::<Shape>(0)?.contains(&point),
    };
    Ok(found?.into())
}

fn trim(call: &mut Call) -> Outcome<Value> {
    let mut options = TraceOptions::new();
    if let Some(tolerance) = call.keyword::<Scalar>("tolerance")? {
        options = options.tolerance(tolerance.to_f64()?);
    }
    if let Some(ranges) = call.bounds()? {
        let in_plane = |_| Fault::new("expected two ranges in `box`, for x and y");
        options = options.region(ranges.try_into().map_err(in_plane)?);
    }
    if let Some(digits) = call.keyword("digits")? {
        options = options.digits(digits);
    }
    Ok(equidist::trim_with(&call.get(0)?, options)?.into())
}
