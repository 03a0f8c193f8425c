//! The pieces of each kind of entity.

use super::groups::Record;
use super::spline;
use crate::angle::from_radians;
use crate::arc::{unit_arc, unit_circle};
use crate::notes::Notes;
use crate::pen::Pen;
use crate::segment::squared_distance;
use crate::transform::Transform;
use crate::{Point, Segment};
use equidist_arith::integer::nearest_f64;
use equidist_arith::traits::*;
use equidist_arith::{Rational, budget};
use equidist_io::Outcome;

/// A plane whose normal leans by less than this is taken to be level.
const MAX_TILT: f64 = 1e-9;
/// A bulge below this is what rounding left of 0.
const MIN_BULGE: f64 = 1e-15;
/// An ellipse within this many degrees of a whole turn is whole: files give 2 pi to few digits.
const WHOLE_TURN_SLACK: f64 = 1e-3;
/// The flag of a closed polyline or spline.
pub(super) const IS_CLOSED: i64 = 1;

/// The pieces of an entity. `followers` are the records that belong to it.
pub(super) fn pieces(
    record: Record,
    followers: &[Record],
    notes: &mut Notes,
) -> Outcome<Vec<Segment>> {
    const IS_MESH: i64 = 16 | 64;
    let mut pieces = match record.kind() {
        "LINE" => vec![Segment::line(record.point(10)?, record.point(11)?)],
        "CIRCLE" => on_circle(record, unit_circle())?,
        "ARC" => on_circle(record, unit_arc(&record.number(50)?, &record.number(51)?))?,
        "ELLIPSE" => ellipse(record)?,
        "LWPOLYLINE" => light_polyline(record)?,
        "POLYLINE" if record.integer_or(70, 0)? & IS_MESH == 0 => polyline(record, followers)?,
        "SPLINE" => spline::pieces(record, notes)?,
        kind => {
            notes.skip(&noun(kind));
            return Ok(Vec::new());
        }
    };
    pieces.retain(|piece| !piece.is_point());
    if pieces.is_empty() {
        notes.skip("object(s) without size");
    }
    note_losses(record, followers, notes)?;
    Ok(pieces)
}

fn noun(kind: &str) -> String {
    match kind {
        "TEXT" | "MTEXT" | "ATTDEF" => "text(s)".into(),
        "DIMENSION" | "ARC_DIMENSION" | "TOLERANCE" => "dimension(s)".into(),
        "LEADER" | "MLEADER" | "MULTILEADER" => "leader(s)".into(),
        "HATCH" => "hatch(es)".into(),
        "IMAGE" => "image(s)".into(),
        "POINT" => "point(s)".into(),
        "POLYLINE" | "MESH" => "mesh(es)".into(),
        other => format!("{other:.24} object(s)"),
    }
}

/// Counts what a curve has beyond a line in the plane: a width, or heights that differ.
fn note_losses(record: Record, followers: &[Record], notes: &mut Notes) -> Outcome<()> {
    let values = |records: &[Record], codes: &[i32]| -> Outcome<Vec<Rational>> {
        let groups = records.iter().flat_map(|record| record.0);
        groups.filter(|group| codes.contains(&group.code)).map(|group| group.number()).collect()
    };
    let heights = match record.kind() {
        "LINE" | "SPLINE" => values(&[record], &[30, 31])?,
        _ => values(followers, &[30])?,
    };
    let is_sloping = heights.iter().any(|height| *height != heights[0]);
    notes.add("projected # sloping curve(s) onto the xy plane", is_sloping.into());
    if record.kind().ends_with("POLYLINE") {
        let widths = values(&[&[record], followers].concat(), &[40, 41, 43])?;
        let is_wide = widths.iter().any(|width| *width != 0);
        notes.add("took the middle of # wide polyline(s)", is_wide.into());
    }
    Ok(())
}

/// The map from an entity's own plane to the drawing's. CAD programs mirror an entity by turning
/// its plane over, which negates x.
pub(super) fn plane(record: Record) -> Outcome<Transform> {
    let normal = [record.number_or(210, 0)?, record.number_or(220, 0)?, record.number_or(230, 1)?];
    let [x, y, z] = normal.each_ref().map(nearest_f64);
    if x.hypot(y) > MAX_TILT * z.abs() {
        return Err(record.error("the plane is tilted against the xy plane; flatten the drawing"));
    }
    Ok(Transform::scaling(if z < 0.0 { -1 } else { 1 }.into(), Rational::ONE))
}

