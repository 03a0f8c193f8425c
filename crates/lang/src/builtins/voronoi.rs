//! Built-ins on Voronoi diagrams of half-lines.

use super::{Builtin, Overload};

pub(super) const ALL: &[Builtin] = &[];

pub(super) const OVERLOADS: &[Overload] = &[];
