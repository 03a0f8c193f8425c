//! The boundaries of all cells, glued together: nodes, links between them, and patches.
//!
//! It includes what lies in the walls. The diagram's vertices, edges and faces are read off it, and
//! the meshes are built on it.

mod nodes;

pub(crate) use nodes::Node;

use crate::field::{Bound, Field};
use crate::sweep::{Cause, Corner, Track, ring};
use equidist_arith::budget;
use nodes::Register;
use std::collections::{BTreeMap, HashMap, HashSet};

/// A curve between two nodes, with no node inside it.
#[derive(Debug)]
pub(crate) struct Link {
    /// In ascending order.
    pub ends: [usize; 2],
    /// A track along it. A straight link at one depth has none.
    pub track: Option<Track>,
    /// The cells around it, ascending.
    pub cells: Vec<Bound>,
}

/// What one side of a cell sweeps out for as long as it has a length.
#[derive(Debug)]
pub(crate) struct Patch {
    pub bound: Bound,
    /// The links where the side begins and where it ends, anticlockwise; each chain by depth.
    pub chains: [Vec<usize>; 2],
    /// The links across its first and last depth, unless it comes to a point there.
    pub rungs: [Option<usize>; 2],
}

/// The boundary of one cell.
#[derive(Debug, Default)]
pub(crate) struct Shell {
    pub patches: Vec<Patch>,
    /// The nodes of its polygons in walls across the direction, anticlockwise from outside.
    pub caps: Vec<Vec<usize>>,
}

#[derive(Debug)]
pub(crate) struct Complex {
    /// By ascending depth.
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    /// For each site.
    pub shells: Vec<Shell>,
}

impl Patch {
    pub fn links(&self) -> impl Iterator<Item = usize> {
        self.chains.iter().flatten().chain(self.rungs.iter().flatten()).copied()
    }
}

impl Complex {
    /// Glues the tracks of each site's cell.
    pub fn new(field: &Field, cells: &[Vec<Track>]) -> Self {
        let tracks: Vec<&Track> = cells.iter().flatten().collect();
        let mut register = Register::default();
        let mut enter = |track: &&Track| {
            budget::checkpoint();
            [track.from, track.to].map(|moment| register.enter(field, track.corner, moment))
        };
        let numbers: Vec<[usize; 2]> = tracks.iter().map(&mut enter).collect();
        let (nodes, places) = register.finish(field);
        let ends: Vec<[usize; 2]> = numbers.iter().map(|ends| ends.map(|n| places[n])).collect();
        let (links, link_of_track) = link_tracks(&tracks, &ends);

        let mut complex = Self { nodes, links, shells: Vec::new() };
        let (mut rungs, mut rest) = (HashMap::new(), &link_of_track[..]);
        for (owner, tracks) in (0..).zip(cells) {
            budget::checkpoint();
            let own = rest.split_off(..tracks.len()).unwrap_or_default();
            let patches = complex.patches(owner, tracks, own, &mut rungs);
            let caps = [0, 1].into_iter().filter_map(|end| complex.cap(tracks, own, end)).collect();
            complex.shells.push(Shell { patches, caps });
        }
        for link in &mut complex.links {
            link.cells.sort_unstable();
            link.cells.dedup();
        }
        complex
    }

    /// The first (0) or last (1) node of a chain.
    pub fn chain_end(&self, chain: &[usize], end: usize) -> usize {
        self.links[chain[end * (chain.len() - 1)]].ends[end]
    }

    fn patches(
        &mut self,
        owner: Bound,
        tracks: &[Track],
        links: &[usize],
        rungs: &mut HashMap<[usize; 2], usize>,
    ) -> Vec<Patch> {
        let mut sides: BTreeMap<Bound, [Vec<usize>; 2]> = BTreeMap::new();
        for (track, &link) in tracks.iter().zip(links) {
            let [ending, beginning] = track.corner.bounds;
            sides.entry(beginning).or_default()[0].push(link);
            sides.entry(ending).or_default()[1].push(link);
        }
        let mut patches = Vec::new();
        for (bound, [left, right]) in sides {
            for (left, right) in self.cut(&left, &right).into_iter().zip(self.cut(&right, &left)) {
                let rungs = [0, 1].map(|end| {
                    let (a, b) = (self.chain_end(left, end), self.chain_end(right, end));
                    (a != b).then(|| self.rung([a.min(b), a.max(b)], owner, rungs))
                });
                patches.push(Patch { bound, chains: [left.to_vec(), right.to_vec()], rungs });
            }
        }
        patches
    }

    /// Cuts a side's chain where it has a gap or touches the opposite one.
    fn cut<'a>(&self, chain: &'a [usize], opposite: &[usize]) -> Vec<&'a [usize]> {
        let touched: HashSet<usize> =
            opposite.iter().map(|&link| self.links[link].ends[1]).collect();
        let goes_on = |&a: &usize, &b: &usize| {
            let node = self.links[a].ends[1];
            node == self.links[b].ends[0] && !touched.contains(&node)
        };
        chain.chunk_by(goes_on).collect()
    }

    fn rung(
        &mut self,
        ends: [usize; 2],
        owner: Bound,
        known: &mut HashMap<[usize; 2], usize>,
    ) -> usize {
        let link = *known.entry(ends).or_insert_with(|| {
            self.links.push(Link { ends, track: None, cells: Vec::new() });
            self.links.len() - 1
        });
        self.links[link].cells.push(owner);
        link
    }

    fn cap(&self, tracks: &[Track], links: &[usize], end: usize) -> Option<Vec<usize>> {
        let reaches =
            |track: &Track| [track.from, track.to][end].cause == [Cause::Start, Cause::End][end];
        let corners: Vec<(Corner, usize)> = (tracks.iter().zip(links))
            .filter(|(track, _)| reaches(track))
            .map(|(track, &link)| (track.corner, self.links[link].ends[end]))
            .collect();
        let mut nodes = ring(&corners);
        nodes.dedup();
        if nodes.first() == nodes.last() {
            nodes.pop();
        }
        if end == 0 {
            nodes.reverse();
        }
        (nodes.len() >= 3).then_some(nodes)
    }
}

/// Makes one link of the tracks around a curve. The end of a side in one cell is the beginning of
/// the same side in the cell beyond it.
fn link_tracks(tracks: &[&Track], ends: &[[usize; 2]]) -> (Vec<Link>, Vec<usize>) {
    let key = |index: usize, from: Bound, to: Bound| (ends[index][0], from, to);
    let (mut by_ending, mut by_beginning) = (HashMap::new(), HashMap::new());
    for (index, track) in tracks.iter().enumerate() {
        budget::checkpoint();
        let Corner { owner, bounds: [ending, beginning] } = track.corner;
        by_ending.insert(key(index, owner, ending), index);
        by_beginning.insert(key(index, owner, beginning), index);
    }
    let (mut links, mut link_of_track) = (Vec::new(), vec![usize::MAX; tracks.len()]);
    for first in 0..tracks.len() {
        budget::checkpoint();
        let (mut waiting, mut cells) = (vec![first], Vec::new());
        while let Some(index) = waiting.pop() {
            if link_of_track[index] == usize::MAX {
                link_of_track[index] = links.len();
                let Corner { owner, bounds: [ending, beginning] } = tracks[index].corner;
                cells.push(owner);
                waiting.extend(by_beginning.get(&key(index, ending, owner)));
                waiting.extend(by_ending.get(&key(index, beginning, owner)));
            }
        }
        if !cells.is_empty() {
            links.push(Link { ends: ends[first], track: Some(*tracks[first]), cells });
        }
    }
    (links, link_of_track)
}
