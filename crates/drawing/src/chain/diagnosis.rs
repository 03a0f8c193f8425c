//! Says why pieces make no loops. A `snap` is only suggested after it has been tried.

use super::graph::Graph;
use super::{distance, search, size};
use crate::notes::Notes;
use crate::number::{decimal, to_digits};
use crate::segment::{rounded, squared_distance};
use crate::{Point, Segment};
use equidist_arith::integer::nearest_f64;
use equidist_arith::traits::*;
use equidist_arith::{Rational, budget};

/// No `snap` above this share of the drawing's size is suggested: it would make another drawing.
const MAX_SUGGESTED: f64 = 0.1;
/// Nor is one that leaves less than this share of the pieces.
const MIN_KEPT: f64 = 0.75;

/// The message for a graph that has vertices of odd degree.
pub(super) fn explain(graph: &Graph, pieces: &[Segment], snap: &Rational) -> String {
    let degrees = graph.degrees();
    let loose = degrees.iter().filter(|&&degree| degree == 1).count();
    // Where loops merely adjoin, the fault lies elsewhere.
    let cancelled = graph.cancelled_degrees();
    let is_faulty = |at: usize| degrees[at] == 1 || (degrees[at].odd() && cancelled[at].odd());
    let mut gap = String::new();
    let mut widest = widest_gaps(graph, is_faulty).to_vec();
    widest.dedup();
    for ends in widest.into_iter().filter(|[from, to]| loose > 0 && from != to) {
        let [from, to] = ends.map(|vertex| &graph.vertices[vertex]);
        let width = nearest_f64(&squared_distance(from, to)).sqrt();
        gap = format!("a gap of {} between {} and {}", to_digits(width, 3), place(from), place(to));
        let count = pieces.len().min(graph.edges.len());
        if let Some(snap) = closing_snap(pieces, count, width.max(nearest_f64(snap))) {
            return match loose {
                ..=2 => format!("the outline has {gap}; snap={snap} would close it"),
                _ => {
                    format!("the outline has {loose} loose ends, with {gap}; snap={snap} joins all")
                }
            };
        }
    }
    let mut branches = (0..degrees.len()).filter(|&at| degrees[at] > 1 && degrees[at].odd());
    let faulty = branches.clone().find(|&at| is_faulty(at));
    match faulty.or(branches.next().filter(|_| loose < 2)) {
        Some(vertex) => format!(
            "the outline branches at {}, where {} pieces meet: loops cannot take them all without \
             a gap, so remove the piece that bounds nothing",
            place(&graph.vertices[vertex]),
            degrees[vertex],
        ),
        None => format!(
            "the outline has {loose} loose ends, with {gap}; draw what is missing, or remove the \
             pieces that bound nothing"
        ),
    }
}

/// The faulty vertex that is farthest from any other, with the nearest of those. The second pair
/// avoids the two ends of one edge, which are a gap only if that edge is a speck or an overshoot.
fn widest_gaps(graph: &Graph, is_faulty: impl Fn(usize) -> bool) -> [[usize; 2]; 2] {
    let odd = search::tree(&graph.vertices, is_faulty);
    let mut neighbor = vec![usize::MAX; graph.vertices.len()];
    for &[a, b] in graph.edges.iter().map(|edge| &edge.ends) {
        (neighbor[a], neighbor[b]) = (b, a);
    }
    let mut widest = [(0.0, [0, 0]); 2];
    for vertex in &odd {
        budget::checkpoint();
        let nearest = odd.nearest_neighbor_iter(*vertex.geom());
        let mut others = nearest.filter(|other| other.data != vertex.data);
        let Some(first) = others.next() else { continue };
        let second = if first.data == neighbor[vertex.data] { others.next() } else { None };
        for (best, other) in widest.iter_mut().zip([first, second.unwrap_or(first)]) {
            let ends = [vertex.data.min(other.data), vertex.data.max(other.data)];
            let gap = (distance(*vertex.geom(), *other.geom()), ends);
            if gap > *best {
                *best = gap;
            }
        }
    }
    widest.map(|(_, ends)| ends)
}

/// A short decimal a little above `width` with which all loops close and most of `count` pieces
/// stay, if there is one.
fn closing_snap(pieces: &[Segment], count: usize, width: f64) -> Option<String> {
    let limit = MAX_SUGGESTED * size(pieces).ok()?;
    // Rounding to two digits takes away at most a twentieth.
    let candidates = [1.06, 2.2].map(|factor| width * factor);
    candidates.into_iter().filter(|&snap| snap <= limit).map(|snap| to_digits(snap, 2)).find(
        |text| {
            decimal(text).is_ok_and(|snap| {
                let graph = Graph::mended(pieces, &snap, &mut Notes::default());
                graph.is_even() && graph.edges.len() as f64 >= MIN_KEPT * count as f64
            })
        },
    )
}

fn place(point: &Point) -> String {
    let [x, y] = rounded(point).map(|coordinate| to_digits(coordinate, 10));
    format!("[{x}, {y}]")
}
