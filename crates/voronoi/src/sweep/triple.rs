//! The one predicate: the sign of three sides' determinant just after an event, and when that ends.
//!
//! "Just after" is what spares the sweep from special code for events that coincide.

use super::circle::share_a_circle;
use super::event::{Cause, EventDepth, Root};
use super::side::{DepthSlab, LAST_SLAB, Quadratic, Side, cofactors, determinant};
use crate::numbers::{Arithmetic, Ball, Exact, Surd, dot};
use crate::problem::{Problem, SiteOrWall};
use arrayvec::ArrayVec;
use std::cmp::Ordering;

/// Distinct roots in ascending order, each with the sign of the slope.
type Roots = ArrayVec<(Ball, Ordering), 2>;

/// The signs of a determinant on the depths that matter.
struct Signs {
    roots: Roots,
    /// The sign beyond them. It is zero only if the determinant is zero all along.
    last: Ordering,
}

impl Signs {
    fn constant(sign: Ordering) -> Self {
        Self { roots: Roots::new(), last: sign }
    }
}

/// Three sides of one cell.
pub(crate) struct Triple<'a> {
    problem: &'a Problem,
    owner: SiteOrWall,
    /// In ascending order, so that one event always has one name.
    sides: [&'a Side<Ball>; 3],
    /// Whether sorting them changed the determinant's sign.
    is_reversed: bool,
}

impl<'a> Triple<'a> {
    pub fn new(problem: &'a Problem, owner: SiteOrWall, mut sides: [&'a Side<Ball>; 3]) -> Self {
        let mut is_reversed = false;
        // A sorting network, which counts its swaps.
        for first in [0, 1, 0] {
            if sides[first].id > sides[first + 1].id {
                sides.swap(first, first + 1);
                is_reversed = !is_reversed;
            }
        }
        Self { problem, owner, sides, is_reversed }
    }

    fn ids(&self) -> [SiteOrWall; 3] {
        self.sides.map(|side| side.id)
    }

    /// The sign just after `now`, for when balls cannot tell it.
    pub fn sign_after(&self, now: &EventDepth) -> Ordering {
        let sign = match now.cause {
            // The slope is continuous, so it does not matter on which slab it was found.
            Cause::Root(root) if root.ids == self.ids() && root.slope.is_ne() => root.slope,
            _ => self.exact_sign_after(now),
        };
        if self.is_reversed { sign.reverse() } else { sign }
    }

    fn exact_sign_after(&self, now: &EventDepth) -> Ordering {
        let slab = self.problem.slab_after(&self.sides, now);
        if let Some(sign) = self.sign_on_a_circle(slab) {
            return sign;
        }
        let polynomial = self.problem.exact_determinant(self.owner, self.ids(), slab);
        let [c, b, a] = &polynomial;
        if a.is_zero() && b.is_zero() {
            return c.sign();
        }
        let depth = self.problem.exact_depth(now);
        let slope = || depth.substitute_in(&[b.clone(), a.times(&2.into())]).sign();
        depth.substitute_in(&polynomial).sign().then_with(slope).then_with(|| a.sign())
    }

    /// The first event after `now`, up to and with `horizon`, at which the determinant reaches
    /// zero or leaves it.
    pub fn next_change(&self, now: &EventDepth, horizon: &EventDepth) -> Option<EventDepth> {
        let problem = self.problem;
        let (mut from, mut was_zero) = (*now, None);
        let tips = problem.tips_after(&self.sides, now);
        let cofactors = cofactors(self.sides);
        for tip in tips.iter().map(Some).chain([None]) {
            let slab = tip.map_or(LAST_SLAB, |tip| tip.rank);
            let passed =
                tip.map(EventDepth::from).filter(|tip| problem.compare(tip, horizon).is_le());
            let until = passed.as_ref().unwrap_or(horizon);
            let offsets = |k: usize| self.sides[k].offsets_between(from.depth, until.depth);
            if dot(&cofactors, &[offsets(0), offsets(1), offsets(2)]).sign().is_none() {
                let near = tip.map_or(from.depth, |tip| tip.depth).mid;
                let Signs { roots, last } = self.signs(slab, near, from.depth.hull(until.depth));
                if was_zero.replace(last.is_eq()) == Some(last.is_ne()) {
                    return Some(from);
                }
                let mut events = roots.into_iter().map(|root| self.event(root, slab));
                let first = events.find(|root| problem.compare(root, &from).is_gt());
                if first.is_some_and(|root| problem.compare(&root, until).is_le()) {
                    return first;
                }
            }
            from = passed?;
        }
        None
    }

    /// The sign just before `now`, which is in or at the end of `slab`. And the last event between
    /// `horizon` and `now` at which the polynomial of that slab changes its sign.
    pub fn look_back(
        &self,
        now: &EventDepth,
        slab: DepthSlab,
        horizon: &EventDepth,
    ) -> (Ordering, Option<EventDepth>) {
        let Signs { roots, last } = self.signs(slab, now.depth.mid, horizon.depth.hull(now.depth));
        let mut sign = if self.is_reversed { last.reverse() } else { last };
        for root in roots.into_iter().rev().filter(|root| root.1.is_ne()) {
            let root = self.event(root, slab);
            if self.problem.compare(&root, now).is_lt() {
                return (sign, self.problem.compare(&root, horizon).is_gt().then_some(root));
            }
            sign = sign.reverse();
        }
        (sign, None)
    }

    fn event(&self, (depth, slope): (Ball, Ordering), slab: DepthSlab) -> EventDepth {
        let root = Root { owner: self.owner, ids: self.ids(), slab, slope };
        EventDepth { depth, cause: Cause::Root(root) }
    }

    /// The signs of the polynomial of a slab. Roots beyond `depths` may be left out, and so may a
    /// tip from which the determinant is zero. Depths are counted from `near` meanwhile, which
    /// keeps the coefficients small and their errors too.
    fn signs(&self, slab: DepthSlab, near: f64, depths: Ball) -> Signs {
        let origin = Ball::exactly(near);
        let shifted = |k: usize| self.sides[k].counted_from(origin);
        let polynomial = determinant([&shifted(0), &shifted(1), &shifted(2)], slab);
        let exactly = || exact_signs(&self.problem.exact_determinant(self.owner, self.ids(), slab));
        certain_signs(polynomial, self.degree(slab), origin)
            .or_else(|| local_signs(polynomial, origin, depths))
            .or_else(|| self.sign_on_a_circle(slab).map(Signs::constant))
            .unwrap_or_else(exactly)
    }

    fn degree(&self, slab: DepthSlab) -> usize {
        self.sides.iter().fold(0, |degree, side| side.degree(slab).max(degree))
    }

    /// The sign inside a slab, if the four lines share a circle and their tips ahead have one
    /// depth. The determinant is then a multiple of the squared way to that depth.
    fn sign_on_a_circle(&self, slab: DepthSlab) -> Option<Ordering> {
        let problem = self.problem;
        if !self.sides.iter().all(|side| problem.is_site(side.id)) {
            return None;
        }
        let sign = match self.degree(slab) {
            0 => Ordering::Equal,
            _ => {
                let ranks =
                    self.ids().into_iter().chain([self.owner]).map(|id| problem.site(id).rank);
                let ahead = ranks.filter(|&rank| rank >= slab);
                if ahead.clone().min() != ahead.max() {
                    return None;
                }
                determinant(self.sides, slab)[2].sign()?
            }
        };
        share_a_circle(problem, self.owner, self.sides).then_some(sign)
    }
}

