//! Distances from polylines, and which side of them a point is on.

use super::{Spot, between};
use crate::Region;
use crate::export::polyline;
use equidist_arith::budget;
use equidist_scalar::Result;
use rstar::primitives::GeomWithData;
use rstar::{AABB, PointDistance, RTree, RTreeObject};

/// A straight step of a polyline. Its ends may be the same.
pub(super) struct Chord(pub [Spot; 2]);

impl Chord {
    pub fn distance(&self, point: Spot) -> f64 {
        let [from, to] = self.0;
        let (step, spoke) = ([0, 1].map(|k| to[k] - from[k]), [0, 1].map(|k| point[k] - from[k]));
        let square = step[0] * step[0] + step[1] * step[1];
        let foot =
            if square > 0.0 { (step[0] * spoke[0] + step[1] * spoke[1]) / square } else { 0.0 };
        between(step.map(|x| foot.clamp(0.0, 1.0) * x), spoke)
    }

    /// Positive if the point is to the left of it.
    pub fn side(&self, point: Spot) -> f64 {
        let [from, to] = self.0;
        (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0])
    }
}

impl RTreeObject for Chord {
    type Envelope = AABB<Spot>;

    fn envelope(&self) -> AABB<Spot> {
        AABB::from_corners(self.0[0], self.0[1])
    }
}

impl PointDistance for Chord {
    fn distance_2(&self, point: &Spot) -> f64 {
        self.distance(*point).powi(2)
    }
}

/// The chords of polylines, each with the number of its owner.
pub(super) struct Chords(RTree<GeomWithData<Chord, usize>>);

/// The contours of a region as closed polylines.
pub(super) fn loops(region: &Region, tolerance: f64) -> Result<Vec<Vec<Spot>>> {
    region.contours().map(|contour| polyline(contour, tolerance)).collect()
}

impl Chords {
    pub fn new(lines: &[Vec<Spot>]) -> Self {
        Self::owned(lines.iter().map(|line| (line, 0)))
    }

    pub fn owned<'a>(lines: impl Iterator<Item = (&'a Vec<Spot>, usize)>) -> Self {
        let chords = |(line, owner): (&'a Vec<Spot>, usize)| {
            line.windows(2).map(move |pair| GeomWithData::new(Chord([pair[0], pair[1]]), owner))
        };
        Self(RTree::bulk_load(lines.flat_map(chords).collect()))
    }

    /// The distances and owners of all chords, from the nearest on.
    pub fn by_distance(&self, point: Spot) -> impl Iterator<Item = (f64, usize)> + use<'_> {
        budget::checkpoint();
        self.0
            .nearest_neighbor_iter(point)
            .map(move |chord| (chord.geom().distance(point), chord.data))
    }

    /// Infinite if there is no chord.
    pub fn distance(&self, point: Spot) -> f64 {
        self.by_distance(point).next().map_or(f64::INFINITY, |nearest| nearest.0)
    }

    /// The distance from loops, negative for a point that an odd number of them surround.
    pub fn signed_distance(&self, point: Spot) -> f64 {
        let ray = AABB::from_corners(point, [f64::MAX, point[1]]);
        let is_crossed = |chord: &&GeomWithData<Chord, usize>| {
            let [is_from_above, is_to_above] = chord.geom().0.map(|end| end[1] > point[1]);
            is_from_above != is_to_above && (chord.geom().side(point) > 0.0) == is_to_above
        };
        let crossings = self.0.locate_in_envelope_intersecting(ray).filter(is_crossed).count();
        if crossings % 2 == 1 { -self.distance(point) } else { self.distance(point) }
    }
}
