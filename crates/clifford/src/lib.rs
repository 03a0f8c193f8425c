//! Geometric algebra.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.
