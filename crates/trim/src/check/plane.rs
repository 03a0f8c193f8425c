//! The arcs of a true bisector against a scan.

use crate::TrueBisector;
use crate::scan::{Scan, Ties, scan_with};
use crate::view::{arc_lines, default_window};
use equidist_arith::budget;
use equidist_bisector::Check;
use equidist_mesh::doubles::rounded;
use equidist_mesh::vector::deviation;
use equidist_mesh::{PlaneVector, Window};
use equidist_scalar::Result;

/// The scan of a check has cells of at most this part of the window's height.
const CELL: f64 = 1.0 / 300.0;
/// A difference of distances below this part of the window's height is rounding.
const ROUNDING: f64 = 1e-7;

pub(super) fn check(trimmed: &TrueBisector) -> Result<Check> {
    let shapes = trimmed.bisector().shapes();
    let main = default_window(shapes)?;
    let mut windows = vec![main];
    for corner in trimmed.corners()? {
        let [x, y] = rounded::<2>(corner.coords())?.into();
        if !(0..2).all(|i| (0.0..main.size[i]).contains(&([x, y][i] - main.corner[i]))) {
            let reach = x.hypot(y) / 8.0;
            windows.push(Window::around(&[
                PlaneVector::new(x, y - reach),
                PlaneVector::new(x, y + reach),
            ])?);
        }
    }
    let (mut off_bisector, mut off_arcs) = (Vec::new(), Vec::new());
    for window in &windows {
        let (Window { corner, size, .. }, height) = (window, window.size[1]);
        let found =
            scan_with([&shapes[0], &shapes[1]], window.ranges(), CELL * height, Ties::Hollow)?;
        let in_plane = |spot: &PlaneVector| corner + size.component_mul(spot);
        let lines: Vec<Vec<PlaneVector>> = arc_lines(trimmed, window)?
            .iter()
            .map(|line| line.iter().map(in_plane).collect())
            .collect();
        // A nearly straight arc may end far outside the window, where distances are long and
        // their rounding is too.
        let middle = in_plane(&PlaneVector::repeat(0.5));
        let scale = |point: PlaneVector| height.max((point - middle).norm());
        off_bisector.extend(
            lines.iter().flatten().map(|&point| found.difference(point.into()) / scale(point)),
        );
        let to_arcs = |point| {
            lines
                .iter()
                .flat_map(|line| line.windows(2))
                .map(|ends| deviation(point, ends[0], ends[1]))
                .fold(f64::INFINITY, f64::min)
        };
        off_arcs.extend(budget::par_map(&crossings(&found, window), |&point| {
            budget::checkpoint();
            to_arcs(point) / height
        }));
    }
    let mut check = Check::default();
    let statement = "points of the arcs are equally far from both shapes";
    check.measure_points(statement, &off_bisector, ROUNDING);
    check.measure_points("points of a scan lie next to the arcs", &off_arcs, CELL);
    check.concluded()
}

/// Scanned points that the bisector certainly passes within half a cell, inside the window.
fn crossings(found: &Scan, window: &Window) -> Vec<PlaneVector> {
    let (step, noise) = (CELL * window.size[1] / 2.0, ROUNDING * window.size[1]);
    let is_crossed = |point: &PlaneVector, axis: usize| {
        budget::checkpoint();
        let clear_difference = |shift: f64| {
            let difference = found.difference((point + PlaneVector::ith(axis, shift)).into());
            (difference.abs() > noise).then_some(difference)
        };
        let is_inside =
            (step..window.size[axis] - step).contains(&(point[axis] - window.corner[axis]));
        is_inside
            && clear_difference(-step).is_some_and(|before| {
                clear_difference(step).is_some_and(|after| before * after < 0.0)
            })
    };
    let kept = budget::par_map(found.points(), |&point| {
        Some(PlaneVector::from(point)).filter(|point| is_crossed(point, 0) || is_crossed(point, 1))
    });
    kept.into_iter().flatten().collect()
}