fn exact_signs(polynomial: &Quadratic<Exact>) -> Signs {
    let roots = Surd::roots(polynomial);
    Signs {
        roots: roots.iter().map(|(root, slope)| (root.ball(), *slope)).collect(),
        last: polynomial.iter().rev().fold(Ordering::Equal, |sign, c| sign.then_with(|| c.sign())),
    }
}

/// The signs, if the balls settle how many roots there are.
fn certain_signs([c, b, a]: Quadratic<Ball>, degree: usize, origin: Ball) -> Option<Signs> {
    let mut roots = Roots::new();
    let leading = [c, b, a][degree].sign()?;
    if degree == 1 {
        roots.push((origin - c / b, leading));
    } else if degree == 2 {
        let half = b * Ball::exactly(-0.5);
        let discriminant = half.square() - a * c;
        if discriminant.sign()?.is_gt() {
            // Of the two forms of each root, this one has no cancellation.
            let root = discriminant.sqrt();
            let sum = if half.mid >= 0.0 { half + root } else { half - root };
            let (outer, inner) = (origin + sum / a, origin + c / sum);
            let outer_is_greater = (half.mid >= 0.0) == leading.is_gt();
            let (lower, upper) = if outer_is_greater { (inner, outer) } else { (outer, inner) };
            roots = [(lower, leading.reverse()), (upper, leading)].into();
        }
    }
    Some(Signs { roots, last: leading })
}

/// The signs on `depths`, if the polynomial has one sign there or is monotone. That needs no sign
/// of the leading coefficient, which tips in a row cancel, as no ball can show.
fn local_signs([c, b, a]: Quadratic<Ball>, origin: Ball, depths: Ball) -> Option<Signs> {
    let way = depths - origin;
    if let Some(sign) = (c + way * (b + way * a)).sign() {
        return Some(Signs::constant(sign));
    }
    let slope = (b + way * (a + a)).sign()?;
    let half = b * Ball::exactly(-0.5);
    let root =
        Some(half.square() - a * c).filter(|discriminant| discriminant.is_positive())?.sqrt();
    let sum = if slope.is_lt() { half + root } else { half - root };
    let depth = origin + c / sum;
    depth
        .error()
        .is_finite()
        .then(|| Signs { roots: Roots::from_iter([(depth, slope)]), last: slope })
}
