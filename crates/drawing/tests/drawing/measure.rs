//! Helpers for the tests: short ways to write pieces, and areas by Green's theorem.

use equidist_arith::Rational;
use equidist_arith::integer::nearest_f64;
use equidist_drawing::write::Step;
use equidist_drawing::{Drawing, Point, ReadOptions, Segment, path_data};

pub fn number(fraction: &str) -> Rational {
    fraction.parse().unwrap()
}

pub fn point(x: &str, y: &str) -> Point {
    [number(x), number(y)]
}

/// The first piece of each part of some path data, between commas.
pub fn pieces(data: &str) -> Vec<Segment> {
    let first = |data: &str| path_data(&format!("{data} L-77 -77")).unwrap().remove(0).remove(0);
    data.split(',').map(first).collect()
}

pub fn on_layer(name: &str) -> ReadOptions {
    ReadOptions { layers: vec![name.into()], ..ReadOptions::default() }
}

/// All loops, each checked to be closed exactly.
pub fn loops(drawing: &Drawing) -> Vec<Vec<Segment>> {
    let loops: Vec<_> = drawing.fills.iter().flat_map(|fill| fill.loops.clone()).collect();
    for path in &loops {
        assert!(!path.is_empty());
        for (piece, next) in path.iter().zip(path.iter().cycle().skip(1)) {
            assert_eq!(piece.end(), next.start());
        }
    }
    loops
}

/// Checks the areas of the loops, without their signs.
#[track_caller]
pub fn assert_areas(drawing: &Drawing, expected: &[f64], tolerance: f64) {
    let found: Vec<f64> = loops(drawing).iter().map(|path| signed_area(path).abs()).collect();
    let agree = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(agree && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

pub fn signed_area(path: &[Segment]) -> f64 {
    path.iter().map(swept_area).sum()
}

fn swept_area(piece: &Segment) -> f64 {
    let triangle = |a: [f64; 2], b: [f64; 2]| (a[0] * b[1] - a[1] * b[0]) / 2.0;
    let [from, to] = [piece.start(), piece.end()].map(|point| point.each_ref().map(nearest_f64));
    let cap = |center: [f64; 2], axes: f64, sweep: f64| {
        triangle(from, center) + triangle(center, to) + axes * sweep / 2.0
    };
    match Step::from_segment(piece) {
        Step::Line { .. } => triangle(from, to),
        Step::Arc { center, sweep, .. } => {
            cap(center, (to[0] - center[0]).hypot(to[1] - center[1]).powi(2), sweep)
        }
        Step::EllipticArc { center, major, ratio, sweep, .. } => {
            cap(center, major[0].hypot(major[1]).powi(2) * ratio, sweep)
        }
        Step::Bezier { points, weights } => {
            let points = [vec![from], points].concat();
            let weights = weights.unwrap_or(vec![1.0; points.len()]);
            let polygon = |sides: u32| -> f64 {
                let at = |i: u32| on_bezier(&points, &weights, f64::from(i) / f64::from(sides));
                (0..sides).map(|i| triangle(at(i), at(i + 1))).sum()
            };
            // Richardson's extrapolation.
            (4.0 * polygon(400) - polygon(200)) / 3.0
        }
    }
}

fn on_bezier(points: &[[f64; 2]], weights: &[f64], t: f64) -> [f64; 2] {
    let mut row: Vec<_> =
        points.iter().zip(weights).map(|([x, y], &w)| [x * w, y * w, w]).collect();
    while row.len() > 1 {
        row =
            row.windows(2).map(|p| [0, 1, 2].map(|i| p[0][i] + t * (p[1][i] - p[0][i]))).collect();
    }
    [row[0][0] / row[0][2], row[0][1] / row[0][2]]
}
