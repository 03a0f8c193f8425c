//! One cell, exactly, by a sweep along the depth.
//!
//! # Idea
//!
//! At the depth `t`, the squared distance from `p = (u, v)` to a half-line is `|p - s|² + h(t)`,
//! where `s` is the place of its line and `h(t) = max(tip - t, 0)²`. So a section of the diagram is
//! a power diagram, and a section of a cell a convex polygon whose sides shift but never turn. The
//! bisectors and trisectors are those of section 4.1.2 of Adamou's thesis (2013). The sweep is not
//! in the thesis: it replaces the threshold at which algorithm 7 stops.
//!
//! The polygon is kept as a kinetic data structure (Basch, Guibas and Hershberger, "Data structures
//! for mobile data", 1997). Each corner has a certificate, which fails when another side reaches
//! the corner. At the earliest failure the polygon is clipped afresh, by the sides that have no
//! valid certificate left and those that arrived. While the section is empty, three sides prove it
//! so, and only they are followed.
//!
//! # Terms
//!
//! | Term | Meaning |
//! | --- | --- |
//! | owner | the site whose cell is swept |
//! | [side](Side) | the half-plane that another site, or a wall of the box, leaves to the owner |
//! | fences | four sides far outside the box, with which clipping starts |
//! | [slab](DepthSlab) | the depths between two tips, where each side's offset is one quadratic |
//! | [event](EventDepth) | an end of the box, a tip, or a depth where three sides pass through one point |
//! | [certificate](Certificate) | the claim that no side reaches a corner before some event |
//! | [path](CornerPath) | the curve of a corner for as long as its certificate holds |
//!
//! # Invariants
//!
//! - The polygon is the section *just after* the present event. So events that coincide, and sides
//!   that tie over a range of depths, need no code of their own.
//! - Every decision is the sign of the determinant of three sides, the order of two of its roots,
//!   or the turn between two normals. It is tried on balls, and made exactly if they leave a doubt.
//! - The sides are the walls and the owner's [contacts](crate::dual). One of them is skipped only
//!   if it provably does not matter; see [`Sweep::enclose`].
//!
//! # Cost
//!
//! A new corner is tested against all `k` contacts of the cell, mostly by one comparison each, and
//! an event scans the polygon. So a cell with `e` paths costs O(`e k`) operations on balls. For
//! random sites `k` is about 12. Cells share nothing, and are swept in parallel.

mod circle;
mod clip;
mod event;
mod path;
mod side;
mod triple;

pub(crate) use event::{Cause, EventDepth, SlabPiece};
pub(crate) use path::{Corner, CornerPath, in_cyclic_order};
pub(crate) use side::{DepthSlab, LAST_SLAB, Line, Side, crossing};
pub(crate) use triple::Triple;

use crate::dual::Contacts;
use crate::numbers::{Ball, dot};
use crate::problem::{FENCES, Problem, SiteOrWall};
use clip::{Clipper, Section};
use equidist_arith::budget;

/// The claim that two sides form a corner of the section, and that the same sides tie there,
/// `until` an event.
struct Certificate {
    sides: [usize; 2],
    until: EventDepth,
    /// The sides that reach it or leave it then.
    arrivals: Vec<usize>,
}

/// Where a corner can be from now until some depth.
struct CornerEnclosure {
    until: Ball,
    positions: [Ball; 2],
    /// A site whose line has a greater squared distance from the own is farther from the corner.
    limit: Ball,
}

struct Sweep<'a> {
    problem: &'a Problem,
    owner: SiteOrWall,
    /// The fences, the contacts from the nearest on, and the walls.
    sides: Vec<Side<Ball>>,
    now: EventDepth,
    paths: Vec<CornerPath>,
}

/// The paths of a site's cell, in the order of their starts. None, if it has no volume.
pub(crate) fn sweep(problem: &Problem, contacts: &Contacts, owner: SiteOrWall) -> Vec<CornerPath> {
    if !contacts.may_have_cell(owner) {
        return Vec::new();
    }
    let side = |id| Side::<Ball>::new(problem, owner, id);
    let mut sides: Vec<_> =
        problem.wall_ids().skip(problem.walls.len() - FENCES).map(side).collect();
    sides.extend(contacts.of(owner).iter().map(|contact| side(contact.site)));
    sides[FENCES..].sort_unstable_by(|a, b| a.constant.mid.total_cmp(&b.constant.mid));
    sides.extend(problem.wall_ids().rev().skip(FENCES).map(side));

    let mut sweep = Sweep { problem, owner, sides, now: problem.start(), paths: Vec::new() };
    while let Some(polygon) = sweep.next_appearance() {
        sweep.follow(polygon);
    }
    sweep.paths
}

