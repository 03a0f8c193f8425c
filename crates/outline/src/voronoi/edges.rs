//! The edges and vertices of a Voronoi diagram, from a skeleton whose sites have owners.

use crate::disc::{Disc, Level};
use crate::number::{Real, Ties, Vec2};
use crate::piece::Vertex;
use crate::skeleton::{Link, Skeleton, Stop};
use equidist_arith::budget;
use std::collections::BTreeMap;
use std::sync::Arc;

pub(super) struct Network {
    pub chains: Vec<Chain>,
    pub vertices: Vec<Disc>,
}

/// Borders between the same two cells that follow each other, each with whether it runs backwards.
pub(super) struct Chain {
    pub sites: [usize; 2],
    borders: Vec<(Course, bool)>,
}

enum Course {
    /// A part of a link.
    Link(usize, Box<[Stop; 2]>),
    /// The normal from a joint of two owners to its node, or a part of that.
    Spoke(Box<[Disc; 2]>),
}

struct Border {
    sites: [usize; 2],
    course: Course,
    /// The places at its ends; `None` where the box has cut it.
    ends: [Option<usize>; 2],
}

/// Points where borders may meet: the nodes, of which those of radius 0 are one for each vertex, and
/// the joints of two owners.
#[derive(Default)]
struct Places {
    discs: Vec<Disc>,
    /// The borders at each, within the box or not.
    degrees: Vec<usize>,
    of_vertices: BTreeMap<*const Vec2, usize>,
    of_nodes: BTreeMap<usize, usize>,
}

impl Places {
    fn counted(&mut self, place: usize, disc: impl FnOnce() -> Disc) -> usize {
        if place == self.discs.len() {
            self.discs.push(disc());
            self.degrees.push(0);
        }
        self.degrees[place] += 1;
        place
    }

    fn at_vertex(&mut self, vertex: &Vertex) -> usize {
        let place = *self.of_vertices.entry(Arc::as_ptr(vertex)).or_insert(self.discs.len());
        self.counted(place, || Disc { center: Vec2::clone(vertex), radius: Real::ZERO })
    }

    fn at_node(&mut self, skeleton: &Skeleton, index: usize) -> usize {
        let node = &skeleton.nodes[index];
        if node.disc.radius.is(&Real::ZERO) {
            let side = &node.contacts[0][0];
            return self.at_vertex(&skeleton.boundary.piece(side.site).vertex_at(&side.range[0]));
        }
        let place = *self.of_nodes.entry(index).or_insert(self.discs.len());
        self.counted(place, || node.disc.clone())
    }
}

impl Network {
    /// `window` has the lower left and the upper right corner of the box.
    pub fn new(skeleton: &Skeleton, owners: &[Option<usize>], window: &[Vec2; 2]) -> Self {
        let along = Vec2::new(Real::ONE, Real::ZERO);
        let inwards = [(along.clone(), 0), (along.left(), 0), (-&along, 1), (along.right(), 1)];
        let walls = inwards.map(|(normal, k)| Level::line(normal.clone(), normal.dot(&window[k])));
        let rivals = |sites: [usize; 2]| {
            let (a, b) = (owners[sites[0]]?, owners[sites[1]]?);
            (a != b).then_some([a.min(b), a.max(b)])
        };
        let (mut places, mut borders) = (Places::default(), Vec::new());
        for (index, link) in skeleton.links.iter().enumerate() {
            let Some(sites) = rivals(link.sites) else { continue };
            let at_nodes = link.nodes.map(|node| places.at_node(skeleton, node));
            for stops in clipped_link(skeleton, link, &walls) {
                let ends = [0, 1].map(|k| stops[k].node.map(|_| at_nodes[k]));
                borders.push(Border { sites, course: Course::Link(index, Box::new(stops)), ends });
            }
        }
        for (index, node) in
            skeleton.nodes.iter().enumerate().filter(|(_, node)| !node.disc.radius.is(&Real::ZERO))
        {
            for side in node.sides() {
                let site = &skeleton.boundary.sites[side.site];
                let is_joint = side.range[0].is(&site.piece.range[0]);
                let Some(sites) = rivals([site.previous, side.site]).filter(|_| is_joint) else {
                    continue;
                };
                let ends = [places.at_vertex(&site.piece.ends[0]), places.at_node(skeleton, index)];
                if let Some((discs, are_whole)) =
                    clipped_spoke(ends.map(|end| places.discs[end].clone()), &walls)
                {
                    let ends = [0, 1].map(|k| are_whole[k].then_some(ends[k]));
                    borders.push(Border { sites, course: Course::Spoke(Box::new(discs)), ends });
                }
            }
        }
        let is_inside = |disc: &Disc| {
            walls
                .iter()
                .all(|wall| Ties::Merged.sign(&wall.excess(&disc.center, &disc.radius)).is_ge())
        };
        let forks = places
            .discs
            .iter()
            .zip(&places.degrees)
            .filter(|(disc, degree)| **degree > 2 && is_inside(disc));
        Self {
            vertices: forks.map(|(disc, _)| disc.clone()).collect(),
            chains: chains(borders, &places.degrees),
        }
    }
}

