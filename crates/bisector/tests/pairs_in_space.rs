//! The routes to a bisector in space check each other on all pairs of a collection of shapes.

use equidist_bisector::{Branch, Claim, bisector, derive};
use equidist_scalar::{Scalar, Symbol, vector};
use equidist_shapes::{Curve, Point, Shape, Surface, space_coordinates};

fn along(direction: [i64; 3]) -> [Scalar; 3] {
    direction.map(Scalar::from)
}

/// Among them are coaxial, concentric and tangent pairs, and a point at an apex.
fn collection() -> Vec<Shape> {
    let [x, y, z] = space_coordinates().map(Scalar::from);
    let (origin, up) = (Point::xyz(0, 0, 0), along([0, 0, 1]));
    let surfaces = [
        Surface::plane(&(&x + 2 * &y + 2 * &z - 3)),
        Surface::sphere(origin.clone(), 1),
        Surface::cylinder(origin.clone(), &up, 1),
        Surface::cylinder(Point::xyz(0, 3, 0), &along([1, 0, 0]), 2),
        Surface::cone(origin.clone(), &up, 2),
        Surface::from_equation(&(&x * &y - &z)),
        Surface::torus(2, 1, origin.clone(), &up),
    ];
    let others =
        [origin.into(), Curve::line(Point::xyz(1, 2, 0), Point::xyz(2, 2, 3)).unwrap().into()];
    surfaces.into_iter().map(|surface| surface.unwrap().into()).chain(others).collect()
}

/// The branches' points at one place, in doubles and in order.
fn samples(branches: &[Branch], params: &[Symbol]) -> Vec<f64> {
    let values: Vec<_> =
        params.iter().cloned().zip([Scalar::from(3) / 5, Scalar::from(4) / 13]).collect();
    let height =
        |branch: &Branch| vector::dot(&vector::subs(branch, &values)?, &along([1, 3, 7]))?.to_f64();
    let mut heights: Vec<f64> = branches.iter().map(|branch| height(branch).unwrap()).collect();
    heights.sort_by(f64::total_cmp);
    heights
}

#[test]
fn every_pair_passes_its_check_and_both_routes_agree() {
    let shapes = collection();
    for (i, a) in shapes.iter().enumerate() {
        assert!(bisector(a, a).unwrap_err().to_string().contains("same"));
        for b in &shapes[..i] {
            let (found, derived) = (bisector(b, a).unwrap(), derive(b, a).unwrap());
            let check = found.check().unwrap();
            assert!(check.ok(), "{b} and {a}: {check}");
            let direct = samples(found.branches().unwrap(), &found.params());
            let stepwise = samples(derived.branches(), derived.params());
            assert_eq!(direct.len(), stepwise.len(), "{b} and {a}");
            assert!(direct.iter().zip(stepwise).all(|(p, q)| (p - q).abs() < 1e-9), "{b} and {a}");
        }
    }
}

#[test]
fn the_check_fails_on_corrupted_results() {
    let shapes = collection();
    let found = bisector(&shapes[0], &shapes[5]).unwrap();
    let fails = |claim: Claim| !found.check_claim(&claim).unwrap().ok();
    let (equation, branches) = (found.implicit().unwrap(), found.branches().unwrap());
    assert!(fails(Claim::new().equation(&equation + 1)));
    assert!(fails(Claim::new().equation(equation * (Scalar::symbol("x") - 1))));
    assert!(fails(Claim::new().branches(branches[..1].to_vec())));
    let mut shifted = branches.to_vec();
    shifted[1][2] = &shifted[1][2] + Scalar::one() / 1000;
    assert!(fails(Claim::new().branches(shifted)));
}

#[test]
fn a_point_and_a_cubic_surface_pass_their_check() {
    let [x, y, z] = space_coordinates().map(Scalar::from);
    let surface = Surface::from_equation(&(x.pow(3) + y - z)).unwrap();
    assert!(bisector(Point::xyz(1, 0, 2), surface).unwrap().check().unwrap().ok());
}
