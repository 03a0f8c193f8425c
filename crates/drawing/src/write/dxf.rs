//! A DXF file of release 2000, the first that has units as well as ellipses and splines.

use super::{Ellipse, Layer, Path, Step, check};
use crate::Units;
use crate::number::shortest;
use equidist_arith::budget;
use equidist_io::Outcome;
use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};
use std::fmt::Display;

/// The value of `$INSUNITS` for millimetres.
const MILLIMETRES: i64 = 4;
/// The two blocks that each file has. Their records take the first handles.
const SPACES: [(&str, Handle); 2] = [("*Model_Space", Handle(1)), ("*Paper_Space", Handle(2))];
/// The style of plotting, which each layer must name. It takes the next handle.
const PLOT_STYLE: Handle = Handle(3);
const NO_OWNER: Handle = Handle(0);

/// The text of a DXF file. Lines and circular arcs in a row become one polyline with bulges.
///
/// Coordinates are written as they are, unless the units have a length for which DXF has no name:
/// then they are converted to millimetres.
pub fn dxf(layers: &[Layer], units: &Units) -> Outcome<String> {
    check(layers)?;
    let (code, scale) = match (units.dxf_code(), units.millimetres()) {
        (Some(code), _) => (code, 1.0),
        (None, Some(length)) => (MILLIMETRES, length),
        (None, None) => (0, 1.0),
    };
    let mut body = Writer { text: String::new(), handles: PLOT_STYLE.0, scale, layer: "0".into() };
    body.section("CLASSES", |_| {});
    body.section("TABLES", |writer| writer.tables(layers));
    body.section("BLOCKS", Writer::blocks);
    body.section("ENTITIES", |writer| {
        for layer in layers {
            writer.layer = layer_name(&layer.name);
            layer.paths.iter().for_each(|path| writer.path(path));
            layer.polylines.iter().for_each(|polyline| writer.polyline_in_space(polyline));
        }
    });
    body.section("OBJECTS", Writer::dictionaries);
    body.put(0, "EOF");

    let rest = std::mem::take(&mut body.text);
    body.section("HEADER", |writer| {
        let is_imperial = matches!(code, 1..=3 | 8..=10 | 21);
        let unused = writer.new_handle();
        writer.put(9, "$ACADVER").put(1, "AC1015").put(9, "$DWGCODEPAGE").put(3, "ANSI_1252");
        writer.put(9, "$HANDSEED").put(5, unused).put(9, "$INSUNITS").put(70, code);
        writer.put(9, "$MEASUREMENT").put(70, u8::from(!is_imperial));
    });
    Ok(body.text + &rest)
}

/// A name in ASCII, without the characters that DXF forbids.
fn layer_name(name: &str) -> String {
    let written = name.trim().chars().map(|letter| match letter {
        _ if letter.is_control() || "<>/\\\":;?*|=`,".contains(letter) => "_".to_string(),
        ' '..='~' => letter.to_string(),
        ..='\u{ffff}' => format!("\\U+{:04X}", u32::from(letter)),
        _ => "_".to_string(),
    });
    if name.trim().is_empty() { "0".into() } else { written.collect() }
}

/// The number by which records refer to each other.
#[derive(Clone, Copy)]
struct Handle(usize);

impl Display for Handle {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{:X}", self.0)
    }
}

/// A vertex of a polyline, with the bulge of the piece that starts there.
type Vertex = ([f64; 2], f64);

struct Writer {
    text: String,
    handles: usize,
    scale: f64,
    layer: String,
}

impl Writer {
    fn put(&mut self, code: i32, value: impl Display) -> &mut Self {
        self.text += &format!("{code:3}\n{value}\n");
        self
    }

    fn number(&mut self, code: i32, value: f64) -> &mut Self {
        self.put(code, shortest(value))
    }

    fn point(&mut self, code: i32, point: &[f64]) -> &mut Self {
        budget::checkpoint();
        for (code, coordinate) in (code..).step_by(10).zip(point) {
            self.number(code, coordinate * self.scale);
        }
        self
    }

    fn new_handle(&mut self) -> Handle {
        self.handles += 1;
        Handle(self.handles)
    }

    fn section(&mut self, name: &str, write: impl FnOnce(&mut Self)) {
        self.put(0, "SECTION").put(2, name);
        write(self);
        self.put(0, "ENDSEC");
    }

    /// Starts an entity that belongs to `owner`, and returns its handle.
    fn owned_entity(&mut self, kind: &str, owner: Handle) -> Handle {
        let (handle, layer) = (self.new_handle(), self.layer.clone());
        self.put(0, kind).put(5, handle).put(330, owner).put(100, "AcDbEntity").put(8, layer);
        handle
    }

