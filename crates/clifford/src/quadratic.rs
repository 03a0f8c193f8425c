//! Polynomials of degree at most two on space.
//!
//! They are in working symbols, since the coefficients of a multivector may hold `x`, `y` and `z`.

use equidist_scalar::{Error, Result, Scalar, Symbol, vector};
use equidist_shapes::{require_free_coordinates_of, space_coordinates, working_symbol};

/// The exponents of x², y², z², xy, yz, zx, x, y, z and 1.
const MONOMIALS: [[u32; 3]; 10] = [
    [2, 0, 0],
    [0, 2, 0],
    [0, 0, 2],
    [1, 1, 0],
    [0, 1, 1],
    [1, 0, 1],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [0, 0, 0],
];

/// So many of the monomials have degree two.
pub(crate) const SECOND_DEGREE: usize = 6;

pub(crate) fn axes() -> [Symbol; 3] {
    ["x", "y", "z"].map(working_symbol)
}

pub(crate) fn general_point() -> [Scalar; 3] {
    axes().map(Scalar::from)
}

/// The ten coefficients, with plain zeros for those that vanish.
pub(crate) fn coefficients(polynomial: &Scalar) -> Result<[Scalar; 10]> {
    let mut terms = polynomial.terms_in(&axes())?;
    let mut coefficients = MONOMIALS.map(|powers| terms.remove(&powers[..]).unwrap_or_default());
    if !terms.is_empty() {
        let degree = polynomial.degree_in(&axes())?;
        return Err(Error::Invalid(format!("an equation of degree {degree} is no quadric's")));
    }
    for c in &mut coefficients {
        if c.vanishes()? {
            *c = Scalar::zero();
        }
    }
    Ok(coefficients)
}

pub(crate) fn from_coefficients(coefficients: &[Scalar; 10]) -> Scalar {
    let point = general_point();
    let monomial = |powers: &[u32; 3]| -> Scalar {
        point.iter().zip(powers).map(|(x, &power)| x.pow(power.into())).product()
    };
    coefficients.iter().zip(&MONOMIALS).map(|(c, powers)| c * monomial(powers)).sum()
}

pub(crate) fn plane(point: &[Scalar], normal: &[Scalar]) -> Result<Scalar> {
    vector::dot(&vector::difference(&general_point(), point)?, normal)
}

/// Scaled so that its vector in CGA is `center - radius_squared/2 * einf`.
pub(crate) fn sphere(center: &[Scalar], radius_squared: &Scalar) -> Result<Scalar> {
    Ok((radius_squared - vector::norm_squared(&vector::difference(&general_point(), center)?)) / 2)
}

/// Exchanges the working symbols with `x`, `y` and `z`.
pub(crate) fn exchange_coordinates(polynomial: &Scalar) -> Result<Scalar> {
    let both_ways = |(a, b): (Symbol, Symbol)| [(a.clone(), Scalar::from(&b)), (b, a.into())];
    let pairs = axes().into_iter().zip(space_coordinates()).flat_map(both_ways);
    polynomial.subs(&pairs.collect::<Vec<_>>())
}

/// The polynomial in `x`, `y` and `z`, unless its coefficients hold one of them.
pub(crate) fn in_space_coordinates(polynomial: &Scalar) -> Result<Scalar> {
    require_free_coordinates_of("shape", &polynomial.symbols(), 3)?;
    exchange_coordinates(polynomial)
}
