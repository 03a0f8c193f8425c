//! Seeded property tests of the polynomial algorithms, against identities and naive versions.

use equidist_arith::traits::*;
use equidist_arith::{Integer, Rational, primes};
use equidist_poly::roots::{points_between, real_roots};
use equidist_poly::{Builder, Poly, ResultantMethod};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Short, word-size and long integers, and multiples of the primes that the algorithms try first.
fn coefficient() -> impl Strategy<Value = Integer> {
    let first = primes::narrow().take(2).chain(primes::wide().take(2));
    let unlucky: Integer = first.map(|field| Integer::from(field.modulus())).product();
    prop_oneof![
        12 => (-9..=9).prop_map(Integer::from),
        2 => any::<i64>().prop_map(Integer::from),
        1 => any::<i128>().prop_map(|n| Integer::from(n).pow(3)),
        1 => (-2..=2).prop_map(move |n| Integer::from(n) * &unlucky),
    ]
}

fn poly(nvars: usize, degree: u32, terms: usize) -> impl Strategy<Value = Poly> {
    vec((vec(0..=degree, nvars), coefficient()), 0..=terms).prop_map(move |terms| {
        let mut sum = Builder::new(nvars);
        terms.into_iter().for_each(|(exponents, c)| sum.push(exponents, c));
        sum.finish()
    })
}

/// Three polynomials of one shape: dense, sparse, of huge degree, or in many variables.
fn triple() -> impl Strategy<Value = [Poly; 3]> {
    let shapes = vec![(1, 150, 400), (2, 6, 40), (4, 3, 12), (3, 1 << 24, 6), (30, 9, 5)];
    proptest::sample::select(shapes).prop_flat_map(|(n, d, t)| [(); 3].map(|()| poly(n, d, t)))
}

/// Word-size coefficients in long runs of neighbours, with some holes.
fn nearly_dense(nvars: usize, degree: u32) -> impl Strategy<Value = Poly> {
    let coefficient = prop_oneof![1 => Just(0), 20 => -(1i64 << 58)..1 << 58];
    vec(coefficient, (degree as usize + 1).pow(nvars as u32)).prop_map(move |coefficients| {
        let mut sum = Builder::new(nvars);
        for (index, c) in (0u32..).zip(coefficients) {
            let digit = |var| index / (degree + 1).pow(var) % (degree + 1);
            sum.push((0..nvars as u32).map(digit), c.into());
        }
        sum.finish()
    })
}

fn naive_product(a: &Poly, b: &Poly) -> Poly {
    let mut product = Builder::new(a.nvars());
    for ((x, c), (y, d)) in a.terms().flat_map(|s| b.terms().map(move |t| (s, t))) {
        product.push(x.iter().zip(y).map(|(e, f)| e + f), c * d);
    }
    product.finish()
}

