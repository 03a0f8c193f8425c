//! Offsets, envelopes, genus and rational parametrisation of plane curves.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod chart;
mod envelope;
mod genus;
mod modular;
mod offset;
mod parametrize;
mod rational_normals;

pub use envelope::envelope;
pub use genus::{genus, genus_of_equation};
pub use offset::{is_ph, offset};
pub use parametrize::parametrize;
pub use rational_normals::{is_pn, parametrize_surface, pn_parametrize};
