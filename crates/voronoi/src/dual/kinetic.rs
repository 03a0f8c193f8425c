//! Keeping the triangulation regular while the depth falls.

use super::Face;
use super::alarm::{Alarm, Examined};
use super::triangulation::{HalfEdge, Triangulation, Vertex};
use super::vertices::Vertices;
use crate::problem::{Problem, SENTINELS, SiteOrWall};
use crate::sweep::{Cause, DepthSlab, EventDepth, LAST_SLAB};
use equidist_arith::budget;
use fastrand::Rng;
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// Progress is reported once in so many sites.
const REPORT_INTERVAL: usize = 1024;

#[derive(Clone, Copy, Default)]
struct EdgeState {
    version: u32,
    is_removed: bool,
    is_waiting: bool,
    /// [`Face::is_in_box`], if its face has been noted.
    noted: Option<bool>,
}

pub(super) struct Kinetic<'a> {
    problem: &'a Problem,
    vertices: Vertices<'a>,
    triangulation: Triangulation,
    states: Vec<EdgeState>,
    /// The edges to examine.
    waiting: Vec<HalfEdge>,
    now: EventDepth,
    /// The slab just before `now`.
    slab: DepthSlab,
    /// The vertices whose tips are not yet passed, by ascending depth.
    unpassed: Vec<Vertex>,
    alarms: BinaryHeap<Alarm<'a>>,
    /// The edges that were found strictly convex at the present depth.
    convex: Vec<Examined>,
    random: Rng,
    /// The number of vertices besides the sentinels.
    count: Vertex,
}

impl<'a> Kinetic<'a> {
    /// The regular triangulation of sites on distinct lines, just before the end of the box.
    pub fn at_the_end(problem: &'a Problem, sites: &[SiteOrWall]) -> Self {
        let (now, count) = (problem.end(), sites.len() as Vertex);
        let (vertices, triangulation) = (Vertices::new(problem, sites), Triangulation::new(count));
        let mut unpassed = Vec::from_iter(0..count + SENTINELS as Vertex);
        unpassed.sort_by_cached_key(|&vertex| vertices[vertex].tip.rank);
        let is_earlier =
            |&vertex: &Vertex| problem.compare(&(&vertices[vertex].tip).into(), &now).is_lt();
        let passed = unpassed.split_off(unpassed.partition_point(is_earlier));
        let mut kinetic = Self {
            problem,
            now,
            slab: passed.first().map_or(LAST_SLAB, |&vertex| vertices[vertex].tip.rank),
            states: vec![EdgeState::default(); triangulation.edges().len()],
            vertices,
            triangulation,
            waiting: Vec::new(),
            unpassed,
            alarms: BinaryHeap::new(),
            convex: Vec::new(),
            random: Rng::with_seed(0),
            count,
        };
        // Rounds that double in size. Chance picks the round, which bounds the expected number of
        // flips. Within a round the next vertex is mostly near, and soon found.
        let mut order = Vec::from_iter(0..count);
        order.sort_by_cached_key(|_| kinetic.random.u32(..).checked_ilog2());
        for (done, vertex) in order.into_iter().enumerate() {
            kinetic.report("Voronoi diagram: lines", done);
            kinetic.insert(vertex);
            kinetic.repair(&now);
            kinetic.convex.clear();
        }
        kinetic
    }

    /// The sites whose sections have an area at present.
    pub fn sites(&self) -> impl Iterator<Item = SiteOrWall> {
        let present = (0..self.count).filter(|&vertex| self.triangulation.has_vertex(vertex));
        present.map(|vertex| self.vertices[vertex].site)
    }

    /// Goes back to the start of the box, and gives all faces on the way, some more than once.
    pub fn run(mut self) -> Vec<Face> {
        let (start, mut faces) = (self.problem.start(), Vec::new());
        for edge in self.triangulation.edges() {
            self.enqueue(edge);
            self.repair(&start);
            self.note_faces(&mut faces);
        }
        self.await_next_tip();
        while self.advance() {
            self.repair(&start);
            self.note_faces(&mut faces);
        }
        faces
    }

    fn report(&self, task: &'static str, done: usize) {
        if done.is_multiple_of(REPORT_INTERVAL) {
            budget::report(task, done, Some(self.count as usize));
        }
    }

    /// Moves to the next event, if there is one, and enqueues the edges that it concerns.
    fn advance(&mut self) -> bool {
        let mut alarms = std::iter::from_fn(|| self.alarms.pop());
        let is_valid = |Examined { edge, version }| self.states[edge.edge()].version == version;
        let Some(first) = alarms.find(|alarm| alarm.failing.is_none_or(is_valid)) else {
            return false;
        };
        self.now = first.event;
        self.ring(&first);
        while self.alarms.peek() == Some(&first)
            && let Some(alarm) = self.alarms.pop()
        {
            self.ring(&alarm);
        }
        true
    }

    fn ring(&mut self, alarm: &Alarm) {
        budget::checkpoint();
        if let Some(Examined { edge, .. }) = alarm.failing {
            self.enqueue(edge);
        } else if let Cause::Tip(rank) = alarm.event.cause {
            while let Some(vertex) =
                self.unpassed.pop_if(|last| self.vertices[*last].tip.rank == rank)
            {
                let done = (self.count as usize).saturating_sub(self.unpassed.len());
                self.report("Voronoi diagram: tips", done);
                self.enqueue_around(vertex);
            }
            self.slab = rank;
            self.await_next_tip();
        }
    }

