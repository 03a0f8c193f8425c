//! What the general built-ins mean for cyclides, blends, patches and triangles.

use super::bezier::{patches_of, tolerance, within};
use super::spheres::spheres_of;
use super::{allow_keywords, space_point};
use crate::arguments::{Call, FromValue};
use crate::builtins::{Builtin, Overload, Reading};
use crate::fault::{Fault, Outcome};
use crate::object::Object;
use crate::value::Value;
use equidist::cyclides::{
    BezierArc, BezierPatch, Blend, Canal, Cyclide, DoubleBlend, Family, Grid, Patch, StepFile,
    Triangle,
};
use equidist::{Curve, Point, Scalar, Shape};
use std::sync::Arc;

pub(in crate::builtins) const OVERLOADS: &[Overload] = &[
    Overload {
        applies: |values| first(values, |v| has_two_parameters(v) || has_one_parameter(v)),
        builtin: Builtin {
            forms: &["at(D, theta, psi)", "at(K, t)"],
            doc: "The point of a cyclide or a patch at two angles, of a Bézier patch at two \
                  parameters from 0 to 1, of a triangle at two that add up to at most 1, or of a \
                  Bézier arc. For a canal or a family, the sphere at t.",
            examples: &[("at(cyclide(5, 3, 4), pi/2, pi/2)", "[12/5, 4, -16/5]")],
            reading: Reading::Values,
            run: at,
        },
    },
    Overload {
        applies: |values| {
            first(values, |v| has_two_parameters(v) || is::<Canal>(v) || is::<Family>(v))
        },
        builtin: Builtin {
            forms: &["implicit(D)"],
            doc: "The equation of a cyclide or a canal, or of the whole surface that a blend, a \
                  patch or a triangle lies on.",
            examples: &[("degree(implicit(cyclide(a, c, mu)), [x, y, z])", "4")],
            reading: Reading::Values,
            run: implicit,
        },
    },
    Overload {
        applies: |values| first(values, |v| is::<Cyclide>(v) || is_part(v)),
        builtin: Builtin {
            forms: &["contains(D, P)"],
            doc: "Whether a point lies on a cyclide, a blend, a patch or a triangle, exactly.",
            examples: &[("contains(cyclide(5, 3, 4), [6, 0, 0])", "true")],
            reading: Reading::Values,
            run: contains,
        },
    },
    Overload {
        applies: |values| values.iter().any(|v| is_part(v)),
        builtin: Builtin {
            forms: &["intersect(ray, p)"],
            doc: "The points where a ray or another curve meets a patch, a blend or a triangle: \
                  exact, each once, in order along the curve.",
            examples: &[(
                "intersect(ray([9, 0, 0], [-1, 0, 0]), patch(torus(5, 3), -1..1, 0..2pi))",
                "[[8, 0, 0], [2, 0, 0]]",
            )],
            reading: Reading::Values,
            run: intersect,
        },
    },
    Overload {
        applies: |values| {
            first(values, |v| {
                let is_net = is::<BezierPatch>(v) || Grid::<Point>::from_value(v).is_some();
                is_net || is::<Cyclide>(v) || is::<Blend>(v) || is::<DoubleBlend>(v)
            })
        },
        builtin: Builtin {
            forms: &["check(B, tolerance=)"],
            doc: "For a blend or a cyclide, proves contact and equal normals along the circles, \
                  and confirms them numerically. For a Bézier patch or its control points, tells \
                  which of the conditions PG1 to PG4 hold, exactly or within a tolerance.",
            examples: &[("check(blend(canal([0, 0, t], 1, t), 2, plane(-z == 0))).ok", "true")],
            reading: Reading::Relations,
            run: check,
        },
    },
    Overload {
        applies: |values| first(values, |v| is::<Cyclide>(v) || is::<Canal>(v) || is::<Blend>(v)),
        builtin: Builtin {
            forms: &["subs(D, ...=)"],
            doc: "The cyclide, the canal or the blend with values for its symbols.",
            examples: &[("subs(cyclide(5, 3, mu), mu=2).kind", "\"horned\"")],
            reading: Reading::Values,
            run: subs,
        },
    },
    Overload {
        applies: |values| first(values, is_step_name),
        builtin: Builtin {
            forms: &["export(file, p, ...)"],
            doc: "To a .step or .stp file, writes patches, blends, Bézier patches, tori and \
                  cyclides as rational B-spline faces for CAD systems.",
            examples: &[("export(\"ring.step\", cyclide(5, 3, 4))", "")],
            reading: Reading::Values,
            run: export_step,
        },
    },
];

fn first(values: &[&Value], test: impl Fn(&Value) -> bool) -> bool {
    values.first().is_some_and(|value| test(value))
}

fn is<T: Object>(value: &Value) -> bool {
    value.as_object::<T>().is_some()
}

/// Whether it is a piece of a surface.
fn is_part(v: &Value) -> bool {
    is::<Patch>(v)
        || is::<Blend>(v)
        || is::<DoubleBlend>(v)
        || is::<Triangle>(v)
        || is::<BezierPatch>(v)
}

fn has_two_parameters(value: &Value) -> bool {
    carrier(value).is_some() || is::<BezierPatch>(value)
}

fn has_one_parameter(value: &Value) -> bool {
    is::<Canal>(value) || is::<Family>(value) || is::<BezierArc>(value)
}

fn is_step_name(value: &Value) -> bool {
    let Value::String(name) = value else { return false };
    [".step", ".stp"].iter().any(|ending| name.to_lowercase().ends_with(ending))
}

