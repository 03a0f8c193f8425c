//! A smooth part of a true bisector over a range of one parameter: its points, and its two limits.

use super::atlas::{Chart, Enclosure, Heading, along, inner, left_of};
use super::equations::{Equations, Unknown};
use super::graph::Graph;
use super::root_near_end::{RootFunction, RootNearEnd};
use crate::exact_param::{EndNeighbourhood, ExactParam, enclose_root};
use crate::numbers::{FILTER_PRECISION, refine};
use equidist_arith::traits::Abs;
use equidist_arith::{Interval, Rational};
use equidist_scalar::{Error, Result};
use std::fmt::Debug;

/// The bits to which all ends are enclosed at first. They only save rounds, and decide nothing.
pub(super) const FIRST_END_BITS: u64 = 128;
/// Tangents are found to within this angle, ten times the rounding of an angle in doubles. It
/// serves the bounds on turning, and no decision.
const ANGLE_ERROR: f64 = 2e-14;
/// A limit is approached at most so many times, each far more closely than the last.
const ATTEMPTS: u64 = 9;
/// An end is enclosed to so many more bits than its goal, for what the formulas lose.
const GUARD_BITS: u64 = 16;
/// A neighbourhood is at least so many halvings short, so that tangents over it are within
/// [`ANGLE_ERROR`], which is about 2^-46.
const LEAST_DEPTH: u64 = 48;
/// An end at infinity meets no other, so these bits and this error of its tangents are enough.
const ROUGH_BITS: u64 = 14;
const ROUGH_ANGLE_ERROR: f64 = 0.02;

/// How the points of a smooth arc follow from its parameter.
pub(super) trait ArcEvaluator: Debug + Send + Sync {
    /// The algebraic functions of the parameter that they depend on.
    fn functions(&self) -> Vec<RootFunction<'_>>;

    /// The exact equations, which all smooth arcs of a family share.
    fn equations(&self) -> &Equations;

    /// The unknown that alone determines the points, if they have no closed form.
    fn leading_unknown(&self) -> Option<&Unknown>;

    /// The point for a parameter and the values of the functions; `None` if more bits are needed.
    fn sample(&self, param: &Rational, values: &[Interval], precision: u64) -> Option<Sample>;

    /// The last part up to a bound, with values of about `bits` bits. `None` if the neighbourhood
    /// is too long for that.
    fn limit(
        &self,
        neighbourhood: &EndNeighbourhood,
        near_ends: &[RootNearEnd],
        bits: u64,
    ) -> Result<Option<End>>;

    /// Whether all smooth arcs of the family that end at `bound`, with the leading unknown in an
    /// interval of about `bits` bits, are proven to end at one point where the shapes cross.
    fn ends_at_crossing(&self, _: &ExactParam, _unknown: &Interval, _bits: u64) -> Result<bool> {
        Ok(false)
    }

    /// A bound on the angle between any two tangents from one place to another.
    fn turning(&self, from: &[Heading], to: &[Heading]) -> f64;
}

#[derive(Debug)]
pub(super) struct SmoothArc {
    pub evaluator: Box<dyn ArcEvaluator>,
    pub bounds: [ExactParam; 2],
    /// A parameter between the bounds.
    pub inner: Rational,
}

/// How exact a point must be: to `bits` bits of its coordinates, or of `size` if that is more.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    pub bits: u64,
    pub size: &'a Rational,
}

impl Goal<'_> {
    fn is_met_by(&self, point: Option<&Enclosure>, headings: &[Heading]) -> bool {
        let is_narrow = |point: &Enclosure| {
            let [x, y] = point.each_ref().map(Interval::bounds);
            let allowed = (self.size + (&x.0).abs() + (&y.0).abs()) >> self.bits;
            x.1 - x.0 <= allowed && y.1 - y.0 <= allowed
        };
        point.is_none_or(is_narrow) && headings.iter().all(|h| h.direction.error < ANGLE_ERROR)
    }
}

/// One point of a smooth arc.
pub(super) struct Sample {
    pub point: Enclosure,
    /// The tangents that [`ArcEvaluator::turning`] needs. The first is at the smooth arc's own
    /// parameter.
    pub headings: Vec<Heading>,
}

/// The circles of the last part of a smooth arc, up to a finite end.
#[derive(Clone, Debug)]
pub(super) struct EndCircle {
    pub center: Enclosure,
    /// `None` if more bits are needed.
    pub radius_squared: Option<Interval>,
    /// A tangent of the smooth arc that is not zero.
    pub tangent: Enclosure,
    /// The [leading unknown](ArcEvaluator::leading_unknown), where that is known to be finite.
    pub unknown: Option<Interval>,
}

impl EndCircle {
    /// The circles through `foot` about `foot + factor * normal`.
    pub fn on_normal(
        [foot, normal]: [&Enclosure; 2],
        factor: &Interval,
        tangent: Enclosure,
    ) -> Self {
        let radius_squared = Some(&factor.pow(2) * &inner(normal, normal));
        Self { center: along(foot, normal, factor), radius_squared, tangent, unknown: None }
    }
}

