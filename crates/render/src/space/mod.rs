//! Figures in space: from shapes to meshes, and from meshes to pictures.

mod bisectors;
mod camera;
mod frame;
mod look;
mod overlap;
mod quadric;
mod raster;
mod shapes;
mod stage;

pub(crate) use camera::View;
pub(crate) use frame::{axis_ticks, legend_label, page};
pub(crate) use look::Look;
pub(crate) use stage::Stage;
