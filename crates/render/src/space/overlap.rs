//! Which parts of a figure lie on others, and which are hidden by them.
//!
//! Two meshes of one surface stray from it differently, and so cross each other everywhere. Which is
//! painted on top must be decided for the whole part. So each part gives a few evenly spread samples,
//! and the line of sight through each is cut with all triangles: a cut within the tolerance means
//! that the sample lies on that part, and a nearer one that it is hidden. The samples are in an
//! R-tree, so the cost is about one look-up for each triangle.

use super::camera::View;
use equidist_arith::budget;
use equidist_mesh::vector::{self, Vector};
use equidist_mesh::{Part, Role, hull};
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};
use std::collections::BTreeMap;

const SAMPLES: usize = 64;
/// Two meshes of one surface are at most this many tolerances apart.
pub(super) const GAP: f64 = 3.0;
/// A part lies on another if this share of its samples does.
const MOSTLY: f64 = 0.75;
/// Parts touch, or a part is inside another, if this share of its samples is.
const PARTLY: f64 = 0.08;
/// No part is lifted further, or it would show through surfaces that are in front of it.
const HIGHEST_LEVEL: usize = 3;

/// How a part stands to the others.
#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    /// Where surfaces coincide, that of the higher level is seen.
    pub level: usize,
    /// Whether it would hide another part if it were opaque.
    pub conceals: bool,
}

/// The shares of one part's samples that are so placed to another part.
#[derive(Default)]
struct Shares {
    on: f64,
    hidden: f64,
    /// Between two sheets of it, and not on it.
    inside: f64,
}

/// Where a surface cuts the line of sight through a sample.
#[derive(Default)]
struct Cuts {
    at: bool,
    before: bool,
    behind: bool,
}

struct Sample {
    part: usize,
    /// To the right, upwards and towards the eye.
    place: Vector,
    share: f64,
}

/// Each part comes with the number of its subject. What a subject hides of itself, as a blend does of
/// its spheres, does not count.
pub(super) fn standings(parts: &[(&Part, usize)], view: View, tolerance: f64) -> Vec<Standing> {
    let mut standings = vec![Standing::default(); parts.len()];
    let shares = shares(parts, view, tolerance);
    // Some of a group of curves on a surface are always at its back, so subjects count as wholes.
    let (mut above, mut hidden, mut counts) = (Vec::new(), BTreeMap::new(), BTreeMap::new());
    for (_, subject) in parts {
        *counts.entry(subject).or_insert(0.0) += 1.0;
    }
    let areas = Vec::from_iter(parts.iter().map(|(part, _)| part.mesh().area()));
    for (&(guest, host), found) in &shares {
        if parts[guest].1 != parts[host].1 {
            let share = hidden.entry((parts[guest].1, host)).or_insert(0.0);
            *share += found.hidden / counts[&parts[guest].1];
            standings[host].conceals |= found.inside >= PARTLY || *share >= MOSTLY;
        }
        let lies_on = |a, b| shares.get(&(a, b)).is_some_and(|found| found.on >= MOSTLY);
        if areas[guest] > 0.0 && found.on >= PARTLY {
            // Of two that only touch, the smaller stays on the side on which most of it is.
            let pair = if areas[guest] < areas[host] { (guest, host) } else { (host, guest) };
            let is_behind = shares.get(&pair).is_some_and(|it| 2.0 * it.hidden > 1.0 - it.on);
            above.push(match (lies_on(guest, host), lies_on(host, guest)) {
                (true, true) => (guest.max(host), guest.min(host)),
                (true, false) => (guest, host),
                (false, true) => (host, guest),
                (false, false) if is_behind => (pair.1, pair.0),
                (false, false) => pair,
            });
        }
    }
    for _ in 0..HIGHEST_LEVEL {
        for &(upper, lower) in &above {
            let level = (standings[lower].level + 1).min(HIGHEST_LEVEL);
            standings[upper].level = standings[upper].level.max(level);
        }
    }
    standings
}

