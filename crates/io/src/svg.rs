//! The one writer of SVG. Places are in pixels, with y downward, and are written to two decimals.

use std::fmt::{self, Display};

/// A place in a picture.
pub type Pixel = [f64; 2];

/// How far below the middle of a line of text its baseline is, in the font of [`document`].
pub const BASELINE: f64 = 4.5;

/// An element. Its attributes are written in the order in which they were set.
#[derive(Clone, Debug)]
#[must_use]
pub struct Element {
    name: &'static str,
    attributes: String,
    /// Markup, and so already escaped.
    content: Option<String>,
}

impl Element {
    /// An element without attributes or content.
    pub fn new(name: &'static str) -> Self {
        Self { name, attributes: String::new(), content: None }
    }

    /// Text whose baseline begins at a place.
    pub fn text([x, y]: Pixel, text: &str) -> Self {
        Self::new("text").length("x", x).length("y", y).with_text(text)
    }

    /// A circle.
    pub fn circle([x, y]: Pixel, radius: impl Display) -> Self {
        Self::new("circle").length("cx", x).length("cy", y).set("r", radius)
    }

    /// A path, from data such as [`path_data`] gives.
    pub fn path(data: impl Display) -> Self {
        Self::new("path").set("d", data)
    }

    /// Adds an attribute.
    pub fn set(mut self, name: &str, value: impl Display) -> Self {
        self.attributes += &format!(r#" {name}="{}""#, escape(&value.to_string()));
        self
    }

    /// Adds an attribute in pixels.
    pub fn length(self, name: &str, value: f64) -> Self {
        self.set(name, format_args!("{value:.2}"))
    }

    /// Adds the `points` of a polyline or a polygon.
    pub fn points(self, points: impl IntoIterator<Item = Pixel>) -> Self {
        let pairs: Vec<String> =
            points.into_iter().map(|[x, y]| format!("{x:.2},{y:.2}")).collect();
        self.set("points", pairs.join(" "))
    }

    /// Makes some text its content.
    pub fn with_text(self, text: &str) -> Self {
        Self { content: Some(escape(text)), ..self }
    }

    /// Gives it the text that a browser shows under the pointer.
    pub fn with_title(self, title: &str) -> Self {
        Self { content: Some(Self::new("title").with_text(title).to_string()), ..self }
    }

    /// Makes other elements its content, each on a line of its own.
    pub fn with_children(self, children: impl IntoIterator<Item = Self>) -> Self {
        let lines: String = children.into_iter().map(|child| format!("{child}\n")).collect();
        Self { content: Some(format!("\n{lines}")), ..self }
    }
}

impl Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { name, attributes, content } = self;
        match content {
            Some(content) => write!(f, "<{name}{attributes}>{content}</{name}>"),
            None => write!(f, "<{name}{attributes}/>"),
        }
    }
}

/// The data of an open path through some places. Those that round to the one before are left out.
pub fn path_data(points: impl IntoIterator<Item = Pixel>) -> String {
    let mut pairs: Vec<String> =
        points.into_iter().map(|[x, y]| format!("{x:.2} {y:.2}")).collect();
    pairs.dedup();
    format!("M{}", pairs.join("L"))
}

/// A whole document with a white background, with one element on each line.
pub fn document(
    width: f64,
    height: f64,
    elements: impl IntoIterator<Item = impl Display>,
) -> String {
    let background =
        Element::new("rect").set("width", "100%").set("height", "100%").set("fill", "white");
    let elements = elements.into_iter().map(|element| element.to_string());
    transparent_document(width, height, [background.to_string()].into_iter().chain(elements))
}

/// A whole document without a background.
pub fn transparent_document(
    width: f64,
    height: f64,
    elements: impl IntoIterator<Item = impl Display>,
) -> String {
    let root = Element::new("svg")
        .set("xmlns", "http://www.w3.org/2000/svg")
        .set("width", width)
        .set("height", height)
        .set("viewBox", format_args!("0 0 {width} {height}"))
        .set("font-family", "DejaVu Sans, Verdana, sans-serif")
        .set("font-size", 13);
    let lines: String = elements.into_iter().map(|element| format!("{element}\n")).collect();
    format!("<svg{}>\n{lines}</svg>\n", root.attributes)
}

/// The text as the content of an element of SVG or HTML. XML cannot hold control characters.
pub fn escape(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_stays_text_wherever_it_stands() {
        let label = r#"<a & "b">"#;
        let escaped = "&lt;a &amp; &quot;b&quot;&gt;";
        let element = Element::new("g").set("id", label).with_title(label);
        assert_eq!(
            element.to_string(),
            format!(r#"<g id="{escaped}"><title>{escaped}</title></g>"#)
        );
    }

    #[test]
    fn a_path_skips_places_that_round_alike() {
        assert_eq!(path_data([[0.0, 1.0], [0.001, 1.0], [2.5, 1.0]]), "M0.00 1.00L2.50 1.00");
    }
}
