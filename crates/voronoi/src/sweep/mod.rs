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
//! - The sides are the walls and the owner's [contacts](crate::dual).
//! - A corner is tested only against the two sides next to it, and those that [face](Fan::facing)
//!   it. For if any other side passed through it, it would cut one of the corner's own two sides,
//!   unless that has shrunk to a point. And then a side next to the corner has reached it too.
//!
//! # Cost
//!
//! An event scans the polygon, and a new corner the sides that face it. So a cell with `k` contacts
//! and `e` paths costs at most O(`e k`) operations on balls. For random sites `k` is about 12.
//! Cells share nothing, and are swept in parallel.

mod circle;
mod clip;
mod event;
mod fan;
mod path;
mod side;
mod triple;

pub(crate) use event::{Cause, EventDepth, SlabPiece};
pub(crate) use path::{Corner, CornerPath, in_cyclic_order};
pub(crate) use side::{DepthSlab, LAST_SLAB, Line, Side, crossing};
pub(crate) use triple::Triple;

use crate::dual::Contacts;
use crate::problem::{FENCES, Problem, SiteOrWall};
use clip::{Clipper, Section};
use equidist_arith::budget;
use fan::Fan;

/// The claim that two sides form a corner of the section, and that the same sides tie there,
/// `until` an event.
struct Certificate {
    sides: [usize; 2],
    until: EventDepth,
    /// The sides that reach it or leave it then.
    arrivals: Vec<usize>,
    /// The sides before and after its two, against which it was last tested.
    adjacent: [usize; 2],
    /// The place of its path.
    path: usize,
}

struct Sweep<'a> {
    problem: &'a Problem,
    owner: SiteOrWall,
    fan: &'a Fan,
    now: EventDepth,
    paths: Vec<CornerPath>,
}

/// The paths of a site's cell, in the order of their starts. None, if it has no volume.
pub(crate) fn sweep(problem: &Problem, contacts: &Contacts, owner: SiteOrWall) -> Vec<CornerPath> {
    if !contacts.may_have_cell(owner) {
        return Vec::new();
    }
    let fan = &Fan::new(problem, contacts, owner);
    let mut sweep = Sweep { problem, owner, fan, now: problem.start(), paths: Vec::new() };
    while let Some(polygon) = sweep.next_appearance() {
        sweep.follow(polygon);
    }
    sweep.paths
}

impl Sweep<'_> {
    fn clipper(&self) -> Clipper<'_> {
        budget::checkpoint();
        Clipper { problem: self.problem, owner: self.owner, sides: &self.fan.sides, now: &self.now }
    }

    fn triple(&self, sides: [usize; 3]) -> Triple<'_> {
        Triple::new(self.problem, self.owner, sides.map(|index| &self.fan.sides[index]))
    }

    fn corner(&self, sides: [usize; 2]) -> Corner {
        Corner { owner: self.owner, ids: sides.map(|index| self.fan.sides[index].id) }
    }

    /// Moves on to where the section next has an area, and gives it.
    fn next_appearance(&mut self) -> Option<Vec<usize>> {
        let end = self.problem.end();
        while self.problem.compare(&self.now, &end).is_lt() {
            match self.clipper().section(None, FENCES..self.fan.sides.len()) {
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
        let mut certificates: Vec<Option<Certificate>> =
            self.fan.sides.iter().map(|_| None).collect();
        loop {
            let mut next = problem.end();
            for k in 0..polygon.len() {
                let [before, a, b, after] =
                    [polygon.len() - 1, 0, 1, 2].map(|step| polygon[(k + step) % polygon.len()]);
                let certificate =
                    certificates[a].get_or_insert_with(|| self.certify([a, b], [before, after]));
                for (end, side) in [before, after].into_iter().enumerate() {
                    if std::mem::replace(&mut certificate.adjacent[end], side) != side {
                        self.test(certificate, side);
                    }
                }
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

    /// Begins the path of a new corner, and gives its certificate.
    fn certify(&mut self, sides: [usize; 2], adjacent: [usize; 2]) -> Certificate {
        let (until, path) = (self.problem.end(), self.paths.len());
        self.paths.push(CornerPath { corner: self.corner(sides), from: self.now, to: until });
        let mut certificate = Certificate { sides, until, arrivals: Vec::new(), adjacent, path };
        // The adjacent sides often come first, and a near horizon soon rules out the others.
        for side in adjacent.into_iter().chain(self.fan.facing(sides)) {
            self.test(&mut certificate, side);
        }
        certificate
    }

    /// Ends a certificate and its path sooner, if a side reaches or leaves the corner meanwhile.
    fn test(&mut self, certificate: &mut Certificate, side: usize) {
        let [a, b] = certificate.sides;
        let Some(event) = self.triple([a, b, side]).next_change(&self.now, &certificate.until)
        else {
            return;
        };
        if self.problem.compare(&event, &certificate.until).is_lt() {
            certificate.until = self.problem.narrowed(event);
            certificate.arrivals.clear();
            self.paths[certificate.path].to = certificate.until;
        }
        certificate.arrivals.push(side);
    }
}
