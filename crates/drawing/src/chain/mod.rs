//! Joins loose pieces into loops.
//!
//! Ends within `snap` of each other become one vertex of a graph whose edges are the pieces. The
//! pieces bound a region under the even-odd rule exactly if each vertex has an even degree, and
//! that region does not depend on how the edges are then strung into loops. So the work lies in
//! making degrees even: `vertices` merges ends, `graph` drops doubled pieces and cuts lines that
//! overlap, and `diagnosis` explains what is left. Hashing and an R-tree keep the cost near linear.

mod diagnosis;
mod ends;
mod graph;
mod search;
mod vertices;

use crate::arc::landmarks;
use crate::notes::Notes;
use crate::number::{decimal, to_digits};
use crate::segment::{form_at_chord, rounded, squared_distance};
use crate::{Drawing, Fill, FillRule, Segment};
use equidist_arith::traits::*;
use equidist_arith::{Rational, budget};
use equidist_io::Outcome;
use graph::Graph;

/// The greatest coordinate. Squares of distances then fit in doubles.
const MAX_COORDINATE: f64 = 1e100;
/// The default `snap`, as a share of the drawing's size.
const DEFAULT_SNAP: f64 = 1e-6;

/// Joins pieces in any order and direction into loops that nest by the even-odd rule. Ends that are
/// at most `snap` apart are moved together. If loops do not close, the error places the gap.
pub fn chain(pieces: Vec<Segment>, snap: &Rational) -> Outcome<Drawing> {
    if !pieces.iter().all(is_well_formed) {
        return Err("a piece is neither a Bézier curve with positive weights nor an arc".into());
    }
    let mut notes = Notes::default();
    let snap = chosen_snap(&pieces, Some(snap))?;
    let fills = chained(&pieces, &snap, &mut notes)?.into_iter().collect();
    Ok(Drawing { fills, warning: notes.warning(), ..Drawing::default() })
}

/// The loops that the pieces make, if anything is left of them.
pub(crate) fn chained(
    pieces: &[Segment],
    snap: &Rational,
    notes: &mut Notes,
) -> Outcome<Option<Fill>> {
    let graph = Graph::mended(pieces, snap, notes);
    if !graph.is_even() {
        return Err(diagnosis::explain(&graph, pieces, snap));
    }
    let loops = graph.loops();
    Ok((!loops.is_empty()).then_some(Fill { rule: FillRule::EvenOdd, loops }))
}

/// The given `snap` or the default one. The pieces are checked to be within range.
pub(crate) fn chosen_snap<'a>(
    pieces: impl IntoIterator<Item = &'a Segment>,
    given: Option<&Rational>,
) -> Outcome<Rational> {
    let size = size(pieces)?;
    match given {
        Some(snap) if *snap < 0 => Err("snap must not be negative".into()),
        Some(snap) => Ok(snap.clone()),
        None => decimal(&to_digits(size * DEFAULT_SNAP, 6)),
    }
}

/// About the longer side of the box around some pieces.
fn size<'a>(pieces: impl IntoIterator<Item = &'a Segment>) -> Outcome<f64> {
    let (mut low, mut high) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
    for point in pieces.into_iter().flat_map(landmarks) {
        budget::checkpoint();
        if !point.iter().all(|coordinate| coordinate.abs() <= MAX_COORDINATE) {
            return Err(format!("a coordinate or a radius is beyond {MAX_COORDINATE:e}"));
        }
        low = [0, 1].map(|axis| low[axis].min(point[axis]));
        high = [0, 1].map(|axis| high[axis].max(point[axis]));
    }
    Ok((high[0] - low[0]).max(high[1] - low[1]).max(0.0))
}

/// Where a loop is closed by a line no longer than `snap`, moves its last end instead. Relative
/// coordinates that were rounded leave such lines, and each would make two corners.
pub(crate) fn drop_closing_line(path: &mut Vec<Segment>, snap: &Rational, notes: &mut Notes) {
    if let [_, .., before, last] = &path[..]
        && last.is_line()
        && squared_distance(last.start(), last.end()) <= snap.square()
        && before.start() != last.end()
    {
        notes.close_gap(distance(rounded(last.start()), rounded(last.end())));
        let moved = ends::with_ends(before, before.start(), last.end());
        path.truncate(path.len() - 2);
        path.extend(moved);
    }
}

fn is_well_formed(piece: &Segment) -> bool {
    match piece {
        Segment::Bezier { points, weights } => {
            let fits = |weights: &Vec<Rational>| {
                weights.len() == points.len() && weights.iter().all(|weight| *weight > 0)
            };
            points.len() >= 2 && weights.as_ref().is_none_or(fits)
        }
        Segment::Arc { from, to, form: form @ [a, b, c], .. } => {
            from != to && *a > 0 && a * c > b.square() && form_at_chord(form, from, to) <= 4
        }
    }
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}
