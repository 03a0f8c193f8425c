//! The order in which the lines are inserted.

use crate::problem::{Problem, SiteOrWall};
use equidist_arith::budget;
use fastrand::Rng;

/// The sites in rounds that double in size. Chance picks the round, which
/// bounds the expected number of flips. In a round the next site is mostly near, and soon found.
pub(super) fn insertion_order(
    problem: &Problem,
    sites: &[SiteOrWall],
    random: &mut Rng,
) -> Vec<SiteOrWall> {
    let place = |site| [1, 2].map(|axis| problem.site(site).tip[axis].ball.mid);
    let mut lines = Vec::from_iter(sites.iter().map(|&site| (place(site), site)));
    sort_by_place(&mut lines);
    let mut order = Vec::from_iter(lines.into_iter().map(|line| line.1));
    order.sort_by_cached_key(|_| random.u32(..).checked_ilog2());
    order
}

/// The order of the leaves of a k-d tree.
fn sort_by_place(lines: &mut [([f64; 2], SiteOrWall)]) {
    if lines.len() <= 2 {
        return;
    }
    budget::checkpoint();
    let width = |axis: usize| {
        let coordinates = || lines.iter().map(|line| line.0[axis]);
        coordinates().fold(f64::MIN, f64::max) - coordinates().fold(f64::MAX, f64::min)
    };
    let (axis, middle) = (usize::from(width(1) > width(0)), lines.len() / 2);
    lines.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    let (lower, upper) = lines.split_at_mut(middle);
    sort_by_place(lower);
    sort_by_place(upper);
}