    fn entity(&mut self, kind: &str, class: &str) -> Handle {
        let handle = self.owned_entity(kind, SPACES[0].1);
        self.put(100, class);
        handle
    }

    fn tables(&mut self, layers: &[Layer]) {
        let names = layers.iter().map(|layer| layer_name(&layer.name)).chain(["0".into()]);
        let distinct: BTreeMap<String, String> =
            names.map(|name| (name.to_lowercase(), name)).collect();
        let layers: Vec<&str> = distinct.values().map(String::as_str).collect();
        let plot_style = PLOT_STYLE.to_string();
        let solid = [(3, ""), (72, "65"), (73, "0"), (40, "0")];
        let font = [(40, "0"), (41, "1"), (50, "0"), (71, "0"), (42, "2.5"), (3, "txt"), (4, "")];
        self.table("VPORT", "Viewport", &[], &[]);
        self.table("LTYPE", "Linetype", &["ByBlock", "ByLayer", "Continuous"], &solid);
        self.table("LAYER", "Layer", &layers, &[(62, "7"), (6, "Continuous"), (390, &plot_style)]);
        self.table("STYLE", "TextStyle", &["Standard"], &font);
        self.table("VIEW", "View", &[], &[]);
        self.table("UCS", "UCS", &[], &[]);
        self.table("APPID", "RegApp", &["ACAD"], &[]);
        self.table("DIMSTYLE", "DimStyle", &[], &[]);
        self.table("BLOCK_RECORD", "Block", &SPACES.map(|(name, _)| name), &[]);
    }

    /// Writes a table whose entries differ only in their names.
    fn table(&mut self, kind: &str, class: &str, names: &[&str], groups: &[(i32, &str)]) {
        let table = self.new_handle();
        self.put(0, "TABLE").put(2, kind).put(5, table).put(330, NO_OWNER);
        self.put(100, "AcDbSymbolTable").put(70, names.len());
        if kind == "DIMSTYLE" {
            self.put(100, "AcDbDimStyleTable");
        }
        for &name in names {
            let space = SPACES.iter().find(|space| space.0 == name);
            let handle = space.map_or_else(|| self.new_handle(), |space| space.1);
            self.put(0, kind).put(5, handle).put(330, table).put(100, "AcDbSymbolTableRecord");
            self.put(100, format_args!("AcDb{class}TableRecord")).put(2, name);
            if space.is_none() {
                self.put(70, 0);
            }
            for &(code, value) in groups {
                self.put(code, value);
            }
        }
        self.put(0, "ENDTAB");
    }

    fn blocks(&mut self) {
        for (name, record) in SPACES {
            self.owned_entity("BLOCK", record);
            self.put(100, "AcDbBlockBegin").put(2, name).put(70, 0).point(10, &[0.0; 3]);
            self.put(3, name).put(1, "");
            self.owned_entity("ENDBLK", record);
            self.put(100, "AcDbBlockEnd");
        }
    }

    fn dictionaries(&mut self) {
        let [root, groups, styles] = [(); 3].map(|()| self.new_handle());
        self.put(0, "DICTIONARY").put(5, root).put(330, NO_OWNER).put(100, "AcDbDictionary");
        self.put(3, "ACAD_GROUP").put(350, groups).put(3, "ACAD_PLOTSTYLENAME").put(350, styles);
        self.put(0, "DICTIONARY").put(5, groups).put(330, root).put(100, "AcDbDictionary");
        self.put(0, "ACDBDICTIONARYWDFLT").put(5, styles).put(330, root).put(100, "AcDbDictionary");
        self.put(3, "Normal").put(350, PLOT_STYLE);
        self.put(100, "AcDbDictionaryWithDefault").put(340, PLOT_STYLE);
        self.put(0, "ACDBPLACEHOLDER").put(5, PLOT_STYLE).put(330, styles);
    }

    fn path(&mut self, path: &Path) {
        if let Some((center, radius)) = whole_circle(path) {
            self.entity("CIRCLE", "AcDbCircle");
            self.point(10, &[center[0], center[1], 0.0]).point(40, &[radius]);
            return;
        }
        let mut run: Vec<Vertex> = Vec::new();
        let mut is_one_run = true;
        for (from, step) in path.placed_steps() {
            match (step, Ellipse::of(from, step)) {
                // A bulge grows without bound towards a whole turn.
                (Step::Arc { .. }, Some((circle, sweep))) if sweep.abs() > 1.5 * PI => {
                    let middle = circle.point(circle.parameter(from) + sweep / 2.0);
                    run.extend([from, middle].map(|start| (start, bulge(sweep / 2.0))));
                }
                (Step::Arc { sweep, .. }, _) => run.push((from, bulge(*sweep))),
                (Step::Line { .. }, _) => run.push((from, 0.0)),
                (_, ellipse) => {
                    self.open_polyline(std::mem::take(&mut run), from);
                    is_one_run = false;
                    if let Some((ellipse, sweep)) = ellipse {
                        self.elliptic_arc(&ellipse, from, sweep);
                    } else if let Step::Bezier { points, weights } = step {
                        self.spline(&[&[from], &points[..]].concat(), weights.as_deref());
                    }
                }
            }
        }
        let mut end = path.steps.last().map_or(path.start, Step::end);
        if path.is_closed && end != path.start {
            run.push((end, 0.0));
            end = path.start;
        }
        match path.is_closed && is_one_run && run.len() > 1 {
            true => self.polyline(&run, true),
            false => self.open_polyline(run, end),
        }
    }

