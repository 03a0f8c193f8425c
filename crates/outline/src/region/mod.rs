//! Regions of the plane, and what can be asked of one.

mod area;
mod assemble;
mod offset;
mod quadrature;
mod sources;

pub use sources::{FillRule, ReadOptions};

use crate::axis::Axis;
use crate::number::{Real, Vec2, decided};
use crate::overlay::{Edge, Fence, Windings, boundary_of, noded_across_labels};
use crate::piece::{Bounds, Motion, Piece};
use equidist_drawing::Units;
use equidist_scalar::{Result, Scalar};
use equidist_shapes::{Point, Similarity};
use std::fmt;
use std::sync::{Arc, OnceLock};

/// A bounded part of the plane that is the closure of its interior, with an exact boundary. Cheap to
/// clone.
///
/// ```
/// use equidist::outlines::{FillRule, Region};
/// use equidist::prelude::*;
///
/// let cup = Region::from_path_data("M-2 4 Q0 -4 2 4 Z", FillRule::NonZero)?;
/// let disc = Region::from_curves(&[Curve::circle(Point::xy(0, 2), 1)?], 0)?;
/// let pierced = cup.difference(&disc)?;
/// assert_eq!(pierced.holes().len(), 1);
/// assert_eq!(pierced.area()?, Scalar::from(32) / 3 - Scalar::pi());
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Region {
    shape: Arc<Shape>,
    units: Units,
    warning: Option<Arc<str>>,
}

#[derive(Default)]
struct Shape {
    parts: Vec<Part>,
    /// The region and the distance of which this is the offset.
    origin: Option<(Region, Real)>,
    /// The pieces and the distance of which this is the offset.
    spine: Option<(Vec<Piece>, Real)>,
    axis: OnceLock<Arc<Axis>>,
    area: OnceLock<Scalar>,
}

/// A part with a connected interior. No loop meets itself, and each has the part on its left.
#[derive(Clone)]
struct Part {
    outer: Vec<Piece>,
    holes: Vec<Vec<Piece>>,
}

fn reversed(contour: &[Piece]) -> Vec<Piece> {
    contour.iter().rev().map(Piece::reversed).collect()
}

impl Region {
    fn from_parts(parts: Vec<Part>, units: Units) -> Self {
        Self { shape: Arc::new(Shape { parts, ..Shape::default() }), units, warning: None }
    }

    /// The points whose windings by labelled loops are `inside`.
    fn from_edges(edges: &[Edge], is_inside: impl Fn(&Windings) -> bool, units: Units) -> Self {
        Self::from_parts(assemble::parts(&boundary_of(edges, is_inside)), units)
    }

    /// The points that are inside according to the numbers of the regions that hold them.
    fn combined(regions: &[&Self], is_inside: impl Fn(&Windings) -> bool) -> Result<Self> {
        let mut known =
            regions.iter().map(|region| &region.units).filter(|units| **units != Units::default());
        let units = known.next().copied().unwrap_or_default();
        let warning = known.find(|other| **other != units).map(|other| {
            let (first, second) = (units.name(), other.name());
            format!("the regions are in {first} and in {second}; no coordinates were converted")
                .into()
        });
        let labelled = |(label, region): (usize, &&Self)| {
            region.boundary().into_iter().map(move |piece| (piece, label))
        };
        let pieces = regions.iter().enumerate().flat_map(labelled).collect();
        decided(|| {
            Ok(Self { warning, ..Self::from_edges(&noded_across_labels(pieces), is_inside, units) })
        })
    }

