//! Curves in space that have equations, and no parametrisation.

use equidist_mesh::{Bounds, Model, Part, Role, trace_crossing};
use equidist_scalar::{Error, Result, Scalar, guarded};
use equidist_shapes::{Point, Surface, space_coordinates, value_at};
use equidist_trim::view::{Landmarks, default_bounds};

/// The tolerance of the trace that finds where the curve is, in diagonals of its box.
const COARSE: f64 = 1.0 / 300.0;

/// The common points of surfaces, known by their equations. Two quadrics in general meet in such a
/// curve, which has no rational parametrisation. A figure draws it where the surfaces cross.
///
/// ```
/// # use equidist::prelude::*;
/// let equations: [Scalar; 2] = ["x^2 + y^2 + z^2 - 9".parse()?, "(x - 1)^2 + y^2 - 1".parse()?];
/// let curve = equidist::CommonCurve::new(&equations)?;
/// assert!(curve.contains(&Point::xyz(0, 0, 3))?);
/// assert_eq!(Figure::new().with(Drawable::model(curve)).parts()?[0].lines().len(), 2);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CommonCurve {
    equations: Vec<Scalar>,
}

impl CommonCurve {
    /// The common zeros of polynomials in `x`, `y` and `z`.
    ///
    /// # Errors
    ///
    /// Fails for fewer than two, and for one that is constant, no polynomial, or has another symbol.
    pub fn new(equations: &[Scalar]) -> Result<Self> {
        guarded(|| {
            let axes = space_coordinates();
            let degrees = equations.iter().map(|equation| equation.degree_in(&axes));
            if equations.len() < 2
                || degrees.collect::<Result<Vec<_>>>()?.contains(&0)
                || Scalar::symbols_of(equations).iter().any(|symbol| !axes.contains(symbol))
            {
                return Err(Error::Invalid(
                    "expected two or more polynomials in x, y and z, with no other symbol".into(),
                ));
            }
            Ok(Self { equations: equations.iter().map(Scalar::squarefree).collect::<Result<_>>()? })
        })
    }

    /// The polynomials, without repeated factors.
    pub fn equations(&self) -> &[Scalar] {
        &self.equations
    }

    /// Whether a point is on it, exactly.
    ///
    /// # Errors
    ///
    /// Fails for a point of the plane.
    pub fn contains(&self, point: &Point) -> Result<bool> {
        guarded(|| {
            if point.coords().len() != 3 {
                return Err(Error::Invalid("expected a point in space".into()));
            }
            for equation in &self.equations {
                if !value_at(equation, point.coords())?.vanishes()? {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }

    fn trace(&self, bounds: &Bounds, tolerance: Option<f64>) -> Result<Vec<Vec<[f64; 3]>>> {
        trace_crossing(&self.equations, &space_coordinates(), bounds, tolerance)
    }
}

impl Model for CommonCurve {
    fn landmarks(&self) -> Result<Vec<[f64; 3]>> {
        let of_surface = |equation| Landmarks::of(&Surface::from_equation(equation)?.into());
        let surfaces = self.equations.iter().map(of_surface).collect::<Result<_>>()?;
        let bounds = default_bounds(surfaces, true)?;
        let points = self.trace(&bounds, Some(COARSE * bounds.diagonal()))?.concat();
        Ok(if points.is_empty() { bounds.corners().into() } else { points })
    }

    fn parts(&self, bounds: &Bounds, tolerance: Option<f64>) -> Result<Vec<Part>> {
        Ok(vec![Part::new("intersection", Role::Shape).with_lines(self.trace(bounds, tolerance)?)])
    }
}
