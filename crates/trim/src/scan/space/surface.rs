//! Distances to general surfaces: a mesh shows the hollows, and Newton's method finds their depth.

use super::forms::{chart_of, region_of_nearest};
use super::tree::{Foot, Tree};
use equidist_mesh::{
    Bounds, Chart, Descent, FastFormulas, LocalEquation, PlaneVector, Vector, mesh_equation,
    parametric_triangles,
};
use equidist_scalar::{Result, Scalar};
use equidist_shapes::{Surface, space_coordinates};
use nalgebra::{Matrix2, Matrix4};

/// Newton's method starts from at most this many places.
const STARTS: usize = 4;
const STEPS: usize = 16;
const DESCENT: Descent = Descent { steps: STEPS, trials: 12 };
/// Derivatives are differences over this part of a triangle.
const DIFFERENCE: f64 = 1e-3;
/// An equation's mesh is coarser than a picture's by this factor.
const COARSENESS: f64 = 3.0;

#[derive(Clone, Debug)]
pub(super) struct SampledSurface {
    tree: Tree,
    /// How far the triangles stray.
    tolerance: f64,
    form: Form,
}

#[derive(Clone, Debug)]
enum Form {
    /// With the positions of each triangle's corners.
    Chart(Box<Chart<2>>, Vec<[[f64; 2]; 3]>),
    /// With the value, the gradient and the rows of the Hessian.
    Equation(LocalEquation, Box<FastFormulas<13>>),
}

impl SampledSurface {
    pub fn new(surface: &Surface, bounds: &Bounds) -> Result<Self> {
        let within = |region: &Bounds| match chart_of(surface, region) {
            Some(chart) => Self::of_chart(chart, region),
            None => Self::of_equation(&surface.implicit()?, [bounds, region]),
        };
        within(&region_of_nearest(bounds, |region| {
            Ok(within(region)?.distance(bounds.middle()).0)
        })?)
    }

    fn of_chart(chart: Chart<2>, region: &Bounds) -> Result<Self> {
        let triangles =
            parametric_triangles(|s, t| chart.at([s, t]), chart.ranges(), region, None)?;
        Ok(Self {
            tree: Tree::new(triangles.iter().map(|corners| corners.map(|corner| corner.1))),
            tolerance: region.tolerance(None)?,
            form: Form::Chart(
                Box::new(chart),
                triangles.iter().map(|t| t.map(|corner| corner.0)).collect(),
            ),
        })
    }

    /// The mesh in the box itself finds pieces that are too small for the grid of the region.
    fn of_equation(equation: &Scalar, boxes @ [bounds, region]: [&Bounds; 2]) -> Result<Self> {
        let (axes, mut faces) = (space_coordinates(), Vec::new());
        for own in &boxes[usize::from(bounds == region)..] {
            let mesh =
                mesh_equation(equation, &axes, own, Some(COARSENESS * own.tolerance(None)?))?;
            let is_new = |face: &[Vector; 3]| {
                *own == bounds || !face.iter().all(|&p| bounds.contains(p.into()))
            };
            faces.extend(mesh.corners().filter(is_new));
        }
        let local = LocalEquation::new(equation, &axes, bounds)?;
        let mut formulas = vec![local.polynomial.clone()];
        for index in 0..12 {
            formulas.push(formulas[index / 3].diff(&axes[index % 3])?);
        }
        let formulas = FastFormulas::new(std::array::from_fn(|i| formulas[i].clone()), &axes);
        Ok(Self {
            tree: Tree::new(faces.into_iter()),
            tolerance: COARSENESS * region.tolerance(None)?,
            form: Form::Equation(local, Box::new(formulas)),
        })
    }

    /// The least distance, and whether it is only that to the mesh: Newton's method fails at an
    /// equation's singular points.
    pub fn distance(&self, point: Vector) -> (f64, bool) {
        let feet = self.tree.feet(point, 1.5 * self.tolerance);
        let Some(nearest) = feet.first().map(|foot| foot.distance) else {
            return (f64::INFINITY, false);
        };
        // Feet closer together than this lie in one hollow.
        let apart = 2.0 * (self.tolerance * (nearest + self.tolerance)).sqrt();
        let (mut starts, mut least) = (Vec::new(), f64::INFINITY);
        for foot in &feet {
            if starts.len() < STARTS
                && starts.iter().all(|&s: &Vector| (s - foot.point).norm() > apart)
            {
                starts.push(foot.point);
                least = least.min(self.polished(foot, point));
            }
        }
        if least <= nearest + 2.0 * self.tolerance {
            return (least, false);
        }
        (nearest, matches!(self.form, Form::Equation(..)))
    }

