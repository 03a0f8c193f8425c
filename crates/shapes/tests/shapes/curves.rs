//! Known values and identities for offsets, envelopes, genus and parametrisation.

use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::curves::{envelope, genus, genus_of_equation, is_ph, offset, parametrize};
use equidist_shapes::{Curve, Point, Shape, plane_coordinates};
use fastrand::Rng;

fn symbols() -> [Scalar; 3] {
    ["x", "y", "t"].map(Scalar::symbol)
}

fn param() -> Symbol {
    Symbol::new("t")
}

fn random_polynomial(degree: u64, rng: &mut Rng) -> Scalar {
    let t = Scalar::from(param());
    (0..degree).map(|i| Scalar::from(rng.i64(-9..=9)) * t.pow(i)).sum::<Scalar>()
        + Scalar::from(rng.i64(1..=9)) * t.pow(degree)
}

fn random_curve(degree: u64, rng: &mut Rng) -> Result<Curve> {
    let [x, y, w] = [(); 3].map(|()| random_polynomial(degree, rng));
    Curve::parametric([x / &w, y / w], &param())
}

fn coords(curve: &Curve) -> &[Scalar] {
    curve.parametrization().expect("the curve has coordinates").coords()
}

fn is_over_the_rationals(curve: &Curve) -> bool {
    coords(curve).iter().all(|c| c.numerator().to_poly(&[param()]).is_some())
}

fn offset_equation(shape: impl Into<Shape>, distance: &Scalar) -> Result<Scalar> {
    let Shape::Curve(curve) = offset(shape, distance)? else { panic!("an offset is a curve") };
    curve.implicit()
}

#[test]
fn superelliptic_curves_have_the_genus_of_hurwitz_formula() -> Result<()> {
    let [x, y, _] = symbols();
    let gcd = |a: u64, b: u64| (1..=a).rev().find(|&d| a.is_multiple_of(d) && b.is_multiple_of(d));
    let mut rng = Rng::with_seed(1);
    for _ in 0..25 {
        // y^m = (x - 1) x^a (x^2 + 1)^b, with singular points that are complex or at infinity.
        let (m, a, b) = (rng.u64(2..=5), rng.u64(0..=4), rng.u64(0..=3));
        let f = y.pow(m) - (&x - 1) * x.pow(a) * (x.square() + 1).pow(b);
        let orders = [1, a, b, b, 1 + a + 2 * b];
        let ramification: u64 = orders.iter().filter_map(|&k| Some(m - gcd(m, k)?)).sum();
        assert_eq!(genus_of_equation(&f)? as u64, ramification / 2 + 1 - m, "{f}");
    }
    Ok(())
}

#[test]
fn deep_singular_points_among_many_smooth_sheets_keep_the_genus() -> Result<()> {
    let [x, y, _] = symbols();
    // Each substitution has a polynomial inverse, so the genus stays that of y^2 = x^5 + 1.
    let (u, v) = (&x + (&y + x.square()).square(), &y + x.square());
    assert_eq!(genus_of_equation(&(v.square() - u.pow(5) - 1))?, 2);
    // A line and a cubic pass through the deep points of y^3 = (x^2 - 2)^4 (x - 1)^5, which differ.
    let deep = y.pow(3) - (x.square() - 2).pow(4) * (&x - 1).pow(5);
    assert_eq!(genus_of_equation(&deep)?, 2);
    let reducible = deep * &y * (&y - (x.square() - 2) * (&x - 1));
    let message = genus_of_equation(&reducible).unwrap_err().to_string();
    assert!(message.contains("it has 3 components"), "{message}");
    Ok(())
}

#[test]
fn roots_and_symbols_in_the_coefficients_keep_their_relations() -> Result<()> {
    let [x, y, a] = symbols();
    let root = Scalar::from(2).sqrt()?;
    let with_roots = |p: &Scalar, q: &Scalar| y.square() - (&x - p) * (&x - q) * (&x - 5);
    assert_eq!(genus_of_equation(&with_roots(&root, &root))?, 0);
    assert_eq!(genus_of_equation(&with_roots(&root, &-&root))?, 1);
    assert_eq!(genus_of_equation(&with_roots(&a, &a))?, 0);
    assert_eq!(genus_of_equation(&with_roots(&a, &root))?, 1);
    Ok(())
}

#[test]
fn components_are_counted_over_the_complex_numbers() {
    let [x, y, _] = symbols();
    let cubic = y.square() - x.pow(3) - 1;
    for (f, count) in [(x.square() + y.square(), 2), (cubic.pow(3) - 2 * x.pow(3), 3)] {
        let message = genus_of_equation(&f).unwrap_err().to_string();
        assert!(message.contains(&format!("reducible: it has {count} ")), "{message}");
    }
}

