//! Polylines for the curve in which algebraic surfaces cross.
//!
//! The first surface is meshed by marching cubes, whose triangles are small even where it is flat.
//! The second equation changes its sign along some of their edges, and Newton's method takes each
//! such place onto both surfaces. The cost is that of the mesh.

use crate::mesh::sides;
use crate::vector::{self, Vector};
use crate::{Bounds, FastFormulas, LocalEquation, chains, clip_line, mesh_equation};
use equidist_arith::budget;
use equidist_scalar::{Result, Scalar, Symbol};
use std::collections::HashMap;

const NEWTON_STEPS: usize = 6;
/// Newton's method may move a point by this part of the box's diagonal. Near a point where the
/// surfaces touch it would go further, and the point stays where the mesh has it.
const REACH: f64 = 0.01;

/// The curves within the box on which two or more square-free polynomials in three `axes` vanish.
/// The first two must cross there, and not only touch.
pub fn trace_crossing(
    equations: &[Scalar],
    axes: &[Symbol; 3],
    bounds: &Bounds,
    tolerance: Option<f64>,
) -> Result<Vec<Vec<[f64; 3]>>> {
    let mesh = mesh_equation(&equations[0], axes, bounds, tolerance)?;
    let fields = equations.iter().map(|equation| Field::new(equation, axes, bounds));
    let fields = fields.collect::<Result<Vec<_>>>()?;
    let values = budget::par_map(mesh.vertices(), |&vertex| fields[1].at(vertex.into()).0);

    let (mut points, mut numbers, mut links) = (Vec::new(), HashMap::new(), Vec::new());
    for &triangle in mesh.triangles() {
        let is_crossed = |[a, b]: &[usize; 2]| (values[*a] < 0.0) != (values[*b] < 0.0);
        let ends = sides(triangle).into_iter().filter(is_crossed).map(|[a, b]| {
            *numbers.entry([a.min(b), a.max(b)]).or_insert_with(|| {
                let share = values[a] / (values[a] - values[b]);
                points.push(vector::between(mesh.point(a), mesh.point(b), share));
                points.len() - 1
            })
        });
        links.extend(<[usize; 2]>::try_from(Vec::from_iter(ends)));
    }
    let reach = REACH * bounds.diagonal();
    let points = budget::par_map(&points, |&point| onto_both(point, &fields[0], &fields[1], reach));
    let tolerance = bounds.tolerance(tolerance)?;
    let is_on_the_rest = |&index: &usize| {
        let mut rest = fields[2..].iter().map(|field| field.at(points[index]));
        rest.all(|(value, slope)| value.abs() <= tolerance * slope.norm())
    };
    links.retain(|link| link.iter().all(is_on_the_rest));
    let line = |chain: Vec<usize>| Vec::from_iter(chain.into_iter().map(|i| points[i].into()));
    Ok(chains(points.len(), links).into_iter().flat_map(|c| clip_line(&line(c), bounds)).collect())
}

/// A polynomial and its gradient in doubles.
struct Field {
    local: LocalEquation,
    formulas: FastFormulas<4>,
}

impl Field {
    fn new(equation: &Scalar, axes: &[Symbol; 3], bounds: &Bounds) -> Result<Self> {
        let local = LocalEquation::new(equation, axes, bounds)?;
        let [x, y, z] = axes.each_ref().map(|axis| local.polynomial.diff(axis));
        Ok(Self {
            formulas: FastFormulas::new([local.polynomial.clone(), x?, y?, z?], axes),
            local,
        })
    }

    fn at(&self, point: Vector) -> (f64, Vector) {
        let allowed = |values: [f64; 4]| 1e-7 * values.iter().map(|v| v.abs()).sum::<f64>();
        let [value, x, y, z] = self.formulas.at(self.local.inward(point).as_slice(), allowed);
        (value, Vector::new(x, y, z) / self.local.unit)
    }
}

fn onto_both(start: Vector, first: &Field, second: &Field, reach: f64) -> Vector {
    let mut point = start;
    for _ in 0..NEWTON_STEPS {
        let ((f, df), (g, dg)) = (first.at(point), second.at(point));
        // The shortest step to the line in which the two linearised equations hold.
        let tangent = df.cross(&dg);
        point -= (f * dg - g * df).cross(&tangent) / tangent.norm_squared();
        if !vector::is_finite(point) || (point - start).norm() > reach {
            return start;
        }
    }
    point
}
