//! Distances and sides by brute force, on fine polylines.

use crate::drawings::Place;
use equidist_outline::{Piece, Region};
use equidist_scalar::{Result, Scalar};
use equidist_shapes::Point;
use fastrand::Rng;

/// The polylines are this near to the curves.
pub const FINE: f64 = 1e-4;

pub struct Ruler(pub Vec<[Place; 2]>);

pub fn gap(a: Place, b: Place) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// A point around the grid of the random outlines, exactly and in doubles.
pub fn probe(rng: &mut Rng) -> (Point, Place) {
    let [x, y] = [rng.i64(-7000..9000), rng.i64(-3000..9000)];
    (
        Point::xy(Scalar::from(x) / 1021, Scalar::from(y) / 1021),
        [x as f64 / 1021.0, y as f64 / 1021.0],
    )
}

impl Ruler {
    pub fn along(pieces: &[Piece]) -> Result<Self> {
        let mut chords = Vec::new();
        for piece in pieces {
            chords.extend(piece.polyline(FINE)?.windows(2).map(|pair| [pair[0], pair[1]]));
        }
        Ok(Self(chords))
    }

    pub fn of(region: &Region) -> Result<Self> {
        Self::along(&region.boundary())
    }

    /// The nearest point of each chord.
    pub fn feet(&self, [x, y]: Place) -> impl Iterator<Item = Place> {
        self.0.iter().map(move |&[[ax, ay], [bx, by]]| {
            let (dx, dy) = (bx - ax, by - ay);
            let share =
                (((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy).max(1e-300)).clamp(0.0, 1.0);
            [ax + share * dx, ay + share * dy]
        })
    }

    pub fn distance(&self, place: Place) -> f64 {
        self.feet(place).map(|foot| gap(foot, place)).fold(f64::INFINITY, f64::min)
    }

    pub fn surrounds(&self, [x, y]: Place) -> bool {
        let crosses = |&&[[ax, ay], [bx, by]]: &&[Place; 2]| {
            (ay > y) != (by > y) && x < ax + (y - ay) * (bx - ax) / (by - ay)
        };
        self.0.iter().filter(crosses).count() % 2 == 1
    }

    /// The distance, negative inside.
    pub fn signed_distance(&self, place: Place) -> f64 {
        if self.surrounds(place) { -self.distance(place) } else { self.distance(place) }
    }

    pub fn area(&self) -> f64 {
        self.0.iter().map(|[[ax, ay], [bx, by]]| (ax * by - ay * bx) / 2.0).sum()
    }
}
