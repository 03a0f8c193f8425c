//! Medial axes, against brute force and under changes that keep them.

use crate::drawings::*;
use crate::ruler::{FINE, Ruler, gap};
use equidist_outline::{MedialAxis, Region};
use equidist_scalar::{Result, Scalar};
use equidist_shapes::{Curve, Point, Similarity};

const TOLERANCE: f64 = 2e-3;

/// Each disc of the axis is maximal, and the discs come within `reach` of all the outline.
pub fn require_true_discs(axis: &MedialAxis, reach: f64) -> Result<()> {
    let ruler = Ruler::of(axis.region())?;
    let mut discs: Vec<[f64; 3]> = axis.vertex_rows()?.into_iter().map(|(_, row)| row).collect();
    let mut sweeps: Vec<[[f64; 3]; 2]> = discs.iter().map(|&disc| [disc; 2]).collect();
    for edge in axis.edges() {
        sweeps.extend(edge.polyline(TOLERANCE)?.windows(2).map(|pair| [pair[0], pair[1]]));
    }
    let at = |[a, b]: &[[f64; 3]; 2], share: f64| [0, 1, 2].map(|k| a[k] + share * (b[k] - a[k]));
    discs.extend(sweeps.iter().map(|sweep| at(sweep, 0.5)));
    for [x, y, r] in discs {
        let depth = -ruler.signed_distance([x, y]);
        require((depth - r).abs() < 2.0 * TOLERANCE + FINE, || {
            format!("[{x}, {y}] has {r} for {depth}")
        })?;
    }
    for &[a, b] in ruler.0.iter().step_by(ruler.0.len() / 60 + 1) {
        let point = [0, 1].map(|k| 0.3 * a[k] + 0.7 * b[k]);
        let miss = |sweep: &[[f64; 3]; 2]| {
            // The miss is convex along a sweep.
            let of = |share| {
                let [x, y, r] = at(sweep, share);
                gap([x, y], point) - r
            };
            let narrowed = (0..24).fold([0.0, 1.0], |[lo, hi]: [f64; 2], _| {
                let third = (hi - lo) / 3.0;
                if of(lo + third) < of(hi - third) { [lo, hi - third] } else { [lo + third, hi] }
            });
            of(narrowed[0])
        };
        let is_near = |sweep: &&[[f64; 3]; 2]| {
            let [[ax, ay, r], [bx, by, _]] = **sweep;
            gap([ax, ay], point) - r < reach + 0.01 + 2.0 * gap([ax, ay], [bx, by])
        };
        let is_covered =
            sweeps.iter().filter(is_near).any(|sweep| miss(sweep) < reach + 3.0 * TOLERANCE);
        require(is_covered, || format!("{point:?} is not covered"))?;
    }
    Ok(())
}

#[test]
fn discs_are_maximal_and_cover_the_outline() {
    for_random(&KINDS, 15, |outlines, _| {
        let axis = region(&path_data(outlines))?.medial_axis()?;
        require_true_discs(&axis, 0.0)?;
        require_true_discs(&axis.pruned(number("1/4"))?, 0.25)?;
        if axis.region().is_empty() {
            return Ok(());
        }
        let radius = axis.largest_disc()?.radius.to_f64()?;
        let rows: Vec<Vec<[f64; 3]>> =
            axis.edges().iter().map(|edge| edge.polyline(FINE)).collect::<Result<_>>()?;
        let at_vertices = axis.vertex_rows()?.into_iter().map(|(_, row)| row);
        let sampled =
            rows.into_iter().flatten().chain(at_vertices).map(|row| row[2]).fold(0.0, f64::max);
        require((-1e-6..FINE).contains(&(radius - sampled)), || {
            format!("largest {radius} for {sampled}")
        })
    });
}

