//! Dense interpolation in several variables on vectors of residues.
//!
//! The points are those of a [`Grid`]: one for each monomial that the result may have, so a
//! simplex and not a box. On such a set Newton's scheme works one axis at a time.

mod differences;
mod evaluation;
mod newton;
mod operand;

pub(crate) use evaluation::{Evaluation, divide_all};
pub(crate) use operand::Operand;

use crate::Poly;
use equidist_arith::crt::Basis;
use equidist_arith::traits::*;
use equidist_arith::vector::{LANES, Lanes, Simd};
use equidist_arith::{Integer, PrimeField, budget, integer};
use newton::Newton;

/// Threads share the lifting of a result in slices of about so many residues.
const RESIDUES_PER_SLICE: usize = 20_000;

/// Bounds on the monomials of a polynomial in at least one variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DegreeBounds {
    /// The greatest exponent of each variable.
    pub degrees: Vec<u64>,
    /// The positive weight of each variable in `total`.
    pub weights: Vec<u64>,
    /// The greatest weighted sum of exponents.
    pub total: u64,
}

impl DegreeBounds {
    /// An upper estimate of the number of monomials.
    pub fn count(&self) -> f64 {
        let nvars = self.degrees.len() as f64;
        let in_box: f64 = self.degrees.iter().map(|&degree| degree as f64 + 1.0).product();
        let side = (self.total + self.weights.iter().sum::<u64>()) as f64;
        let weights: f64 = self.weights.iter().map(|&weight| weight as f64).product();
        in_box.min(integer::binomial_estimate(side, nvars) / weights)
    }
}

/// The points that differ only in the last coordinate.
pub struct Row {
    /// The other coordinates.
    pub prefix: Vec<u32>,
    /// The last coordinate runs over `0..len`.
    pub len: usize,
    /// The row's first vector. A row is padded to whole vectors.
    pub start: usize,
}

/// The exponent vectors within some [`DegreeBounds`], laid out in vectors.
///
/// Exponent `i` of variable `v` stands for the node `origin[v] + i`.
pub struct Grid {
    /// In ascending lexicographic order.
    rows: Vec<Row>,
    vectors: usize,
    /// For each axis but the last, the runs of vectors along it.
    columns: Vec<(usize, Vec<usize>)>,
    rows_by_length: Vec<usize>,
    nodes: Vec<usize>,
}

impl Grid {
    /// Lays out the points.
    pub fn new(bounds: &DegreeBounds) -> Self {
        let last = bounds.degrees.len() - 1;
        let reach = |var: usize, left: u64| bounds.degrees[var].min(left / bounds.weights[var]);
        let mut prefixes = vec![(Vec::new(), bounds.total)];
        for var in 0..last {
            let extend = |(prefix, left): (Vec<u32>, u64)| {
                let with =
                    move |e| ([&prefix[..], &[e as u32]].concat(), left - e * bounds.weights[var]);
                (0..=reach(var, left)).map(with)
            };
            prefixes = prefixes.into_iter().flat_map(extend).collect();
        }
        let mut rows = Vec::with_capacity(prefixes.len());
        let mut vectors = 0;
        for (prefix, left) in prefixes {
            let len = reach(last, left) as usize + 1;
            rows.push(Row { prefix, len, start: vectors });
            vectors += len.div_ceil(LANES);
        }
        let columns = (0..last).flat_map(|axis| columns_along(&rows, axis)).collect();
        let mut rows_by_length: Vec<usize> = (0..rows.len()).collect();
        rows_by_length.sort_by_key(|&row| std::cmp::Reverse(rows[row].len));
        let nodes = (0..=last).map(|var| reach(var, bounds.total) as usize + 1).collect();
        Self { rows, vectors, columns, rows_by_length, nodes }
    }

    /// The rows, in ascending lexicographic order.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Each point's index among all lanes and its exponents, in ascending lexicographic order.
    pub fn points(&self) -> impl Iterator<Item = (usize, Vec<u32>)> {
        self.rows.iter().flat_map(|row| {
            (0..row.len).map(|i| (row.start * LANES + i, [&row.prefix[..], &[i as u32]].concat()))
        })
    }

    /// The number of nodes on an axis.
    pub fn nodes(&self, axis: usize) -> usize {
        self.nodes[axis]
    }

    /// The number of vectors that hold one value for each point.
    pub fn vectors(&self) -> usize {
        self.vectors
    }

    /// Turns the values at the points into the coefficients of their monomials, in place.
    ///
    /// The map is linear, so plain values give plain coefficients. Padding is ignored.
    #[inline(always)]
    pub fn interpolate<S: Simd>(&self, simd: S, origin: &[u64], values: &mut [Lanes]) {
        let longest = self.nodes.iter().copied().fold(1, usize::max);
        let (newton, mut line) = (Newton::new(simd, origin, longest), Vec::with_capacity(longest));
        for (_, column) in &self.columns {
            gather(simd, &mut line, values, column);
            newton.divided_differences(&mut line);
            scatter(simd, &line, values, column);
        }
        for rows in self.rows_by_length.chunks(LANES) {
            self.interpolate_rows(&newton, rows, values.as_flattened_mut(), &mut line);
        }
        for (axis, column) in &self.columns {
            gather(simd, &mut line, values, column);
            newton.expand(&mut line, *axis);
            scatter(simd, &line, values, column);
        }
    }

