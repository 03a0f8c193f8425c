//! The exact bisector of the sites of an edge.

use super::{PlaneSite, PlaneVoronoiEdge};
use equidist_bisector::{Bisector, bisector};
use equidist_scalar::{Error, Result};
use equidist_shapes::Shape;

impl PlaneVoronoiEdge {
    /// The bisector of its two sites. The edge is a part of their true bisector, which also takes the
    /// ends of curves into account.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] if a site has several pieces, or is the offset of a curve.
    pub fn bisector(&self) -> Result<Bisector> {
        let [first, second] =
            self.sites().map(|index| shape(&self.diagram().sites()[index], index));
        bisector(first?, second?)
    }
}

fn shape(site: &PlaneSite, index: usize) -> Result<Shape> {
    match site {
        PlaneSite::Point(point) => Ok(point.clone().into()),
        PlaneSite::Curve(curve) => Ok(curve.clone().into()),
        PlaneSite::Pieces(pieces) if pieces.len() == 1 => pieces[0].to_shape(),
        PlaneSite::Pieces(_) => Err(Error::Unsupported(format!(
            "the site {} has several pieces, and so no one bisector: make each a site",
            index + 1
        ))),
    }
}
