//! Gröbner bases over the rationals, elimination, and the real solutions of finite systems.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod basis;
mod division;
mod eliminate;
mod f4;
mod order;
mod quotient;
mod reconstruct;
mod solutions;

pub use basis::{groebner, is_large};
pub use division::reduce;
pub use eliminate::eliminate;
pub use order::{Order, leading_coefficient};
pub use solutions::{NotFinite, real_solutions};
