//! The routes to a bisector check each other on all pairs of a collection of awkward shapes.

use equidist_bisector::{Check, Claim, bisector, derive};
use equidist_scalar::{Scalar, Symbol};
use equidist_shapes::{Curve, Extent, Point, Shape};

fn root(n: i64) -> Scalar {
    Scalar::from(n).sqrt().unwrap()
}

fn curve(coords: impl Fn(&Scalar) -> [Scalar; 2]) -> Shape {
    let t = Symbol::new("t");
    Curve::parametric(coords(&Scalar::from(&t)), &t).unwrap().into()
}

fn circle(x: i64, y: i64, radius: i64) -> Shape {
    Curve::circle(Point::xy(x, y), radius).unwrap().into()
}

fn line(from: [i64; 2], to: [i64; 2]) -> Shape {
    Curve::line(Point::new(from).unwrap(), Point::new(to).unwrap()).unwrap().into()
}

fn parabola() -> Shape {
    curve(|t| [t.clone(), t.square() - 2])
}

/// Among them are parallel, concentric and tangent pairs, points on curves, and shared foci.
fn collection() -> Vec<Shape> {
    let (x, y) = (Scalar::symbol("x"), Scalar::symbol("y"));
    vec![
        Point::xy(0, 0).into(),
        Point::xy(-1, 0).into(),
        Point::xy(root(3), 0).into(),
        line([-1, 0], [-1, 1]),
        line([4, 0], [4, -2]),
        line([0, 3], [1, 5]),
        circle(0, 0, 1),
        circle(0, 0, 3),
        circle(-3, 0, 2),
        curve(|t| [1 + 2 * t.cos().unwrap(), 1 + 2 * t.sin().unwrap()]),
        parabola(),
        curve(|t| [2 * t.cos().unwrap(), t.sin().unwrap()]),
        curve(|t| [t.square(), t.pow(3)]),
        curve(|t| [t + 1, root(3) * t.square()]),
        Curve::from_equation(&(x.square() - 2 * y.square() - 2)).unwrap().into(),
    ]
}

#[test]
fn every_pair_passes_its_check_and_both_routes_agree() {
    let shapes = collection();
    for (i, a) in shapes.iter().enumerate() {
        assert!(bisector(a, a).unwrap_err().to_string().contains("same"));
        for b in shapes.iter().take(i) {
            let (forward, backward) = (bisector(a, b).unwrap(), bisector(b, a).unwrap());
            assert_eq!(forward.implicit(), backward.implicit(), "{a} and {b}");
            for found in [forward, backward] {
                let [first, second] = found.shapes() else { unreachable!() };
                let check = found.check().unwrap();
                assert!(check.ok(), "{first} and {second}: {check}");
                let (direct, derivation) =
                    (found.branches().unwrap(), derive(first, second).unwrap());
                let agree = direct.len() == derivation.branches().len()
                    && direct.iter().all(|b| derivation.branches().contains(b));
                assert!(agree, "{first} and {second}: {direct:?}\n{derivation}");
            }
        }
    }
}

#[test]
fn the_equation_moves_with_the_shapes() {
    let mut rng = fastrand::Rng::with_seed(5);
    let (x, y) = (Symbol::new("x"), Symbol::new("y"));
    // A similarity: a turn by atan(4/3), a scaling by 5 and a shift.
    let moved = |[p, q]: [Scalar; 2]| [3 * &p - 4 * &q + 1, 4 * p + 3 * q - 2];
    for _ in 0..8 {
        let c: Vec<i64> = (0..8).map(|_| rng.i64(1..9)).collect();
        let first = |t: &Scalar| [t.square() * c[0] + t * c[1], t.pow(3) - t * c[2]];
        let second = |t: &Scalar| {
            [
                (t + c[3]) / (t.square() + c[4]),
                (t.square() * c[5] - t * c[6]) / (t.square() + c[4]) + c[7],
            ]
        };
        let before = bisector(curve(first), curve(second)).unwrap().implicit().unwrap();
        // The second curve is also traced twice.
        let after = bisector(curve(|t| moved(first(t))), curve(|t| moved(second(&(t - 1 / t)))))
            .unwrap()
            .implicit()
            .unwrap();
        let [p, q] = moved([Scalar::from(&x), Scalar::from(&y)]);
        assert!((after.subs(&[(x.clone(), p), (y.clone(), q)]).unwrap() / before).is_constant());
    }
}

