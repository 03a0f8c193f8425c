//! The boundaries of all cells, glued together: nodes, links between them, and facets.
//!
//! It includes what lies in the walls. The diagram's vertices, edges and faces are read off it, and
//! the meshes are built on it.
//!
//! A *node* is an end of a corner's path, and a *link* a curve between two nodes. A *facet* is what
//! one side sweeps out between two *chains* of links, closed by a *rung* at each end that is no
//! point. A cell's *shell* is its facets, and its *caps* at the two ends of the box. Gluing sorts
//! the nodes by their exact positions, and so costs O(n log n) for n paths.

mod cuts;
mod nodes;

pub(crate) use nodes::Node;

use crate::problem::{Problem, SiteOrWall};
use crate::sweep::{Cause, Corner, CornerPath, in_cyclic_order};
use cuts::{Segment, cut_alike};
use equidist_arith::budget;
use nodes::Register;
use std::collections::{BTreeMap, HashMap, HashSet};

/// A curve between two nodes, with no node inside it.
#[derive(Debug)]
pub(crate) struct Link {
    /// In ascending order.
    pub ends: [usize; 2],
    /// A path along it. A straight link at one depth has none.
    pub path: Option<CornerPath>,
    /// The cells around it, ascending.
    pub cells: Vec<SiteOrWall>,
}

/// What one side of a cell sweeps out for as long as it has a length.
#[derive(Debug)]
pub(crate) struct Facet {
    pub id: SiteOrWall,
    /// The links where the side begins and where it ends, anticlockwise; each chain by depth.
    pub chains: [Vec<usize>; 2],
    /// The links across its first and last depth, unless it comes to a point there.
    pub rungs: [Option<usize>; 2],
}

/// The boundary of one cell.
#[derive(Debug, Default)]
pub(crate) struct Shell {
    pub facets: Vec<Facet>,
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

impl Facet {
    pub fn links(&self) -> impl Iterator<Item = usize> {
        self.chains.iter().flatten().chain(self.rungs.iter().flatten()).copied()
    }
}

impl Complex {
    /// Glues the paths of each site's cell.
    pub fn new(problem: &Problem, cells: Vec<Vec<CornerPath>>) -> Self {
        let mut register = Register::default();
        let enter = |path: CornerPath| {
            budget::checkpoint();
            let ends =
                [path.from, path.to].map(|event| register.enter(problem, path.corner, event));
            Segment { path, ends }
        };
        let mut segments: Vec<Segment> = cells.into_iter().flatten().map(enter).collect();
        let (nodes, places) = register.finish(problem);
        segments.iter_mut().for_each(|segment| segment.ends = segment.ends.map(|n| places[n]));
        let segments = cut_alike(problem, &nodes, segments);
        let (links, link_of_path) = link_paths(&segments);

        let mut complex = Self { nodes, links, shells: Vec::new() };
        let (mut rungs, mut first) = (HashMap::new(), 0);
        for owner in 0..problem.sites.len() as SiteOrWall {
            budget::checkpoint();
            let end = segments.partition_point(|segment| segment.path.corner.owner <= owner);
            let (paths, own) = (&segments[first..end], &link_of_path[first..end]);
            first = end;
            let facets = complex.facets(owner, paths, own, &mut rungs);
            let caps = [0, 1].into_iter().filter_map(|end| complex.cap(paths, own, end)).collect();
            complex.shells.push(Shell { facets, caps });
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

    fn facets(
        &mut self,
        owner: SiteOrWall,
        paths: &[Segment],
        links: &[usize],
        rungs: &mut HashMap<[usize; 2], usize>,
    ) -> Vec<Facet> {
        let mut sides: BTreeMap<SiteOrWall, [Vec<usize>; 2]> = BTreeMap::new();
        for (Segment { path, .. }, &link) in paths.iter().zip(links) {
            let [ending, beginning] = path.corner.ids;
            sides.entry(beginning).or_default()[0].push(link);
            sides.entry(ending).or_default()[1].push(link);
        }
        let mut facets = Vec::new();
        for (id, [left, right]) in sides {
            for (left, right) in self.cut(&left, &right).into_iter().zip(self.cut(&right, &left)) {
                let rungs = [0, 1].map(|end| {
                    let (a, b) = (self.chain_end(left, end), self.chain_end(right, end));
                    (a != b).then(|| self.rung([a.min(b), a.max(b)], owner, rungs))
                });
                facets.push(Facet { id, chains: [left.to_vec(), right.to_vec()], rungs });
            }
        }
        facets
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
        owner: SiteOrWall,
        known: &mut HashMap<[usize; 2], usize>,
    ) -> usize {
        let link = *known.entry(ends).or_insert_with(|| {
            self.links.push(Link { ends, path: None, cells: Vec::new() });
            self.links.len() - 1
        });
        self.links[link].cells.push(owner);
        link
    }

    fn cap(&self, paths: &[Segment], links: &[usize], end: usize) -> Option<Vec<usize>> {
        let reaches =
            |path: &CornerPath| [path.from, path.to][end].cause == [Cause::Start, Cause::End][end];
        let corners: Vec<(Corner, usize)> = (paths.iter().map(|segment| &segment.path).zip(links))
            .filter(|(path, _)| reaches(path))
            .map(|(path, &link)| (path.corner, self.links[link].ends[end]))
            .collect();
        let mut nodes = in_cyclic_order(&corners);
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

/// Makes one link of the paths around a curve. The end of a side in one cell is the beginning of
/// the same side in the cell beyond it.
fn link_paths(paths: &[Segment]) -> (Vec<Link>, Vec<usize>) {
    let key = |index: usize, from: SiteOrWall, to: SiteOrWall| (paths[index].ends[0], from, to);
    let (mut by_ending, mut by_beginning) = (HashMap::new(), HashMap::new());
    for (index, Segment { path, .. }) in paths.iter().enumerate() {
        budget::checkpoint();
        let Corner { owner, ids: [ending, beginning] } = path.corner;
        by_ending.insert(key(index, owner, ending), index);
        by_beginning.insert(key(index, owner, beginning), index);
    }
    let (mut links, mut link_of_path) = (Vec::new(), vec![usize::MAX; paths.len()]);
    for first in 0..paths.len() {
        budget::checkpoint();
        let (mut waiting, mut cells) = (vec![first], Vec::new());
        while let Some(index) = waiting.pop() {
            if link_of_path[index] == usize::MAX {
                link_of_path[index] = links.len();
                let Corner { owner, ids: [ending, beginning] } = paths[index].path.corner;
                cells.push(owner);
                waiting.extend(by_beginning.get(&key(index, ending, owner)));
                waiting.extend(by_ending.get(&key(index, beginning, owner)));
            }
        }
        if !cells.is_empty() {
            let Segment { path, ends } = paths[first];
            links.push(Link { ends, path: Some(path), cells });
        }
    }
    (links, link_of_path)
}