impl Sweep<'_> {
    fn clipper(&self) -> Clipper<'_> {
        budget::checkpoint();
        Clipper { problem: self.problem, owner: self.owner, sides: &self.sides, now: &self.now }
    }

    fn triple(&self, sides: [usize; 3]) -> Triple<'_> {
        Triple::new(self.problem, self.owner, sides.map(|index| &self.sides[index]))
    }

    fn corner(&self, sides: [usize; 2]) -> Corner {
        Corner { owner: self.owner, ids: sides.map(|index| self.sides[index].id) }
    }

    /// Moves on to where the section next has an area, and gives it.
    fn next_appearance(&mut self) -> Option<Vec<usize>> {
        let end = self.problem.end();
        while self.problem.compare(&self.now, &end).is_lt() {
            match self.clipper().section(None, FENCES..self.sides.len()) {
                Err(obstacle) => self.now = self.triple(obstacle).next_change(&self.now, &end)?,
                Ok(polygon) => return Some(polygon),
            }
        }
        None
    }

    /// Follows a section until it vanishes or the box ends.
    fn follow(&mut self, mut polygon: Vec<usize>) {
        let problem = self.problem;
        // For each side, the certificate of the corner at its end.
        let mut certificates: Vec<Option<Certificate>> = self.sides.iter().map(|_| None).collect();
        loop {
            let mut next = problem.end();
            for k in 0..polygon.len() {
                let certificate = certificates[polygon[k]].get_or_insert_with(|| {
                    let around = [polygon.len() - 1, 0, 1, 2]
                        .map(|step| polygon[(k + step) % polygon.len()]);
                    let certificate = self.certify(around);
                    let corner = self.corner(certificate.sides);
                    self.paths.push(CornerPath { corner, from: self.now, to: certificate.until });
                    certificate
                });
                if problem.compare(&certificate.until, &next).is_lt() {
                    next = certificate.until;
                }
            }
            self.now = next;
            if next.cause == Cause::End {
                return;
            }
            match self.renew(&polygon, &mut certificates) {
                Ok(section) => polygon = section,
                Err(_) => return,
            }
        }
    }

    /// Ends the certificates that are due now, and gives the section that follows.
    fn renew(&self, polygon: &[usize], certificates: &mut [Option<Certificate>]) -> Section {
        let is_due = |certificate: &mut Certificate| {
            self.problem.compare(&certificate.until, &self.now).is_eq()
        };
        let mut cutting = Vec::new();
        for &side in polygon {
            cutting.extend(
                certificates[side]
                    .take_if(is_due)
                    .iter()
                    .flat_map(|certificate| &certificate.arrivals),
            );
        }
        // A side keeps a length while the certificate of either of its ends goes on.
        let mut sure = Vec::with_capacity(polygon.len());
        for (&side, &before) in polygon.iter().zip(polygon.last().into_iter().chain(polygon)) {
            let goes_on = certificates[before].is_some() || certificates[side].is_some();
            let list = if goes_on { &mut sure } else { &mut cutting };
            list.push(side);
        }
        cutting.sort_unstable();
        cutting.dedup();
        cutting.retain(|side| !sure.contains(side));
        let clipper = self.clipper();
        if clipper.surrounds(&sure) {
            clipper.section(Some(&sure), cutting)
        } else {
            clipper.section(None, sure.into_iter().chain(cutting))
        }
    }

    /// The certificate of the corner of `a` and `b`, whose other neighbours are `before` and
    /// `after`.
    fn certify(&self, [before, a, b, after]: [usize; 4]) -> Certificate {
        let mut certificate =
            Certificate { sides: [a, b], until: self.problem.end(), arrivals: Vec::new() };
        let mut enclosure = self.enclose(&certificate);
        // The adjacent sides often come first, and a near horizon rules out most of the others.
        let adjacent = if before == after { &[before][..] } else { &[before, after] };
        let others =
            (FENCES..self.sides.len()).filter(|&k| k != before && k != a && k != b && k != after);
        adjacent.iter().copied().chain(others).for_each(|index| {
            if self.is_clear(&self.sides[index], &enclosure) {
                return;
            }
            if let Some(event) =
                self.triple([a, b, index]).next_change(&self.now, &certificate.until)
            {
                if self.problem.compare(&event, &certificate.until).is_lt() {
                    certificate.until = event;
                    certificate.arrivals.clear();
                    enclosure = self.enclose(&certificate);
                }
                certificate.arrivals.push(index);
            }
        });
        certificate
    }

    /// Encloses a corner for the rest of its certificate.
    ///
    /// Offsets are monotone in the depth, so their values at both ends enclose them, and the corner
    /// is linear in them.
    ///
    /// Proof of the limit: let the corner be at most `ρ` from the owner's line, and `h` be the
    /// owner's height now, which only falls. The corner's squared distance to the owner is at most
    /// `ρ² + h`. A site whose line is `d` from the owner's is at least `d - ρ` from the corner, and
    /// so farther than the owner if `d > ρ + √(ρ² + h)`. Since `(x + y)² ≤ 2x² + 2y²`, that follows
    /// from `d² > 4ρ² + 2h`. And `d²` is the constant of that site's side.
    fn enclose(&self, certificate: &Certificate) -> CornerEnclosure {
        let (problem, now, until) = (self.problem, self.now.depth, certificate.until.depth);
        let [a, b] = [&self.sides[certificate.sides[0]], &self.sides[certificate.sides[1]]];
        let [u, v] =
            crossing([a, b], [a.offsets_between(now, until), b.offsets_between(now, until)]);
        let across = u.square() * problem.weights[0].ball + v.square() * problem.weights[1].ball;
        let height = problem.distance_term(self.owner, 0, now);
        CornerEnclosure {
            until,
            positions: [u, v],
            limit: across * Ball::from(4) + height * Ball::from(2),
        }
    }

    /// Whether a side is sure not to reach a corner.
    #[inline]
    fn is_clear(&self, side: &Side<Ball>, enclosure: &CornerEnclosure) -> bool {
        let room = || {
            side.offsets_between(self.now.depth, enclosure.until)
                - dot(&side.normal, &enclosure.positions)
        };
        self.problem.is_site(side.id) && (side.constant - enclosure.limit).is_positive()
            || room().is_positive()
    }
}
