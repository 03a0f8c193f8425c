//! The half-planes that bound a section of a cell.
//!
//! A side never turns. Its offset is a monotone function of the depth, and a polynomial of degree
//! at most 2 between two tips.

use crate::numbers::{Ball, FilterStage, det, dot};
use crate::problem::{Problem, Rank, Site, SiteOrWall};
use std::array::from_fn;

/// A slab of depths between two tips, named by the rank of the tip that ends it.
pub(crate) type DepthSlab = Rank;

/// The slab beyond all tips.
pub(crate) const LAST_SLAB: DepthSlab = Rank::MAX;

/// A polynomial in the depth, from its constant term on.
pub(crate) type Quadratic<N> = [N; 3];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tip<N> {
    pub rank: Rank,
    pub depth: N,
}

impl<N: FilterStage> Tip<N> {
    /// The squared way to the tip from a depth before it, and 0 from one beyond.
    #[inline]
    pub fn height(&self, depth: &N) -> N {
        (self.depth.clone() - depth).positive_part().square()
    }
}

/// A half-line in one kind of number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<N> {
    pub site: SiteOrWall,
    pub tip: Tip<N>,
    /// Where it meets a section.
    pub place: [N; 2],
}

impl<N: FilterStage> Line<N> {
    #[inline]
    pub fn new(problem: &Problem, site: SiteOrWall) -> Self {
        let Site { tip: [t, u, v], rank, .. } = problem.site(site);
        let tip = Tip { rank: *rank, depth: N::of(t).clone() };
        Self { site, tip, place: [N::of(u).clone(), N::of(v).clone()] }
    }

    #[inline]
    pub fn way_to(&self, other: &Self) -> [N; 2] {
        from_fn(|k| other.place[k].clone() - &self.place[k])
    }
}

/// How the offset of a side changes with the depth.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Motion<N> {
    Still,
    /// A slanted wall.
    Steady(N),
    /// The squared way to the other tip is added until it is passed; that to the own is taken off.
    Tips {
        own: Tip<N>,
        other: Tip<N>,
    },
}

/// `normal . p <= offset(t)`, where `p` is counted from the line of the cell's own site.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side<N> {
    pub id: SiteOrWall,
    pub normal: [N; 2],
    pub constant: N,
    pub motion: Motion<N>,
}

impl<N: FilterStage> Side<N> {
    pub fn new(problem: &Problem, owner: SiteOrWall, id: SiteOrWall) -> Self {
        let own = Line::new(problem, owner);
        let Some(wall) = problem.wall(id) else {
            return Self::between(problem, &own, &Line::new(problem, id));
        };
        let normal = wall.normal.each_ref().map(|c| N::of(c).clone());
        let constant = N::of(&wall.constant).clone() - &dot(&normal, &own.place);
        let slope = wall.slope.as_ref().map(|slope| N::of(slope).clone());
        Self { id, normal, constant, motion: slope.map_or(Motion::Still, Motion::Steady) }
    }

    /// The side that the other half-line leaves to the own.
    #[inline]
    pub fn between(problem: &Problem, own: &Line<N>, other: &Line<N>) -> Self {
        let way = own.way_to(other);
        let weighted: [N; 2] = from_fn(|k| way[k].times(N::of(&problem.weights[k])));
        let motion = if own.tip.rank == other.tip.rank {
            Motion::Still
        } else {
            Motion::Tips { own: own.tip.clone(), other: other.tip.clone() }
        };
        let normal = from_fn(|k| weighted[k].clone() + &weighted[k]);
        Self { id: other.site, normal, constant: dot(&way, &weighted), motion }
    }

    /// The degree of the offset on a slab.
    #[inline]
    pub fn degree(&self, slab: DepthSlab) -> usize {
        match &self.motion {
            Motion::Still => 0,
            Motion::Steady(_) => 1,
            Motion::Tips { own, other } => match (own.rank >= slab, other.rank >= slab) {
                (false, false) => 0,
                (true, true) => 1,
                _ => 2,
            },
        }
    }

    #[inline]
    pub fn offset(&self, slab: DepthSlab) -> Quadratic<N> {
        let (constant, twice) = (self.constant.clone(), |x: &N| x.clone() + x);
        match &self.motion {
            Motion::Steady(slope) => [constant, slope.clone(), 0.into()],
            Motion::Tips { own, other } if own.rank >= slab && other.rank >= slab => {
                let lead = own.depth.clone() - &other.depth;
                [constant - &((own.depth.clone() + &other.depth) * &lead), twice(&lead), 0.into()]
            }
            Motion::Tips { own, .. } if own.rank >= slab => {
                [constant - &own.depth.square(), twice(&own.depth), (-1).into()]
            }
            Motion::Tips { other, .. } if other.rank >= slab => {
                [constant + &other.depth.square(), -twice(&other.depth), 1.into()]
            }
            _ => [constant, 0.into(), 0.into()],
        }
    }

    #[inline(always)]
    pub fn offset_at(&self, depth: &N) -> N {
        match &self.motion {
            Motion::Still => self.constant.clone(),
            Motion::Steady(slope) => slope.times(depth) + &self.constant,
            Motion::Tips { own, other } => {
                other.height(depth) - &own.height(depth) + &self.constant
            }
        }
    }
}

impl Side<Ball> {
    /// The same side, with depths counted from `origin`.
    #[inline]
    pub fn counted_from(mut self, origin: Ball) -> Self {
        match &mut self.motion {
            Motion::Still => {}
            Motion::Steady(slope) => self.constant = self.constant + *slope * origin,
            Motion::Tips { own, other } => {
                (own.depth, other.depth) = (own.depth - origin, other.depth - origin)
            }
        }
        self
    }

    /// Holds all offsets between two depths.
    #[inline(always)]
    pub fn offsets_between(&self, from: Ball, to: Ball) -> Ball {
        self.offset_at(&from).hull(self.offset_at(&to))
    }
}

/// The factors of three offsets in their determinant.
#[inline]
pub(crate) fn cofactors<N: FilterStage>([a, b, c]: [&Side<N>; 3]) -> [N; 3] {
    [det(&b.normal, &c.normal), det(&c.normal, &a.normal), det(&a.normal, &b.normal)]
}

/// Zero where three sides pass through one point. Where the second follows the first
/// anticlockwise, it is positive if their corner is inside the third.
#[inline]
pub(crate) fn determinant<N: FilterStage>(sides: [&Side<N>; 3], slab: DepthSlab) -> Quadratic<N> {
    let cofactors = cofactors(sides);
    let [a, b, c] = [sides[0].offset(slab), sides[1].offset(slab), sides[2].offset(slab)];
    let coefficient = |k: usize| dot(&cofactors, &[a[k].clone(), b[k].clone(), c[k].clone()]);
    [coefficient(0), coefficient(1), coefficient(2)]
}

/// Where two sides with these offsets cross.
#[inline]
pub(crate) fn crossing<N: FilterStage>([a, b]: [&Side<N>; 2], offsets: [N; 2]) -> [N; 2] {
    let column = |k: usize| [a.normal[k].clone(), b.normal[k].clone()];
    let turn = det(&a.normal, &b.normal);
    [det(&offsets, &column(1)) / &turn, det(&column(0), &offsets) / &turn]
}
