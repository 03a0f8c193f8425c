//! SVG's lists of transforms, as attributes and as CSS.

use super::length::{Axis, Viewport};
use super::style::Properties;
use crate::Point;
use crate::angle::{from_radians, tangent};
use crate::number::{Scanner, quoted};
use crate::transform::Transform;
use equidist_arith::Rational;
use equidist_arith::traits::*;
use equidist_io::Outcome;

/// The transform that an element's properties give.
pub(super) fn of(properties: &Properties, viewport: &Viewport) -> Outcome<Transform> {
    let Some(list) = properties.get("transform").filter(|&list| list != "none") else {
        return Ok(Transform::IDENTITY);
    };
    if properties.get("transform-box").is_some_and(|value| value != "view-box") {
        return Err("transform-box is not supported; save the drawing as plain SVG".into());
    }
    let transform = parse(list, viewport).map_err(|cause| format!("transform: {cause}"))?;
    match properties.get("transform-origin") {
        Some(text) => Ok(about(origin(text, viewport)?, &transform)),
        None => Ok(transform),
    }
}

fn parse(list: &str, viewport: &Viewport) -> Outcome<Transform> {
    let mut product = Transform::IDENTITY;
    let mut rest = list;
    while !rest.is_empty() {
        let unknown = || format!("cannot read {}", quoted(rest));
        let (call, after) = rest.split_once(')').ok_or_else(unknown)?;
        let (name, text) = call.split_once('(').ok_or_else(unknown)?;
        let name = name.trim();
        let next = function(name, &arguments(name, text, viewport)?).ok_or_else(unknown)?;
        product = product.after(&next).bounded()?;
        rest = after.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
    }
    Ok(product)
}

/// The numbers between the brackets, as user units and degrees.
fn arguments(name: &str, text: &str, viewport: &Viewport) -> Outcome<Vec<Rational>> {
    let mut scanner = Scanner::new(text);
    let mut values = Vec::new();
    while !scanner.rest().is_empty() {
        let value = scanner.bare_number()?;
        let is_of_unit = |c: char| c.is_ascii_alphabetic() || c == '%';
        let unit: String = scanner.rest().chars().take_while(|&c| is_of_unit(c)).collect();
        let after = &scanner.rest()[unit.len()..];
        scanner = Scanner::new(after.trim_start().trim_start_matches(','));
        let axis = if values.is_empty() && name != "translateY" { Axis::X } else { Axis::Y };
        values.push(match unit.as_str() {
            "" | "deg" => value,
            "rad" => from_radians(&value),
            "turn" => value * Rational::from(360),
            "%" if name.starts_with("scale") => value / Rational::from(100),
            unit => value * viewport.length(&format!("1{unit}"), axis)?,
        });
    }
    Ok(values)
}

fn function(name: &str, arguments: &[Rational]) -> Option<Transform> {
    let (zero, one) = (|| Rational::ZERO, || Rational::ONE);
    Some(match (name, arguments) {
        ("matrix", entries) => Transform(entries.to_vec().try_into().ok()?),
        ("translate" | "translateX", [x]) => Transform::translation([x.clone(), zero()]),
        ("translateY", [y]) => Transform::translation([zero(), y.clone()]),
        ("translate", [x, y]) => Transform::translation([x.clone(), y.clone()]),
        ("scale", [both]) => Transform::scaling(both.clone(), both.clone()),
        ("scale", [x, y]) => Transform::scaling(x.clone(), y.clone()),
        ("scaleX", [x]) => Transform::scaling(x.clone(), one()),
        ("scaleY", [y]) => Transform::scaling(one(), y.clone()),
        ("rotate", [angle]) => Transform::rotation(angle),
        ("rotate", [angle, x, y]) => about([x.clone(), y.clone()], &Transform::rotation(angle)),
        ("skewX", [angle]) => Transform([one(), zero(), tangent(angle)?, one(), zero(), zero()]),
        ("skewY", [angle]) => Transform([one(), tangent(angle)?, zero(), one(), zero(), zero()]),
        _ => return None,
    })
}

fn about(center: Point, transform: &Transform) -> Transform {
    let back = Transform::translation(center.each_ref().map(|coordinate| -coordinate));
    Transform::translation(center).after(transform).after(&back)
}

fn origin(text: &str, viewport: &Viewport) -> Outcome<Point> {
    let mut words = text.split_whitespace();
    let mut pair = [(); 2].map(|()| words.next().unwrap_or("center"));
    if matches!(pair, ["top" | "bottom", _] | [_, "left" | "right"]) {
        pair.reverse();
    }
    let [x, y] = pair.map(|word| match word {
        "left" | "top" => "0",
        "center" => "50%",
        "right" | "bottom" => "100%",
        length => length,
    });
    Ok([viewport.length(x, Axis::X)?, viewport.length(y, Axis::Y)?])
}
