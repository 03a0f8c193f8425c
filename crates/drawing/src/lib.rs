//! Drawings: exact rational paths from SVG, DXF and fonts, and paths in doubles back to files.
//!
//! Nothing here looks at crossings or decides what is inside. This crate is an internal part of
//! `equidist`; depend on that crate for a stable interface.

mod angle;
mod arc;
mod chain;
mod dxf;
mod font;
mod notes;
mod number;
mod path_data;
mod pen;
mod segment;
mod svg;
mod transform;
mod units;
pub mod write;

pub use chain::chain;
pub use dxf::parse_dxf;
pub use font::{text, text_in_font};
pub use path_data::path_data;
pub use segment::{Point, Segment};
pub use svg::parse_svg;
pub use units::Units;

use equidist_arith::Rational;
use equidist_io::{Outcome, file};
use std::path::Path;

/// Which points the loops of a [`Fill`] enclose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FillRule {
    /// Those about which the loops wind.
    NonZero,
    /// Those about which the loops wind an odd number of times.
    EvenOdd,
}

/// A filled shape. Its loops may cross and touch.
#[derive(Clone, Debug, PartialEq)]
pub struct Fill {
    /// Which points are inside.
    pub rule: FillRule,
    /// Each loop is closed exactly: a segment starts where the one before ends.
    pub loops: Vec<Vec<Segment>>,
}

/// What was read. The region is the union of the fills.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawing {
    /// The filled shapes.
    pub fills: Vec<Fill>,
    /// What one unit of the coordinates measures.
    pub units: Units,
    /// All that was skipped or mended, with counts.
    pub warning: Option<String>,
}

/// What to read of a file, and what to mend.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// The widest gap that is closed; by default a millionth of the drawing's size.
    pub snap: Option<Rational>,
    /// The layers to read; all that are visible if there is none.
    pub layers: Vec<String>,
}

/// Reads an SVG file, with y negated, or a DXF file. The contents tell which it is, unless the
/// extension does.
pub fn read(path: &Path, options: &ReadOptions) -> Outcome<Drawing> {
    let bytes = file::read(path, "a drawing")?;
    let is_svg = match file::extension(path).as_deref() {
        Some("svg") => true,
        Some("dxf") => false,
        _ => equidist_io::decode(&bytes).is_ok_and(|text| text.trim_start().starts_with('<')),
    };
    let drawing = match other_format(&bytes) {
        Some(format) => Err(format!("this is {format}; save it as plain SVG or as DXF")),
        None if is_svg => parse_svg(&bytes, options),
        None => parse_dxf(&bytes, options),
    };
    drawing.map_err(|cause| format!("{}: {cause}", path.display()))
}

/// Recognises the files that people most often take for SVG or DXF.
fn other_format(bytes: &[u8]) -> Option<&'static str> {
    let signatures: [(&[u8], &str); 5] = [
        (b"AC10", "a DWG file"),
        (b"%PDF", "a PDF or Illustrator file"),
        (b"%!PS", "a PostScript file"),
        (b"\x1f\x8b", "a compressed file"),
        (b"\x89PNG", "a PNG image"),
    ];
    signatures.into_iter().find(|(start, _)| bytes.starts_with(start)).map(|(_, name)| name)
}
