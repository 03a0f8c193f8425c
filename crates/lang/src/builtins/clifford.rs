//! Built-ins on geometric algebra.

use super::{Builtin, Overload};

pub(super) const ALL: &[Builtin] = &[];

pub(super) const OVERLOADS: &[Overload] = &[];
