//! The skeleton of what surrounds some edges and points, up to a fence far away.

use super::{Boundary, Contour, Skeleton};
use crate::number::{Real, Vec2};
use crate::overlay::Graph;
use crate::piece::{Bounds, Piece, Vertex};
use std::sync::Arc;

/// The fence is this many times further away on each side than it must be. The factors differ, so
/// that it adds no tie of its own.
const STRETCHES: [f64; 4] = [1.0313, 1.1094, 1.2031, 1.1641];

/// What a skeleton is to surround. A site's source is a half of one of the edges, then one of the
/// fence, and then twice the number of a point.
pub(crate) struct Obstacles<'a> {
    pub edges: &'a [Piece],
    pub points: &'a [Vertex],
    /// Whether only the right sides of the edges count, as for the outside of a region.
    pub is_one_sided: bool,
}

/// What a site of such a skeleton comes from.
pub(crate) enum Obstacle {
    Edge(usize),
    Fence,
    Point(usize),
}

impl Obstacles<'_> {
    pub fn behind(&self, source: usize) -> Obstacle {
        match (source / 2).checked_sub(self.edges.len()) {
            None => Obstacle::Edge(source / 2),
            Some(0..4) => Obstacle::Fence,
            Some(later) => Obstacle::Point(later - 4),
        }
    }

    /// The skeleton within a fence that is more than `margin` beyond `bounds`. A reflex corner between
    /// two edges that are `rivals` is shared between them.
    pub fn skeleton(
        &self,
        bounds: &Bounds,
        margin: f64,
        rivals: impl Fn(usize, usize) -> bool,
    ) -> Skeleton {
        // Coordinates of few digits keep the arithmetic exact in doubles.
        let grid = (margin.log2().floor() - 8.0).exp2();
        let [left, below, right, above] = [-bounds.lo.x, -bounds.lo.y, bounds.hi.x, bounds.hi.y];
        let beyond =
            |side: f64, k: usize| Real::from(((side + STRETCHES[k] * margin) / grid).ceil() * grid);
        let (xs, ys) =
            ([-beyond(left, 0), beyond(right, 2)], [-beyond(below, 1), beyond(above, 3)]);
        let corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
            .map(|(i, j)| Arc::new(Vec2::new(xs[i].clone(), ys[j].clone())));
        let fence =
            [0, 1, 2, 3].map(|k| Piece::segment(corners[k].clone(), corners[(k + 1) % 4].clone()));
        let graph = Graph::new(self.edges.iter().chain(&fence).collect());
        let is_wanted = |face: &&Vec<usize>| match self.behind(face[0]) {
            Obstacle::Edge(_) => !self.is_one_sided || face[0] % 2 == 1,
            _ => face[0].is_multiple_of(2),
        };
        let faces = graph.faces();
        let of_face =
            |face: &Vec<usize>| Contour::of_face(&graph, face, |a, b| rivals(a / 2, b / 2));
        let of_point = |(k, point)| Contour::of_point(point, 2 * (self.edges.len() + 4 + k));
        let contours = faces.iter().filter(is_wanted).map(of_face);
        Skeleton::new(Boundary::new(
            contours.chain(self.points.iter().enumerate().map(of_point)).collect(),
        ))
    }
}