/// The last part of a smooth arc up to a bound. Its intervals hold for all of that part.
#[derive(Debug)]
pub(super) struct End {
    /// `None` where the smooth arc runs off to infinity.
    pub circle: Option<EndCircle>,
    pub headings: Vec<Heading>,
}

impl End {
    pub fn at_infinity(headings: Vec<Heading>) -> Self {
        Self { circle: None, headings }
    }

    pub fn point(&self) -> Option<&Enclosure> {
        self.circle.as_ref().map(|circle| &circle.center)
    }

    fn is_roughly_infinite(&self) -> bool {
        self.circle.is_none() && self.headings.iter().all(|h| h.direction.error < ROUGH_ANGLE_ERROR)
    }

    /// The end itself, if the guide has a pole there: a point runs off when its nearest one does.
    pub fn at_pole(self, guide: &Chart, neighbourhood: &EndNeighbourhood) -> Result<Option<Self>> {
        let Chart { form, angles, .. } = guide;
        Ok(neighbourhood.bound.is_root_of(&form.denominator, &form.param, angles)?.then_some(self))
    }

    /// The end at the centre of the circles whose scales are on a graph, from `first` on. Its
    /// unknown is the scale.
    pub fn by_scale(
        self,
        (guide, neighbourhood): (&Chart, &EndNeighbourhood),
        (scales, first): (&Graph, &Interval),
        tangent: Enclosure,
        bits: u64,
    ) -> Result<Option<Self>> {
        let EndNeighbourhood { range, precision, .. } = neighbourhood;
        let Some(foot) = guide.point(range, *precision) else {
            return self.at_pole(guide, neighbourhood);
        };
        let strip = scales.over(range, *precision);
        if strip.escapes(first, &neighbourhood.bound)? {
            return Ok(Some(self));
        }
        let finite = || {
            let scale = strip.confine(first, bits)?;
            let factor = &scale * &guide.denominator(range, *precision)?.recip()?;
            let normal = left_of(&guide.tangent(range, *precision)?);
            let circle = EndCircle::on_normal([&foot, &normal], &factor, tangent);
            Some(Self { circle: Some(EndCircle { unknown: Some(scale), ..circle }), ..self })
        };
        Ok(finite())
    }
}

impl SmoothArc {
    pub fn new(
        evaluator: impl ArcEvaluator + 'static,
        mut bounds: [ExactParam; 2],
    ) -> Result<Self> {
        for bound in &mut bounds {
            if let ExactParam::Root(root) = bound {
                root.refine(2 * FILTER_PRECISION);
            }
        }
        Ok(Self { evaluator: Box::new(evaluator), inner: bounds[0].inner_to(&bounds[1])?, bounds })
    }

    /// The point at a parameter between the bounds.
    pub fn sample(&self, param: &Rational, goal: Goal) -> Result<Sample> {
        let root = |function: RootFunction| function.graph.values_at(param).remove(function.index);
        let mut roots: Vec<_> = self.evaluator.functions().into_iter().map(root).collect();
        refine(|spare| {
            let precision = goal.bits + spare;
            let values: Vec<_> =
                roots.iter_mut().map(|root| enclose_root(root, precision)).collect();
            let sample = self.evaluator.sample(param, &values, precision)?;
            goal.is_met_by(Some(&sample.point), &sample.headings).then_some(sample)
        })
    }

    /// The limit at the lower or the upper bound.
    ///
    /// All is enclosed over a short neighbourhood of the bound. An enclosure that is too wide calls
    /// for more bits. None at all means that roots crowd together there or run off to infinity, so
    /// the guess at their multiplicity grows by half.
    pub fn end(&self, side: usize, goal: Goal) -> Result<End> {
        let bound = &self.bounds[side];
        let near_end = |function| RootNearEnd::new(function, bound, &self.inner);
        let (near_ends, depths): (Vec<RootNearEnd>, Vec<u64>) =
            self.evaluator.functions().into_iter().map(near_end).collect::<Result<_>>()?;
        let spare = depths.into_iter().max().unwrap_or(0).max(LEAST_DEPTH) + 1;
        // At a root of multiplicity m, a value has 1/m of the bits of the parameter.
        let (mut bits, mut multiplicity) = (goal.bits + GUARD_BITS, 1);
        for _ in 0..ATTEMPTS {
            let neighbourhood = bound.neighbourhood(&self.inner, bits * multiplicity + spare)?;
            match self.evaluator.limit(&neighbourhood, &near_ends, bits)? {
                Some(end) if goal.is_met_by(end.point(), &end.headings) => return Ok(end),
                Some(_) => bits *= 2,
                None => {
                    let rough = self.evaluator.limit(&neighbourhood, &near_ends, ROUGH_BITS)?;
                    if let Some(end) = rough.filter(End::is_roughly_infinite) {
                        return Ok(end);
                    }
                    multiplicity += multiplicity.div_ceil(2);
                }
            }
        }
        Err(Error::Undecided("where an arc of the true bisector ends".into()))
    }
}
