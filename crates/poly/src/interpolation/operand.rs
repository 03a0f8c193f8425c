//! An operand of a resultant or a product at the points of a grid, one axis after another.
//!
//! On all axes but the last, the lanes of a vector hold eight terms. On the last, eight nodes.
//! Where the grid is much longer than the degree, most rows follow by `differences`.

use super::Grid;
use super::differences::{self, Differences};
use crate::Poly;
use equidist_arith::budget;
use equidist_arith::vector::{LANES, Lanes, Simd};
use std::ops::Range;

/// The tables of differences hold at most so many vectors, which stay in the second-level cache.
const MAX_DIFFERENCES: usize = 1 << 13;

/// A polynomial prepared for evaluation at one grid variable after another.
pub(crate) struct Operand {
    /// Ordered by variable 0, then by the grid's variables from last to first.
    poly: Poly,
    /// The degree on each axis.
    degrees: Vec<u32>,
    /// One for each axis but the last.
    stages: Vec<Stage>,
    /// The exponent on the last axis of each term that is left after the stages.
    exponents: Vec<u32>,
    /// For each power of variable 0, its terms among those.
    coefficients: Vec<Range<usize>>,
    /// The degree of each of those coefficients from row to row, if there are several axes.
    row_degrees: Vec<u32>,
}

/// How terms merge when one axis gets a value.
#[derive(Default)]
struct Stage {
    /// The lane, among those of all inputs, that each term goes to.
    places: Vec<usize>,
    /// The exponent that the terms of each input have on the axis.
    exponents: Vec<u32>,
    /// The inputs that add up to each vector of merged terms.
    sums: Vec<Range<usize>>,
}

impl Stage {
    /// Each of `runs` becomes one term when variable `var` gets a value.
    fn new(runs: &[&[&[u32]]], var: usize) -> Self {
        let mut stage = Self::default();
        for block in runs.chunks(LANES) {
            let mut exponents: Vec<u32> = block.iter().copied().flatten().map(|m| m[var]).collect();
            exponents.sort_unstable();
            exponents.dedup();
            let first = stage.exponents.len();
            for (lane, run) in block.iter().enumerate() {
                let input = |monomial: &[u32]| exponents.partition_point(|&e| e < monomial[var]);
                stage.places.extend(run.iter().map(|m| (first + input(m)) * LANES + lane));
            }
            stage.exponents.extend(exponents);
            stage.sums.push(first..stage.exponents.len());
        }
        stage
    }
}

impl Operand {
    /// Variable 0 of `p` stays free, and the others are the grid's axes.
    pub fn new(p: &Poly) -> Self {
        let order: Vec<usize> = [0].into_iter().chain((1..p.nvars).rev()).collect();
        let poly = p.select(&order);
        let mut monomials: Vec<&[u32]> = poly.terms().map(|term| term.0).collect();
        let mut stages = Vec::new();
        for var in (2..p.nvars).rev() {
            let runs: Vec<_> = monomials.chunk_by(|a, b| a[..var] == b[..var]).collect();
            stages.push(Stage::new(&runs, var));
            monomials = runs.iter().map(|run| run[0]).collect();
        }
        let exponents = monomials.iter().map(|monomial| monomial[1]).collect();
        let degree = poly.degree(0);
        budget::reserve(64.0 * f64::from(degree), "a dense polynomial");
        let start = |power: u32| monomials.partition_point(|monomial| monomial[0] > power);
        let end = |power: u32| monomials.partition_point(|monomial| monomial[0] >= power);
        let coefficients = (0..=degree).map(|power| start(power)..end(power)).collect();
        let degrees = p.degrees().split_off(1);
        let mut row_degrees = Vec::new();
        if p.nvars > 2 {
            row_degrees.resize(degree as usize + 1, 0);
            for (exponents, _) in poly.terms() {
                let own = &mut row_degrees[exponents[0] as usize];
                *own = exponents[2].max(*own);
            }
        }
        Self { poly, degrees, stages, exponents, coefficients, row_degrees }
    }

