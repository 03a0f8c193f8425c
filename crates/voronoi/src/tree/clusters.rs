//! A hierarchy of groups of sites, which finds the sites that may reach a corner's path.
//!
//! Boxes cannot keep apart cells that are long slanted strips or thin wedges. There the sites are
//! grouped instead, and one bound clears a whole group along a whole path.
//!
//! Let a site lie at `δ` from its cluster's centre. Its squared distance from a point is convex in
//! `δ`: that of the centre, plus the gradient times `δ`, plus at least `|δ|²` across the direction.
//! The cluster keeps `δ` in a sheared box along its chord, and a linear function below `|δ|²`.
//! So the bound loses nothing to a cluster's being slanted, or bent along a circle.
//!
//! Between two tips all terms of the bound are quadratics in the depth, and it is concave in them.
//! So it is positive all along if it is at their three Bézier control points.

use crate::numbers::{Arithmetic, Ball, dot};
use crate::problem::{Problem, SiteOrWall};
use crate::sweep::{Cause, CornerPath};
use equidist_arith::budget;
use std::array::from_fn;
use std::collections::BTreeSet;
use std::ops::Range;

/// A cluster of at most so many sites is not split.
const LEAF_SIZE: usize = 3;

#[derive(Debug)]
struct Cluster {
    /// Its places in [`Clusters::sites`].
    places: Range<usize>,
    /// The second half follows the first among the clusters.
    first_half: Option<usize>,
    bound: Bound,
}

/// In the plane a site is at `a * chord + b * normal` from the centre, and its tip is
/// `slope * a + c` deeper. Its squared way in the plane is at least `fit . (a, b) + floor`.
#[derive(Debug)]
struct Bound {
    centre: [f64; 3],
    chord: [f64; 2],
    slope: f64,
    /// They hold `a`, `b` and `c`.
    ranges: [Ball; 3],
    fit: [f64; 2],
    floor: f64,
}

#[derive(Debug)]
pub(crate) struct Clusters {
    /// The root comes first.
    clusters: Vec<Cluster>,
    sites: Vec<SiteOrWall>,
    /// For each site, its place among those.
    places: Vec<usize>,
}

fn axes(chord: [f64; 2]) -> [[Ball; 2]; 2] {
    [chord, [-chord[1], chord[0]]].map(|axis| axis.map(Ball::exactly))
}

fn weighted(problem: &Problem, way: [Ball; 2]) -> [Ball; 2] {
    from_fn(|k| way[k] * problem.weights[k].ball)
}

/// The slope of the line of least squares through points whose first coordinates add up to zero.
/// Any finite number would be right, and only make the bound weaker.
fn regression(points: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (mixed, pure) = points.fold((0.0, 0.0), |(xy, xx), (x, y)| (xy + x * y, xx + x * x));
    Some(mixed / pure).filter(|slope| slope.is_finite()).unwrap_or(0.0)
}

impl Bound {
    fn new(problem: &Problem, sites: &[SiteOrWall]) -> Self {
        let tips = || sites.iter().map(|&site| problem.site(site).tip.each_ref().map(|c| c.ball));
        let centre = from_fn(|k| tips().map(|tip| tip[k].mid).sum::<f64>() / sites.len() as f64);
        let ways: Vec<[Ball; 3]> =
            tips().map(|tip| from_fn(|k| tip[k] - Ball::exactly(centre[k]))).collect();
        // The principal axis, along which `a` and `b` are uncorrelated and can be fitted apart.
        let moment = |i: usize, j: usize| ways.iter().map(|w| w[i].mid * w[j].mid).sum::<f64>();
        let angle = (2.0 * moment(1, 2)).atan2(moment(1, 1) - moment(2, 2)) / 2.0;
        let chord = [angle.cos(), angle.sin()];
        let [along, across] = axes(chord);
        let length = dot(&along, &along);
        // For each site: `a`, `b`, the way in depth, and the squared way in the plane.
        let rows: Vec<[Ball; 4]> = (ways.iter())
            .map(|&[t, u, v]| {
                let [a, b] = [along, across].map(|axis| dot(&axis, &[u, v]) / length);
                [a, b, t, dot(&[u, v], &weighted(problem, [u, v]))]
            })
            .collect();
        let mean_square = rows.iter().map(|row| row[3].mid).sum::<f64>() / rows.len() as f64;
        let slope = regression(rows.iter().map(|row| (row[0].mid, row[2].mid)));
        let fit =
            from_fn(|k| regression(rows.iter().map(|row| (row[k].mid, row[3].mid - mean_square))));
        let range = |term: &dyn Fn(&[Ball; 4]) -> Ball| enclosure(rows.iter().map(term));
        let rest = |row: &[Ball; 4]| row[2] - Ball::exactly(slope) * row[0];
        let excess = |row: &[Ball; 4]| row[3] - dot(&fit.map(Ball::exactly), &[row[0], row[1]]);
        let ranges = [range(&|row| row[0]), range(&|row| row[1]), range(&rest)];
        Self { centre, chord, slope, ranges, fit, floor: range(&excess).ends()[0] }
    }

