//! Products of polynomials that are irreducible by a theorem must come apart into just these.

use equidist_arith::traits::*;
use equidist_arith::{Budget, Integer, Stopped, primes};
use equidist_poly::factor::factor;
use equidist_poly::{Builder, Poly};
use fastrand::Rng;
use malachite::base::num::factorization::traits::IsPrime;
use std::collections::BTreeMap;
use std::time::Duration;

fn constant(nvars: usize, value: impl Into<Integer>) -> Poly {
    Poly::constant(nvars, value.into())
}

fn variables<const N: usize>() -> [Poly; N] {
    std::array::from_fn(|var| Poly::variable(N, var))
}

fn assert_splits_into(irreducibles: &[Poly]) {
    let nvars = irreducibles[0].nvars();
    let product = irreducibles.iter().fold(constant(nvars, -6), |product, g| &product * g);
    let mut expected = BTreeMap::new();
    irreducibles.iter().for_each(|g| *expected.entry(g.clone().primitive()).or_insert(0) += 1);
    let mut found = factor(&product);
    assert!(found.is_sorted_by_key(|(g, _)| g.total_degree()));
    found.sort();
    assert_eq!(found, Vec::from_iter(expected));
}

fn coefficient(rng: &mut Rng) -> Integer {
    let size = if rng.usize(..8) == 0 { rng.u128(1..) } else { rng.u128(1..10) };
    if rng.bool() { size.into() } else { -Integer::from(size) }
}

/// A polynomial in the variables after the first.
fn sparse(nvars: usize, rng: &mut Rng) -> Poly {
    let mut sum = Builder::new(nvars);
    for _ in 0..rng.usize(1..4) {
        let mut exponents = vec![0; nvars];
        (0..nvars.min(4) - 1).for_each(|_| exponents[rng.usize(1..nvars)] = rng.u32(..3));
        sum.push(exponents, coefficient(rng));
    }
    sum.finish()
}

/// Irreducible by Eisenstein's criterion at 2, once its content in variable 0 is gone.
fn eisenstein(nvars: usize, degree: u32, rng: &mut Rng) -> Poly {
    let even = |rng: &mut Rng| sparse(nvars, rng).scale(&Integer::TWO);
    let odd = |rng: &mut Rng| &even(rng) + &Poly::one(nvars);
    let mut f = &odd(rng).shift(0, degree) + &odd(rng).scale(&Integer::TWO);
    for power in 1..degree {
        f = &f + &even(rng).shift(0, power);
    }
    f.div_known(&f.content_in(&[0]))
}

/// The minimal polynomial of the sum of the square roots of `primes`.
fn swinnerton_dyer(primes: &[i64]) -> Poly {
    let [x, y] = variables();
    let adjoin = |f: Poly, &prime: &i64| {
        let horner = |sum: Poly, c: &Poly| &(&sum * &(&x - &y)) + c;
        let moved = f.coefficients_in(0).iter().rev().fold(Poly::zero(2), horner);
        moved.resultant(&(&y.pow(2) - &constant(2, prime)), 1)
    };
    primes.iter().fold(x.clone(), adjoin).select(&[0])
}

/// Zero wherever `t` is a coordinate that the first point may have.
fn vanishing(t: &Poly) -> Poly {
    (-32..=32).fold(Poly::one(2), |p, k| &p * &(t - &constant(2, k)))
}

#[test]
fn random_products_with_repeats() {
    let mut rng = Rng::with_seed(1);
    for (nvars, degree, count) in [(1, 3, 14), (1, 20, 4), (2, 4, 4), (4, 3, 3), (30, 2, 3)] {
        for _ in 0..12 {
            let mut parts: Vec<Poly> = (0..rng.usize(1..=count))
                .map(|_| eisenstein(nvars, rng.u32(1..=degree), &mut rng))
                .collect();
            parts.extend((nvars < 30 && rng.bool()).then(|| parts[0].clone()));
            parts.extend(rng.bool().then(|| Poly::variable(nvars, rng.usize(..nvars))));
            assert_splits_into(&parts);
        }
    }
}

#[test]
fn constants_have_no_factors() {
    assert_eq!(factor(&constant(0, 12)), []);
    assert_eq!(factor(&constant(3, -1)), []);
}

#[test]
fn swinnerton_dyer_polynomials_are_irreducible() {
    assert_splits_into(&[swinnerton_dyer(&[2, 3, 5, 7, 11, 13, 17])]);
    let sets: [&[i64]; 4] = [&[2, 3, 5, 7, 11], &[2, 3, 5, 13], &[3, 7, 11, 13], &[2, 3]];
    assert_splits_into(&sets.map(swinnerton_dyer));
}

#[test]
fn binomials_split_alike_with_and_without_the_closed_form() {
    let [x] = variables();
    let other = &x + &constant(1, 2);
    for (n, sign) in (1..=36).chain([105]).flat_map(|n| [(n, -1), (n, 1)]) {
        let binomial = &x.pow(n) + &constant(1, sign);
        let mut parts: Vec<Poly> = factor(&binomial).into_iter().map(|(g, _)| g).collect();
        assert_eq!(parts.iter().fold(Poly::one(1), |product, g| &product * g), binomial);
        parts.push(other.clone());
        assert_splits_into(&parts);
    }
    // One factor for each divisor.
    assert_eq!(factor(&(&x.pow(70_000) - &Poly::one(1))).len(), 50);
}

