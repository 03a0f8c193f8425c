//! Lengths with units, and the viewports that percentages refer to.

use crate::number::{Scanner, exact, quoted};
use crate::segment::rounded;
use crate::transform::Transform;
use crate::units::PIXEL;
use crate::{Point, Units};
use equidist_arith::Rational;
use equidist_arith::integer::nearest_f64;
use equidist_arith::traits::*;
use equidist_io::Outcome;
use roxmltree::Node;

/// The font size where none is set, as in browsers.
const DEFAULT_FONT_SIZE: u8 = 16;
/// The units on paper, each with its pixels as a fraction.
const PAPER_UNITS: [(&str, u32, u32); 6] = [
    ("in", 96, 1),
    ("cm", 4800, 127),
    ("mm", 480, 127),
    ("q", 120, 127),
    ("pt", 4, 3),
    ("pc", 16, 1),
];

/// What a percentage is a share of.
#[derive(Clone, Copy)]
pub(super) enum Axis {
    X,
    Y,
    Diagonal,
}

/// What relative lengths refer to.
#[derive(Clone)]
pub(super) struct Viewport {
    /// The width and the height, unless the file leaves them to the window.
    size: Option<Point>,
    font_size: Rational,
}

/// The outermost viewport, and what one of its units measures.
pub(super) fn page(root: Node) -> Outcome<(Viewport, Units)> {
    let mut viewport = Viewport { size: None, font_size: DEFAULT_FONT_SIZE.into() };
    let written = ["width", "height"].map(|name| root.attribute(name).unwrap_or_default().trim());
    let [width, height] = written.map(|text| viewport.length(text, Axis::X).ok());
    let scale = match view_box(root)? {
        Some((_, size)) => {
            let sides = [&width, &height].into_iter().zip(&size).filter(|(_, side)| **side > 0);
            let scales = sides.filter_map(|(outer, inner)| Some(outer.as_ref()? / inner));
            let scale = if is_sliced(root) { scales.max() } else { scales.min() };
            viewport.size = Some(size);
            scale.as_ref().map(nearest_f64)
        }
        None => {
            viewport.size = width.zip(height).map(Point::from);
            Some(1.0)
        }
    };
    let is_on_paper = |text: &&str| {
        PAPER_UNITS.iter().any(|(unit, ..)| text.to_ascii_lowercase().ends_with(unit))
    };
    let units = match scale {
        Some(scale) if written.iter().any(is_on_paper) => Units::from_millimetres(scale * PIXEL),
        Some(scale) => Units::from_pixels(scale),
        None => Units::default(),
    };
    Ok((viewport, units))
}

impl Viewport {
    /// A length in user units.
    pub(super) fn length(&self, text: &str, axis: Axis) -> Outcome<Rational> {
        let mut scanner = Scanner::new(text);
        let value = scanner.bare_number()?;
        let unit = match scanner.rest().trim().to_ascii_lowercase().as_str() {
            "" | "px" => return Ok(value),
            "em" => self.font_size.clone(),
            "ex" => &self.font_size >> 1u32,
            "rem" => DEFAULT_FONT_SIZE.into(),
            "%" => self.side(axis)? / Rational::from(100),
            other => match PAPER_UNITS.iter().find(|(unit, ..)| *unit == other) {
                Some(&(_, above, below)) => Rational::from_unsigneds(above, below),
                None => return Err(format!("expected a length, found {}", quoted(text))),
            },
        };
        Ok(value * unit)
    }

    fn side(&self, axis: Axis) -> Outcome<Rational> {
        let size = self.size.as_ref().ok_or("a percentage needs a viewBox or a size on <svg>")?;
        let [width, height] = size;
        Ok(match axis {
            Axis::X => width.clone(),
            Axis::Y => height.clone(),
            Axis::Diagonal => {
                let [x, y] = rounded(size);
                let mean = (width.square() + height.square()) >> 1u32;
                mean.checked_sqrt().unwrap_or_else(|| exact(x.hypot(y) / 2f64.sqrt()))
            }
        })
    }

