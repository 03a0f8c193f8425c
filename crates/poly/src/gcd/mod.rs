//! Greatest common divisors.
//!
//! Euclid's algorithm over the integers swells its coefficients, so it runs only on *images*: the
//! operands modulo a prime, with all variables but one at random values. An image that keeps both
//! leading coefficients has a gcd of at least the true degree; where it is more, it is *unlucky*.
//!
//! 1. Contents, monomial factors and common strides of the exponents are taken out.
//! 2. One image for each variable bounds the gcd's degree in it. That settles the usual cases: the
//!    operands are coprime, one divides the other, or the gcd lacks a variable.
//! 3. Else `zippel` interpolates the gcd from images, and lifts it by Chinese remaindering.
//!    In one variable an image is the whole gcd modulo its prime (`univariate`).
//!
//! Random choices only steer the search. Every answer is proven: it divides both operands, and
//! has the degree of a modular image, which no common divisor exceeds.
//!
//! For a gcd of `t` terms and degree `d` in each of `n` variables, the first prime takes `O(n d t)`
//! images and each further one `O(t)`. `number_field` has the gcd for algebraic coefficients.
//!
//! Sources: Brown, "On Euclid's algorithm and the computation of polynomial greatest common
//! divisors", J. ACM 18 (1971); Zippel, "Probabilistic algorithms for sparse polynomials",
//! EUROSAM 1979.

mod number_field;
mod univariate;
mod zippel;

pub use number_field::gcd_candidates;

use crate::{Poly, modular};
use equidist_arith::traits::*;
use equidist_arith::{Integer, budget, primes};

/// Coefficients this much shorter than the modulus are probably final, and worth a trial division.
const SPARE_BITS: u64 = 16;
/// With so many terms in each, the two operands are worth a thread each.
const MIN_TERMS_FOR_THREADS: usize = 2000;

impl Poly {
    /// The greatest common divisor over the integers, with a positive leading coefficient.
    pub fn gcd(&self, other: &Self) -> Self {
        assert_eq!(self.nvars, other.nvars, "operands have the same variables");
        if self.is_zero() || other.is_zero() || self == other {
            let gcd = if self.is_zero() { other } else { self };
            return if *gcd.leading_coefficient() < 0 { -gcd } else { gcd.clone() };
        }
        let (a, b) = if self.nterms() >= other.nterms() { (self, other) } else { (other, self) };
        let content = a.common_divisor(b.common_divisor(Integer::ZERO));
        let monomial = Self::monomial(a.fold_exponents(b.lowest_exponents(), u32::min), content);
        if b.nterms() == 1 {
            return monomial;
        }
        let (a, b) = (a.split_monomial().1, b.split_monomial().1);
        let strides = Self::strides(&[&a, &b]);
        if strides.iter().all(|&stride| stride <= 1) {
            return &monomial * &primitive_gcd(&a, &b);
        }
        let (a, b) = (a.into_owned().deflate(&strides), b.into_owned().deflate(&strides));
        &monomial * &primitive_gcd(&a, &b).inflate(&strides)
    }

    /// The greatest common divisor of several polynomials.
    pub fn gcd_of(nvars: usize, polys: impl IntoIterator<Item = Self>) -> Self {
        let mut polys: Vec<Self> = polys.into_iter().collect();
        polys.sort_by_key(Self::nterms);
        let mut gcd = Self::zero(nvars);
        for poly in &polys {
            if gcd.is_one() {
                break;
            }
            gcd = gcd.gcd(poly);
        }
        gcd
    }

    /// The greatest divisor in which none of `vars` occurs.
    pub fn content_in(&self, vars: &[usize]) -> Self {
        if self.used_variables().iter().all(|var| vars.contains(var)) {
            return Self::constant(self.nvars, self.common_divisor(Integer::ZERO));
        }
        Self::gcd_of(self.nvars, self.split_by(vars).into_values())
    }
}

