//! What is done in floating point: meshes, rays and files for CAD.

mod caster;
mod models;
mod roots;
mod sheet;
mod step;
mod tube;

pub use caster::{Hit, RayCaster};
pub(crate) use sheet::{Sheet, arc_controls};
pub use step::StepFile;
