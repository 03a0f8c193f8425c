//! Figures of the plane: from shapes to layers, and from layers to a page.

mod clip;
mod contour;
mod frame;
mod layers;
mod scene;

pub(crate) use frame::page;
pub(crate) use scene::Scene;