#[test]
fn the_first_primes_divide_the_leading_coefficient_and_the_discriminant() {
    let next = |least: u64| (least..).find(IsPrime::is_prime);
    let short = std::iter::successors(next(29), |&prime| next(2 * prime)).take(20);
    let first = short.chain(primes::wide().take(3).map(|field| field.modulus()));
    let unlucky = constant(2, first.map(Integer::from).product::<Integer>());
    let ([x, y], one) = (variables(), Poly::one(2));
    assert_splits_into(&[&x + &one, &(&x + &one) + &unlucky, &x.pow(2) + &unlucky]);
    assert_splits_into(&[&(&unlucky * &x.pow(2)) + &one, &(&unlucky * &x) - &one]);
    assert_splits_into(&[&(&unlucky * &(&x * &y)) + &one, &x + &y, &(&x + &y) + &unlucky]);
}

#[test]
fn leading_coefficients_vanish_at_every_small_point() {
    let [x, y] = variables();
    // Irreducible by Eisenstein's criterion at y, with the coefficients in x reversed.
    let f = &(&vanishing(&x) * &vanishing(&y)) + &Poly::one(2);
    assert_splits_into(&[f, &(&x * &y) - &constant(2, 3)]);
}

#[test]
fn images_split_further_at_every_small_point() {
    let [x, y] = variables();
    // The constant term has odd degree, so it is no square.
    let f = &(&x.pow(2) - &vanishing(&y)) - &Poly::one(2);
    assert_splits_into(&[f, &(&x + &y) + &constant(2, 50)]);
}

#[test]
fn contents_shared_leading_coefficients_and_strides() {
    let ([x, y, z, w], one) = (variables(), Poly::one(4));
    let times = |k: i64, p: &Poly| p.scale(&k.into());
    let shared = &y + &one;
    assert_splits_into(&[
        &times(6, &(&(&shared * &z) * &x)) + &(&w + &one),
        &times(4, &(&shared.pow(2) * &x)) - &(&z * &w),
        &times(9, &(&z * &x.pow(2))) + &(&y - &w),
        &z.pow(2) + &one,
        shared,
    ]);
    let (squares, cross) = (&x.pow(2) + &times(2, &y.pow(2)), times(2, &(&x * &y)));
    assert_splits_into(&[&squares + &cross, &squares - &cross]);
    assert_splits_into(&[&(&x.pow(40_000) * &y) + &z, &x - &y.pow(65_536)]);
}

#[test]
fn budgets_stop_the_work() {
    let [x] = variables();
    let f = &(&x.pow(2000) + &x) + &constant(1, 3);
    let run = |budget: Budget| budget.run(|| factor(&f));
    assert_eq!(run(Budget::new().timeout(Duration::from_millis(20))), Err(Stopped::TimedOut));
    assert!(matches!(run(Budget::new().size_limit(1 << 20)), Err(Stopped::TooLarge(_))));
}

#[test]
fn a_hopeless_degree_is_refused_before_any_work() {
    let [x] = variables();
    let f = &x.pow(1_000_000_000) - &constant(1, 2);
    assert!(matches!(Budget::new().run(|| factor(&f)), Err(Stopped::TooLarge(_))));
}

#[test]
fn high_degrees_are_split_below_mignottes_bound() {
    let [x] = variables();
    let parts = |n: u64| factor(&(&x.pow(n) - &Poly::one(1))).into_iter().map(|pair| pair.0);
    assert_splits_into(&Vec::from_iter(parts(385).chain([&x + &constant(1, 2)])));
    let mut rng = Rng::with_seed(2);
    assert_splits_into(&[90, 110, 130].map(|degree| eisenstein(1, degree, &mut rng)));
}

/// Modulo a prime that divides the degree, the derivative loses its leading term.
#[test]
fn a_degree_may_be_a_multiple_of_the_first_primes() {
    let mut rng = Rng::with_seed(29);
    for degree in [29, 31, 37, 58, 59, 62] {
        assert_splits_into(&[eisenstein(1, degree, &mut rng)]);
        assert_splits_into(&[eisenstein(1, degree - 7, &mut rng), eisenstein(1, 7, &mut rng)]);
    }
}

#[test]
fn many_short_factors_come_out_beside_long_ones() {
    let ([x], mut rng) = (variables(), Rng::with_seed(30));
    let line = |k: i32| &x.scale(&(1 + k % 5).into()) - &constant(1, 7 * k + 1);
    let mut factors = Vec::from_iter((1..90).map(line));
    assert_splits_into(&factors);
    factors.extend([&x - &constant(1, Integer::from(3).pow(200)), eisenstein(1, 9, &mut rng)]);
    assert_splits_into(&factors);
}

#[test]
fn threads_share_a_high_degree() {
    let mut rng = Rng::with_seed(31);
    assert_splits_into(&[270, 100, 41].map(|degree| eisenstein(1, degree, &mut rng)));
}