const METHODS: [Option<ResultantMethod>; 3] = [
    Some(ResultantMethod::Subresultants),
    Some(ResultantMethod::Interpolation),
    Some(ResultantMethod::Minors),
];

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn ring_laws([a, b, c] in triple()) {
        prop_assert_eq!(&a * &b, naive_product(&a, &b));
        prop_assert_eq!(&(&a * &b) * &c, &a * &(&c * &b));
        prop_assert_eq!(&a * &(&b - &c), &(&a * &b) + &-(&a * &c));
        prop_assert_eq!(a.pow(3), &(&a * &a) * &a);
    }

    #[test]
    fn dense_products_in_words(
        [a, b] in proptest::sample::select(vec![(1, 70), (1, 101), (2, 9), (2, 11)])
            .prop_flat_map(|(n, d)| [nearly_dense(n, d), nearly_dense(n, d + 1)]),
    ) {
        prop_assert_eq!(&a * &b, naive_product(&a, &b));
    }

    #[test]
    fn a_power_is_a_repeated_product(
        a in (1..4usize).prop_flat_map(|n| poly(n, 2, 4)),
        exponent in 0..19u64,
    ) {
        let product = (0..exponent).fold(Poly::one(a.nvars()), |power, _| &power * &a);
        prop_assert_eq!(a.pow(exponent), product);
    }

    #[test]
    fn division_undoes_a_product_and_nothing_else([a, b, c] in triple()) {
        prop_assume!(!b.is_zero());
        prop_assert_eq!((&a * &b).div_exact(&b), Some(a.clone()));
        let spoiled = &(&a * &b) + &c;
        if let Some(quotient) = spoiled.div_exact(&b) {
            prop_assert_eq!(&quotient * &b, spoiled);
        }
    }

    #[test]
    fn a_common_factor_multiplies_the_gcd(
        [a, b, c] in (1..6usize).prop_flat_map(|n| [(); 3].map(|()| poly(n, 3, 5))),
    ) {
        let (f, g) = (&a * &c, &b * &c);
        let gcd = f.gcd(&g);
        let expected = &a.gcd(&b) * &c;
        prop_assert!(gcd == expected || gcd == -expected);
        if !gcd.is_zero() {
            prop_assert!(f.div_known(&gcd).gcd(&g.div_known(&gcd)).is_one());
        }
    }

    #[test]
    fn squarefree_factors_multiply_back(
        a in poly(3, 2, 4),
        b in poly(3, 2, 3),
        c in poly(3, 1, 3),
    ) {
        let f = &(&a * &b.pow(2)) * &c.pow(3);
        prop_assume!(!f.is_zero());
        let factors = f.squarefree_factors();
        let product = factors.iter().fold(Poly::one(3), |p, (q, e)| &p * &q.pow((*e).into()));
        prop_assert_eq!(product.scale(&f.content()), f.clone());
        let distinct = factors.iter().fold(Poly::one(3), |p, (q, _)| &p * q);
        prop_assert_eq!(&distinct, &f.squarefree_part());
        prop_assert_eq!(distinct, (&(&a * &b) * &c).squarefree_part());
    }

    #[test]
    fn all_resultants_agree_and_are_multiplicative(
        [a, b, c] in (1..4usize).prop_flat_map(|n| [(); 3].map(|()| poly(n, 3, 5))),
        stride in 1..3u32,
    ) {
        let strides = vec![stride; a.nvars()];
        let [a, b, c] = [a, b, c].map(|p| p.inflate(&strides));
        let expected = &a.resultant_by(&c, 0, METHODS[0]) * &b.resultant_by(&c, 0, METHODS[0]);
        prop_assert_eq!(&(&a * &b).resultant_by(&c, 0, METHODS[1]), &expected);
        let [first, second] = [a, b].map(|p| p.resultant_by(&c, 0, METHODS[2]));
        prop_assert_eq!(&first * &second, expected);
    }

    #[test]
    fn a_resultant_is_the_product_over_the_roots(
        roots in vec(poly(3, 2, 3), 1..4),
        g in poly(3, 3, 6),
    ) {
        let roots: Vec<Poly> = roots.iter().map(|r| r.coefficient_in(1, 0)).collect();
        let f = roots.iter().fold(Poly::one(3), |f, r| &f * &(&Poly::variable(3, 1) - r));
        let g_at = |r: &Poly| {
            g.coefficients_in(1).iter().rev().fold(Poly::zero(3), |value, c| &(&value * r) + c)
        };
        let expected = roots.iter().fold(Poly::one(3), |product, r| &product * &g_at(r));
        for method in METHODS {
            prop_assert_eq!(&f.resultant_by(&g, 1, method), &expected);
        }
    }

    #[test]
    fn planted_roots_are_isolated_and_refined(planted in vec((-40..40i64, 1..9i64), 0..7)) {
        let dense = |c: &[i64]| Poly::from_dense(1, 0, c.iter().map(|&n| n.into()).collect());
        let f = planted.iter().fold(dense(&[3, 1, 1]), |f, &(n, d)| &f * &dense(&[-n, d]));
        let mut expected: Vec<_> =
            planted.iter().map(|&(n, d)| Rational::from_signeds(n, d)).collect();
        expected.sort();
        expected.dedup();
        let mut roots = real_roots(&f, 0);
        prop_assert_eq!(roots.len(), expected.len());
        let between = points_between(&roots);
        for (i, (root, value)) in roots.iter_mut().zip(&expected).enumerate() {
            prop_assert!(between[i] < *value && *value < between[i + 1]);
            prop_assert!(root.compare(value).is_eq() && root.compare(&between[i]).is_gt());
            root.refine(200);
            prop_assert!((root.midpoint() - value).abs() << 200u32 <= value.abs());
        }
    }
}

/// As the roots of the primes in `sqrt(2*3*5*7*11*13)` do. With an axis for each, the grid would
/// not fit in memory.
#[test]
fn variables_that_occur_only_together_cost_as_one() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut plain = Poly::zero(3);
    for exponents in (0..42).map(|term| vec![term / 6, term / 2 % 3, term % 2]) {
        plain = &plain + &Poly::monomial(exponents, rng.i32(1..99).into());
    }
    let spread = |p: &Poly| {
        p.map_exponents(8, |old, new| {
            new[..2].copy_from_slice(&old[..2]);
            new[2..].fill(old[2]);
        })
    };
    assert_eq!(spread(&plain).discriminant(0), spread(&plain.discriminant(0)));
}

/// Modulo the first primes this resultant has a lower degree and settles at once.
#[test]
fn a_resultant_that_fools_the_early_stop_is_caught() {
    let modulus: Integer = primes::narrow().take(8).map(|f| Integer::from(f.modulus())).product();
    let [t, x, y] = [0, 1, 2].map(|var| Poly::variable(3, var));
    let hidden = (&x.pow(9) * &y.pow(9)).scale(&modulus);
    let f = &(&t.pow(3) + &(&x * &t)) + &hidden;
    let g = &(&t.pow(3) - &y) + &t.pow(2);
    assert_eq!(f.resultant_by(&g, 0, METHODS[1]), f.resultant_by(&g, 0, METHODS[0]));
}

#[test]
fn long_polynomials_in_one_variable_divide_exactly_and_have_their_planted_gcd() {
    let mut rng = fastrand::Rng::with_seed(21);
    let unlucky: Integer = primes::narrow().take(2).map(|f| Integer::from(f.modulus())).product();
    for (degree, bits) in [(70, 3u32), (300, 100), (2500, 9)] {
        let mut draw = || {
            let coefficient = |_| Integer::from(rng.i128(..) >> (127 - bits) | 1);
            Poly::from_dense(2, 1, (0..=degree).map(coefficient).collect()).primitive()
        };
        let (common, a) = (draw(), draw());
        // The cofactors are coprime, but equal modulo the first primes.
        let b = &a + &Poly::constant(2, unlucky.clone());
        let (f, g) = (&common * &a, &common * &b);
        assert_eq!(f.div_exact(&common), Some(a));
        assert_eq!(f.div_exact(&b), None);
        assert_eq!(f.div_exact(&common.scale(&2.into())), None);
        assert_eq!(f.gcd(&g), common);
    }
}
