//! Inversion in a sphere, which is a linear map of Lie's coordinates.

use crate::algebra::{Lie, Number, Vec3};
use crate::shapes::{is_whole_line_or_circle, require_free_coordinates};
use crate::{Cyclide, OrientedSphere};
use equidist_scalar::{Assumptions, Error, Result, Scalar, Symbol, vector};
use equidist_shapes::{Curve, CurveKind, Point, Shape, Surface, SurfaceKind, space_coordinates};

/// The map `X ↦ pole + power (X - pole) / |X - pole|²`, which is its own inverse.
#[derive(Clone, Debug)]
pub struct Inversion {
    pole: Point,
    power: Scalar,
}

impl Inversion {
    /// The inversion about a point of the plane or of space. The power may be negative.
    pub fn new(pole: &Point, power: impl Into<Scalar>) -> Result<Self> {
        let power = power.into();
        if power.vanishes()? {
            return Err(Error::Invalid("the power of an inversion must not be zero".into()));
        }
        Ok(Self { pole: pole.clone(), power })
    }

    /// The point that it exchanges with infinity.
    pub fn pole(&self) -> &Point {
        &self.pole
    }

    /// The product of the signed distances from the pole to a point and to its image.
    pub fn power(&self) -> &Scalar {
        &self.power
    }

    /// The image of a point other than the pole.
    pub fn point(&self, point: &Point) -> Result<Point> {
        self.require_dimension(point.coords().len())?;
        let offset = vector::difference(point.coords(), self.pole.coords())?;
        let square = vector::norm_squared(&offset);
        if square.vanishes()? {
            return Err(Error::Invalid("the pole has no image: its distance is zero".into()));
        }
        let image = vector::scaled(&offset, &self.power.over(&square)?);
        Point::new(vector::sum(self.pole.coords(), &image)?)
    }

    fn symbols(&self) -> Vec<Symbol> {
        Scalar::symbols_of(self.pole.coords().iter().chain([&self.power]))
    }

    fn require_dimension(&self, dimension: usize) -> Result<()> {
        if dimension == self.pole.coords().len() {
            return Ok(());
        }
        Err(Error::Invalid(format!("the pole must have {dimension} coordinates, as the shape has")))
    }

    pub(crate) fn vector(&self, vector: &Lie) -> Result<Lie> {
        self.require_dimension(3)?;
        let pole = Vec3::from_point(&self.pole)?;
        let Lie { k, x, q, r } = vector.seen_from(&pole);
        Ok(Lie { k: q.over(&self.power)?, x, q: k * &self.power, r }.translated(&pole))
    }

    /// The equation of the image of a curve or a surface.
    pub(crate) fn equation(&self, equation: &Scalar) -> Result<Scalar> {
        let axes = &space_coordinates()[..self.pole.coords().len()];
        require_free_coordinates("inversion", &self.symbols(), axes.len())?;
        let image = self.point(&Point::new(axes)?)?;
        let values: Vec<_> = axes.iter().cloned().zip(image.coords().iter().cloned()).collect();
        equation.subs(&values)?.primitive_in(axes)
    }

    /// The image of an oriented sphere or plane. A negative power also reverses every orientation,
    /// so spheres that touch with equal normals still do.
    pub fn sphere(&self, sphere: &OrientedSphere) -> Result<OrientedSphere> {
        self.vector(&sphere.0).map(OrientedSphere)
    }

    /// The image of a cyclide. It is a cubic, a cone or a cylinder if the pole lies on the surface.
    pub fn cyclide(&self, cyclide: &Cyclide) -> Result<Cyclide> {
        let image = match cyclide.subspace() {
            Some(family) => Cyclide::of_family(family.try_map(|row| self.vector(row))?),
            None => {
                let sphere = self.vector(&cyclide.chart()?.bases[0][0])?;
                if sphere.k.vanishes()? {
                    return Err(Error::Invalid(
                        "the image is a plane, not a cyclide: invert it as a sphere".into(),
                    ));
                }
                Cyclide::from_equation(&sphere.polynomial(), cyclide.assumptions())?
            }
        };
        Ok(image.assuming(cyclide.assumptions()))
    }

    /// The image of any point, curve or surface.
    pub fn shape(&self, shape: &Shape) -> Result<Shape> {
        self.require_dimension(shape.dimension())?;
        match shape {
            Shape::Point(point) => self.point(point).map(Shape::from),
            Shape::Curve(curve) => self.curve(curve).map(Shape::from),
            Shape::Surface(surface) => self.surface(surface),
            other => Err(Error::Unsupported(format!("a {} cannot be inverted", other.kind_name()))),
        }
    }

    fn surface(&self, surface: &Surface) -> Result<Shape> {
        Ok(match surface.kind() {
            SurfaceKind::Plane { .. } | SurfaceKind::Sphere { .. } => {
                self.sphere(&OrientedSphere::from_shape(&surface.into())?)?.to_shape()?
            }
            _ => match Cyclide::from_surface(surface, &Assumptions::new()) {
                Ok(cyclide) => self.cyclide(&cyclide)?.to_surface()?.into(),
                Err(_) => Surface::from_equation(&self.equation(&surface.implicit()?)?)?.into(),
            },
        })
    }

    fn curve(&self, curve: &Curve) -> Result<Curve> {
        let Some(given) = curve.parametrization() else {
            return Curve::from_equation(&self.equation(&curve.implicit()?)?);
        };
        let taken = [self.symbols(), Shape::from(curve).symbols()].concat();
        let param = Symbol::fresh(given.param().name(), &taken);
        let coords = self.point(&Point::new(given.renamed(&param)?.coords())?)?;
        let image = Curve::parametric(coords.coords(), &param)?;
        if curve.extent().ends().next().is_some() {
            return image.restricted(curve.extent().clone());
        }
        if !is_whole_line_or_circle(curve)? {
            return Ok(image);
        }
        match image.kind().clone() {
            CurveKind::Line { point, direction, .. } => {
                let other = Point::new(vector::sum(point.coords(), &direction)?)?;
                Curve::line(point, other)
            }
            CurveKind::Circle { center, radius, .. } => Curve::circle(center, radius.abs()?),
            CurveKind::SpaceCircle { center, radius, normal, .. } => {
                Curve::circle_in_space(center, radius.abs()?, &normal)
            }
            _ => Ok(image),
        }
    }
}
