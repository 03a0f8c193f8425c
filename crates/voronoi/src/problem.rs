//! The input in local coordinates: the sites, the order of their tips, and the walls.

use crate::axes::{LocalAxes, exact_vector};
use crate::numbers::{Arithmetic, Ball, Exact, Input, dot};
use equidist_arith::traits::*;
use equidist_arith::{Rational, budget};
use equidist_scalar::{Error, Result};
use equidist_shapes::Point;

/// The id of what can bound a cell. Sites come first, counted from 0; sentinels and walls follow.
pub(crate) type SiteOrWall = u32;

/// The place of a depth among the distinct depths of the tips.
pub(crate) type Rank = u32;

/// So many walls, the last ones, form a square around every section of the box.
pub(crate) const FENCES: usize = 4;

/// So many made-up sites form a triangle around all lines, too far to be nearest in the box.
pub(crate) const SENTINELS: usize = 3;

#[derive(Debug)]
pub(crate) struct Site {
    /// The tip, as `(t, u, v)`.
    pub tip: [Input; 3],
    pub rank: Rank,
    /// The next site on the same line. Only the first site of a line has a cell.
    pub follower: Option<SiteOrWall>,
}

/// The half-space `normal . (u, v) <= constant + slope * t`.
#[derive(Debug)]
pub(crate) struct Wall {
    pub normal: [Input; 2],
    pub constant: Input,
    pub slope: Option<Input>,
}

/// The sites and the box, as the subdivision and the sweeps read them.
#[derive(Debug)]
pub(crate) struct Problem {
    pub axes: LocalAxes,
    pub sites: Vec<Site>,
    sentinels: [Site; SENTINELS],
    /// The first site of each line.
    pub leaders: Vec<SiteOrWall>,
    /// For each rank, a site that has it.
    by_rank: Vec<SiteOrWall>,
    /// Walls across the direction are not among these: they are the ends of the range of depths.
    pub walls: Vec<Wall>,
    pub weights: [Input; 2],
    /// The range of each local coordinate in the box.
    pub ranges: [[Input; 2]; 3],
}

impl Problem {
    pub fn new(points: &[Point], axes: LocalAxes) -> Result<Self> {
        if points.is_empty() {
            return Err(Error::Invalid("a diagram needs at least one site".into()));
        }
        budget::reserve((points.len() * size_of::<Site>()) as f64, "the list of sites");
        let site = |&(point, number): &(&Point, usize)| {
            budget::checkpoint();
            let tip = exact_vector(point.coords(), format_args!("site {number}"))?;
            let tip = axes.to_local(&tip).map(Input::from);
            Ok(Site { tip, rank: 0, follower: None })
        };
        let numbered = Vec::from_iter(points.iter().zip(1..));
        let mut sites: Vec<Site> =
            budget::par_map(&numbered, site).into_iter().collect::<Result<_>>()?;
        let by_rank = rank_tips(&mut sites);
        let leaders = link_lines(&mut sites)?;
        let ranges = [0, 1, 2].map(|axis| axes.range(axis).map(Input::from));
        let (walls, weights) = (walls(&axes), axes.weights().map(Input::from));
        let coordinates = sites.iter().flat_map(|site| &site.tip).chain(ranges.as_flattened());
        let sentinels = sentinels(coordinates, &sites[by_rank[0] as usize])?;
        Ok(Self { axes, sites, sentinels, leaders, by_rank, walls, weights, ranges })
    }

    /// A site or a sentinel.
    #[inline]
    pub fn site(&self, id: SiteOrWall) -> &Site {
        let id = id as usize;
        self.sites.get(id).unwrap_or_else(|| &self.sentinels[id - self.sites.len()])
    }

    #[inline]
    pub fn wall(&self, id: SiteOrWall) -> Option<&Wall> {
        self.walls.get((id as usize).checked_sub(self.sites.len() + SENTINELS)?)
    }

    #[inline]
    pub fn is_site(&self, id: SiteOrWall) -> bool {
        (id as usize) < self.sites.len()
    }

    /// In anticlockwise order.
    pub fn sentinel_ids(&self) -> [SiteOrWall; SENTINELS] {
        std::array::from_fn(|k| (self.sites.len() + k) as SiteOrWall)
    }

    pub fn wall_ids(&self) -> impl DoubleEndedIterator<Item = SiteOrWall> {
        let first = self.sites.len() + SENTINELS;
        (first..first + self.walls.len()).map(|id| id as SiteOrWall)
    }

    /// Whether a point is sure to be inside all walls, and on none.
    pub fn is_clear_of_walls(&self, &[t, u, v]: &[Ball; 3]) -> bool {
        self.walls[..self.walls.len() - FENCES].iter().all(|wall| {
            let shift = wall.slope.as_ref().map_or(0.into(), |slope| slope.ball * t);
            let reach = dot(&wall.normal.each_ref().map(|c| c.ball), &[u, v]);
            (wall.constant.ball + shift - reach).is_positive()
        })
    }

    pub fn depth_of_rank(&self, rank: Rank) -> &Input {
        &self.site(self.by_rank[rank as usize]).tip[0]
    }

    /// The greatest range of a local coordinate.
    pub fn extent(&self) -> f64 {
        self.ranges.iter().map(|[lo, hi]| hi.ball.mid - lo.ball.mid).fold(0.0, f64::max)
    }

