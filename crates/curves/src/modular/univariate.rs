//! Polynomials in one variable modulo a prime below 2^62: coefficients lowest first, and no zero
//! at the end.

use equidist_arith::{PrimeField, budget};
use equidist_poly::modular::{add_multiple, div_rem, gcd, trim};
use fastrand::Rng;

/// This many products of residues, and one residue, fit a double word.
const PRODUCTS_PER_REDUCTION: usize = 15;

/// A product with fewer terms than this is too short to need a checkpoint.
const PRODUCTS_PER_CHECKPOINT: usize = 1 << 12;

/// `target += factor * x^shift * source`.
pub(crate) fn add_shifted(
    field: PrimeField,
    target: &mut Vec<u64>,
    source: &[u64],
    factor: u64,
    shift: usize,
) {
    if source.is_empty() {
        return;
    }
    target.resize(target.len().max(source.len() + shift), 0);
    add_multiple(field, &mut target[shift..], source, factor);
    trim(target);
}

/// The sum of the products of the pairs.
pub(crate) fn sum_of_products<'a>(
    field: PrimeField,
    pairs: impl IntoIterator<Item = (&'a [u64], &'a [u64])>,
) -> Vec<u64> {
    let mut sums: Vec<u128> = Vec::new();
    let mut pending = 0;
    for (a, b) in pairs.into_iter().filter(|(a, b)| !a.is_empty() && !b.is_empty()) {
        if a.len() * b.len() > PRODUCTS_PER_CHECKPOINT {
            budget::checkpoint();
        }
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        sums.resize(sums.len().max(a.len() + b.len()), 0);
        for (shift, &factor) in short.iter().enumerate() {
            if pending == PRODUCTS_PER_REDUCTION {
                sums.iter_mut().for_each(|sum| *sum = field.reduce_wide(*sum).into());
                pending = 0;
            }
            pending += 1;
            for (sum, &c) in sums[shift..].iter_mut().zip(long) {
                *sum += u128::from(factor) * u128::from(c);
            }
        }
    }
    let mut result = sums.into_iter().map(|sum| field.reduce_wide(sum)).collect();
    trim(&mut result);
    result
}

pub(crate) fn product(field: PrimeField, a: &[u64], b: &[u64]) -> Vec<u64> {
    sum_of_products(field, [(a, b)])
}

pub(crate) fn quotient(field: PrimeField, a: &[u64], divisor: &[u64]) -> Vec<u64> {
    div_rem(field, &mut a.to_vec(), divisor)
}

pub(crate) fn remainder(field: PrimeField, mut a: Vec<u64>, divisor: &[u64]) -> Vec<u64> {
    div_rem(field, &mut a, divisor);
    a
}

pub(crate) fn derivative(field: PrimeField, a: &[u64]) -> Vec<u64> {
    a.iter().zip(0..).skip(1).map(|(&c, power)| field.mul(c, power)).collect()
}

/// The monic greatest common divisor of `first` and all of `others`.
pub(crate) fn common_divisor<'a>(
    field: PrimeField,
    first: &[u64],
    others: impl IntoIterator<Item = &'a Vec<u64>>,
) -> Vec<u64> {
    others.into_iter().fold(first.to_vec(), |common, other| gcd(field, other.clone(), common))
}

/// Nonzero `a` without the roots that it shares with `other`.
pub(crate) fn coprime_part(field: PrimeField, mut a: Vec<u64>, other: &[u64]) -> Vec<u64> {
    loop {
        let common = gcd(field, a.clone(), other.to_vec());
        if common.len() <= 1 {
            return a;
        }
        a = quotient(field, &a, &common);
    }
}

/// For each multiplicity above 1 in nonzero `a`, the product of the factors that have it.
pub(crate) fn repeated_factors(field: PrimeField, a: &[u64]) -> Vec<(Vec<u64>, usize)> {
    let mut excess = gcd(field, a.to_vec(), derivative(field, a));
    let mut distinct = gcd(field, quotient(field, a, &excess), excess.clone());
    let (mut factors, mut multiplicity) = (Vec::new(), 2);
    while distinct.len() > 1 {
        budget::checkpoint();
        excess = quotient(field, &excess, &distinct);
        let higher = gcd(field, excess.clone(), distinct.clone());
        if higher.len() < distinct.len() {
            factors.push((quotient(field, &distinct, &higher), multiplicity));
        }
        (distinct, multiplicity) = (higher, multiplicity + 1);
    }
    factors
}

fn power_modulo(field: PrimeField, base: &[u64], exponent: u64, modulus: &[u64]) -> Vec<u64> {
    let mut power = vec![1];
    for bit in (0..=exponent.ilog2()).rev() {
        power = product(field, &power, &power);
        if exponent >> bit & 1 == 1 {
            power = product(field, &power, base);
        }
        power = remainder(field, power, modulus);
    }
    power
}

/// A root of nonzero `a` if it has one, by Cantor and Zassenhaus's splitting.
pub(crate) fn some_root(field: PrimeField, a: &[u64], rng: &mut Rng) -> Option<u64> {
    let mut frobenius = power_modulo(field, &[0, 1], field.modulus(), a);
    add_shifted(field, &mut frobenius, &[1], field.neg(1), 1);
    let mut linear_factors = gcd(field, a.to_vec(), frobenius);
    while linear_factors.len() > 2 {
        let shifted = [rng.u64(..field.modulus()), 1];
        let mut test = power_modulo(field, &shifted, field.modulus() / 2, &linear_factors);
        add_shifted(field, &mut test, &[1], 1, 0);
        let part = gcd(field, linear_factors.clone(), test);
        if part.len() > 1 {
            linear_factors = part;
        }
    }
    (linear_factors.len() == 2).then(|| field.neg(linear_factors[0]))
}
