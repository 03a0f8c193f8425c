//! Voronoi diagrams of parallel half-lines: which well is nearest to each point of the ground.
//!
//! A [`Diagram`] is exact on every input, however degenerate. It is a [`Model`](crate::Model), so a
//! [`Figure`](crate::Figure) draws its cells and saves them as meshes.
//!
//! ```
//! use equidist::prelude::*;
//! use equidist::voronoi::Diagram;
//!
//! let sites = [Point::new([2, 2, 2])?, Point::new([4, 4, -4])?];
//! let diagram = Diagram::new(&sites, [-10..=10, -10..=10, -10..=10])?;
//! assert_eq!(diagram.neighbors(), [[0, 1]]);
//! assert_eq!(diagram.volumes()?[0], Scalar::from(48280) / 9);
//! assert_eq!(diagram.locate(&Point::new([0, 0, -3])?)?, [0, 1]);
//! assert!(diagram.meshes(None)?.iter().all(|mesh| mesh.is_closed()));
//! # Ok::<(), equidist::Error>(())
//! ```

pub use equidist_voronoi::{
    Cell, Column, CurvePiece, DecimalMark, Diagram, Edge, Element, Face, HalfLine, Plane,
    PointReader, PointTable, SurfacePiece, bisector, quadrisector, read_points, trisector,
};
