//! Hensel lifting from a prime to a power of it.
//!
//! If `f` is a multiple of the product of the factors up to an error `m e`, each factor `g` gains
//! `m e / (f / g)` modulo `g`. That needs the inverse of the cofactor only to as many digits as the
//! step gains. So the steps double at first, as in Newton's iteration, and then keep one length. Where
//! that is a word, only the product of the factors takes long integers.

use super::modulus::{Dense, Modulus, WORD_BITS, from_residues, residues};
use crate::modular::cofactor_inverse;
use equidist_arith::traits::*;
use equidist_arith::{Integer, PrimeField, budget, integer};

/// Up to so many steps of a word are quicker than [`LONG_STEPS`] longer ones.
const MAX_WORD_STEPS: u64 = 20;
const LONG_STEPS: u64 = 4;
/// From so many bits in all coefficients on, a step is worth threads.
const MIN_BITS_FOR_THREADS: u64 = 20_000;

/// A factor on its way up.
struct Factor {
    g: Dense,
    /// The inverse of its cofactor modulo it, to the length of the last step.
    inverse: Dense,
}

impl Factor {
    /// Newton's step for the inverse, to a modulus that divides the square of the last one.
    fn improve_inverse(&mut self, modulus: &Modulus, f: &[Integer], g: &[Integer]) {
        let cofactor = modulus.div_rem(modulus.div_rem(f.to_vec(), g).0, g).1;
        let mut correction = modulus.mul_rem(&cofactor, &self.inverse, g);
        correction.iter_mut().for_each(NegAssign::neg_assign);
        correction[0] += Integer::TWO;
        self.inverse = modulus.mul_rem(&self.inverse, &correction, g);
    }
}

/// The product of some factors, by halves of about equal degree.
fn product(modulus: &Modulus, factors: &[Factor], is_large: bool) -> Dense {
    if let [only] = factors {
        return only.g.clone();
    }
    let mut left: usize = factors.iter().map(|factor| factor.g.len()).sum::<usize>() / 2;
    let fits =
        |factor: &&Factor| left.checked_sub(factor.g.len()).map(|rest| left = rest).is_some();
    let (first, second) = factors.split_at(factors.iter().take_while(fits).count().max(1));
    let [a, b] =
        budget::par_map_pair_if(is_large, [first, second], |half| product(modulus, half, false));
    modulus.mul(&a, &b)
}

/// Lifts the monic, coprime `factors` of `f` to a modulus of at least `2^bits`.
pub(super) fn lift(
    field: PrimeField,
    f: &[Integer],
    factors: &[Vec<u64>],
    bits: u64,
) -> (Modulus, Vec<Dense>) {
    budget::reserve(f.len() as f64 * bits as f64, "the lifted factors");
    let power = |digits| Modulus::new(integer::power(&field.modulus().into(), digits));
    // A little too few, against rounding.
    let digit_bits = (field.modulus() as f64).log2() - 1e-6;
    let wanted = (bits as f64 / digit_bits).ceil() as u64;
    let in_word = ((WORD_BITS as f64 / (digit_bits + 2e-6)) as u64).max(1);
    let longest_step =
        if wanted <= MAX_WORD_STEPS * in_word { in_word } else { wanted.div_ceil(LONG_STEPS) };
    let is_large = f.len() as u64 * bits >= MIN_BITS_FOR_THREADS;

    let image = residues(field, f);
    let mut factors = budget::par_map_if(is_large, factors, |g| {
        let inverse = cofactor_inverse(field, &image, g).expect("the image is square-free");
        let [g, inverse] = [(g.clone(), g.len()), (inverse, g.len() - 1)]
            .map(|(residues, length)| from_residues(field, residues, length));
        Factor { g, inverse }
    });
    let (mut known, mut old, mut last_gain) = (1, power(1), 1);
    while known < wanted {
        let gain = known.min(longest_step).min(wanted - known);
        let (step, new) = (power(gain), power(known + gain));
        let lead = new.reduce(&f[f.len() - 1]);
        let digits =
            |(c, own): (&Integer, Integer)| step.reduce(&(c - own * &lead).div_exact(old.value()));
        let error: Dense = f.iter().zip(product(&new, &factors, is_large)).map(digits).collect();
        let for_inverses = (gain > last_gain).then(|| step.reduce_all(f));
        budget::par_update_if(is_large, &mut factors, |factor| {
            let g = step.reduce_all(&factor.g);
            if let Some(f) = &for_inverses {
                factor.improve_inverse(&step, f, &g);
            }
            let digits = step.mul_rem(&step.div_rem(error.clone(), &g).1, &factor.inverse, &g);
            factor.g.iter_mut().zip(&digits).for_each(|(c, d)| c.add_mul_assign(d, old.value()));
        });
        (known, old, last_gain) = (known + gain, new, gain);
    }
    (old, factors.into_iter().map(|factor| factor.g).collect())
}

#[cfg(test)]
mod tests {
    use super::super::modulus::unreduced_product;
    use super::*;

    #[test]
    fn lifting_recovers_the_factors_at_every_precision() {
        let field = PrimeField::new(29);
        for bits in [20, 62, 63, 300, 1300, 5000] {
            let long = |k: u64| Integer::from(29 * k) << (bits - 10);
            let factor = |k: u64| {
                // Modulo the prime it is x - k, or a power of x.
                let mut g = vec![long(k) - Integer::from(k), Integer::ONE];
                if k == 0 {
                    g = [vec![Integer::ZERO; 20], g].concat();
                    g[3] = long(5);
                }
                g
            };
            let wanted = Vec::from_iter((0..6).map(factor));
            let f = wanted.iter().fold(vec![Integer::from(7)], |f, g| unreduced_product(&f, g));
            let images = Vec::from_iter(wanted.iter().map(|g| residues(field, g)));
            let (modulus, lifted) = lift(field, &f, &images, bits);
            assert!(integer::bits(modulus.value()) > bits);
            assert_eq!(lifted, wanted);
        }
    }
}
