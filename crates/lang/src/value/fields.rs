//! The fields of values, as in `b.branches`.

use super::Value;
use crate::fault::{Fault, FaultKind, Outcome};
use equidist::{Assumptions, CurveKind, Scalar, Shape, Surface, SurfaceKind};

/// A field's name, and how to compute it.
pub(crate) type Field<'a> = (&'static str, Box<dyn Fn() -> Outcome<Value> + 'a>);

pub(crate) fn field<'a, T: Into<Value>>(
    name: &'static str,
    compute: impl Fn() -> equidist::Result<T> + 'a,
) -> Field<'a> {
    (name, Box::new(move || Ok(compute()?.into())))
}

/// A field that needs no computing.
fn stored<'a, T: Clone + Into<Value>>(name: &'static str, value: &'a T) -> Field<'a> {
    field(name, || Ok(value.clone()))
}

fn fields(value: &Value) -> Vec<Field<'_>> {
    match value {
        Value::Shape(shape) => shape_fields(shape),
        Value::RadicalCurve(coords, t) => vec![
            field("kind", || Ok("curve")),
            field("coords", || Ok(&coords[..])),
            field("params", || Ok(vec![t.clone()])),
        ],
        Value::Object(instance) => instance.object.fields(),
        Value::Range(lo, hi) => {
            vec![field("lo", || Ok(lo.clone())), field("hi", || Ok(hi.clone()))]
        }
        _ => Vec::new(),
    }
}

fn shape_fields(shape: &Shape) -> Vec<Field<'_>> {
    let mut fields = vec![field("kind", || Ok(shape.kind_name()))];
    if let Shape::Surface(surface) = shape {
        fields.extend(surface_fields(surface));
    }
    let Shape::Curve(curve) = shape else { return fields };
    if let Some(given) = curve.parametrization() {
        fields.push(field("coords", || Ok(given.coords())));
        fields.push(field("params", || Ok(vec![given.param().clone()])));
    }
    match curve.kind() {
        CurveKind::Circle { center, radius, .. } => {
            fields.push(field("center", || Ok(center.clone())));
            fields.push(field("radius", || unsigned(radius)));
        }
        CurveKind::SpaceCircle { center, radius, normal, .. } => {
            fields.extend([
                stored("center", center),
                field("radius", || unsigned(radius)),
                stored("normal", normal),
            ]);
        }
        CurveKind::Line { direction, .. } => {
            fields.push(field("direction", || Ok(direction.clone())));
            if let [x, y] = &direction[..] {
                fields.push(field("normal", move || Ok(vec![-y, x.clone()])));
            }
        }
        _ => {
            fields.extend(curve.center().map(|center| field("center", move || Ok(center.clone()))))
        }
    }
    fields
}

fn surface_fields(surface: &Surface) -> Vec<Field<'_>> {
    let mut fields = match surface.kind() {
        SurfaceKind::Plane { point, normal, .. } => {
            vec![stored("point", point), stored("normal", normal)]
        }
        SurfaceKind::Sphere { center, radius, .. } => {
            vec![stored("center", center), stored("radius", radius)]
        }
        SurfaceKind::Cylinder { point, direction, radius, .. } => {
            vec![
                stored("point", point),
                stored("direction", direction),
                field("radius", || unsigned(radius)),
            ]
        }
        SurfaceKind::Cone { apex, direction, slope, .. } => {
            vec![
                stored("apex", apex),
                stored("direction", direction),
                field("slope", || slope.abs()),
            ]
        }
        SurfaceKind::Torus { axis, major, minor, .. } => {
            vec![
                stored("axis", axis),
                field("major_radius", || major.abs()),
                field("minor_radius", || minor.abs()),
            ]
        }
        _ => Vec::new(),
    };
    if let Some(center) =
        surface.center().filter(|_| fields.iter().all(|field| field.0 != "center"))
    {
        fields.push(field("center", move || Ok(center.clone())));
    }
    if let Some((coords, params)) = surface.parametrization() {
        fields.extend([field("coords", move || Ok(coords)), field("params", move || Ok(params))]);
    }
    fields
}

pub(crate) fn names(value: &Value) -> Vec<&'static str> {
    fields(value).into_iter().map(|field| field.0).collect()
}

pub(crate) fn get(value: &Value, name: &str) -> Outcome<Value> {
    if let Some((_, compute)) = fields(value).into_iter().find(|field| field.0 == name) {
        return compute();
    }
    let known = names(value);
    let listing = (!known.is_empty()).then(|| format!("its fields are {}", known.join(", ")));
    Err(Fault::new(format!("unknown field `{name}` of {}", value.describe()))
        .of_kind(FaultKind::Field)
        .suggest(name, known)
        .advise(listing))
}

/// A radius without its sign. Wherever it is real, what stands under its roots is not negative.
fn unsigned(radius: &Scalar) -> equidist::Result<Scalar> {
    Assumptions::real_domain([radius]).simplify(&radius.abs()?)
}
