//! Gröbner bases over the rationals, elimination, and the real solutions of finite systems.

mod assemble;
mod basis;
mod conjugates;
mod division;
mod eliminate;
mod f4;
mod order;
pub mod parametric;
mod quotient;
mod representation;
mod solutions;

pub use basis::{groebner, is_large};
pub use conjugates::{MAX_PROMPT_DEGREE, RealNumber};
pub use division::reduce;
pub use eliminate::eliminate;
pub use order::{Order, leading_coefficient};
pub use solutions::{NotFinite, RealSolution, real_solutions};
