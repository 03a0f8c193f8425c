//! That an equation has the right factors: none repeated, none extraneous and none missing.
//!
//! A general line meets each factor, real or complex, in points of its own. So the tests are gcds
//! in one variable. The candidates are the points of the line from which both shapes have a normal
//! of the same length. The equation's points must be candidates, and may not be of the two kinds
//! that the bisector excludes. Every other candidate must be of those kinds:
//!
//! - the common length is zero or infinite, so there is no circle or sphere;
//! - the factor is isotropic, in the plane or where one shape is a singular point of the other.
//!
//! The candidates come from the distance polynomials, as the bisector's own equation does. Those
//! are tested in turn by the branches and by the centres that are solved for numerically.

use super::Check;
use super::residuals::LONG_BITS;
use super::samples::exact_samples;
use super::test_line::TestLine;
use crate::Branch;
use crate::equation::{has_singular_point, is_point_off_general_surface};
use crate::pair::Pair;
use equidist_arith::{Integer, budget};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::distance_polynomial::{distance_polynomial, squared_distance};
use equidist_shapes::{Shape, coordinates, value_at};

/// Proves that the branches satisfy the equation. Requires shapes without symbols.
pub(super) fn prove_on_branches(
    check: &mut Check,
    branches: &[Branch],
    equation: &Scalar,
) -> Result<()> {
    let test = |branch: &Branch| -> Result<_> {
        // In two parameters, the whole branch would take far longer than the equation itself.
        let (point, subject) = if branch.len() == 2 {
            (Some(branch.clone()), "")
        } else {
            let params = Scalar::symbols_of(branch);
            (exact_samples(branch, &params).next().transpose()?, "a test point of ")
        };
        Ok((subject, point.map(|point| is_zero_at(equation, &point)).transpose()?))
    };
    for (outcome, number) in budget::par_map(branches, test).into_iter().zip(1..) {
        let (subject, verdict) = outcome?;
        let statement = format!("{subject}branch {number} satisfies the equation");
        match verdict {
            Some(holds) => check.proof(statement, holds),
            None => check.skip(&statement, "no real point of it was found"),
        }
    }
    Ok(())
}

/// The two coordinates of a plane branch share their denominator. With long coefficients it pays to
/// use that: the homogeneous equation takes half as high a power of it as a substitution does.
fn is_zero_at(equation: &Scalar, point: &[Scalar]) -> Result<bool> {
    let integral = equation.to_poly(&coordinates(2)).filter(|f| f.height_bits() > LONG_BITS);
    let (Some(f), [x, y]) = (integral, point) else { return value_at(equation, point)?.vanishes() };
    let below = x.denominator().lcm(&y.denominator())?;
    let (x, y, degree) = (x * &below, y * &below, f.total_degree() as usize);
    let powers = std::iter::successors(Some(Scalar::one()), |power| Some(power * &below));
    let powers: Vec<Scalar> = powers.take(degree + 1).collect();
    let mut sum = Scalar::zero();
    for (i, row) in f.coefficients_in(0).iter().enumerate().rev() {
        let step = |inner: Scalar, (j, c): (usize, Integer)| {
            inner * &y + Scalar::from(c) * &powers[degree - i - j]
        };
        sum = sum * &x + row.to_dense(1).into_iter().enumerate().rev().fold(Scalar::zero(), step);
    }
    sum.vanishes()
}

