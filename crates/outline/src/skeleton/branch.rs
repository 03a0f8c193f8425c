//! The branch points within a face.

use super::Node;
use super::emptiness::{Foot, all_feet};
use super::shot::Origin;
use super::sites::{Boundary, Side};
use crate::disc::{Condition, Disc, Solution, solve};
use crate::number::{FIRST_PRECISION, Ties, undecided};

/// A face with more sides is cut by shots, which halve it, before its branch points are sought.
const FEW_SIDES: usize = 6;
/// After this many cuts that left as many sides, doubles are taken to be too coarse.
const STALLS_IN_DOUBLES: u64 = 5;
const MAX_STALLS: u64 = 400;

/// The maximal discs with three or more contacts in a face without joints and leaves.
pub(super) fn branch_points(boundary: &Boundary, face: Vec<Side>) -> Vec<Node> {
    let (mut nodes, mut random) = (Vec::new(), fastrand::Rng::with_seed(face.len() as u64));
    let mut pending = vec![(face, 0)];
    while let Some((mut face, stalls)) = pending.pop() {
        let count = face.len();
        face.rotate_left(random.u32(..count as u32) as usize);
        if stalls > MAX_STALLS {
            let place = boundary.piece(face[0].site).ends[0].place();
            undecided(format!("the branch points next to the piece from {place}"));
        }
        let is_promising = count <= FEW_SIDES || stalls % 3 == 2;
        let found = is_promising.then(|| first_branch_point(boundary, &face, stalls)).flatten();
        let Some((disc, mut feet)) = found.or_else(|| cut(boundary, &face)) else {
            pending.push((face, stalls + 1));
            continue;
        };
        feet.sort_by_key(|foot| foot.0);
        for (k, from) in feet.iter().enumerate() {
            let part = between(&face, from, &feet[(k + 1) % feet.len()]);
            let stalls = if part.len() < count { 0 } else { stalls + 1 };
            if part.len() > 2 {
                pending.push((part, stalls));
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

/// The maximal disc near the middle of the first side.
fn cut(boundary: &Boundary, face: &[Side]) -> Option<(Disc, Vec<Foot>)> {
    let Side { site, range } = &face[0];
    let t = range[0].between(&range[1]);
    let (disc, mut feet) = Origin::within(boundary, *site, &t).disc_among(face);
    feet.push((0, t));
    are_proper(face, &feet).then_some((disc, feet))
}

/// The branch point that ends the edge between the first two sides, if it is found.
fn first_branch_point(
    boundary: &Boundary,
    face: &[Side],
    stalls: u64,
) -> Option<(Disc, Vec<Foot>)> {
    let fine = FIRST_PRECISION << (stalls / 10).min(5);
    let precision = if stalls < STALLS_IN_DOUBLES { 0 } else { fine };
    let [first, second] = [0, 1].map(|slot| boundary.stretch(&face[slot]));
    let with_side = |slot: usize| {
        equidist_arith::budget::checkpoint();
        let third = boundary.stretch(&face[slot]);
        let conditions = [&first, &second, &third].map(Condition::Touch);
        let Solution { disc, feet } = solve(conditions, Ties::Rough(fine), precision).pop()?;
        let feet: Vec<Foot> = [0, 1, slot].into_iter().zip(feet).collect();
        let is_disc = Ties::Rough(fine).sign(&disc.radius).is_gt();
        (is_disc && are_proper(face, &feet)).then_some((disc, feet))
    };
    let mut candidates: Vec<(Disc, Vec<Foot>)> = (2..face.len()).filter_map(with_side).collect();
    // The edge starts where the second side does. A side that enters a disc ends the edge sooner.
    let along = |k: &usize| candidates[*k].1[1].1.ball().mid;
    let mut next = (0..candidates.len()).min_by(|a, b| along(a).total_cmp(&along(b)))?;
    loop {
        let (disc, known) = candidates.swap_remove(next);
        match all_feet(boundary, face, &disc, &known) {
            Ok(feet) => return are_proper(face, &feet).then_some((disc, feet)),
            Err(slot) => next = candidates.iter().position(|(_, feet)| feet[2].0 == slot)?,
        }
    }
}
