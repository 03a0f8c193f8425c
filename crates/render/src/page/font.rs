//! The built-in font, DejaVu Sans. With it a picture is the same on every machine.

use super::TEXT_SIZE;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::Metrics;
use skrifa::{FontRef, MetadataProvider};

/// Measures are in these parts of the font's size, as PDF wants them.
pub(super) const EM: f32 = 1000.0;

pub(super) fn file() -> &'static [u8] {
    dejavu::sans::regular()
}

fn face() -> FontRef<'static> {
    FontRef::new(file()).expect("the built-in font is valid")
}

pub(super) fn metrics() -> Metrics {
    face().metrics(Size::new(EM), LocationRef::default())
}

/// The number and the advance of each character's glyph. One that the font lacks is an empty box.
pub(super) fn glyphs(text: &str) -> Vec<(u16, f32)> {
    let face = face();
    let (map, metrics) =
        (face.charmap(), face.glyph_metrics(Size::new(EM), LocationRef::default()));
    let glyph = |character: char| {
        let glyph = map.map(character).unwrap_or_default();
        (glyph.to_u32() as u16, metrics.advance_width(glyph).unwrap_or(EM))
    };
    text.chars().map(glyph).collect()
}

/// The width in pixels of text in the usual size.
pub(crate) fn width(text: &str) -> f64 {
    glyphs(text).iter().map(|glyph| f64::from(glyph.1 / EM)).sum::<f64>() * TEXT_SIZE
}
