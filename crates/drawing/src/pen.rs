//! Builds paths from moves and strokes, and leaves out pieces that go nowhere.

use crate::segment::form_at_chord;
use crate::{Point, Segment};
use equidist_arith::Rational;

/// Draws subpaths. In each, a segment starts where the one before ends.
#[derive(Default)]
pub(crate) struct Pen {
    finished: Vec<Vec<Segment>>,
    current: Vec<Segment>,
    position: Point,
}

impl Pen {
    pub(crate) fn position(&self) -> &Point {
        &self.position
    }

    pub(crate) fn move_to(&mut self, point: Point) {
        if !self.current.is_empty() {
            self.finished.push(std::mem::take(&mut self.current));
        }
        self.position = point;
    }

    pub(crate) fn line_to(&mut self, point: Point) {
        self.bezier_to([point]);
    }

    /// Draws a Bézier curve, given its control points after the first.
    pub(crate) fn bezier_to(&mut self, rest: impl IntoIterator<Item = Point>) {
        let points = std::iter::once(self.position.clone()).chain(rest).collect();
        self.push(Segment::Bezier { points, weights: None });
    }

    /// Draws an arc. An ellipse that is too small for the ends grows until it fits.
    pub(crate) fn arc_to(
        &mut self,
        to: Point,
        mut form: [Rational; 3],
        mut is_large: bool,
        is_counterclockwise: bool,
    ) {
        let from = self.position.clone();
        let excess = form_at_chord(&form, &from, &to) >> 2u32;
        if excess >= 1 {
            form = form.map(|entry| entry / &excess);
            is_large = false;
        }
        self.push(Segment::Arc { from, to, form, is_large, is_counterclockwise });
    }

    /// Ends the subpath with a line to its start.
    pub(crate) fn close(&mut self) {
        if let Some(start) = self.current.first().map(|first| first.start().clone()) {
            self.line_to(start.clone());
            self.move_to(start);
        }
    }

    /// The subpaths, none of which is empty.
    pub(crate) fn finish(mut self) -> Vec<Vec<Segment>> {
        self.move_to(Point::default());
        self.finished
    }

    fn push(&mut self, segment: Segment) {
        if !segment.is_point() {
            self.position = segment.end().clone();
            self.current.push(segment);
        }
    }
}

/// The loops that a fill makes of subpaths: each is closed by a line. A lone line encloses nothing.
pub(crate) fn closed(mut subpaths: Vec<Vec<Segment>>) -> Vec<Vec<Segment>> {
    subpaths.retain(|subpath| !matches!(&subpath[..], [only] if only.is_line()));
    for subpath in &mut subpaths {
        if let (Some(first), Some(last)) = (subpath.first(), subpath.last())
            && first.start() != last.end()
        {
            subpath.push(Segment::line(last.end().clone(), first.start().clone()));
        }
    }
    subpaths
}
