//! The proof that a disc is near an estimate, and its refinement.
//!
//! The unknowns are the centre and the radius. The distance to a carrier has the normal at the foot as
//! its gradient, and the foot on a curve is itself a proved simple root. If Newton's step, with the
//! gradients over a whole box, stays within the box, then that holds exactly one solution.

use super::{Disc, Level};
use crate::number::{Enclosure, Number, Real, Vec2, Wide, is_settled, simple_root};
use crate::piece::Carrier;
use equidist_scalar::generic::{cross, dot};
use std::sync::Arc;

const MAX_STEPS: usize = 16;

pub(super) enum Equation {
    Touch(Arc<Carrier>),
    On(Level),
    /// The normals of the first two contacts are parallel.
    Opposite,
}

impl Equation {
    fn height(&self) -> u32 {
        match self {
            Self::Touch(carrier) => {
                let point = carrier.point(&Real::ONE);
                point.x.height().max(point.y.height())
            }
            Self::On(level) => level.value.height(),
            Self::Opposite => 0,
        }
    }
}

#[derive(Clone)]
pub(super) struct Estimate<N> {
    pub center: Vec2<N>,
    pub radius: N,
    /// For each equation; only those on curves mean something.
    pub feet: [N; 3],
}

impl<N> Estimate<N> {
    fn map<M>(&self, map: impl Fn(&N) -> M) -> Estimate<M> {
        let (center, radius) = (self.center.map(&map), map(&self.radius));
        Estimate { center, radius, feet: self.feet.each_ref().map(map) }
    }

    fn unknowns(&self) -> [&N; 3] {
        [&self.center.x, &self.center.y, &self.radius]
    }

    fn all(self) -> Vec<N> {
        [self.center.x, self.center.y, self.radius].into_iter().chain(self.feet).collect()
    }
}

/// The signed distance of a point from a carrier, and its gradient. `foot` moves to the local minimum
/// of the distance that is near it.
fn distance<N: Enclosure>(
    carrier: &Carrier,
    point: &Vec2<N>,
    foot: &mut N,
) -> Option<(N, Vec2<N>)> {
    let like = &point.x;
    match carrier {
        Carrier::Line(line) => {
            let normal = line.normal().lifted(like);
            Some((normal.dot(&(point - &line.origin.lifted(like))), normal))
        }
        Carrier::Circle(circle) => {
            let inwards = &circle.center.lifted(like) - point;
            let length = if circle.turns_left { inwards.length() } else { -inwards.length() };
            Some((like.lift(&circle.radius) - &length, inwards.over(&length)))
        }
        Carrier::Curve(base, offset) => {
            let slant = |t: &N| {
                let (apart, direction) = (&base.form.at(t) - point, base.direction_at(t));
                let pace = base.pace.at(t).over(&base.form.weight.at(t).square());
                let slope =
                    direction.length_squared() * &pace + &apart.dot(&base.swerve.map(|p| p.at(t)));
                (apart.dot(&direction), slope)
            };
            *foot = simple_root(slant, foot, None).filter(|t| slant(t).1.is_surely_positive())?;
            let normal = carrier.normal(foot);
            Some((normal.dot(&(point - &base.form.at(foot))) - &like.lift(offset), normal))
        }
    }
}

/// The values of the equations and their gradients.
fn linearized<N: Enclosure>(
    equations: &[Equation; 3],
    Estimate { center, radius, feet }: &mut Estimate<N>,
) -> Option<([N; 3], [[N; 3]; 3])> {
    let mut rows: Vec<(N, Vec2<N>, N)> = Vec::with_capacity(3);
    for (k, equation) in equations.iter().enumerate() {
        rows.push(match equation {
            Equation::Touch(carrier) => {
                let (distance, normal) = distance(carrier, center, &mut feet[k])?;
                (distance - radius, normal, (-1).into())
            }
            Equation::On(level) => (
                level.excess(center, radius),
                level.normal.lifted(radius),
                radius.lift(&level.rate),
            ),
            Equation::Opposite => {
                let turning = |k: usize| {
                    let Equation::Touch(carrier) = &equations[k] else { return None };
                    let (curvature, distance) =
                        (carrier.curvature(&feet[k]), rows[k].0.clone() + radius);
                    let rate = curvature
                        .above
                        .over(&(curvature.below - &curvature.above.times(&distance)));
                    Some(rows[k].1.right().scaled(&rate))
                };
                let gradient = (&turning(1)? - &turning(0)?).scaled(&rows[0].1.dot(&rows[1].1));
                (rows[0].1.cross(&rows[1].1), gradient, 0.into())
            }
        });
    }
    let gradient = |k: usize| [&rows[k].1.x, &rows[k].1.y, &rows[k].2].map(N::clone);
    Some(([0, 1, 2].map(|k| rows[k].0.clone()), [0, 1, 2].map(gradient)))
}

