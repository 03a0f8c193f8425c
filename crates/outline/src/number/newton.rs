//! Newton's method in one unknown, ending in a proof.
//!
//! If `x - f(x) / f'(X)` lies within an interval `X` around `x`, then `f` has exactly one root in
//! `X`, and it lies in that smaller interval. Source: Moore, "Interval Analysis" (1966).

use super::Enclosure;

/// Whether a step of Newton's method is mostly noise, or lost in the rounding of a number as large as
/// `2^size_log2`.
pub(crate) fn is_settled<N: Enclosure>(step: &N, size_log2: i64) -> bool {
    let noise_log2 = (step.clone() - &step.middle()).size_log2();
    step.known_sign().is_none_or(|sign| sign.is_eq())
        || step.size_log2() < (noise_log2 + 3).max(size_log2 + 3 - step.precision() as i64)
}

/// Encloses the root that Newton's method finds from `start`, if it is simple. `f` gives the value
/// and the slope. With a `bracket`, whose ends have a negative and a positive value in that order,
/// the steps stay within it.
pub(crate) fn simple_root<N: Enclosure>(
    f: impl Fn(&N) -> (N, N),
    start: &N,
    mut bracket: Option<[N; 2]>,
) -> Option<N> {
    let mut x = start.middle();
    let max_steps = if bracket.is_some() { 2 * x.precision() } else { 24 };
    for _ in 0..max_steps {
        let (value, slope) = f(&x);
        let step = value.over(&slope);
        let sign = value.known_sign();
        if sign.is_none() || slope.known_sign().is_some() && is_settled(&step, x.size_log2()) {
            let rounding = x.size_log2() - x.precision() as i64;
            let around = x.grown(step.size_log2().max(rounding) + 3);
            let root = x - &value.over(&f(&around).1);
            return around.encloses(&root).then_some(root);
        }
        let next = (x.clone() - &step).middle();
        let Some(ends) = &mut bracket else {
            x = next;
            continue;
        };
        ends[usize::from(value.is_surely_positive())] = x;
        let is_inside = (next.clone() - &ends[0]).times(&(ends[1].clone() - &next));
        x = match is_inside.is_surely_positive() {
            true => next,
            false => ends[0].towards(&ends[1], 0.5).middle(),
        };
    }
    None
}