/// The gcd without its integer content.
fn primitive_gcd(a: &Poly, b: &Poly) -> Poly {
    if let [var] = a.used_variables()[..]
        && b.used_variables() == [var]
    {
        return univariate::gcd(a, b, var);
    }
    let mut rng = fastrand::Rng::with_seed(0x6cd);
    let [a_degrees, b_degrees] = on_both([a, b], Poly::degrees);
    let bounds = degree_bounds([a, b], [&a_degrees, &b_degrees], &mut rng);
    if bounds.iter().all(|&bound| bound == 0) {
        return Poly::one(a.nvars);
    }
    let [a, b] = on_both([a, b], |p| p.clone().primitive());
    if bounds == b_degrees && a.div_exact(&b).is_some() {
        return b;
    }
    if bounds == a_degrees && b.div_exact(&a).is_some() {
        return a;
    }
    let occurs = |&var: &usize| a_degrees[var] > 0 || b_degrees[var] > 0;
    let (mut present, absent): (Vec<usize>, Vec<usize>) =
        (0..a.nvars).filter(occurs).partition(|&var| bounds[var] > 0);
    if !absent.is_empty() {
        let coefficients = [a.split_by(&absent), b.split_by(&absent)];
        return Poly::gcd_of(a.nvars, coefficients.into_iter().flat_map(|c| c.into_values()));
    }
    // Images are scaled by a divisor of the leading coefficients, so a short one is cheap.
    let leading_terms = |p: &Poly, degrees: &[u32], var: usize| {
        p.terms().filter(|term| term.0[var] == degrees[var]).count()
    };
    present.sort_by_cached_key(|&var| {
        let shortest = leading_terms(&a, &a_degrees, var).min(leading_terms(&b, &b_degrees, var));
        (shortest, std::cmp::Reverse(bounds[var]))
    });
    let bounds: Vec<u32> = present.iter().map(|&var| bounds[var]).collect();
    let (nvars, is_large) = (a.nvars, a.nterms().min(b.nterms()) >= MIN_TERMS_FOR_THREADS);
    let arranged = budget::par_update_if(is_large, &mut [a, b], |p| {
        std::mem::replace(p, Poly::zero(nvars)).into_selected(&present)
    });
    zippel::gcd(&arranged[0], &arranged[1], &bounds, &mut rng).embed(nvars, &present).primitive()
}

/// Maps both operands, at once if they are long.
fn on_both<'a, T: Send>(operands: [&'a Poly; 2], map: impl Fn(&'a Poly) -> T + Sync) -> [T; 2] {
    let is_large = operands.iter().all(|p| p.nterms() >= MIN_TERMS_FOR_THREADS);
    budget::par_map_pair_if(is_large, operands, |&p| map(p))
}

/// For each variable, a degree that the gcd is certain not to exceed, and almost always has.
fn degree_bounds(operands: [&Poly; 2], degrees: [&[u32]; 2], rng: &mut fastrand::Rng) -> Vec<u32> {
    let vars = 0..operands[0].nvars;
    let is_shared = |var: usize| degrees.iter().all(|own| own[var] > 0);
    let bounds = primes::wide().find_map(|field| {
        let point: Vec<u64> = vars.clone().map(|_| field.random(rng)).collect();
        let [first, second] = on_both(operands, |p| {
            // Leaving a variable's value in the terms only rescales that variable in both images.
            let values = p.term_values(field, &point);
            let image = |var| is_shared(var).then(|| p.collect_values(field, &values, var));
            vars.clone().map(image).collect::<Vec<_>>()
        });
        let bound = |images| {
            let (Some(f), Some(g)): (Option<Vec<u64>>, Option<Vec<u64>>) = images else {
                return Some(0);
            };
            let degrees_kept = f.last() != Some(&0) && g.last() != Some(&0);
            degrees_kept.then(|| modular::gcd(field, f, g).len() as u32 - 1)
        };
        first.into_iter().zip(second).map(bound).collect()
    });
    bounds.expect("finitely many primes divide a leading coefficient")
}
