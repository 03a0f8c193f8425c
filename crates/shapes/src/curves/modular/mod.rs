//! Curves modulo a random prime, where no coefficient grows.

pub(crate) mod factors;
pub(crate) mod lattice;
mod local;
pub(crate) mod normalisation;
pub(crate) mod ring;

use equidist_arith::{Entropy, PrimeField, Random, budget, primes};
use equidist_poly::Poly;
use equidist_scalar::{Result, Scalar, Symbol};

/// A random prime modulo which the roots in the coefficients exist, and the images of
/// `polynomials` in `symbols`. Other symbols take random values.
pub(crate) fn random_images(
    polynomials: &[&Scalar],
    symbols: &[Symbol],
    rng: &mut impl Random,
) -> Result<(PrimeField, Vec<Poly>)> {
    loop {
        budget::checkpoint();
        let field = primes::random(rng);
        if let Some(images) = Scalar::images_modulo(polynomials, symbols, field, rng)? {
            return Ok((field, images));
        }
    }
}

/// The answer that `rounds` independent trials agree on. A trial may abstain.
pub(crate) fn unanimous<T: PartialEq + Send>(
    rounds: usize,
    trial: impl Fn(&mut Entropy) -> Result<Option<T>> + Sync,
) -> Result<T> {
    loop {
        let answers = budget::par_map(&vec![(); rounds], |()| {
            let mut rng = primes::unpredictable_rng();
            loop {
                budget::checkpoint();
                if let Some(answer) = trial(&mut rng).transpose() {
                    return answer;
                }
            }
        });
        let mut answers = answers.into_iter().collect::<Result<Vec<T>>>()?;
        answers.dedup();
        if answers.len() == 1 {
            return Ok(answers.remove(0));
        }
    }
}
