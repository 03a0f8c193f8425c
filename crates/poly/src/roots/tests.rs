//! Polynomials whose roots are known by construction or by a theorem.

use super::*;
use equidist_arith::{Budget, Stopped, integer};
use std::time::Duration;

fn dense(coefficients: &[i64]) -> Poly {
    Poly::from_dense(1, 0, coefficients.iter().map(|&c| c.into()).collect())
}

fn with_roots(roots: &[Rational]) -> Poly {
    roots.iter().fold(Poly::one(1), |f, root| {
        let (numerator, denominator) = integer::fraction_parts(root);
        &f * &Poly::from_dense(1, 0, vec![-numerator, denominator])
    })
}

/// The roots, after checking that the intervals ascend and that each holds one.
fn certified_roots(f: &Poly) -> Vec<RealRoot> {
    let roots = real_roots(f, 0);
    for root in &roots {
        let [lo, hi] = [&root.lo, &root.hi].map(|x| value_at(root.coefficients(), x));
        assert!(if root.lo == root.hi { lo == 0 } else { root.lo < root.hi && lo * hi < 0 });
    }
    assert!(roots.windows(2).all(|pair| pair[0].hi <= pair[1].lo && pair[0].lo < pair[1].hi));
    roots
}

fn assert_roots(f: &Poly, mut expected: Vec<Rational>) {
    expected.sort();
    expected.dedup();
    let roots = certified_roots(f);
    assert_eq!(roots.len(), expected.len());
    for (mut root, value) in roots.into_iter().zip(expected) {
        assert!(root.compare(&value).is_eq());
        root.refine(90);
        assert!(root.lo <= value && value <= root.hi);
        assert!((root.hi - root.lo) << 90u32 <= value.abs());
    }
}

#[test]
fn planted_roots_of_any_size_and_distance() {
    let mut rng = fastrand::Rng::with_seed(4);
    for round in 0..40 {
        let spread = [0, 3, 200][round % 3];
        let mut roots = Vec::new();
        for _ in 0..rng.usize(..30) {
            let root = Rational::from_signeds(rng.i64(-40..40), rng.i64(1..9));
            let root = root << rng.i64(-spread..=spread);
            roots.extend((rng.usize(..8) == 0).then(|| &root + (&root >> 70u32)));
            roots.extend((round % 4 == 0).then(|| -&root));
            roots.push(root);
        }
        assert_roots(&(&with_roots(&roots) * &dense(&[5, 0, -2, 0, 1])), roots);
    }
}

#[test]
fn wilkinson_with_and_without_a_nudge() {
    let integers: Vec<Rational> = (1..=60).map(Rational::from).collect();
    let f = with_roots(&integers);
    let nudged = certified_roots(&(&f + &Poly::one(1)));
    assert_eq!(nudged.len(), 60);
    // The slope at 60 is positive, and its sign alternates from root to root.
    for (index, (root, near)) in nudged.iter().zip(&integers).enumerate() {
        assert_eq!(root.compare(near).is_gt(), index % 2 == 0);
    }
    assert_roots(&f, integers);
}

#[test]
fn chebyshev_roots_are_cosines() {
    let mut pair = (dense(&[1]), dense(&[0, 1]));
    for _ in 1..101 {
        pair = (pair.1.clone(), &(&dense(&[0, 2]) * &pair.1) - &pair.0);
    }
    for (f, degree) in [(pair.0, 100), (pair.1, 101)] {
        let roots = certified_roots(&f);
        assert_eq!(roots.len(), degree);
        for (k, mut root) in roots.into_iter().enumerate() {
            root.refine(50);
            let cosine = -(std::f64::consts::PI * (k as f64 + 0.5) / degree as f64).cos();
            let error = root.midpoint() - Rational::try_from(cosine).unwrap();
            assert!(error.abs() << 40u32 < 1);
        }
    }
}

#[test]
fn mignotte_pairs_are_told_apart() {
    let (power, square) = (dense(&[0, 1]).pow(100), dense(&[-1, 1000]).pow(2).scale(&2.into()));
    let roots = certified_roots(&(&power - &square));
    let sides: Vec<bool> =
        roots.iter().map(|root| root.compare(&Rational::from_signeds(1, 1000)).is_gt()).collect();
    assert_eq!(sides, [false, false, true, true]);
    assert!(certified_roots(&(&power + &square)).is_empty());
}

#[test]
fn rational_squares_of_irrational_roots() {
    let squares: Vec<Rational> = (1..=30).map(Rational::from).collect();
    let roots = certified_roots(&with_roots(&squares).inflate(&[2]));
    assert_eq!(roots.len(), 60);
    for (root, square) in roots[30..].iter().zip(squares) {
        assert!((&root.lo).square() <= square && square <= (&root.hi).square());
    }
}

#[test]
fn a_deadline_stops_the_search() {
    let f = dense(&[1, -3, 0, 1]);
    let outcome = Budget::new().timeout(Duration::ZERO).run(|| real_roots(&f, 0).len());
    assert_eq!(outcome, Err(Stopped::TimedOut));
}
