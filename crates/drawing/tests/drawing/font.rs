//! The expected numbers are those of fontTools for DejaVu Sans 2.37.

use crate::measure::{loops, number, point, signed_area};
use equidist_drawing::{Drawing, text_in_font};

fn set(text: &str) -> Result<Drawing, String> {
    text_in_font(text, dejavu::sans::regular(), None)
}

#[test]
fn glyphs_have_their_areas() {
    for (letter, expected) in [("g", -732_244.2500), ("é", -635_586.7500), ("Ǻ", -855_461.7500)] {
        let area: f64 = loops(&set(letter).unwrap()).iter().map(|path| signed_area(path)).sum();
        assert!((area - expected).abs() < 1e-3, "{letter}: {area}");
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
