//! The points where a curve meets another shape.

use crate::{Curve, Extent, Parametrisation, Point, Shape, plane_coordinates, space_coordinates};
use equidist_scalar::{Error, Result, Scalar, ideal};

/// The real points where a curve meets a curve or a surface, each once.
///
/// They are in the order of the curve's parameter, so along a ray from its start. A surface counts
/// with all real points of its equation. The shapes must be free of symbols.
pub fn intersect(a: impl Into<Shape>, b: impl Into<Shape>) -> Result<Vec<Point>> {
    let (a, b) = (a.into(), b.into());
    if a.dimension() != b.dimension() {
        return Err(Error::Invalid("one shape is in the plane and the other in space".into()));
    }
    if let Some(symbol) = [a.symbols(), b.symbols()].concat().first() {
        return Err(Error::Invalid(format!(
            "an intersection needs numbers, but {symbol} has no value"
        )));
    }
    for (first, other) in [(&a, &b), (&b, &a)] {
        if let Shape::Curve(curve) = first
            && let Some(given) = curve.parametrisation()
        {
            return along(curve, given, other);
        }
    }
    let (Shape::Curve(a), Shape::Curve(b)) = (&a, &b) else {
        return Err(Error::Unsupported("one of the two shapes must be a curve".into()));
    };
    let equations = [a.implicit()?, b.implicit()?];
    if !Scalar::common_factor_of(&equations)?.is_constant() {
        return Err(overlap());
    }
    ideal::solve(&equations, &plane_coordinates())?.into_iter().map(Point::new).collect()
}

fn overlap() -> Error {
    Error::Invalid("a whole curve satisfies the equations of both shapes, so they do not meet in single points".into())
}

fn equations(shape: &Shape) -> Result<Vec<Scalar>> {
    match shape {
        Shape::Point(point) => Ok(equations_of_point(point.coords())),
        Shape::Curve(curve) => curve.equations(),
        Shape::Surface(surface) => {
            let (coords, params) = surface.parametrisation().unwrap_or_default();
            if coords.iter().any(|c| params.iter().any(|param| c.has_root_of(param))) {
                return Err(Error::Unsupported(
                    "a surface with roots of its parameters is only a part of its equation's"
                        .into(),
                ));
            }
            Ok(vec![surface.implicit()?])
        }
    }
}

fn equations_of_point(point: &[Scalar]) -> Vec<Scalar> {
    space_coordinates().into_iter().zip(point).map(|(axis, c)| Scalar::from(axis) - c).collect()
}

fn along(curve: &Curve, given: &Parametrisation, other: &Shape) -> Result<Vec<Point>> {
    let mut points: Vec<Point> = Vec::new();
    for coords in points_satisfying(curve, given, &equations(other)?)? {
        // An equation also holds beyond a curve's ends, and where only complex parameters lead.
        let reached = match other {
            Shape::Curve(other) => other.parametrisation().map_or(Ok(true), |given| {
                points_satisfying(other, given, &equations_of_point(&coords))
                    .map(|found| !found.is_empty())
            })?,
            _ => true,
        };
        let same = |seen: &Point| {
            seen.coords()
                .iter()
                .zip(&coords)
                .all(|(a, b)| a.compare(b).is_ok_and(|order| order.is_eq()))
        };
        if reached && !points.iter().any(same) {
            points.push(Point::new(coords)?);
        }
    }
    Ok(points)
}

/// The curve's points, within its extent, at which all `equations` hold.
fn points_satisfying(
    curve: &Curve,
    given: &Parametrisation,
    equations: &[Scalar],
) -> Result<Vec<Vec<Scalar>>> {
    let (rational, t) = (given.rational(), given.param());
    let values_at = |point: &[Scalar]| {
        let values: Vec<_> = space_coordinates().into_iter().zip(point.iter().cloned()).collect();
        equations.iter().map(|f| f.subs(&values)).collect::<Result<Vec<_>>>()
    };
    let common = Scalar::common_factor_of(&values_at(rational.coords())?)?;
    if common.is_zero() {
        return Err(overlap());
    }
    let (roots, extents) = (common.roots()?, curve.rational_extents()?);
    let mut candidates = Vec::new();
    for extent in &extents {
        for root in &roots {
            if extent.contains(root)? {
                candidates.push(rational.at(root));
            }
        }
    }
    if extents.iter().any(|Extent { lo, hi }| lo.is_none() || hi.is_none()) {
        candidates.push(rational.reparametrised(&Scalar::from(t).recip()?, t)?.at(&Scalar::zero()));
    }
    let mut points = Vec::new();
    for candidate in candidates.into_iter().filter(|c| !matches!(c, Err(Error::DivisionByZero))) {
        // Clearing roots from a denominator, and the limit at infinity, bring false candidates.
        let point = candidate?;
        if values_at(&point)?
            .iter()
            .try_fold(true, |all, value| value.vanishes().map(|zero| all && zero))?
        {
            points.push(point);
        }
    }
    Ok(points)
}
