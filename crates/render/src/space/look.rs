//! How parts look, for the rasteriser and the HTML page alike.

use super::Stage;
use super::overlap::{self, Standing};
use crate::Style;
use crate::colour::{Colour, Palette};
use crate::legend::Sample;
use crate::page::{Fill, Pen};
use crate::style::DOT_PER_WIDTH;
use equidist_arith::budget;
use equidist_mesh::vector::{self, Vector};
use equidist_mesh::{Mesh, Part, Role};
use std::collections::HashSet;

/// After Okabe and Ito: colours that stay apart for most kinds of colour vision.
const SHAPE_COLOURS: [u32; 6] = [0x2bb58c, 0xcc79a7, 0x9aa0a8, 0xe3c84a, 0x8f7fd6, 0xb08050];
const BISECTOR_COLOURS: [u32; 4] = [0x2d8fd5, 0xe8701a, 0x7fd0f5, 0xf0b030];
/// Triangles whose normals have a cosine below this meet in a crease.
const CREASE: f64 = 0.8;
/// Radii in pixels.
const LINE: f64 = 1.3;
const HAIRLINE: f64 = 0.5;
const DOT: f64 = 4.5;
const SPECK: f64 = 1.3;
/// More dots than this are drawn as specks.
const MANY_DOTS: usize = 200;
/// Each part is this much nearer than the one before, so that coincident ones do not flicker.
const BIAS: f64 = 4e-5;
/// The lengths of a dash and of a gap, where the diagonal of the box is 2.
const DASHES: [f64; 2] = [0.02, 0.018];
/// The opacity of a surface that has something inside.
const VEIL: f64 = 0.3;

/// A segment with round ends, or a dot.
pub(crate) struct Stroke {
    pub ends: [Vector; 2],
    /// In pixels.
    pub radius: f64,
}

/// A part in the coordinates of [`Stage::place`].
#[derive(Default)]
pub(crate) struct Look {
    /// The entry of the legend that it belongs to.
    pub entry: usize,
    pub colour: Colour,
    pub opacity: f64,
    /// The colour of lines and dots.
    pub ink: Colour,
    /// Whether faces that look away are left out. Two cells then never draw one wall.
    pub is_front_only: bool,
    /// How much nearer to the eye it is painted.
    pub bias: f64,
    /// How far its surface is painted back along the normals, so that what lies on it is seen.
    pub sink: f64,
    pub positions: Vec<Vector>,
    pub normals: Vec<Vector>,
    pub triangles: Vec<[u32; 3]>,
    pub strokes: Vec<Stroke>,
}

/// A part with all that decides its look.
struct Cue<'a> {
    part: &'a Part,
    style: &'a Style,
    entry: usize,
    colour: Colour,
    standing: Standing,
    /// Whether its subject has a surface, which is then what an opacity is meant for.
    has_surface: bool,
}

impl Stage {
    /// At least one for each entry that has a part, in their order, for a picture that is `zoom`
    /// times as large as usual.
    pub fn looks(&self, zoom: f64) -> Vec<Look> {
        let mut cues = self.cues();
        let parts = Vec::from_iter(cues.iter().map(|cue| (cue.part, self.subjects[cue.entry])));
        let standings = overlap::standings(&parts, self.view, self.tolerance);
        cues.iter_mut().zip(standings).for_each(|(cue, standing)| cue.standing = standing);
        let top = cues.iter().map(|cue| cue.standing.level).max().unwrap_or(0);
        let dots = cues.iter().map(|cue| cue.part.dots().len()).sum();
        let mut looks = budget::par_map(&cues, |cue| self.look(cue, top, dots, zoom));
        for (index, look) in looks.iter_mut().enumerate() {
            look.bias = BIAS * (index % 8) as f64;
        }
        looks
    }

