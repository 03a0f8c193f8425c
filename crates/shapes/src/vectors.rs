//! Vectors of formulas: what geometry needs beyond [`equidist_scalar::vector`].

use crate::frame::is_free_of_roots;
use equidist_scalar::{Result, Scalar, vector};

/// A vector of the plane, turned left by a right angle.
pub fn perpendicular(v: &[Scalar]) -> Vec<Scalar> {
    vec![-&v[1], v[0].clone()]
}

/// The squared distance of two points.
pub fn squared_between(a: &[Scalar], b: &[Scalar]) -> Result<Scalar> {
    Ok(vector::norm_squared(&vector::difference(a, b)?))
}

/// The three unit vectors of space.
pub fn unit_vectors() -> Vec<Vec<Scalar>> {
    (0..3).map(|i| (0..3).map(|j| Scalar::from(i64::from(i == j))).collect()).collect()
}

/// The multiple of a nonzero vector whose entries are polynomials without a common factor.
pub fn coprime_multiple(vector: &[Scalar]) -> Result<Vec<Scalar>> {
    // A root that all entries share leaves first, since gcds are far quicker without it.
    let shared =
        vector.iter().find(|entry| !entry.is_zero()).map(|entry| entry.split_rational_factor().1);
    if let Some(root) = shared.filter(|root| root.is_constant() && root.to_rational().is_none()) {
        let plain = vector::scaled(vector, &root.recip()?);
        if plain.iter().all(is_free_of_roots) {
            return coprime_multiple(&plain);
        }
    }
    let clear = |common: Scalar, entry: &Scalar| (entry * &common).denominator() * common;
    let common = vector.iter().fold(Scalar::one(), clear);
    let cleared: Vec<Scalar> = vector.iter().map(|entry| entry * &common).collect();
    let factor = Scalar::common_factor_of(&cleared)?;
    if factor.is_one() {
        return Ok(cleared);
    }
    coprime_multiple(
        &cleared.iter().map(|entry| entry.checked_div(&factor)).collect::<Result<Vec<_>>>()?,
    )
}
