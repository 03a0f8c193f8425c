//! Pairs of groups, the greatest key first.

use super::layout::Key;
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// The end of a chain of rows, and an empty slot.
const NONE: u32 = u32::MAX;
/// With more rows, the pairs of one key can be work enough to need a checkpoint.
const LONG_QUEUE: usize = 64;
/// 2^64 over the golden ratio, which spreads keys in Knuth's multiplicative hashing.
const HASH_FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;

/// A heap with at most one pair `(i, j)` for each `i`. No key is pushed once it has been popped.
///
/// Pairs with one key mostly form a chain that is a single entry, so dense input needs little
/// sorting.
pub(super) struct Queue<K> {
    heap: BinaryHeap<Chain<K>>,
    rows: Vec<Row<K>>,
    /// By the hash of a key, the row that last had it.
    recent: Vec<u32>,
}

/// A key, and the first row that has it. Only keys are compared, which needs no branch.
struct Chain<K>(K, u32);

impl<K: Ord> Ord for Chain<K> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl<K: Ord> PartialOrd for Chain<K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Ord> PartialEq for Chain<K> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<K: Ord> Eq for Chain<K> {}

#[derive(Clone)]
struct Row<K> {
    key: K,
    column: u32,
    /// The next row of the chain.
    next: u32,
}

impl<K: Key> Queue<K> {
    pub fn new() -> Self {
        Self { heap: BinaryHeap::new(), rows: Vec::new(), recent: Vec::new() }
    }

    pub fn is_long(&self) -> bool {
        self.rows.len() > LONG_QUEUE
    }

    /// The greatest key.
    pub fn peek(&self) -> Option<&K> {
        self.heap.peek().map(|entry| &entry.0)
    }

    /// Adds the pair, if there is one. Its `i` is at most one above those so far.
    #[inline]
    pub fn push(&mut self, pair: Option<(K, usize, usize)>) {
        let Some((key, i, j)) = pair else { return };
        if self.recent.len() <= 2 * self.rows.len() {
            self.recent = vec![NONE; (4 * self.recent.len()).max(4)];
        }
        let slot = (key.low_word().wrapping_mul(HASH_FACTOR) >> 32) as usize;
        let slot = slot & (self.recent.len() - 1);
        let recent = std::mem::replace(&mut self.recent[slot], i as u32);
        let next = match self.rows.get_mut(recent as usize) {
            Some(other) if other.key == key => std::mem::replace(&mut other.next, i as u32),
            _ => {
                self.heap.push(Chain(key.clone(), i as u32));
                NONE
            }
        };
        let row = Row { key, column: j as u32, next };
        match self.rows.get_mut(i) {
            Some(old) => *old = row,
            None => self.rows.push(row),
        }
    }

    /// Removes a pair whose key is `key`, if that is the greatest.
    #[inline]
    pub fn pop(&mut self, key: &K) -> Option<(usize, usize)> {
        let first = self.heap.peek().filter(|entry| entry.0 == *key)?.1 as usize;
        let i = match self.rows[first].next {
            NONE => self.heap.pop()?.1 as usize,
            second => {
                self.rows[first].next = self.rows[second as usize].next;
                second as usize
            }
        };
        Some((i, self.rows[i].column as usize))
    }
}
