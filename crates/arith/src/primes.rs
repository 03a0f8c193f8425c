//! Supplies of word-size primes.

use crate::{Entropy, PrimeField, Random};
use malachite::base::num::factorization::traits::IsPrime;
use std::sync::{Mutex, PoisonError};

/// The primes below a bound, descending, each found once per process.
struct Supply {
    bound: u64,
    found: Mutex<Vec<PrimeField>>,
}

impl Supply {
    const fn below(bound: u64) -> Self {
        Self { bound, found: Mutex::new(Vec::new()) }
    }

    fn get(&self, index: usize) -> PrimeField {
        let mut found = self.found.lock().unwrap_or_else(PoisonError::into_inner);
        while found.len() <= index {
            let last = found.last().map_or(self.bound, |field| field.modulus());
            let next = (3..last).rev().find(IsPrime::is_prime);
            found.push(PrimeField::new(next.expect("no computation uses up the primes")));
        }
        found[index]
    }
}

/// The primes below 2^62, descending.
pub fn wide() -> impl Iterator<Item = PrimeField> {
    static SUPPLY: Supply = Supply::below(1 << 62);
    (0..).map(|index| SUPPLY.get(index))
}

/// The primes below 2^30, descending: the size that the vector kernels take.
pub fn narrow() -> impl Iterator<Item = PrimeField> {
    static SUPPLY: Supply = Supply::below(1 << 30);
    (0..).map(|index| SUPPLY.get(index))
}

/// The primes below 2^28, descending: a word holds the sum of 256 products of their residues.
pub fn short() -> impl Iterator<Item = PrimeField> {
    static SUPPLY: Supply = Supply::below(1 << 28);
    (0..).map(|index| SUPPLY.get(index))
}

/// The primes below 2^17, descending: for quick looks at how a polynomial splits.
pub fn small() -> impl Iterator<Item = PrimeField> {
    static SUPPLY: Supply = Supply::below(1 << 17);
    // There are 5,709 of 17 bits.
    (0..5709).map(|index| SUPPLY.get(index))
}

/// A prime drawn uniformly from the more than 2^55 between 2^61 and 2^62.
pub fn random(rng: &mut impl Random) -> PrimeField {
    random_of_length(62, rng)
}

/// A prime for the vector kernels, drawn uniformly from the 26 million between 2^29 and 2^30.
pub fn random_narrow(rng: &mut impl Random) -> PrimeField {
    random_of_length(30, rng)
}

/// A prime drawn uniformly from those of so many bits, from 3 to 63.
pub fn random_of_length(bits: u32, rng: &mut impl Random) -> PrimeField {
    loop {
        let candidate = rng.draw(1 << (bits - 1)..1 << bits) | 1;
        if candidate.is_prime() {
            return PrimeField::new(candidate);
        }
    }
}

/// Random numbers from the operating system, for checks that no input may anticipate.
pub fn unpredictable_rng() -> Entropy {
    Entropy::default()
}

/// How many tests at a [`random`] prime and a random point make the chance under 2^-80 that a
/// nonzero polynomial of this total degree and coefficient length vanishes in all of them.
pub fn rounds_for_certainty(degree: f64, coefficient_bits: f64) -> usize {
    // At most `bits / 61` of the primes divide a coefficient; the rest is Schwartz and Zippel's.
    let miss = (coefficient_bits / 61.0 + 1.0) / 2f64.powi(55) + degree / 2f64.powi(61);
    // The exponent 81 leaves a factor of two to spare.
    (81.0 / -miss.log2()).ceil() as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn supplies_start_at_the_known_primes() {
        let gaps: Vec<u64> = wide().take(3).map(|field| (1 << 62) - field.modulus()).collect();
        assert_eq!(gaps, [57, 87, 117]);
        assert_eq!(narrow().next().map(PrimeField::modulus), Some((1 << 30) - 35));
    }
}
