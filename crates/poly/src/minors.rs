//! Determinants without division.

use std::collections::BTreeMap;
use std::ops::{Mul, Neg};

/// The determinant of up to 32 rows, by way of the minors of the first rows for each set of
/// columns.
///
/// It takes `2^n` sums, but each product has a single entry for one factor. With many variables
/// that beats elimination, whose products are far longer than its result.
pub fn determinant<T>(
    rows: &[Vec<T>],
    one: T,
    is_zero: impl Fn(&T) -> bool,
    sum: impl Fn(Vec<T>) -> T,
) -> T
where
    for<'a> &'a T: Mul<Output = T> + Neg<Output = T>,
{
    let mut minors = BTreeMap::from([(0u32, one)]);
    for row in rows {
        let entries = || row.iter().enumerate().filter(|(_, entry)| !is_zero(entry));
        let widened = |&used: &u32| entries().map(move |(column, _)| used | 1 << column);
        let mut sets: Vec<u32> = minors.keys().flat_map(widened).collect();
        sets.retain(|set| !minors.contains_key(set));
        sets.sort_unstable();
        sets.dedup();
        let minor = |set: u32| {
            let term = |(column, entry): (usize, &T)| {
                let minor = minors.get(&(set ^ 1 << column))?;
                let is_odd = (set >> column).count_ones().is_multiple_of(2);
                Some(if is_odd { &-entry * minor } else { entry * minor })
            };
            (set, sum(entries().filter_map(term).collect()))
        };
        minors = sets.into_iter().map(minor).collect();
    }
    sum(minors.into_values().collect())
}
