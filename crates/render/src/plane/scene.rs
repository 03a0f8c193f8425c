//! The subjects of a figure as layers in a window.

use super::layers;
use crate::Drawable;
use crate::subject::{Cast, Entry, Note};
use equidist_mesh::doubles::rounded;
use equidist_mesh::{Layer, PlaneVector, Window};
use equidist_scalar::Result;
use equidist_trim::view::{is_bounded, plane_landmarks};

/// The layers of a figure, in coordinates in which the window is the unit square. The radius of a
/// circle is in widths of the window.
pub(crate) struct Scene {
    pub window: Window,
    pub entries: Vec<Entry<Layer>>,
    pub notes: Vec<Note>,
}

impl Scene {
    pub fn new(cast: Cast, window: Option<Window>) -> Result<Self> {
        let window = window.map_or_else(|| window_around(&cast), Ok)?;
        let mut entries = Vec::new();
        for subject in &cast.subjects {
            entries.extend(subject.entries(|item, label| layers::entries(item, label, &window))?);
        }
        Ok(Self { window, entries, notes: cast.notes })
    }
}

/// The windows of models if they have any, and else one around all landmarks, with room for
/// bisectors and for curves that run off.
fn window_around(cast: &Cast) -> Result<Window> {
    let (mut points, mut own, mut needs_room) = (Vec::new(), Vec::new(), false);
    for item in cast.items() {
        if let Drawable::PlaneModel(model) = item {
            own.extend(model.window());
            points.extend(model.landmarks()?.into_iter().map(PlaneVector::from));
            continue;
        }
        for shape in item.shapes() {
            needs_room |= !matches!(item, Drawable::Shape(_));
            if let Some((center, radius)) = layers::whole_circle(shape) {
                let (center, radius) = (rounded::<2>(center.coords())?, radius.to_f64()?);
                points.extend([-radius, radius].map(|reach| center.add_scalar(reach)));
            } else {
                points.extend(plane_landmarks(shape)?);
                needs_room = needs_room || !is_bounded(shape)?;
            }
        }
    }
    for note in &cast.notes {
        points.push(rounded(note.point.coords())?);
    }
    let hull = |a: [std::ops::RangeInclusive<f64>; 2], b: [std::ops::RangeInclusive<f64>; 2]| {
        [0, 1].map(|i| a[i].start().min(*b[i].start())..=a[i].end().max(*b[i].end()))
    };
    match own.iter().map(Window::ranges).reduce(hull) {
        Some(ranges) => Window::new(ranges),
        None if needs_room => Window::around(&points),
        None => Window::fitted(&points),
    }
}
