//! A damaged file gives closed loops or a message, and never a panic.

use crate::dxf::{NURBS_CIRCLE, binary, file};
use crate::font::{CFF2, HALF, QUADRATIC};
use crate::measure::loops;
use equidist_drawing::{Drawing, ReadOptions, parse_dxf, parse_svg, text_in_font};

const ROUNDS: u64 = 400;

/// Reads changed copies of a sample.
fn mutate(sample: &[u8], read: impl Fn(&[u8]) -> Result<Drawing, String>) {
    read(sample).unwrap();
    let mut accepted = 0;
    for seed in 0..ROUNDS {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut bytes = sample.to_vec();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..bytes.len());
            match random.u8(..8) {
                0 => drop(bytes.remove(at)),
                1..4 => bytes[at] = random.u8(..),
                4 => drop(bytes.splice(at..at, *random.choice([b"e99", b"e-9", b"000"]).unwrap())),
                _ => {
                    let digit = bytes[at..].iter().position(u8::is_ascii_digit).unwrap_or(0);
                    bytes[at + digit] = random.choice(*b"00123456789-.").unwrap();
                }
            }
        }
        accepted += u64::from(read(&bytes).is_ok_and(|drawing| !loops(&drawing).is_empty()));
    }
    assert!((1..ROUNDS).contains(&accepted), "{accepted} were accepted");
}

#[test]
fn of_svg() {
    let sample = r##"<svg viewBox="0 0 20 10" width="20mm"><style>.a{stroke:red}</style>
        <symbol id="s" viewBox="0 0 4 4"><rect width="50%" height="3" rx="1"/></symbol>
        <g class="a" transform="rotate(30 1 2) matrix(1 0 2 1 0 0)"><use href="#s" width="5"/>
        <path d="M1 1a2 3 10 1 0 4 1c1 1 2 1 3 0s1 1 2 2q1 0 1 1t1 1z"/><circle r="10%"/></g></svg>"##;
    for text in [sample.into(), sample.replace("red", "red;fill:none")] {
        mutate(text.as_bytes(), |bytes| parse_svg(bytes, &ReadOptions::default()));
    }
}

#[test]
fn of_dxf() {
    let text = file(
        "0 LAYER 2 A 62 7",
        "0 BLOCK 2 B 0 ARC 10 0 20 0 40 1 50 10 51 350 0 ARC 10 0 20 0 40 1 50 350 51 10 0 ENDBLK",
        &format!(
            "0 INSERT 2 B 10 5 20 5 41 2 50 30 70 2 44 9 0 ELLIPSE 10 0 20 9 11 2 21 1 40 0.5
            0 LWPOLYLINE 70 1 10 0 20 0 42 0.5 10 4 20 0 10 4 20 3 {NURBS_CIRCLE}
            0 SPLINE 70 1 11 5 21 1 11 5 21 5 11 1 21 5"
        ),
    );
    let options = ReadOptions { snap: Some("1/2".parse().unwrap()), ..ReadOptions::default() };
    mutate(text.as_bytes(), |bytes| parse_dxf(bytes, &options));
    mutate(&binary(&text, 2), |bytes| parse_dxf(bytes, &ReadOptions::default()));
}

#[test]
fn of_a_font() {
    for font in [CFF2, HALF, QUADRATIC] {
        mutate(font, |bytes| text_in_font("aé", bytes, None));
    }
}
