//! The circles that touch two curves, and the ranges where they hold no point of either.
//!
//! On one side of a point of the guide, the first circle of its pencil to meet a shape is that
//! with the greatest `1/k`. It is on an arc between the curves if what it meets is a smooth point
//! of the other curve. Between two events the answer is the same, so one test gives it.

use super::atlas::Atlas;
use super::equations::{Equations, Unknown, have_one_root_in, value_symbol};
use super::events::{
    Event, events, extremes, guide_breaks, in_coprime_factors, meeting, own_meeting, proper_part,
    runs,
};
use super::graph::Graph;
use super::parallel::in_parallel;
use super::pencil::{InverseScale, chord};
use super::smooth_arc::SmoothArc;
use super::symbols::guide_param;
use super::two_feet::{TwoFeet, TwoFeetFamily};
use crate::exact_param::enclose_root;
use crate::free_angles::FreeAngles;
use crate::numbers::{hull, refine};
use crate::rational_curve::{RationalCurve, covers};
use crate::site::Site;
use equidist_arith::{Interval, Rational};
use equidist_poly::Poly;
use equidist_poly::roots::RealRoot;
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::Extent;
use std::cmp::Ordering;
use std::slice::from_ref;
use std::sync::{Arc, OnceLock};

/// Circles that agree in so many bits are tested for a tie, which is dearer than an interval. Ties
/// last between two events if a curve is covered twice, or both sites are pieces of one curve.
const TIE_TEST_PRECISION: u64 = 256;

/// One of the two curves, as the pencils see it.
struct CurveObstacle<'a> {
    rational_curve: &'a RationalCurve,
    inverse_scale: InverseScale,
    /// The equation of the points of contact, and its graph.
    stationary: Scalar,
    feet: Graph,
}

impl<'a> CurveObstacle<'a> {
    fn new(guide: &Atlas, rational_curve: &'a RationalCurve) -> Result<Self> {
        let (inverse_scale, u) =
            (InverseScale::to_curve(&guide.near, &rational_curve.form)?, rational_curve.param());
        let stationary = inverse_scale.stationary(u)?;
        let feet = Graph::moving(&stationary, &[guide_param(), u.clone()])?;
        Ok(Self { rational_curve, inverse_scale, stationary, feet })
    }
}

/// A point that may be the first which a pencil meets.
struct Obstacle<'a> {
    inverse_scale: InverseScale,
    /// Its parameter and that parameter's ranges, unless it is a vertex.
    place: Option<(RealRoot, &'a [Extent])>,
    /// Its number, if it is a foot on the other curve.
    foot: Option<usize>,
}

impl Obstacle<'_> {
    /// The point at infinity, which a pencil meets when its circle has become a line.
    fn at_infinity() -> Self {
        Self {
            inverse_scale: InverseScale { top: Scalar::zero(), bottom: Scalar::one() },
            place: None,
            foot: None,
        }
    }

    /// `1/k`, which is 0 for a point beyond the ends of its curve; `None` if more bits are needed.
    fn enclose(&mut self, u: &Symbol, angles: &FreeAngles, precision: u64) -> Option<Interval> {
        let zero = Interval::from_rational(&0.into(), precision);
        let mut range = zero.clone();
        if let Some((root, extents)) = &mut self.place {
            range = enclose_root(root, precision);
            let is_on = |end: &Option<Scalar>, side| match end {
                Some(end) => Some((&range - &end.enclose(&[], precision)?).sign()? == side),
                None => Some(true),
            };
            let mut is_covered = false;
            for extent in *extents {
                is_covered |=
                    is_on(&extent.lo, Ordering::Greater)? && is_on(&extent.hi, Ordering::Less)?;
            }
            if !is_covered {
                *self = Self::at_infinity();
                return Some(zero);
            }
        }
        let enclose = |p: &Scalar| angles.enclose(p, &[(u, &range)], precision);
        Some(&enclose(&self.inverse_scale.top)? * &enclose(&self.inverse_scale.bottom)?.recip()?)
    }

    /// A square-free polynomial that has `1/k` for a root.
    fn polynomial(&self, u: &Symbol) -> Result<Scalar> {
        let shared =
            Scalar::common_factor_of([&self.inverse_scale.top, &self.inverse_scale.bottom])?;
        let gap =
            Scalar::from(value_symbol()) * &self.inverse_scale.bottom - &self.inverse_scale.top;
        let mut gap = gap.checked_div(&shared)?.numerator();
        if let Some((root, _)) = self.place.as_ref().filter(|_| gap.depends_on(u)) {
            let feet = Poly::from_dense(1, 0, root.coefficients().to_vec());
            gap = Scalar::from_poly(&feet, from_ref(u)).resultant(&gap, u)?;
        }
        gap.conjugate_product().squarefree()
    }
}

/// The numbers of the values that may be the greatest.
fn leaders(values: &[Interval]) -> Vec<usize> {
    let bounds: Vec<_> = values.iter().map(Interval::bounds).collect();
    let floor = bounds.iter().map(|(lo, _)| lo).max();
    (0..values.len()).filter(|&index| Some(&bounds[index].1) >= floor).collect()
}

/// All that competes for the circles of the pencils.
struct Obstacles<'a> {
    own: CurveObstacle<'a>,
    other: CurveObstacle<'a>,
    vertices: Vec<InverseScale>,
    angles: &'a FreeAngles,
}

