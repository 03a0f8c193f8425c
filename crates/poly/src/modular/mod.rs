//! Polynomials modulo a word-size prime.
//!
//! A univariate polynomial is its coefficients, lowest first, with no zero at the end.

mod arithmetic;
mod euclid;
mod half_gcd;
mod images;
mod interpolate;
mod long;
mod packed;
pub(crate) mod program;
mod quotient_ring;
mod recurrence;
mod roots;
mod walk;

pub use arithmetic::*;
pub use euclid::{cofactor_inverse, gcd, inverse, resultant};
pub use images::Powers;
pub use interpolate::{interpolate, interpolate_fraction, solve_vandermonde};
pub(crate) use long::{inverse_series, product_part};
pub(crate) use packed::{Matrix, Rows, combination};
pub(crate) use quotient_ring::QuotientRing;
pub use recurrence::shortest_recurrence;
pub use roots::{some_root, with_roots};
pub(crate) use walk::{Route, Walk};
