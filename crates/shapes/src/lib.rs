//! Points, curves and surfaces: construction, recognition, equations and distance polynomials.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod conic;
mod curve;
pub mod distance_polynomial;
mod extent;
mod parametrisation;
mod recognise;
mod shape;

pub use curve::{Curve, CurveKind};
pub use extent::Extent;
pub use parametrisation::{Homogeneous, Parametrisation};
pub use shape::{Point, Shape};

use equidist_scalar::Symbol;

/// The symbols `x` and `y` of an equation in the plane.
pub fn plane_coordinates() -> [Symbol; 2] {
    ["x", "y"].map(Symbol::new)
}

/// A working variable. The prime in its name keeps it apart from every name in a script.
pub fn working_symbol(name: &str) -> Symbol {
    Symbol::new(&format!("{name}'"))
}
