//! The parts into which maximal discs cut a domain.

use super::sites::{Boundary, Side};
use super::{Node, inconsistent};

/// The boundary between two contacts that follow each other.
pub(super) struct FaceEdge {
    pub side: Side,
    /// The nodes at its start and its end.
    pub nodes: [usize; 2],
}

/// The faces, each as its sides in counterclockwise order. Between two sides lies the rim of a disc.
/// Requires a node at each joint.
pub(super) fn faces(boundary: &Boundary, nodes: &[Node]) -> Vec<Vec<FaceEdge>> {
    // Contacts are numbered through all nodes.
    let mut on_site: Vec<Vec<(&Side, usize)>> = vec![Vec::new(); boundary.sites.len()];
    let (mut node_of, mut previous) = (Vec::new(), Vec::new());
    for (index, node) in nodes.iter().enumerate() {
        let (first, count) = (node_of.len(), node.contacts.len());
        for (k, contact) in node.contacts.iter().enumerate() {
            contact.iter().for_each(|side| on_site[side.site].push((side, first + k)));
            node_of.push(index);
            previous.push(first + (k + count - 1) % count);
        }
    }
    let mut leaving: Vec<Option<(Side, usize)>> = vec![None; node_of.len()];
    for (site, touched) in on_site.iter_mut().enumerate() {
        equidist_arith::budget::checkpoint();
        touched.sort_by(|a, b| a.0.range[0].compare(&b.0.range[0]));
        for pair in touched.windows(2) {
            let range = [pair[0].0.range[1].clone(), pair[1].0.range[0].clone()];
            let is_proper = range[0].compare(&range[1]).is_lt();
            if !is_proper || leaving[pair[0].1].replace((Side { site, range }, pair[1].1)).is_some()
            {
                inconsistent(boundary, site);
            }
        }
    }
    let mut faces = Vec::new();
    for first in 0..leaving.len() {
        let (mut face, mut contact) = (Vec::new(), first);
        while let Some((side, reached)) = leaving[contact].take() {
            face.push(FaceEdge { side, nodes: [node_of[contact], node_of[reached]] });
            contact = previous[reached];
        }
        match face.first() {
            Some(edge) if contact != first || face.len() < 2 => {
                inconsistent(boundary, edge.side.site)
            }
            Some(_) => faces.push(face),
            None => {}
        }
    }
    faces
}
