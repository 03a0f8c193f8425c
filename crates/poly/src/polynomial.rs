//! The polynomial type: storage, construction and plain queries.

use equidist_arith::traits::*;
use equidist_arith::{Integer, budget, integer};

/// The greatest exponent. The sum of two still fits a `u32`.
pub(crate) const MAX_EXPONENT: u64 = i32::MAX as u64;

/// Narrows an exponent, and refuses one that is too great.
pub(crate) fn checked_exponent(exponent: u64) -> u32 {
    if exponent > MAX_EXPONENT {
        budget::too_large("an exponent");
    }
    exponent as u32
}

/// A polynomial with integer coefficients in the variables `0..nvars`.
///
/// Terms are in descending lexicographic order, variable 0 first, and none is zero. Coefficients
/// of up to 64 bits are stored inline. The operands of an operation have the same `nvars`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Poly {
    pub(crate) nvars: usize,
    /// `nvars` exponents for each term.
    pub(crate) exponents: Vec<u32>,
    pub(crate) coefficients: Vec<Integer>,
}

impl Poly {
    /// The polynomial 0.
    pub fn zero(nvars: usize) -> Self {
        Self { nvars, exponents: Vec::new(), coefficients: Vec::new() }
    }

    /// The polynomial 0, with room for so many terms.
    pub(crate) fn with_capacity(nvars: usize, terms: usize) -> Self {
        let exponents = Vec::with_capacity(nvars * terms);
        Self { nvars, exponents, coefficients: Vec::with_capacity(terms) }
    }

    /// The polynomial 1.
    pub fn one(nvars: usize) -> Self {
        Self::constant(nvars, Integer::ONE)
    }

    /// A constant.
    pub fn constant(nvars: usize, value: Integer) -> Self {
        Self::monomial(vec![0; nvars], value)
    }

    /// The variable number `var`.
    pub fn variable(nvars: usize, var: usize) -> Self {
        Self::monomial((0..nvars).map(|i| u32::from(i == var)).collect(), Integer::ONE)
    }

    /// One term.
    pub fn monomial(exponents: Vec<u32>, coefficient: Integer) -> Self {
        if coefficient == 0 {
            return Self::zero(exponents.len());
        }
        Self { nvars: exponents.len(), exponents, coefficients: vec![coefficient] }
    }

    /// The number of variables, used or not.
    pub fn nvars(&self) -> usize {
        self.nvars
    }

    /// The number of terms.
    pub fn nterms(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.as_constant().is_some_and(|value| *value == 1)
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.as_constant().is_some()
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<&Integer> {
        let constant = self.is_zero() || self.exponents_of(0).iter().all(|&e| e == 0);
        constant.then(|| self.leading_coefficient())
    }

    /// The exponents of the term at `index`.
    #[inline]
    pub fn exponents_of(&self, index: usize) -> &[u32] {
        &self.exponents[index * self.nvars..][..self.nvars]
    }

    /// The coefficients of all terms, in order.
    pub fn coefficients(&self) -> &[Integer] {
        &self.coefficients
    }

    /// The exponents and coefficient of each term, the greatest first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u32], &Integer)> + ExactSizeIterator {
        self.coefficients.iter().enumerate().map(|(index, c)| (self.exponents_of(index), c))
    }

    /// The coefficient of the greatest term; 0 for the polynomial 0.
    pub fn leading_coefficient(&self) -> &Integer {
        const ZERO: &Integer = &Integer::ZERO;
        self.coefficients.first().unwrap_or(ZERO)
    }

    /// The degree in `var`; 0 for the polynomial 0.
    pub fn degree(&self, var: usize) -> u32 {
        if var == 0 {
            return self.exponents.first().copied().unwrap_or(0);
        }
        self.terms().map(|(exponents, _)| exponents[var]).max().unwrap_or(0)
    }

    /// The degree in each variable.
    pub fn degrees(&self) -> Vec<u32> {
        self.fold_exponents(vec![0; self.nvars], u32::max)
    }

    /// The exponents of the greatest monomial that divides every term.
    pub fn lowest_exponents(&self) -> Vec<u32> {
        let first = self.terms().next().map_or(vec![0; self.nvars], |term| term.0.to_vec());
        self.fold_exponents(first, u32::min)
    }

    pub(crate) fn fold_exponents(
        &self,
        mut folded: Vec<u32>,
        combine: impl Fn(u32, u32) -> u32,
    ) -> Vec<u32> {
        for exponents in self.exponents.chunks_exact(self.nvars.max(1)) {
            for (value, &exponent) in folded.iter_mut().zip(exponents) {
                *value = combine(*value, exponent);
            }
        }
        folded
    }

