//! Curves modulo a random prime, where no coefficient grows.

pub(crate) mod lattice;
pub(crate) mod normalisation;
pub(crate) mod ring;
pub(crate) mod univariate;

use equidist_arith::{PrimeField, budget, primes};
use equidist_poly::Poly;
use equidist_scalar::{Result, Scalar, Symbol};
use fastrand::Rng;

/// A random prime modulo which the roots in the coefficients exist, and the images of
/// `polynomials` in `symbols`. Other symbols take random values.
pub(crate) fn random_images(
    polynomials: &[&Scalar],
    symbols: &[Symbol],
    rng: &mut Rng,
) -> Result<(PrimeField, Vec<Poly>)> {
    loop {
        budget::checkpoint();
        let field = primes::random(rng);
        let choose = |equation: &[u64]| match equation {
            [] => Some(field.random(rng)),
            _ => univariate::some_root(field, equation, rng),
        };
        if let Some(images) = Scalar::images_modulo(polynomials, symbols, field, choose)? {
            return Ok((field, images));
        }
    }
}

/// The answer that `rounds` independent trials agree on. A trial may abstain.
pub(crate) fn unanimous<T: PartialEq>(
    rounds: usize,
    mut trial: impl FnMut(&mut Rng) -> Result<Option<T>>,
) -> Result<T> {
    let mut rng = primes::unpredictable_rng();
    let mut answers = Vec::new();
    loop {
        budget::checkpoint();
        let Some(answer) = trial(&mut rng)? else { continue };
        answers.retain(|earlier| *earlier == answer);
        if answers.len() + 1 >= rounds {
            return Ok(answer);
        }
        answers.push(answer);
    }
}
