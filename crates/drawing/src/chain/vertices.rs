//! Merges the ends of pieces into vertices.
//!
//! Each end moves to the nearest vertex within `snap`, or becomes a vertex itself. So no end moves
//! farther than `snap`, however many lie in a row, and a cell of a grid of that width holds only a
//! few vertices.

use crate::notes::Notes;
use crate::segment::{rounded, squared_distance};
use crate::{Point, Segment};
use equidist_arith::integer::nearest_f64;
use equidist_arith::traits::*;
use equidist_arith::{Integer, Rational, budget};
use std::collections::HashMap;

/// The end of an arc is computed from an angle. If it moves by less than this share of the
/// greatest coordinate, that undoes rounding and closes no gap of the drawing's.
const ROUNDING: f64 = 1e-14;

/// How well an end's place is known. The better ones stay where they are.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Line,
    Curve,
    Arc,
}

/// A point at which pieces end.
struct Place<'a> {
    point: &'a Point,
    source: Source,
    is_loose: bool,
}

/// The vertices, and for each piece the two at which it starts and ends.
pub(super) fn merge(
    pieces: &[&Segment],
    snap: &Rational,
    notes: &mut Notes,
) -> (Vec<Point>, Vec<[usize; 2]>) {
    let (places, ends) = distinct_ends(pieces);
    if *snap == 0 {
        return (places.iter().map(|place| place.point.clone()).collect(), ends);
    }
    // Loose ends go first, so that they find each other before a sound vertex takes one of them.
    let mut order: Vec<usize> = (0..places.len()).collect();
    order.sort_by_key(|&index| (places[index].source, !places[index].is_loose));

    let greatest =
        places.iter().flat_map(|place| rounded(place.point)).map(f64::abs).fold(0.0, f64::max);
    let limit = snap.square();
    let mut vertices: Vec<Point> = Vec::new();
    let mut grid: HashMap<[Integer; 2], Vec<usize>> = HashMap::new();
    let mut vertex_of = vec![0; places.len()];
    for index in order {
        budget::checkpoint();
        let Place { point, source, .. } = places[index];
        let [column, row] = point.each_ref().map(|coordinate| (coordinate / snap).floor());
        let around = |middle: &Integer| [-1, 0, 1].map(|step| middle + Integer::from(step));
        let cells = around(&column).into_iter().flat_map(|x| around(&row).map(|y| [x.clone(), y]));
        let nearest = cells
            .filter_map(|cell| grid.get(&cell))
            .flatten()
            .map(|&vertex| (squared_distance(point, &vertices[vertex]), vertex))
            .min();
        vertex_of[index] = match nearest {
            Some((square, vertex)) if square <= limit => {
                let width = nearest_f64(&square).sqrt();
                if source != Source::Arc || width > ROUNDING * greatest {
                    notes.close_gap(width);
                }
                vertex
            }
            _ => {
                grid.entry([column, row]).or_default().push(vertices.len());
                vertices.push(point.clone());
                vertices.len() - 1
            }
        };
    }
    (vertices, ends.into_iter().map(|pair| pair.map(|place| vertex_of[place])).collect())
}

fn distinct_ends<'a>(pieces: &[&'a Segment]) -> (Vec<Place<'a>>, Vec<[usize; 2]>) {
    let mut places: Vec<Place> = Vec::new();
    let mut index_of: HashMap<&Point, usize> = HashMap::new();
    let mut ends = Vec::with_capacity(pieces.len());
    for &piece in pieces {
        budget::checkpoint();
        let source = match piece {
            Segment::Arc { .. } => Source::Arc,
            _ if piece.is_line() => Source::Line,
            _ => Source::Curve,
        };
        ends.push([piece.start(), piece.end()].map(|point| {
            let index = *index_of.entry(point).or_insert(places.len());
            if index == places.len() {
                places.push(Place { point, source, is_loose: false });
            }
            places[index].source = places[index].source.min(source);
            places[index].is_loose ^= true;
            index
        }));
    }
    (places, ends)
}
