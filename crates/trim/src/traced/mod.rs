//! True bisectors without closed forms.
//!
//! # Idea
//!
//! Walk along one curve, the *guide*, with the parameter `s`. At each of its points, let a tangent
//! circle grow until it meets a shape. If it meets the other shape first, its centre is on the true
//! bisector. What it meets first changes only at real roots of some resultants and discriminants.
//! So one exact test between each two roots finds all arcs, with no window and no step size.
//!
//! This is the projection and lifting of a cylindrical algebraic decomposition (Collins, 1975) of
//! the plane of `s` and the circle's scale, for open cells only. The rest follows no paper.
//!
//! # Steps
//!
//! 1. [`pencil`] gives the equations of the circles, against a parametrised curve ([`to_curve`]) or
//!    an equation ([`to_equation`]).
//! 2. [`events`] isolates the roots, tests between them, and joins equal answers into ranges.
//! 3. Each range is a [`smooth_arc`], evaluated by [`two_feet`] or [`chord`]. The arcs of tips and
//!    common normals join them through [`closed_form`]. Their ends are enclosed by
//!    [`root_near_end`].
//! 4. [`meeting`] proves which ends coincide and which tangents agree, if need be by [`equations`].
//!    [`junction`] strings the smooth arcs into the arcs that a user sees.
//! 5. [`polyline`] approximates them to an [`Accuracy`]. Only this step depends on a tolerance.
//!
//! # Terms
//!
//! | term | meaning |
//! | --- | --- |
//! | pencil | the circles that touch the guide at one point |
//! | scale, `k` | the signed size of such a circle, in units of the guide's polynomial normal |
//! | event | a value of `s` where the first thing met may change |
//! | break | an event at which formulas may fail, so that a smooth arc ends there in any case |
//! | bound | an end of the range of `s` of a smooth arc |
//! | graph | the real zeros of a polynomial in `s` and one value, such as `k` or a foot's parameter |
//! | root function | the n-th lowest value of a graph, as a function of `s` |
//! | chart | polynomials for a curve in its parameter (near), or in the reciprocal of that (far) |
//! | twist | the power of the parameter by which a scale differs between the two charts |
//! | family | the smooth arcs that come from the same equations |
//! | junction | a point where smooth arcs end; a *corner* if their tangents differ |
//!
//! # Invariants
//!
//! - Between two breaks the values of a graph are finite and distinct, so a root function is
//!   analytic. No circle of a smooth arc has the radius zero, and neither foot turns back.
//! - Every interval is rounded outward. An interval proves only that numbers differ; equality comes
//!   from algebra or from a count. A limit on precision leads to an error, never to a guess.
//! - Doubles occur only in the polylines and in the bounds on turning that certify them.
//!
//! # Cost
//!
//! The largest polynomial is the discriminant in `k` of a discriminant in the other curve's
//! parameter. It has a degree in the hundreds for two cubics, and each square root in the shapes
//! doubles that. For rational coefficients [`tritangents`] computes only its new factor. It is
//! factored only for a tie at one of its roots. A polyline has a number of points in proportion to
//! the inverse square root of the tolerance.

mod accuracy;
mod atlas;
mod chord;
mod closed_form;
mod crossing;
mod equations;
mod events;
mod graph;
mod junction;
mod meeting;
mod parallel;
mod pencil;
mod polyline;
mod root_near_end;
mod smooth_arc;
mod symbols;
mod to_curve;
mod to_equation;
mod tritangents;
mod two_feet;

pub use accuracy::{Accuracy, TraceOptions};

use crate::arc::{ArcFormula, BisectorArc, ClosedArc};
use crate::candidate_branch::closed_forms_suffice;
use crate::contact::{Contacts, tips, two_equations};
use crate::free_angles::FreeAngles;
use crate::numbers::{FILTER_PRECISION, are_equal};
use crate::rational_curve::{RationalCurve, covers};
use crate::site::Site;
use atlas::{Atlas, Enclosure, enclose};
use equidist_arith::traits::Pow;
use equidist_arith::{Interval, Rational};
use equidist_scalar::{Error, Result, Scalar};
use equidist_shapes::Point;
use junction::{EndOf, Junction};
use meeting::Meetings;
use parallel::in_parallel;
use smooth_arc::{End, FIRST_END_BITS, Goal, SmoothArc};

