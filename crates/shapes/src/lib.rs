//! Points, curves and surfaces: construction, recognition, equations and distance polynomials.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod conic;
mod curve;
pub mod distance_polynomial;
mod extent;
mod implicitize;
mod intersect;
mod parametrisation;
mod recognise;
mod shape;
mod surface;

pub use curve::{Curve, CurveKind};
pub use extent::Extent;
pub use implicitize::implicitize;
pub use intersect::intersect;
pub use parametrisation::{Homogeneous, Parametrisation};
pub use shape::{Point, Shape};
pub use surface::Surface;

use equidist_scalar::Symbol;

/// The symbols `x` and `y` of an equation in the plane.
pub fn plane_coordinates() -> [Symbol; 2] {
    ["x", "y"].map(Symbol::new)
}

/// The symbols `x`, `y` and `z` of an equation in space.
pub fn space_coordinates() -> [Symbol; 3] {
    ["x", "y", "z"].map(Symbol::new)
}

/// A working variable. The prime in its name keeps it apart from every name in a script.
pub fn working_symbol(name: &str) -> Symbol {
    Symbol::new(&format!("{name}'"))
}
