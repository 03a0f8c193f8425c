//! Links as polylines of centres and radii, within a tolerance.
//!
//! A stretch is halved until the cones of its sides show that it stays near its chord. The disc in
//! its middle comes from doubles where they are clearly enough, and else from an exact shot.

use super::link::{Course, Link, Stop};
use super::sites::Boundary;
use crate::number::{Ball, Vec2};
use crate::piece::Carrier;
use equidist_arith::budget;

/// A side that turns more than this to each side may touch several discs from one point.
const GENTLE_TURN: f64 = 0.5;

/// A disc of a link in doubles.
#[derive(Clone, Copy)]
struct Sample {
    center: Vec2<f64>,
    radius: f64,
    feet: [f64; 2],
}

struct Sampler<'a> {
    link: &'a Link,
    boundary: &'a Boundary,
    tolerance: f64,
    rows: Vec<[f64; 3]>,
}

impl Link {
    /// The rows `[x, y, radius]` from one of its discs to another.
    pub fn polyline(
        &self,
        boundary: &Boundary,
        stops: [&Stop; 2],
        tolerance: f64,
    ) -> Vec<[f64; 3]> {
        let mut sampler = Sampler { link: self, boundary, tolerance, rows: Vec::new() };
        sampler.push(&sampler.sample(stops[0]));
        sampler.extend_exactly(stops);
        sampler.rows
    }
}

impl Sampler<'_> {
    fn sample(&self, stop: &Stop) -> Sample {
        let [x, y, radius] =
            stop.disc.row((1e-4 * self.tolerance).min(1e-9 * self.boundary.bounds.size()));
        let feet = stop.feet.each_ref().map(|t| t.tightened_to(1e-9).ball().mid);
        Sample { center: Vec2::new(x, y), radius, feet }
    }

    fn push(&mut self, sample: &Sample) {
        if self.rows.len() % 1024 == 1023 {
            budget::reserve(24.0 * self.rows.len() as f64, "a polyline");
            budget::checkpoint();
        }
        self.rows.push([sample.center.x, sample.center.y, sample.radius]);
    }

    fn course(&self, samples: [&Sample; 2]) -> Course {
        let length = (&samples[1].center - &samples[0].center).length();
        self.link.course_by(self.boundary, samples.map(|own| own.feet.map(Ball::exactly)), length)
    }

    /// Adds the rows after the first stop.
    fn extend_exactly(&mut self, stops: [&Stop; 2]) {
        let ([from, to], known) = (stops.map(|stop| self.sample(stop)), self.rows.len());
        if self.extend(&from, &to).is_none() {
            self.rows.truncate(known);
            let middle = self.link.stop_between(self.boundary, stops, &self.course([&from, &to]));
            self.extend_exactly([stops[0], &middle]);
            self.extend_exactly([&middle, stops[1]]);
        }
    }

    /// The same in doubles, if they are enough.
    fn extend(&mut self, from: &Sample, to: &Sample) -> Option<()> {
        let course = self.course([from, to]);
        let is_short = (&to.center - &from.center).length() < 0.1 * self.tolerance
            && course.cones.iter().any(|cone| cone.half < GENTLE_TURN);
        if course.deviation <= 0.98 * self.tolerance || is_short {
            self.push(to);
            return Some(());
        }
        let middle = self.between(from, to, &course)?;
        self.extend(from, &middle)?;
        self.extend(&middle, to)
    }

    fn between(&self, from: &Sample, to: &Sample, course: &Course) -> Option<Sample> {
        let own = usize::from(course.cones[1].half > course.cones[0].half);
        let carriers = self.link.carriers(self.boundary);
        let range = |k: usize| [from.feet[k], to.feet[k]];
        let t = carriers[own].parameter_between(range(own));
        let is_gentle = carriers[1 - own].is_simple() || course.cones[1 - own].half < GENTLE_TURN;
        if !is_gentle || (t - from.feet[own]) * (to.feet[own] - t) <= 0.0 {
            return None;
        }
        let (point, normal) = (carriers[own].point(&t), carriers[own].normal(&t));
        let foot = tangent_foot(carriers[1 - own], range(1 - own), &point, &normal)?;
        let chord = &carriers[1 - own].point(&foot) - &point;
        let apart = &normal - &carriers[1 - own].normal(&foot);
        let radius = chord.dot(&apart) / apart.length_squared();
        let center = &point + &normal.scaled(&radius);
        // Where the two normals almost agree, rounding moves their crossing far.
        let noise = 1e-14 * (point.x.abs() + point.y.abs() + radius.abs());
        let error = ((&chord - &apart.scaled(&radius)).length() + noise) / apart.length();
        let way = (&center - &from.center).length() + (&to.center - &center).length();
        let is_on_course = way <= (&to.center - &from.center).length() + 2.0 * course.deviation;
        let feet = if own == 0 { [t, foot] } else { [foot, t] };
        (radius > 0.0 && error < 0.01 * self.tolerance && is_on_course).then_some(Sample {
            center,
            radius,
            feet,
        })
    }
}

/// The parameter in `range` where a carrier touches a circle that has `normal` at `point`. There the
/// chord is parallel to the difference of the normals. The root is found by the Illinois method.
fn tangent_foot(
    carrier: &Carrier,
    range: [f64; 2],
    point: &Vec2<f64>,
    normal: &Vec2<f64>,
) -> Option<f64> {
    let slant = |t: f64| {
        let (chord, apart) = (&carrier.point(&t) - point, normal - &carrier.normal(&t));
        chord.cross(&apart)
    };
    let [mut old, mut new] = range.map(|t| (t, slant(t)));
    if old.1 * new.1 >= 0.0 {
        return None;
    }
    for _ in 0..60 {
        let t = new.0 - new.1 * (new.0 - old.0) / (new.1 - old.1);
        if (t - new.0).abs() <= 1e-11 * (range[1] - range[0]).abs() {
            return Some(t);
        }
        let next = (t, slant(t));
        old = if next.1 * new.1 < 0.0 { new } else { (old.0, old.1 / 2.0) };
        new = next;
    }
    None
}
