//! A curve's coordinates as functions of one parameter.

use crate::{coprime_multiple, working_symbol};
use equidist_scalar::{Error, Result, Scalar, Symbol, guarded};
use std::slice::from_ref;
use std::sync::OnceLock;

/// Coordinates that are rational in a parameter, or in the cosine and sine of a multiple of it.
///
/// # Examples
///
/// ```
/// use equidist::prelude::*;
///
/// let line = Curve::line(Point::xy(1, 1), Point::xy(4, 5))?;
/// let given = line.parametrization().expect("a line has one");
/// assert_eq!(given.param().name(), "t");
/// assert_eq!(given.velocity()?, [3, 4].map(Scalar::from));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parametrization {
    param: Symbol,
    coords: Vec<Scalar>,
    /// The angle under the cosines and sines, if there are any.
    angle: Option<Scalar>,
    /// The coordinates themselves, or else in the tangent of half the angle, under the same name.
    rational: Vec<Scalar>,
    homogeneous: OnceLock<Homogeneous>,
}

/// Rational coordinates as coprime polynomials over one denominator.
#[derive(Clone, Debug)]
pub struct Homogeneous {
    /// The variable of the polynomials.
    pub param: Symbol,
    /// The numerators.
    pub numerators: Vec<Scalar>,
    /// The denominator.
    pub denominator: Scalar,
}

/// The point of the unit circle at twice the angle whose tangent is `w`.
pub fn unit_circle(w: &Scalar) -> [Scalar; 2] {
    let scale = 1 + w.square();
    [(1 - w.square()) / &scale, 2 * w / scale]
}

impl Parametrization {
    pub(crate) fn new(coords: Vec<Scalar>, param: Symbol) -> Result<Self> {
        if !matches!(coords.len(), 2 | 3) {
            return Err(Error::Invalid(format!(
                "a curve has two or three coordinates, not {}",
                coords.len()
            )));
        }
        if !coords.iter().any(|c| c.depends_on(&param)) {
            return Err(Error::Invalid(format!(
                "the coordinates do not depend on {param}: that is a point, not a curve"
            )));
        }
        let (rational, angle) = without_angles(&coords, &param)?;
        if let Some((coord, _)) =
            coords.iter().zip(&rational).find(|pair| !pair.1.is_rational_in(&param))
        {
            return Err(Error::Unsupported(format!(
                "{} is not rational in {param}",
                coord.brief()
            )));
        }
        Ok(Self { param, coords, angle, rational, homogeneous: OnceLock::new() })
    }

    /// The parameter.
    pub fn param(&self) -> &Symbol {
        &self.param
    }

    /// The coordinates as they were given.
    pub fn coords(&self) -> &[Scalar] {
        &self.coords
    }

    /// The point at one value of the parameter.
    pub fn at(&self, value: &Scalar) -> Result<Vec<Scalar>> {
        self.coords.iter().map(|c| c.at(&self.param, value)).collect()
    }

    /// The derivative of the coordinates.
    pub fn velocity(&self) -> Result<Vec<Scalar>> {
        self.coords.iter().map(|c| c.diff(&self.param)).collect()
    }

    /// A tangent vector without denominators or common factors.
    pub fn tangent(&self) -> Result<Vec<Scalar>> {
        guarded(|| coprime_multiple(&self.velocity()?))
    }

    /// The angle under the cosines and sines, if there are any.
    #[doc(hidden)]
    pub fn angle(&self) -> Option<&Scalar> {
        self.angle.as_ref()
    }

    /// A formula in the parameter, rewritten in the parameter of [`Self::rational`].
    #[doc(hidden)]
    pub fn to_rational_param(&self, formula: &Scalar) -> Result<Scalar> {
        let Some(angle) = &self.angle else { return Ok(formula.clone()) };
        let [cos, sin] = unit_circle(&Scalar::from(&self.param));
        formula.replace_angle(angle, &cos, &sin)
    }

    /// The same curve without cosines and sines: the parameter keeps its name, but stands for the
    /// tangent of half the angle.
    pub fn rational(&self) -> Self {
        Self { coords: self.rational.clone(), angle: None, ..self.clone() }
    }

    /// The same curve with `value`, a formula in `param`, for the parameter.
    pub fn reparametrized(&self, value: &Scalar, param: &Symbol) -> Result<Self> {
        guarded(|| Self::new(self.at(value)?, param.clone()))
    }

