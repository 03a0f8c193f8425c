//! Values along one axis of a grid by finite differences.
//!
//! The nodes are consecutive, so the backward difference of order `d` of a polynomial of degree `d`
//! is constant. After `d + 1` values, each further one takes `d` sums and no product.

use equidist_arith::vector::{LANES, Lanes, Simd};

/// For each vector of a row, the differences of some polynomials from row to row.
pub(super) struct Differences<'a> {
    degrees: &'a [u32],
    /// The length of one vector's table: for each polynomial its value, and the differences by order.
    length: usize,
    tables: Vec<Lanes>,
}

impl<'a> Differences<'a> {
    pub fn new(degrees: &'a [u32], vectors: usize) -> Self {
        let length = Self::length(degrees);
        Self { degrees, length, tables: vec![[0; LANES]; length * vectors] }
    }

    /// The vectors in one table.
    pub fn length(degrees: &[u32]) -> usize {
        degrees.iter().map(|&degree| degree as usize + 1).sum()
    }

    /// The part of one vector's table for each polynomial.
    #[inline(always)]
    pub fn of(&mut self, vector: usize) -> impl Iterator<Item = &mut [Lanes]> {
        let mut rest = &mut self.tables[vector * self.length..][..self.length];
        self.degrees.iter().map(move |&degree| {
            rest.split_off_mut(..=degree as usize).expect("the table is their sum")
        })
    }
}

/// Takes in the value at a `step` that is at most the degree.
#[inline(always)]
pub(super) fn record<S: Simd>(simd: S, table: &mut [Lanes], step: usize, value: S::Vector) {
    let mut difference = value;
    for entry in &mut table[..step] {
        let before = simd.load(*entry);
        *entry = simd.store(difference);
        difference = simd.sub(difference, before);
    }
    table[step] = simd.store(difference);
}

/// The next value, from a full table.
#[inline(always)]
pub(super) fn extrapolate<S: Simd>(simd: S, table: &mut [Lanes]) -> S::Vector {
    let (constant, lower) = table.split_last_mut().expect("a table holds the value");
    let mut sum = simd.load(*constant);
    for entry in lower.iter_mut().rev() {
        sum = simd.add(sum, simd.load(*entry));
        *entry = simd.store(sum);
    }
    sum
}
