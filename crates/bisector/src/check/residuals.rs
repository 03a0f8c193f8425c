//! How far numerically solved centres are from the branches and from the equation.

use super::Check;
use super::section::Section;
use crate::Branch;
use equidist_arith::{Rational, integer};
use equidist_poly::Poly;
use equidist_scalar::check::worse;
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::coordinates;
use std::f64::consts::LOG10_2;

/// The working precision is this, and more for long coefficients and high degrees, so that an
/// error of one in any coefficient shows.
const BASE_BITS: u64 = 256;
/// Beyond so many bits, the coefficients of an equation are long.
pub(super) const LONG_BITS: u64 = 512;
/// The share of the precision that rounding may use up, without that of long coefficients.
const LOSS: f64 = 0.3;

pub(super) type Values = Vec<(Symbol, Rational)>;

pub(super) fn log2(x: &Rational) -> f64 {
    let (num, den) = integer::fraction_parts(x);
    if num == 0 { f64::NEG_INFINITY } else { integer::log2(&num) - integer::log2(&den) }
}

pub(super) fn log2_length(v: &[Rational]) -> f64 {
    // An exact sum of squares would spend its time on gcds.
    let logs: Vec<f64> = v.iter().map(log2).collect();
    let greatest = logs.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    if greatest == f64::NEG_INFINITY {
        return greatest;
    }
    greatest + logs.iter().map(|log| (2.0 * (log - greatest)).exp2()).sum::<f64>().log2() / 2.0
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

/// `log2` of how far the farthest of `points` is from its nearest among `others`, relatively.
fn mismatch(points: &[Vec<Rational>], others: &[Vec<Rational>]) -> f64 {
    let gap = |p: &[Rational], q: &[Rational]| {
        log2_length(&p.iter().zip(q).map(|(a, b)| a - b).collect::<Vec<_>>())
            - log2_length(p).max(0.0)
    };
    let nearest = |p: &Vec<_>| others.iter().map(|q| gap(p, q)).fold(f64::INFINITY, f64::min);
    points.iter().map(nearest).fold(f64::NEG_INFINITY, worse)
}

/// The greatest residuals so far, each as its `log2`.
pub(super) struct Residuals {
    pub bits: u64,
    /// A residual must be under 2 to this power.
    tolerance: f64,
    pub count: usize,
    tangency: f64,
    on_equation: f64,
    /// `None` until a point has been compared.
    on_branches: Option<f64>,
    /// With its degree.
    equation: Option<(Scalar, u64)>,
    /// The same, if it has long integers for coefficients.
    pub long_equation: Option<Poly>,
    axes: Vec<Symbol>,
}

impl Residuals {
    pub fn new(equation: Option<&Scalar>, dimension: usize) -> Result<Self> {
        let axes = coordinates(dimension);
        let with_degree = |f: Scalar| f.degree_in(&axes).map(|degree| (f, degree));
        let equation = equation.map(Scalar::numerator).map(with_degree).transpose()?;
        let (height, degree) = equation.as_ref().map_or((0, 0), |(f, d)| (f.height_bits(), *d));
        let long_equation =
            equation.as_ref().filter(|_| height > LONG_BITS).and_then(|(f, _)| f.to_poly(&axes));
        // An error of one has to show beside the greatest term. At a centre that exceeds the
        // greatest coefficient by about as much as the coefficients differ in length.
        let spare = long_equation.as_ref().map_or(2 * height, |f| {
            let shortest = f.coefficients().iter().map(integer::bits).min().unwrap_or(0);
            2 * height.min(LONG_BITS + height - shortest)
        });
        let base = BASE_BITS + 24 * degree;
        let bits = base + height + spare;
        Ok(Self {
            bits,
            tolerance: LOSS * (base + spare + spare / 2) as f64 - bits as f64,
            count: 0,
            tangency: f64::NEG_INFINITY,
            on_equation: f64::NEG_INFINITY,
            on_branches: None,
            equation,
            long_equation,
            axes,
        })
    }

    /// A centre this far out is the rounding of one at infinity.
    pub fn is_finite(&self, point: &[Rational]) -> bool {
        log2_length(point) < self.bits as f64 / 2.0
    }

    /// Takes how well a centre was solved for, and the equation's value there, relative to the size
    /// of its terms. The centre lies on the `section`, if there is one.
    pub fn add_center(&mut self, point: &[Rational], tangency: f64, section: Option<&Section>) {
        self.count += 1;
        self.tangency = worse(self.tangency, tangency);
        let Some((equation, degree)) = &self.equation else { return };
        let values: Values = self.axes.iter().cloned().zip(point.iter().cloned()).collect();
        let size = equation.height_bits() as f64 + *degree as f64 * log2_length(point).max(0.0);
        let value = match section {
            Some(section) => section.enclose(point, self.bits),
            None => equation.enclose(&values, self.bits),
        };
        let residual = value.map_or(f64::INFINITY, |value| log2(&value.abs().bounds().1) - size);
        self.on_equation = worse(self.on_equation, residual);
    }

    /// Compares all centres on one normal with the branches' points there.
    pub fn add_normal(&mut self, centers: &[Vec<Rational>], branches: &[Branch], at: &Values) {
        let points: Vec<_> =
            branches.iter().filter_map(|b| evaluate_all(b, at, self.bits)).collect();
        if points.is_empty() && centers.is_empty() {
            return;
        }
        let worst = worse(mismatch(&points, centers), mismatch(centers, &points));
        self.on_branches = Some(self.on_branches.map_or(worst, |before| worse(before, worst)));
    }

    pub fn report(&self, check: &mut Check, has_branches: bool) {
        let noun = if self.axes.len() == 2 { "circle" } else { "sphere" };
        let none_found = format!("no tangent {noun} was found");
        let mut record = |statement: &str, log2: Option<f64>, reason: &str| match log2 {
            Some(log2) => check.measurement(statement, log2 < self.tolerance, log2 * LOG10_2),
            None => check.skip(statement, reason),
        };
        let is_found = self.count > 0;
        let count = if is_found { format!("{} ", self.count) } else { String::new() };
        let statement = format!("{count}{noun}s, solved for numerically, touch both shapes");
        record(&statement, is_found.then_some(self.tangency), &none_found);
        if has_branches || self.on_branches.is_some() {
            let reason = if is_found { "the branches follow no normals" } else { &none_found };
            record("their centres are the points of the branches", self.on_branches, reason);
        }
        if self.equation.is_some() {
            let residual = is_found.then_some(self.on_equation);
            record("their centres satisfy the equation", residual, &none_found);
        }
    }
}
