//! Factorisation of polynomials over the rationals, in any number of variables.
//!
//! The idea is to factor a simpler *image*, and to *lift* its factors back by Hensel's lemma, which
//! needs them coprime. So repeated factors and contents leave first, and binomials are read off
//! (`cyclotomic`). Then:
//!
//! - In **one variable** (`univariate`) the image is modulo a prime, where Cantor and Zassenhaus's
//!   method splits it in `O(n^3)` products of short words at degree `n`. Its factors are lifted to
//!   a power of the prime a little beyond the coefficients, and in doubt beyond Mignotte's bound.
//!   Each true factor is a product of some of them, and *recombination* finds which: by trying
//!   subsets if there are few, and else by lattice reduction, which avoids the exponential search.
//! - In **several variables** (`multivariate`) the image is at an integer point in all but one. Its
//!   factors are lifted one variable at a time by sparse interpolation, so the cost follows the
//!   number of terms in the factors.
//!
//! Random choices are seeded and only steer the search: every factor is proven to divide the
//! input and to be irreducible.
//!
//! Sources: Zassenhaus, "On Hensel factorization I", J. Number Theory 1 (1969); Cantor and
//! Zassenhaus, "A new algorithm for factoring polynomials over finite fields", Math. Comp. 36 (1981);
//! van Hoeij, "Factoring polynomials and the knapsack problem", J. Number Theory 95 (2002).

mod cyclotomic;
mod multivariate;
mod univariate;

pub use univariate::{bytes_at_degree, degrees_modulo, sums_of_subsets};

use crate::Poly;
use malachite::base::num::factorization::traits::Factor;

/// The irreducible factors over the rationals of nonzero `p`, with their multiplicities.
///
/// Each is primitive with a positive leading coefficient, and the constant is left out. They are
/// ordered by total degree, then by their terms.
///
/// ```
/// use equidist_poly::factor::factor;
/// use equidist_poly::Poly;
///
/// let [x, y] = [0, 1].map(|var| Poly::variable(2, var));
/// assert_eq!(factor(&(&y.pow(2) - &x.pow(2))), [(&x - &y, 1), (&x + &y, 1)]);
/// ```
pub fn factor(p: &Poly) -> Vec<(Poly, u32)> {
    assert!(!p.is_zero(), "0 has no factorisation");
    let mut factors = Vec::new();
    for (part, multiplicity) in p.squarefree_factors() {
        factors.extend(split_by_strides(part).into_iter().map(|f| (f, multiplicity)));
    }
    factors.sort_by(|(a, _), (b, _)| {
        a.total_degree().cmp(&b.total_degree()).then_with(|| a.terms().cmp(b.terms()))
    });
    factors
}

/// Like [`split`], but `g(x^k)` is first split as `g`, which leaves smaller pieces to work on.
fn split_by_strides(f: Poly) -> Vec<Poly> {
    if let Some(factors) = cyclotomic::split_binomial(&f) {
        return factors;
    }
    // Refused now, and not after ever larger pieces have been worked on.
    let least_degree = f.degrees().into_iter().filter(|&degree| degree > 0).min();
    univariate::reserve(least_degree.unwrap_or(0) as usize);
    let least_prime = |stride: u32| match stride {
        0 | 1 => 1,
        _ => stride.factor().into_iter().next().map_or(1, |(prime, _)| prime),
    };
    let strides: Vec<u32> = Poly::strides(&[&f]).into_iter().map(least_prime).collect();
    if strides.iter().all(|&stride| stride == 1) || f.degrees().contains(&1) {
        return split(f);
    }
    let coarse = split_by_strides(f.deflate(&strides));
    coarse.into_iter().flat_map(|g| split(g.inflate(&strides))).collect()
}

/// The irreducible factors of a primitive, square-free polynomial that is a variable or is
/// divisible by none.
fn split(f: Poly) -> Vec<Poly> {
    let mut vars = f.used_variables();
    let factors = match vars.len() {
        0 => return Vec::new(),
        1 => univariate::split(f.select(&vars)),
        _ => {
            vars.sort_by_cached_key(|&var| cost_as_main_variable(&f, var));
            let content = f.content_in(&vars[..1]);
            if !content.is_constant() {
                return [f.div_known(&content), content].into_iter().flat_map(split).collect();
            }
            multivariate::split(f.select(&vars))
        }
    };
    factors.into_iter().map(|g| g.embed(f.nvars(), &vars).primitive()).collect()
}

/// Degree 1 needs no lifting. Otherwise each lifted factor carries the leading coefficient, so
/// that should be short.
fn cost_as_main_variable(f: &Poly, var: usize) -> u64 {
    let degree = f.degree(var);
    let leading_terms = f.terms().filter(|term| term.0[var] == degree).count();
    u64::from(degree - 1) * leading_terms as u64
}
