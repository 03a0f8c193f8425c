//! Cuts pieces so that they meet at their ends alone.

use super::meeting::meetings;
use crate::groups::Groups;
use crate::number::Real;
use crate::piece::{BoxTree, Mark, Piece, VertexNumbers};
use equidist_arith::budget;
use std::collections::HashMap;
use std::sync::Arc;

/// With fewer pieces, threads cost more than they save.
const MANY_PIECES: usize = 2000;

/// A piece that meets others only in shared vertices.
pub(crate) struct Edge {
    pub piece: Piece,
    /// The label of each given piece that runs along it, with 1 if that runs the same way, or -1.
    pub sources: Vec<(usize, i32)>,
}

/// The edges of labelled pieces, in the order of those.
pub(crate) fn noded(pieces: Vec<(Piece, usize)>) -> Vec<Edge> {
    let labelled = |(piece, label)| simple_parts(piece).into_iter().map(move |part| (part, label));
    let (pieces, labels): (Vec<Piece>, Vec<usize>) = pieces.into_iter().flat_map(labelled).unzip();
    let mut numbers = VertexNumbers::default();
    let mut cuts: Vec<Vec<(Real, usize)>> = Vec::with_capacity(pieces.len());
    for piece in &pieces {
        cuts.push([0, 1].map(|k| (piece.range[k].clone(), numbers.of(&piece.ends[k]))).into());
    }
    let mut equal = Vec::new();
    for (pair, parameters) in all_meetings(&pieces) {
        let at_end = |k: usize| pieces[pair[k]].end_at(&parameters[k]).is_some();
        // The simpler piece gives the simpler coordinates.
        let source = usize::from(at_end(1) || !at_end(0) && pieces[pair[1]].carrier.is_simple());
        let vertex = numbers.of(&pieces[pair[source]].vertex_at(&parameters[source]));
        for (index, t) in pair.into_iter().zip(parameters) {
            match pieces[index].end_at(&t) {
                Some(end) => equal.push((cuts[index][end].1, vertex)),
                None => cuts[index].push((t, vertex)),
            }
        }
    }
    let mut groups = Groups::new(numbers.vertices.len());
    equal.into_iter().for_each(|(a, b)| groups.unite(a, b));
    for own in &mut cuts {
        budget::checkpoint();
        own[2..].sort_by(|a, b| a.0.compare(&b.0));
        own[1..].rotate_left(1);
        if own.len() > 3 {
            own.dedup_by(|later, earlier| {
                let is_same = later.0.compare(&earlier.0).is_eq();
                is_same.then(|| groups.unite(later.1, earlier.1)).is_some()
            });
        }
    }
    let mut edges = Edges::default();
    for ((piece, label), own) in pieces.into_iter().zip(labels).zip(cuts) {
        let names: Vec<usize> = own.iter().map(|cut| groups.name(cut.1)).collect();
        let mark = |((parameter, _), &name): ((Real, usize), &usize)| Mark {
            parameter,
            vertex: numbers.vertices[name].clone(),
        };
        let marks: Vec<Mark> = own.into_iter().zip(&names).map(mark).collect();
        let is_whole =
            marks.len() == 2 && (0..2).all(|k| piece.end_of(&marks[k].vertex) == Some(k));
        let parts = if is_whole { vec![piece] } else { piece.cut(&marks) };
        for (part, ends) in parts.into_iter().zip(names.windows(2)) {
            edges.insert(part, [ends[0], ends[1]], label);
        }
    }
    edges.all
}

/// The piece in parts that turn too little to cross themselves.
fn simple_parts(piece: Piece) -> Vec<Piece> {
    if piece.carrier.is_simple() || piece.span().cone.is_pointed() {
        return vec![piece];
    }
    let inner = piece.spans()[1..].iter().map(|span| Real::from(span.range[0].mid));
    let cuts = [piece.range[0].clone()].into_iter().chain(inner).chain([piece.range[1].clone()]);
    piece.cut(&cuts.map(|t| piece.mark(&t)).collect::<Vec<_>>())
}

/// Pairs of pieces that meet, with the parameter on each.
fn all_meetings(pieces: &[Piece]) -> Vec<([usize; 2], [Real; 2])> {
    let tree = BoxTree::new(pieces.iter().map(Piece::bounds));
    let with_later = |&first: &usize| {
        budget::checkpoint();
        let mut later: Vec<usize> =
            tree.meeting(&pieces[first].bounds()).filter(|&second| second > first).collect();
        later.sort_unstable();
        let of_pair = |second: usize| {
            let found = meetings(&pieces[first], &pieces[second]).into_iter();
            found.map(move |parameters| ([first, second], parameters))
        };
        later.into_iter().flat_map(of_pair).collect::<Vec<_>>()
    };
    let indices: Vec<usize> = (0..pieces.len()).collect();
    let found = budget::par_map_if(pieces.len() > MANY_PIECES, &indices, with_later);
    found.into_iter().flatten().collect()
}

#[derive(Default)]
struct Edges {
    all: Vec<Edge>,
    /// By the numbers of their vertices, the lesser first.
    between: HashMap<[usize; 2], Vec<usize>>,
}

impl Edges {
    fn insert(&mut self, piece: Piece, [from, to]: [usize; 2], label: usize) {
        let rivals = self.between.entry([from.min(to), from.max(to)]).or_default();
        match rivals.iter().find(|&&rival| coincide(&self.all[rival].piece, &piece)) {
            Some(&same) => {
                let edge = &mut self.all[same];
                let is_along = Arc::ptr_eq(&edge.piece.ends[0], &piece.ends[0]);
                edge.sources.push((label, if is_along { 1 } else { -1 }));
            }
            None => {
                rivals.push(self.all.len());
                self.all.push(Edge { piece, sources: vec![(label, 1)] });
            }
        }
    }
}

/// Whether two edges with the same ends are the same. They do not cross, so one point tells.
fn coincide(a: &Piece, b: &Piece) -> bool {
    let t = a.inner_parameter();
    match b.carrier.parameter_from(&a.carrier, &t) {
        Some(own) => own.compare(&b.range[0]).is_gt() && own.compare(&b.range[1]).is_lt(),
        None => !b.parameters_at(&a.carrier.point(&t)).is_empty(),
    }
}
