//! The pieces of a path.

use equidist_arith::Rational;
use equidist_arith::integer::nearest_f64;
use equidist_arith::traits::*;

/// A point of the plane.
pub type Point = [Rational; 2];

/// A piece of a path.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(clippy::large_enum_variant, reason = "arcs are too common to be worth a box")]
pub enum Segment {
    /// A Bézier curve of any degree. Two points make a line.
    Bezier {
        /// The control points, at least two.
        points: Vec<Point>,
        /// For a rational curve, a positive weight for each point.
        weights: Option<Vec<Rational>>,
    },
    /// An arc of the ellipse `a*dx^2 + 2*b*dx*dy + c*dy^2 = 1` about its centre, which may be
    /// irrational. The ends differ, and the form's value at the chord is at most 4.
    Arc {
        /// The start.
        from: Point,
        /// The end.
        to: Point,
        /// `[a, b, c]`. A circle has `a = c = 1/r^2` and `b = 0`.
        form: [Rational; 3],
        /// Whether it is more than half of the ellipse.
        is_large: bool,
        /// Whether it turns from the x axis towards the y axis.
        is_counterclockwise: bool,
    },
}

impl Segment {
    /// A straight segment.
    pub fn line(from: Point, to: Point) -> Self {
        Self::Bezier { points: vec![from, to], weights: None }
    }

    /// Where it starts.
    pub fn start(&self) -> &Point {
        match self {
            Self::Bezier { points, .. } => &points[0],
            Self::Arc { from, .. } => from,
        }
    }

    /// Where it ends.
    pub fn end(&self) -> &Point {
        match self {
            Self::Bezier { points, .. } => &points[points.len() - 1],
            Self::Arc { to, .. } => to,
        }
    }

    /// The same piece, from its end to its start.
    #[must_use]
    pub fn reversed(mut self) -> Self {
        match &mut self {
            Self::Bezier { points, weights } => {
                points.reverse();
                weights.iter_mut().for_each(|weights| weights.reverse());
            }
            Self::Arc { from, to, is_counterclockwise, .. } => {
                std::mem::swap(from, to);
                *is_counterclockwise ^= true;
            }
        }
        self
    }

    pub(crate) fn is_line(&self) -> bool {
        matches!(self, Self::Bezier { points, .. } if points.len() == 2)
    }

    /// Whether it goes nowhere.
    pub(crate) fn is_point(&self) -> bool {
        match self {
            Self::Bezier { points, .. } => points.iter().all(|point| *point == points[0]),
            Self::Arc { from, to, .. } => from == to,
        }
    }
}

/// The form of the ellipse with these radii along x and y, which are not 0.
pub(crate) fn upright_form(rx: &Rational, ry: &Rational) -> [Rational; 3] {
    [rx.square().reciprocal(), Rational::ZERO, ry.square().reciprocal()]
}

/// The value of a form at the chord between two points: 4 for a diameter.
pub(crate) fn form_at_chord([a, b, c]: &[Rational; 3], from: &Point, to: &Point) -> Rational {
    let [x, y] = difference(to, from);
    (a * &x + Rational::TWO * b * &y) * x + c * y.square()
}

pub(crate) fn difference(a: &Point, b: &Point) -> Point {
    [&a[0] - &b[0], &a[1] - &b[1]]
}

pub(crate) fn sum(a: &Point, b: &Point) -> Point {
    [&a[0] + &b[0], &a[1] + &b[1]]
}

pub(crate) fn midpoint(a: &Point, b: &Point) -> Point {
    sum(a, b).map(|coordinate| coordinate >> 1u32)
}

/// The image of `point` under a half turn about `center`.
pub(crate) fn opposite(point: &Point, center: &Point) -> Point {
    sum(center, &difference(center, point))
}

pub(crate) fn squared_distance(a: &Point, b: &Point) -> Rational {
    let [x, y] = difference(a, b);
    x.square() + y.square()
}

pub(crate) fn rounded(point: &Point) -> [f64; 2] {
    point.each_ref().map(nearest_f64)
}
