//! From the pieces of a boundary to loops, and from those to parts with holes.

use super::Part;
use crate::number::undecided;
use crate::overlay::{Fence, Graph};
use crate::piece::{Bounds, BoxTree, Piece};
use std::collections::HashMap;

/// The parts of a region. The pieces have it on their left, and meet only in shared vertices.
pub(super) fn parts(pieces: &[Piece]) -> Vec<Part> {
    let graph = Graph::new(pieces.iter().collect());
    let (mut parts, mut loose_holes) = (Vec::new(), Vec::new());
    for face in graph.faces().into_iter().filter(|face| face[0] % 2 == 0) {
        if face.iter().any(|half| half % 2 == 1) {
            undecided(format!(
                "how the boundary goes on from {}",
                pieces[face[0] / 2].ends[0].place()
            ));
        }
        let (mut outer, holes): (Vec<_>, Vec<_>) =
            simple_loops(&graph, &face).into_iter().partition(|cycle| graph.turns_left(cycle));
        let holes = holes.iter().map(|cycle| contour(&graph, cycle));
        match outer.pop() {
            Some(outer) => {
                parts.push(Part { outer: contour(&graph, &outer), holes: holes.collect() })
            }
            None => loose_holes.extend(holes),
        }
    }
    for (owner, hole) in owners(&parts, &loose_holes).into_iter().zip(loose_holes) {
        parts[owner].holes.push(hole);
    }
    parts
}

/// Cuts a cycle wherever it comes back to a vertex.
fn simple_loops(graph: &Graph, cycle: &[usize]) -> Vec<Vec<usize>> {
    let (mut loops, mut path) = (Vec::new(), Vec::new());
    let mut places: HashMap<usize, usize> = HashMap::new();
    for &half in cycle {
        if graph.degree(half) > 2
            && let Some(place) = places.insert(graph.vertex(half), path.len())
        {
            loops.push(path.split_off(place));
            places.insert(graph.vertex(half), place);
        }
        path.push(half);
    }
    loops.push(path);
    loops
}

/// The pieces of a loop, joined where they were cut for no lasting reason.
fn contour(graph: &Graph, cycle: &[usize]) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::with_capacity(cycle.len());
    for &half in cycle {
        let piece = graph.leaving(half);
        match pieces
            .last_mut()
            .filter(|_| graph.degree(half) == 2)
            .map(|last| (last.joined(&piece), last))
        {
            Some((Some(both), last)) => *last = both,
            _ => pieces.push(piece),
        }
    }
    if graph.degree(cycle[0]) == 2
        && let Some(both) = pieces[pieces.len() - 1].joined(&pieces[0])
    {
        pieces[0] = both;
        pieces.pop();
    }
    pieces
}

/// For each hole, the innermost part whose outer loop surrounds it.
fn owners(parts: &[Part], holes: &[Vec<Piece>]) -> Vec<usize> {
    if parts.len() == 1 || holes.is_empty() {
        return vec![0; holes.len()];
    }
    let fences: Vec<Fence> =
        parts.iter().map(|part| Fence::new(part.outer.iter().collect())).collect();
    let tree = BoxTree::new(fences.iter().map(Fence::bounds));
    // A vertex may lie on another loop, but a point within a piece does not.
    let point_of = |contour: &[Piece]| contour[0].carrier.point(&contour[0].inner_parameter());
    let owner = |hole: &Vec<Piece>| {
        equidist_arith::budget::checkpoint();
        let point = point_of(hole);
        let around =
            tree.meeting(&Bounds::of_point(&point)).filter(|&part| fences[part].surrounds(&point));
        let inner = |a: usize, b: usize| {
            if fences[a].surrounds(&point_of(&parts[b].outer)) { b } else { a }
        };
        around
            .reduce(inner)
            .unwrap_or_else(|| undecided(format!("which part has the hole at {}", point.place())))
    };
    holes.iter().map(owner).collect()
}
