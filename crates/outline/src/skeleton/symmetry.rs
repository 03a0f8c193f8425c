//! Proofs by symmetry that curves touch one disc.
//!
//! A branch point of three cubics has a degree in the hundreds, so no algebra shows that a fourth
//! touches its disc. But in drawings that happens only by symmetry. The mirror that swaps two contacts
//! is guessed, from long intervals or the ends of the pieces, and then proved to take carriers to
//! carriers. If those two are equally far, the centre lies on it, and so all pairs that it swaps are
//! equally far. Turns without a mirror fix the centre, which is then a simple point: its distances have
//! a low degree, and are compared by algebra.

use super::node::disc_about;
use super::sites::{Boundary, Side};
use crate::disc::Disc;
use crate::groups::Groups;
use crate::number::{Enclosure, Real, Vec2, simplest_within};
use crate::piece::{Carrier, Motion, Piece};
use equidist_arith::traits::*;
use std::cmp::Ordering;

const PRECISION: u64 = 512;
/// An entry of a motion is taken for a fraction if one this short is very near.
const MAX_DENOMINATOR_BITS: u64 = 160;

struct Contact<'a> {
    piece: &'a Piece,
    normal: Vec2,
    /// For a corner, the two carriers that cross in it.
    legs: Option<[&'a Carrier; 2]>,
}

impl<'a> Contact<'a> {
    fn new(boundary: &'a Boundary, side: &Side) -> Self {
        let (site, piece) = (&boundary.sites[side.site], boundary.piece(side.site));
        let is_crossing = piece.is_corner()
            && piece.tangents[0].cross(&piece.tangents[1]).ball().sign().is_some();
        let legs = is_crossing
            .then(|| [site.previous, site.next].map(|leg| &*boundary.piece(leg).carrier));
        Self { piece, normal: piece.carrier.normal(&side.range[0]), legs }
    }
}

/// Whether the mirror in a line swaps two of the points that a disc touches. Then its centre lies on
/// that line.
pub(super) fn are_mirrored(
    boundary: &Boundary,
    points: &[Side],
    through: &Vec2,
    across: &Vec2,
) -> bool {
    let contacts: Vec<Contact> = points.iter().map(|side| Contact::new(boundary, side)).collect();
    let is_proper =
        |&(k, image): &(usize, usize)| !is_tiny(&(&contacts[k].normal - &contacts[image].normal));
    images(&mirror(through, across), &contacts).iter().any(is_proper)
}

/// The same centre, with exact coordinates where a level or upright mirror proves them. `points` are
/// those that its disc touches.
pub(super) fn on_mirrors(boundary: &Boundary, center: &Vec2, points: &[Side]) -> Vec2 {
    let exact = |x: &Real, across: Vec2| {
        let fraction = x.apparent_fraction().filter(|_| !Real::are_light([x]));
        let is_mirror = |own: &Real| are_mirrored(boundary, points, &across.scaled(own), &across);
        fraction.filter(is_mirror).unwrap_or_else(|| x.clone())
    };
    let along = Vec2::new(Real::ONE, Real::ZERO);
    Vec2::new(exact(&center.x, along.clone()), exact(&center.y, along.left()))
}

/// Whether all contacts are as far from the centre as those that are marked as proved to be. For a
/// disc that was grown along a normal, `start` has the point and the tangent there.
pub(super) fn proves_ties(
    boundary: &Boundary,
    disc: &Disc,
    sides: Vec<(&Side, bool)>,
    start: Option<(&Vec2, &Vec2)>,
) -> bool {
    let contacts: Vec<Contact> =
        sides.iter().map(|(side, _)| Contact::new(boundary, side)).collect();
    let count = contacts.len();
    let proved: Vec<usize> = (0..count).filter(|&k| sides[k].1).collect();
    let mut equal = Groups::new(count);
    proved.iter().for_each(|&k| equal.unite(proved[0], k));
    let is_done = |equal: &mut Groups| (0..count).all(|k| equal.are_united(0, k));
    if let Some((point, tangent)) = start {
        let motion = mirror(point, tangent);
        images(&motion, &contacts).into_iter().for_each(|(k, image)| equal.unite(k, image));
    }
    let mut untried: Vec<(usize, usize)> =
        (0..count).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
    while !is_done(&mut equal) {
        let Some(next) = untried.iter().position(|&(i, j)| equal.are_united(i, j)) else {
            let center = fraction(&disc.center.x).zip(fraction(&disc.center.y));
            let points = || sides.iter().map(|(side, _)| *side);
            return start.is_none()
                && center.is_some_and(|(x, y)| {
                    disc_about(boundary, Vec2::new(x, y), points()).is_some()
                });
        };
        let (i, j) = untried.remove(next);
        let mirrors = mirrors(&disc.center, &contacts[i], &contacts[j]);
        let found =
            mirrors.map(|motion| images(&motion, &contacts)).find(|pairs| pairs.contains(&(i, j)));
        found.into_iter().flatten().for_each(|(k, image)| equal.unite(k, image));
    }
    true
}

