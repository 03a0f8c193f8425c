//! Smooth arcs between two parametrised curves, whose points follow from the two parameters.

use super::atlas::{
    Atlas, Chart, Direction, Enclosure, Heading, along, inner, left_of, minus, unit,
};
use super::crossing::is_crossing;
use super::equations::{Equations, Quantity, Unknown};
use super::graph::Graph;
use super::root_near_end::{RootFunction, RootNearEnd};
use super::smooth_arc::{ArcEvaluator, End, EndCircle, Sample};
use super::symbols::{guide_param, scale};
use crate::exact_param::{EndNeighbourhood, ExactParam};
use equidist_arith::{Interval, Rational};
use equidist_scalar::{Result, Scalar};
use equidist_shapes::cached;
use std::sync::{Arc, OnceLock};

/// What the smooth arcs between two curves have in common.
#[derive(Debug)]
pub(super) struct TwoFeetFamily {
    pub guide: Atlas,
    pub other: Atlas,
    /// The parameters of the points of contact on the other curve.
    pub feet: Graph,
    /// The equation of the scales of the circles, and its graph once that is needed.
    pub touching: Scalar,
    pub scales: OnceLock<Graph>,
    /// A polynomial that is zero where the guide meets the other curve, once that is needed.
    pub common_points: OnceLock<Scalar>,
    pub equations: Equations,
}

#[derive(Debug)]
pub(super) struct TwoFeet {
    pub family: Arc<TwoFeetFamily>,
    /// The number of the point of contact among the feet.
    pub foot: usize,
}

/// The factor of `normal` that leads from `foot` to the centre of the circle through `other`.
fn factor_through(foot: &Enclosure, normal: &Enclosure, other: &Enclosure) -> Option<Interval> {
    let chord = minus(other, foot);
    let height = inner(normal, &chord);
    Some(&inner(&chord, &chord) * &(&height + &height).recip()?)
}

/// The tangent of a bisector, from those of the curves at its feet. They point the same way around
/// the circle if `are_alike`. This holds in the limit too, where the feet may come together.
fn halfway(own: &Enclosure, other: &Enclosure, are_alike: bool) -> Option<Enclosure> {
    let (own, other) = (unit(own)?, unit(other)?);
    let other = if are_alike { other } else { other.each_ref().map(|c| -c) };
    // The sum is along the chord and the difference across it. One of the two may be zero.
    Some(if inner(&own, &other).midpoint() >= 0 {
        left_of(&[0, 1].map(|i| &own[i] + &other[i]))
    } else {
        minus(&own, &other)
    })
}

/// The circle where a neighbourhood starts.
struct Start {
    /// The parameter of the foot on the other curve.
    foot: Interval,
    scale: Interval,
    /// Whether the centre is on the same side of both curves, in the charts of the neighbourhood.
    are_alike: bool,
}

impl Start {
    /// `None` unless the precision is enough for `bits` bits of the scale, or of 1 if that is more.
    fn new(
        [guide, other]: [&Chart; 2],
        (neighbourhood, near_end): (&EndNeighbourhood, &RootNearEnd),
        bits: u64,
        precision: u64,
    ) -> Option<Self> {
        let at = Interval::from_rational(&neighbourhood.in_chart(), precision);
        let foot = near_end.value(neighbourhood, precision)?;
        let u = if near_end.is_reciprocal { foot.recip()? } else { foot.clone() };
        let feet = [guide.point(&at, precision)?, other.point(&u, precision)?];
        let factor = factor_through(&feet[0], &left_of(&guide.tangent(&at, precision)?), &feet[1])?;
        let height = inner(&left_of(&other.tangent(&u, precision)?), &minus(&feet[0], &feet[1]));
        let are_alike = factor.sign()? == height.sign()?;
        let scale = &factor * &guide.denominator(&at, precision)?;
        let size = &scale.abs() + &Interval::from_f64(1.0, precision);
        size.is_accurate_to(bits).then_some(Self { foot, scale, are_alike })
    }
}

