//! Integer polynomials at points modulo a prime.

use super::arithmetic::zeros;
use crate::Poly;
use equidist_arith::{Integer, PrimeField, budget};

/// The greatest exponent in a table, which then takes 64 KiB.
const MAX_TABULATED: u32 = 4096;
/// With so many coefficients of so many limbs, a table of the powers of 2^64 pays.
const MIN_TERMS_FOR_PLACES: usize = 8;
const MIN_LIMBS_FOR_PLACES: usize = 4;

/// The powers of one residue: a table for small exponents, computed on demand beyond.
pub struct Powers {
    field: PrimeField,
    base: u64,
    /// Each power with its companion.
    table: Vec<[u64; 2]>,
}

impl Powers {
    /// Prepares for exponents up to `degree`.
    pub fn new(field: PrimeField, base: u64, degree: u32) -> Self {
        let powers = std::iter::successors(Some(1), |&power| Some(field.mul(power, base)));
        let entries = powers.map(|power| [power, field.companion(power)]);
        Self { field, base, table: entries.take(degree.min(MAX_TABULATED) as usize + 1).collect() }
    }

    /// `factor * base^exponent`.
    #[inline]
    pub fn times(&self, factor: u64, exponent: u32) -> u64 {
        match self.table.get(exponent as usize) {
            Some(&[power, companion]) => self.field.mul_fixed(factor, power, companion),
            None => self.field.mul(factor, self.field.pow(self.base, exponent.into())),
        }
    }
}

impl Poly {
    /// The residue of each coefficient.
    pub fn residues(&self, field: PrimeField) -> Vec<u64> {
        budget::checkpoint();
        if self.nterms() < MIN_TERMS_FOR_PLACES {
            return self.coefficients.iter().map(|c| field.reduce(c)).collect();
        }
        // With the residue of each limb's place, a long number takes one scalar product.
        let (radix, mut places) = (field.reduce_wide(1 << 64), vec![1]);
        let residue = |c: &Integer| {
            let limbs = c.unsigned_abs_ref().as_limbs_asc();
            if limbs.len() < MIN_LIMBS_FOR_PLACES {
                return field.reduce(c);
            }
            while places.len() < limbs.len() {
                places.push(field.mul(places[places.len() - 1], radix));
            }
            let size = field.dot(limbs, &places);
            if *c < 0 { field.neg(size) } else { size }
        };
        self.coefficients.iter().map(residue).collect()
    }

    /// The value of each term at `point`.
    pub fn term_values(&self, field: PrimeField, point: &[u64]) -> Vec<u64> {
        let mut values = self.residues(field);
        for (var, degree) in self.degrees().into_iter().enumerate() {
            if degree > 0 && point[var] != 1 {
                let powers = Powers::new(field, point[var], degree);
                let exponents = self.exponents[var..].iter().step_by(self.nvars);
                values
                    .iter_mut()
                    .zip(exponents)
                    .for_each(|(value, &e)| *value = powers.times(*value, e));
            }
        }
        values
    }

    /// The value at `point`.
    pub fn value_mod(&self, field: PrimeField, point: &[u64]) -> u64 {
        self.term_values(field, point).into_iter().fold(0, |sum, value| field.add(sum, value))
    }

    /// Adds up `term_values` by the power of `var`. The top sums may be zero.
    pub fn collect_values(&self, field: PrimeField, term_values: &[u64], var: usize) -> Vec<u64> {
        let mut sums = zeros(self.degree(var) as usize + 1);
        for ((exponents, _), &value) in self.terms().zip(term_values) {
            let sum = &mut sums[exponents[var] as usize];
            *sum = field.add(*sum, value);
        }
        sums
    }

    /// The coefficients in `var` with the other variables at `point`. The top ones may be zero.
    pub fn univariate_image(&self, field: PrimeField, point: &[u64], var: usize) -> Vec<u64> {
        let mut point = point.to_vec();
        point[var] = 1;
        self.collect_values(field, &self.term_values(field, &point), var)
    }
}
