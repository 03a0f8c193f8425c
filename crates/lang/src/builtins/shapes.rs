//! Built-ins that make and query shapes.

use super::{Builtin, Reading};
use crate::arguments::{Call, Equation};
use crate::fault::{Fault, Outcome};
use crate::value::Value;
use equidist::{Curve, Extent, Point, Scalar, Shape};

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["line(P, Q)"],
        doc: "The line through two points, with the parametrisation P + t*(Q - P).",
        examples: &[("implicit(line([0, 1], [2, 2]))", "x - 2*y + 2")],
        reading: Reading::Values,
        run: |call| Ok(Curve::line(call.get(0)?, call.get(1)?)?.into()),
    },
    Builtin {
        forms: &["circle(C, r)"],
        doc: "The circle about C, with the parametrisation C + r*[1 - t^2, 2t]/(1 + t^2). Fields: \
              center, radius.",
        examples: &[("implicit(circle([1, 0], 2))", "x^2 + y^2 - 2*x - 3")],
        reading: Reading::Values,
        run: |call| Ok(Curve::circle(call.get(0)?, call.get::<Scalar>(1)?)?.into()),
    },
    Builtin {
        forms: &["curve(coords, t)", "curve(coords, t, range)", "curve(equation)"],
        doc: "A curve whose coordinates are rational in t, or in cos and sin of multiples of t; \
              or the plane curve of a polynomial equation in x and y. Lines, circles and conics \
              are recognised in any form. Fields: kind, coords, params.",
        examples: &[
            ("curve([1 + 2cos(t), 2sin(t)], t).center", "[1, 0]"),
            ("curve(x*y == 1).kind", "\"hyperbola\""),
        ],
        reading: Reading::Relations,
        run: |call| match call.count() {
            1 => Ok(Curve::from_equation(&call.get::<Equation>(0)?.0)?.into()),
            _ => {
                let whole = Curve::parametric(call.get::<Vec<Scalar>>(0)?, &call.get(1)?)?;
                let (lo, hi) = call.optional::<(Scalar, Scalar)>(2)?.unzip();
                Ok(whole.restricted(Extent::new(lo, hi)?)?.into())
            }
        },
    },
    Builtin {
        forms: &["at(S, t)"],
        doc: "The point of a curve at one value of its parameter.",
        examples: &[("at(curve([2cos(t), sin(t)], t), pi/3)", "[1, sqrt(3)/2]")],
        reading: Reading::Values,
        run: at,
    },
    Builtin {
        forms: &["implicit(S)"],
        doc: "The equation in x and y of a plane curve or a bisector, as a polynomial with \
              coprime integer coefficients and no repeated or extraneous factor. It has square \
              roots only if the equations of the shapes do.",
        examples: &[
            ("implicit(curve([t^2, t^3], t))", "x^3 - y^2"),
            ("implicit(bisector([0, 1], curve(y == -1)))", "x^2 - 4*y"),
        ],
        reading: Reading::Values,
        run: implicit,
    },
    Builtin {
        forms: &["segment(P, Q)"],
        doc: "The part of line(P, Q) for t from 0 to 1.",
        examples: &[("at(segment([0, 0], [4, 2]), 1/2)", "[2, 1]")],
        reading: Reading::Values,
        run: |call| Ok(Curve::segment(call.get(0)?, call.get(1)?)?.into()),
    },
    Builtin {
        forms: &["ray(P, direction)"],
        doc: "The points P + t*direction for t from 0 on.",
        examples: &[("ray([0, 1], [2, 0]).coords", "[2*t, 1]")],
        reading: Reading::Values,
        run: |call| Ok(Curve::ray(call.get(0)?, &call.get::<Vec<Scalar>>(1)?)?.into()),
    },
    Builtin {
        forms: &["bezier(points, weights=)"],
        doc: "The Bézier curve of the control points, for t from 0 to 1. With weights it is \
              rational.",
        examples: &[("bezier([[1, 0], [1, 1], [0, 1]], weights=[1, 1, 2]).kind", "\"circle\"")],
        reading: Reading::Values,
        run: |call| {
            let weights = call.keyword::<Vec<Scalar>>("weights")?;
            Ok(Curve::bezier(&call.get::<Vec<Point>>(0)?, weights.as_deref())?.into())
        },
    },
];

fn at(call: &mut Call) -> Outcome<Value> {
    if let Shape::Curve(curve) = call.get(0)?
        && let Some(given) = curve.parametrisation()
    {
        return Ok(given.at(&call.get(1)?)?.into());
    }
    Err(call.blame(0, Fault::new("expected a shape with a parametrisation")))
}

fn implicit(call: &mut Call) -> Outcome<Value> {
    match call.value(0) {
        Value::Bisector(b) => Ok(b.implicit()?.into()),
        Value::Shape(Shape::Curve(curve)) => Ok(curve.implicit()?.into()),
        other => {
            let fault = Fault::new(format!(
                "`S` of implicit: expected a shape or a bisector, found {}",
                other.describe()
            ));
            Err(call.blame(0, call.session.suggest_variable(fault, other)))
        }
    }
}
