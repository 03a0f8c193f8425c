//! All sides of a cell, in the order of their normals.

use super::side::Side;
use crate::dual::Contacts;
use crate::numbers::{Ball, Exact, det};
use crate::problem::{FENCES, Problem, SiteOrWall};
use std::cmp::Ordering;
use std::ops::Range;

pub(super) struct Fan {
    /// The fences, and then the contacts and the walls; both groups anticlockwise.
    pub sides: Vec<Side<Ball>>,
    /// For each side after the fences, the places of those whose normals have its direction.
    parallels: Vec<Range<usize>>,
}

/// Positive if the normal of one side turns left to that of another.
pub(super) fn turn(problem: &Problem, owner: SiteOrWall, [from, to]: [&Side<Ball>; 2]) -> Ordering {
    det(&from.normal, &to.normal).sign().unwrap_or_else(|| {
        let exact = |side: &Side<Ball>| Side::<Exact>::new(problem, owner, side.id);
        det(&exact(from).normal, &exact(to).normal).sign()
    })
}

impl Fan {
    pub fn new(problem: &Problem, contacts: &Contacts, owner: SiteOrWall) -> Self {
        let side = |id| Side::<Ball>::new(problem, owner, id);
        let turn = |from: &Side<Ball>, to: &Side<Ball>| turn(problem, owner, [from, to]);
        let walls = problem.walls.len() - FENCES;
        let mut sides = Vec::from_iter(problem.wall_ids().skip(walls).map(side));

        // Angles are counted from the first fence, and compared within each half of the circle.
        let with_half = |side: Side<Ball>| {
            (turn(&sides[0], &side).then_with(|| turn(&side, &sides[1])).is_lt(), side)
        };
        let by_angle = |a: &(bool, Side<Ball>), b: &(bool, Side<Ball>)| {
            a.0.cmp(&b.0).then_with(|| turn(&b.1, &a.1))
        };
        let sites = contacts.of(owner).iter().map(|contact| contact.site);
        let ids = sites.chain(problem.wall_ids().take(walls));
        let mut others = Vec::from_iter(ids.map(side).map(with_half));
        others.sort_by(by_angle);

        let mut parallels = Vec::with_capacity(others.len());
        for group in others.chunk_by(|a, b| by_angle(a, b).is_eq()) {
            let places = sides.len()..sides.len() + group.len();
            parallels.extend(std::iter::repeat_n(places, group.len()));
            sides.extend(group.iter().map(|other| other.1));
        }
        Self { sides, parallels }
    }

    /// The other sides whose normals lie between those of a corner's two, or along one of them.
    pub fn facing(&self, [a, b]: [usize; 2]) -> impl Iterator<Item = usize> {
        let (start, end) = (self.parallels[a - FENCES].start, self.parallels[b - FENCES].end);
        let ranges =
            if a < b { [start..end, 0..0] } else { [start..self.sides.len(), FENCES..end] };
        ranges.into_iter().flatten().filter(move |&side| side != a && side != b)
    }
}
