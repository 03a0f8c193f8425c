//! Triangle meshes and their files.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod bounds;
mod clip;
pub mod file;
mod mesh;
mod model;
mod parametric;
pub mod vector;
mod weld;

pub use bounds::Bounds;
pub use clip::clip_line;
pub use mesh::Mesh;
pub use model::{Model, Part, Role};
pub use parametric::mesh_parametric;
pub use vector::Vector;
