//! Half-lines, and the points that are equally far from two, three or four parallel ones.
//!
//! The *depth* of a point is its coordinate along the unit direction; for +x it is x. Between the
//! depths of two tips every squared distance is one polynomial, so the answers come in pieces.

mod bundle;
mod drawing;

use bundle::Bundle;
use drawing::Origin;
use equidist_scalar::{Assumptions, Error, Result, Scalar, Symbol, guarded, vector};
use equidist_shapes::{Extent, Point, space_coordinates};
use std::fmt;

/// The points from a tip on in one direction, in space.
///
/// ```
/// use equidist::prelude::*;
/// use equidist::voronoi::HalfLine;
///
/// let well = HalfLine::along(Point::new([1, 2, 0])?, [0, 0, -1])?;
/// assert_eq!(well.to_string(), "halfline([1, 2, 0], [0, 0, -1])");
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct HalfLine {
    tip: Point,
    direction: [Scalar; 3],
}

/// A piece of the bisector of two half-lines.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SurfacePiece {
    /// The depths that it covers.
    pub range: Extent,
    /// The squared distance to the first half-line less that to the second, in `x`, `y` and `z`.
    /// It is 0 where two half-lines on one line tie in a solid region.
    pub equation: Scalar,
    origin: Origin,
}

/// A piece of the trisector of three half-lines.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CurvePiece {
    /// The depths that it covers. For a whole line at one depth, both ends are that depth.
    pub range: Extent,
    /// Polynomials of degree at most 2 in `param`.
    pub coords: Vec<Scalar>,
    /// The depth, called `x` for the direction +x; or a parameter of the line at one depth.
    pub param: Symbol,
    origin: Origin,
}

impl HalfLine {
    /// The half-line from `tip` along +x.
    ///
    /// # Errors
    ///
    /// Those of [`HalfLine::along`].
    pub fn new(tip: Point) -> Result<Self> {
        Self::along(tip, [1, 0, 0])
    }

    /// The half-line from `tip` in any direction.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the tip is not in space, the direction is zero, or either holds `x`,
    /// `y` or `z`.
    pub fn along(tip: Point, direction: [impl Into<Scalar>; 3]) -> Result<Self> {
        guarded(|| {
            let direction = direction.map(Into::into);
            if tip.coords().len() != 3 {
                return Err(Error::Invalid(
                    "the tip of a half-line needs three coordinates".into(),
                ));
            }
            if vector::norm_squared(&direction).vanishes()? {
                return Err(Error::Invalid("the direction is zero".into()));
            }
            let used = Scalar::symbols_of(tip.coords().iter().chain(&direction));
            match space_coordinates().iter().find(|name| used.contains(name)) {
                Some(name) => Err(Error::Invalid(format!(
                    "{name} is a coordinate, and cannot be part of a half-line"
                ))),
                None => Ok(Self { tip, direction }),
            }
        })
    }

    /// The end point.
    pub fn tip(&self) -> &Point {
        &self.tip
    }

    /// The direction, as it was given.
    pub fn direction(&self) -> &[Scalar; 3] {
        &self.direction
    }
}

impl fmt::Display for HalfLine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "halfline({}, {:?})", self.tip, self.direction)
    }
}

/// The points that are equally far from two parallel half-lines, by ascending depth: a plane, a
/// parabolic cylinder and a plane, or one plane if the tips have one depth.
///
/// Tips may hold symbols, if `assumptions` settle the order of their depths.
///
/// ```
/// use equidist::voronoi::{HalfLine, bisector};
/// use equidist::{Assumptions, Point};
///
/// let (a, b) = (HalfLine::new(Point::new([0, 0, 0])?)?, HalfLine::new(Point::new([2, 4, 0])?)?);
/// let pieces = bisector([&a, &b], &Assumptions::new())?;
/// assert_eq!(pieces.len(), 3);
/// assert_eq!(pieces[1].equation.degree()?, 2);
/// # Ok::<(), equidist::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] if the half-lines do not point one way, [`Error::Invalid`] if two are the
/// same, and [`Error::Undecided`] if the order of the tips is open.
pub fn bisector(lines: [&HalfLine; 2], assumptions: &Assumptions) -> Result<Vec<SurfacePiece>> {
    guarded(|| {
        let bundle = Bundle::new(&lines, assumptions)?;
        let point = space_coordinates().map(Scalar::from);
        let mut pieces: Vec<SurfacePiece> = Vec::new();
        for (slab, mut range) in bundle.ranges().into_iter().enumerate() {
            let equation = bundle.differences(slab, &point)?.swap_remove(0);
            let equation = if equation.vanishes()? { Scalar::zero() } else { equation };
            if let Some(same) = pieces.pop_if(|last| last.equation == equation) {
                range.lo = same.range.lo;
            }
            pieces.push(SurfacePiece { range, equation, origin: Origin::default() });
        }
        // On one line, the only tie before the later tip is at its own depth.
        if pieces.last().is_some_and(|last| last.equation.is_zero()) {
            pieces.drain(..pieces.len() - 1);
        }
        pieces.iter_mut().zip(1..).for_each(|(piece, k)| piece.origin = Origin::new(&lines, k));
        Ok(pieces)
    })
}

/// The points that are equally far from three parallel half-lines, by ascending depth: up to four
/// pieces of one smooth curve. If the three lie in a plane, it is a line across them or nothing.
///
/// ```
/// use equidist::voronoi::{HalfLine, trisector};
/// use equidist::{Assumptions, Point};
///
/// let line = |tip| HalfLine::new(Point::new(tip)?);
/// let (a, b, c) = (line([0, 0, 0])?, line([0, 2, 0])?, line([0, 0, 4])?);
/// let pieces = trisector([&a, &b, &c], &Assumptions::new())?;
/// assert_eq!(pieces[0].coords[1..], [1.into(), 2.into()]);
/// # Ok::<(), equidist::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`bisector`], and [`Error::Invalid`] if more than a curve is equally far from all.
pub fn trisector(lines: [&HalfLine; 3], assumptions: &Assumptions) -> Result<Vec<CurvePiece>> {
    guarded(|| {
        let mut pieces = Bundle::new(&lines, assumptions)?.ties()?;
        pieces.iter_mut().zip(1..).for_each(|(piece, k)| piece.origin = Origin::new(&lines, k));
        Ok(pieces)
    })
}

/// The points that are equally far from four parallel half-lines, by ascending depth. There are
/// none to three; a whole curve of them is an error.
///
/// ```
/// use equidist::voronoi::{HalfLine, quadrisector};
/// use equidist::{Assumptions, Point};
///
/// let line = |tip| HalfLine::new(Point::new(tip)?);
/// let (a, b) = (line([0, 0, 0])?, line([0, 6, 0])?);
/// let (c, d) = (line([0, 0, 8])?, line([9, 3, 4])?);
/// let points = quadrisector([&a, &b, &c, &d], &Assumptions::new())?;
/// assert_eq!(points, [Point::new([4, 3, 4])?]);
/// # Ok::<(), equidist::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`trisector`], and [`Error::Invalid`] for a whole curve.
pub fn quadrisector(lines: [&HalfLine; 4], assumptions: &Assumptions) -> Result<Vec<Point>> {
    guarded(|| {
        let point = |piece: CurvePiece| {
            if piece.coords.iter().any(|c| c.depends_on(&piece.param)) {
                return Err(Error::Invalid(
                    "a whole curve is equally far from these four half-lines; trisector gives it"
                        .into(),
                ));
            }
            Point::new(piece.coords)
        };
        Bundle::new(&lines, assumptions)?.ties()?.into_iter().map(point).collect()
    })
}
