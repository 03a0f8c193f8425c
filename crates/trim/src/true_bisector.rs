//! The true bisector: the points whose least distances to two shapes agree.

use crate::arc::{self, BisectorArc};
use crate::contact::Contacts;
use crate::distance::{Contains, require_dimension};
use crate::site::{Site, require_numbers};
use crate::trail::trails;
use equidist_arith::budget;
use equidist_bisector::Bisector;
use equidist_scalar::{Error, Result};
use equidist_shapes::Point;
use std::sync::{Arc, OnceLock};

/// The points that are equally far from two plane shapes.
///
/// Its arcs and its corners are each computed when first asked for. Clones share them.
#[derive(Clone, Debug)]
pub struct TrueBisector(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    bisector: Bisector,
    sites: [Site; 2],
    arcs: OnceLock<Vec<BisectorArc>>,
    corners: OnceLock<Vec<Point>>,
}

/// The true bisector of the two shapes of `bisector`, which must be free of symbols.
pub fn trim(bisector: &Bisector) -> Result<TrueBisector> {
    let sites = [Site::new(&bisector.shapes()[0])?, Site::new(&bisector.shapes()[1])?];
    let (arcs, corners) = (OnceLock::new(), OnceLock::new());
    Ok(TrueBisector(Arc::new(Parts { bisector: bisector.clone(), sites, arcs, corners })))
}

pub(crate) fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

impl TrueBisector {
    /// The algebraic bisector of the same shapes.
    pub fn bisector(&self) -> &Bisector {
        &self.0.bisector
    }

    /// Whether the arcs have closed forms: one shape is a point or lies on a line or a circle, and
    /// the other is a point or has a parametrisation.
    pub fn is_exact(&self) -> bool {
        let is_simple = |site: &Site| site.track.as_ref().is_none_or(|t| t.is_line_or_circle());
        let sites = &self.0.sites;
        sites.iter().all(|site| site.equation.is_none()) && sites.iter().any(is_simple)
    }

    fn exact_sites(&self) -> Result<&[Site; 2]> {
        self.is_exact().then_some(&self.0.sites).ok_or_else(|| {
            Error::Unsupported(
                "this pair has no closed form: exact arcs need a point, a line or a circle, and \
                 a parametrised curve"
                    .into(),
            )
        })
    }

    /// The arcs. Where the set [has area](Self::has_area), they include the region's boundary.
    pub fn arcs(&self) -> Result<&[BisectorArc]> {
        let compute = || {
            let sites = self.exact_sites()?;
            let trails = trails(sites, &Contacts::new(sites)?)?;
            let arcs = budget::par_map(&trails, |trail| arc::arcs_of(trail, sites));
            Ok(arcs.into_iter().collect::<Result<Vec<_>>>()?.concat())
        };
        cached(&self.0.arcs, compute).map(Vec::as_slice)
    }

    /// The points where arcs meet at an angle, in ascending order of their coordinates.
    pub fn corners(&self) -> Result<&[Point]> {
        let compute =
            || arc::corners(self.arcs()?, &self.0.sites)?.into_iter().map(Point::new).collect();
        cached(&self.0.corners, compute).map(Vec::as_slice)
    }

    /// Whether a whole region is equidistant: the shapes overlap, or share an end point or a cusp
    /// that is nearest on both for a region.
    pub fn has_area(&self) -> Result<bool> {
        Ok(Contacts::new(self.exact_sites()?)?.has_area)
    }
}

/// The test compares least distances, so it is exact for every pair.
impl Contains for TrueBisector {
    fn contains(&self, point: &Point) -> Result<bool> {
        require_dimension(point, 2)?;
        require_numbers(&point.into())?;
        let [a, b] = &self.0.sites;
        Ok(a.least(point.coords())?.squared.compare(&b.least(point.coords())?.squared)?.is_eq())
    }
}
