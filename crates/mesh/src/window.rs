//! The part of the plane that a picture shows.

use crate::PlaneVector;
use crate::doubles::exact;
use equidist_scalar::{Error, Result, Scalar};
use std::ops::RangeInclusive;

/// The default window is this many times as large as the shapes' landmarks spread.
const MARGIN: f64 = 2.6;
/// A fitted window reaches this part of their spread beyond them.
const BORDER: f64 = 0.06;
/// No side of a window is longer than this many times the other.
const MAX_ASPECT: f64 = 50.0;

/// A rectangle of the plane.
///
/// ```
/// # use equidist::prelude::*;
/// let window = equidist::Window::new([-4.0..=4.0, -3.0..=3.0])?;
/// assert!(Figure::new().with(Point::xy(1, 2)).window(window).to_svg()?.contains("<circle"));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Window {
    /// The corner with the least coordinates.
    #[doc(hidden)]
    pub corner: PlaneVector,
    /// The lengths of the sides.
    #[doc(hidden)]
    pub size: PlaneVector,
}

impl Window {
    /// The rectangle with these ranges of x and y.
    ///
    /// # Errors
    ///
    /// Fails if a range is empty or not finite, or over 50 times as long as the other.
    pub fn new(ranges: [RangeInclusive<f64>; 2]) -> Result<Self> {
        let [x, y] = ranges;
        let (corner, size) = ([*x.start(), *y.start()], [x.end() - x.start(), y.end() - y.start()]);
        if !size.iter().all(|side| side.is_normal() && *side > 0.0) {
            return Err(Error::Invalid(
                "each range of a window must be finite, and run from low to high".into(),
            ));
        }
        if size[0].max(size[1]) > MAX_ASPECT * size[0].min(size[1]) {
            let problem = format!(
                "the scales are equal, so no side may be over {MAX_ASPECT} times the other"
            );
            return Err(Error::Invalid(problem));
        }
        Ok(Self { corner: corner.into(), size: size.into() })
    }

    /// The ranges of x and y.
    #[doc(hidden)]
    pub fn ranges(&self) -> [RangeInclusive<f64>; 2] {
        [0, 1].map(|i| self.corner[i]..=self.corner[i] + self.size[i])
    }

    /// The corner and the side along one axis, exactly.
    #[doc(hidden)]
    pub fn exact(&self, axis: usize) -> (Scalar, Scalar) {
        let exact = |x: f64| exact(x).expect("a window is finite");
        (exact(self.corner[axis]), exact(self.size[axis]))
    }

    /// Coordinates rescaled so that the window is the unit square.
    #[doc(hidden)]
    pub fn rescale(&self, coords: &[Scalar]) -> [Scalar; 2] {
        [0, 1].map(|axis| {
            let (corner, size) = self.exact(axis);
            (&coords[axis] - corner) / size
        })
    }

    /// A window of four by three around `landmarks`, on round coordinates.
    #[doc(hidden)]
    pub fn around(landmarks: &[PlaneVector]) -> Result<Self> {
        let [(x, width), (y, height)] = extents(landmarks)?;
        let spread = height.max(0.75 * width);
        let wanted = MARGIN * if spread > 0.0 { spread } else { 3.0 } / 6.0;
        let step = 2f64.powi(wanted.log2().floor() as i32 - 2);
        let unit = (wanted / step).ceil() * step;
        let [x, y] = [x, y].map(|middle| (middle / step).round() * step);
        Self::new([x - 4.0 * unit..=x + 4.0 * unit, y - 3.0 * unit..=y + 3.0 * unit])
            .map_err(|_| out_of_scale())
    }

    /// A window on round coordinates that holds `landmarks` with a small margin, and is not much
    /// flatter than it is wide.
    #[doc(hidden)]
    pub fn fitted(landmarks: &[PlaneVector]) -> Result<Self> {
        let extents = extents(landmarks)?;
        let spread = extents[0].1.max(extents[1].1);
        if spread == 0.0 {
            return Self::around(landmarks);
        }
        let step = 2f64.powi(spread.log2().floor() as i32 - 5);
        let ranges = extents.map(|(middle, length)| {
            let reach = length.max(spread / 4.0) / 2.0 + BORDER * spread;
            ((middle - reach) / step).floor() * step..=((middle + reach) / step).ceil() * step
        });
        Self::new(ranges).map_err(|_| out_of_scale())
    }
}

/// The middle and the length of what the points span along each axis.
fn extents(points: &[PlaneVector]) -> Result<[(f64, f64); 2]> {
    if points.iter().flatten().any(|c| c.is_infinite()) {
        return Err(out_of_scale());
    }
    Ok([0, 1].map(|axis| {
        let values = || points.iter().map(|p| p[axis]);
        let [lo, hi] = [f64::min, f64::max].map(|pick| values().reduce(pick).unwrap_or(0.0));
        (lo / 2.0 + hi / 2.0, hi - lo)
    }))
}

/// The error for shapes that no window or box of doubles suits.
pub fn out_of_scale() -> Error {
    Error::Unsupported("the shapes are too large or too small for a picture".into())
}
