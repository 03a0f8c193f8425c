//! Comparing branches and equations with numerically solved tangent circles.

use super::Check;
use super::circles::{Foot, Vector, center, dot, evaluate, far_feet, feet_above, minus};
use crate::Branch;
use crate::pair::{Pair, Roles};
use equidist_arith::{Rational, budget, integer};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{Parametrisation, Shape, plane_coordinates};
use std::f64::consts::LOG10_2;

/// Circles are sought from this many points of one shape.
const STARTS: usize = 4;
/// So many values of the parameter are tried for them.
const TRIES: i64 = 40;
/// The working precision is this, and more for long coefficients and high degrees, so that an
/// error of one in any coefficient shows.
const BASE_BITS: u64 = 256;

type Values = Vec<(Symbol, Rational)>;

/// Where circles start, and the shape that they must reach.
pub(super) struct Plan {
    start: Start,
    target: Shape,
    /// Whether branches are the centres at the same parameter.
    follows_branches: bool,
}

enum Start {
    Parametrised(Parametrisation),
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
                target: instance.shapes[1 - index].clone(),
                follows_branches: true,
            });
        }
        // An equation is easier to start from than to reach.
        let unparametrised =
            |s: &Shape| matches!(s, Shape::Curve(c) if c.parametrisation().is_none());
        let index = usize::from(!unparametrised(&instance.shapes[0]));
        let start = match &instance.shapes[index] {
            Shape::Curve(curve) => match curve.parametrisation() {
                Some(given) => Start::Parametrised(given.clone()),
                None => Start::Equation(curve.implicit()?),
            },
            point => Start::Point(point.formulas().to_vec()),
        };
        Ok(Self { start, target: instance.shapes[1 - index].clone(), follows_branches: false })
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

fn log2(x: &Rational) -> f64 {
    let (num, den) = integer::fraction_parts(x);
    if num == 0 { f64::NEG_INFINITY } else { integer::log2(&num) - integer::log2(&den) }
}

fn log2_length(v: &Vector) -> f64 {
    log2(&dot(v, v)) / 2.0
}

/// `log2` of how far the farthest of `points` is from its nearest among `others`, relatively.
fn mismatch(points: &[Vector], others: &[Vector]) -> f64 {
    let gap = |p: &Vector, q| log2_length(&minus(p, q)) - log2_length(p).max(0.0);
    let nearest = |p| others.iter().map(|q| gap(p, q)).fold(f64::INFINITY, f64::min);
    points.iter().map(nearest).fold(f64::NEG_INFINITY, f64::max)
}

/// `log2` of the equation's value at `point`, relative to the size of its terms there.
fn equation_residual(equation: &Scalar, degree: u64, point: &Vector, bits: u64) -> f64 {
    let values: Vec<_> = plane_coordinates().into_iter().zip(point.clone()).collect();
    let size = equation.height_bits() as f64 + degree as f64 * log2_length(point).max(0.0);
    equation
        .enclose(&values, bits)
        .map_or(f64::INFINITY, |value| log2(&value.abs().bounds().1) - size)
}

pub(super) fn compare(
    check: &mut Check,
    plan: &Plan,
    branches: &[Branch],
    equation: &Scalar,
) -> Result<()> {
    let equation = equation.numerator();
    let degree = equation.degree_in(&plane_coordinates())?;
    let bits = BASE_BITS + 3 * equation.height_bits() + 24 * degree;
    // A centre this far out is the rounding of one at infinity.
    let is_finite = |point: &Vector| log2_length(point) < bits as f64 / 2.0;
    let [mut tangency, mut on_branches, mut on_equation] = [f64::NEG_INFINITY; 3];
    let (mut starts, mut circles) = (0, 0);
    for attempt in 0..TRIES {
        budget::report("check: circles", circles, None);
        // Alternating in sign and growing, but never a round number.
        let value = Rational::from_signeds(
            (-1i64).pow(attempt as u32) * (37 + 22 * attempt * attempt),
            101,
        );
        let (feet, named) = plan.feet(value, bits)?;
        let mut centers = Vec::new();
        for (near, tangent) in
            feet.iter().filter_map(|foot| Some((&foot.point, foot.tangent.as_ref()?)))
        {
            for far in far_feet(&plan.target, near, tangent, bits)? {
                let Some(center) = center(near, tangent, &far.point).filter(is_finite) else {
                    continue;
                };
                if let Some(tangent) = &far.tangent {
                    let radius = minus(&center, &far.point);
                    tangency = tangency.max(
                        log2(&dot(&radius, tangent)) - log2_length(&radius) - log2_length(tangent),
                    );
                }
                on_equation = on_equation.max(equation_residual(&equation, degree, &center, bits));
                centers.push(center);
            }
        }
        if plan.follows_branches && !feet.is_empty() {
            let points: Vec<Vector> =
                branches.iter().filter_map(|b| evaluate(b, &named, bits)).collect();
            on_branches =
                on_branches.max(mismatch(&points, &centers)).max(mismatch(&centers, &points));
        }
        circles += centers.len();
        starts += usize::from(!centers.is_empty());
        if starts == STARTS {
            break;
        }
    }
    if circles == 0 && branches.is_empty() {
        check.notes.push("no tangent circle was found, so there are no numerical tests".into());
        return Ok(());
    }
    let mut record = |statement: String, log2: f64| {
        check.measurement(statement, log2 < -0.7 * bits as f64, log2 * LOG10_2)
    };
    record(format!("{circles} circles, solved for numerically, touch both shapes"), tangency);
    if plan.follows_branches {
        record("their centres are the points of the branches".into(), on_branches);
    }
    record("their centres satisfy the equation".into(), on_equation);
    Ok(())
}
