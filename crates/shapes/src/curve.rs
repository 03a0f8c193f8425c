//! Curves: their constructors, fields and implicit equations.

use crate::parametrisation::unit_circle;
use crate::shape::require_free_coordinates;
use crate::{Parametrisation, Point, conic, plane_coordinates, recognise};
use equidist_scalar::{Assumptions, Error, Relation, Result, Scalar, Symbol, vector};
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
            Self::Circle { .. } => "circle",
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
        Self(Arc::new(Definition { kind, source, parametrisation }))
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
                "the centre of a circle in the plane has two coordinates".into(),
            ));
        }
        if Assumptions::new().holds(&radius, Relation::LessOrEqual, &Scalar::zero()) == Ok(true) {
            let size = if radius.is_zero() { "zero".into() } else { radius.brief() };
            return Err(Error::Invalid(format!("the radius must be positive, not {size}")));
        }
        let param = default_param(&[center.coords(), from_ref(&radius)].concat());
        let coords = center
            .coords()
            .iter()
            .zip(unit_circle(&Scalar::from(&param)))
            .map(|(c, u)| c + &radius * u);
        let parametrisation = Parametrisation::new(coords.collect(), param)?;
        Ok(Self::build(CurveKind::Circle { center, radius }, Source::Circle, Some(parametrisation)))
    }

    /// The plane curve where a polynomial in `x` and `y` is zero. Lines and conics get a
    /// parametrisation.
    pub fn from_equation(polynomial: &Scalar) -> Result<Self> {
        if polynomial.is_zero() {
            return Err(Error::Invalid("the equation is zero, so every point satisfies it".into()));
        }
        if polynomial.depends_on(&Symbol::new("z")) {
            return Err(Error::Invalid(
                "the equation of a curve is in x and y, but this one has z".into(),
            ));
        }
        let equation = polynomial.normalised(&plane_coordinates())?;
        if equation.is_constant() {
            return Err(Error::Invalid("the equation has neither x nor y".into()));
        }
        let (kind, parametrisation) = conic::analyse(&equation)?;
        Ok(Self::build(kind, Source::Equation(equation), parametrisation))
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
        Scalar::symbols_of(self.formulas())
            .into_iter()
            .filter(|symbol| !own.contains(symbol))
            .collect()
    }

    pub(crate) fn subs(&self, values: &[(Symbol, Scalar)]) -> Result<Self> {
        let symbols = self.symbols();
        let values: Vec<_> =
            values.iter().filter(|pair| symbols.contains(&pair.0)).cloned().collect();
        let brought = Scalar::symbols_of(values.iter().map(|pair| &pair.1));
        match (&self.0.source, self.kind(), self.parametrisation()) {
            (Source::Line([from, to]), ..) => Self::line(from.subs(&values)?, to.subs(&values)?),
            (Source::Circle, CurveKind::Circle { center, radius }, _) => {
                Self::circle(center.subs(&values)?, radius.subs(&values)?)
            }
            (Source::Equation(equation), ..) => {
                require_free_coordinates(&brought)?;
                Self::from_equation(&equation.subs(&values)?)
            }
            (.., given) => {
                let given = given.expect("the curve was given by coordinates");
                let param = Symbol::fresh(given.param().name(), &[brought, symbols].concat());
                Self::parametric(given.renamed(&param)?.subs(&values)?.coords(), &param)
            }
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
        require_free_coordinates(&self.symbols())?;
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
        match (&self.0.source, self.kind(), self.parametrisation()) {
            (Source::Line([from, to]), ..) => write!(f, "line({from}, {to})"),
            (Source::Circle, CurveKind::Circle { center, radius }, _) => {
                write!(f, "circle({center}, {radius})")
            }
            (Source::Equation(equation), ..) => write!(f, "curve({equation} == 0)"),
            (.., given) => {
                given.map_or(Ok(()), |p| write!(f, "curve({:?}, {})", p.coords(), p.param()))
            }
        }
    }
}
