//! Surfaces as text.

use super::{Source, Surface, SurfaceKind, kind};
use equidist_scalar::Scalar;
use equidist_scalar::vector::dot;
use std::fmt;

/// The constructor call in the equidist language.
impl fmt::Display for Surface {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (&self.0.source, self.kind(), &self.0.chart) {
            (Source::Coordinates, _, Some((coords, [u, v]))) => {
                write!(f, "surface({coords:?}, {u}, {v})")
            }
            (Source::Ellipsoid(center, axes), ..) => write!(f, "ellipsoid({center}, {axes:?})"),
            (Source::Measures, SurfaceKind::Plane { point, normal }, _) => {
                let oriented = kind::offset_from(point).and_then(|offset| dot(normal, &offset));
                write!(f, "plane({} == 0)", oriented.map_err(|_| fmt::Error)?)
            }
            (Source::Measures, SurfaceKind::Sphere { center, radius }, _) => {
                write!(f, "sphere({center}, {radius})")
            }
            (Source::Measures, SurfaceKind::Cylinder { point, direction, radius }, _) => {
                write!(f, "cylinder({point}, {direction:?}, {radius})")
            }
            (Source::Measures, SurfaceKind::Cone { apex, direction, slope }, _) => {
                write!(f, "cone({apex}, {direction:?}, {slope})")
            }
            (Source::Measures, SurfaceKind::Torus { center, axis, major, minor }, _) => {
                write!(f, "torus({major}, {minor}")?;
                if !center.coords().iter().all(Scalar::is_zero) {
                    write!(f, ", center={center}")?;
                }
                if *axis != crate::unit_vectors()[2] {
                    write!(f, ", axis={axis:?}")?;
                }
                write!(f, ")")
            }
            _ => write!(f, "surface({} == 0)", self.0.equation.get().ok_or(fmt::Error)?),
        }
    }
}
