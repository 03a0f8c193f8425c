//! One exact scalar for every formula: a rational function of symbols, extended by square roots,
//! absolute values, real algebraic numbers, π, cosines and sines.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod approx;
mod arithmetic;
mod atom;
pub mod check;
mod computed;
mod deferred;
mod division;
mod error;
mod factor;
mod gcd;
pub mod generic;
pub mod ideal;
mod inverse;
mod limit;
mod matrix;
mod memo;
mod numbers;
mod numeric;
mod operators;
mod parse;
mod polynomial;
mod print;
mod radical;
mod ratio;
mod residue;
mod ring;
mod scalar;
#[cfg(feature = "serde")]
mod serial;
mod signs;
mod solve;
mod squares;
mod substitute;
mod symbol;
mod system;
mod tower;
mod trig;
mod typed;
pub mod vector;

#[doc(hidden)]
pub use computed::Enclosures;
pub use error::{Error, Result, guarded};
#[doc(hidden)]
pub use inverse::enclose_atan;
pub use limit::Limit;
pub use matrix::Matrix;
pub use print::{Formula, Notation, code, latex_lookalikes, latex_prose, postfix};
pub use scalar::Scalar;
pub use signs::cells::{open_cells, rationals_between, sign_at_point};
pub use signs::{Assumptions, Relation};
pub use symbol::Symbol;
