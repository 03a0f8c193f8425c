//! Dupin cyclides: the space of spheres, blends, inversion, triangles and Bézier patches.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod algebra;
mod bezier;
mod blend;
mod canal;
mod check;
mod cyclide;
mod family;
mod float;
mod inversion;
mod patch;
mod shapes;
mod sphere;
mod triangle;

pub use bezier::{BezierArc, BezierPatch, Grid};
pub use blend::{Blend, Direction, DoubleBlend, Flaw, Joint};
pub use canal::Canal;
pub use cyclide::{Conic, Cyclide, CyclideKind, Side};
pub use family::Family;
pub use float::{Hit, RayCaster, StepFile};
pub use inversion::Inversion;
pub use patch::Patch;
pub use sphere::{CausalType, LorentzVector, OrientedSphere, lorentz};
pub use triangle::Triangle;

use equidist_scalar::Result;

/// The values, or the first error.
fn all<T, const N: usize>(results: [Result<T>; N]) -> Result<[T; N]> {
    let mut values = results.into_iter().collect::<Result<Vec<T>>>()?.into_iter();
    Ok(std::array::from_fn(|_| values.next().expect("the length is unchanged")))
}
