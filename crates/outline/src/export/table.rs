//! Polylines as CSV.

use super::item::{DrawingItem, polyline};
use equidist_arith::budget;
use equidist_scalar::{Error, Result};

const CONTOURS: &str = "contour,x,y";
const AXES: &str = "edge,from,to,x,y,r";
const DIAGRAMS: &str = "edge,site1,site2,x,y,r";

/// The rows of items of one kind, whose numbers run on from one to the next.
#[derive(Default)]
pub(super) struct Table {
    header: Option<&'static str>,
    rows: String,
    polylines: usize,
    /// The vertices or sites of the earlier items.
    numbered: usize,
}

impl Table {
    pub fn add(&mut self, item: &DrawingItem, tolerance: f64) -> Result<()> {
        let (header, numbered) = match item {
            DrawingItem::Axis(axis) => (AXES, axis.vertex_rows()?.len()),
            DrawingItem::Voronoi(diagram) => (DIAGRAMS, diagram.sites().len()),
            _ => (CONTOURS, 0),
        };
        if *self.header.get_or_insert(header) != header {
            let kinds = "a table holds regions and curves, or medial axes, or Voronoi diagrams";
            return Err(Error::Invalid(format!("{kinds}: export them one by one")));
        }
        for contour in item.contours()? {
            self.add_polyline("", &polyline(&contour, tolerance)?);
        }
        for trace in item.traces(tolerance)? {
            let [first, second] = trace.numbers.map(|number| self.numbered + number + 1);
            self.add_polyline(&format!(",{first},{second}"), &trace.rows);
        }
        self.numbered += numbered;
        Ok(())
    }

    fn add_polyline<const N: usize>(&mut self, numbers: &str, points: &[[f64; N]]) {
        self.polylines += 1;
        budget::checkpoint();
        budget::reserve((self.rows.len() + 32 * N * points.len()) as f64, "the table");
        for point in points {
            // Adding zero drops the sign of a negative zero.
            let coordinates = point.map(|x| (x + 0.0).to_string()).join(",");
            self.rows += &format!("{}{numbers},{coordinates}\n", self.polylines);
        }
    }

    pub fn into_text(self) -> String {
        format!("{}\n{}", self.header.unwrap_or(CONTOURS), self.rows)
    }
}
