//! The ends of paths, merged by their exact positions.

use crate::numbers::{Ball, Surd};
use crate::problem::{Problem, SiteOrWall};
use crate::sweep::{Cause, Corner, DepthSlab, EventDepth};
use equidist_arith::budget;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::OnceLock;

#[derive(Debug)]
pub(crate) struct Node {
    corner: Corner,
    pub event: EventDepth,
    pub position: [Ball; 3],
    exact: OnceLock<Box<[Surd; 3]>>,
}

impl Node {
    pub fn exact(&self, problem: &Problem) -> &[Surd; 3] {
        self.exact.get_or_init(|| Box::new(self.corner.exact_position(problem, &self.event)))
    }

    pub fn compare_along(&self, other: &Self, axis: usize, problem: &Problem) -> Ordering {
        if axis == 0 && self.event.cause == other.event.cause {
            return Ordering::Equal;
        }
        self.position[axis].compare(other.position[axis]).unwrap_or_else(|| {
            budget::checkpoint();
            self.exact(problem)[axis].compare(&other.exact(problem)[axis])
        })
    }

    fn compare(&self, other: &Self, problem: &Problem) -> Ordering {
        let mut orders = (0..3).map(|axis| self.compare_along(other, axis, problem));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

/// A description that fixes a point. In general position all cells give a point the same one, and
/// no exact arithmetic is needed to see that they agree.
#[derive(PartialEq, Eq, Hash)]
enum Name {
    /// A root of the determinant of four sites or walls, by its slope for their ascending order.
    Meeting([SiteOrWall; 4], DepthSlab, Ordering),
    /// Where three of them tie at an event.
    Passing([SiteOrWall; 3], Cause),
}

impl Name {
    fn new(Corner { owner, ids: [a, b] }: Corner, cause: Cause) -> Self {
        fn sorted<const N: usize>(mut ids: [SiteOrWall; N]) -> [SiteOrWall; N] {
            ids.sort_unstable();
            ids
        }
        match cause {
            Cause::Root(root) if root.ids.contains(&a) && root.ids.contains(&b) => {
                let [p, q, r] = root.ids;
                let swaps = root.ids.iter().filter(|&&id| id < owner).count();
                let slope = if swaps % 2 == 0 { root.slope } else { root.slope.reverse() };
                Self::Meeting(sorted([owner, p, q, r]), root.slab, slope)
            }
            _ => Self::Passing(sorted([owner, a, b]), cause),
        }
    }
}

#[derive(Default)]
pub(super) struct Register {
    names: HashMap<Name, usize>,
    nodes: Vec<Node>,
}

impl Register {
    /// A provisional number for a corner at an event.
    pub fn enter(&mut self, problem: &Problem, corner: Corner, event: EventDepth) -> usize {
        *self.names.entry(Name::new(corner, event.cause)).or_insert_with(|| {
            let position = corner.position(problem, event.depth);
            self.nodes.push(Node { corner, event, position, exact: OnceLock::new() });
            self.nodes.len() - 1
        })
    }

    /// The distinct points by ascending depth, and the place among them of each provisional number.
    pub fn finish(self, problem: &Problem) -> (Vec<Node>, Vec<usize>) {
        let mut entries: Vec<(usize, Node)> = self.nodes.into_iter().enumerate().collect();
        entries.sort_by(|a, b| a.1.compare(&b.1, problem));
        let (mut nodes, mut places) = (Vec::<Node>::new(), vec![0; entries.len()]);
        for (number, node) in entries {
            if nodes.last().is_none_or(|last| last.compare(&node, problem).is_ne()) {
                nodes.push(node);
            }
            places[number] = nodes.len() - 1;
        }
        (nodes, places)
    }
}
