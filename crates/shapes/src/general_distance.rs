//! The distance polynomial of a surface that has no formula for it.
//!
//! From a general point `X`, finitely many normals lead to the surface. The polynomial is the
//! minimal one of the squared distance on their feet, over the rational functions in `X`. It is
//! interpolated where the coefficients are rational in some symbols; else a Gröbner basis eliminates
//! the foot.

use crate::distance_polynomial::squared_distance;
use crate::{Surface, coprime_multiple, polynomial_normal, space_coordinates, working_symbol};
use equidist_poly::Poly;
use equidist_poly::groebner::parametric::{Problem, Refusal};
use equidist_scalar::vector::{cross, difference, dot, norm_squared, scaled};
use equidist_scalar::{Error, Result, Scalar, Symbol, ideal, vector};

/// Each symbol of the surface is one more axis to interpolate along. With more points than these,
/// a Gröbner basis has the better chance, since it gains from missing terms.
const MAX_POINTS_WITH_SYMBOLS: f64 = 1e6;

/// Equations whose solutions, for a general point, are the feet of its normals.
struct Feet {
    unknowns: Vec<Symbol>,
    equations: Vec<Scalar>,
    /// A polynomial in the unknowns.
    squared_distance: Scalar,
}

pub(crate) fn of_general_surface(surface: &Surface, here: &[Scalar]) -> Result<Scalar> {
    let axes = [&space_coordinates()[..], &[squared_distance()]].concat();
    let (Some(coords), Some((_, given))) = (surface.rational_coords()?, surface.parametrization())
    else {
        let feet = Feet::on_equation(&surface.implicit()?, here)?;
        if let Some(polynomial) = feet.interpolate()? {
            return Ok(polynomial);
        }
        let gap = feet.squared_distance - Scalar::from(squared_distance());
        let system = [vec![gap], feet.equations].concat();
        return Scalar::common_factor_of(&ideal::eliminate(&system, &feet.unknowns)?);
    };
    let unknowns = ["k", "u", "v"].map(working_symbol);
    let params = &unknowns[1..];
    let renaming: Vec<_> = given.iter().cloned().zip(params.iter().map(Scalar::from)).collect();
    let foot = vector::subs(&coords, &renaming)?;
    if let Some(feet) = Feet::on_coordinates(&foot, params, here)?
        && let Some(polynomial) = feet.interpolate()?
    {
        return Ok(polynomial);
    }
    let step = scaled(&polynomial_normal(&foot, params)?, &Scalar::from(&unknowns[0]));
    let offsets = [vector::sum(&foot, &step)?, vec![norm_squared(&step)]].concat();
    Scalar::common_factor_of(&ideal::image(&offsets, &unknowns, &axes)?)
}

impl Feet {
    /// The step from a foot is a multiple of the gradient, so a singular point is no foot.
    fn on_equation(equation: &Scalar, here: &[Scalar]) -> Result<Self> {
        let unknowns: Vec<Symbol> = ["k", "u", "v", "w"].map(working_symbol).into();
        let foot: Vec<Scalar> = unknowns[1..].iter().map(Scalar::from).collect();
        let renaming: Vec<_> = space_coordinates().into_iter().zip(foot.clone()).collect();
        let (equation, step) = (equation.subs(&renaming)?, difference(here, &foot)?);
        let mut equations = vec![equation.clone()];
        for (own, step) in unknowns[1..].iter().zip(&step) {
            equations.push(step - Scalar::from(&unknowns[0]) * equation.diff(own)?);
        }
        Ok(Self { unknowns, equations, squared_distance: norm_squared(&step) })
    }

