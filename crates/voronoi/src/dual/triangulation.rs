//! A triangulation as half-edges. It knows nothing of coordinates.

use crate::problem::SENTINELS;

pub(super) type Vertex = u32;

const HALF_EDGES_PER_VERTEX: u32 = 6;

/// An edge with a direction, and the triangle on its left. The two of an edge differ in the last
/// bit. An edge keeps its number when it is flipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct HalfEdge(u32);

impl HalfEdge {
    pub fn twin(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The number of its edge.
    pub fn edge(self) -> usize {
        self.0 as usize / 2
    }

    /// Whether it joins two sentinels.
    pub fn is_outer(self) -> bool {
        self.edge() < SENTINELS
    }
}

#[derive(Clone, Copy)]
struct Links {
    origin: Vertex,
    /// The next around its triangle.
    next: HalfEdge,
}

pub(super) struct Triangulation {
    links: Vec<Links>,
    /// For each vertex that is present, a half-edge that starts there.
    leaving: Vec<Option<HalfEdge>>,
    /// A half-edge of the triangle that was made last.
    pub latest: HalfEdge,
}

impl Triangulation {
    /// The triangle of the sentinels, with room for so many vertices. They are numbered before it.
    pub fn new(count: Vertex) -> Self {
        let unused = Links { origin: count, next: HalfEdge(0) };
        let leaving = vec![None; count as usize + SENTINELS];
        let links = vec![unused; HALF_EDGES_PER_VERTEX as usize * (count as usize + 1)];
        let mut new = Self { links, leaving, latest: HalfEdge(0) };
        let [a, b, c] = [count, count + 1, count + 2];
        let [ab, bc, ca] = new.set_edges(0, [[a, b], [b, c], [c, a]]);
        new.join([ca, bc, ab].map(HalfEdge::twin));
        new.join([ab, bc, ca]);
        new
    }

    /// One half of each edge, also of those that were removed or are still to be made.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = HalfEdge> + use<> {
        (0..self.links.len() as u32).step_by(2).map(HalfEdge)
    }

    pub fn has_vertex(&self, vertex: Vertex) -> bool {
        self.leaving[vertex as usize].is_some()
    }

    pub fn ends(&self, edge: HalfEdge) -> [Vertex; 2] {
        [edge, edge.twin()].map(|half| self.origin(half))
    }

    /// The origin and the end of an edge, and the corners to its left and to its right.
    pub fn quadrilateral(&self, edge: HalfEdge) -> [Vertex; 4] {
        let apex = |half| self.origin(self.next(half).twin());
        [self.origin(edge), self.origin(edge.twin()), apex(edge), apex(edge.twin())]
    }

    /// The sides of the triangle on the left, from this one on.
    pub fn triangle(&self, edge: HalfEdge) -> [HalfEdge; 3] {
        [edge, self.next(edge), self.next(self.next(edge))]
    }

    /// The next half-edge from the same vertex, anticlockwise.
    pub fn rotated(&self, spoke: HalfEdge) -> HalfEdge {
        self.triangle(spoke)[2].twin()
    }

    /// The half-edges that start at a vertex, anticlockwise.
    pub fn spokes(&self, vertex: Vertex) -> impl Iterator<Item = HalfEdge> {
        let first = self.leaving[vertex as usize];
        std::iter::successors(first, move |&spoke| {
            Some(self.rotated(spoke)).filter(|&next| Some(next) != first)
        })
    }

    /// Joins a new vertex to the corners of the triangle on the left of an edge.
    pub fn split(&mut self, edge: HalfEdge, vertex: Vertex) {
        let sides = self.triangle(edge);
        let spokes = self.set_edges(vertex + 1, sides.map(|side| [vertex, self.origin(side)]));
        for k in 0..3 {
            self.join([spokes[k], sides[k], spokes[(k + 1) % 3].twin()]);
        }
    }

    /// Makes an edge the other diagonal of its quadrilateral, and gives the sides of that.
    pub fn flip(&mut self, edge: HalfEdge) -> [HalfEdge; 4] {
        let [_, to_left, from_left] = self.triangle(edge);
        let [twin, to_right, from_right] = self.triangle(edge.twin());
        self.links[edge.0 as usize].origin = self.origin(from_right);
        self.links[twin.0 as usize].origin = self.origin(from_left);
        self.join([edge, from_left, to_right]);
        self.join([twin, from_right, to_left]);
        [to_left, from_left, to_right, from_right]
    }

    /// Removes a vertex with its three spokes, and gives the triangle that is left.
    pub fn merge(&mut self, spokes: [HalfEdge; 3]) -> [HalfEdge; 3] {
        let (vertex, sides) = (self.origin(spokes[0]), spokes.map(|spoke| self.next(spoke)));
        self.leaving[vertex as usize] = None;
        self.join(sides);
        sides
    }

    fn origin(&self, edge: HalfEdge) -> Vertex {
        self.links[edge.0 as usize].origin
    }

    fn next(&self, edge: HalfEdge) -> HalfEdge {
        self.links[edge.0 as usize].next
    }

    /// Gives ends to a block of three edges. Each vertex has its own block, so that edges that are
    /// near each other have near numbers if vertices do.
    fn set_edges(&mut self, block: u32, ends: [[Vertex; 2]; 3]) -> [HalfEdge; 3] {
        let first = HALF_EDGES_PER_VERTEX * block;
        for (links, &origin) in self.links[first as usize..].iter_mut().zip(ends.as_flattened()) {
            links.origin = origin;
        }
        [0, 2, 4].map(|k| HalfEdge(first + k))
    }

    fn join(&mut self, sides: [HalfEdge; 3]) {
        for (k, side) in sides.into_iter().enumerate() {
            let links = &mut self.links[side.0 as usize];
            links.next = sides[(k + 1) % 3];
            self.leaving[links.origin as usize] = Some(side);
        }
        self.latest = sides[0];
    }
}
