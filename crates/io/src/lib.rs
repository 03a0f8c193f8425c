//! Files: text and tables as people save them, SVG, and writing that never leaves half a file.
//!
//! Nothing here knows a formula or a shape. This crate is an internal part of `equidist`; depend on
//! that crate for a stable interface.

pub mod archive;
pub mod file;
pub mod svg;
pub mod table;
mod text;

pub use svg::escape;
pub use text::decode;

/// A value, or the cause of a failure in words for the user.
pub type Outcome<T> = Result<T, String>;
