//! The images of shapes, regions and cyclides under similarities.

use crate::cyclides::{BezierArc, BezierPatch, Canal, Cyclide, Patch};
use crate::outlines::{Piece, Region};
use crate::{
    Assumptions, Curve, Error, Matrix, Point, Result, Scalar, Shape, Similarity, Surface, Symbol,
};

/// What a [`Similarity`] can move.
///
/// The image has the same kind, parameters and ends: its point at `t` is the image of the point at
/// `t`. A parameter is renamed if the similarity holds a symbol of its name. A shape that is
/// printed or stored by its measures or its equation reads back with the standard parameters.
///
/// ```
/// use equidist::cyclides::BezierArc;
/// use equidist::prelude::*;
/// use equidist::{Similarity, Transform};
///
/// // Three quarters of the unit circle, as a curve with ends.
/// let arc = BezierArc::through(&Point::xy(1, 0), &Point::xy(-1, 0), &Point::xy(0, -1))?;
/// let mirror = Curve::line(Point::xy(0, 2), Point::xy(1, 2))?;
/// let image = arc.to_curve()?.transformed(&Similarity::reflection(mirror)?)?;
/// assert_eq!(image.center(), Some(Point::xy(0, 4)));
/// assert_eq!(image.at(&Scalar::one())?, Point::xy(0, 5));
/// # Ok::<(), equidist::Error>(())
/// ```
pub trait Transform: Sized {
    /// The image under `map`.
    ///
    /// # Errors
    /// If one is in the plane and the other in space, or if the map holds a coordinate such as `x`
    /// and the image needs an equation.
    fn transformed(&self, map: &Similarity) -> Result<Self>;
}

impl Transform for Point {
    fn transformed(&self, map: &Similarity) -> Result<Self> {
        map.point(self)
    }
}

impl Transform for Curve {
    fn transformed(&self, map: &Similarity) -> Result<Self> {
        self.moved(map)
    }
}

/// Planes and spheres keep their orientation: a normal goes to its image.
impl Transform for Surface {
    fn transformed(&self, map: &Similarity) -> Result<Self> {
        self.moved(map)
    }
}

impl Transform for Shape {
    fn transformed(&self, map: &Similarity) -> Result<Self> {
        match self {
            Self::Point(point) => point.transformed(map).map(Self::from),
            Self::Curve(curve) => curve.transformed(map).map(Self::from),
            Self::Surface(surface) => surface.transformed(map).map(Self::from),
            other => Err(Error::Unsupported(format!("a {} cannot be moved", other.kind_name()))),
        }
    }
}

/// The map must be of the plane, and without symbols.
impl Transform for Region {
    fn transformed(&self, map: &Similarity) -> Result<Self> {
        Self::transformed(self, map)
    }
}

/// The map must be of the plane, and without symbols.
impl Transform for Piece {
    fn transformed(&self, map: &Similarity) -> Result<Self> {
        self.moved(map)
    }
}

/// The frame of a quartic cyclide moves with it, so a reflection makes that left-handed. Any other
/// cyclide is recognised from its new equation, and gets new angles. Assumptions are not carried
/// over: see [`Cyclide::assuming`].
impl Transform for Cyclide {
    fn transformed(&self, map: &Similarity) -> Result<Self> {
        let Ok(frame) = self.frame() else {
            return Self::from_surface(&self.to_surface()?.transformed(map)?, &Assumptions::new());
        };
        let center = self.center()?.transformed(map)?;
        let axes = frame.rows().iter().map(|axis| map.direction(axis)).collect::<Result<_>>()?;
        let [a, c, mu] = [self.a()?, self.c()?, self.mu()?].map(|length| length * map.ratio());
        Self::new(a, c, mu)?.placed(&center, &Matrix::new(axes)?)
    }
}

/// The patch must lie on a quartic cyclide, and its [range](Patch::range) must be exact.
impl Transform for Patch {
    fn transformed(&self, map: &Similarity) -> Result<Self> {
        let [theta, psi] = self.range()?;
        let image = Self::new(&self.cyclide().transformed(map)?, theta, psi)?;
        if self.cyclide().frame().is_err() || image.ends() != self.ends() {
            return Err(Error::Unsupported(
                "only a patch of a quartic cyclide between exact angles can be moved: \
                 move its Bézier patches"
                    .into(),
            ));
        }
        Ok(image)
    }
}

impl Transform for Canal {
    fn transformed(&self, map: &Similarity) -> Result<Self> {
        let (center, radius) = (self.center()?, self.radius()?);
        let ends = self.range().into_iter().flatten();
        let mut taken = Scalar::symbols_of(center.coords().iter().chain([&radius]).chain(ends));
        taken.retain(|symbol| symbol != self.param());
        let param = Symbol::fresh(self.param().name(), &[taken, map.symbols()].concat());
        let renaming = [(self.param().clone(), Scalar::from(&param))];
        let center = center.subs(&renaming)?.transformed(map)?;
        let image = Self::new(&center, radius.subs(&renaming)? * map.ratio(), &param)?;
        match self.range() {
            Some([lo, hi]) => image.restricted(lo.clone(), hi.clone()),
            None => Ok(image),
        }
    }
}

/// The image has no tolerance.
impl Transform for BezierPatch {
    fn transformed(&self, map: &Similarity) -> Result<Self> {
        let mut points = self.points();
        for point in points.iter_mut().flatten() {
            *point = point.transformed(map)?;
        }
        Self::new(&points, self.weights().clone())
    }
}

/// The arc must be circular; [`BezierArc::to_curve`] gives a curve that always moves.
impl Transform for BezierArc {
    fn transformed(&self, map: &Similarity) -> Result<Self> {
        self.center()?;
        // Three points fix a circle, and also a rational quadratic parameter on it.
        let image = |halves: i64| self.at(&(Scalar::from(halves) / 2))?.transformed(map);
        Self::through(&image(0)?, &image(1)?, &image(2)?)
    }
}
