//! A scene on a page, with its axes and its legend.

use super::{Scene, clip};
use crate::Style;
use crate::colour::{Colour, Palette};
use crate::legend::{Legend, Sample};
use crate::page::{Anchor, Fill, Layout, Mark, Page, Pen, Text};
use crate::style::DOT_PER_WIDTH;
use crate::ticks::{TICK_SPACING, ticks};
use equidist_io::svg::Pixel;
use equidist_mesh::doubles::rounded;
use equidist_mesh::{Layer, Weight, Window};
use equidist_scalar::Result;

/// The longer side of the plot in pixels, unless the user sets a size.
pub(super) const SIDE: f64 = 720.0;
const MIN_WIDTH: f64 = 480.0;
/// The room to the left of the plot, above it, to its right and below it.
const MARGINS: [f64; 4] = [64.0, 16.0, 24.0, 34.0];
const MARGINS_WITHOUT_AXES: [f64; 4] = [8.0; 4];
const DOT: f64 = 4.0;
/// More dots than this in one entry are drawn at half the size, and without their rims.
const MANY_DOTS: usize = 60;

/// Okabe and Ito's colours, which stay apart for most kinds of colour vision.
const SHAPE_COLOURS: [u32; 4] = [0x000000, 0x009e73, 0xcc79a7, 0x777777];
const BRANCH_COLOURS: [u32; 4] = [0x0072b2, 0xd55e00, 0x56b4e9, 0xe69f00];

pub(crate) fn page(scene: &Scene, layout: &Layout) -> Result<Page> {
    let [left, top, right, bottom] = if layout.hides_axes { MARGINS_WITHOUT_AXES } else { MARGINS };
    let extent: [f64; 2] = scene.window.size.into();
    let shape = extent.map(|side| side / extent[0].max(extent[1]));
    let width = layout.width.unwrap_or((left + SIDE * shape[0] + right).max(MIN_WIDTH).ceil());
    let inks = inks(scene);
    let lines = scene.entries.iter().zip(&inks).filter(|_| !layout.hides_legend);
    let legend = Legend::new(
        lines.map(|(entry, inks)| (sample(&entry.pieces, inks), entry.label.clone())),
        width - left,
    );
    let around = top + bottom + legend.height();
    let across = layout.width.map_or(SIDE, |width| (width - left - right) / shape[0]);
    let side = layout.room_above(around)?.map_or(across, |room| across.min(room / shape[1]));
    let plot = Plot { window: scene.window, corner: [left, top], size: shape.map(|s| side * s) };

    let mut marks = Vec::new();
    if !layout.hides_axes {
        marks.extend([0, 1].into_iter().flat_map(|axis| plot.axis(axis)));
    }
    let layers = scene.entries.iter().flat_map(|entry| &entry.pieces).map(|piece| &piece.0);
    marks.push(plot.layers(layers.zip(inks.iter().flatten()).collect()));
    if !layout.hides_axes {
        marks.push(Mark::rectangle(plot.corner, plot.size, None, Some(Pen::thin(INK))));
    }
    for note in &scene.notes {
        let spot = rounded::<2>(&scene.window.rescale(note.point.coords()))?.into();
        if is_in_window(&spot) {
            let [x, y] = plot.pixel(spot);
            let text = Text::beside(&note.text, [left + x, top + y], width, note.style.colour);
            marks.push(Mark::Text(text));
        }
    }
    marks.extend(legend.marks([left, top + plot.size[1] + bottom]));
    Ok(Page { size: [width, layout.height.unwrap_or((plot.size[1] + around).ceil())], marks })
}

/// The colour of the frame and its numbers.
const INK: Colour = Colour::grey(0x44);

/// How one layer is drawn.
struct Ink {
    fill: Fill,
    pen: Pen,
    dot_radius: f64,
    is_crowded: bool,
}

impl Ink {
    fn dot(&self) -> Fill {
        Fill { colour: self.pen.colour, opacity: self.pen.opacity }
    }

    fn visible_pen(&self) -> Option<Pen> {
        Some(self.pen).filter(|pen| pen.width > 0.0)
    }
}

/// For each layer of each entry.
fn inks(scene: &Scene) -> Vec<Vec<Ink>> {
    let (mut shapes, mut derived) = (Palette::new(&SHAPE_COLOURS), Palette::new(&BRANCH_COLOURS));
    let mut all = Vec::new();
    for (index, entry) in scene.entries.iter().enumerate() {
        let dots: usize = entry.pieces.iter().map(|(layer, _)| layer.dots.len()).sum();
        let is_crowded = dots > MANY_DOTS;
        let usual_dot = if is_crowded { DOT / 2.0 } else { DOT };
        let ink = |(layer, style): &(Layer, Style)| {
            let style = if layer.weight == Weight::Faint { &Style::new() } else { style };
            let (colour, width, tint) = match layer.weight {
                Weight::Shape => (style.colour.unwrap_or_else(|| shapes.colour(index)), 2.2, 0.12),
                Weight::Branch => (style.colour.unwrap_or_else(|| derived.colour(index)), 1.6, 0.2),
                Weight::Bold => (style.colour.unwrap_or_else(|| derived.colour(index)), 3.2, 0.2),
                Weight::Faint => (Colour::hex(0xb8c4cc), 1.0, 0.2),
                Weight::Cell(number) => (style.colour.unwrap_or(Colour::of_cell(number)), 1.6, 0.4),
            };
            let is_cell = matches!(layer.weight, Weight::Cell(_));
            let pen = Pen {
                colour: if is_cell { colour.darker() } else { colour },
                opacity: style.opacity.filter(|_| layer.area.is_empty()).unwrap_or(1.0),
                width: style.width.unwrap_or(if is_cell && !layer.area.is_empty() {
                    0.6
                } else {
                    width
                }),
                is_dashed: style.is_dashed.unwrap_or(false),
            };
            let dot_radius = style.width.map_or(usual_dot, |width| DOT_PER_WIDTH * width);
            Ink {
                fill: Fill { colour, opacity: style.opacity.unwrap_or(tint) },
                pen,
                dot_radius,
                is_crowded,
            }
        };
        all.push(entry.pieces.iter().map(ink).collect());
    }
    all
}

