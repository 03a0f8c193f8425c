//! The exact curve on which an edge of a medial axis lies.
//!
//! Between two curves it is their bisector. Where a disc touches one curve twice, two of the critical
//! distances from its centre agree, so the centre is a zero of the discriminant of the curve's distance
//! polynomial. Of that polynomial's factors, the evolute holds no edge, since the discs along it lie
//! within each other; and neither does a factor that is certainly not zero at an end of the edge.

use super::AxisEdge;
use crate::number::decided;
use equidist_bisector::{Bisector, bisector};
use equidist_scalar::{Error, Result, Scalar, Symbol};
use equidist_shapes::distance_polynomial::{distance_polynomial, squared_distance};
use equidist_shapes::{Curve, Shape, plane_coordinates};

/// A factor is kept if intervals of this many bits do not rule it out.
const PRECISION: u64 = 256;

/// The exact curve that holds an edge of a medial axis.
#[derive(Clone, Debug)]
pub enum EdgeBisector {
    /// The bisector of its two sites.
    OfTwo(Bisector),
    /// Both sites lie on one curve, and this holds the centres of circles that touch that twice: an
    /// axis of a conic, or the self-bisector of a cubic. Conjugate components come together.
    OfOne(Curve),
}

impl AxisEdge {
    /// The exact bisector of its two sites.
    ///
    /// ```
    /// use equidist::outlines::{EdgeBisector, FillRule, Region};
    ///
    /// let cup = Region::from_path_data("M-2 4 Q0 -4 2 4 Z", FillRule::NonZero)?;
    /// for edge in cup.medial_axis()?.edges() {
    ///     match edge.bisector()? {
    ///         EdgeBisector::OfOne(axis) => assert_eq!(axis.implicit()?.to_string(), "x"),
    ///         EdgeBisector::OfTwo(bisector) => assert_eq!(bisector.branches()?.len(), 2),
    ///     }
    /// }
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] if a site is the offset of a conic or of a Bézier curve.
    pub fn bisector(&self) -> Result<EdgeBisector> {
        decided(|| {
            let [first, second] = self.sites()?.map(|site| site.to_shape());
            let (first, second) = (first?, second?);
            if let (Shape::Curve(a), Shape::Curve(b)) = (&first, &second)
                && !Scalar::common_factor_of([&a.implicit()?, &b.implicit()?])?.is_constant()
            {
                return self.self_bisector(a).map(EdgeBisector::OfOne);
            }
            bisector(first, second).map(EdgeBisector::OfTwo)
        })
    }

    fn self_bisector(&self, curve: &Curve) -> Result<Curve> {
        let distances = distance_polynomial(&curve.clone().into())?;
        let evolute = match curve.evolute()? {
            Shape::Curve(evolute) => evolute.implicit()?,
            _ => Scalar::one(),
        };
        let mut equation = Scalar::one();
        for (factor, _) in distances.discriminant(&squared_distance())?.factors()? {
            if Scalar::common_factor_of([&factor, &evolute])?.is_constant()
                && self.may_lie_on(&factor)?
            {
                equation *= factor;
            }
        }
        if equation.is_constant() {
            return Err(Error::Undecided("which curve holds this edge".into()));
        }
        Curve::from_equation(&equation)
    }

    /// False if the polynomial in x and y is certainly not zero at one of the edge's ends.
    fn may_lie_on(&self, polynomial: &Scalar) -> Result<bool> {
        for stop in &self.link().stops {
            let center = self.owner.axis.frame.drawn_point(&stop.disc.center);
            let coordinates = [center.x.to_computed(), center.y.to_computed()];
            let values: Vec<(Symbol, Scalar)> =
                plane_coordinates().into_iter().zip(coordinates).collect();
            let value = polynomial.subs(&values)?.enclose(&[], PRECISION);
            if value.and_then(|value| value.sign()).is_some_and(|sign| sign.is_ne()) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
