//! How terms are grouped, indexed and added up in products and quotients.

use crate::Poly;
use equidist_arith::traits::*;
use equidist_arith::{Integer, Natural};
use std::ops::{Add, Mul, Range, RangeInclusive};

/// The longest dense array, chosen to stay in the second-level cache.
const MAX_CELLS: f64 = 32_768.0;
/// The number of neighbouring cells in a band or a window.
pub(super) const WIDTH: usize = 3;
/// A group with more terms is long.
const LONG_GROUP: usize = 64;
/// The clock is consulted once for so many terms times a long group.
const ROWS_PER_CHECK: usize = 16;

/// The leading exponents of a term as one number, which adds and compares as they do.
pub(super) trait Key:
    Ord + Clone + Sync + From<u32> + Add<Output = Self> + Mul<Output = Self>
{
    fn low_word(&self) -> u64;
}

impl Key for u64 {
    fn low_word(&self) -> u64 {
        *self
    }
}

impl Key for Natural {
    fn low_word(&self) -> u64 {
        self.limbs().next().unwrap_or(0)
    }
}

/// A place where products of coefficients add up.
pub(super) trait Cell: Clone + Default {
    type Factor: Clone + Default + Sync;
    /// Whether a product costs less than reaching the cell.
    const HAS_CHEAP_PRODUCTS: bool;
    /// The caller has checked that `n` fits.
    fn factor(n: &Integer) -> Self::Factor;
    /// The caller has checked that `n` fits.
    fn load(n: &Integer) -> Self;
    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor);
    /// Empties the cell and returns its content, unless that is zero.
    fn take(&mut self) -> Option<Integer>;
}

impl Cell for i128 {
    type Factor = i64;
    const HAS_CHEAP_PRODUCTS: bool = true;

    fn factor(n: &Integer) -> i64 {
        i64::try_from(n).expect("the length was checked")
    }

    fn load(n: &Integer) -> Self {
        i128::try_from(n).expect("the length was checked")
    }

    #[inline(always)]
    fn add_product(&mut self, a: &i64, b: &i64) {
        *self += i128::from(*a) * i128::from(*b);
    }

    #[inline(always)]
    fn take(&mut self) -> Option<Integer> {
        (*self != 0).then(|| match std::mem::take(self) {
            wide if wide == i128::from(wide as i64) => Integer::from(wide as i64),
            wide => Integer::from(wide),
        })
    }
}

impl Cell for Integer {
    type Factor = Integer;
    const HAS_CHEAP_PRODUCTS: bool = false;

    fn factor(n: &Integer) -> Integer {
        n.clone()
    }

    fn load(n: &Integer) -> Self {
        n.clone()
    }

    #[inline]
    fn add_product(&mut self, a: &Integer, b: &Integer) {
        self.add_mul_assign(a, b);
    }

    #[inline]
    fn take(&mut self) -> Option<Integer> {
        (*self != 0).then(|| std::mem::take(self))
    }
}

/// The longest factor for an `i128` cell that sums `count` products with factors of `other_bits`.
pub(super) fn word_factor_bits(other_bits: u64, count: usize) -> u64 {
    // Factors are `i64`. Of the 127 bits of a sum, one is left for a term of a dividend.
    if other_bits > 63 { 0 } else { (126 - other_bits - count.significant_bits()).min(63) }
}

/// About the nanoseconds for adding one product of coefficients of these lengths to a cell.
pub(super) fn pair_cost([a_bits, b_bits]: [u64; 2], in_words: bool) -> f64 {
    if in_words { 1.0 } else { 25.0 + a_bits as f64 * b_bits as f64 / 4096.0 }
}

/// The split of the variables, for results whose exponents stay below `radices`.
pub(super) struct Layout {
    radices: Vec<u32>,
    /// The number of leading variables.
    pub split: usize,
}

impl Layout {
    /// The split for which `cost(split, leading box, cells)` is least.
    pub fn cheapest(degrees: &[u32], cost: impl Fn(usize, f64, f64) -> f64) -> Self {
        let radices: Vec<u32> = degrees.iter().map(|degree| degree + 1).collect();
        let splits = (0..=radices.len()).rev().take_while(|&s| volume(&radices[s..]) <= MAX_CELLS);
        let costs = splits.map(|s| (cost(s, volume(&radices[..s]), volume(&radices[s..])), s));
        let split = costs.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(radices.len(), |best| best.1);
        Self { radices, split }
    }

    /// Every variable indexes the array.
    pub fn dense(degrees: &[u32]) -> Self {
        Self { radices: degrees.iter().map(|degree| degree + 1).collect(), split: 0 }
    }

    pub fn keys_fit_word(&self) -> bool {
        volume(&self.radices[..self.split]) < 2f64.powi(63)
    }

    pub fn cells(&self) -> usize {
        volume(&self.radices[self.split..]) as usize
    }

    pub fn key<K: Key>(&self, exponents: &[u32]) -> K {
        let digits = exponents.iter().zip(&self.radices).take(self.split);
        digits.fold(K::from(0), |key, (&e, &radix)| key * K::from(radix) + K::from(e))
    }

    pub fn cell(&self, exponents: &[u32]) -> u32 {
        let digits = exponents.iter().zip(&self.radices).skip(self.split);
        digits.fold(0, |cell, (&e, &radix)| cell * radix + e)
    }

