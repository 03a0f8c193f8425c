//! Formulas as functions in Rust, C, Python and GLSL.
//!
//! The code evaluates a formula as it prints, in floating point. Sums go by Horner's rule, constant
//! parts are rounded from their exact values, and whatever occurs twice is computed once.
//!
//! ```
//! use equidist::Scalar;
//! use equidist::code::{Function, Language};
//!
//! let x = Scalar::symbol("x");
//! let text = Function::scalar(&(x.pow(2) * 3 + &x)).named("g").write(Language::Rust)?;
//! assert_eq!(text, "pub fn g(x: f64) -> f64 {\n    (3.0 * x + 1.0) * x\n}\n");
//! # Ok::<(), equidist::Error>(())
//! ```

pub use equidist_scalar::code::{Function, Language};
