//! Which ends of smooth arcs are one point, and which of those have one tangent.
//!
//! Intervals prove that two ends differ. That they agree is proven by the first of these to apply:
//!
//! 1. *Parity.* The difference of the two distances changes its sign across an arc, so no arc ends
//!    alone. Two ends whose intervals meet no third are therefore one point.
//! 2. *Continuation.* If two smooth arcs of a family end at one bound, in one simple root of the
//!    family's equation, they are one analytic curve by the implicit function theorem.
//! 3. *Crossing.* Ends whose two feet run into a [`crossing`](super::crossing) of the curves are at
//!    that point. Their tangents halve its angles, so any two are parallel or perpendicular.
//! 4. *Algebra.* Both values are roots of a polynomial that has only one root around them.
//!
//! Until all is proven, the ends are enclosed ever more narrowly. The precision limits only the
//! effort: when it runs out, the result is an error.

use super::atlas::{Enclosure, inner, left_of, minus, overlap};
use super::equations::{Quantity, have_one_root_in, value_symbol};
use super::junction::{EndOf, Junction};
use super::parallel::in_parallel;
use super::smooth_arc::{End, EndCircle, FIRST_END_BITS, Goal, SmoothArc};
use super::symbols::guide_param;
use crate::exact_param::ExactParam;
use crate::free_angles::FreeAngles;
use crate::numbers::{hull, is_nonzero, may_be_zero};
use equidist_arith::traits::Abs;
use equidist_arith::{Interval, Rational};
use equidist_scalar::{Error, Result, Scalar};
use equidist_shapes::cached;
use std::sync::{Arc, OnceLock};

/// Each round has so many times the bits of the one before.
const GROWTH: u64 = 4;
/// The bits of the last round, which tells apart what differs by about 10^-2400.
const LAST_BITS: u64 = 1 << 13;
/// Algebra costs far more than narrow intervals. So a round uses polynomials up to this degree for
/// each of its bits, and a near miss of high degree is found without them.
const DEGREE_PER_BIT: u64 = 2;
/// Polynomials of a higher degree would take hours.
const MAX_DEGREE: u64 = 1 << 12;

/// A finite end, as one round sees it.
#[derive(Clone)]
struct FiniteEnd<'a> {
    name: EndOf,
    smooth_arc: &'a SmoothArc,
    circle: EndCircle,
    /// The minimal polynomial of the bound, which all rounds share.
    minimal: Arc<OnceLock<Scalar>>,
}

impl FiniteEnd<'_> {
    fn bound(&self) -> &ExactParam {
        &self.smooth_arc.bounds[self.name.1]
    }

    /// Whether both ends are of one family, and at the same bound.
    fn shares_bound_with(&self, other: &Self) -> bool {
        let [a, b] = [self, other].map(|end| end.smooth_arc.evaluator.equations());
        std::ptr::eq(a, b) && self.bound().is_same(other.bound())
    }

    fn enclose(&self, quantity: Quantity) -> Option<Interval> {
        let EndCircle { center, radius_squared, tangent: [dx, dy], .. } = &self.circle;
        match quantity {
            Quantity::X => Some(center[0].clone()),
            Quantity::Y => Some(center[1].clone()),
            Quantity::RadiusSquared => radius_squared.clone(),
            Quantity::Slope => Some(dy * &dx.recip()?),
            Quantity::InverseSlope => Some(dx * &dy.recip()?),
        }
    }

    /// A polynomial with the quantity among its roots, unless it is too large for this round.
    fn polynomial(&self, quantity: Quantity, bits: u64) -> Result<Option<Scalar>> {
        let (equations, bound) = (self.smooth_arc.evaluator.equations(), self.bound());
        let minimal = cached(&self.minimal, || bound.minimal_polynomial(&guide_param()))?;
        if equations.degree_of_limit(quantity, minimal)? > MAX_DEGREE.min(DEGREE_PER_BIT * bits) {
            return Ok(None);
        }
        equations.limit(quantity, bound, minimal).map(Some)
    }
}

