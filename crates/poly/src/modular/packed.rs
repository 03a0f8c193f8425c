//! Scalar products of long vectors of residues, on which products and matrices spend their time.
//!
//! Residues are packed into the shortest words that their prime allows, and many products share
//! one reduction. The loops are plain; as kernels they are compiled for the widest instructions at
//! hand, which take 16 products at once for a prime below 2^12, and 4 for one below 2^29.

use equidist_arith::vector::{self, Kernel, Simd};
use equidist_arith::{PrimeField, budget};

const TINY_LIMIT: u64 = 1 << 12;
/// Modulo a prime below this, a word holds the sum of at least 64 products.
pub(super) const SHORT_LIMIT: u64 = 1 << 29;
/// Lengths are rounded up to a multiple of this, so that no product is left to a scalar loop.
const BLOCK: usize = 32;
/// A row is kept as a list if at most one in so many of its entries is not zero.
const SPARSITY: usize = 16;

/// Residues, followed by a block of zeros.
pub(super) enum Packed {
    Tiny(Vec<i16>),
    Short(Vec<u32>),
    Long(Vec<u64>),
}

trait Word: Copy {
    /// The greatest sum of products.
    const MAX_SUM: u64;

    fn dot(a: &[Self], b: &[Self]) -> u64;
}

impl Word for i16 {
    const MAX_SUM: u64 = i32::MAX as u64;

    #[inline(always)]
    fn dot(a: &[Self], b: &[Self]) -> u64 {
        a.iter().zip(b).map(|(&x, &y)| i32::from(x) * i32::from(y)).sum::<i32>() as u64
    }
}

impl Word for u32 {
    const MAX_SUM: u64 = u64::MAX;

    #[inline(always)]
    fn dot(a: &[Self], b: &[Self]) -> u64 {
        a.iter().zip(b).map(|(&x, &y)| u64::from(x) * u64::from(y)).sum()
    }
}

impl Packed {
    pub fn new(field: PrimeField, residues: impl Iterator<Item = u64>) -> Self {
        let padded = residues.chain([0; BLOCK]);
        match field.modulus() {
            ..TINY_LIMIT => Self::Tiny(padded.map(|c| c as i16).collect()),
            TINY_LIMIT..SHORT_LIMIT => Self::Short(padded.map(|c| c as u32).collect()),
            _ => Self::Long(padded.collect()),
        }
    }

    fn set(&mut self, index: usize, residue: u64) {
        match self {
            Self::Tiny(words) => words[index] = residue as i16,
            Self::Short(words) => words[index] = residue as u32,
            Self::Long(words) => words[index] = residue,
        }
    }

    /// For each pair of places, the scalar product of the two lists from there to the first end.
    pub fn dots(
        &self,
        field: PrimeField,
        other: &Self,
        starts: impl Iterator<Item = [usize; 2]>,
    ) -> Vec<u64> {
        budget::checkpoint();
        match (self, other) {
            (Self::Tiny(a), Self::Tiny(b)) => vector::run(field, Dots { a, b, starts }),
            (Self::Short(a), Self::Short(b)) => vector::run(field, Dots { a, b, starts }),
            (Self::Long(a), Self::Long(b)) => {
                let [a, b] = [a, b].map(|words| &words[..words.len() - BLOCK]);
                starts.map(|[i, j]| field.dot(&a[i..], &b[j..])).collect()
            }
            _ => unreachable!("both are packed for one prime"),
        }
    }
}

/// How many products of residues add up to at most `max_sum`.
fn products_within(field: PrimeField, max_sum: u64) -> usize {
    usize::try_from(max_sum / field.modulus().pow(2)).unwrap_or(usize::MAX)
}

struct Dots<'a, W, I> {
    a: &'a [W],
    b: &'a [W],
    starts: I,
}

impl<W: Word, I: Iterator<Item = [usize; 2]>> Kernel for Dots<'_, W, I> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Vec<u64> {
        let field = simd.montgomery().field();
        let (run, companion) =
            (products_within(field, W::MAX_SUM) / BLOCK * BLOCK, field.companion(1));
        let mut dots = Vec::with_capacity(self.starts.size_hint().0);
        for [i, j] in self.starts {
            let length = ((self.a.len() - i).min(self.b.len() - j) - BLOCK).next_multiple_of(BLOCK);
            let (mut a, mut b, mut dot) = (&self.a[i..][..length], &self.b[j..][..length], 0);
            while !a.is_empty() {
                let taken = run.min(a.len());
                let sum = W::dot(&a[..taken], &b[..taken]);
                dot = field.add(dot, field.mul_fixed(sum, 1, companion));
                (a, b) = (&a[taken..], &b[taken..]);
            }
            dots.push(dot);
        }
        dots
    }
}

