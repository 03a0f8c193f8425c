//! Geometry in floating point: meshes, polylines, their files, and the numerics beneath them.
//!
//! # How a surface becomes a mesh
//!
//! Every mesh is made for a box ([`Bounds`]) and a *tolerance*, the most that a triangle may stray
//! from the surface. There are three ways in.
//!
//! | Given | Entry | Method |
//! | --- | --- | --- |
//! | a map of two parameters | [`mesh_parametric`] | splits the edges of a grid until each is flat |
//! | a function of space | [`mesh_zeros`] | marching cubes, then splits edges that stray |
//! | a polynomial | [`mesh_equation`] | marching cubes on exact signs |
//!
//! Marching cubes is the method of Lorensen and Cline (1987). A [`Chart`] turns exact formulas into
//! a map, by way of [`FastFormulas`]. `sight` says what is flat or out of view, and `split` divides
//! triangles. Last, `weld` closes seams and `clip` cuts the mesh off at the box.
//!
//! Whether an edge is split, and where a grid's edge is crossed, depends on that edge alone. So
//! neighbours agree, no crack opens, and edges are judged in parallel. A smooth surface takes about
//! area × curvature / tolerance triangles; marching cubes first samples the whole grid. What is
//! smaller than a cell can be missed, which is why no exact result rests on a mesh.
//!
//! # Numerics for all crates
//!
//! [`vector`] and [`doubles`] hold vectors and conversions, [`zero_between`] finds a bracketed
//! zero, [`sample_runs`] samples a curve, and [`Descent`] minimises.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod bounds;
mod chains;
mod chart;
mod clip;
mod contour;
mod crossing;
mod descent;
pub mod doubles;
mod formats;
mod formulas;
mod grid;
mod layer;
mod mesh;
mod model;
mod parametric;
mod plane_curve;
mod polyline;
mod polynomial;
mod root;
mod sampler;
mod sight;
mod split;
mod tape;
pub mod vector;
mod weld;
mod window;

pub use bounds::{Bounds, hull};
pub use chains::chains;
pub use chart::Chart;
pub use clip::clip_line;
pub use contour::mesh_zeros;
pub use crossing::trace_crossing;
pub use descent::Descent;
pub use formats::{to_obj, to_ply, to_stl};
pub use formulas::FastFormulas;
pub use grid::{Crossing, Field, Grid, Sloped};
pub use layer::{Layer, PlaneModel, Weight};
pub use mesh::Mesh;
pub use model::{Model, Part, Role};
pub use parametric::{mesh_parametric, parametric_triangles};
pub use plane_curve::{roots_of, trace_in_window};
pub use polyline::{curve_runs, trace_curve};
pub use polynomial::{LocalEquation, mesh_equation};
pub use root::zero_between;
pub use sampler::{Chord, sample_runs};
pub use vector::{PlaneVector, Vector};
pub use window::{Window, out_of_scale};