/// Groups of ends, such that ends of different groups are different points.
fn clusters(ends: Vec<FiniteEnd>) -> Vec<Vec<FiniteEnd>> {
    let mut clusters: Vec<Vec<FiniteEnd>> = Vec::new();
    for end in ends {
        let is_near = |other: &FiniteEnd| overlap(&other.circle.center, &end.circle.center);
        let near = clusters.extract_if(.., |cluster| cluster.iter().any(is_near));
        let mut merged: Vec<FiniteEnd> = near.flatten().collect();
        merged.push(end);
        clusters.push(merged);
    }
    clusters
}

/// Whether all ends of a cluster are proven to be at one crossing of the curves.
fn is_at_crossing(cluster: &[FiniteEnd], bits: u64) -> Result<bool> {
    let first = &cluster[0];
    let unknowns = cluster.iter().map(|end| {
        let may_be_point = may_be_zero(end.circle.radius_squared.clone());
        end.circle.unknown.clone().filter(|_| may_be_point && end.shares_bound_with(first))
    });
    match unknowns.reduce(|a, b| Some(a?.hull(&b?))).flatten() {
        Some(unknown) => first.smooth_arc.evaluator.ends_at_crossing(first.bound(), &unknown, bits),
        None => Ok(false),
    }
}

/// For two vectors that are one or the other; `None` if it is not yet clear which.
fn are_parallel_not_perpendicular(a: &Enclosure, b: &Enclosure) -> Option<bool> {
    let is_parallel = is_nonzero(&inner(a, b));
    (is_parallel || is_nonzero(&inner(&left_of(a), b))).then_some(is_parallel)
}

pub(super) struct Meetings<'a> {
    pub angles: &'a FreeAngles,
    /// The size of the shapes.
    pub size: &'a Rational,
    /// An arc can end alone only where its circle passes one of these; anywhere for `None`.
    pub dead_ends: Option<Vec<Enclosure>>,
}

