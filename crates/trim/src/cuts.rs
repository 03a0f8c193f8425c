//! The parameters at which a branch can join or leave the true bisector.
//!
//! A circle of the branch counts while it holds no point of either site. That changes only where
//! it passes a vertex, touches a curve once more, or becomes a line.

use crate::candidate_branch::CandidateBranch;
use crate::equation::on_circle;
use crate::exact_param::{ExactParam, separating_params};
use crate::numbers::insert;
use crate::rational_curve::RationalCurve;
use crate::site::Site;
use equidist_scalar::vector::{difference, dot, norm_squared};
use equidist_scalar::{Error, Result, Scalar, Symbol};
use equidist_shapes::{CurveKind, Extent, working_symbol};
use std::slice::from_ref;

/// The variable that stands for `top / bottom` where that may hold a root of the parameter.
fn scale() -> Symbol {
    working_symbol("k")
}

/// A multiple of the power of a point with respect to the branch's circles.
fn power(branch: &CandidateBranch, point: &[Scalar]) -> Result<Scalar> {
    let chord = difference(point, &branch.foot)?;
    let (square, height) = (norm_squared(&chord), 2 * dot(&branch.normal, &chord)?);
    let power = match branch.touched {
        Some(_) => square - Scalar::from(scale()) * height,
        None => &branch.bottom * square - &branch.top * height,
    };
    Ok(power.numerator())
}

/// Conditions for two of the points where a circle meets `rational_curve` to come together.
fn touches(branch: &CandidateBranch, rational_curve: &RationalCurve) -> Result<Vec<Scalar>> {
    let u = rational_curve.param();
    let mut meeting = power(branch, &rational_curve.coords)?;
    if branch.guide.is_some_and(|guide| std::ptr::eq(guide, rational_curve)) {
        let at_foot = (Scalar::from(u) - Scalar::from(&branch.param)).square();
        meeting = meeting.div_rem(&at_foot, u)?.0;
    }
    let leading = meeting.leading_coefficient(u)?;
    if meeting.degree_in(from_ref(u))? < 2 {
        return Ok(vec![leading]);
    }
    let mut discriminant = meeting.primitive_in(from_ref(u))?.discriminant(u)?;
    if discriminant.is_zero() {
        // All the circles pass through a cusp, or touch the curve at a fixed point.
        discriminant = meeting.normalized(from_ref(u))?.discriminant(u)?;
    }
    Ok(vec![leading, discriminant])
}

/// A polynomial in the parameter and [`scale`] that is zero along the branch.
fn relation(branch: &CandidateBranch) -> Result<Scalar> {
    let linear = (&branch.bottom * Scalar::from(scale()) - &branch.top).numerator();
    let polynomial =
        if linear.has_root_of(&branch.param) { linear.conjugate_product() } else { linear };
    polynomial.primitive_in(&[scale()])
}

/// Ascending parameters between which the branch is finite, and wholly on or off the true bisector.
pub(crate) fn cuts(branch: &CandidateBranch, sites: &[Site; 2]) -> Result<Vec<ExactParam>> {
    let mut conditions = vec![branch.top.clone(), branch.bottom.clone()];
    conditions.extend(branch.foot.iter().map(Scalar::denominator));
    for site in sites {
        for vertex in site.symbolic_vertices()? {
            conditions.push(power(branch, &vertex)?);
        }
        if let Some(equation) = &site.equation {
            // Only common normals come here, whose circles have the spoke `branch.normal`.
            let w = [working_symbol("w")];
            let meeting = on_circle(equation, &branch.foot, &branch.normal, &w[0])?;
            conditions.push(meeting.leading_coefficient(&w[0])?);
            conditions.push(meeting.normalized(&w)?.discriminant(&w[0])?);
        }
        let Some(rational_curve) = &site.rational_curve else { continue };
        if !branch.touched.is_some_and(|touched| std::ptr::eq(touched, site)) {
            conditions.extend(touches(branch, rational_curve)?);
        } else if let CurveKind::Circle { radius, .. } = &rational_curve.kind {
            // At the circle's centre its near side and its far side change places.
            let own = Scalar::from(scale()).square() * norm_squared(&branch.normal);
            conditions.push((own - radius.square()).numerator());
        }
    }
    if branch.touched.is_some() {
        let relation = relation(branch)?;
        for condition in conditions.iter_mut().filter(|c| c.depends_on(&scale())) {
            *condition = condition.resultant(&relation, &scale())?;
            if condition.is_zero() && !branch.guide.is_some_and(RationalCurve::is_line_or_circle) {
                return Err(Error::Unsupported(
                    "a whole branch touches the shapes three times, so it cannot be trimmed".into(),
                ));
            }
        }
    }
    let (angles, mut ends) = (&sites[0].angles, Vec::new());
    for end in branch.extents().iter().flat_map(Extent::ends) {
        match angles.symbolic_param(end)? {
            free if angles.occur_in(&free) => conditions.push(Scalar::from(&branch.param) - free),
            plain => ends.push(ExactParam::Number(plain)),
        }
    }
    let mut cuts = separating_params(&conditions, &branch.param, &branch.extents(), angles)?;
    ends.into_iter().try_for_each(|end| insert(&mut cuts, end))?;
    Ok(cuts)
}
