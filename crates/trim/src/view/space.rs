//! Choosing a box from the shapes.

use super::locate::locate;
use crate::scan::{PrincipalForm, Straight, chart_of, curve_chart};
use equidist_mesh::doubles::to_vector;
use equidist_mesh::vector::{self, Vector, about_axis};
use equidist_mesh::{Bounds, hull, out_of_scale};
use equidist_scalar::Result;
use equidist_shapes::{Curve, Shape, Surface, SurfaceKind};
use std::f64::consts::TAU;

/// The box over the landmarks' spread: for bounded shapes, with others, and with bisectors.
const MARGINS: [f64; 3] = [1.1, 1.5, 2.0];
/// Samples are of a bounded shape if none is this many times as far out as the median.
const OUTLIER: f64 = 6.0;
/// The samples along each parameter of a surface.
const SAMPLES: u32 = 32;
/// Landmarks that may slide do so this many times.
const SLIDES: usize = 200;
/// A gap below this part of what it was is rounding.
const ROUNDING: f64 = 1e-12;

/// Points that a picture of a shape should show.
#[derive(Default)]
pub struct Landmarks {
    points: Vec<Vector>,
    /// Perpendicular unit vectors along which the points may slide, as on a plane.
    free: Vec<Vector>,
    is_bounded: bool,
}

impl Landmarks {
    /// The landmarks of a shape in space that is free of symbols.
    pub fn of(shape: &Shape) -> Result<Self> {
        match shape {
            Shape::Curve(curve) => of_curve(curve),
            Shape::Surface(surface) => of_surface(surface),
            point => Ok(Self::bounded(vec![to_vector(point.formulas())?])),
        }
    }

    /// Points that span something bounded.
    pub fn bounded(points: Vec<Vector>) -> Self {
        Self { points, free: Vec::new(), is_bounded: true }
    }

    /// The samples of a shape that a picture should show: all, unless they run off.
    pub fn among(samples: Vec<Vector>) -> Vec<[f64; 3]> {
        of_samples(samples).points.into_iter().map(Into::into).collect()
    }

    fn middle(&self) -> Option<Vector> {
        hull(self.points.iter().copied()).map(|[lo, hi]| vector::between(lo, hi, 0.5))
    }

    fn slide_towards(&mut self, target: Vector) {
        for direction in &self.free {
            let along = (target - self.middle().unwrap_or(target)).dot(direction);
            self.points.iter_mut().for_each(|point| *point += along * direction);
        }
    }
}

/// A box that shows the landmarks, with more room if it is to show a bisector too.
pub fn default_bounds(all: Vec<Landmarks>, with_bisector: bool) -> Result<Bounds> {
    let mut margin = if with_bisector { MARGINS[2] } else { MARGINS[0] };
    if !all.iter().all(|landmarks| landmarks.is_bounded) {
        margin = margin.max(MARGINS[1]);
    }
    Bounds::around(&gathered(all), margin).map_err(|_| out_of_scale())
}

/// All points, with those of planes, lines and cylinders where they come nearest to the rest.
fn gathered(mut all: Vec<Landmarks>) -> Vec<Vector> {
    let points = |all: &[Landmarks]| Vec::from_iter(all.iter().flat_map(|own| own.points.clone()));
    let spread =
        |all: &[Landmarks]| hull(points(all).into_iter()).map_or(0.0, |[lo, hi]| (lo - hi).norm());
    let mut spreads = vec![spread(&all)];
    for _ in 0..SLIDES {
        let middles: Vec<Vector> = all.iter().filter_map(Landmarks::middle).collect();
        let share = 1.0 / middles.len() as f64;
        let mean = middles.iter().map(|middle| share * middle).sum();
        all.iter_mut().for_each(|landmarks| landmarks.slide_towards(mean));
        spreads.push(spread(&all));
    }
    // Points, lines and planes that meet have no size: what is left of their gap must not set one.
    let closes = spreads[SLIDES] <= (spreads[SLIDES / 2] / 2.0).max(ROUNDING * spreads[0]);
    let have_no_size = all.iter().all(|landmarks| landmarks.points.len() == 1);
    let count = if closes && have_no_size { 1 } else { all.len() };
    points(&all[..count.min(all.len())])
}

