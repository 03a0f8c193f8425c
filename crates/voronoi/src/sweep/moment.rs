//! The depths at which something happens. Each is a ball, and knows how to find its exact value.

use super::side::{LAST_STRETCH, Motion, Side, Stretch, Tip, determinant};
use crate::field::{Bound, Field, Rank};
use crate::numbers::{Ball, Number, Surd};
use arrayvec::ArrayVec;
use std::cmp::Ordering;

/// A root of the determinant of three sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Root {
    pub owner: Bound,
    /// In ascending order.
    pub bounds: [Bound; 3],
    pub stretch: Stretch,
    /// Its place among the distinct roots on that stretch's polynomial.
    pub index: u8,
    pub slope: Ordering,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cause {
    /// The box begins.
    Start,
    /// The box ends.
    End,
    Tip(Rank),
    Root(Root),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Moment {
    pub depth: Ball,
    pub cause: Cause,
}

impl From<&Tip<Ball>> for Moment {
    fn from(tip: &Tip<Ball>) -> Self {
        Self { depth: tip.depth, cause: Cause::Tip(tip.rank) }
    }
}

/// A part of a range of depths that lies in one stretch.
pub(crate) struct Span {
    pub from: Moment,
    pub to: Moment,
    pub stretch: Stretch,
}

impl Field {
    pub fn start(&self) -> Moment {
        Moment { depth: self.ranges[0][0].ball, cause: Cause::Start }
    }

    pub fn end(&self) -> Moment {
        Moment { depth: self.ranges[0][1].ball, cause: Cause::End }
    }

    pub fn exact_determinant(
        &self,
        owner: Bound,
        bounds: [Bound; 3],
        stretch: Stretch,
    ) -> [Number; 3] {
        determinant(bounds.map(|bound| Side::new(self, owner, bound)).each_ref(), stretch)
    }

    pub fn exact_depth(&self, moment: &Moment) -> Surd {
        match moment.cause {
            Cause::Start => self.ranges[0][0].exact.clone().into(),
            Cause::End => self.ranges[0][1].exact.clone().into(),
            Cause::Tip(rank) => self.depth_of_rank(rank).exact.clone().into(),
            Cause::Root(root) => {
                let polynomial = self.exact_determinant(root.owner, root.bounds, root.stretch);
                Surd::roots(&polynomial).unwrap_or_default().swap_remove(root.index.into()).0
            }
        }
    }

    #[inline]
    pub fn compare(&self, a: &Moment, b: &Moment) -> Ordering {
        a.depth.compare(b.depth).unwrap_or_else(|| self.compare_exactly(a, b))
    }

    fn compare_exactly(&self, a: &Moment, b: &Moment) -> Ordering {
        if a.cause == b.cause {
            return Ordering::Equal;
        }
        self.exact_depth(a).compare(&self.exact_depth(b))
    }

    /// The tips beyond a moment that move any of up to three sides, in order.
    pub fn tips_after(&self, sides: &[&Side<Ball>], moment: &Moment) -> ArrayVec<Tip<Ball>, 4> {
        let mut tips: ArrayVec<Tip<Ball>, 4> = ArrayVec::new();
        for side in sides {
            let Motion::Tips { own, other } = &side.motion else { continue };
            for tip in [own, other] {
                let place = tips.iter().take_while(|known| known.rank < tip.rank).count();
                let is_new = tips.get(place).is_none_or(|known| known.rank != tip.rank);
                if is_new && self.compare(&tip.into(), moment).is_gt() {
                    tips.insert(place, *tip);
                }
            }
        }
        tips
    }

    /// The stretch that goes on from a moment.
    pub fn stretch_after(&self, sides: &[&Side<Ball>], moment: &Moment) -> Stretch {
        self.tips_after(sides, moment).first().map_or(LAST_STRETCH, |tip| tip.rank)
    }

    /// Cuts a range of depths at the tips that move these sides.
    pub fn spans(&self, sides: &[&Side<Ball>], mut from: Moment, to: Moment) -> Vec<Span> {
        let (mut spans, mut stretch) = (Vec::new(), LAST_STRETCH);
        for tip in &self.tips_after(sides, &from) {
            if self.compare(&tip.into(), &to).is_ge() {
                stretch = tip.rank;
                break;
            }
            spans.push(Span { from, to: tip.into(), stretch: tip.rank });
            from = tip.into();
        }
        spans.push(Span { from, to, stretch });
        spans
    }
}
