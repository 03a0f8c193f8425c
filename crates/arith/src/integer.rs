//! Small helpers on big integers.

use crate::traits::*;
use crate::{Integer, Natural, Rational, budget};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::num::factorization::traits::{Factor, Primes, RemovePowerAssign};
use malachite::base::rounding_modes::RoundingMode::Nearest;

/// Trial division looks for prime factors below this; nothing waits on a harder factorisation.
const TRIAL_DIVISION_BOUND: u64 = 1 << 12;
/// The longest integer that a power may produce. Beyond it single operations take many seconds.
const MAX_POWER_BITS: f64 = (1u64 << 27) as f64;

/// The nonnegative greatest common divisor.
pub fn gcd(a: &Integer, b: &Integer) -> Integer {
    a.unsigned_abs_ref().gcd(b.unsigned_abs_ref()).into()
}

/// The nonnegative least common multiple.
pub fn lcm(a: &Integer, b: &Integer) -> Integer {
    a.unsigned_abs_ref().lcm(b.unsigned_abs_ref()).into()
}

/// The length of `|n|` in bits.
pub fn bits(n: &Integer) -> u64 {
    n.unsigned_abs_ref().significant_bits()
}

/// `log2 |n|` to about 15 digits, for estimates of size; 0 for 0.
pub fn log2(n: &Integer) -> f64 {
    let dropped = bits(n).saturating_sub(63);
    let top = u64::try_from(&(n.unsigned_abs_ref() >> dropped)).unwrap_or(u64::MAX);
    (top.max(1) as f64).log2() + dropped as f64
}

/// `base^exponent`, refused where it would be too long.
pub fn power(base: &Integer, exponent: u64) -> Integer {
    limit_power_bits(log2(base) * exponent as f64);
    base.pow(exponent)
}

/// Refuses a power whose integers would have this many bits, if that is too many.
pub fn limit_power_bits(bits: f64) {
    if bits > MAX_POWER_BITS {
        budget::too_large("a power");
    }
    budget::reserve(bits / 8.0, "a power");
}

/// Refuses a product of this many bits, if it is over twice as long as any power.
pub fn limit_product_bits(bits: f64) {
    if bits > 2.0 * MAX_POWER_BITS {
        budget::too_large("a number");
    }
}

/// The signed numerator and the positive denominator.
pub fn fraction_parts(q: &Rational) -> (Integer, Integer) {
    (Integer::from_sign_and_abs_ref(*q >= 0, q.numerator_ref()), q.denominator_ref().into())
}

/// The nearest double. Beyond their range it is the greatest one.
pub fn nearest_f64(q: &Rational) -> f64 {
    f64::rounding_from(q, Nearest).0
}

/// The binomial coefficient as a float, for estimates of size.
pub fn binomial_estimate(n: f64, k: f64) -> f64 {
    let k = k.min(n - k).min(2000.0);
    (0..k as u32).map(|i| (n - f64::from(i)) / f64::from(i + 1)).product()
}

/// Writes positive `n` as `root^2` times a product of pairwise coprime non-squares.
///
/// These are primes, apart from at most one above 2^64 that has no small factor.
pub fn split_square(n: &Natural) -> (Natural, Vec<Natural>) {
    let mut rest = n.clone();
    let mut powers: Vec<(u64, u64)> = Vec::new();
    if u64::try_from(&rest).is_err() {
        for prime in u64::primes_less_than(&TRIAL_DIVISION_BOUND) {
            budget::checkpoint();
            powers.push((prime, rest.remove_power_assign(Natural::from(prime))));
        }
    }
    if let Ok(word) = u64::try_from(&rest) {
        powers.extend(word.factor().into_iter().map(|(prime, count)| (prime, count.into())));
        rest = Natural::ONE;
    }
    let (mut root, mut left) = match (&rest).checked_sqrt() {
        Some(root) => (root, Vec::new()),
        None => (Natural::ONE, vec![rest]),
    };
    for (prime, count) in powers {
        root *= Natural::from(prime).pow(count / 2);
        left.extend((count % 2 == 1).then(|| Natural::from(prime)));
    }
    left.sort();
    (root, left)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn squares_leave_the_radicand() {
        let naturals = |words: &[u64]| words.iter().map(|&w| Natural::from(w)).collect::<Vec<_>>();
        assert_eq!(split_square(&360u32.into()), (6u32.into(), naturals(&[2, 5])));
        let mersenne = Natural::from((1u64 << 61) - 1);
        let n = (&mersenne).square() * Natural::from(3u32).pow(41);
        assert_eq!(split_square(&n), (mersenne * Natural::from(3u32).pow(20), naturals(&[3])));
    }
}
