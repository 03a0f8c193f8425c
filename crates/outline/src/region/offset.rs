//! Regions grown and shrunk, and all that lies near some pieces.

use super::{Region, Shape, assemble};
use crate::number::{Real, decided};
use crate::overlay::noded;
use crate::piece::{Bounds, Piece};
use crate::skeleton::{Frame, Obstacle, Obstacles};
use equidist_drawing::Units;
use equidist_scalar::{Error, Result, Scalar};
use std::sync::Arc;

/// Beside a distance this many times its size, doubles see a shape as a point.
const MAX_DISTANCE: f64 = 1e12;

impl Region {
    /// All within `distance` of it; for a negative one, all that is that far from its outside. Parts
    /// and holes are right also at exactly the distances at which they change. Lines and arcs give
    /// lines and arcs, and other pieces keep their curves and their distance.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless the distance is a number, and [`Error::Undecided`] for a tie of
    /// curves that cannot be proved.
    pub fn offset(&self, distance: impl Into<Scalar>) -> Result<Self> {
        decided(|| self.offset_by(Real::from_scalar(&distance.into())?))
    }

    fn offset_by(&self, distance: Real) -> Result<Self> {
        if distance.is_zero() || self.is_empty() {
            return Ok(Self { warning: None, ..self.clone() });
        }
        // Two steps in one direction are one, and that needs only the first region's skeleton.
        if let Some((origin, earlier)) = &self.shape.origin
            && earlier.is_positive() == distance.is_positive()
        {
            return origin.offset_by((earlier + distance).folded());
        }
        let region = if distance.is_positive() {
            let frame = Frame::of_pieces(self.pieces());
            let local =
                frame.inwards().map_or_else(|| self.clone(), |mut motion| self.moved(&mut motion));
            around(&local.boundary(), true, &frame, &distance)?
        } else {
            let (axis, depth) = (self.axis(), -&distance);
            let is_gone = axis.is_largest_radius(&depth);
            let pieces =
                if is_gone { Vec::new() } else { axis.skeleton.inset(&axis.frame, &depth) };
            drawn(&pieces.into_iter().map(|(piece, _)| piece).collect::<Vec<_>>(), &axis.frame)
        };
        let (parts, origin) = (region.shape.parts.clone(), Some((self.clone(), distance)));
        let shape = Arc::new(Shape { parts, origin, ..Shape::default() });
        Ok(Self { shape, units: self.units, warning: None })
    }

    /// All within a positive `distance` of some pieces, as a round pen would draw them.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless the distance is a positive number, and [`Error::Undecided`] for a
    /// tie of curves that cannot be proved.
    pub fn around(pieces: &[Piece], distance: impl Into<Scalar>) -> Result<Self> {
        decided(|| {
            let distance = Real::from_scalar(&distance.into())?;
            if !distance.is_positive() {
                return Err(Error::Invalid(
                    "the distance from a curve with ends must be positive".into(),
                ));
            }
            let lines = pieces.iter().filter(|piece| !piece.is_corner());
            let frame = Frame::of_pieces(lines.clone());
            let edges = noded(frame.local_pieces(lines.map(|piece| (piece.clone(), 0))));
            let edges: Vec<Piece> = edges.into_iter().map(|edge| edge.piece).collect();
            let parts = around(&edges, false, &frame, &distance)?.shape.parts.clone();
            let spine = Some((pieces.to_vec(), distance));
            Ok(Self {
                shape: Arc::new(Shape { parts, spine, ..Shape::default() }),
                ..Self::default()
            })
        })
    }
}

/// The region whose boundary is at `distance` from edges in local coordinates.
fn around(edges: &[Piece], is_one_sided: bool, frame: &Frame, distance: &Real) -> Result<Region> {
    let bounds = Bounds::of(edges.iter().map(Piece::bounds));
    let reach = frame.local_length(distance).tightened().ball().ends()[1];
    if edges.is_empty() {
        return Ok(Region::default());
    } else if reach.is_nan() || reach > MAX_DISTANCE * bounds.size() {
        return Err(Error::Unsupported(format!(
            "the distance is over {MAX_DISTANCE:e} times the shape's size"
        )));
    }
    let obstacles = Obstacles { edges, points: &[], is_one_sided };
    let skeleton = obstacles.skeleton(&bounds, 2.0 * reach + bounds.size() / 8.0, |_, _| false);
    let is_own = |site: usize| {
        !matches!(obstacles.behind(skeleton.boundary.sites[site].source), Obstacle::Fence)
    };
    let pieces = skeleton.inset(frame, distance).into_iter().filter(|(_, site)| is_own(*site));
    Ok(drawn(&pieces.map(|(piece, _)| piece.reversed()).collect::<Vec<_>>(), frame))
}

/// The region to the left of pieces in local coordinates.
fn drawn(pieces: &[Piece], frame: &Frame) -> Region {
    let local = Region::from_parts(assemble::parts(pieces), Units::default());
    frame.outwards().map_or_else(|| local.clone(), |mut motion| local.moved(&mut motion))
}
