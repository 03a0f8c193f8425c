//! Traced true bisectors against closed forms, finer tracings, and each other.

use equidist_bisector::bisector;
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{Curve, Extent, Point, Shape, unit_circle};
use equidist_trim::{BisectorArc, TraceOptions, TrueBisector, trim, trim_with};
use fastrand::Rng;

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

fn ten_to_minus(exponent: u64) -> Scalar {
    Scalar::one() / Scalar::from(10).pow(exponent)
}

fn count(g: &TrueBisector) -> Result<[usize; 2]> {
    Ok([g.arcs()?.len(), g.corners()?.len()])
}

#[test]
fn a_corner_is_found_however_blunt() -> Result<()> {
    // On the axis the distances are 1 + gap - y and sqrt(y - 1/4). For a positive gap they agree
    // above y = 1/2, where the lower parabola has two feet.
    let mut rng = Rng::with_seed(16);
    for exponent in [3, 30, 100] {
        let [cos, sin] = unit_circle(&(Scalar::from(rng.i64(-4..5)) / 3));
        let shift = rng.i64(-9..10);
        let moved = |height: Scalar| {
            curve(|t| {
                let y = t.square() + &height;
                [&cos * t - &sin * &y + shift, &sin * t + &cos * y]
            })
        };
        for (sign, expected) in [(1, [2, 1]), (0, [1, 0]), (-1, [1, 0])] {
            let upper = moved(1 + sign * ten_to_minus(exponent))?;
            let g = trim(&bisector(moved(Scalar::zero())?, upper)?)?;
            assert_eq!(count(&g)?, expected, "a gap of {sign}e-{exponent}");
        }
    }
    Ok(())
}

#[test]
fn ends_stay_apart_however_near() -> Result<()> {
    // The ends of a curve are nearer than 128 bits can tell, and the bisector has an arc for each.
    let gap = |half: &Scalar| -> Result<[usize; 2]> {
        let below = curve(|t| [t.clone(), -t.square() - 1])?;
        let speck = parabola()?.restricted(Extent::new(Some(-half), Some(half.clone()))?)?;
        count(&trim(&bisector(below, speck)?)?)
    };
    assert_eq!(gap(&ten_to_minus(50))?, gap(&ten_to_minus(1))?);
    Ok(())
}

#[test]
fn true_ties_are_no_corners() -> Result<()> {
    // Mirror images have their axis for a bisector, also where each has two nearest points.
    let wave = |sign: i64| curve(|t| [t.clone(), sign * (t.pow(4) - 2 * t.square() + 2)]);
    assert_eq!(count(&trim(&bisector(wave(1)?, wave(-1)?)?)?)?, [1, 0]);
    // Where ellipses cross, so do two smooth curves. Only at the centre is there a corner.
    let wide = curve(|t| [2 * t.cos().unwrap(), t.sin().unwrap()])?;
    assert_eq!(trim(&bisector(wide, ellipse(0, &Scalar::one())?)?)?.corners()?, [Point::xy(0, 0)]);
    // A curve that is covered twice ties with itself all along.
    let lower = curve(|t| [t.clone(), t.square() - 2])?;
    let twice = trim(&bisector(curve(|t| [t.square(), t.pow(4)])?, &lower)?)?;
    let half = parabola()?.restricted(Extent::new(Some(Scalar::zero()), None)?)?;
    assert_eq!(twice.corners()?, trim(&bisector(half, lower)?)?.corners()?);
    assert!(!twice.corners()?.is_empty());
    Ok(())
}

/// The arc of the circle of radius 2 about `center`, and one with rational ends next to its own.
fn arc_and_neighbour(center: &[Scalar; 2], angles: [Scalar; 2]) -> Result<[Curve; 2]> {
    let about = |[x, y]: [Scalar; 2]| [&center[0] + 2 * x, &center[1] + 2 * y];
    let near = |angle: &Scalar| (angle.sin()? / (1 + angle.cos()?)).approx(12);
    let rational = Extent::new(Some(near(&angles[0])?), Some(near(&angles[1])?))?;
    let [lo, hi] = angles.map(Some);
    let arc = curve(|t| about([t.cos().unwrap(), t.sin().unwrap()]))?;
    Ok([
        arc.restricted(Extent::new(lo, hi)?)?,
        curve(|t| about(unit_circle(t)))?.restricted(rational)?,
    ])
}

fn assert_same_corners(g: &TrueBisector, expected: &TrueBisector) -> Result<()> {
    let shapes = g.bisector().shapes();
    assert_eq!(count(g)?, count(expected)?, "{} and {}", shapes[0], shapes[1]);
    for (own, other) in g.corners()?.iter().zip(expected.corners()?) {
        for (a, b) in own.coords().iter().zip(other.coords()) {
            assert!((a.to_f64()? - b.to_f64()?).abs() < 1e-6 * (1.0 + b.to_f64()?.abs()));
        }
    }
    Ok(())
}

