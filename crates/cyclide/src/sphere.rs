//! The space of spheres: oriented spheres, planes and points in Lorentz coordinates.

use crate::algebra::{Lie, Number, Vec3};
use equidist_scalar::{Assumptions, Error, Matrix, Result, Scalar};
use equidist_shapes::Point;
use std::cmp::Ordering;

/// A vector of Lorentz space. The first coordinate is that of time.
pub type LorentzVector = [Scalar; 5];

/// An oriented sphere or plane, or a point, which is a sphere of radius zero.
#[derive(Clone, Debug)]
pub struct OrientedSphere(pub(crate) Lie);

impl OrientedSphere {
    /// The sphere whose normals point to its centre if `radius` is positive, and away if negative.
    pub fn new(center: &Point, radius: impl Into<Scalar>) -> Result<Self> {
        Ok(Self(Lie::sphere(&Vec3::from_point(center)?, &radius.into())))
    }

    /// The plane through `point`, oriented by `normal`.
    pub fn plane(point: &Point, normal: &[Scalar]) -> Result<Self> {
        let normal = Vec3::from_slice(normal)?;
        if normal.is_nil()? {
            return Err(Error::Invalid("the normal of a plane is zero".into()));
        }
        let (level, r) = (normal.dot(&Vec3::from_point(point)?), normal.square().sqrt()?);
        Ok(Self(Lie { r, ..Lie::linear(normal, level) }))
    }

    /// The sphere or plane of a spacelike vector, or the point of a lightlike one. A positive
    /// factor changes nothing.
    pub fn from_lorentz(vector: &LorentzVector) -> Result<Self> {
        let direction = direction_of(vector);
        let square = direction.lorentz(&direction);
        if square.sign_of() == Ok(Ordering::Less) {
            return Err(Error::NotReal("a timelike vector is a sphere of imaginary radius".into()));
        }
        if direction.k.vanishes()? && direction.x.is_nil()? {
            return Err(Error::Invalid("the vector is zero, or the point at infinity".into()));
        }
        Ok(Self(Lie { r: square.sqrt()?, ..direction }))
    }

    /// The Lorentz coordinates: of square 1 for a sphere or a plane, and 0 for a point.
    pub fn to_lorentz(&self) -> Result<LorentzVector> {
        let Lie { k, x, q, .. } =
            self.0.over(if self.is_point()? { &self.0.k } else { &self.0.r })?;
        let [x, y, z] = x.0;
        Ok([(&q + &k) / 2, x, y, z, (q - k) / 2])
    }

    /// The same sphere or plane with the other orientation.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self(self.0.reversed())
    }

    pub(crate) fn is_point(&self) -> Result<bool> {
        self.0.r.vanishes()
    }

    pub(crate) fn noun(&self) -> &'static str {
        if self.0.k.is_zero() { "plane" } else { "sphere" }
    }
}

/// A Lorentz vector in Lie's coordinates, without a radius.
pub(crate) fn direction_of([time, x, y, z, last]: &LorentzVector) -> Lie {
    Lie { k: time - last, x: Vec3([x, y, z].map(Scalar::clone)), q: time + last, r: Scalar::zero() }
}

/// The Lorentz form `-u0 v0 + u1 v1 + u2 v2 + u3 v3 + u4 v4`.
///
/// For two spheres it is the cosine of their angle, so 1 if they touch with equal normals. For two
/// points it is minus half their squared distance.
pub fn lorentz(u: &LorentzVector, v: &LorentzVector) -> Scalar {
    direction_of(u).lorentz(&direction_of(v))
}

/// How a vector or a plane of Lorentz space lies to the light cone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CausalType {
    /// The form is positive on it.
    Spacelike,
    /// It holds a vector of negative square.
    Timelike,
    /// It lies on the light cone, or touches it.
    Lightlike,
}

impl CausalType {
    /// The type of the space that independent vectors span: one vector, a 2-plane, or more.
    pub fn of(vectors: &[LorentzVector], assumptions: &Assumptions) -> Result<Self> {
        if Matrix::new(vectors.iter().map(|v| v.to_vec()).collect())?.rank()? < vectors.len() {
            return Err(Error::Invalid("the vectors are zero or dependent".into()));
        }
        let gram = vectors.iter().map(|u| vectors.iter().map(|v| lorentz(u, v)).collect());
        Ok(match assumptions.sign(&Matrix::new(gram.collect())?.det()?)? {
            Ordering::Greater => Self::Spacelike,
            Ordering::Less => Self::Timelike,
            Ordering::Equal => Self::Lightlike,
        })
    }

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Spacelike => "spacelike",
            Self::Timelike => "timelike",
            Self::Lightlike => "lightlike",
        }
    }
}
