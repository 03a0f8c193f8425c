//! A curve that has only an equation: the feet of its normals, and where circles meet it.

use crate::numbers::{FILTER_PRECISION, may_be_zero, possible_zeros};
use equidist_arith::budget;
use equidist_scalar::vector::{dot, norm_squared};
use equidist_scalar::{Error, Result, Scalar, Symbol, ideal};
use equidist_shapes::{plane_coordinates, value_at};

/// Whether a polynomial in the coordinates is zero at a point.
pub(crate) fn is_zero_at(polynomial: &Scalar, point: &[Scalar]) -> Result<bool> {
    value_at(polynomial, point)?.vanishes()
}

/// The direction `axis + w axis'`, where `axis'` is `axis` turned left.
pub(crate) fn chord_direction([a, b]: [i64; 2], w: &Symbol) -> [Scalar; 2] {
    [a - b * Scalar::from(w), b + a * Scalar::from(w)]
}

/// The equation along the circle through `foot` about `foot + spoke`, as a polynomial in the slope
/// `w` of the chord from `foot`.
pub(crate) fn on_circle(
    equation: &Scalar,
    foot: &[Scalar],
    spoke: &[Scalar],
    w: &Symbol,
) -> Result<Scalar> {
    let chord = chord_direction([1, 0], w);
    let length = (2 * dot(spoke, &chord)?).checked_div(&norm_squared(&chord))?;
    Ok(value_at(equation, &[0, 1].map(|i| &foot[i] + &length * &chord[i]))?.numerator())
}

/// The two directions along the curve at a smooth point of it; none at any other point.
pub(crate) fn directions_from(equation: &Scalar, point: &[Scalar]) -> Result<Vec<Vec<Scalar>>> {
    let [x, y] = plane_coordinates().map(|axis| value_at(&equation.diff(&axis)?, point));
    let (x, y) = (x?, y?);
    if !is_zero_at(equation, point)? || x.vanishes()? && y.vanishes()? {
        return Ok(Vec::new());
    }
    Ok(vec![vec![-&y, x.clone()], vec![y, -x]])
}

/// The real points of the curve that are singular or have a normal through `point`.
pub(crate) fn feet(equation: &Scalar, point: &[Scalar]) -> Result<Vec<Vec<Scalar>>> {
    let [x, y] = plane_coordinates();
    let normal = (Scalar::from(&x) - &point[0]) * equation.diff(&y)?
        - (Scalar::from(&y) - &point[1]) * equation.diff(&x)?;
    if !Scalar::common_factor_of([equation, &normal])?.is_constant() {
        return Err(Error::Unsupported(
            "a part of the curve is a circle about the point; give that circle by itself".into(),
        ));
    }
    let (system, axes) = ([equation.clone(), normal.clone()], plane_coordinates());
    if system.iter().all(|p| p.to_poly(&axes).is_some()) {
        // This pairs the coordinates without arithmetic on two algebraic numbers.
        return ideal::solve(&system, &axes);
    }
    let shadow = |kept, dropped| {
        let polynomial = match [equation, &normal].into_iter().find(|p| !p.depends_on(dropped)) {
            Some(free) => free.clone(),
            None => equation.resultant(&normal, dropped)?,
        };
        possible_zeros(&[polynomial], kept)
    };
    let (abscissas, ordinates) = (shadow(&x, &y)?, shadow(&y, &x)?);
    let mut feet = Vec::new();
    for abscissa in abscissas {
        let on_vertical = [equation.at(&x, &abscissa)?, normal.at(&x, &abscissa)?];
        for ordinate in &ordinates {
            budget::checkpoint();
            let range = ordinate.enclose(&[], FILTER_PRECISION);
            let enclose = |p: &Scalar| p.enclose_over(&y, range.as_ref()?, FILTER_PRECISION);
            if on_vertical.iter().all(|p| may_be_zero(enclose(p)))
                && on_vertical[0].at(&y, ordinate)?.vanishes()?
                && on_vertical[1].at(&y, ordinate)?.vanishes()?
            {
                feet.push(vec![abscissa.clone(), ordinate.clone()]);
            }
        }
    }
    Ok(feet)
}
