//! The parallel projection of a picture.

use equidist_mesh::{Vector, hull};

/// A picture shows at least this much, where the diagonal of the box is 2.
const LEAST_EXTENT: f64 = 0.1;

/// The direction of the eye, in degrees.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    pub azimuth: f64,
    pub elevation: f64,
}

impl Default for View {
    fn default() -> Self {
        Self { azimuth: -57.0, elevation: 22.0 }
    }
}

impl View {
    /// To the right, upwards, and towards the eye.
    pub(super) fn axes(self) -> [Vector; 3] {
        let (turn, rise) = (self.azimuth.to_radians(), self.elevation.to_radians());
        let right = Vector::new(-turn.sin(), turn.cos(), 0.0);
        let eye = Vector::new(rise.cos() * turn.cos(), rise.cos() * turn.sin(), rise.sin());
        [right, eye.cross(&right), eye]
    }
}

pub(super) struct Camera {
    /// To the right, upwards, and towards the eye.
    pub axes: [Vector; 3],
    /// Pixels for a unit of length.
    pub scale: f64,
    /// The size of the picture in pixels.
    pub size: [f64; 2],
    /// What is in the middle of the picture, along the first two axes.
    middle: Vector,
}

impl Camera {
    /// Fits the points into `room`, with a margin. The picture keeps the width, and is as high as it
    /// needs.
    pub fn new(view: View, points: &[Vector], room: [f64; 2], margin: [f64; 2]) -> Self {
        let axes = view.axes();
        let seen = points.iter().map(|point| axes.map(|axis| axis.dot(point)).into());
        let [lo, hi] = hull(seen).unwrap_or_default();
        let extent = (hi - lo).map(|length| length.max(LEAST_EXTENT));
        let [across, up] = [0, 1].map(|i| (room[i] - 2.0 * margin[i]).max(1.0) / extent[i]);
        let scale = across.min(up);
        let size = [room[0], (scale * extent[1] + 2.0 * margin[1]).ceil().min(room[1].floor())];
        Self { axes, scale, size, middle: Vector::new(lo.x + hi.x, lo.y + hi.y, 0.0) / 2.0 }
    }

    /// A vector in the camera's axes.
    pub fn turned(&self, way: Vector) -> Vector {
        self.axes.map(|axis| axis.dot(&way)).into()
    }

    /// Pixels from the left and from the top, and the depth in pixels.
    pub fn project(&self, point: Vector) -> Vector {
        let seen = (self.turned(point) - self.middle) * self.scale;
        Vector::new(self.size[0] / 2.0 + seen.x, self.size[1] / 2.0 - seen.y, -seen.z)
    }
}