    /// Writes the trailing exponents that `cell` stands for.
    #[inline]
    pub fn decode_cell(&self, mut cell: u32, exponents: &mut [u32]) {
        for (e, &radix) in exponents.iter_mut().zip(&self.radices).skip(self.split).rev() {
            (*e, cell) = (cell % radix, cell / radix);
        }
    }

    /// Writes the leading exponents of the product of two terms.
    pub fn add_leading(&self, a: &[u32], b: &[u32], exponents: &mut [u32]) {
        (0..self.split).for_each(|var| exponents[var] = a[var] + b[var]);
    }
}

pub(super) fn volume(radices: &[u32]) -> f64 {
    radices.iter().map(|&radix| f64::from(radix)).product()
}

/// The number of groups of `p` for each split from 0 to `nvars`.
pub(super) fn group_counts(p: &Poly) -> Vec<f64> {
    let mut counts = vec![0.0; p.nvars + 1];
    counts[0] = 1.0;
    for i in 1..p.nterms() {
        let pairs = p.exponents_of(i - 1).iter().zip(p.exponents_of(i));
        counts[pairs.take_while(|(a, b)| a == b).count() + 1] += 1.0;
    }
    (1..counts.len()).for_each(|split| counts[split] += counts[split - 1]);
    counts
}

/// A polynomial's terms as cells and factors, in groups with equal leading exponents.
pub(super) struct Grouped<K, F> {
    pub terms: Vec<(u32, F)>,
    pub groups: Vec<(K, Range<usize>)>,
}

impl<K: Key, F> Grouped<K, F> {
    pub fn new(p: &Poly, layout: &Layout, convert: impl Fn(&Integer) -> F) -> Self {
        let mut grouped = Self { terms: Vec::with_capacity(p.nterms()), groups: Vec::new() };
        p.terms().for_each(|(exponents, c)| grouped.push(layout, exponents, convert(c)));
        grouped
    }

    /// Appends a term below all others.
    pub fn push(&mut self, layout: &Layout, exponents: &[u32], factor: F) {
        let (key, index) = (layout.key(exponents), self.terms.len());
        self.terms.push((layout.cell(exponents), factor));
        match self.groups.last_mut() {
            Some((last, range)) if *last == key => range.end += 1,
            _ => self.groups.push((key, index..index + 1)),
        }
    }

    pub fn group(&self, index: usize) -> &[(u32, F)] {
        &self.terms[self.groups[index].1.clone()]
    }

    pub fn each_group(&self) -> impl Iterator<Item = &[(u32, F)]> {
        (0..self.groups.len()).map(|index| self.group(index))
    }

    /// The index of a group's first term.
    pub fn first(&self, index: usize) -> usize {
        self.groups[index].1.start
    }

    /// The heap entry for group `i` of `self` times group `j` of `other`, if both exist.
    pub fn pair(&self, i: usize, other: &Self, j: usize) -> Option<(K, usize, usize)> {
        Some((self.groups.get(i)?.0.clone() + other.groups.get(j)?.0.clone(), i, j))
    }
}

/// The dense array, and the part of it that is in use.
pub(super) struct Table<C> {
    cells: Vec<C>,
    lowest: u32,
    /// One above the highest cell in use.
    end: u32,
}

impl<C: Cell> Table<C> {
    pub fn new(layout: &Layout) -> Self {
        // A band times a window may add zeros above the highest term.
        Self { cells: vec![C::default(); layout.cells() + WIDTH - 1], lowest: u32::MAX, end: 0 }
    }

    fn touch(&mut self, cells: RangeInclusive<u32>) {
        self.lowest = self.lowest.min(*cells.start());
        self.end = self.end.max(cells.end() + 1);
    }

    /// Fills an empty cell.
    pub fn put(&mut self, cell: u32, value: C) {
        self.touch(cell..=cell);
        self.cells[cell as usize] = value;
    }

    /// Adds the product of two nonempty descending lists of terms.
    #[inline]
    pub fn add_product(&mut self, a: &[(u32, C::Factor)], b: &[(u32, C::Factor)]) {
        self.add_pairs(a, b, C::add_product);
    }

    /// Calls `add` for each pair from two nonempty descending lists, at the sum of their cells.
    #[inline]
    pub fn add_pairs<F>(&mut self, a: &[(u32, F)], b: &[(u32, F)], add: impl Fn(&mut C, &F, &F)) {
        self.touch(a[a.len() - 1].0 + b[b.len() - 1].0..=a[0].0 + b[0].0);
        for rows in a.chunks(ROWS_PER_CHECK) {
            for (offset, x) in rows {
                let cells = &mut self.cells[*offset as usize..];
                b.iter().for_each(|(cell, y)| add(&mut cells[*cell as usize], x, y));
            }
            if b.len() > LONG_GROUP {
                equidist_arith::budget::checkpoint();
            }
        }
    }

    /// Removes the highest nonzero cell.
    #[inline]
    pub fn pop(&mut self) -> Option<(u32, Integer)> {
        while self.end > self.lowest {
            self.end -= 1;
            if let Some(value) = self.cells[self.end as usize].take() {
                return Some((self.end, value));
            }
        }
        (self.lowest, self.end) = (u32::MAX, 0);
        None
    }
}
