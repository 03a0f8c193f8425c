//! Still pictures of space: the box with its scales and the legend as SVG, and the parts over them.

use super::camera::Camera;
use super::{Look, Stage, raster};
use crate::colour::Colour;
use crate::legend::Legend;
use crate::page::{Anchor, Fill, Layout, Mark, Page, Pen, TEXT_SIZE, Text};
use crate::subject::Entry;
use crate::ticks::{TICK_SPACING, ticks};
use equidist_io::svg::{BASELINE, Pixel};
use equidist_mesh::Part;
use equidist_mesh::vector::{self, Vector};
use equidist_scalar::Result;

/// The most room for the box and its scales, and the part of it that the scales take, in pixels.
const ROOM: [f64; 2] = [800.0, 720.0];
const MARGIN: [f64; 2] = [84.0, 44.0];
const LEAST_SIDE_MARGIN: f64 = 60.0;
const MARGIN_WITHOUT_AXES: [f64; 2] = [16.0; 2];
const LEGEND_LEFT: f64 = 40.0;
/// An axis that looks shorter than this has no scale.
const SHORTEST_SCALE: f64 = 20.0;

pub(crate) fn page(stage: &Stage, layout: &Layout) -> Result<Page> {
    let width = layout.width.unwrap_or(ROOM[0]);
    let looks = stage.looks(width / ROOM[0]);
    let lines = stage.entries.iter().enumerate().filter(|_| !layout.hides_legend);
    let legend = Legend::new(
        lines.map(|(index, entry)| (stage.sample(index, &looks), legend_label(entry))),
        width - LEGEND_LEFT,
    );
    let room = [width, layout.room_above(legend.height())?.unwrap_or(width * ROOM[1] / ROOM[0])];
    let camera = camera(stage, &looks, room, layout.hides_axes);
    let frame = Frame { stage, camera: &camera };

    let mut marks = Vec::new();
    if !layout.hides_axes {
        marks.extend((0..3).flat_map(|axis| frame.wall(axis)));
        marks.extend((0..3).flat_map(|axis| frame.scale(axis)));
    }
    marks.push(Mark::Image(raster::render(&looks, &camera)?));
    for (point, note) in &stage.notes {
        let text = Text::beside(&note.text, frame.pixel(*point), width, note.style.colour);
        marks.push(Mark::Text(text));
    }
    marks.extend(legend.marks([LEGEND_LEFT, camera.size[1]]));
    Ok(Page { size: [width, layout.height.unwrap_or(camera.size[1] + legend.height())], marks })
}

/// It shows the box; or without axes, just what is drawn.
fn camera(stage: &Stage, looks: &[Look], room: [f64; 2], hides_axes: bool) -> Camera {
    let mut points = Vec::new();
    if hides_axes {
        for look in looks {
            points.extend(look.strokes.iter().flat_map(|stroke| stroke.ends));
            points.extend(&look.positions);
        }
        points.extend(stage.notes.iter().map(|(point, _)| point));
    }
    if points.is_empty() {
        points.extend(stage.bounds.corners().map(|corner| stage.place(corner.into())));
    }
    // A small picture has few ticks, and so short numbers.
    let margin = [(room[0] / 8.0).clamp(LEAST_SIDE_MARGIN, MARGIN[0]), MARGIN[1]];
    Camera::new(stage.view, &points, room, if hides_axes { MARGIN_WITHOUT_AXES } else { margin })
}

/// Round levels along an axis that is `length` pixels long, as [`Stage::place`] gives them.
pub(crate) fn axis_ticks(
    stage: &Stage,
    axis: usize,
    length: f64,
) -> impl Iterator<Item = (f64, String)> {
    let (lo, hi) = (stage.bounds.lo()[axis], stage.bounds.hi()[axis]);
    let spacing = |length: f64| (hi - lo) * (0.6 * TICK_SPACING / length).min(1.0);
    // Long numbers need more room.
    let widest = ticks(lo, hi, spacing(length)).iter().map(|t| t.1.chars().count()).max();
    let all = ticks(lo, hi, spacing(length * 4.0 / widest.unwrap_or(0).max(4) as f64));
    all.into_iter().map(move |(level, text)| (stage.place(Vector::repeat(level))[axis], text))
}

