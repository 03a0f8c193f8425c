//! The boundary of a domain as a chain of smooth sites.

use crate::disc::{Disc, Stretch};
use crate::number::{Enclosure, Number, Real, Vec2, Wide, precisions};
use crate::overlay::Graph;
use crate::piece::{Bounds, BoxTree, Piece, Vertex};
use std::cmp::Ordering;
use std::f64::consts::PI;
use std::sync::Mutex;

/// A piece of the boundary, or a reflex corner as a turn on the spot.
pub(crate) struct Site {
    pub piece: Piece,
    /// The half edge that it is, or that a corner is next to; for a lone point, that point's label.
    pub source: usize,
    pub contour: usize,
    pub previous: usize,
    pub next: usize,
    /// Whether it starts in a convex corner. All other joints are smooth.
    pub starts_sharply: bool,
}

/// A closed chain of sites, with the domain on its left.
pub(crate) struct Contour {
    pub pieces: Vec<(Piece, usize)>,
    pub is_hole: bool,
}

pub(crate) struct Boundary {
    pub sites: Vec<Site>,
    /// For each contour.
    pub is_hole: Vec<bool>,
    pub tree: BoxTree,
    pub bounds: Bounds,
    /// The discs with a tie that bears on the branches, and was taken without a proof.
    doubts: Mutex<Vec<Disc>>,
}

/// A part of a site.
#[derive(Clone)]
pub(crate) struct Side {
    pub site: usize,
    pub range: [Real; 2],
}

impl Side {
    pub fn point(site: usize, t: &Real) -> Self {
        Self { site, range: [t.clone(), t.clone()] }
    }

    /// About the leading bits in which the parameters of its ends agree.
    pub fn lost_bits(&self) -> u64 {
        let width = &self.range[1] - &self.range[0];
        let by_interval =
            |bits| Some(width.at(bits)).filter(Wide::is_surely_positive).map(|own| own.size_log2());
        let by_ball = width.ball().is_positive().then(|| width.ball().size_log2());
        by_ball
            .or_else(|| precisions(1 << 12).find_map(by_interval))
            .map_or(0, |size| (-size).max(0) as u64)
    }

    pub fn ends_at(&self, t: &Real) -> bool {
        self.range.iter().any(|end| end.is(t))
    }
}

impl Site {
    pub fn is_corner(&self) -> bool {
        self.piece.is_corner()
    }

    /// Whether the two are the same edge, seen from one side or from both.
    pub fn is_same_edge(&self, other: &Self) -> bool {
        self.source / 2 == other.source / 2 && !self.is_corner() && !other.is_corner()
    }
}

impl Contour {
    /// The boundary of a face. A reflex corner between halves that are `rivals` is shared between
    /// them, at its middle.
    pub fn of_face(graph: &Graph, face: &[usize], rivals: impl Fn(usize, usize) -> bool) -> Self {
        let mut pieces: Vec<Piece> = face.iter().map(|&half| graph.leaving(half)).collect();
        let mut corners: Vec<Vec<(Piece, usize)>> = vec![Vec::new(); face.len()];
        for (index, &half) in face.iter().enumerate() {
            let next = (index + 1) % face.len();
            let (arriving, leaving) =
                (pieces[index].tangents[1].clone(), &pieces[next].tangents[0]);
            let angle = graph.inner_angle(half, face[next]);
            let turn = match PI.total_cmp(&angle) {
                _ if arriving.is(leaving) => Ordering::Equal,
                _ if (angle - PI).abs() < 1e-4 => arriving.cross(leaving).sign(),
                clear => clear,
            };
            let corner = |from: &Vec2, to: &Vec2| {
                Piece::corner(&pieces[next].ends[0], [from.clone(), to.clone()])
            };
            match turn {
                Ordering::Greater => {}
                Ordering::Equal => pieces[next].tangents[0] = arriving,
                Ordering::Less if rivals(half, face[next]) => {
                    let [from, to] = [&arriving, leaving].map(Vec2::unit);
                    let middle = if angle > 1.5 * PI { (&to - &from).left() } else { &from + &to };
                    corners[index] = vec![
                        (corner(&arriving, &middle), half),
                        (corner(&middle, leaving), face[next]),
                    ];
                }
                Ordering::Less => corners[index] = vec![(corner(&arriving, leaving), half)],
            }
        }
        let with_corners = pieces.into_iter().zip(face).zip(corners);
        let pieces = with_corners
            .flat_map(|((piece, &half), after)| [(piece, half)].into_iter().chain(after));
        Self { pieces: pieces.collect(), is_hole: !graph.turns_left(face) }
    }

