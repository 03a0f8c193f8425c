//! The check of an offset.

use super::chords::{Chords, loops};
use super::{Scale, Spot, between, grid, refined};
use crate::number::decided;
use crate::piece::Bounds;
use crate::{Piece, Region};
use equidist_arith::budget;
use equidist_scalar::check::Check;
use equidist_scalar::{Error, Result, Scalar, guarded};
use std::f64::consts::TAU;

/// Around each joint of the source, points are tried in this many directions.
const DIRECTIONS: u32 = 16;

impl Region {
    /// Tests an offset against what it was made from; see [`Region::check_offset`].
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if it was not made as an offset.
    pub fn check(&self) -> Result<Check> {
        decided(|| match (self.origin(), self.spine()) {
            (Some((region, distance)), _) => self.check_offset(region, distance.to_scalar()),
            (_, Some((pieces, distance))) => self.check_around(pieces, distance.to_scalar()),
            _ => {
                Err(Error::Invalid("this region is no offset, so there is nothing to check".into()))
            }
        })
    }

    /// Tests by distances alone, on fine polylines, that this is the offset of `source`: its boundary
    /// is at the distance, and it holds the points that are a little nearer but none that are farther.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless the distance is a number.
    pub fn check_offset(&self, source: &Self, distance: impl Into<Scalar>) -> Result<Check> {
        guarded(|| self.compared(&source.boundary(), true, distance.into().to_f64()?))
    }

    /// Tests in the same way that this is all within `distance` of some pieces.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless the distance is a number.
    pub fn check_around(&self, pieces: &[Piece], distance: impl Into<Scalar>) -> Result<Check> {
        guarded(|| self.compared(pieces, false, distance.into().to_f64()?))
    }

    fn compared(&self, pieces: &[Piece], has_inside: bool, distance: f64) -> Result<Check> {
        let mut report = Check::default();
        if pieces.is_empty() {
            report.proof("the offset of nothing is empty", self.is_empty());
            return Ok(report);
        }
        let bounds = decided(|| Ok(Bounds::of(pieces.iter().map(Piece::bounds))))?;
        let growth = distance.max(0.0);
        let reached = [
            [bounds.lo.x - growth, bounds.lo.y - growth],
            [bounds.hi.x + growth, bounds.hi.y + growth],
        ];
        let scale = Scale::of(self.bounding_box()?.into_iter().chain([reached]));
        let lines: Vec<Vec<Spot>> =
            pieces.iter().map(|piece| piece.polyline(scale.tolerance)).collect::<Result<_>>()?;
        let (source, outline) = (Chords::new(&lines), loops(self, scale.tolerance)?);
        // It is negative where the offset should be.
        let level = |&point: &Spot| match has_inside {
            true => source.signed_distance(point) - distance,
            false => source.distance(point) - distance,
        };
        if !outline.is_empty() {
            let points: Vec<Spot> =
                outline.iter().flat_map(|line| refined(line, scale.spacing())).collect();
            let statement = "points of the boundary are at the distance";
            scale.measure(&mut report, statement, &budget::par_map(&points, level));
        }
        let (result, mut points) = (Chords::new(&outline), grid(reached));
        for reach in [-2.0, 2.0].map(|margin| distance.abs() + margin * scale.limit()) {
            points.extend(lines.iter().flat_map(|line| beside(line, reach, scale)));
        }
        let misplacement = |point: &Spot| match (level(point), result.signed_distance(*point)) {
            (wanted, found) if (wanted < 0.0) != (found < 0.0) => wanted,
            _ => 0.0,
        };
        let statement = "points are inside or outside as their distances say";
        scale.measure(&mut report, statement, &budget::par_map(&points, misplacement));
        Ok(report)
    }
}

/// Points at the distance `reach` from a polyline: on both sides, and around its ends.
fn beside(line: &[Spot], reach: f64, scale: Scale) -> Vec<Spot> {
    let mut points = Vec::new();
    for pair in refined(line, scale.spacing()).windows(2).filter(|pair| pair[0] != pair[1]) {
        let ([x, y], share) = (pair[0], reach / between(pair[0], pair[1]));
        let (left, up) = (share * (pair[1][1] - y), share * (pair[1][0] - x));
        points.extend([[x - left, y + up], [x + left, y - up]]);
    }
    for [x, y] in [line[0], line[line.len() - 1]] {
        let angles = (0..DIRECTIONS).map(|k| TAU * f64::from(k) / f64::from(DIRECTIONS));
        points.extend(angles.map(|angle| [x + reach * angle.cos(), y + reach * angle.sin()]));
    }
    points
}
