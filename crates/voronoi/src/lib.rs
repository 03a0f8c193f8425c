//! Voronoi diagrams of parallel half-lines.
//!
//! The subdivision and the bisectors follow chapter 4 of Ibrahim Adamou's thesis, *Curvas y
//! Superficies Bisectrices y Diagrama de Voronoi de una familia finita de semirrectas paralelas en
//! R³* (Universidad de Cantabria, 2013). The topology is settled exactly, by sweeps along the
//! half-lines.
//!
//! A *site* is a half-line, its *tip* is where it begins, and the *depth* of a point is its
//! coordinate along the common direction. A diagram is made in these steps:
//!
//! 1. `axes` and `problem` put the sites and the box in coordinates whose first is the depth.
//! 2. `dual` carries one triangulation through all depths, and so finds the cells that touch.
//!    `adjacency` keeps those that touch in the box.
//! 3. `sweep` follows the section of each cell through all depths. It has the glossary and the
//!    predicate that `dual` uses too; `numbers` has its filtered arithmetic.
//! 4. `volume` integrates along the paths of the corners, and `complex` glues them together.
//! 5. `topology`, `meshing` and `export` read the results off that.
//!
//! `locate` finds the nearest sites of a point by the subdivision in `tree`.
//! `halfline` stands apart: it gives the bisectors of two to four sites as formulas.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod adjacency;
mod axes;
mod check;
mod complex;
mod diagram;
mod dual;
mod export;
mod halfline;
mod locate;
mod meshing;
mod numbers;
mod problem;
mod sweep;
mod table;
mod topology;
mod tree;
mod volume;

pub use diagram::Diagram;
pub use equidist_io::table::{Column, DecimalMark};
pub use export::{Element, Plane};
pub use halfline::{CurvePiece, HalfLine, SurfacePiece, bisector, quadrisector, trisector};
pub use table::{PointReader, PointTable, read_points};
pub use topology::{Cell, Edge, Face};
