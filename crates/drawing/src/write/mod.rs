//! Drawings at true scale, from paths in doubles with y upward. Numbers are written as the shortest
//! decimals that give the same doubles.

mod dxf;
mod svg;

pub use dxf::dxf;
pub use svg::svg;

use crate::Segment;
use crate::arc::RoundedArc;
use crate::number::to_digits;
use crate::segment::rounded;
use equidist_arith::integer::nearest_f64;
use equidist_arith::traits::*;
use equidist_io::Outcome;
use std::f64::consts::TAU;

/// A piece of a path, which starts where the one before ends.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// A straight segment.
    Line {
        /// The end.
        to: [f64; 2],
    },
    /// An arc of a circle.
    Arc {
        /// The end.
        to: [f64; 2],
        /// The centre.
        center: [f64; 2],
        /// The angle in radians, positive if counterclockwise, and at most a whole turn.
        sweep: f64,
    },
    /// An arc of the ellipse `center + cos(t)*major + sin(t)*minor`, where `minor` is `major`
    /// turned counterclockwise by a right angle and multiplied by `ratio`.
    EllipticArc {
        /// The end.
        to: [f64; 2],
        /// The centre.
        center: [f64; 2],
        /// From the centre to an end of the longer axis.
        major: [f64; 2],
        /// The shorter axis over the longer one.
        ratio: f64,
        /// How much `t` grows, and at most a whole turn.
        sweep: f64,
    },
    /// A Bézier curve of any degree.
    Bezier {
        /// The control points after the first.
        points: Vec<[f64; 2]>,
        /// For a rational curve, a positive weight for each control point, the first included.
        weights: Option<Vec<f64>>,
    },
}

/// Steps in a row.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    /// Where the first step starts.
    pub start: [f64; 2],
    /// The steps.
    pub steps: Vec<Step>,
    /// Whether it is a loop. If the last step ends elsewhere, a line leads back to the start.
    pub is_closed: bool,
}

/// Curves that belong together: a layer in DXF, and a group that is a layer for Inkscape in SVG.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layer {
    /// The name. In DXF, characters that a name cannot hold become `_`.
    pub name: String,
    /// Whether SVG fills the paths, together and by the even-odd rule, or draws thin lines.
    pub is_filled: bool,
    /// Curves in the plane.
    pub paths: Vec<Path>,
    /// Polylines with a third coordinate, which only DXF keeps, as z. One may be a single point.
    pub polylines: Vec<Vec<[f64; 3]>>,
}

impl Step {
    /// The nearest step to an exact segment.
    pub fn from_segment(segment: &Segment) -> Self {
        let to = rounded(segment.end());
        match (segment, RoundedArc::of(segment)) {
            (Segment::Arc { form: [a, b, c], .. }, Some(RoundedArc { center, sweep, .. })) => {
                if a == c && *b == 0 {
                    return Self::Arc { to, center, sweep };
                }
                // The axes are the form's eigenvectors.
                let determinant = nearest_f64(&(a * c - b.square()));
                let [a, b, c] = [a, b, c].map(nearest_f64);
                let greater = (a + c) / 2.0 + ((a - c) / 2.0).hypot(b);
                let length = (greater / determinant).sqrt();
                let major = turned([length, 0.0], (-2.0 * b).atan2(c - a) / 2.0);
                let ratio = (determinant.sqrt() / greater).min(1.0);
                Self::EllipticArc { to, center, major, ratio, sweep }
            }
            (Segment::Bezier { points, weights }, _) if points.len() > 2 => Self::Bezier {
                points: points[1..].iter().map(rounded).collect(),
                weights: weights.as_ref().map(|weights| weights.iter().map(nearest_f64).collect()),
            },
            _ => Self::Line { to },
        }
    }

    fn end(&self) -> [f64; 2] {
        match self {
            Self::Line { to } | Self::Arc { to, .. } | Self::EllipticArc { to, .. } => *to,
            Self::Bezier { points, .. } => points[points.len() - 1],
        }
    }

