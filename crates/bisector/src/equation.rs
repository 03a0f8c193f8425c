//! The implicit equation: the resultant of two distance polynomials, less isotropic factors.

use crate::branch::Branch;
use crate::pair::Pair;
use equidist_arith::traits::*;
use equidist_arith::{Integer, PrimeField};
use equidist_poly::{Poly, modular};
use equidist_scalar::{Error, Result, Scalar, vector};
use equidist_shapes::distance_polynomial::{distance_polynomial, squared_distance};
use equidist_shapes::{
    Point, Shape, Surface, SurfaceKind, coordinates, gradient, implicitize, plane_coordinates,
    tidy_equation, value_at,
};

/// `branches` is asked only where they are the quicker way.
pub(crate) fn implicit<'a>(
    pair: &Pair,
    branches: impl FnOnce() -> Result<&'a [Branch]>,
) -> Result<Scalar> {
    let [a, b] = &pair.shapes;
    if is_point_off_general_surface(&pair.shapes)? {
        return Ok(implicitize(&branches()?[0], &pair.params())?.remove(0));
    }
    let distances = [distance_polynomial(a)?, distance_polynomial(b)?];
    require_moderate_size(&distances, a.dimension())?;
    let resultant = distances[0].resultant(&distances[1], &squared_distance())?;
    if resultant.is_zero() {
        return Err(Error::Invalid(
            "the two shapes have the same curve or surface as a part".into(),
        ));
    }
    let equation = tidy_equation(&resultant, &coordinates(a.dimension()))?;
    if a.dimension() == 2 {
        without_isotropic_lines(equation)
    } else {
        without_isotropic_planes(without_false_spheres(equation, &distances)?, &pair.shapes)
    }
}

/// Refuses an equation that would fill the memory, before any time is spent on it.
fn require_moderate_size(distances: &[Scalar; 2], dimension: usize) -> Result<()> {
    let symbols = [vec![squared_distance()], coordinates(dimension)].concat();
    // With further symbols a resultant is sparse, and its degree says little about its size.
    let [Some(a), Some(b)] = distances.each_ref().map(|p| p.to_poly(&symbols)) else {
        return Ok(());
    };
    match a.resultant_degree_if_too_large(&b, 0) {
        Some(degree) => Err(Error::Unsupported(format!(
            "the equation of this bisector would be too large: it comes from a resultant of \
             degree {degree}"
        ))),
        None => Ok(()),
    }
}

fn point_and_surface(shapes: &[Shape; 2]) -> Option<(&Point, &Surface)> {
    match shapes {
        [Shape::Point(point), Shape::Surface(surface)]
        | [Shape::Surface(surface), Shape::Point(point)] => Some((point, surface)),
        _ => None,
    }
}

/// Then the one rational branch is the whole bisector, and its equation is far quicker to find
/// than the surface's distance polynomial.
pub(crate) fn is_point_off_general_surface(shapes: &[Shape; 2]) -> Result<bool> {
    let Some((point, surface)) = point_and_surface(shapes) else { return Ok(false) };
    if !matches!(surface.kind(), SurfaceKind::General) || surface.rational_coords()?.is_none() {
        return Ok(false);
    }
    Ok(!value_at(&surface.implicit()?, point.coords())?.vanishes()?)
}

/// Removes the factors on which the common squared distance is always zero or infinite, such as
/// `|X - F|^2` for a shared focus `F`.
///
/// Unlike in the plane, an isotropic factor may belong: `x^2 + y^2` is a common normal.
fn without_false_spheres(mut f: Scalar, [a, b]: &[Scalar; 2]) -> Result<Scalar> {
    let d = squared_distance();
    for ends in
        [[a.at(&d, 0)?, b.at(&d, 0)?], [a.leading_coefficient(&d)?, b.leading_coefficient(&d)?]]
    {
        let shared = Scalar::common_factor_of(&ends)?.normalized(&coordinates(3))?;
        if !shared.is_constant() {
            f = f
                .checked_div(&Scalar::common_factor_of([&f, &shared])?)?
                .primitive_in(&coordinates(3))?;
        }
    }
    Ok(f)
}

/// Removes the isotropic planes that feet at infinity bring in when one shape is a singular point
/// of the other, such as the apex of a cone. Such a pair has no common normal.
fn without_isotropic_planes(f: Scalar, shapes: &[Shape; 2]) -> Result<Scalar> {
    if !has_singular_point(shapes)? {
        return Ok(f);
    }
    let isotropic = Scalar::common_factor_of([&f, &vector::norm_squared(&gradient(&f)?)])?;
    f.checked_div(&isotropic)?.primitive_in(&coordinates(3))
}

/// Whether one shape is a singular point of the other, a surface.
pub(crate) fn has_singular_point(shapes: &[Shape; 2]) -> Result<bool> {
    let Some((point, surface)) = point_and_surface(shapes) else { return Ok(false) };
    let (equation, mut is_singular) = (surface.implicit()?, true);
    for polynomial in gradient(&equation)?.iter().chain([&equation]) {
        is_singular &= value_at(polynomial, point.coords())?.is_zero();
    }
    Ok(is_singular)
}

/// Removes factors like `(x - p)^2 + (y - q)^2`, which a shared focus `(p, q)` brings in.
///
/// They are pairs of lines `x ± iy = c`, the only curves all along which the gradient has length
/// zero. So they are the gcd of a square-free equation and its squared gradient.
fn without_isotropic_lines(f: Scalar) -> Result<Scalar> {
    let [x, y] = plane_coordinates();
    if f.as_poly(&plane_coordinates()).is_some_and(misses_circular_points) {
        return Ok(f);
    }
    let images = Scalar::general_images(&[&f], &plane_coordinates());
    if images.is_some_and(|(field, images)| has_no_isotropic_line(field, &images[0])) {
        return Ok(f);
    }
    let squared_gradient = f.diff(&x)?.square() + f.diff(&y)?.square();
    let isotropic = Scalar::common_factor_of([&f, &squared_gradient])?;
    f.checked_div(&isotropic)?.primitive_in(&[x, y])
}

/// Whether the terms of the highest degree are not zero at `(1, i)`, where isotropic lines end.
fn misses_circular_points(f: &Poly) -> bool {
    let degree = f.total_degree();
    let mut by_power_of_i = [Integer::ZERO; 4];
    for (exponents, c) in f.terms().filter(|term| u64::from(term.0[0] + term.0[1]) == degree) {
        by_power_of_i[exponents[1] as usize % 4] += c;
    }
    by_power_of_i[..2] != by_power_of_i[2..]
}

/// A quick proof for most other equations, modulo a prime. No isotropic line is horizontal, so each
/// leaves a common root of the equation and its squared gradient on any horizontal line.
fn has_no_isotropic_line(field: PrimeField, f: &Poly) -> bool {
    let height = field.random(&mut fastrand::Rng::with_seed(0x150));
    let mut terms = f.term_values(field, &[1, height]);
    let values = f.collect_values(field, &terms, 0);
    for (term, (exponents, _)) in terms.iter_mut().zip(f.terms()) {
        *term = field.mul(*term, exponents[1].into());
    }
    let mut upwards = f.collect_values(field, &terms, 0);
    modular::scale(field, &mut upwards, field.inv(height));
    let along = modular::derivative(field, &values);
    let squared_gradient =
        modular::sum_of_products(field, [&along, &upwards].map(|p| (&p[..], &p[..])));
    values.last() != Some(&0) && modular::gcd(field, values, squared_gradient).len() == 1
}
