//! The paths of SVG's shapes.

use super::length::{Axis, Viewport};
use crate::number::Scanner;
use crate::pen::Pen;
use crate::segment::upright_form;
use crate::{Point, Segment, path_data};
use equidist_arith::Rational;
use equidist_io::Outcome;
use roxmltree::Node;

/// The elements that are shapes.
pub(super) const TAGS: [&str; 7] =
    ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

/// The subpaths of a shape, in its own coordinates.
pub(super) fn subpaths(node: Node, viewport: &Viewport) -> Outcome<Vec<Vec<Segment>>> {
    let size = |name: &str, axis: Axis| match viewport.attribute(node, name, axis)? {
        Some(length) if length < 0 => Err(format!("attribute {name} must not be negative")),
        length => Ok(length),
    };
    // A radius that is left out is the same as the other one.
    let radii = || -> Outcome<Point> {
        let (rx, ry) = (size("rx", Axis::X)?, size("ry", Axis::Y)?);
        Ok([rx.clone().or(ry.clone()), ry.or(rx)].map(Option::unwrap_or_default))
    };
    let mut pen = Pen::default();
    match node.tag_name().name() {
        "path" => {
            let data = node.attribute("d").filter(|data| data.trim() != "none");
            return path_data::subpaths(data.unwrap_or_default());
        }
        "rect" => {
            let sides = [size("width", Axis::X)?, size("height", Axis::Y)?];
            let sides = sides.map(Option::unwrap_or_default);
            rectangle(&mut pen, viewport.point(node, "x", "y")?, sides, radii()?);
        }
        "circle" => {
            let radius = size("r", Axis::Diagonal)?.unwrap_or_default();
            ellipse(&mut pen, viewport.point(node, "cx", "cy")?, [radius.clone(), radius]);
        }
        "ellipse" => ellipse(&mut pen, viewport.point(node, "cx", "cy")?, radii()?),
        "line" => {
            pen.move_to(viewport.point(node, "x1", "y1")?);
            pen.line_to(viewport.point(node, "x2", "y2")?);
        }
        tag => {
            polyline(&mut pen, node.attribute("points").unwrap_or_default())
                .map_err(|cause| format!("attribute points: {cause}"))?;
            if tag == "polygon" {
                pen.close();
            }
        }
    }
    Ok(pen.finish())
}

fn polyline(pen: &mut Pen, points: &str) -> Outcome<()> {
    let mut scanner = Scanner::new(points);
    if !scanner.rest().is_empty() {
        pen.move_to([scanner.number()?, scanner.number()?]);
    }
    while !scanner.rest().is_empty() {
        pen.line_to([scanner.number()?, scanner.number()?]);
    }
    Ok(())
}

fn ellipse(pen: &mut Pen, [x, y]: Point, [rx, ry]: Point) {
    if rx > 0 && ry > 0 {
        pen.move_to([&x + &rx, y.clone()]);
        pen.arc_to([&x - &rx, y.clone()], upright_form(&rx, &ry), false, true);
        pen.arc_to([x + &rx, y], upright_form(&rx, &ry), false, true);
    }
}

fn rectangle(pen: &mut Pen, [left, top]: Point, [width, height]: Point, [rx, ry]: Point) {
    if width == 0 || height == 0 {
        return;
    }
    let is_rounded = rx > 0 && ry > 0;
    let [rx, ry] = match is_rounded {
        true => [rx.min(&width >> 1u32), ry.min(&height >> 1u32)],
        false => Point::default(),
    };
    let (right, bottom) = (&left + width, &top + height);
    let point = |x: &Rational, y: &Rational| [x.clone(), y.clone()];
    // The two ends of each corner, in the order of drawing.
    let corners = [
        (point(&(&right - &rx), &top), point(&right, &(&top + &ry))),
        (point(&right, &(&bottom - &ry)), point(&(&right - &rx), &bottom)),
        (point(&(&left + &rx), &bottom), point(&left, &(&bottom - &ry))),
        (point(&left, &(&top + &ry)), point(&(&left + &rx), &top)),
    ];
    pen.move_to(corners[3].1.clone());
    for (start, end) in corners {
        pen.line_to(start);
        if is_rounded {
            pen.arc_to(end, upright_form(&rx, &ry), false, true);
        }
    }
}
