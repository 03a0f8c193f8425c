//! An operand of a resultant or a product at the points of a grid, one axis after another.
//!
//! On all axes but the last, the lanes of a vector hold eight terms. On the last, eight nodes.

use crate::Poly;
use equidist_arith::budget;
use equidist_arith::vector::{LANES, Lanes, Simd};
use std::ops::Range;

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
        Self { poly, degrees, stages, exponents, coefficients }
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
}

impl<'a> RowImage<'a> {
    pub fn new<S: Simd>(simd: S, operand: &'a Operand) -> Self {
        let form = simd.montgomery();
        let inputs = operand.stages.iter().map(|stage| vec![[0; LANES]; stage.exponents.len()]);
        let terms = operand.poly.residues(form.field()).into_iter().map(|c| form.encode(c));
        let mut image = Self { operand, inputs: inputs.collect(), terms: terms.collect() };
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

    /// Sets `axis` to the node in one lane of `powers`. Later axes must be set again afterwards.
    #[inline(always)]
    pub fn set<S: Simd>(&mut self, simd: S, axis: usize, powers: &[Lanes], lane: usize) {
        let stage = &self.operand.stages[axis];
        self.terms.clear();
        for sum in &stage.sums {
            let pairs = self.inputs[axis][sum.clone()].iter().zip(&stage.exponents[sum.clone()]);
            let terms = pairs.map(|(&input, &e)| (simd.load(input), powers[e as usize][lane]));
            self.terms.extend(simd.store(simd.weighted_sum(terms)));
        }
        self.hand_to(axis + 1);
    }

    /// The coefficients in variable 0, given the powers of the last.
    #[inline(always)]
    pub fn evaluate<S: Simd>(&self, simd: S, powers: &[Lanes], out: &mut Vec<S::Vector>) {
        out.clear();
        for own in &self.operand.coefficients {
            let pairs = self.operand.exponents[own.clone()].iter().zip(&self.terms[own.clone()]);
            out.push(simd.weighted_sum(pairs.map(|(&e, &c)| (simd.load(powers[e as usize]), c))));
        }
    }
}
