//! Exact affine maps, under which arcs stay arcs.

use crate::angle::direction;
use crate::{Point, Segment};
use equidist_arith::Rational;
use equidist_arith::traits::*;
use equidist_io::Outcome;

/// The longest entry of a transform. A rotation by an odd angle adds about 110 bits.
const MAX_BITS: u64 = 20_000;

/// `[a, b, c, d, e, f]` takes `(x, y)` to `(a*x + c*y + e, b*x + d*y + f)`, as in SVG.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Transform(pub(crate) [Rational; 6]);

const ZERO: Rational = Rational::ZERO;
const ONE: Rational = Rational::ONE;

impl Transform {
    pub(crate) const IDENTITY: Self = Self([ONE, ZERO, ZERO, ONE, ZERO, ZERO]);

    pub(crate) fn translation([x, y]: Point) -> Self {
        Self([ONE, ZERO, ZERO, ONE, x, y])
    }

    pub(crate) fn scaling(x: Rational, y: Rational) -> Self {
        Self([x, ZERO, ZERO, y, ZERO, ZERO])
    }

    pub(crate) fn rotation(degrees: &Rational) -> Self {
        let [cos, sin] = direction(degrees);
        Self([cos.clone(), sin.clone(), -sin, cos, ZERO, ZERO])
    }

    /// The map that applies `inner` first, and then this one.
    pub(crate) fn after(&self, inner: &Self) -> Self {
        let [a, b, c, d, e, f] = &inner.0;
        let ([a, b], [c, d], [e, f]) = (self.vector(a, b), self.vector(c, d), self.vector(e, f));
        Self([a, b, c, d, e + &self.0[4], f + &self.0[5]])
    }

    pub(crate) fn determinant(&self) -> Rational {
        let [a, b, c, d, ..] = &self.0;
        a * d - b * c
    }

    /// Refuses a map whose numbers have grown so long, by nesting, that all work with it is slow.
    pub(crate) fn bounded(self) -> Outcome<Self> {
        match self.0.iter().all(|entry| entry.significant_bits() <= MAX_BITS) {
            true => Ok(self),
            false => Err(format!("the nested transforms need numbers of over {MAX_BITS} bits")),
        }
    }

    fn vector(&self, x: &Rational, y: &Rational) -> Point {
        let [a, b, c, d, ..] = &self.0;
        [a * x + c * y, b * x + d * y]
    }

    pub(crate) fn point(&self, [x, y]: &Point) -> Point {
        let [x, y] = self.vector(x, y);
        [x + &self.0[4], y + &self.0[5]]
    }

    /// The form of an ellipse's image. The determinant must not be 0.
    pub(crate) fn form(&self, [p, q, r]: &[Rational; 3]) -> [Rational; 3] {
        let [a, b, c, d, ..] = &self.0;
        let divisor = self.determinant().square();
        // The form is taken at the columns of the inverse matrix.
        let (first, second) = ([d.clone(), -b], [-c, a.clone()]);
        let product =
            |[x, y]: &Point, [u, v]: &Point| ((p * x + q * y) * u + (q * x + r * y) * v) / &divisor;
        [product(&first, &first), product(&first, &second), product(&second, &second)]
    }

    /// The image of a segment. The determinant must not be 0.
    pub(crate) fn segment(&self, segment: &Segment) -> Segment {
        match segment {
            _ if *self == Self::IDENTITY => segment.clone(),
            Segment::Bezier { points, weights } => Segment::Bezier {
                points: points.iter().map(|point| self.point(point)).collect(),
                weights: weights.clone(),
            },
            Segment::Arc { from, to, form, is_large, is_counterclockwise } => Segment::Arc {
                from: self.point(from),
                to: self.point(to),
                form: self.form(form),
                is_large: *is_large,
                is_counterclockwise: *is_counterclockwise == (self.determinant() > 0),
            },
        }
    }
}
