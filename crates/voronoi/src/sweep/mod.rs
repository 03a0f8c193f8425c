//! One cell, exactly, by a sweep along the depth.
//!
//! Each section is a convex polygon. Every corner knows the first moment at which another side
//! reaches it. At the earliest of these the polygon is clipped afresh, by the sides in doubt and
//! those that arrived. While the section is empty, only the three sides that prove it so are
//! watched.

mod clip;
mod moment;
mod side;
mod track;
mod triple;

pub(crate) use moment::{Cause, Moment, Span};
pub(crate) use side::{Side, Stretch};
pub(crate) use track::{Corner, Track, ring};

use crate::field::{Bound, FENCES, Field};
use crate::numbers::{Ball, Real, dot};
use crate::tree::Tree;
use clip::{Clipper, Section};
use equidist_arith::budget;
use side::crossing;
use triple::Triple;

/// A corner of the present section, and its future.
struct Watch {
    sides: [usize; 2],
    until: Moment,
    /// The sides that reach it or leave it then.
    arrivals: Vec<usize>,
}

/// Where a corner can be from now until some depth.
struct Reach {
    until: Ball,
    positions: [Ball; 2],
    /// A site whose line has a greater squared distance from the own is farther from the corner.
    limit: Ball,
}

struct Sweep<'a> {
    field: &'a Field,
    tree: &'a Tree,
    owner: Bound,
    /// The fences, the candidates from the nearest on, and the walls.
    sides: Vec<Side<Ball>>,
    now: Moment,
    tracks: Vec<Track>,
}

/// The tracks of a site's cell, in the order of their starts. None, if it has no volume.
pub(crate) fn sweep(field: &Field, tree: &Tree, owner: Bound) -> Vec<Track> {
    let candidates = tree.candidates(owner);
    if candidates.is_empty() {
        return Vec::new();
    }
    let side = |bound| Side::<Ball>::new(field, owner, bound);
    let mut sides: Vec<_> =
        field.wall_bounds().skip(field.walls.len() - FENCES).map(side).collect();
    sides.extend(candidates.into_iter().filter(|&site| site != owner).map(side));
    sides[FENCES..].sort_unstable_by(|a, b| a.constant.mid.total_cmp(&b.constant.mid));
    sides.extend(field.wall_bounds().rev().skip(FENCES).map(side));

    let mut sweep = Sweep { field, tree, owner, sides, now: field.start(), tracks: Vec::new() };
    while let Some(polygon) = sweep.next_appearance() {
        sweep.follow(polygon);
    }
    sweep.tracks
}

