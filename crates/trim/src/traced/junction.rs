//! Where the ends of stretches come together: smoothly, or in corners.

use super::frame::{Enclosure, overlap};
use super::stretch::End;

/// Tangents that make a smaller angle than this count as the same.
const LEAST_ANGLE: f64 = 1e-12;

/// The number of a stretch, and 0 for its lower end or 1 for its upper.
pub(super) type EndOf = (usize, usize);

/// The ends at one point.
#[derive(Debug)]
pub(super) struct Junction {
    point: Enclosure,
    /// They are grouped by their tangents.
    pub groups: Vec<Vec<EndOf>>,
    is_on_shapes: bool,
}

impl Junction {
    /// Where the shapes cross, two smooth curves do, and that is no corner.
    pub fn is_corner(&self) -> bool {
        let all_go_on = self.groups.iter().all(|group| group.len() > 1);
        self.groups.len() > 1 && !(all_go_on && self.is_on_shapes)
    }
}

/// The junctions of all finite ends. `contacts` are points that lie on both shapes.
pub(super) fn junctions(ends: &[[End; 2]], contacts: &[Enclosure]) -> Vec<Junction> {
    let mut junctions: Vec<Junction> = Vec::new();
    for name @ (stretch, side) in (0..ends.len()).flat_map(|stretch| [(stretch, 0), (stretch, 1)]) {
        let end = &ends[stretch][side];
        let Some(point) = &end.point else { continue };
        let known = junctions.iter().position(|junction| overlap(&junction.point, point));
        let index = known.unwrap_or_else(|| {
            let is_on_shapes = contacts.iter().any(|contact| overlap(contact, point));
            junctions.push(Junction { point: point.clone(), groups: Vec::new(), is_on_shapes });
            junctions.len() - 1
        });
        let junction = &mut junctions[index];
        junction.is_on_shapes |= end.is_on_shapes;
        let is_parallel = |&(stretch, side): &EndOf| {
            ends[stretch][side].slope.angle_to(&end.slope)[0] < LEAST_ANGLE
        };
        match junction.groups.iter_mut().find(|group| is_parallel(&group[0])) {
            Some(group) => group.push(name),
            None => junction.groups.push(vec![name]),
        }
    }
    junctions
}

/// Strings the first `count` stretches together where two of them join smoothly. A chain lists
/// the ends by which it enters its stretches.
pub(super) fn chains(junctions: &[Junction], count: usize) -> Vec<Vec<EndOf>> {
    let mut partners: Vec<[Option<EndOf>; 2]> = vec![[None; 2]; count];
    for group in junctions.iter().flat_map(|junction| &junction.groups) {
        if let [a, b] = group[..]
            && a.0.max(b.0) < count
        {
            (partners[a.0][a.1], partners[b.0][b.1]) = (Some(b), Some(a));
        }
    }
    let all = (0..count).flat_map(|stretch| [(stretch, 0), (stretch, 1)]);
    let loose = all.clone().filter(|&(stretch, side)| partners[stretch][side].is_none());
    let (mut is_used, mut chains) = (vec![false; count], Vec::new());
    // What is left after the loose ends are closed loops.
    for start in loose.chain(all) {
        let (mut chain, mut next) = (Vec::new(), Some(start));
        while let Some((stretch, side)) = next.filter(|end| !is_used[end.0]) {
            is_used[stretch] = true;
            chain.push((stretch, side));
            next = partners[stretch][1 - side];
        }
        chains.extend((!chain.is_empty()).then_some(chain));
    }
    chains
}
