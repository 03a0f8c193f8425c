//! Keeping the triangulation regular while the depth falls.

use super::Contact;
use super::alarm::{Alarm, Examined};
use super::order::insertion_order;
use super::triangulation::{HalfEdge, Triangulation};
use crate::numbers::{Ball, Exact, FilterStage, det};
use crate::problem::{Problem, SiteOrWall};
use crate::sweep::{Cause, Corner, DepthSlab, EventDepth, LAST_SLAB, Side, Triple};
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
    /// [`Contact::is_in_box`], if its ends have been noted as contacts.
    noted: Option<bool>,
}

pub(super) struct Kinetic<'a> {
    problem: &'a Problem,
    triangulation: Triangulation,
    states: Vec<EdgeState>,
    /// The edges to examine.
    waiting: Vec<HalfEdge>,
    now: EventDepth,
    /// The slab just before `now`.
    slab: DepthSlab,
    /// The vertices whose tips are not yet passed, by ascending depth.
    unpassed: Vec<SiteOrWall>,
    alarms: BinaryHeap<Alarm<'a>>,
    /// The edges that were found strictly convex at the present depth.
    convex: Vec<Examined>,
    random: Rng,
}

impl<'a> Kinetic<'a> {
    /// The regular triangulation of sites on distinct lines, just before the end of the box.
    pub fn at_the_end(problem: &'a Problem, sites: &[SiteOrWall]) -> Self {
        let (now, sentinels) = (problem.end(), problem.sentinel_ids());
        let mut unpassed = [sites, &sentinels].concat();
        unpassed.sort_by_cached_key(|&site| problem.site(site).rank);
        let is_earlier = |&site: &SiteOrWall| problem.compare(&problem.tip(site), &now).is_lt();
        let passed = unpassed.split_off(unpassed.partition_point(is_earlier));
        let mut kinetic = Self {
            problem,
            triangulation: Triangulation::new(sentinels),
            states: Vec::new(),
            waiting: Vec::new(),
            now,
            slab: passed.first().map_or(LAST_SLAB, |&site| problem.site(site).rank),
            unpassed,
            alarms: BinaryHeap::new(),
            convex: Vec::new(),
            random: Rng::with_seed(0),
        };
        for (done, site) in
            insertion_order(problem, sites, &mut kinetic.random).into_iter().enumerate()
        {
            kinetic.report("Voronoi diagram: lines", done);
            kinetic.insert(site);
            kinetic.repair(&now);
            kinetic.convex.clear();
        }
        kinetic
    }

    /// Goes back to the start of the box. Gives the contacts of each site, some more than once.
    pub fn run(mut self) -> Vec<Option<Vec<Contact>>> {
        let (problem, start) = (self.problem, self.problem.start());
        let sites = 0..problem.sites.len() as SiteOrWall;
        let mut contacts =
            Vec::from_iter(sites.map(|site| self.triangulation.has_vertex(site).then(Vec::new)));
        self.triangulation.edges().for_each(|edge| self.enqueue(edge));
        self.await_next_tip();
        loop {
            self.repair(&start);
            self.note_contacts(&mut contacts);
            if !self.advance() {
                return contacts;
            }
        }
    }

    fn report(&self, task: &'static str, done: usize) {
        if done.is_multiple_of(REPORT_INTERVAL) {
            budget::report(task, done, Some(self.problem.leaders.len()));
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
            let problem = self.problem;
            while let Some(site) = self.unpassed.pop_if(|site| problem.site(*site).rank == rank) {
                let done = problem.leaders.len().saturating_sub(self.unpassed.len());
                self.report("Voronoi diagram: tips", done);
                self.enqueue_around(site);
            }
            self.slab = rank;
            self.await_next_tip();
        }
    }

    fn await_next_tip(&mut self) {
        let problem = self.problem;
        let tip = self.unpassed.last().map(|&site| problem.tip(site));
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
    fn enqueue_around(&mut self, vertex: SiteOrWall) {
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
            let (sign, failure) = self.convexity(corners, horizon);
            if sign.is_ge() {
                self.convex.extend(sign.is_gt().then_some(examined));
                let alarm = |event| Alarm::new(self.problem, event, Some(examined));
                self.alarms.extend(failure.map(alarm));
            } else if self.turn([right, left, from]).is_le() {
                self.remove(edge);
            } else if self.turn([left, right, to]).is_le() {
                self.remove(edge.twin());
            } else {
                self.flip(edge);
            }
        }
    }

