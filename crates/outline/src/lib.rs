//! Exact regions of the plane, their medial axes and offsets, and Voronoi diagrams of curves.
//!
//! From the bottom up: `number` has lazily exact real numbers, `piece` the curves of an outline, and
//! `disc` the discs that touch three of them. `overlay` resolves crossings, and `skeleton` finds all
//! maximal discs. `region`, `axis` and `voronoi` are what users see; `export`, `picture` and `check`
//! write, draw and test them.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod axis;
mod check;
mod disc;
mod export;
mod groups;
mod number;
mod overlay;
mod picture;
mod piece;
mod region;
mod skeleton;
mod voronoi;

pub use axis::{AxisEdge, EdgeBisector, MaximalDisc, MedialAxis};
#[doc(hidden)]
pub use equidist_scalar::Error;
pub use export::{Drawing, DrawingItem};
pub use number::Effort;
pub use picture::AxisPicture;
pub use piece::Piece;
pub use region::{FillRule, ReadOptions, Region};
pub use voronoi::{PlaneSite, PlaneVoronoi, PlaneVoronoiEdge};

/// Counts in words, as in `1 part, 0 holes and 4 pieces`.
fn counted([first, second, third]: &[(usize, &str); 3]) -> String {
    let words = |&(count, noun): &(usize, &str)| match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "leaf") => format!("{count} leaves"),
        (_, "vertex") => format!("{count} vertices"),
        _ => format!("{count} {noun}s"),
    };
    format!("{}, {} and {}", words(first), words(second), words(third))
}
