//! Points, curves and surfaces: construction, recognition, equations and distance polynomials.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod axes;
mod curve;
pub mod curves;
pub mod distance_polynomial;
mod extent;
mod frame;
mod general_distance;
mod implicitize;
mod intersect;
mod parametrisation;
mod point;
pub mod quadric;
mod real_points;
mod relation;
mod require;
#[cfg(feature = "serde")]
mod serial;
mod shape;
mod similarity;
mod spline;
mod surface;
mod vectors;

pub use axes::{
    coordinates, gradient, plane_coordinates, space_coordinates, tidy_equation, value_at,
};
pub use curve::{Curve, CurveKind};
pub use extent::{Extent, half_tangent};
pub use frame::{circle_about, exact_root, small_directions};
pub use implicitize::implicitize;
pub use intersect::{common_parts, intersect, share_a_curve};
pub use parametrisation::{Homogeneous, Parametrization, unit_circle, without_angles};
pub use point::Point;
pub use quadric::{QuadricKind, classify};
pub use real_points::{RealPoint, branch_points, real_points, values_between};
pub use require::require_free_coordinates_of;
pub use shape::Shape;
pub use similarity::Similarity;
pub use spline::Spline;
pub use surface::kind::matrix_invariants;
pub use surface::standard::unit_sphere;
pub use surface::{Surface, SurfaceKind, polynomial_normal, tangents};
pub use vectors::{coprime_multiple, perpendicular, squared_between, unit_vectors};

use equidist_scalar::{Assumptions, Relation, Result, Scalar, Symbol, guarded};
use std::cmp::Ordering;
use std::sync::OnceLock;

/// A working variable. The prime in its name keeps it apart from every name in a script.
pub fn working_symbol(name: &str) -> Symbol {
    Symbol::new(&format!("{name}'"))
}

/// The sign of a formula apart from the places where it is zero.
pub fn generic_sign(x: &Scalar, assumptions: &Assumptions) -> Result<Ordering> {
    let holds = |relation| assumptions.holds(x, relation, &Scalar::zero()) == Ok(true);
    match x.is_constant() {
        true => x.sign(),
        false if holds(Relation::GreaterOrEqual) => Ok(Ordering::Greater),
        false if holds(Relation::LessOrEqual) => Ok(Ordering::Less),
        false => assumptions.sign(x),
    }
}

/// The value in `cell`, computed at the first call that succeeds.
pub fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => guarded(compute).map(|value| cell.get_or_init(|| value)),
    }
}