#[test]
fn random_rational_curves_come_back_from_their_equations() -> Result<()> {
    let mut rng = Rng::with_seed(2);
    for degree in [2, 2, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7] {
        let equation = random_curve(degree, &mut rng)?.implicit()?;
        let found = parametrize(&Curve::from_equation(&equation)?)?;
        assert_eq!(found.implicit()?, equation);
        assert!(is_over_the_rationals(&found), "{found}");
        if degree > 2 {
            assert!(coords(&found).iter().all(|c| c.height_bits() < 12), "{found}");
        }
    }
    Ok(())
}

#[test]
fn a_root_appears_exactly_where_the_conic_has_no_rational_point() -> Result<()> {
    let [x, y, _] = symbols();
    for n in 1..=30i64 {
        let is_sum_of_squares = (0..6).any(|a| (0..6).any(|b| a * a + b * b == n));
        // A quartic that is birational to the circle of squared radius n.
        let quartic = x.square() + (&y - x.square()).square() - Scalar::from(n);
        let curve = Curve::from_equation(&quartic)?;
        let found = parametrize(&curve)?;
        assert_eq!(found.implicit()?, curve.implicit()?);
        assert_eq!(is_over_the_rationals(&found), is_sum_of_squares, "{found}");
    }
    Ok(())
}

#[test]
fn curves_without_a_real_parametrisation_are_refused() -> Result<()> {
    let [x, y, _] = symbols();
    let cases =
        [(y.square() - x.pow(3) + &x, "genus 1"), (x.pow(4) + x.square() + y.square(), "no real")];
    for (f, cause) in cases {
        let message = parametrize(&Curve::from_equation(&f)?).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    Ok(())
}

#[test]
fn an_offset_is_the_envelope_of_circles() -> Result<()> {
    let [x, y, _] = symbols();
    let mut rng = Rng::with_seed(3);
    for degree in [1, 2, 2, 3] {
        let (curve, d) = (random_curve(degree, &mut rng)?, Scalar::from(rng.i64(1..9)));
        let center = coords(&curve);
        let circles = (&x - &center[0]).square() + (&y - &center[1]).square() - d.square();
        assert_eq!(envelope(&circles, &param())?, offset_equation(&curve, &d)?);
    }
    let r = Scalar::symbol("r");
    assert_eq!(offset_equation(Point::xy(0, 0), &r)?, x.square() + y.square() - r.square());
    Ok(())
}

#[test]
fn a_curve_is_the_envelope_of_its_tangents() -> Result<()> {
    let [x, y, t] = symbols();
    let mut rng = Rng::with_seed(4);
    for degree in [2, 3, 4] {
        let curve = random_curve(degree, &mut rng)?;
        let point = coords(&curve);
        let tangents = (&x - &point[0]) * point[1].diff(&param())?
            - (&y - &point[1]) * point[0].diff(&param())?;
        // The discriminant also has the tangents at the inflections; t^2 repeats every factor.
        assert_eq!(envelope(&tangents, &param())?, curve.implicit()?);
        assert_eq!(envelope(&tangents.at(&param(), t.square())?, &param())?, curve.implicit()?);
    }
    Ok(())
}

#[test]
fn an_envelope_parts_from_its_conjugate() -> Result<()> {
    let [x, y, t] = symbols();
    let root = Scalar::from(2).sqrt()?;
    // The parabolas touch y = sqrt(2); the lines stand still at y = -sqrt(2).
    let parabolas = &y - &root - (&x - &t).square();
    let family = parabolas * (&y + &root - t.square());
    assert_eq!(envelope(&family, &param())?, (y - root).normalized(&plane_coordinates())?);
    Ok(())
}

#[test]
fn squares_of_complex_polynomials_are_pythagorean_hodographs() -> Result<()> {
    let t = Scalar::from(param());
    let integral = |p: Scalar| -> Result<Scalar> {
        let terms = p.coefficients(&param())?.into_iter().zip(1u64..);
        Ok(terms.map(|(c, power)| c * t.pow(power) / Scalar::from(power)).sum())
    };
    let mut rng = Rng::with_seed(5);
    for degree in 1..4 {
        let [u, v] = [degree, degree + 1].map(|degree| random_polynomial(degree, &mut rng));
        let (x, y) = (integral(u.square() - v.square())?, integral(2 * u * v)?);
        let curve = Curve::parametric([&x, &y], &param())?;
        assert!(is_ph(&curve)?);
        assert_eq!(genus(&curve)?, 0);
        assert!(!is_ph(&Curve::parametric([x, 2 * y], &param())?)?);
    }
    Ok(())
}
