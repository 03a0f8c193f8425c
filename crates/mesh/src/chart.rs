//! Exact parametrisations as maps of doubles that cover the whole shape from a bounded domain.

use crate::vector::{self, Vector};
use crate::{Bounds, Descent, FastFormulas, Mesh, mesh_parametric};
use equidist_scalar::{Result, Scalar, Symbol};
use std::f64::consts::{PI, TAU};
use std::ops::RangeInclusive;

/// Points are computed to this part of the box's diagonal.
const ACCURACY: f64 = 1e-9;
/// Far from the box, as near a pole, this part of their distance will do.
const FAR_ACCURACY: f64 = 0.01;
/// Parameters beyond this, as in survey coordinates, get a chart that is centred on them.
const FAR_PARAMETER: f64 = 1e3;
/// Positions in no special relation, at which symmetries are tried.
const PROBES: [[f64; 2]; 4] = [[0.1372, 0.2914], [-0.3561, 0.0837], [0.0419, -0.1753], [0.4, 0.33]];

/// The search for the middle of the box, and the part of the diagonal within which it ends.
const SEARCH: Descent = Descent { steps: 60, trials: 48 };
const NEAR_MIDDLE: f64 = 1.0 / 8.0;

/// How a position, which has the period 1, gives a parameter.
#[derive(Clone, Copy, Debug)]
enum Axis {
    /// The whole line, by the tangent.
    Line {
        center: f64,
        scale: f64,
    },
    Turn {
        period: f64,
    },
}

impl Axis {
    const PLAIN: Self = Self::Line { center: 0.0, scale: 1.0 };

    fn parameter(self, position: f64) -> f64 {
        match self {
            Self::Line { center, scale } => center + scale * (PI * position).tan(),
            Self::Turn { period } => period * position,
        }
    }
}

/// A curve or surface with `N` parameters, for use in and around a box.
#[derive(Clone, Debug)]
pub struct Chart<const N: usize> {
    coords: FastFormulas<3>,
    /// There is a point only where none of these is negative.
    conditions: Vec<FastFormulas<1>>,
    axes: [Axis; N],
    bounds: Bounds,
}

impl<const N: usize> Chart<N> {
    /// The chart in which each parameter is the tangent of π times its position.
    fn plain(coords: &[Scalar], params: &[Symbol], bounds: &Bounds) -> Self {
        let coords = FastFormulas::new([0, 1, 2].map(|i| coords[i].clone()), params);
        Self { coords, conditions: Vec::new(), axes: [Axis::PLAIN; N], bounds: *bounds }
    }

    /// Gives one turn to each parameter in which the coordinates are periodic.
    #[must_use]
    pub fn in_turns(mut self, coords: &[Scalar], params: &[Symbol]) -> Self {
        for (i, param) in params.iter().enumerate() {
            let Some(period) = period(coords, param) else { continue };
            self.axes[i] = Axis::Turn { period };
            // The parameter may also occur outside the angles, as in a helicoid.
            if !self.is_kept_by(|p| std::array::from_fn(|k| p[k] + f64::from(k == i))) {
                self.axes[i] = Axis::PLAIN;
            }
        }
        self
    }

    /// Whether each parameter makes a turn.
    pub fn is_periodic(&self) -> bool {
        self.axes.iter().all(|axis| matches!(axis, Axis::Turn { .. }))
    }

    /// Leaves out the points at which one of these formulas is negative.
    #[must_use]
    pub fn restricted(self, conditions: &[Scalar], params: &[Symbol]) -> Self {
        let conditions = conditions.iter().map(|f| FastFormulas::new([f.clone()], params));
        Self { conditions: conditions.collect(), ..self }
    }

    /// The point at a position; NaN where there is none.
    pub fn at(&self, position: [f64; N]) -> Vector {
        self.at_parameters(std::array::from_fn(|i| self.axes[i].parameter(position[i])))
    }

    fn at_parameters(&self, params: [f64; N]) -> Vector {
        let fails = |f: &FastFormulas<1>| f.at(&params, |[value]| value.abs() / 2.0)[0] < 0.0;
        if self.conditions.iter().any(fails) {
            return Vector::repeat(f64::NAN);
        }
        self.coords.at(&params, |point| self.accuracy(point.into())).into()
    }

    fn accuracy(&self, point: Vector) -> f64 {
        let (center, diagonal) = (self.bounds.middle(), self.bounds.diagonal());
        let remoteness = 1.0 + (point - center).norm() / diagonal;
        let relative = (ACCURACY * remoteness.powi(4)).min(FAR_ACCURACY);
        relative * remoteness * diagonal + 1e-13 * center.norm()
    }

    /// Whether a change of position leaves the points as they are.
    fn is_kept_by(&self, change: impl Fn([f64; N]) -> [f64; N]) -> bool {
        let limit = 1e-8 * self.bounds.diagonal() + 1e-12 * self.bounds.middle().norm();
        let mut points = PROBES.iter().map(|probe| {
            let position = std::array::from_fn(|i| probe[i]);
            [self.at(position), self.at(change(position))]
        });
        points.clone().any(|[a, _]| vector::is_finite(a))
            && points.all(|[a, b]| {
                a[0].is_nan() && b[0].is_nan()
                    || (a - b).norm() < limit + 1e-9 * (a - self.bounds.middle()).norm()
            })
    }
}

