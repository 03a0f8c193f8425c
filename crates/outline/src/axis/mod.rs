//! The medial axis of a region, as users see it.

mod bisector;
mod prune;

pub use bisector::EdgeBisector;

use crate::disc::Disc;
use crate::number::{Ball, Real, Ties, decided};
use crate::overlay::Graph;
use crate::piece::{Piece, require_tolerance};
use crate::region::Region;
use crate::skeleton::{Boundary, Contour, Frame, Link, Skeleton};
use equidist_arith::budget;
use equidist_scalar::{Error, Result, Scalar};
use equidist_shapes::Point;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// The skeleton of a region's inside, in local coordinates.
pub(crate) struct Axis {
    pub frame: Frame,
    pub skeleton: Skeleton,
    /// For each node. They are kept, so that a computed number equals itself when it is asked again.
    discs: Vec<OnceLock<MaximalDisc>>,
    largest: OnceLock<(Disc, MaximalDisc)>,
}

/// A disc within a region that no larger one there holds. Its numbers are formulas in square roots
/// where those are short, and else [computed](Scalar::is_computed) to any precision.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MaximalDisc {
    /// The centre.
    pub center: Point,
    /// The radius, which is 0 in a corner.
    pub radius: Scalar,
}

/// The centres of the maximal discs of a region, as a graph. Which edges there are and how they join
/// is certain. Cheap to clone.
///
/// ```
/// use equidist::outlines::Region;
/// use equidist::prelude::*;
///
/// let axis = Region::polygon(&[Point::xy(0, 0), Point::xy(4, 0), Point::xy(0, 3)])?.medial_axis()?;
/// assert_eq!(axis.branch_points()?[0].center, Point::xy(1, 1));
/// assert_eq!(axis.edges().len(), 3);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone)]
pub struct MedialAxis {
    region: Region,
    axis: Arc<Axis>,
    kept: Arc<Kept>,
    pruned_by: Scalar,
}

/// What pruning has left of a skeleton.
struct Kept {
    links: Vec<usize>,
    /// The nodes, ascending, each with its number of links.
    nodes: Vec<(usize, usize)>,
}

/// An edge of a medial axis: the discs between the same two pieces, or corners.
#[derive(Clone)]
pub struct AxisEdge {
    owner: MedialAxis,
    link: usize,
}

impl MaximalDisc {
    pub(crate) fn new(local: &Disc, frame: &Frame) -> Self {
        let Disc { center, radius } = frame.drawn_disc(local);
        Self { center: center.to_point(), radius: radius.to_scalar() }
    }
}

impl Axis {
    pub fn of(region: &Region) -> Self {
        let frame = Frame::of_pieces(region.pieces());
        let local =
            frame.inwards().map_or_else(|| region.clone(), |mut motion| region.moved(&mut motion));
        let graph = Graph::new(local.pieces().collect());
        let inner_faces = graph.faces().into_iter().filter(|face| face[0] % 2 == 0);
        let contours = inner_faces.map(|face| Contour::of_face(&graph, &face, |_, _| false));
        let skeleton = Skeleton::new(Boundary::new(contours.collect()));
        let discs = skeleton.nodes.iter().map(|_| OnceLock::new()).collect();
        Self { frame, skeleton, discs, largest: OnceLock::new() }
    }

    fn disc(&self, node: usize) -> MaximalDisc {
        let compute = || MaximalDisc::new(&self.skeleton.nodes[node].disc, &self.frame);
        equidist_arith::budget::once(&self.discs[node], compute).clone()
    }

    /// Whether a length is the radius that was given out for the largest disc.
    pub fn is_largest_radius(&self, length: &Real) -> bool {
        self.largest.get().is_some_and(|(disc, _)| disc.radius.is(&self.frame.local_length(length)))
    }
}

