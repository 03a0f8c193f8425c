//! The dynamic-colour method of Adamou's thesis, section 2.3, on a quadtree.
//!
//! The difference of two distances changes at most twice as fast as the point moves. So a cell can
//! be dropped when the difference at its centre exceeds its diagonal, and nothing is missed.

use super::distance::FastDistance;
use super::input::require_eps;
use equidist_arith::budget;
use equidist_scalar::{Error, Result, guarded};
use equidist_shapes::Shape;
use std::ops::RangeInclusive;

/// A scan is refused when it has more cells than this.
const MAX_CELLS: usize = 2_000_000;
/// So many cells are one task for a thread.
const CHUNK: usize = 512;
/// Feet that differ by this part of `eps` count as one.
const TIE: f64 = 1e-9;

/// Points near the true bisector of two shapes, found from distances alone.
#[derive(Clone, Debug)]
pub struct Scan {
    distances: [FastDistance; 2],
    corner: [f64; 2],
    size: [f64; 2],
    points: Vec<[f64; 2]>,
}

/// Scans a box for points whose least distances to `a` and `b` differ by at most `eps`.
///
/// Every point of the true bisector in the box is within `eps / 2` of one of them.
///
/// ```
/// # use equidist::prelude::*;
/// let found = equidist::scan(Point::xy(0, 0), Point::xy(2, 0), [0.0..=3.0, 0.0..=1.0], 0.01)?;
/// assert!(found.points().len() > 100);
/// assert!(found.points().iter().all(|[x, _]| (x - 1.0).abs() < 0.01));
/// # Ok::<(), equidist::Error>(())
/// ```
///
/// # Errors
///
/// Fails for symbols, shapes in space, an empty range, and an `eps` so small that rounding would
/// decide or that there would be millions of points.
pub fn scan(
    a: impl Into<Shape>,
    b: impl Into<Shape>,
    ranges: [RangeInclusive<f64>; 2],
    eps: f64,
) -> Result<Scan> {
    scan_with([&a.into(), &b.into()], ranges, eps, Ties::Kept)
}

/// What becomes of a region that is nearest to a common point of the shapes, and so all bisector.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ties {
    Kept,
    /// Only its rim is scanned, which takes far fewer cells.
    Hollow,
}

pub(crate) fn scan_with(
    [a, b]: [&Shape; 2],
    ranges: [RangeInclusive<f64>; 2],
    eps: f64,
    ties: Ties,
) -> Result<Scan> {
    guarded(|| {
        let (corner, size) =
            (ranges.clone().map(|r| *r.start()), ranges.map(|r| r.end() - r.start()));
        if !size.iter().all(|side| side.is_normal() && *side > 0.0) {
            return Err(Error::Invalid(
                "each range of the box must be finite, and run from low to high".into(),
            ));
        }
        let reach = (0..2).map(|i| corner[i].abs() + size[i]).fold(0.0, f64::max);
        require_eps(eps, reach)?;
        let distances = [FastDistance::new(a)?, FastDistance::new(b)?];
        let mut scan = Scan {
            distances,
            corner,
            size,
            points: vec![[0, 1].map(|i| corner[i] + size[i] / 2.0)],
        };
        let mut cell = size;
        loop {
            let diagonal = cell[0].hypot(cell[1]);
            let may_drop_ties = ties == Ties::Hollow && cell[0].min(cell[1]) > eps;
            let is_kept = |&centre: &[f64; 2]| {
                let gap = scan.difference(centre).abs();
                gap <= diagonal
                    && !(may_drop_ties
                        && gap < TIE * eps
                        && scan.is_all_tied(centre, cell, TIE * eps))
            };
            let near = |chunk: &&[[f64; 2]]| -> Vec<[f64; 2]> {
                budget::checkpoint();
                chunk.iter().copied().filter(is_kept).collect()
            };
            scan.points =
                budget::par_map(&scan.points.chunks(CHUNK).collect::<Vec<_>>(), near).concat();
            budget::report("scan: cells", scan.points.len(), None);
            if diagonal <= eps {
                return Ok(scan);
            }
            if scan.points.len() > MAX_CELLS {
                return Err(Error::Unsupported(format!(
                    "the scan would be too large, with over {MAX_CELLS} points: raise eps \
                 or shrink the box"
                )));
            }
            let axis = usize::from(cell[1] > cell[0]);
            cell[axis] /= 2.0;
            let halves = |centre: &[f64; 2]| {
                [-0.5, 0.5].map(|side| {
                    [0, 1].map(|i| centre[i] + if i == axis { side * cell[i] } else { 0.0 })
                })
            };
            scan.points = scan.points.iter().flat_map(halves).collect();
        }
    })
}

impl Scan {
    /// The points that were found.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    /// The sides of the box.
    pub fn size(&self) -> [f64; 2] {
        self.size
    }

    /// The least distance to the first shape minus that to the second.
    pub fn difference(&self, point: [f64; 2]) -> f64 {
        self.distances[0].distance(point) - self.distances[1].distance(point)
    }

    /// Whether one point is the foot on both shapes throughout a cell. The places with a given foot
    /// form a convex set, so the corners tell.
    fn is_all_tied(&self, [x, y]: [f64; 2], cell: [f64; 2], tolerance: f64) -> bool {
        let foot = self.distances[0].nearest([x, y]);
        [[-0.5, -0.5], [-0.5, 0.5], [0.5, -0.5], [0.5, 0.5]].into_iter().all(|[i, j]| {
            let corner = [x + i * cell[0], y + j * cell[1]];
            let mut feet = self.distances.iter().map(|shape| shape.nearest(corner));
            feet.all(|own| (own[0] - foot[0]).hypot(own[1] - foot[1]) < tolerance)
        })
    }

    /// The points as CSV with the header `x,y`.
    pub fn to_csv(&self) -> String {
        let rows = self.points.iter().map(|[x, y]| format!("{x},{y}\n"));
        ["x,y\n".to_string()].into_iter().chain(rows).collect()
    }

    /// The thesis's picture of the box as red, green and blue, row by row from the top. The
    /// bisector is white.
    ///
    /// # Panics
    ///
    /// Outside a `Budget`, if the picture would not fit into memory.
    pub fn colors(&self, width: usize, height: usize) -> Vec<[u8; 3]> {
        budget::reserve(8.0 * width as f64 * height as f64, "the picture");
        let row = |&row: &usize| -> Vec<[u8; 3]> {
            budget::checkpoint();
            let y = self.corner[1] + self.size[1] * (1.0 - (row as f64 + 0.5) / height as f64);
            let pixel = |column: usize| {
                let x = self.corner[0] + self.size[0] * (column as f64 + 0.5) / width as f64;
                let [a, b] = self.distances.each_ref().map(|shape| shape.distance([x, y]));
                [a / b - 1.0, a - b, b / a - 1.0]
                    .map(|gap| (255.0 * (-gap.abs()).exp()).round() as u8)
            };
            (0..width).map(pixel).collect()
        };
        budget::par_map(&Vec::from_iter(0..height), row).concat()
    }
}