/// An entry is known by its first layer that is not faint.
fn sample(layers: &[(Layer, Style)], inks: &[Ink]) -> Sample {
    match layers.iter().zip(inks).min_by_key(|((layer, _), _)| layer.weight == Weight::Faint) {
        None => Sample::Nothing,
        Some(((layer, _), ink)) if !layer.area.is_empty() => Sample::Area(ink.fill),
        Some(((layer, _), ink)) if layer.lines.is_empty() && !layer.dots.is_empty() => {
            Sample::Dot(ink.dot())
        }
        Some((_, ink)) => ink.visible_pen().map_or(Sample::Nothing, Sample::Line),
    }
}

fn is_in_window(spot: &[f64; 2]) -> bool {
    spot.iter().all(|c| (0.0..=1.0).contains(c))
}

/// The window on the page.
struct Plot {
    window: Window,
    corner: Pixel,
    size: [f64; 2],
}

impl Plot {
    /// From the plot's corner.
    fn pixel(&self, [x, y]: [f64; 2]) -> Pixel {
        [x * self.size[0], (1.0 - y) * self.size[1]]
    }

    fn pixels(&self, spots: Vec<[f64; 2]>) -> Vec<Pixel> {
        spots.into_iter().map(|spot| self.pixel(spot)).collect()
    }

    fn axis(&self, axis: usize) -> Vec<Mark> {
        let (lo, extent) = (self.window.corner[axis], self.window.size[axis]);
        let [left, top] = self.corner;
        let (right, bottom) = (left + self.size[0], top + self.size[1]);
        let mut marks = Vec::new();
        for (value, label) in ticks(lo, lo + extent, extent * TICK_SPACING / self.size[axis]) {
            let [x, y] = self.pixel([(value - lo) / extent; 2]);
            let (x, y) = (left + x, top + y);
            let (ends, place, anchor) = match axis {
                0 => ([[x, top], [x, bottom]], [x, bottom + 17.0], Anchor::Middle),
                _ => ([[left, y], [right, y]], [left - 6.0, y + 4.0], Anchor::End),
            };
            let grey = Colour::grey(if value == 0.0 { 0x99 } else { 0xee });
            marks.push(Mark::Rule(ends, Pen::thin(grey)));
            marks.push(Mark::Text(Text::new(&label, place, anchor, INK)));
        }
        marks
    }

    /// All areas, then all lines with the faint ones first, and then all points.
    fn layers(&self, mut layers: Vec<(&Layer, &Ink)>) -> Mark {
        layers.sort_by_key(|(layer, _)| layer.weight != Weight::Faint);
        let mut marks = Vec::from_iter(layers.iter().filter_map(|(l, ink)| self.area(l, ink)));
        for (layer, ink) in &layers {
            marks.extend(ink.visible_pen().into_iter().flat_map(|pen| self.lines(layer, pen)));
        }
        for (layer, ink) in layers.iter().filter(|(_, ink)| ink.dot_radius > 0.0) {
            let visible = layer.dots.iter().filter(|spot| is_in_window(spot));
            marks.extend(visible.map(|&spot| match ink.is_crowded {
                true => Mark::Circle(self.pixel(spot), ink.dot_radius, Some(ink.dot()), None),
                false => Mark::dot(self.pixel(spot), ink.dot_radius, ink.dot()),
            }));
        }
        Mark::Clipped { corner: self.corner, size: self.size, marks }
    }

    fn area(&self, layer: &Layer, ink: &Ink) -> Option<Mark> {
        let loops = layer.area.iter().map(|corners| self.pixels(clip::polygon(corners)));
        let loops = Vec::from_iter(loops.filter(|corners| corners.len() > 2));
        (!loops.is_empty()).then(|| Mark::Area(loops, Some(ink.fill), ink.visible_pen()))
    }

    fn lines(&self, layer: &Layer, pen: Pen) -> Vec<Mark> {
        let mut lines = Vec::from_iter(layer.lines.iter().flat_map(|line| clip::polyline(line)));
        let mut marks = Vec::new();
        for &(center, radius) in &layer.circles {
            let radii = self.size.map(|side| radius * self.size[0] / side);
            if radii.iter().any(|&radius| radius > 1.0) {
                lines.extend(clip::large_circle(center, radii));
            } else if (0..2).all(|i| (center[i] - 0.5).abs() <= 0.5 + radii[i]) {
                let radius = radius * self.size[0];
                marks.push(Mark::Circle(self.pixel(center), radius, None, Some(pen)));
            }
        }
        marks.extend(lines.into_iter().map(|line| Mark::Polyline(self.pixels(line), pen)));
        marks
    }
}
