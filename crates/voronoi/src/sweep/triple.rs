//! The one predicate: the sign of three sides' determinant just after a moment, and when that ends.
//!
//! "Just after" is what spares the sweep from special code for events that coincide.

use super::moment::{Cause, Moment, Root};
use super::side::{LAST_STRETCH, Quadratic, Side, Stretch, cofactors, determinant};
use crate::field::{Bound, Field};
use crate::numbers::{Ball, Real, Surd, dot};
use arrayvec::ArrayVec;
use std::cmp::Ordering;

/// Distinct roots in ascending order, each with the sign of the slope.
type Roots = ArrayVec<(Ball, Ordering), 2>;

pub(super) struct Triple<'a> {
    field: &'a Field,
    owner: Bound,
    /// In ascending order, so that one event always has one name.
    sides: [&'a Side<Ball>; 3],
    /// Whether sorting them changed the determinant's sign.
    is_reversed: bool,
}

impl<'a> Triple<'a> {
    pub fn new(field: &'a Field, owner: Bound, mut sides: [&'a Side<Ball>; 3]) -> Self {
        let mut is_reversed = false;
        for first in [0, 1, 0] {
            if sides[first].bound > sides[first + 1].bound {
                sides.swap(first, first + 1);
                is_reversed = !is_reversed;
            }
        }
        Self { field, owner, sides, is_reversed }
    }

    fn bounds(&self) -> [Bound; 3] {
        self.sides.map(|side| side.bound)
    }

    /// The sign just after `now`, for when balls cannot tell it.
    pub fn sign_after(&self, now: &Moment) -> Ordering {
        let sign = match now.cause {
            // The slope is continuous, so it does not matter on which stretch it was found.
            Cause::Root(root) if root.bounds == self.bounds() && root.slope.is_ne() => root.slope,
            _ => self.exact_sign_after(now),
        };
        if self.is_reversed { sign.reverse() } else { sign }
    }

    fn exact_sign_after(&self, now: &Moment) -> Ordering {
        let stretch = self.field.stretch_after(&self.sides, now);
        let polynomial = self.field.exact_determinant(self.owner, self.bounds(), stretch);
        let [c, b, a] = &polynomial;
        if a.is_zero() && b.is_zero() {
            return c.sign();
        }
        let depth = self.field.exact_depth(now);
        let slope = || depth.substitute_in(&[b.clone(), a.times(&2.into())]).sign();
        depth.substitute_in(&polynomial).sign().then_with(slope).then_with(|| a.sign())
    }

    /// The first moment after `now`, up to and with `horizon`, at which the determinant reaches
    /// zero or leaves it.
    pub fn next_change(&self, now: &Moment, horizon: &Moment) -> Option<Moment> {
        let field = self.field;
        let (mut from, mut was_zero) = (*now, false);
        let tips = field.tips_after(&self.sides, now);
        let cofactors = cofactors(self.sides);
        for tip in tips.iter().map(Some).chain([None]) {
            let stretch = tip.map_or(LAST_STRETCH, |tip| tip.rank);
            let passed = tip.map(Moment::from).filter(|tip| field.compare(tip, horizon).is_le());
            let until = passed.as_ref().unwrap_or(horizon);
            let offsets = |k: usize| self.sides[k].offsets_between(from.depth, until.depth);
            if dot(&cofactors, &[offsets(0), offsets(1), offsets(2)]).sign().is_none() {
                match self.roots(stretch, tip.map_or(from.depth, |tip| tip.depth).mid) {
                    None => was_zero = true,
                    Some(_) if was_zero => return Some(from),
                    Some(roots) => {
                        let first = self.first_after(&from, &roots, stretch);
                        if first.is_some_and(|root| field.compare(&root, until).is_le()) {
                            return first;
                        }
                    }
                }
            }
            from = passed?;
        }
        None
    }

    fn first_after(&self, moment: &Moment, roots: &Roots, stretch: Stretch) -> Option<Moment> {
        let (owner, bounds) = (self.owner, self.bounds());
        let mut moments = (0..).zip(roots).map(|(index, &(depth, slope))| Moment {
            depth,
            cause: Cause::Root(Root { owner, bounds, stretch, index, slope }),
        });
        moments.find(|root| self.field.compare(root, moment).is_gt())
    }

    /// `None` where the determinant is zero all along the stretch. Depths are counted from
    /// `near` meanwhile, which keeps the coefficients small and their errors too.
    fn roots(&self, stretch: Stretch, near: f64) -> Option<Roots> {
        let degree = self.sides.iter().fold(0, |degree, side| side.degree(stretch).max(degree));
        let origin = Ball::exactly(near);
        let shifted = |k: usize| self.sides[k].counted_from(origin);
        certain_roots(determinant([&shifted(0), &shifted(1), &shifted(2)], stretch), degree, origin)
            .or_else(|| {
                let polynomial = self.field.exact_determinant(self.owner, self.bounds(), stretch);
                Some(
                    Surd::roots(&polynomial)?
                        .iter()
                        .map(|(root, slope)| (root.ball(), *slope))
                        .collect(),
                )
            })
    }
}

/// The roots, if the balls settle how many there are.
fn certain_roots([c, b, a]: Quadratic<Ball>, degree: usize, origin: Ball) -> Option<Roots> {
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
    Some(roots)
}
