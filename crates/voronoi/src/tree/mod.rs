//! The subdivision: a k-d tree of boxes, each with the sites that can be nearest in it.
//!
//! The longest lists are split first, until all are short or the memory allowed is spent. Nothing
//! exact depends on where it stops: a longer list only costs time.

mod part;

use crate::field::{Bound, Field};
use crate::numbers::Ball;
use equidist_arith::budget;
use part::{Part, Splitter};
use std::collections::BTreeMap;

/// A list of at most this length is not split.
const LEAF_SIZE: usize = 16;
/// All lists together have at most about so many entries for each site. That also ends the
/// splitting along an edge of many cells.
const ENTRIES_PER_SITE: usize = 200;

#[derive(Debug)]
enum Node {
    Leaf(Vec<Bound>),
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
    nodes: Vec<Node>,
    /// For each site, the leaves that list it.
    memberships: Vec<Vec<u32>>,
    /// All sites, so that those near each other mostly follow each other. That suits the caches.
    pub sites_by_place: Vec<Bound>,
}

impl Tree {
    pub fn new(field: &Field) -> Self {
        let mut tree =
            Self { nodes: subdivide(field), memberships: Vec::new(), sites_by_place: Vec::new() };
        let (mut memberships, mut order) = (vec![Vec::new(); field.sites.len()], Vec::new());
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
    pub fn sites_near(&self, point: &[Ball; 3]) -> Vec<Bound> {
        let mut near = Vec::new();
        self.visit(point, |_, sites| near.extend_from_slice(sites));
        near.sort_unstable();
        near.dedup();
        near
    }

    /// The sites that share a leaf with this one, itself included. None, if it is nowhere nearest.
    pub fn candidates(&self, site: Bound) -> Vec<Bound> {
        let mut seen = vec![0u64; self.memberships.len().div_ceil(64)];
        let mut candidates = Vec::new();
        for &leaf in &self.memberships[site as usize] {
            let Node::Leaf(others) = &self.nodes[leaf as usize] else { continue };
            for &other in others {
                let (word, bit) = (&mut seen[other as usize / 64], 1 << (other % 64));
                if *word & bit == 0 {
                    *word |= bit;
                    candidates.push(other);
                }
            }
        }
        candidates
    }

    /// Visits the leaves whose closed boxes may hold a point.
    fn visit(&self, point: &[Ball; 3], mut visitor: impl FnMut(usize, &[Bound])) {
        let mut waiting = vec![0];
        while let Some(node) = waiting.pop() {
            match self.nodes[node] {
                Node::Leaf(ref sites) => visitor(node, sites),
                Node::Split { axis, at, lower } => {
                    let way = point[axis] - Ball::exactly(at);
                    waiting.extend((!way.is_positive()).then_some(lower));
                    waiting.extend((!(-way).is_positive()).then_some(lower + 1));
                }
            }
        }
    }
}

fn subdivide(field: &Field) -> Vec<Node> {
    let splitter = Splitter::new(field);
    let whole = splitter.whole();
    let (mut nodes, mut entries) = (vec![Node::Leaf(Vec::new())], whole.sites.len());
    // The unfinished leaves, by the binary length of their lists.
    let class = |part: &Part| part.sites.len().checked_ilog2();
    let mut waiting = BTreeMap::from([(class(&whole), vec![(0, whole)])]);
    while let Some((_, parts)) = waiting.pop_last() {
        let has_room = entries < ENTRIES_PER_SITE * field.leaders.len();
        let cut = |(_, part): &(usize, Part)| {
            (has_room && part.sites.len() > LEAF_SIZE).then(|| splitter.best_cut(part)).flatten()
        };
        let cuts = budget::par_map(&parts, cut);
        for ((node, part), cut) in parts.into_iter().zip(cuts) {
            let Some(cut) = cut else {
                nodes[node] = Node::Leaf(part.sites);
                continue;
            };
            nodes[node] = Node::Split { axis: cut.axis, at: cut.at, lower: nodes.len() };
            entries = entries + cut.entries() - part.sites.len();
            for half in cut.halves {
                waiting.entry(class(&half)).or_default().push((nodes.len(), half));
                nodes.push(Node::Leaf(Vec::new()));
            }
        }
    }
    nodes
}
