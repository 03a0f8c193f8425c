//! Voronoi diagrams of points and curves in the plane.
//!
//! The diagram is the skeleton of all that surrounds the sites, without the edges between two parts of
//! one site, and cut to a box (`edges`). Where two sites end in one point, all behind it is equally near
//! to both; that angle is halved between them.

mod bisector;
mod edges;
mod owners;

use crate::axis::MaximalDisc;
use crate::number::{Real, Ties, Vec2, decided};
use crate::piece::{Bounds, Piece, nearest, require_tolerance};
use crate::region::Region;
use crate::skeleton::{Frame, Skeleton};
use edges::{Chain, Network};
use equidist_scalar::{Error, Result};
use equidist_shapes::{Curve, Point};
use std::fmt;
use std::sync::{Arc, OnceLock};

/// What has a cell in a [`PlaneVoronoi`]: a point, a bounded curve, or any pieces taken as one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum PlaneSite {
    /// A point.
    Point(Point),
    /// A curve with ends, or a closed one.
    Curve(Curve),
    /// Pieces, such as the boundary of a region.
    Pieces(Vec<Piece>),
}

impl From<Point> for PlaneSite {
    fn from(point: Point) -> Self {
        Self::Point(point)
    }
}

impl From<Curve> for PlaneSite {
    fn from(curve: Curve) -> Self {
        Self::Curve(curve)
    }
}

impl From<&Region> for PlaneSite {
    fn from(region: &Region) -> Self {
        Self::Pieces(region.boundary())
    }
}

/// The Voronoi diagram of points and curves within a box, with certain topology. Sites may cross and
/// touch. They are numbered from 0. Cheap to clone.
///
/// ```
/// use equidist::outlines::{PlaneSite, PlaneVoronoi};
/// use equidist::prelude::*;
///
/// let sites: [PlaneSite; 2] = [Point::xy(0, 0).into(), Curve::circle(Point::xy(3, 0), 1)?.into()];
/// let diagram = PlaneVoronoi::new(sites, [Point::xy(-5, -5), Point::xy(5, 5)])?;
/// assert_eq!(diagram.locate(&Point::xy(1, 0))?, [0, 1]);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone)]
pub struct PlaneVoronoi(Arc<Diagram>);

struct Diagram {
    sites: Vec<PlaneSite>,
    corners: [Point; 2],
    frame: Frame,
    /// The box, and all that follows, in local coordinates.
    window: Bounds,
    /// The sites' pieces, with their numbers. A point is a corner.
    pieces: Vec<(Piece, usize)>,
    skeleton: Skeleton,
    network: Network,
    vertices: OnceLock<Vec<MaximalDisc>>,
}

/// The border of two cells, from a vertex or the box to the next, or closed.
#[derive(Clone)]
pub struct PlaneVoronoiEdge {
    owner: PlaneVoronoi,
    index: usize,
}

impl PlaneVoronoi {
    /// The diagram within the box between a lower left and an upper right corner.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if there is no site, if one is unbounded, in space or has a symbol, if two
    /// are the same point or share a stretch, if a point lies within a curve, or if the box is empty.
    /// [`Error::Undecided`] for a tie of curves that cannot be proved.
    pub fn new(
        sites: impl IntoIterator<Item = impl Into<PlaneSite>>,
        corners: [Point; 2],
    ) -> Result<Self> {
        let sites: Vec<PlaneSite> = sites.into_iter().map(Into::into).collect();
        decided(|| Diagram::new(sites, corners).map(|diagram| Self(Arc::new(diagram))))
    }

    /// The sites, as they were given.
    pub fn sites(&self) -> &[PlaneSite] {
        &self.0.sites
    }

    /// The lower left and the upper right corner of the box.
    pub fn corners(&self) -> &[Point; 2] {
        &self.0.corners
    }

    /// The points in the box where three or more edges meet, each with its distance from the sites.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if a formula would pass the size limit.
    pub fn vertices(&self) -> Result<&[MaximalDisc]> {
        let Diagram { vertices, network, frame, .. } = &*self.0;
        let compute =
            || network.vertices.iter().map(|disc| MaximalDisc::new(disc, frame)).collect();
        decided(|| Ok(equidist_arith::budget::once(vertices, compute).as_slice()))
    }

    /// The edges within the box, ascending by their sites.
    pub fn edges(&self) -> Vec<PlaneVoronoiEdge> {
        (0..self.0.network.chains.len())
            .map(|index| PlaneVoronoiEdge { owner: self.clone(), index })
            .collect()
    }

    /// The pairs of sites whose cells share an edge within the box, ascending.
    pub fn neighbors(&self) -> Vec<[usize; 2]> {
        let mut pairs: Vec<[usize; 2]> =
            self.0.network.chains.iter().map(|chain| chain.sites).collect();
        pairs.dedup();
        pairs
    }

