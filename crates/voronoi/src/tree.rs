//! The subdivision: a k-d tree of boxes, each with the sites that can be nearest in it.
//!
//! A site leaves a box's list when another is strictly nearer all over the closed box, so ties
//! stay. The difference of two squared distances is a sum of one monotone term for each axis, and
//! so its least value is found from the ends of the three ranges.

use crate::field::{Bound, Field};
use crate::numbers::Ball;
use equidist_arith::budget;
use std::sync::Arc;

/// A list of at most this length is not split.
const LEAF_SIZE: usize = 12;
/// In a list up to this length every site is tried against the others, and not only the best.
const ALL_PAIRS_SIZE: usize = 64;
/// A split that lengthens the lists by no more than this factor is taken without trying others.
const GOOD_GROWTH: f64 = 1.35;
/// The lists grow by at most this factor in all. It bounds the memory, and ends the splitting
/// where many cells meet.
const MAX_GROWTH: f64 = 400.0;
const MAX_DEPTH: usize = 200;
/// The halves of a longer list go to two threads.
const PARALLEL_SIZE: usize = 2000;

type Region = [[f64; 2]; 3];

#[derive(Debug)]
enum Node {
    Leaf(Arc<[Bound]>),
    Split { axis: usize, at: f64, halves: Vec<Node> },
}

#[derive(Debug)]
pub(crate) struct Tree {
    root: Node,
    leaves: Vec<Arc<[Bound]>>,
    /// For each site, the leaves that list it.
    memberships: Vec<Vec<u32>>,
}

impl Tree {
    pub fn new(field: &Field) -> Self {
        let region = field.ranges.each_ref().map(|[lo, hi]| [lo.ball.ends()[0], hi.ball.ends()[1]]);
        let root = Part::new(field, region, &field.leaders).subdivide(field, 1.0, 0);
        let mut leaves = Vec::new();
        root.visit(&[Ball::UNKNOWN; 3], &mut |sites| leaves.push(sites.clone()));
        let mut memberships = vec![Vec::new(); field.sites.len()];
        for (leaf, sites) in (0..).zip(&leaves) {
            sites.iter().for_each(|&site| memberships[site as usize].push(leaf));
        }
        Self { root, leaves, memberships }
    }

    /// The sites that can be nearest to a point of the box, ascending.
    pub fn sites_near(&self, point: &[Ball; 3]) -> Vec<Bound> {
        let mut near = Vec::new();
        self.root.visit(point, &mut |sites| near.extend_from_slice(sites));
        near.sort_unstable();
        near.dedup();
        near
    }

    /// All sites, so that those near each other mostly follow each other. That suits the caches.
    pub fn sites_by_place(&self) -> Vec<Bound> {
        let mut sites: Vec<Bound> = (0..self.memberships.len() as Bound).collect();
        sites.sort_by_cached_key(|&site| self.memberships[site as usize].last());
        sites
    }

    /// The sites that share a leaf with this one, itself included. None, if it is nowhere nearest.
    pub fn candidates(&self, site: Bound) -> Vec<Bound> {
        let mut seen = vec![0u64; self.memberships.len().div_ceil(64)];
        let mut candidates = Vec::new();
        for &leaf in &self.memberships[site as usize] {
            for &other in self.leaves[leaf as usize].iter() {
                let (word, bit) = (&mut seen[other as usize / 64], 1 << (other % 64));
                if *word & bit == 0 {
                    *word |= bit;
                    candidates.push(other);
                }
            }
        }
        candidates
    }
}

impl Node {
    fn visit(&self, point: &[Ball; 3], visitor: &mut impl FnMut(&Arc<[Bound]>)) {
        match self {
            Self::Leaf(sites) => visitor(sites),
            Self::Split { axis, at, halves } => {
                let way = point[*axis] - Ball::exactly(*at);
                for (half, outside) in halves.iter().zip([way, -way]) {
                    if !outside.is_positive() {
                        half.visit(point, visitor);
                    }
                }
            }
        }
    }

    fn is_leaf_of(&self, length: usize) -> bool {
        matches!(self, Self::Leaf(sites) if sites.len() == length)
    }
}

/// The terms of a site's squared distance at both ends of each range of a region.
struct Profile {
    site: Bound,
    terms: [[f64; 2]; 3],
    total: f64,
    error: f64,
}

impl Profile {
    fn new(field: &Field, region: &Region, site: Bound) -> Self {
        let mut profile = Self { site, terms: [[0.0; 2]; 3], total: 0.0, error: 0.0 };
        for (axis, range) in region.iter().enumerate() {
            let [lo, hi] = range.map(|end| field.distance_term(site, axis, Ball::exactly(end)));
            profile.terms[axis] = [lo.mid, hi.mid];
            profile.total += lo.mid + hi.mid;
            profile.error += lo.error() + hi.error();
        }
        profile.error += 4.0 * f64::EPSILON * profile.total;
        profile
    }