    /// The step from a foot is perpendicular to both tangents. `None` if the coordinates hold more
    /// than rationals and symbols.
    fn on_coordinates(foot: &[Scalar], params: &[Symbol], here: &[Scalar]) -> Result<Option<Self>> {
        let symbols = Scalar::symbols_of(foot);
        let is_plain = |p: Scalar| p.to_poly(&symbols).is_some();
        if !foot.iter().all(|c| is_plain(c.numerator()) && is_plain(c.denominator())) {
            return Ok(None);
        }
        let mut numerators = coprime_multiple(&[foot, &[Scalar::one()]].concat())?;
        let weight = numerators.remove(3);
        let step = difference(&scaled(here, &weight), &numerators)?;
        let tangent = |param: &Symbol| {
            coprime_multiple(&foot.iter().map(|c| c.diff(param)).collect::<Result<Vec<_>>>()?)
        };
        let tangents = [tangent(&params[0])?, tangent(&params[1])?];
        let mut feet = Self {
            unknowns: params.to_vec(),
            equations: vec![dot(&step, &tangents[0])?, dot(&step, &tangents[1])?],
            squared_distance: norm_squared(&step),
        };
        let inverse = feet.invert(&weight, "w")?;
        feet.squared_distance *= inverse.square();
        feet.invert(&false_feet(&tangents, &weight, params)?, "k")?;
        Ok(Some(feet))
    }

    /// Excludes the zeros of a polynomial, with an unknown of this name for its inverse.
    fn invert(&mut self, polynomial: &Scalar, name: &str) -> Result<Scalar> {
        if polynomial.degree_in(&self.unknowns)? == 0 {
            return polynomial.recip();
        }
        let inverse = working_symbol(name);
        self.equations.push(Scalar::from(&inverse) * polynomial - 1);
        self.unknowns.insert(0, inverse.clone());
        Ok(inverse.into())
    }

    /// The distance polynomial, or `None` if it is left to a Gröbner basis.
    fn interpolate(&self) -> Result<Option<Scalar>> {
        let mut letters = Scalar::symbols_of(self.equations.iter().chain([&self.squared_distance]));
        letters.retain(|s| !self.unknowns.contains(s) && !space_coordinates().contains(s));
        let parameters = [&letters[..], &space_coordinates()].concat();
        let symbols = [&self.unknowns[..], &parameters].concat();
        let fraction = [self.squared_distance.numerator(), self.squared_distance.denominator()];
        let polys: Option<Vec<Poly>> =
            fraction.iter().chain(&self.equations).map(|p| p.to_poly(&symbols)).collect();
        let Some([numerator, denominator, equations @ ..]) = polys.as_deref() else {
            return Ok(None);
        };
        let problem = Problem { unknowns: self.unknowns.len(), equations, numerator, denominator };
        let max_points = if letters.is_empty() { f64::INFINITY } else { MAX_POINTS_WITH_SYMBOLS };
        let size = match problem.minimal_polynomial(max_points) {
            Ok(minimal) => {
                let variables = [vec![squared_distance()], parameters].concat();
                return Ok(Some(Scalar::from_poly(&minimal, &variables)));
            }
            Err(Refusal::HighDegree(degree)) if letters.is_empty() => {
                format!("it has the degree {degree}")
            }
            Err(Refusal::ManySolutions(count)) => {
                format!("it has a degree of up to {count} in the squared distance alone")
            }
            Err(_) => return Ok(None),
        };
        Err(Error::Unsupported(format!(
            "the polynomial for the distance from this surface would be too large: {size}"
        )))
    }
}

/// A nonzero polynomial that is zero where the tangents pass for those of a foot from every point:
/// on a curve along which they are parallel, and where both are zero. No true foot from a general
/// point lies on a given curve, so it may have more zeros.
fn false_feet(tangents: &[Vec<Scalar>; 2], weight: &Scalar, params: &[Symbol]) -> Result<Scalar> {
    let on_curves = Scalar::common_factor_of(&cross(&tangents[0], &tangents[1])?)?;
    let mut entries = tangents.concat();
    entries.retain(|entry| !entry.is_zero());
    entries.sort_by_key(Scalar::size);
    let inverse = working_symbol("w");
    let system = [&entries[..], &[Scalar::from(&inverse) * weight - 1]].concat();
    let unknowns = [params, &[inverse]].concat();
    // A basis with symbols in it would take longer than the test saves.
    let is_numeric = system.iter().all(|p| p.to_poly(&unknowns).is_some());
    let never_both_zero = entries.iter().any(|entry| entry.degree_in(params) == Ok(0))
        || is_numeric && ideal::groebner(&system, &unknowns, &Default::default())?[0].is_one();
    let all = if never_both_zero { on_curves } else { on_curves * &entries[0] };
    // The poles are excluded already.
    let distinct = all.normalized(params)?;
    distinct.checked_div(&Scalar::common_factor_of([&distinct, weight])?)
}
