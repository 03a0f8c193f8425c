//! Circles about an axis in space, with as few roots as can be had.

use equidist_arith::traits::CheckedSqrt;
use equidist_scalar::vector::{combination, cross, norm_squared, scaled};
use equidist_scalar::{Error, Result, Scalar};

/// Rational points are looked for in the directions with components up to this.
const SEARCH_RADIUS: i64 = 4;

/// Whether no square root or other algebraic number is a part of `x`.
pub(crate) fn is_free_of_roots(x: &Scalar) -> bool {
    x.split_rational_factor().1.to_rational().is_some()
}

/// The square root of `x`, up to its sign, if it needs no new root.
pub fn exact_root(x: &Scalar) -> Option<Scalar> {
    if let Some(number) = x.to_rational() {
        return (number >= 0).then(|| number.checked_sqrt()).flatten().map(Scalar::from);
    }
    x.sqrt_up_to_sign().ok().filter(is_free_of_roots)
}

/// Directions with small whole components, the shortest first: the z axis, then y, then x.
pub fn small_directions() -> impl Iterator<Item = Vec<Scalar>> {
    let range = || -SEARCH_RADIUS..=SEARCH_RADIUS;
    let mut all: Vec<[i64; 3]> = range()
        .flat_map(|x| range().flat_map(move |y| range().map(move |z| [x, y, z])))
        .filter(|v| *v > [0; 3])
        .collect();
    all.sort_by_key(|v| (v.iter().map(|c| c.abs()).sum::<i64>(), *v));
    all.into_iter().map(|v| v.map(Scalar::from).into())
}

pub(crate) fn require_direction(direction: &[Scalar], dimension: usize, name: &str) -> Result<()> {
    if direction.len() != dimension {
        return Err(Error::Invalid(format!(
            "the {name} must have {dimension} coordinates, not {}",
            direction.len()
        )));
    }
    if norm_squared(direction).vanishes()? {
        return Err(Error::Invalid(format!("the {name} is zero")));
    }
    Ok(())
}

/// The circle of this radius about the origin, across `axis` and counterclockwise about it, as a
/// rational function of `t`. About the z axis it is `radius * [1 - t^2, 2t, 0] / (1 + t^2)`.
pub fn circle_about(axis: &[Scalar], radius: &Scalar, t: &Scalar) -> Result<Vec<Scalar>> {
    let start = spoke(axis, radius)?;
    let stretch = norm_squared(axis);
    let s = exact_root(&stretch).and_then(|length| t.checked_div(&positive(length)).ok());
    let s = s.unwrap_or_else(|| t.clone());
    let scale = (1 + &stretch * s.square()).recip()?;
    let along = (1 - stretch * s.square()) * &scale;
    Ok(combination(&[(&along, &start), (&(2 * s * scale), &cross(axis, &start)?)]))
}

/// `x` or `-x`, whichever is not known to be negative.
pub(crate) fn positive(x: Scalar) -> Scalar {
    if crate::generic_sign(&x, &Default::default()).is_ok_and(|sign| sign.is_lt()) { -x } else { x }
}

/// A vector across `axis` whose length is `radius`.
fn spoke(axis: &[Scalar], radius: &Scalar) -> Result<Vec<Scalar>> {
    // With symbols or roots in the axis, a longer search finds nothing and is slow.
    let is_plain = axis.iter().all(|c| c.to_rational().is_some());
    let mut first = None;
    for direction in small_directions().take(if is_plain { usize::MAX } else { 3 }) {
        let across = cross(&direction, axis)?;
        if across.iter().all(Scalar::is_zero) {
            continue;
        }
        let length = positive(norm_squared(&across).sqrt_up_to_sign()?);
        let scale = radius.checked_div(&length)?;
        if is_free_of_roots(&scale) || is_free_of_roots(&length) {
            return Ok(scaled(&across, &scale));
        }
        first.get_or_insert_with(|| scaled(&across, &scale));
    }
    first.ok_or_else(|| Error::Invalid("the axis is zero".into()))
}
