//! Finds vertices by their places.

use super::distance;
use crate::Point;
use crate::notes::Notes;
use crate::segment::{difference, rounded, squared_distance};
use equidist_arith::integer::nearest_f64;
use equidist_arith::traits::*;
use equidist_arith::{Rational, budget};
use rstar::primitives::GeomWithData;
use rstar::{AABB, Envelope, RTree, SelectionFunction};

/// A vertex in doubles, with its index.
type Entry = GeomWithData<[f64; 2], usize>;

/// A tree of the vertices whose indices are wanted.
pub(super) fn tree(vertices: &[Point], is_wanted: impl Fn(usize) -> bool) -> RTree<Entry> {
    let wanted = (0..vertices.len()).filter(|&index| is_wanted(index));
    RTree::bulk_load(wanted.map(|index| Entry::new(rounded(&vertices[index]), index)).collect())
}

/// The vertices that lie within `snap` of the inside of a line, in order along it. Each that is not
/// exactly on it counts as a gap.
pub(super) fn along(
    vertices: &[Point],
    tree: &RTree<Entry>,
    ends: [usize; 2],
    snap: &Rational,
    notes: &mut Notes,
) -> Vec<usize> {
    let [from, to] = ends.map(|vertex| &vertices[vertex]);
    let strip = Strip::new(rounded(from), rounded(to), nearest_f64(snap));
    let mut found = Vec::new();
    for entry in
        tree.locate_with_selection_function(strip).filter(|entry| !ends.contains(&entry.data))
    {
        let ([dx, dy], length) = (difference(to, from), squared_distance(from, to));
        let [x, y] = difference(&vertices[entry.data], from);
        let (along, offset) = (&x * &dx + &y * &dy, (x * dy - y * dx).square() / &length);
        if along > 0 && along < length && offset <= snap.square() {
            if offset != 0 {
                notes.close_gap(nearest_f64(&offset).sqrt());
            }
            found.push((along, entry.data));
        }
    }
    found.sort();
    found.into_iter().map(|(_, vertex)| vertex).collect()
}

/// The surroundings of a line, wide enough for all rounding. The box of a long diagonal alone would
/// hold most of a drawing.
struct Strip {
    from: [f64; 2],
    to: [f64; 2],
    bounds: AABB<[f64; 2]>,
    /// The greatest cross product of the line and the way to a point of the strip.
    reach: f64,
}

impl Strip {
    fn new(from: [f64; 2], to: [f64; 2], width: f64) -> Self {
        let size = from[0].hypot(from[1]) + to[0].hypot(to[1]);
        let margin = 2.0 * width + 16.0 * f64::EPSILON * size;
        let low = [0, 1].map(|axis| from[axis].min(to[axis]) - margin);
        let high = [0, 1].map(|axis| from[axis].max(to[axis]) + margin);
        let reach = 2.0 * margin * (distance(from, to) + margin);
        Self { from, to, bounds: AABB::from_corners(low, high), reach }
    }

    fn may_meet(&self, low: [f64; 2], high: [f64; 2]) -> bool {
        let Self { from: [x, y], to, bounds, reach } = self;
        let sides = [low, high, [low[0], high[1]], [high[0], low[1]]]
            .map(|corner| (corner[0] - x) * (to[1] - y) - (corner[1] - y) * (to[0] - x));
        bounds.intersects(&AABB::from_corners(low, high))
            && !sides.iter().all(|side| *side > *reach)
            && !sides.iter().all(|side| *side < -reach)
    }
}

impl SelectionFunction<Entry> for Strip {
    fn should_unpack_parent(&self, envelope: &AABB<[f64; 2]>) -> bool {
        budget::checkpoint();
        self.may_meet(envelope.lower(), envelope.upper())
    }

    fn should_unpack_leaf(&self, entry: &Entry) -> bool {
        self.may_meet(*entry.geom(), *entry.geom())
    }
}
