//! The vertices of the triangulation, and the geometric tests on them.

use super::triangulation::Vertex;
use crate::numbers::{Ball, Exact, FilterStage, det};
use crate::problem::{Problem, SiteOrWall};
use crate::sweep::{DepthSlab, EventDepth, LAST_SLAB, Line, Side, Triple, crossing};
use equidist_arith::budget;
use std::cmp::Ordering;
use std::ops::Index;

/// Some sites, and after them the sentinels.
///
/// Sites that are near each other mostly have near numbers. Events jump all over the plane, and
/// each would else wait for a dozen distant places of the memory.
pub(super) struct Vertices<'a> {
    problem: &'a Problem,
    lines: Vec<Line<Ball>>,
}

impl Index<Vertex> for Vertices<'_> {
    type Output = Line<Ball>;

    fn index(&self, vertex: Vertex) -> &Line<Ball> {
        &self.lines[vertex as usize]
    }
}

impl<'a> Vertices<'a> {
    pub fn new(problem: &'a Problem, sites: &[SiteOrWall]) -> Self {
        let mut lines = Vec::from_iter(sites.iter().map(|&site| Line::new(problem, site)));
        sort_by_place(&mut lines);
        lines.extend(problem.sentinel_ids().map(|id| Line::new(problem, id)));
        Self { problem, lines }
    }

    /// Positive if three vertices are anticlockwise.
    pub fn turn(&self, corners: [Vertex; 3]) -> Ordering {
        let lines = corners.map(|vertex| &self[vertex]);
        doubled_area(lines).sign().unwrap_or_else(|| {
            let exact = lines.map(|line| Line::<Exact>::new(self.problem, line.site));
            doubled_area(exact.each_ref()).sign()
        })
    }

    /// Positive if the lifted surface is convex at the diagonal of a quadrilateral just before
    /// `now`, in `slab`. And the event at which that sign changes, unless `horizon` or a tip of the
    /// four comes first.
    pub fn convexity(
        &self,
        [from, to, left, right]: [Vertex; 4],
        (now, slab): (&EventDepth, DepthSlab),
        horizon: &EventDepth,
    ) -> (Ordering, Option<EventDepth>) {
        let (problem, lines) = (self.problem, [&self[from], &self[to], &self[left], &self[right]]);
        // An event must have one name, whichever edge it comes from. So its slab and its owner
        // depend only on the set of corners.
        let tips = || lines.iter().map(|line| &line.tip);
        let passed = tips().map(|tip| tip.rank).filter(|&rank| rank >= slab).min();
        let next_tip = tips().filter(|tip| tip.rank < slab).max_by_key(|tip| tip.rank);
        let next_tip = next_tip.map(EventDepth::from);
        let horizon = next_tip
            .as_ref()
            .filter(|tip| problem.compare(tip, horizon).is_gt())
            .unwrap_or(horizon);
        // Two swaps bring the owner first, and keep the sign.
        let first = most_crowded(lines);
        let side = |k: usize| Side::between(problem, lines[first], lines[first ^ k]);
        Triple::new(problem, lines[first].site, [&side(1), &side(2), &side(3)]).look_back(
            now,
            passed.unwrap_or(LAST_SLAB),
            horizon,
        )
    }

    /// Whether the point of a section where three vertices tie is sure to be inside the walls.
    pub fn meet_in_box(&self, [owner, a, b]: [Vertex; 3], depth: Ball) -> bool {
        let side = |other| Side::between(self.problem, &self[owner], &self[other]);
        let (a, b, place) = (side(a), side(b), self[owner].place);
        let [u, v] = crossing([&a, &b], [a.offset_at(&depth), b.offset_at(&depth)]);
        self.problem.is_clear_of_walls(&[depth, u + place[0], v + place[1]])
    }
}

fn doubled_area<N: FilterStage>([a, b, c]: [&Line<N>; 3]) -> N {
    det(&a.way_to(b), &a.way_to(c))
}

/// The place of a line that is as near to another as any. Counting from it loses fewest digits.
fn most_crowded(lines: [&Line<Ball>; 4]) -> usize {
    let mut best = (f64::INFINITY, SiteOrWall::MAX, 0);
    for [i, j] in [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]] {
        let [u, v] = lines[i].way_to(lines[j]);
        let lesser = if lines[i].site < lines[j].site { i } else { j };
        let pair = (u.mid.abs() + v.mid.abs(), lines[lesser].site, lesser);
        if pair < best {
            best = pair;
        }
    }
    best.2
}

/// The order of the leaves of a k-d tree.
fn sort_by_place(lines: &mut [Line<Ball>]) {
    if lines.len() <= 2 {
        return;
    }
    budget::checkpoint();
    let width = |axis: usize| {
        let coordinates = || lines.iter().map(|line| line.place[axis].mid);
        coordinates().fold(f64::MIN, f64::max) - coordinates().fold(f64::MAX, f64::min)
    };
    let (axis, middle) = (usize::from(width(1) > width(0)), lines.len() / 2);
    lines.select_nth_unstable_by(middle, |a, b| a.place[axis].mid.total_cmp(&b.place[axis].mid));
    let (lower, upper) = lines.split_at_mut(middle);
    sort_by_place(lower);
    sort_by_place(upper);
}
