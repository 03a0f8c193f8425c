//! Figures, meshes and scans.

pub use equidist_mesh::{Bounds, Mesh, Model, Part, Role, Window};
pub use equidist_render::{CommonCurve, Drawable, Figure, Save, Style, save_scan, save_space_scan};
pub use equidist_trim::scan::{FastDistance, Scan, SpaceDistance, SpaceScan, scan, scan_in_space};

use crate::{Check, Error, TrueBisector};

/// Compares a true bisector with a scan: [`TrueBisector::check`] as a function.
///
/// # Errors
///
/// Those of the method.
pub fn check_trimmed(trimmed: &TrueBisector) -> Result<Check, Error> {
    trimmed.check()
}
