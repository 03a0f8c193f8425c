//! Arcs with rational closed forms, as smooth arcs.

use super::atlas::{Atlas, Heading};
use super::equations::{Equations, Unknown};
use super::root_near_end::{RootFunction, RootNearEnd};
use super::smooth_arc::{ArcEvaluator, End, EndCircle, Sample, SmoothArc};
use super::symbols::guide_param;
use crate::arc::{ClosedArc, homogeneous};
use crate::exact_param::{EndNeighbourhood, ExactParam, separating_params};
use crate::free_angles::FreeAngles;
use crate::numbers::{Real, point_at};
use equidist_arith::{Interval, Rational};
use equidist_scalar::{Result, Scalar};
use equidist_shapes::Extent;
use std::sync::Arc;

/// What the smooth arcs of one arc have in common.
#[derive(Debug)]
struct ClosedFamily {
    atlas: Atlas,
    /// In the near chart and in the far one.
    radius_squared: [Scalar; 2],
    equations: Equations,
}

#[derive(Debug)]
struct ClosedForm(Arc<ClosedFamily>);

impl ArcEvaluator for ClosedForm {
    fn equations(&self) -> &Equations {
        &self.0.equations
    }

    fn leading_unknown(&self) -> Option<&Unknown> {
        None
    }

    fn functions(&self) -> Vec<RootFunction<'_>> {
        Vec::new()
    }

    fn sample(&self, param: &Rational, _: &[Interval], precision: u64) -> Option<Sample> {
        let (chart, at) = (&self.0.atlas.near, Interval::from_rational(param, precision));
        let heading = Heading::at(param, &chart.tangent(&at, precision)?)?;
        Some(Sample { point: chart.point(&at, precision)?, headings: vec![heading] })
    }

    fn limit(
        &self,
        neighbourhood: &EndNeighbourhood,
        _: &[RootNearEnd],
        _: u64,
    ) -> Result<Option<End>> {
        let EndNeighbourhood { is_far, range, precision, .. } = neighbourhood;
        let chart = self.0.atlas.chart(*is_far);
        let Some(tangent) = chart.tangent(range, *precision) else { return Ok(None) };
        let Some(heading) = Heading::at(&neighbourhood.param, &tangent) else { return Ok(None) };
        let end = End::at_infinity(vec![heading]);
        let Some(center) = chart.point(range, *precision) else {
            return end.at_pole(chart, neighbourhood);
        };
        let radius_squared =
            chart.enclose(&self.0.radius_squared[usize::from(*is_far)], range, *precision);
        let circle = EndCircle { center, radius_squared, tangent, unknown: None };
        Ok(Some(End { circle: Some(circle), ..end }))
    }

    fn turning(&self, from: &[Heading], to: &[Heading]) -> f64 {
        self.0.atlas.turning(&from[0], &to[0])
    }
}

/// The smooth arcs of an arc, in order. They part where it may turn back.
pub(super) fn smooth_arcs(arc: &ClosedArc, angles: &FreeAngles) -> Result<Vec<SmoothArc>> {
    let s = guide_param();
    let atlas = Atlas::new(&homogeneous(&arc.coords, &arc.param)?, &s, angles)?;
    let speed = Scalar::common_factor_of(&atlas.near.form.velocity()?)?;
    let stops = if angles.occur_in(&speed) {
        separating_params(&[speed], &s, &[Extent::default()], angles)?
    } else {
        speed.roots()?.into_iter().map(ExactParam::Number).collect()
    };
    let [lo, hi] = arc.bounds.clone();
    let mut bounds = vec![lo];
    for stop in stops {
        if bounds[0].compare(&stop)?.is_lt() && stop.compare(&hi)?.is_lt() {
            bounds.push(stop);
        }
    }
    bounds.push(hi);
    let near = arc.radius_squared.as_ref().expect("the arc is traced").at(&arc.param, &s)?;
    let far = near.at(&s, Scalar::from(&s).recip()?)?;
    let center = point_at(&arc.coords, &arc.param, &s.into())?;
    let equations = Equations::closed(center, near.clone(), atlas.near.tangent.to_vec());
    let family = Arc::new(ClosedFamily { atlas, radius_squared: [near, far], equations });
    let smooth_arc = |pair: &[ExactParam]| {
        SmoothArc::new(ClosedForm(family.clone()), [0, 1].map(|i| pair[i].clone()))
    };
    bounds.windows(2).map(smooth_arc).collect()
}