    fn await_next_tip(&mut self) {
        let problem = self.problem;
        let tip = self.unpassed.last().map(|&vertex| EventDepth::from(&self.vertices[vertex].tip));
        let in_box = tip.filter(|tip| problem.compare(tip, &problem.start()).is_gt());
        self.alarms.extend(in_box.map(|tip| Alarm::new(problem, tip, None)));
    }

    fn enqueue(&mut self, edge: HalfEdge) {
        let state = &mut self.states[edge.edge()];
        if !(state.is_waiting || edge.is_outer()) {
            state.is_waiting = true;
            self.waiting.push(edge);
        }
    }

    /// Enqueues the sides of all triangles at a vertex.
    fn enqueue_around(&mut self, vertex: Vertex) {
        for spoke in Vec::from_iter(self.triangulation.spokes(vertex)) {
            self.enqueue(spoke);
            self.enqueue(self.triangulation.triangle(spoke)[1]);
        }
    }

    /// Makes all edges convex or flat, and sets alarms for those that fail after `horizon`.
    fn repair(&mut self, horizon: &EventDepth) {
        while !self.waiting.is_empty() {
            budget::checkpoint();
            // In any fixed order, the sites of a circle could hand a whole fan on to each other.
            let edge = self.waiting.swap_remove(self.random.usize(..self.waiting.len()));
            let state = &mut self.states[edge.edge()];
            state.is_waiting = false;
            if state.is_removed {
                continue;
            }
            state.version += 1;
            let examined = Examined { edge, version: state.version };
            let corners @ [from, to, left, right] = self.triangulation.quadrilateral(edge);
            let (sign, failure) = self.vertices.convexity(corners, (&self.now, self.slab), horizon);
            if sign.is_ge() {
                self.convex.extend(sign.is_gt().then_some(examined));
                let alarm = |event| Alarm::new(self.problem, event, Some(examined));
                self.alarms.extend(failure.map(alarm));
            } else if self.vertices.turn([right, left, from]).is_le() {
                self.remove(edge);
            } else if self.vertices.turn([left, right, to]).is_le() {
                self.remove(edge.twin());
            } else {
                self.flip(edge);
            }
        }
    }

    /// Walks to the triangle that holds a new vertex, and splits it there.
    fn insert(&mut self, vertex: Vertex) {
        let triangulation = &self.triangulation;
        let side_of = |edge: HalfEdge| {
            let [from, to] = triangulation.ends(edge);
            (edge, self.vertices.turn([from, to, vertex]))
        };
        let mut sides = triangulation.triangle(triangulation.latest).map(side_of);
        while let Some(&(exit, _)) = sides.iter().find(|side| side.1.is_lt()) {
            budget::checkpoint();
            let [entrance, a, b] = triangulation.triangle(exit.twin());
            sides = [(entrance, Ordering::Greater), side_of(a), side_of(b)];
        }
        self.triangulation.split(sides[0].0, vertex);
        if let Some(&(through_the_vertex, _)) = sides.iter().find(|side| side.1.is_eq()) {
            self.flip(through_the_vertex);
        }
        self.enqueue_around(vertex);
    }

    fn flip(&mut self, edge: HalfEdge) {
        self.states[edge.edge()].noted = None;
        self.enqueue(edge);
        self.triangulation.flip(edge).into_iter().for_each(|side| self.enqueue(side));
    }

    /// Removes the vertex at which a half-edge starts. Its spokes are flipped away until three are
    /// left: the polygon around it has two ears, and the vertex is inside at most one.
    fn remove(&mut self, mut spoke: HalfEdge) {
        loop {
            budget::checkpoint();
            let second = self.triangulation.rotated(spoke);
            let third = self.triangulation.rotated(second);
            if self.triangulation.rotated(third) == spoke {
                return self.merge([spoke, second, third]);
            }
            let [vertex, ear, left, right] = self.triangulation.quadrilateral(spoke);
            if self.vertices.turn([left, right, ear]).is_gt()
                && self.vertices.turn([right, left, vertex]).is_ge()
            {
                self.flip(spoke);
            }
            spoke = second;
        }
    }

    fn merge(&mut self, spokes: [HalfEdge; 3]) {
        for spoke in spokes {
            let state = &mut self.states[spoke.edge()];
            state.is_removed = true;
            state.version += 1;
        }
        self.triangulation.merge(spokes).into_iter().for_each(|side| self.enqueue(side));
    }

    /// Notes the edges that have stayed strictly convex through the repair.
    fn note_faces(&mut self, faces: &mut Vec<Face>) {
        for Examined { edge, version } in self.convex.drain(..) {
            let state = &mut self.states[edge.edge()];
            if state.version != version || state.noted == Some(true) {
                continue;
            }
            let [from, to, left, right] = self.triangulation.quadrilateral(edge);
            if from.max(to) >= self.count {
                continue;
            }
            let meets = |third| self.vertices.meet_in_box([from, to, third], self.now.depth);
            let is_in_box = meets(left) || meets(right);
            if state.noted.replace(is_in_box) != Some(is_in_box) {
                faces
                    .push(Face { sites: [from, to].map(|end| self.vertices[end].site), is_in_box });
            }
        }
    }
}
