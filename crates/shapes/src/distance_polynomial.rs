//! The distance polynomial `O(X, D)` of a shape: it is zero where a normal from `X` to the shape
//! has the squared length `D`. Cusps and other singular points do not count as feet.

use crate::general_distance::of_general_surface;
use crate::parametrisation::unit_circle;
use crate::quadric::Quadric;
use crate::require::require_free_coordinates;
use crate::surface::signed_distance;
use crate::{
    CurveKind, Homogeneous, Shape, Surface, SurfaceKind, coordinates, plane_coordinates,
    working_symbol,
};
use equidist_scalar::vector::{difference, dot, norm_squared};
use equidist_scalar::{Error, Result, Scalar, Symbol, vector};
use std::slice::from_ref;

/// Beyond this degree, the discriminant for a curve that is given by its equation is out of all reach.
const MAX_EQUATION_DEGREE: u64 = 39;

/// The variable `D`.
pub fn squared_distance() -> Symbol {
    working_symbol("D")
}

/// The distance polynomial, normalised.
pub fn distance_polynomial(shape: &Shape) -> Result<Scalar> {
    let axes = coordinates(shape.dimension());
    require_free_coordinates(&shape.symbols(), axes.len())?;
    let here: Vec<Scalar> = axes.iter().map(Scalar::from).collect();
    let d = Scalar::from(squared_distance());
    let polynomial = match shape {
        Shape::Point(point) => norm_squared(&difference(&here, point.coords())?) - d,
        Shape::Surface(surface) => of_surface(surface, &here)?,
        Shape::Curve(curve) => {
            match (curve.kind(), curve.given_equation(), curve.parametrization()) {
                (CurveKind::Line { point, direction }, ..) => {
                    norm_squared(&vector::across(&difference(&here, point.coords())?, direction)?)
                        - d
                }
                (CurveKind::Circle { center, radius }, ..) => {
                    let squared = norm_squared(&difference(&here, center.coords())?);
                    (squared - radius.square() - &d).square() - 4 * radius.square() * d
                }
                (CurveKind::SpaceCircle { center, radius, normal }, ..) => {
                    let offset = difference(&here, center.coords())?;
                    let to_axis = norm_squared(&vector::across(&offset, normal)?);
                    (norm_squared(&offset) + radius.square() - d).square()
                        - 4 * radius.square() * to_axis
                }
                (_, None, Some(parametrisation)) => {
                    by_normals(&parametrisation.homogeneous()?, &here)?
                }
                (CurveKind::General, ..) => by_tangent_circles(&curve.implicit()?)?,
                // A conic is as far away as the cylinder over it.
                _ => by_pencil(
                    &Quadric::new(&curve.implicit()?)?,
                    &[here, vec![Scalar::zero()]].concat(),
                )?,
            }
        }
    };
    polynomial.normalized(&[squared_distance()])
}

fn of_surface(surface: &Surface, here: &[Scalar]) -> Result<Scalar> {
    let d = Scalar::from(squared_distance());
    if let Some(one_side) = surface.offsets()? {
        let other_side = one_side.at(&signed_distance(), -Scalar::from(signed_distance()))?;
        return in_the_square(&(one_side * other_side), &signed_distance());
    }
    match surface.kind() {
        SurfaceKind::Plane { point, normal } => {
            Ok(dot(normal, &difference(here, point.coords())?)?.square() - norm_squared(normal) * d)
        }
        SurfaceKind::General => of_general_surface(surface, here),
        _ => {
            let quadric = Quadric::new(&surface.implicit()?)?;
            let discriminant = by_pencil(&quadric, here)?;
            if !quadric.diagonal()?.is_reducible() {
                return Ok(discriminant);
            }
            // Two planes: their common line is singular, and comes as a repeated factor.
            unrepeated_factors(&discriminant)
        }
    }
}

/// The condition that `D` is a stationary value of the quadric's dual function.
fn by_pencil(quadric: &Quadric, here: &[Scalar]) -> Result<Scalar> {
    let multiplier = working_symbol("l");
    let pencil = quadric.dual_distance(here, &multiplier)? - Scalar::from(squared_distance());
    pencil.numerator().discriminant(&multiplier)
}

/// A power of `root` times a polynomial in its square, as that polynomial in `D`.
fn in_the_square(polynomial: &Scalar, root: &Symbol) -> Result<Scalar> {
    let terms = polynomial.terms_in(from_ref(root))?;
    let lowest = terms.keys().next().map_or(0, |power| power[0]);
    let d = Scalar::from(squared_distance());
    Ok(terms.into_iter().map(|(power, c)| c * d.pow(((power[0] - lowest) / 2).into())).sum())
}

/// The factors in `D` that occur exactly once.
fn unrepeated_factors(polynomial: &Scalar) -> Result<Scalar> {
    let all = polynomial.primitive_in(&[squared_distance()])?;
    let distinct = all.normalized(&[squared_distance()])?;
    distinct.checked_div(&Scalar::common_factor_of([&all.checked_div(&distinct)?, &distinct])?)
}

/// Eliminates the parameter between the normal and the circle or sphere about `here`.
///
/// The normal is taken without its factors in the parameter alone, so stationary points never
/// enter. The result is a power of `O` times a factor free of `D`.
fn by_normals(form: &Homogeneous, here: &[Scalar]) -> Result<Scalar> {
    let offset = form.offset_to(here);
    let normal = vector::dot(&offset, &form.tangent()?)?.primitive_in(&coordinates(here.len()))?;
    let circle = vector::norm_squared(&offset)
        - Scalar::from(squared_distance()) * form.denominator.square();
    circle.primitive_in(&[squared_distance()])?.resultant(&normal, &form.param)
}

/// The condition that a circle about `(x, y)` meets the curve twice in one point.
///
/// Circles through a singular point satisfy it as well, but their factor is repeated.
fn by_tangent_circles(equation: &Scalar) -> Result<Scalar> {
    let degree = equation.degree_in(&plane_coordinates())?;
    if degree > MAX_EQUATION_DEGREE {
        return Err(Error::Unsupported(format!(
            "the distances to a curve of degree {degree} have an equation that would be too large: \
             its degree is up to {}",
            2 * u128::from(degree).pow(2)
        )));
    }
    let (w, r) = (working_symbol("w"), working_symbol("r"));
    let on_circle =
        |(x, unit): (Symbol, Scalar)| (x.clone(), Scalar::from(x) + Scalar::from(&r) * unit);
    let values: Vec<_> = plane_coordinates()
        .into_iter()
        .zip(unit_circle(&Scalar::from(&w)))
        .map(on_circle)
        .collect();
    let discriminant = equation.subs(&values)?.numerator().discriminant(&w)?;
    unrepeated_factors(&in_the_square(&discriminant, &r)?)
}
