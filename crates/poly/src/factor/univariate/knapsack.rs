//! Recombination by lattice reduction (van Hoeij), on logarithmic derivatives.
//!
//! For a true factor `g` of `f`, the polynomial `f g' / g` has short coefficients and is the sum
//! of the same expression over the modular factors of `g`. Each coefficient thus gives fractions
//! of the modulus that add up to nearly an integer. Their digits go into a lattice a few at a
//! time. The lattice always holds the 0-1 vector of each true factor, and shrinks to their span.

use super::lattice::Lattice;
use super::modulus::{Dense, Modulus};
use super::subsets::{self, Recombination};
use crate::Poly;
use equidist_arith::traits::*;
use equidist_arith::{Integer, budget, integer};
use std::collections::BTreeMap;

/// The digits fed in between two reductions: few enough for doubles to steer these.
const STEP_BITS: u64 = 12;
/// So many of the highest coefficients are tried before the others are computed.
const EARLY_COLUMNS: usize = 32;

/// The irreducible factors of `f`, given its lifted factors; `None` if the modulus is too small.
pub(super) fn split(f: &Poly, parts: &[Dense], modulus: &Modulus) -> Option<Vec<Poly>> {
    let coefficients = f.to_dense(0);
    let count = parts.len();
    let modulus_bits = integer::bits(modulus.value());
    let table_bytes = (count * coefficients.len()) as f64 * modulus_bits as f64 / 8.0;
    budget::reserve(table_bytes, "the lattice for factoring");
    let mut columns: Vec<(u64, usize)> = bound_bits(&coefficients).into_iter().zip(0..).collect();
    columns.sort_unstable();
    let digits_below = |bound: u64| (modulus_bits - 1).saturating_sub(bound) / STEP_BITS;
    columns.retain(|column| digits_below(column.0) > 0);
    // The highest coefficients are far cheaper than all, and mostly enough.
    let (degree, most) = (coefficients.len() - 1, digits_below(columns.first()?.0));
    let is_early = |&(bound, power): &(u64, usize)| {
        degree - power <= EARLY_COLUMNS && 2 * digits_below(bound) > most
    };
    columns.sort_by_key(|column| !is_early(column));
    let mut derivatives = vec![Vec::new()];

    // A true factor's entry in a column is at most 1, plus a rounding of 1/2 for each part.
    let weight = count as i64 / 2 + 2;
    let mut lattice = Lattice::diagonal(count, weight);
    let mut classes_tried = count;
    for (bound, power) in columns {
        if degree - power > derivatives[0].len() {
            let length = if is_early(&(bound, power)) { EARLY_COLUMNS.min(degree) } else { degree };
            derivatives = budget::par_map(parts, |g| {
                logarithmic_derivative(&coefficients, g, length, modulus)
            });
        }
        let mut remainders: Dense =
            derivatives.iter().map(|d| d[d.len() - (degree - power)].clone()).collect();
        lattice.add_unit_column();
        let radius = weight as f64 * (lattice.width() as f64).sqrt();
        for _ in 0..digits_below(bound) {
            budget::report("factor: lattice", count.saturating_sub(lattice.rank()), Some(count));
            let digits: Vec<i64> = remainders.iter_mut().map(|r| next_digit(r, modulus)).collect();
            let longest = lattice.replace_last_column(|row| {
                let choices = row.iter().map(|&entry| i128::from(entry as i64 / weight));
                let sum: i128 = choices.zip(&digits).map(|(c, &d)| c * i128::from(d)).sum();
                ((row[row.len() - 1] as i128) << STEP_BITS) + sum
            })?;
            if longest <= radius {
                continue;
            }
            lattice.reduce()?;
            lattice.keep_span_within(radius);
            let classes = classes(&lattice, count);
            let promising = classes.len() <= lattice.rank().max(subsets::MAX_PARTS);
            if promising && classes.len() < classes_tried {
                classes_tried = classes.len();
                let merge = |class: &Vec<usize>| {
                    class.iter().fold(vec![Integer::ONE], |g, &i| modulus.mul(&g, &parts[i]))
                };
                let merged = classes.iter().map(merge).collect();
                let mut search = Recombination::new(f.clone(), merged, modulus);
                if search.try_subsets() {
                    return Some(search.found);
                }
            }
        }
    }
    None
}

/// The highest `length` coefficients of `f g' / g`. They depend on no lower ones of `f` and `g`.
fn logarithmic_derivative(f: &[Integer], g: &[Integer], length: usize, modulus: &Modulus) -> Dense {
    let derivative: Dense = (1..g.len()).map(|i| &g[i] * Integer::from(i)).collect();
    let top = |p: &[Integer], count: usize| p[p.len().saturating_sub(count)..].to_vec();
    let (quotient_length, g) = (length.min(f.len() - derivative.len()), top(g, length));
    let quotient = modulus.div_rem(top(f, quotient_length + g.len() - 1), &g).0;
    top(&modulus.mul(&quotient, &top(&derivative, length)), length)
}

/// For each coefficient of `f g' / g`, a bound on its length for every true factor `g`.
///
/// For a root `α`, coefficient `j` of `f / (x - α)` is the sum of `f[i] α^(i - j - 1)` over
/// `i > j`, and also minus the sum over `i <= j`. In one of the two, every term is at most the
/// height of the Newton polygon of `f` at `j + 1`. There are at most `n` terms and `n` roots.
fn bound_bits(f: &[Integer]) -> Vec<u64> {
    let mut polygon: Vec<(i64, i64)> = Vec::new();
    for (power, c) in f.iter().enumerate().filter(|term| *term.1 != 0) {
        let (x, y) = (power as i64, integer::bits(c) as i64);
        while let [.., (x0, y0), (x1, y1)] = polygon[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
        {
            polygon.pop();
        }
        polygon.push((x, y));
    }
    let slack = 2 * u64::from(f.len().ilog2() + 1) + 1;
    let heights = polygon.windows(2).flat_map(|edge| {
        let ((x0, y0), (x1, y1)) = (edge[0], edge[1]);
        (x0 + 1..=x1).map(move |x| (y0 * (x1 - x) + y1 * (x - x0)) / (x1 - x0))
    });
    heights.map(|height| height as u64 + slack).collect()
}

/// The next digit of `remainder / modulus`, rounded so that at most half a unit remains.
fn next_digit(remainder: &mut Integer, modulus: &Modulus) -> i64 {
    let shifted = &*remainder << STEP_BITS;
    *remainder = modulus.reduce(&shifted);
    let digit = (shifted - &*remainder).div_exact(modulus.value());
    i64::try_from(&digit).expect("a digit is short")
}

/// Groups the parts that no vector of the lattice tells apart, and so no true factor.
fn classes(lattice: &Lattice, count: usize) -> Vec<Vec<usize>> {
    let mut classes: BTreeMap<Vec<i64>, Vec<usize>> = BTreeMap::new();
    for part in 0..count {
        classes.entry(lattice.column(part)).or_default().push(part);
    }
    classes.into_values().collect()
}
