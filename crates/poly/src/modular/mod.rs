//! Polynomials modulo a word-size prime.
//!
//! A univariate polynomial is its coefficients, lowest first, with no zero at the end.

mod arithmetic;
mod euclid;
mod images;
mod interpolate;
mod roots;

pub use arithmetic::*;
pub use euclid::{cofactor_inverse, gcd, resultant};
pub use images::Powers;
pub use interpolate::{interpolate, solve_vandermonde};
pub use roots::{some_root, with_roots};

/// Below this length a loop is too short to need a checkpoint.
const LONG: usize = 256;
