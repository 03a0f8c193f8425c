//! A smooth part of a true bisector over a range of one parameter: its points, and its two limits.

use super::bound::{Bound, enclose_root};
use super::family::{Family, Run};
use super::frame::{Frame, Heading, Patch, Slope, inner, left_of, minus, overlap};
use crate::arc::ArcFormula;
use crate::line::{FILTER_PRECISION, refine};
use equidist_arith::traits::Abs;
use equidist_arith::{Interval, Rational};
use equidist_scalar::{Error, Result, Scalar};
use equidist_shapes::Curve;
use std::sync::Arc;

/// The tangents at a limit are known to within this angle.
const SLOPE_ERROR: f64 = 2e-14;
/// A limit is approached at most so many times, each far more closely than the last.
const ATTEMPTS: u64 = 7;

#[derive(Debug)]
pub(super) struct Stretch {
    /// The curve of the parameter: the guide, or the arc itself where that has a closed form.
    frame: Arc<Frame>,
    /// For an arc between two curves, their family and the number of the foot.
    contact: Option<(Arc<Family>, usize)>,
    pub bounds: [Bound; 2],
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
    fn is_met_by(&self, point: &Patch) -> bool {
        let [x, y] = point.each_ref().map(Interval::bounds);
        let allowed = (self.size + (&x.0).abs() + (&y.0).abs()) >> self.bits;
        x.1 - x.0 <= allowed && y.1 - y.0 <= allowed
    }
}

/// One point of a stretch.
pub(super) struct Sample {
    pub point: Patch,
    /// The tangent of the frame, and that of the other curve if there is one.
    pub headings: Vec<Heading>,
    /// A tangent of the stretch.
    direction: Patch,
    /// The parameter of the foot on the other curve, and the scale of the circle.
    circle: Option<(Interval, Interval)>,
}

/// The last bit of a stretch up to a bound. Its intervals hold for all of that bit.
#[derive(Debug)]
pub(super) struct End {
    /// `None` where the stretch runs off to infinity.
    pub point: Option<Patch>,
    pub headings: Vec<Heading>,
    pub slope: Slope,
    /// Whether the point may lie on the shapes.
    pub is_on_shapes: bool,
}

/// The point `foot + factor * normal`.
fn along(foot: &Patch, normal: &Patch, factor: &Interval) -> Patch {
    [0, 1].map(|i| &foot[i] + &(&normal[i] * factor))
}

/// The factor for which [`along`] gives the centre of the circle that also passes `other`.
fn factor_through(foot: &Patch, normal: &Patch, other: &Patch) -> Option<Interval> {
    let chord = minus(other, foot);
    let height = inner(normal, &chord);
    Some(&inner(&chord, &chord) * &(&height + &height).recip()?)
}

impl Stretch {
    fn new(
        frame: Arc<Frame>,
        contact: Option<(Arc<Family>, usize)>,
        mut bounds: [Bound; 2],
    ) -> Result<Self> {
        for bound in &mut bounds {
            if let Bound::Root(root) = bound {
                root.refine(FILTER_PRECISION);
            }
        }
        Ok(Self { frame, contact, inner: bounds[0].inner_to(&bounds[1])?, bounds })
    }

    pub fn between_curves(family: &Arc<Family>, run: &Run) -> Result<Self> {
        Self::new(family.guide.clone(), Some((family.clone(), run.foot)), run.bounds.clone())
    }

    /// The stretches of a rational arc, in order. They part where it may turn back.
    pub fn of_formula(arc: &ArcFormula) -> Result<Vec<Self>> {
        let curve = Curve::parametric(arc.coords(), arc.param())?;
        let form = curve.parametrisation().expect("it was given one").homogeneous()?;
        let frame = Arc::new(Frame::new(&form, &form.param)?);
        let bound = |end: Option<&Scalar>, is_negative| {
            end.cloned().map_or(Bound::Infinite { is_negative }, Bound::Number)
        };
        let mut bounds = vec![bound(arc.lo(), true)];
        for stop in Scalar::common_factor_of(&form.velocity()?)?.roots()? {
            let is_before = |end: &Scalar| end.compare(&stop).map(|order| order.is_lt());
            let is_after = |end: &Scalar| end.compare(&stop).map(|order| order.is_gt());
            if arc.lo().map_or(Ok(true), is_before)? && arc.hi().map_or(Ok(true), is_after)? {
                bounds.push(Bound::Number(stop));
            }
        }
        bounds.push(bound(arc.hi(), false));
        let stretch =
            |pair: &[Bound]| Self::new(frame.clone(), None, [0, 1].map(|i| pair[i].clone()));
        bounds.windows(2).map(stretch).collect()
    }

    /// A bound on the angle between any two tangents of the stretch from one place to another.
    ///
    /// A bisector halves the angle between the tangents at its two feet, and neither foot turns
    /// back. So it turns by no more than the mean of what the curves do.
    pub fn turning(&self, from: &[Heading], to: &[Heading]) -> f64 {
        let own = self.frame.turning(&from[0], &to[0]);
        match &self.contact {
            Some((family, _)) => (own + family.other.turning(&from[1], &to[1])) / 2.0,
            None => own,
        }
    }

    /// The point at a parameter between the bounds.
    pub fn sample(&self, param: &Rational, goal: Goal) -> Result<Sample> {
        self.sample_in(false, param, goal.bits, |sample| goal.is_met_by(&sample.point))
    }