    /// Both steps along the last axis, with one row in each lane, the longest first.
    #[inline(always)]
    fn interpolate_rows<S: Simd>(
        &self,
        newton: &Newton<S>,
        rows: &[usize],
        values: &mut [u32],
        line: &mut Vec<S::Vector>,
    ) {
        let simd = newton.simd;
        let mut transposed = vec![[0; LANES]; self.rows[rows[0]].len];
        let rows = || rows.iter().map(|&row| &self.rows[row]).enumerate();
        for (lane, row) in rows() {
            (0..row.len).for_each(|i| transposed[i][lane] = values[row.start * LANES + i]);
        }
        let all: Vec<usize> = (0..transposed.len()).collect();
        gather(simd, line, &transposed, &all);
        newton.divided_differences(line);
        scatter(simd, line, &mut transposed, &all);
        for (lane, row) in rows() {
            transposed[row.len..].iter_mut().for_each(|lanes| lanes[lane] = 0);
        }
        gather(simd, line, &transposed, &all);
        newton.expand(line, newton.nodes.len() - 1);
        scatter(simd, line, &mut transposed, &all);
        for (lane, row) in rows() {
            let padded = &mut values[row.start * LANES..][..row.len.next_multiple_of(LANES)];
            padded.fill(0);
            (0..row.len).for_each(|i| padded[i] = transposed[i][lane]);
        }
    }

    /// The polynomial whose coefficients `coefficient` gives, by their index among all lanes.
    pub fn assemble(&self, coefficient: impl Fn(usize) -> Integer) -> Poly {
        assemble_rows(&self.rows, coefficient)
    }

    /// The polynomial whose coefficients are nearest to zero with these images modulo the primes.
    pub(crate) fn lift(&self, fields: &[PrimeField], images: &[Vec<Lanes>]) -> Poly {
        let basis = Basis::new(fields);
        let coefficient = |index: usize| {
            let residues = || images.iter().map(|image| u64::from(image.as_flattened()[index]));
            if residues().all(|r| r == 0) { Integer::ZERO } else { basis.combine(residues()) }
        };
        let count = self.vectors * LANES * fields.len() / RESIDUES_PER_SLICE;
        if count < 8 || budget::threads() == 1 {
            return self.assemble(coefficient);
        }
        let slices: Vec<&[Row]> = self.rows.rchunks(self.rows.len().div_ceil(count)).collect();
        let mut poly = Poly::with_capacity(self.nodes.len(), self.vectors * LANES);
        let slice = |index: usize| assemble_rows(slices[index], coefficient);
        budget::par_stream(slices.len(), slice, |mut slice| poly.append(&mut slice));
        poly
    }
}

fn assemble_rows(rows: &[Row], coefficient: impl Fn(usize) -> Integer) -> Poly {
    let count = rows.iter().map(|row| row.len).sum();
    let mut poly = Poly::with_capacity(rows[0].prefix.len() + 1, count);
    for row in rows.iter().rev() {
        budget::checkpoint();
        for i in (0..row.len).rev() {
            let exponents = row.prefix.iter().copied().chain([i as u32]);
            poly.push(exponents, coefficient(row.start * LANES + i));
        }
    }
    poly
}

/// The runs of vectors along an axis.
fn columns_along(rows: &[Row], axis: usize) -> Vec<(usize, Vec<usize>)> {
    let mut columns = Vec::new();
    for block in rows.chunk_by(|a, b| a.prefix[..axis] == b.prefix[..axis]) {
        // Each layer has the rows of the next one, and maybe more, in the same order.
        let layers = block.chunk_by(|a, b| a.prefix[axis] == b.prefix[axis]);
        let mut layers: Vec<_> = layers.map(|layer| layer.iter().peekable()).collect();
        while let Some(&first) = layers[0].peek() {
            let is_in_line =
                |row: &&Row| row.prefix[axis + 1..].iter().eq(&first.prefix[axis + 1..]);
            let line: Vec<&Row> =
                layers.iter_mut().map_while(|layer| layer.next_if(is_in_line)).collect();
            for vector in 0..line.get(1).map_or(0, |second| second.len.div_ceil(LANES)) {
                let reaching = line.iter().take_while(|row| row.len > vector * LANES);
                columns.push((axis, reaching.map(|row| row.start + vector).collect()));
            }
        }
    }
    columns
}

#[inline(always)]
fn gather<S: Simd>(simd: S, line: &mut Vec<S::Vector>, values: &[Lanes], indices: &[usize]) {
    line.clear();
    for &index in indices {
        line.push(simd.load(values[index]));
    }
}

#[inline(always)]
fn scatter<S: Simd>(simd: S, line: &[S::Vector], values: &mut [Lanes], indices: &[usize]) {
    for (&vector, &index) in line.iter().zip(indices) {
        values[index] = simd.store(vector);
    }
}
