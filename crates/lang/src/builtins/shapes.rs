//! Built-ins that make and query shapes.

use crate::call::{Builtin, Call, Reading};
use crate::fault::Outcome;
use crate::value::{Equation, Field, FromValue, Line, Object, Printed, Value, field};
use equidist::{
    CommonCurve, Curve, Drawable, Error, Extent, Notation, Point, Scalar, Shape, Spline, Surface,
    SurfaceKind, Symbol,
};

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["line(P, Q)"],
        doc: "The line through two points, with the parametrisation P + t*(Q - P).",
        examples: &[("implicit(line([0, 1], [2, 2]))", "x - 2*y + 2")],
        reading: Reading::Values,
        run: |call| Ok(Curve::line(call.get(0)?, call.get(1)?)?.into()),
    },
    Builtin {
        forms: &["circle(C, r)", "circle(C, r, normal)"],
        doc: "The circle about C, with the parametrisation C + r*[1 - t^2, 2t]/(1 + t^2). In space \
              it lies across the normal. Fields: center, radius, normal.",
        examples: &[("implicit(circle([1, 0], 2))", "x^2 + y^2 - 2*x - 3")],
        reading: Reading::Values,
        run: |call| {
            let (center, radius) = (call.get(0)?, call.get::<Scalar>(1)?);
            let circle = match call.optional::<Vec<Scalar>>(2)? {
                Some(normal) => Curve::circle_in_space(center, radius, &normal),
                None => Curve::circle(center, radius),
            };
            Ok(circle?.into())
        },
    },
    Builtin {
        forms: &["ellipse(C, semi_axes)"],
        doc: "The ellipse about C with the semi-axes [a, b] along x and y, with the \
              parametrisation C + [a*(1 - t^2), 2b*t]/(1 + t^2). Fields: center, coords, params.",
        examples: &[("implicit(ellipse([0, 0], [2, 1]))", "x^2 + 4*y^2 - 4")],
        reading: Reading::Values,
        run: |call| {
            let (center, [a, b]) = (call.get(0)?, call.get::<[Scalar; 2]>(1)?);
            Ok(Curve::ellipse(center, a, b)?.into())
        },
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
        run: curve,
    },
    Builtin {
        forms: &["at(S, t)", "at(S, u, v)"],
        doc: "The point of a curve or a surface at values of its parameters; of a cyclide or a \
              patch at two angles; of a Bézier patch at two parameters from 0 to 1; of a triangle \
              at two that add up to at most 1. For a canal or a family, the sphere at t. \
              A torus takes rational parameters and no angles: u and v are the tangents of half \
              the angles around the tube and around the axis. at(cyclide(T), theta, psi) takes \
              angles.",
        examples: &[
            ("at(curve([2cos(t), sin(t)], t), pi/3)", "[1, sqrt(3)/2]"),
            ("at(cyclide(5, 3, 4), pi/2, pi/2)", "[12/5, 4, -16/5]"),
        ],
        reading: Reading::Shapes,
        run: at,
    },
    Builtin {
        forms: &["implicit(S)"],
        doc: "The equation of a plane curve, a bisector or a surface, as a polynomial in x, y and \
              z with coprime integer coefficients and no repeated or extraneous factor; a list of \
              them for a space curve. It has square roots only if the equations of the shapes do. \
              For a blend, a patch or a triangle it is that of the whole surface. For what shape \
              gave, even if that is imaginary, it may be a list with the linear equations first.",
        examples: &[
            ("implicit(curve([t^2, t^3], t))", "x^3 - y^2"),
            ("implicit(bisector([0, 1], curve(y == -1)))", "x^2 - 4*y"),
            ("degree(implicit(cyclide(a, c, mu)), [x, y, z])", "4"),
            (
                "implicit(shape(meet(embed(qcga, surface(x*y == z)), embed(qcga, plane(z == 1)))))",
                "[z - 1, x*y - 1]",
            ),
        ],
        reading: Reading::Shapes,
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
    Builtin {
        forms: &["spline(points, degree=, knots=, weights=)"],
        doc: "The NURBS curve of the control points, as a list of Bézier pieces, each for t from 0 \
              to 1. By default it is cubic, has even knots, and runs from the first point to the \
              last. n points need n + degree + 1 knots.",
        examples: &[(
            "[at(piece, 1) for piece in spline([[0, 0], [2, 2], [4, 2], [6, 0]], degree=2)]",
            "[[3, 2], [6, 0]]",
        )],
        reading: Reading::Values,
        run: spline,
    },
    Builtin {
        forms: &["intersect(A, B)"],
        doc: "The real points where a curve meets a curve, a surface, a patch, a blend or a \
              triangle: exact, each once, in the order of the curve's parameter. Two surfaces, and \
              curves that overlap, give their common curves and then any further points. \
              Where the curve of two surfaces has no rational parametrisation, the list holds one \
              common curve, which has equations and can be drawn.",
        examples: &[
            ("intersect(circle([0, 0], 2), ray([1, 0], [0, 1]))", "[[1, sqrt(3)]]"),
            (
                "intersect(ray([9, 0, 0], [-1, 0, 0]), patch(torus(5, 3), -1..1, 0..2pi))",
                "[[8, 0, 0], [2, 0, 0]]",
            ),
            ("intersect(sphere([0, 0, 0], 5), plane(z == 3))", "[circle([0, 0, 3], 4, [0, 0, 1])]"),
        ],
        reading: Reading::Shapes,
        run: intersect,
    },
];

