//! Cutting paths off a little outside the window, which is the unit square. TeX has no large
//! numbers, and a viewer would dash every mile of a line that nobody sees.

use equidist_mesh::vector::between;
use equidist_mesh::{Bounds, PlaneVector, clip_line};
use std::f64::consts::TAU;

/// The cuts are this far outside, so that the pen along them stays unseen.
const OVERHANG: f64 = 0.1;
/// The segments for the visible part of a large circle.
const SEGMENTS: u32 = 256;

pub(super) fn polyline(line: &[[f64; 2]]) -> Vec<Vec<[f64; 2]>> {
    let bounds = Bounds::cube([0.5, 0.5, 0.0], 0.5 + OVERHANG).expect("the box is fixed");
    let pieces = clip_line(&Vec::from_iter(line.iter().map(|&[x, y]| [x, y, 0.0])), &bounds);
    pieces.iter().map(|piece| piece.iter().map(|&[x, y, _]| [x, y]).collect()).collect()
}

/// By Sutherland and Hodgman's method, which keeps the winding number of each point inside.
pub(super) fn polygon(corners: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let mut corners = Vec::from_iter(corners.iter().copied().map(PlaneVector::from));
    for axis in 0..2 {
        for (level, inward) in [(-OVERHANG, 1.0), (1.0 + OVERHANG, -1.0)] {
            let uncut = std::mem::take(&mut corners);
            for (&a, &b) in uncut.iter().zip(uncut.iter().cycle().skip(1)) {
                let [from, to] = [a, b].map(|corner| inward * (corner[axis] - level));
                corners.extend((from >= 0.0).then_some(a));
                corners.extend((from * to < 0.0).then(|| between(a, b, from / (from - to))));
            }
        }
    }
    corners.into_iter().map(Into::into).collect()
}

/// The part near the window of the ellipse with these semi-axes.
pub(super) fn large_circle(center: [f64; 2], radii: [f64; 2]) -> Vec<Vec<[f64; 2]>> {
    let to_middle = [0, 1].map(|i| (0.5 - center[i]) / radii[i]);
    let half_angle = (4.0 / radii[0].min(radii[1])).min(TAU / 2.0);
    let point = |k: u32| {
        let share = 2.0 * f64::from(k) / f64::from(SEGMENTS) - 1.0;
        let (sin, cos) = (to_middle[1].atan2(to_middle[0]) + share * half_angle).sin_cos();
        [center[0] + radii[0] * cos, center[1] + radii[1] * sin]
    };
    polyline(&Vec::from_iter((0..=SEGMENTS).map(point)))
}
