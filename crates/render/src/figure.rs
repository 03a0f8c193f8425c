//! Figures: what to draw, and saving it.

use crate::contour::contour;
use crate::scene::{Layer, Scene, Spot, Weight};
use crate::trace::{trace, trace_between};
use crate::trimmed::arc_lines;
use crate::window::{landmarks, to_doubles};
use crate::{Window, html, png, svg};
use equidist_bisector::Bisector;
use equidist_mesh::{Model, file};
use equidist_scalar::{Error, Result, Scalar, Symbol};
use equidist_shapes::{Curve, Extent, Point, Shape, Surface};
use equidist_trim::TrueBisector;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Something that a figure can show.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Drawable {
    /// A point or a curve.
    Shape(Shape),
    /// A bisector, with its two shapes.
    Bisector(Bisector),
    /// A true bisector with its corners, over the faint algebraic one, and its two shapes.
    TrueBisector(TrueBisector),
    /// Anything in space that makes its own meshes.
    Model(Arc<dyn Model>),
}

macro_rules! drawable_from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for Drawable {
            fn from(source: $source) -> Self {
                Self::$variant(source.into())
            }
        }
    )*};
}
drawable_from!(Shape => Shape, Point => Shape, Curve => Shape, Surface => Shape, Bisector => Bisector, TrueBisector => TrueBisector);

impl<T: Clone + Into<Drawable>> From<&T> for Drawable {
    fn from(source: &T) -> Self {
        source.clone().into()
    }
}

/// A picture of the plane with equal scales, axes and a legend.
#[derive(Clone, Debug, Default)]
pub struct Figure {
    items: Vec<Drawable>,
    window: Option<Window>,
}

impl Figure {
    /// An empty figure.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a shape or a bisector. It must be in the plane and free of symbols.
    #[must_use]
    pub fn with(mut self, item: impl Into<Drawable>) -> Self {
        self.items.push(item.into());
        self
    }

    /// Shows this part of the plane, and not one chosen from the shapes.
    #[must_use]
    pub fn window(self, window: Window) -> Self {
        Self { window: Some(window), ..self }
    }

    /// Whether it shows space, and not the plane.
    pub fn is_spatial(&self) -> bool {
        self.items.iter().any(|item| item.shapes().first().is_none_or(|s| s.dimension() == 3))
    }

    /// The picture as one HTML page that needs no other file.
    pub fn to_html(&self) -> Result<String> {
        Ok(html::plane_page(&self.to_svg()?))
    }

    /// The picture as SVG.
    pub fn to_svg(&self) -> Result<String> {
        Ok(svg::write(&self.scene()?))
    }

    /// The picture as PNG, with two pixels for each of the SVG's.
    pub fn to_png(&self) -> Result<Vec<u8>> {
        png::from_svg(&self.to_svg()?)
    }

    /// Writes the picture in the format of the path's extension: `svg` or `png`. A failure leaves
    /// an existing file as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        match file::extension(path).as_deref() {
            Some("png") => file::replace(path, &self.to_png()?),
            Some("svg") => file::replace(path, self.to_svg()?.as_bytes()),
            _ => Err(Error::Unsupported(format!(
                "the name of a picture must end in .svg or .png, unlike {}",
                path.display()
            ))),
        }
    }

    /// Writes the picture as SVG under a new name in `folder`, and gives its path.
    pub fn save_in(&self, folder: impl AsRef<Path>) -> Result<PathBuf> {
        file::create_in(folder.as_ref(), ".svg", self.to_svg()?.as_bytes())
    }

    /// The shapes on show, each once.
    fn shapes(&self) -> Result<Vec<&Shape>> {
        let mut shapes: Vec<&Shape> = Vec::new();
        for shape in self.items.iter().flat_map(Drawable::shapes) {
            if shape.dimension() != 2 {
                return Err(Error::Unsupported("only shapes in the plane can be drawn".into()));
            }
            if let Some(symbol) = shape.symbols().first() {
                return Err(Error::Invalid(format!(
                    "a picture needs numbers, but {symbol} has no value"
                )));
            }
            if !shapes.iter().any(|seen| seen.to_string() == shape.to_string()) {
                shapes.push(shape);
            }
        }
        Ok(shapes)
    }

    fn scene(&self) -> Result<Scene> {
        let shapes = self.shapes()?;
        let window = match self.window {
            Some(window) => window,
            None => Window::around(
                &shapes.iter().map(|shape| landmarks(shape)).collect::<Result<Vec<_>>>()?.concat(),
            )?,
        };
        let mut layers: Vec<Layer> =
            shapes.iter().map(|shape| shape_layer(shape, &window)).collect::<Result<_>>()?;
        for item in &self.items {
            match item {
                Drawable::Shape(_) | Drawable::Model(_) => {}
                Drawable::Bisector(bisector) => layers.extend(bisector_layers(bisector, &window)?),
                Drawable::TrueBisector(trimmed) => {
                    layers.extend(true_bisector_layers(trimmed, &window)?)
                }
            }
        }
        Ok(Scene { window, layers })
    }
}

