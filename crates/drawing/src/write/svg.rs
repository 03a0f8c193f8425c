//! A plain SVG drawing, for an editor or a machine.

use super::{Ellipse, Layer, Path, Step, check};
use crate::Units;
use crate::number::{shortest, to_digits};
use equidist_arith::budget;
use equidist_io::Outcome;
use equidist_io::svg::Element;
use std::f64::consts::{PI, TAU};

/// The widest angle of one arc. SVG finds a centre from the ends, which is badly conditioned near a
/// half turn and near a whole one.
const MAX_SWEEP: f64 = 0.9 * PI;
/// The width of lines, as a share of the drawing's size.
const LINE_WIDTH: f64 = 1e-3;
/// A curve is halved at most so often.
const MAX_HALVINGS: u32 = 20;

/// The text of an SVG file, with y negated and a page that just holds the curves.
///
/// SVG has no rational Bézier curves and none above the degree 3. Those become polylines within
/// `tolerance` of them.
pub fn svg(layers: &[Layer], units: &Units, tolerance: f64) -> Outcome<String> {
    check(layers)?;
    let mut writer = Writer { data: String::new(), bounds: None, tolerance };
    let mut contents = Vec::new();
    for layer in layers {
        layer.paths.iter().try_for_each(|path| writer.path(path))?;
        let paths = std::mem::take(&mut writer.data);
        layer.polylines.iter().for_each(|polyline| writer.polyline(polyline));
        contents.push((layer, paths, std::mem::take(&mut writer.data)));
    }
    let [low, high] = writer.bounds.unwrap_or_default();
    let extent = (high[0] - low[0]).max(high[1] - low[1]);
    let extent = if extent > 0.0 { extent } else { 1.0 };
    let line_width = extent * LINE_WIDTH;
    let has_lines = layers.iter().any(|layer| !layer.is_filled || !layer.polylines.is_empty());
    let margin = if has_lines || low[0] == high[0] || low[1] == high[1] { line_width } else { 0.0 };
    let [width, height] = [0, 1].map(|axis| high[axis] - low[axis] + 2.0 * margin);

    let mut root = Element::new("svg")
        .set("xmlns", "http://www.w3.org/2000/svg")
        .set("xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape");
    let scale = match (units.millimetres(), units.pixels()) {
        (Some(25.4), _) => Some((1.0, "in")),
        (Some(length), _) => Some((length, "mm")),
        (None, length) => length.map(|length| (length, "")),
    };
    if let Some((length, unit)) = scale {
        let side = |side: f64| format!("{}{unit}", to_digits(side * length, 12));
        root = root.set("width", side(width)).set("height", side(height));
    }
    let view = [low[0] - margin, -high[1] - margin, width, height].map(|x| to_digits(x, 12));
    let groups =
        contents.iter().map(|(layer, paths, lines)| group(layer, paths, lines, line_width));
    let root = root.set("viewBox", view.join(" ")).with_children(groups);
    Ok(format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root}\n"))
}

fn group(layer: &Layer, paths: &str, polylines: &str, line_width: f64) -> Element {
    let element = |(data, is_filled): (&str, bool)| match is_filled {
        true => Element::path(data).set("fill-rule", "evenodd"),
        false => Element::path(data)
            .set("fill", "none")
            .set("stroke", "black")
            .set("stroke-width", to_digits(line_width, 2))
            .set("stroke-linecap", "round"),
    };
    let parts = [(paths, layer.is_filled), (polylines, false)];
    Element::new("g")
        .set("inkscape:groupmode", "layer")
        .set("inkscape:label", &layer.name)
        .with_children(parts.into_iter().filter(|(data, _)| !data.is_empty()).map(element))
}

/// Writes path data, and keeps the box around all that it has written.
struct Writer {
    data: String,
    bounds: Option<[[f64; 2]; 2]>,
    tolerance: f64,
}

impl Writer {
    fn include(&mut self, point: [f64; 2]) {
        let [low, high] = self.bounds.get_or_insert([point; 2]);
        *low = [0, 1].map(|axis| low[axis].min(point[axis]));
        *high = [0, 1].map(|axis| high[axis].max(point[axis]));
    }

    fn command(&mut self, start: &str, points: &[[f64; 2]]) {
        budget::checkpoint();
        points.iter().for_each(|&point| self.include(point));
        let numbers: Vec<String> =
            points.iter().flat_map(|&[x, y]| [x, -y]).map(shortest).collect();
        self.data += start;
        self.data += &numbers.join(" ");
    }

