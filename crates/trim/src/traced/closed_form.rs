//! Arcs with rational closed forms, as stretches.

use super::bound::{Approach, Bound};
use super::frame::{Frame, Heading};
use super::germ::{Branch, Germ};
use super::stretch::{Course, End, Sample, Stretch};
use crate::arc::ArcFormula;
use equidist_arith::{Interval, Rational};
use equidist_scalar::{Result, Scalar};
use equidist_shapes::Curve;
use std::sync::Arc;

#[derive(Debug)]
struct ClosedForm(Arc<Frame>);

impl Course for ClosedForm {
    fn branches(&self) -> Vec<Branch<'_>> {
        Vec::new()
    }

    fn sample(&self, param: &Rational, _: &[Interval], precision: u64) -> Option<Sample> {
        let (chart, at) = (&self.0.near, Interval::from_rational(param, precision));
        let heading = Heading::at(param, &chart.tangent(&at, precision)?)?;
        Some(Sample { point: chart.point(&at, precision)?, headings: vec![heading] })
    }

    fn limit(&self, approach: &Approach, _: &[Germ], _: u64) -> Result<Option<End>> {
        let chart = self.0.chart(approach.is_far);
        let Some(heading) = chart.heading(approach) else { return Ok(None) };
        let end = End::new(vec![heading.clone()], heading.slope);
        match chart.point(&approach.range, approach.precision) {
            None => end.at_pole(chart, approach),
            point => Ok(Some(End { point, ..end })),
        }
    }

    fn turning(&self, from: &[Heading], to: &[Heading]) -> f64 {
        self.0.turning(&from[0], &to[0])
    }
}

/// The stretches of an arc, in order. They part where it may turn back.
pub(super) fn stretches(arc: &ArcFormula) -> Result<Vec<Stretch>> {
    let curve = Curve::parametric(arc.coords(), arc.param())?;
    let form = curve.parametrization().expect("it was given one").homogeneous()?;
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
        |pair: &[Bound]| Stretch::new(ClosedForm(frame.clone()), [0, 1].map(|i| pair[i].clone()));
    bounds.windows(2).map(stretch).collect()
}