    /// The sites that are nearest to a point, ascending.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for a point in space or with a symbol.
    pub fn locate(&self, point: &Point) -> Result<Vec<usize>> {
        decided(|| {
            let (point, pieces) =
                (self.0.frame.local_point(&Vec2::from_point(point)?), &self.0.pieces);
            let found = nearest(pieces.iter().map(|(piece, _)| piece), &point, Ties::Proved);
            let mut sites: Vec<usize> =
                found.into_iter().map(|(index, _)| pieces[index].1).collect();
            sites.sort_unstable();
            sites.dedup();
            Ok(sites)
        })
    }

    /// A ten-thousandth of about the size of the box.
    pub fn default_tolerance(&self) -> f64 {
        self.0.frame.default_tolerance(&self.0.window)
    }
}

impl Diagram {
    fn new(sites: Vec<PlaneSite>, corners: [Point; 2]) -> Result<Self> {
        let [lo, hi] = [Vec2::from_point(&corners[0])?, Vec2::from_point(&corners[1])?];
        if lo.x.compare(&hi.x).is_ge() || lo.y.compare(&hi.y).is_ge() {
            return Err(Error::Invalid("each range of the box must run from low to high".into()));
        } else if sites.is_empty() {
            return Err(Error::Invalid("a Voronoi diagram needs a site".into()));
        }
        let mut pieces = Vec::new();
        for (index, site) in sites.iter().enumerate() {
            pieces.extend(site.pieces(index)?.into_iter().map(|piece| (piece, index)));
        }
        let around = |pieces: &[(Piece, usize)], corners: &[Vec2; 2]| {
            Bounds::of(
                pieces
                    .iter()
                    .map(|(piece, _)| piece.bounds())
                    .chain(corners.iter().map(Bounds::of_point)),
            )
        };
        let window = [lo, hi];
        let ends = pieces.iter().flat_map(|(piece, _)| &piece.ends).map(|end| &**end);
        let frame = Frame::around(&around(&pieces, &window), window.iter().chain(ends));
        let window = window.map(|corner| frame.local_point(&corner));
        let pieces = frame.local_pieces(pieces.into_iter());
        let (skeleton, owners) = owners::skeleton(&pieces, &around(&pieces, &window), &frame)?;
        let (network, window) = (Network::new(&skeleton, &owners, &window), around(&[], &window));
        let slack = 1e-9 * window.size();
        skeleton.require_proofs(&frame, |disc| {
            window.least_distance(&disc.center.tightened().balls().middle()) <= slack
        });
        Ok(Self {
            sites,
            corners,
            frame,
            window,
            pieces,
            skeleton,
            network,
            vertices: OnceLock::new(),
        })
    }
}

impl PlaneSite {
    pub(crate) fn pieces(&self, index: usize) -> Result<Vec<Piece>> {
        let pieces = match self {
            Self::Point(point) => {
                let along = Vec2::new(Real::ONE, Real::ZERO);
                vec![Piece::corner(
                    &Arc::new(Vec2::from_point(point)?),
                    [along.clone(), along.right()],
                )]
            }
            Self::Curve(curve) => Piece::from_curve(curve)?,
            Self::Pieces(pieces) => pieces.clone(),
        };
        if pieces.is_empty() {
            Err(Error::Invalid(format!("the site {} is empty", index + 1)))
        } else {
            Ok(pieces)
        }
    }
}

impl PlaneVoronoiEdge {
    fn chain(&self) -> &Chain {
        &self.owner.0.network.chains[self.index]
    }

    /// The diagram that it belongs to.
    pub fn diagram(&self) -> &PlaneVoronoi {
        &self.owner
    }

    /// The sites on its two sides, ascending.
    pub fn sites(&self) -> [usize; 2] {
        self.chain().sites
    }

    /// The rows `[x, y, r]` of points along it, with their distance from the two sites. Between two
    /// rows it stays within `tolerance` of their linear interpolation.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for a tolerance that doubles cannot keep.
    pub fn polyline(&self, tolerance: f64) -> Result<Vec<[f64; 3]>> {
        decided(|| {
            let Diagram { frame, window, skeleton, .. } = &*self.owner.0;
            require_tolerance(tolerance, frame.drawn_reach(window))?;
            let rows = self.chain().polyline(skeleton, tolerance / frame.unit());
            Ok(rows.into_iter().map(|row| frame.drawn_row(row)).collect())
        })
    }
}

impl fmt::Display for PlaneVoronoi {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Diagram { sites, network, .. } = &*self.0;
        let counts = [
            (sites.len(), "site"),
            (network.chains.len(), "edge"),
            (network.vertices.len(), "vertex"),
        ];
        write!(f, "Voronoi diagram of {}", crate::counted(&counts))
    }
}

impl fmt::Debug for PlaneVoronoi {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for PlaneVoronoiEdge {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("PlaneVoronoiEdge").field("sites", &self.sites()).finish_non_exhaustive()
    }
}