impl Region {
    /// Its medial axis, on the true curves.
    ///
    /// # Errors
    ///
    /// [`Error::Undecided`] if four curves seem to touch one disc, and neither algebra nor a symmetry
    /// proves it.
    pub fn medial_axis(&self) -> Result<MedialAxis> {
        decided(|| {
            let axis = self.axis();
            axis.skeleton.require_proofs(&axis.frame, |_| true);
            let links = (0..axis.skeleton.links.len()).collect();
            let nodes = axis.skeleton.nodes.iter().map(|node| node.degree()).enumerate().collect();
            Ok(MedialAxis {
                region: self.clone(),
                axis,
                kept: Arc::new(Kept { links, nodes }),
                pruned_by: Scalar::zero(),
            })
        })
    }
}

impl MedialAxis {
    /// The axis without the branches whose part of the outline is within `distance` of the disc that
    /// they start from. So the remaining discs come that near to all of the outline. Loops and the
    /// largest disc stay. It starts from the whole axis, also if this one was pruned.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless the distance is a number that is not negative.
    pub fn pruned(&self, distance: impl Into<Scalar>) -> Result<Self> {
        decided(|| {
            let pruned_by = distance.into();
            let distance = Real::from_scalar(&pruned_by)?;
            if distance.sign().is_lt() {
                return Err(Error::Invalid("the distance to prune by must not be negative".into()));
            }
            let kept = prune::kept(&self.axis.skeleton, &self.axis.frame.local_length(&distance));
            Ok(Self { kept: Arc::new(kept), pruned_by, ..self.clone() })
        })
    }

    /// The region whose axis it is.
    pub fn region(&self) -> &Region {
        &self.region
    }

    /// How far the outline may be from the discs, by pruning.
    pub fn pruned_by(&self) -> &Scalar {
        &self.pruned_by
    }

    fn discs_where(&self, has_degree: impl Fn(usize) -> bool) -> Result<Vec<MaximalDisc>> {
        let disc = |&(node, _): &(usize, usize)| {
            budget::checkpoint();
            self.axis.disc(node)
        };
        decided(|| Ok(self.kept.nodes.iter().filter(|node| has_degree(node.1)).map(disc).collect()))
    }

    /// The ends of all edges, and the centres of parts whose axis is one point.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if a formula would pass the size limit.
    pub fn vertices(&self) -> Result<Vec<MaximalDisc>> {
        self.discs_where(|_| true)
    }

    /// The vertices where three or more edges meet.
    ///
    /// # Errors
    ///
    /// As [`MedialAxis::vertices`].
    pub fn branch_points(&self) -> Result<Vec<MaximalDisc>> {
        self.discs_where(|degree| degree > 2)
    }

    /// The vertices with one edge: convex corners, centres of curvature, and what pruning has left.
    ///
    /// # Errors
    ///
    /// As [`MedialAxis::vertices`].
    pub fn leaves(&self) -> Result<Vec<MaximalDisc>> {
        self.discs_where(|degree| degree == 1)
    }

    /// For each vertex its number of edges, and the row `[x, y, r]` in doubles.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if the budget runs out.
    pub fn vertex_rows(&self) -> Result<Vec<(usize, [f64; 3])>> {
        let accuracy = 1e-12 * self.axis.skeleton.boundary.bounds.size();
        let row = |&(node, degree): &(usize, usize)| {
            (degree, self.axis.frame.drawn_row(self.axis.skeleton.nodes[node].disc.row(accuracy)))
        };
        decided(|| Ok(self.kept.nodes.iter().map(row).collect()))
    }

    /// The edges. A branch has one for each pair of pieces that it runs between.
    pub fn edges(&self) -> Vec<AxisEdge> {
        self.kept.links.iter().map(|&link| AxisEdge { owner: self.clone(), link }).collect()
    }

