//! The distance polynomial `O(x, y, D)` of a plane shape: it is zero where a normal from `(x, y)`
//! to the shape has the squared length `D`. Cusps and other singular points do not count as feet.

use crate::parametrisation::unit_circle;
use crate::shape::require_free_coordinates;
use crate::{CurveKind, Homogeneous, Shape, plane_coordinates, working_symbol};
use equidist_scalar::{Error, Result, Scalar, Symbol, vector};
use std::slice::from_ref;

/// The variable `D`.
pub fn squared_distance() -> Symbol {
    working_symbol("D")
}

/// The distance polynomial, normalised.
pub fn distance_polynomial(shape: &Shape) -> Result<Scalar> {
    if shape.dimension() != 2 {
        return Err(Error::Unsupported("the shape is not in the plane".into()));
    }
    require_free_coordinates(&shape.symbols(), 2)?;
    let (here, d) = (plane_coordinates().map(Scalar::from), Scalar::from(squared_distance()));
    let squared_to =
        |point: &[Scalar]| vector::difference(&here, point).map(|v| vector::norm_squared(&v));
    let polynomial = match shape {
        Shape::Point(point) => squared_to(point.coords())? - d,
        Shape::Surface(_) => unreachable!("a surface is not in the plane"),
        Shape::Curve(curve) => {
            match (curve.kind(), curve.given_equation(), curve.parametrisation()) {
                (CurveKind::Line { point, direction }, ..) => {
                    let offset = vector::difference(&here, point.coords())?;
                    let across = &offset[0] * &direction[1] - &offset[1] * &direction[0];
                    across.square() - vector::norm_squared(direction) * d
                }
                (CurveKind::Circle { center, radius }, ..) => {
                    (squared_to(center.coords())? - radius.square() - &d).square()
                        - 4 * radius.square() * d
                }
                (_, None, Some(parametrisation)) => by_normals(&parametrisation.homogeneous()?)?,
                _ => by_tangent_circles(&curve.implicit()?)?,
            }
        }
    };
    polynomial.normalised(&[squared_distance()])
}

/// Eliminates the parameter between the normal and the circle about `(x, y)`.
///
/// The normal is taken without its factors in the parameter alone, so stationary points never
/// enter. The result is a power of `O` times a factor free of `D`.
fn by_normals(form: &Homogeneous) -> Result<Scalar> {
    let offset = form.offset_to(&plane_coordinates().map(Scalar::from));
    let normal = vector::dot(&offset, &form.tangent()?)?.primitive_in(&plane_coordinates())?;
    let circle = vector::norm_squared(&offset)
        - Scalar::from(squared_distance()) * form.denominator.square();
    circle.primitive_in(&[squared_distance()])?.resultant(&normal, &form.param)
}

/// The condition that a circle about `(x, y)` meets the curve twice in one point.
///
/// Circles through a singular point satisfy it as well, but their factor is repeated.
fn by_tangent_circles(equation: &Scalar) -> Result<Scalar> {
    let (w, r) = (working_symbol("w"), working_symbol("r"));
    let on_circle =
        |(x, unit): (Symbol, Scalar)| (x.clone(), Scalar::from(x) + Scalar::from(&r) * unit);
    let values: Vec<_> = plane_coordinates()
        .into_iter()
        .zip(unit_circle(&Scalar::from(&w)))
        .map(on_circle)
        .collect();
    let discriminant = equation.subs(&values)?.numerator().discriminant(&w)?;
    // The discriminant is a power of r times a polynomial in r^2.
    let terms = discriminant.terms_in(from_ref(&r))?;
    let lowest = terms.keys().next().map_or(0, |power| power[0]);
    let d = Scalar::from(squared_distance());
    let in_d: Scalar =
        terms.into_iter().map(|(power, c)| c * d.pow(((power[0] - lowest) / 2).into())).sum();
    let all = in_d.primitive_in(&[squared_distance()])?;
    let distinct = all.normalised(&[squared_distance()])?;
    distinct.checked_div(&Scalar::common_factor_of([&all.checked_div(&distinct)?, &distinct])?)
}
