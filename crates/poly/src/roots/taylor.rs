//! The Taylor shift by 1, which is all additions.
//!
//! Long polynomials are cut into digits of 32 bits, held in words of 64. One digit of all
//! coefficients is a *plane*. Additions then run on vectors within each plane, and carries pass from
//! plane to plane only once in many steps.

use equidist_arith::vector::{self, Kernel, Simd};
use equidist_arith::{Integer, budget, integer, primes};

/// With fewer coefficients, cutting them up costs more than it saves.
const MIN_LENGTH_FOR_PLANES: usize = 64;
const DIGIT_BITS: usize = 32;
/// Each step doubles a digit at most, so it stays below 2^62.
const STEPS_PER_CARRY: usize = 30;

/// Replaces `g(y)` by `g(y + 1)`. The coefficients come lowest first.
pub(super) fn shift_by_one(g: &mut [Integer]) {
    if g.len() >= MIN_LENGTH_FOR_PLANES {
        // The kernel asks only for the widest instructions, so any field will do.
        return vector::run(primes::narrow().next().expect("there are primes"), InPlanes(g));
    }
    for start in (0..g.len()).rev() {
        budget::checkpoint();
        for i in start + 1..g.len() {
            let (low, high) = g.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
}

struct InPlanes<'a>(&'a mut [Integer]);

impl Kernel for InPlanes<'_> {
    type Output = ();

    /// Horner's scheme: the coefficients from `start` on are the shift of those that were there.
    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let (length, g) = (self.0.len(), self.0);
        let height = g.iter().map(integer::bits).max().unwrap_or(0) as usize;
        // The last plane has room for the sign.
        let count = ((height + length) / DIGIT_BITS + 2).next_multiple_of(2);
        let mut planes = vec![vec![0i64; length]; count];
        // The coefficients from `end` on have at most so many bits.
        let (mut end, mut bits) = (length, 0);
        while end > 0 {
            let starts = end.saturating_sub(STEPS_PER_CARRY)..end;
            for place in starts.clone() {
                bits = bits.max(integer::bits(&g[place]) as usize);
                spread(&g[place], place, &mut planes);
            }
            for plane in &mut planes[..=bits / DIGIT_BITS] {
                budget::checkpoint();
                for start in starts.clone().rev() {
                    let own = &mut plane[start..];
                    for i in 1..own.len() {
                        own[i - 1] += own[i];
                    }
                }
            }
            (end, bits) = (starts.start, bits + starts.len());
            carry(&mut planes[..=bits / DIGIT_BITS], end);
        }
        carry(&mut planes[bits / DIGIT_BITS..], 0);
        for (place, c) in g.iter_mut().enumerate() {
            let limb = |pair: &[Vec<i64>]| (pair[1][place] << DIGIT_BITS | pair[0][place]) as u64;
            *c =
                Integer::from_owned_twos_complement_limbs_asc(planes.chunks(2).map(limb).collect());
        }
    }
}

/// Writes the digits of `c`, each with its sign, at one place of the planes.
fn spread(c: &Integer, place: usize, planes: &mut [Vec<i64>]) {
    let sign = if *c < 0 { -1 } else { 1 };
    for (pair, &limb) in planes.chunks_mut(2).zip(c.unsigned_abs_ref().as_limbs_asc()) {
        pair[0][place] = sign * i64::from(limb as u32);
        pair[1][place] = sign * (limb >> DIGIT_BITS) as i64;
    }
}

/// Leaves plain digits from `start` on in all planes but the last, which keeps the sign.
#[inline(always)]
fn carry(planes: &mut [Vec<i64>], start: usize) {
    for higher in 1..planes.len() {
        let (low, high) = planes.split_at_mut(higher);
        for (digit, next) in low[higher - 1][start..].iter_mut().zip(&mut high[0][start..]) {
            *next += *digit >> DIGIT_BITS;
            *digit &= i64::from(u32::MAX);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::roots::value_at;

    #[test]
    fn the_shift_has_the_values_of_the_next_points() {
        let mut rng = fastrand::Rng::with_seed(23);
        for round in 0..60 {
            let length = [5, 64, 65, 91, 200][round % 5];
            let coefficient = |place: usize| match round % 4 {
                // These come nearest to an overflow.
                0 => (Integer::from(1) << (64 + round)) - Integer::from(1),
                1 => Integer::from(1) - (Integer::from(1) << (64 + round)),
                2 => Integer::from(rng.i64(..)) << (7 * place),
                _ => Integer::from(rng.i64(-1..2)) << rng.u32(..300),
            };
            let before = Vec::from_iter((0..length).map(coefficient));
            let mut after = before.clone();
            shift_by_one(&mut after);
            for x in [-3, 0, 1 << 20] {
                assert_eq!(value_at(&after, &x.into()), value_at(&before, &(x + 1).into()));
            }
        }
    }
}
