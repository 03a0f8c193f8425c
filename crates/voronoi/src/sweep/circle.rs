//! A short proof that four lines pass through one circle.
//!
//! Their determinant multiplies the coordinates of different sites. For cosines and sines of many
//! angles that takes a number field of high degree, or cannot be decided at all. But the distance
//! from a given centre involves one site at a time, and a simple centre can be guessed.

use super::side::{Side, crossing};
use crate::numbers::{Arithmetic, Ball, Exact};
use crate::problem::{Problem, SiteOrWall};

/// Whether the lines of the owner and of three other sites are proved to be equally far from one
/// point. They may be so even if not.
pub(super) fn share_a_circle(
    problem: &Problem,
    owner: SiteOrWall,
    sides: [&Side<Ball>; 3],
) -> bool {
    let [a, b, c] = sides;
    let own = &problem.site(owner).tip;
    let estimates =
        [[a, b], [b, c], [c, a]].map(|[p, q]| crossing([p, q], [p.constant, q.constant]));
    let guess = |k: usize| {
        let ways = estimates.iter().map(|way| way[k]);
        Exact::simplest_in(ways.min_by(|a, b| a.error().total_cmp(&b.error()))? + own[k + 1].ball)
    };
    let (Some(u), Some(v)) = (guess(0), guess(1)) else { return false };
    let squared_radius = |site: SiteOrWall| {
        let term = |k: usize, centre: &Exact| {
            let way = problem.site(site).tip[k + 1].exact().clone() - centre;
            way.square() * problem.weights[k].exact()
        };
        match term(0, &u) + &term(1, &v) {
            Exact::Rational(sum) => Some(sum),
            Exact::Irrational(_) => None,
        }
    };
    let first = squared_radius(owner);
    first.is_some() && sides.iter().all(|side| squared_radius(side.id) == first)
}
