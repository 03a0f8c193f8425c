//! Maximal discs, with all that they touch.

use super::sites::{Boundary, Side};
use crate::disc::Disc;
use crate::number::{Number, Real, Ties, Vec2};
use crate::piece::{Cone, sort_by_direction};
use std::cmp::Ordering;

/// A maximal disc that is a vertex of the skeleton.
pub(crate) struct Node {
    pub disc: Disc,
    /// The connected parts of the boundary on its rim, counterclockwise. Each lists its sides in the
    /// boundary's order; all are points, but for arcs of the disc's own circle.
    pub contacts: Vec<Vec<Side>>,
    /// Whether its rim is a whole contour.
    is_alone: bool,
}

impl Node {
    /// The disc of radius 0 in the convex corner where a site starts.
    pub fn in_corner(boundary: &Boundary, site: usize) -> Self {
        let disc = Disc { center: Vec2::clone(&boundary.piece(site).ends[0]), radius: Real::ZERO };
        Self { disc, contacts: vec![boundary.sides_at(site).into()], is_alone: false }
    }

    /// A disc with the sides that it touches, in any order. A joint may be given from either side, and
    /// more than once.
    pub fn new(boundary: &Boundary, disc: Disc, mut touched: Vec<Side>) -> Self {
        let joints: Vec<usize> = touched.iter().flat_map(|side| boundary.joints(side)).collect();
        touched.extend(joints.into_iter().flat_map(|joint| boundary.sides_at(joint)));
        // An arc comes before the points within it.
        touched.sort_by_key(|side| (side.site, side.range[0].is(&side.range[1])));
        let mut sides: Vec<Side> = Vec::new();
        for side in touched {
            let mut on_site = sides.iter().rev().take_while(|known| known.site == side.site);
            if !on_site.any(|known| known.ends_at(&side.range[0])) {
                sides.push(side);
            }
        }
        let starts_at = |side: &Side, joint: usize| {
            side.site == joint && boundary.joints(side).next() == Some(joint)
        };
        let following = |side: &Side| {
            let next = boundary.sites[side.site].next;
            let first = sides.partition_point(|other| other.site < next);
            let goes_on = boundary.joints(side).any(|joint| joint == next);
            sides[first..].iter().take(2).find(|other| goes_on && starts_at(other, next))
        };
        let contact = |first| std::iter::successors(Some(first), |side: &&Side| following(side));
        let firsts = sides.iter().filter(|side| !starts_at(side, side.site));
        let mut contacts: Vec<Vec<Side>> =
            firsts.map(|first| contact(first).cloned().collect()).collect();
        if contacts.is_empty() {
            return Self { disc, contacts: vec![sides], is_alone: true };
        } else if contacts.len() > 2 {
            contacts = counterclockwise(boundary, contacts);
        }
        Self { disc, contacts, is_alone: false }
    }

    /// Gives the disc an exact form, if its centre is a pair of short fractions.
    pub(super) fn recognise_fractions(&mut self, boundary: &Boundary) {
        let Vec2 { x, y } = &self.disc.center;
        if (x.has_unknown() || y.has_unknown())
            && let Some((x, y)) = x.apparent_fraction().zip(y.apparent_fraction())
            && let Some(disc) = disc_about(boundary, Vec2::new(x, y), self.sides())
        {
            self.disc = disc;
        }
    }

    /// The number of edges that meet in it.
    pub fn degree(&self) -> usize {
        if self.is_alone { 0 } else { self.contacts.len() }
    }

    pub fn sides(&self) -> impl Iterator<Item = &Side> {
        self.contacts.iter().flatten()
    }
}

/// The disc about an exact centre that touches the boundary in some points, which may have no exact form.
/// There is one if they are the feet of that centre, and those are proved to be equally far.
pub(super) fn disc_about<'a>(
    boundary: &Boundary,
    center: Vec2,
    points: impl Iterator<Item = &'a Side>,
) -> Option<Disc> {
    let square = |side: &Side| {
        let piece = boundary.piece(side.site);
        let is_same = |t: &Real| Ties::Merged.compare(t, &side.range[0]).is_eq();
        let foot = piece.feet(&center, &piece.range, Ties::Merged).into_iter().find(is_same)?;
        Some((&piece.carrier.point(&foot) - &center).length_squared().recognised())
    };
    let squares: Vec<Real> = points.map(square).collect::<Option<_>>()?;
    let is_tied = squares.iter().all(|own| (own - &squares[0]).try_sign() == Some(Ordering::Equal));
    is_tied.then(|| Disc { center, radius: squares[0].square_root().folded() })
}

fn counterclockwise(boundary: &Boundary, contacts: Vec<Vec<Side>>) -> Vec<Vec<Side>> {
    let with_direction = |contact: Vec<Side>| {
        let tangent = boundary.piece(contact[0].site).tangent_at(&contact[0].range[0]);
        (Cone::of_exact(&tangent), (tangent, contact))
    };
    let mut sorted: Vec<_> = contacts.into_iter().map(with_direction).collect();
    sort_by_direction(&mut sorted, |a, b| b.0.cross(&a.0).sign());
    sorted.into_iter().map(|(_, (_, contact))| contact).collect()
}
