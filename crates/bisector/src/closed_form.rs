//! Branches by the direct route: the bisector's point on a normal solves a linear equation.

use crate::Branch;
use crate::pair::{Pair, Roles, Simple};
use equidist_scalar::vector::{difference, dot, norm_squared};
use equidist_scalar::{Formula, Result, Scalar};
use equidist_shapes::{Parametrization, perpendicular};

pub(crate) fn branches(pair: &Pair) -> Result<Vec<Branch>> {
    match &pair.roles {
        Roles::Guided { guide, simple, .. } => on_normals(guide, simple),
        Roles::Points([p, q], param) => {
            let across = perpendicular(&difference(q.coords(), p.coords())?);
            let coordinate =
                |i: usize| (&p.coords()[i] + &q.coords()[i]) / 2 + &across[i] * Scalar::from(param);
            Ok(vec![vec![coordinate(0), coordinate(1)]])
        }
        Roles::Space(roles) => crate::space::closed_form::branches(roles),
        Roles::NoClosedForm => Ok(Vec::new()),
    }
}

/// Each branch is `foot + normal * top / bottom`.
fn on_normals(guide: &Parametrization, simple: &Simple) -> Result<Vec<Branch>> {
    let (foot, normal) = (guide.coords(), perpendicular(&guide.tangent()?));
    // The other sign of a root only swaps the two branches.
    let length = |v: &[Scalar]| norm_squared(v).sqrt_up_to_sign();
    let either_side = |middle: Scalar, spread: Scalar| vec![&middle + &spread, middle - spread];
    let (top, bottoms) = match simple {
        Simple::Point(point) => {
            let chord = difference(point.coords(), foot)?;
            (norm_squared(&chord), vec![2 * dot(&normal, &chord)?])
        }
        Simple::Line { point, direction } => {
            let across = perpendicular(direction);
            let bottoms = either_side(dot(&across, &normal)?, length(&across)? * length(&normal)?);
            (dot(&across, &difference(point.coords(), foot)?)?, bottoms)
        }
        Simple::Circle { center, radius } => {
            let spoke = difference(foot, center.coords())?;
            let bottoms = either_side(2 * dot(&normal, &spoke)?, 2 * radius * length(&normal)?);
            (radius.square() - norm_squared(&spoke), bottoms)
        }
    };
    let mut branches = Vec::new();
    for bottom in bottoms {
        if !bottom.vanishes()? {
            let coordinate = |i: usize| readable(&foot[i], &(&normal[i] * &top), &bottom);
            branches.push(vec![coordinate(0)?, coordinate(1)?]);
        }
    }
    Ok(branches)
}

/// The value `foot + top / bottom`, printed in the shortest of three ways: as that sum, as one
/// fraction with the roots left below, or in normal form.
pub(crate) fn readable(foot: &Scalar, top: &Scalar, bottom: &Scalar) -> Result<Scalar> {
    let (common, with_roots) = bottom.split_rational_factor();
    let below = with_roots.with_leading_plus();
    let above = top.checked_div(&if below == with_roots { common } else { -common })?;
    let over_below = |x: &Scalar| x.compact_formula() / below.compact_formula();
    let forms =
        [foot.compact_formula() + over_below(&above), over_below(&(foot * &below + &above))];
    let shortest = forms.into_iter().min_by_key(Formula::length).expect("there are two");
    Ok(shortest.value()?.compact())
}