/// The parts of a link that are not below any wall.
fn clipped_link(skeleton: &Skeleton, link: &Link, walls: &[Level]) -> Vec<[Stop; 2]> {
    budget::checkpoint();
    let clip = |parts: Vec<[Stop; 2]>, wall: &Level| {
        let with_side = |stop| Link::with_side(stop, wall);
        let parts = parts
            .into_iter()
            .flat_map(|ends| link.cut(&skeleton.boundary, ends.map(with_side), wall));
        parts.filter(|part| part.side.is_ge()).map(|part| part.ends.map(|end| end.0)).collect()
    };
    walls.iter().fold(vec![link.stops.clone()], clip)
}

/// The same for a straight line of discs, with whether each end is still the given one.
fn clipped_spoke(mut ends: [Disc; 2], walls: &[Level]) -> Option<([Disc; 2], [bool; 2])> {
    let mut are_whole = [true; 2];
    for wall in walls {
        let heights = ends.each_ref().map(|end| wall.excess(&end.center, &end.radius));
        let Some(below) = heights.iter().position(|height| Ties::Merged.sign(height).is_lt())
        else {
            continue;
        };
        Ties::Merged.sign(&heights[1 - below]).is_gt().then_some(())?;
        let share = &heights[0] / (&heights[0] - &heights[1]);
        let [from, to] = &ends;
        let center = &from.center + &(&to.center - &from.center).scaled(&share);
        ends[below] = Disc { center, radius: &from.radius + (&to.radius - &from.radius) * share };
        are_whole[below] = false;
    }
    Some((ends, are_whole))
}

/// Joins borders through the places where only two meet.
fn chains(borders: Vec<Border>, degrees: &[usize]) -> Vec<Chain> {
    // An end is `2 * border + k`.
    let mut at_place: Vec<Vec<usize>> = vec![Vec::new(); degrees.len()];
    for (index, border) in borders.iter().enumerate() {
        for (k, place) in border.ends.iter().enumerate().filter_map(|(k, end)| Some((k, (*end)?))) {
            at_place[place].extend((degrees[place] == 2).then_some(2 * index + k));
        }
    }
    let mut partners: Vec<Option<usize>> = vec![None; 2 * borders.len()];
    for ends in at_place
        .iter()
        .filter(|ends| ends.len() == 2 && borders[ends[0] / 2].sites == borders[ends[1] / 2].sites)
    {
        (partners[ends[0]], partners[ends[1]]) = (Some(ends[1]), Some(ends[0]));
    }
    let mut left: Vec<Option<Border>> = borders.into_iter().map(Some).collect();
    let mut chains = Vec::new();
    // Open chains are walked from an end; what is left then is closed.
    for start in (0..partners.len()).filter(|&end| partners[end].is_none()).chain(0..partners.len())
    {
        let ends = std::iter::successors(Some(start), |&end| partners[end ^ 1]);
        let taken: Vec<(Border, bool)> =
            ends.map_while(|end| Some((left[end / 2].take()?, end % 2 == 1))).collect();
        if let Some(sites) = taken.first().map(|(border, _)| border.sites) {
            chains.push(Chain {
                sites,
                borders: taken.into_iter().map(|(border, back)| (border.course, back)).collect(),
            });
        }
    }
    chains.sort_by_key(|chain| chain.sites);
    chains
}

impl Chain {
    pub fn polyline(&self, skeleton: &Skeleton, tolerance: f64) -> Vec<[f64; 3]> {
        let mut rows = Vec::new();
        for (course, is_backwards) in &self.borders {
            let mut own = match course {
                Course::Link(link, stops) => {
                    skeleton.links[*link].polyline(&skeleton.boundary, stops.each_ref(), tolerance)
                }
                Course::Spoke(ends) => ends.iter().map(|end| end.row(1e-8 * tolerance)).collect(),
            };
            if *is_backwards {
                own.reverse();
            }
            rows.pop();
            rows.extend(own);
        }
        rows
    }
}
