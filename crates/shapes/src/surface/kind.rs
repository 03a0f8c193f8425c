//! The kinds of surfaces, and how an equation shows them.

use crate::frame::positive;
use crate::quadric::{Quadric, QuadricKind};
use crate::{Point, coprime_multiple, space_coordinates, unit_vectors};
use equidist_scalar::vector::{across, difference, dot, norm_squared, scaled, sum};
use equidist_scalar::{Assumptions, Error, Matrix, Result, Scalar};

/// What a surface was recognised as, whichever way it was given. Directions have any length, and
/// a recognised radius or slope with symbols is known up to its sign.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SurfaceKind {
    /// A plane.
    #[non_exhaustive]
    Plane {
        /// A point on it.
        point: Point,
        /// A vector across it, which orients it.
        normal: Vec<Scalar>,
    },
    /// A sphere.
    #[non_exhaustive]
    Sphere {
        /// The centre.
        center: Point,
        /// The radius: positive if the normals point to the centre.
        radius: Scalar,
    },
    /// A circular cylinder.
    #[non_exhaustive]
    Cylinder {
        /// A point on the axis.
        point: Point,
        /// A vector along the axis.
        direction: Vec<Scalar>,
        /// The radius.
        radius: Scalar,
    },
    /// A circular cone, with both nappes.
    #[non_exhaustive]
    Cone {
        /// The apex.
        apex: Point,
        /// A vector along the axis.
        direction: Vec<Scalar>,
        /// The radius over the height.
        slope: Scalar,
    },
    /// A torus: ring, horn or spindle.
    #[non_exhaustive]
    Torus {
        /// The centre.
        center: Point,
        /// A vector along the axis.
        axis: Vec<Scalar>,
        /// The radius of the circle in the middle of the tube.
        major: Scalar,
        /// The radius of the tube.
        minor: Scalar,
    },
    /// Any other quadric, and its kind unless that depends on symbols.
    Quadric(Option<QuadricKind>),
    /// A Dupin cyclide that was made as one, and is none of the above.
    Cyclide,
    /// Any other surface.
    General,
}

impl SurfaceKind {
    /// The name in lower case; `"surface"` for a general one.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Plane { .. } => "plane",
            Self::Sphere { .. } => "sphere",
            Self::Cylinder { .. } => "cylinder",
            Self::Cone { .. } => "cone",
            Self::Torus { .. } => "torus",
            Self::Quadric(Some(QuadricKind::Cone)) => "elliptic cone",
            Self::Quadric(kind) => kind.map_or("quadric", QuadricKind::name),
            Self::Cyclide => "cyclide",
            Self::General => "surface",
        }
    }

    /// Whether the equation has the degree one or two.
    #[doc(hidden)]
    pub fn is_plane_or_quadric(&self) -> bool {
        !matches!(self, Self::Torus { .. } | Self::Cyclide | Self::General)
    }

    /// The kind of a square-free equation. A plane takes its orientation from it.
    pub(crate) fn of(equation: &Scalar) -> Result<Self> {
        match equation.degree_in(&space_coordinates())? {
            1 => {
                let Quadric { b, c, .. } = Quadric::new(equation)?;
                let point = scaled(&b, &-c.checked_div(&(2 * norm_squared(&b)))?);
                Ok(Self::Plane { point: Point::new(point)?, normal: scaled(&b, &2.into()) })
            }
            2 => Self::of_quadric(&Quadric::new(equation)?),
            4 => Ok(Self::of_torus(equation)?.unwrap_or(Self::General)),
            _ => Ok(Self::General),
        }
    }

    fn of_quadric(quadric: &Quadric) -> Result<Self> {
        let diagonal = quadric.diagonal()?;
        let kind = match diagonal.kind(&Assumptions::new()) {
            Err(Error::Undecided(_)) => None,
            kind => Some(kind?),
        };
        let found = match kind {
            Some(QuadricKind::Empty) => Some("no real points"),
            Some(QuadricKind::Point) => Some("one real point"),
            Some(QuadricKind::Line) => Some("only a line of real points"),
            _ => None,
        };
        if let Some(found) = found {
            return Err(Error::Invalid(format!("the equation has {found}, so it is no surface")));
        }
        let round = Revolution::of(&quadric.a)?
            .filter(|_| !diagonal.is_reducible() && diagonal.slope.is_zero());
        let Some(Revolution { double, single, axis }) = round else {
            return Ok(Self::Quadric(kind));
        };
        let root = |x: &Scalar| (-x).checked_div(&double)?.sqrt_up_to_sign().map(positive);
        let (origin, constant) = (&diagonal.origin, &diagonal.constant);
        Ok(match axis {
            None => Self::Sphere { center: Point::new(origin)?, radius: root(constant)? },
            Some(direction) if single.is_zero() => {
                let point = Point::new(across(origin, &direction)?)?;
                Self::Cylinder { point, direction, radius: root(constant)? }
            }
            Some(direction) if constant.is_zero() => {
                Self::Cone { apex: Point::new(origin)?, direction, slope: root(&single)? }
            }
            Some(_) => Self::Quadric(kind),
        })
    }

    /// Reads a torus off the coefficients, and then compares its equation with the whole.
    fn of_torus(equation: &Scalar) -> Result<Option<Self>> {
        let axes = space_coordinates();
        let terms = equation.terms_in(&axes)?;
        let Some(lead) = terms.get(&[4, 0, 0][..]) else { return Ok(None) };
        let cubed = |exponents: [u32; 3]| terms.get(&exponents[..]).cloned().unwrap_or_default();
        let center = scaled(&[[3, 0, 0], [0, 3, 0], [0, 0, 3]].map(cubed), &(-4 * lead).recip()?);
        let here = axes.clone().map(Scalar::from);
        let moved: Vec<_> = axes.iter().cloned().zip(sum(&here, &center)?).collect();
        let rest = equation.subs(&moved)?.checked_div(lead)? - norm_squared(&here).square();
        if rest.degree_in(&axes)? != 2 {
            return Ok(None);
        }
        let Some(Revolution { double, single, axis: Some(axis) }) =
            Revolution::of(&Quadric::new(&rest)?.a)?
        else {
            return Ok(None);
        };
        let squares = [(&single - &double) / 4, -(single + double) / 4];
        let [Ok(major), Ok(minor)] = squares.map(|square| square.sqrt_up_to_sign().map(positive))
        else {
            return Ok(None);
        };
        let center = Point::new(center)?;
        let is_same =
            !minor.is_zero() && torus_equation(&center, &axis, &major, &minor)? * lead == *equation;
        Ok(is_same.then_some(Self::Torus { center, axis, major, minor }))
    }
}

