//! Drawings: exact rational paths from SVG, DXF and fonts, and paths in doubles back to files.
//!
//! Nothing here looks at crossings or decides what is inside. This crate is an internal part of
//! `equidist`; depend on that crate for a stable interface.
#![allow(dead_code)]

mod angle;
mod number;
mod path_data;
mod pen;
mod segment;
mod transform;
mod units;

pub use path_data::path_data;
pub use segment::{Point, Segment};
pub use units::Units;

use equidist_arith::Rational;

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
