//! Geometric algebra over any symmetric metric, exact or in doubles, and its two models of space:
//! conformal geometric algebra (CGA) and quadric conformal geometric algebra (QCGA).
//!
//! [`Conformal`] turns shapes into blades and makes [`Versor`]s. [`Multivector::locus`] leads back.
//!
//! ```
//! use equidist::clifford::{Conformal::Cga, LocusKind};
//! use equidist::prelude::*;
//!
//! let sphere = |x| Cga.embed(Surface::sphere(Point::new([x, 0, 0])?, 5)?);
//! let circle = sphere(0)?.meet(&sphere(6)?)?.locus()?;
//! assert_eq!(circle.kind(), LocusKind::Circle);
//! assert_eq!(circle.center(), Some(&Point::new([3, 0, 0])?));
//! assert_eq!(circle.radius()?, Scalar::from(4));
//! # Ok::<(), equidist::Error>(())
//! ```
//!
//! Any algebra, multivector or versor that is free of symbols converts to `f64`:
//!
//! ```
//! use equidist::clifford::{Algebra, Versor};
//! use equidist::prelude::*;
//!
//! let metric = [[1, 0], [0, 1]].map(|row| row.map(Scalar::from).to_vec());
//! let plane = Algebra::new(Matrix::new(metric.into())?, ["p", "q"])?.to_f64()?;
//! let mirror = Versor::new(&plane.vector([1.0, 1.0])?)?;
//! assert_eq!(mirror.apply(&plane.vector([0.5, 2.0])?)?.to_string(), "-2*p - 0.5*q");
//! # Ok::<(), equidist::Error>(())
//! ```

pub use equidist_clifford::{
    Algebra, Coefficient, Conformal, Locus, LocusKind, Multivector, Versor, qcga,
};

use crate::{Bounds, CurveKind, Drawable, Model, Part, Result, Role, Scalar};
use equidist_mesh::{Vector, vector};
use std::sync::Arc;

/// What a [`Figure`](crate::Figure) shows of a locus: its shape, or else its points or its lines.
pub fn drawable(locus: &Locus) -> Result<Drawable> {
    if let Ok(shape) = locus.to_shape() {
        return Ok(shape.into());
    }
    let mut pieces = Pieces { label: locus.kind().name(), dots: Vec::new(), lines: Vec::new() };
    for line in locus.lines()? {
        if let CurveKind::Line { point, direction, .. } = line.kind() {
            pieces.lines.push([in_doubles(point.coords())?, in_doubles(direction)?]);
        }
    }
    if pieces.lines.is_empty() {
        let points = locus.points()?;
        pieces.dots = points.iter().map(|p| in_doubles(p.coords())).collect::<Result<_>>()?;
    }
    Ok(Drawable::Model(Arc::new(pieces)))
}

fn in_doubles(coords: &[Scalar]) -> Result<Vector> {
    Ok([coords[0].to_f64()?, coords[1].to_f64()?, coords[2].to_f64()?])
}

#[derive(Debug)]
struct Pieces {
    label: &'static str,
    dots: Vec<Vector>,
    /// A point and a direction each.
    lines: Vec<[Vector; 2]>,
}

impl Model for Pieces {
    fn landmarks(&self) -> Result<Vec<Vector>> {
        Ok(self.dots.iter().copied().chain(self.lines.iter().map(|line| line[0])).collect())
    }

    fn parts(&self, bounds: &Bounds, _tolerance: Option<f64>) -> Result<Vec<Part>> {
        let through_box = |&[point, direction]: &[Vector; 2]| {
            let reach = vector::distance(point, bounds.center()) + bounds.diagonal();
            [-reach, reach].map(|far| vector::step(point, far, vector::unit(direction))).into()
        };
        let part = Part::new(self.label, Role::Shape).with_dots(self.dots.clone());
        Ok(vec![part.with_lines(self.lines.iter().map(through_box).collect()).clipped(bounds)])
    }
}
