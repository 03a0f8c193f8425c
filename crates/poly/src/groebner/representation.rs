//! The solutions of a finite system as fractions in one number, and their minimal polynomials.
//!
//! On the roots of one irreducible factor of the number's polynomial, a coordinate is an element of
//! a field. Its characteristic polynomial there is a power of its minimal one, so nothing more is
//! factored. Modulo a prime, that follows from the traces of its powers by Newton's identities. At
//! degree `n`, baby steps and giant steps give those in `O(√n)` products of polynomials.
//!
//! Source: Shoup, "Efficient computation of minimal polynomials in algebraic extensions of finite
//! fields", ISSAC 1999.

use crate::Poly;
use crate::modular::{self, QuotientRing, inverse_series, product_part};
use equidist_arith::reconstruct::{Image, reconstruct};
use equidist_arith::{Integer, PrimeField, budget, primes};

const MIN_DEGREE_FOR_THREADS: usize = 100;

/// A rational univariate representation: one solution for each root `w` of a square-free `f`.
/// Solutions that are not real may be missing.
pub(crate) struct Representation {
    pub f: Poly,
    /// For each variable a polynomial `g` and an integer `c`, such that it is `g(w) / (c f'(w))`.
    pub numerators: Vec<(Poly, Integer)>,
    /// The variable that `w` is, if it is one.
    pub variable: Option<usize>,
}

impl Representation {
    /// Each variable as a numerator and a denominator.
    pub fn fractions(&self) -> Vec<[Poly; 2]> {
        let slope = self.f.derivative(0);
        self.numerators.iter().map(|(g, c)| [g.clone(), slope.scale(c)]).collect()
    }

    /// The degrees of `vars` at the roots of an irreducible `factor` of `f`, or by a rare accident
    /// less: conjugates that differ modulo a prime are different.
    pub fn least_degrees(&self, factor: &Poly, vars: &[usize]) -> Vec<usize> {
        let slope = self.f.derivative(0);
        let degrees = primes::short().find_map(|field| {
            let sums = self.traces(field, [factor, &slope], vars)?;
            Some(sums.iter().map(|own| count_distinct(field, own)).collect())
        });
        degrees.expect("finitely many primes divide a divisor")
    }

    /// The minimal polynomials of `vars` at the roots of an irreducible `factor` of `f`. They agree
    /// with a run modulo a random prime.
    pub fn minimal_polynomials(&self, factor: &Poly, vars: &[usize]) -> Vec<Poly> {
        let (mut rng, mut fields) = (primes::unpredictable_rng(), primes::short());
        let (slope, degree) = (self.f.derivative(0), factor.degree(0) as usize);
        let traces = |field| self.traces(field, [factor, &slope], vars);
        loop {
            let field = primes::random(&mut rng);
            let Some(sums) = traces(field) else { continue };
            let degrees: Vec<usize> = sums.iter().map(|own| count_distinct(field, own)).collect();
            if degrees.iter().any(|&own| degree % own != 0) {
                continue;
            }
            let minimal = |field, sums: Image| -> Image {
                sums.iter().zip(&degrees).map(|(own, &d)| with_power_sums(field, own, d)).collect()
            };
            let image = |field| Some(minimal(field, traces(field)?));
            if let Some(vectors) = reconstruct((field, &minimal(field, sums)), &mut fields, image) {
                let assemble = |vector: Vec<Integer>| {
                    Poly::from_dense(1, 0, vector.into_iter().rev().collect()).primitive()
                };
                return vectors.into_iter().map(assemble).collect();
            }
        }
    }

    /// For each of `vars`, the sums of its powers over the roots of `factor`, up to the degree of
    /// that. `None` if the prime divides a divisor.
    fn traces(
        &self,
        field: PrimeField,
        [factor, slope]: [&Poly; 2],
        vars: &[usize],
    ) -> Option<Image> {
        let image = |p: &Poly| p.collect_values(field, &p.residues(field), 0);
        let monic = modular::monic(field, image(factor))?;
        let ring = QuotientRing::new(field, &monic);
        let inverse = ring.inverse(image(slope))?;
        // The series of f'/f in 1/w has the sums of the powers of the roots for its coefficients.
        let [top, bottom] = [modular::derivative(field, &monic), monic]
            .map(|p| p.into_iter().rev().collect::<Vec<_>>());
        let count = 2 * ring.dimension() - 1;
        let of_powers = product_part(field, &top, &inverse_series(field, &bottom, count), 0..count);
        let of_variable = |&var: &usize| {
            let (g, c) = &self.numerators[var];
            let divisor = Some(field.reduce(c)).filter(|&c| c != 0)?;
            let mut element = ring.mul(&ring.reduce(image(g)), &inverse);
            modular::scale(field, &mut element, field.inv(divisor));
            Some(traces_of_powers(field, &ring, &of_powers, &element))
        };
        let is_large = ring.dimension() >= MIN_DEGREE_FOR_THREADS;
        budget::par_map_if(is_large, vars, of_variable).into_iter().collect()
    }
}

/// The traces of the powers of `element` from 0 to the dimension, given those of the powers of `w`.
fn traces_of_powers(
    field: PrimeField,
    ring: &QuotientRing,
    of_w: &[u64],
    element: &[u64],
) -> Vec<u64> {
    let dimension = ring.dimension();
    let (mut babies, mut stride) = (vec![vec![1]], element.to_vec());
    while babies.len().pow(2) <= dimension {
        let next = ring.mul(&stride, element);
        babies.push(std::mem::replace(&mut stride, next));
    }
    let (mut traces, mut giant) = (Vec::new(), vec![1]);
    loop {
        // The traces of the giant step times each power of `w`.
        giant.resize(dimension, 0);
        let reversed: Vec<u64> = giant.iter().rev().copied().collect();
        let form = product_part(field, of_w, &reversed, dimension - 1..2 * dimension - 1);
        traces.extend(babies.iter().map(|baby| field.dot(&form, baby)));
        if traces.len() > dimension {
            traces.truncate(dimension + 1);
            return traces;
        }
        giant = ring.mul(&giant, &stride);
    }
}

/// How many of some numbers differ, given the sums of their powers from 0 to their count.
fn count_distinct(field: PrimeField, sums: &[u64]) -> usize {
    let all: Vec<u64> = with_power_sums(field, sums, sums.len() - 1).into_iter().rev().collect();
    sums.len() - modular::gcd(field, modular::derivative(field, &all), all).len()
}

/// The monic polynomial of this degree, highest power first, whose roots, each repeated equally
/// often, have these sums of their powers from 0 on.
fn with_power_sums(field: PrimeField, sums: &[u64], degree: usize) -> Vec<u64> {
    let repeats = ((sums.len() - 1) / degree) as u64;
    let mut inverses: Vec<u64> = (1..=degree as u64).map(|k| k * repeats).collect();
    field.inv_all(&mut inverses);
    let backwards: Vec<u64> = sums[..=degree].iter().rev().copied().collect();
    let mut coefficients = vec![1];
    for (k, inverse) in (1..=degree).zip(inverses) {
        let sum = field.dot(&coefficients, &backwards[degree - k..]);
        coefficients.push(field.neg(field.mul(sum, inverse)));
    }
    coefficients
}
