//! The cubic outlines of the tables `CFF ` and `CFF2`.

use super::damaged;
use crate::pen::Pen;
use crate::transform::Transform;
use crate::{Point, Segment};
use equidist_arith::Rational;
use equidist_io::Outcome;
use skrifa::raw::TableProvider;
use skrifa::raw::ps::cff::CffFontRef;
use skrifa::raw::ps::charstring::CommandSink;
use skrifa::raw::types::Fixed;
use skrifa::{FontRef, GlyphId, Tag};

/// The contours of a glyph, in the font's units.
pub(super) fn contours(font: &FontRef, glyph: GlyphId) -> Outcome<Vec<Vec<Segment>>> {
    let table = [b"CFF2", b"CFF "].into_iter().find_map(|tag| font.table_data(Tag::new(tag)));
    let table = table.ok_or("the font has no outlines, or is cut short")?;
    let em = font.head().map_err(|_| damaged("head"))?.units_per_em();
    let draw = || {
        let outlines = CffFontRef::new(table.as_bytes(), 0, Some(em.into())).ok()?;
        let subfont = outlines.subfont(outlines.subfont_index(glyph)?, &[]).ok()?;
        let mut pen = Pen::default();
        outlines.evaluate_charstring(&subfont, glyph, &[], &mut pen).ok()?;
        // Few fonts have a matrix, or another em in this table than in `head`.
        let transform = outlines.transform(&subfont, None);
        // That scale is to 64ths of a unit.
        let scale = transform.scale.map_or(1.into(), |scale| exact(scale) >> 6u32);
        let matrix = Transform(transform.matrix.elements().map(exact));
        Some((pen.finish(), Transform::scaling(scale.clone(), scale).after(&matrix)))
    };
    let (mut contours, map) = draw().ok_or_else(|| damaged("CFF"))?;
    if map.determinant() == 0 {
        return Err(damaged("CFF"));
    }
    contours.iter_mut().flatten().for_each(|segment| *segment = map.segment(segment));
    Ok(contours)
}

fn exact(value: Fixed) -> Rational {
    Rational::from(value.to_bits()) >> 16u32
}

fn point(x: Fixed, y: Fixed) -> Point {
    [exact(x), exact(y)]
}

impl CommandSink for Pen {
    fn move_to(&mut self, x: Fixed, y: Fixed) {
        Pen::move_to(self, point(x, y));
    }

    fn line_to(&mut self, x: Fixed, y: Fixed) {
        Pen::line_to(self, point(x, y));
    }

    fn curve_to(&mut self, x1: Fixed, y1: Fixed, x2: Fixed, y2: Fixed, x: Fixed, y: Fixed) {
        self.bezier_to([point(x1, y1), point(x2, y2), point(x, y)]);
    }

    fn close(&mut self) {
        Pen::close(self);
    }
}
