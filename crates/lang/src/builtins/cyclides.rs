//! Built-ins on Dupin cyclides.

use super::{Builtin, Overload};

pub(super) const ALL: &[Builtin] = &[];

pub(super) const OVERLOADS: &[Overload] = &[];
