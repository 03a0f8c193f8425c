//! Pictures of shapes and bisectors.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod contour;
mod figure;
mod file;
mod png;
mod scene;
mod svg;
mod trace;
mod window;

pub use figure::{Drawable, Figure};
pub use window::Window;
