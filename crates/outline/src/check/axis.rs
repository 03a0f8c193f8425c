//! The check of a medial axis.

use super::chords::{Chords, loops};
use super::{Scale, Spot, between, refined};
use crate::export::Trace;
use crate::groups::Groups;
use crate::{MedialAxis, Region};
use equidist_arith::budget;
use equidist_scalar::check::Check;
use equidist_scalar::{Result, guarded};
use rstar::{AABB, RTree, RTreeObject};
use std::collections::HashMap;
use std::sync::Arc;

/// The cover is tested at no more points, since many discs may be near each.
const MAX_COVERED: usize = 5000;

impl MedialAxis {
    /// Tests by distances alone, on fine polylines, that each disc lies in the region and reaches its
    /// boundary, and that the discs cover the boundary but for the bound of pruning. The graph must
    /// have a component for each part and a cycle for each hole.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`](crate::Error::Unsupported) beyond the range of doubles.
    pub fn check(&self) -> Result<Check> {
        self.check_against(self.region())
    }

    /// Tests in the same way whether this is the axis of another region.
    ///
    /// # Errors
    ///
    /// As [`MedialAxis::check`].
    pub fn check_against(&self, region: &Region) -> Result<Check> {
        guarded(|| {
            let boxes = [region.bounding_box()?, self.region().bounding_box()?];
            let (scale, mut report) = (Scale::of(boxes.into_iter().flatten()), Check::default());
            let (outline, traces) =
                (loops(region, scale.tolerance)?, self.traces(scale.tolerance)?);
            if !traces.is_empty() {
                test_discs(&mut report, scale, &outline, &traces);
            }
            if !outline.is_empty() {
                test_cover(&mut report, scale, &outline, &traces, self.pruned_by().to_f64()?);
            }
            let ([components, cycles], [parts, holes]) = (graph_counts(&traces), counts(region));
            let statement = "there is one component for each part";
            report.proof(format!("{statement}: {components} for {parts}"), components == parts);
            let statement = "there is one cycle for each hole that stands free";
            report.proof(format!("{statement}: {cycles} for {holes}"), cycles == holes);
            Ok(report)
        })
    }
}

fn test_discs(report: &mut Check, scale: Scale, outline: &[Vec<Spot>], traces: &[Trace]) {
    let chords = Chords::new(outline);
    let discs: Vec<[f64; 3]> =
        traces.iter().flat_map(|trace| refined(&trace.rows, scale.spacing())).collect();
    let heights = budget::par_map(&discs, |&[x, y, _]| chords.signed_distance([x, y]));
    let outside: Vec<f64> = heights.iter().map(|height| height.max(0.0)).collect();
    scale.measure(report, "centres lie in the region", &outside);
    let misses: Vec<f64> =
        discs.iter().zip(&heights).map(|(disc, height)| height.abs() - disc[2]).collect();
    scale.measure(report, "radii are the distances from the boundary", &misses);
}

/// The discs between two rows.
struct Sweep([[f64; 3]; 2]);

impl RTreeObject for Sweep {
    type Envelope = AABB<Spot>;

    fn envelope(&self) -> AABB<Spot> {
        let corners = self.0.map(|[x, y, r]| [[x - r, y - r], [x + r, y + r]]);
        AABB::from_points(corners.as_flattened())
    }
}

impl Sweep {
    /// The distance of a point from the nearest disc, negative within it.
    fn gap(&self, point: Spot) -> f64 {
        let [from, to] = self.0;
        let gap_at = |share: f64| {
            let [x, y, radius] = [0, 1, 2].map(|k| from[k] + share * (to[k] - from[k]));
            between([x, y], point) - radius
        };
        let [dx, dy, growth] = [0, 1, 2].map(|k| to[k] - from[k]);
        let (length, [x, y]) = (dx.hypot(dy), [point[0] - from[0], point[1] - from[1]]);
        if growth.abs() >= length {
            return gap_at(0.0).min(gap_at(1.0));
        }
        // The nearest disc is ahead of the foot, where the distance grows as fast as the radius.
        let (along, across) = ((x * dx + y * dy) / length, (x * dy - y * dx).abs() / length);
        let lead = across * growth / (length * length - growth * growth).sqrt();
        gap_at(((along + lead) / length).clamp(0.0, 1.0))
    }
}

fn test_cover(
    report: &mut Check,
    scale: Scale,
    outline: &[Vec<Spot>],
    traces: &[Trace],
    bound: f64,
) {
    let sweeps = |trace: &Trace| match trace.rows[..] {
        [only] => vec![Sweep([only; 2])],
        _ => trace.rows.windows(2).map(|pair| Sweep([pair[0], pair[1]])).collect(),
    };
    let tree = RTree::bulk_load(traces.iter().flat_map(sweeps).collect());
    let all: Vec<Spot> = outline.iter().flat_map(|line| refined(line, scale.spacing())).collect();
    let points: Vec<Spot> = all.iter().copied().step_by(all.len() / MAX_COVERED + 1).collect();
    let reach = bound + scale.limit();
    let excess = |&point: &Spot| {
        budget::checkpoint();
        let near = AABB::from_corners(point.map(|x| x - reach), point.map(|x| x + reach));
        let mut gaps = tree.locate_in_envelope_intersecting(near).map(|sweep| sweep.gap(point));
        let least = || tree.iter().map(|sweep| sweep.gap(point)).fold(f64::INFINITY, f64::min);
        (gaps.find(|&gap| gap <= reach).unwrap_or_else(least) - bound).max(0.0)
    };
    let statement = match bound {
        0.0 => "points of the boundary lie on discs".into(),
        _ => format!("points of the boundary are within {bound} of discs"),
    };
    scale.measure(report, &statement, &budget::par_map(&points, excess));
}

/// The numbers of components and of independent cycles.
fn graph_counts(traces: &[Trace]) -> [usize; 2] {
    let vertices = traces.iter().flat_map(|trace| trace.numbers).max().map_or(0, |last| last + 1);
    let (mut groups, mut cycles) = (Groups::new(vertices), 0);
    for Trace { numbers: [from, to], .. } in traces.iter().filter(|trace| trace.rows.len() > 1) {
        cycles += usize::from(groups.are_united(*from, *to));
        groups.unite(*from, *to);
    }
    [groups.all().len(), cycles]
}

/// The numbers of parts and of holes. Contours that touch count as one, since no disc gets between.
fn counts(region: &Region) -> [usize; 2] {
    let (parts, mut holes) = (region.parts(), 0);
    for part in &parts {
        let (mut groups, mut owners) = (Groups::new(part.contours().count()), HashMap::new());
        for (index, contour) in part.contours().enumerate() {
            for piece in contour {
                groups.unite(index, *owners.entry(Arc::as_ptr(&piece.ends[0])).or_insert(index));
            }
        }
        holes += groups.all().len() - 1;
    }
    [parts.len(), holes]
}