    /// The total degree; 0 for the polynomial 0.
    pub fn total_degree(&self) -> u64 {
        let degree = |exponents: &[u32]| exponents.iter().map(|&e| u64::from(e)).sum();
        self.terms().map(|(exponents, _)| degree(exponents)).max().unwrap_or(0)
    }

    /// The length in bits of the longest coefficient.
    pub fn height_bits(&self) -> u64 {
        self.coefficients.iter().map(integer::bits).max().unwrap_or(0)
    }

    /// Appends a term below all others, unless it is zero.
    #[inline]
    pub(crate) fn push(&mut self, exponents: impl IntoIterator<Item = u32>, coefficient: Integer) {
        if coefficient != 0 {
            self.exponents.extend(exponents);
            self.coefficients.push(coefficient);
        }
    }

    /// Moves over the terms of `lower`, which are below all others.
    pub(crate) fn append(&mut self, lower: &mut Self) {
        self.exponents.append(&mut lower.exponents);
        self.coefficients.append(&mut lower.coefficients);
    }

    /// Refuses a polynomial of this many terms and coefficient bits if it is over the size limit.
    pub(crate) fn reserve(nvars: usize, terms: f64, bits: f64) {
        integer::limit_product_bits(bits);
        budget::reserve(terms * term_bytes(nvars, bits), "a polynomial");
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> f64 {
        self.coefficients.iter().map(|c| term_bytes(self.nvars, integer::bits(c) as f64)).sum()
    }
}

fn term_bytes(nvars: usize, bits: f64) -> f64 {
    let on_heap = if bits > 64.0 { 16.0 + bits / 8.0 } else { 0.0 };
    (size_of::<Integer>() + 4 * nvars) as f64 + on_heap
}

/// Collects terms in any order, with repeats, into a [`Poly`].
pub struct Builder(pub(crate) Poly);

impl Builder {
    /// No terms yet.
    pub fn new(nvars: usize) -> Self {
        Self(Poly::zero(nvars))
    }

    /// Adds a term, with one exponent for each variable.
    pub fn push(&mut self, exponents: impl IntoIterator<Item = u32>, coefficient: Integer) {
        self.0.push(exponents, coefficient);
    }

    /// The sum of the terms.
    pub fn finish(self) -> Poly {
        let mut loose = self.0;
        assert_eq!(loose.exponents.len(), loose.nvars * loose.nterms(), "one exponent a variable");
        if (1..loose.nterms()).all(|i| loose.exponents_of(i - 1) > loose.exponents_of(i)) {
            return loose;
        }
        budget::checkpoint();
        let order = descending_order(&loose);
        let mut coefficients = std::mem::take(&mut loose.coefficients);
        let mut sum = Poly::with_capacity(loose.nvars, coefficients.len());
        for alike in order.chunk_by(|&i, &j| loose.exponents_of(i) == loose.exponents_of(j)) {
            let mut total = std::mem::take(&mut coefficients[alike[0]]);
            for &index in &alike[1..] {
                total += &coefficients[index];
            }
            sum.push(loose.exponents_of(alike[0]).iter().copied(), total);
        }
        sum
    }
}

/// The indices of unordered terms, the greatest first. Where a term's exponents and its index fit
/// in one word, the words are sorted.
fn descending_order(loose: &Poly) -> Vec<usize> {
    let length = |n: u64| u64::BITS - n.leading_zeros();
    let widths: Vec<u32> =
        loose.degrees().into_iter().map(|degree| length(degree.into())).collect();
    let index_bits = length(loose.nterms() as u64);
    if widths.iter().sum::<u32>() + index_bits > u64::BITS {
        let mut order: Vec<usize> = (0..loose.nterms()).collect();
        order.sort_by(|&i, &j| loose.exponents_of(j).cmp(loose.exponents_of(i)));
        return order;
    }
    let pack = |((exponents, _), index): ((&[u32], _), u64)| {
        let key =
            exponents.iter().zip(&widths).fold(0, |key, (&e, width)| key << width | u64::from(e));
        key << index_bits | index
    };
    let mut words: Vec<u64> = loose.terms().zip(0..).map(pack).collect();
    words.sort_unstable();
    words.into_iter().rev().map(|word| (word & ((1 << index_bits) - 1)) as usize).collect()
}