impl Obstacles<'_> {
    /// `touching` is the equation of the other curve's scales, and `proper` its [`proper_part`].
    fn events(&self, guide: &Atlas, touching: &Scalar, proper: &Scalar) -> Result<Vec<Event>> {
        let mut breaks = guide_breaks(guide, &self.own.rational_curve.extents)?;
        breaks.extend(extremes(touching)?);
        breaks.extend(self.other.feet.branch_points());
        let own = self.own.inverse_scale.touching(self.own.rational_curve.param())?;
        let mut others = extremes(&own)?;
        let mut equations = vec![None, Some(proper_part(&own)?)];
        equations.extend(self.vertices.iter().map(|vertex| Some(vertex.passing())));
        let breaks = in_coprime_factors(breaks);
        let meetings = in_parallel(&equations, |curve| match curve {
            Some(curve) => meeting(proper, Some(curve)),
            None => own_meeting(proper, &breaks),
        })?;
        others.extend(meetings.into_iter().rev());
        events(&breaks, &others, &self.own.rational_curve.extents, self.angles)
    }

    /// The foot on the other curve whose `1/k` times `side` is the greatest, if a foot's is. `None`
    /// if that is not yet clear. A tie with any other kind of point gives no arc.
    fn winner(
        &self,
        obstacles: &[Obstacle],
        values: &[Interval],
        side: Ordering,
        precision: u64,
    ) -> Result<Option<Option<usize>>> {
        let signed = |value: &Interval| if side.is_gt() { value.clone() } else { -value };
        let leaders = leaders(&values.iter().map(signed).collect::<Vec<_>>());
        let feet = || leaders.iter().map(|&index| obstacles[index].foot);
        if leaders.len() > 1 && feet().any(|foot| foot.is_some()) {
            if precision < TIE_TEST_PRECISION {
                return Ok(None);
            }
            let u = self.other.rational_curve.param();
            let polynomials = leaders.iter().map(|&index| obstacles[index].polynomial(u));
            let polynomials = polynomials.collect::<Result<Vec<_>>>()?;
            let widen = |range: Interval, &index: &usize| hull(&range, &values[index], precision);
            let range = leaders.iter().fold(values[leaders[0]].clone(), widen);
            if !have_one_root_in(&polynomials, &range, self.angles, precision)? {
                return Ok(None);
            }
        }
        Ok(Some(feet().min().flatten()))
    }

    /// For each side of the guide, the foot of the arc's circle at a parameter that is no event.
    fn feet_at(&self, param: &Rational) -> Result<[Option<usize>; 2]> {
        let value = Scalar::from(param.clone());
        if !covers(&self.own.rational_curve.extents, &value)? {
            return Ok([None, None]);
        }
        let mut obstacles = vec![Obstacle::at_infinity()];
        for vertex in &self.vertices {
            obstacles.push(Obstacle { inverse_scale: vertex.at(&value)?, place: None, foot: None });
        }
        for (curve, is_other) in [(&self.own, false), (&self.other, true)] {
            let inverse_scale = curve.inverse_scale.at(&value)?;
            for (index, root) in curve.feet.values_at(param).into_iter().enumerate() {
                let (place, foot) =
                    (Some((root, &curve.rational_curve.extents[..])), is_other.then_some(index));
                obstacles.push(Obstacle { inverse_scale: inverse_scale.clone(), place, foot });
            }
        }
        let u = self.other.rational_curve.param();
        refine(|precision| {
            let enclose = |c: &mut Obstacle| c.enclose(u, self.angles, precision);
            let values: Vec<_> = obstacles.iter_mut().map(enclose).collect::<Option<_>>()?;
            let winner = |side| self.winner(&obstacles, &values, side, precision).transpose();
            let (left, right) = (winner(Ordering::Greater)?, winner(Ordering::Less)?);
            Some(left.and_then(|left| Ok([left, right?])))
        })?
    }
}

/// The smooth arcs between two parametrised curves that are not both lines or circles.
pub(super) fn smooth_arcs(
    sites: &[Site; 2],
    mut rational_curves: [&RationalCurve; 2],
) -> Result<Vec<SmoothArc>> {
    // A guide that is covered twice would give each arc twice. Else the higher degree is cheaper.
    let merit = |rational_curve: &RationalCurve| -> Result<(bool, bool, u64)> {
        let degree = rational_curve.form.degree()?;
        Ok((
            !rational_curve.is_line_or_circle(),
            rational_curve.curve.implicit()?.degree()? >= degree,
            degree,
        ))
    };
    if merit(rational_curves[0])? < merit(rational_curves[1])? {
        rational_curves.reverse();
    }
    let ([own, other], angles) = (rational_curves, &sites[0].angles);
    let guide = Atlas::new(&own.form, &guide_param(), angles)?;
    let vertices = [sites[0].symbolic_vertices()?, sites[1].symbolic_vertices()?].concat();
    let obstacles = Obstacles {
        own: CurveObstacle::new(&guide, own)?,
        other: CurveObstacle::new(&guide, other)?,
        vertices: vertices
            .iter()
            .map(|v| InverseScale::to_point(&guide.near, v))
            .collect::<Result<_>>()?,
        angles,
    };
    let touching = obstacles.other.inverse_scale.touching(other.param())?;
    let proper = proper_part(&touching)?;
    let runs =
        runs(obstacles.events(&guide, &touching, &proper)?, |param| obstacles.feet_at(param))?;
    let CurveObstacle { stationary, feet, .. } = obstacles.other;
    let unknown = Unknown { symbol: other.param().clone(), equation: stationary };
    let chord = chord(&guide.near, &other.form.numerators, &other.form.denominator);
    let equations = Equations::of_pencils(&guide.near, proper, &chord, unknown)?;
    let other = Atlas::new(&other.form, other.param(), angles)?;
    let family = Arc::new(TwoFeetFamily {
        guide,
        other,
        feet,
        touching,
        scales: OnceLock::new(),
        common_points: OnceLock::new(),
        equations,
    });
    in_parallel(&runs, |(bounds, foot)| {
        SmoothArc::new(TwoFeet { family: family.clone(), foot: *foot }, bounds.clone())
    })
}
