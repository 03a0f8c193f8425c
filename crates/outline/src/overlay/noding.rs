//! Cuts pieces so that they meet at their ends alone.

use super::meeting::{meetings, overlap};
use crate::groups::Groups;
use crate::number::{Real, Vec2};
use crate::piece::{BoxTree, Mark, Piece, VertexNumbers};
use equidist_arith::budget;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

/// With fewer pieces, threads cost more than they save.
const MANY_PIECES: usize = 2000;

/// A piece that meets others only in shared vertices.
pub(crate) struct Edge {
    pub piece: Piece,
    /// The label of each given piece that runs along it, with 1 if that runs the same way, or -1.
    pub sources: Vec<(usize, i32)>,
}

type Labelled = (Piece, usize);

/// The edges of labelled pieces, in the order of those.
pub(crate) fn noded(pieces: Vec<Labelled>) -> Vec<Edge> {
    merged(cut(simple(pieces), |_, _| true, Contacts::All))
}

/// The same for pieces of which those with one label are known to be edges already.
pub(crate) fn noded_across_labels(pieces: Vec<Labelled>) -> Vec<Edge> {
    let (mut pieces, differ) = (simple(pieces), |first, second| first != second);
    // An offset may run along another boundary and leave it smoothly, at a point that has no exact
    // form. Once both are cut there, they share that vertex and its tangent, which proves the touch.
    let is_of_offset = |(piece, _): &Labelled| {
        piece.is_offset() || [&piece.ends[0].x, &piece.ends[0].y].iter().any(|x| x.has_unknown())
    };
    if pieces.iter().any(is_of_offset) {
        pieces = cut(pieces, differ, Contacts::Overlaps);
    }
    merged(cut(pieces, differ, Contacts::All))
}

fn simple(pieces: Vec<Labelled>) -> Vec<Labelled> {
    let labelled = |(piece, label)| simple_parts(piece).into_iter().map(move |part| (part, label));
    pieces.into_iter().flat_map(labelled).collect()
}

/// Which common points of two pieces are sought.
#[derive(Clone, Copy, PartialEq)]
enum Contacts {
    All,
    /// The ends of common stretches.
    Overlaps,
}

/// A place on a piece where it is to be cut.
struct Cut {
    parameter: Real,
    vertex: usize,
    /// The direction of a piece that runs along it there.
    tangent: Option<Vec2>,
}

/// Cuts the pieces whose labels `may_meet` at their contacts, and gives each such point one vertex.
fn cut(
    pieces: Vec<Labelled>,
    may_meet: fn(usize, usize) -> bool,
    contacts: Contacts,
) -> Vec<Labelled> {
    let (pieces, labels): (Vec<Piece>, Vec<usize>) = pieces.into_iter().unzip();
    let mut numbers = VertexNumbers::default();
    let at_ends = |piece: &Piece| {
        let at_end = |k: usize| Cut {
            parameter: piece.range[k].clone(),
            vertex: numbers.of(&piece.ends[k]),
            tangent: None,
        };
        Vec::from([0, 1].map(at_end))
    };
    let mut cuts: Vec<Vec<Cut>> = pieces.iter().map(at_ends).collect();
    let find = |a: usize, b: usize| match contacts {
        _ if !may_meet(labels[a], labels[b]) => Vec::new(),
        Contacts::All => meetings(&pieces[a], &pieces[b]),
        Contacts::Overlaps => overlap(&pieces[a], &pieces[b]),
    };
    let mut equal = Vec::new();
    for (pair, parameters) in all_meetings(&pieces, find) {
        let at_end = |k: usize| pieces[pair[k]].end_at(&parameters[k]).is_some();
        // The simpler piece gives the simpler coordinates.
        let k = usize::from(at_end(1) || !at_end(0) && pieces[pair[1]].carrier.is_simple());
        let vertex = numbers.of(&pieces[pair[k]].sharp_vertex_at(&parameters[k]));
        let tangent =
            (contacts == Contacts::Overlaps).then(|| pieces[pair[k]].tangent_at(&parameters[k]));
        for (index, parameter) in pair.into_iter().zip(parameters) {
            match pieces[index].end_at(&parameter) {
                Some(end) => equal.push((cuts[index][end].vertex, vertex)),
                None => cuts[index].push(Cut { parameter, vertex, tangent: tangent.clone() }),
            }
        }
    }
    let mut groups = Groups::new(numbers.vertices.len());
    equal.into_iter().for_each(|(a, b)| groups.unite(a, b));
    cuts.iter_mut().for_each(|own| put_in_order(own, &mut groups));
    let mut parts = Vec::with_capacity(pieces.len());
    for ((piece, label), own) in pieces.into_iter().zip(labels).zip(cuts) {
        let mark = |Cut { parameter, vertex, tangent }| Mark {
            parameter,
            vertex: numbers.vertices[groups.name(vertex)].clone(),
            tangent,
        };
        let marks: Vec<Mark> = own.into_iter().map(mark).collect();
        if marks.len() == 2 && (0..2).all(|k| piece.end_of(&marks[k].vertex) == Some(k)) {
            parts.push((piece, label));
        } else {
            parts.extend(piece.cut(&marks).into_iter().map(|part| (part, label)));
        }
    }
    parts
}

