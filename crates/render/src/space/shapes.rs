//! Points, curves and surfaces as dots, polylines and meshes.

use super::quadric;
use equidist_mesh::vector::{self, Vector};
use equidist_mesh::{Bounds, Mesh, Part, clip_line, mesh_equation, mesh_parametric, trace_curve};
use equidist_scalar::{Error, Result, Scalar};
use equidist_scan::{PrincipalForm, Straight, chart_of, curve_chart, to_vector};
use equidist_shapes::{Curve, Shape, Surface, SurfaceKind, space_coordinates};
use std::f64::consts::TAU;

/// An equation with more terms is not factored.
const MAX_FACTORED_TERMS: usize = 2000;

/// Gives `part` what there is of the shape in the box.
pub(super) fn fill(
    part: Part,
    shape: &Shape,
    bounds: &Bounds,
    tolerance: Option<f64>,
) -> Result<Part> {
    Ok(match shape {
        Shape::Curve(curve) => part.with_lines(curve_lines(curve, bounds, tolerance)?),
        Shape::Surface(surface) => part.with_mesh(surface_mesh(surface, bounds, tolerance)?),
        point => part.with_dots(vec![to_vector(point.formulas())?]).clipped(bounds),
    })
}

fn curve_lines(curve: &Curve, bounds: &Bounds, tolerance: Option<f64>) -> Result<Vec<Vec<Vector>>> {
    if let Some(line) = Straight::of(curve)? {
        let ends =
            [-1.0, 1.0].map(|side| line.point_near(bounds.center(), side * bounds.diagonal()));
        return Ok(clip_line(&ends, bounds));
    }
    let (chart, ranges) = curve_chart(curve, bounds)?;
    let trace = |range| trace_curve(|s| chart.at([s]), range, bounds, tolerance);
    Ok(ranges.into_iter().map(trace).collect::<Result<Vec<_>>>()?.concat())
}

/// A map from coordinates across and along `axis` to space.
pub(super) fn about_axis(origin: Vector, axis: Vector) -> impl Fn(Vector) -> Vector + Sync {
    let frame = vector::frame(axis);
    move |coords| (0..3).fold(origin, |point, i| vector::step(point, coords[i], frame[i]))
}

fn surface_mesh(surface: &Surface, bounds: &Bounds, tolerance: Option<f64>) -> Result<Mesh> {
    match surface.kind() {
        SurfaceKind::Plane { point, normal, .. } => {
            let (normal, middle) = (vector::unit(to_vector(normal)?), bounds.center());
            let height = vector::dot(vector::sub(to_vector(point.coords())?, middle), normal);
            let place = about_axis(vector::step(middle, height, normal), normal);
            let reach = 0.51 * bounds.diagonal();
            let ranges = [-reach..=reach, -reach..=reach];
            mesh_parametric(|s, t| place([s, t, 0.0]), ranges, bounds, tolerance)
        }
        SurfaceKind::Torus { center, axis, major, minor, .. } => {
            let place = about_axis(to_vector(center.coords())?, to_vector(axis)?);
            let (major, minor) = (major.to_f64()?, minor.to_f64()?);
            let map = |s: f64, t: f64| {
                let radius = major + minor * t.cos();
                place([radius * s.cos(), radius * s.sin(), minor * t.sin()])
            };
            mesh_parametric(map, [0.0..=TAU, 0.0..=TAU], bounds, tolerance)
        }
        kind if kind.is_plane_or_quadric() => {
            quadric::mesh(&PrincipalForm::new(&surface.implicit()?)?, bounds, tolerance)
        }
        _ => match chart_of(surface, bounds) {
            Some(chart) => chart.mesh(tolerance),
            None => {
                let mut whole = Mesh::default();
                let components = component_meshes(&surface.implicit()?, bounds, tolerance)?;
                components.iter().for_each(|mesh| whole.append(mesh));
                Ok(whole)
            }
        },
    }
}

/// One mesh for each factor of an equation, so that they cross cleanly.
pub(super) fn component_meshes(
    equation: &Scalar,
    bounds: &Bounds,
    tolerance: Option<f64>,
) -> Result<Vec<Mesh>> {
    let axes = space_coordinates();
    let factors = match equation.to_poly(&axes) {
        Some(_) if equation.size() <= MAX_FACTORED_TERMS => equation.factors()?,
        _ => vec![(equation.clone(), 1)],
    };
    let mesh = |(factor, _): &(Scalar, u32)| {
        match (factor.degree_in(&axes)? <= 4).then(|| Surface::from_equation(factor)) {
            Some(Ok(known)) if !matches!(known.kind(), SurfaceKind::General) => {
                surface_mesh(&known, bounds, tolerance)
            }
            // A quadric whose real points make no surface.
            Some(Err(Error::Invalid(_))) => Ok(Mesh::default()),
            _ => mesh_equation(factor, &axes, bounds, tolerance),
        }
    };
    factors.iter().map(mesh).collect()
}
