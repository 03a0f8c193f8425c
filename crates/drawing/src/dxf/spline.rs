//! Splines as Bézier curves: exactly from control points, or by interpolation from fit points.

use super::entity::IS_CLOSED;
use super::groups::Record;
use crate::notes::Notes;
use crate::number::exact;
use crate::segment::{difference, rounded, sum};
use crate::{Point, Segment};
use equidist_arith::traits::*;
use equidist_arith::{Rational, budget};
use equidist_io::Outcome;

/// The highest degree. CAD programs stay well below it.
const MAX_DEGREE: usize = 32;
/// Each sweep at least halves the error of the tangents, so this many reach a double's precision.
const SWEEPS: usize = 64;

pub(super) fn pieces(record: Record, notes: &mut Notes) -> Outcome<Vec<Segment>> {
    let points = record.points(10)?;
    if points.is_empty() {
        notes.add("interpolated # spline(s) through fit points", 1);
        return through_fit_points(record);
    }
    let degree = usize::try_from(record.integer_or(71, 3)?).unwrap_or(0);
    let (knots, mut weights) = (record.numbers(40)?, record.numbers(41)?);
    if weights.is_empty() {
        weights = vec![Rational::ONE; points.len()];
    }
    check(degree, &knots, &weights, points.len()).map_err(|cause| record.error(&cause))?;
    let weighted: Vec<[Rational; 3]> =
        points.into_iter().zip(weights).map(|([x, y], w)| [x * &w, y * &w, w]).collect();
    let spans = weighted.windows(degree + 1).zip(knots[1..].windows(2 * degree));
    let spans = spans.filter(|(_, knots)| knots[degree - 1] < knots[degree]);
    Ok(spans.map(|(points, knots)| span(points.to_vec(), knots)).collect())
}

fn check(degree: usize, knots: &[Rational], weights: &[Rational], count: usize) -> Outcome<()> {
    if !(1..=MAX_DEGREE).contains(&degree) {
        Err(format!("the degree must be from 1 to {MAX_DEGREE}"))
    } else if count <= degree {
        Err(format!("{count} control points are too few for the degree {degree}"))
    } else if knots.len() != count + degree + 1 {
        let (needed, found) = (count + degree + 1, knots.len());
        Err(format!("{count} control points of degree {degree} need {needed} knots, not {found}"))
    } else if !knots.is_sorted() {
        Err("the knots decrease".into())
    } else if weights.len() != count || weights.iter().any(|weight| *weight <= 0) {
        Err("each control point needs a positive weight".into())
    } else {
        Ok(())
    }
}

/// One span of degree `p`, from its `p + 1` weighted control points and the `2p` knots around it.
/// Inserting each end of the span `p` times leaves the points of the Bézier curve, in `O(p^2)`.
fn span(mut points: Vec<[Rational; 3]>, knots: &[Rational]) -> Segment {
    budget::checkpoint();
    let degree = points.len() - 1;
    let (start, end) = (&knots[degree - 1], &knots[degree]);
    let between = |a: &[Rational; 3], b: &[Rational; 3], share: Rational| {
        [0, 1, 2].map(|axis| &a[axis] + (&b[axis] - &a[axis]) * &share)
    };
    for round in 1..=degree {
        for j in 0..=degree - round {
            let (low, high) = (&knots[j + round - 1], &knots[j + degree]);
            points[j] = between(&points[j], &points[j + 1], (start - low) / (high - low));
        }
    }
    for round in 1..=degree {
        for j in (round..=degree).rev() {
            let high = &knots[degree + j - round];
            points[j] = between(&points[j - 1], &points[j], (end - start) / (high - start));
        }
    }
    let is_rational = degree > 1 && points.iter().any(|point| point[2] != points[0][2]);
    let (points, weights) = points.into_iter().map(|[x, y, w]| ([x / &w, y / &w], w)).unzip();
    Segment::Bezier { points, weights: is_rational.then_some(weights) }
}

/// The file leaves this curve to its reader. It is the cubic spline whose parameter grows by the
/// lengths of the chords, with the given tangents or no curvature at its ends. The tangents are
/// doubles; the curve passes through the points exactly, and has no corner there.
fn through_fit_points(record: Record) -> Outcome<Vec<Segment>> {
    let mut points = record.points(11)?;
    let is_closed = record.integer_or(70, 0)? & IS_CLOSED != 0;
    points.extend(points.first().filter(|_| is_closed).cloned());
    points.dedup();
    if points.len() < 2 {
        return Ok(Vec::new());
    }
    let chords: Vec<_> = points.windows(2).map(|pair| Chord::new(&pair[0], &pair[1])).collect();
    let given = |code: i32| -> Outcome<Option<[f64; 2]>> {
        let tangent = Chord::new(&Point::default(), &record.point_or_origin(code)?);
        Ok((tangent.length > 0.0).then_some(tangent.direction))
    };
    let tangents = tangents(&chords, is_closed, [given(12)?, given(13)?]);
    let cubic = |(index, chord): (usize, &Chord)| {
        let third = exact(chord.length / 3.0);
        let handle = |index: usize| tangents[index % tangents.len()].map(|x| exact(x) * &third);
        let (from, to) = (points[index].clone(), points[index + 1].clone());
        let (second, third) = (sum(&from, &handle(index)), difference(&to, &handle(index + 1)));
        Segment::Bezier { points: vec![from, second, third, to], weights: None }
    };
    Ok(chords.iter().enumerate().map(cubic).collect())
}

struct Chord {
    length: f64,
    direction: [f64; 2],
}

impl Chord {
    fn new(from: &Point, to: &Point) -> Self {
        let [x, y] = rounded(&difference(to, from));
        let length = x.hypot(y);
        Self { length, direction: [x / length, y / length] }
    }
}

/// The derivatives that make the curvature continuous, by Gauss-Seidel sweeps.
fn tangents(chords: &[Chord], is_closed: bool, given: [Option<[f64; 2]>; 2]) -> Vec<[f64; 2]> {
    let count = chords.len() + usize::from(!is_closed);
    let mut tangents = vec![[0.0; 2]; count];
    for index in (0..SWEEPS).flat_map(|_| 0..count) {
        budget::checkpoint();
        let (previous, next) = ((index + count - 1) % count, (index + 1) % count);
        // The derivative with which the span on one side would have no curvature here.
        let free = |chord: &Chord, other: usize| {
            [0, 1].map(|axis| (3.0 * chord.direction[axis] - tangents[other][axis]) / 2.0)
        };
        tangents[index] = match (chords.get(previous), chords.get(index)) {
            (Some(before), Some(after)) => {
                let share = after.length / (before.length + after.length);
                let (a, b) = (free(before, previous), free(after, next));
                [0, 1].map(|axis| share * a[axis] + (1.0 - share) * b[axis])
            }
            (None, Some(after)) => given[0].unwrap_or(free(after, next)),
            _ => given[1].unwrap_or(free(&chords[previous], previous)),
        };
    }
    tangents
}
