//! Curves: their constructors, fields and implicit equations.

use crate::frame::{circle_about, require_direction};
use crate::parametrisation::unit_circle;
use crate::shape::{proper_equation, require_free_coordinates, require_positive};
use crate::{Extent, Parametrisation, Point, conic, plane_coordinates, recognise};
use equidist_scalar::{Error, Result, Scalar, Symbol, vector};
use std::fmt;
use std::slice::from_ref;
use std::sync::Arc;

/// What a curve was recognised as, whichever way it was given.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum CurveKind {
    /// A straight line.
    #[non_exhaustive]
    Line {
        /// A point on it.
        point: Point,
        /// A vector along it.
        direction: Vec<Scalar>,
    },
    /// A circle in the plane.
    #[non_exhaustive]
    Circle {
        /// The centre.
        center: Point,
        /// The radius. A symbolic one is known up to its sign.
        radius: Scalar,
    },
    /// A circle in space.
    #[non_exhaustive]
    SpaceCircle {
        /// The centre.
        center: Point,
        /// The radius. A symbolic one is known up to its sign.
        radius: Scalar,
        /// A vector across its plane, of any length.
        normal: Vec<Scalar>,
    },
    /// An ellipse that is not a circle.
    Ellipse,
    /// A parabola.
    Parabola,
    /// A hyperbola.
    Hyperbola,
    /// A conic whose kind depends on its symbols.
    Conic,
    /// Any other curve.
    General,
}

impl CurveKind {
    /// The name in lower case; `"curve"` for a general one.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Line { .. } => "line",
            Self::Circle { .. } | Self::SpaceCircle { .. } => "circle",
            Self::Ellipse => "ellipse",
            Self::Parabola => "parabola",
            Self::Hyperbola => "hyperbola",
            Self::Conic => "conic",
            Self::General => "curve",
        }
    }
}

/// A curve, given by a parametrisation or, in the plane, by an equation. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Curve(Arc<Definition>);

#[derive(Clone, Debug)]
struct Definition {
    kind: CurveKind,
    source: Source,
    parametrisation: Option<Parametrisation>,
    extent: Extent,
}

/// How a curve was given, where that was not by its parametrisation.
#[derive(Clone, Debug)]
enum Source {
    Coordinates,
    Line([Point; 2]),
    Circle,
    Equation(Scalar),
}

/// The name `t`, or another if `formulas` use that.
pub(crate) fn default_param(formulas: &[Scalar]) -> Symbol {
    Symbol::fresh("t", &Scalar::symbols_of(formulas))
}

impl Curve {
    fn build(kind: CurveKind, source: Source, parametrisation: Option<Parametrisation>) -> Self {
        Self(Arc::new(Definition { kind, source, parametrisation, extent: Extent::default() }))
    }

    /// The curve with two or three coordinates that are rational in `param`, or in the cosines and
    /// sines of its multiples. Lines, circles and conics are recognised.
    pub fn parametric(
        coords: impl IntoIterator<Item = impl Into<Scalar>>,
        param: &Symbol,
    ) -> Result<Self> {
        let parametrisation =
            Parametrisation::new(coords.into_iter().map(Into::into).collect(), param.clone())?;
        let kind = recognise::kind_of(&parametrisation.homogeneous()?)?;
        Ok(Self::build(kind, Source::Coordinates, Some(parametrisation)))
    }

    /// The line through two points, as `from + t * (to - from)`.
    pub fn line(from: Point, to: Point) -> Result<Self> {
        let direction = vector::difference(to.coords(), from.coords())?;
        if vector::norm_squared(&direction).vanishes()? {
            return Err(Error::Invalid("the two points are the same, so they span no line".into()));
        }
        let param = default_param(&[from.coords(), to.coords()].concat());
        let coords =
            from.coords().iter().zip(&direction).map(|(p, d)| p + d * Scalar::from(&param));
        let parametrisation = Parametrisation::new(coords.collect(), param)?;
        let kind = CurveKind::Line { point: from.clone(), direction };
        Ok(Self::build(kind, Source::Line([from, to]), Some(parametrisation)))
    }

