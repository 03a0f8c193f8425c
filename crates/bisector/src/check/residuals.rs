//! How far numerically solved centres are from the branches and from the equation.

use super::Check;
use crate::Branch;
use equidist_arith::{Rational, integer};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::coordinates;
use std::f64::consts::LOG10_2;

/// The working precision is this, and more for long coefficients and high degrees, so that an
/// error of one in any coefficient shows.
const BASE_BITS: u64 = 256;

pub(super) type Values = Vec<(Symbol, Rational)>;

pub(super) fn log2(x: &Rational) -> f64 {
    let (num, den) = integer::fraction_parts(x);
    if num == 0 { f64::NEG_INFINITY } else { integer::log2(&num) - integer::log2(&den) }
}

pub(super) fn log2_length(v: &[Rational]) -> f64 {
    log2(&v.iter().map(|c| c * c).sum()) / 2.0
}

/// The formulas at `values`, to about `bits`; `None` where they are undefined.
pub(super) fn evaluate_all(
    formulas: &[Scalar],
    values: &[(Symbol, Rational)],
    bits: u64,
) -> Option<Vec<Rational>> {
    let value = |formula: &Scalar| {
        Some(formula.enclose(values, bits + 2 * formula.height_bits())?.midpoint())
    };
    formulas.iter().map(value).collect()
}

/// Values for a parameter: alternating in sign and growing, but never a round number.
pub(super) fn sample(attempt: i64) -> Rational {
    Rational::from_signeds((-1i64).pow(attempt as u32) * (37 + 22 * attempt * attempt), 101)
}

/// `log2` of how far the farthest of `points` is from its nearest among `others`, relatively.
fn mismatch(points: &[Vec<Rational>], others: &[Vec<Rational>]) -> f64 {
    let gap = |p: &[Rational], q: &[Rational]| {
        log2_length(&p.iter().zip(q).map(|(a, b)| a - b).collect::<Vec<_>>())
            - log2_length(p).max(0.0)
    };
    let nearest = |p: &Vec<_>| others.iter().map(|q| gap(p, q)).fold(f64::INFINITY, f64::min);
    points.iter().map(nearest).fold(f64::NEG_INFINITY, f64::max)
}

/// The greatest residuals so far, each as its `log2`.
pub(super) struct Residuals {
    pub bits: u64,
    pub count: usize,
    pub tangency: f64,
    on_equation: f64,
    on_branches: Option<f64>,
    equation: Scalar,
    degree: u64,
    axes: Vec<Symbol>,
}

impl Residuals {
    pub fn new(equation: &Scalar, dimension: usize) -> Result<Self> {
        let (equation, axes) = (equation.numerator(), coordinates(dimension));
        let degree = equation.degree_in(&axes)?;
        let bits = BASE_BITS + 3 * equation.height_bits() + 24 * degree;
        let none = f64::NEG_INFINITY;
        Ok(Self {
            bits,
            count: 0,
            tangency: none,
            on_equation: none,
            on_branches: None,
            equation,
            degree,
            axes,
        })
    }

    /// A centre this far out is the rounding of one at infinity.
    pub fn is_finite(&self, point: &[Rational]) -> bool {
        log2_length(point) < self.bits as f64 / 2.0
    }

    /// Takes the equation's value at a centre, relative to the size of its terms there.
    pub fn add_center(&mut self, point: &[Rational]) {
        let values: Values = self.axes.iter().cloned().zip(point.iter().cloned()).collect();
        let size =
            self.equation.height_bits() as f64 + self.degree as f64 * log2_length(point).max(0.0);
        let value = self.equation.enclose(&values, self.bits);
        self.on_equation = self
            .on_equation
            .max(value.map_or(f64::INFINITY, |value| log2(&value.abs().bounds().1) - size));
        self.count += 1;
    }

    /// Compares all centres on one normal with the branches' points there.
    pub fn add_normal(&mut self, centers: &[Vec<Rational>], branches: &[Branch], at: &Values) {
        let points: Vec<_> =
            branches.iter().filter_map(|b| evaluate_all(b, at, self.bits)).collect();
        let worst = mismatch(&points, centers).max(mismatch(centers, &points));
        self.on_branches = Some(self.on_branches.map_or(worst, |before| before.max(worst)));
    }

    pub fn report(&self, check: &mut Check, has_branches: bool) {
        let noun = if self.axes.len() == 2 { "circle" } else { "sphere" };
        if self.count == 0 && !has_branches {
            return check
                .note(format!("no tangent {noun} was found, so there are no numerical tests"));
        }
        let mut record = |statement: String, log2: f64| {
            check.measurement(statement, log2 < -0.7 * self.bits as f64, log2 * LOG10_2)
        };
        record(
            format!("{} {noun}s, solved for numerically, touch both shapes", self.count),
            self.tangency,
        );
        if let Some(residual) = self.on_branches {
            record("their centres are the points of the branches".into(), residual);
        }
        record("their centres satisfy the equation".into(), self.on_equation);
    }
}
