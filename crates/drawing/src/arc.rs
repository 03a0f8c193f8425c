//! Arcs by centre and angle: making them exactly, and measuring them in doubles.

use crate::angle::{direction, within_one_turn};
use crate::number::exact;
use crate::segment::{difference, form_at_chord, midpoint, rounded, sum, upright_form};
use crate::{Point, Segment};
use equidist_arith::Rational;
use equidist_arith::integer::nearest_f64;
use equidist_arith::traits::*;
use std::f64::consts::TAU;

/// The unit circle, as two halves.
pub(crate) fn unit_circle() -> Vec<Segment> {
    let (start, half) = (Rational::ZERO, Rational::from(180));
    [unit_arc(&start, &half), unit_arc(&half, &start)].into_iter().flatten().collect()
}

/// The counterclockwise arc of the unit circle between two angles in degrees. If they differ by
/// whole turns, it is the circle.
pub(crate) fn unit_arc(start: &Rational, end: &Rational) -> Vec<Segment> {
    let (from, to) = (direction(start), direction(end));
    let is_large = within_one_turn(&(end - start)) > 180;
    if from == to {
        return if is_large || (end - start).abs() > 180 { unit_circle() } else { Vec::new() };
    }
    // Rounding may carry an end across the diameter, so the ends decide which arc it is.
    let is_large = &from[0] * &to[1] < &from[1] * &to[0];
    let form = upright_form(&Rational::ONE, &Rational::ONE);
    vec![Segment::Arc { from, to, form, is_large, is_counterclockwise: true }]
}

/// The centre of an arc: exact if it is rational, and otherwise as good as a double.
pub(crate) fn center(arc: &Segment) -> Option<Point> {
    let Segment::Arc { from, to, form, is_large, is_counterclockwise } = arc else { return None };
    let [a, b, c] = form;
    let quarter = Rational::ONE >> 2u32;
    let square = (form_at_chord(form, from, to).reciprocal() - quarter) / (a * c - b.square());
    let root = (&square).checked_sqrt().unwrap_or_else(|| exact(nearest_f64(&square).sqrt()));
    let factor = if is_large == is_counterclockwise { -root } else { root };
    // The centre lies on the diameter that is conjugate to the chord.
    let [x, y] = difference(to, from);
    let conjugate = [-(b * &x + c * &y), a * x + b * y];
    Some(sum(&midpoint(from, to), &conjugate.map(|entry| entry * &factor)))
}

/// An arc in doubles: `center + cos(t)*radius + sin(t)*conjugate` for `t` from 0 to `sweep`.
pub(crate) struct RoundedArc {
    pub(crate) center: [f64; 2],
    radius: [f64; 2],
    conjugate: [f64; 2],
    pub(crate) sweep: f64,
}

impl RoundedArc {
    /// Measures a segment, if it is an arc.
    pub(crate) fn of(arc: &Segment) -> Option<Self> {
        let center = center(arc)?;
        let Segment::Arc { from, to, form, is_large, is_counterclockwise } = arc else {
            return None;
        };
        let chord = form_at_chord(form, from, to);
        let rest = nearest_f64(&(Rational::from(4) - &chord));
        let small = 2.0 * nearest_f64(&chord).sqrt().atan2(rest.sqrt());
        let size = if *is_large { TAU - small } else { small };
        let [_, b, c] = form.each_ref().map(|entry| entry / &form[0]);
        let root = nearest_f64(&(&c - (&b).square())).sqrt();
        let ([b, c], [x, y]) = (rounded(&[b, c]), rounded(&difference(from, &center)));
        Some(Self {
            center: rounded(&center),
            radius: [x, y],
            conjugate: [-(b * x + c * y) / root, (x + b * y) / root],
            sweep: if *is_counterclockwise { size } else { -size },
        })
    }

    /// The way from its start to the point at a share of its sweep. Unlike a place measured from
    /// the centre, this stays accurate on a nearly straight arc.
    pub(crate) fn way_to(&self, share: f64) -> [f64; 2] {
        let angle = share * self.sweep;
        let versine = 2.0 * (angle / 2.0).sin().powi(2);
        [0, 1].map(|axis| angle.sin() * self.conjugate[axis] - versine * self.radius[axis])
    }
}

/// Points that outline a segment: its control points, or points along an arc.
pub(crate) fn landmarks(segment: &Segment) -> Vec<[f64; 2]> {
    const PARTS: u8 = 4;
    if let Segment::Bezier { points, .. } = segment {
        return points.iter().map(rounded).collect();
    }
    let [x, y] = rounded(segment.start());
    let ways = RoundedArc::of(segment).into_iter().flat_map(|arc| {
        (0..=PARTS).map(move |part| arc.way_to(f64::from(part) / f64::from(PARTS)))
    });
    ways.map(|[dx, dy]| [x + dx, y + dy]).collect()
}