    /// A lone point, as two half turns.
    pub fn of_point(point: &Vertex, label: usize) -> Self {
        // A slanted direction meets no tie of a grid.
        let along = Vec2::new(Real::from(299), Real::from(180));
        let back = -&along;
        let turns = [[along.clone(), back.clone()], [back, along]];
        Self {
            pieces: turns.map(|tangents| (Piece::corner(point, tangents), label)).into(),
            is_hole: true,
        }
    }
}

impl Boundary {
    pub fn new(contours: Vec<Contour>) -> Self {
        let is_hole = contours.iter().map(|contour| contour.is_hole).collect();
        let mut sites: Vec<Site> = Vec::new();
        for (contour, Contour { pieces, .. }) in contours.into_iter().enumerate() {
            let (first, count) = (sites.len(), pieces.len());
            let mut arriving = pieces[count - 1].0.tangents[1].clone();
            for (index, (piece, source)) in pieces.into_iter().enumerate() {
                let starts_sharply = !arriving.is(&piece.tangents[0]);
                arriving = piece.tangents[1].clone();
                let [previous, next] = [index + count - 1, index + 1].map(|k| first + k % count);
                sites.push(Site { piece, source, contour, previous, next, starts_sharply });
            }
        }
        let boxes = || sites.iter().map(|site| site.piece.bounds());
        Self {
            is_hole,
            tree: BoxTree::new(boxes()),
            bounds: Bounds::of(boxes()),
            sites,
            doubts: Mutex::default(),
        }
    }

    pub fn doubts(&self) -> Vec<Disc> {
        self.doubts.lock().expect("nothing unwinds under the lock").clone()
    }

    pub fn note_doubt(&self, disc: &Disc) {
        self.doubts.lock().expect("nothing unwinds under the lock").push(disc.clone());
    }

    /// The sign of a number that tells whether a disc has a further contact. If there is no way to it,
    /// the number counts as 0 and the disc as in doubt.
    pub fn sign_or_doubt(&self, x: &Real, disc: impl FnOnce() -> Disc) -> Ordering {
        x.try_sign().unwrap_or_else(|| {
            self.note_doubt(&disc());
            Ordering::Equal
        })
    }

    pub fn piece(&self, site: usize) -> &Piece {
        &self.sites[site].piece
    }

    pub fn whole(&self, site: usize) -> Side {
        Side { site, range: self.piece(site).range.clone() }
    }

    pub fn stretch(&self, side: &Side) -> Stretch<'_> {
        Stretch { piece: self.piece(side.site), range: side.range.clone() }
    }

    /// The smooth joints that a side reaches, each as the site that starts there.
    pub fn joints(&self, side: &Side) -> impl Iterator<Item = usize> {
        let site = &self.sites[side.site];
        let start = side.range[0].is(&site.piece.range[0]).then_some(side.site);
        let end = side.range[1].is(&site.piece.range[1]).then_some(site.next);
        start.into_iter().chain(end).filter(|&joint| !self.sites[joint].starts_sharply)
    }

    /// A joint as the end of one site and the start of the next.
    pub fn sides_at(&self, joint: usize) -> [Side; 2] {
        let previous = self.sites[joint].previous;
        [
            Side::point(previous, &self.piece(previous).range[1]),
            Side::point(joint, &self.piece(joint).range[0]),
        ]
    }
}