fn of_curve(curve: &Curve) -> Result<Landmarks> {
    if let Some(Straight { point, direction, range }) = Straight::of(curve)? {
        let ends = range.iter().filter(|t| t.is_finite()).map(|&t| point + t * direction);
        return Ok(match Vec::from_iter(ends) {
            ends if ends.is_empty() => {
                Landmarks { points: vec![point], free: vec![direction], is_bounded: false }
            }
            ends => Landmarks { is_bounded: ends.len() == 2, points: ends, free: Vec::new() },
        });
    }
    let (chart, ranges) = curve_chart(curve, &Bounds::cube([0.0; 3], 1.0)?)?;
    let steps = || (0..=4 * SAMPLES).map(|k| f64::from(k) / f64::from(4 * SAMPLES));
    let positions =
        ranges.iter().flat_map(|r| steps().map(|s| r.start() + s * (r.end() - r.start())));
    Ok(of_samples(positions.map(|s| chart.at([s])).collect()))
}

fn of_surface(surface: &Surface) -> Result<Landmarks> {
    Ok(match surface.kind() {
        SurfaceKind::Plane { point, normal, .. } => Landmarks {
            points: vec![to_vector(point.coords())?],
            free: vector::frame(to_vector(normal)?)[..2].to_vec(),
            is_bounded: false,
        },
        SurfaceKind::Torus { center, axis, major, minor, .. } => {
            let place = about_axis(to_vector(center.coords())?, to_vector(axis)?);
            let (major, minor) = (major.to_f64()?, minor.to_f64()?);
            let spine = turn().map(|(cos, sin)| place([major * cos, major * sin, 0.0]));
            Landmarks::bounded(
                spine.flat_map(|p| [-minor, minor].map(|r| p.add_scalar(r))).collect(),
            )
        }
        kind if kind.is_plane_or_quadric() => {
            of_quadric(&PrincipalForm::new(&surface.implicit()?)?)
        }
        _ => match chart_of(surface, &Bounds::cube([0.0; 3], 1.0)?) {
            Some(chart) => {
                let position = |k: u32| (f64::from(k) + 0.01) / f64::from(SAMPLES) - 0.5;
                let sample = |k: u32| chart.at([k % SAMPLES, k / SAMPLES].map(position));
                of_samples((0..SAMPLES * SAMPLES).map(sample).collect())
            }
            None => {
                let (points, is_bounded) = locate(&surface.implicit()?)?;
                Landmarks { points, free: Vec::new(), is_bounded }
            }
        },
    })
}

/// Cosines and sines around a circle.
fn turn() -> impl Iterator<Item = (f64, f64)> {
    (0..SAMPLES).map(|k| TAU * f64::from(k) / f64::from(SAMPLES)).map(|a| (a.cos(), a.sin()))
}

/// The extent of the ellipsoid on the semi-axes; for a paraboloid, of a cap at its vertex.
fn of_quadric(form: &PrincipalForm) -> Landmarks {
    let is_bounded = form.weights.iter().all(|weight| *weight > 0.0);
    let steepest = form.weights.iter().fold(0.0, |most, weight| weight.abs().max(most));
    let depth = 2.0 * form.slope / steepest;
    let level =
        2.0 * form.slope * depth - form.constant * if form.weights[2] < 0.0 { 4.0 } else { 1.0 };
    let semi_axes = form.weights.map(|w| if w == 0.0 { 0.0 } else { (level / w.abs()).sqrt() });
    let reach =
        Vector::from_fn(|i, _| Vector::from_fn(|k, _| semi_axes[k] * form.frame[k][i]).norm());
    let mut points = Vec::from([-1.0, 1.0].map(|side| form.origin + side * reach));
    points.extend(
        form.weights
            .iter()
            .filter(|w| **w != 0.0)
            .map(|w| form.outward(Vector::new(0.0, 0.0, -depth * w.signum()))),
    );
    let is_free = |&k: &usize| form.weights[k] == 0.0 && (k < 2 || form.slope == 0.0);
    Landmarks { points, free: (0..3).filter(is_free).map(|k| form.frame[k]).collect(), is_bounded }
}

/// All samples of a bounded shape; of another, the nearer half.
fn of_samples(mut points: Vec<Vector>) -> Landmarks {
    points.retain(|&point| vector::is_finite(point));
    if points.is_empty() {
        return Landmarks::default();
    }
    let half = points.len() / 2;
    let middle = Vector::from_fn(|i, _| {
        points.select_nth_unstable_by(half, |a, b| a[i].total_cmp(&b[i])).1[i]
    });
    let gap = |point: &Vector| (point - middle).norm();
    points.sort_by(|a, b| gap(a).total_cmp(&gap(b)));
    let is_bounded =
        gap(&points[points.len() - 1]) <= OUTLIER * gap(&points[points.len() * 9 / 10]);
    points.truncate(if is_bounded { points.len() } else { half + 1 });
    Landmarks { points, free: Vec::new(), is_bounded }
}
