//! The branch points within a face.

use super::Node;
use super::emptiness::{Foot, all_feet};
use super::median::{Nearest, median};
use super::shot::Origin;
use super::sites::{Boundary, Side};
use crate::disc::{Condition, Disc, Solution, solve};
use crate::number::{FIRST_PRECISION, Real, Ties, undecided};

/// A face with more sides is cut by shots, which halve it, before its branch points are sought.
const FEW_SIDES: usize = 6;
const MANY_SIDES: usize = 40;
/// After this many cuts that left as many sides, doubles may be too coarse.
const STALLS_IN_DOUBLES: u64 = 3;
const MAX_STALLS: u64 = 400;

/// The maximal discs with three or more contacts in a face without joints and leaves.
pub(super) fn branch_points(boundary: &Boundary, face: Vec<Side>) -> Vec<Node> {
    let (mut nodes, mut random) = (Vec::new(), fastrand::Rng::with_seed(face.len() as u64));
    // Each face comes with its stalls, and whether the last cut took a fair share from it.
    let mut pending = vec![(face, 0, true)];
    while let Some((mut face, stalls, is_even)) = pending.pop() {
        let count = face.len();
        face.rotate_left(random.u32(..count as u32) as usize);
        if stalls > MAX_STALLS {
            let place = boundary.piece(face[0].site).ends[0].place();
            undecided(format!("the branch points next to the piece from {place}"));
        }
        let search = Search::new(boundary, &face, stalls);
        // A shot is cheapest, and is enough while cuts are even. The median serves round faces, and
        // only the costly search of all sides finds a disc that touches many.
        let found = match stalls % 4 {
            _ if count <= FEW_SIDES => search.first_branch_point(),
            3 => search.first_branch_point(),
            0 if is_even => None,
            _ => search.by_median(),
        };
        let Some((disc, mut feet)) =
            found.or_else(|| search.by_shot(0, &face[0].range[0].between(&face[0].range[1])))
        else {
            pending.push((face, stalls + 1, false));
            continue;
        };
        feet.sort_by_key(|foot| foot.0);
        for (k, from) in feet.iter().enumerate() {
            let part = between(&face, from, &feet[(k + 1) % feet.len()]);
            let stalls = if part.len() < count { 0 } else { stalls + 1 };
            if part.len() > 2 {
                let is_even = 8 * part.len() < 7 * count;
                pending.push((part, stalls, is_even));
            }
        }
        if feet.len() > 2 {
            let sides = feet.iter().map(|(slot, t)| Side::point(face[*slot].site, t));
            nodes.push(Node::new(boundary, disc, sides.collect()));
        }
    }
    nodes
}

/// The sides from one foot on to the next.
fn between(face: &[Side], from: &Foot, to: &Foot) -> Vec<Side> {
    let count = (to.0 + face.len() - from.0) % face.len() + 1;
    let mut part: Vec<Side> = face.iter().cycle().skip(from.0).take(count).cloned().collect();
    part[0].range[0] = from.1.clone();
    part[count - 1].range[1] = to.1.clone();
    part
}

/// Whether the feet lie strictly within sides, and no two on the same.
fn are_proper(face: &[Side], feet: &[Foot]) -> bool {
    let mut slots: Vec<usize> = feet.iter().map(|foot| foot.0).collect();
    slots.sort_unstable();
    slots.is_sorted_by(|a, b| a < b) && !feet.iter().any(|(slot, t)| face[*slot].ends_at(t))
}

/// The ways to find a maximal disc in a face. Each may fail.
struct Search<'a> {
    boundary: &'a Boundary,
    face: &'a [Side],
    ties: Ties,
    /// In bits; 0 for doubles.
    precision: u64,
}

type Found = (Disc, Vec<Foot>);

impl<'a> Search<'a> {
    fn new(boundary: &'a Boundary, face: &'a [Side], stalls: u64) -> Self {
        let fine = FIRST_PRECISION << (stalls / 10).min(5);
        let precision = if stalls < STALLS_IN_DOUBLES { 0 } else { fine };
        Self { boundary, face, ties: Ties::Rough(fine), precision }
    }

    fn if_proper(&self, (disc, feet): Found) -> Option<Found> {
        are_proper(self.face, &feet).then_some((disc, feet))
    }

    /// The maximal disc at a parameter strictly within a side.
    fn by_shot(&self, slot: usize, t: &Real) -> Option<Found> {
        let origin = Origin::within(self.boundary, self.face[slot].site, t);
        let (disc, mut feet) = origin.disc_among(self.face);
        feet.push((slot, t.clone()));
        self.if_proper((disc, feet))
    }

    /// A disc that touches three sides, in ascending order. It need not be empty.
    fn touching(&self, slots: [usize; 3]) -> Option<Found> {
        equidist_arith::budget::checkpoint();
        let stretches = slots.map(|slot| self.boundary.stretch(&self.face[slot]));
        let conditions = stretches.each_ref().map(Condition::Touch);
        let Solution { disc, feet } = solve(conditions, self.ties, self.precision).pop()?;
        self.ties.sign(&disc.radius).is_gt().then_some(())?;
        self.if_proper((disc, slots.into_iter().zip(feet).collect()))
    }

    /// The same disc with all its feet, or the number of a side that enters it.
    fn if_empty(&self, (disc, known): Found) -> Result<Found, usize> {
        // Many sides may come close to it, and one long evaluation saves one for each.
        let disc = if self.face.len() > MANY_SIDES { disc.tightened() } else { disc };
        all_feet(self.boundary, self.face, &disc, &known).map(|feet| (disc, feet))
    }

    /// The branch point in the middle of the face, or else a disc near it.
    fn by_median(&self) -> Option<Found> {
        let nearest = median(self.boundary, self.face)?;
        let branch_point =
            self.touching(nearest.map(|own| own.slot)).and_then(|own| self.if_empty(own).ok());
        branch_point.and_then(|found| self.if_proper(found)).or_else(|| {
            let Nearest { slot, parameter, .. } =
                *nearest.iter().min_by(|a, b| a.distance.total_cmp(&b.distance))?;
            let [lo, hi] = self.face[slot].range.each_ref().map(|end| end.ball().ends());
            (lo[1] < parameter && parameter < hi[0])
                .then(|| self.by_shot(slot, &parameter.into()))?
        })
    }

    /// The branch point that ends the edge between the first two sides.
    fn first_branch_point(&self) -> Option<Found> {
        let mut candidates: Vec<Found> =
            (2..self.face.len()).filter_map(|slot| self.touching([0, 1, slot])).collect();
        // The edge starts where the second side does. A side that enters a disc ends the edge sooner.
        let along = |k: &usize| candidates[*k].1[1].1.ball().mid;
        let mut next = (0..candidates.len()).min_by(|a, b| along(a).total_cmp(&along(b)))?;
        loop {
            match self.if_empty(candidates.swap_remove(next)) {
                Ok(found) => return self.if_proper(found),
                Err(slot) => next = candidates.iter().position(|(_, feet)| feet[2].0 == slot)?,
            }
        }
    }
}
