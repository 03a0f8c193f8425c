//! The quadrics of quadric conformal geometric algebra, after Breuils, Nozick and Fuchs, "Surfaces
//! quadratiques à base d'Algèbres Géométriques Conformes".

use crate::Conformal::Qcga;
use crate::conformal::{in_space, unit_vector};
use crate::{LocusKind, Multivector, quadratic};
use equidist_scalar::{Error, Result, Scalar};
use equidist_shapes::{Point, QuadricKind};

/// `(eo1 - eo2) ∧ (eo2 - eo3) ∧ eo4 ∧ eo5 ∧ eo6`, which completes nine points to a quadric.
pub fn i_o() -> Multivector {
    traceless(|weights| Qcga.origins(weights))
}

/// `(einf1 - einf2) ∧ (einf2 - einf3) ∧ einf4 ∧ einf5 ∧ einf6`. With [`i_o`] it completes points to
/// the round or flat that they span in CGA.
pub fn i_inf() -> Multivector {
    traceless(|weights| Qcga.infinities(weights))
}

fn traceless(vector: impl Fn(&[Scalar]) -> Multivector) -> Multivector {
    let rows = [
        [1, -1, 0, 0, 0, 0],
        [0, 1, -1, 0, 0, 0],
        [0, 0, 0, 1, 0, 0],
        [0, 0, 0, 0, 1, 0],
        [0, 0, 0, 0, 0, 1],
    ];
    rows.iter().fold(Qcga.algebra().scalar(1), |blade, row| blade ^ vector(&row.map(Scalar::from)))
}

/// `u_i v_j + u_j v_i` for xy, xz and yz.
fn mixed_terms(u: &[Scalar; 3], v: &[Scalar; 3]) -> [Scalar; 3] {
    [(0, 1), (0, 2), (1, 2)].map(|(i, j)| &u[i] * &v[j] + &u[j] * &v[i])
}

/// The second derivative of the point embedding along `u` and `v`. As a factor of a quadric, it
/// makes that derivative of the equation zero.
pub(crate) fn symmetric_product(u: &[Scalar; 3], v: &[Scalar; 3]) -> Multivector {
    Qcga.infinities(&[[0, 1, 2].map(|i| &u[i] * &v[i]), mixed_terms(u, v)].concat())
}

/// The vector whose inner product with the point `p` is `-(u·p)(v·p)`.
pub(crate) fn product_of_forms(u: &[Scalar; 3], v: &[Scalar; 3]) -> Multivector {
    Qcga.origins(&[[0, 1, 2].map(|i| 2 * &u[i] * &v[i]), mixed_terms(u, v)].concat())
}

/// The blade of the quadric with these coefficients of x², y², z², xy, yz, zx, x, y, z and 1.
pub fn quadric(coefficients: &[Scalar; 10]) -> Result<Multivector> {
    Qcga.vector_of(&quadratic::from_coefficients(coefficients))?.undual()
}

/// The coefficients of a quadric's blade or its dual, in the order of [`quadric`].
pub fn coefficients(quadric: &Multivector) -> Result<[Scalar; 10]> {
    let invalid = |what: &str| Err(Error::Invalid(what.into()));
    if quadric.algebra() != Qcga.algebra() {
        return invalid("a quadric is a multivector of qcga");
    }
    let vector = match quadric.without_hidden_zeros()?.grades()[..] {
        [] => return invalid("the multivector is zero, so it is no quadric"),
        [1] => quadric.grade(1),
        [14] => quadric.dual()?.grade(1),
        _ => return invalid("a quadric has grade 14, and its dual has grade 1"),
    };
    quadratic::coefficients(&Qcga.equation_of(&vector)?)
}

/// A coordinate axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// The x axis.
    X,
    /// The y axis.
    Y,
    /// The z axis.
    Z,
}

