//! The integration tests of this crate, in one binary so that they link once.

mod axes;
mod drawings;
mod hard_cases;
mod offsets;
mod overlays;
mod ruler;
mod voronoi;
