//! Built-ins that hand results on to other systems.

use super::Builtin;

pub(super) const ALL: &[Builtin] = &[];