    fn cues(&self) -> Vec<Cue<'_>> {
        let mut shapes = Palette::new(&SHAPE_COLOURS);
        let mut bisectors = Palette::new(&BISECTOR_COLOURS);
        let mut with_surface = HashSet::new();
        for (entry, subject) in self.entries.iter().zip(&self.subjects) {
            if entry.pieces.iter().any(|(part, _)| !part.mesh().is_empty()) {
                with_surface.insert(subject);
            }
        }
        let (mut cues, mut cells) = (Vec::new(), 0);
        for (entry, pieces) in self.entries.iter().map(|entry| &entry.pieces).enumerate() {
            for (whole, style) in pieces {
                for part in whole.pieces() {
                    let usual = || match (part.cell(), part.role()) {
                        (Some(number), _) => Colour::of_cell(number),
                        (_, Role::Cell) => Colour::of_cell(cells),
                        (_, Role::Bisector) => bisectors.colour(entry),
                        _ => shapes.colour(entry),
                    };
                    let colour = style.colour.unwrap_or_else(usual);
                    cells += usize::from(part.role() == Role::Cell);
                    let has_surface = with_surface.contains(&self.subjects[entry]);
                    let standing = Standing::default();
                    cues.push(Cue { part, style, entry, colour, standing, has_surface });
                }
            }
        }
        cues
    }

    /// `top` is the highest level, and `dots` the number of dots in the figure.
    fn look(&self, cue: &Cue, top: usize, dots: usize, zoom: f64) -> Look {
        budget::checkpoint();
        let &Cue { part, style, entry, colour, standing, has_surface } = cue;
        let opacity = style.opacity.unwrap_or(match part.role() {
            Role::Bisector => 0.42,
            Role::Cell => 0.4,
            Role::Context => 0.5,
            _ if standing.conceals => VEIL,
            _ => 1.0,
        });
        let ink = match style.colour {
            Some(chosen) if !has_surface => chosen,
            _ => colour.darker(),
        };
        let ink = ink.paler(style.opacity.filter(|_| !has_surface).unwrap_or(1.0));
        // Curves stray from the surface too, and are above all levels.
        let steps = overlap::GAP * (top - standing.level) as f64 + 2.0;
        let mut look = Look {
            entry,
            colour,
            opacity,
            ink,
            is_front_only: part.role() == Role::Cell && part.mesh().volume() > 0.0,
            sink: steps * self.tolerance * 2.0 / self.bounds.diagonal(),
            strokes: self.strokes(part, style, dots, zoom),
            ..Look::default()
        };
        look.add_surface(part.mesh(), |point| self.place(point));
        look
    }

    /// The lines, the dots, and the edges at which the box cuts the surface off.
    fn strokes(&self, part: &Part, style: &Style, dots: usize, zoom: f64) -> Vec<Stroke> {
        let place = |point: &[f64; 3]| self.place((*point).into());
        let is_rim = part.role() == Role::Bisector && !part.mesh().is_empty();
        let usual = if is_rim || part.role() == Role::Cell { HAIRLINE } else { LINE };
        let radius = style.width.map_or(usual, |width| width / 2.0);
        let mut strokes = Vec::new();
        for line in part.lines() {
            let segments = line.windows(2).map(|ends| [place(&ends[0]), place(&ends[1])]);
            let segments = match style.is_dashed {
                Some(true) => dashes(segments, (radius / LINE).max(1.0) / zoom),
                _ => segments.collect(),
            };
            strokes.extend(segments.into_iter().map(|ends| Stroke { ends, radius }));
        }
        let usual = if dots > MANY_DOTS { SPECK } else { DOT };
        let radius = style.width.map_or(usual, |width| DOT_PER_WIDTH * width);
        strokes.extend(part.dots().iter().map(|dot| Stroke { ends: [place(dot); 2], radius }));

        let is_cut = |[a, b]: &[[f64; 3]; 2]| {
            (0..3)
                .any(|i| a[i] == b[i] && [self.bounds.lo()[i], self.bounds.hi()[i]].contains(&a[i]))
        };
        let rim = part.mesh().rim().into_iter().map(|edge| edge.map(|i| part.mesh().vertices()[i]));
        let radius = HAIRLINE.min(style.width.unwrap_or(HAIRLINE));
        strokes.extend(
            rim.filter(is_cut).map(|ends| Stroke { ends: ends.each_ref().map(place), radius }),
        );
        strokes.retain(|stroke| stroke.radius > 0.0);
        strokes
    }

    /// What stands for an entry in the legend: its first part that shows.
    pub(super) fn sample(&self, entry: usize, looks: &[Look]) -> Sample {
        let pieces = self.entries[entry].pieces.iter();
        let parts =
            pieces.flat_map(|(whole, style)| whole.pieces().iter().map(move |p| (p, style)));
        let own = &looks[looks.partition_point(|look| look.entry < entry)..];
        match parts.zip(own).find(|((part, _), _)| !part.is_empty()) {
            None => Sample::Nothing,
            Some(((part, _), look)) if !part.mesh().is_empty() => {
                Sample::Area(Fill { colour: look.colour, opacity: 0.4 + 0.6 * look.opacity })
            }
            Some(((part, _), look)) if part.lines().is_empty() => {
                Sample::Dot(Fill::solid(look.ink))
            }
            Some(((_, style), look)) => Sample::Line(Pen {
                width: style.width.unwrap_or(2.0 * LINE),
                is_dashed: style.is_dashed == Some(true),
                ..Pen::thin(look.ink)
            }),
        }
    }
}

