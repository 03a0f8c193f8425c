//! Triangle meshes and their files.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.
