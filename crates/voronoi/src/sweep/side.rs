//! The half-planes that bound a section of a cell.
//!
//! A side never turns. Its offset is a monotone function of the depth, and a polynomial of degree
//! at most 2 between two tips.

use crate::field::{Bound, Field, Rank};
use crate::numbers::{Ball, Real, cross, dot};
use std::array::from_fn;

/// A stretch of depths between two tips, named by the rank of the tip that ends it.
pub(crate) type Stretch = Rank;

/// The stretch beyond all tips.
pub(crate) const LAST_STRETCH: Stretch = Rank::MAX;

/// A polynomial in the depth, from its constant term on.
pub(crate) type Quadratic<N> = [N; 3];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tip<N> {
    pub rank: Rank,
    pub depth: N,
}

impl<N: Real> Tip<N> {
    /// The squared way to the tip from a depth before it, and 0 from one beyond.
    #[inline]
    pub fn height(&self, depth: &N) -> N {
        (self.depth.clone() - depth).positive_part().square()
    }
}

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
    pub bound: Bound,
    pub normal: [N; 2],
    pub constant: N,
    pub motion: Motion<N>,
}

impl<N: Real> Side<N> {
    pub fn new(field: &Field, owner: Bound, bound: Bound) -> Self {
        let own = field.site(owner);
        let centre: [N; 2] = from_fn(|k| N::of(&own.tip[k + 1]).clone());
        let Some(other) = field.sites.get(bound as usize) else {
            let wall = &field.walls[bound as usize - field.sites.len()];
            let normal = wall.normal.each_ref().map(|c| N::of(c).clone());
            let constant = N::of(&wall.constant).clone() - &dot(&normal, &centre);
            let slope = wall.slope.as_ref().map(|slope| N::of(slope).clone());
            return Self {
                bound,
                normal,
                constant,
                motion: slope.map_or(Motion::Still, Motion::Steady),
            };
        };
        let way: [N; 2] = from_fn(|k| N::of(&other.tip[k + 1]).clone() - &centre[k]);
        let weighted: [N; 2] = from_fn(|k| way[k].times(N::of(&field.weights[k])));
        let [own, other] =
            [own, other].map(|s| Tip { rank: s.rank, depth: N::of(&s.tip[0]).clone() });
        let motion =
            if own.rank == other.rank { Motion::Still } else { Motion::Tips { own, other } };
        let constant = dot(&way, &weighted);
        Self { bound, normal: weighted.map(|c| c.clone() + &c), constant, motion }
    }

    /// The degree of the offset on a stretch.
    #[inline]
    pub fn degree(&self, stretch: Stretch) -> usize {
        match &self.motion {
            Motion::Still => 0,
            Motion::Steady(_) => 1,
            Motion::Tips { own, other } => match (own.rank >= stretch, other.rank >= stretch) {
                (false, false) => 0,
                (true, true) => 1,
                _ => 2,
            },
        }
    }

    #[inline]
    pub fn offset(&self, stretch: Stretch) -> Quadratic<N> {
        let (constant, twice) = (self.constant.clone(), |x: &N| x.clone() + x);
        match &self.motion {
            Motion::Steady(slope) => [constant, slope.clone(), 0.into()],
            Motion::Tips { own, other } if own.rank >= stretch && other.rank >= stretch => {
                let lead = own.depth.clone() - &other.depth;
                [constant - &((own.depth.clone() + &other.depth) * &lead), twice(&lead), 0.into()]
            }
            Motion::Tips { own, .. } if own.rank >= stretch => {
                [constant - &own.depth.square(), twice(&own.depth), (-1).into()]
            }
            Motion::Tips { other, .. } if other.rank >= stretch => {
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
pub(crate) fn cofactors<N: Real>([a, b, c]: [&Side<N>; 3]) -> [N; 3] {
    [cross(&b.normal, &c.normal), cross(&c.normal, &a.normal), cross(&a.normal, &b.normal)]
}

/// Zero where three sides pass through one point. Where the second follows the first
/// anticlockwise, it is positive if their corner is inside the third.
#[inline]
pub(crate) fn determinant<N: Real>(sides: [&Side<N>; 3], stretch: Stretch) -> Quadratic<N> {
    let cofactors = cofactors(sides);
    let [a, b, c] = [sides[0].offset(stretch), sides[1].offset(stretch), sides[2].offset(stretch)];
    let coefficient = |k: usize| dot(&cofactors, &[a[k].clone(), b[k].clone(), c[k].clone()]);
    [coefficient(0), coefficient(1), coefficient(2)]
}

/// Where two sides with these offsets cross.
#[inline]
pub(crate) fn crossing<N: Real>([a, b]: [&Side<N>; 2], offsets: [N; 2]) -> [N; 2] {
    let column = |k: usize| [a.normal[k].clone(), b.normal[k].clone()];
    let turn = cross(&a.normal, &b.normal);
    [cross(&offsets, &column(1)) / &turn, cross(&column(0), &offsets) / &turn]
}
