//! Dupin cyclides: the space of spheres, blends, inversion, triangles, Bézier patches and STEP.
//!
//! ```
//! use equidist::cyclides::{Blend, Canal, CyclideKind, Joint, OrientedSphere};
//! use equidist::prelude::*;
//!
//! // A fillet from a pipe along the z axis down to a slanted floor.
//! let t = Symbol::new("t");
//! let pipe = Canal::new(&Point::new([0.into(), 0.into(), Scalar::from(&t)])?, 3, &t)?;
//! let floor = OrientedSphere::plane(&Point::new([0, 0, -3])?, &[3, 0, -4].map(Scalar::from))?;
//! let blend = Blend::from_canal(&Joint::new(&pipe, 5), &floor)?;
//!
//! assert_eq!(blend.cyclide().kind()?, CyclideKind::Ring);
//! assert_eq!(blend.cyclide().implicit()?.degree()?, 4);
//! assert!(blend.flaw()?.is_none() && blend.check()?.ok());
//! assert!(Figure::new().with(Drawable::model(blend)).is_spatial());
//! # Ok::<(), equidist::Error>(())
//! ```

pub use equidist_cyclide::{
    BezierArc, BezierPatch, Blend, Canal, CausalType, Conic, Cyclide, CyclideKind, Direction,
    DoubleBlend, Family, Flaw, Grid, Hit, Inversion, Joint, LorentzVector, OrientedSphere, Patch,
    RayCaster, Side, StepFile, Triangle, lorentz,
};