/// The vector from `origin` to the point `(x, y, z)`.
pub(crate) fn offset_from(origin: &Point) -> Result<Vec<Scalar>> {
    difference(&space_coordinates().map(Scalar::from), origin.coords())
}

/// The squared distance from `(x, y, z)` to a line.
pub(crate) fn squared_to_axis(point: &Point, direction: &[Scalar]) -> Result<Scalar> {
    let offset = offset_from(point)?;
    Ok(norm_squared(&offset)
        - dot(&offset, direction)?.square().checked_div(&norm_squared(direction))?)
}

pub(crate) fn torus_equation(
    center: &Point,
    axis: &[Scalar],
    major: &Scalar,
    minor: &Scalar,
) -> Result<Scalar> {
    let power = norm_squared(&offset_from(center)?) + major.square() - minor.square();
    Ok(power.square() - 4 * major.square() * squared_to_axis(center, axis)?)
}

/// A symmetric matrix with a repeated eigenvalue.
struct Revolution {
    double: Scalar,
    single: Scalar,
    /// The eigenvector of the single eigenvalue; `None` if all three are equal.
    axis: Option<Vec<Scalar>>,
}

impl Revolution {
    fn of(matrix: &Matrix) -> Result<Option<Self>> {
        let [trace, minors, det] = matrix_invariants(matrix)?;
        let spread = 3 * &minors - trace.square();
        if spread.vanishes()? {
            return Ok(Some(Self { double: &trace / 3, single: trace / 3, axis: None }));
        }
        let double = (9 * det - &trace * minors).checked_div(&(2 * spread))?;
        let rows = matrix.rows().iter().zip(unit_vectors());
        let rest = Matrix::new(
            rows.map(|(row, unit)| difference(row, &scaled(&unit, &double)))
                .collect::<Result<_>>()?,
        )?;
        if rest.rank()? != 1 {
            return Ok(None);
        }
        let (index, row) = rest
            .rows()
            .iter()
            .enumerate()
            .find(|(i, row)| !row[*i].is_zero())
            .expect("a symmetric matrix of rank one has a diagonal");
        let axis = coprime_multiple(&scaled(row, &row[index].recip()?))?;
        Ok(Some(Self { single: trace - 2 * &double, double, axis: Some(axis) }))
    }
}

/// The sum of the three eigenvalues, of their products in pairs, and the product of all.
pub fn matrix_invariants(matrix: &Matrix) -> Result<[Scalar; 3]> {
    let m = matrix.rows();
    let minors = [(0, 1), (0, 2), (1, 2)].map(|(i, j)| &m[i][i] * &m[j][j] - &m[i][j] * &m[j][i]);
    Ok([(0..3).map(|i| m[i][i].clone()).sum(), minors.into_iter().sum(), matrix.det()?])
}