/// The cyclide that a value is, or lies on.
fn carrier(value: &Value) -> Option<&Cyclide> {
    (value.as_object())
        .or(value.as_object().map(Patch::cyclide))
        .or(value.as_object().map(Blend::cyclide))
        .or(value.as_object().map(Triangle::surface))
}

fn at(call: &mut Call) -> Outcome<Value> {
    let (value, parameters) = (call.value(0), call.rest::<Scalar>(1)?);
    let found = match &parameters[..] {
        [t] => (value.as_object::<BezierArc>().map(|arc| arc.at(t).map(Shape::from)))
            .or_else(|| spheres_of(value).map(|canal| canal?.sphere_at(t)?.to_shape())),
        [u, v] => (value.as_object::<Triangle>().map(|triangle| triangle.at(u, v)))
            .or_else(|| value.as_object::<BezierPatch>().map(|patch| patch.at(u, v)))
            .or_else(|| carrier(value).map(|cyclide| cyclide.at(u, v)))
            .map(|point| point.map(Shape::from)),
        _ => None,
    };
    let count = if has_one_parameter(value) { "one parameter" } else { "two parameters" };
    Ok(found
        .ok_or_else(|| Fault::new(format!("expected {count} for {}", value.describe())))??
        .into())
}

fn implicit(call: &mut Call) -> Outcome<Value> {
    let value = call.value(0);
    let equation =
        match (carrier(value).or(value.as_object().map(Family::cyclide)), value.as_object()) {
            (Some(cyclide), _) => cyclide.implicit(),
            (_, Some(canal)) => Canal::implicit(canal),
            _ => call.get::<BezierPatch>(0)?.to_surface()?.implicit(),
        };
    Ok(equation?.into())
}

/// The cyclide patches that an argument is exactly.
fn exact_patches(call: &Call, index: usize) -> Outcome<Vec<Patch>> {
    if let Some(patches) = patches_of(call.value(index)) {
        return Ok(patches?);
    }
    let given: BezierPatch = call.get(index)?;
    Ok(vec![BezierPatch::new(&given.points(), given.weights().clone())?.to_patch()?])
}

fn contains(call: &mut Call) -> Outcome<Value> {
    let (value, point) = (call.value(0), space_point(call, 1)?);
    let found = match (value.as_object::<Cyclide>(), value.as_object::<Triangle>()) {
        (Some(cyclide), _) => cyclide.contains(&point),
        (_, Some(triangle)) => triangle.contains(&point),
        _ => exact_patches(call, 0)?.iter().try_fold(false, |is, p| Ok(is || p.contains(&point)?)),
    };
    Ok(found?.into())
}

fn intersect(call: &mut Call) -> Outcome<Value> {
    let index = usize::from(!is_part(call.value(0)));
    let curve: Curve = call.get(1 - index)?;
    let value = call.value(index);
    let points = match (value.as_object::<Triangle>(), value.as_object::<DoubleBlend>()) {
        (Some(triangle), _) => triangle.intersect(&curve),
        (_, Some(blend)) => blend.intersect(&curve),
        _ => exact_patches(call, index)?[0].intersect(&curve),
    };
    Ok(points?.into())
}

fn check(call: &mut Call) -> Outcome<Value> {
    let value = call.value(0);
    if let Some(patch) = value.as_object::<BezierPatch>() {
        return Ok(within(patch.clone(), call)?.check()?.into());
    } else if let Some(points) = Grid::from_value(value) {
        return Ok(BezierPatch::check_points(&points, tolerance(call)?)?.into());
    }
    allow_keywords(call, &[])?;
    let report = match (value.as_object::<Blend>(), value.as_object::<DoubleBlend>()) {
        (Some(blend), _) => blend.check(),
        (_, Some(blend)) => blend.check(),
        _ => call.get::<Cyclide>(0)?.check(),
    };
    Ok(report?.into())
}

fn subs(call: &mut Call) -> Outcome<Value> {
    let values = call.substitutions()?;
    Ok(match (call.value(0).as_object::<Canal>(), call.value(0).as_object::<Blend>()) {
        (Some(canal), _) => canal.subs(&values)?.into(),
        (_, Some(blend)) => blend.subs(&values)?.into(),
        _ => call.get::<Cyclide>(0)?.subs(&values)?.into(),
    })
}

fn export_step(call: &mut Call) -> Outcome<Value> {
    let mut file = StepFile::new();
    for index in 1..call.count() {
        let value = call.value(index);
        let items = Vec::from_value(value).unwrap_or_else(|| vec![value.clone()]);
        for item in items {
            add_to_step(&mut file, &item, call).map_err(|fault| call.blame(index, fault))?;
        }
    }
    Ok(file.save(&*call.get::<Arc<str>>(0)?)?.into())
}

fn add_to_step(file: &mut StepFile, value: &Value, call: &Call) -> Outcome<()> {
    if let Some(patch) = value.as_object() {
        return Ok(file.add_bezier(patch)?);
    }
    let whole = |cyclide: &Cyclide| Patch::whole(cyclide).map(|patch| vec![patch]);
    let patches = match patches_of(value).or_else(|| value.as_object().map(whole)) {
        Some(patches) => patches?,
        None => match Shape::from_value(value) {
            Some(Shape::Surface(surface)) => {
                whole(&Cyclide::from_surface(&surface, &call.session.assumptions)?)?
            }
            _ => {
                let advice =
                    is::<Triangle>(value).then(|| "export it as .obj, .stl or .ply".into());
                let found = value.describe();
                return Err(Fault::new(format!(
                    "expected a patch, a blend or a cyclide for a STEP file, found {found}"
                ))
                .advise(advice));
            }
        },
    };
    Ok(patches.iter().try_for_each(|patch| file.add_patch(patch))?)
}
