//! Built-ins on geometric algebra.

use super::{Builtin, Overload, Reading};
use crate::value::Value;
use equidist::Scalar;

pub(super) const ALL: &[Builtin] = &[Builtin {
    forms: &["wedge(a, ...)"],
    doc: "The outer product, also written a ∧ b.",
    examples: &[("2 ∧ x", "2*x")],
    reading: Reading::Values,
    run: |call| Ok(call.rest::<Scalar>(0)?.into_iter().product::<Scalar>().into()),
}];

pub(super) const OVERLOADS: &[Overload] = &[];

/// The algebra that a name stands for while no variable has that name.
pub(crate) fn named_algebra(_name: &str) -> Option<Value> {
    None
}
