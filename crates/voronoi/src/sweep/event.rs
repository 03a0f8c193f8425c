//! The depths at which something happens. Each is a ball, and knows how to find its exact value.

use super::side::{DepthSlab, LAST_SLAB, Motion, Side, Tip, determinant};
use crate::numbers::{Ball, Exact, Surd};
use crate::problem::{Problem, Rank, SiteOrWall};
use arrayvec::ArrayVec;
use std::cmp::Ordering;

/// A ball wider than this part of the depths of the box is apt to overlap those of other events.
const WIDE: f64 = 1e-7;

/// A root of the determinant of three sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Root {
    pub owner: SiteOrWall,
    /// In ascending order.
    pub ids: [SiteOrWall; 3],
    pub slab: DepthSlab,
    /// The sign of the slope there, which tells it from the other root of that slab's polynomial.
    pub slope: Ordering,
}

/// The exact description of an event. Equal causes have equal depths, but so may others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cause {
    /// The box begins.
    Start,
    /// The box ends.
    End,
    Tip(Rank),
    Root(Root),
}

/// An event: an enclosure of its depth, and the cause from which the exact depth follows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EventDepth {
    pub depth: Ball,
    pub cause: Cause,
}

impl From<&Tip<Ball>> for EventDepth {
    fn from(tip: &Tip<Ball>) -> Self {
        Self { depth: tip.depth, cause: Cause::Tip(tip.rank) }
    }
}

/// A part of a range of depths that lies in one slab.
pub(crate) struct SlabPiece {
    pub from: EventDepth,
    pub to: EventDepth,
    pub slab: DepthSlab,
}

impl Problem {
    pub fn start(&self) -> EventDepth {
        EventDepth { depth: self.ranges[0][0].ball, cause: Cause::Start }
    }

    pub fn end(&self) -> EventDepth {
        EventDepth { depth: self.ranges[0][1].ball, cause: Cause::End }
    }

    pub fn exact_determinant(
        &self,
        owner: SiteOrWall,
        ids: [SiteOrWall; 3],
        slab: DepthSlab,
    ) -> [Exact; 3] {
        determinant(ids.map(|id| Side::new(self, owner, id)).each_ref(), slab)
    }

    pub fn exact_depth(&self, event: &EventDepth) -> Surd {
        match event.cause {
            Cause::Start => self.ranges[0][0].exact().clone().into(),
            Cause::End => self.ranges[0][1].exact().clone().into(),
            Cause::Tip(rank) => self.depth_of_rank(rank).exact().clone().into(),
            Cause::Root(root) => {
                let polynomial = self.exact_determinant(root.owner, root.ids, root.slab);
                let found =
                    Surd::roots(&polynomial).into_iter().find(|found| found.1 == root.slope);
                found.expect("an event is a root of its polynomial").0
            }
        }
    }

    /// The same event, with a narrow ball. One exact evaluation spares one for each comparison.
    pub fn narrowed(&self, event: EventDepth) -> EventDepth {
        let is_narrow = event.depth.error() < WIDE * (self.end().depth - self.start().depth).mid;
        if is_narrow {
            event
        } else {
            EventDepth { depth: self.exact_depth(&event).ball(), ..event }
        }
    }

    #[inline]
    pub fn compare(&self, a: &EventDepth, b: &EventDepth) -> Ordering {
        a.depth.compare(b.depth).unwrap_or_else(|| self.compare_exactly(a, b))
    }

    fn compare_exactly(&self, a: &EventDepth, b: &EventDepth) -> Ordering {
        if a.cause == b.cause {
            return Ordering::Equal;
        }
        self.exact_depth(a).compare(&self.exact_depth(b))
    }

    /// The tips beyond an event that move any of up to three sides, in order.
    pub fn tips_after(&self, sides: &[&Side<Ball>], event: &EventDepth) -> ArrayVec<Tip<Ball>, 4> {
        let mut tips: ArrayVec<Tip<Ball>, 4> = ArrayVec::new();
        for side in sides {
            let Motion::Tips { own, other } = &side.motion else { continue };
            for tip in [own, other] {
                let place = tips.iter().take_while(|known| known.rank < tip.rank).count();
                let is_new = tips.get(place).is_none_or(|known| known.rank != tip.rank);
                if is_new && self.compare(&tip.into(), event).is_gt() {
                    tips.insert(place, *tip);
                }
            }
        }
        tips
    }

    /// The slab that goes on from an event.
    pub fn slab_after(&self, sides: &[&Side<Ball>], event: &EventDepth) -> DepthSlab {
        self.tips_after(sides, event).first().map_or(LAST_SLAB, |tip| tip.rank)
    }

    /// Cuts a range of depths at the tips that move these sides.
    pub fn pieces(
        &self,
        sides: &[&Side<Ball>],
        mut from: EventDepth,
        to: EventDepth,
    ) -> Vec<SlabPiece> {
        let (mut pieces, mut slab) = (Vec::new(), LAST_SLAB);
        for tip in &self.tips_after(sides, &from) {
            if self.compare(&tip.into(), &to).is_ge() {
                slab = tip.rank;
                break;
            }
            pieces.push(SlabPiece { from, to: tip.into(), slab: tip.rank });
            from = tip.into();
        }
        pieces.push(SlabPiece { from, to, slab });
        pieces
    }
}
