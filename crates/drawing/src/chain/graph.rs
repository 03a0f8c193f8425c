//! The graph of the pieces: mending it, and walking its loops.

use super::{distance, ends, search, vertices};
use crate::arc::landmarks;
use crate::notes::Notes;
use crate::segment::{form_at_chord, midpoint, squared_distance};
use crate::{Point, Segment};
use equidist_arith::integer::nearest_f64;
use equidist_arith::traits::*;
use equidist_arith::{Rational, budget};
use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

/// A piece is compared with this many others between the same two vertices, which keeps the cost
/// linear. Exact copies are found among any number.
const MAX_COMPARED: usize = 16;

/// A piece between two vertices. Its own ends move to them only when the loops are walked.
pub(super) struct Edge<'a> {
    piece: Cow<'a, Segment>,
    pub(super) ends: [usize; 2],
    /// How often it was drawn.
    copies: usize,
}

pub(super) struct Graph<'a> {
    pub(super) vertices: Vec<Point>,
    pub(super) edges: Vec<Edge<'a>>,
}

impl<'a> Graph<'a> {
    /// The graph of some pieces, with as many even degrees as mending gives.
    pub(super) fn mended(pieces: &'a [Segment], snap: &Rational, notes: &mut Notes) -> Self {
        let pieces = without_doubled_ellipses(pieces, notes);
        let (vertices, ends) = vertices::merge(&pieces, snap, notes);
        let edge = |(piece, ends)| Edge { piece: Cow::Borrowed(piece), ends, copies: 1 };
        let mut graph = Self { vertices, edges: pieces.into_iter().zip(ends).map(edge).collect() };
        graph.drop_specks(snap, notes);
        graph.cut_lines(snap, notes);
        graph.merge_copies(snap);
        if !graph.is_even() {
            notes.add("dropped # edge(s) that loops share or retrace", graph.cancel_shared_edges());
        }
        let copies = graph.edges.iter().map(|edge| edge.copies - 1).sum();
        notes.add("dropped # doubled piece(s)", copies);
        graph
    }

    pub(super) fn degrees(&self) -> Vec<usize> {
        self.weighted_degrees(|_| 1)
    }

    /// The degrees if copies of an edge cancelled in pairs.
    pub(super) fn cancelled_degrees(&self) -> Vec<usize> {
        self.weighted_degrees(|edge| edge.copies % 2)
    }

    pub(super) fn is_even(&self) -> bool {
        self.degrees().iter().all(|degree| degree.even())
    }

    fn weighted_degrees(&self, weight: impl Fn(&Edge) -> usize) -> Vec<usize> {
        let mut degrees = vec![0; self.vertices.len()];
        for edge in &self.edges {
            edge.ends.iter().for_each(|&vertex| degrees[vertex] += weight(edge));
        }
        degrees
    }

    /// Drops the pieces that have shrunk to a vertex.
    fn drop_specks(&mut self, snap: &Rational, notes: &mut Notes) {
        let (before, limit) = (self.edges.len(), snap.square());
        self.edges.retain(|Edge { piece, ends: [start, end], .. }| match piece.as_ref() {
            _ if start != end => true,
            Segment::Arc { is_large, .. } => *is_large,
            Segment::Bezier { points, .. } => {
                points.iter().any(|point| squared_distance(point, &self.vertices[*start]) > limit)
            }
        });
        notes.add("dropped # piece(s) no longer than snap", before - self.edges.len());
    }

    /// Makes one edge of those that run the same way between the same vertices.
    fn merge_copies(&mut self, snap: &Rational) {
        let mut groups: HashMap<[usize; 2], Vec<usize>> = HashMap::new();
        for (index, Edge { ends: [a, b], .. }) in self.edges.iter().enumerate() {
            groups.entry([*a.min(b), *a.max(b)]).or_default().push(index);
        }
        // Each of two ends may have moved by `snap`.
        let tolerance = 2.0 * nearest_f64(snap);
        for group in groups.into_values().filter(|group| group.len() > 1) {
            let mut known: HashMap<Segment, usize> = HashMap::new();
            let mut kept: Vec<usize> = Vec::new();
            for index in group {
                budget::checkpoint();
                let piece = self.edges[index].piece.as_ref();
                let both_ways = [piece.clone(), piece.clone().reversed()];
                let original = known.get(piece).copied().or_else(|| {
                    kept.iter().copied().take(MAX_COMPARED).find(|&other| {
                        let other = self.edges[other].piece.as_ref();
                        both_ways.iter().any(|piece| is_near(piece, other, tolerance))
                    })
                });
                known.extend(both_ways.map(|piece| (piece, original.unwrap_or(index))));
                match original {
                    Some(original) => {
                        self.edges[original].copies +=
                            std::mem::take(&mut self.edges[index].copies);
                    }
                    None => kept.push(index),
                }
            }
        }
        self.edges.retain(|edge| edge.copies > 0);
    }

    /// Cuts each line at the vertices that lie on it, so that lines which overlap become copies.
    fn cut_lines(&mut self, snap: &Rational, notes: &mut Notes) {
        let degrees = self.degrees();
        let tree = search::tree(&self.vertices, |vertex| degrees[vertex] > 0);
        for edge in std::mem::take(&mut self.edges) {
            let cuts = match edge.piece.is_line() {
                true => search::along(&self.vertices, &tree, edge.ends, snap, notes),
                false => Vec::new(),
            };
            if cuts.is_empty() {
                self.edges.push(edge);
                continue;
            }
            for pair in [&edge.ends[..1], &cuts, &edge.ends[1..]].concat().windows(2) {
                let ends = [pair[0], pair[1]];
                let [from, to] = ends.map(|vertex| self.vertices[vertex].clone());
                let piece = Cow::Owned(Segment::line(from, to));
                self.edges.push(Edge { piece, ends, copies: edge.copies });
            }
        }
    }