/// Tests the factors of the equation. Requires shapes without symbols.
///
/// For a claimed equation, `own_equation` gives the bisector's. It stands in where gcds are slow.
pub(super) fn prove(
    check: &mut Check,
    pair: &Pair,
    equation: &Scalar,
    own_equation: Option<impl FnOnce() -> Result<Scalar>>,
) -> Result<()> {
    let axes = coordinates(pair.dimension());
    if equation.is_zero() || !axes.iter().all(|axis| equation.is_polynomial_in(axis)) {
        check.proof("the equation is a polynomial other than 0", false);
        return Ok(());
    }
    // There the one branch is the whole bisector, and the distance polynomial is slow to find.
    let is_one_branch = is_point_off_general_surface(&pair.shapes)?;
    if is_one_branch
        && has_rational_equations(pair)?
        && equation.numerator().to_poly(&axes).is_some()
    {
        let is_irreducible = matches!(equation.numerator().factors()?[..], [(_, 1)]);
        check.proof("the equation is irreducible, as the one branch is", is_irreducible);
        return Ok(());
    }

    let (line, claimed) = TestLine::across(equation, &axes)?;
    let distances = [distance_polynomial(&pair.shapes[0])?, distance_polynomial(&pair.shapes[1])?];
    let [a, b] = [line.restrict(&distances[0])?, line.restrict(&distances[1])?];
    let d = squared_distance();
    let candidates = a.resultant(&b, &d)?;
    if !line.has_quick_gcds(&candidates) {
        let statement = "on a test line, the equation has only points with normals of equal length";
        check.proof(statement, line.divides(&claimed, &candidates)?);
        match own_equation {
            Some(own) => check.proof(
                "it is a multiple of the bisector's own equation",
                are_proportional(equation, &own()?, &axes)?,
            ),
            None => check.skip(
                "a factor is repeated, isotropic or missing",
                "that is slow with such coefficients",
            ),
        }
        return Ok(());
    }

    let (distinct, candidates) = (line.distinct(&claimed)?, line.distinct(&candidates)?);
    let is_square_free = line.degree(&distinct)? == line.degree(&claimed)?;
    check.proof("the equation has no repeated factor", is_square_free);

    let without_radius = line.common(&a.at(&d, 0)?, &b.at(&d, 0)?)?
        * line.common(&a.leading_coefficient(&d)?, &b.leading_coefficient(&d)?)?;
    let proper = line.without(&candidates, &without_radius)?;
    let excludes_isotropic = axes.len() == 2 || has_singular_point(&pair.shapes)?;

    let is_extraneous = !line.is_empty(&line.without(&distinct, &proper)?)?
        || excludes_isotropic && !line.is_empty(&line.isotropic(&distinct, equation, &axes)?)?;
    let noun = if axes.len() == 2 { "circles" } else { "spheres" };
    let statement = format!("on a test line, the equation has only centres of tangent {noun}");
    check.proof(statement, !is_extraneous);

    let statement = "on that line, it has all such centres";
    if is_one_branch {
        check.skip(statement, "the one branch is the whole bisector");
        return Ok(());
    }
    let mut missing = line.without(&proper, &distinct)?;
    if excludes_isotropic && !line.is_empty(&missing)? {
        // Only now is the whole resultant needed, since a gradient cannot be had from the line.
        let whole = distances[0].resultant(&distances[1], &d)?.normalized(&axes)?;
        missing = line.without(&missing, &line.isotropic(&missing, &whole, &axes)?)?;
    }
    check.proof(statement, line.is_empty(&missing)?);
    Ok(())
}

/// Requires nonzero polynomials.
fn are_proportional(f: &Scalar, g: &Scalar, axes: &[Symbol]) -> Result<bool> {
    let lead =
        |p: &Scalar| p.terms_in(axes).map(|terms| terms.into_values().last().unwrap_or_default());
    (f * lead(g)? - g * lead(f)?).vanishes()
}

fn has_rational_equations(pair: &Pair) -> Result<bool> {
    let is_rational = |shape: &Shape| -> Result<bool> {
        Ok(match shape {
            Shape::Surface(surface) => surface.implicit()?.to_poly(&coordinates(3)).is_some(),
            point => point.formulas().iter().all(|c| c.to_rational().is_some()),
        })
    };
    Ok(is_rational(&pair.shapes[0])? && is_rational(&pair.shapes[1])?)
}
