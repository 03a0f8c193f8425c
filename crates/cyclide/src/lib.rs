//! Dupin cyclides, sphere space and blends.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.