fn curve(call: &mut Call) -> Outcome<Value> {
    if call.count() == 1 {
        return Ok(Curve::from_equation(&call.get::<Equation>(0)?.0)?.into());
    }
    let (coords, t): (Vec<Scalar>, Symbol) = (call.get(0)?, call.get(1)?);
    if call.count() == 2
        && matches!(coords.len(), 2 | 3)
        && coords.iter().any(|c| c.has_root_of(&t))
    {
        return Ok(Value::RadicalCurve(coords.into(), t));
    }
    let (lo, hi) = call.optional::<(Scalar, Scalar)>(2)?.unzip();
    Ok(Curve::parametric(coords, &t)?.restricted(Extent::new(lo, hi)?)?.into())
}

fn spline(call: &mut Call) -> Outcome<Value> {
    let mut spline = Spline::new(&call.get::<Vec<Point>>(0)?);
    if let Some(degree) = call.keyword::<u32>("degree")? {
        spline = spline.degree(degree as usize);
    }
    if let Some(knots) = call.keyword::<Vec<Scalar>>("knots")? {
        spline = spline.knots(&knots);
    }
    if let Some(weights) = call.keyword::<Vec<Scalar>>("weights")? {
        spline = spline.weights(&weights);
    }
    Ok(spline.pieces()?.into())
}

const RATIONAL_TORUS: &str = "the parameters of a torus are the tangents of half angles, so a \
                              multiple of pi is no angle here; at(cyclide(T), theta, psi) takes \
                              angles";

/// Whether a multiple of pi is given for a rational parameter of a torus.
fn mistakes_angles(surface: &Surface, values: &[Scalar]) -> bool {
    let (SurfaceKind::Torus { .. }, Some((coords, params))) =
        (surface.kind(), surface.parametrization())
    else {
        return false;
    };
    params.iter().zip(values).any(|(param, value)| {
        let is_multiple = !value.is_zero() && (value / Scalar::pi()).to_rational().is_some();
        is_multiple && coords.iter().all(|c| c.is_rational_in(param))
    })
}

fn at(call: &mut Call) -> Outcome<Value> {
    let values: Vec<Scalar> = call.rest(1)?;
    if let Some(found) = call.value(0).object().and_then(|object| object.evaluated_at(&values)) {
        return Ok(found?);
    }
    let shape = Shape::from_value(call.value(0)).map_or_else(|| call.value(0).clone(), Value::from);
    let point = match (&shape, &values[..]) {
        (Value::Shape(Shape::Curve(curve)), [t]) if curve.parametrization().is_some() => {
            curve.at(t)
        }
        (Value::RadicalCurve(coords, param), [t]) => {
            Point::new(coords.iter().cloned())?.subs(&[(param.clone(), t.clone())])
        }
        (Value::Shape(Shape::Surface(surface)), [u, v]) => {
            if mistakes_angles(surface, &values) {
                call.environment.warnings.insert(RATIONAL_TORUS.into());
            }
            surface.at(u, v)
        }
        (_, [_]) => return Err(call.unexpected(0, "a curve with a parameter")),
        _ => return Err(call.unexpected(0, "a surface")),
    };
    Ok(point?.into())
}

fn implicit(call: &mut Call) -> Outcome<Value> {
    if let Some(equation) = call.value(0).object().and_then(Object::implicit_form) {
        return Ok(equation?);
    }
    let for_dimension = |dimension, mut equations: Vec<Scalar>| {
        if dimension == 2 { equations.remove(0).into() } else { equations.into() }
    };
    let shape = Shape::from_value(call.value(0)).map(Value::from);
    match shape.as_ref().unwrap_or(call.value(0)) {
        Value::Shape(Shape::Curve(curve)) => {
            Ok(for_dimension(curve.dimension(), curve.equations()?))
        }
        Value::Shape(Shape::Surface(surface)) => Ok(surface.implicit()?.into()),
        Value::RadicalCurve(coords, t) => {
            Ok(for_dimension(coords.len(), equidist::implicitize(coords, std::slice::from_ref(t))?))
        }
        _ => Err(call.unexpected(0, "a shape or a bisector")),
    }
}

fn intersect(call: &mut Call) -> Outcome<Value> {
    for (own, other) in [(0, 1), (1, 0)] {
        if let Some(piece) = call.value(own).object().and_then(Object::as_surface_piece) {
            return Ok(piece.met_by(&call.get(other)?)?.into());
        }
    }
    let (a, b): (Shape, Shape) = (call.get(0)?, call.get(1)?);
    match (equidist::common_parts(&a, &b), &a, &b) {
        (Err(Error::Unsupported(_)), Shape::Surface(first), Shape::Surface(second))
            if equidist_shapes::share_a_curve(&a, &b)? =>
        {
            Ok(vec![CommonCurve::new(&[first.implicit()?, second.implicit()?])?].into())
        }
        (parts, ..) => Ok(parts?.into()),
    }
}

impl Object for CommonCurve {
    fn noun() -> &'static str {
        "common curve"
    }

    fn description(&self) -> Option<String> {
        Some("a curve in space without a rational parametrisation".into())
    }

    fn fields(&self) -> Vec<Field<'_>> {
        vec![field("kind", || Ok(Self::noun())), field("equations", || Ok(self.equations()))]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        let text = format!("common curve of {:?}", self.equations());
        Ok(Printed::Report(vec![Line::Prose(text)]))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(Drawable::model(self.clone()))
    }

    fn implicit_form(&self) -> Option<equidist::Result<Value>> {
        Some(Ok(self.equations().into()))
    }

    fn holds_point(&self, point: &Point) -> Option<equidist::Result<bool>> {
        Some(self.contains(point))
    }
}
