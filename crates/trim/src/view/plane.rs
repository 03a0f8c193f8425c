//! Choosing a window from shapes in the plane.

use equidist_arith::Rational;
use equidist_mesh::doubles::rounded;
use equidist_mesh::{PlaneVector, Window, roots_of};
use equidist_scalar::{Result, Scalar};
use equidist_shapes::{Curve, CurveKind, Extent, Shape, plane_coordinates};

/// A window that shows what is notable about the shapes, with room for their bisector.
pub fn default_window<'a>(shapes: impl IntoIterator<Item = &'a Shape>) -> Result<Window> {
    Window::around(&shapes.into_iter().map(plane_landmarks).collect::<Result<Vec<_>>>()?.concat())
}

/// Points that a picture of the shape should show.
pub fn plane_landmarks(shape: &Shape) -> Result<Vec<PlaneVector>> {
    let Shape::Curve(curve) = shape else { return Ok(vec![rounded(shape.formulas())?]) };
    let Some(given) = curve.parametrization() else { return turning_points(curve) };
    let extents = curve.rational_extents()?;
    let curve_at = |values: Vec<Rational>| {
        let is_covered = |t: &Scalar| extents.iter().any(|extent| extent.contains(t) == Ok(true));
        let inner = values.into_iter().map(Scalar::from).filter(is_covered);
        let all = inner.chain(extents.iter().flat_map(Extent::ends).cloned());
        all.filter_map(|t| rounded(&given.rational().at(&t).ok()?).ok()).collect::<Vec<_>>()
    };
    if matches!(curve.kind(), CurveKind::Line { .. }) {
        return Ok(curve_at(vec![0.into(), 1.into()]));
    }
    // Where the tangent is level, upright or diagonal, and not merely tends to be.
    let form = given.homogeneous()?;
    let [u, v] = &form.velocity()?[..] else { unreachable!("the curve is in the plane") };
    let mut turning = (u * v * (u.square() - v.square())).squarefree()?;
    turning = turning.checked_div(&turning.gcd(&form.denominator)?)?;
    let mut points = curve_at(roots_of(&turning, &form.param)?);
    points.extend(curve.far_point()?.map(|point| rounded(&point)).transpose()?);
    Ok(if points.len() < 2 { curve_at((-1..=1).map(Rational::from).collect()) } else { points })
}

/// Whether a shape of the plane is known to stay within its landmarks.
pub fn is_bounded(shape: &Shape) -> Result<bool> {
    let Shape::Curve(curve) = shape else { return Ok(true) };
    let Some(given) = curve.parametrization() else {
        // The terms of the top degree vanish in the directions in which the curve may run off.
        let (f, symbols) = (curve.implicit()?, plane_coordinates());
        let (degree, terms) = (f.degree_in(&symbols)?, f.terms_in(&symbols)?);
        let top = terms.iter().filter(|(powers, _)| u64::from(powers[0] + powers[1]) == degree);
        let x = Scalar::from(&symbols[0]);
        let form: Scalar = top.map(|(powers, c)| c * x.pow(powers[0].into())).sum();
        return Ok(form.degree_in(&symbols)? == degree && roots_of(&form, &symbols[0])?.is_empty());
    };
    let (form, extents) = (given.homogeneous()?, curve.rational_extents()?);
    let is_covered = |t: Scalar| extents.iter().any(|extent| extent.contains(&t) != Ok(false));
    let has_pole =
        roots_of(&form.denominator, &form.param)?.into_iter().map(Scalar::from).any(is_covered);
    let has_ends = extents.iter().all(|extent| extent.ends().count() == 2);
    Ok(!has_pole && (has_ends || curve.far_point()?.is_some()))
}

/// The points of an equation's curve near where its tangent is level or upright.
fn turning_points(curve: &Curve) -> Result<Vec<PlaneVector>> {
    let (f, symbols) = (curve.implicit()?, plane_coordinates());
    let mut points = Vec::new();
    for (axis, other) in [(0, 1), (1, 0)] {
        let (along, across) = (&symbols[axis], &symbols[other]);
        let critical = f.resultant(&f.diff(across)?, across)?;
        for value in roots_of(&critical, along)?.into_iter().chain([0.into()]) {
            // The value is rounded, so the curve may lie just to one side of it.
            for nudge in [-1, 1] {
                let value = Scalar::from(value.clone()) * (1 + Scalar::from(nudge) / (1 << 20));
                for root in roots_of(&f.at(along, &value)?, across)? {
                    let mut point = [value.clone(), Scalar::from(root)];
                    point.rotate_left(axis);
                    points.push(rounded(&point)?);
                }
            }
        }
    }
    Ok(points)
}
