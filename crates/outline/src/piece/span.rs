//! Capsules around stretches of pieces: the filter, in doubles, before all exact work.
//!
//! A curve whose directions lie within an angle `w` of one direction stays within `L tan(w) / 2` of
//! its chord, whose length is `L`. Halving a stretch so makes its capsule four times thinner. The
//! bound needs only directions, so it serves offsets as well.

use super::{Bounds, Carrier, Cone, Piece};
use crate::number::{Ball, Vec2, undecided};

/// Covers the rounding of a few operations, relative to the size of their operands.
const ROUNDING: f64 = 16.0 * f64::EPSILON;
/// The cover of a piece is refined until no direction is further from its span's middle one.
const COVER_ANGLE: f64 = 0.45;
const MAX_COVER: usize = 400;

/// A stretch of a piece, all of which lies within `thickness` of the chord between `ends`.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub range: [Ball; 2],
    pub ends: [Vec2<f64>; 2],
    errors: [f64; 2],
    pub cone: Cone,
    pub thickness: f64,
}

fn size(point: &Vec2<f64>) -> f64 {
    point.x.abs() + point.y.abs()
}

/// The middle of a point, and its error.
fn located(point: &Vec2<Ball>) -> (Vec2<f64>, f64) {
    let error = point.error() + ROUNDING * size(&point.middle());
    if error < 1e150 { (point.middle(), error) } else { (Vec2::new(0.0, 0.0), f64::INFINITY) }
}

impl Span {
    fn new(carrier: &Carrier, range: [Ball; 2], [from, to]: [(Vec2<f64>, f64); 2]) -> Self {
        let (cone, error) = (carrier.cone(range), from.1.max(to.1));
        let thickness = if cone.is_pointed() {
            ((&to.0 - &from.0).length() + 2.0 * error) * cone.half.tan() * 0.501 + error
        } else {
            let all = range[0].hull(range[1]);
            let (around, offset) = match carrier {
                Carrier::Curve(base, offset) => (base.form.at(&all), offset.ball()),
                _ => (carrier.point(&all), Ball::from(0)),
            };
            let (middle, error) = located(&around);
            (size(&(&middle - &from.0)) + error + offset.mid.abs() + offset.error()) * 1.001
        };
        let thickness = if thickness.is_nan() { f64::INFINITY } else { thickness };
        Self { range, ends: [from.0, to.0], errors: [from.1, to.1], cone, thickness }
    }

    /// Its two halves, unless doubles cannot tell its ends apart.
    pub fn halves(&self, carrier: &Carrier) -> Option<[Self; 2]> {
        let [from, to] = self.range;
        let cut = Ball::exactly(carrier.parameter_between([from.mid, to.mid]));
        if !((cut - from).is_positive() && (to - cut).is_positive()) || to.mid - from.mid < 1e-18 {
            return None;
        }
        let [start, end] = self.located_ends();
        let middle = located(&carrier.point(&cut));
        Some([
            Self::new(carrier, [from, cut], [start, middle]),
            Self::new(carrier, [cut, to], [middle, end]),
        ])
    }

    pub fn chord(&self) -> Vec2<f64> {
        &self.ends[1] - &self.ends[0]
    }

    /// Whether halving it can make it much thinner.
    pub fn is_bent(&self) -> bool {
        self.thickness > 2.0 * self.errors[0].max(self.errors[1])
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around(&self.ends[0], self.thickness)
            .merged(&Bounds::around(&self.ends[1], self.thickness))
    }

    /// The distance of a point from the chord, roughly.
    pub fn distance_to_chord(&self, point: &Vec2<f64>) -> f64 {
        (point - &self.nearest_on_chord(point)).length()
    }

    fn nearest_on_chord(&self, point: &Vec2<f64>) -> Vec2<f64> {
        let chord = self.chord();
        let share = (point - &self.ends[0]).dot(&chord) / chord.length_squared();
        &self.ends[0] + &chord.scaled(&if share > 0.0 { share.min(1.0) } else { 0.0 })
    }

    /// A place near `point`, and a distance from it within which the curve has a point.
    pub fn near_point(&self, point: &Vec2<f64>) -> Option<(Vec2<f64>, f64)> {
        let error = self.thickness + self.errors[0].max(self.errors[1]);
        self.cone.is_pointed().then(|| (self.nearest_on_chord(point), error))
    }

    /// Its ends, each with its error.
    pub fn located_ends(&self) -> [(Vec2<f64>, f64); 2] {
        [0, 1].map(|k| (self.ends[k], self.errors[k]))
    }

    /// Whether it certainly has no point in a closed disc.
    pub fn avoids_disc(&self, center: &Vec2<Ball>, radius: f64) -> bool {
        let (center, error) = located(center);
        // Below this, squares are lost to underflow.
        let reach = (radius + error + self.thickness) * (1.0 + ROUNDING) + 1e-150;
        self.distance_to_chord(&center) > reach
    }

    /// The same for its part within `range`, with halvings for as long as they may help.
    pub fn avoids_disc_within(
        &self,
        carrier: &Carrier,
        range: [Ball; 2],
        center: &Vec2<Ball>,
        radius: f64,
    ) -> bool {
        let is_beside =
            (range[0] - self.range[1]).is_positive() || (self.range[0] - range[1]).is_positive();
        if is_beside || self.avoids_disc(center, radius) {
            return true;
        }
        let may_help = self.cone.half > 0.1
            && self.distance_to_chord(&center.middle()) > radius - self.thickness;
        let halves = (may_help && !carrier.is_simple()).then(|| self.halves(carrier)).flatten();
        let avoids = |half: &Self| half.avoids_disc_within(carrier, range, center, radius);
        self.cone.is_pointed() && halves.is_some_and(|halves| halves.iter().all(avoids))
    }

    /// Whether the two certainly have no point in common.
    pub fn avoids(&self, other: &Self) -> bool {
        let reach = (self.thickness + other.thickness) * (1.0 + ROUNDING);
        let separates = |axis: Vec2<f64>| {
            let [own, others] = [self, other].map(|span| span.ends.map(|end| end.dot(&axis)));
            let gap = |a: [f64; 2], b: [f64; 2]| a[0].min(a[1]) - b[0].max(b[1]);
            gap(own, others).max(gap(others, own)) > reach * axis.length() + 1e-150
        };
        let chords = [self.chord(), other.chord()];
        chords.iter().any(|chord| separates(chord.left()) || separates(*chord))
            || separates(&self.ends[0] - &other.ends[0])
    }
}

impl Piece {
    /// All of it as one span.
    pub(crate) fn span(&self) -> Span {
        let ends = self.ends.each_ref().map(|end| located(&end.balls()));
        Span::new(&self.carrier, self.range.each_ref().map(|t| t.ball()), ends)
    }

    /// A few spans that cover it, in order.
    pub(crate) fn spans(&self) -> &[Span] {
        self.cover.get_or_init(|| {
            let (mut pending, mut cover) = (vec![self.span()], Vec::new());
            while let Some(span) = pending.pop() {
                match (span.cone.half > COVER_ANGLE).then(|| span.halves(&self.carrier)).flatten() {
                    Some([first, second]) if !matches!(*self.carrier, Carrier::Line(_)) => {
                        pending.extend([second, first]);
                    }
                    _ => cover.push(span),
                }
                if cover.len() > MAX_COVER {
                    let place = self.ends[0].place();
                    undecided(format!("the course of the curve at {place}: its size is extreme"));
                }
            }
            cover.into()
        })
    }

    pub(crate) fn bounds(&self) -> Bounds {
        Bounds::of(self.spans().iter().map(Span::bounds))
    }
}
