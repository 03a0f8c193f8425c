//! Proofs by symmetry that curves touch one disc.
//!
//! A branch point of three cubics has a degree in the hundreds, so no algebra shows that a fourth
//! touches its disc. But in drawings that happens only by symmetry. The motion that takes one contact
//! to another is guessed from long intervals, and then proved to take carriers to carriers. If a mirror
//! swaps two contacts that are equally far, the centre lies on it, and so all pairs that it swaps are
//! equally far. If turns about one point take three such contacts to each other, that is the centre.

use super::sites::{Boundary, Side};
use crate::disc::Disc;
use crate::groups::Groups;
use crate::number::{Ball, Enclosure, Number, Real, Vec2, simplest_within};
use crate::piece::{Carrier, Motion};
use equidist_arith::traits::*;
use std::cmp::Ordering;

const PRECISION: u64 = 512;
/// An entry of a motion is taken for a fraction if one this short is very near.
const MAX_DENOMINATOR_BITS: u64 = 160;

struct Contact<'a> {
    carrier: &'a Carrier,
    normal: Vec2,
}

/// Whether all contacts are as far from the centre as those that are marked as proved to be. For a
/// disc that was grown along a normal, `start` has the point and the tangent there.
pub(super) fn proves_ties(
    boundary: &Boundary,
    disc: &Disc,
    sides: Vec<(&Side, bool)>,
    start: Option<(&Vec2, &Vec2)>,
) -> bool {
    let contact = |(side, _): &(&Side, bool)| {
        let carrier = &*boundary.piece(side.site).carrier;
        Contact { carrier, normal: carrier.normal(&side.range[0]) }
    };
    let contacts: Vec<Contact> = sides.iter().map(contact).collect();
    let count = contacts.len();
    let proved: Vec<usize> = (0..count).filter(|&k| sides[k].1).collect();
    let mut equal = Groups::new(count);
    proved.iter().for_each(|&k| equal.unite(proved[0], k));
    let is_done = |equal: &mut Groups| (0..count).all(|k| equal.are_united(0, k));
    if let Some((point, tangent)) = start
        && let Some(motion) = mirror(&disc.center, tangent)
        && are_equal(&motion.point(point), point)
        && are_equal(&motion.vector(tangent), &-tangent)
    {
        images(&motion, &contacts).into_iter().for_each(|(k, image)| equal.unite(k, image));
    }
    let mut untried: Vec<(usize, usize)> =
        (0..count).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
    while !is_done(&mut equal) {
        let Some(next) = untried.iter().position(|&(i, j)| equal.are_united(i, j)) else {
            return start.is_none() && are_turned(disc, &contacts, &proved);
        };
        let (i, j) = untried.remove(next);
        let motion = mirror(&disc.center, &(&contacts[i].normal - &contacts[j].normal));
        let pairs = motion.map_or(Vec::new(), |motion| images(&motion, &contacts));
        if pairs.contains(&(i, j)) {
            pairs.into_iter().for_each(|(k, image)| equal.unite(k, image));
        }
    }
    true
}

/// Whether turns about one point take the first proved contact to each other one.
fn are_turned(disc: &Disc, contacts: &[Contact], proved: &[usize]) -> bool {
    let Some(center) = fraction(&disc.center.x).zip(fraction(&disc.center.y)) else { return false };
    let (center, first) = (Vec2::new(center.0, center.1), &contacts[proved[0]]);
    let is_image = |other: &Contact| {
        let column = Vec2::new(first.normal.dot(&other.normal), first.normal.cross(&other.normal));
        isometry(&center, &column, false).is_some_and(|motion| {
            are_equal(&motion.point(&center), &center) && takes(&motion, first, other)
        })
    };
    proved.len() > 2 && contacts.iter().all(is_image)
}

/// The short fraction that a number seems to be.
fn fraction(x: &Real) -> Option<Real> {
    let simplest = simplest_within(&x.at(PRECISION).grown(-3 * PRECISION as i64 / 4))?;
    let is_short = simplest.denominator_ref().significant_bits() <= MAX_DENOMINATOR_BITS;
    is_short.then(|| Real::from(&simplest))
}

/// The mirror through about `center`, across about `across`, if it seems to be rational.
fn mirror(center: &Vec2, across: &Vec2) -> Option<Motion> {
    let square = across.length_squared();
    square.at(PRECISION).is_surely_positive().then_some(())?;
    let twice = (&across.x + &across.x) / square;
    isometry(center, &Vec2::new(Real::ONE - &twice * &across.x, -(twice * &across.y)), true)
}

/// The motion that about keeps `center`, and takes the first unit vector to about `column`.
fn isometry(center: &Vec2, column: &Vec2, is_mirror: bool) -> Option<Motion> {
    let first = Vec2::new(fraction(&column.x)?, fraction(&column.y)?);
    first.length_squared().compare(&Real::ONE).is_eq().then_some(())?;
    let second = if is_mirror { first.right() } else { first.left() };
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

fn takes(motion: &Motion, from: &Contact, to: &Contact) -> bool {
    let gap = (&motion.vector(&from.normal) - &to.normal).length_squared();
    if Ball::sign(gap.ball()).is_some() || gap.at(PRECISION).size_log2() > -(PRECISION as i64) {
        return false;
    }
    match (from.carrier, to.carrier) {
        (Carrier::Line(a), Carrier::Line(b)) => {
            vanishes(&motion.vector(&a.direction).cross(&b.direction))
                && vanishes(&(&motion.point(&a.origin) - &b.origin).cross(&b.direction))
        }
        (Carrier::Circle(a), Carrier::Circle(b)) => {
            vanishes(&(&a.radius - &b.radius)) && are_equal(&motion.point(&a.center), &b.center)
        }
        (Carrier::Curve(a, offset), Carrier::Curve(_, other_offset)) => {
            let equation = || to.carrier.equation_along(&motion.homogeneous(&a.form));
            vanishes(&(offset - other_offset)) && equation().coefficients().iter().all(vanishes)
        }
        _ => false,
    }
}
