//! The linear algebra under everything else, written once for exact scalars and for doubles.

mod circle;
mod frame;
mod lie;
mod net;
mod number;
mod subspace;
mod vec3;

pub(crate) use circle::Circle;
pub(crate) use frame::Frame;
pub(crate) use lie::Lie;
pub(crate) use net::{Net, Weighted, bernstein};
pub(crate) use number::{Number, decimal, root_under, sign_under};
pub(crate) use subspace::Subspace;
pub(crate) use vec3::Vec3;
