//! Text in a TrueType or OpenType font.
//!
//! Glyphs are taken from the tables' own numbers, since a scaler rounds composite glyphs and
//! fractional coordinates. A variable font is read at its default, which those numbers describe.

mod postscript;
mod truetype;

use crate::notes::Notes;
use crate::pen::closed;
use crate::transform::Transform;
use crate::{Drawing, Fill, FillRule};
use equidist_arith::traits::*;
use equidist_arith::{Rational, budget};
use equidist_io::{Outcome, file};
use skrifa::raw::TableProvider;
use skrifa::{FontRef, MetadataProvider};
use std::path::Path;

/// The outline of a text, from the origin along the baseline, with one fill for each glyph.
///
/// It is in the font's units, unless `size` gives the em. Each glyph follows at the advance of the
/// one before, without kerning or ligatures, and a line break goes down by the font's line height.
pub fn text(text: &str, font: &Path, size: Option<&Rational>) -> Outcome<Drawing> {
    let bytes = file::read(font, "a font")?;
    text_in_font(text, &bytes, size).map_err(|cause| format!("{}: {cause}", font.display()))
}

/// [`text`] for the contents of a font file. Of a collection, the first font is taken.
pub fn text_in_font(text: &str, bytes: &[u8], size: Option<&Rational>) -> Outcome<Drawing> {
    if bytes.starts_with(b"wOF") {
        return Err("this is a compressed web font; convert it to TTF or OTF".into());
    }
    let font = FontRef::from_index(bytes, 0).map_err(|_| "this is no TrueType or OpenType font")?;
    let em = font.head().map_err(|_| damaged("head"))?.units_per_em();
    let lines = font.hhea().map_err(|_| damaged("hhea"))?;
    let [ascent, descent, gap] =
        [lines.ascender(), lines.descender(), lines.line_gap()].map(|x| i64::from(x.to_i16()));
    let advances = font.hmtx().map_err(|_| damaged("hmtx"))?;
    font.cmap().map_err(|_| damaged("cmap"))?;
    let characters = font.charmap();
    let scale = match size {
        Some(size) if *size <= 0 => return Err("the size must be positive".into()),
        Some(_) if em == 0 => return Err(damaged("head")),
        Some(size) => size / Rational::from(em),
        None => Rational::ONE,
    };
    let scaling = Transform::scaling(scale.clone(), scale);

    let (mut fills, mut notes) = (Vec::new(), Notes::default());
    for (line, row) in text.lines().zip(0i64..) {
        let (mut x, y) = (0u64, -row * (ascent - descent + gap));
        for letter in line.chars() {
            budget::checkpoint();
            let glyph = characters.map(letter).filter(|glyph| glyph.to_u32() != 0);
            let glyph = glyph.ok_or_else(|| format!("the font has no {}", described(letter)))?;
            let subpaths = match font.glyf() {
                Ok(_) => truetype::contours(&font, glyph),
                Err(_) => postscript::contours(&font, glyph),
            };
            let subpaths = subpaths.map_err(|cause| format!("{}: {cause}", described(letter)))?;
            let map = scaling.after(&Transform::translation([x.into(), y.into()]));
            let mut loops = closed(subpaths);
            loops.iter_mut().flatten().for_each(|segment| *segment = map.segment(segment));
            if !loops.is_empty() {
                fills.push(Fill { rule: FillRule::NonZero, loops });
            }
            x += u64::from(advances.advance(glyph).ok_or_else(|| damaged("hmtx"))?);
            if needs_shaping(letter) && line.chars().nth(1).is_some() {
                notes.add("set # letter(s) from left to right, without joining or reordering", 1);
            }
        }
    }
    Ok(Drawing { fills, warning: notes.warning(), ..Drawing::default() })
}

fn damaged(table: &str) -> String {
    format!("the font's table `{table}` is missing or damaged")
}

fn described(letter: char) -> String {
    format!("letter {letter:?} (U+{:04X})", u32::from(letter))
}

/// Whether a letter is of Hebrew, Arabic, or a script of India or South-East Asia.
fn needs_shaping(letter: char) -> bool {
    matches!(letter, '\u{590}'..='\u{109f}' | '\u{1780}'..='\u{18af}')
}
