//! The skeleton of a domain: the centres of its maximal discs, as a graph. Medial axes, offsets and
//! Voronoi diagrams are all read from it.
//!
//! The method is domain decomposition. A maximal disc cuts the domain into parts whose skeletons are
//! independent, and a branch can end only in a convex corner or at a maximum of curvature.
//!
//! 1. The boundary becomes `sites`: its pieces, and its reflex corners as circles of radius 0.
//! 2. A `shot` finds the maximal disc at a point of the boundary. There is one at each joint of two
//!    sites and at each maximum of curvature, and one that ties each hole to the rest.
//! 3. These discs cut the domain into `faces`. None holds a leaf or a joint. So a face between two
//!    discs holds exactly one edge, which needs no further proof, and a face between more holds a
//!    tree.
//! 4. Such a face is split at a `branch` point, which is proved to touch three sides and to be empty.
//!    Where none is found at once, a shot from a side makes the face smaller.
//!
//! All decisions are signs of exact numbers. Where four sites touch one disc, the tie is proved in
//! square roots, by `symmetry` or in algebraic numbers, or else the disc is noted as in doubt. That is an error for a medial axis, but not for an offset by another distance. Only a tie that
//! changes no branch, such as a disc that touches two joints at once, is taken without proof when
//! its numbers are of high degree and agree in 400 bits; it would part an edge by less than that.
//!
//! With `n` sites the expected cost is about `n log n`. Sources: Choi, Choi and Moon, "Mathematical
//! theory of medial axis transform", Pacific Journal of Mathematics 181 (1997); Aichholzer, Aigner,
//! Aurenhammer, Hackl, Jüttler and Rabl, "Medial axis computation for planar free-form shapes",
//! Computer-Aided Design 41 (2009).

mod branch;
mod emptiness;
mod faces;
mod frame;
mod inset;
mod level;
mod link;
mod median;
mod node;
mod polyline;
mod seeds;
mod shot;
mod sites;
mod surroundings;
mod symmetry;

pub(crate) use frame::Frame;
pub(crate) use link::{Link, Stop};
pub(crate) use node::Node;
pub(crate) use sites::{Boundary, Contour, Side};
pub(crate) use surroundings::{Obstacle, Obstacles};

use crate::disc::Disc;
use crate::number::undecided;
use equidist_arith::budget;
use std::sync::atomic::{AtomicUsize, Ordering};

/// With fewer sites, threads cost more than they save.
const MANY_SITES: usize = 400;

pub(crate) struct Skeleton {
    pub boundary: Boundary,
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
}

impl Skeleton {
    pub fn new(boundary: Boundary) -> Self {
        let (mut nodes, bridges) = seeds::seeds(&boundary);
        let lasting = nodes.len();
        nodes.extend(bridges);
        let mut open = faces::faces(&boundary, &nodes);
        open.retain(|face| face.len() > 2);
        let done = AtomicUsize::new(0);
        let found = budget::par_map_if(boundary.sites.len() > MANY_SITES, &open, |face| {
            let done = done.fetch_add(1, Ordering::Relaxed);
            if done % 64 == 63 {
                budget::report("medial axis: branch points", done, Some(open.len()));
            }
            branch::branch_points(&boundary, face.iter().map(|edge| edge.side.clone()).collect())
        });
        // The discs that only served to cut the domain are no vertices.
        let bridges = nodes.split_off(lasting).into_iter().filter(|node| node.degree() > 2);
        nodes.extend(bridges.chain(found.into_iter().flatten()));
        for node in nodes.iter_mut().filter(|node| node.degree() > 2) {
            let points: Vec<Side> = node.sides().cloned().collect();
            node.disc.center = symmetry::on_mirrors(&boundary, &node.disc.center, &points);
            node.recognise_fractions(&boundary);
        }
        let link = |face: Vec<faces::FaceEdge>| match <[_; 2]>::try_from(face) {
            Ok(edges) => Link::new(edges, &nodes),
            Err(face) => inconsistent(&boundary, face[0].side.site),
        };
        let links = faces::faces(&boundary, &nodes).into_iter().map(link).collect();
        Self { boundary, nodes, links }
    }

    /// Abandons the work if a tie that could not be proved `matters` to it.
    pub fn require_proofs(&self, frame: &Frame, matters: impl Fn(&Disc) -> bool) {
        let doubts = self.boundary.doubts().into_iter().filter(matters);
        if let Some(place) = doubts.map(|disc| frame.drawn_point(&disc.center).place()).min() {
            undecided(format!(
                "how the edges join at {place}: the curves that the disc there touches are equally \
                 far to over 2,000 digits, and neither algebra nor a symmetry proves a tie"
            ));
        }
    }
}

/// Abandons work whose parts do not fit, which a tie that was taken without proof could cause.
fn inconsistent(boundary: &Boundary, site: usize) -> ! {
    let place = boundary.sites[site].piece.ends[0].place();
    undecided(format!("how the discs join along the piece from {place}"))
}
