//! The built-in functions. One record each feeds dispatch, help, completion, the manual and the
//! test that runs every example.

mod bisectors;
pub(crate) mod clifford;
mod curves;
mod cyclides;
pub(crate) mod foreign;
mod formulas;
mod handing_on;
pub(crate) mod help;
pub(crate) mod hints;
mod lists;
mod matrices;
mod motions;
mod outlines;
mod output;
mod pictures;
mod polynomials;
mod scanning;
mod shapes;
mod surfaces;
mod systems;
mod touching;
mod trimming;
mod voronoi;

use crate::call::{Builtin, Overload};
use std::collections::HashMap;
use std::sync::LazyLock;

pub(crate) const TOPICS: &[(&str, &[Builtin])] = &[
    ("Bisectors", bisectors::ALL),
    ("Distances and true bisectors", trimming::ALL),
    ("Tangent circles and spheres", touching::ALL),
    ("Scanning", scanning::ALL),
    ("Shapes", shapes::ALL),
    ("Surfaces", surfaces::ALL),
    ("Motions", motions::ALL),
    ("Curves", curves::ALL),
    ("Outlines", outlines::ALL),
    ("Dupin cyclides", cyclides::ALL),
    ("Geometric algebra", clifford::ALL),
    ("Voronoi diagrams", voronoi::ALL),
    ("Formulas", formulas::ALL),
    ("Polynomials", polynomials::ALL),
    ("Systems of equations", systems::ALL),
    ("Vectors and matrices", matrices::ALL),
    ("Lists", lists::ALL),
    ("Pictures and files", pictures::ALL),
    ("Other systems", handing_on::ALL),
    ("Output", output::ALL),
];

const OVERLOADS: &[&[Overload]] =
    &[cyclides::OVERLOADS, clifford::OVERLOADS, voronoi::OVERLOADS, outlines::OVERLOADS];

pub(crate) fn overloads(name: &str) -> impl Iterator<Item = &'static Overload> {
    OVERLOADS.iter().copied().flatten().filter(move |overload| overload.builtin.name() == name)
}

/// Every built-in, in the order of the manual.
pub fn all_builtins() -> impl Iterator<Item = &'static Builtin> {
    main_meanings().flat_map(meanings)
}

pub(crate) fn main_meanings() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(|topic| topic.1)
}

pub(crate) fn find(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<HashMap<&str, &Builtin>> =
        LazyLock::new(|| main_meanings().map(|b| (b.name(), b)).collect());
    BY_NAME.get(name).copied()
}

/// The main meaning of a name, and then the overloads.
pub(crate) fn meanings(main: &'static Builtin) -> impl Iterator<Item = &'static Builtin> {
    [main].into_iter().chain(overloads(main.name()).map(|overload| &overload.builtin))
}
