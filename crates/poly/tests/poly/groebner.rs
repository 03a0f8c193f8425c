//! Seeded property tests of bases, elimination and solving.

use equidist_arith::{Integer, Rational, primes};
use equidist_poly::factor::factor;
use equidist_poly::groebner::{
    NotFinite, Order, RealNumber, eliminate, groebner, leading_coefficient, real_solutions, reduce,
};
use equidist_poly::roots::{real_roots, value_at};
use equidist_poly::{Builder, Poly};
use fastrand::Rng;

/// Some coefficients are multiples of the first primes of each supply.
fn random(rng: &mut Rng, nvars: usize) -> Poly {
    let unlucky: Integer = primes::wide()
        .take(2)
        .chain(primes::narrow().take(2))
        .map(|f| Integer::from(f.modulus()))
        .product();
    let mut p = Builder::new(nvars);
    for _ in 0..rng.usize(2..5) {
        let c = if rng.u8(..12) == 0 { unlucky.clone() } else { rng.i32(-5..6).into() };
        let mut exponents = vec![0; nvars];
        (0..rng.u8(..4)).for_each(|_| exponents[rng.usize(..nvars)] += 1);
        p.push(exponents, c);
    }
    p.finish()
}

fn spans(basis: &[Poly], members: &[Poly], vars: &[usize], order: &Order) -> bool {
    members.iter().all(|p| reduce(p, basis, vars, order).0.is_zero())
}

#[test]
fn bases_in_all_orders_span_the_same_ideal() {
    let mut rng = Rng::with_seed(12);
    for round in 0..120 {
        let generators: Vec<Poly> = (0..rng.usize(2..4)).map(|_| random(&mut rng, 3)).collect();
        // In every third round variable 2 is a parameter.
        let vars = &[1, 0, 2][..if round % 3 == 0 { 2 } else { 3 }];
        let orders = [Order::Grevlex, Order::Lex, Order::Blocks(vec![1, vars.len() - 1])];
        let bases = orders.clone().map(|order| groebner(&generators, vars, &order));
        let combination = Poly::sum(3, generators.iter().map(|p| p * &random(&mut rng, 3)));
        for (basis, order) in bases.iter().zip(&orders) {
            assert!(bases.iter().all(|other| spans(basis, other, vars, order)), "{generators:?}");
            assert!(spans(basis, std::slice::from_ref(&combination), vars, order));
            assert!(basis.iter().all(|p| !leading_coefficient(p, vars, order).is_zero()));
            assert_eq!(&groebner(basis, vars, order), basis);
        }
    }
}

#[test]
fn an_ideal_with_a_planted_zero_keeps_it() {
    let mut rng = Rng::with_seed(13);
    let at_point =
        |p: &Poly| (0..3).fold(p.clone(), |p, var| p.evaluate(var, &Integer::from(var + 2)));
    for _ in 0..60 {
        let generators: Vec<Poly> =
            (0..3).map(|_| random(&mut rng, 3)).map(|p| &p - &at_point(&p)).collect();
        assert!(
            groebner(&generators, &[0, 1, 2], &Order::Lex).iter().all(|p| at_point(p).is_zero())
        );
        if let Ok(solutions) = real_solutions(&generators) {
            let is_planted = |solution: &&equidist_poly::groebner::RealSolution| {
                (0..3)
                    .map(|var| solution.coordinate(var))
                    .zip(2..)
                    .all(|(r, n)| r.isolated().compare(&Rational::from(n)).is_eq())
            };
            assert_eq!(solutions.iter().filter(is_planted).count(), 1);
        }
    }
}

#[test]
fn elimination_agrees_with_the_lexicographic_basis() {
    let mut rng = Rng::with_seed(14);
    for _ in 0..120 {
        let generators = [random(&mut rng, 3), random(&mut rng, 3)];
        let mut expected = groebner(&generators, &[0, 1, 2], &Order::Lex);
        expected.retain(|p| p.degree(0) == 0);
        assert_eq!(groebner(&eliminate(&generators, &[0]), &[0, 1, 2], &Order::Lex), expected);
    }
}

