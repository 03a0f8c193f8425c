//! The sites that are nearest to a point.

use crate::field::{Bound, Field};
use crate::frame::Vector;
use crate::numbers::{Ball, Input, Number};
use crate::tree::Tree;

/// All nearest sites of a point of space, ascending.
pub(crate) fn locate(field: &Field, tree: &Tree, point: &Vector) -> Vec<Bound> {
    let local = field.frame.to_local(point).map(Input::from);
    let mut sites = if field.frame.holds(point) {
        nearest(field, &tree.sites_near(&local.each_ref().map(|c| c.ball)), &local)
    } else {
        nearest(field, &field.leaders, &local)
    };
    // From its own tip on, a site ties with those before it on its line.
    let is_reached = |&site: &Bound| field.site(site).tip[0].compare(&local[0]).is_le();
    for leader in sites.clone() {
        let next = |&site: &Bound| field.site(site).follower;
        sites.extend(std::iter::successors(next(&leader), next).take_while(is_reached));
    }
    sites.sort_unstable();
    sites
}

/// Those of the candidates that are nearest to a point in local coordinates.
pub(crate) fn nearest(field: &Field, candidates: &[Bound], point: &[Input; 3]) -> Vec<Bound> {
    let estimate = |&site: &Bound| {
        let [t, u, v] = [0, 1, 2].map(|axis| field.distance_term(site, axis, point[axis].ball));
        t + u + v
    };
    let estimates: Vec<Ball> = candidates.iter().map(estimate).collect();
    let best = estimates.iter().copied().min_by(|a, b| a.mid.total_cmp(&b.mid));
    let rivals: Vec<(Bound, Number)> = (candidates.iter().zip(estimates))
        .filter(|&(_, estimate)| !best.is_some_and(|best| (estimate - best).is_positive()))
        .map(|(&site, _)| (site, field.distance(site, point)))
        .collect();
    let least = rivals.iter().map(|rival| &rival.1).min_by(|a, b| a.compare(b));
    let is_least = |distance: &Number| least.is_some_and(|least| distance.compare(least).is_eq());
    rivals.iter().filter(|rival| is_least(&rival.1)).map(|rival| rival.0).collect()
}