    /// Tables of differences, if they pay on this grid.
    fn differences(&self, grid: &Grid) -> Option<Differences<'_>> {
        let (highest, last) = (*self.row_degrees.iter().max()? as usize, self.degrees.len() - 1);
        let (length, vectors) =
            (Differences::length(&self.row_degrees), grid.nodes(last).div_ceil(LANES));
        // On a simplex the lines get shorter, the more axes there are.
        let pays = grid.nodes(last - 1) > (last + 2) * highest
            && length <= 2 * self.exponents.len()
            && length.saturating_mul(vectors) <= MAX_DIFFERENCES;
        pays.then(|| Differences::new(&self.row_degrees, vectors))
    }

    pub(super) fn degrees(&self) -> &[u32] {
        &self.degrees
    }
}

/// An operand modulo a prime, with all axes but the last fixed at one row of the grid.
pub(super) struct RowImage<'a> {
    operand: &'a Operand,
    /// The inputs of each stage.
    inputs: Vec<Vec<Lanes>>,
    /// The terms after the stage that ran last.
    terms: Vec<u32>,
    differences: Option<Differences<'a>>,
    /// The row's place on the last axis but one.
    step: usize,
}

impl<'a> RowImage<'a> {
    pub fn new<S: Simd>(simd: S, operand: &'a Operand, grid: &Grid) -> Self {
        let form = simd.montgomery();
        let inputs = operand.stages.iter().map(|stage| vec![[0; LANES]; stage.exponents.len()]);
        let terms = operand.poly.residues(form.field()).into_iter().map(|c| form.encode(c));
        let (inputs, terms, differences) =
            (inputs.collect(), terms.collect(), operand.differences(grid));
        let mut image = Self { operand, inputs, terms, differences, step: 0 };
        image.hand_to(0);
        image
    }

    /// Makes the terms the inputs of the stage for `axis`, unless that is the last axis.
    fn hand_to(&mut self, axis: usize) {
        if let Some(inputs) = self.inputs.get_mut(axis) {
            for (&place, &term) in self.operand.stages[axis].places.iter().zip(&self.terms) {
                inputs.as_flattened_mut()[place] = term;
            }
        }
    }

    /// Sets `axis` to the node at `index`, whose vector has these `powers`. Later axes must be set
    /// again afterwards.
    #[inline(always)]
    pub fn set<S: Simd>(&mut self, simd: S, axis: usize, powers: &[Lanes], index: usize) {
        let (stage, lane) = (&self.operand.stages[axis], index % LANES);
        if axis + 1 == self.operand.stages.len() {
            self.step = index;
            if self.differences.is_some() && index > self.operand.degrees[axis] as usize {
                return;
            }
        }
        self.terms.clear();
        for sum in &stage.sums {
            let pairs = self.inputs[axis][sum.clone()].iter().zip(&stage.exponents[sum.clone()]);
            let terms = pairs.map(|(&input, &e)| (simd.load(input), powers[e as usize][lane]));
            self.terms.extend(simd.store(simd.weighted_sum(terms)));
        }
        self.hand_to(axis + 1);
    }

    /// The coefficients in variable 0 at one vector of the row, given its powers.
    #[inline(always)]
    pub fn evaluate<S: Simd>(
        &mut self,
        simd: S,
        vector: usize,
        powers: &[Lanes],
        out: &mut Vec<S::Vector>,
    ) {
        let (Operand { exponents, coefficients, .. }, terms) = (self.operand, &self.terms);
        out.clear();
        let Some(differences) = &mut self.differences else {
            for own in coefficients {
                out.push(sum_of_terms(simd, &exponents[own.clone()], &terms[own.clone()], powers));
            }
            return;
        };
        for (own, table) in coefficients.iter().zip(differences.of(vector)) {
            out.push(if self.step >= table.len() {
                differences::extrapolate(simd, table)
            } else {
                let value =
                    sum_of_terms(simd, &exponents[own.clone()], &terms[own.clone()], powers);
                differences::record(simd, table, self.step, value);
                value
            });
        }
    }
}

#[inline(always)]
fn sum_of_terms<S: Simd>(simd: S, exponents: &[u32], terms: &[u32], powers: &[Lanes]) -> S::Vector {
    simd.weighted_sum(
        exponents.iter().zip(terms).map(|(&e, &c)| (simd.load(powers[e as usize]), c)),
    )
}
