//! The product of two polynomials.

use super::bands::Bands;
use super::layout::{Cell, Grouped, Key, Layout, Table, group_counts, pair_cost, word_factor_bits};
use super::queue::Queue;
use super::{interpolated, kronecker};
use crate::Poly;
use crate::polynomial::checked_exponent;
use equidist_arith::{Integer, Natural, budget};
use std::sync::{Mutex, PoisonError};

/// The cost of one pair of groups on the heap, in scans of a cell.
const HEAP_COST: f64 = 60.0;
/// The size limit and the clock are consulted once in this many pairs of groups.
const PAIRS_PER_CHECK: usize = 256;
/// Threads share a product in slices of about so many nanoseconds.
const SLICE_COST: f64 = 1e5;
const MAX_SLICES: usize = 256;
/// A slice starts by searching each row, so it should hold this many pairs of groups for each.
const MIN_PAIRS_PER_ROW: usize = 8;
/// So many rows and columns are sampled to find slices of equal work.
const SAMPLES: usize = 64;

pub(crate) fn multiply(a: &Poly, b: &Poly) -> Poly {
    assert_eq!(a.nvars, b.nvars, "operands have the same variables");
    let (a, b) = if a.nterms() <= b.nterms() { (a, b) } else { (b, a) };
    if a.is_zero() {
        return a.clone();
    }
    budget::checkpoint();
    let (a_bits, b_bits) = (a.height_bits(), b.height_bits());
    let bits = (a_bits + b_bits) as f64;
    if a.nterms() == 1 {
        Poly::reserve(b.nvars, 1.0, bits);
        let mut product = b.scale(a.leading_coefficient());
        for (e, &added) in product.exponents.iter_mut().zip(a.exponents.iter().cycle()) {
            *e = checked_exponent(u64::from(*e) + u64::from(added));
        }
        return product;
    }
    let sum = |(x, y): (u32, u32)| checked_exponent(u64::from(x) + u64::from(y));
    let degrees: Vec<u32> = a.degrees().into_iter().zip(b.degrees()).map(sum).collect();
    let in_words = a_bits <= word_factor_bits(b_bits, a.nterms());
    let pairs = a.nterms() as f64 * b.nterms() as f64;
    let cost = pairs * pair_cost([a_bits, b_bits], in_words);
    let packed_cost = kronecker::product_cost([a_bits, b_bits], &degrees);
    if let Some(product) = interpolated::multiply(a, b, &degrees, cost.min(packed_cost)) {
        return product;
    }
    if packed_cost < cost {
        return kronecker::multiply(a, b, &degrees);
    }
    let (a_groups, b_groups) = (group_counts(a), group_counts(b));
    let layout = Layout::cheapest(&degrees, |split, leading_box, cells| {
        let pairs = a_groups[split] * b_groups[split];
        HEAP_COST * pairs + cells * pairs.min(leading_box)
    });
    let cost = cost + HEAP_COST * a_groups[layout.split] * b_groups[layout.split] / 2.0;
    match (layout.keys_fit_word(), in_words) {
        (true, true) => ByGroups::<u64, i128>::new([a, b], &layout, bits).product(cost),
        (true, false) => ByGroups::<u64, Integer>::new([a, b], &layout, bits).product(cost),
        (false, true) => ByGroups::<Natural, i128>::new([a, b], &layout, bits).product(cost),
        (false, false) => ByGroups::<Natural, Integer>::new([a, b], &layout, bits).product(cost),
    }
}

/// The heap method on groups. A *row* is one group of the left factor times all of the right one.
struct ByGroups<'a, K, C: Cell> {
    factors: [&'a Poly; 2],
    layout: &'a Layout,
    /// About the length of the product's coefficients.
    bits: f64,
    left: Grouped<K, C::Factor>,
    right: Grouped<K, C::Factor>,
    bands: Option<Bands<C::Factor>>,
}

