//! Factors modulo a prime: first by degree, then by Cantor and Zassenhaus's random splitting.

use crate::modular::{self, Matrix, QuotientRing, difference, monic, quotient, remainder};
use equidist_arith::{PrimeField, budget};
use fastrand::Rng;
use std::collections::VecDeque;

/// At least this many degrees share one gcd, which costs more than a product. Later on factors
/// are rarer, and more do.
const DEGREES_PER_GCD: usize = 8;
/// From this degree on two threads share the search, and meet once in so many degrees.
const MIN_DEGREE_FOR_THREADS: usize = 400;
const TESTS_PER_TURN: usize = 32;

/// The monic multiple of `f`, unless it lost its degree or has a repeated factor.
pub(super) fn squarefree(field: PrimeField, f: Vec<u64>) -> Option<Vec<u64>> {
    monic(field, f)
        .filter(|f| modular::gcd(field, f.clone(), modular::derivative(field, f)).len() == 1)
}

/// A square-free polynomial modulo a prime, split by the degree of its irreducible factors.
pub(super) struct DegreeSplit {
    field: PrimeField,
    degree: usize,
    frobenius: Matrix,
    /// A degree, and the monic product of the factors that have it.
    products: Vec<(usize, Vec<u64>)>,
}

impl DegreeSplit {
    /// Splits a result of [`squarefree`] whose degree is at least 2.
    pub(super) fn new(field: PrimeField, mut rest: Vec<u64>) -> Self {
        let degree = rest.len() - 1;
        let frobenius = QuotientRing::new(field, &rest).frobenius();
        let mut products = Vec::new();
        let mut power = vec![0, 1];
        let mut next_test = || {
            power = frobenius.times(&power);
            difference(field, power.clone(), &[0, 1])
        };
        // A second thread makes the next tests, while the first multiplies those that are ready.
        let is_shared = degree >= MIN_DEGREE_FOR_THREADS && budget::threads() > 1;
        let (mut searched, mut ready) = (0, VecDeque::new());
        while 2 * (searched + 1) < rest.len() {
            // The irreducible factors of x^(p^d) - x are those whose degree divides d.
            let (ring, last) = (QuotientRing::new(field, &rest), (rest.len() - 1) / 2);
            let (mut tests, mut all_tests) = (Vec::new(), vec![1]);
            let end = last.min(searched + DEGREES_PER_GCD.max(searched));
            while searched < end {
                let (first, count) = (tests.len(), TESTS_PER_TURN.min(end - searched));
                for _ in 0..count {
                    searched += 1;
                    tests.push((searched, ready.pop_front().unwrap_or_else(&mut next_test)));
                }
                let ahead = if is_shared { TESTS_PER_TURN.min(last - searched) } else { 0 };
                (all_tests, ()) = budget::join_if(
                    is_shared,
                    || tests[first..].iter().fold(all_tests, |all, test| ring.mul(&all, &test.1)),
                    || ready.extend((ready.len()..ahead).map(|_| next_test())),
                );
            }
            let mut caught = modular::gcd(field, rest.clone(), all_tests);
            rest = quotient(field, rest, &caught);
            for (d, test) in tests {
                if caught.len() <= 2 * d {
                    // There is no room for two factors.
                    products.extend((caught.len() > 1).then(|| (caught.len() - 1, caught)));
                    break;
                }
                let product = modular::gcd(field, test, caught.clone());
                if product.len() > 1 {
                    caught = quotient(field, caught, &product);
                    products.push((d, product));
                }
            }
        }
        if rest.len() > 1 {
            products.push((rest.len() - 1, rest));
        }
        Self { field, degree, frobenius, products }
    }

    pub(super) fn field(&self) -> PrimeField {
        self.field
    }

    /// The degree of each irreducible factor.
    pub(super) fn degrees(&self) -> impl Iterator<Item = usize> {
        self.products
            .iter()
            .flat_map(|(d, product)| std::iter::repeat_n(*d, (product.len() - 1) / d))
    }

    /// The monic irreducible factors.
    pub(super) fn into_factors(mut self) -> Vec<Vec<u64>> {
        let mut rng = Rng::with_seed(0xfac);
        let mut factors = Vec::new();
        for (d, product) in std::mem::take(&mut self.products) {
            let count = (product.len() - 1) / d;
            let mut pieces = vec![product];
            while pieces.len() < count {
                let trace = self.random_trace(d, &mut rng);
                pieces = pieces.into_iter().flat_map(|g| self.separate(g, d, &trace)).collect();
            }
            factors.append(&mut pieces);
        }
        factors
    }

    /// A polynomial that is a random constant modulo each irreducible factor of degree `d`.
    fn random_trace(&self, d: usize, rng: &mut Rng) -> Vec<u64> {
        let mut conjugate: Vec<u64> = (0..self.degree).map(|_| self.field.random(rng)).collect();
        let mut trace = conjugate.clone();
        for _ in 1..d {
            conjugate = self.frobenius.times(&conjugate);
            modular::add_multiple(self.field, &mut trace, &conjugate, 1);
        }
        trace
    }

    /// Parts the factors of `g`, all of degree `d`, by whether `trace` is a square modulo them.
    fn separate(&self, g: Vec<u64>, d: usize, trace: &[u64]) -> Vec<Vec<u64>> {
        let field = self.field;
        if g.len() == d + 1 {
            return vec![g];
        }
        let trace = remainder(field, trace.to_vec(), &g);
        let symbol = QuotientRing::new(field, &g).pow(&trace, field.modulus() / 2);
        let squares = modular::gcd(field, g.clone(), difference(field, symbol, &[1]));
        let others = quotient(field, g, &squares);
        [squares, others].into_iter().filter(|piece| piece.len() > 1).collect()
    }
}
