//! Pruning: branches are peeled from the leaves on, towards the largest disc of each part.
//!
//! A branch goes, with all beyond it, if the boundary that those touch is within a distance of the disc
//! at its fork. That does not depend on what else has gone, so the order does not matter.

use super::{Kept, largest};
use crate::groups::Groups;
use crate::number::{Arithmetic, Ball, Real, Ties, Vec2};
use crate::piece::Bounds;
use crate::skeleton::{Side, Skeleton};
use equidist_arith::budget;

/// Parts of the boundary, with a box around them.
#[derive(Default)]
struct Uncovered {
    sides: Vec<Side>,
    bounds: Option<Bounds>,
}

impl Uncovered {
    fn and(mut self, mut other: Self) -> Self {
        if self.sides.len() < other.sides.len() {
            std::mem::swap(&mut self, &mut other);
        }
        self.sides.extend(other.sides);
        Self {
            bounds: self.bounds.into_iter().chain(other.bounds).reduce(|a, b| a.merged(&b)),
            ..self
        }
    }

    /// Whether all is within `distance` of a node's disc. Boxes tell for most of it.
    fn is_near(&self, skeleton: &Skeleton, node: usize, distance: &Real) -> bool {
        let disc = &skeleton.nodes[node].disc;
        let limit = (disc.radius.ball() + distance.ball()).square();
        let holds = |Bounds { lo, hi }: Bounds| {
            let corners = [lo, hi, Vec2::new(lo.x, hi.y), Vec2::new(hi.x, lo.y)];
            let square = |corner: Vec2<f64>| {
                (&corner.map(|&x| Ball::exactly(x)) - &disc.center.balls()).length_squared()
            };
            corners.into_iter().all(|corner| (limit - square(corner)).is_positive())
        };
        let is_near = |side: &Side| {
            holds(skeleton.boundary.piece(side.site).bounds())
                || is_near(skeleton, node, side, distance)
        };
        self.bounds.is_none_or(holds) || self.sides.iter().all(is_near)
    }
}

pub(super) fn kept(skeleton: &Skeleton, distance: &Real) -> Kept {
    let Skeleton { nodes, links, .. } = skeleton;
    let mut links_at: Vec<Vec<usize>> = vec![Vec::new(); nodes.len()];
    for (index, link) in links.iter().enumerate() {
        link.nodes.iter().for_each(|&node| links_at[node].push(index));
    }
    let (is_root, holds_summit) = anchors(skeleton);
    let mut degrees: Vec<usize> = links_at.iter().map(Vec::len).collect();
    let (mut is_link_gone, mut is_node_gone) = (vec![false; links.len()], vec![false; nodes.len()]);
    // For each fork, the boundary that its lost branches touched.
    let mut uncovered: Vec<Uncovered> = nodes.iter().map(|_| Uncovered::default()).collect();
    let mut leaves: Vec<usize> = (0..nodes.len()).filter(|&node| degrees[node] == 1).collect();
    'peeling: while let Some(leaf) = leaves.pop() {
        budget::checkpoint();
        let (mut branch, mut node) = (Vec::<(usize, usize)>::new(), leaf);
        while node == leaf || links_at[node].len() == 2 {
            let is_ahead = |&link: &usize| {
                !is_link_gone[link] && branch.last().is_none_or(|last| last.1 != link)
            };
            let ahead = links_at[node].iter().copied().find(is_ahead);
            let Some(link) = ahead.filter(|&link| !is_root[node] && !holds_summit[link]) else {
                continue 'peeling;
            };
            branch.push((node, link));
            node = links[link].nodes[usize::from(links[link].nodes[0] == node)];
        }
        let mut lost = std::mem::take(&mut uncovered[leaf]);
        for &(passed, link) in &branch {
            let arcs =
                nodes[passed].sides().filter(|side| !side.range[0].is(&side.range[1])).cloned();
            for side in arcs.chain(links[link].sides(links[link].stops.each_ref())) {
                let bounds = Some(skeleton.boundary.piece(side.site).bounds());
                lost = lost.and(Uncovered { sides: vec![side], bounds });
            }
        }
        if links_at[node].len() > 2 && lost.is_near(skeleton, node, distance) {
            for (passed, link) in branch {
                (is_node_gone[passed], is_link_gone[link]) = (true, true);
            }
            uncovered[node] = std::mem::take(&mut uncovered[node]).and(lost);
            degrees[node] -= 1;
            leaves.extend((degrees[node] == 1).then_some(node));
        }
    }
    Kept {
        links: (0..links.len()).filter(|&link| !is_link_gone[link]).collect(),
        nodes: degrees.into_iter().enumerate().filter(|&(node, _)| !is_node_gone[node]).collect(),
    }
}

/// The node or else the link with the largest disc of each connected part, as a mark for each node
/// and one for each link.
fn anchors(Skeleton { boundary, nodes, links }: &Skeleton) -> (Vec<bool>, Vec<bool>) {
    let mut parts = Groups::new(nodes.len());
    links.iter().for_each(|link| parts.unite(link.nodes[0], link.nodes[1]));
    let mut links_of: Vec<Vec<usize>> = vec![Vec::new(); nodes.len()];
    links
        .iter()
        .enumerate()
        .for_each(|(index, link)| links_of[parts.name(link.nodes[0])].push(index));
    let (mut is_root, mut holds_summit) = (vec![false; nodes.len()], vec![false; links.len()]);
    for members in parts.all() {
        let root = members[largest(members.iter().map(|&node| &nodes[node].disc)).unwrap_or(0)];
        let on_link = |&link: &usize| {
            links[link]
                .summits(boundary, &nodes[root].disc.radius)
                .into_iter()
                .map(move |stop| (link, stop.disc))
        };
        let summits: Vec<_> = links_of[members[0]].iter().flat_map(on_link).collect();
        match largest([&nodes[root].disc].into_iter().chain(summits.iter().map(|summit| &summit.1)))
        {
            Some(place @ 1..) => holds_summit[summits[place - 1].0] = true,
            _ => is_root[root] = true,
        }
    }
    (is_root, holds_summit)
}

/// Whether all of a side is within `distance` of a node's disc.
fn is_near(skeleton: &Skeleton, node: usize, side: &Side, distance: &Real) -> bool {
    let (disc, piece) = (&skeleton.nodes[node].disc, skeleton.boundary.piece(side.site));
    let limit = (&disc.radius + distance).square();
    let is_beyond = |t: &Real| {
        let square: Ball =
            (&piece.carrier.point(&t.ball()) - &disc.center.balls()).length_squared();
        (square - limit.ball()).is_positive()
    };
    let is_within = |square: &Real| Ties::Merged.compare(square, &limit).is_le();
    !side.range.iter().any(is_beyond)
        && piece.critical_distances_squared(&disc.center, &side.range).iter().all(is_within)
}