    fn is_well_formed(&self) -> bool {
        let is_angle = |sweep: &f64| sweep.abs() <= TAU * (1.0 + f64::EPSILON);
        match self {
            Self::Line { to } => are_finite(&[*to]),
            Self::Arc { to, center, sweep } => are_finite(&[*to, *center]) && is_angle(sweep),
            Self::EllipticArc { to, center, major, ratio, sweep } => {
                let has_axes = *major != [0.0; 2] && *ratio > 0.0 && *ratio <= 1.0;
                are_finite(&[*to, *center, *major]) && has_axes && is_angle(sweep)
            }
            Self::Bezier { points, weights } => {
                let fit = |weights: &Vec<f64>| {
                    weights.len() == points.len() + 1
                        && weights.iter().all(|weight| weight.is_normal() && *weight > 0.0)
                };
                !points.is_empty() && are_finite(points) && weights.as_ref().is_none_or(fit)
            }
        }
    }
}

impl Path {
    /// The nearest path to exact segments, each of which starts where the one before ends.
    pub fn from_segments(segments: &[Segment]) -> Self {
        let (Some(first), Some(last)) = (segments.first(), segments.last()) else {
            return Self::default();
        };
        Self {
            start: rounded(first.start()),
            steps: segments.iter().map(Step::from_segment).collect(),
            is_closed: first.start() == last.end(),
        }
    }

    /// Each step with its start.
    fn placed_steps(&self) -> impl Iterator<Item = ([f64; 2], &Step)> {
        std::iter::once(self.start).chain(self.steps.iter().map(Step::end)).zip(&self.steps)
    }
}

fn check(layers: &[Layer]) -> Outcome<()> {
    let is_sound =
        |path: &Path| are_finite(&[path.start]) && path.steps.iter().all(Step::is_well_formed);
    let faulty = layers.iter().find(|layer| {
        !layer.paths.iter().all(is_sound) || !layer.polylines.iter().all(|line| are_finite(line))
    });
    match faulty {
        Some(Layer { name, .. }) => Err(format!("a curve of \"{name}\" does not fit in doubles")),
        None => Ok(()),
    }
}

fn are_finite<const N: usize>(points: &[[f64; N]]) -> bool {
    points.as_flattened().iter().all(|coordinate| coordinate.abs() < f64::MAX)
}

/// The radius of a circle through a point. The last digits of their distance are noise, so a short
/// decimal that differs only there is taken instead.
fn radius_through([x, y]: [f64; 2], center: [f64; 2]) -> f64 {
    const SHORT: usize = 10;
    let radius = (x - center[0]).hypot(y - center[1]);
    let noise = 2.0 * f64::EPSILON * (x.hypot(y) + radius);
    let short = to_digits(radius, SHORT).parse().unwrap_or(radius);
    if (short - radius).abs() <= noise { short } else { radius }
}

/// A vector turned by an angle. Right angles leave no rounding error.
fn turned([x, y]: [f64; 2], angle: f64) -> [f64; 2] {
    let [sin, cos] = [angle.sin(), angle.cos()].map(|x| if x.abs() < 1e-15 { 0.0 } else { x });
    [cos * x - sin * y, sin * x + cos * y]
}

/// An ellipse or a circle, as in [`Step::EllipticArc`].
struct Ellipse {
    center: [f64; 2],
    major: [f64; 2],
    ratio: f64,
}

impl Ellipse {
    /// The ellipse of a step that is an arc, and the sweep.
    fn of(from: [f64; 2], step: &Step) -> Option<(Self, f64)> {
        match *step {
            Step::Arc { center, sweep, .. } => {
                let major = [radius_through(from, center), 0.0];
                (major[0] > 0.0).then_some((Self { center, major, ratio: 1.0 }, sweep))
            }
            Step::EllipticArc { center, major, ratio, sweep, .. } => {
                Some((Self { center, major, ratio }, sweep))
            }
            _ => None,
        }
    }

    fn radius(&self) -> f64 {
        self.major[0].hypot(self.major[1])
    }

    fn parameter(&self, point: [f64; 2]) -> f64 {
        let ([u, v], [x, y]) = (self.major, [0, 1].map(|axis| point[axis] - self.center[axis]));
        ((u * y - v * x) / self.ratio).atan2(u * x + v * y)
    }

    fn point(&self, parameter: f64) -> [f64; 2] {
        let ([u, v], [cos, sin]) = (self.major, turned([1.0, 0.0], parameter));
        let across = sin * self.ratio;
        [self.center[0] + (cos * u - across * v), self.center[1] + (cos * v + across * u)]
    }
}
