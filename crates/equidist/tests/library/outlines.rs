//! Outlines through the facade: checks that notice a wrong result, exact bisectors, and files.

use equidist::outlines::{
    Drawing, EdgeBisector, FillRule, Piece, PlaneSite, PlaneVoronoi, ReadOptions, Region,
};
use equidist::prelude::*;
use equidist::{Check, Similarity, Transform};

const PLATE: &str = "M0 0 H8 A2 2 0 0 1 8 4 C6 6 3 3 0 5 Z";
/// Far from every disc but the largest, and far too small to change a distance.
const PINHOLE: &str = "M4 1 h1e-7 v1e-7 Z";

fn region(data: &str) -> Region {
    Region::from_path_data(data, FillRule::EvenOdd).unwrap()
}

fn number(text: &str) -> Scalar {
    text.parse().unwrap()
}

/// Whether a test whose statement holds these words has failed.
fn fails(report: &Check, words: &str) -> bool {
    report.findings().iter().any(|finding| !finding.ok && finding.statement.contains(words))
}

#[test]
fn right_axes_pass_their_check() {
    let touching_hole = "M0 0 H4 V4 H0 Z M0 2 L2 1 V3 Z";
    let disc_and_ring = "M0 0 A1 1 0 0 1 2 0 A1 1 0 0 1 0 0 M3 0 H7 V4 H3 Z M4 1 H6 V3 H4 Z";
    let far_away = "M512400.7 48712200.2 h0.04 l-0.04 0.03 Z";
    for data in [PLATE, touching_hole, disc_and_ring, far_away, "M0 0 H1 Z"] {
        let axis = region(data).medial_axis().unwrap();
        for axis in [axis.pruned(number("1/2")).unwrap(), axis] {
            let report = axis.check().unwrap();
            assert!(report.ok(), "{data}: {report}");
        }
    }
}

#[test]
fn the_axis_of_another_region_fails() {
    let axis = region(PLATE).medial_axis().unwrap();
    let against = |data: &str| axis.check_against(&region(data)).unwrap();
    assert!(fails(&against(&PLATE.replace("3 3", "3 2.99")), "radii"));
    assert!(fails(&against(&PLATE.replace("H8", "H4 V-1 H4.001 V0 H8")), "lie on discs"));
    assert!(fails(&against(&format!("{PLATE} M-1 1 H3 V3 H-1 Z")), "lie in the region"));
    assert!(fails(&against(&format!("{PLATE} {PINHOLE}")), "cycle"));
    assert!(fails(&against(&format!("{PLATE} M4 -1e-6 h1e-7 v1e-7 Z")), "component"));
}

#[test]
fn a_wrong_offset_fails() {
    let dumbbell = region("M0 0 H4 V1.5 H8 V0 H12 V4 H8 V2.5 H4 V4 H0 Z");
    let inset = dumbbell.offset(-1).unwrap();
    assert!(inset.check().unwrap().ok());
    assert!(fails(&inset.check_offset(&dumbbell, number("-1.001")).unwrap(), "at the distance"));
    let half = inset.parts()[0].check_offset(&dumbbell, -1).unwrap();
    assert!(fails(&half, "inside or outside") && !fails(&half, "at the distance"));
    assert!(!Region::default().check_offset(&dumbbell, number("-1.99")).unwrap().ok());

    let band = Region::around(&dumbbell.boundary(), 1).unwrap();
    assert!(band.check().unwrap().ok());
    let filled = dumbbell.offset(1).unwrap();
    assert!(filled.check().unwrap().ok());
    assert!(!filled.check_around(&dumbbell.boundary(), 1).unwrap().ok());
}

