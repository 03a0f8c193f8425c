//! The ends of tracks, merged by their exact positions.

use crate::field::{Bound, Field};
use crate::numbers::{Ball, Surd};
use crate::sweep::{Cause, Corner, Moment, Stretch};
use equidist_arith::budget;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::OnceLock;

#[derive(Debug)]
pub(crate) struct Node {
    corner: Corner,
    moment: Moment,
    pub position: [Ball; 3],
    exact: OnceLock<Box<[Surd; 3]>>,
}

impl Node {
    pub fn exact(&self, field: &Field) -> &[Surd; 3] {
        self.exact.get_or_init(|| Box::new(self.corner.exact_position(field, &self.moment)))
    }

    pub fn compare_along(&self, other: &Self, axis: usize, field: &Field) -> Ordering {
        if axis == 0 && self.moment.cause == other.moment.cause {
            return Ordering::Equal;
        }
        self.position[axis].compare(other.position[axis]).unwrap_or_else(|| {
            budget::checkpoint();
            self.exact(field)[axis].compare(&other.exact(field)[axis])
        })
    }

    fn compare(&self, other: &Self, field: &Field) -> Ordering {
        let mut orders = (0..3).map(|axis| self.compare_along(other, axis, field));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

/// A description that fixes a point. In general position all cells give a point the same one, and
/// no exact arithmetic is needed to see that they agree.
#[derive(PartialEq, Eq, Hash)]
enum Name {
    /// A root of the determinant of four sites or walls.
    Meeting([Bound; 4], Stretch, u8),
    /// Where three of them tie at a moment.
    Passing([Bound; 3], Cause),
}

impl Name {
    fn new(Corner { owner, bounds: [a, b] }: Corner, cause: Cause) -> Self {
        fn sorted<const N: usize>(mut bounds: [Bound; N]) -> [Bound; N] {
            bounds.sort_unstable();
            bounds
        }
        match cause {
            Cause::Root(root) if root.bounds.contains(&a) && root.bounds.contains(&b) => {
                let [p, q, r] = root.bounds;
                Self::Meeting(sorted([owner, p, q, r]), root.stretch, root.index)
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
    /// A provisional number for a corner at a moment.
    pub fn enter(&mut self, field: &Field, corner: Corner, moment: Moment) -> usize {
        *self.names.entry(Name::new(corner, moment.cause)).or_insert_with(|| {
            let position = corner.position(field, moment.depth);
            self.nodes.push(Node { corner, moment, position, exact: OnceLock::new() });
            self.nodes.len() - 1
        })
    }

    /// The distinct points by ascending depth, and the place among them of each provisional number.
    pub fn finish(self, field: &Field) -> (Vec<Node>, Vec<usize>) {
        let mut entries: Vec<(usize, Node)> = self.nodes.into_iter().enumerate().collect();
        entries.sort_by(|a, b| a.1.compare(&b.1, field));
        let (mut nodes, mut places) = (Vec::<Node>::new(), vec![0; entries.len()]);
        for (number, node) in entries {
            if nodes.last().is_none_or(|last| last.compare(&node, field).is_ne()) {
                nodes.push(node);
            }
            places[number] = nodes.len() - 1;
        }
        (nodes, places)
    }
}
