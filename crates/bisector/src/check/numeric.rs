//! Comparing branches and equations with numerically solved tangent circles.

use super::circles::{Foot, center, dot, evaluate, far_feet, feet_above, minus};
use super::residuals::{Residuals, Values, log2, log2_length};
use super::samples::sample;
use super::section::Section;
use crate::Branch;
use crate::pair::{Pair, Roles};
use equidist_arith::{Rational, budget};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{Parametrization, Shape};

/// Circles are sought from this many points of one shape.
const STARTS: usize = 4;
/// So many values of the parameter are tried for them.
const TRIES: i64 = 40;
/// Where circles start, and the shape that they must reach.
pub(super) struct Plan {
    start: Start,
    target: Shape,
    /// Whether branches are the centres at the same parameter.
    follows_branches: bool,
}

enum Start {
    Parametrised(Parametrization),
    Equation(Scalar),
    /// Any direction serves as a point's tangent.
    Point(Vec<Scalar>),
}

impl Plan {
    /// `instance` is `pair` with `values` for its symbols.
    pub fn new(pair: &Pair, instance: &Pair, values: &[(Symbol, Scalar)]) -> Result<Self> {
        if let Roles::Guided { guide, index, .. } = &pair.roles {
            let start = Start::Parametrised(guide.subs(values)?);
            return Ok(Self {
                start,
                target: instance.completed(1 - index)?,
                follows_branches: true,
            });
        }
        // An equation is easier to start from than to reach.
        let unparametrised =
            |s: &Shape| matches!(s, Shape::Curve(c) if c.parametrization().is_none());
        let index = usize::from(!unparametrised(&instance.shapes[0]));
        let start = match &instance.shapes[index] {
            Shape::Curve(curve) => match curve.parametrization() {
                Some(given) => Start::Parametrised(given.clone()),
                None => Start::Equation(curve.implicit()?),
            },
            point => Start::Point(point.formulas().to_vec()),
        };
        Ok(Self { start, target: instance.completed(1 - index)?, follows_branches: false })
    }

    /// The one foot for a value of the parameter, if it is rational.
    fn exact_foot(&self, value: &Rational) -> Option<Foot> {
        let Start::Parametrised(curve) = &self.start else { return None };
        let exact = |pair: &[Scalar]| {
            let at = |c: &Scalar| c.at(curve.param(), value.clone()).ok()?.to_rational();
            Some([at(&pair[0])?, at(&pair[1])?])
        };
        Some(Foot { point: exact(curve.coords())?, tangent: Some(exact(&curve.velocity().ok()?)?) })
    }

    /// The feet for one value of the parameter, and that value by name.
    fn feet(&self, value: Rational, bits: u64) -> Result<(Vec<Foot>, Values)> {
        let (point, tangent, named) = match &self.start {
            Start::Equation(equation) => {
                return Ok((feet_above(equation, &value, bits)?, Vec::new()));
            }
            Start::Point(point) => {
                (evaluate(point, &[], bits), Some([Rational::from(1), value]), Vec::new())
            }
            Start::Parametrised(curve) => {
                let named = vec![(curve.param().clone(), value)];
                (
                    evaluate(curve.coords(), &named, bits),
                    evaluate(&curve.velocity()?, &named, bits),
                    named,
                )
            }
        };
        Ok((Vec::from_iter(point.map(|point| Foot { point, tangent })), named))
    }
}

pub(super) fn compare(residuals: &mut Residuals, plan: &Plan, branches: &[Branch]) -> Result<()> {
    let (bits, mut starts) = (residuals.bits, 0);
    for attempt in 0..TRIES {
        budget::report("check: circles", residuals.count, None);
        let (mut feet, named) = plan.feet(sample(attempt), bits)?;
        let mut section = None;
        if let Some(equation) = &residuals.long_equation
            && let Some(foot) = plan.exact_foot(&sample(attempt))
        {
            section =
                foot.tangent.as_ref().and_then(|own| Section::new(equation, &foot.point, own));
            feet = vec![foot];
        }
        let mut centers = Vec::new();
        for (near, tangent) in
            feet.iter().filter_map(|foot| Some((&foot.point, foot.tangent.as_ref()?)))
        {
            for far in far_feet(&plan.target, near, tangent, bits)? {
                let Some(center) =
                    center(near, tangent, &far.point, bits).filter(|c| residuals.is_finite(c))
                else {
                    continue;
                };
                let radius = minus(&center, &far.point);
                let slant = far.tangent.as_ref().map_or(f64::NEG_INFINITY, |tangent| {
                    log2(&dot(&radius, tangent)) - log2_length(&radius) - log2_length(tangent)
                });
                residuals.add_center(&center, slant, section.as_ref());
                centers.push(center.to_vec());
            }
        }
        if plan.follows_branches && !feet.is_empty() {
            residuals.add_normal(&centers, branches, &named);
        }
        starts += usize::from(!centers.is_empty());
        if starts == STARTS {
            break;
        }
    }
    Ok(())
}