    /// A circle in the plane, as `center + radius * [1 - t^2, 2t] / (1 + t^2)`.
    pub fn circle(center: Point, radius: impl Into<Scalar>) -> Result<Self> {
        let radius = radius.into();
        if center.coords().len() != 2 {
            return Err(Error::Invalid(
                "a circle in space needs a normal, as a third argument".into(),
            ));
        }
        require_positive(&radius, "radius")?;
        let param = default_param(&[center.coords(), from_ref(&radius)].concat());
        let coords = center
            .coords()
            .iter()
            .zip(unit_circle(&Scalar::from(&param)))
            .map(|(c, u)| c + &radius * u);
        let parametrisation = Parametrisation::new(coords.collect(), param)?;
        Ok(Self::build(CurveKind::Circle { center, radius }, Source::Circle, Some(parametrisation)))
    }

    /// The circle about `center` in the plane across `normal`, counterclockwise about that.
    pub fn circle_in_space(
        center: Point,
        radius: impl Into<Scalar>,
        normal: &[Scalar],
    ) -> Result<Self> {
        let radius = radius.into();
        if center.coords().len() != 3 {
            return Err(Error::Invalid(
                "a circle with a normal is in space, so its centre has three coordinates".into(),
            ));
        }
        require_direction(normal, "normal")?;
        require_positive(&radius, "radius")?;
        let param = default_param(&[center.coords(), normal, from_ref(&radius)].concat());
        let coords =
            vector::sum(center.coords(), &circle_about(normal, &radius, &Scalar::from(&param))?)?;
        let kind = CurveKind::SpaceCircle { center, radius, normal: normal.to_vec() };
        Ok(Self::build(kind, Source::Circle, Some(Parametrisation::new(coords, param)?)))
    }

    /// The plane curve where a polynomial in `x` and `y` is zero. Lines and conics get a
    /// parametrisation.
    pub fn from_equation(polynomial: &Scalar) -> Result<Self> {
        if polynomial.depends_on(&Symbol::new("z")) {
            return Err(Error::Invalid(
                "the equation of a curve is in x and y, but this one has z".into(),
            ));
        }
        let equation = proper_equation(polynomial, &plane_coordinates())?;
        let (kind, parametrisation) = conic::analyse(&equation)?;
        Ok(Self::build(kind, Source::Equation(equation), parametrisation))
    }

    /// The segment between two points: the line for `t` from 0 to 1.
    pub fn segment(from: Point, to: Point) -> Result<Self> {
        Self::line(from, to)?.restricted(Extent::new(Some(Scalar::zero()), Some(Scalar::one()))?)
    }

    /// The ray `from + t * direction` for `t` from 0 on.
    pub fn ray(from: Point, direction: &[Scalar]) -> Result<Self> {
        if vector::norm_squared(direction).is_zero() {
            return Err(Error::Invalid("the direction is zero".into()));
        }
        let backward: Vec<Scalar> = direction.iter().map(|d| -d).collect();
        let to = Point::new(vector::difference(from.coords(), &backward)?)?;
        Self::line(from, to)?.restricted(Extent::new(Some(Scalar::zero()), None)?)
    }

