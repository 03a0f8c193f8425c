//! Moves the ends of a piece so that the rest of it moves about as little.

use crate::arc::center;
use crate::segment::{form_at_chord, opposite};
use crate::{Point, Segment};
use equidist_arith::Rational;

/// An arc whose form is above this at its chord is within 60 degrees of a half.
const NEARLY_HALF: u8 = 3;
/// A large arc whose form is below this at its chord is within 60 degrees of a whole.
const NEARLY_WHOLE: u8 = 1;

/// The piece with new ends. A nearly whole ellipse comes back in two parts, and a small arc whose
/// ends meet in none.
pub(super) fn with_ends(piece: &Segment, start: &Point, end: &Point) -> Vec<Segment> {
    if piece.start() == start && piece.end() == end {
        return vec![piece.clone()];
    }
    let mut moved = match piece {
        Segment::Bezier { points, weights } => {
            let points = with_outer_points(points, start, end);
            vec![Segment::Bezier { points, weights: weights.clone() }]
        }
        Segment::Arc { from, to, form, is_large, is_counterclockwise } => {
            let chord = form_at_chord(form, from, to);
            let arc = |from: &Point, to: &Point, chord: &Rational, is_large: bool| Segment::Arc {
                from: from.clone(),
                to: to.clone(),
                form: refitted(form, chord, from, to),
                is_large,
                is_counterclockwise: *is_counterclockwise,
            };
            // The short chord of a nearly whole ellipse would swing its centre about.
            if *is_large
                && (chord < NEARLY_WHOLE || start == end)
                && let Some(center) = center(piece)
            {
                let (far, half) = (opposite(start, &center), Rational::from(4));
                let rest = if start == end { half.clone() } else { &half - chord };
                vec![arc(start, &far, &half, false), arc(&far, end, &rest, false)]
            } else {
                vec![arc(start, end, &chord, *is_large)]
            }
        }
    };
    moved.retain(|segment| !segment.is_point());
    moved
}

/// Control points that coincide with an end go with it, or the curve would get a tiny hook.
fn with_outer_points(points: &[Point], start: &Point, end: &Point) -> Vec<Point> {
    let last = points.len() - 1;
    let leading = points[..last].iter().take_while(|&point| *point == points[0]).count();
    let trailing =
        points[leading..].iter().rev().take_while(|&point| *point == points[last]).count();
    let mut moved = points.to_vec();
    moved[..leading].fill(start.clone());
    moved[points.len() - trailing..].fill(end.clone());
    moved
}

/// The form for new ends. An arc keeps its radii, unless it is nearly a half: there a change `d` of
/// the chord would move the centre by the root of `d`, so it keeps its angle instead.
fn refitted(form: &[Rational; 3], old_chord: &Rational, from: &Point, to: &Point) -> [Rational; 3] {
    let chord = form_at_chord(form, from, to);
    if chord == 0 || (chord <= NEARLY_HALF && *old_chord <= NEARLY_HALF) {
        return form.clone();
    }
    let factor = old_chord / chord;
    form.each_ref().map(|entry| entry * &factor)
}
