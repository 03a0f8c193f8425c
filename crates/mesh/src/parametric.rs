//! Meshes of parametrised surfaces.
//!
//! A coarse grid is refined in rounds. Whether an edge is split depends on that edge alone, so
//! neighbours agree without knowing of each other, also across a seam. A triangle is kept only
//! when its three edges are short and flat, so none ever spans a pole.

use crate::mesh::sides;
use crate::vector::{self, Vector, between, distance, dot, is_finite, norm};
use crate::{Bounds, Mesh};
use equidist_arith::budget;
use equidist_scalar::Result;
use std::collections::HashMap;
use std::ops::RangeInclusive;

/// The first grid has this many cells along each side.
const CELLS: usize = 32;
/// No edge is longer than this part of the box's diagonal.
const LONGEST_EDGE: f64 = 1.0 / 20.0;
const ROUNDS: usize = 36;
/// Smooth pieces are done after this many rounds. What is left then lies at singular points, or
/// along jumps, where it would multiply for ever and is given up beyond `MAX_STUBBORN` triangles.
const ORDINARY_ROUNDS: usize = 10;
const MAX_STUBBORN: usize = 60_000;
/// Points of a seam are the same within this part of the box's diagonal.
const SEAM: f64 = 1e-9;

type Params = [f64; 2];

/// Meshes the image of a rectangle under `map`, within the box.
///
/// `map` may have poles, and may give NaN where there is no point. Sides of the rectangle that
/// meet, or shrink to a point, are welded. So a closed surface that is covered once comes out
/// watertight, and then faces outward.
pub fn mesh_parametric(
    map: impl Fn(f64, f64) -> Vector + Sync,
    ranges: [RangeInclusive<f64>; 2],
    bounds: &Bounds,
    tolerance: Option<f64>,
) -> Result<Mesh> {
    let tolerance = bounds.tolerance(tolerance)?;
    let mut mesher = Mesher { map: &map, bounds, tolerance, nodes: Vec::new() };
    let (mut open, mut triangles) = (mesher.grid(&ranges), Vec::new());
    for round in 0..ROUNDS {
        if round > ORDINARY_ROUNDS && open.len() > MAX_STUBBORN {
            break;
        }
        budget::reserve(200.0 * (open.len() + triangles.len()) as f64, "the mesh");
        open = mesher.refine(&open, &mut triangles);
    }
    let mesh = Mesh { vertices: mesher.nodes.iter().map(|node| node.point).collect(), triangles };
    let rounding = 16.0 * f64::EPSILON * norm(bounds.center());
    Ok(mesh.welded(SEAM * bounds.diagonal() + rounding).outward().clipped(bounds))
}

#[derive(Clone, Copy)]
struct Node {
    params: Params,
    point: Vector,
    /// Whether the map ends here.
    is_last: bool,
}

/// What is known of an edge.
#[derive(Clone, Copy)]
struct Verdict {
    middle: Node,
    is_split: bool,
}

struct Mesher<'a> {
    map: &'a (dyn Fn(f64, f64) -> Vector + Sync),
    bounds: &'a Bounds,
    tolerance: f64,
    nodes: Vec<Node>,
}

