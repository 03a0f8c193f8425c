//! Pieces from the library's curves, and back.

use super::proper::{Course, in_proper_parameters};
use super::{Carrier, Homogeneous, Piece, pieces_of_curve};
use crate::number::{Number, Polynomial, Real, Ties, Vec2, decided};
use crate::overlay::noded;
use equidist_scalar::{Error, Result, Scalar, Symbol};
use equidist_shapes::{Curve, CurveKind, Extent, Point, Shape};
use std::fmt;
use std::sync::Arc;

impl Vec2 {
    /// The point with short formulas, or else computed numbers.
    pub fn to_point(&self) -> Point {
        Point::xy(self.x.to_scalar(), self.y.to_scalar())
    }

    fn to_algebraic_point(&self) -> Point {
        Point::xy(self.x.to_algebraic(), self.y.to_algebraic())
    }
}

impl Piece {
    /// The pieces of a bounded plane curve without symbols: one, unless the curve has cusps or
    /// is closed. What the parameter passes more than once is taken once.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for a curve in space, with a symbol, or that runs to infinity, and
    /// [`Error::Unsupported`] for one that has only an equation.
    pub fn from_curve(curve: &Curve) -> Result<Vec<Self>> {
        decided(|| {
            if let Some(symbol) = Shape::from(curve.clone()).symbols().first() {
                return Err(Error::Invalid(format!(
                    "an outline needs numbers, but {symbol} has no value"
                )));
            } else if curve.dimension() != 2 {
                return Err(Error::Invalid(
                    "an outline lies in the plane, but the curve is in space".into(),
                ));
            }
            if let CurveKind::Circle { center, radius, .. } = curve.kind()
                && curve.is_whole()?
            {
                return Ok(Self::circle(
                    &Vec2::from_point(center)?,
                    &Real::from_scalar(radius)?.abs(),
                ));
            }
            let missing =
                || Error::Unsupported("a curve of an outline needs a parametrisation".into());
            let given = curve.parametrization().ok_or_else(missing)?.homogeneous()?;
            let polynomial = |p: &Scalar| -> Result<Polynomial> {
                let coefficients = p.coefficients(&given.param)?;
                Ok(Polynomial::new(
                    coefficients.iter().map(Real::from_scalar).collect::<Result<_>>()?,
                ))
            };
            let point =
                Vec2::new(polynomial(&given.numerators[0])?, polynomial(&given.numerators[1])?);
            let form = Homogeneous { point, weight: polynomial(&given.denominator)? };
            let mut stretches = Vec::new();
            for extent in curve.rational_extents()? {
                let [lo, hi] = [&extent.lo, &extent.hi]
                    .map(|end| end.as_ref().map(Real::from_scalar).transpose());
                stretches.extend(finite_stretches(&form, lo?, hi?));
            }
            require_bounded(&stretches)?;
            let Some(proper) =
                stretches.iter().map(in_proper_parameters).collect::<Option<Vec<_>>>()
            else {
                return Ok(along(stretches, curve.extent().ends().next().is_none()));
            };
            let pieces = proper.into_iter().flatten().flat_map(|course| along(vec![course], false));
            Ok(noded(pieces.map(|piece| (piece, 0)).collect())
                .into_iter()
                .map(|edge| edge.piece)
                .collect())
        })
    }

    /// The piece as a curve with ends. The corner that a medial axis touches is a point.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] for the offset of a conic or of a Bézier curve, which is not rational.
    pub fn to_shape(&self) -> Result<Shape> {
        decided(|| {
            let [from, to] = &self.ends;
            if self.is_corner() {
                return Ok(from.to_algebraic_point().into());
            } else if matches!(*self.carrier, Carrier::Line(_)) {
                return Ok(
                    Curve::segment(from.to_algebraic_point(), to.to_algebraic_point())?.into()
                );
            }
            let irrational = || {
                Error::Unsupported("the offset of a curve has no rational parametrisation".into())
            };
            let (form, t) = (self.carrier.homogeneous().ok_or_else(irrational)?, Symbol::new("t"));
            let formula = |p: &Polynomial| {
                let coefficients: Vec<Scalar> =
                    p.coefficients().iter().map(Real::to_algebraic).collect();
                Scalar::from_coefficients(&coefficients, &t)
            };
            let [x, y] = [&form.point.x, &form.point.y]
                .map(|p| formula(p).checked_div(&formula(&form.weight)));
            let [lo, hi] = self.range.each_ref().map(|end| Some(end.to_algebraic()));
            Ok(Curve::parametric([x?, y?], &t)?.restricted(Extent::new(lo, hi)?)?.into())
        })
    }