    /// The part of a site's squared distance that comes from one coordinate.
    #[inline]
    pub fn distance_term(&self, site: SiteOrWall, axis: usize, coordinate: Ball) -> Ball {
        let way = self.site(site).tip[axis].ball - coordinate;
        match axis {
            0 => way.positive_part().square(),
            _ => way.square() * self.weights[axis - 1].ball,
        }
    }

    /// The squared distance, exactly and in the unit of [`Problem::distance_term`].
    pub fn distance(&self, site: SiteOrWall, point: &[Input; 3]) -> Exact {
        let [t, u, v] =
            [0, 1, 2].map(|k| self.site(site).tip[k].exact().clone() - point[k].exact());
        let across = u.square() * self.weights[0].exact() + &(v.square() * self.weights[1].exact());
        across + &t.positive_part().square()
    }
}

fn rank_tips(sites: &mut [Site]) -> Vec<SiteOrWall> {
    let mut order: Vec<usize> = (0..sites.len()).collect();
    order.sort_by(|&a, &b| sites[a].tip[0].compare(&sites[b].tip[0]));
    let mut by_rank: Vec<SiteOrWall> = Vec::new();
    for site in order {
        let is_deeper =
            |&last: &SiteOrWall| sites[last as usize].tip[0].compare(&sites[site].tip[0]).is_lt();
        if by_rank.last().is_none_or(is_deeper) {
            by_rank.push(site as SiteOrWall);
        }
        sites[site].rank = by_rank.len() as Rank - 1;
    }
    by_rank
}

/// Chains the sites of each line by depth, and gives the first of each.
fn link_lines(sites: &mut [Site]) -> Result<Vec<SiteOrWall>> {
    let by_line = |a: &Site, b: &Site| {
        budget::checkpoint();
        a.tip[1].compare(&b.tip[1]).then_with(|| a.tip[2].compare(&b.tip[2]))
    };
    let mut order: Vec<usize> = (0..sites.len()).collect();
    order.sort_by(|&a, &b| by_line(&sites[a], &sites[b]).then(sites[a].rank.cmp(&sites[b].rank)));
    let mut leaders = vec![order[0] as SiteOrWall];
    for pair in order.windows(2) {
        let (a, b) = (pair[0], pair[1]);
        if by_line(&sites[a], &sites[b]).is_ne() {
            leaders.push(b as SiteOrWall);
        } else if sites[a].rank == sites[b].rank {
            return Err(Error::Invalid(format!("sites {} and {} are the same", a + 1, b + 1)));
        } else {
            sites[a].follower = Some(b as SiteOrWall);
        }
    }
    Ok(leaders)
}

/// Sites as deep as the `shallowest`, and farther than any true site from each point of the box.
///
/// Let no coordinate of a tip or of the box exceed `m`. The weights are between 1/2 and 3, so the
/// squared distance to a true site is at most `28 m²`, and that to a sentinel at least `162 m²`.
fn sentinels<'a>(
    coordinates: impl Iterator<Item = &'a Input>,
    shallowest: &Site,
) -> Result<[Site; SENTINELS]> {
    let mut exponent = i64::MIN;
    for coordinate in coordinates {
        let bound = coordinate.ball.mid.abs() + coordinate.ball.error();
        exponent = exponent.max(if bound.is_finite() {
            bound.log2() as i64
        } else {
            coordinate.exact().to_scalar().to_nearby_rational(8)?.floor_log_base_2_abs()
        });
    }
    let m = Exact::Rational(Rational::ONE << (exponent + 2));
    // Arbitrary primes, which spare the sentinels from ties with gridded input.
    Ok([[-19, -17], [23, -13], [1, 29]].map(|place| {
        let [u, v] = place.map(|factor| m.times(&factor.into()).into());
        Site { tip: [shallowest.tip[0].clone(), u, v], rank: 0, follower: None }
    }))
}

fn walls(axes: &LocalAxes) -> Vec<Wall> {
    let wall = |[t, u, v]: [Exact; 3], constant: Exact| Wall {
        normal: [u.into(), v.into()],
        constant: constant.into(),
        slope: (!t.is_zero()).then(|| (-t).into()),
    };
    let mut walls = Vec::new();
    for k in 0..3 {
        let row = axes.row(k);
        let length = row[1].abs() + &row[2].abs();
        if !length.is_zero() {
            let row = row.map(|c| c / &length);
            walls.push(wall(row.clone().map(|c| -c), 0.into()));
            walls.push(wall(row, axes.size[k].clone() / &length));
        }
    }
    let width = |axis| {
        let [lo, hi] = axes.range(axis);
        hi - &lo
    };
    // The origin is a corner of the box, so |u| and |v| are at most these widths in it, and any
    // factor above 97 keeps the fences clear of it. The two primes are arbitrary. They spare the
    // fences from ties with gridded input, which would cost time.
    let reach = (width(1) + &width(2)) * &211.into();
    let fences: [[i32; 3]; FENCES] = [[0, 97, 1], [0, -1, 97], [0, -97, -1], [0, 1, -97]];
    walls.extend(fences.map(|row| wall(row.map(Exact::from), reach.clone())));
    walls
}
