//! The overlay of loops: where they meet, and how often they wind about each face.
//!
//! 1. `noding` cuts the pieces wherever two meet (`meeting`), and makes one edge of those that run
//!    together. Only pieces whose boxes meet are compared.
//! 2. `graph` orders the edges about each vertex, which gives the faces.
//! 3. Across an edge the winding numbers change by the loops that run along it. One ray for each
//!    connected part (`winding`) tells the numbers outside it.
//!
//! Every decision is a sign of exact numbers, so the topology is certain. For `n` pieces with `k`
//! pairs of boxes that meet, the cost is `O(n log n + k)`.

mod graph;
mod meeting;
mod noding;
mod winding;

pub(crate) use graph::Graph;
pub(crate) use noding::{Edge, noded, noded_across_labels};
pub(crate) use winding::Fence;

use crate::groups::Groups;
use crate::piece::{Bounds, BoxTree, Piece};
use equidist_arith::budget;
use std::collections::BTreeMap;

/// For each label whose loops wind about a face, how often they do.
pub(crate) type Windings = BTreeMap<usize, i32>;

fn add(windings: &mut Windings, edge: &Edge, factor: i32) {
    for &(label, direction) in &edge.sources {
        let count = windings.entry(label).or_default();
        *count += factor * direction;
        if *count == 0 {
            windings.remove(&label);
        }
    }
}

/// The boundary of the faces that are `inside`, each piece with such a face on its left. The pieces
/// of each label form closed loops.
pub(crate) fn boundary_of(edges: &[Edge], is_inside: impl Fn(&Windings) -> bool) -> Vec<Piece> {
    let graph = Graph::new(edges.iter().map(|edge| &edge.piece).collect());
    let faces = graph.faces();
    let mut face_of = vec![0; 2 * edges.len()];
    for (face, halves) in faces.iter().enumerate() {
        halves.iter().for_each(|&half| face_of[half] = face);
    }
    let parts = Parts::new(edges, &graph);
    let mut verdicts: Vec<Option<bool>> = vec![None; faces.len()];
    for outer in (0..faces.len()).filter(|&face| !graph.turns_left(&faces[face])) {
        let windings = parts.windings_outside(faces[outer][0] / 2);
        verdicts[outer] = Some(is_inside(&windings));
        let mut pending = vec![(outer, windings)];
        while let Some((face, windings)) = pending.pop() {
            budget::checkpoint();
            for &half in &faces[face] {
                let neighbour = face_of[half ^ 1];
                if verdicts[neighbour].is_none() {
                    let mut beyond = windings.clone();
                    add(&mut beyond, &edges[half / 2], if half % 2 == 0 { -1 } else { 1 });
                    verdicts[neighbour] = Some(is_inside(&beyond));
                    pending.push((neighbour, beyond));
                }
            }
        }
    }
    let kept = |(index, edge): (usize, &Edge)| match [0, 1]
        .map(|side| verdicts[face_of[2 * index + side]].expect("each face is reached"))
    {
        [true, false] => Some(edge.piece.clone()),
        [false, true] => Some(edge.piece.reversed()),
        _ => None,
    };
    edges.iter().enumerate().filter_map(kept).collect()
}

/// The connected parts of an overlay.
struct Parts<'a> {
    edges: &'a [Edge],
    /// The numbers of the edges of each.
    members: Vec<Vec<usize>>,
    part_of: Vec<usize>,
    fences: Vec<Fence<'a>>,
    tree: BoxTree,
}

impl<'a> Parts<'a> {
    fn new(edges: &'a [Edge], graph: &Graph) -> Self {
        let mut groups = Groups::new(edges.len());
        (0..2 * edges.len()).for_each(|half| groups.unite(half / 2, graph.next(half) / 2));
        let members = groups.all();
        let mut part_of = vec![0; edges.len()];
        for (part, own) in members.iter().enumerate() {
            own.iter().for_each(|&edge| part_of[edge] = part);
        }
        let fence = |own: &Vec<usize>| Fence::new(own.iter().map(|&k| &edges[k].piece).collect());
        let fences: Vec<Fence> = members.iter().map(fence).collect();
        let tree = BoxTree::new(fences.iter().map(Fence::bounds));
        Self { edges, members, part_of, fences, tree }
    }

    /// The windings around the part that has this edge.
    fn windings_outside(&self, edge: usize) -> Windings {
        let (point, mut windings) = (&self.edges[edge].piece.ends[0], Windings::new());
        let around = self.tree.meeting(&Bounds::of_point(point));
        for part in around.filter(|&part| part != self.part_of[edge]) {
            for (index, crossings) in self.fences[part].crossings(point) {
                add(&mut windings, &self.edges[self.members[part][index]], crossings);
            }
        }
        windings
    }
}