    /// `"segment"`, `"arc"`, `"conic"`, `"bezier"` (also rational), `"offset"` or `"corner"`.
    pub fn kind_name(&self) -> &'static str {
        match &*self.carrier {
            Carrier::Line(_) => "segment",
            _ if self.is_corner() => "corner",
            Carrier::Circle(_) => "arc",
            Carrier::Curve(_, offset) if !offset.is(&Real::ZERO) => "offset",
            Carrier::Curve(base, _) if base.form.degree() == 2 && !base.form.is_polynomial() => {
                "conic"
            }
            Carrier::Curve(..) => "bezier",
        }
    }

    /// Where it starts and ends.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if a formula would pass the size limit.
    pub fn ends(&self) -> Result<[Point; 2]> {
        decided(|| Ok(self.ends.each_ref().map(|end| end.to_point())))
    }

    /// The image under a similarity of the plane.
    #[doc(hidden)]
    pub fn moved(&self, similarity: &equidist_shapes::Similarity) -> Result<Self> {
        decided(|| Ok(super::Motion::from_similarity(similarity)?.piece(self)))
    }

    /// The least distance of a point from some pieces.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if there is no piece, or the point is in space or has a symbol.
    pub fn distance(pieces: &[Self], point: &Point) -> Result<Scalar> {
        decided(|| {
            let point = Vec2::from_point(point)?;
            let missing =
                || Error::Invalid("there is no piece to measure the distance from".into());
            let (_, square) =
                nearest(pieces.iter(), &point, Ties::Merged).pop().ok_or_else(missing)?;
            let is_on = || pieces.iter().any(|piece| !piece.parameters_at(&point).is_empty());
            let is_zero = square.quick_sign().map_or_else(is_on, |sign| sign.is_eq());
            Ok(if is_zero { Scalar::zero() } else { square.square_root().to_algebraic() })
        })
    }
}

/// The numbers of the pieces that are nearest to a point, each with the squared distance.
pub(crate) fn nearest<'a>(
    pieces: impl Iterator<Item = &'a Piece> + Clone,
    point: &Vec2,
    ties: Ties,
) -> Vec<(usize, Real)> {
    let to_start =
        |piece: &Piece| (&piece.ends[0].balls() - &point.balls()).length_squared().sqrt().ends()[1];
    let reach = pieces.clone().map(to_start).fold(f64::INFINITY, f64::min);
    let mut least: Vec<(usize, Real)> = Vec::new();
    let near = pieces
        .enumerate()
        .filter(|(_, piece)| !piece.avoids_disc(&piece.range, &point.balls(), reach));
    let mut squares: Vec<(usize, Real)> = Vec::new();
    for (index, piece) in near {
        equidist_arith::budget::checkpoint();
        squares.extend(
            piece
                .critical_distances_squared(point, &piece.range)
                .into_iter()
                .map(|own| (index, own)),
        );
    }
    // In ascending order, ties that do not matter are never looked at.
    squares.sort_by(|a, b| a.1.ball().mid.total_cmp(&b.1.ball().mid));
    for (index, square) in squares {
        let order = least.first().map(|first| ties.compare(&square, &first.1));
        least.retain(|_| order.is_none_or(|order| order.is_ge()));
        least.extend(order.is_none_or(|order| order.is_le()).then_some((index, square)));
    }
    least
}

/// The curve between two parameters, either of which may be infinite, over finite ranges. Near
/// infinity the parameter is `-1/t`.
fn finite_stretches(form: &Homogeneous, lo: Option<Real>, hi: Option<Real>) -> Vec<Course> {
    let far = form.at_infinity();
    let beyond = |end: &Real| end.abs() + Real::ONE;
    match (lo, hi) {
        (Some(lo), Some(hi)) => vec![(form.clone(), [lo, hi])],
        (Some(lo), None) => {
            let cut = beyond(&lo);
            vec![(form.clone(), [lo, cut.clone()]), (far, [-(Real::ONE / cut), Real::ZERO])]
        }
        (None, Some(hi)) => {
            let cut = beyond(&hi);
            vec![(far, [Real::ZERO, Real::ONE / &cut]), (form.clone(), [-cut, hi])]
        }
        (None, None) => [form.clone(), far].map(|own| (own, [-Real::ONE, Real::ONE])).into(),
    }
}

fn require_bounded(stretches: &[Course]) -> Result<()> {
    let is_bounded =
        |(form, range): &Course| form.weight.clone().roots_in(range, Ties::Proved).is_empty();
    if !stretches.iter().all(is_bounded) {
        return Err(Error::Invalid(
            "the curve runs to infinity: give it a range, or use a segment".into(),
        ));
    }
    Ok(())
}

/// The pieces of stretches that follow each other.
fn along(stretches: Vec<Course>, is_closed: bool) -> Vec<Piece> {
    let vertex =
        |(form, range): &Course, end: usize| Arc::new(form.at(&range[end]).map(Real::folded));
    let mut vertices: Vec<_> = stretches.iter().map(|stretch| vertex(stretch, 0)).collect();
    vertices.extend(if is_closed {
        vertices.first().cloned()
    } else {
        stretches.last().map(|last| vertex(last, 1))
    });
    let pieces = |((form, range), ends): (Course, &[Arc<Vec2>])| {
        pieces_of_curve(form, range, [ends[0].clone(), ends[1].clone()])
    };
    stretches.into_iter().zip(vertices.windows(2)).flat_map(pieces).collect()
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} from {} to {}", self.kind_name(), self.ends[0].place(), self.ends[1].place())
    }
}

impl fmt::Debug for Piece {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