impl Mesher<'_> {
    fn node(&self, params: Params) -> Node {
        Node { params, point: (self.map)(params[0], params[1]), is_last: false }
    }

    fn halfway(&self, a: &Node, b: &Node) -> Node {
        self.node([0, 1].map(|i| (a.params[i] + b.params[i]) / 2.0))
    }

    fn grid(&mut self, ranges: &[RangeInclusive<f64>; 2]) -> Vec<[usize; 3]> {
        let at = |axis: usize, k: usize| {
            let s = k as f64 / CELLS as f64;
            (1.0 - s) * ranges[axis].start() + s * ranges[axis].end()
        };
        let side = CELLS + 1;
        self.nodes =
            (0..side * side).map(|k| self.node([at(0, k % side), at(1, k / side)])).collect();
        let cell = |k: usize| {
            let (i, j) = (k % CELLS, k / CELLS);
            let [a, b, c, d] = [0, 1, side + 1, side].map(|shift| j * side + i + shift);
            // Diagonals point at the rectangle's corners: no triangle has two sides on its rim.
            if (2 * i < CELLS) == (2 * j < CELLS) {
                [[a, b, c], [a, c, d]]
            } else {
                [[a, b, d], [b, c, d]]
            }
        };
        (0..CELLS * CELLS).flat_map(cell).collect()
    }

    /// One round: moves finished triangles to `done`, and gives the pieces of the others.
    fn refine(&mut self, open: &[[usize; 3]], done: &mut Vec<[usize; 3]>) -> Vec<[usize; 3]> {
        let (mut edges, mut numbers) = (Vec::new(), HashMap::new());
        let mut number = |[a, b]: [usize; 2]| {
            *numbers.entry([a.min(b), a.max(b)]).or_insert_with(|| {
                edges.push([a, b]);
                edges.len() - 1
            })
        };
        let edges_of: Vec<[usize; 3]> = open.iter().map(|&t| sides(t).map(&mut number)).collect();
        let verdicts = budget::par_map(&edges, |&[a, b]| {
            budget::checkpoint();
            self.judge(&self.nodes[a], &self.nodes[b])
        });
        let (mut middles, mut pieces) = (vec![None; edges.len()], Vec::new());
        for (&triangle, own) in open.iter().zip(edges_of) {
            let corners = triangle.map(|index| self.nodes[index].point);
            if self.is_out_of_sight(corners, own.map(|edge| verdicts[edge].middle.point)) {
                continue;
            }
            let splits = own.map(|edge| {
                verdicts[edge].is_split.then(|| {
                    *middles[edge].get_or_insert_with(|| {
                        self.nodes.push(verdicts[edge].middle);
                        self.nodes.len() - 1
                    })
                })
            });
            if splits.iter().any(Option::is_some) {
                self.divide(triangle, splits, &mut pieces);
            } else if corners.into_iter().all(is_finite) {
                done.push(triangle);
            }
        }
        pieces
    }

    fn judge(&self, a: &Node, b: &Node) -> Verdict {
        let middle = self.halfway(a, b);
        let is_split = match (is_finite(a.point), is_finite(b.point)) {
            (true, true) => !self.is_flat(a.point, middle.point, b.point),
            (true, false) if !a.is_last => return self.last_point(*a, *b),
            (false, true) if !b.is_last => return self.last_point(*b, *a),
            _ => is_finite(middle.point),
        };
        Verdict { middle, is_split }
    }

    fn is_flat(&self, a: Vector, middle: Vector, b: Vector) -> bool {
        let length = distance(a, b);
        if !is_finite(middle) {
            return length <= self.tolerance;
        }
        // Across a jump the middle stays at one end. A triangle strays further than its edges.
        let is_even = distance(middle, between(a, b, 0.5)) <= 0.3 * length + self.tolerance;
        is_even
            && length <= LONGEST_EDGE * self.bounds.diagonal()
            && vector::deviation(middle, a, b) <= 0.7 * self.tolerance
    }

    /// Splits an edge where the map ends.
    fn last_point(&self, mut inside: Node, mut outside: Node) -> Verdict {
        for _ in 0..40 {
            let middle = self.halfway(&inside, &outside);
            *(if is_finite(middle.point) { &mut inside } else { &mut outside }) = middle;
        }
        Verdict { middle: Node { is_last: true, ..inside }, is_split: true }
    }

    /// Whether the patch with these corners and middles of edges misses the box.
    fn is_out_of_sight(&self, corners: [Vector; 3], middles: [Vector; 3]) -> bool {
        let arcs = [0, 1, 2].map(|i| [corners[i], middles[i], corners[(i + 1) % 3]]);
        let known: Vec<Vector> =
            corners.into_iter().chain(middles).filter(|&point| is_finite(point)).collect();
        let bulge = [0, 1, 2].map(|i| {
            let bulges = arcs.iter().map(|[a, m, b]| (2.0 * m[i] - a[i] - b[i]).abs());
            bulges.filter(|bulge| bulge.is_finite()).fold(self.tolerance, f64::max)
        });
        let is_far =
            |&point: &Vector| distance(point, self.bounds.center()) > self.bounds.diagonal();
        self.bounds.excludes(&known, bulge)
            || known.iter().all(is_far) && arcs.into_iter().all(|arc| self.stays_far(arc))
    }

    /// Whether an arc through three far points keeps away, perhaps by way of infinity. Inversion
    /// in a sphere about the box makes such an arc tame.
    fn stays_far(&self, arc: [Vector; 3]) -> bool {
        let [a, middle, b] = arc.map(|point| {
            let way = vector::sub(point, self.bounds.center());
            if is_finite(way) { vector::scale(way, 1.0 / dot(way, way)) } else { [0.0; 3] }
        });
        let nearness = norm(a).max(norm(b));
        distance(middle, between(a, b, 0.5)) <= 0.3 * nearness
            || dot(a, b) >= 0.0 && norm(middle) <= nearness
    }

    /// Cuts a triangle at the given points of its edges.
    fn divide(
        &self,
        mut corners: [usize; 3],
        mut splits: [Option<usize>; 3],
        pieces: &mut Vec<[usize; 3]>,
    ) {
        let span = |a: usize, b: usize| distance(self.nodes[a].point, self.nodes[b].point);
        loop {
            let [a, b, c] = corners;
            return match splits {
                [Some(p), Some(q), Some(r)] => {
                    pieces.extend([[a, p, r], [p, b, q], [r, q, c], [p, q, r]])
                }
                [Some(p), Some(q), None] if span(a, q) < span(p, c) => {
                    pieces.extend([[p, b, q], [a, p, q], [a, q, c]])
                }
                [Some(p), Some(q), None] => pieces.extend([[p, b, q], [a, p, c], [p, q, c]]),
                [Some(p), None, None] => pieces.extend([[a, p, c], [p, b, c]]),
                _ => {
                    corners.rotate_left(1);
                    splits.rotate_left(1);
                    continue;
                }
            };
        }
    }
}
