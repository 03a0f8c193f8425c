//! Cutting the paths around a curve at the same nodes.
//!
//! A cell is swept among its own neighbours. Where many cells lie around a curve, it does not see
//! another one join them on the far side. But some cell of the ring does, and its node is handed on
//! from face to face.

use super::nodes::Node;
use crate::problem::{Problem, SiteOrWall};
use crate::sweep::CornerPath;
use equidist_arith::budget;
use std::collections::BTreeSet;

/// A path with the nodes at its ends.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub path: CornerPath,
    pub ends: [usize; 2],
}

/// Finds the paths on the rims of faces.
struct Rims<'a> {
    segments: &'a [Segment],
    /// For each node, the place of its depth among the distinct ones.
    levels: Vec<usize>,
    /// For the first and the second side of a corner: all segments by their cell, that side and
    /// their depth.
    sorted: [Vec<([SiteOrWall; 2], usize, usize)>; 2],
}

impl<'a> Rims<'a> {
    fn new(problem: &Problem, nodes: &[Node], segments: &'a [Segment]) -> Self {
        let is_level = |a: &Node, b: &Node| a.compare_along(b, 0, problem).is_eq();
        let groups = nodes.chunk_by(is_level).enumerate();
        let levels = Vec::from_iter(groups.flat_map(|(level, nodes)| vec![level; nodes.len()]));
        let sorted = [0, 1].map(|side| {
            let entry = |(index, Segment { path, ends }): (usize, &Segment)| {
                ([path.corner.owner, path.corner.ids[side]], levels[ends[0]], index)
            };
            let mut entries = Vec::from_iter(segments.iter().enumerate().map(entry));
            entries.sort_unstable();
            entries
        });
        Self { segments, levels, sorted }
    }

    /// The segment that runs past a node of this one, in the cell beyond one of its sides.
    fn passing(&self, index: usize, side: usize, node: usize) -> Option<usize> {
        let corner = self.segments[index].path.corner;
        let (face, level) = ([corner.ids[side], corner.owner], self.levels[node]);
        let sorted = &self.sorted[1 - side];
        let earlier = sorted.partition_point(|entry| (entry.0, entry.1) < (face, level));
        let &(found, _, other) = sorted[..earlier].last()?;
        (found == face && self.levels[self.segments[other].ends[1]] > level).then_some(other)
    }
}

/// Cuts each segment at the nodes of the others around its curve. Their order stays.
pub(super) fn cut_alike(problem: &Problem, nodes: &[Node], segments: Vec<Segment>) -> Vec<Segment> {
    let rims = Rims::new(problem, nodes, &segments);
    let mut cuts = BTreeSet::new();
    for (first, segment) in segments.iter().enumerate() {
        budget::checkpoint();
        for (node, side) in segment.ends.into_iter().flat_map(|node| [(node, 0), (node, 1)]) {
            let mut index = first;
            while let Some(next) = rims.passing(index, side, node)
                && cuts.insert((next, node))
            {
                index = next;
            }
        }
    }
    if cuts.is_empty() {
        return segments;
    }
    let count = segments.len() + cuts.len();
    budget::reserve((count * size_of::<Segment>()) as f64, "the edges of the diagram");
    let mut pieces = Vec::with_capacity(count);
    for (index, mut rest) in segments.iter().copied().enumerate() {
        budget::checkpoint();
        for &(_, node) in cuts.range((index, 0)..(index + 1, 0)) {
            let (mut piece, event) = (rest, nodes[node].event);
            (piece.path.to, piece.ends[1]) = (event, node);
            (rest.path.from, rest.ends[0]) = (event, node);
            pieces.push(piece);
        }
        pieces.push(rest);
    }
    pieces
}
