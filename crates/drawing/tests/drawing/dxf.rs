use crate::measure::{assert_areas, loops, number, on_layer, point};
use equidist_arith::integer::nearest_f64;
use equidist_drawing::{Drawing, ReadOptions, Segment, parse_dxf};
use std::f64::consts::PI;

/// A file from codes and values that stand on one line.
pub fn file(tables: &str, blocks: &str, entities: &str) -> String {
    let words = format!(
        "0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC 0 SECTION 2 TABLES {tables} 0 ENDSEC
        0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    );
    words.split_whitespace().map(|word| format!(" {word}\r\n")).collect()
}

/// The same file in binary, with the one-byte codes of R12 or the two-byte ones since.
pub fn binary(text: &str, code_bytes: usize) -> Vec<u8> {
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
    for pair in text.split_whitespace().collect::<Vec<_>>().chunks(2) {
        let code: u16 = pair[0].parse().unwrap();
        bytes.extend(&code.to_le_bytes()[..code_bytes]);
        match code {
            10..=59 | 210..=239 => bytes.extend(pair[1].parse::<f64>().unwrap().to_le_bytes()),
            60..=79 => bytes.extend(pair[1].parse::<i16>().unwrap().to_le_bytes()),
            _ => bytes.extend(pair[1].bytes().chain([0])),
        }
    }
    bytes
}

fn parsed(text: &str) -> Result<Drawing, String> {
    parse_dxf(text.as_bytes(), &ReadOptions::default())
}

fn drawn(entities: &str) -> Drawing {
    parsed(&file("", "", entities)).unwrap()
}

/// The usual circle of nine control points, with weights that make it rational.
pub const NURBS_CIRCLE: &str =
    "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 3 40 3 40 4 40 4 40 4
    41 1 41 1 41 2 41 1 41 1 41 1 41 2 41 1 41 1 10 1 20 0 10 1 20 1 10 0 20 1 10 -1 20 1 10 -1 20 0
    10 -1 20 -1 10 0 20 -1 10 1 20 -1 10 1 20 0";

#[test]
fn entities_have_their_areas() {
    for (entities, area) in [
        ("0 CIRCLE 10 1 20 1 40 2", 4.0 * PI),
        ("0 ARC 10 0 20 0 40 1 50 30 51 390", PI),
        ("0 ARC 10 0 20 0 40 1 50 300 51 20 0 ARC 10 0 20 0 40 1 50 20 51 -60", PI),
        ("0 ELLIPSE 10 0 20 0 11 3 21 4 40 0.2 41 0 42 6.283185", 5.0 * PI),
        (
            "0 ELLIPSE 10 0 20 0 11 2 21 0 40 .5 41 0 42 3.141592653589793 0 LINE 10 2 20 0 11 -2 21 0",
            PI,
        ),
        ("0 LWPOLYLINE 70 1 10 0 20 0 10 2 20 0 42 1 10 2 20 2 10 0 20 2 42 -1", 4.0),
        (
            "0 POLYLINE 70 1 0 VERTEX 10 1 20 0 42 2.414213562373095 0 VERTEX 10 0 20 -1 0 SEQEND",
            0.75 * PI + 0.5,
        ),
        (NURBS_CIRCLE, PI),
    ] {
        let drawing = drawn(entities);
        assert_areas(&drawing, &[area], 1e-9);
        assert_eq!((drawing.warning, drawing.units.name()), (None, "in".into()));
    }
}

#[test]
fn an_end_by_angle_lies_exactly_on_its_circle() {
    for tenths in (1..900).step_by(37) {
        let (a, b) = (format!("{tenths}e-1"), format!("{}e-1", 1800 - tenths));
        let text = format!("0 ARC 10 0 20 0 40 1 50 {a} 51 {b} 0 ARC 10 0 20 0 40 1 50 {b} 51 {a}");
        let arc = loops(&drawn(&text)).remove(0).remove(0);
        let [x, y] = arc.start();
        assert_eq!(x * x + y * y, 1);
        assert_eq!(arc.end(), &[-x, y.clone()]);
        let angle = nearest_f64(y).atan2(nearest_f64(x));
        assert!((angle - (f64::from(tenths) / 10.0).to_radians()).abs() < 1e-15);
    }
}

#[test]
fn a_uniform_spline_has_the_known_bezier_points() {
    let knots: String = (0..11).map(|knot| format!("40 {knot} ")).collect();
    let corners = "10 0 20 0 10 6 20 0 10 6 20 6";
    let drawing = drawn(&format!("0 SPLINE 71 3 {knots} {corners} 10 0 20 6 {corners}"));
    let points = vec![point("5", "1"), point("6", "2"), point("6", "4"), point("5", "5")];
    assert_eq!(loops(&drawing)[0][0], Segment::Bezier { points, weights: None });
    // So the periodic spline through these joints is the same curve.
    let fitted = drawn("0 SPLINE 70 1 11 5 21 1 11 5 21 5 11 1 21 5 11 1 21 1");
    assert_areas(&fitted, &[24.4], 1e-9);
    assert_areas(&drawing, &[24.4], 1e-9);
}