#[test]
fn a_polygon_has_an_edge_for_each_gap_between_nearest_points() {
    for_random(&[Kind::Polygon, Kind::Rectangles], 150, |outlines, _| {
        for part in region(&path_data(outlines))?.parts() {
            let (axis, ruler) = (part.medial_axis()?, Ruler::of(&part)?);
            let vertices = axis.vertex_rows()?;
            for &(degree, [x, y, r]) in vertices.iter().filter(|(_, row)| row[2] > 0.0) {
                let mut nearest: Vec<Place> = Vec::new();
                for foot in ruler.feet([x, y]).filter(|&foot| gap(foot, [x, y]) < r + 1e-11) {
                    nearest.extend(
                        nearest.iter().all(|&known| gap(known, foot) > 1e-7).then_some(foot),
                    );
                }
                require(nearest.len() == degree, || {
                    format!("[{x}, {y}] has {degree} edges for {nearest:?}")
                })?;
            }
            // A hole that touches the rest opens the part, and gives two corners in one place.
            let corners: Vec<Place> = ruler.0.iter().map(|side| side[0]).collect();
            let touches =
                (0..corners.len()).filter(|&k| corners[..k].contains(&corners[k])).count();
            let cycles = axis.edges().len() + 1 - vertices.len();
            require(cycles + touches == part.holes().len(), || format!("{axis} of {part}"))?;
        }
        Ok(())
    });
}

/// The degrees and radii of the leaves and branch points, and their distances from a point.
fn signature(region: &Region, from: Place, scale: f64) -> Result<Vec<[f64; 3]>> {
    let vertices = region.medial_axis()?.vertex_rows()?.into_iter().filter(|vertex| vertex.0 != 2);
    Ok(vertices
        .map(|(degree, [x, y, r])| [degree as f64, r / scale, gap([x, y], from) / scale])
        .collect())
}

fn require_same(a: &[[f64; 3]], b: &[[f64; 3]], change: &str) -> Result<()> {
    let is_in = |all: &[[f64; 3]], row: &[f64; 3]| {
        all.iter().any(|own| (0..3).all(|k| (own[k] - row[k]).abs() < 1e-6))
    };
    let fits = a.len() == b.len()
        && a.iter().all(|row| is_in(b, row))
        && b.iter().all(|row| is_in(a, row));
    require(fits, || format!("{} vertices, but {} after {change}", a.len(), b.len()))
}

#[test]
fn the_axis_does_not_depend_on_how_the_outline_is_written() {
    type Change = fn(&Outline) -> Outline;
    let changes: [(&str, Change); 3] = [
        ("a reversal", Outline::reversed),
        ("another start", Outline::started_later),
        ("splits", Outline::split),
    ];
    for_random(&KINDS, 10, |outlines, _| {
        let first = signature(&region(&path_data(outlines))?, [0.0; 2], 1.0)?;
        changes.iter().try_for_each(|(name, change)| {
            let changed: Vec<Outline> = outlines.iter().map(change).collect();
            require_same(&first, &signature(&region(&path_data(&changed))?, [0.0; 2], 1.0)?, name)
        })
    });
}

#[test]
fn the_axis_moves_with_its_region() {
    let origin = Point::xy(0, 0);
    let motions = [
        ("a turn", Similarity::rotation(&origin, number("atan(3/4)")), [0.0; 2], 1.0),
        (
            "a mirror",
            Similarity::reflection(Curve::line(origin.clone(), Point::xy(1, 2)).unwrap()),
            [0.0; 2],
            1.0,
        ),
        ("a scaling", Similarity::scaling(&origin, number("7/10^20")), [0.0; 2], 7e-20),
        (
            "a long move",
            Similarity::translation(&[number("512400.7"), Scalar::from(48_712_200)]),
            [512400.7, 48712200.0],
            1.0,
        ),
    ];
    for_random(&KINDS, 8, |outlines, _| {
        let region = region(&path_data(outlines))?;
        let first = signature(&region, [0.0; 2], 1.0)?;
        motions.iter().try_for_each(|(name, motion, from, scale)| {
            require_same(
                &first,
                &signature(&region.transformed(&motion.clone()?)?, *from, *scale)?,
                name,
            )
        })
    });
}
