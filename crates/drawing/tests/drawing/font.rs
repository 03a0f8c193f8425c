//! The expected numbers for DejaVu Sans 2.37 are those of fontTools. The tiny fonts in `fonts` were
//! built with it, from the outlines that stand here.

use crate::measure::{loops, number, point, signed_area};
use equidist_drawing::{Drawing, path_data, text_in_font};

/// Cubic outlines in the table `CFF2`.
pub const CFF2: &[u8] = include_bytes!("fonts/cff2.otf");
/// The same outlines in the table `CFF `, with a matrix that halves them.
pub const HALF: &[u8] = include_bytes!("fonts/half.otf");
/// Its `é` is its `a` under the matrix `[0.75, 0.25, 0, 0.5, 0, 7]`.
pub const QUADRATIC: &[u8] = include_bytes!("fonts/quadratic.ttf");

fn set(text: &str) -> Result<Drawing, String> {
    text_in_font(text, dejavu::sans::regular(), None)
}

#[test]
fn glyphs_have_their_areas() {
    for (letter, expected) in [("g", -732_244.25), ("é", -635_586.75), ("Ǻ", -855_461.75)] {
        let area: f64 = loops(&set(letter).unwrap()).iter().map(|path| signed_area(path)).sum();
        assert!((area - expected).abs() < 1e-3, "{letter}: {area}");
    }
}

#[test]
fn fractions_of_a_unit_are_kept() {
    for (font, letter, outline) in [
        (CFF2, "a", "M0 0 H500.25 C500 100 100 400 0 400"),
        (HALF, "a", "M0 0 H250.125 C250 50 50 200 0 200"),
        (QUADRATIC, "a", "M0 0 H501 Q501 301 300.5 351 T0 401"),
        (QUADRATIC, "é", "M0 7 L375.75 132.25 Q375.75 282.75 225.375 257.625 T0 207.5"),
    ] {
        assert_eq!(loops(&text_in_font(letter, font, None).unwrap()), path_data(outline).unwrap());
    }
}

#[test]
fn letters_follow_their_advances_and_lines() {
    let starts = |drawing: Drawing| -> Vec<_> {
        loops(&drawing).iter().map(|path| path[0].start().clone()).collect()
    };
    // The I advances by 604 and the space by 651; a line is 1901 + 483 high.
    let expected = [point("201", "1493"), point("1456", "1493"), point("201", "-891")];
    assert_eq!(starts(set("I I\r\nI").unwrap()), expected);
    let sized = text_in_font("I", dejavu::sans::regular(), Some(&number("10"))).unwrap();
    assert_eq!(starts(sized), [point("1005/1024", "7465/1024")]);
}

#[test]
fn what_cannot_be_set_is_named() {
    assert_eq!(set("a漢").unwrap_err(), "the font has no letter '漢' (U+6F22)");
    assert!(set("שלום").unwrap().warning.unwrap().starts_with("set 4 letters from left to right"));
    assert!(text_in_font("a", b"plain text", None).unwrap_err().contains("no TrueType"));
    assert!(text_in_font("a", &dejavu::sans::regular()[..9000], None).is_err());
}