pub(crate) fn legend_label(entry: &Entry<Part>) -> String {
    let is_unseen = !entry.label.is_empty() && entry.pieces.iter().all(|(part, _)| part.is_empty());
    format!("{}{}", if is_unseen { "(nothing in the box) " } else { "" }, entry.label)
}

struct Frame<'a> {
    stage: &'a Stage,
    camera: &'a Camera,
}

/// It builds a new array: Rust 1.95 miscompiles [`Frame::wall`] if this assigns to its argument.
fn with(point: Vector, axis: usize, level: f64) -> Vector {
    Vector::from_fn(|i, _| if i == axis { level } else { point[i] })
}

impl Frame<'_> {
    /// The corner where the three far walls meet.
    fn far(&self) -> Vector {
        Vector::from_fn(|i, _| -self.stage.half()[i].copysign(self.camera.axes[2][i]))
    }

    /// An axis as it looks: a vector of pixels.
    fn span(&self, axis: usize) -> Vector {
        let way = self.camera.turned(Vector::ith(axis, 2.0 * self.stage.half()[axis]));
        Vector::new(way.x, -way.y, 0.0) * self.camera.scale
    }

    fn ticks(&self, axis: usize) -> impl Iterator<Item = (f64, String)> {
        axis_ticks(self.stage, axis, self.span(axis).norm())
    }

    fn pixel(&self, point: Vector) -> Pixel {
        self.camera.project(point).xy().into()
    }

    /// The far wall across an axis, with its grid.
    fn wall(&self, axis: usize) -> Vec<Mark> {
        let (far, [a, b]) = (self.far(), [1, 2].map(|turn| (axis + turn) % 3));
        let flip = |point: Vector, axis: usize| with(point, axis, -point[axis]);
        let corners = [far, flip(far, a), flip(flip(far, a), b), flip(far, b)];
        let outline = vec![corners.map(|corner| self.pixel(corner)).to_vec()];
        let mut marks =
            vec![Mark::Area(outline.clone(), Some(Fill::solid(Colour::grey(0xfa))), None)];
        for (along, across) in [(a, b), (b, a)] {
            for start in self.ticks(along).map(|tick| with(far, along, tick.0)) {
                let ends = [start, flip(start, across)].map(|end| self.pixel(end));
                marks.push(Mark::Rule(ends, Pen::thin(Colour::grey(0xe4))));
            }
        }
        marks.push(Mark::Area(outline, None, Some(Pen::thin(Colour::grey(0x99)))));
        marks
    }

    /// The numbers and the name of an axis, beside an edge of the box's outline: the lower one for
    /// x and y, and the left one for z.
    fn scale(&self, axis: usize) -> Vec<Mark> {
        let (far, span) = (self.far(), self.span(axis));
        if span.norm() < SHORTEST_SCALE {
            return Vec::new();
        }
        let [first, second] =
            [1, 2].map(|turn| (axis + turn) % 3).map(|k| with(with(far, k, -far[k]), axis, 0.0));
        let (x, y) = if axis == 2 { (-1.0, 0.0) } else { (-1e-3, 1.0) };
        let merit = |edge| self.camera.project(edge).dot(&Vector::new(x, y, 0.0));
        let edge = if merit(first) > merit(second) { first } else { second };
        let across = vector::unit(Vector::new(-span.y, span.x, 0.0));
        let way = self.camera.project(edge) - self.camera.project(Vector::zeros());
        let outward = across * way.dot(&across).signum();
        // Wide text must keep further off to the side.
        let room = |text: &str| 11.0 + 3.8 * outward[0].abs() * text.chars().count() as f64;
        // Numbers keep clear of the corners, where the next scale begins.
        let last = self.stage.half()[axis] * (1.0 - SHORTEST_SCALE / span.norm());
        let write = |level: f64, gap: f64, text: &str| {
            let level = level.max(-last).min(last);
            let [x, y, _] = (self.camera.project(with(edge, axis, level)) + gap * outward).into();
            Text::new(text, [x, y + BASELINE], Anchor::Middle, Colour::grey(0x44))
        };
        let widest = self.ticks(axis).map(|tick| room(&tick.1)).fold(0.0, f64::max);
        let name = write(0.0, 2.0 * widest + 6.0, ["x", "y", "z"][axis]);
        self.ticks(axis)
            .map(|(level, text)| write(level, room(&text), &text))
            .chain([Text { size: TEXT_SIZE + 2.0, ..name }])
            .map(Mark::Text)
            .collect()
    }
}
