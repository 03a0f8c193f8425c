//! Says why pieces make no loops. A `snap` is only suggested after it has been tried.

use super::graph::Graph;
use super::size;
use crate::notes::Notes;
use crate::number::{decimal, to_digits};
use crate::segment::{rounded, squared_distance};
use crate::{Point, Segment};
use equidist_arith::integer::nearest_f64;
use equidist_arith::traits::*;
use equidist_arith::{Rational, budget};

/// No `snap` above this share of the drawing's size is suggested: it would make another drawing.
const MAX_SUGGESTED: f64 = 0.25;

/// The message for a graph that has vertices of odd degree.
pub(super) fn explain(graph: &Graph, pieces: &[Segment], snap: &Rational) -> String {
    let degrees = graph.degrees();
    let loose = degrees.iter().filter(|&&degree| degree == 1).count();
    let [from, to] = widest_gap(graph).map(|vertex| &graph.vertices[vertex]);
    let width = nearest_f64(&squared_distance(from, to)).sqrt();
    let gap = format!("a gap of {} between {} and {}", to_digits(width, 3), place(from), place(to));
    if loose > 0
        && let Some(snap) = closing_snap(pieces, width.max(nearest_f64(snap)))
    {
        return match loose {
            ..=2 => format!("the outline has {gap}; snap={snap} would close it"),
            _ => format!("the outline has {loose} loose ends, with {gap}; snap={snap} closes all"),
        };
    }
    match degrees.iter().position(|&degree| degree > 1 && degree.odd()) {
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

/// The odd vertex that is farthest from any other, and the nearest of those. The two ends of one
/// edge count only if there are no others.
fn widest_gap(graph: &Graph) -> [usize; 2] {
    let odd = graph.odd_vertices();
    let mut neighbor = vec![usize::MAX; graph.vertices.len()];
    for &[a, b] in graph.edges.iter().map(|edge| &edge.ends) {
        (neighbor[a], neighbor[b]) = (b, a);
    }
    let gaps = odd.iter().filter_map(|vertex| {
        budget::checkpoint();
        let nearest = odd.nearest_neighbor_iter(*vertex.geom()).map(|other| other.data);
        let others: Vec<usize> = nearest.filter(|&other| other != vertex.data).take(2).collect();
        let other =
            *others.iter().find(|&&other| other != neighbor[vertex.data]).or(others.first())?;
        let square = squared_distance(&graph.vertices[vertex.data], &graph.vertices[other]);
        Some((square, [vertex.data.min(other), vertex.data.max(other)]))
    });
    gaps.max().map_or([0, 0], |(_, ends)| ends)
}

/// A short decimal a little above `width` with which all loops close, if there is one.
fn closing_snap(pieces: &[Segment], width: f64) -> Option<String> {
    let limit = MAX_SUGGESTED * size(pieces).ok()?;
    // Rounding to two digits takes away at most a twentieth.
    let candidates = [1.06, 2.2].map(|factor| width * factor);
    candidates.into_iter().filter(|&snap| snap <= limit).map(|snap| to_digits(snap, 2)).find(
        |text| {
            decimal(text).is_ok_and(|snap| {
                let graph = Graph::mended(pieces, &snap, &mut Notes::default());
                graph.is_even() && !graph.edges.is_empty()
            })
        },
    )
}

fn place(point: &Point) -> String {
    let [x, y] = rounded(point).map(|coordinate| to_digits(coordinate, 10));
    format!("[{x}, {y}]")
}
