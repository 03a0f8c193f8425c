//! How often pieces cross a ray, from which follows how often they wind about its start.
//!
//! The ray rises a little to the right, so that it misses the vertices that drawings line up. A point
//! on its line counts as below it. Where the start lies outside a span's capsule, the chord crosses
//! as the curve does; only very near a piece are exact roots needed.

use crate::number::{Arithmetic, Number, Polynomial, Real, Ties, Vec2};
use crate::piece::{Bounds, BoxTree, Carrier, Piece, Span};
use std::sync::OnceLock;

const SLOPE: f64 = 1.0 / 1_048_573.0;
/// Fewer pieces are gone through without a tree.
const MANY_PIECES: usize = 32;

/// Pieces that form closed loops.
pub(crate) struct Fence<'a> {
    pieces: Vec<&'a Piece>,
    bounds: Bounds,
    tree: OnceLock<BoxTree>,
}

impl<'a> Fence<'a> {
    pub fn new(pieces: Vec<&'a Piece>) -> Self {
        let bounds = Bounds::of(pieces.iter().map(|piece| piece.bounds()));
        Self { pieces, bounds, tree: OnceLock::new() }
    }

    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// The numbers of pieces, each with how often it crosses the ray upwards less downwards. The
    /// `start` lies on none.
    pub fn crossings(&self, start: &Vec2) -> Vec<(usize, i32)> {
        let mut ray = Bounds::of_point(start);
        ray.hi.x = ray.hi.x.max(self.bounds.hi.x);
        ray.hi.y = (ray.hi.y + 2.0 * SLOPE * (ray.hi.x - ray.lo.x)).next_up();
        let count = |index: usize| (index, crossings(self.pieces[index], start));
        if self.pieces.len() < MANY_PIECES {
            return (0..self.pieces.len()).map(count).collect();
        }
        let tree = self.tree.get_or_init(|| BoxTree::new(self.pieces.iter().map(|p| p.bounds())));
        tree.meeting(&ray).map(count).collect()
    }

    /// Whether the pieces wind about a point that lies on none.
    pub fn surrounds(&self, point: &Vec2) -> bool {
        self.crossings(point).iter().map(|(_, count)| count).sum::<i32>() != 0
    }
}

/// Positive above the line of the ray.
fn height<N: Number>(from_start: &Vec2<N>) -> N {
    from_start.y.clone() - &from_start.x.times(&from_start.x.lift(&SLOPE.into()))
}

fn crossings(piece: &Piece, start: &Vec2) -> i32 {
    let is_above = piece.ends.each_ref().map(|end| height(&(&**end - start)).is_positive());
    match &*piece.carrier {
        Carrier::Line(_) if is_above[0] == is_above[1] => 0,
        Carrier::Line(line) => {
            let is_left = line.direction.cross(&(start - &line.origin)).is_positive();
            if is_left == is_above[1] { rise(is_above) } else { 0 }
        }
        _ => by_chords(piece, start, is_above).unwrap_or_else(|| by_roots(piece, start, is_above)),
    }
}

fn rise([was_above, is_above]: [bool; 2]) -> i32 {
    i32::from(is_above) - i32::from(was_above)
}

fn by_chords(piece: &Piece, start: &Vec2, ends_above: [bool; 2]) -> Option<i32> {
    let (mut was_above, mut count) = (ends_above[0], 0);
    let mut pending: Vec<Span> = piece.spans().iter().rev().copied().collect();
    let start = start.balls();
    while let Some(span) = pending.pop() {
        if !span.avoids_disc(&start, 0.0) {
            let is_coarse = span.is_bent() && span.thickness > start.error();
            let [first, second] = span.halves(&piece.carrier).filter(|_| is_coarse)?;
            pending.extend([second, first]);
            continue;
        }
        let [from, to] = span.ends.map(|end| &end - &start.middle());
        let is_above = if pending.is_empty() { ends_above[1] } else { height(&to) > 0.0 };
        let is_hit = match (from.x > 0.0, to.x > 0.0) {
            (true, true) => true,
            (false, false) => false,
            _ => (from.cross(&to) > 0.0) == is_above,
        };
        count += if is_hit { rise([was_above, is_above]) } else { 0 };
        was_above = is_above;
    }
    Some(count)
}

fn by_roots(piece: &Piece, start: &Vec2, ends_above: [bool; 2]) -> i32 {
    let roots = on_line_of_ray(&piece.carrier, start).roots_in(&piece.range, Ties::Proved);
    let is_above_between = |a: &Real, b: &Real, end: usize| match a.is(b) {
        true => ends_above[end],
        false => height(&(&piece.carrier.point(&a.between(b)) - start)).is_positive(),
    };
    let at_root = |(k, t): (usize, &Real)| {
        let before = k.checked_sub(1).map_or(&piece.range[0], |k| &roots[k]);
        let after = roots.get(k + 1).unwrap_or(&piece.range[1]);
        match rise([is_above_between(before, t, 0), is_above_between(t, after, 1)]) {
            0 => 0,
            rise => rise * i32::from(piece.vertex_at(t).x.compare(&start.x).is_gt()),
        }
    };
    roots.iter().enumerate().map(at_root).sum()
}

/// Zero where a carrier meets the line of the ray. For an offset it is also zero where the one on the
/// other side does.
fn on_line_of_ray(carrier: &Carrier, start: &Vec2) -> Polynomial {
    let height = |vector: Vec2<Polynomial>| vector.y - &vector.x.scaled(&SLOPE.into());
    match (carrier.homogeneous(), carrier) {
        (Some(form), _) => height(form.seen_from(start)),
        (None, Carrier::Curve(base, offset)) => {
            let lift = height(base.direction.left()).scaled(offset) * &base.form.weight;
            height(base.form.seen_from(start)).square() * &base.direction.length_squared()
                - &lift.square()
        }
        (None, _) => unreachable!("lines and circles are rational"),
    }
}