/// A dense matrix of residues.
pub(crate) struct Matrix {
    field: PrimeField,
    height: usize,
    width: usize,
    /// Row by row.
    entries: Packed,
}

impl Matrix {
    /// The rows have `width` entries each.
    pub fn from_rows(field: PrimeField, width: usize, rows: &[Vec<u64>]) -> Self {
        let entries = Packed::new(field, rows.iter().flatten().copied());
        Self { field, height: rows.len(), width, entries }
    }

    /// A square matrix. Zeros at the end of a column may be left out.
    pub fn from_columns(
        field: PrimeField,
        size: usize,
        columns: impl Iterator<Item = Vec<u64>>,
    ) -> Self {
        let mut entries = Packed::new(field, std::iter::repeat_n(0, size * size));
        for (j, column) in columns.enumerate() {
            column.into_iter().enumerate().for_each(|(i, c)| entries.set(i * size + j, c));
        }
        Self { field, height: size, width: size, entries }
    }

    /// The product with a column. Zeros at the end of that may be left out.
    pub fn times(&self, column: &[u64]) -> Vec<u64> {
        assert!(column.len() <= self.width, "the column fits the rows");
        let column = Packed::new(self.field, column.iter().copied());
        self.entries.dots(self.field, &column, (0..self.height).map(|i| [i * self.width, 0]))
    }
}

/// A matrix of which some rows are dense, and some have few entries.
pub(crate) struct Rows {
    dense: Matrix,
    /// For each row that is not the next of `dense`, its nonzero entries with their columns.
    sparse: Vec<Option<Vec<(usize, u64)>>>,
}

impl Rows {
    pub fn new(field: PrimeField, width: usize, rows: impl Iterator<Item = Vec<u64>>) -> Self {
        let (mut dense, mut sparse) = (Vec::new(), Vec::new());
        for row in rows {
            let entries = row.iter().copied().enumerate().filter(|entry| entry.1 != 0);
            let is_sparse = entries.clone().count() * SPARSITY <= width;
            sparse.push(is_sparse.then(|| entries.collect()));
            dense.extend((!is_sparse).then_some(row));
        }
        Self { dense: Matrix::from_rows(field, width, &dense), sparse }
    }

    /// The product with a column.
    pub fn times(&self, column: &[u64]) -> Vec<u64> {
        let (field, mut dense) = (self.dense.field, self.dense.times(column).into_iter());
        let entry = |row: &Option<Vec<(usize, u64)>>| match row.as_deref() {
            None => dense.next().expect("there is one product for each dense row"),
            Some(&[(j, 1)]) => column[j],
            Some(entries) if field.modulus() < SHORT_LIMIT => {
                field.reduce_wide(entries.iter().map(|&(j, c)| u128::from(c * column[j])).sum())
            }
            Some(entries) => {
                entries.iter().fold(0, |sum, &(j, c)| field.mul_add(c, column[j], sum))
            }
        };
        self.sparse.iter().map(entry).collect()
    }
}

/// The sum of some vectors of this length, each times a weight.
pub(crate) fn combination(field: PrimeField, length: usize, terms: &[(u64, &[u64])]) -> Vec<u64> {
    budget::checkpoint();
    if field.modulus() < SHORT_LIMIT {
        return vector::run(field, Combination { length, terms });
    }
    let mut sum = vec![0; length];
    terms.iter().for_each(|&(weight, vector)| super::add_multiple(field, &mut sum, vector, weight));
    sum
}

struct Combination<'a> {
    length: usize,
    terms: &'a [(u64, &'a [u64])],
}

impl Kernel for Combination<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Vec<u64> {
        let field = simd.montgomery().field();
        let (mut sums, companion) = (vec![0; self.length], field.companion(1));
        // The sum so far takes the room of one product.
        for run in self.terms.chunks(products_within(field, u64::MAX) - 1) {
            for &(weight, vector) in run {
                for (sum, &c) in sums.iter_mut().zip(vector) {
                    *sum += u64::from(c as u32) * u64::from(weight as u32);
                }
            }
            sums.iter_mut().for_each(|sum| *sum = field.mul_fixed(*sum, 1, companion));
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_greatest_residues_overflow_no_sum() {
        for p in [3, 4093, 4099, (1 << 29) - 3, (1 << 30) - 35, (1 << 62) - 57] {
            let field = PrimeField::new(p);
            for length in [1, 31, 32, 129, 700] {
                // Each product is (-1)^2.
                let (row, expected) = (vec![p - 1; length], length as u64 % p);
                let matrix = Matrix::from_rows(field, length, &vec![row.clone(); 3]);
                assert_eq!(matrix.times(&row), [expected; 3]);
                assert_eq!(matrix.times(&row[..1]), [1; 3]);
                assert_eq!(combination(field, 1, &vec![(p - 1, &row[..1]); length]), [expected]);
            }
        }
    }
}
