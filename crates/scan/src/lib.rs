//! The true bisector from distances alone, in floating point.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod bernstein;
mod distance;
mod scan;

pub use distance::FastDistance;
pub use scan::{Scan, scan};
