//! The circles from a guide to a curve that has only an equation, and where they are empty.
//!
//! The guide is a parametrised curve, or the fan of directions at a point that is nearest for a
//! whole region. Singular points of the equation need no care: to pass one counts as touching.

use super::atlas::{Atlas, Enclosure, along, inner, left_of, minus};
use super::chord::{ByChord, ChordFamily};
use super::equations::{Equations, Unknown};
use super::events::{events, extremes, guide_breaks, meeting, proper_part, runs};
use super::graph::Graph;
use super::parallel::in_parallel;
use super::pencil::InverseScale;
use super::smooth_arc::SmoothArc;
use super::symbols::{guide_param, scale};
use crate::contact::tips;
use crate::equation::{chord_direction, on_circle};
use crate::exact_param::enclose_root;
use crate::numbers::{are_equal, enclose_over_all, is_nonzero, point_at, refine};
use crate::rational_curve::covers;
use crate::site::Site;
use equidist_arith::{Interval, Rational};
use equidist_poly::roots::points_between;
use equidist_scalar::vector::{dot, norm_squared};
use equidist_scalar::{Error, Result, Scalar};
use equidist_shapes::{Extent, perpendicular, plane_coordinates, value_at, working_symbol};
use std::sync::Arc;

/// Directions that drawings seldom hold. An axis fails if a straight arc runs along it; then the
/// next is tried.
const AXES: [[i64; 2]; 4] = [[3, 1], [7, 2], [11, 5], [17, 3]];

/// The pencils of one guide, which belongs to `own`, against the curve of `other`.
struct Pencils<'a> {
    own: &'a Site,
    other: &'a Site,
    equation: &'a Scalar,
    guide: Arc<Atlas>,
    extents: Vec<Extent>,
    breaks: Vec<Scalar>,
}

/// A polynomial on an enclosure.
fn enclose(polynomial: &Scalar, [x, y]: &Enclosure, precision: u64) -> Option<Interval> {
    let axes = plane_coordinates();
    enclose_over_all(polynomial, &[(&axes[0], x), (&axes[1], y)], precision)
}