#[test]
fn a_corrupted_branch_fails_both_kinds_of_test() {
    let b = bisector(circle(0, 0, 1), parabola()).unwrap();
    let mut branches = b.branches().unwrap().to_vec();
    let missing = b.check_claim(&Claim::new().branches(branches[..1].to_vec())).unwrap();
    assert!(!missing.ok());
    branches[1][0] = &branches[1][0] + Scalar::symbol("t") / Scalar::from(10).pow(30);
    let check = b.check_claim(&Claim::new().branches(branches)).unwrap();
    let failed =
        |exact| check.findings().iter().any(|f| !f.ok && f.residual_log10.is_none() == exact);
    assert!(failed(true) && failed(false), "{check}");
}

#[test]
fn an_error_of_one_shows_among_long_coefficients_at_any_scale() {
    let (x, y) = (Scalar::symbol("x"), Scalar::symbol("y"));
    let mut rng = fastrand::Rng::with_seed(23);
    for places in [3, 15, 27] {
        let mut number = || Scalar::from(rng.i64(0..10i64.pow(16))) / Scalar::from(10).pow(places);
        let points = [(); 6].map(|()| Point::xy(number(), number()));
        let [first, second] = [0, 3].map(|i| Curve::bezier(&points[i..i + 3], None).unwrap());
        let b = bisector(first, second).unwrap();
        let f = b.implicit().unwrap();
        assert!(f.height_bits() > 1000 && b.check().unwrap().ok());
        for nearly in [&f + 1, &f + x.pow(9) * y.pow(5)] {
            let check = b.check_claim(&Claim::new().equation(nearly)).unwrap();
            let is_seen = check.findings().iter().any(|f| !f.ok && f.residual_log10.is_some());
            assert!(is_seen, "{check}");
        }
    }
}

#[test]
fn branches_are_proven_to_satisfy_a_long_equation_and_no_other() {
    let mut rng = fastrand::Rng::with_seed(24);
    let mut number = || Scalar::from(rng.i64(1..10i64.pow(16))) / Scalar::from(10).pow(15);
    let [center, points @ ..] = [(); 4].map(|()| Point::xy(number(), number()));
    let circle = Curve::circle(center, number()).unwrap();
    let b = bisector(circle, Curve::bezier(&points, None).unwrap()).unwrap();
    let f = b.implicit().unwrap();
    assert!(f.height_bits() > 512 && b.check().unwrap().ok());
    let check = b.check_claim(&Claim::new().equation(&f + 1)).unwrap();
    let on_branches = check.findings().iter().filter(|f| f.statement.contains("satisfies"));
    assert_eq!(Vec::from_iter(on_branches.map(|f| f.ok)), [false, false]);
}

#[test]
fn a_corrupted_equation_fails() {
    let (x, y) = (Scalar::symbol("x"), Scalar::symbol("y"));
    for other in [circle(0, 0, 1), curve(|t| [t.square() + 5, t.pow(3) + t])] {
        let b = bisector(other, parabola()).unwrap();
        let f = b.implicit().unwrap();
        let verdict = |equation: Scalar| b.check_claim(&Claim::new().equation(equation)).unwrap();
        assert!(verdict(-3 * &f).ok());
        for wrong in [&f * (&x - &y + 100), Scalar::one(), Scalar::zero()] {
            assert!(!verdict(wrong).ok());
        }
        for nearly in [&f + 1, &f + x.pow(3) * &y] {
            let check = verdict(nearly);
            assert!(
                check.findings().iter().any(|f| !f.ok && f.residual_log10.is_some()),
                "{check}"
            );
        }
    }
}

