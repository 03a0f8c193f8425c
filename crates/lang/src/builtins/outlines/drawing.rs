//! The part of `export` that writes drawings at true scale, and tables of their polylines.

use super::arguments::{is_curve, is_list_of_curves, pieces_of};
use super::axis::{Axis, tolerance};
use super::diagram::Diagram;
use crate::call::Call;
use crate::fault::{Fault, Outcome};
use crate::value::{OneOrMany, Value};
use equidist::outlines::{Drawing, DrawingItem, Region};
use std::path::Path;
use std::sync::Arc;

const KEYWORDS: [&str; 4] = ["tolerance", "labels", "units", "plain"];
/// The names for `units`, each with its length in millimetres.
const UNITS: [(&str, f64); 6] =
    [("mm", 1.0), ("cm", 10.0), ("m", 1000.0), ("in", 25.4), ("ft", 304.8), ("pt", 25.4 / 72.0)];

/// Whether a call of `export` asks for a drawing, and not for a picture.
pub(crate) fn is_drawing(call: &Call, file: &str) -> Outcome<bool> {
    let extension = equidist_io::file::extension(Path::new(file));
    let is_drawing = match extension.as_deref() {
        Some("dxf") => true,
        Some("csv") => is_item(call.value(1)),
        _ => call.keyword("plain")?.unwrap_or(false),
    };
    if !is_drawing && call.keyword::<Value>("units")?.is_some() {
        return Err(Fault::new("only a drawing has `units`: a .dxf file, or .svg with plain=true"));
    }
    Ok(is_drawing)
}

fn is_item(value: &Value) -> bool {
    match value {
        Value::List(items) => items.iter().all(is_item),
        _ => result(value).is_some() || is_curve(value),
    }
}

/// A region, an axis or a diagram, with the tolerance that it was made with.
fn result(value: &Value) -> Option<(DrawingItem, Option<f64>)> {
    let region = || value.as_object::<Region>().map(|region| (region.into(), None));
    let axis = || value.as_object::<Axis>().map(|own| ((&own.axis).into(), own.tolerance));
    let diagram = || value.as_object::<Diagram>().map(|own| ((&own.diagram).into(), own.tolerance));
    region().or_else(axis).or_else(diagram)
}

/// The layers of a value. A list of curves is one.
fn layers(value: &Value) -> Outcome<Vec<(DrawingItem, Option<f64>)>> {
    match value {
        _ if is_curve(value) || is_list_of_curves(value) => {
            Ok(vec![(pieces_of(value)?.into(), None)])
        }
        Value::List(items) if is_item(value) => {
            Ok(items.iter().map(layers).collect::<Outcome<Vec<_>>>()?.concat())
        }
        _ => result(value).map(|layer| vec![layer]).ok_or_else(|| {
            let expected = "a region, a medial axis, a plane Voronoi diagram or curves";
            Fault::new(format!("expected {expected} for a drawing, found {}", value.describe()))
        }),
    }
}

pub(crate) fn save_drawing(call: &Call, file: &str) -> Outcome<Value> {
    if let Some((name, _, span)) = call.keywords.iter().find(|own| !KEYWORDS.contains(&own.0)) {
        let fault = Fault::new(format!("`{name}` is for pictures, not for a drawing or a table"));
        return Err(fault.at(call.source, span));
    }
    let mut all = Vec::new();
    for index in 1..call.count() {
        all.extend(layers(call.value(index)).map_err(|fault| call.refuse(index, fault))?);
    }
    let mut drawing = Drawing::new();
    let finest = all.iter().filter_map(|layer| layer.1).reduce(f64::min);
    if let Some(tolerance) = tolerance(call)?.or(finest) {
        drawing = drawing.tolerance(tolerance);
    }
    if let Some(name) = call.keyword::<Arc<str>>("units")? {
        let known = UNITS.map(|unit| format!("\"{}\"", unit.0)).join(", ");
        let unknown = || Fault::new(format!("expected one of {known} for `units`"));
        let (_, length) = UNITS.iter().find(|unit| unit.0 == &*name).ok_or_else(unknown)?;
        drawing = drawing.unit_in_millimetres(*length);
    }
    let items = all.into_iter().map(|layer| layer.0);
    drawing = match call.keyword::<OneOrMany<Arc<str>>>("labels")? {
        None => items.fold(drawing, Drawing::with),
        Some(OneOrMany(names)) if names.len() == items.len() => {
            names.iter().zip(items).fold(drawing, |all, (name, item)| all.with_layer(&**name, item))
        }
        Some(_) => {
            return Err(Fault::new(format!("expected as many labels as layers, {}", items.len())));
        }
    };
    drawing.save(file)?;
    Ok(Value::Nothing)
}