/// The precision is doubled so often to round a corner correctly. A coordinate that is still
/// halfway between two decimals may then come as either.
const TIE_DOUBLINGS: u32 = 2;

/// Points that show where a curve is: where it turns or bends the other way, and one more.
fn landmarks(rational_curve: &RationalCurve) -> Result<Vec<Enclosure>> {
    let atlas = Atlas::new(&rational_curve.form, rational_curve.param(), &FreeAngles::default())?;
    let mut points = Vec::new();
    for (lo, hi) in atlas.landmarks.iter().map(|mark| &mark.param) {
        if covers(&rational_curve.extents, &lo.clone().into())? {
            let range = Interval::between(lo, hi, FILTER_PRECISION);
            points.extend(atlas.near.point(&range, FILTER_PRECISION));
        }
    }
    points.extend(
        rational_curve
            .samples_between(&[])?
            .iter()
            .filter_map(|point| enclose(point, FILTER_PRECISION)),
    );
    Ok(points)
}

/// The accuracy that `options` ask for, with the defaults that suit the sites.
pub(crate) fn accuracy(sites: &[Site; 2], options: &TraceOptions) -> Result<Accuracy> {
    let mut points = Vec::new();
    for site in sites {
        points.extend(
            site.vertices.iter().chain(site.seeds()?).filter_map(|p| enclose(p, FILTER_PRECISION)),
        );
        points
            .extend(site.rational_curve.as_ref().map(landmarks).transpose()?.into_iter().flatten());
    }
    let [(x, width), (y, height)] = [0, 1].map(|axis| {
        let values = || points.iter().map(|point| point[axis].to_f64());
        let [lo, hi] = [f64::min, f64::max].map(|pick| values().reduce(pick).unwrap_or(0.0));
        (lo / 2.0 + hi / 2.0, hi - lo)
    });
    let size = Some(width.max(height)).filter(|&size| size != 0.0).unwrap_or(1.0);
    if !(size.is_normal() && (x * x + y * y + size * size).is_finite()) {
        return Err(Error::Unsupported("the shapes are beyond the range of doubles".into()));
    }
    Accuracy::new(options, [x, y], size)
}

/// An arc can end without a successor only where its circle passes one of these points, or anywhere
/// if the shapes overlap. A common point may be nearest on both shapes, so that the distances agree
/// on both sides of an arc. At a vertex that is no tip, a curve may begin to cover itself.
fn dead_ends(sites: &[Site; 2], contacts: &Contacts) -> Result<Option<Vec<Enclosure>>> {
    let mut points: Vec<_> = contacts.normals.iter().map(|[point, _]| point.clone()).collect();
    for site in sites {
        let tips = tips(site)?;
        for vertex in &site.vertices {
            let is_tip = |tip: &Vec<Scalar>| are_equal(tip, vertex) == Ok(true);
            points.extend((!tips.iter().any(is_tip)).then(|| vertex.clone()));
        }
    }
    let enclosures = points.iter().map(|point| enclose(point, FILTER_PRECISION));
    Ok(enclosures.collect::<Option<_>>().filter(|_| !contacts.overlap))
}

/// A true bisector as smooth arcs, ready to be traced to any tolerance.
#[derive(Debug)]
pub(crate) struct Traced {
    smooth_arcs: Vec<SmoothArc>,
    ends: Vec<[End; 2]>,
    junctions: Vec<Junction>,
    /// Each arc as the ends by which it enters its smooth arcs, with its closed form if it has one.
    arcs: Vec<(Vec<EndOf>, Option<ArcFormula>)>,
    size: Rational,
}