impl<'a, K: Key, C: Cell> ByGroups<'a, K, C> {
    fn new(factors: [&'a Poly; 2], layout: &'a Layout, bits: f64) -> Self {
        let [left, right] = factors.map(|p| Grouped::new(p, layout, C::factor));
        let bands = C::HAS_CHEAP_PRODUCTS.then(|| Bands::new(&left, &right)).flatten();
        Self { factors, layout, bits, left, right, bands }
    }

    /// The product, which takes about `cost` nanoseconds. Threads take slices of its keys.
    fn product(&self, cost: f64) -> Poly {
        let slices =
            ((cost / SLICE_COST) as usize).min(self.right.groups.len() / MIN_PAIRS_PER_ROW);
        if slices < 4 || budget::threads() == 1 {
            let [a, b] = self.factors;
            return self.slice(None, None, Poly::with_capacity(a.nvars, a.nterms() + b.nterms()));
        }
        let cuts = self.cuts(slices.min(MAX_SLICES));
        let empty = Poly::zero(self.factors[0].nvars);
        // Emptied slices are used again, since fresh memory costs more than filling it.
        let (mut product, spare) = (empty.clone(), Mutex::new(Vec::new()));
        let spare = || spare.lock().unwrap_or_else(PoisonError::into_inner);
        let make = |index: usize| {
            let room = spare().pop().unwrap_or_else(|| empty.clone());
            self.slice(cuts.get(index), cuts[..index].last(), room)
        };
        budget::par_stream(cuts.len() + 1, make, |mut slice| {
            Poly::reserve(slice.nvars, (product.nterms() + slice.nterms()) as f64, self.bits);
            product.append(&mut slice);
            spare().push(slice);
        });
        product
    }

    /// Descending keys that part the pairs of groups into about so many equal slices.
    fn cuts(&self, slices: usize) -> Vec<K> {
        let [rows, columns] = [&self.left, &self.right].map(|factor| {
            let sampled = factor.groups.iter().step_by(factor.groups.len().div_ceil(SAMPLES));
            sampled.map(|group| &group.0)
        });
        let mut keys: Vec<K> =
            rows.flat_map(|x| columns.clone().map(|y| x.clone() + y.clone())).collect();
        keys.sort_unstable_by(|a, b| b.cmp(a));
        let mut cuts: Vec<K> = keys.iter().step_by(keys.len().div_ceil(slices)).cloned().collect();
        cuts.dedup();
        cuts
    }

    /// The terms whose keys are at least `least` and below `end`, in the room of an empty `product`.
    fn slice(&self, least: Option<&K>, end: Option<&K>, mut product: Poly) -> Poly {
        let (Self { left, right, layout, .. }, [a, b]) = (self, self.factors);
        let first_column = |key: &K| {
            let is_above = |group: &(K, _)| Some(&(key.clone() + group.0.clone())) >= end;
            end.map_or(0, |_| right.groups.partition_point(is_above))
        };
        // The queue counts rows from the first one that reaches the slice. A row that starts at its
        // first column enters only when the row before it has moved on.
        let first_row = left.groups.partition_point(|g| first_column(&g.0) == right.groups.len());
        let pair = |row: usize, j: usize| Some((left.pair(first_row + row, right, j)?.0, row, j));
        let mut queue = Queue::new();
        for (row, group) in left.groups[first_row..].iter().enumerate() {
            let column = first_column(&group.0);
            queue.push(pair(row, column));
            if column == 0 {
                break;
            }
        }
        let mut table = Table::<C>::new(layout);
        let mut exponents = vec![0; a.nvars];
        let mut visited = 0;
        while let Some(key) = queue.peek().filter(|&key| Some(key) >= least).cloned() {
            let mut last = (0, 0);
            while let Some((row, j)) = queue.pop(&key) {
                let i = first_row + row;
                match &self.bands {
                    Some(bands) => bands.add_product(&mut table, i, j),
                    None => table.add_product(left.group(i), right.group(j)),
                }
                queue.push(pair(row, j + 1));
                if j == 0 {
                    queue.push(pair(row + 1, 0));
                }
                (last, visited) = ((i, j), visited + 1);
                if visited % PAIRS_PER_CHECK == 0 {
                    budget::checkpoint();
                    Poly::reserve(a.nvars, product.nterms() as f64, self.bits);
                }
            }
            let (x, y) = (a.exponents_of(left.first(last.0)), b.exponents_of(right.first(last.1)));
            layout.add_leading(x, y, &mut exponents);
            while let Some((cell, coefficient)) = table.pop() {
                layout.decode_cell(cell, &mut exponents);
                product.push(exponents.iter().copied(), coefficient);
            }
        }
        product
    }
}
