//! The subdivision: a k-d tree of boxes, each with the sites that can be nearest in it.
//!
//! It is algorithm 7 of Adamou's thesis (2013, section 4.3.1). It serves to locate points.
//!
//! The longest lists are split first, until all are short or the memory allowed is spent. Nothing
//! exact depends on where it stops: a longer list only costs time.

mod bucket;

use crate::numbers::Ball;
use crate::problem::{Problem, SiteOrWall};
use bucket::{Bucket, Splitter};
use equidist_arith::budget;
use std::collections::BTreeMap;

/// A list of at most this length is not split.
const LEAF_SIZE: usize = 16;
/// All lists together have at most about so many entries for each site. That also ends the
/// splitting along an edge of many cells.
const ENTRIES_PER_SITE: usize = 200;

#[derive(Debug)]
enum TreeNode {
    Leaf(Vec<SiteOrWall>),
    /// The upper half follows the lower among the nodes.
    Split {
        axis: usize,
        at: f64,
        lower: usize,
    },
}

#[derive(Debug)]
pub(crate) struct Tree {
    /// The root comes first.
    nodes: Vec<TreeNode>,
}

impl Tree {
    pub fn new(problem: &Problem) -> Self {
        Self { nodes: subdivide(problem) }
    }

    /// The sites that can be nearest to a point of the box, ascending.
    pub fn sites_near(&self, point: &[Ball; 3]) -> Vec<SiteOrWall> {
        let (mut near, mut waiting) = (Vec::new(), vec![0]);
        while let Some(node) = waiting.pop() {
            match self.nodes[node] {
                TreeNode::Leaf(ref sites) => near.extend_from_slice(sites),
                TreeNode::Split { axis, at, lower } => {
                    let way = point[axis] - Ball::exactly(at);
                    waiting.extend((!way.is_positive()).then_some(lower));
                    waiting.extend((!(-way).is_positive()).then_some(lower + 1));
                }
            }
        }
        near.sort_unstable();
        near.dedup();
        near
    }
}

/// The first sites of those lines that one pass cannot rule out of the whole box.
pub(crate) fn contenders(problem: &Problem) -> Vec<SiteOrWall> {
    Splitter::new(problem).whole().sites
}

fn subdivide(problem: &Problem) -> Vec<TreeNode> {
    let splitter = Splitter::new(problem);
    let whole = splitter.whole();
    let (mut nodes, mut entries) = (vec![TreeNode::Leaf(Vec::new())], whole.sites.len());
    // The unfinished leaves, by the binary length of their lists.
    let class = |bucket: &Bucket| bucket.sites.len().checked_ilog2();
    let mut waiting = BTreeMap::from([(class(&whole), vec![(0, whole)])]);
    while let Some((_, buckets)) = waiting.pop_last() {
        let has_room = entries < ENTRIES_PER_SITE * problem.leaders.len();
        let cut = |(_, bucket): &(usize, Bucket)| {
            (has_room && bucket.sites.len() > LEAF_SIZE)
                .then(|| splitter.best_cut(bucket))
                .flatten()
        };
        let cuts = budget::par_map(&buckets, cut);
        for ((node, bucket), cut) in buckets.into_iter().zip(cuts) {
            let Some(cut) = cut else {
                nodes[node] = TreeNode::Leaf(bucket.sites);
                continue;
            };
            nodes[node] = TreeNode::Split { axis: cut.axis, at: cut.at, lower: nodes.len() };
            entries = entries + cut.entries() - bucket.sites.len();
            for half in cut.halves {
                waiting.entry(class(&half)).or_default().push((nodes.len(), half));
                nodes.push(TreeNode::Leaf(Vec::new()));
            }
        }
    }
    nodes
}