#[test]
fn every_mutation_fails_for_every_kind_of_pair() {
    let (x, y) = (Scalar::symbol("x"), Scalar::symbol("y"));
    let point = |x: i64, y: i64| Shape::from(Point::xy(x, y));
    let about_its_focus = curve(|t| [2 * t, t.square() - 1]);
    let ellipse = curve(|t| [3 + 5 * t.cos().unwrap(), 4 * t.sin().unwrap()]);
    let cubic = Curve::from_equation(&(y.square() - x.pow(3) - 1)).unwrap().into();
    let a = Scalar::symbol("a");
    let turning_line = curve(|t| [t * a.cos().unwrap(), t * a.sin().unwrap()]);
    let pairs = [
        (point(0, 0), point(1, 2)),
        (point(0, 1), line([0, 0], [1, 0])),
        (point(0, 0), line([0, 0], [1, 0])),
        (point(0, 0), about_its_focus.clone()),
        (point(0, -2), parabola()),
        (point(2, 0), cubic),
        (Point::xy(root(3), 0).into(), circle(0, 0, 1)),
        (line([0, 0], [1, 0]), line([0, 1], [1, 1])),
        (line([0, 0], [1, 0]), line([0, 1], [3, 5])),
        (line([0, 0], [1, 0]), circle(0, 1, 1)),
        (curve(|t| [t.clone(), 1 / t]), line([0, 2], [1, 2])),
        (turning_line, parabola()),
        (circle(0, 0, 1), circle(0, 0, 3)),
        (circle(0, 0, 1), circle(3, 0, 2)),
        (circle(0, 0, 1), ellipse.clone()),
        (ellipse, about_its_focus),
        (curve(|t| [t.clone(), t.square()]), curve(|t| [t.clone(), -t.square()])),
    ];
    let mut rng = fastrand::Rng::with_seed(16);
    for (a, b) in pairs {
        crate::mutations::assert_all_are_caught(&bisector(a, b).unwrap(), &mut rng);
    }
}

#[test]
fn the_line_between_two_points_may_have_any_parameter() {
    let b = bisector(Point::xy(0, 0), Point::xy(2, 0)).unwrap();
    let s = Scalar::symbol("s");
    let verdict = |y: Scalar| {
        b.check_claim(&Claim::new().branches(vec![vec![Scalar::one(), y]])).unwrap().ok()
    };
    assert!(verdict(3 * &s - 1) && verdict(s.pow(3)));
    assert!(!verdict(s.cos().unwrap()) && !verdict(s.square() - 1000));
}

#[test]
fn a_report_does_not_pass_on_nothing_or_on_no_number() {
    let mut empty = Check::default();
    empty.measure_points("points agree", &[], 1.0);
    assert!(!empty.ok());
    assert!(empty.notes()[0].starts_with("skipped whether points agree"));
    assert!(empty.concluded().is_err());
    for residuals in [[f64::NAN, 0.0], [0.0, f64::NAN], [0.0, -2.0]] {
        let mut check = Check::default();
        check.measure_points("points agree", &residuals, 1.0);
        assert!(!check.ok(), "{check}");
    }
}

#[test]
fn pieces_are_the_same_if_their_points_are() {
    let piece = |coords: fn(&Scalar) -> [Scalar; 2], lo: i64, hi: i64| {
        let Shape::Curve(whole) = curve(coords) else { unreachable!() };
        whole.restricted(Extent::new(Some(lo.into()), Some(hi.into())).unwrap()).unwrap()
    };
    let are_same =
        |c: &Curve, d: &Curve| bisector(c, d).is_err_and(|e| e.to_string().contains("same"));
    let arc = piece(|t| [t.clone(), t.square()], 0, 1);
    assert!(are_same(&arc, &piece(|t| [1 - t, (1 - t).square()], 0, 1)));
    assert!(are_same(&arc, &piece(|t| [t.square(), t.pow(4)], -1, 1)));
    assert!(!are_same(&arc, &piece(|t| [t.clone(), t.square()], 0, 2)));
    assert!(!are_same(&arc, &piece(|t| [t.clone(), t.square()], -1, 0)));
    let (p, q) = (Point::xy(Scalar::symbol("a"), 0), Point::xy(1, 2));
    let [forth, back] =
        [(&p, &q), (&q, &p)].map(|(a, b)| Curve::segment(a.clone(), b.clone()).unwrap());
    assert!(are_same(&forth, &back));
}
