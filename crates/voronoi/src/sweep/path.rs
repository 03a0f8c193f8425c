//! The curves along which the corners of a cell's sections move.

use super::event::{EventDepth, SlabPiece};
use super::side::{Side, crossing};
use crate::numbers::{Exact, FilterStage, Surd};
use crate::problem::{Problem, SiteOrWall};
use std::collections::HashMap;

/// Where two sides of a cell meet; the second follows the first anticlockwise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub owner: SiteOrWall,
    pub ids: [SiteOrWall; 2],
}

/// A corner from one change in the set of the cell's sides that tie there to the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CornerPath {
    pub corner: Corner,
    pub from: EventDepth,
    pub to: EventDepth,
}

impl Corner {
    pub fn sides<N: FilterStage>(&self, problem: &Problem) -> [Side<N>; 2] {
        self.ids.map(|id| Side::new(problem, self.owner, id))
    }

    /// The local coordinates at a depth.
    pub fn position<N: FilterStage>(&self, problem: &Problem, depth: N) -> [N; 3] {
        let sides = self.sides::<N>(problem);
        let [u, v] =
            crossing(sides.each_ref(), sides.each_ref().map(|side| side.offset_at(&depth)));
        let tip = &problem.site(self.owner).tip;
        [depth, u + N::of(&tip[1]), v + N::of(&tip[2])]
    }

    /// The three coordinates have one radicand.
    pub fn exact_position(&self, problem: &Problem, event: &EventDepth) -> [Surd; 3] {
        let slab = problem.slab_after(&self.sides(problem).each_ref(), event);
        let depth = problem.exact_depth(event);
        let sides = self.sides::<Exact>(problem);
        let [a, b] = sides.each_ref().map(|side| depth.substitute_in(&side.offset(slab)));
        let bases = crossing(sides.each_ref(), [a.base, b.base]);
        let factors = crossing(sides.each_ref(), [a.factor, b.factor]);
        let [u, v] = [0, 1].map(|k| Surd {
            base: bases[k].clone() + problem.site(self.owner).tip[k + 1].exact(),
            factor: factors[k].clone(),
            radicand: depth.radicand.clone(),
        });
        [depth, u, v]
    }
}

impl CornerPath {
    /// The parts on which it is one parabola or line.
    pub fn pieces(&self, problem: &Problem) -> Vec<SlabPiece> {
        problem.pieces(&self.corner.sides(problem).each_ref(), self.from, self.to)
    }
}

/// Puts the corners of one section, each with a label, in anticlockwise order.
pub(crate) fn in_cyclic_order<T: Copy>(corners: &[(Corner, T)]) -> Vec<T> {
    let after: HashMap<SiteOrWall, &(Corner, T)> =
        corners.iter().map(|c| (c.0.ids[0], c)).collect();
    std::iter::successors(corners.first(), |last| after.get(&last.0.ids[1]).copied())
        .take(corners.len())
        .map(|corner| corner.1)
        .collect()
}