impl ArcEvaluator for TwoFeet {
    fn functions(&self) -> Vec<RootFunction<'_>> {
        vec![RootFunction { graph: &self.family.feet, index: self.foot, twist: 0 }]
    }

    fn equations(&self) -> &Equations {
        &self.family.equations
    }

    fn leading_unknown(&self) -> Option<&Unknown> {
        self.equations().unknown(Quantity::Slope)
    }

    fn sample(&self, param: &Rational, values: &[Interval], precision: u64) -> Option<Sample> {
        let (guide, other, u) = (&self.family.guide.near, &self.family.other.near, &values[0]);
        let at = Interval::from_rational(param, precision);
        let (foot, tangent) = (guide.point(&at, precision)?, guide.tangent(&at, precision)?);
        let direction = Direction::of(&other.tangent(u, precision)?)?;
        let headings =
            vec![Heading::at(param, &tangent)?, Heading { param: u.bounds(), direction }];
        let normal = left_of(&tangent);
        let factor = factor_through(&foot, &normal, &other.point(u, precision)?)?;
        Some(Sample { point: along(&foot, &normal, &factor), headings })
    }

    fn limit(
        &self,
        neighbourhood: &EndNeighbourhood,
        near_ends: &[RootNearEnd],
        bits: u64,
    ) -> Result<Option<End>> {
        let (family, near_end, EndNeighbourhood { range, precision, .. }) =
            (&self.family, &near_ends[0], neighbourhood);
        let (guide, other) =
            (family.guide.chart(neighbourhood.is_far), family.other.chart(near_end.is_reciprocal));
        let start =
            |precision| Start::new([guide, other], (neighbourhood, near_end), bits, precision);
        let start = neighbourhood.refine(start)?;
        let Some(u) = near_end.confine(neighbourhood, &start.foot, bits) else { return Ok(None) };
        let tangents = || {
            let (own, opposite) =
                (guide.tangent(range, *precision)?, other.tangent(&u, *precision)?);
            let heading =
                Heading { param: start.foot.bounds(), direction: Direction::of(&opposite)? };
            let end = End::at_infinity(vec![guide.heading(neighbourhood)?, heading]);
            Some((end, left_of(&own), halfway(&own, &opposite, start.are_alike)?))
        };
        let Some((end, normal, tangent)) = tangents() else { return Ok(None) };
        let by_feet = || {
            let foot = guide.point(range, *precision)?;
            let factor = factor_through(&foot, &normal, &other.point(&u, *precision)?)?;
            Some(EndCircle::on_normal([&foot, &normal], &factor, tangent.clone()))
        };
        let mut end = if let Some(circle) = by_feet() {
            Some(End { circle: Some(circle), ..end })
        } else {
            // The feet come together or the circle becomes a line, so only its scale can tell.
            let scales =
                cached(&family.scales, || Graph::new(&family.touching, &[guide_param(), scale()]))?;
            let scales = scales.in_chart(neighbourhood.is_far, family.guide.twist);
            end.by_scale((guide, neighbourhood), (&scales, &start.scale), tangent, bits)?
        };
        if let Some(circle) = end.as_mut().and_then(|end| end.circle.as_mut()) {
            circle.unknown = if near_end.is_reciprocal { u.recip() } else { Some(u) };
        }
        Ok(end)
    }

    fn ends_at_crossing(&self, bound: &ExactParam, unknown: &Interval, bits: u64) -> Result<bool> {
        is_crossing(&self.family, bound, unknown, bits)
    }

    /// A bisector halves the angle between the tangents at its two feet, and neither foot turns
    /// back. So it turns by no more than the mean of what the curves do.
    fn turning(&self, from: &[Heading], to: &[Heading]) -> f64 {
        let TwoFeetFamily { guide, other, .. } = &*self.family;
        (guide.turning(&from[0], &to[0]) + other.turning(&from[1], &to[1])) / 2.0
    }
}
