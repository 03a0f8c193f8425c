//! Pieces under a similarity.

use super::{Carrier, Circle, Homogeneous, Line, Piece, RationalCurve, Vertex};
use crate::number::{Polynomial, Real, Vec2};
use equidist_scalar::Result;
use equidist_shapes::{Point, Similarity};
use std::collections::HashMap;
use std::sync::Arc;

/// A similarity of the plane. Pieces that share a vertex do so again after it.
pub(crate) struct Motion {
    /// The images of the two unit vectors.
    columns: [Vec2; 2],
    shift: Vec2,
    ratio: Real,
    is_mirrored: bool,
    /// Each image is kept with its original, whose address is the key.
    vertices: HashMap<*const Vec2, [Vertex; 2]>,
}

impl Motion {
    pub fn new(columns: [Vec2; 2], shift: Vec2, ratio: Real) -> Self {
        let is_mirrored = !columns[0].cross(&columns[1]).is_positive();
        Self { columns, shift, ratio, is_mirrored, vertices: HashMap::new() }
    }

    /// A scaling about the origin by a positive `ratio`, and then a move.
    pub fn scaling(ratio: &Real, shift: Vec2) -> Self {
        let along = Vec2::new(ratio.clone(), Real::ZERO);
        Self::new([along.clone(), along.left()], shift, ratio.clone())
    }

    pub fn from_similarity(similarity: &Similarity) -> Result<Self> {
        let origin = similarity.point(&Point::xy(0, 0))?;
        let column = |x, y| {
            let image = similarity.point(&Point::xy(x, y))?;
            let vector = equidist_scalar::vector::difference(image.coords(), origin.coords())?;
            Vec2::from_point(&Point::new(vector)?)
        };
        let ratio = Real::from_scalar(similarity.ratio())?;
        Ok(Self::new([column(1, 0)?, column(0, 1)?], Vec2::from_point(&origin)?, ratio))
    }

    pub fn is_mirrored(&self) -> bool {
        self.is_mirrored
    }

    pub fn ratio(&self) -> &Real {
        &self.ratio
    }

    pub fn vector(&self, vector: &Vec2) -> Vec2 {
        &self.columns[0].scaled(&vector.x) + &self.columns[1].scaled(&vector.y)
    }

    pub fn point(&self, point: &Vec2) -> Vec2 {
        (&self.vector(point) + &self.shift).map(Real::folded).tightened()
    }

    fn polynomials(&self, vector: &Vec2<Polynomial>) -> Vec2<Polynomial> {
        &self.columns[0].map(|c| vector.x.scaled(c)) + &self.columns[1].map(|c| vector.y.scaled(c))
    }

    pub fn homogeneous(&self, form: &Homogeneous) -> Homogeneous {
        let point = &self.polynomials(&form.point) + &self.shift.map(|c| form.weight.scaled(c));
        Homogeneous { point: point.map(|p| p.tightened().trimmed()), weight: form.weight.clone() }
    }

    /// A length to the left of a curve, as one to the left of its image.
    fn leftward(&self, length: &Real) -> Real {
        (length * &self.ratio).signed(!self.is_mirrored).folded()
    }

    fn carrier(&self, carrier: &Carrier) -> Carrier {
        match carrier {
            Carrier::Line(line) => {
                let direction = self.vector(&line.direction).tightened();
                Carrier::Line(Line::new(self.point(&line.origin), direction))
            }
            Carrier::Circle(circle) => Carrier::Circle(Circle {
                center: self.point(&circle.center),
                radius: self.leftward(&circle.radius),
                turns_left: circle.turns_left != self.is_mirrored,
                axis: self.vector(&circle.axis).over(&self.leftward(&Real::ONE)).map(Real::folded),
            }),
            Carrier::Curve(base, offset) => {
                let direction = self.polynomials(&base.direction).map(Polynomial::tightened);
                let image =
                    RationalCurve::new(self.homogeneous(&base.form), direction, base.pace.clone());
                Carrier::Curve(Arc::new(image), self.leftward(offset))
            }
        }
    }

    pub fn vertex(&mut self, vertex: &Vertex) -> Vertex {
        let key = Arc::as_ptr(vertex);
        if !self.vertices.contains_key(&key) {
            self.vertices.insert(key, [vertex.clone(), Arc::new(self.point(vertex))]);
        }
        self.vertices[&key][1].clone()
    }

    /// The image, with the same parameters.
    pub fn piece(&mut self, piece: &Piece) -> Piece {
        equidist_arith::budget::checkpoint();
        let ends = piece.ends.each_ref().map(|end| self.vertex(end));
        let tangents = piece.tangents.each_ref().map(|tangent| self.vector(tangent).tightened());
        Piece::new(Arc::new(self.carrier(&piece.carrier)), piece.range.clone(), ends, tangents)
    }

    /// The images of pieces that follow each other in a loop. Joins that were known to be smooth
    /// stay so.
    pub fn contour(&mut self, contour: &[Piece]) -> Vec<Piece> {
        let mut images: Vec<Piece> = contour.iter().map(|piece| self.piece(piece)).collect();
        for (index, piece) in contour.iter().enumerate() {
            let next = (index + 1) % contour.len();
            if piece.tangents[1].is(&contour[next].tangents[0]) {
                images[next].tangents[0] = images[index].tangents[1].clone();
            }
        }
        images
    }
}
