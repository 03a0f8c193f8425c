//! SVG's path data. The parser is ours because others round each number to a double.

use crate::number::{Scanner, quoted};
use crate::pen::{Pen, closed};
use crate::segment::{opposite, sum, upright_form};
use crate::transform::Transform;
use crate::{Point, Segment};
use equidist_arith::budget;
use equidist_io::Outcome;

/// The loops of SVG path data, with y as written. Subpaths are closed as a fill closes them.
pub fn path_data(data: &str) -> Outcome<Vec<Vec<Segment>>> {
    subpaths(data).map(closed)
}

/// The subpaths of path data, open or closed as written.
pub(crate) fn subpaths(data: &str) -> Outcome<Vec<Vec<Segment>>> {
    let mut parser = Parser { scanner: Scanner::new(data), pen: Pen::default(), handle: None };
    match parser.run() {
        Ok(()) => Ok(parser.pen.finish()),
        Err(cause) => {
            let place = data[..data.len() - parser.scanner.rest().len()].chars().count() + 1;
            Err(format!("at character {place} of the path data: {cause}"))
        }
    }
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    pen: Pen,
    /// If the last command drew a curve, its degree and its last inner control point.
    handle: Option<(usize, Point)>,
}

impl Parser<'_> {
    fn run(&mut self) -> Outcome<()> {
        if !self.scanner.rest().is_empty() && !self.scanner.rest().starts_with(['M', 'm']) {
            return Err(format!("expected the command M, found {}", quoted(self.scanner.rest())));
        }
        let mut repeated = None;
        while !self.scanner.rest().is_empty() {
            budget::checkpoint();
            let written = self.scanner.take(|c| "MLHVCSQTAZ".contains(c.to_ascii_uppercase()));
            let rest = self.scanner.rest();
            let command = written
                .or(repeated.filter(|_| !rest.starts_with(char::is_alphabetic)))
                .ok_or_else(|| format!("expected a command, found {}", quoted(rest)))?;
            self.draw(command.to_ascii_uppercase(), command.is_ascii_lowercase())?;
            repeated = match command {
                'M' => Some('L'),
                'm' => Some('l'),
                'Z' | 'z' => None,
                other => Some(other),
            };
        }
        Ok(())
    }

    fn draw(&mut self, command: char, is_relative: bool) -> Outcome<()> {
        let handle = self.handle.take();
        match command {
            'M' => self.point(is_relative).map(|point| self.pen.move_to(point))?,
            'L' => self.point(is_relative).map(|point| self.pen.line_to(point))?,
            'H' | 'V' => {
                let (axis, value) = (usize::from(command == 'V'), self.scanner.number()?);
                let mut point = self.pen.position().clone();
                point[axis] = if is_relative { &point[axis] + value } else { value };
                self.pen.line_to(point);
            }
            'C' | 'S' | 'Q' | 'T' => {
                let degree = if matches!(command, 'C' | 'S') { 3 } else { 2 };
                let mut points = Vec::with_capacity(degree);
                if matches!(command, 'S' | 'T') {
                    points.push(match handle {
                        Some((last, point)) if last == degree => {
                            opposite(&point, self.pen.position())
                        }
                        _ => self.pen.position().clone(),
                    });
                }
                while points.len() < degree {
                    points.push(self.point(is_relative)?);
                }
                self.handle = Some((degree, points[degree - 2].clone()));
                self.pen.bezier_to(points);
            }
            'A' => self.arc(is_relative)?,
            _ => self.pen.close(),
        }
        Ok(())
    }

    fn arc(&mut self, is_relative: bool) -> Outcome<()> {
        let (rx, ry) = (self.scanner.number()?, self.scanner.number()?);
        let degrees = self.scanner.number()?;
        let (is_large, is_counterclockwise) = (self.flag()?, self.flag()?);
        let to = self.point(is_relative)?;
        if rx == 0 || ry == 0 {
            self.pen.line_to(to);
            return Ok(());
        }
        let mut form = upright_form(&rx, &ry);
        if form[0] != form[2] {
            form = Transform::rotation(&degrees).form(&form);
        }
        self.pen.arc_to(to, form, is_large, is_counterclockwise);
        Ok(())
    }

    fn flag(&mut self) -> Outcome<bool> {
        match self.scanner.take(|c| c == '0' || c == '1') {
            Some(flag) => Ok(flag == '1'),
            None => Err(format!("expected the flag 0 or 1, found {}", quoted(self.scanner.rest()))),
        }
    }

    fn point(&mut self, is_relative: bool) -> Outcome<Point> {
        let point = [self.scanner.number()?, self.scanner.number()?];
        Ok(if is_relative { sum(&point, self.pen.position()) } else { point })
    }
}