#[test]
fn references_and_mirrors_place_exactly() {
    let blocks = "0 BLOCK 2 Half 10 1 20 0 0 LWPOLYLINE 70 1 10 2 20 0 42 1 10 4 20 0 0 ENDBLK
        0 BLOCK 2 Outer 0 INSERT 2 HALF 10 0 20 0.1 0 ENDBLK";
    for (entities, x, y, turns_left) in [
        ("0 INSERT 2 Outer 10 5 20 0 50 90", "49/10", "1", true),
        ("0 INSERT 2 Half 10 0 20 0 41 -2 42 3", "-2", "0", false),
        ("0 INSERT 2 Half 10 5 20 1 230 -1", "-6", "1", false),
        ("0 CIRCLE 10 5 20 1 40 1 210 0 220 0 230 -1", "-6", "1", false),
        ("0 ELLIPSE 10 5 20 1 11 1 21 0 40 .5 230 -1", "6", "1", false),
    ] {
        let first = loops(&parsed(&file("", blocks, entities)).unwrap()).remove(0).remove(0);
        let Segment::Arc { from, is_counterclockwise, .. } = first else { panic!() };
        assert_eq!((from, is_counterclockwise), (point(x, y), turns_left), "{entities}");
    }
    let array = parsed(&file("", blocks, "0 INSERT 2 Half 70 2 71 3 44 5 45 5")).unwrap();
    assert_areas(&array, &[PI / 2.0; 6], 1e-13);
}

#[test]
fn layers_choose_and_hide() {
    let text = file(
        r"0 LAYER 2 Off 62 -7 0 LAYER 2 Fr\U+00E4s 70 1",
        "0 BLOCK 2 B 0 CIRCLE 8 0 10 0 20 0 40 3 0 ENDBLK",
        r"0 CIRCLE 8 Cut 10 0 20 0 40 1 0 CIRCLE 8 Off 10 0 20 0 40 2 0 INSERT 8 Fr\U+00E4s 2 B
        0 CIRCLE 67 1 10 0 20 0 40 4 0 MTEXT 0 HATCH 0 HATCH",
    );
    let visible = parsed(&text).unwrap();
    assert_areas(&visible, &[PI], 1e-13);
    let warning = "skipped 2 hatches, 2 hidden objects, 1 object of the paper space, 1 text";
    assert_eq!(visible.warning.unwrap(), warning);
    assert_areas(&parse_dxf(text.as_bytes(), &on_layer("fräs")).unwrap(), &[9.0 * PI], 1e-13);
    let error = parse_dxf(text.as_bytes(), &on_layer("x")).unwrap_err();
    assert!(error.ends_with(r#"the layers are "0", "Cut", "Fräs", "Off""#), "{error}");
}

#[test]
fn binary_files_give_the_same_decimals() {
    let text = file("", "", "0 LWPOLYLINE 70 1 10 0.1 20 0 42 0.3 10 2.7 20 1e-3");
    let drawing = parsed(&text).unwrap();
    assert_eq!(loops(&drawing)[0][0].start()[0], number("1/10"));
    for code_bytes in [1, 2] {
        assert_eq!(
            parse_dxf(&binary(&text, code_bytes), &ReadOptions::default()).unwrap(),
            drawing
        );
    }
}

#[test]
fn damage_and_excess_are_refused() {
    let doubling =
        |i: u32| format!("0 BLOCK 2 b{i} 0 INSERT 2 b{0} 0 INSERT 2 b{0} 0 ENDBLK ", i + 1);
    let circle = file("", "", "0 CIRCLE 10 0 20 0 40 1");
    for (text, cause) in [
        (file("", "", "0 CIRCLE 10 0 20 0 40 1,5"), "line 34: expected a number, found `1,5`"),
        (file("", "", "0 CIRCLE 10 0 20 0"), "line 28: in CIRCLE, the group 40 is missing"),
        (file("", "", "0 CIRCLE 10 0 20 0 40 1 210 1"), "tilted"),
        (file("", "", "0 SPLINE 71 1 10 0 20 0 10 1 20 1 40 0"), "need 4 knots, not 1"),
        (file("", "", "0 INSERT 2 B"), "the block `B` is not defined"),
        (file("", "0 BLOCK 2 B 0 INSERT 2 B 0 ENDBLK", "0 INSERT 2 B"), "contains itself"),
        (file("", &(0..60).map(doubling).collect::<String>(), "0 INSERT 2 b0"), "the limit"),
        (file("", "0 BLOCK 2 B 0 ENDBLK", "0 INSERT 2 B 70 30000 71 30000"), "the limit"),
        (circle[..circle.len() - 23].into(), "cut short"),
        ("hello".into(), "line 1: expected a group code"),
    ] {
        let error = parsed(&text).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}
