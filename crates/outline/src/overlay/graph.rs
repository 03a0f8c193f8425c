//! The order of edges about their vertices, and the faces that it gives.
//!
//! The edge `k` has the halves `2k`, which runs its way, and `2k + 1`. Each half has a face on its
//! left. Halves that leave a vertex are ordered by direction, then by curvature, and then by a point
//! of each.

use crate::number::{Polynomial, Real, Ties, undecided};
use crate::piece::{Cone, Curvature, Piece, VertexNumbers, sort_by_direction};
use std::cmp::Ordering;
use std::f64::consts::{PI, TAU};

/// Edges that meet only in shared vertices.
pub(crate) struct Graph<'a> {
    edges: Vec<&'a Piece>,
    /// For each half, where and how it leaves its vertex.
    departures: Vec<Departure>,
    /// For each vertex, the halves that leave it, counterclockwise.
    stars: Vec<Vec<usize>>,
}

struct Departure {
    vertex: usize,
    /// The place in the star.
    rank: usize,
    /// The angles of a star ascend but for rounding, and span less than a turn.
    direction: Cone,
}

impl<'a> Graph<'a> {
    pub fn new(edges: Vec<&'a Piece>) -> Self {
        let mut numbers = VertexNumbers::default();
        let departure = |half: usize| {
            let (piece, end) = (edges[half / 2], half % 2);
            let along = Cone::of_exact(&piece.tangents[end]);
            let direction = if end == 0 { along } else { along.opposite() };
            Departure { vertex: numbers.of(&piece.ends[end]), rank: 0, direction }
        };
        let departures: Vec<Departure> = (0..2 * edges.len()).map(departure).collect();
        let mut stars = vec![Vec::new(); numbers.vertices.len()];
        departures.iter().enumerate().for_each(|(half, own)| stars[own.vertex].push(half));
        let mut graph = Self { edges, departures, stars: Vec::new() };
        stars.iter_mut().for_each(|star| graph.sort(star));
        Self { stars, ..graph }
    }

    fn sort(&mut self, star: &mut [usize]) {
        equidist_arith::budget::checkpoint();
        let mut sorted: Vec<(Cone, usize)> =
            star.iter().map(|&half| (self.departures[half].direction, half)).collect();
        sort_by_direction(&mut sorted, |&a, &b| order_of_close(&self.leaving(a), &self.leaving(b)));
        for (rank, (direction, half)) in sorted.into_iter().enumerate() {
            star[rank] = half;
            self.departures[half] = Departure { rank, direction, ..self.departures[half] };
        }
    }

    /// A half as a piece.
    pub fn leaving(&self, half: usize) -> Piece {
        if half.is_multiple_of(2) {
            self.edges[half / 2].clone()
        } else {
            self.edges[half / 2].reversed()
        }
    }

    /// The number of the vertex that a half leaves.
    pub fn vertex(&self, half: usize) -> usize {
        self.departures[half].vertex
    }

    /// How many edges meet at the start of a half.
    pub fn degree(&self, half: usize) -> usize {
        self.stars[self.vertex(half)].len()
    }

    /// The half that follows along the same face.
    pub fn next(&self, half: usize) -> usize {
        let Departure { vertex, rank, .. } = self.departures[half ^ 1];
        let star = &self.stars[vertex];
        star[(rank + star.len() - 1) % star.len()]
    }

    /// The cycles of halves around the faces. A face with holes has several.
    pub fn faces(&self) -> Vec<Vec<usize>> {
        let mut is_seen = vec![false; self.departures.len()];
        let mut faces = Vec::new();
        // Those that run their edges' way come first, so that a loop keeps its first piece.
        for first in (0..is_seen.len()).step_by(2).chain((1..is_seen.len()).step_by(2)) {
            let unseen = |&half: &usize| !std::mem::replace(&mut is_seen[half], true);
            let walk = std::iter::successors(Some(first), |&half| Some(self.next(half)));
            faces.push(walk.take_while(unseen).collect::<Vec<_>>());
        }
        faces.retain(|face| !face.is_empty());
        faces
    }

    /// About the angle on the left between a half and one that leaves where it ends. A cusp has 0
    /// or a whole turn, and which is certain.
    pub fn inner_angle(&self, arriving: usize, leaving: usize) -> f64 {
        let [back, on] = [arriving ^ 1, leaving].map(|half| &self.departures[half]);
        back.direction.middle - on.direction.middle + if back.rank > on.rank { 0.0 } else { TAU }
    }

    /// Whether a cycle of halves that does not cross itself runs counterclockwise. Its turning is a
    /// whole turn to one side or the other, so rough angles tell which.
    pub fn turns_left(&self, cycle: &[usize]) -> bool {
        let turn = |(index, &half): (usize, &usize)| {
            let inner_angle = self.inner_angle(half, cycle[(index + 1) % cycle.len()]);
            let along = self.edges[half / 2].turning();
            PI - inner_angle + if half % 2 == 0 { along } else { -along }
        };
        let total: f64 = cycle.iter().enumerate().map(turn).sum();
        if (total.abs() - TAU).abs() > 1.0 {
            let place = self.edges[cycle[0] / 2].ends[0].place();
            undecided(format!("which way the loop through {place} turns"));
        }
        total > 0.0
    }
}

/// Which of two pieces that leave one vertex in about one direction lies further to the left.
fn order_of_close(a: &Piece, b: &Piece) -> Ordering {
    // Pieces at a tiny angle against the order of their curvatures would cross, which edges do not.
    let by_direction = || match a.tangents[0].is(&b.tangents[0]) {
        true => Ordering::Equal,
        false => Ties::Merged.sign(&b.tangents[0].cross(&a.tangents[0])),
    };
    let by_curvature = || {
        let curvature = |piece: &Piece| piece.carrier.curvature_at_end(&piece.range[0]);
        let [Curvature { above, below }, other] = [a, b].map(curvature);
        (above * other.below).compare(&(other.above * below))
    };
    by_direction().then_with(by_curvature).then_with(|| order_by_points(a, b))
}

/// The same for pieces with one tangent. They do not cross, so any line across both tells.
fn order_by_points(a: &Piece, b: &Piece) -> Ordering {
    let along = &a.tangents[0];
    let near_end = |piece: &Piece| {
        let mut end = piece.inner_parameter();
        while piece.carrier.cone([piece.range[0].ball(), end.ball()]).half > 0.5 {
            end = piece.range[0].between(&end);
        }
        let point = piece.carrier.point(&end);
        (end, point)
    };
    let [(end_of_a, on_a), (end_of_b, on_b)] = [a, b].map(near_end);
    let a_is_shorter = along.dot(&on_a).compare(&along.dot(&on_b)).is_le();
    let (point, other, end) = if a_is_shorter { (on_a, b, end_of_b) } else { (on_b, a, end_of_a) };
    let level = other.carrier.homogeneous().and_then(|form| {
        let height = form.seen_from(&point).dot(&along.map(|c| Polynomial::constant(c.clone())));
        height.roots_in(&[other.range[0].clone(), end], Ties::Proved).pop()
    });
    let Some(t): Option<Real> = level else {
        undecided(format!("the order of the curves that touch at {}", a.ends[0].place()))
    };
    let side = along.cross(&(&point - &other.carrier.point(&t))).sign();
    if a_is_shorter { side } else { side.reverse() }
}