    #[inline]
    fn is_nearer_than(&self, other: &Self) -> bool {
        let lead = |axis: usize| {
            let (own, others) = (self.terms[axis], other.terms[axis]);
            (others[0] - own[0]).min(others[1] - own[1])
        };
        lead(0) + lead(1) + lead(2) > self.error + other.error
    }
}

/// A region with its list.
struct Part {
    region: Region,
    sites: Vec<Bound>,
}

struct Cut {
    axis: usize,
    at: f64,
    halves: [Part; 2],
    growth: f64,
}

impl Part {
    fn new(field: &Field, region: Region, inherited: &[Bound]) -> Self {
        budget::checkpoint();
        if is_beyond_a_wall(field, &region) {
            return Self { region, sites: Vec::new() };
        }
        let profile = |&site: &Bound| Profile::new(field, &region, site);
        let mut profiles: Vec<Profile> = inherited.iter().map(profile).collect();
        if let Some(best) = profiles.iter().min_by(|a, b| a.total.total_cmp(&b.total)) {
            let best = profile(&best.site);
            profiles.retain(|other| !best.is_nearer_than(other));
        }
        let is_short = profiles.len() <= ALL_PAIRS_SIZE;
        let is_beaten = |own: &Profile| is_short && profiles.iter().any(|p| p.is_nearer_than(own));
        let sites = profiles.iter().filter(|own| !is_beaten(own)).map(|own| own.site).collect();
        Self { region, sites }
    }

    fn subdivide(&self, field: &Field, growth: f64, depth: usize) -> Node {
        let leaf = || Node::Leaf(self.sites[..].into());
        if self.sites.len() <= LEAF_SIZE || depth == MAX_DEPTH {
            return leaf();
        }
        let Some(cut) = self.best_cut(field).filter(|cut| growth * cut.growth <= MAX_GROWTH) else {
            return leaf();
        };
        let subdivide = |half: &Self| half.subdivide(field, growth * cut.growth, depth + 1);
        let halves = if self.sites.len() > PARALLEL_SIZE {
            budget::par_map(&cut.halves, subdivide)
        } else {
            cut.halves.iter().map(subdivide).collect()
        };
        if halves.iter().all(|half| half.is_leaf_of(self.sites.len())) {
            return leaf();
        }
        Node::Split { axis: cut.axis, at: cut.at, halves }
    }

    /// Cells are long and thin, so the longest edge of a region is seldom the one to halve.
    fn best_cut(&self, field: &Field) -> Option<Cut> {
        let width = |axis: usize| self.region[axis][1] - self.region[axis][0];
        let axes = if width(1) >= width(2) { [1, 0, 2] } else { [2, 0, 1] };
        let mut best: Option<Cut> = None;
        for cut in axes.into_iter().filter_map(|axis| self.cut(field, axis)) {
            if cut.growth <= GOOD_GROWTH {
                return Some(cut);
            }
            if best.as_ref().is_none_or(|best| cut.growth < best.growth) {
                best = Some(cut);
            }
        }
        best
    }

    fn cut(&self, field: &Field, axis: usize) -> Option<Cut> {
        let [lo, hi] = self.region[axis];
        let middle = lo.midpoint(hi);
        let at = if axis == 0 { self.median_tip(field)?.min(middle) } else { middle };
        (lo < at && at < hi).then(|| {
            let halves = [[lo, at], [at, hi]].map(|range| {
                let mut region = self.region;
                region[axis] = range;
                Self::new(field, region, &self.sites)
            });
            let growth = (halves[0].sites.len() + halves[1].sites.len()) as f64;
            Cut { axis, at, halves, growth: growth / self.sites.len() as f64 }
        })
    }

    /// The middle one of the tips that lie ahead. With none, distances do not depend on the depth.
    fn median_tip(&self, field: &Field) -> Option<f64> {
        let depths = self.sites.iter().map(|&site| field.site(site).tip[0].ball.mid);
        let mut ahead: Vec<f64> = depths.filter(|&depth| depth > self.region[0][0]).collect();
        let middle = ahead.len().checked_sub(1)? / 2;
        Some(*ahead.select_nth_unstable_by(middle, f64::total_cmp).1)
    }
}

fn is_beyond_a_wall(field: &Field, region: &Region) -> bool {
    let [t, u, v] = region.map(|[lo, hi]| Ball::exactly(lo).hull(Ball::exactly(hi)));
    field.walls.iter().any(|wall| {
        let excess = wall.normal[0].ball * u + wall.normal[1].ball * v - wall.constant.ball;
        wall.slope.as_ref().map_or(excess, |slope| excess - slope.ball * t).is_positive()
    })
}