#[test]
fn the_diagram_of_other_sites_fails() {
    let segment = Curve::segment(Point::xy(-3, -2), Point::xy(4, -1)).unwrap();
    let circle = Curve::circle(Point::xy(3, 2), 1).unwrap();
    let sites: Vec<PlaneSite> = vec![Point::xy(0, 1).into(), segment.into(), circle.into()];
    let diagram = PlaneVoronoi::new(sites.clone(), [Point::xy(-5, -5), Point::xy(5, 5)]).unwrap();
    assert!(diagram.check().unwrap().ok());

    let moved = [&[Point::xy(0, number("1.01")).into()], &sites[1..]].concat();
    assert!(fails(&diagram.check_against(&moved).unwrap(), "from both sites"));
    // The cell of the circle's centre touches no edge of the others.
    let more = [&sites[..], &[Point::xy(3, 2).into()]].concat();
    let report = diagram.check_against(&more).unwrap();
    assert!(fails(&report, "one cell") && !fails(&report, "nearer site"));
    let nearer = [&sites[..], &[Point::xy(1, 0).into()]].concat();
    assert!(fails(&diagram.check_against(&nearer).unwrap(), "nearer site"));
}

#[test]
fn each_edge_lies_on_its_bisector() {
    let mut kinds = [0, 0];
    for edge in region("M0 0 C4 5 2 5 5 0 Z").medial_axis().unwrap().edges() {
        let (kind, equation) = match edge.bisector().unwrap() {
            EdgeBisector::OfOne(curve) => (0, curve.implicit().unwrap()),
            EdgeBisector::OfTwo(bisector) => (1, bisector.implicit().unwrap()),
        };
        kinds[kind] += 1;
        let rows = edge.polyline(1e-4).unwrap();
        let [x, y, _] = rows[rows.len() / 2];
        let signs = [[1e-6, 0.0], [-1e-6, 0.0], [0.0, 1e-6], [0.0, -1e-6]].map(|[dx, dy]| {
            let values = [("x", x + dx), ("y", y + dy)]
                .map(|(name, value)| (Symbol::new(name), value.to_exact().unwrap()));
            equation.subs(&values).unwrap().sign().unwrap()
        });
        assert!(signs.iter().any(|&sign| sign != signs[0]), "{edge:?} is not on {equation}");
    }
    assert!(kinds[0] > 0 && kinds[1] > 0);
}

#[test]
fn a_moved_piece_keeps_its_distances() {
    let piece = region(PLATE).offset(1).unwrap().boundary().into_iter();
    let offsets: Vec<Piece> = piece.filter(|piece| piece.kind_name() == "offset").collect();
    let mirror = Similarity::reflection(Point::xy(1, 1)).unwrap();
    let images: Vec<Piece> = offsets.iter().map(|own| own.transformed(&mirror).unwrap()).collect();
    let before = Piece::distance(&offsets, &Point::xy(4, 9)).unwrap();
    let after = Piece::distance(&images, &Point::xy(-2, -7)).unwrap();
    assert_eq!(before.approx(30).unwrap(), after.approx(30).unwrap());
}

#[test]
fn a_drawing_reads_back_and_outlives_a_failed_export() {
    let (folder, plate) = (tempfile::tempdir().unwrap(), region(PLATE));
    for name in ["plate.dxf", "plate.svg"] {
        let path = folder.path().join(name);
        Drawing::new().with(&plate).save(&path).unwrap();
        let line = Curve::line(Point::xy(0, 0), Point::xy(1, 1)).unwrap();
        assert!(Drawing::new().with(&plate).with(line).save(&path).is_err());
        let read = Region::read(&path, &ReadOptions::new()).unwrap();
        assert_eq!(read.area().unwrap().approx(12), plate.area().unwrap().approx(12));
    }
}

#[test]
fn tables_number_on_from_one_item_to_the_next() {
    let disc = Region::from_curves(&[Curve::circle(Point::xy(1, 2), 3).unwrap()], 0).unwrap();
    let axis = disc.medial_axis().unwrap();
    let table = Drawing::new().with(&axis).with(&axis).to_csv().unwrap();
    assert_eq!(table, "edge,from,to,x,y,r\n1,1,1,1,2,3\n2,2,2,1,2,3\n");
}