    /// Positive if the lifted surface is convex at the diagonal of a quadrilateral just before now;
    /// and the event at which that sign changes, unless `horizon` or a tip of the four comes first.
    fn convexity(
        &self,
        corners: [SiteOrWall; 4],
        horizon: &EventDepth,
    ) -> (Ordering, Option<EventDepth>) {
        let problem = self.problem;
        // An event must have one name, whichever edge it comes from. So the owner and the slab
        // depend only on the set of corners. Two swaps bring the owner first, and keep the sign.
        let first = most_crowded(problem, corners);
        let [owner, a, b, c] = std::array::from_fn(|k| corners[k ^ first]);
        let (mut slab, mut next_tip) = (LAST_SLAB, None);
        for site in corners {
            let rank = problem.site(site).rank;
            if rank >= self.slab {
                slab = slab.min(rank);
            } else {
                next_tip = next_tip.max(Some((rank, site)));
            }
        }
        let next_tip = next_tip.filter(|_| slab != LAST_SLAB).map(|tip| problem.tip(tip.1));
        let horizon =
            next_tip.filter(|tip| problem.compare(tip, horizon).is_gt()).unwrap_or(*horizon);
        let side = |id| Side::<Ball>::new(problem, owner, id);
        Triple::new(problem, owner, [&side(a), &side(b), &side(c)])
            .look_back(&self.now, slab, &horizon)
    }

    /// Positive if the lines of three sites are anticlockwise.
    fn turn(&self, sites: [SiteOrWall; 3]) -> Ordering {
        fn area<N: FilterStage>(problem: &Problem, [a, b, c]: [SiteOrWall; 3]) -> N {
            let at = |site, axis: usize| N::of(&problem.site(site).tip[axis]);
            let way = |to| [at(to, 1).clone() - at(a, 1), at(to, 2).clone() - at(a, 2)];
            det(&way(b), &way(c))
        }
        let exactly = || area::<Exact>(self.problem, sites).sign();
        area::<Ball>(self.problem, sites).sign().unwrap_or_else(exactly)
    }

    /// Walks to the triangle that holds a site's line, and splits it there.
    fn insert(&mut self, site: SiteOrWall) {
        let triangulation = &self.triangulation;
        let side_of = |edge: HalfEdge| {
            let [from, to] = triangulation.ends(edge);
            (edge, self.turn([from, to, site]))
        };
        let mut sides = triangulation.triangle(triangulation.latest).map(side_of);
        while let Some(&(exit, _)) = sides.iter().find(|side| side.1.is_lt()) {
            budget::checkpoint();
            let [entrance, a, b] = triangulation.triangle(exit.twin());
            sides = [(entrance, Ordering::Greater), side_of(a), side_of(b)];
        }
        self.triangulation.split(sides[0].0, site);
        self.states.resize(self.triangulation.edge_count(), EdgeState::default());
        if let Some(&(through_the_line, _)) = sides.iter().find(|side| side.1.is_eq()) {
            self.flip(through_the_line);
        }
        self.enqueue_around(site);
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
            if self.turn([left, right, ear]).is_gt() && self.turn([right, left, vertex]).is_ge() {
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
    fn note_contacts(&mut self, contacts: &mut [Option<Vec<Contact>>]) {
        let problem = self.problem;
        for Examined { edge, version } in self.convex.drain(..) {
            let state = &mut self.states[edge.edge()];
            if state.version != version || state.noted == Some(true) {
                continue;
            }
            let [from, to, left, right] = self.triangulation.quadrilateral(edge);
            if !(problem.is_site(from) && problem.is_site(to)) {
                continue;
            }
            let is_in_box = [[to, left], [right, to]].into_iter().any(|ids| {
                let end_of_side = Corner { owner: from, ids }.position(problem, self.now.depth);
                problem.is_clear_of_walls(&end_of_side)
            });
            if state.noted.replace(is_in_box) != Some(is_in_box) {
                for (own, site) in [(from, to), (to, from)] {
                    let list = contacts[own as usize].get_or_insert_default();
                    list.push(Contact { site, is_in_box });
                }
            }
        }
    }
}

/// The place of a corner that is as near to another as any. Counting from it loses fewest digits.
fn most_crowded(problem: &Problem, corners: [SiteOrWall; 4]) -> usize {
    let places = corners.map(|site| [1, 2].map(|axis| problem.site(site).tip[axis].ball.mid));
    let pairs = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]].map(|[i, j]| {
        let gap = (places[i][0] - places[j][0]).abs() + (places[i][1] - places[j][1]).abs();
        let lesser = if corners[i] < corners[j] { i } else { j };
        // The bits of doubles that are not negative are in the order of their values.
        (gap.to_bits(), corners[lesser], lesser)
    });
    pairs.into_iter().min().map_or(0, |pair| pair.2)
}
