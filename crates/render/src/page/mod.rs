//! A finished picture as a list of marks, and its file formats.
//!
//! Places are in pixels from the top left corner. A pixel is 1/96 of an inch, as in CSS.

pub(crate) mod font;
pub(crate) mod pdf;
pub(crate) mod png;
pub(crate) mod svg;
pub(crate) mod tikz;

use crate::colour::Colour;
use equidist_io::svg::Pixel;
use equidist_scalar::{Error, Result};
use resvg::tiny_skia::Pixmap;

/// The size of text, in pixels.
pub(crate) const TEXT_SIZE: f64 = 13.0;
/// PostScript points in a pixel.
const POINTS: f64 = 0.75;
/// How far the white ground of a label reaches beyond its letters.
const HALO: f64 = 1.5;
/// The sides that a picture may have.
const SIDES: std::ops::RangeInclusive<f64> = 120.0..=4000.0;

/// What the user says about the page.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Layout {
    pub hides_axes: bool,
    pub hides_legend: bool,
    pub width: Option<f64>,
    pub height: Option<f64>,
}

impl Layout {
    pub fn check(&self) -> Result<()> {
        if self.width.iter().chain(&self.height).all(|side| SIDES.contains(side)) {
            return Ok(());
        }
        let (least, most) = SIDES.into_inner();
        Err(Error::Invalid(format!("expected a size from {least} to {most} pixels a side")))
    }

    /// The height that is left for the plot, if the user has set one, when `taken` goes to the rest.
    pub fn room_above(&self, taken: f64) -> Result<Option<f64>> {
        match self.height.map(|height| height - taken) {
            Some(room) if room < 2.0 * TEXT_SIZE => Err(Error::Invalid(
                "the size leaves no room above the legend: make it higher, or turn the legend off"
                    .into(),
            )),
            room => Ok(room),
        }
    }
}

/// Marks on white, from back to front.
pub(crate) struct Page {
    pub size: [f64; 2],
    pub marks: Vec<Mark>,
}

pub(crate) enum Mark {
    /// A straight line with flat ends.
    Rule([Pixel; 2], Pen),
    /// With round ends and corners.
    Polyline(Vec<Pixel>, Pen),
    /// Closed loops, filled by the even-odd rule.
    Area(Vec<Vec<Pixel>>, Option<Fill>, Option<Pen>),
    Circle(Pixel, f64, Option<Fill>, Option<Pen>),
    Text(Text),
    /// From the top left corner, with [`png::SCALE`] of its pixels to one of the page. A page has at
    /// most one, and not within [`Mark::Clipped`].
    Image(Pixmap),
    /// Marks that are placed from the `corner` of a rectangle, and cut off at its sides.
    Clipped {
        corner: Pixel,
        size: [f64; 2],
        marks: Vec<Mark>,
    },
}

#[derive(Clone, Copy)]
pub(crate) struct Fill {
    pub colour: Colour,
    pub opacity: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Pen {
    pub colour: Colour,
    pub opacity: f64,
    pub width: f64,
    pub is_dashed: bool,
}

/// Which place of a text's baseline is given.
#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

pub(crate) struct Text {
    pub text: String,
    pub place: Pixel,
    pub anchor: Anchor,
    pub colour: Colour,
    pub size: f64,
    /// Whether it has a white ground, to be read over lines and surfaces.
    pub has_halo: bool,
}

impl Page {
    pub fn image(&self) -> Option<&Pixmap> {
        self.marks.iter().find_map(|mark| match mark {
            Mark::Image(pixels) => Some(pixels),
            _ => None,
        })
    }
}

impl Mark {
    pub fn rectangle([x, y]: Pixel, size: [f64; 2], fill: Option<Fill>, pen: Option<Pen>) -> Self {
        let (right, bottom) = (x + size[0], y + size[1]);
        Self::Area(vec![vec![[x, y], [right, y], [right, bottom], [x, bottom]]], fill, pen)
    }

    /// A point, with a white rim that sets it off from the lines through it.
    pub fn dot(center: Pixel, radius: f64, fill: Fill) -> Self {
        let rim = Pen { width: radius / 4.0, ..Pen::thin(Colour::WHITE) };
        Self::Circle(center, radius, Some(fill), Some(rim))
    }
}

impl Fill {
    pub fn solid(colour: Colour) -> Self {
        Self { colour, opacity: 1.0 }
    }
}

impl Pen {
    pub fn thin(colour: Colour) -> Self {
        Self { colour, opacity: 1.0, width: 1.0, is_dashed: false }
    }

    /// The lengths of a dash and of a gap, of which round ends take a part.
    pub fn dashes(&self) -> Option<[f64; 2]> {
        self.is_dashed.then_some([4.0 + 1.5 * self.width, 3.0 + 1.5 * self.width])
    }
}

impl Text {
    pub fn new(text: &str, place: Pixel, anchor: Anchor, colour: Colour) -> Self {
        let text = text.replace(char::is_control, " ");
        Self { text, place, anchor, colour, size: TEXT_SIZE, has_halo: false }
    }

    /// A label above a point: to its right, or to its left if it would pass `right_edge`.
    pub fn beside(text: &str, [x, y]: Pixel, right_edge: f64, colour: Option<Colour>) -> Self {
        let (size, gap) = (TEXT_SIZE + 2.0, 6.0);
        let fits = x + gap + font::width(text) * size / TEXT_SIZE <= right_edge;
        let (x, anchor) = if fits { (x + gap, Anchor::Start) } else { (x - gap, Anchor::End) };
        let text = Self::new(text, [x, (y - gap).max(size)], anchor, colour.unwrap_or_default());
        Self { size, has_halo: true, ..text }
    }
}

/// The size on the page of a [`Mark::Image`].
fn size_of_image(pixels: &Pixmap) -> [f64; 2] {
    [pixels.width(), pixels.height()].map(|side| f64::from(side) / f64::from(png::SCALE))
}
