//! One variable: factor modulo a prime, lift to a power of it, and recombine.

mod finite_field;
mod hensel;
mod knapsack;
mod lattice;
mod modulus;
mod subsets;

use crate::Poly;
use equidist_arith::reconstruct::clear_denominators;
use equidist_arith::{Integer, PrimeField, budget};
use finite_field::DegreeSplit;
use malachite::base::num::factorization::traits::IsPrime;
use modulus::residues;
use subsets::Recombination;

/// Primes start here. Small ones pack tightly, and have a cheap Frobenius map.
const LEAST_PRIME: u64 = 29;
/// Below this, a prime that divides the discriminant is followed by one of twice the size: with
/// many factors of low degree, all small ones do.
const MAX_DOUBLED_PRIME: u64 = 1 << 20;
/// The first lifting is to so many bits beyond the coefficients, if Mignotte's bound is far higher.
const SPARE_BITS: u64 = 40;
/// Where the modular factors are very many, a lifting to so many bits comes before all others.
const SHORT_BITS: u64 = 100;
/// No further prime is tried once this many in a row have ruled out no degree.
const FRUITLESS_PRIMES: usize = 3;
/// Up to this many modular factors, recombining costs little beside lifting.
const FEW_FACTORS: usize = 32;
/// With few modular factors, lifting costs about as much as this many primes, times the cost of
/// a product of two coefficients, over the degree.
const PRIMES_PER_LIFT: f64 = 8.0;
/// The cost of a product of two short integers, in products of words.
const PRODUCT_OVERHEAD: f64 = 20.0;
/// From this degree on, each thread tries a prime.
const MIN_DEGREE_FOR_THREADS: usize = 100;

/// The irreducible factors of a primitive, square-free polynomial in its only variable, which
/// does not divide it unless the degree is 1.
pub(crate) fn split(f: Poly) -> Vec<Poly> {
    if f.degree(0) == 1 {
        return vec![f];
    }
    let Some(image) = best_image(&f) else { return vec![f] };
    let field = image.field();
    let mut modular_factors = image.into_factors();
    // Mignotte's bound holds for a factor even when it is scaled to the leading coefficient of f.
    // The three further bits are for the sign and for rounding.
    let certain_bits = f.norm_log2() as u64 + u64::from(f.degree(0)) + 3;
    // It is rarely near, and factors are mostly no longer than their product.
    let likely_bits = f.norm_log2() as u64 + 2 * u64::from(f.degree(0).ilog2()) + SPARE_BITS;
    let mut bits = if 3 * likely_bits < 2 * certain_bits { likely_bits } else { certain_bits };
    let (mut rest, mut found) = (f, Vec::new());
    if bits > 3 * SHORT_BITS && 3 * modular_factors.len() > rest.degree(0) as usize {
        found = take_out_short_factors(field, &mut rest, &modular_factors);
        if !found.is_empty() {
            found.extend(if rest.is_constant() { Vec::new() } else { split(rest) });
            return found;
        }
    }
    loop {
        let (modulus, lifted) = hensel::lift(field, &rest.to_dense(0), &modular_factors, bits);
        let mut search = Recombination::new(rest, lifted, &modulus);
        let complete = search.try_subsets();
        found.append(&mut search.found);
        if complete {
            return found;
        }
        if let Some(factors) = knapsack::split(&search.rest, &search.parts, &modulus) {
            found.extend(factors);
            return found;
        }
        modular_factors = search.parts.iter().map(|g| residues(field, g)).collect();
        rest = search.rest;
        bits = if bits < certain_bits { certain_bits } else { 2 * bits };
    }
}

/// Takes out of `f` the factors that stay irreducible modulo the prime and have short coefficients.
///
/// A product of many small factors has long coefficients, to which they need not be lifted.
fn take_out_short_factors(field: PrimeField, f: &mut Poly, modular: &[Vec<u64>]) -> Vec<Poly> {
    let (modulus, lifted) = hensel::lift(field, &f.to_dense(0), modular, SHORT_BITS);
    let factor = |g: Vec<Integer>| {
        let integers = clear_denominators(g.into_iter(), modulus.value())?;
        let candidate = Poly::from_dense(1, 0, integers).primitive();
        *f = f.div_exact(&candidate)?;
        Some(candidate)
    };
    lifted.into_iter().filter_map(factor).collect()
}

/// Refuses a degree whose Frobenius matrix would be too large.
pub(super) fn reserve(degree: usize) {
    budget::reserve(bytes_at_degree(degree), "the matrix for factoring");
}

/// The size of the largest object in factoring a polynomial in one variable.
pub fn bytes_at_degree(degree: usize) -> f64 {
    4.0 * (degree as f64).powi(2)
}

/// The degrees of the irreducible factors of `f`, of degree at least 2, modulo a prime.
/// `None` if its last coefficient is zero, or it has a repeated factor.
pub fn degrees_modulo(field: PrimeField, f: Vec<u64>) -> Option<Vec<usize>> {
    reserve(f.len());
    Some(DegreeSplit::new(field, finite_field::squarefree(field, f)?).degrees().collect())
}

/// For each number up to the sum of the degrees of some factors, whether a divisor has that degree.
pub fn sums_of_subsets(degrees: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut reachable = vec![true];
    for degree in degrees {
        reachable.resize(reachable.len() + degree, false);
        (degree..reachable.len()).rev().for_each(|sum| reachable[sum] |= reachable[sum - degree]);
    }
    reachable
}

/// The image with the fewest factors among several primes; `None` if the degrees of the modular
/// factors prove `f` irreducible.
fn best_image(f: &Poly) -> Option<DegreeSplit> {
    let degree = f.degree(0) as usize;
    reserve(degree);
    let coefficients = f.to_dense(0);
    let mut least = LEAST_PRIME;
    let words = (f.height_bits() + SPARE_BITS) as f64 / 64.0;
    let affordable = PRIMES_PER_LIFT * (PRODUCT_OVERHEAD + words * words) / degree as f64;
    let threads = if degree < MIN_DEGREE_FOR_THREADS { 1 } else { budget::threads() };
    let at_once = threads.min(FRUITLESS_PRIMES).min(affordable.ceil() as usize);
    let batches = std::iter::repeat_with(|| {
        let mut usable = Vec::new();
        while usable.len() < at_once {
            budget::checkpoint();
            let prime = (least..).find(IsPrime::is_prime).expect("the primes never end");
            let field = PrimeField::new(prime);
            let image = finite_field::squarefree(field, residues(field, &coefficients));
            least =
                if image.is_none() && prime < MAX_DOUBLED_PRIME { 2 * prime } else { prime + 1 };
            usable.extend(image.map(|image| (field, image)));
        }
        budget::par_map(&usable, |(field, image)| DegreeSplit::new(*field, image.clone()))
    });
    let mut possible_degrees: Vec<usize> = (1..=degree / 2).collect();
    let mut best: Option<DegreeSplit> = None;
    let mut fruitless = 0;
    for (image, tried) in batches.flatten().zip(1u32..) {
        let (before, reachable) = (possible_degrees.len(), sums_of_subsets(image.degrees()));
        possible_degrees.retain(|&d| reachable[d]);
        if possible_degrees.is_empty() {
            return None;
        }
        fruitless = if possible_degrees.len() < before { 0 } else { fruitless + 1 };
        best = best.into_iter().chain([image]).min_by_key(|image| image.degrees().count());
        let is_easy = best.iter().any(|image| image.degrees().count() <= FEW_FACTORS);
        if fruitless == FRUITLESS_PRIMES || is_easy && f64::from(tried) >= affordable {
            break;
        }
    }
    best
}
