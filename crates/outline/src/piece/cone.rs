//! Ranges of directions.

use super::Carrier;
use crate::number::{Ball, Enclosure, Vec2, Wide, precisions, undecided};
use std::f64::consts::{PI, TAU};

/// Covers the rounding of a few arc tangents and sums of angles.
const ANGLE_ERROR: f64 = 1e-14;

/// The directions whose angles are within `half` of `middle`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cone {
    pub middle: f64,
    pub half: f64,
}

/// The same direction as an angle between -π and π.
pub(crate) fn wrapped(angle: f64) -> f64 {
    angle - TAU * (angle / TAU).round()
}

impl Cone {
    pub const FULL: Self = Self { middle: 0.0, half: PI };

    /// Holds the direction of a vector.
    pub fn of(vector: &Vec2<Ball>) -> Self {
        let Vec2 { x, y } = vector.middle();
        let sine = vector.error() / x.abs().max(y.abs());
        if sine < 0.5 {
            Self { middle: y.atan2(x), half: 2.0 * sine + ANGLE_ERROR }
        } else {
            Self::FULL
        }
    }

    /// A narrow cone around a vector other than 0, however short or long.
    pub fn of_exact(vector: &Vec2) -> Self {
        let by_intervals = |precision| {
            let vector = vector.map(|coordinate| coordinate.at(precision));
            let size = vector.x.size_log2().max(vector.y.size_log2());
            let scaled = |x: &Wide| Wide(x.0.as_ref().map(|x| x.shifted(-size))).ball();
            Self::of(&vector.map(scaled))
        };
        std::iter::once(Self::of(&vector.balls()))
            .chain(precisions(1 << 13).map(by_intervals))
            .find(|cone| cone.half < 1e-6)
            .unwrap_or_else(|| undecided("the direction of a very short piece"))
    }

    /// Holds all sums of the vectors with positive weights.
    fn spanned_by(vectors: impl Iterator<Item = Vec2<Ball>> + Clone) -> Self {
        let units = vectors.clone().map(|vector| vector.middle().unit());
        let axis = units.fold(Vec2::new(0.0, 0.0), |sum, unit| &sum + &unit);
        let exact_axis = axis.map(|&coordinate| Ball::exactly(coordinate));
        let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
        for vector in vectors {
            let along = exact_axis.dot(&vector);
            if !along.is_positive() {
                return Self::FULL;
            }
            let [lo, hi] = (exact_axis.cross(&vector) / along).ends();
            (least, most) = (least.min(lo), most.max(hi));
        }
        let (lo, hi) = (least.atan(), most.atan());
        Self { middle: axis.y.atan2(axis.x) + (lo + hi) / 2.0, half: (hi - lo) / 2.0 + ANGLE_ERROR }
    }

    /// Whether it is well short of a half plane. A curve with such directions is a graph over a line.
    pub fn is_pointed(self) -> bool {
        self.half < 1.3
    }

    pub fn opposite(self) -> Self {
        Self { middle: self.middle + PI, ..self }
    }

    /// Whether the two share no direction.
    pub fn avoids(self, other: Self) -> bool {
        wrapped(self.middle - other.middle).abs() > self.half + other.half + ANGLE_ERROR
    }

    /// The sums of the angles of the two.
    pub fn plus(self, other: Self) -> Self {
        Self { middle: self.middle + other.middle, half: self.half + other.half + ANGLE_ERROR }
    }
}

impl Carrier {
    /// Holds its directions between two parameters, given in any order.
    pub fn cone(&self, [from, to]: [Ball; 2]) -> Cone {
        match self {
            Self::Line(line) => Cone::of(&line.direction.balls()),
            Self::Circle(circle) => {
                let axis = Cone::of(&circle.axis.balls().right());
                let [a, b] = [from, to].map(|t| t.mid.atan());
                let half = (a - b).abs() + 2.0 * (from.error() + to.error());
                let middle = if circle.turns_left { a + b } else { -a - b };
                if half < PI { axis.plus(Cone { middle, half }) } else { Cone::FULL }
            }
            Self::Curve(base, _) => {
                let degree = base.direction.x.degree().max(base.direction.y.degree());
                let rows = base.direction.map(|p| p.lifted(&from).bernstein(&from, &to, degree));
                Cone::spanned_by(rows.x.iter().zip(&rows.y).map(|(&x, &y)| Vec2::new(x, y)))
            }
        }
    }

    /// A parameter that about halves the stretch between two.
    pub fn parameter_between(&self, [from, to]: [f64; 2]) -> f64 {
        // Symmetric curves cross in their very middle.
        let between = |a: f64, b: f64| a + (b - a) * 0.4971;
        match self {
            Self::Circle(_) if (to - from).abs() > 0.5 => between(from.atan(), to.atan()).tan(),
            _ => between(from, to),
        }
    }
}

/// Sorts items counterclockwise by the narrow cones of their directions; `closely` orders those that
/// overlap. The angles are then counted from the widest gap, so they ascend but for rounding.
pub(crate) fn sort_by_direction<T>(
    items: &mut [(Cone, T)],
    closely: impl Fn(&T, &T) -> std::cmp::Ordering,
) {
    let mut angles: Vec<f64> = items.iter().map(|item| item.0.middle.rem_euclid(TAU)).collect();
    angles.sort_by(f64::total_cmp);
    angles.extend(angles.first().map(|first| first + TAU));
    let widest = angles.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    let origin = widest.map_or(0.0, |gap| (gap[0] + gap[1]) / 2.0);
    for (cone, _) in &mut *items {
        cone.middle = (cone.middle - origin).rem_euclid(TAU);
    }
    items.sort_by(|a, b| match a.0.avoids(b.0) {
        true => a.0.middle.total_cmp(&b.0.middle),
        false => closely(&a.1, &b.1),
    });
}
