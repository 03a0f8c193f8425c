//! The skeleton around the sites of a diagram, and which of them each part of its boundary belongs to.

use crate::number::Vec2;
use crate::overlay::noded;
use crate::piece::{Bounds, BoxTree, Piece, Vertex};
use crate::skeleton::{Frame, Obstacle, Obstacles, Skeleton};
use equidist_scalar::{Error, Result};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

fn same(a: usize, b: usize, what: &str, place: &Vec2) -> Error {
    let (first, second) = (a.min(b) + 1, a.max(b) + 1);
    Error::Invalid(format!("the sites {first} and {second} {what} {}", place.place()))
}

/// The skeleton around numbered pieces, and for each of its sites the number; `None` for the fence.
pub(super) fn skeleton(
    pieces: &[(Piece, usize)],
    bounds: &Bounds,
    frame: &Frame,
) -> Result<(Skeleton, Vec<Option<usize>>)> {
    let (points, lines): (Vec<_>, Vec<_>) =
        pieces.iter().cloned().partition(|(piece, _)| piece.is_corner());
    let (mut edges, mut edge_owners) = (Vec::new(), Vec::new());
    for edge in noded(lines) {
        let owner = edge.sources[0].0;
        if let Some(&(other, _)) = edge.sources.iter().find(|source| source.0 != owner) {
            return Err(same(
                owner,
                other,
                "are the same for a stretch from",
                &frame.drawn_point(&edge.piece.ends[0]),
            ));
        }
        edges.push(edge.piece);
        edge_owners.push(owner);
    }
    let tree =
        BoxTree::new(edges.iter().chain(points.iter().map(|(piece, _)| piece)).map(Piece::bounds));
    let (mut lone, mut lone_owners) = (Vec::<Vertex>::new(), Vec::new());
    // A point at the end of a curve has the angle behind that end.
    let mut at_ends: HashMap<*const Vec2, usize> = HashMap::new();
    for (index, (Piece { ends: [point, _], .. }, owner)) in points.iter().enumerate() {
        let fault = |other: usize, what: &str| same(*owner, other, what, &frame.drawn_point(point));
        let mut is_lone = true;
        for near in tree.meeting(&Bounds::of_point(point)) {
            match near.checked_sub(edges.len()) {
                Some(other) if other != index && points[other].0.ends[0].equals(point) => {
                    return Err(fault(points[other].1, "are the same point"));
                }
                Some(_) => {}
                None => {
                    for t in edges[near].parameters_at(point) {
                        let end = edges[near]
                            .end_at(&t)
                            .ok_or_else(|| fault(edge_owners[near], "are the same at"))?;
                        at_ends.insert(Arc::as_ptr(&edges[near].ends[end]), *owner);
                        is_lone = false;
                    }
                }
            }
        }
        lone.extend(is_lone.then(|| point.clone()));
        lone_owners.extend(is_lone.then_some(*owner));
    }
    let obstacles = Obstacles { edges: &edges, points: &lone, is_one_sided: false };
    // Then each point of the box is nearer to every site than to the fence.
    let skeleton = obstacles
        .skeleton(bounds, 1.5 * bounds.size(), |a, b| edge_owners.get(a) != edge_owners.get(b));
    let owners = skeleton.boundary.sites.iter().map(|site| match obstacles.behind(site.source) {
        Obstacle::Edge(edge) => {
            let point =
                at_ends.get(&Arc::as_ptr(&site.piece.ends[0])).filter(|_| site.piece.is_corner());
            Some(*point.unwrap_or(&edge_owners[edge]))
        }
        Obstacle::Fence => None,
        Obstacle::Point(point) => Some(lone_owners[point]),
    });
    let owners: Vec<Option<usize>> = owners.collect();
    let with_cells: HashSet<usize> = owners.iter().flatten().copied().collect();
    if let Some((piece, owner)) = points.iter().find(|(_, owner)| !with_cells.contains(owner)) {
        let place = frame.drawn_point(&piece.ends[0]).place();
        return Err(Error::Invalid(format!(
            "the site {} is the same as a point within a curve, {place}",
            owner + 1
        )));
    }
    Ok((skeleton, owners))
}
