//! Voronoi diagrams of parallel half-lines.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.
