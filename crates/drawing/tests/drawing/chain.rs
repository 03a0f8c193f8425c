use crate::measure::{assert_areas, loops, number, pieces, point};
use equidist_arith::Rational;
use equidist_drawing::{Drawing, Segment, chain};
use std::f64::consts::PI;

const SQUARE: &str = "M0 0H2, M2 0V2, M2 2H0, M0 2V0";

fn chained(data: &str, snap: &str) -> Result<Drawing, String> {
    chain(pieces(data), &number(snap))
}

#[test]
fn order_and_direction_do_not_matter() {
    let mut random = fastrand::Rng::with_seed(1);
    let corner = |i: i64, noise: i64| {
        let i = i % 2000;
        [Rational::from(i) + Rational::from_signeds(noise, 1_000_000_000), Rational::from(i * i)]
    };
    let mut sides = Vec::new();
    for i in 0..2000 {
        let side = Segment::line(corner(i, 0), corner(i + 1, random.i64(-9..9)));
        sides.push(if random.bool() { side.reversed() } else { side });
    }
    random.shuffle(&mut sides);
    let drawing = chain(sides, &number("1/1000000")).unwrap();
    // A parabola's segment, less 1/6 for each side.
    assert_areas(&drawing, &[(1999f64.powi(3) - 1999.0) / 6.0], 1.0);
    assert_eq!(loops(&drawing)[0].len(), 2000);
}

#[test]
fn a_gap_is_placed_and_closed_on_request() {
    let sides = "M0 0H4, M0 3L4 .00001, M0 3V0";
    assert_eq!(
        chained(sides, "0").unwrap_err(),
        "the outline has a gap of 0.00001 between [4, 0] and [4, 0.00001]; snap=0.000011 would \
         close it"
    );
    let drawing = chained(sides, "1/100000").unwrap();
    assert_areas(&drawing, &[6.0], 0.0);
    assert_eq!(drawing.warning.unwrap(), "closed 1 gap of up to 0.00001");
}

#[test]
fn an_overshoot_or_a_speck_gets_a_snap_of_its_own_size() {
    for data in ["M0 0H2.001, M2 0V2, M2 2H0, M0 2V0", &format!("{SQUARE}, M1 1h.001")] {
        let error = chained(data, "0").unwrap_err();
        assert!(error.ends_with("snap=0.0011 would close it"), "{error}");
        assert_areas(&chained(data, "11/10000").unwrap(), &[4.0], 0.002);
    }
}

#[test]
fn pieces_that_bound_nothing_are_errors() {
    for (extra, cause) in [
        ("M0 0L2 2", "branches at [0, 0], where 3 pieces meet"),
        ("M1 0V2", "branches at [1, 0], where 3 pieces meet"),
        ("M2 2L5 5", "branches at [2, 2]"),
        ("M2 0H4, M4 0L2 2, M2 2V0, M4 0H7", "branches at [4, 0]"),
        ("M2 0H4, M4 0L2 2, M2 2V0, M5 5H6.5", "a gap of 1.5 between [5, 5] and [6.5, 5]"),
        ("M5 5H9", "2 loose ends, with a gap of 4 between [5, 5] and [9, 5]"),
        ("M5 5H9, M5 5H9", "2 loose ends"),
    ] {
        let error = chained(&format!("{SQUARE}, {extra}"), "0").unwrap_err();
        assert!(
            error.contains(cause) && error.contains("gap") && !error.contains("snap"),
            "{error}"
        );
    }
}

#[test]
fn doubled_and_overlapping_pieces_count_once() {
    let doubled = chained(&format!("{SQUARE}, {SQUARE}, M2 0H0"), "0").unwrap();
    assert_areas(&doubled, &[4.0], 0.0);
    assert_eq!(doubled.warning.unwrap(), "dropped 5 doubled pieces");
    assert_areas(&chained("M0 0H3, M1 0H4, M4 0L0 3, M0 3V0", "0").unwrap(), &[6.0], 0.0);
    let halved = format!("{SQUARE}, M0 0H1, M1 0H2");
    assert_areas(&chained(&halved, "0").unwrap(), &[4.0], 0.0);
    // Each degree is even here, but the two outlines must not cancel.
    let all_halved = format!("{halved}, M2 0V1, M2 1V2, M2 2H1, M1 2H0, M0 2V1, M0 1V0");
    assert_areas(&chained(&all_halved, "0").unwrap(), &[4.0], 0.0);
    let near = "M0 0H2, M0 0A1 1 0 0 1 2 0, M2 .0001A1 1 0 0 0 0 0";
    assert_areas(&chained(near, "1/1000").unwrap(), &[PI / 2.0], 1e-14);
    let circles =
        "M1 0A1 1 0 0 1 -1 0, M-1 0A1 1 0 0 1 1 0, M0 1A1 1 0 0 1 0 -1, M0 -1A1 1 0 0 1 0 1";
    assert_areas(&chained(circles, "0").unwrap(), &[PI], 1e-14);
}

#[test]
fn loops_may_touch_and_adjoin() {
    let touching = format!("{SQUARE}, M2 2H3, M3 2V3, M3 3L2 2");
    assert_areas(&chained(&touching, "0").unwrap(), &[4.0, 0.5], 0.0);
    let spike = "M0 0H5, M5 0H2, M2 0V2, M2 2H0, M0 2V0";
    assert_areas(&chained(spike, "0").unwrap(), &[4.0], 0.0);
    // The doubled triangle must not cancel along with the shared edge.
    let triangle = "M7 0H8, M8 0V1, M8 1L7 0";
    let adjoining = format!("{SQUARE}, M2 0H4, M4 0L2 2, M2 2V0, {triangle}, {triangle}");
    assert_areas(&chained(&adjoining, "0").unwrap(), &[6.0, 0.5], 0.0);
}

#[test]
fn snapping_moves_an_arc_no_more_than_its_end() {
    for end in ["1.999999", "2.000001"] {
        let half = chained(&format!("M0 0A1 1 0 0 1 2 0, M0 0H{end}"), "1/1000").unwrap();
        assert_areas(&half, &[PI / 2.0], 2e-6);
        assert_eq!(loops(&half)[0][0].end()[0].to_string().len(), "1999999/1000000".len());
    }
    let ring = chained("M1 0A1 1 0 1 1 1 -.00001", "1/1000").unwrap();
    assert_areas(&ring, &[PI], 1e-9);
    let keyhole = chained("M1 0A1 1 0 1 1 1 -.002, M1 0L1.0005 -.002", "1/1000").unwrap();
    assert_areas(&keyhole, &[PI], 2e-3);
}

#[test]
fn a_control_point_on_an_end_moves_with_it() {
    let drawing = chained("M0 0H4, M4 .0001C4 .0001 0 3 0 0", "1/1000").unwrap();
    let Segment::Bezier { points, .. } = &loops(&drawing)[0][1] else { panic!() };
    assert_eq!(points[..2], [point("4", "0"), point("4", "0")]);
}