fn mapped(map: &Transform, pieces: Vec<Segment>) -> Vec<Segment> {
    match map.determinant() == 0 {
        true => Vec::new(),
        false => pieces.iter().map(|piece| map.segment(piece)).collect(),
    }
}

/// Moves arcs of the unit circle to an entity's circle.
fn on_circle(record: Record, arcs: Vec<Segment>) -> Outcome<Vec<Segment>> {
    let radius = record.number(40)?.abs();
    let scaling = Transform::scaling(radius.clone(), radius);
    let map = plane(record)?.after(&Transform::translation(record.point(10)?)).after(&scaling);
    Ok(mapped(&map, arcs))
}

fn ellipse(record: Record) -> Outcome<Vec<Segment>> {
    let ([x, y], [dx, dy]) = (record.point(10)?, record.point(11)?);
    // Centre and axis are in the drawing's coordinates, so the plane only gives the sense.
    let ratio = record.number(40)? * plane(record)?.determinant();
    let minor = [-&dy * &ratio, &dx * ratio];
    let [start, end] =
        [record.number_or(41, 0)?, record.number_or(42, 0)?].map(|t| from_radians(&t));
    let sweep = nearest_f64(&(&end - &start)).abs();
    let is_whole = start == end || (sweep - 360.0).abs() < WHOLE_TURN_SLACK;
    let arcs = if is_whole { unit_circle() } else { unit_arc(&start, &end) };
    let [minor_x, minor_y] = minor;
    Ok(mapped(&Transform([dx, dy, minor_x, minor_y, x, y]), arcs))
}

fn light_polyline(record: Record) -> Outcome<Vec<Segment>> {
    let mut bulges = Vec::new();
    for group in record.0 {
        match (group.code, bulges.last_mut()) {
            (10, _) => bulges.push(Rational::ZERO),
            (42, Some(bulge)) => *bulge = group.number()?,
            _ => {}
        }
    }
    let vertices: Vec<_> = record.points(10)?.into_iter().zip(bulges).collect();
    let is_closed = record.integer_or(70, 0)? & IS_CLOSED != 0;
    Ok(mapped(&plane(record)?, through(&vertices, is_closed)))
}

fn polyline(record: Record, followers: &[Record]) -> Outcome<Vec<Segment>> {
    const IS_IN_SPACE: i64 = 8;
    const IS_CONTROL_POINT: i64 = 16;
    let mut vertices = Vec::new();
    for vertex in followers.iter().filter(|follower| follower.kind() == "VERTEX") {
        if vertex.integer_or(70, 0)? & IS_CONTROL_POINT == 0 {
            vertices.push((vertex.point(10)?, vertex.number_or(42, 0)?));
        }
    }
    let flags = record.integer_or(70, 0)?;
    let map = if flags & IS_IN_SPACE == 0 { plane(record)? } else { Transform::IDENTITY };
    Ok(mapped(&map, through(&vertices, flags & IS_CLOSED != 0)))
}

/// The path through vertices. Each has the bulge of the piece that starts there: the tangent of a
/// quarter of its angle.
fn through(vertices: &[(Point, Rational)], is_closed: bool) -> Vec<Segment> {
    let mut pen = Pen::default();
    let Some(first) = vertices.first() else { return Vec::new() };
    pen.move_to(first.0.clone());
    let ends = vertices[1..].iter().chain(is_closed.then_some(first));
    for ((from, bulge), (to, _)) in vertices.iter().zip(ends) {
        budget::checkpoint();
        if from == to || nearest_f64(bulge).abs() < MIN_BULGE {
            pen.line_to(to.clone());
        } else {
            let chord_over_radius = Rational::from(4) * bulge / (Rational::ONE + bulge.square());
            let curvature = chord_over_radius.square() / squared_distance(from, to);
            let form = [curvature.clone(), Rational::ZERO, curvature];
            pen.arc_to(to.clone(), form, bulge.abs() > 1, *bulge > 0);
        }
    }
    pen.finish().concat()
}
