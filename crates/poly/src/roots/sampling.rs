//! A short cut for an interval full of well-spread roots: find a change of sign for each.
//!
//! A value costs a linear number of operations, where splitting an interval costs a quadratic one.

use super::bracket::Bracket;
use super::value::Value;
use equidist_arith::traits::*;
use equidist_arith::{Integer, Rational};
use fastrand::Rng;
use std::cmp::Ordering;

/// The grid is made finer at most this many times.
const MAX_DOUBLINGS: i64 = 2;
/// For so many roots, a few values first tell whether the grid has a chance.
const MIN_ROOTS_TO_PROBE: usize = 48;
const ROOTS_PER_PROBE: usize = 5;
/// Among crowded roots the sign changes at every other probe, but they may fill a part only.
const PROBES_PER_CHANGE: usize = 10;

/// The sign of a polynomial at a point, and that point.
pub(super) type Sample = (Ordering, Rational);

/// Brackets for all roots of `f` between two `ends`, if a grid shows as many as there can be:
/// `at_most`. The ends ascend, and are no roots.
pub(super) fn isolate(f: &[Integer], ends: &[Sample; 2], at_most: usize) -> Option<Vec<Bracket>> {
    let [(_, lo), (_, hi)] = ends;
    let sample = |x: Rational| (Value::of(f, &x).sign(), x);
    if at_most >= MIN_ROOTS_TO_PROBE && !looks_crowded(f, lo, hi, at_most / ROOTS_PER_PROBE) {
        return None;
    }
    let coarsest = ((hi - lo) / Rational::from(at_most)).floor_log_base_2_abs();
    let mut samples = ends.to_vec();
    for step_log2 in (coarsest - MAX_DOUBLINGS..=coarsest).rev() {
        let step = Rational::ONE << step_log2;
        let mut x = Rational::from((lo >> step_log2).floor()) << step_log2;
        for known in std::mem::take(&mut samples) {
            while x <= known.1 {
                if x > *lo && x < known.1 {
                    samples.push(sample(x.clone()));
                }
                x += &step;
            }
            samples.push(known);
        }
        let brackets = brackets(&samples);
        if brackets.len() == at_most {
            return Some(brackets);
        }
        if 2 * brackets.len() < at_most {
            break;
        }
    }
    None
}

/// Whether the sign changes often among so many points between `lo` and `hi`. They are uneven, so as
/// not to keep step with even roots.
fn looks_crowded(f: &[Integer], lo: &Rational, hi: &Rational, probes: usize) -> bool {
    let step_log2 = ((hi - lo) / Rational::from(probes)).floor_log_base_2_abs() - 4;
    let [first, last] = [lo, hi].map(|end| (end >> step_log2).floor());
    let (cell, mut rng) =
        (u64::try_from(&(last - &first)).unwrap_or(0) / probes as u64, Rng::with_seed(0x9e0be));
    let sign = |probe: u64| {
        let place = &first + Integer::from(probe * cell + rng.u64(..=cell));
        Value::of(f, &(Rational::from(place) << step_log2)).sign()
    };
    let signs = Vec::from_iter((0..probes as u64).map(sign));
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count() * PROBES_PER_CHANGE >= probes
}

/// The roots that ascending samples show.
fn brackets(samples: &[Sample]) -> Vec<Bracket> {
    let bracket = |pair: &[Sample]| {
        let ((left_sign, left), (right_sign, right)) = (&pair[0], &pair[1]);
        if left_sign.is_eq() {
            return Some((left.clone(), left.clone()));
        }
        (*right_sign == left_sign.reverse()).then(|| (left.clone(), right.clone()))
    };
    samples.windows(2).filter_map(bracket).collect()
}
