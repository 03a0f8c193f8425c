//! The identities that branches and equations must satisfy.

use super::Check;
use crate::Branch;
use crate::pair::{Pair, Roles, Simple};
use crate::space;
use equidist_scalar::vector::{self, difference, dot, norm_squared};
use equidist_scalar::{Error, Result, Scalar, Symbol};
use equidist_shapes::distance_polynomial::{distance_polynomial, squared_distance};
use equidist_shapes::{coordinates, perpendicular, squared_between, value_at};

/// So many values of the parameters are tried for a point of a branch.
const TRIES: i64 = 20;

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
                let kind = pair.shapes[*index].kind_name();
                check.proof(
                    format!("branch {number} lies on the normal of the {kind}"),
                    slant.vanishes()?,
                );
                (guide.coords(), simple.clone())
            }
            Roles::Points([p, q], _) => (q.coords(), Simple::Point(p.clone())),
            Roles::Space(roles) => {
                identities_in_space(check, pair, roles, branch, number)?;
                continue;
            }
            Roles::NoClosedForm => break,
        };
        let gap = tangency(&simple, branch, &squared_between(branch, foot)?)?;
        check.proof(format!("branch {number} is equally far from both shapes"), gap.vanishes()?);
    }
    Ok(())
}

fn identities_in_space(
    check: &mut Check,
    pair: &Pair,
    roles: &space::Roles,
    branch: &[Scalar],
    number: i32,
) -> Result<()> {
    let mut on_normal = |index: usize, foot: &[Scalar], tangents: &[Vec<Scalar>]| -> Result<()> {
        let step = difference(branch, foot)?;
        let holds = tangents
            .iter()
            .try_fold(true, |all, t| Ok::<_, Error>(all && dot(&step, t)?.vanishes()?))?;
        check.proof(
            format!("branch {number} lies on the normal of the {}", pair.shapes[index].kind_name()),
            holds,
        );
        Ok(())
    };
    let gap = match roles {
        space::Roles::Guided { guide, index, simple } => {
            on_normal(*index, &guide.foot, &guide.across)?;
            simple.tangency(branch, &squared_between(branch, &guide.foot)?)?
        }
        space::Roles::Ruled(rulings, _) => {
            let mut squares = Vec::new();
            for (index, ruling) in rulings.iter().enumerate() {
                on_normal(index, &ruling.point, &[ruling.tangent()?])?;
                let height = dot(&difference(branch, &ruling.point)?, &ruling.normal)?;
                squares.push(height.square().checked_div(&norm_squared(&ruling.normal))?);
            }
            &squares[0] - &squares[1]
        }
        space::Roles::Curves(curves, _) => {
            for (index, curve) in curves.iter().enumerate() {
                on_normal(index, curve.coords(), &[curve.velocity()?])?;
            }
            squared_between(branch, curves[0].coords())?
                - squared_between(branch, curves[1].coords())?
        }
        space::Roles::Points([p, q], _) => {
            squared_between(branch, p.coords())? - squared_between(branch, q.coords())?
        }
    };
    check.proof(format!("branch {number} is equally far from both shapes"), gap.vanishes()?);
    Ok(())
}

/// A point of a branch in two parameters, for rational values of them or of their half tangents.
fn some_point(branch: &[Scalar]) -> Result<Vec<Scalar>> {
    let params = Scalar::symbols_of(branch);
    let at = |attempt: i64| {
        let mut point = branch.to_vec();
        for (param, offset) in params.iter().zip(0..) {
            let value = Scalar::from(super::residuals::sample(attempt + offset));
            if let Some(angle) = Scalar::common_angle(&point, param)? {
                let [cos, sin] = &equidist_shapes::unit_circle(&value);
                point = point
                    .iter()
                    .map(|c| c.replace_angle(&angle, cos, sin))
                    .collect::<Result<_>>()?;
            }
            point = vector::subs(&point, &[(param.clone(), value)])?;
        }
        Ok(point)
    };
    (1..TRIES).fold(at(0), |found, attempt| found.or_else(|_| at(attempt)))
}

/// Requires shapes without symbols.
pub(super) fn equation_identities(
    check: &mut Check,
    pair: &Pair,
    branches: &[Branch],
    equation: &Scalar,
) -> Result<()> {
    let axes = coordinates(pair.dimension());

    for (branch, number) in branches.iter().zip(1..) {
        // In two parameters, the whole branch would take far longer than the equation itself.
        let (point, subject) = if axes.len() == 2 {
            (branch.clone(), "")
        } else {
            (some_point(branch)?, "a test point of ")
        };
        check.proof(
            format!("{subject}branch {number} satisfies the equation"),
            value_at(equation, &point)?.vanishes()?,
        );
    }
    // A slope at which the equation keeps its degree lets the line meet every factor.
    let x: &Symbol = &axes[0];
    let line = |slope: i64| {
        [(1, 0), (slope, 5), (slope * slope - 2, -7)].map(|(a, b)| Scalar::from(x) * a + b)
    };
    let (degree, mut slope) = (equation.degree_in(&axes)?, 3);
    while value_at(equation, &line(slope))?.degree_in(std::slice::from_ref(x))? < degree
        && slope < 3 + TRIES
    {
        slope += 1;
    }
    let on_line = |shape| value_at(&distance_polynomial(shape)?, &line(slope));
    let all =
        on_line(&pair.shapes[0])?.resultant(&on_line(&pair.shapes[1])?, &squared_distance())?;
    let divides =
        !equation.is_zero() && all.div_rem(&value_at(equation, &line(slope))?, x)?.1.is_zero();
    let noun = if axes.len() == 2 { "circles" } else { "spheres" };
    check
        .proof(format!("on a test line, the equation has only centres of tangent {noun}"), divides);
    Ok(())
}
