//! The equation of one carrier along another.
//!
//! A point `(x, y, w)` lies on the rational curve `(X, Y, W)` of degree `n` where the `n` by `n`
//! matrix `w B(X, Y) + x B(Y, W) + y B(W, X)` is singular; `B` is Bézout's matrix. At a double point
//! its rank drops by two. Source: Sederberg, Anderson and Goldman, "Implicit representation of
//! parametric curves and surfaces", Computer Vision, Graphics, and Image Processing 28 (1984).

use super::{Carrier, Homogeneous};
use crate::number::{Arithmetic, Polynomial, Real, Vec2, undecided};

/// A determinant is expanded by minors, in `2^n` steps.
const MAX_DEGREE: usize = 10;

impl Carrier {
    /// A polynomial that is zero where `curve` meets this carrier, which must be no proper offset.
    pub fn equation_along(&self, curve: &Homogeneous) -> Polynomial {
        match self {
            Self::Line(line) => constant(&line.direction).cross(&curve.seen_from(&line.origin)),
            Self::Circle(circle) => {
                curve.seen_from(&circle.center).length_squared()
                    - &curve.weight.square().scaled(&circle.radius.square())
            }
            Self::Curve(base, _) => determinant(&matrix(&base.form, curve, 0)),
        }
    }

    /// A polynomial that is zero where `other` meets this carrier. Neither is a proper offset.
    pub fn equation_on(&self, other: &Self) -> Polynomial {
        let curve = other.homogeneous().expect("it is no proper offset");
        let (Self::Circle(own), Self::Circle(circle)) = (self, other) else {
            return self.equation_along(&curve);
        };
        // The radical axis of two circles gives a lower degree.
        let apart = &circle.center - &own.center;
        let power = apart.length_squared() + circle.radius.square() - own.radius.square();
        constant(&apart).dot(&curve.seen_from(&circle.center)) + &curve.weight.scaled(&power.half())
    }
}

impl Homogeneous {
    /// Zero at the parameters of the points through which the curve passes twice.
    pub fn double_points(&self) -> Polynomial {
        determinant(&matrix(self, self, 1))
    }
}

fn constant(vector: &Vec2) -> Vec2<Polynomial> {
    vector.map(|coordinate| Polynomial::constant(coordinate.clone()))
}

/// The matrix of `curve` at the points of `along`, without its first `skipped` rows and columns.
fn matrix(curve: &Homogeneous, along: &Homogeneous, skipped: usize) -> Vec<Vec<Polynomial>> {
    let n = curve.degree();
    if n > MAX_DEGREE {
        undecided(format!("where curves of a degree above {MAX_DEGREE} meet"));
    }
    let bezout = |p: &Polynomial, q: &Polynomial, i: usize, j: usize| {
        let term = |k: usize| {
            let high = i + j + 1 - k;
            p.coefficient(high) * q.coefficient(k) - p.coefficient(k) * q.coefficient(high)
        };
        (0..=i.min(j)).map(term).fold(Real::ZERO, |sum, term| sum + term)
    };
    let (Vec2 { x, y }, w) = (&curve.point, &curve.weight);
    let entry = |i, j| {
        along.weight.scaled(&bezout(x, y, i, j))
            + &along.point.x.scaled(&bezout(y, w, i, j))
            + &along.point.y.scaled(&bezout(w, x, i, j))
    };
    (skipped..n).map(|i| (skipped..n).map(|j| entry(i, j)).collect()).collect()
}

fn determinant(rows: &[Vec<Polynomial>]) -> Polynomial {
    // For each set of columns, their minor with as many of the first rows.
    let mut minors = vec![Polynomial::from(1)];
    for set in 1usize..1 << rows.len() {
        let row = &rows[set.count_ones() as usize - 1];
        let columns = (0..rows.len()).filter(|column| set >> column & 1 == 1);
        let terms = columns.map(|column| row[column].times(&minors[set ^ 1 << column]));
        minors.push(terms.fold(0.into(), |alternating, term| term - &alternating));
    }
    minors.pop().expect("the empty set has a minor")
}