impl Pencils<'_> {
    /// The guide's point, and the way from it to the centre of the circle of scale 1.
    fn foot_and_spoke(&self) -> Result<[Vec<Scalar>; 2]> {
        let chart = &self.guide.near;
        let divided = |v: &[Scalar]| {
            v.iter().map(|c| c.checked_div(&chart.form.denominator)).collect::<Result<_>>()
        };
        Ok([divided(&chart.form.numerators)?, divided(&perpendicular(&chart.tangent))?])
    }

    fn gradient(&self) -> Result<[Scalar; 2]> {
        let [x, y] = plane_coordinates();
        Ok([self.equation.diff(&x)?, self.equation.diff(&y)?])
    }

    /// The chords at whose other end the curve's normal is the mirror image of the guide's.
    fn chords(&self, axis: [i64; 2]) -> Result<Graph> {
        let (w, length) = (working_symbol("w"), working_symbol("l"));
        let (chart, chord) = (&self.guide.near, chord_direction(axis, &w));
        let end = |i: usize| {
            (&chart.form.numerators[i] + Scalar::from(&length) * &chord[i])
                .checked_div(&chart.form.denominator)
        };
        let (end, normal) = ([end(0)?, end(1)?], perpendicular(&chart.tangent));
        let (square, height) = (norm_squared(&chord), 2 * dot(&normal, &chord)?);
        let mirrored = [0, 1].map(|i| &normal[i] * &square - &height * &chord[i]);
        let is_normal = value_at(&dot(&perpendicular(&mirrored), &self.gradient()?)?, &end)?;
        let is_on = value_at(self.equation, &end)?.numerator();
        Graph::new(&is_on.resultant(&is_normal.numerator(), &length)?, &[guide_param(), w])
    }

    /// Equations for the scales at which a circle can begin to hold points of the guide's site.
    fn obstacles(&self, foot: &[Scalar]) -> Result<Vec<Scalar>> {
        let mut obstacles = Vec::new();
        if let Some(rational_curve) = &self.own.rational_curve {
            obstacles.push(
                InverseScale::to_curve(&self.guide.near, &rational_curve.form)?
                    .touching(rational_curve.param())?,
            );
        }
        for vertex in &self.own.vertices {
            if !(foot.iter().all(Scalar::is_constant) && are_equal(foot, vertex)?) {
                obstacles.push(InverseScale::to_point(&self.guide.near, vertex)?.passing());
            }
        }
        Ok(obstacles)
    }

    /// Whether a circle that does not touch the other curve holds a point of it.
    fn is_entered(&self, foot: &[Scalar], spoke: &[Scalar]) -> Result<bool> {
        if !on_circle(self.equation, foot, spoke, &working_symbol("w"))?.roots()?.is_empty() {
            return Ok(true);
        }
        for seed in self.other.seeds()? {
            let is_inside = refine(|precision| {
                let boxed = |v: &[Scalar]| super::atlas::enclose(v, precision);
                let (chord, spoke) = (minus(&boxed(seed)?, &boxed(foot)?), boxed(spoke)?);
                let height = inner(&chord, &spoke);
                (&(&height + &height) - &inner(&chord, &chord)).sign()
            })?;
            if is_inside.is_gt() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// For each side, the number among `scales` of the first circle to meet a shape, if that is
    /// the other curve. `critical` holds all scales where a circle can begin to meet one.
    fn scales_at(
        &self,
        param: &Rational,
        [scales, critical]: [&Graph; 2],
    ) -> Result<[Option<usize>; 2]> {
        let value = Scalar::from(param.clone());
        if !covers(&self.extents, &value)? {
            return Ok([None, None]);
        }
        let [foot, unit] = self.foot_and_spoke()?.map(|v| point_at(&v, &guide_param(), &value));
        let (foot, unit) = (foot?, unit?);
        let spoke =
            |k: &Rational| unit.iter().map(|c| c * Scalar::from(k.clone())).collect::<Vec<_>>();
        let (mut below, above): (Vec<_>, Vec<_>) =
            points_between(&critical.values_at(param)).into_iter().partition(|k| *k < 0);
        below.reverse();
        let first_on = |walls: &[Rational]| -> Result<Option<usize>> {
            let (mut lo, mut hi) = (0, walls.len());
            while lo < hi {
                let middle = (lo + hi) / 2;
                if self.is_entered(&foot, &spoke(&walls[middle]))? {
                    hi = middle
                } else {
                    lo = middle + 1
                }
            }
            let Some(wall) = walls.get(lo).filter(|_| lo > 0) else { return Ok(None) };
            let spoke = spoke(wall);
            if self
                .own
                .enters(&[&foot[0] + &spoke[0], &foot[1] + &spoke[1]], &norm_squared(&spoke))?
            {
                return Ok(None);
            }
            let lower = wall.min(&walls[lo - 1]);
            Ok(Some(scales.values_at(param).partition_point(|k| k.compare(lower).is_lt())))
        };
        Ok([first_on(&above)?, first_on(&below)?])
    }

    /// The number of the chord of a circle that touches the curve, unless it is normal to the axis.
    fn chord_of(
        &self,
        family: &ChordFamily,
        param: &Rational,
        index: usize,
    ) -> Result<Option<usize>> {
        let (mut k, gradient) = (family.scales.values_at(param).remove(index), self.gradient()?);
        let mut left: Vec<_> = family.chords.values_at(param).into_iter().enumerate().collect();
        refine(|precision| {
            let (chart, at) = (&self.guide.near, Interval::from_rational(param, precision));
            let factor =
                &enclose_root(&mut k, precision) * &chart.denominator(&at, precision)?.recip()?;
            let foot = chart.point(&at, precision)?;
            let center = along(&foot, &left_of(&chart.tangent(&at, precision)?), &factor);
            let may_touch = |w: &Interval| {
                let chord = family.direction(w, false);
                let half =
                    &inner(&minus(&center, &foot), &chord) * &inner(&chord, &chord).recip()?;
                let end = along(&foot, &chord, &(&half + &half));
                let normal = [
                    enclose(&gradient[0], &end, precision)?,
                    enclose(&gradient[1], &end, precision)?,
                ];
                let skew = inner(&left_of(&normal), &minus(&center, &end));
                Some(!is_nonzero(&enclose(self.equation, &end, precision)?) && !is_nonzero(&skew))
            };
            left.retain_mut(|(_, w)| may_touch(&enclose_root(w, precision)).unwrap_or(true));
            // The true chord is never ruled out, unless it is the one that no `w` gives.
            let across = family.direction(&Interval::from_integer(&0.into(), precision), true);
            let half =
                &inner(&minus(&center, &foot), &across) * &inner(&across, &across).recip()?;
            let end = along(&foot, &across, &(&half + &half));
            let may_be_across = !is_nonzero(&enclose(self.equation, &end, precision)?);
            (left.len() + usize::from(may_be_across) <= 1).then(|| left.first().map(|pair| pair.0))
        })
    }

    fn smooth_arcs_by(&self, axis: [i64; 2]) -> Result<Option<Vec<SmoothArc>>> {
        let ([foot, unit], w, symbols) =
            (self.foot_and_spoke()?, working_symbol("w"), [guide_param(), scale()]);
        let spoke: Vec<Scalar> = unit.iter().map(|c| c * Scalar::from(scale())).collect();
        let whole = on_circle(self.equation, &foot, &spoke, &w)?.discriminant(&w)?;
        let touching = proper_part(&whole)?.normalized(&[scale()])?;
        let (scales, chords) = (Graph::new(&touching, &symbols)?, self.chords(axis)?);
        let mut breaks = [self.breaks.clone(), extremes(&whole)?].concat();
        breaks.extend(
            [chords.branch_points(), chords.turning_points(), scales.branch_points()].concat(),
        );
        let (mut others, mut critical) = (Vec::new(), &touching * Scalar::from(scale()));
        for obstacle in self.obstacles(&foot)? {
            others.extend(extremes(&obstacle)?);
            let obstacle = proper_part(&obstacle)?;
            others.push(meeting(&touching, Some(&obstacle))?);
            critical *= obstacle;
        }
        let critical = Graph::new(&critical, &symbols)?;
        let runs = runs(events(&breaks, &others, &self.extents, &self.own.angles)?, |param| {
            self.scales_at(param, [&scales, &critical])
        })?;
        let (chord, equation) = (
            chord_direction(axis, &w),
            Scalar::from_poly(&chords.to_poly(), &[guide_param(), w.clone()]),
        );
        let unknown = Unknown { symbol: w, equation };
        let equations = Equations::of_pencils(&self.guide.near, touching, &chord, unknown)?;
        let family =
            Arc::new(ChordFamily { guide: self.guide.clone(), scales, chords, axis, equations });
        let smooth_arcs = in_parallel(&runs, |(bounds, index)| {
            let chord = self.chord_of(&family, &bounds[0].inner_to(&bounds[1])?, *index)?;
            let evaluator =
                chord.map(|chord| ByChord { family: family.clone(), indices: [*index, chord] });
            evaluator.map(|evaluator| SmoothArc::new(evaluator, bounds.clone())).transpose()
        })?;
        Ok(smooth_arcs.into_iter().collect())
    }

    fn smooth_arcs(&self) -> Result<Vec<SmoothArc>> {
        let mut found = AXES.into_iter().filter_map(|axis| self.smooth_arcs_by(axis).transpose());
        found.next().unwrap_or_else(|| Err(Error::Undecided("the direction of an arc".into())))
    }
}

/// The smooth arcs between a point or a parametrised curve and the curve of `equation`.
pub(super) fn smooth_arcs(own: &Site, other: &Site, equation: &Scalar) -> Result<Vec<SmoothArc>> {
    let pencils = |guide, extents, breaks| Pencils {
        own,
        other,
        equation,
        guide: Arc::new(guide),
        extents,
        breaks,
    };
    let mut all_pencils = Vec::new();
    if let Some(rational_curve) = &own.rational_curve {
        let guide = Atlas::new(&rational_curve.form, &guide_param(), &own.angles)?;
        let breaks = guide_breaks(&guide, &rational_curve.extents)?;
        all_pencils.push(pencils(guide, rational_curve.extents.clone(), breaks));
    }
    for tip in tips(own)? {
        let guide = Atlas::fan(&tip, &guide_param())?;
        let normal = perpendicular(&guide.near.tangent);
        let leaves = |direction: &Vec<Scalar>| dot(&normal, direction);
        let breaks = own.directions_from(&tip)?.iter().map(leaves).collect::<Result<_>>()?;
        all_pencils.push(pencils(guide, vec![Extent::default()], breaks));
    }
    Ok(in_parallel(&all_pencils, Pencils::smooth_arcs)?.into_iter().flatten().collect())
}
