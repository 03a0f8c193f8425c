//! Pictures of shapes and bisectors.
//!
//! A [`Figure`] holds [`Drawable`]s. `subject` sorts them into what the legend lists, each with its
//! [`Style`]. `plane` turns these into layers of polylines, and `space` into meshes, which it paints.
//! Both lay out a `page` of paths, text and at most one image, which is written as SVG, PNG, PDF or
//! TikZ. Only the viewer in `html` takes the meshes as they are.
//!
//! This crate is an internal part of `equidist`; depend on that crate for a stable interface.

mod colour;
mod common_curve;
mod drawable;
mod figure;
mod html;
mod legend;
mod names;
mod page;
mod pieces;
mod plane;
mod scans;
mod space;
mod style;
mod subject;
mod ticks;

pub use common_curve::CommonCurve;
pub use drawable::Drawable;
pub use figure::Figure;
pub use scans::{Save, save_scan, save_space_scan};
pub use style::Style;
