//! Stretches between two parametrised curves, whose points follow from the two parameters.

use super::bound::Approach;
use super::frame::{Chart, Enclosure, Frame, Heading, Slope, along, inner, left_of, minus};
use super::germ::{Branch, Germ};
use super::graph::Graph;
use super::pencil::{guide_param, scale};
use super::stretch::{Course, End, Sample, is_sharp};
use equidist_arith::{Interval, Rational};
use equidist_scalar::{Result, Scalar};
use equidist_shapes::cached;
use std::sync::{Arc, OnceLock};

/// What the stretches between two curves have in common.
#[derive(Debug)]
pub(super) struct Family {
    pub guide: Frame,
    pub other: Frame,
    /// The parameters of the points of contact on the other curve.
    pub feet: Graph,
    /// The equation of the scales of the circles, and its graph once that is needed.
    pub touching: Scalar,
    pub scales: OnceLock<Graph>,
}

#[derive(Debug)]
pub(super) struct TwoFeet {
    pub family: Arc<Family>,
    /// The number of the point of contact among the feet.
    pub foot: usize,
}

/// The factor of `normal` that leads from `foot` to the centre of the circle through `other`.
fn factor_through(foot: &Enclosure, normal: &Enclosure, other: &Enclosure) -> Option<Interval> {
    let chord = minus(other, foot);
    let height = inner(normal, &chord);
    Some(&inner(&chord, &chord) * &(&height + &height).recip()?)
}

impl TwoFeet {
    /// The foot on the other curve, the arc's slope and the circle's scale where an approach
    /// starts, if the precision is enough for `bits` bits of them.
    fn start(
        &self,
        (guide, approach): (&Chart, &Approach),
        germ: &Germ,
        bits: u64,
        precision: u64,
    ) -> Option<(Interval, Slope, Interval)> {
        let at = Interval::from_rational(&approach.in_chart(), precision);
        let u = germ.value(approach, precision)?;
        let (foot, other) =
            (guide.point(&at, precision)?, self.family.other.near.point(&u, precision)?);
        let slope = Slope::of(&left_of(&minus(&other, &foot))).filter(is_sharp)?;
        let factor = factor_through(&foot, &left_of(&guide.tangent(&at, precision)?), &other)?;
        let scale = &factor * &guide.denominator(&at, precision)?;
        (scale.is_accurate_to(bits)).then_some((u, slope, scale))
    }
}

impl Course for TwoFeet {
    fn branches(&self) -> Vec<Branch<'_>> {
        vec![Branch { graph: &self.family.feet, index: self.foot, twist: 0 }]
    }

    fn sample(&self, param: &Rational, values: &[Interval], precision: u64) -> Option<Sample> {
        let (guide, other, u) = (&self.family.guide.near, &self.family.other.near, &values[0]);
        let at = Interval::from_rational(param, precision);
        let (foot, tangent) = (guide.point(&at, precision)?, guide.tangent(&at, precision)?);
        let slope = Slope::of(&other.tangent(u, precision)?)?;
        let headings = vec![Heading::at(param, &tangent)?, Heading { param: u.bounds(), slope }];
        let normal = left_of(&tangent);
        let factor = factor_through(&foot, &normal, &other.point(u, precision)?)?;
        Some(Sample { point: along(&foot, &normal, &factor), headings })
    }

    fn limit(&self, approach: &Approach, germs: &[Germ], bits: u64) -> Result<Option<End>> {
        let (family, germ, Approach { range, precision, .. }) = (&self.family, &germs[0], approach);
        let (guide, other) =
            (family.guide.chart(approach.is_far), family.other.chart(germ.is_reciprocal));
        let (first, slope, first_scale) =
            approach.refine(|precision| self.start((guide, approach), germ, bits, precision))?;
        let Some(u) = germ.confine(approach, &first, bits) else { return Ok(None) };
        let headings = || {
            let slope = Slope::of(&other.tangent(&u, *precision)?)?;
            Some(vec![guide.heading(approach)?, Heading { param: first.bounds(), slope }])
        };
        let Some(end) = headings().map(|headings| End::new(headings, slope)) else {
            return Ok(None);
        };
        let by_feet = || {
            let (foot, normal) =
                (guide.point(range, *precision)?, left_of(&guide.tangent(range, *precision)?));
            let factor = factor_through(&foot, &normal, &other.point(&u, *precision)?)?;
            Some((foot, normal, factor))
        };
        if let Some((foot, normal, factor)) = by_feet() {
            return Ok(Some(end.on_normal(&foot, &normal, &factor)));
        }
        // The feet come together or the circle becomes a line, so only its scale can tell.
        let scales =
            cached(&family.scales, || Graph::new(&family.touching, &[guide_param(), scale()]))?;
        let scales = scales.in_chart(approach.is_far, family.guide.twist);
        end.by_scale((guide, approach), (&scales, &first_scale), bits)
    }

    /// A bisector halves the angle between the tangents at its two feet, and neither foot turns
    /// back. So it turns by no more than the mean of what the curves do.
    fn turning(&self, from: &[Heading], to: &[Heading]) -> f64 {
        let Family { guide, other, .. } = &*self.family;
        (guide.turning(&from[0], &to[0]) + other.turning(&from[1], &to[1])) / 2.0
    }
}
