//! Trimming and checking pairs of curves whose coordinates are random doubles.
//!
//! Each kind of pair is drawn several times. The table has the median and the worst time in seconds.

use equidist_arith::Rational;
use equidist_bisector::{Bisector, bisector};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{Curve, Point};
use equidist_trim::trim;
use fastrand::Rng;
use std::time::Instant;

const PAIRS_OF_A_KIND: usize = 5;

type Polygon = Vec<[f64; 2]>;
type Kind = (&'static str, fn(&mut Rng) -> Result<[Curve; 2]>);

fn exactly(x: f64) -> Scalar {
    Rational::try_from(x).expect("the number is finite").into()
}

/// Random points in the square of this side whose lower left corner is `[corner, corner]`.
fn polygon(count: usize, corner: f64, side: f64, rng: &mut Rng) -> Polygon {
    (0..count).map(|_| [(); 2].map(|()| corner + side * rng.f64())).collect()
}

fn cubic(rng: &mut Rng) -> Polygon {
    polygon(4, 0.1, 9.9, rng)
}

fn control_points(polygon: &Polygon) -> Vec<Point> {
    polygon.iter().map(|&[x, y]| Point::xy(exactly(x), exactly(y))).collect()
}

fn beziers([a, b]: [Polygon; 2]) -> Result<[Curve; 2]> {
    Ok([Curve::bezier(&control_points(&a), None)?, Curve::bezier(&control_points(&b), None)?])
}

/// The point `share` of the way from `a` to `b`, rounded.
fn between(a: [f64; 2], b: [f64; 2], share: f64) -> [f64; 2] {
    [0, 1].map(|i| a[i] + share * (b[i] - a[i]))
}

fn joined(is_smooth: bool, rng: &mut Rng) -> Result<[Curve; 2]> {
    let (a, mut b) = (cubic(rng), cubic(rng));
    b[0] = a[3];
    if is_smooth {
        b[1] = between(a[2], a[3], 1.7);
    }
    beziers([a, b])
}

fn whole_cubic(rng: &mut Rng) -> Result<Curve> {
    let t = Symbol::new("t");
    let coefficients = polygon(4, -3.1, 6.2, rng);
    let coordinate = |axis: usize| {
        Scalar::from_coefficients(
            &Vec::from_iter(coefficients.iter().map(|c| exactly(c[axis]))),
            &t,
        )
    };
    Curve::parametric([0, 1].map(coordinate), &t)
}

const KINDS: [Kind; 11] = [
    ("two cubics in one square", |rng| beziers([cubic(rng), cubic(rng)])),
    ("apart", |rng| beziers([cubic(rng), polygon(4, 11.0, 9.9, rng)])),
    ("sizes 1 to 1000", |rng| beziers([cubic(rng), polygon(4, 5.0, 0.01, rng)])),
    ("joined at an angle", |rng| joined(false, rng)),
    ("joined smoothly, up to rounding", |rng| joined(true, rng)),
    ("a cusp, up to rounding", |rng| {
        let mut a = cubic(rng);
        a[3] = [0, 1].map(|i| a[0][i] + a[1][i] - a[2][i]);
        beziers([a, cubic(rng)])
    }),
    ("a parabola as a cubic, up to rounding", |rng| {
        let p = cubic(rng);
        let [first, second] = [p[0], p[2]].map(|end| between(end, p[1], 2.0 / 3.0));
        beziers([vec![p[0], first, second, p[2]], cubic(rng)])
    }),
    ("two whole cubics", |rng| Ok([whole_cubic(rng)?, whole_cubic(rng)?])),
    ("quadratic and cubic", |rng| beziers([polygon(3, 0.1, 9.9, rng), cubic(rng)])),
    ("rational cubic and cubic", |rng| {
        let weights = [(); 4].map(|()| exactly(0.5 + rng.f64()));
        let [a, b] = [(); 2].map(|()| control_points(&cubic(rng)));
        Ok([Curve::bezier(&a, Some(&weights))?, Curve::bezier(&b, None)?])
    }),
    ("quartic and cubic", |rng| beziers([polygon(5, 0.1, 9.9, rng), cubic(rng)])),
];

const TASKS: [fn(&Bisector) -> Result<()>; 3] = [
    |b| trim(b).and_then(|g| g.arcs().and(g.corners()).map(drop)),
    |b| trim(b)?.check().map(|check| assert!(check.ok(), "{check}")),
    |b| b.check().map(|check| assert!(check.ok(), "{check}")),
];

fn main() -> Result<()> {
    println!("| pair | `trim(b)` | `check(trim(b))` | `check(b)` |\n| --- | --- | --- | --- |");
    for (name, draw) in KINDS {
        print!("| {name} |");
        for task in TASKS {
            // The curves are made anew, so that no task finds what another has computed.
            let (mut rng, mut seconds) = (Rng::with_seed(23), Vec::new());
            for _ in 0..PAIRS_OF_A_KIND {
                let [a, b] = draw(&mut rng)?;
                let start = Instant::now();
                task(&bisector(a, b)?)?;
                seconds.push(start.elapsed().as_secs_f64());
            }
            seconds.sort_by(f64::total_cmp);
            print!(" {:.2}, {:.2} |", seconds[PAIRS_OF_A_KIND / 2], seconds[PAIRS_OF_A_KIND - 1]);
        }
        println!();
    }
    Ok(())
}
