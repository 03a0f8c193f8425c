//! Isolation of positive roots by continued fractions and Descartes' rule of signs (Vincent,
//! Akritas and Strzeboński).
//!
//! Jumping to a lower bound on the roots crosses empty stretches in one step, so close roots and
//! roots of very different size take few splits.

use super::bracket::Bracket;
use super::sampling::{self, Sample};
use super::taylor::shift_by_one;
use crate::Poly;
use equidist_arith::traits::*;
use equidist_arith::{Integer, Rational, budget, integer};
use std::mem::take;

/// Below this degree a split is about as cheap as a few values, so no grid is tried.
const SAMPLING_DEGREE: usize = 24;
const MIN_DEGREE_FOR_THREADS: usize = 100;

/// The positive roots, ascending, of a square-free `f` that is not zero at 0.
pub(super) fn by_continued_fractions(f: &[Integer]) -> Vec<Bracket> {
    let ends = [(Integer::ZERO, Integer::ONE), (Integer::ONE, Integer::ZERO)];
    let mut pending = vec![Piece { g: f.to_vec(), ends }];
    let mut found = Vec::new();
    let at_once = if is_large(f) { 4 * budget::threads() } else { 1 };
    while !pending.is_empty() {
        let mut pieces = pending.split_off(pending.len().saturating_sub(at_once));
        for (brackets, parts) in
            budget::par_update_if(true, &mut pieces, |piece| examine(f, take(piece)))
        {
            found.extend(brackets);
            pending.extend(parts);
        }
    }
    found.sort();
    found
}

/// Whether each split is worth a thread.
pub(super) fn is_large(f: &[Integer]) -> bool {
    f.len() > MIN_DEGREE_FOR_THREADS
}

/// The roots of `f` that a piece shows, and the parts of it that may hold others.
fn examine(f: &[Integer], mut piece: Piece) -> (Vec<Bracket>, Vec<Piece>) {
    let at_most = piece.sign_variations();
    if at_most == 0 {
        return Default::default();
    }
    let low = -root_bound_log2(piece.g.iter().rev());
    let high = root_bound_log2(piece.g.iter());
    if low >= high {
        return Default::default();
    }
    let ends = piece.ends_around_roots(low, high);
    if at_most == 1 {
        let [(_, lo), (_, hi)] = ends;
        return (vec![(lo, hi)], Vec::new());
    }
    if f.len() > SAMPLING_DEGREE
        && let Some(brackets) = sampling::isolate(f, &ends, at_most)
    {
        return (brackets, Vec::new());
    }
    if let Ok(low) = u64::try_from(low) {
        piece.scale(low);
        piece.shift();
    }
    let mut parts = Vec::new();
    let between = piece.split(&mut parts).map(|root| (root.clone(), root));
    (Vec::from_iter(between), parts)
}

/// An open interval, spread out over the positive numbers.
#[derive(Clone, Default)]
struct Piece {
    /// A polynomial, not zero at 0, with the sign at each positive `y` that `f` has where `y`
    /// stands.
    g: Vec<Integer>,
    /// The fractions `[(a, b), (c, d)]`, such that `y` stands for `(a + c y) / (b + d y)`.
    ends: [(Integer, Integer); 2],
}

impl Piece {
    fn sign_variations(&self) -> usize {
        let signs: Vec<bool> = self.g.iter().filter(|c| **c != 0).map(|c| *c > 0).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    }

    /// The number that `2^exponent` stands for.
    fn point(&self, exponent: i64) -> Rational {
        let [(a, b), (c, d)] = &self.ends;
        let (up, down) = (exponent.max(0), (-exponent).max(0));
        Rational::from_integers((a << down) + (c << up), (b << down) + (d << up))
    }

    /// Ascending samples for `2^low` and `2^high`, which enclose the positive roots of `g`.
    fn ends_around_roots(&self, low: i64, high: i64) -> [Sample; 2] {
        let first = (self.g[0].sign(), self.point(low));
        let second = (self.g[self.g.len() - 1].sign(), self.point(high));
        if first.1 < second.1 { [first, second] } else { [second, first] }
    }

    /// Queues the parts on both sides of 1, and returns the root between them if there is one.
    fn split(mut self, pending: &mut Vec<Self>) -> Option<Rational> {
        let at_most = self.sign_variations();
        let mut above = self.clone();
        above.shift();
        let root = (above.g[0] == 0).then(|| self.point(0));
        let exact = usize::from(root.is_some());
        above.g.drain(..exact);
        // By Budan's theorem, roots below 1 cost sign variations.
        let any_below = above.sign_variations() + exact < at_most;
        if above.ends[1].1 == 0 {
            // Doubling the stride reaches distant roots in few steps.
            above.scale(1);
        }
        pending.push(above);
        if any_below {
            self.g.reverse();
            self.ends.reverse();
            self.shift();
            self.g.drain(..exact);
            pending.push(self);
        }
        root
    }

    /// Replaces `y` by `2^exponent y`.
    fn scale(&mut self, exponent: u64) {
        let length = self.g.len() as f64;
        Poly::reserve(0, length, length * exponent as f64);
        self.g.iter_mut().zip(0u64..).for_each(|(c, power)| *c <<= power * exponent);
        let twos = self.g.iter().filter_map(Integer::trailing_zeros).min().unwrap_or(0);
        self.g.iter_mut().for_each(|c| *c >>= twos);
        self.ends[1].0 <<= exponent;
        self.ends[1].1 <<= exponent;
    }

    /// Replaces `y` by `y + 1`.
    fn shift(&mut self) {
        let length = self.g.len();
        let height = self.g.iter().map(integer::bits).max().unwrap_or(0);
        Poly::reserve(0, 2.0 * length as f64, height as f64 + length as f64);
        shift_by_one(&mut self.g);
        let [(a, b), (c, d)] = &mut self.ends;
        *a += &*c;
        *b += &*d;
    }
}

/// An exponent `k` with every positive root strictly below `2^k`, by Hong's bound. The
/// coefficients come lowest first and have both signs.
fn root_bound_log2<'a>(coefficients: impl DoubleEndedIterator<Item = &'a Integer>) -> i64 {
    let mut terms = coefficients.rev().zip(0i64..).filter(|term| *term.0 != 0).peekable();
    let leading_sign = terms.peek().map(|term| term.0.sign());
    // The places and lengths of the higher terms with the leading sign.
    let mut dominant: Vec<(i64, i64)> = Vec::new();
    let mut bound = i64::MIN;
    for (c, place) in terms {
        let bits = integer::bits(c) as i64;
        if Some(c.sign()) == leading_sign {
            dominant.push((place, bits));
            continue;
        }
        budget::checkpoint();
        // One higher term that outweighs this one at the bound so far is enough.
        let mut least = i64::MAX;
        for &(higher_place, higher_bits) in dominant.iter().rev() {
            least = least.min(-(higher_bits - 1 - bits).div_euclid(place - higher_place));
            if least <= bound {
                break;
            }
        }
        bound = bound.max(least);
    }
    bound + 1
}
