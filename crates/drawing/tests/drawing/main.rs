//! The integration tests of this crate, in one binary so that they link once.

mod chain;
mod dxf;
mod font;
mod measure;
mod mutations;
mod path_data;
mod svg;
mod write;