    /// Holds a number by which every site's squared distance at least exceeds the owner's, at one
    /// control point. `ahead` tells whether the centre's depth is still to come.
    fn margin(&self, problem: &Problem, owner: [Ball; 2], control: &Control, ahead: bool) -> Ball {
        let way: [Ball; 2] = from_fn(|k| Ball::exactly(self.centre[k + 1]) - owner[k]);
        let gap: [Ball; 2] = from_fn(|k| way[k] - control.position[k]);
        let in_plane = dot(&weighted(problem, way), &from_fn(|k| gap[k] - control.position[k]));
        let gradient = weighted(problem, gap.map(|c| c + c));
        let [along, across] = axes(self.chord).map(|axis| dot(&axis, &gradient));
        let [first, second] = control
            .depths
            .map(|t| if ahead { Ball::exactly(self.centre[0]) - t } else { 0.into() });
        let in_depth = first + second;
        let [fit_along, fit_across] = self.fit.map(Ball::exactly);
        let slopes = [
            along + fit_along + Ball::exactly(self.slope) * in_depth,
            across + fit_across,
            in_depth,
        ];
        in_plane + first * second - control.height
            + Ball::exactly(self.floor)
            + dot(&slopes, &self.ranges)
    }
}

/// One ball that holds them all.
fn enclosure(balls: impl Iterator<Item = Ball>) -> Ball {
    let [mut least, mut greatest] = [f64::INFINITY, f64::NEG_INFINITY];
    for [lo, hi] in balls.map(Ball::ends) {
        if !(lo.is_finite() && hi.is_finite()) {
            return Ball::UNKNOWN;
        }
        (least, greatest) = (least.min(lo), greatest.max(hi));
    }
    Ball::exactly(least).hull(Ball::exactly(greatest))
}

/// A control point: the polar forms, at two depths, of the quadratics of a stretch.
struct Control {
    depths: [Ball; 2],
    position: [Ball; 2],
    /// At least the owner's squared way to its tip.
    height: Ball,
}

/// A part of a path on which the position and the owner's height are quadratics.
struct Stretch {
    /// Counted from the owner's line.
    position: [[Ball; 3]; 2],
    /// A depth that the owner's tip does not exceed, unless the stretch lies beyond it.
    tip: Option<f64>,
    ends: [f64; 2],
    controls: [Control; 3],
}

impl Stretch {
    fn new(position: [[Ball; 3]; 2], tip: Option<f64>, ends @ [from, to]: [f64; 2]) -> Self {
        let control = |depths: [f64; 2]| {
            let depths @ [a, b] = depths.map(Ball::exactly);
            let powers = [1.into(), (a + b) * Ball::exactly(0.5), a * b];
            let height = tip.map(Ball::exactly).map_or(0.into(), |tip| (tip - a).times(&(tip - b)));
            Control { depths, position: position.each_ref().map(|c| dot(c, &powers)), height }
        };
        Self { position, tip, ends, controls: [[from, from], [from, to], [to, to]].map(control) }
    }

    fn all_of(problem: &Problem, path: &CornerPath) -> Vec<Self> {
        let owner = problem.site(path.corner.owner);
        let tip = owner.tip[0].ball.ends()[1];
        let mut stretches = Vec::new();
        for piece in path.pieces(problem) {
            let position = path.corner.quadratics(problem, piece.slab);
            let [from, to] = [piece.from.depth.ends()[0], piece.to.depth.ends()[1]];
            if to <= tip {
                stretches.push(Self::new(position, Some(tip), [from, to]));
            } else if from >= tip || piece.from.cause == Cause::Tip(owner.rank) {
                stretches.push(Self::new(position, None, [from, to]));
            } else {
                stretches.push(Self::new(position, Some(tip), [from, tip]));
                stretches.push(Self::new(position, None, [tip, to]));
            }
        }
        stretches
    }

