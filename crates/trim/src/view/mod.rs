//! Where to look at shapes, and what is seen there. Checks and pictures both start from here.

mod arcs;
mod locate;
mod plane;
mod space;

pub use arcs::arc_lines;
pub use plane::{default_window, is_bounded, plane_landmarks};
pub use space::{Landmarks, default_bounds};
