//! Voronoi diagrams in the plane, against the nearest sites by brute force.

use crate::drawings::*;
use crate::ruler::{FINE, Ruler, gap, probe};
use equidist_outline::{PlaneSite, PlaneVoronoi};
use equidist_scalar::Result;
use equidist_shapes::Point;
use fastrand::Rng;

fn require_true_diagram(sites: Vec<PlaneSite>, rulers: &[Ruler], rng: &mut Rng) -> Result<()> {
    let diagram = PlaneVoronoi::new(sites, [Point::xy(-1, 0), Point::xy(7, 5)])?;
    let distances =
        |place: Place| rulers.iter().map(|ruler| ruler.distance(place)).collect::<Vec<_>>();
    let least = |all: &[f64]| all.iter().copied().fold(f64::INFINITY, f64::min);
    let mut chords = Vec::new();
    for edge in diagram.edges() {
        let rows = edge.polyline(1e-3)?;
        for &[x, y, r] in &rows {
            let all = distances([x, y]);
            let fits = [least(&all), all[edge.sites()[0]], all[edge.sites()[1]]]
                .iter()
                .all(|d| (d - r).abs() < 2.0 * FINE);
            let is_inside = (x - 3.0).abs() < 4.0 + 1e-9 && (y - 2.5).abs() < 2.5 + 1e-9;
            require(fits && is_inside, || format!("[{x}, {y}, {r}] of {edge:?} has {all:?}"))?;
        }
        chords.extend(rows.windows(2).map(|pair| [0, 1].map(|k| [pair[k][0], pair[k][1]])));
    }
    // Where the nearest site changes along a line, there is an edge.
    let edges = Ruler(chords);
    let nearest = |place: Place| {
        let all = distances(place);
        let mut near = (0..all.len()).filter(|&k| all[k] < least(&all) + 4.0 * FINE);
        near.next().filter(|_| near.next().is_none())
    };
    let height = 0.1 + 4.8 * rng.f64();
    let line: Vec<Place> = (0..160).map(|k| [f64::from(k) / 20.0 - 0.97, height]).collect();
    for pair in line
        .windows(2)
        .filter(|pair| nearest(pair[0]).zip(nearest(pair[1])).is_some_and(|(a, b)| a != b))
    {
        require(edges.distance(pair[0]) < gap(pair[0], pair[1]) + 2e-3, || {
            format!("no edge at {pair:?}")
        })?;
    }
    let (point, place) = probe(rng);
    let located = diagram.locate(&point)?;
    require(nearest(place).is_none_or(|site| located == [site]), || {
        format!("{point} is at {located:?}")
    })?;
    diagram.vertices().map(drop)
}

#[test]
fn edges_are_where_the_nearest_piece_changes() {
    for_random(&KINDS, 12, |outlines, rng| {
        let pieces = region(&path_data(outlines))?.boundary();
        let chosen: Vec<_> =
            pieces.into_iter().filter(|_| rng.bool()).map(|piece| vec![piece]).collect();
        let mut rulers: Vec<Ruler> =
            chosen.iter().map(|own| Ruler::along(own)).collect::<Result<_>>()?;
        let mut sites: Vec<PlaneSite> = chosen.into_iter().map(PlaneSite::Pieces).collect();
        sites.push(Point::xy(-3, 20).into());
        rulers.push(Ruler(vec![[[-3.0, 20.0]; 2]]));
        require_true_diagram(sites, &rulers, rng)
    });
}

#[test]
fn points_of_a_grid_have_their_cells() {
    for_random(&[Kind::Polygon], 40, |_, rng| {
        let mut points: Vec<[i32; 2]> =
            (0..rng.usize(1..20)).map(|_| [rng.i32(0..7), rng.i32(0..7)]).collect();
        points.sort_unstable();
        points.dedup();
        let rulers: Vec<Ruler> =
            points.iter().map(|point| Ruler(vec![[point.map(f64::from); 2]])).collect();
        require_true_diagram(
            points.iter().map(|&[x, y]| Point::xy(x, y).into()).collect(),
            &rulers,
            rng,
        )
    });
}
