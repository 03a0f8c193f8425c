//! A guess, in doubles, at the branch point that divides a large face evenly. It decides nothing.
//!
//! Around a shape that is almost a circle, nearly every shot ends on a neighbouring side and cuts off
//! little. But the point that is equally far from three thirds of a face's boundary is a branch point,
//! and no part behind it has over two thirds. Newton's method on the three distances finds it in a few
//! passes over the sides.

use super::sites::{Boundary, Side};
use crate::number::Vec2;
use crate::piece::{Carrier, Piece};

const MAX_STEPS: usize = 14;

/// The point of a side that is nearest to some place.
#[derive(Clone, Copy)]
pub(super) struct Nearest {
    pub slot: usize,
    pub parameter: f64,
    pub distance: f64,
    point: Vec2<f64>,
}

/// The nearest points of the three thirds, from a place that is about equally far from them.
pub(super) fn median(boundary: &Boundary, face: &[Side]) -> Option<[Nearest; 3]> {
    let thirds = [0, 1, 2].map(|k| k * face.len() / 3..(k + 1) * face.len() / 3);
    let [a, b, c] = thirds.each_ref().map(|third| {
        let Side { site, range } = &face[(third.start + third.end) / 2];
        boundary.piece(*site).carrier.point(&range[0].ball().mid)
    });
    let (u, v) = (&b - &a, &c - &a);
    let mut place = &a + &crossing([u, v], [u.length_squared() / 2.0, v.length_squared() / 2.0])?;
    let mut found: Option<[Nearest; 3]> = None;
    for _ in 0..MAX_STEPS {
        equidist_arith::budget::checkpoint();
        let [a, b, c] = thirds.clone().map(|third| {
            third.fold(None, |best, slot| {
                nearer(best, boundary.piece(face[slot].site), slot, &face[slot], &place)
            })
        });
        let all = [a?, b?, c?];
        let [a, b, c] = all.map(|own| (&place - &own.point).over(&own.distance));
        let excess = [1, 2].map(|k| all[0].distance - all[k].distance);
        found = Some(all);
        let Some(step) = crossing([&b - &a, &c - &a], excess) else { break };
        if excess.iter().all(|x| x.abs() < 1e-13 * all[0].distance) {
            break;
        }
        // A long step would leave the face.
        place = &place + &step.scaled(&(all[0].distance / step.length()).min(1.0));
    }
    found
}

/// The vector that has the given scalar products with two others.
fn crossing([u, v]: [Vec2<f64>; 2], [with_u, with_v]: [f64; 2]) -> Option<Vec2<f64>> {
    let vector = (&v.right().scaled(&with_u) + &u.left().scaled(&with_v)).over(&u.cross(&v));
    vector.length().is_finite().then_some(vector)
}

/// The nearer of `best` and the foot of `place` on a side, if that has one.
fn nearer(
    best: Option<Nearest>,
    piece: &Piece,
    slot: usize,
    side: &Side,
    place: &Vec2<f64>,
) -> Option<Nearest> {
    let reach = best.map_or(f64::INFINITY, |best| best.distance);
    if piece.spans().iter().all(|span| span.distance_to_chord(place) - span.thickness > reach) {
        return best;
    }
    let [lo, hi] = side.range.each_ref().map(|end| end.ball().mid);
    let foot = match &*piece.carrier {
        Carrier::Line(line) => line.foot(place),
        Carrier::Circle(circle) => {
            let inwards = (&circle.center.lifted(&0.0) - place).unit();
            circle.parameter_of(&if circle.turns_left { inwards } else { -&inwards })
        }
        curve => foot_on_curve(curve, [lo, hi], place),
    };
    let point = piece.carrier.point(&foot.clamp(lo.min(hi), hi.max(lo)));
    // Of a corner and the ends next to it, the one with the true foot wins.
    let penalty = if lo < foot && foot < hi { 1.0 } else { 1.0 + 1e-14 };
    let distance = (place - &point).length() * penalty;
    if distance < reach { Some(Nearest { slot, parameter: foot, distance, point }) } else { best }
}

/// A parameter where the distance has a minimum, or an end towards which it falls.
fn foot_on_curve(curve: &Carrier, [mut lo, mut hi]: [f64; 2], place: &Vec2<f64>) -> f64 {
    let slope = |t: f64| (&curve.point(&t) - place).dot(&curve.direction(&t));
    match (slope(lo) < 0.0, slope(hi) > 0.0) {
        (false, _) => return lo,
        (true, false) => return hi,
        (true, true) => {}
    }
    for _ in 0..32 {
        let middle = (lo + hi) / 2.0;
        *if slope(middle) < 0.0 { &mut lo } else { &mut hi } = middle;
    }
    lo
}