impl Meetings<'_> {
    /// The junctions of all finite ends.
    pub fn junctions(&self, smooth_arcs: &[SmoothArc], ends: &[[End; 2]]) -> Result<Vec<Junction>> {
        let limit = |name @ (index, side): EndOf| {
            let circle = ends[index][side].circle.clone()?;
            Some(FiniteEnd {
                name,
                smooth_arc: &smooth_arcs[index],
                circle,
                minimal: Arc::default(),
            })
        };
        let names = (0..ends.len()).flat_map(|index| [(index, 0), (index, 1)]);
        self.round(names.filter_map(limit).collect(), FIRST_END_BITS)
    }

    /// The junctions of ends that are known to `bits` bits, and differ from all others.
    fn round(&self, ends: Vec<FiniteEnd>, bits: u64) -> Result<Vec<Junction>> {
        let undecided = || Error::Undecided("how two arcs of the true bisector meet".into());
        let junctions = in_parallel(&clusters(ends), |cluster| {
            if let Some(junction) = self.junction(cluster, bits)? {
                return Ok(vec![junction]);
            } else if bits >= LAST_BITS {
                return Err(undecided());
            }
            let goal = Goal { bits: GROWTH * bits, size: self.size };
            let narrower = in_parallel(cluster, |end| {
                let circle = end.smooth_arc.end(end.name.1, goal)?.circle.ok_or_else(undecided)?;
                Ok(FiniteEnd { circle, ..end.clone() })
            })?;
            self.round(narrower, goal.bits)
        })?;
        Ok(junctions.into_iter().flatten().collect())
    }

    /// The junction of a cluster, if that is proven to be one point and all its angles are known.
    fn junction(&self, cluster: &[FiniteEnd], bits: u64) -> Result<Option<Junction>> {
        let first = &cluster[0];
        let is_crossing = is_at_crossing(cluster, bits)?;
        if !is_crossing && !self.is_one_point_by_parity(cluster) {
            for other in &cluster[1..] {
                let agree = |quantity| self.agree(first, other, quantity, bits);
                if !(self.continues(first, other, bits)?
                    || agree(Quantity::X)? && agree(Quantity::Y)?)
                {
                    return Ok(None);
                }
            }
        }
        let mut groups: Vec<Vec<&FiniteEnd>> = Vec::new();
        'ends: for end in cluster {
            for group in &mut groups {
                let is_same = if is_crossing {
                    are_parallel_not_perpendicular(&group[0].circle.tangent, &end.circle.tangent)
                } else {
                    self.have_one_tangent(group[0], end, bits)?
                };
                match is_same {
                    None => return Ok(None),
                    Some(false) => {}
                    Some(true) => {
                        group.push(end);
                        continue 'ends;
                    }
                }
            }
            groups.push(vec![end]);
        }
        // Where the shapes cross, two smooth curves do, and that is no corner.
        let mut is_corner = groups.len() > 1;
        if is_corner && groups.iter().all(|group| group.len() > 1) {
            let is_on_shapes =
                if is_crossing { Some(true) } else { self.is_on_shapes(first, bits)? };
            let Some(is_on_shapes) = is_on_shapes else { return Ok(None) };
            is_corner = !is_on_shapes;
        }
        let names = |group: Vec<&FiniteEnd>| group.iter().map(|end| end.name).collect();
        Ok(Some(Junction { groups: groups.into_iter().map(names).collect(), is_corner }))
    }

    fn is_one_point_by_parity(&self, cluster: &[FiniteEnd]) -> bool {
        let Some(dead_ends) = &self.dead_ends else { return false };
        let has_partner = |FiniteEnd { circle, .. }: &FiniteEnd| {
            dead_ends.iter().all(|point| {
                let spoke = minus(point, &circle.center);
                !may_be_zero(circle.radius_squared.as_ref().map(|r| &inner(&spoke, &spoke) - r))
            })
        };
        cluster.len() == 2 && cluster.iter().any(has_partner)
    }

    /// Whether one smooth arc is proven to be the analytic continuation of the other.
    fn continues(&self, a: &FiniteEnd, b: &FiniteEnd, bits: u64) -> Result<bool> {
        if !a.shares_bound_with(b) {
            return Ok(false);
        }
        let Some(unknown) = a.smooth_arc.evaluator.leading_unknown() else { return Ok(true) };
        let slope = unknown.equation.diff(&unknown.symbol)?;
        let enclose = || {
            let values = hull(a.circle.unknown.as_ref()?, b.circle.unknown.as_ref()?, bits);
            let ranges = [(&unknown.symbol, &values), (&guide_param(), &a.bound().enclose(bits)?)];
            self.angles.enclose(&slope, &ranges, bits)
        };
        Ok(!may_be_zero(enclose()))
    }

    /// Whether a quantity is proven to be the same at two ends.
    fn agree(&self, a: &FiniteEnd, b: &FiniteEnd, quantity: Quantity, bits: u64) -> Result<bool> {
        let (Some(x), Some(y)) = (a.enclose(quantity), b.enclose(quantity)) else {
            return Ok(false);
        };
        if is_nonzero(&(&x - &y)) {
            return Ok(false);
        }
        let Some(own) = a.polynomial(quantity, bits)? else { return Ok(false) };
        let Some(other) = b.polynomial(quantity, bits)? else { return Ok(false) };
        have_one_root_in(&[own, other], &hull(&x, &y, bits), self.angles, bits)
    }

    /// Whether the tangents at two ends are parallel; `None` if that is not yet clear.
    fn have_one_tangent(&self, a: &FiniteEnd, b: &FiniteEnd, bits: u64) -> Result<Option<bool>> {
        if is_nonzero(&inner(&left_of(&a.circle.tangent), &b.circle.tangent)) {
            return Ok(Some(false));
        }
        let [dx, dy] = a.circle.tangent.each_ref().map(|c| c.midpoint().abs());
        let slope = if dx >= dy { Quantity::Slope } else { Quantity::InverseSlope };
        Ok((self.continues(a, b, bits)? || self.agree(a, b, slope, bits)?).then_some(true))
    }

    /// Whether the circle at an end has the radius zero; `None` if that is not yet clear.
    fn is_on_shapes(&self, end: &FiniteEnd, bits: u64) -> Result<Option<bool>> {
        let Some(square) = end.enclose(Quantity::RadiusSquared) else { return Ok(None) };
        if is_nonzero(&square) {
            return Ok(Some(false));
        }
        let Some(own) = end.polynomial(Quantity::RadiusSquared, bits)? else { return Ok(None) };
        let polynomials = [own, value_symbol().into()];
        Ok(have_one_root_in(&polynomials, &square, self.angles, bits)?.then_some(true))
    }
}
