//! Painting translucent triangles without a GPU.
//!
//! Each sample keeps its nearest few fragments and blends them in order, so sheets may cross. Bands
//! of rows are independent tasks.

use super::Look;
use super::camera::Camera;
use crate::page::png;
use equidist_arith::budget;
use equidist_mesh::vector::{self, Vector};
use equidist_scalar::Result;
use resvg::tiny_skia::Pixmap;
use std::ops::Range;

/// A pixel is the mean of a square of samples with this side.
const SAMPLES: usize = 2;
/// Samples for a pixel of the camera.
const DENSITY: f64 = SAMPLES as f64 * png::SCALE as f64;
const LAYERS: usize = 10;
/// The rows of samples in a band.
const BAND: usize = 16;
/// A stroke is painted in pieces of at most this many samples.
const PIECE: f64 = 24.0;

/// The column, the row, the depth, red, green, blue, the opacity, and the part of the normal that
/// points to the eye.
type Corner = [f32; 8];

enum Primitive {
    /// From the top down, with [`Look::sink`] in samples.
    Triangle([Corner; 3], f32),
    /// With the radius in samples.
    Stroke([Corner; 2], f32),
}

#[derive(Clone, Copy, Default)]
struct Fragment {
    depth: f32,
    colour: [u8; 4],
}

struct Band {
    rows: Range<usize>,
    width: usize,
    counts: Vec<u8>,
    /// For each sample, the nearest first.
    fragments: Vec<[Fragment; LAYERS]>,
}

/// The parts on a transparent ground.
pub(super) fn render(looks: &[Look], camera: &Camera) -> Result<Pixmap> {
    let [width, height] = camera.size.map(|side| (side * DENSITY) as usize);
    let primitives: Vec<Primitive> =
        looks.iter().flat_map(|look| primitives(look, camera)).collect();
    let mut bands: Vec<_> = (0..height).step_by(BAND).map(|top| (top, Vec::new())).collect();
    for primitive in &primitives {
        let rows = primitive.rows(&(0..height));
        if !rows.is_empty() {
            (rows.start / BAND..rows.end.div_ceil(BAND)).for_each(|k| bands[k].1.push(primitive));
        }
    }
    let painted = budget::par_map(&bands, |(top, primitives)| {
        budget::report("picture: rows", *top, Some(height));
        let rows = *top..height.min(top + BAND);
        let (counts, fragments) = (vec![0; BAND * width], vec![Default::default(); BAND * width]);
        let mut band = Band { rows, width, counts, fragments };
        primitives.iter().for_each(|primitive| band.draw(primitive));
        band.pixels()
    });
    let mut pixels = png::canvas((width / SAMPLES) as u32, (height / SAMPLES) as u32)?;
    pixels.data_mut().copy_from_slice(&painted.concat());
    Ok(pixels)
}

fn primitives(look: &Look, camera: &Camera) -> Vec<Primitive> {
    budget::checkpoint();
    let project = |point| camera.project(point) * DENSITY;
    let corner = |place: Vector, nearer: f64, [r, g, b, a]: [f64; 4], facing: f64| {
        [place.x, place.y, place.z - nearer, r, g, b, a, facing].map(|value| value as f32)
    };
    let places: Vec<Vector> = look.positions.iter().copied().map(project).collect();
    let (bias, mut all) = (look.bias * camera.scale * DENSITY, Vec::new());
    for triangle in look.triangles.iter().map(|triangle| triangle.map(|index| index as usize)) {
        // Rows run downwards, which turns the sense of rotation.
        let side = -vector::area_vector(triangle.map(|index| places[index]))[2].signum();
        if side > 0.0 || !look.is_front_only {
            let mut corners = triangle.map(|index| {
                let normal = camera.turned(look.normals[index]) * side;
                corner(places[index], bias, look.shade(normal), normal.z)
            });
            corners.sort_by(|a, b| a[1].total_cmp(&b[1]));
            all.push(Primitive::Triangle(corners, (look.sink * camera.scale * DENSITY) as f32));
        }
    }
    let [red, green, blue] = look.ink.shares();
    for stroke in &look.strokes {
        let ([from, to], radius) = (stroke.ends.map(project), stroke.radius * DENSITY);
        let pieces = ((from - to).norm() / PIECE).ceil().clamp(1.0, 1000.0);
        // A line on a surface must not sink into it.
        let nearer = bias + 2.0 * radius + DENSITY;
        let end = |k: u32| {
            corner(
                vector::between(from, to, f64::from(k) / pieces),
                nearer,
                [red, green, blue, 1.0],
                1.0,
            )
        };
        all.extend(
            (0..pieces as u32).map(|k| Primitive::Stroke([end(k), end(k + 1)], radius as f32)),
        );
    }
    all
}

