//! Traced true bisectors against closed forms, finer tracings, and each other.

use equidist_bisector::bisector;
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{Curve, Point, Shape};
use equidist_trim::{BisectorArc, TraceOptions, TrueBisector, trim, trim_with};

fn curve(coords: impl Fn(&Scalar) -> [Scalar; 2]) -> Result<Curve> {
    Curve::parametric(coords(&Scalar::symbol("t")), &Symbol::new("t"))
}

fn parabola() -> Result<Curve> {
    curve(|t| [t.clone(), t.square()])
}

/// The ellipse about `(0, height)` with the half axes `size` and `2 size`.
fn ellipse(height: i64, size: &Scalar) -> Result<Curve> {
    curve(|t| [size * t.cos().unwrap(), height + 2 * size * t.sin().unwrap()])
}

fn to_segment(p: [f64; 2], [a, b]: [[f64; 2]; 2]) -> f64 {
    let (way, to) = ([b[0] - a[0], b[1] - a[1]], [p[0] - a[0], p[1] - a[1]]);
    let along = (to[0] * way[0] + to[1] * way[1]) / (way[0] * way[0] + way[1] * way[1]);
    let along = along.clamp(0.0, 1.0);
    (to[0] - along * way[0]).hypot(to[1] - along * way[1])
}

/// How far the points of `arcs` in the square of half side 8 stray from the polylines of `others`.
fn stray(arcs: &[BisectorArc], others: &[BisectorArc]) -> f64 {
    let segments = || others.iter().flat_map(|arc| arc.points().unwrap().windows(2));
    let gap =
        |p: &[f64; 2]| segments().map(|s| to_segment(*p, [s[0], s[1]])).fold(f64::MAX, f64::min);
    let points = arcs.iter().flat_map(|arc| arc.points().unwrap());
    points.filter(|p| p[0].abs().max(p[1].abs()) <= 8.0).map(gap).reduce(f64::max).unwrap()
}

fn within(tolerance: f64) -> TraceOptions {
    TraceOptions::new().tolerance(tolerance).region([-8.0..=8.0, -8.0..=8.0])
}

#[test]
fn corners_have_as_many_digits_as_asked() -> Result<()> {
    // On the axis, the parabola is sqrt(y - 1/4) away, and the ellipse 4 - y or y - 8.
    let b = bisector(parabola()?, ellipse(6, &Scalar::one())?)?;
    let upper = Scalar::from(17) / 2 + Scalar::from(8).sqrt()?;
    let expected = [Point::xy(0, Scalar::from(5) / 2), Point::xy(0, upper.approx(300)?)];
    assert_eq!(trim_with(&b, TraceOptions::new().digits(300))?.corners()?, expected);
    Ok(())
}

#[test]
fn polylines_keep_their_tolerance() -> Result<()> {
    let bezier = |points: [[i64; 2]; 4]| Curve::bezier(&points.map(|[x, y]| Point::xy(x, y)), None);
    let pairs = [
        (curve(|t| [t.square() - 1, t.pow(3) - t])?, parabola()?),
        (bezier([[0, 0], [4, 3], [-1, 3], [3, 0]])?, bezier([[0, 2], [1, -2], [2, 5], [3, 1]])?),
    ];
    for (a, b) in pairs {
        let g = trim_with(&bisector(a, b)?, within(0.02))?;
        let error = stray(&g.arcs_with(&within(0.0005))?, g.arcs()?);
        assert!((0.001..=0.02).contains(&error), "{error}");
    }
    Ok(())
}

#[test]
fn a_tiny_loop_is_found() -> Result<()> {
    let speck = Scalar::one() / Scalar::from(10).pow(12);
    let tiny = ellipse(0, &speck)?;
    let nested = trim(&bisector(ellipse(0, &(3 * &speck))?, tiny)?)?;
    // On the axis, the outer ellipse is 3 sqrt(1 - y^2/27) specks away, and the inner y - 2.
    let height = ((3 + Scalar::from(24).sqrt()?) / 2 * &speck).approx(30)?;
    assert_eq!(nested.corners()?, [Point::xy(0, -&height), Point::xy(0, height)]);
    let mut points = nested.arcs()?.iter().flat_map(|arc| arc.points().unwrap());
    assert!(points.all(|[x, y]| (1.9e-12..4e-12).contains(&x.hypot(*y))));
    Ok(())
}

#[test]
fn an_equation_gives_what_its_parametrisation_does() -> Result<()> {
    let [x, y] = ["x", "y"].map(Scalar::symbol);
    let equation = Curve::from_equation(&(y.square() - x.pow(3)))?;
    let cusp = curve(|t| [t.square(), t.pow(3)])?;
    let traced = |a: &Shape, b: &Curve| -> Result<TrueBisector> {
        trim_with(&bisector(a, b)?, within(0.001))
    };
    let rounded =
        |point: &Point| Point::new([point.coords()[0].approx(30)?, point.coords()[1].approx(30)?]);
    let others: [Shape; 2] = [Point::xy(-2, 0).into(), curve(|t| [t.square() - 2, t + 1])?.into()];
    for other in &others {
        let (implicit, parametric) = (traced(other, &equation)?, traced(other, &cusp)?);
        let corners = parametric.corners()?.iter().map(rounded).collect::<Result<Vec<_>>>()?;
        assert!(!corners.is_empty());
        assert_eq!(implicit.corners()?, corners);
        if !parametric.is_exact() {
            assert!(stray(implicit.arcs()?, parametric.arcs()?) <= 0.001);
            assert!(stray(parametric.arcs()?, implicit.arcs()?) <= 0.001);
        }
    }
    Ok(())
}
