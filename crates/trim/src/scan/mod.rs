//! The true bisector from distances alone, in floating point.
//!
//! A *scan* looks for the zeros of `d(P, A) - d(P, B)`, where `d` is the least distance. It uses no
//! branch and no equation of the bisector, so it can check them. This is the dynamic-colour method
//! of Adamou's thesis, section 2.3, which colours every pixel (2.3.3) and collects the points of
//! the right colour (2.3.4).
//!
//! A least distance changes no faster than the point moves, so the difference changes at most twice
//! as fast. One value therefore rules out a whole disc or ball, and only cells next to the bisector
//! are looked at closely.
//!
//! | | Distances | Search | Distances taken |
//! | --- | --- | --- | --- |
//! | plane | `distance`, by roots in `bernstein` | `plane` halves cells | about length / eps |
//! | space | formulas, or samples and a descent | a grid and its edges | about area / spacing² |
//!
//! In the plane no cell that holds a point of the bisector is dropped. In space a piece that is
//! smaller than a cell can be missed.

mod bernstein;
mod distance;
mod input;
mod plane;
mod space;

pub use distance::FastDistance;
pub use plane::{Scan, scan};
pub(crate) use plane::{Ties, scan_with};
pub use space::{
    PrincipalForm, SpaceDistance, SpaceScan, Straight, chart_of, curve_chart, scan_in_space,
};