#[test]
fn arcs_that_end_at_any_angle_are_as_their_rational_neighbours() -> Result<()> {
    let (mut rng, mut corners) = (Rng::with_seed(5), 0);
    for round in 0..12 {
        let mut number = || Scalar::from(rng.i64(-30..30)) / 7;
        let center = [number(), number()];
        let points: Vec<Point> = (0..4).map(|_| Point::xy(number(), number())).collect();
        let other: Shape = match round % 4 {
            0 => points[0].clone().into(),
            count => Curve::bezier(&points[..=count], None)?.into(),
        };
        // Hundredths of a degree, or about as much in radians.
        let unit = if round % 3 == 0 { Scalar::one() / 6000 } else { Scalar::pi() / 18000 };
        let angles = [rng.i64(-1700..0), rng.i64(1..1700)].map(|tenths| (10 * tenths + 3) * &unit);
        let [arc, neighbour] = arc_and_neighbour(&center, angles)?;
        let g = trim(&bisector(arc, &other)?)?;
        assert!(!g.is_exact());
        assert_same_corners(&g, &trim(&bisector(neighbour, other)?)?)?;
        corners += g.corners()?.len();
    }
    assert!(corners > 0);
    Ok(())
}

#[test]
fn symmetric_arcs_at_any_angle_have_their_axis_for_a_bisector() -> Result<()> {
    let arc = |lo: i64| -> Result<Curve> {
        let origin = [Scalar::zero(), Scalar::zero()];
        Ok(arc_and_neighbour(&origin, [lo, lo + 1].map(|half| Scalar::from(half) / 2))?[0].clone())
    };
    let g = trim(&bisector(arc(0)?, arc(2)?)?)?;
    assert_eq!(g.corners()?, []);
    let (sin, cos) = 0.75f64.sin_cos();
    let points: Vec<_> = g.arcs()?.iter().flat_map(|arc| arc.points().unwrap()).collect();
    assert!(points.len() > 2 && points.iter().all(|[x, y]| (x * sin - y * cos).abs() < 1e-9));
    Ok(())
}

#[test]
fn a_circle_with_roots_in_its_centre_is_as_its_rational_neighbour() -> Result<()> {
    let cubic = [[0, 0], [4, 3], [-1, 3], [3, 0]].map(|[x, y]| Point::xy(x, y));
    let root = Scalar::from(2 * 3 * 5 * 7 * 11).sqrt()? / 30;
    let trimmed = |x: Scalar| {
        trim(&bisector(Curve::bezier(&cubic, None)?, Curve::circle(Point::xy(x, -2), 1)?)?)
    };
    let (exact, rounded) = (trimmed(root.clone())?, trimmed(root.approx(12)?)?);
    assert!(exact.is_exact() && !exact.corners()?.is_empty());
    assert_same_corners(&exact, &rounded)
}

#[test]
fn cubics_with_long_coordinates_have_the_same_corners_from_either_guide() -> Result<()> {
    // A circle with two feet on one curve is a root of one polynomial if that curve is the guide,
    // and of quite another if it is not.
    let (mut rng, mut corners) = (Rng::with_seed(23), 0);
    for round in 0..4 {
        let mut number = || Scalar::from(rng.i64(0..10i64.pow(16))) * ten_to_minus(15);
        let mut points: Vec<[Scalar; 2]> = (0..8).map(|_| [number(), number()]).collect();
        let nudge = ten_to_minus(15);
        points[3] = [0, 1].map(|i| match round {
            // Next to a cusp, and next to a parabola, the roots of those polynomials crowd.
            0 => &points[0][i] + &points[1][i] - &points[2][i] + &nudge,
            1 => &points[0][i] + 3 * (&points[2][i] - &points[1][i]) + &nudge,
            _ => points[3][i].clone(),
        });
        let points = points.into_iter().map(Point::new).collect::<Result<Vec<_>>>()?;
        let (a, b) = (Curve::bezier(&points[..4], None)?, Curve::bezier(&points[4..], None)?);
        let (g, swapped) = (trim(&bisector(&a, &b)?)?, trim(&bisector(&b, &a)?)?);
        assert_eq!(count(&g)?, count(&swapped)?);
        assert_eq!(g.corners()?, swapped.corners()?);
        assert!(g.check()?.ok());
        corners += g.corners()?.len();
    }
    assert!(corners > 0);
    Ok(())
}

#[test]
fn a_crossing_is_told_from_a_near_miss() -> Result<()> {
    // The second curve ends just before it crosses the first at [1, 1], or just after.
    let ending_at = |end: Scalar| -> Result<[usize; 2]> {
        let cubic = curve(|t| [t.clone(), 3 - t - t.pow(3)])?;
        count(&trim(&bisector(parabola()?, cubic.restricted(Extent::new(None, Some(end))?)?)?)?)
    };
    let [before, after] = [-1, 1].map(|side| ending_at(1 + side * ten_to_minus(3)));
    assert_ne!(before, after);
    assert_eq!(ending_at(1 - ten_to_minus(45)), before);
    assert_eq!(ending_at(1 + ten_to_minus(45)), after);
    Ok(())
}
