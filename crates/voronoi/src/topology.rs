//! Vertices, edges, faces and cells, with their incidences. All numbers count from 0.

use crate::complex::{Complex, Link};
use crate::problem::Problem;
use std::collections::HashMap;

/// A curve along which the same three or more cells meet, from a vertex or a wall to the next.
#[derive(Clone, Debug)]
pub struct Edge {
    sites: Vec<usize>,
    vertices: Vec<usize>,
    faces: Vec<usize>,
    pub(crate) nodes: [usize; 2],
    pub(crate) links: Vec<usize>,
}

/// A connected surface between two cells. Two cells may share more than one.
#[derive(Clone, Debug)]
pub struct Face {
    sites: [usize; 2],
    edges: Vec<usize>,
    vertices: Vec<usize>,
}

/// The part of the box that is nearest to one site. It may be empty, or in several pieces.
#[derive(Clone, Debug, Default)]
pub struct Cell {
    faces: Vec<usize>,
    edges: Vec<usize>,
    vertices: Vec<usize>,
}

impl Edge {
    /// The sites of the cells around it, ascending.
    pub fn sites(&self) -> &[usize] {
        &self.sites
    }

    /// The vertices at its ends. An end in a wall is usually none.
    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }

    /// The faces that it bounds, ascending.
    pub fn faces(&self) -> &[usize] {
        &self.faces
    }
}

impl Face {
    /// The two sites, ascending.
    pub fn sites(&self) -> [usize; 2] {
        self.sites
    }

    /// The edges on its rim, ascending. The rest of the rim is in the walls.
    pub fn edges(&self) -> &[usize] {
        &self.edges
    }

    /// The vertices on its rim, ascending.
    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }
}

impl Cell {
    /// The faces that it shares with other cells, ascending.
    pub fn faces(&self) -> &[usize] {
        &self.faces
    }

    /// The edges of those faces, ascending.
    pub fn edges(&self) -> &[usize] {
        &self.edges
    }

    /// The vertices of those faces, ascending.
    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }
}

#[derive(Debug)]
pub(crate) struct Topology {
    /// The nodes that are vertices, ascending.
    pub vertices: Vec<usize>,
    pub edges: Vec<Edge>,
    pub faces: Vec<Face>,
    pub cells: Vec<Cell>,
}

fn distinct(items: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut items: Vec<usize> = items.into_iter().collect();
    items.sort_unstable();
    items.dedup();
    items
}

impl Topology {
    pub fn new(problem: &Problem, complex: &Complex) -> Self {
        let links = &complex.links;
        let mut on_edges: Vec<usize> =
            (0..links.len()).filter(|&k| links[k].cells.len() >= 3).collect();
        on_edges.sort_by_key(|&link| (&links[link].cells, links[link].ends));
        let mut at_node: Vec<Vec<&Link>> = vec![Vec::new(); complex.nodes.len()];
        for &link in &on_edges {
            links[link].ends.iter().for_each(|&node| at_node[node].push(&links[link]));
        }
        let is_vertex = |node: &usize| match at_node[*node][..] {
            [] | [_] => false,
            [a, b] => a.cells != b.cells,
            _ => true,
        };
        let vertices: Vec<usize> = (0..complex.nodes.len()).filter(is_vertex).collect();
        let vertex_at = |node: usize| vertices.binary_search(&node).ok();

        let goes_on = |&a: &usize, &b: &usize| {
            links[a].ends[1] == links[b].ends[0] && !is_vertex(&links[a].ends[1])
        };
        let (mut edges, mut edge_of_link) = (Vec::new(), HashMap::new());
        for chain in on_edges.chunk_by(goes_on) {
            edge_of_link.extend(chain.iter().map(|&link| (link, edges.len())));
            let nodes = [0, 1].map(|end| complex.chain_end(chain, end));
            let sites = links[chain[0]].cells.iter().map(|&site| site as usize).collect();
            let vertices = nodes.into_iter().filter_map(vertex_at).collect();
            edges.push(Edge { sites, vertices, faces: Vec::new(), nodes, links: chain.to_vec() });
        }

        let (mut faces, mut cells) = (Vec::new(), vec![Cell::default(); problem.sites.len()]);
        for (owner, shell) in complex.shells.iter().enumerate() {
            for facet in
                shell.facets.iter().filter(|p| p.id as usize > owner && problem.is_site(p.id))
            {
                let face = Face {
                    sites: [owner, facet.id as usize],
                    edges: distinct(
                        facet.links().filter_map(|link| edge_of_link.get(&link).copied()),
                    ),
                    vertices: distinct(
                        facet.links().flat_map(|link| links[link].ends).filter_map(vertex_at),
                    ),
                };
                face.edges.iter().for_each(|&edge| edges[edge].faces.push(faces.len()));
                face.sites.iter().for_each(|&site| cells[site].faces.push(faces.len()));
                faces.push(face);
            }
        }
        for cell in &mut cells {
            cell.edges = distinct(cell.faces.iter().flat_map(|&face| &faces[face].edges).copied());
            cell.vertices =
                distinct(cell.faces.iter().flat_map(|&face| &faces[face].vertices).copied());
        }
        Self { vertices, edges, faces, cells }
    }
}