    /// The Bézier curve of two or more control points, for `t` from 0 to 1; rational if there are
    /// `weights`.
    pub fn bezier(points: &[Point], weights: Option<&[Scalar]>) -> Result<Self> {
        let ones = vec![Scalar::one(); points.len()];
        let weights = weights.unwrap_or(&ones);
        if points.len() < 2 || points.iter().any(|p| p.coords().len() != points[0].coords().len()) {
            return Err(Error::Invalid(
                "a Bézier curve needs two or more points of one dimension".into(),
            ));
        }
        if weights.len() != points.len() {
            return Err(Error::Invalid(format!(
                "there are {} points, but {} weights",
                points.len(),
                weights.len()
            )));
        }
        let formulas: Vec<Scalar> =
            points.iter().flat_map(Point::coords).chain(weights).cloned().collect();
        let param = default_param(&formulas);
        let (t, degree) = (Scalar::from(&param), points.len() as u64 - 1);
        let (mut binomial, mut blend) = (Scalar::one(), Vec::new());
        for (i, weight) in (0..=degree).zip(weights) {
            blend.push(&binomial * weight * t.pow(i) * (1 - &t).pow(degree - i));
            binomial = binomial * Scalar::from(degree - i) / Scalar::from(i + 1);
        }
        let total: Scalar = blend.iter().cloned().sum();
        let coordinate = |axis: usize| {
            points
                .iter()
                .zip(&blend)
                .map(|(p, b)| &p.coords()[axis] * b)
                .sum::<Scalar>()
                .checked_div(&total)
        };
        let coords = (0..points[0].coords().len()).map(coordinate).collect::<Result<Vec<_>>>()?;
        Self::parametric(coords, &param)?
            .restricted(Extent::new(Some(Scalar::zero()), Some(Scalar::one()))?)
    }

    /// The part of a parametrised curve where the parameter is within `extent`.
    pub fn restricted(&self, extent: Extent) -> Result<Self> {
        if extent.ends().next().is_none() {
            return Ok(Self(Arc::new(Definition { extent, ..Definition::clone(&self.0) })));
        }
        let given = self
            .parametrisation()
            .ok_or_else(|| Error::Invalid("the curve has no parameter to restrict".into()))?;
        if extent.ends().any(|end| end.depends_on(given.param())) {
            return Err(Error::Invalid(format!("the range must not depend on {}", given.param())));
        }
        let source = if matches!(self.0.source, Source::Line(_)) {
            self.0.source.clone()
        } else {
            Source::Coordinates
        };
        Ok(Self(Arc::new(Definition { source, extent, ..Definition::clone(&self.0) })))
    }

    /// The values that the parameter takes.
    pub fn extent(&self) -> &Extent {
        &self.0.extent
    }

    /// The same values in the parameter of [`Parametrisation::rational`]. Where an extent has no
    /// end, the curve's limit there belongs to it if that is finite.
    #[doc(hidden)]
    pub fn rational_extents(&self) -> Result<Vec<Extent>> {
        self.parametrisation()
            .map_or(Ok(Vec::new()), |given| self.extent().in_rational_param(given))
    }

    /// What the curve was recognised as.
    pub fn kind(&self) -> &CurveKind {
        &self.0.kind
    }

    /// 2 for a curve in the plane, 3 for one in space.
    pub fn dimension(&self) -> usize {
        self.parametrisation().map_or(2, |p| p.coords().len())
    }

    /// The parametrisation. Only a curve given by an equation may lack one.
    pub fn parametrisation(&self) -> Option<&Parametrisation> {
        self.0.parametrisation.as_ref()
    }

    /// The equation that the curve was given by, normalised.
    #[doc(hidden)]
    pub fn given_equation(&self) -> Option<&Scalar> {
        if let Source::Equation(equation) = &self.0.source { Some(equation) } else { None }
    }

    pub(crate) fn formulas(&self) -> &[Scalar] {
        match (self.parametrisation(), self.given_equation()) {
            (Some(parametrisation), _) => parametrisation.coords(),
            (None, equation) => equation.map_or(&[], from_ref),
        }
    }

    pub(crate) fn symbols(&self) -> Vec<Symbol> {
        let own = self
            .parametrisation()
            .map_or(plane_coordinates().to_vec(), |p| vec![p.param().clone()]);
        Scalar::symbols_of(self.formulas().iter().chain(self.extent().ends()))
            .into_iter()
            .filter(|symbol| !own.contains(symbol))
            .collect()
    }

