//! The edges of a skeleton: each between two sides.
//!
//! Let the two sides have the angles `R` and `L`, both taken along the edge. Then the edge has the
//! angle `(R + L) / 2`, and its radius grows by `sin((L - R) / 2)` for each unit of length. So the cones
//! of the sides bound how far it strays from a chord, and tell where its radius is monotone.

use super::faces::FaceEdge;
use super::shot::Origin;
use super::sites::{Boundary, Side};
use super::{Node, inconsistent};
use crate::disc::{Disc, constant_radius};
use crate::number::{Ball, Enclosure, Real, Ties, simplest_within};
use crate::piece::{Carrier, Cone};

/// An edge between two nodes.
pub(crate) struct Link {
    pub nodes: [usize; 2],
    /// The site on its right, which runs along it, and the one on its left, which runs back.
    pub sites: [usize; 2],
    pub stops: [Stop; 2],
}

/// A maximal disc on a link.
#[derive(Clone)]
pub(crate) struct Stop {
    pub disc: Disc,
    /// The parameters on the two sites.
    pub feet: [Real; 2],
    /// The node that it is, if any.
    pub node: Option<usize>,
}

/// What is certain of a link between two of its discs.
pub(super) struct Course {
    /// The directions of the sides, along the link.
    pub cones: [Cone; 2],
    /// Neither the centre nor the radius is further than this from their steady change.
    pub deviation: f64,
}

impl Link {
    pub(super) fn new([right, left]: [FaceEdge; 2], nodes: &[Node]) -> Self {
        let stop = |k: usize| Stop {
            disc: nodes[right.nodes[k]].disc.clone(),
            feet: [right.side.range[k].clone(), left.side.range[1 - k].clone()],
            node: Some(right.nodes[k]),
        };
        Self {
            nodes: right.nodes,
            sites: [right.side.site, left.side.site],
            stops: [stop(0), stop(1)],
        }
    }

    pub fn carriers<'a>(&self, boundary: &'a Boundary) -> [&'a Carrier; 2] {
        self.sites.map(|site| &*boundary.piece(site).carrier)
    }

    /// What it touches between two of its discs.
    pub fn sides(&self, [from, to]: [&Stop; 2]) -> [Side; 2] {
        [
            Side { site: self.sites[0], range: [from.feet[0].clone(), to.feet[0].clone()] },
            Side { site: self.sites[1], range: [to.feet[1].clone(), from.feet[1].clone()] },
        ]
    }

    /// The two points that one of its discs touches.
    pub(super) fn contacts(&self, stop: &Stop) -> [Side; 2] {
        [0, 1].map(|k| Side::point(self.sites[k], &stop.feet[k]))
    }

    /// `feet` are those of two discs, whose centres are at most `length` apart.
    pub(super) fn course_by(
        &self,
        boundary: &Boundary,
        feet: [[Ball; 2]; 2],
        length: f64,
    ) -> Course {
        let carriers = self.carriers(boundary);
        let [right, left] = [0, 1].map(|k| carriers[k].cone([feet[0][k], feet[1][k]]));
        let turn = (right.half + left.half) / 2.0;
        let deviation =
            if turn < 1.0 { length * turn / (2.0 - turn * turn) } else { f64::INFINITY };
        Course { cones: [right, left.opposite()], deviation }
    }

    pub(super) fn course(&self, boundary: &Boundary, stops: [&Stop; 2]) -> Course {
        let [from, to] =
            stops.map(|stop| stop.disc.center.sharpened(boundary.bounds.size()).balls());
        let chord = &to - &from;
        let feet = stops.map(|stop| stop.feet.each_ref().map(|t| t.tightened_to(1e-9).ball()));
        self.course_by(boundary, feet, chord.middle().length() + chord.error())
    }

    /// The disc between two that touches the right side (0) or the left (1) at a parameter.
    pub(super) fn stop_at(
        &self,
        boundary: &Boundary,
        stops: [&Stop; 2],
        side: usize,
        t: &Real,
    ) -> Stop {
        let opposite = &self.sides(stops)[1 - side..2 - side];
        let (disc, mut found) = Origin::within(boundary, self.sites[side], t).disc_among(opposite);
        let Some((_, foot)) = found.pop() else { inconsistent(boundary, self.sites[side]) };
        Stop {
            disc,
            feet: if side == 0 { [t.clone(), foot] } else { [foot, t.clone()] },
            node: None,
        }
    }

    /// A disc near the middle between two, by the side that turns more.
    pub(super) fn stop_between(
        &self,
        boundary: &Boundary,
        stops: [&Stop; 2],
        course: &Course,
    ) -> Stop {
        let side = usize::from(course.cones[1].half > course.cones[0].half);
        let [from, to] = &self.sides(stops)[side].range;
        self.stop_at(boundary, stops, side, &from.between(to))
    }

    /// The disc between two whose parameter on one side is the simplest fraction well within it.
    pub(super) fn stop_at_fraction(
        &self,
        boundary: &Boundary,
        stops: [&Stop; 2],
        side: usize,
    ) -> Option<Stop> {
        let [from, to] = self.sides(stops)[side].range.each_ref().map(Real::ball);
        let t = Real::from(&simplest_within(&from.towards(&to, 0.1).hull(from.towards(&to, 0.9)))?);
        ((t.ball() - from).is_positive() && (to - t.ball()).is_positive())
            .then(|| self.stop_at(boundary, stops, side, &t))
    }

    /// The radius, if it is the same all along.
    pub(super) fn constant_radius(&self, boundary: &Boundary) -> Option<Real> {
        match self.carriers(boundary) {
            [Carrier::Curve(a, offset), Carrier::Curve(b, other)]
                if a.runs_with(b) == Some(false) =>
            {
                let is_across =
                    |stop: &Stop| Ties::Merged.sign(&(&stop.feet[0] + &stop.feet[1])).is_eq();
                self.stops.iter().all(is_across).then(|| -(offset + other).half())
            }
            [a, b] => constant_radius(a, b),
        }
    }
}