    /// A sample that is `good`, computed in one chart of the frame with more than `bits` bits.
    fn sample_in(
        &self,
        is_far: bool,
        param: &Rational,
        bits: u64,
        good: impl Fn(&Sample) -> bool,
    ) -> Result<Sample> {
        let chart = self.frame.chart(is_far);
        let in_chart = if is_far { Rational::from(1) / param } else { param.clone() };
        let mut contact = self
            .contact
            .as_ref()
            .map(|(family, foot)| (&family.other.near, family.feet.values_at(param).remove(*foot)));
        refine(|spare| {
            let precision = bits + spare;
            let range = Interval::from_rational(&in_chart, precision);
            let (mut point, mut direction) =
                (chart.point(&range, precision)?, chart.tangent(&range, precision)?);
            let own =
                Heading { param: (param.clone(), param.clone()), slope: Slope::of(&direction)? };
            let (mut headings, mut circle) = (vec![own], None);
            if let Some((other, root)) = &mut contact {
                let u = enclose_root(root, precision);
                let slope = Slope::of(&other.tangent(&u, precision)?)?;
                headings.push(Heading { param: u.bounds(), slope });
                let (foot, normal) = (other.point(&u, precision)?, left_of(&direction));
                let factor = factor_through(&point, &normal, &foot)?;
                direction = left_of(&minus(&foot, &point));
                point = along(&point, &normal, &factor);
                circle = Some((u, &factor * &chart.denominator(&range, precision)?));
            }
            let is_sharp = headings.iter().all(|heading| heading.slope.error < SLOPE_ERROR);
            Some(Sample { point, headings, direction, circle }).filter(|s| is_sharp && good(s))
        })
    }

    /// The limit at the lower or the upper bound.
    pub fn end(&self, side: usize, goal: Goal) -> Result<End> {
        for attempt in 0..ATTEMPTS {
            // At a root of multiplicity m, a value has 1/m of the bits of the parameter.
            let bits = goal.bits + (16 << attempt);
            let depth = bits * (attempt + 1) + 48;
            let is_good = |end: &End| {
                end.headings.iter().all(|heading| heading.slope.error < SLOPE_ERROR)
                    && end.point.as_ref().is_none_or(|point| goal.is_met_by(point))
            };
            if let Some(end) = self.try_end(&self.bounds[side], bits, depth)?.filter(is_good) {
                return Ok(end);
            }
        }
        Err(Error::Undecided("where an arc of the true bisector ends".into()))
    }

    /// Encloses the stretch from `2^-depth` before a bound on, with values of about `bits` bits.
    fn try_end(&self, bound: &Bound, bits: u64, depth: u64) -> Result<Option<End>> {
        let is_far = matches!(bound, Bound::Infinite { .. });
        let in_chart = if is_far { &Bound::Number(Scalar::zero()) } else { bound };
        let (chart, precision) = (self.frame.chart(is_far), depth + 64);
        let (param, range) = bound.approach(&self.inner, depth)?;
        let sample = self.sample_in(is_far, &param, depth, |sample| {
            Slope::of(&sample.direction).is_some_and(|slope| slope.error < SLOPE_ERROR)
                && sample.circle.as_ref().is_none_or(|(_, scale)| scale.is_accurate_to(bits))
        })?;
        let (Some(tangent), Some(slope)) =
            (chart.tangent(&range, precision), Slope::of(&sample.direction))
        else {
            return Ok(None);
        };
        let mut end = End { point: None, headings: sample.headings, slope, is_on_shapes: false };
        let widen = |heading: &mut Heading, tangent: Option<&Patch>| {
            let unknown = Slope { error: f64::INFINITY, ..heading.slope };
            heading.slope = tangent.and_then(Slope::of).unwrap_or(unknown);
        };
        widen(&mut end.headings[0], Some(&tangent));
        let mut other_foot = None;
        if let (Some((family, _)), Some((u, _))) = (&self.contact, &sample.circle) {
            let mut feet =
                if is_far { family.feet.with_reciprocal_param() } else { family.feet.clone() };
            let reciprocal = u.recip().filter(|_| u.midpoint().abs() > 1);
            if reciprocal.is_some() {
                feet = feet.with_reciprocal_value();
            }
            let other = family.other.chart(reciprocal.is_some());
            let Some(u) =
                feet.over(&range, precision).confine(reciprocal.as_ref().unwrap_or(u), bits)
            else {
                return Ok(None);
            };
            widen(&mut end.headings[1], other.tangent(&u, precision).as_ref());
            other_foot = other.point(&u, precision);
        }
        // A point whose nearest point runs off does so too.
        let Some(foot) = chart.point(&range, precision) else {
            return Ok(in_chart
                .is_root_of(&chart.form.denominator, &chart.form.param)?
                .then_some(end));
        };
        let (Some((family, _)), Some((_, scale))) = (&self.contact, &sample.circle) else {
            return Ok(Some(End { point: Some(foot), ..end }));
        };
        let normal = left_of(&tangent);
        let mut factor = other_foot.and_then(|other| factor_through(&foot, &normal, &other));
        if factor.is_none() {
            // The feet come together or the circle becomes a line, so only its scale can tell.
            let scales = family.scales(is_far)?.over(&range, precision);
            if scales.escapes(scale, in_chart)? {
                return Ok(Some(end));
            }
            let inverse = chart.denominator(&range, precision).and_then(|w| w.recip());
            factor = scales.confine(scale, bits).zip(inverse).map(|(k, inverse)| &k * &inverse);
        }
        Ok(factor.map(|factor| {
            let point = along(&foot, &normal, &factor);
            End { is_on_shapes: overlap(&point, &foot), point: Some(point), ..end }
        }))
    }
}
