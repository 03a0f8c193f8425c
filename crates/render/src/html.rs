//! Figures as HTML pages that need no other file. Labels are only ever the text of elements.

use crate::names::shortened;
use crate::page::Layout;
use crate::space::{Look, Stage, axis_ticks, legend_label};
use base64::prelude::{BASE64_STANDARD, Engine};
use equidist_io::escape;

/// The browser is told to fetch nothing, whatever the page may hold.
const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>equidist</title>"#;
const STYLE: &str = include_str!("viewer/style.css");
const SCRIPT: &str = concat!(include_str!("viewer/surfaces.js"), include_str!("viewer/viewer.js"));
const LONGEST_LABEL: usize = 400;
/// The length of the box's diagonal in pixels, for choosing ticks.
const NOMINAL_DIAGONAL: f64 = 420.0;

pub(crate) fn page(body: &str) -> String {
    format!("{HEAD}\n{body}</html>\n")
}

pub(crate) fn viewer(stage: &Stage, layout: &Layout) -> String {
    let looks = stage.looks(1.0);
    let switch = |(index, entry)| {
        let label = escape(&shortened(&legend_label(entry), LONGEST_LABEL));
        let first = looks.iter().find(|look| look.entry == index);
        let colour =
            first.map(|look| if look.triangles.is_empty() { look.ink } else { look.colour });
        let swatch = format!(r#"<i style="background:{}"></i>"#, colour.unwrap_or_default());
        let hidden = hidden_if(label.is_empty());
        format!(
            r#"<label{hidden}><input type="checkbox" checked>{swatch}<span>{label}</span></label>"#
        )
    };
    let switches = Vec::from_iter(stage.entries.iter().enumerate().map(switch)).join("\n");
    let notes = stage.notes.iter().map(|(place, note)| {
        let (place, colour) = (place.as_slice(), note.style.colour.unwrap_or_default());
        let text = escape(&note.text);
        format!(r#"<p data-place="{place:?}" data-colour="{colour}">{text}</p>"#)
    });
    let notes = String::from_iter(notes);
    let (data, hidden) = (data(stage, &looks, layout), hidden_if(layout.hides_legend));
    let sides = [("width", layout.width), ("height", layout.height)];
    let size =
        sides.iter().filter_map(|(side, length)| Some(format!("max-{side}: {}px; ", (*length)?)));
    let size = String::from_iter(size);
    page(&format!(
        r#"<style>
{STYLE}body {{ {size}}}
</style>
<canvas tabindex="0" role="img" aria-label="A figure in space">{notes}</canvas>
<aside{hidden}>
<label><input id="all" type="checkbox" checked><span>all</span></label>
<div id="switches">
{switches}
</div>
<p id="hint">Drag to turn, with shift to move. Scroll to zoom. Double-click to reset.</p>
</aside>
<script id="figure" type="application/json">{data}</script>
<script>
"use strict";
{SCRIPT}</script>
"#
    ))
}

fn hidden_if(is_hidden: bool) -> &'static str {
    if is_hidden { " hidden" } else { "" }
}

fn data(stage: &Stage, looks: &[Look], layout: &Layout) -> String {
    let ticks = [0, 1, 2].map(|axis| {
        let length = NOMINAL_DIAGONAL * stage.bounds.size()[axis] / stage.bounds.diagonal();
        let tick = |(level, text): (f64, String)| format!(r#"[{level},"{text}"]"#);
        format!("[{}]", Vec::from_iter(axis_ticks(stage, axis, length).map(tick)).join(","))
    });
    format!(
        r#"{{"hasAxes":{},"half":{:?},"view":[{},{}],"ticks":[{}],"parts":[{}]}}"#,
        !layout.hides_axes,
        stage.half().as_slice(),
        stage.view.azimuth,
        stage.view.elevation,
        ticks.join(","),
        Vec::from_iter(looks.iter().map(part)).join(",\n")
    )
}

/// Arrays are little-endian bytes in base 64. Indices are short where the vertices allow.
fn part(look: &Look) -> String {
    equidist_arith::budget::checkpoint();
    let packed = |bytes: Vec<u8>| BASE64_STANDARD.encode(bytes);
    let floats =
        |values: &[f64]| packed(values.iter().flat_map(|&v| (v as f32).to_le_bytes()).collect());
    let normals = look.normals.iter().flat_map(|n| [n.x, n.y, n.z, 0.0]);
    let width = if look.positions.len() < usize::from(u16::MAX) { 2 } else { 4 };
    let indices =
        look.triangles.iter().flatten().flat_map(|i| i.to_le_bytes().into_iter().take(width));
    let strokes =
        look.strokes.iter().flat_map(|s| s.ends.iter().flatten().copied().chain([s.radius]));
    format!(
        r#"{{"entry":{},"colour":{:?},"ink":{:?},"opacity":{},"frontOnly":{},"bias":{},"sink":{},
"indexBytes":{width},"positions":"{}","normals":"{}","indices":"{}","strokes":"{}"}}"#,
        look.entry,
        look.colour.shares().map(|c| c as f32),
        look.ink.shares().map(|c| c as f32),
        look.opacity,
        look.is_front_only,
        look.bias,
        look.sink,
        floats(&Vec::from_iter(look.positions.iter().flatten().copied())),
        packed(normals.map(|c| (127.0 * c).round() as i8 as u8).collect()),
        packed(indices.collect()),
        floats(&Vec::from_iter(strokes)),
    )
}
