//! The subdivision: a k-d tree of boxes, each with the sites that can be nearest in it.
//!
//! It is algorithm 7 of Adamou's thesis (2013, section 4.3.1), used only to find candidates.
//!
//! The longest lists are split first, until all are short or the memory allowed is spent. Nothing
//! exact depends on where it stops: a longer list only costs time.

mod bucket;
mod clusters;

use crate::numbers::Ball;
use crate::problem::{Problem, SiteOrWall};
use bucket::{Bucket, Splitter};
use clusters::Clusters;
use equidist_arith::budget;
use std::collections::BTreeMap;
use std::sync::OnceLock;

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
    /// For each site, the leaves that list it.
    memberships: Vec<Vec<u32>>,
    /// All sites, so that those near each other mostly follow each other. That suits the caches.
    pub sites_by_place: Vec<SiteOrWall>,
    clusters: OnceLock<Clusters>,
}

impl Tree {
    pub fn new(problem: &Problem) -> Self {
        let mut tree = Self {
            nodes: subdivide(problem),
            memberships: Vec::new(),
            sites_by_place: Vec::new(),
            clusters: OnceLock::new(),
        };
        let (mut memberships, mut order) = (vec![Vec::new(); problem.sites.len()], Vec::new());
        tree.visit(&[Ball::UNKNOWN; 3], |leaf, sites| {
            for &site in sites {
                order.extend(memberships[site as usize].is_empty().then_some(site));
                memberships[site as usize].push(leaf as u32);
            }
        });
        order.extend((0..).zip(&memberships).filter(|own| own.1.is_empty()).map(|own| own.0));
        (tree.memberships, tree.sites_by_place) = (memberships, order);
        tree
    }

    /// The sites that can be nearest to a point of the box, ascending.
    pub fn sites_near(&self, point: &[Ball; 3]) -> Vec<SiteOrWall> {
        let mut near = Vec::new();
        self.visit(point, |_, sites| near.extend_from_slice(sites));
        near.sort_unstable();
        near.dedup();
        near
    }

    /// The other way to candidates, for the sites that have too many here.
    pub fn clusters(&self, problem: &Problem) -> &Clusters {
        self.clusters.get_or_init(|| Clusters::new(problem))
    }

    /// The sites that share a leaf with this one, itself included. None, if it is nowhere nearest.
    /// The search stops once they are more than `enough`.
    pub fn candidates(&self, site: SiteOrWall, enough: usize) -> Vec<SiteOrWall> {
        let mut seen = vec![0u64; self.memberships.len().div_ceil(64)];
        let mut candidates = Vec::new();
        for &leaf in &self.memberships[site as usize] {
            let TreeNode::Leaf(others) = &self.nodes[leaf as usize] else { continue };
            for &other in others {
                let (word, bit) = (&mut seen[other as usize / 64], 1 << (other % 64));
                if *word & bit == 0 {
                    *word |= bit;
                    candidates.push(other);
                    if candidates.len() > enough {
                        return candidates;
                    }
                }
            }
        }
        candidates
    }

    /// Visits the leaves whose closed boxes may hold a point.
    fn visit(&self, point: &[Ball; 3], mut visitor: impl FnMut(usize, &[SiteOrWall])) {
        let mut waiting = vec![0];
        while let Some(node) = waiting.pop() {
            match self.nodes[node] {
                TreeNode::Leaf(ref sites) => visitor(node, sites),
                TreeNode::Split { axis, at, lower } => {
                    let way = point[axis] - Ball::exactly(at);
                    waiting.extend((!way.is_positive()).then_some(lower));
                    waiting.extend((!(-way).is_positive()).then_some(lower + 1));
                }
            }
        }
    }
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