/// The quadrics that points at infinity single out. All but the first are aligned with the axes.
/// A family includes its limits: a cylinder through special points may be a pair of planes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Any quadric, through nine points.
    General,
    /// No mixed terms; six points.
    Aligned,
    /// An elliptic or hyperbolic paraboloid that opens along the axis; five points.
    Paraboloid(Axis),
    /// An elliptic or hyperbolic cylinder along the axis; four points.
    Cylinder(Axis),
    /// A circular cylinder along the axis; three points.
    CircularCylinder(Axis),
    /// A quadric of revolution about a parallel to the axis; five points.
    Revolution(Axis),
    /// The same, but it is an error if the points give no ellipsoid.
    Spheroid(Axis),
    /// A parabolic cylinder in which only the coordinate along the axis is squared; four points.
    ParabolicCylinder(Axis),
    /// Two planes perpendicular to the axis; two points.
    PlanePair(Axis),
}

impl Family {
    /// The vectors that take the place of points. Each is one linear condition on the equation.
    fn conditions(self) -> Vec<Multivector> {
        let second = |i, j| symmetric_product(&unit_vector(i), &unit_vector(j));
        let square = |axis: Axis, n| second((axis as usize + n) % 3, (axis as usize + n) % 3);
        let linear = |axis: Axis, n| Qcga.euclidean(&unit_vector((axis as usize + n) % 3));
        let round = |axis| square(axis, 1) - square(axis, 2);
        let own = match self {
            Self::General => return Vec::new(),
            Self::Aligned => Vec::new(),
            Self::Paraboloid(a) => vec![square(a, 0)],
            Self::Cylinder(a) => vec![square(a, 0), linear(a, 0)],
            Self::CircularCylinder(a) => vec![square(a, 0), linear(a, 0), round(a)],
            Self::Revolution(a) | Self::Spheroid(a) => vec![round(a)],
            Self::ParabolicCylinder(a) => vec![square(a, 1), square(a, 2)],
            Self::PlanePair(a) => vec![square(a, 1), square(a, 2), linear(a, 1), linear(a, 2)],
        };
        [own, vec![second(0, 1), second(0, 2), second(1, 2)]].concat()
    }
}

/// The blade of the one quadric of a family through `points`.
///
/// With a `center` the quadric is symmetric about that point, and needs up to three points fewer.
pub fn quadric_through(
    points: &[Point],
    family: Family,
    center: Option<&Point>,
) -> Result<Multivector> {
    let mut conditions = Qcga.algebra().wedge_all(&family.conditions())?;
    if let Some(center) = center.map(|center| in_space(center.coords())) {
        for axis in [0, 1, 2].map(unit_vector) {
            // The derivative of the equation is zero at the centre, if it is not so everywhere.
            let more = &conditions ^ (Qcga.euclidean(&axis) + symmetric_product(&center, &axis));
            if !more.is_zero() {
                conditions = more;
            }
        }
    }
    let needed = 9 - conditions.grades()[0];
    if points.len() != needed {
        let given = points.len();
        return Err(Error::Invalid(format!("this quadric needs {needed} points, not {given}")));
    }
    // The conditions come first, as they leave the points fewer terms to multiply.
    let blade = points.iter().fold(conditions, |blade, point| blade ^ Qcga.point(point)) ^ i_o();
    if blade.without_hidden_zeros()?.is_zero() {
        return Err(Error::Invalid(
            "the points do not fix one quadric, so their outer product is zero".into(),
        ));
    }
    if matches!(family, Family::Spheroid(_)) {
        require_spheroid(&blade)?;
    }
    Ok(blade)
}

fn require_spheroid(blade: &Multivector) -> Result<()> {
    match blade.locus()?.kind() {
        LocusKind::Sphere | LocusKind::Quadric(Some(QuadricKind::Ellipsoid)) => Ok(()),
        LocusKind::Quadric(None) => {
            Err(Error::Undecided("whether the quadric of revolution is a spheroid".into()))
        }
        other => Err(Error::Invalid(format!(
            "no spheroid passes through the points: their quadric of revolution is of the \
             kind {:?}",
            other.name()
        ))),
    }
}