impl Traced {
    /// `closed_arcs` are those with closed forms, such as end points, cusps and common normals
    /// bring.
    pub fn new(
        sites: &[Site; 2],
        contacts: &Contacts,
        closed_arcs: &[ClosedArc],
        accuracy: &Accuracy,
    ) -> Result<Self> {
        let ([a, b], angles) = (sites, &sites[0].angles);
        let mut smooth_arcs = match (&a.rational_curve, &b.rational_curve, &a.equation, &b.equation)
        {
            _ if closed_forms_suffice(sites) => Vec::new(),
            (Some(a), Some(b), ..) => to_curve::smooth_arcs(sites, [a, b])?,
            (.., Some(equation), None) => to_equation::smooth_arcs(b, a, equation)?,
            (.., None, Some(equation)) => to_equation::smooth_arcs(a, b, equation)?,
            _ => return Err(two_equations()),
        };
        let traced = smooth_arcs.len();
        let mut closed = Vec::new();
        let with_formula =
            |arc: &ClosedArc| Ok((closed_form::smooth_arcs(arc, angles)?, arc.formula(angles)?));
        for (own, formula) in in_parallel(closed_arcs, with_formula)? {
            let chain = (0..own.len()).map(|index| (smooth_arcs.len() + index, 0)).collect();
            closed.push((chain, formula));
            smooth_arcs.extend(own);
        }
        let size = Rational::try_from(accuracy.size).expect("the size is finite");
        let goal = Goal { bits: FIRST_END_BITS, size: &size };
        let ends = in_parallel(&smooth_arcs, |own| Ok([own.end(0, goal)?, own.end(1, goal)?]))?;
        let meetings = Meetings { angles, size: &size, dead_ends: dead_ends(sites, contacts)? };
        let junctions = meetings.junctions(&smooth_arcs, &ends)?;
        let chains = junction::chains(&junctions, traced);
        let arcs = chains.into_iter().map(|chain| (chain, None)).chain(closed).collect();
        Ok(Self { smooth_arcs, ends, junctions, arcs, size })
    }

    /// The arcs with their polylines.
    pub fn arcs(&self, accuracy: &Accuracy) -> Result<Vec<BisectorArc>> {
        let parts: Vec<_> = self.smooth_arcs.iter().zip(&self.ends).collect();
        let lines = in_parallel(&parts, |(smooth_arc, ends)| {
            polyline::polyline(smooth_arc, ends, accuracy, &self.size)
        })?;
        let arc = |(chain, formula): &(Vec<EndOf>, Option<ArcFormula>)| {
            let mut points: Vec<[f64; 2]> = Vec::new();
            for &(smooth_arc, side) in chain {
                let mut line = lines[smooth_arc].clone();
                if side == 1 {
                    line.reverse();
                }
                points.pop();
                points.extend(line);
            }
            let ((first, entry), (last, side)) = (chain[0], chain[chain.len() - 1]);
            let is_open = [&self.ends[first][entry], &self.ends[last][1 - side]]
                .map(|end| end.point().is_none());
            BisectorArc::traced(formula.clone(), points, is_open)
        };
        Ok(self.arcs.iter().map(arc).collect())
    }

    /// The corners as decimals, in ascending order.
    pub fn corners(&self, digits: u32) -> Result<Vec<Point>> {
        let corners: Vec<&Junction> = self.junctions.iter().filter(|j| j.is_corner).collect();
        let mut points = in_parallel(&corners, |corner| self.round(corner.groups[0][0], digits))?;
        points.sort_by_cached_key(|point| point.each_ref().map(Scalar::to_rational));
        points.into_iter().map(Point::new).collect()
    }

    /// A finite end as decimals. A coordinate that is negligible at these digits may come as 0.
    fn round(&self, (smooth_arc, side): EndOf, digits: u32) -> Result<[Scalar; 2]> {
        let negligible =
            (&self.size).min(&Rational::from(1)) / Rational::from(10).pow(u64::from(digits));
        let (mut point, mut bits) = (self.ends[smooth_arc][side].point().cloned(), 0);
        for doublings in 0.. {
            let decimal = |range: &Interval| -> Result<Option<Scalar>> {
                let (lo, hi) = range.bounds();
                if lo <= 0 && hi >= 0 {
                    return Ok((hi - lo < negligible).then(Scalar::zero));
                }
                // A digit takes 10/3 bits, so these are some more than all digits need.
                let is_tie =
                    doublings > TIE_DOUBLINGS && range.is_accurate_to(4 * u64::from(digits) + 8);
                let [lo, hi] = [lo, hi].map(|end| Scalar::from(end).approx(digits.into()));
                Ok(Some(lo?).filter(|lo| is_tie || hi.as_ref() == Ok(lo)))
            };
            let [x, y] = point.as_ref().expect("the end is finite").each_ref().map(decimal);
            if let (Some(x), Some(y)) = (x?, y?) {
                return Ok([x, y]);
            }
            bits = (2 * bits).max(FIRST_END_BITS + 10 * u64::from(digits) / 3);
            point = self.smooth_arcs[smooth_arc]
                .end(side, Goal { bits, size: &self.size })?
                .point()
                .cloned();
        }
        unreachable!("the loop has no end")
    }
}
