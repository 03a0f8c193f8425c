//! A first estimate of a disc that touches curves. It decides nothing.

use super::apollonius::{Pencil, Row};
use super::proof::Estimate;
use super::{Condition, Stretch, stretches};
use crate::number::{Enclosure, Vec2};
use crate::piece::Carrier;

const MAX_ROUNDS: u64 = 12;
/// A search is given up after it has run out of its stretches this often.
const MAX_OVERRUNS: usize = 5;

/// Why no disc was found.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Miss {
    NotFound,
    /// Rounding has had a part in it, so a higher precision may help.
    TooCoarse,
}

/// Solves the problem for the circles of curvature, moves each foot to where that disc touches, and
/// repeats. Near a solution each round doubles the digits.
pub(super) fn estimate<N: Enclosure>(
    conditions: &[Condition; 3],
    turns_left: bool,
    like: &N,
) -> Result<Estimate<N>, Miss> {
    let ends = |stretch: &Stretch| stretch.range.each_ref().map(|end| like.lift(end).middle());
    let mut feet = conditions.map(|condition| match condition {
        Condition::Touch(stretch) => {
            let [lo, hi] = ends(stretch);
            lo.towards(&hi, 0.5).middle()
        }
        Condition::On(_) => like.clone(),
    });
    let origin = stretches(conditions)
        .next()
        .ok_or(Miss::NotFound)?
        .carrier()
        .point(&feet[0])
        .map(N::middle);
    let (mut overruns, mut miss) = (0, Miss::NotFound);
    for _ in 0..MAX_ROUNDS + like.precision() / 8 {
        let row = |k: usize| match conditions[k] {
            Condition::Touch(stretch) if !stretch.carrier().is_simple() => {
                Row::osculating(stretch.carrier(), &feet[k], &origin)
            }
            _ => Row::exact(&conditions[k], &origin),
        };
        let (center, radius) =
            Pencil::roughly([0, 1, 2].map(row)).ok_or(Miss::TooCoarse)?.rough_disc(turns_left);
        let noise = center.map(|x| x.clone() - &x.middle());
        if noise.x.size_log2().max(noise.y.size_log2()) > radius.middle().size_log2() - 24 {
            miss = Miss::TooCoarse;
        }
        let (center, radius) = ((&center + &origin).map(N::middle), radius.middle());
        let (mut is_settled, mut is_overrun) = (true, false);
        for (stretch, foot) in stretches(conditions).zip(&mut feet) {
            let Some(step) = step(stretch.carrier(), foot, &center, &radius) else { continue };
            let ([lo, hi], next) = (ends(stretch), (foot.clone() + &step).middle());
            if (hi.clone() - &lo).size_log2() < -(like.precision() as i64) / 4 {
                miss = Miss::TooCoarse;
            }
            let room = (next.clone() - &lo).size_log2().min((hi.clone() - &next).size_log2());
            is_settled &= step.known_sign().is_none() || step.size_log2() < room - 12;
            let beyond = [(lo.clone() - &next, lo), (next.clone() - &hi, hi)];
            *foot = match beyond.into_iter().find(|(excess, _)| excess.is_surely_positive()) {
                Some((_, end)) => {
                    is_overrun = true;
                    foot.towards(&end, 0.875).middle()
                }
                None => next,
            };
        }
        overruns += usize::from(is_overrun);
        if overruns > MAX_OVERRUNS + like.precision() as usize / 32 {
            return Err(miss);
        } else if is_settled && !is_overrun {
            let reach = radius.ball();
            let rough_center = center.map(|c| c.ball().widened(1e-6 * reach.mid.abs()));
            let is_missed = stretches(conditions).any(|s| s.is_missed_by(&rough_center, reach));
            return if is_missed { Err(miss) } else { Ok(Estimate { center, radius, feet }) };
        }
    }
    // Two contacts that almost coincide are approached slowly, and more bits bring more rounds.
    Err(Miss::TooCoarse)
}

/// About how far a curve's parameter is from the foot of a disc that touches its circle of curvature.
fn step<N: Enclosure>(carrier: &Carrier, t: &N, center: &Vec2<N>, radius: &N) -> Option<N> {
    let Carrier::Curve(base, offset) = carrier else { return None };
    let curvature = base.curvature(t);
    let reach = radius.clone() + &t.lift(offset);
    let along = base.direction_at(t).unit().dot(&(center - &base.form.at(t)));
    let shrinking = N::from(1) - &curvature.above.over(&curvature.below).times(&reach);
    Some(along.over(&shrinking.times(&base.speed(t))))
}
