//! Exact bisectors and computer algebra for geometry.
//!
//! Every formula is a [`Scalar`]. Shapes are made of scalars, [`bisector`] takes two shapes, and a
//! [`Figure`] draws them. A [`Budget`] bounds the time and size of any of it.
//!
//! ```
//! use equidist::prelude::*;
//!
//! let t = Symbol::new("t");
//! let parabola = Curve::parametric([Scalar::from(&t), t.pow(2) - 2], &t)?;
//! let b = bisector(Curve::circle(Point::xy(0, 0), 1)?, parabola)?;
//! assert_eq!(b.branches()?.len(), 2);
//! assert_eq!(b.implicit()?.degree()?, 10);
//! assert!(b.check()?.ok());
//! # Ok::<(), equidist::Error>(())
//! ```
//!
//! What this documentation shows is stable. Hidden items and the `equidist-*` crates are not.

pub mod clifford;
pub mod code;
pub mod convert;
pub mod cyclides;
pub mod outlines;
mod pictures;
mod transform;
mod trimming;
pub mod voronoi;

pub use equidist_arith::{Budget, Integer, Progress, Rational, Stopped};
pub use equidist_bisector::{
    Bisector, Branch, Check, Claim, Derivation, Finding, Quantity, Step, bisector, derive,
};
pub use equidist_scalar::{
    Assumptions, Error, Limit, Matrix, Notation, Relation, Result, Scalar, Symbol, ideal, vector,
};
pub use equidist_shapes::curves::{
    envelope, genus, genus_of_equation, is_ph, is_pn, offset, parametrize, parametrize_surface,
    pn_parametrize,
};
pub use equidist_shapes::{
    Curve, CurveKind, Extent, Parametrization, Point, QuadricKind, Shape, Surface, SurfaceKind,
    classify, common_parts, implicitize, intersect,
};
pub use equidist_shapes::{Similarity, Spline};
pub use pictures::*;
pub use transform::Transform;
pub use trimming::*;

/// The names that most programs need.
pub mod prelude {
    pub use crate::convert::{FromExact, ToExact};
    pub use crate::{
        Budget, Curve, Drawable, Figure, Matrix, Point, Scalar, Shape, Surface, Symbol, bisector,
        derive,
    };
    pub use crate::{Contains, Save, distance, trim};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../library.md")]
struct LibraryPage;