    /// The length that an attribute gives, if it is set.
    pub(super) fn attribute(
        &self,
        node: Node,
        name: &str,
        axis: Axis,
    ) -> Outcome<Option<Rational>> {
        let text = node.attribute(name).filter(|text| !matches!(text.trim(), "" | "auto"));
        let length = text.map(|text| self.length(text, axis)).transpose();
        length.map_err(|cause| format!("attribute {name}: {cause}"))
    }

    /// The point that two attributes give. They are 0 by default.
    pub(super) fn point(&self, node: Node, x: &str, y: &str) -> Outcome<Point> {
        let coordinates = [self.attribute(node, x, Axis::X)?, self.attribute(node, y, Axis::Y)?];
        Ok(coordinates.map(Option::unwrap_or_default))
    }

    /// Takes a font size for `em`. A keyword such as `large` leaves it as it is.
    pub(super) fn apply_font_size(&mut self, text: Option<&str>) {
        let Some(text) = text else { return };
        let size = Some([self.font_size.clone(), Rational::ZERO]);
        if let Ok(length) = (Self { size, ..self.clone() }).length(text, Axis::X) {
            self.font_size = length;
        }
    }

    /// Becomes the viewport of an inner `<svg>` or a `<symbol>`, and returns the map that fits its
    /// `viewBox`. A `<use>` that shows it may set its size.
    pub(super) fn enter(&mut self, node: Node, user: Option<Node>) -> Outcome<Transform> {
        let side = |name: &str, axis: Axis| -> Outcome<Rational> {
            let given = user.map(|user| self.attribute(user, name, axis)).transpose()?.flatten();
            given.or(self.attribute(node, name, axis)?).map_or_else(|| self.side(axis), Ok)
        };
        let outer = side("width", Axis::X).and_then(|width| Ok([width, side("height", Axis::Y)?]));
        let Some(([x, y], inner)) = view_box(node)? else {
            self.size = outer.ok();
            return Ok(Transform::IDENTITY);
        };
        let outer = outer?;
        if inner.iter().chain(&outer).any(|side| *side <= 0) {
            return Ok(Transform::scaling(Rational::ZERO, Rational::ZERO));
        }
        let alignment = node.attribute("preserveAspectRatio").unwrap_or_default();
        let mut scales = [0, 1].map(|axis| &outer[axis] / &inner[axis]);
        if !alignment.contains("none") {
            scales.sort();
            let both = scales[usize::from(is_sliced(node))].clone();
            scales.fill(both);
        }
        let shift = [(0, "xMin", "xMax"), (1, "YMin", "YMax")].map(|(axis, first, last)| {
            match &outer[axis] - &inner[axis] * &scales[axis] {
                _ if alignment.contains(first) => Rational::ZERO,
                spare if alignment.contains(last) => spare,
                spare => spare >> 1u32,
            }
        });
        self.size = Some(inner);
        let [x_scale, y_scale] = scales;
        let fitted = Transform::translation(shift).after(&Transform::scaling(x_scale, y_scale));
        Ok(fitted.after(&Transform::translation([-x, -y])))
    }
}

fn is_sliced(node: Node) -> bool {
    node.attribute("preserveAspectRatio").is_some_and(|text| text.contains("slice"))
}

/// The corner and the size of an element's `viewBox`.
fn view_box(node: Node) -> Outcome<Option<(Point, Point)>> {
    let Some(text) = node.attribute("viewBox") else { return Ok(None) };
    match Scanner::new(text).numbers().map(<[Rational; 4]>::try_from) {
        Ok(Ok([x, y, width, height])) => Ok(Some(([x, y], [width, height]))),
        _ => Err(format!("a viewBox is four numbers, not {}", quoted(text))),
    }
}