    /// `None` if no site of the cluster can reach the corner. Else about how far one may pass it.
    fn threat(&self, problem: &Problem, owner: [Ball; 2], bound: &Bound) -> Option<f64> {
        let of_part = |part: &Self, ahead: bool| {
            let margins = part.controls.iter().map(|c| bound.margin(problem, owner, c, ahead));
            margins.filter(|m| !m.is_positive()).map(|m| m.error() - m.mid).max_by(f64::total_cmp)
        };
        let ([from, to], tip) = (self.ends, bound.centre[0]);
        if to <= tip || from >= tip {
            return of_part(self, to <= tip);
        }
        let part = |ends| Self::new(self.position, self.tip, ends);
        of_part(&part([from, tip]), true).or_else(|| of_part(&part([tip, to]), false))
    }
}

impl Clusters {
    pub fn new(problem: &Problem) -> Self {
        let mut sites = problem.leaders.clone();
        let cluster = |sites: &[SiteOrWall], places: Range<usize>| Cluster {
            bound: Bound::new(problem, &sites[places.clone()]),
            places,
            first_half: None,
        };
        let (mut clusters, mut next) = (vec![cluster(&sites, 0..sites.len())], 0);
        while let Some(Cluster { places, bound, .. }) = clusters.get(next) {
            budget::checkpoint();
            if places.len() > LEAF_SIZE {
                let (start, end) = (places.start, places.end);
                // One orientation for all keeps the sites of a row in their order.
                let [du, dv] = bound.chord;
                let sign = if du + dv * std::f64::consts::E < 0.0 { -1.0 } else { 1.0 };
                let along = |&site: &SiteOrWall| {
                    let [_, u, v] = &problem.site(site).tip;
                    sign * (du * u.ball.mid + dv * v.ball.mid)
                };
                sites[start..end].sort_by(|a, b| along(a).total_cmp(&along(b)));
                clusters[next].first_half = Some(clusters.len());
                let middle = start.midpoint(end);
                clusters.extend([start..middle, middle..end].map(|half| cluster(&sites, half)));
            }
            next += 1;
        }
        let mut places = vec![0; problem.sites.len()];
        sites.iter().enumerate().for_each(|(place, &site)| places[site as usize] = place);
        Self { clusters, sites, places }
    }

    /// A first guess at the candidates of a site: itself, and those beside it in the hierarchy.
    pub fn beside(&self, site: SiteOrWall) -> BTreeSet<SiteOrWall> {
        let (place, reach) = (self.places[site as usize], 2 * LEAF_SIZE);
        let end = self.sites.len().min(place + reach + 1);
        self.sites[place.saturating_sub(reach)..end].iter().copied().collect()
    }

    /// Adds to `known` the sites that may tie with the owner or be nearer somewhere on a path. It
    /// takes the likeliest first, and may stop once `enough` are new.
    pub fn admit_threats(
        &self,
        problem: &Problem,
        path: &CornerPath,
        known: &mut BTreeSet<SiteOrWall>,
        enough: usize,
    ) {
        let owner = from_fn(|k| problem.site(path.corner.owner).tip[k + 1].ball);
        let goal = known.len() + enough;
        let own_place = self.places[path.corner.owner as usize];
        for stretch in Stretch::all_of(problem, path) {
            let mut waiting = vec![0];
            while let Some(index) = waiting.pop() {
                let Cluster { places, first_half, .. } = &self.clusters[index];
                let Some(first) = *first_half else {
                    known.extend(&self.sites[places.clone()]);
                    if known.len() >= goal {
                        return;
                    }
                    continue;
                };
                let mut halves = [first, first + 1].map(|half| {
                    let Cluster { places, first_half, bound } = &self.clusters[half];
                    let is_known = || self.sites[places.clone()].iter().all(|s| known.contains(s));
                    let threat = if first_half.is_none() && is_known() {
                        None
                    } else if places.contains(&own_place) {
                        Some(f64::INFINITY)
                    } else {
                        stretch.threat(problem, owner, bound)
                    };
                    (threat, half)
                });
                if halves[0].0 > halves[1].0 {
                    halves.reverse();
                }
                waiting.extend(halves.iter().filter(|half| half.0.is_some()).map(|half| half.1));
            }
        }
    }
}
