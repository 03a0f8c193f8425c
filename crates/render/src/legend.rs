//! The legend below a still picture.

use crate::colour::Colour;
use crate::names::shortened;
use crate::page::{Anchor, Fill, Mark, Pen, Text, font};
use equidist_io::svg::{BASELINE, Pixel};

const ROW: f64 = 20.0;
/// The width of a sample, and from its left end to the text.
const SAMPLE: f64 = 28.0;
const INDENT: f64 = 38.0;
/// The least space between the columns.
const GUTTER: f64 = 24.0;
/// Up to so many lines stand in one column.
const SHORT_COLUMN: usize = 4;
const MAX_ROWS: usize = 12;
const LONGEST_LABEL: usize = 200;

/// What stands before a name.
#[derive(Clone, Copy)]
pub(crate) enum Sample {
    Area(Fill),
    Line(Pen),
    Dot(Fill),
    Nothing,
}

/// Names with their samples, in as many columns as fit.
pub(crate) struct Legend {
    lines: Vec<(Sample, String)>,
    rows: usize,
    column_width: f64,
}

impl Legend {
    /// Leaves out the lines without a name, and cuts off what is wider than `width`.
    pub fn new(lines: impl IntoIterator<Item = (Sample, String)>, width: f64) -> Self {
        let named = lines.into_iter().filter(|(_, name)| !name.is_empty());
        let mut lines = Vec::from_iter(named.map(|line| (line.0, fitted(&line.1, width - INDENT))));
        let widest = lines.iter().map(|(_, name)| font::width(name)).fold(0.0, f64::max);
        let column_width = (INDENT + widest + GUTTER).ceil();
        let columns = (((width + GUTTER) / column_width) as usize).max(1);
        if lines.len() > columns * MAX_ROWS {
            let more = lines.split_off(columns * MAX_ROWS - 1).len();
            lines.push((Sample::Nothing, format!("and {more} more")));
        }
        let rows = lines.len().div_ceil(lines.len().div_ceil(SHORT_COLUMN).clamp(1, columns));
        Self { lines, rows, column_width }
    }

    pub fn height(&self) -> f64 {
        if self.rows == 0 { 0.0 } else { ROW * (self.rows as f64 + 0.5) }
    }

    pub fn marks(&self, [left, top]: Pixel) -> Vec<Mark> {
        let mut marks = Vec::new();
        for (index, (sample, name)) in self.lines.iter().enumerate() {
            let x = left + self.column_width * (index / self.rows) as f64;
            let y = top + ROW * ((index % self.rows) as f64 + 0.5);
            marks.extend(match *sample {
                Sample::Area(fill) => {
                    Some(Mark::rectangle([x, y - 6.0], [SAMPLE, 12.0], Some(fill), None))
                }
                Sample::Line(pen) => Some(Mark::Rule([[x, y], [x + SAMPLE, y]], pen)),
                Sample::Dot(fill) => Some(Mark::dot([x + SAMPLE / 2.0, y], 4.0, fill)),
                Sample::Nothing => None,
            });
            let place = [x + INDENT, y + BASELINE];
            marks.push(Mark::Text(Text::new(name, place, Anchor::Start, Colour::BLACK)));
        }
        marks
    }
}

fn fitted(name: &str, room: f64) -> String {
    let cuts = (1..=LONGEST_LABEL).rev().map(|length| shortened(name, length));
    cuts.into_iter().find(|cut| font::width(cut) <= room).unwrap_or_else(|| "…".into())
}