impl Drawable {
    fn shapes(&self) -> &[Shape] {
        match self {
            Self::Shape(shape) => std::slice::from_ref(shape),
            Self::Bisector(bisector) => bisector.shapes(),
            Self::TrueBisector(trimmed) => trimmed.bisector().shapes(),
            Self::Model(_) => &[],
        }
    }
}

fn line_layer(label: String, weight: Weight, lines: Vec<Vec<Spot>>) -> Layer {
    Layer { label, weight, lines, dots: Vec::new() }
}

/// A curve in `param`, or a dot if the coordinates do not depend on it.
fn coordinates_layer(
    label: String,
    weight: Weight,
    coords: [Scalar; 2],
    param: Option<&Symbol>,
) -> Result<Layer> {
    Ok(match param.filter(|_| !coords.iter().all(Scalar::is_constant)) {
        Some(param) => line_layer(label, weight, trace(&coords, param)?),
        None => Layer { label, weight, lines: Vec::new(), dots: vec![to_doubles(&coords)?] },
    })
}

fn shape_layer(shape: &Shape, window: &Window) -> Result<Layer> {
    let label = shape.to_string();
    let Shape::Curve(curve) = shape else {
        return coordinates_layer(label, Weight::Shape, window.rescale(shape.formulas()), None);
    };
    let Some(given) = curve.parametrisation() else {
        return Ok(line_layer(label, Weight::Shape, contour(&curve.implicit()?, window)?));
    };
    let coords = window.rescale(given.rational().coords());
    let part = |extent: &Extent| {
        trace_between(&coords, given.param(), [extent.lo.as_ref(), extent.hi.as_ref()])
    };
    let lines = curve.rational_extents()?.iter().map(part).collect::<Result<Vec<_>>>()?;
    Ok(line_layer(label, Weight::Shape, lines.concat()))
}

fn bisector_layers(bisector: &Bisector, window: &Window) -> Result<Vec<Layer>> {
    let (branches, params) = (bisector.branches()?, bisector.params());
    if branches.is_empty() {
        return Ok(vec![line_layer(
            "bisector".into(),
            Weight::Branch,
            contour(&bisector.implicit()?, window)?,
        )]);
    }
    let rational =
        |c: &Scalar| bisector.guide().map_or(Ok(c.clone()), |guide| guide.to_rational_param(c));
    let layer = |(branch, number): (&Vec<Scalar>, usize)| {
        let label = if branches.len() == 1 {
            "bisector".into()
        } else {
            format!("bisector, branch {number}")
        };
        let coords = window.rescale(&[rational(&branch[0])?, rational(&branch[1])?]);
        coordinates_layer(label, Weight::Branch, coords, params.first())
    };
    branches.iter().zip(1..).map(layer).collect()
}

fn true_bisector_layers(trimmed: &TrueBisector, window: &Window) -> Result<Vec<Layer>> {
    let mut layers =
        vec![line_layer("true bisector".into(), Weight::Bold, arc_lines(trimmed, window)?)];
    if !trimmed.bisector().branches()?.is_empty() {
        let lines =
            bisector_layers(trimmed.bisector(), window)?.into_iter().flat_map(|layer| layer.lines);
        layers.insert(0, line_layer("algebraic bisector".into(), Weight::Faint, lines.collect()));
    }
    let spot = |corner: &Point| to_doubles(&window.rescale(corner.coords()));
    let dots: Vec<Spot> = trimmed.corners()?.iter().map(spot).collect::<Result<_>>()?;
    if !dots.is_empty() {
        layers.push(Layer {
            label: "corners".into(),
            weight: Weight::Bold,
            lines: Vec::new(),
            dots,
        });
    }
    Ok(layers)
}