    /// All that is in any of the regions.
    ///
    /// # Errors
    ///
    /// [`Error::Undecided`](crate::Error::Undecided) where the offset of a Bézier curve touches
    /// another boundary without crossing it.
    pub fn union_of<'a>(regions: impl IntoIterator<Item = &'a Self>) -> Result<Self> {
        Self::combined(&Vec::from_iter(regions), |holders| !holders.is_empty())
    }

    /// All that is in this region or the other.
    ///
    /// # Errors
    ///
    /// As [`Region::union_of`].
    pub fn union(&self, other: &Self) -> Result<Self> {
        Self::union_of([self, other])
    }

    /// What the two have in common, without lone lines and points.
    ///
    /// # Errors
    ///
    /// As [`Region::union_of`].
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        Self::combined(&[self, other], |holders| holders.len() == 2)
    }

    /// This region without the other's interior.
    ///
    /// # Errors
    ///
    /// As [`Region::union_of`].
    pub fn difference(&self, other: &Self) -> Result<Self> {
        Self::combined(&[self, other], |holders| holders.keys().eq(&[0]))
    }

    /// Whether it has no point.
    pub fn is_empty(&self) -> bool {
        self.shape.parts.is_empty()
    }

    /// The parts with a connected interior. Two may touch in points.
    pub fn parts(&self) -> Vec<Self> {
        let alone = |part: &Part| Self::from_parts(vec![part.clone()], self.units);
        self.shape.parts.iter().map(alone).collect()
    }

    /// The holes of all parts, each with all that it surrounds.
    pub fn holes(&self) -> Vec<Self> {
        let filled = |hole: &Vec<Piece>| {
            Self::from_parts(vec![Part { outer: reversed(hole), holes: Vec::new() }], self.units)
        };
        self.shape.parts.iter().flat_map(|part| &part.holes).map(filled).collect()
    }

    /// The loops of the boundary: for each part the outer one, counterclockwise, and then those of its
    /// holes, clockwise. No loop meets itself.
    pub fn contours(&self) -> impl Iterator<Item = &[Piece]> + Clone {
        let loops =
            self.shape.parts.iter().flat_map(|part| [&part.outer].into_iter().chain(&part.holes));
        loops.map(Vec::as_slice)
    }

    /// The pieces of all contours.
    pub fn boundary(&self) -> Vec<Piece> {
        self.pieces().cloned().collect()
    }

    pub(crate) fn pieces(&self) -> impl Iterator<Item = &Piece> + Clone {
        self.contours().flatten()
    }

    /// What one unit of its coordinates measures, if it was read from a file that says so.
    #[doc(hidden)]
    pub fn units(&self) -> &Units {
        &self.units
    }

    /// What was skipped or mended when it was made, with counts.
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }

    /// The lower left and upper right corners of its box, to about six digits of its size. `None` if it
    /// is empty.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`](crate::Error::Unsupported) beyond the range of doubles.
    pub fn bounding_box(&self) -> Result<Option<[[f64; 2]; 2]>> {
        decided(|| {
            let rough = Bounds::of(self.pieces().map(Piece::bounds));
            let tolerance = (1e-6 * rough.size()).max(1e-13 * rough.reach());
            let mut corners = Vec::new();
            for piece in self.pieces() {
                let points = piece.polyline(tolerance)?.into_iter().map(|[x, y]| Vec2::new(x, y));
                corners.push(Bounds::of(points.map(|point| Bounds { lo: point, hi: point })));
            }
            let Bounds { lo, hi } = Bounds::of(corners);
            Ok((!self.is_empty()).then_some([[lo.x, lo.y], [hi.x, hi.y]]))
        })
    }

    /// Whether a point lies within it or on its boundary.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`](crate::Error::Invalid) for a point in space or with a symbol.
    pub fn contains(&self, point: &Point) -> Result<bool> {
        decided(|| {
            let point = Vec2::from_point(point)?;
            Ok(self.pieces().any(|piece| !piece.parameters_at(&point).is_empty())
                || Fence::new(self.pieces().collect()).surrounds(&point))
        })
    }

    /// The least distance of a point from it, which is 0 within.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`](crate::Error::Invalid) if it is empty, and as [`Region::contains`].
    pub fn distance(&self, point: &Point) -> Result<Scalar> {
        if self.contains(point)? {
            return Ok(Scalar::zero());
        }
        Piece::distance(&self.boundary(), point)
    }

    /// The area. It is a formula where the boundary has a short one, as for lines, arcs, ellipses and
    /// Bézier curves with simple ends; else it is a [computed](Scalar::is_computed) number.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`](crate::Error::Stopped) if a formula would pass the size limit.
    pub fn area(&self) -> Result<Scalar> {
        if let Some(area) = self.shape.area.get() {
            return Ok(area.clone());
        }
        let area = decided(|| area::area(self.contours()))?;
        Ok(self.shape.area.get_or_init(|| area).clone())
    }

    /// The image under a similarity of the plane.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`](crate::Error::Invalid) for a motion of space or with a symbol.
    pub fn transformed(&self, similarity: &Similarity) -> Result<Self> {
        decided(|| Ok(self.moved(&mut Motion::from_similarity(similarity)?)))
    }

    pub(crate) fn moved(&self, motion: &mut Motion) -> Self {
        let mut image = |contour: &Vec<Piece>| match motion.contour(contour) {
            pieces if motion.is_mirrored() => reversed(&pieces),
            pieces => pieces,
        };
        let part = |part: &Part| Part {
            outer: image(&part.outer),
            holes: part.holes.iter().map(&mut image).collect(),
        };
        let parts = self.shape.parts.iter().map(part).collect();
        let origin = self.shape.origin.as_ref();
        let origin =
            origin.map(|(region, distance)| (region.moved(motion), distance * motion.ratio()));
        let shape = Arc::new(Shape { parts, origin, ..Shape::default() });
        Self { shape, units: self.units, warning: None }
    }

    /// The region and the distance of which it is the offset, if it was made as one.
    pub(crate) fn origin(&self) -> Option<&(Self, Real)> {
        self.shape.origin.as_ref()
    }

    /// The pieces and the distance, if it was made by [`Region::around`].
    pub(crate) fn spine(&self) -> Option<&(Vec<Piece>, Real)> {
        self.shape.spine.as_ref()
    }

    /// The skeleton of its inside, which is computed once.
    pub(crate) fn axis(&self) -> Arc<Axis> {
        equidist_arith::budget::once(&self.shape.axis, || Arc::new(Axis::of(self))).clone()
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("empty region");
        }
        let (parts, contours) = (self.shape.parts.len(), self.contours().count());
        let counts =
            [(parts, "part"), (contours - parts, "hole"), (self.pieces().count(), "piece")];
        write!(f, "region of {}", crate::counted(&counts))
    }
}

impl fmt::Debug for Region {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
