//! From blades to the points that lie on them.
//!
//! Each vector of a blade's dual is an equation of degree at most two. The linear ones give a
//! flat, and the rest a round, a conic or a quadric within it. That one route serves both models,
//! and also blades that a translator of QCGA has taken out of their standard form.

mod kind;
mod section;
mod shapes;

pub use kind::LocusKind;

use crate::{Conformal, Multivector, quadratic};
use equidist_scalar::{Error, Result, Scalar, Symbol, vector};
use equidist_shapes::Point;
use section::Section;

/// The points that lie on a blade of CGA or QCGA. Unlike a shape it may be imaginary or empty.
#[derive(Clone, Debug)]
pub struct Locus {
    blade: Multivector,
    kind: LocusKind,
    /// In working symbols, and linearly independent.
    equations: Vec<Scalar>,
    /// `None` if the equations contradict each other.
    section: Option<Section>,
    center: Option<Point>,
    radius_squared: Option<Scalar>,
    normal: Option<Vec<Scalar>>,
    direction: Option<Vec<Scalar>>,
}

impl Multivector {
    /// The points `p` with `p ∧ self = 0`, for a nonzero blade of CGA or QCGA.
    pub fn locus(&self) -> Result<Locus> {
        let model = Conformal::require(self.algebra())?;
        let dual = self.dual()?.without_hidden_zeros()?;
        if dual.is_zero() {
            return Err(Error::Invalid(
                "the multivector is zero, as the outer product of dependent points is, so it has \
                 no shape"
                    .into(),
            ));
        }
        let vectors = dual.spanning_vectors()?.ok_or_else(|| {
            Error::Invalid("the multivector is no blade, so it has no shape".into())
        })?;
        let equations = vectors.iter().map(|vector| model.equation_of(vector));
        Locus::new(self.clone(), equations.collect::<Result<_>>()?)
    }
}

impl Locus {
    fn new(blade: Multivector, equations: Vec<Scalar>) -> Result<Self> {
        let rows = equations.iter().map(quadratic::coefficients).collect::<Result<Vec<_>>>()?;
        let mut locus = Self {
            blade,
            kind: LocusKind::Empty,
            equations: vec![Scalar::one()],
            section: None,
            center: None,
            radius_squared: None,
            normal: None,
            direction: None,
        };
        let Some(section) = Section::of(equations)? else { return Ok(locus) };
        locus.equations = [&section.planes[..], &section.quadrics].concat();
        match &section.directions()?[..] {
            [along] => locus.direction = Some(simplest_multiple(along)?),
            [u, v] => locus.normal = Some(simplest_multiple(&vector::cross(u, v)?)?),
            _ => {}
        }
        locus.kind = match (&section.quadrics[..], section.free.len()) {
            ([], 0) if rows.iter().all(section::is_linear) => LocusKind::FlatPoint,
            ([], free) => {
                [LocusKind::Point, LocusKind::Line, LocusKind::Plane, LocusKind::Space][free]
            }
            ([quadric], _) => locus.measure(&section, quadric)?,
            _ => LocusKind::Intersection,
        };
        if section.free.is_empty() {
            locus.center = Some(Point::new(&section.position)?);
        }
        if locus.kind == LocusKind::Point {
            locus.radius_squared = Some(Scalar::zero());
        }
        Ok(Self { section: Some(section), ..locus })
    }

    /// Finds the kind, the centre and the radius of one quadratic equation within a flat.
    fn measure(&mut self, section: &Section, quadric: &Scalar) -> Result<LocusKind> {
        let (dimension, middle) = (section.free.len(), section.stationary_point(quadric)?);
        if let Some(middle) = middle {
            let center = section.point_at(&middle)?;
            self.center = Some(Point::new(&center)?);
            if let Some(scale) = section.isotropic_scale(quadric)? {
                let radius_squared = (-section.evaluate(quadric, &middle)?).checked_div(&scale)?;
                self.equations = section.planes.clone();
                self.equations.push(quadratic::sphere(&center, &radius_squared)?);
                self.radius_squared = Some(radius_squared);
                let rounds = [LocusKind::PointPair, LocusKind::Circle, LocusKind::Sphere];
                return Ok(rounds[dimension - 1]);
            }
        }
        if dimension == 2 { LocusKind::of_conic(quadric) } else { LocusKind::of_quadric(quadric) }
    }

    /// The blade that it was read from.
    pub fn blade(&self) -> &Multivector {
        &self.blade
    }

    /// What the points form.
    pub fn kind(&self) -> LocusKind {
        self.kind
    }

    /// The place of a point or a flat point, or the one centre of a round, a conic or a quadric.
    /// It is real even where the round is not.
    pub fn center(&self) -> Option<&Point> {
        self.center.as_ref()
    }

    /// The squared radius of a round: negative if it is imaginary, and 0 for a tangent meet.
    pub fn radius_squared(&self) -> Option<&Scalar> {
        self.radius_squared.as_ref()
    }

    /// A normal of the plane that it spans, if it spans one. Its sign means nothing.
    pub fn normal(&self) -> Option<&[Scalar]> {
        self.normal.as_deref()
    }

    /// A vector along a line or a point pair. Its sign means nothing.
    pub fn direction(&self) -> Option<&[Scalar]> {
        self.direction.as_deref()
    }

    /// Polynomials in `x`, `y` and `z` whose common zeros it is, the linear ones first.
    pub fn equations(&self) -> Result<Vec<Scalar>> {
        let axes = equidist_shapes::space_coordinates();
        let equation = |f| quadratic::in_space_coordinates(f)?.primitive_in(&axes);
        self.equations.iter().map(equation).collect()
    }

    /// Replaces symbols by values in the blade, and reads it anew.
    pub fn subs(&self, values: &[(Symbol, Scalar)]) -> Result<Self> {
        self.blade.subs(values)?.locus()
    }

    pub(crate) fn working_equations(&self) -> &[Scalar] {
        &self.equations
    }
}

/// The multiple of a nonzero vector without denominators that is the shortest to write.
fn simplest_multiple(vector: &[Scalar]) -> Result<Vec<Scalar>> {
    let mut multiples = Vec::new();
    for unit in vector.iter().filter(|c| !c.is_zero()) {
        let mut multiple =
            vector.iter().map(|c| c.checked_div(unit)).collect::<Result<Vec<_>>>()?;
        for index in 0..multiple.len() {
            let denominator = multiple[index].denominator();
            multiple.iter_mut().for_each(|c| *c = &*c * &denominator);
        }
        multiples.push(multiple);
    }
    let size = |multiple: &Vec<Scalar>| multiple.iter().map(Scalar::size).sum::<usize>();
    Ok(multiples.into_iter().min_by_key(size).unwrap_or_default())
}