    fn polyline(&mut self, points: &[[f64; 3]]) {
        for (index, &[x, y, _]) in points.iter().enumerate() {
            self.command(if index == 0 { "M" } else { "L" }, &[[x, y]]);
        }
        if points.len() == 1 {
            self.command("Z", &[]);
        }
    }

    fn path(&mut self, path: &Path) -> Outcome<()> {
        if path.steps.is_empty() {
            return Ok(());
        }
        self.command("M", &[path.start]);
        for (from, step) in path.placed_steps() {
            match (step, Ellipse::of(from, step)) {
                (_, Some((ellipse, sweep))) => self.arc(&ellipse, from, sweep, step.end()),
                (Step::Bezier { points, weights: None }, _) if points.len() <= 3 => {
                    self.command(["L", "Q", "C"][points.len() - 1], points);
                }
                (Step::Bezier { points, weights }, _) => {
                    let weighted = [from].into_iter().chain(points.iter().copied()).enumerate();
                    let weighted = weighted.map(|(index, [x, y])| {
                        let weight = weights.as_ref().map_or(1.0, |weights| weights[index]);
                        [x * weight, y * weight, weight]
                    });
                    self.flatten(weighted.collect(), step.end(), 0)?;
                }
                _ => self.command("L", &[step.end()]),
            }
        }
        if path.is_closed {
            self.command("Z", &[]);
        }
        Ok(())
    }

    fn arc(&mut self, ellipse: &Ellipse, from: [f64; 2], sweep: f64, to: [f64; 2]) {
        let (start, [u, v]) = (ellipse.parameter(from), ellipse.major);
        // The parameters at which x and y are least and greatest.
        let extremes = [(-ellipse.ratio * v).atan2(u), (ellipse.ratio * u).atan2(v)];
        for parameter in extremes.into_iter().flat_map(|first| [first, first + PI]) {
            if ((parameter - start) * sweep.signum()).rem_euclid(TAU) < sweep.abs() {
                self.include(ellipse.point(parameter));
            }
        }
        let [rx, ry] = [1.0, ellipse.ratio].map(|share| to_digits(share * ellipse.radius(), 15));
        let tilt = shortest(-v.atan2(u).to_degrees());
        let command = format!("A{rx} {ry} {tilt} 0 {} ", u8::from(sweep < 0.0));
        let parts =
            [1, 2, 4].into_iter().find(|&parts| sweep.abs() <= MAX_SWEEP * f64::from(parts));
        let parts = parts.unwrap_or(4);
        for part in 1..parts {
            let parameter = start + sweep * f64::from(part) / f64::from(parts);
            self.command(&command, &[ellipse.point(parameter)]);
        }
        self.command(&command, &[to]);
    }

    /// Halves a curve until its control points, whose hull holds it, are near its chord.
    fn flatten(&mut self, mut weighted: Vec<[f64; 3]>, to: [f64; 2], depth: u32) -> Outcome<()> {
        let placed = |&[x, y, weight]: &[f64; 3]| [x / weight, y / weight];
        let from = placed(&weighted[0]);
        if weighted.iter().all(|point| distance_to_chord(placed(point), from, to) <= self.tolerance)
        {
            self.command("L", &[to]);
            return Ok(());
        }
        if depth == MAX_HALVINGS {
            return Err(format!("the tolerance {} is too fine", shortest(self.tolerance)));
        }
        // De Casteljau's scheme leaves the second half in place.
        let mut first_half = vec![weighted[0]];
        for length in (1..weighted.len()).rev() {
            for i in 0..length {
                weighted[i] =
                    [0, 1, 2].map(|axis| weighted[i][axis].midpoint(weighted[i + 1][axis]));
            }
            first_half.push(weighted[0]);
        }
        self.flatten(first_half, placed(&weighted[0]), depth + 1)?;
        self.flatten(weighted, to, depth + 1)
    }
}

fn distance_to_chord(point: [f64; 2], from: [f64; 2], to: [f64; 2]) -> f64 {
    let [[x, y], [dx, dy]] = [point, to].map(|end| [end[0] - from[0], end[1] - from[1]]);
    let square = dx * dx + dy * dy;
    let share = if square > 0.0 { ((x * dx + y * dy) / square).clamp(0.0, 1.0) } else { 0.0 };
    (x - share * dx).hypot(y - share * dy)
}