/// Sorts the cuts of a piece, of which the first two are its ends. Equal ones become one.
fn put_in_order(cuts: &mut Vec<Cut>, vertices: &mut Groups) {
    budget::checkpoint();
    if cuts.len() > 3 {
        // No piece passes a point twice, so cuts at one vertex need no comparison.
        let mut seen = HashSet::new();
        cuts.retain(|cut| seen.insert(vertices.name(cut.vertex)));
    }
    cuts[2..].sort_by(|a, b| a.parameter.compare(&b.parameter));
    cuts[1..].rotate_left(1);
    if cuts.len() > 3 {
        cuts.dedup_by(|later, earlier| {
            let is_same = later.parameter.compare(&earlier.parameter).is_eq();
            if is_same {
                vertices.unite(later.vertex, earlier.vertex);
            }
            is_same
        });
    }
}

/// One edge for all pieces that coincide.
fn merged(pieces: Vec<Labelled>) -> Vec<Edge> {
    let (mut edges, mut numbers) = (Vec::<Edge>::new(), VertexNumbers::default());
    // By the numbers of their vertices, the lesser first.
    let mut between: HashMap<[usize; 2], Vec<usize>> = HashMap::new();
    for (piece, label) in pieces {
        let [from, to] = piece.ends.each_ref().map(|end| numbers.of(end));
        let rivals = between.entry([from.min(to), from.max(to)]).or_default();
        match rivals.iter().find(|&&rival| coincide(&edges[rival].piece, &piece)) {
            Some(&same) => {
                let is_along = Arc::ptr_eq(&edges[same].piece.ends[0], &piece.ends[0]);
                edges[same].sources.push((label, if is_along { 1 } else { -1 }));
            }
            None => {
                rivals.push(edges.len());
                edges.push(Edge { piece, sources: vec![(label, 1)] });
            }
        }
    }
    edges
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
fn all_meetings(
    pieces: &[Piece],
    find: impl Fn(usize, usize) -> Vec<[Real; 2]> + Sync,
) -> Vec<([usize; 2], [Real; 2])> {
    let tree = BoxTree::new(pieces.iter().map(Piece::bounds));
    let with_later = |&first: &usize| {
        budget::checkpoint();
        let mut later: Vec<usize> =
            tree.meeting(&pieces[first].bounds()).filter(|&second| second > first).collect();
        later.sort_unstable();
        let of_pair = |second: usize| {
            let found = find(first, second).into_iter();
            found.map(move |parameters| ([first, second], parameters))
        };
        later.into_iter().flat_map(of_pair).collect::<Vec<_>>()
    };
    let indices: Vec<usize> = (0..pieces.len()).collect();
    let found = budget::par_map_if(pieces.len() > MANY_PIECES, &indices, with_later);
    found.into_iter().flatten().collect()
}

/// Whether two edges with the same ends are the same. They do not cross, so one point tells.
fn coincide(a: &Piece, b: &Piece) -> bool {
    let t = a.inner_parameter();
    match b.carrier.parameter_from(&a.carrier, &t) {
        Some(own) => own.compare(&b.range[0]).is_gt() && own.compare(&b.range[1]).is_lt(),
        None => !b.parameters_at(&a.carrier.point(&t)).is_empty(),
    }
}
