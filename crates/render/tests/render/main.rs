//! The integration tests of this crate, in one binary so that they link once.

mod common;
mod pictures;
mod plane_models;
mod space_figures;
mod space_scans;
mod styles;
