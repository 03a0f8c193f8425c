//! Geometric algebra over any symmetric metric, and its conformal and quadric conformal models of
//! space.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod algebra;
mod blade;
mod coefficient;
mod conformal;
mod inverse;
mod locus;
mod multivector;
mod operators;
mod print;
mod products;
pub mod qcga;
mod quadratic;
mod subspace;
mod versor;

pub use algebra::Algebra;
pub use coefficient::Coefficient;
pub use conformal::Conformal;
pub use locus::{Locus, LocusKind};
pub use multivector::Multivector;
pub use versor::Versor;