/// The samples of `limits` from `lo` up to, but without, `hi`.
fn covered(lo: f32, hi: f32, limits: &Range<usize>) -> Range<usize> {
    let first = |edge: f32| (edge - 0.5).ceil() as usize;
    first(lo).max(limits.start)..first(hi).min(limits.end)
}

fn mix(a: &Corner, b: &Corner, s: f32) -> Corner {
    let mut mixed = *a;
    for i in 0..mixed.len() {
        mixed[i] += s * (b[i] - a[i]);
    }
    mixed
}

/// How much deeper a sample of a surface is painted. Where the surface is steep, it would otherwise
/// cover one side of a line that lies on it. viewer/surfaces.js has the same formula.
fn setback(sink: f32, facing: f32) -> f32 {
    let stretch = 1.0 / facing.abs().max(0.08);
    sink * stretch + 1.5 * DENSITY as f32 * (stretch - 2.0).max(0.0)
}

impl Primitive {
    fn rows(&self, limits: &Range<usize>) -> Range<usize> {
        match self {
            Self::Triangle([top, _, bottom], _) => covered(top[1], bottom[1], limits),
            Self::Stroke([a, b], r) => covered(a[1].min(b[1]) - r, a[1].max(b[1]) + r, limits),
        }
    }
}

impl Band {
    fn draw(&mut self, primitive: &Primitive) {
        for row in primitive.rows(&self.rows) {
            let y = row as f32 + 0.5;
            match primitive {
                Primitive::Triangle([top, middle, bottom], sink) => {
                    // Neighbours compute a common edge alike, so no sample is hit twice or missed.
                    let on = |a: &Corner, b: &Corner| mix(a, b, (y - a[1]) / (b[1] - a[1]));
                    let long = on(top, bottom);
                    let short = if y < middle[1] { on(top, middle) } else { on(middle, bottom) };
                    let (left, right) =
                        if long[0] < short[0] { (long, short) } else { (short, long) };
                    for column in covered(left[0], right[0], &(0..self.width)) {
                        let s = (column as f32 + 0.5 - left[0]) / (right[0] - left[0]);
                        let mut sample = mix(&left, &right, s);
                        sample[2] += setback(*sink, sample[7]);
                        self.insert(row, column, &sample);
                    }
                }
                Primitive::Stroke([a, b], radius) => {
                    let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
                    let (lo, hi) = (a[0].min(b[0]) - radius, a[0].max(b[0]) + radius);
                    for column in covered(lo, hi, &(0..self.width)) {
                        let (px, py) = (column as f32 + 0.5 - a[0], y - a[1]);
                        let s = ((px * dx + py * dy) / (dx * dx + dy * dy + 1e-9)).clamp(0.0, 1.0);
                        if (px - s * dx).powi(2) + (py - s * dy).powi(2) <= radius * radius {
                            self.insert(row, column, &mix(a, b, s));
                        }
                    }
                }
            }
        }
    }

    fn insert(&mut self, row: usize, column: usize, &[_, _, depth, r, g, b, a, _]: &Corner) {
        let index = (row - self.rows.start) * self.width + column;
        let (list, count) = (&mut self.fragments[index], usize::from(self.counts[index]));
        let mut place = count;
        while place > 0 && list[place - 1].depth > depth {
            if place < LAYERS {
                list[place] = list[place - 1];
            }
            place -= 1;
        }
        if place < LAYERS {
            let byte = |c: f32| (255.0 * c + 0.5) as u8;
            list[place] = Fragment { depth, colour: [byte(r), byte(g), byte(b), byte(a)] };
            self.counts[index] = LAYERS.min(count + 1) as u8;
        }
    }

    /// Red, green and blue times the opacity, and the opacity.
    fn pixels(&self) -> Vec<u8> {
        let width = self.width / SAMPLES;
        let mut sums = vec![[0f32; 4]; width * self.rows.len() / SAMPLES];
        for (index, &count) in self.counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            let sum =
                &mut sums[index / self.width / SAMPLES * width + index % self.width / SAMPLES];
            let mut light = 1.0 / (SAMPLES * SAMPLES) as f32;
            for &Fragment { colour: [r, g, b, a], .. } in &self.fragments[index][..count.into()] {
                let share = light * f32::from(a) / 255.0;
                for (total, channel) in sum.iter_mut().zip([r, g, b, u8::MAX]) {
                    *total += share * f32::from(channel);
                }
                light -= share;
            }
        }
        sums.as_flattened().iter().map(|total| (total + 0.5) as u8).collect()
    }
}
