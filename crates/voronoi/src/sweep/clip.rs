//! The section of a cell just after an event, by clipping a convex polygon.

use super::event::EventDepth;
use super::fan::turn;
use super::side::{Side, cofactors};
use super::triple::Triple;
use crate::numbers::{Ball, det, dot};
use crate::problem::{FENCES, Problem, SiteOrWall};
use std::cmp::Ordering;

/// A section's sides in anticlockwise order, all of positive length. Or else three sides that
/// leave no area between them. Sides are given by their places in the cell's list.
pub(super) type Section = Result<Vec<usize>, [usize; 3]>;

/// Room for so many more sides spares most polygons a second allocation.
const USUAL_SIDES: usize = 8;

/// A side with its offset at the present depth.
#[derive(Clone, Copy)]
struct Placed {
    index: usize,
    offset: Ball,
}

pub(super) struct Clipper<'a> {
    pub problem: &'a Problem,
    pub owner: SiteOrWall,
    /// The fences come first.
    pub sides: &'a [Side<Ball>],
    pub now: &'a EventDepth,
}

impl Clipper<'_> {
    /// Cuts a polygon that is known to be right, or else the fences. That takes linear time if the
    /// cutting sides come in anticlockwise order.
    pub fn section(
        &self,
        polygon: Option<&[usize]>,
        cutting: impl IntoIterator<Item = usize>,
    ) -> Section {
        let place =
            |index: usize| Placed { index, offset: self.sides[index].offset_at(&self.now.depth) };
        let fences: [usize; FENCES] = std::array::from_fn(|k| k);
        let start = polygon.unwrap_or(&fences);
        let mut polygon = Vec::with_capacity(start.len() + USUAL_SIDES);
        polygon.extend(start.iter().copied().map(place));
        for index in cutting {
            self.cut(&mut polygon, place(index))?;
        }
        Ok(polygon.iter().map(|side| side.index).collect())
    }

    /// Whether sides in anticlockwise order are sure to enclose a bounded region.
    pub fn surrounds(&self, sides: &[usize]) -> bool {
        let turns_left = |(&a, &b): (&usize, &usize)| {
            det(&self.sides[a].normal, &self.sides[b].normal).is_positive()
        };
        !sides.is_empty() && sides.iter().zip(sides.iter().cycle().skip(1)).all(turns_left)
    }

    /// Positive if the corner of the first two sides is inside the third.
    fn sign(&self, [a, b, c]: [Placed; 3]) -> Ordering {
        let sides = [&self.sides[a.index], &self.sides[b.index], &self.sides[c.index]];
        dot(&cofactors(sides), &[a.offset, b.offset, c.offset])
            .sign()
            .unwrap_or_else(|| Triple::new(self.problem, self.owner, sides).sign_after(self.now))
    }

    /// Leaves the new side last, where the search for the next cut begins.
    fn cut(&self, polygon: &mut Vec<Placed>, new: Placed) -> Result<(), [usize; 3]> {
        let count = polygon.len();
        let side = |k: usize| polygon[k % count];
        // Corner `k` is where side `k` begins.
        let sign = |k: usize| self.sign([side(k + count - 1), side(k), new]);
        let mut touched = Vec::new();
        let outside = (0..count).find(|&k| {
            let sign = sign(k);
            if sign.is_eq() {
                touched.push(k);
            }
            sign.is_lt()
        });
        let Some(outside) = outside else {
            // A wall takes the place of a side that lies in it: the cell beyond has no volume.
            if let [first, second] = touched[..]
                && !self.problem.is_site(self.sides[new.index].id)
            {
                polygon[if second == first + 1 { first } else { second }] = new;
            }
            return Ok(());
        };
        let after = (1..count).take_while(|step| sign(outside + step).is_le()).count();
        if after == count - 1 {
            return Err(self.obstacle(polygon, new.index));
        }
        let is_lost = |step: &usize| sign(outside + count - step).is_le();
        let before = (1..count - after - 1).take_while(is_lost).count();
        polygon.rotate_left((outside + after) % count);
        polygon.truncate(count - before - after);
        polygon.push(new);
        Ok(())
    }

    /// The corner that reaches farthest towards a side that all corners are outside of.
    fn obstacle(&self, polygon: &[Placed], new: usize) -> [usize; 3] {
        let corners = polygon.iter().zip(polygon.iter().cycle().skip(1));
        corners
            .map(|(a, b)| [a.index, b.index, new])
            .find(|&[a, b, _]| self.turn(b, new).is_ge() && self.turn(new, a).is_ge())
            .expect("the normals of a polygon go all round")
    }

    fn turn(&self, from: usize, to: usize) -> Ordering {
        turn(self.problem, self.owner, [&self.sides[from], &self.sides[to]])
    }
}
