//! Tangent circles, solved for numerically at any precision.
//!
//! A circle touches two curves at the ends of a chord exactly when the chord makes equal angles
//! with the two tangents. One end is fixed, and real root isolation finds every other end.

use equidist_arith::traits::*;
use equidist_arith::{Interval, Rational};
use equidist_poly::roots::real_roots;
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{Shape, plane_coordinates};
use std::slice::from_ref;

/// A centre is rounded to so many more bits than its feet have, so that rounding adds no error.
const GUARD_BITS: u64 = 64;

/// Rationals of any precision, which nalgebra's arithmetic would copy at every step.
pub(super) type Vector = [Rational; 2];

/// A point of a shape, and the tangent there. A lone point has none.
pub(super) struct Foot {
    pub point: Vector,
    pub tangent: Option<Vector>,
}

pub(super) fn minus(a: &Vector, b: &Vector) -> Vector {
    [&a[0] - &b[0], &a[1] - &b[1]]
}

pub(super) fn dot(a: &Vector, b: &Vector) -> Rational {
    &a[0] * &b[0] + &a[1] * &b[1]
}

/// The two formulas at `values`, to about `bits`; `None` where they are undefined.
pub(super) fn evaluate(
    pair: &[Scalar],
    values: &[(Symbol, Rational)],
    bits: u64,
) -> Option<Vector> {
    super::residuals::evaluate_all(pair, values, bits)?.try_into().ok()
}

pub(super) fn roots(f: &Scalar, symbol: &Symbol, bits: u64) -> Result<Vec<Rational>> {
    if f.is_zero() {
        return Ok(Vec::new());
    }
    let mut roots = real_roots(&f.to_nearby_poly(from_ref(symbol), 2 * bits)?, 0);
    roots.iter_mut().for_each(|root| root.refine(bits));
    Ok(roots.iter().map(|root| root.midpoint()).collect())
}

/// The points above `at` of the curve `equation = 0`, with their tangents.
pub(super) fn feet_above(equation: &Scalar, at: &Rational, bits: u64) -> Result<Vec<Foot>> {
    let [x, y] = plane_coordinates();
    let tangent = [-equation.diff(&y)?, equation.diff(&x)?];
    let foot = |height: Rational| {
        let tangent =
            evaluate(&tangent, &[(x.clone(), at.clone()), (y.clone(), height.clone())], bits);
        Foot { point: [at.clone(), height], tangent }
    };
    Ok(roots(&equation.at(&x, at.clone())?, &y, bits)?.into_iter().map(foot).collect())
}

/// Zero if `chord` makes equal angles with the two tangents.
fn equal_angles(chord: &[Scalar], first: &[Scalar], second: &[Scalar]) -> Scalar {
    let along = |t: &[Scalar]| &chord[0] * &t[0] + &chord[1] * &t[1];
    let across = |t: &[Scalar]| &chord[0] * &t[1] - &chord[1] * &t[0];
    along(first) * across(second) + across(first) * along(second)
}

/// The feet on `shape` of the circles that touch it and, at `point`, the direction `tangent`.
pub(super) fn far_feet(
    shape: &Shape,
    point: &Vector,
    tangent: &Vector,
    bits: u64,
) -> Result<Vec<Foot>> {
    let (start, tangent) = (point.clone().map(Scalar::from), tangent.clone().map(Scalar::from));
    let Shape::Curve(curve) = shape else {
        let point = evaluate(shape.formulas(), &[], bits);
        return Ok(Vec::from_iter(point.map(|point| Foot { point, tangent: None })));
    };
    let Some(given) = curve.parametrization() else {
        return far_feet_by_equation(&curve.implicit()?, &start, &tangent, bits);
    };
    // Infinity is often a special point of the input, so let an ordinary one go missing instead.
    let u = given.param();
    let form = given
        .rational()
        .reparametrized(&(Scalar::from(u).recip()? + Scalar::from(113) / 71), u)?
        .homogeneous()?;
    let own_tangent = form.tangent()?;
    let coords: Vec<Scalar> = form.numerators.iter().map(|p| p / &form.denominator).collect();
    let foot = |root: Rational| {
        let values = [(form.param.clone(), root)];
        Some(Foot {
            point: evaluate(&coords, &values, bits)?,
            tangent: evaluate(&own_tangent, &values, bits),
        })
    };
    let condition = equal_angles(&form.offset_to(&start), &own_tangent, &tangent);
    Ok(roots(&condition, &form.param, bits)?.into_iter().filter_map(foot).collect())
}

fn far_feet_by_equation(
    equation: &Scalar,
    start: &[Scalar],
    tangent: &[Scalar],
    bits: u64,
) -> Result<Vec<Foot>> {
    let [x, y] = plane_coordinates();
    let chord = [Scalar::from(&x) - &start[0], Scalar::from(&y) - &start[1]];
    let condition = equal_angles(&chord, &[-equation.diff(&y)?, equation.diff(&x)?], tangent);
    // Singular points satisfy the condition too, but as repeated roots.
    let all = equation.resultant(&condition, &y)?;
    let distinct = all.squarefree()?;
    let simple = distinct.checked_div(&distinct.gcd(&all.checked_div(&distinct)?)?)?;
    let error = |foot: &Foot| {
        let values = [(x.clone(), foot.point[0].clone()), (y.clone(), foot.point[1].clone())];
        condition.enclose(&values, bits).map(|value| value.midpoint().abs())
    };
    let mut feet = Vec::new();
    for abscissa in roots(&simple, &x, bits)? {
        feet.extend(feet_above(equation, &abscissa, bits)?.into_iter().min_by_key(error));
    }
    Ok(feet)
}

/// The centre of the circle through `near` and `far` that has the direction `tangent` at `near`.
/// Where it has more than `bits` bits it is rounded, which spares all later steps long gcds.
pub(super) fn center(near: &Vector, tangent: &Vector, far: &Vector, bits: u64) -> Option<Vector> {
    let chord = minus(far, near);
    let det = &tangent[0] * &chord[1] - &tangent[1] * &chord[0];
    let on_normal = dot(tangent, near);
    let on_mirror = (dot(far, far) - dot(near, near)) >> 1u32;
    let x = &on_normal * &chord[1] - &on_mirror * &tangent[1];
    let y = on_mirror * &tangent[0] - on_normal * &chord[0];
    if det.numerator_ref().significant_bits() <= bits {
        return (det != 0).then(|| [x / &det, y / det]);
    }
    let bits = bits + GUARD_BITS;
    let inverse = Interval::from_rational(&det, bits).recip()?;
    Some([x, y].map(|top| (&Interval::from_rational(&top, bits) * &inverse).bounds().0))
}
