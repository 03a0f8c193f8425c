use crate::measure::{number, pieces, point, signed_area};
use equidist_drawing::{Segment, path_data};
use std::f64::consts::PI;

#[test]
fn decimals_stay_exact() {
    let path = path_data("m.1.2 1e-1-.3e1h+2.").unwrap().remove(0);
    assert_eq!(path[0], Segment::line(point("1/10", "1/5"), point("1/5", "-14/5")));
    assert_eq!(path[2], Segment::line(point("11/5", "-14/5"), point("1/10", "1/5")));
}

#[test]
fn short_forms_mean_their_long_ones() {
    for (short, long) in [
        ("M0 0c1 1 2 1 3 0s2-1 3 0", "M0 0 C1 1 2 1 3 0 C4 -1 5 -1 6 0 Z"),
        ("M0 0q1 1 2 0t2 0 2 0", "M0 0 Q1 1 2 0 Q3 -1 4 0 Q5 1 6 0 Z"),
        ("M0 0q1 1 2 0s1 1 2 0", "M0 0 Q1 1 2 0 C2 0 3 1 4 0 Z"),
        ("M1 1h1v1zl-1 0v-1", "M1 1 L2 1 L2 2 Z M1 1 L0 1 L0 0 Z"),
        ("M0 0a2 2 0 102 0", "M0 0 A2 2 0 1 0 2 0"),
        ("M0 0a0 2 0 0 0 2 0a1 1 0 1 1 0 0v1", "M0 0 H2 V1"),
    ] {
        assert_eq!(path_data(short).unwrap(), path_data(long).unwrap(), "{short}");
    }
}

#[test]
fn a_radius_that_is_too_small_grows() {
    let Segment::Arc { form, .. } = pieces("M0 0 A1 1 0 0 1 6 0").remove(0) else { panic!() };
    assert_eq!(form, ["1/9", "0", "1/9"].map(number));
    let large = path_data("M1 0 A1 1 30 1 1 0 -1 L0 0").unwrap();
    assert!((signed_area(&large[0]) - 0.75 * PI).abs() < 1e-14);
}

#[test]
fn an_error_has_its_place() {
    for (data, message) in [
        ("L1 1", "at character 1 of the path data: expected the command M"),
        ("M0 0 L1", "at character 8 of the path data: expected a number, found nothing"),
        ("M0 0 X1", "at character 6 of the path data: expected a command, found `X1`"),
        ("M0 0 A1 1 0 2 0 1 1", "expected the flag 0 or 1"),
        ("M0 1e999999999", "out of range"),
    ] {
        let error = path_data(data).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}