/// For each pair of a part and a surface that its lines of sight meet.
fn shares(
    parts: &[(&Part, usize)],
    view: View,
    tolerance: f64,
) -> BTreeMap<(usize, usize), Shares> {
    let axes = view.axes();
    let seen = |point: Vector| Vector::from(axes.map(|axis| axis.dot(&point)));
    let mut samples = Vec::new();
    // Cells are translucent and never overlap, and there may be thousands.
    let others = Vec::from_iter((0..parts.len()).filter(|&i| parts[i].0.role() != Role::Cell));
    for &part in others.iter().filter(|_| others.len() > 1) {
        let points = spread_over(parts[part].0);
        let share = 1.0 / points.len() as f64;
        samples.extend(points.into_iter().map(|point| Sample { part, place: seen(point), share }));
    }
    let entry = |(index, sample): (usize, &Sample)| {
        GeomWithData::new([sample.place.x, sample.place.y], index)
    };
    let tree = RTree::bulk_load(samples.iter().enumerate().map(entry).collect());
    let cuts_by = |&host: &usize| {
        budget::checkpoint();
        let mut cuts: BTreeMap<usize, Cuts> = BTreeMap::new();
        for corners in parts[host].0.mesh().corners().map(|corners| corners.map(seen)) {
            let [lo, hi] = hull(corners.into_iter()).unwrap_or_default();
            let near = tree.locate_in_envelope(AABB::from_corners([lo.x, lo.y], [hi.x, hi.y]));
            for index in near.map(|found| found.data).filter(|&index| samples[index].part != host) {
                if let Some(height) = height_over(corners, samples[index].place) {
                    let cuts = cuts.entry(index).or_default();
                    cuts.at |= height.abs() <= GAP * tolerance;
                    cuts.before |= height < -GAP * tolerance;
                    cuts.behind |= height > GAP * tolerance;
                }
            }
        }
        cuts
    };
    let mut shares: BTreeMap<_, Shares> = BTreeMap::new();
    for (&host, cuts) in others.iter().zip(budget::par_map(&others, cuts_by)) {
        for (index, Cuts { at, before, behind }) in cuts {
            let Sample { part, share, .. } = samples[index];
            let found = shares.entry((part, host)).or_default();
            found.on += if at { share } else { 0.0 };
            found.hidden += if before { share } else { 0.0 };
            found.inside += if before && behind && !at { share } else { 0.0 };
        }
    }
    shares
}

/// How far a point is in front of a triangle's plane, if its line of sight meets the triangle.
fn height_over([a, b, c]: [Vector; 3], point: Vector) -> Option<f64> {
    let normal = vector::unit(vector::area_vector([a, b, c]));
    let is_within = |(from, to)| vector::area_vector([from, to, point]).z * normal.z >= 0.0;
    (normal.z != 0.0 && [(a, b), (b, c), (c, a)].into_iter().all(is_within))
        .then(|| (point - a).dot(&normal) * normal.z.signum())
}

/// Points at equal steps of its area; or else of its length; or else among its dots.
fn spread_over(part: &Part) -> Vec<Vector> {
    let face = |corners: [Vector; 3]| {
        (corners.iter().sum::<Vector>() / 3.0, vector::area_vector(corners).norm())
    };
    let segment = |ends: &[[f64; 3]]| {
        let [from, to] = [ends[0], ends[1]].map(Vector::from);
        (vector::between(from, to, 0.5), (to - from).norm())
    };
    let mut weighted = Vec::from_iter(part.mesh().corners().map(face));
    if weighted.is_empty() {
        weighted.extend(part.lines().iter().flat_map(|line| line.windows(2)).map(segment));
    }
    if weighted.is_empty() {
        weighted.extend(part.dots().iter().map(|&dot| (Vector::from(dot), 1.0)));
    }
    let step = weighted.iter().map(|(_, weight)| weight).sum::<f64>() / SAMPLES as f64;
    let (mut points, mut passed) = (Vec::new(), 0.0);
    for (point, weight) in weighted {
        passed += weight;
        while points.len() < SAMPLES && (points.len() as f64 + 0.5) * step < passed {
            points.push(point);
        }
    }
    points
}