#[test]
fn a_grid_of_multiple_solutions_is_found_once_each() {
    let [x, y] = [0, 1].map(|var| Poly::variable(2, var));
    let with_roots = |v: &Poly, roots: &[i32]| {
        roots.iter().fold(Poly::one(2), |p, &r| &p * &(v - &Poly::constant(2, r.into())))
    };
    let no_real_root = &y.pow(2) + &Poly::one(2);
    let (f, g) = (with_roots(&x, &[1, 1, -2]), &with_roots(&y, &[0, 3, 3, 3]) * &no_real_root);
    let solutions = real_solutions(&[&f + &g, g]).unwrap();
    let expected = [[-2, 0], [-2, 3], [1, 0], [1, 3]];
    assert_eq!(solutions.len(), expected.len());
    assert!(
        solutions
            .iter()
            .flat_map(|solution| [0, 1].map(|var| solution.coordinate(var)))
            .zip(expected.as_flattened())
            .all(|(root, &n)| root.isolated().compare(&n.into()).is_eq())
    );
    assert_eq!(real_solutions(&[f]).map(|found| found.len()), Err(NotFinite));
}

/// Two dense curves have one generator of high degree, and a symmetric system needs a linear form.
#[test]
fn each_coordinate_is_a_root_of_the_resultant_and_the_points_solve_the_system() {
    let mut rng = Rng::with_seed(15);
    for round in 0..12 {
        let degree = 3 + round % 4;
        let mut dense = || {
            let mut p = Builder::new(2);
            for (i, j) in (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j))) {
                p.push([i, j], rng.i32(-9..10).into());
            }
            p.finish()
        };
        let (f, g) = (dense(), dense());
        let system = if round % 3 == 0 { [f, g].map(|p| p.inflate(&[1, 2])) } else { [f, g] };
        let solutions = real_solutions(&system).unwrap();
        for var in 0..2 {
            let resultant = system[0].resultant(&system[1], 1 - var).select(&[var]);
            if round % 3 != 0 {
                assert_eq!(solutions.len(), real_roots(&resultant, 0).len());
            }
            for number in solutions.iter().map(|solution| solution.coordinate(var)) {
                let minimal = Poly::from_dense(1, 0, number.isolated().coefficients().to_vec());
                assert!(factor(&resultant).iter().any(|pair| pair.0 == minimal));
                let (lo, hi) = number.isolated().bounds();
                let searched = &real_roots(&minimal, 0)[number.index];
                assert!(searched.compare(lo).is_ge() && searched.compare(hi).is_le());
            }
        }
        for solution in &solutions {
            let [x, y] = [0, 1].map(|var| {
                let (lo, hi) = solution.enclose(var, 300).bounds();
                let mut root = solution.coordinate(var).isolated().clone();
                assert!(root.compare(&lo).is_ge() && root.compare(&hi).is_le());
                root.refine(200);
                root.midpoint()
            });
            for p in &system {
                let in_y = p.coefficients_in(1).into_iter().map(|c| value_at(&c.to_dense(0), &x));
                let value = in_y.rev().fold(Rational::from(0), |sum, c| sum * &y + c);
                assert!(value == 0 || value.floor_log_base_2_abs() < -100);
            }
        }
    }
}

/// No variable separates the points of a grid, and most of these have a coordinate that is not real.
#[test]
fn a_large_grid_gives_just_its_real_points() {
    let in_variable = |var: usize, factors: &[&[i32]]| {
        let dense = |f: &[i32]| Poly::from_dense(2, var, f.iter().map(|&c| c.into()).collect());
        factors.iter().fold(Poly::one(2), |product, f| &product * &dense(f))
    };
    let f = in_variable(0, &[&[-2, 0, 0, 1], &[1, 1, 1], &[0, 1], &[5, 0, 0, 0, 1]]);
    let g = in_variable(1, &[&[-3, 0, 1], &[7, 1, 2], &[1, 3]]);
    let solutions = real_solutions(&[&f + &g, g.clone()]).unwrap();
    let place = |number: RealNumber| (number.isolated().coefficients().len() - 1, number.index);
    let found: Vec<Vec<_>> =
        solutions.iter().map(|s| vec![place(s.coordinate(0)), place(s.coordinate(1))]).collect();
    // By degree and place: x is 0 or the cube root of 2, and y is -sqrt(3), -1/3 or sqrt(3).
    let expected = [(1, 0), (3, 0)].map(|x| [(2, 0), (1, 0), (2, 1)].map(|y| vec![x, y]));
    assert_eq!(found, expected.as_flattened());
    let none = in_variable(0, &[&[1, 1, 1], &[5, 0, 0, 0, 0, 0, 1]]);
    assert!(real_solutions(&[none, g]).unwrap().is_empty());
}
