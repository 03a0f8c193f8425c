//! Short names for the legend.

use crate::Drawable;
use crate::subject::Entry;
use equidist_shapes::{CurveKind, Shape, SurfaceKind};

/// A shape that prints longer than this is named by its constructor alone.
const LONGEST_NAME: usize = 48;
/// A curve over 0..1 that prints longer than this is named as the Bézier curve that it is.
const LONGEST_CURVE: usize = 26;

/// The name of an item that the user has not named.
pub(crate) fn of_item(item: &Drawable) -> String {
    match item {
        Drawable::Shape(shape) => of_shape(shape),
        other => noun(other),
    }
}

/// Such as "16 circles". Models are named as their `entries` are.
pub(crate) fn of_group<Piece>(items: &[&Drawable], entries: &[&Entry<Piece>]) -> String {
    let are_models = items.iter().all(|item| matches!(item, Drawable::Model(_)));
    let nouns: Vec<String> = match are_models && entries.len() == items.len() {
        true => entries.iter().map(|entry| stem(&entry.label).into()).collect(),
        false => items.iter().map(|item| noun(item)).collect(),
    };
    let is_curve = |item: &&Drawable| matches!(item, Drawable::Shape(Shape::Curve(_)));
    let common = match nouns.first() {
        Some(first) if nouns.iter().all(|noun| noun == first) => first,
        _ if items.iter().all(is_curve) => "curve",
        _ => "object",
    };
    format!("{} {}", items.len(), plural(common))
}

/// "bisector" of "bisector, branch 2", and "cell" of "cell 3".
pub(crate) fn stem(name: &str) -> &str {
    name.split([',', '(']).next().unwrap_or(name).trim_end_matches(char::is_numeric).trim()
}

fn plural(noun: &str) -> String {
    match noun {
        "torus" => "tori".into(),
        _ if noun.ends_with("axis") => noun.replace("axis", "axes"),
        _ if noun.ends_with("ch") || noun.ends_with('s') => format!("{noun}es"),
        _ => format!("{noun}s"),
    }
}

/// The name of one of `count` pieces.
pub(crate) fn numbered(name: &str, piece: &str, number: usize, count: usize) -> String {
    if count == 1 { name.into() } else { format!("{name}, {piece} {number}") }
}

/// The text, cut to so many characters.
pub(crate) fn shortened(text: &str, room: usize) -> String {
    match text.char_indices().nth(room) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

fn of_shape(shape: &Shape) -> String {
    let text = shape.to_string();
    let is_bezier = text.starts_with("curve([")
        && text.ends_with(", 0..1)")
        && !["sqrt", "cos", "sin"].iter().any(|function| text.contains(function));
    match text.split_once('(') {
        _ if is_bezier && text.len() > LONGEST_CURVE => "bezier(...)".into(),
        _ if text.chars().count() <= LONGEST_NAME => text,
        _ if matches!(shape, Shape::Point(_)) => "point".into(),
        Some((constructor, _)) => format!("{constructor}(...)"),
        None => text,
    }
}

fn noun(item: &Drawable) -> String {
    let noun = match item {
        Drawable::Shape(Shape::Curve(curve)) => match curve.kind() {
            CurveKind::Line { .. } => "line",
            CurveKind::Circle { .. } | CurveKind::SpaceCircle { .. } => "circle",
            _ => "curve",
        },
        Drawable::Shape(Shape::Surface(surface)) => match surface.kind() {
            SurfaceKind::Plane { .. } => "plane",
            SurfaceKind::Sphere { .. } => "sphere",
            SurfaceKind::Torus { .. } => "torus",
            _ => "surface",
        },
        Drawable::Shape(_) => "point",
        Drawable::Bisector(_) => "bisector",
        Drawable::TrueBisector(_) => "true bisector",
        Drawable::Scan(_) => "scan",
        Drawable::Derived(..) => "piece",
        Drawable::PlaneModel(model) => return model.name(),
        Drawable::Model(_) | Drawable::Label(..) | Drawable::Group(..) => "object",
    };
    noun.into()
}
