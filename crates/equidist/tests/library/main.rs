//! The integration tests of this crate, in one binary so that they link once.

mod conversions;
mod limits;
mod matrices;
mod one_sphere_space;
mod outlines;
mod stored;
mod threads;
mod trim_and_scan;
