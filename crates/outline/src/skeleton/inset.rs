//! The boundary of all that is further than some distance from a domain's boundary.
//!
//! A point of a site moves along its normal by the distance, and stays if its maximal disc is larger.
//! So the links are cut at that radius, and what is kept of each site is bounded by the centres of the
//! discs there. Two sites share each such centre, which closes the loops with no further test.

use super::link::Stop;
use super::sites::Side;
use super::symmetry::on_mirrors;
use super::{Frame, MANY_SITES, Skeleton};
use crate::disc::{Disc, Level};
use crate::number::{Real, Ties, Vec2};
use crate::piece::{Piece, Vertex};
use equidist_arith::budget;
use std::cmp::Ordering;
use std::sync::Arc;

/// A kept part of a site. An end has no vertex if the next part goes on from it.
struct Kept {
    range: [Real; 2],
    ends: [Option<Vertex>; 2],
}

impl Skeleton {
    /// The pieces of that boundary, each with the site that it comes from. They are in local
    /// coordinates, and `distance` is a positive length of the drawing.
    pub fn inset(&self, frame: &Frame, distance: &Real) -> Vec<(Piece, usize)> {
        let distance = &frame.local_length(distance);
        self.require_proofs(frame, |disc| Ties::Rough(256).compare(&disc.radius, distance).is_eq());
        let boundary = &self.boundary;
        let sides: Vec<Ordering> =
            self.nodes.iter().map(|node| node.disc.radius.compare(distance)).collect();
        let vertex_of = |disc: &Disc, points: &[Side]| {
            Arc::new(on_mirrors(boundary, &disc.center.sharpened(boundary.bounds.size()), points))
        };
        let at_nodes: Vec<Option<Vertex>> = (self.nodes.iter().zip(&sides))
            .map(|(node, side)| side.is_eq().then(|| vertex_of(&node.disc, &[])))
            .collect();
        let mut kept: Vec<Vec<Kept>> = boundary.sites.iter().map(|_| Vec::new()).collect();
        for (node, _) in self.nodes.iter().zip(&sides).filter(|(_, side)| side.is_gt()) {
            for Side { site, range } in
                node.sides().filter(|side| !side.range[0].is(&side.range[1]))
            {
                kept[*site].push(Kept { range: range.clone(), ends: [None, None] });
            }
        }
        let level = Level::radius(distance);
        let cut = budget::par_map_if(boundary.sites.len() > MANY_SITES, &self.links, |link| {
            budget::checkpoint();
            link.cut(
                boundary,
                [0, 1].map(|k| (link.stops[k].clone(), sides[link.nodes[k]])),
                &level,
            )
        });
        for (link, parts) in self.links.iter().zip(cut) {
            let vertex = |(stop, side): &(Stop, Ordering)| match stop.node {
                Some(node) => at_nodes[node].clone(),
                None => side.is_eq().then(|| vertex_of(&stop.disc, &link.contacts(stop))),
            };
            let mut from = vertex(&parts[0].ends[0]);
            for part in parts {
                let to = vertex(&part.ends[1]);
                if part.side.is_gt() {
                    let [right, left] = link.sides([&part.ends[0].0, &part.ends[1].0]);
                    kept[right.site]
                        .push(Kept { range: right.range, ends: [from.clone(), to.clone()] });
                    kept[left.site].push(Kept { range: left.range, ends: [to.clone(), from] });
                }
                from = to;
            }
        }
        self.offset_pieces(kept, distance)
    }

    fn offset_pieces(&self, kept: Vec<Vec<Kept>>, distance: &Real) -> Vec<(Piece, usize)> {
        let sites = &self.boundary.sites;
        let mut at_joints: Vec<Option<Vertex>> = vec![None; sites.len()];
        let mut at_joint = |joint: usize| {
            let piece = &sites[joint].piece;
            let moved = || &*piece.ends[0] + &piece.tangents[0].left().unit().scaled(distance);
            at_joints[joint]
                .get_or_insert_with(|| Arc::new(Vec2::map(&moved(), Real::folded)))
                .clone()
        };
        let mut pieces = Vec::new();
        for (index, mut parts) in
            kept.into_iter().enumerate().filter(|(_, parts)| !parts.is_empty())
        {
            parts.sort_by(|a, b| a.range[0].compare(&b.range[0]));
            parts.dedup_by(|later, earlier| {
                let goes_on = earlier.ends[1].is_none();
                if goes_on {
                    (earlier.range[1], earlier.ends[1]) =
                        (later.range[1].clone(), later.ends[1].take());
                }
                goes_on
            });
            let (site, carrier) =
                (&sites[index], Arc::new(sites[index].piece.carrier.offset(distance)));
            for Kept { range, ends: [from, to] } in parts {
                let ends = [
                    from.unwrap_or_else(|| at_joint(index)),
                    to.unwrap_or_else(|| at_joint(site.next)),
                ];
                let tangents = range.each_ref().map(|t| site.piece.tangent_at(t));
                let range = range.map(|t| t.tightened_to(1e-10));
                pieces.push((Piece::new(carrier.clone(), range, ends, tangents), index));
            }
        }
        pieces
    }
}