    /// The distance to a point of the surface that is nearest among its neighbours.
    fn polished(&self, foot: &Foot, point: Vector) -> f64 {
        match &self.form {
            Form::Chart(chart, positions) => {
                let [a, b, c] = positions[foot.triangle];
                let start = [0, 1].map(|i| Vector::new(a[i], b[i], c[i]).dot(&foot.weights));
                let steps =
                    [0, 1].map(|i| DIFFERENCE * (a[i] - b[i]).abs().max((a[i] - c[i]).abs()));
                descend(|at| chart.at([0, 1].map(|i| start[i] + at[i] * steps[i])) - point)
            }
            Form::Equation(local, formulas) => {
                local.unit * lagrange(formulas, local.inward(foot.point), local.inward(point))
            }
        }
    }
}

/// The least length of `way` near the origin, where a unit step is small.
///
/// The gap does not vanish at the minimum, so a least-squares step, which ignores how the surface
/// bends, would converge slowly. It is taken only where Newton's Hessian is not positive.
fn descend(way: impl Fn(PlaneVector) -> Vector) -> f64 {
    let place = |at: PlaneVector| (at, way(at));
    let newton_step = |&(at, here): &(PlaneVector, Vector)| {
        let [east, west, north, south, corner] =
            [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0], [1.0, 1.0]]
                .map(|shift| way(at + PlaneVector::from(shift)) - here);
        let (u, v) = ((east - west) / 2.0, (north - south) / 2.0);
        let damping = 1e-9 * (u.norm_squared() + v.norm_squared());
        // The entries of two symmetric matrices: without and with the second derivatives.
        let flat = [u.norm_squared() + damping, u.dot(&v), v.norm_squared() + damping];
        let bends = [east + west, corner - (east + north), north + south];
        let curved = [0, 1, 2].map(|i| flat[i] + bends[i].dot(&here));
        let is_convex = curved[0] > 0.0 && curved[0] * curved[2] > curved[1] * curved[1];
        let [a, b, c] = if is_convex { curved } else { flat };
        let slope = PlaneVector::new(u.dot(&here), v.dot(&here));
        let step = -(Matrix2::new(a, b, b, c).try_inverse()? * slope);
        let is_above_rounding = -step.dot(&slope) > 1e-13 * (here.norm_squared() + damping);
        is_above_rounding.then_some(move |share: f64| Some(place(at + share * step)))
    };
    DESCENT.minimize(place(PlaneVector::zeros()), |at| at.1.norm_squared(), newton_step).1.norm()
}

/// The distance from `point` to the foot of a normal near `foot`; infinite if none is found.
///
/// This solves Lagrange's conditions. Their solution is a saddle point, so it is no descent.
fn lagrange(formulas: &FastFormulas<13>, start: Vector, point: Vector) -> f64 {
    let (mut foot, mut multiplier) = (start, None);
    for _ in 0..STEPS {
        let values = formulas.at(foot.as_slice(), |_| f64::INFINITY);
        let (gradient, way) = (Vector::new(values[1], values[2], values[3]), foot - point);
        let factor = *multiplier.get_or_insert(-way.dot(&gradient) / gradient.norm_squared());
        let jacobian = Matrix4::from_fn(|i, j| match (i, j) {
            (3, 3) => 0.0,
            (3, k) | (k, 3) => gradient[k],
            _ => f64::from(i == j) + factor * values[4 + 3 * i + j],
        });
        let residual = (way + factor * gradient).push(values[0]);
        let Some(step) = jacobian.lu().solve(&residual) else { break };
        let shift = step.xyz();
        (foot, multiplier) = (foot - shift, Some(factor - step[3]));
        if shift.norm() < 1e-7 {
            return (foot - point).norm();
        }
    }
    f64::INFINITY
}
