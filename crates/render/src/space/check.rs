//! A true bisector in space against distances in floating point.

use super::landmarks::default_bounds;
use crate::subject::Subject;
use equidist_bisector::Check;
use equidist_mesh::{Bounds, Vector};
use equidist_scalar::{Error, Result, Scalar};
use equidist_scan::{SpaceScan, scan_in_space};
use equidist_shapes::{Point, Shape, gradient, value_at};
use equidist_trim::{BisectorPatch, TrueBisector, distance};

/// A difference of distances below this part of the box's diagonal is rounding.
const ROUNDING: f64 = 1e-7;
/// Each parameter of a patch takes twice so many values.
const STEPS: i64 = 8;
/// So many scanned points are tested by each exact route.
const SCANNED: usize = 4;

pub(crate) fn check(trimmed: &TrueBisector) -> Result<Check> {
    let shapes = trimmed.bisector().shapes();
    let subjects: Vec<Subject> =
        shapes.iter().map(|shape| Subject { item: shape.into(), label: None }).collect();
    let bounds = default_bounds(&subjects)?;
    let size = bounds.diagonal();
    let scan =
        scan_in_space(&shapes[0], &shapes[1], &bounds, size * ROUNDING / 100.0, Some(size / 24.0))?;
    let mut check = Check::default();
    let mut record = |statement: &str, gaps: Vec<f64>| {
        let worst = gaps.iter().fold(0.0, |worst, gap| (gap.abs() / size).max(worst));
        check.measurement(format!("{} {statement}", gaps.len()), worst <= ROUNDING, worst.log10());
    };
    let exact_gap = |point: &Point| {
        Ok(distance(point, &shapes[0])?.to_f64()? - distance(point, &shapes[1])?.to_f64()?)
    };
    let scanned = some_points(&scan)?;
    record(
        "points of a scan have equal exact distances",
        scanned.iter().map(exact_gap).collect::<Result<_>>()?,
    );
    match trimmed.patches() {
        Err(Error::Unsupported(_)) => check.note("there are no patches to test"),
        patches => {
            let points = patches?.iter().flat_map(|patch| samples(patch, &bounds));
            record(
                "points of the patches are equally far from both shapes",
                points.map(|point| scan.difference(point)).collect(),
            );
            // The patches that the end of a segment brings are no part of the algebraic bisector.
            if !shapes.iter().any(has_ends) {
                let equation = trimmed.bisector().implicit()?;
                record(
                    "points of the scan satisfy the equation",
                    scanned
                        .iter()
                        .map(|point| newton_step(&equation, point))
                        .collect::<Result<_>>()?,
                );
            }
        }
    }
    Ok(check)
}

fn has_ends(shape: &Shape) -> bool {
    matches!(shape, Shape::Curve(curve) if curve.extent().ends().next().is_some())
}

/// A few of the scanned points at which the nearer shape changes, as short decimals.
fn some_points(scan: &SpaceScan) -> Result<Vec<Point>> {
    let step = scan.cell_diagonal() / 100.0;
    let is_crossed = |point: &&Vector| {
        let beside = |axis: usize, shift: f64| {
            scan.difference([0, 1, 2].map(|i| point[i] + if i == axis { shift } else { 0.0 }))
        };
        (0..3).any(|axis| beside(axis, step) * beside(axis, -step) < -(step / 10.0).powi(2))
    };
    let crossed: Vec<&Vector> = scan.points().iter().filter(is_crossed).collect();
    let decimal = |c: &f64| {
        Scalar::from(equidist_arith::Rational::try_from(*c).unwrap_or_default()).approx(12)
    };
    let chosen = crossed.iter().step_by(crossed.len().div_ceil(SCANNED).max(1));
    chosen.map(|point| Point::new(point.iter().map(decimal).collect::<Result<Vec<_>>>()?)).collect()
}

/// About how far a point is from the zeros of an equation.
fn newton_step(equation: &Scalar, point: &Point) -> Result<f64> {
    let at = |formula: &Scalar| value_at(formula, point.coords());
    let (value, slopes) = (at(equation)?, gradient(equation)?);
    let squared_slope =
        slopes.iter().map(|slope| Ok(at(slope)?.square())).sum::<Result<Scalar>>()?;
    if value.is_zero() {
        Ok(0.0)
    } else {
        value.square().checked_div(&squared_slope)?.to_f64().map(f64::sqrt)
    }
}

/// Points of a patch inside the box.
fn samples(patch: &BisectorPatch, bounds: &Bounds) -> Vec<Vector> {
    // Dense near 0 and sparse far out, like the tangents of evenly spread angles.
    let value =
        |i: i64| equidist_arith::Rational::from_signeds(7 * i + 3, 7 * (STEPS - i.abs()) + 2);
    let point = |(i, j): (i64, i64)| {
        let at = [(patch.params()[0].clone(), value(i)), (patch.params()[1].clone(), value(j))];
        let evaluate =
            |formula: &Scalar| formula.enclose(&at, 256).map(|interval| interval.to_f64());
        let holds = patch
            .conditions()
            .iter()
            .all(|condition| evaluate(condition).is_some_and(|x| x >= 0.0));
        let coords = patch.coords();
        Some([evaluate(&coords[0])?, evaluate(&coords[1])?, evaluate(&coords[2])?])
            .filter(|&point| holds && bounds.contains(point))
    };
    (-STEPS..STEPS).flat_map(|i| (-STEPS..STEPS).map(move |j| (i, j))).filter_map(point).collect()
}