/// Cramer's rule.
fn solved<N: Number>([a, b, c]: &[[N; 3]; 3], values: &[N; 3]) -> [N; 3] {
    let adjugate = [cross(b, c), cross(c, a), cross(a, b)];
    let determinant = dot(a, &adjugate[0]);
    [0, 1, 2].map(|k| {
        dot(&adjugate.each_ref().map(|column| column[k].clone()), values).over(&determinant)
    })
}

fn moved<N: Enclosure>(estimate: &Estimate<N>, [x, y, r]: [N; 3]) -> Estimate<N> {
    let center = &estimate.center - &Vec2::new(x, y);
    Estimate { center, radius: estimate.radius.clone() - &r, feet: estimate.feet.clone() }
}

/// An enclosure of the solution near `start`, and a box in which it is the only one.
fn enclosed<N: Enclosure>(
    equations: &[Equation; 3],
    start: &Estimate<N>,
) -> Option<[Estimate<N>; 2]> {
    let mut point = start.map(N::middle);
    for _ in 0..MAX_STEPS {
        let (values, gradients) = linearized(equations, &mut point)?;
        let step = solved(&gradients, &values);
        let size = point.unknowns().iter().map(|x| x.size_log2()).max()?;
        if !step.iter().all(|x| is_settled(x, size)) {
            point = moved(&point, step).map(N::middle);
            continue;
        }
        let rounding = size - point.radius.precision() as i64;
        let reach = step.iter().map(N::size_log2).fold(rounding, i64::max) + 3;
        let mut around = point.map(|x| x.grown(reach));
        let (_, gradients) = linearized(equations, &mut around)?;
        let mut solution = moved(&point, solved(&gradients, &values));
        linearized(equations, &mut solution)?;
        return holds(&around, &solution).then_some([solution, around]);
    }
    None
}

fn holds<N: Enclosure>(outer: &Estimate<N>, inner: &Estimate<N>) -> bool {
    outer.unknowns().iter().zip(inner.unknowns()).all(|(outer, inner)| outer.encloses(inner))
}

/// The solution near an estimate as exact numbers, with its feet, if it can be proved to be there.
pub(super) fn proved<N: Enclosure>(
    equations: [Equation; 3],
    estimate: Estimate<N>,
) -> Option<(Disc, Vec<Real>)> {
    let known = enclosed(&equations, &estimate)?;
    let balls = known[0].map(N::ball).all();
    let known = known.map(|own| own.map(|x| x.beyond_ball().ok_or(x.ball())));
    let height = equations.iter().map(Equation::height).max().unwrap_or(0);
    let refined = move |precision| {
        let widen = |x: &Result<Wide, _>| match x {
            Ok(wide) => wide.raised_to(precision),
            Err(ball) => Wide::from_ball(*ball, precision),
        };
        let [first, around] = known.each_ref().map(|own| own.map(widen));
        let finer = enclosed(&equations, &first).map(|[solution, _]| solution);
        Some(finer.filter(|solution| holds(&around, solution)).unwrap_or(first).all())
    };
    let mut numbers = Real::unknowns(&balls, height, refined);
    let feet = numbers.split_off(3);
    let [x, y, radius] = <[Real; 3]>::try_from(numbers).ok()?;
    Some((Disc { center: Vec2::new(x, y), radius }, feet))
}