/// The parts of a polyline's segments that dashes cover, with the pattern stretched so many times.
fn dashes(segments: impl Iterator<Item = [Vector; 2]>, stretch: f64) -> Vec<[Vector; 2]> {
    let (dash, period) = (stretch * DASHES[0], stretch * (DASHES[0] + DASHES[1]));
    let (mut pieces, mut passed) = (Vec::new(), 0.0);
    for [from, to] in segments {
        // A model may hand in lines that run far out of the box.
        let length = (to - from).norm().min(100.0);
        for k in (passed / period) as usize..=((passed + length) / period) as usize {
            let start = k as f64 * period - passed;
            let span = [start.max(0.0), (start + dash).min(length)];
            if span[0] < span[1] {
                pieces.push(span.map(|at| vector::between(from, to, at / length)));
            }
        }
        passed += length;
    }
    pieces
}

impl Look {
    /// Gives each vertex the mean normal of its triangles, and one copy for each side of a crease.
    fn add_surface(&mut self, mesh: &Mesh, place: impl Fn(Vector) -> Vector) {
        let areas: Vec<Vector> = mesh.corners().map(vector::area_vector).collect();
        let mut around = vec![Vec::new(); mesh.vertices().len()];
        for (face, triangle) in mesh.triangles().iter().enumerate() {
            (0..3).for_each(|corner| around[triangle[corner]].push((face, corner)));
        }
        self.triangles = vec![[0; 3]; areas.len()];
        for (mut corners, &vertex) in around.into_iter().zip(mesh.vertices()) {
            // The normals of slivers mean little, so the large triangles found the sides.
            corners.sort_by(|a, b| areas[b.0].norm().total_cmp(&areas[a.0].norm()));
            let first = self.normals.len();
            for (face, corner) in corners {
                let area = areas[face];
                let agrees = |&side: &usize| {
                    let sum = self.normals[side];
                    vector::unit(sum).dot(&vector::unit(area)) > CREASE
                        || area.norm() < 1e-4 * sum.norm()
                };
                let side = (first..self.normals.len()).find(agrees).unwrap_or_else(|| {
                    self.positions.push(place(vertex.into()));
                    self.normals.push(Vector::zeros());
                    self.normals.len() - 1
                });
                self.normals[side] += area;
                self.triangles[face][corner] = side as u32;
            }
        }
        self.normals.iter_mut().for_each(|normal| *normal = vector::unit(*normal));
    }

    /// Red, green, blue and opacity for a unit normal in the camera's axes that faces the eye.
    /// viewer/surfaces.js has the same formula.
    pub(super) fn shade(&self, normal: Vector) -> [f64; 4] {
        let diffuse = normal.dot(&Vector::new(-0.36, 0.54, 0.76)).max(0.0);
        let gloss = 0.2 * normal.dot(&Vector::new(-0.19, 0.29, 0.938)).max(0.0).powi(24);
        let facing = normal[2].abs().max(0.1);
        let [red, green, blue] = self
            .colour
            .shares()
            .map(|c| (c * (0.36 + 0.5 * diffuse + 0.2 * facing) + gloss).min(1.0));
        // A slanting sheet is thicker along the line of sight.
        [red, green, blue, 1.0 - (1.0 - self.opacity).powf(1.0 / facing.sqrt())]
    }
}
