//! Regions as polygons in doubles.

use crate::value::{Linework, Positions};
use equidist::Result;
use equidist::outlines::{Piece, Region};

/// The default tolerance, as a share of the size; and the least, as a share of the coordinates.
const FINENESS: f64 = 1e-4;
const NOISE: f64 = 1e-13;
/// A loop thinner than the tolerance is tried with these shares of it.
const REFINEMENTS: [f64; 3] = [1e-2, 1e-4, 1e-6];

fn default_tolerance(corners: &[[f64; 2]]) -> f64 {
    let extent = |axis: usize| {
        let coordinates = || corners.iter().map(|corner| corner[axis]);
        coordinates().fold(f64::MIN, f64::max) - coordinates().fold(f64::MAX, f64::min)
    };
    let reach = corners.as_flattened().iter().fold(0.0, |most, x| x.abs().max(most));
    (FINENESS * extent(0).max(extent(1))).max(NOISE * reach)
}

pub(super) fn of_piece(piece: &Piece, tolerance: Option<f64>) -> Result<Linework> {
    let tolerance = match tolerance {
        Some(given) => given,
        None => default_tolerance(&piece.polyline(f64::MAX)?),
    };
    Ok(Linework::Line(Positions::of(&piece.polyline(tolerance)?)))
}

pub(super) fn of_region(region: &Region, tolerance: Option<f64>) -> Result<Linework> {
    let mut polygons = Vec::new();
    let Some(corners) = region.bounding_box()? else { return Ok(Linework::Polygons(polygons)) };
    let tolerance = tolerance.unwrap_or_else(|| default_tolerance(&corners));
    for part in region.parts() {
        let rings = part.contours().map(|contour| ring(contour, tolerance));
        let rings = rings.collect::<Result<Vec<_>>>()?;
        if rings[0].is_some() {
            polygons.push(rings.into_iter().flatten().collect());
        }
    }
    Ok(Linework::Polygons(polygons))
}

/// A closed polyline of at least three sides; `None` for a loop too thin to have one.
fn ring(contour: &[Piece], tolerance: f64) -> Result<Option<Positions>> {
    let closed = |tolerance: f64| -> Result<Option<Positions>> {
        let mut points = Vec::new();
        for piece in contour {
            points.extend(piece.polyline(tolerance)?);
            points.pop();
        }
        points.extend(points.first().copied());
        points.dedup();
        Ok((points.len() > 3).then(|| Positions::of(&points)))
    };
    let finer = || REFINEMENTS.iter().find_map(|share| closed(share * tolerance).ok()?);
    Ok(closed(tolerance)?.or_else(finer))
}