    /// The same curve with another name for the parameter, which it must not use for a constant.
    pub fn renamed(&self, param: &Symbol) -> Result<Self> {
        guarded(|| {
            if *param != self.param && self.coords.iter().any(|c| c.depends_on(param)) {
                return Err(Error::Invalid(format!("{param} is a constant of the curve already")));
            }
            self.reparametrized(&param.into(), param)
        })
    }

    /// Replaces symbols other than the parameter by values that are free of it.
    #[doc(hidden)]
    pub fn subs(&self, values: &[(Symbol, Scalar)]) -> Result<Self> {
        Self::new(
            self.coords.iter().map(|c| c.subs(values)).collect::<Result<_>>()?,
            self.param.clone(),
        )
    }

    /// The rational form over one denominator, in a working variable.
    #[doc(hidden)]
    pub fn homogeneous(&self) -> Result<Homogeneous> {
        crate::cached(&self.homogeneous, || self.over_one_denominator()).cloned()
    }

    fn over_one_denominator(&self) -> Result<Homogeneous> {
        let param = working_symbol("t");
        let renamed = self.rational.iter().map(|c| c.at(&self.param, &param));
        let mut numerators =
            coprime_multiple(&renamed.chain([Ok(Scalar::one())]).collect::<Result<Vec<_>>>()?)?;
        let denominator = numerators.pop().expect("it was appended");
        Ok(Homogeneous { param, numerators, denominator })
    }
}

/// The coordinates with `param` standing for the tangent of half their angle, and that angle.
pub fn without_angles(coords: &[Scalar], param: &Symbol) -> Result<(Vec<Scalar>, Option<Scalar>)> {
    let Some(angle) = Scalar::common_angle(coords, param)? else {
        return Ok((coords.to_vec(), None));
    };
    let half_tangent = working_symbol("w");
    let [cos, sin] = unit_circle(&Scalar::from(&half_tangent));
    let rewrite = |coord: &Scalar| {
        let rational = coord.replace_angle(&angle, &cos, &sin)?;
        if rational.depends_on(param) || (&angle / Scalar::from(param)).depends_on(param) {
            let rule = format!(
                "{param} must occur only in cos and sin of its multiples, or in no cos or sin"
            );
            return Err(Error::Unsupported(format!("the shape is not algebraic: {rule}")));
        }
        rational.at(&half_tangent, param)
    };
    Ok((coords.iter().map(rewrite).collect::<Result<_>>()?, Some(angle)))
}

impl Homogeneous {
    /// The greatest degree of the polynomials.
    pub fn degree(&self) -> Result<u64> {
        let mut all = self.numerators.iter().chain([&self.denominator]);
        all.try_fold(0, |degree, p| Ok(degree.max(p.degree_in(from_ref(&self.param))?)))
    }

    /// The point at a value of the parameter; `None` at a pole.
    pub fn at(&self, value: &Scalar) -> Result<Option<Vec<Scalar>>> {
        let below = self.denominator.at(&self.param, value)?;
        if below.is_zero() {
            return Ok(None);
        }
        let coordinate = |p: &Scalar| p.at(&self.param, value)?.checked_div(&below);
        self.numerators.iter().map(coordinate).collect::<Result<_>>().map(Some)
    }

    /// The point at the first of 0, 1, 2, ... that is no pole.
    pub fn some_point(&self) -> Result<Vec<Scalar>> {
        let mut points = (0i64..).filter_map(|value| self.at(&value.into()).transpose());
        points.next().expect("poles are finitely many")
    }

    /// Whether no value of the parameter gives `point`, be it complex or infinite.
    pub fn misses(&self, point: &[Scalar]) -> Result<bool> {
        let (offset, degree) = (self.offset_to(point), self.degree()?);
        let keeps_degree = |p: &Scalar| p.degree_in(from_ref(&self.param)) == Ok(degree);
        Ok(offset.iter().any(keeps_degree)
            && !Scalar::common_factor_of(&offset)?.depends_on(&self.param))
    }

    /// The derivative of the coordinates times the square of the denominator.
    pub fn velocity(&self) -> Result<Vec<Scalar>> {
        let (w, slope) = (&self.denominator, self.denominator.diff(&self.param)?);
        self.numerators.iter().map(|p| Ok(p.diff(&self.param)? * w - p * &slope)).collect()
    }

    /// A tangent vector of coprime polynomials, so nowhere zero.
    pub fn tangent(&self) -> Result<Vec<Scalar>> {
        coprime_multiple(&self.velocity()?)
    }

    /// The vector from the curve to `point`, times the denominator.
    pub fn offset_to(&self, point: &[Scalar]) -> Vec<Scalar> {
        point.iter().zip(&self.numerators).map(|(x, p)| x * &self.denominator - p).collect()
    }
}