    pub(crate) fn subs(&self, values: &[(Symbol, Scalar)]) -> Result<Self> {
        let symbols = self.symbols();
        let values: Vec<_> =
            values.iter().filter(|pair| symbols.contains(&pair.0)).cloned().collect();
        let brought = Scalar::symbols_of(values.iter().map(|pair| &pair.1));
        let whole = match (&self.0.source, self.kind(), self.parametrisation()) {
            (Source::Line([from, to]), ..) => Self::line(from.subs(&values)?, to.subs(&values)?),
            (Source::Circle, CurveKind::Circle { center, radius }, _) => {
                Self::circle(center.subs(&values)?, radius.subs(&values)?)
            }
            (Source::Circle, CurveKind::SpaceCircle { center, radius, normal }, _) => {
                Self::circle_in_space(
                    center.subs(&values)?,
                    radius.subs(&values)?,
                    &vector::subs(normal, &values)?,
                )
            }
            (Source::Equation(equation), ..) => {
                require_free_coordinates(&brought, 2)?;
                Self::from_equation(&equation.subs(&values)?)
            }
            (.., given) => {
                let given = given.expect("the curve was given by coordinates");
                let param = Symbol::fresh(given.param().name(), &[brought, symbols].concat());
                Self::parametric(given.renamed(&param)?.subs(&values)?.coords(), &param)
            }
        };
        whole?.restricted(self.extent().subs(&values)?)
    }

    /// Normalised polynomials whose common zeros are the whole algebraic curve: one in the plane,
    /// and several in space.
    pub fn equations(&self) -> Result<Vec<Scalar>> {
        match self.parametrisation().filter(|_| self.dimension() == 3) {
            Some(given) => crate::implicitize(given.coords(), from_ref(given.param())),
            None => Ok(vec![self.implicit()?]),
        }
    }

    /// The normalised equation in `x` and `y` of a plane curve.
    pub fn implicit(&self) -> Result<Scalar> {
        let (None, Some(parametrisation)) = (self.given_equation(), self.parametrisation()) else {
            return Ok(self.given_equation().cloned().unwrap_or_default());
        };
        if self.dimension() != 2 {
            return Err(Error::Invalid("a curve in space has no single equation".into()));
        }
        require_free_coordinates(&self.symbols(), 2)?;
        let form = parametrisation.homogeneous()?;
        // Each coordinate in lowest terms of its own, or shared roots would make the resultant 0.
        let equation = |(x, numerator): (Symbol, &Scalar)| {
            (Scalar::from(&x) * &form.denominator - numerator).primitive_in(&[x])
        };
        let pair: Vec<Scalar> = plane_coordinates()
            .into_iter()
            .zip(&form.numerators)
            .map(equation)
            .collect::<Result<_>>()?;
        pair[0].resultant(&pair[1], &form.param)?.normalised(&plane_coordinates())
    }
}

/// The constructor call in the equidist language.
impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let ends = (&self.extent().lo, &self.extent().hi);
        match (&self.0.source, self.kind(), ends) {
            (Source::Line([from, to]), _, (None, None)) => write!(f, "line({from}, {to})"),
            (Source::Line([from, to]), _, (Some(lo), Some(hi))) if lo.is_zero() && hi.is_one() => {
                write!(f, "segment({from}, {to})")
            }
            (Source::Line([from, _]), CurveKind::Line { direction, .. }, (Some(lo), None))
                if lo.is_zero() =>
            {
                write!(f, "ray({from}, {direction:?})")
            }
            (Source::Circle, CurveKind::Circle { center, radius }, _) => {
                write!(f, "circle({center}, {radius})")
            }
            (Source::Circle, CurveKind::SpaceCircle { center, radius, normal }, _) => {
                write!(f, "circle({center}, {radius}, {normal:?})")
            }
            (Source::Equation(equation), ..) => write!(f, "curve({equation} == 0)"),
            (.., (lo, hi)) => {
                let given = self.parametrisation().expect("the curve was given by coordinates");
                write!(f, "curve({:?}, {}", given.coords(), given.param())?;
                let end =
                    |end: &Option<Scalar>| end.as_ref().map(Scalar::to_string).unwrap_or_default();
                if lo.is_some() || hi.is_some() {
                    write!(f, ", {}..{}", end(lo), end(hi))?;
                }
                write!(f, ")")
            }
        }
    }
}
