//! A page as SVG.

use super::{Anchor, Fill, HALO, Mark, Page, Pen, TEXT_SIZE, Text, png, size_of_image};
use base64::prelude::{BASE64_STANDARD, Engine};
use equidist_io::svg::{Element, document, path_data};
use equidist_scalar::Result;

pub(crate) fn write(page: &Page) -> Result<String> {
    Ok(document(page.size[0], page.size[1], elements(&page.marks)?))
}

pub(super) fn elements(marks: &[Mark]) -> Result<Vec<Element>> {
    marks.iter().map(element).collect()
}

fn element(mark: &Mark) -> Result<Element> {
    Ok(match mark {
        Mark::Rule([from, to], pen) => {
            let line = Element::new("line").length("x1", from[0]).length("y1", from[1]);
            stroked(line.length("x2", to[0]).length("y2", to[1]), pen)
        }
        Mark::Polyline(points, pen) => {
            let line = painted(Element::new("polyline"), None, Some(*pen));
            let line = line.set("stroke-linejoin", "round").set("stroke-linecap", "round");
            line.points(points.iter().copied())
        }
        Mark::Area(loops, fill, pen) => {
            let data: String =
                loops.iter().map(|points| path_data(points.iter().copied()) + "Z").collect();
            let area = Element::path(data).set("fill-rule", "evenodd");
            painted(area, *fill, *pen).set("stroke-linejoin", "round")
        }
        Mark::Circle(center, radius, fill, pen) => {
            painted(Element::circle(*center, short(*radius)), *fill, *pen)
        }
        Mark::Text(text) => text_element(text),
        Mark::Image(pixels) => {
            let data = BASE64_STANDARD.encode(png::encode(pixels)?);
            let [width, height] = size_of_image(pixels);
            let image = Element::new("image").set("width", width).set("height", height);
            image.set("href", format_args!("data:image/png;base64,{data}"))
        }
        // An inner viewport clips without an id, which would clash between pictures on one page.
        Mark::Clipped { corner, size, marks } => Element::new("svg")
            .set("x", short(corner[0]))
            .set("y", short(corner[1]))
            .length("width", size[0])
            .length("height", size[1])
            .set("overflow", "hidden")
            .with_children(elements(marks)?),
    })
}

fn short(number: f64) -> f64 {
    (100.0 * number).round() / 100.0
}

fn painted(mut element: Element, fill: Option<Fill>, pen: Option<Pen>) -> Element {
    element = element.set("fill", fill.map_or("none".into(), |fill| fill.colour.to_string()));
    if let Some(fill) = fill.filter(|fill| fill.opacity < 1.0) {
        element = element.set("fill-opacity", short(fill.opacity));
    }
    pen.iter().fold(element, stroked)
}

fn stroked(mut element: Element, pen: &Pen) -> Element {
    element = element.set("stroke", pen.colour).set("stroke-width", short(pen.width));
    if pen.opacity < 1.0 {
        element = element.set("stroke-opacity", short(pen.opacity));
    }
    match pen.dashes().map(|lengths| lengths.map(short)) {
        Some([dash, gap]) => element.set("stroke-dasharray", format_args!("{dash} {gap}")),
        None => element,
    }
}

fn text_element(text: &Text) -> Element {
    let mut element = Element::text(text.place, &text.text).set("fill", text.colour);
    element = match text.anchor {
        Anchor::Start => element,
        Anchor::Middle => element.set("text-anchor", "middle"),
        Anchor::End => element.set("text-anchor", "end"),
    };
    if text.size != TEXT_SIZE {
        element = element.set("font-size", text.size);
    }
    if text.has_halo {
        element = element.set("stroke", "white").set("stroke-width", 2.0 * HALO);
        element = element.set("stroke-linejoin", "round").set("paint-order", "stroke");
    }
    element
}