    fn open_polyline(&mut self, mut vertices: Vec<Vertex>, end: [f64; 2]) {
        if !vertices.is_empty() {
            vertices.push((end, 0.0));
            self.polyline(&vertices, false);
        }
    }

    fn polyline(&mut self, vertices: &[Vertex], is_closed: bool) {
        self.entity("LWPOLYLINE", "AcDbPolyline");
        self.put(90, vertices.len()).put(70, u8::from(is_closed));
        for (point, bulge) in vertices {
            self.point(10, point);
            if *bulge != 0.0 {
                self.number(42, *bulge);
            }
        }
    }

    fn elliptic_arc(&mut self, ellipse: &Ellipse, from: [f64; 2], sweep: f64) {
        // DXF's arcs run counterclockwise.
        let start = (ellipse.parameter(from) + sweep.min(0.0)).rem_euclid(TAU);
        let end = start + sweep.abs();
        let (start, end) = match end {
            _ if end == start => return,
            _ if sweep.abs() >= TAU => (start, start + TAU),
            _ if end > TAU => (start, end - TAU),
            _ => (start, end),
        };
        let ([x, y], [u, v]) = (ellipse.center, ellipse.major);
        self.entity("ELLIPSE", "AcDbEllipse");
        self.point(10, &[x, y, 0.0]).point(11, &[u, v, 0.0]);
        self.number(40, ellipse.ratio).number(41, start).number(42, end);
    }

    fn spline(&mut self, points: &[[f64; 2]], weights: Option<&[f64]>) {
        const IS_RATIONAL: u8 = 4;
        const IS_PLANAR: u8 = 8;
        self.entity("SPLINE", "AcDbSpline");
        self.put(210, 0).put(220, 0).put(230, 1);
        self.put(70, if weights.is_some() { IS_PLANAR | IS_RATIONAL } else { IS_PLANAR });
        self.put(71, points.len() - 1).put(72, 2 * points.len()).put(73, points.len()).put(74, 0);
        for index in 0..2 * points.len() {
            self.put(40, index / points.len());
        }
        for &weight in weights.unwrap_or_default() {
            self.number(41, weight);
        }
        for &[x, y] in points {
            self.point(10, &[x, y, 0.0]);
        }
    }

    fn polyline_in_space(&mut self, points: &[[f64; 3]]) {
        const IS_IN_SPACE: u8 = 8;
        const IS_VERTEX_IN_SPACE: u8 = 32;
        if let [point] = points {
            self.entity("POINT", "AcDbPoint");
            self.point(10, point);
        } else if !points.is_empty() {
            let polyline = self.entity("POLYLINE", "AcDb3dPolyline");
            self.put(66, 1).point(10, &[0.0; 3]).put(70, IS_IN_SPACE);
            for point in points {
                self.owned_entity("VERTEX", polyline);
                self.put(100, "AcDbVertex").put(100, "AcDb3dPolylineVertex");
                self.point(10, point).put(70, IS_VERTEX_IN_SPACE);
            }
            self.owned_entity("SEQEND", polyline);
        }
    }
}

/// The tangent of a quarter of the angle, in a form that gives exactly 1 for a half turn.
fn bulge(sweep: f64) -> f64 {
    let [cos, sin] = super::turned([1.0, 0.0], sweep / 2.0);
    sin / (1.0 + cos)
}

/// The centre and the radius, if a path goes once around one circle.
fn whole_circle(path: &Path) -> Option<([f64; 2], f64)> {
    let (circle, _) = Ellipse::of(path.start, path.steps.first()?)?;
    let sweeps = path.steps.iter().map(|step| match step {
        Step::Arc { center, sweep, .. } if *center == circle.center => Some(sweep),
        _ => None,
    });
    let total: f64 = sweeps.sum::<Option<f64>>()?;
    (path.is_closed && (total.abs() - TAU).abs() < 1e-12).then(|| (circle.center, circle.radius()))
}
