//! Pictures of shapes and bisectors.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod contour;
mod figure;
mod html;
mod png;
mod scans;
mod scene;
mod svg;
mod trace;
mod trimmed;
mod window;

pub use figure::{Drawable, Figure};
pub use scans::save_scan;
pub use trimmed::check_trimmed;
pub use window::Window;
