//! The check of a Voronoi diagram in the plane.

use super::chords::{Chord, Chords};
use super::{GRID, Scale, Spot, grid, refined};
use crate::export::{Trace, in_doubles};
use crate::number::decided;
use crate::{PlaneSite, PlaneVoronoi};
use equidist_arith::budget;
use equidist_scalar::Result;
use equidist_scalar::check::Check;
use std::collections::HashMap;

impl PlaneVoronoi {
    /// Tests by distances alone, on fine polylines, that each edge is equally far from its two sites
    /// and no nearer to another, and that an edge parts any two sampled points of different cells.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`](crate::Error::Unsupported) beyond the range of doubles.
    pub fn check(&self) -> Result<Check> {
        self.check_against(self.sites())
    }

    /// Tests in the same way whether this is the diagram of other sites.
    ///
    /// # Errors
    ///
    /// As [`PlaneVoronoi::new`] for a site that it refuses, and as [`PlaneVoronoi::check`].
    pub fn check_against(&self, sites: &[PlaneSite]) -> Result<Check> {
        decided(|| {
            let window = self.box_in_doubles()?;
            let (scale, mut report) = (Scale::of([window]), Check::default());
            let lines = sites.iter().enumerate().map(|(index, site)| lines(site, index, scale));
            let lines: Vec<Vec<Vec<Spot>>> = lines.collect::<Result<_>>()?;
            let owned = lines.iter().zip(0..).flat_map(|(own, k)| own.iter().map(move |l| (l, k)));
            let (all, traces) = (Chords::owned(owned), self.traces(scale.tolerance)?);
            if !traces.is_empty() {
                test_edges(&mut report, scale, &lines, &all, &traces);
            }
            test_cells(&mut report, scale, &probes(window, &lines), &all, &traces);
            Ok(report)
        })
    }
}

fn lines(site: &PlaneSite, index: usize, scale: Scale) -> Result<Vec<Vec<Spot>>> {
    match site {
        PlaneSite::Point(point) if point.coords().len() == 2 => {
            Ok(vec![vec![in_doubles(point)?; 2]])
        }
        _ => site.pieces(index)?.iter().map(|piece| piece.polyline(scale.tolerance)).collect(),
    }
}

fn test_edges(
    report: &mut Check,
    scale: Scale,
    sites: &[Vec<Vec<Spot>>],
    all: &Chords,
    traces: &[Trace],
) {
    let each: Vec<Chords> = sites.iter().map(|lines| Chords::new(lines)).collect();
    let (mut unequal, mut intrusions) = (Vec::new(), Vec::new());
    for trace in traces {
        for [x, y, radius] in refined(&trace.rows, scale.spacing()) {
            let distance =
                |site| each.get(site).map_or(f64::INFINITY, |own: &Chords| own.distance([x, y]));
            let [first, second] = trace.numbers.map(|site| (distance(site) - radius).abs());
            unequal.push(first.max(second));
            intrusions.push((radius - all.distance([x, y])).max(0.0));
        }
    }
    scale.measure(report, "points of edges are at their radii from both sites", &unequal);
    scale.measure(report, "points of edges have no nearer site", &intrusions);
}

/// Pairs of points in the box: neighbours on a grid, and a point of each site with the corners of
/// the grid, so that no cell is too small to be seen.
fn probes(window: [Spot; 2], sites: &[Vec<Vec<Spot>>]) -> Vec<[Spot; 2]> {
    let points = grid(window);
    let mut pairs = Vec::new();
    for (index, &point) in points.iter().enumerate() {
        let right = points.get(index + 1).filter(|_| index % GRID < GRID - 1);
        pairs.extend(right.into_iter().chain(points.get(index + GRID)).map(|&next| [point, next]));
    }
    let is_inside =
        |point: &Spot| (0..2).all(|k| window[0][k] < point[k] && point[k] < window[1][k]);
    let corners = [0, GRID - 1, GRID * (GRID - 1), GRID * GRID - 1].map(|index| points[index]);
    for line in sites.iter().filter_map(|lines| lines.first()) {
        // Not an end, which another site may share.
        let inner = Some(refined(&line[..2], f64::INFINITY)[1]).filter(is_inside);
        pairs.extend(inner.into_iter().flat_map(|point| corners.map(|corner| [point, corner])));
    }
    pairs
}

/// The nearest site, unless the polylines are too coarse to tell.
fn clear_owner(all: &Chords, point: Spot, scale: Scale) -> Option<usize> {
    let mut chords = all.by_distance(point);
    let (least, owner) = chords.next()?;
    let mut rivals = chords.take_while(|chord| chord.0 <= least + scale.limit());
    rivals.all(|chord| chord.1 == owner).then_some(owner)
}

fn test_cells(
    report: &mut Check,
    scale: Scale,
    pairs: &[[Spot; 2]],
    all: &Chords,
    traces: &[Trace],
) {
    let mut borders: HashMap<usize, Vec<&Trace>> = HashMap::new();
    for trace in traces {
        trace.numbers.iter().for_each(|&site| borders.entry(site).or_default().push(trace));
    }
    let gap = |&pair: &[Spot; 2]| {
        let [first, second] = pair.map(|point| clear_owner(all, point, scale));
        let (first, second) = first.zip(second)?;
        if first == second {
            return Some(0.0);
        }
        let steps = borders.get(&first).into_iter().flatten().flat_map(|own| own.rows.windows(2));
        let chords = steps.map(|rows| Chord([0, 1].map(|k| [rows[k][0], rows[k][1]])));
        Some(chords.map(|chord| apart(&chord, &Chord(pair))).fold(f64::INFINITY, f64::min))
    };
    let gaps: Vec<f64> = budget::par_map(pairs, gap).into_iter().flatten().collect();
    scale.measure(report, "pairs of points are in one cell or have its edge between them", &gaps);
}

/// The distance between two chords.
fn apart(a: &Chord, b: &Chord) -> f64 {
    let parts = |a: &Chord, b: &Chord| (a.side(b.0[0]) > 0.0) != (a.side(b.0[1]) > 0.0);
    let from_ends = |a: &Chord, b: &Chord| a.distance(b.0[0]).min(a.distance(b.0[1]));
    if parts(a, b) && parts(b, a) { 0.0 } else { from_ends(a, b).min(from_ends(b, a)) }
}
