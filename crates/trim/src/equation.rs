//! The feet of the normals from a point to a curve that has only an equation.

use crate::line::{FILTER_PRECISION, may_be_zero, possible_zeros};
use equidist_arith::budget;
use equidist_scalar::{Error, Result, Scalar};
use equidist_shapes::plane_coordinates;

/// A polynomial in `x` and `y` at a point.
pub(crate) fn value_at(polynomial: &Scalar, point: &[Scalar]) -> Result<Scalar> {
    let values: Vec<_> = plane_coordinates().into_iter().zip(point.iter().cloned()).collect();
    polynomial.subs(&values)
}

/// Whether a polynomial in `x` and `y` is zero at a point.
pub(crate) fn is_zero_at(polynomial: &Scalar, point: &[Scalar]) -> Result<bool> {
    value_at(polynomial, point)?.vanishes()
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
