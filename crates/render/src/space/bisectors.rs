//! Bisectors in space as meshes.

use super::shapes::{components, fill_zeros, parametrised_mesh};
use crate::names::numbered;
use equidist_bisector::{Bisector, bisector};
use equidist_mesh::Vector;
use equidist_mesh::{Bounds, Chart, Mesh, Part, Role, Sloped, mesh_zeros, trace_curve};
use equidist_scalar::Result;
use equidist_shapes::{Shape, SurfaceKind};
use equidist_trim::scan::{SpaceDistance, chart_of, scan_in_space};
use equidist_trim::view::{Landmarks, default_bounds};

/// Lengths below this part of the box's diagonal are rounding.
const ROUNDING: f64 = 1e-9;
/// A position of no special kind, at which a branch that is only a curve is traced.
const ANYWHERE: f64 = 0.1372;

/// One part for each branch, or else for each factor of the equation.
pub(super) fn algebraic(
    bisector: &Bisector,
    name: &str,
    bounds: &Bounds,
    tolerance: Option<f64>,
) -> Result<Vec<Part>> {
    let redone = with_standard_parameters(bisector)?;
    let (drawn, piece) = redone.as_ref().map_or((bisector, "branch"), |other| (other, "sheet"));
    let (branches, params) = (drawn.branches()?, drawn.params());
    let part =
        |piece, number, count| Part::new(numbered(name, piece, number, count), Role::Bisector);
    if branches.is_empty() {
        let factors = components(&bisector.implicit()?)?;
        let component = |(factor, number)| {
            fill_zeros(part("component", number, factors.len()), factor, bounds, tolerance)
        };
        return factors.chunks(1).zip(1..).map(component).collect();
    }
    let branch = |(coords, number): (&Vec<_>, usize)| {
        let chart = Chart::surface(coords, &params, bounds).centred();
        fill(part(piece, number, branches.len()), &chart, bounds, tolerance)
    };
    branches.iter().zip(1..).map(branch).collect()
}

/// The bisector anew from standard parametrisations, if a given one leaves out a part of its
/// quadric or torus, or covers it twice. The branches would do the same.
fn with_standard_parameters(given: &Bisector) -> Result<Option<Bisector>> {
    let replacement = |shape: &Shape| -> Result<Option<Shape>> {
        let Shape::Surface(surface) = shape else { return Ok(None) };
        let is_known = !matches!(surface.kind(), SurfaceKind::General | SurfaceKind::Cyclide);
        if !is_known || surface.standard()?.parametrization() == surface.parametrization() {
            return Ok(None);
        }
        let bounds = default_bounds(vec![Landmarks::of(shape)?], false)?;
        let coarse = Some(5.0 * bounds.tolerance(None)?);
        let covered = chart_of(surface, &bounds).map(|chart| chart.mesh(coarse)).transpose()?;
        let is_faithful = covered
            .zip(parametrised_mesh(surface, &bounds, coarse)?)
            .is_none_or(|(covered, whole)| (covered.area() / whole.area() - 1.0).abs() < 0.03);
        (!is_faithful).then(|| surface.standard().map(Shape::from)).transpose()
    };
    let [a, b] = [&given.shapes()[0], &given.shapes()[1]];
    match (replacement(a)?, replacement(b)?) {
        (None, None) => Ok(None),
        (first, second) => {
            bisector(first.as_ref().unwrap_or(a), second.as_ref().unwrap_or(b)).map(Some)
        }
    }
}

/// Gives `part` the image of a chart, which may be only a curve or a point, as the axis of a
/// cylinder is.
fn fill(part: Part, chart: &Chart<2>, bounds: &Bounds, tolerance: Option<f64>) -> Result<Part> {
    let mesh = chart.mesh(tolerance)?;
    if mesh.area() > ROUNDING * bounds.diagonal().powi(2) {
        return Ok(part.with_mesh(mesh));
    }
    let mut lines = trace_curve(|s| chart.at([s, ANYWHERE]), -0.5..=0.5, bounds, tolerance)?;
    lines.extend(trace_curve(|t| chart.at([ANYWHERE, t]), -0.5..=0.5, bounds, tolerance)?);
    let is_still = |line: &Vec<[f64; 3]>| {
        line.iter().all(|&point| {
            (Vector::from(point) - Vector::from(line[0])).norm()
                < 10.0 * ROUNDING * bounds.diagonal()
        })
    };
    Ok(match lines.iter().all(is_still) {
        true => part.with_dots(lines.first().map(|line| line[0]).into_iter().collect()),
        false => part.with_lines(lines.into_iter().filter(|line| !is_still(line)).collect()),
    })
}

/// Where the least distances to two shapes agree.
pub(super) fn trimmed(
    shapes: &[Shape],
    name: &str,
    bounds: &Bounds,
    tolerance: Option<f64>,
) -> Result<Part> {
    let (a, b) = (SpaceDistance::new(&shapes[0], bounds)?, SpaceDistance::new(&shapes[1], bounds)?);
    // With a signed distance, the two sheets through the shapes' intersection are meshed apart.
    let signs: &[f64] = if a.has_sides() || b.has_sides() { &[-1.0, 1.0] } else { &[-1.0] };
    let (mut mesh, noise) = (Mesh::default(), ROUNDING * bounds.diagonal());
    for sign in signs {
        // Where a whole region is equidistant, rounding must not decide the sign.
        let function = |point| a.signed(point) + sign * b.signed(point) - noise;
        mesh.append(&mesh_zeros(&Sloped { function, slope: 2.0 }, bounds, tolerance)?);
    }
    let part = Part::new(name, Role::Bisector);
    if !mesh.is_empty() {
        return Ok(part.with_mesh(mesh));
    }
    // The distances may still meet without changing places, as above a point on a plane.
    let found = scan_in_space(&shapes[0], &shapes[1], bounds, bounds.diagonal() / 1e6, None)?;
    Ok(part.with_dots(found.points().to_vec()))
}
