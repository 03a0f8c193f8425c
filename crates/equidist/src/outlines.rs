//! Regions of the plane from drawings and fonts, their medial axes and offsets, and Voronoi diagrams
//! of curves.
//!
//! A [`Region`] keeps its lines, arcs and Bézier curves as they are. Which parts, holes and branches
//! a result has is certain. A [`Drawing`] writes results for a machine, and a
//! [`Figure`](crate::Figure) shows them.
//!
//! ```
//! use equidist::outlines::{Drawing, FillRule, Region};
//! use equidist::prelude::*;
//!
//! let dumbbell = "M0 0 H4 V1.5 H8 V0 H12 V4 H8 V2.5 H4 V4 H0 Z";
//! let region = Region::from_path_data(dumbbell, FillRule::NonZero)?;
//! assert_eq!(region.area()?, Scalar::from(36));
//!
//! let axis = region.medial_axis()?;
//! assert_eq!(axis.largest_disc()?.radius, Scalar::from(2));
//!
//! // The handle is 1 wide, so it goes at exactly this distance.
//! let pocket = region.offset(Scalar::from(-1) / 2)?;
//! assert_eq!(pocket.parts().len(), 2);
//! assert!(Drawing::new().with(&pocket).with(&axis).to_dxf()?.contains("LWPOLYLINE"));
//! assert!(axis.check()?.ok() && pocket.check()?.ok());
//!
//! let figure = Figure::new().with(Drawable::plane_model(axis.picture().discs(12)));
//! assert!(figure.to_svg()?.contains("medial axis"));
//! # Ok::<(), equidist::Error>(())
//! ```

#[doc(hidden)]
pub use equidist_outline::Effort;
pub use equidist_outline::{
    AxisEdge, AxisPicture, Drawing, DrawingItem, EdgeBisector, FillRule, MaximalDisc, MedialAxis,
    Piece, PlaneSite, PlaneVoronoi, PlaneVoronoiEdge, ReadOptions, Region,
};