    /// Loops that adjoin draw their common edge twice, and by the even-odd rule it bounds nothing.
    /// Drops such edges in each connected part that this makes even, and returns their number.
    fn cancel_shared_edges(&mut self) -> usize {
        let part_of = self.connected_parts();
        let (degrees, drawn) = (self.degrees(), self.cancelled_degrees());
        let mut needs_it = vec![false; part_of.len()];
        let mut allows_it = vec![true; part_of.len()];
        let mut keeps_some = vec![false; part_of.len()];
        for (vertex, &part) in part_of.iter().enumerate() {
            needs_it[part] |= degrees[vertex].odd();
            allows_it[part] &= drawn[vertex].even();
            keeps_some[part] |= drawn[vertex] > 0;
        }
        let before = self.edges.len();
        self.edges.retain(|edge| {
            let part = part_of[edge.ends[0]];
            edge.copies.odd() || !(needs_it[part] && allows_it[part] && keeps_some[part])
        });
        before - self.edges.len()
    }

    /// For each vertex, the first vertex of its connected part.
    fn connected_parts(&self) -> Vec<usize> {
        let incident = self.incident_edges();
        let mut part_of = vec![usize::MAX; self.vertices.len()];
        for first in 0..part_of.len() {
            let mut waiting = vec![first];
            while let Some(vertex) = waiting.pop() {
                if part_of[vertex] == usize::MAX {
                    part_of[vertex] = first;
                    waiting.extend(incident[vertex].iter().flat_map(|&edge| self.edges[edge].ends));
                }
            }
        }
        part_of
    }

    fn incident_edges(&self) -> Vec<Vec<usize>> {
        let mut incident = vec![Vec::new(); self.vertices.len()];
        for (index, edge) in self.edges.iter().enumerate() {
            edge.ends.iter().for_each(|&vertex| incident[vertex].push(index));
        }
        incident
    }

    /// Strings the edges into loops. All degrees are even, so a walk can only end where it began.
    pub(super) fn loops(&self) -> Vec<Vec<Segment>> {
        let mut incident = self.incident_edges();
        let mut is_used = vec![false; self.edges.len()];
        let mut loops = Vec::new();
        for (first, Edge { ends: [home, _], .. }) in self.edges.iter().enumerate() {
            let (mut path, mut vertex) = (Vec::new(), *home);
            let mut next = Some(first).filter(|&first| !is_used[first]);
            while let Some(index) = next {
                budget::checkpoint();
                is_used[index] = true;
                let Edge { piece, ends: [start, end], .. } = &self.edges[index];
                let moved = ends::with_ends(piece, &self.vertices[*start], &self.vertices[*end]);
                if *start == vertex {
                    path.extend(moved);
                    vertex = *end;
                } else {
                    path.extend(moved.into_iter().rev().map(Segment::reversed));
                    vertex = *start;
                }
                if vertex == *home {
                    break;
                }
                // Where loops touch, each goes on as it was drawn.
                let follows = self.edges.get(index + 1).is_some_and(|edge| edge.ends[0] == vertex);
                let others = std::iter::from_fn(|| incident[vertex].pop());
                next =
                    follows.then_some(index + 1).into_iter().chain(others).find(|&e| !is_used[e]);
            }
            if !path.is_empty() {
                loops.push(path);
            }
        }
        loops
    }
}

/// Whether two pieces between the same vertices are the same up to a tolerance.
fn is_near(a: &Segment, b: &Segment, tolerance: f64) -> bool {
    let is_same_kind = match (a, b) {
        _ if a.is_line() && b.is_line() => return true,
        (Segment::Arc { .. }, Segment::Arc { .. }) => true,
        (Segment::Bezier { points, weights }, Segment::Bezier { points: p, weights: w }) => {
            points.len() == p.len() && weights == w
        }
        _ => false,
    };
    is_same_kind
        && landmarks(a).into_iter().zip(landmarks(b)).all(|(p, q)| distance(p, q) < tolerance)
}

/// Two copies of an ellipse need not be halved at the same points, and would then cancel.
fn without_doubled_ellipses<'a>(pieces: &'a [Segment], notes: &mut Notes) -> Vec<&'a Segment> {
    let mut seen = HashSet::new();
    let (mut kept, mut rest) = (Vec::with_capacity(pieces.len()), pieces);
    while let [first, after @ ..] = rest {
        rest = after;
        if let Segment::Arc { from, to, form, is_counterclockwise: turn, .. } = first
            && let [second @ Segment::Arc { form: f, is_counterclockwise: t, .. }, after @ ..] =
                after
            && (second.start(), second.end(), f, t) == (to, from, form, turn)
            && form_at_chord(form, from, to) == 4
        {
            rest = after;
            match seen.insert((midpoint(from, to), form)) {
                true => kept.extend([first, second]),
                false => notes.add("dropped # doubled piece(s)", 1),
            }
        } else {
            kept.push(first);
        }
    }
    kept
}
