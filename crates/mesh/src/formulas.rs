//! Exact formulas evaluated at many points: in doubles where they suffice, else on intervals.

use crate::tape::{Estimate, Tape};
use equidist_arith::Rational;
use equidist_scalar::{Scalar, Symbol};

/// Near a pole that cancels, many digits do.
const PRECISIONS: [u64; 3] = [192, 768, 3072];
/// On intervals, variables are moved by about 2 to minus this power, off any exact 0/0.
const NUDGE_BITS: u64 = 64;
/// Larger values are cut to this, so that their squares are doubles.
const HUGE: f64 = 1e100;

/// `N` formulas in the same variables, and in no other symbols.
#[derive(Clone, Debug)]
pub struct FastFormulas<const N: usize> {
    formulas: [Scalar; N],
    variables: Vec<Symbol>,
    tape: Option<Tape>,
}

impl<const N: usize> FastFormulas<N> {
    /// Prepares the formulas.
    pub fn new(formulas: [Scalar; N], variables: &[Symbol]) -> Self {
        Self { tape: Tape::new(&formulas, variables), formulas, variables: variables.to_vec() }
    }

    /// The values, with no more error than `allowed` gives for them. NaN where there are none.
    pub fn at(&self, point: &[f64], allowed: impl Fn([f64; N]) -> f64) -> [f64; N] {
        let accept = |estimates: [Estimate; N]| {
            let values = estimates.map(|estimate| estimate.0);
            let limit = allowed(values);
            estimates
                .iter()
                .all(|&(value, error)| error <= limit && value.is_finite())
                .then_some(values)
        };
        let rough = match self.tape.as_ref().map(|tape| tape.run(point)) {
            Some(None) => return [f64::NAN; N],
            estimates => estimates.flatten().and_then(accept),
        };
        let careful = || PRECISIONS.into_iter().find_map(|bits| accept(self.enclose(point, bits)?));
        rough.or_else(careful).map_or([f64::NAN; N], |values| values.map(|v| v.clamp(-HUGE, HUGE)))
    }

    fn enclose(&self, point: &[f64], bits: u64) -> Option<[Estimate; N]> {
        let nudged = |(index, &value): (usize, &f64)| {
            let nudge = Rational::try_from((index as f64 + 2.0).ln()).ok()? >> NUDGE_BITS;
            Some((self.variables[index].clone(), Rational::try_from(value).ok()? + nudge))
        };
        let point: Vec<_> = point.iter().enumerate().map(nudged).collect::<Option<_>>()?;
        let mut estimates = [(0.0, 0.0); N];
        for (estimate, formula) in estimates.iter_mut().zip(&self.formulas) {
            let interval = formula.enclose(&point, bits)?;
            *estimate = match interval.to_f64() {
                value if value.abs() > HUGE && interval.is_accurate_to(8) => {
                    (HUGE.copysign(value), 0.0)
                }
                value => (value, interval.width_f64()),
            };
        }
        Some(estimates)
    }
}