    /// A largest disc within the region.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for an empty region.
    pub fn largest_disc(&self) -> Result<MaximalDisc> {
        decided(|| {
            let Skeleton { boundary, nodes, links } = &self.axis.skeleton;
            let empty = || Error::Invalid("an empty region holds no disc".into());
            let node = largest(nodes.iter().map(|node| &node.disc)).ok_or_else(empty)?;
            let at_node = &nodes[node].disc;
            let compute = || {
                let summits = links.iter().flat_map(|link| link.summits(boundary, &at_node.radius));
                let mut discs: Vec<Disc> =
                    [at_node.clone()].into_iter().chain(summits.map(|stop| stop.disc)).collect();
                match largest(discs.iter()) {
                    Some(summit @ 1..) => {
                        let disc = discs.swap_remove(summit);
                        (disc.clone(), MaximalDisc::new(&disc, &self.axis.frame))
                    }
                    _ => (at_node.clone(), self.axis.disc(node)),
                }
            };
            Ok(equidist_arith::budget::once(&self.axis.largest, compute).1.clone())
        })
    }

    /// A ten-thousandth of about the region's size.
    pub fn default_tolerance(&self) -> f64 {
        self.axis.frame.default_tolerance(&self.axis.skeleton.boundary.bounds)
    }
}

/// The number of the first of the largest discs.
fn largest<'a>(discs: impl Iterator<Item = &'a Disc> + Clone) -> Option<usize> {
    // Ties among the smaller discs are not looked at.
    let floor = discs.clone().map(|disc| disc.radius.ball().ends()[0]).fold(0.0, f64::max);
    let rivals = discs
        .enumerate()
        .filter(|(_, disc)| !(Ball::exactly(floor) - disc.radius.ball()).is_positive());
    let larger = |a: (usize, &'a Disc), b: (usize, &'a Disc)| {
        if Ties::Merged.compare(&b.1.radius, &a.1.radius).is_gt() { b } else { a }
    };
    rivals.reduce(larger).map(|(index, _)| index)
}

impl AxisEdge {
    fn link(&self) -> &Link {
        &self.owner.axis.skeleton.links[self.link]
    }

    /// The numbers in [`MedialAxis::vertices`] of its start and its end.
    pub fn ends(&self) -> [usize; 2] {
        self.link().nodes.map(|node| self.owner.kept.nodes.partition_point(|kept| kept.0 < node))
    }

    /// The axis that it belongs to.
    pub fn axis(&self) -> &MedialAxis {
        &self.owner
    }

    /// The rows `[x, y, r]` of discs from its start to its end. Between two rows, the centre and the
    /// radius stay within `tolerance` of their linear interpolation.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for a tolerance that doubles cannot keep.
    pub fn polyline(&self, tolerance: f64) -> Result<Vec<[f64; 3]>> {
        decided(|| {
            let (Axis { frame, skeleton, .. }, link) = (&*self.owner.axis, self.link());
            require_tolerance(tolerance, frame.drawn_reach(&skeleton.boundary.bounds))?;
            let rows =
                link.polyline(&skeleton.boundary, link.stops.each_ref(), tolerance / frame.unit());
            Ok(rows.into_iter().map(|row| frame.drawn_row(row)).collect())
        })
    }

    /// The pieces or corners that its discs touch, on its right and on its left. Near a leaf they may
    /// be the same piece.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if the budget runs out.
    pub fn sites(&self) -> Result<[Piece; 2]> {
        let Axis { frame, skeleton, .. } = &*self.owner.axis;
        let pieces = self.link().sites.map(|site| skeleton.boundary.piece(site));
        decided(|| match frame.outwards() {
            Some(mut motion) => Ok(pieces.map(|piece| motion.piece(piece))),
            None => Ok(pieces.map(Piece::clone)),
        })
    }
}

impl fmt::Display for MedialAxis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let count = |has_degree: fn(usize) -> bool| {
            self.kept.nodes.iter().filter(|node| has_degree(node.1)).count()
        };
        let (forks, leaves) = (count(|degree| degree > 2), count(|degree| degree == 1));
        let counts = [(self.kept.links.len(), "edge"), (forks, "branch point"), (leaves, "leaf")];
        write!(f, "medial axis of {}", crate::counted(&counts))
    }
}

impl fmt::Debug for MedialAxis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for AxisEdge {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("AxisEdge").field("ends", &self.ends()).finish_non_exhaustive()
    }
}