/// The short fraction that a number seems to be.
fn fraction(x: &Real) -> Option<Real> {
    let simplest = simplest_within(&x.at(PRECISION).grown(-3 * PRECISION as i64 / 4))?;
    let is_short = simplest.denominator_ref().significant_bits() <= MAX_DENOMINATOR_BITS;
    is_short.then(|| Real::from(&simplest))
}

/// The mirror through a point, across a vector other than 0.
fn mirror(point: &Vec2, across: &Vec2) -> Motion {
    let doubled = across.scaled(&(Real::from(2) / across.length_squared()));
    let first = (&Vec2::new(Real::ONE, Real::ZERO) - &doubled.scaled(&across.x)).map(Real::folded);
    Motion::new([first.clone(), first.right()], doubled.scaled(&across.dot(point)), Real::ONE)
}

fn is_tiny(vector: &Vec2) -> bool {
    let square = vector.length_squared();
    square.ball().sign().is_none() && square.at(PRECISION).size_log2() < -(PRECISION as i64)
}

/// Mirrors through about `center` that may swap two contacts: the rational one that their normals
/// suggest, and those that swap the ends of their pieces.
fn mirrors<'a>(center: &'a Vec2, a: &'a Contact, b: &'a Contact) -> impl Iterator<Item = Motion> {
    let across = Some(&a.normal - &b.normal).filter(|across| !is_tiny(across));
    let column = |across| mirror(center, &across).vector(&Vec2::new(Real::ONE, Real::ZERO));
    let rational = across.and_then(|across| rational_mirror(center, &column(across)));
    let by_ends = (0..2).filter_map(|end| {
        let (from, to) = (&*a.piece.ends[end], &*b.piece.ends[1 - end]);
        let across = Some(to - from).filter(|across| !is_tiny(across))?;
        Some(mirror(&(from + to).map(Real::half), &across))
    });
    rational.into_iter().chain(by_ends.filter(|motion| is_tiny(&(&motion.point(center) - center))))
}

/// The mirror that about keeps `center`, and takes the first unit vector to about `column`.
fn rational_mirror(center: &Vec2, column: &Vec2) -> Option<Motion> {
    let first = Vec2::new(fraction(&column.x)?, fraction(&column.y)?);
    first.length_squared().compare(&Real::ONE).is_eq().then_some(())?;
    let second = first.right();
    let shift = center - &(&first.scaled(&center.x) + &second.scaled(&center.y));
    Some(Motion::new(
        [first, second],
        Vec2::new(fraction(&shift.x)?, fraction(&shift.y)?),
        Real::ONE,
    ))
}

/// The pairs of contacts of which a motion takes the first to the second.
fn images(motion: &Motion, contacts: &[Contact]) -> Vec<(usize, usize)> {
    let image = |(k, contact): (usize, &Contact)| {
        Some((k, k + contacts[k..].iter().position(|other| takes(motion, contact, other))?))
    };
    contacts.iter().enumerate().filter_map(image).collect()
}

fn vanishes(x: &Real) -> bool {
    x.try_sign() == Some(Ordering::Equal)
}

fn are_equal(a: &Vec2, b: &Vec2) -> bool {
    vanishes(&(&a.x - &b.x)) && vanishes(&(&a.y - &b.y))
}

/// Whether a mirror takes one contact to another.
fn takes(motion: &Motion, from: &Contact, to: &Contact) -> bool {
    if !is_tiny(&(&motion.vector(&from.normal) - &to.normal)) {
        return false;
    }
    // A corner may have no exact form, but it is the only crossing of its legs far and wide.
    if let (Some(own), Some(others)) = (from.legs, to.legs) {
        let is_near = is_tiny(&(&motion.point(&from.piece.ends[0]) - &to.piece.ends[0]));
        let is_given = [from, to].iter().all(|own| Real::are_light([&own.piece.ends[0].x]));
        if !is_given && is_near && (0..2).all(|k| takes_carrier(motion, own[k], others[1 - k])) {
            return true;
        }
    }
    takes_carrier(motion, &from.piece.carrier, &to.piece.carrier)
}

fn takes_carrier(motion: &Motion, from: &Carrier, to: &Carrier) -> bool {
    match (from, to) {
        (Carrier::Line(a), Carrier::Line(b)) => {
            vanishes(&motion.vector(&a.direction).cross(&b.direction))
                && vanishes(&(&motion.point(&a.origin) - &b.origin).cross(&b.direction))
        }
        (Carrier::Circle(a), Carrier::Circle(b)) => {
            vanishes(&(&a.radius - &b.radius)) && are_equal(&motion.point(&a.center), &b.center)
        }
        (Carrier::Curve(a, offset), Carrier::Curve(_, other_offset)) => {
            let equation = || to.equation_along(&motion.homogeneous(&a.form));
            vanishes(&(offset - other_offset)) && equation().coefficients().iter().all(vanishes)
        }
        _ => false,
    }
}
