//! The first discs: after them no face has a joint, a leaf or a hole.

use super::shot::Origin;
use super::sites::{Boundary, Side};
use super::{MANY_SITES, Node};
use crate::groups::Groups;
use crate::number::{Number, Real, Ties, Vec2};
use crate::piece::Carrier;
use equidist_arith::budget;

/// Joints are taken in batches of this many, within which threads do not see each other's discs.
const BATCH: usize = 256;

/// The discs at joints and leaves, and those that tie holes to the rest.
pub(super) fn seeds(boundary: &Boundary) -> (Vec<Node>, Vec<Node>) {
    let mut nodes = at_joints(boundary);
    let sites: Vec<usize> = (0..boundary.sites.len()).collect();
    let found =
        budget::par_map_if(sites.len() > MANY_SITES, &sites, |&site| leaves(boundary, site));
    for (origin, leaf) in found.into_iter().flatten() {
        // A disc that touches more may have been found from there.
        let is_here = |side: &Side| {
            side.site == origin.site
                && Ties::Merged.compare(&side.range[0], &origin.range[0]).is_eq()
        };
        if leaf.degree() == 1 || !nodes.iter().flat_map(Node::sides).any(is_here) {
            nodes.push(leaf);
        }
    }
    let bridges = bridges(boundary, &nodes);
    (nodes, bridges)
}

fn at_joints(boundary: &Boundary) -> Vec<Node> {
    let count = boundary.sites.len();
    let (mut nodes, mut is_taken) = (Vec::new(), vec![false; count]);
    let joints: Vec<usize> = (0..count).collect();
    // The first disc is taken alone, since it may touch all joints.
    let (first, rest) = joints.split_at(count.min(1));
    for batch in [first].into_iter().chain(rest.chunks(if count > MANY_SITES { BATCH } else { 1 }))
    {
        let open: Vec<usize> = batch.iter().copied().filter(|&joint| !is_taken[joint]).collect();
        let at_joint = |&joint: &usize| match boundary.sites[joint].starts_sharply {
            true => Node::in_corner(boundary, joint),
            false => Origin::at_joint(boundary, joint).maximal_disc(),
        };
        for (node, joint) in budget::par_map(&open, at_joint).into_iter().zip(open) {
            if !is_taken[joint] {
                node.sides()
                    .flat_map(|side| boundary.joints(side))
                    .for_each(|own| is_taken[own] = true);
                nodes.push(node);
            }
        }
        if batch.len() > 1 {
            budget::report("medial axis: joints", batch[batch.len() - 1], Some(count));
        }
    }
    nodes
}

/// The empty circles of curvature strictly within a site, each with its point.
fn leaves(boundary: &Boundary, site: usize) -> Vec<(Side, Node)> {
    let piece = boundary.piece(site);
    let Carrier::Curve(base, _) = &*piece.carrier else { return Vec::new() };
    let [from, to] = piece.range.each_ref().map(Real::ball);
    let turning = base.turning.lifted(&from).bernstein(&from, &to, base.turning.degree());
    if turning.iter().all(|c| (-*c).is_positive()) {
        return Vec::new();
    }
    let slope = base.curvature_slope();
    let bend = slope.derivative();
    let may_be_leaf = |t: &Real| {
        piece.end_at(t).is_none()
            && !bend.at(&t.ball()).is_surely_positive()
            && base.turning.value(t).is_positive()
    };
    let summits =
        slope.clone().roots_in(&piece.range, Ties::Merged).into_iter().filter(may_be_leaf);
    let leaf = |t: Real| Some((Side::point(site, &t), Origin::within(boundary, site, &t).leaf()?));
    summits.filter_map(leaf).collect()
}

/// For each cluster of holes that no disc ties to an outer contour, the disc at its highest point.
/// That touches something higher, so in the end all hang from outer contours.
fn bridges(boundary: &Boundary, nodes: &[Node]) -> Vec<Node> {
    let outside = boundary.is_hole.len();
    let mut clusters = Groups::new(outside + 1);
    (0..outside).filter(|&k| !boundary.is_hole[k]).for_each(|outer| clusters.unite(outer, outside));
    let contour = |side: &Side| boundary.sites[side.site].contour;
    for node in nodes {
        node.sides().for_each(|side| clusters.unite(contour(side), contour(&node.contacts[0][0])));
    }
    // A slanted direction meets no tie of a grid.
    let up = Vec2::new(Real::from(199), Real::from(19_800)).unit();
    let mut summits: Vec<Option<(Real, usize, Real)>> = vec![None; outside + 1];
    for (index, site) in boundary.sites.iter().enumerate() {
        if clusters.are_united(site.contour, outside) {
            continue;
        }
        let best = &mut summits[clusters.name(site.contour)];
        for t in site.piece.parameters_facing(&up, &site.piece.range) {
            let height = site.piece.carrier.point(&t).dot(&up);
            if best.as_ref().is_none_or(|best| Ties::Merged.compare(&height, &best.0).is_gt()) {
                *best = Some((height, index, t));
            }
        }
    }
    let bridge =
        |(_, site, t): (Real, usize, Real)| Origin::within(boundary, site, &t).maximal_disc();
    summits.into_iter().flatten().map(bridge).collect()
}