impl Chart<1> {
    /// The curve with three coordinates that are rational in `param`.
    pub fn curve(coords: &[Scalar], param: &Symbol, bounds: &Bounds) -> Self {
        Self::plain(coords, std::slice::from_ref(param), bounds)
    }

    /// The positions between two values of the parameter; a missing one is infinite.
    pub fn range([lo, hi]: [Option<&Scalar>; 2]) -> Result<RangeInclusive<f64>> {
        let position = |end: Option<&Scalar>, infinite: f64| {
            end.map_or(Ok(infinite), |t| t.to_f64().map(|t| t.atan() / PI))
        };
        Ok(position(lo, -0.5)?..=position(hi, 0.5)?)
    }
}

impl Chart<2> {
    /// The surface with three coordinates in two parameters.
    pub fn surface(coords: &[Scalar], params: &[Symbol], bounds: &Bounds) -> Self {
        Self::plain(coords, params, bounds).in_turns(coords, params)
    }

    /// Takes finer steps near the box, if that lies at huge parameters.
    #[must_use]
    pub fn centred(mut self) -> Self {
        let params = self.nearest_parameters();
        if (self.at_parameters(params) - self.bounds.middle()).norm() < self.bounds.diagonal() {
            for (i, slope) in self.slopes(params).into_iter().enumerate() {
                let (center, scale) = (params[i], self.bounds.diagonal() / slope.norm());
                let is_far = center.abs() > FAR_PARAMETER * scale.max(1.0);
                if is_far && matches!(self.axes[i], Axis::Line { .. }) {
                    self.axes[i] = Axis::Line { center, scale };
                }
            }
        }
        self
    }

    fn slopes(&self, params: [f64; 2]) -> [Vector; 2] {
        [0, 1].map(|i| {
            let step = nudge(params[i]);
            let moved = |by: f64| [0, 1].map(|k| params[k] + if k == i { by } else { 0.0 });
            let [before, after] = [-step, step].map(|by| self.at_parameters(moved(by)));
            (after - before) * (0.5 / step)
        })
    }

    /// Parameters whose point is near the middle of the box, if a descent finds such.
    fn nearest_parameters(&self) -> [f64; 2] {
        let way = |params: &[f64]| {
            let way = self.at_parameters([params[0], params[1]]) - self.bounds.middle();
            vector::is_finite(way).then(|| way.as_slice().to_vec())
        };
        let enough = NEAR_MIDDLE * self.bounds.diagonal();
        let found = SEARCH.least_squares(&PROBES[0], &way, &|_, param| nudge(param), enough);
        [found[0], found[1]]
    }

    /// Positions that cover the surface. Where a shift by half a period or a reflection shows that
    /// it is covered twice, as a sphere is by two full angles, half of them do.
    pub fn ranges(&self) -> [RangeInclusive<f64>; 2] {
        // Reflections come first: cutting at their mirrors keeps the surface oriented.
        const MOVES: [(f64, f64); 4] = [(-1.0, 0.0), (-1.0, 0.5), (1.0, 0.5), (1.0, 0.0)];
        let mut halves = [None, None];
        for (own, axis) in MOVES[..3].iter().flat_map(|&own| [(own, 0), (own, 1)]) {
            let is_symmetry = |&other: &(f64, f64)| {
                let moves = if axis == 0 { [own, other] } else { [other, own] };
                self.is_kept_by(|p| [0, 1].map(|i| moves[i].0 * p[i] + moves[i].1))
            };
            // A direction that is halved already must stay as it is.
            let others = if halves[1 - axis].is_some() { &MOVES[3..] } else { &MOVES[..] };
            // A few probes cannot show that conditions are symmetric.
            if self.conditions.is_empty()
                && halves[axis].is_none()
                && others.iter().any(is_symmetry)
            {
                halves[axis] = Some(own.1 / 2.0..=own.1 / 2.0 + 0.5);
            }
        }
        halves.map(|half| half.unwrap_or(-0.5..=0.5))
    }

    /// The surface within the box.
    pub fn mesh(&self, tolerance: Option<f64>) -> Result<Mesh> {
        mesh_parametric(|s, t| self.at([s, t]), self.ranges(), &self.bounds, tolerance)
    }
}

/// The step of a central difference: about the cube root of the rounding error.
fn nudge(param: f64) -> f64 {
    1e-5 * (1.0 + param.abs())
}

/// The period of the cosines and sines of multiples of `param`, if there are any.
fn period(coords: &[Scalar], param: &Symbol) -> Option<f64> {
    let angle = Scalar::common_angle(coords, param).ok()??;
    Some(TAU / angle.diff(param).ok()?.to_f64().ok()?.abs())
}
