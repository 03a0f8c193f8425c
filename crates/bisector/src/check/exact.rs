//! The identities that branches and equations must satisfy.

use super::Check;
use crate::Branch;
use crate::pair::{Pair, Roles, Simple, perpendicular};
use equidist_scalar::vector::{difference, dot, norm_squared};
use equidist_scalar::{Result, Scalar};
use equidist_shapes::distance_polynomial::{distance_polynomial, squared_distance};
use equidist_shapes::plane_coordinates;

fn squared_between(a: &[Scalar], b: &[Scalar]) -> Result<Scalar> {
    Ok(norm_squared(&difference(a, b)?))
}

/// Zero if the circle with this centre and squared radius is tangent to the shape.
fn tangency(simple: &Simple, center: &[Scalar], squared_radius: &Scalar) -> Result<Scalar> {
    Ok(match simple {
        Simple::Point(point) => squared_between(center, point.coords())? - squared_radius,
        Simple::Line { point, direction } => {
            let across = dot(&perpendicular(direction), &difference(center, point.coords())?)?;
            across.square() - norm_squared(direction) * squared_radius
        }
        Simple::Circle { center: other, radius } => {
            // The centres are the sum or the difference of the radii apart.
            let excess =
                squared_between(center, other.coords())? - radius.square() - squared_radius;
            excess.square() - 4 * radius.square() * squared_radius
        }
    })
}

pub(super) fn branch_identities(check: &mut Check, pair: &Pair, branches: &[Branch]) -> Result<()> {
    for (branch, number) in branches.iter().zip(1..) {
        let (foot, simple) = match &pair.roles {
            Roles::Guided { guide, simple, index } => {
                let slant = dot(&difference(branch, guide.coords())?, &guide.velocity()?)?;
                let kind = pair.shapes[*index].kind();
                check.proof(
                    format!("branch {number} lies on the normal of the {kind}"),
                    slant.vanishes()?,
                );
                (guide.coords(), simple.clone())
            }
            Roles::Points([p, q], _) => (q.coords(), Simple::Point(p.clone())),
            Roles::NoClosedForm => break,
        };
        let gap = tangency(&simple, branch, &squared_between(branch, foot)?)?;
        check.proof(format!("branch {number} is equally far from both shapes"), gap.vanishes()?);
    }
    Ok(())
}

/// Requires shapes without symbols.
pub(super) fn equation_identities(
    check: &mut Check,
    pair: &Pair,
    branches: &[Branch],
    equation: &Scalar,
) -> Result<()> {
    let [x, y] = plane_coordinates();
    for (branch, number) in branches.iter().zip(1..) {
        let value =
            equation.subs(&[(x.clone(), branch[0].clone()), (y.clone(), branch[1].clone())])?;
        check.proof(format!("branch {number} satisfies the equation"), value.vanishes()?);
    }
    // A slope at which the equation keeps its degree lets the line meet every factor.
    let degree = equation.degree_in(&[x.clone(), y.clone()])?;
    let mut height = Scalar::from(&x) * 3 + 5;
    while equation.at(&y, &height)?.degree_in(std::slice::from_ref(&x))? < degree {
        height = height + Scalar::from(&x);
    }
    let on_line = |shape| distance_polynomial(shape)?.at(&y, &height);
    let all =
        on_line(&pair.shapes[0])?.resultant(&on_line(&pair.shapes[1])?, &squared_distance())?;
    let divides = !equation.is_zero() && all.div_rem(&equation.at(&y, &height)?, &x)?.1.is_zero();
    check.proof("on a test line, the equation has only centres of tangent circles", divides);
    Ok(())
}