impl Sweep<'_> {
    fn clipper(&self) -> Clipper<'_> {
        budget::checkpoint();
        Clipper { field: self.field, owner: self.owner, sides: &self.sides, now: &self.now }
    }

    fn triple(&self, sides: [usize; 3]) -> Triple<'_> {
        Triple::new(self.field, self.owner, sides.map(|index| &self.sides[index]))
    }

    fn corner(&self, sides: [usize; 2]) -> Corner {
        Corner { owner: self.owner, bounds: sides.map(|index| self.sides[index].bound) }
    }

    /// Moves on to where the section next has an area, and gives it.
    fn next_appearance(&mut self) -> Option<Vec<usize>> {
        let end = self.field.end();
        while self.field.compare(&self.now, &end).is_lt() {
            match self.clipper().section(None, FENCES..self.sides.len()) {
                Err(obstacle) => self.now = self.triple(obstacle).next_change(&self.now, &end)?,
                Ok(polygon) if self.admit_rivals([polygon[0], polygon[1]]) => {}
                Ok(polygon) => return Some(polygon),
            }
        }
        None
    }

    /// The candidates are complete only near the true cell, and might leave room for a false part
    /// elsewhere. A connected part is true or false as a whole, so one corner of it settles which:
    /// the sites that can be nearest there must all be known. Says whether any was not.
    fn admit_rivals(&mut self, corner: [usize; 2]) -> bool {
        let position = self.corner(corner).position(self.field, self.now.depth);
        let mut known: Vec<Bound> = self.sides.iter().map(|side| side.bound).collect();
        known.sort_unstable();
        let is_new = |site: &Bound| *site != self.owner && known.binary_search(site).is_err();
        let rivals = self.tree.sites_near(&position).into_iter().filter(is_new);
        self.sides.extend(rivals.map(|site| Side::new(self.field, self.owner, site)));
        self.sides.len() > known.len()
    }

    /// Follows a section until it vanishes or the box ends.
    fn follow(&mut self, mut polygon: Vec<usize>) {
        let field = self.field;
        // For each side, the watch on the corner at its end.
        let mut watches: Vec<Option<Watch>> = self.sides.iter().map(|_| None).collect();
        loop {
            let mut next = field.end();
            for k in 0..polygon.len() {
                let watch = watches[polygon[k]].get_or_insert_with(|| {
                    let around = [polygon.len() - 1, 0, 1, 2]
                        .map(|step| polygon[(k + step) % polygon.len()]);
                    let watch = self.watch(around);
                    let corner = self.corner(watch.sides);
                    self.tracks.push(Track { corner, from: self.now, to: watch.until });
                    watch
                });
                if field.compare(&watch.until, &next).is_lt() {
                    next = watch.until;
                }
            }
            self.now = next;
            if next.cause == Cause::End {
                return;
            }
            match self.renew(&polygon, &mut watches) {
                Ok(section) => polygon = section,
                Err(_) => return,
            }
        }
    }

    /// Ends the watches that are due now, and gives the section that follows.
    fn renew(&self, polygon: &[usize], watches: &mut [Option<Watch>]) -> Section {
        let is_due = |watch: &mut Watch| self.field.compare(&watch.until, &self.now).is_eq();
        let mut cutting = Vec::new();
        for &side in polygon {
            cutting.extend(watches[side].take_if(is_due).iter().flat_map(|watch| &watch.arrivals));
        }
        // A side keeps a length while the watch on either of its ends goes on.
        let mut sure = Vec::with_capacity(polygon.len());
        for (&side, &before) in polygon.iter().zip(polygon.last().into_iter().chain(polygon)) {
            let goes_on = watches[before].is_some() || watches[side].is_some();
            let list = if goes_on { &mut sure } else { &mut cutting };
            list.push(side);
        }
        cutting.sort_unstable();
        cutting.dedup();
        cutting.retain(|side| !sure.contains(side));
        let clipper = self.clipper();
        if clipper.surrounds(&sure) {
            clipper.section(Some(&sure), cutting)
        } else {
            clipper.section(None, sure.into_iter().chain(cutting))
        }
    }

    /// Looks ahead for the corner of `a` and `b`.
    fn watch(&self, [before, a, b, after]: [usize; 4]) -> Watch {
        let mut watch = Watch { sides: [a, b], until: self.field.end(), arrivals: Vec::new() };
        let mut reach = self.reach(&watch);
        // The adjacent sides often come first, and a near horizon rules out most of the others.
        let adjacent = if before == after { &[before][..] } else { &[before, after] };
        let others =
            (FENCES..self.sides.len()).filter(|&k| k != before && k != a && k != b && k != after);
        adjacent.iter().copied().chain(others).for_each(|index| {
            if self.is_clear(&self.sides[index], &reach) {
                return;
            }
            if let Some(moment) = self.triple([a, b, index]).next_change(&self.now, &watch.until) {
                if self.field.compare(&moment, &watch.until).is_lt() {
                    watch.until = moment;
                    watch.arrivals.clear();
                    reach = self.reach(&watch);
                }
                watch.arrivals.push(index);
            }
        });
        watch
    }

    fn reach(&self, watch: &Watch) -> Reach {
        let (field, now, until) = (self.field, self.now.depth, watch.until.depth);
        let [a, b] = [&self.sides[watch.sides[0]], &self.sides[watch.sides[1]]];
        let [u, v] =
            crossing([a, b], [a.offsets_between(now, until), b.offsets_between(now, until)]);
        let across = u.square() * field.weights[0].ball + v.square() * field.weights[1].ball;
        let height = field.distance_term(self.owner, 0, now);
        Reach { until, positions: [u, v], limit: across * Ball::from(4) + height * Ball::from(2) }
    }

    /// Whether a side is sure not to reach a corner.
    #[inline]
    fn is_clear(&self, side: &Side<Ball>, reach: &Reach) -> bool {
        let room = || {
            side.offsets_between(self.now.depth, reach.until) - dot(&side.normal, &reach.positions)
        };
        self.field.is_site(side.bound) && (side.constant - reach.limit).is_positive()
            || room().is_positive()
    }
}
