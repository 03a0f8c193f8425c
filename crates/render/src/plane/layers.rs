//! Shapes, bisectors and models of the plane as layers, in a window that is the unit square.

use super::contour::contour;
use super::frame::SIDE;
use crate::Drawable;
use crate::names::{self, numbered};
use crate::subject::Entry;
use equidist_bisector::Bisector;
use equidist_mesh::doubles::rounded;
use equidist_mesh::{Layer, PlaneVector, Weight, Window, trace_in_window};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{CurveKind, Extent, Point, Shape};
use equidist_trim::TrueBisector;
use equidist_trim::view::arc_lines;

/// How far a model's polylines may stray, in pixels.
const TOLERANCE: f64 = 0.1;

/// The entries of an item that is no group, under the user's name if it has one.
pub(super) fn entries(
    item: &Drawable,
    label: Option<&str>,
    window: &Window,
) -> Result<Vec<Entry<Layer>>> {
    let name = label.map_or_else(|| names::of_item(item), String::from);
    match item {
        Drawable::Shape(shape) => Ok(vec![Entry::new(name, [shape_layer(shape, window)?])]),
        Drawable::Bisector(bisector) => {
            let layers = bisector_layers(bisector, window)?;
            let count = layers.len();
            let entry = |(layer, k)| Entry::new(numbered(&name, "branch", k, count), [layer]);
            Ok(layers.into_iter().zip(1..).map(entry).collect())
        }
        Drawable::TrueBisector(trimmed) => true_bisector_entries(trimmed, name, window),
        Drawable::PlaneModel(model) => {
            let layers = model.layers(window, TOLERANCE * window.size.max() / SIDE)?;
            Ok(vec![Entry::new(name, layers.into_iter().map(|layer| rescaled(layer, window)))])
        }
        _ => unreachable!("the rest is in space, or no member of a subject"),
    }
}

fn rescaled(mut layer: Layer, window: &Window) -> Layer {
    let paths = layer.area.iter_mut().chain(&mut layer.lines).flatten();
    let centers = layer.circles.iter_mut().map(|circle| &mut circle.0);
    for point in paths.chain(centers).chain(&mut layer.dots) {
        *point = (PlaneVector::from(*point) - window.corner).component_div(&window.size).into();
    }
    layer.circles.iter_mut().for_each(|circle| circle.1 /= window.size.x);
    layer
}

fn line_layer(weight: Weight, lines: Vec<Vec<PlaneVector>>) -> Layer {
    let lines = lines.into_iter().map(|line| line.into_iter().map(Into::into).collect()).collect();
    Layer { weight, lines, ..Layer::default() }
}

/// A curve in `param`, or a dot if the coordinates do not depend on it.
fn coordinates_layer(weight: Weight, coords: [Scalar; 2], param: Option<&Symbol>) -> Result<Layer> {
    Ok(match param.filter(|_| !coords.iter().all(Scalar::is_constant)) {
        Some(param) => line_layer(weight, trace_in_window(&coords, param, [None, None])?),
        None => Layer { weight, dots: vec![rounded::<2>(&coords)?.into()], ..Layer::default() },
    })
}

/// The centre and the radius of a circle that was given by those, and has no ends.
pub(super) fn whole_circle(shape: &Shape) -> Option<(&Point, &Scalar)> {
    let Shape::Curve(curve) = shape else { return None };
    let CurveKind::Circle { center, radius, .. } = curve.kind() else { return None };
    let is_whole = curve.extent().ends().count() == 0 && curve.to_string().starts_with("circle(");
    is_whole.then_some((center, radius))
}

fn shape_layer(shape: &Shape, window: &Window) -> Result<Layer> {
    let Shape::Curve(curve) = shape else {
        return coordinates_layer(Weight::Shape, window.rescale(shape.formulas()), None);
    };
    if let Some((center, radius)) = whole_circle(shape) {
        let radius = (radius / window.exact(0).1).to_f64()?.abs();
        // Far from its centre, doubles would misplace it.
        if radius < 1.0 {
            let center = rounded::<2>(&window.rescale(center.coords()))?.into();
            return Ok(Layer { circles: vec![(center, radius)], ..Layer::default() });
        }
    }
    let Some(given) = curve.parametrization() else {
        return Ok(line_layer(Weight::Shape, contour(&curve.implicit()?, window)?));
    };
    let coords = window.rescale(given.rational().coords());
    let part = |extent: &Extent| {
        trace_in_window(&coords, given.param(), [extent.lo.as_ref(), extent.hi.as_ref()])
    };
    let lines = curve.rational_extents()?.iter().map(part).collect::<Result<Vec<_>>>()?;
    Ok(line_layer(Weight::Shape, lines.concat()))
}

/// One for each branch, or else one for the equation.
fn bisector_layers(bisector: &Bisector, window: &Window) -> Result<Vec<Layer>> {
    let (branches, params) = (bisector.branches()?, bisector.params());
    if branches.is_empty() {
        return Ok(vec![line_layer(Weight::Branch, contour(&bisector.implicit()?, window)?)]);
    }
    let rational =
        |c: &Scalar| bisector.guide().map_or(Ok(c.clone()), |guide| guide.to_rational_param(c));
    let layer = |branch: &Vec<Scalar>| {
        let coords = window.rescale(&[rational(&branch[0])?, rational(&branch[1])?]);
        coordinates_layer(Weight::Branch, coords, params.first())
    };
    branches.iter().map(layer).collect()
}

fn true_bisector_entries(
    trimmed: &TrueBisector,
    name: String,
    window: &Window,
) -> Result<Vec<Entry<Layer>>> {
    let mut entries = Vec::new();
    if !trimmed.bisector().branches()?.is_empty() {
        let branches = bisector_layers(trimmed.bisector(), window)?;
        let lines = branches.into_iter().flat_map(|layer| layer.lines).collect();
        let faint = Layer { weight: Weight::Faint, lines, ..Layer::default() };
        entries.push(Entry { is_background: true, ..Entry::new("algebraic bisector", [faint]) });
    }
    entries.push(Entry::new(name, [line_layer(Weight::Bold, arc_lines(trimmed, window)?)]));
    let spot = |corner: &Point| Ok(rounded::<2>(&window.rescale(corner.coords()))?.into());
    let dots: Vec<[f64; 2]> = trimmed.corners()?.iter().map(spot).collect::<Result<_>>()?;
    if !dots.is_empty() {
        let corners = Layer { weight: Weight::Bold, dots, ..Layer::default() };
        entries.push(Entry::new("corners", [corners]));
    }
    Ok(entries)
}
