//! Built-ins that draw and save.

use super::outlines::{self, AxisOptions};
use crate::call::{Builtin, Call, Reading};
use crate::fault::{Fault, Outcome};
use crate::value::{Field, FromValue, Line, Object, OneOrMany, Printed, Value, field};
use equidist::{Bounds, Drawable, Figure, Notation, Scalar, Shape, Style, Window};
use std::sync::{Arc, OnceLock};

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &[
            "export(file, S, ..., box=, labels=, shapes=, tolerance=, view=, axes=, legend=, size=, \
             discs=, plain=, units=)",
        ],
        doc: "Draws anything geometric to an .svg, .png, .pdf, .tex (TikZ) or .html file, with equal \
              scales, axes and a legend; what is in space also to a mesh in .obj, .stl or .ply. A \
              list of things of one kind is a group. A bisector brings its two shapes, unless \
              shapes=false. box=[x0..x1, y0..y1] sets the window, with a third range in space. \
              labels has a string for each object, or for each entry of the legend. axes=false and \
              legend=false leave those out. size is a width or [width, height], in pixels. In \
              space, tolerance bounds how far a mesh strays, and view=[azimuth, elevation] is in \
              degrees. A medial axis shows about so many discs. A scan also goes to .csv. Regions, \
              medial axes, plane Voronoi diagrams and bounded plane curves also go to .csv, and at \
              true scale to .dxf, or to .svg with plain=true. There labels names the layers, units \
              is \"mm\", \"in\" or the like, and tolerance bounds what the format cannot hold.",
        examples: &[
            ("export(\"b.svg\", bisector([0, 1], curve(y == x^2)), box=[-3..3, -1..3])", ""),
            ("export(\"ring.obj\", torus(3, 1), labels=[\"ring\"], tolerance=0.01)", ""),
        ],
        reading: Reading::Shapes,
        run: export,
    },
    Builtin {
        forms: &[
            "plot(S, ..., box=, labels=, shapes=, tolerance=, view=, axes=, legend=, size=, discs=)",
        ],
        doc: "A picture as export draws it. A notebook shows it. Elsewhere, printing it writes a \
              new file in the folder for temporary files (SVG, or HTML for space) and says where. \
              Field: path.",
        examples: &[("picture = plot(circle([0, 0], 1))", "")],
        reading: Reading::Shapes,
        run: plot,
    },
    Builtin {
        forms: &["style(S, color=, opacity=, width=, dashed=, label=, discs=)"],
        doc: "An object, or a list as one group, with the look that plot and export are to give it. \
              color is a name of CSS or \"#rrggbb\", opacity is from 0 to 1, and width is that of \
              lines in pixels. label is the name in the legend, which leaves it out if that is \"\". \
              A medial axis shows about so many discs.",
        examples: &[(
            "export(\"c.pdf\", style(circle([0, 0], 1), color=\"teal\", dashed=true, label=\"C\"))",
            "",
        )],
        reading: Reading::Shapes,
        run: style,
    },
    Builtin {
        forms: &["label(P, text)"],
        doc: "Text that plot and export put beside the point P, in front of everything else.",
        examples: &[("export(\"p.tex\", [1, 2], label([1, 2], \"P₁\"))", "")],
        reading: Reading::Values,
        run: |call| {
            let label = Drawable::label(call.get(0)?, &*call.get::<Arc<str>>(1)?);
            Ok(FigureItem(label).into())
        },
    },
];

/// The functions whose results a group is named after, when a comprehension makes it.
const GROUP_NAMES: [(&str, &str); 6] = [
    ("meridian", "meridians"),
    ("parallel", "parallels"),
    ("villarceau", "Villarceau circles"),
    ("tangent", "tangents"),
    ("normal", "normals"),
    ("offset", "offsets"),
];

/// The things to draw in a value, which may be a list of lists, each with the name of its kind if
/// such things make a group.
fn drawables(value: &Value, options: AxisOptions) -> Option<Vec<(Drawable, Option<&'static str>)>> {
    let Some(item) = options.picture(value).or_else(|| Drawable::from_value(value)) else {
        let Value::List(items) = value else { return None };
        let found = items.iter().map(|item| drawables(item, options));
        return Some(found.collect::<Option<Vec<_>>>()?.concat());
    };
    let kind = match (&item, value) {
        (Drawable::Shape(Shape::Curve(_)), _) => Some("curve"),
        (Drawable::Shape(Shape::Surface(_)), _) => Some("surface"),
        (Drawable::Shape(_), _) => Some("point"),
        (Drawable::Model(_) | Drawable::PlaneModel(_), Value::Object(it)) => Some(it.noun),
        _ => None,
    };
    Some(vec![(item, kind)])
}

/// What an argument adds to a figure. A list is one group if its items are of one kind, or if it is
/// to be `joined` anyway.
fn items(call: &Call, index: usize, joined: bool) -> Outcome<Vec<Drawable>> {
    let found = drawables(call.value(index), AxisOptions::of(call)?)
        .ok_or_else(|| call.unexpected(index, &OneOrMany::<Drawable>::expected()))?;
    let is_of_one_kind = found.iter().all(|(_, kind)| kind.is_some() && *kind == found[0].1);
    let items = Vec::from_iter(found.into_iter().map(|(item, _)| item));
    if items.len() < 2 || !(joined || is_of_one_kind) {
        return Ok(items);
    }
    let written = call.source.text.get(call.arguments[index].1.clone()).unwrap_or_default();
    let style = group_name(written).into_iter().fold(Style::new(), Style::label);
    Ok(vec![Drawable::group(items).styled(style)])
}

/// The name that a list has by the way it is written: `spheres`, `T.edges`, `[meridian(...) for ...]`.
fn group_name(written: &str) -> Option<String> {
    if let Some(inside) = written.strip_prefix('[').filter(|inside| inside.contains(" for ")) {
        let function = inside.split_once('(')?.0.trim();
        return GROUP_NAMES.iter().find(|entry| entry.0 == function).map(|entry| entry.1.into());
    }
    let word = written.rsplit('.').next()?;
    let is_word = word.chars().count() > 3 && word.chars().all(|c| c.is_alphabetic() || c == '_');
    is_word.then(|| word.replace('_', " "))
}

fn style(call: &mut Call) -> Outcome<Value> {
    let mut style = Style::new();
    if let Some(color) = call.keyword::<Arc<str>>("color")? {
        style = style.color(&color)?;
    }
    if let Some(opacity) = call.keyword::<Scalar>("opacity")? {
        style = style.opacity(opacity.to_f64()?)?;
    }
    if let Some(width) = call.keyword::<Scalar>("width")? {
        style = style.width(width.to_f64()?)?;
    }
    if let Some(dashed) = call.keyword("dashed")? {
        style = style.dashed(dashed);
    }
    if let Some(label) = call.keyword::<Arc<str>>("label")? {
        style = style.label(&*label);
    }
    let item = items(call, 0, true)?.pop().unwrap_or(Drawable::Group(Vec::new(), Style::new()));
    Ok(FigureItem(item.styled(style)).into())
}

/// The figure of the arguments from `first` on.
fn figure(call: &Call, first: usize) -> Outcome<Figure> {
    let mut figure = Figure::new();
    for index in first..call.count() {
        figure = items(call, index, false)?.into_iter().fold(figure, Figure::with);
    }
    figure = match call.bounds()?.as_deref() {
        Some([x, y]) => figure.window(Window::new([x.clone(), y.clone()])?),
        Some([x, y, z]) => figure.bounds(Bounds::new([x.clone(), y.clone(), z.clone()])?),
        _ => figure,
    };
    if let Some(labels) = call.keyword::<OneOrMany<Arc<str>>>("labels")? {
        figure = figure.labels(labels.0.iter().map(|label| &**label));
    }
    if let Some(tolerance) = call.keyword::<Scalar>("tolerance")? {
        figure = figure.tolerance(tolerance.to_f64()?);
    }
    figure = match call.keyword::<Vec<Scalar>>("view")?.as_deref() {
        Some([azimuth, elevation]) => figure.view(azimuth.to_f64()?, elevation.to_f64()?),
        Some(_) => return Err(Fault::new("expected view=[azimuth, elevation], in degrees")),
        None => figure,
    };
    figure = match call.keyword::<OneOrMany<Scalar>>("size")?.as_ref().map(|size| &size.0[..]) {
        Some([width]) => figure.width(width.to_f64()?),
        Some([width, height]) => figure.width(width.to_f64()?).height(height.to_f64()?),
        Some(_) => {
            return Err(Fault::new("expected size=width or size=[width, height], in pixels"));
        }
        None => figure,
    };
    figure = figure.axes(call.keyword("axes")?.unwrap_or(true));
    figure = figure.legend(call.keyword("legend")?.unwrap_or(true));
    Ok(figure.bring_shapes(call.keyword("shapes")?.unwrap_or(true)))
}

fn export(call: &mut Call) -> Outcome<Value> {
    let path: Arc<str> = call.get(0)?;
    if outlines::is_drawing(call, &path)? {
        return outlines::save_drawing(call, &path);
    }
    let alone = (call.count() == 2 && call.keywords.is_empty()).then(|| call.value(1));
    match (alone.and_then(Value::as_object), alone.and_then(Value::as_object)) {
        (Some(scan), _) => equidist::save_scan(scan, &*path)?,
        (_, Some(scan)) => equidist::save_space_scan(scan, &*path)?,
        _ => figure(call, 1)?.save(&*path)?,
    }
    Ok(Value::Nothing)
}

fn plot(call: &mut Call) -> Outcome<Value> {
    Ok(Plot { figure: figure(call, 0)?, path: OnceLock::new() }.into())
}

/// A styled object or a label, which only a figure has a use for.
#[derive(Debug)]
struct FigureItem(Drawable);

impl Object for FigureItem {
    fn noun() -> &'static str {
        "figure item"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        Vec::new()
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        let what = if matches!(self.0, Drawable::Label(..)) { "label" } else { "styled object" };
        Ok(Printed::Report(vec![Line::Prose(format!("A {what}, for plot or export"))]))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(self.0.clone())
    }
}

/// A figure on its way to the user: a notebook shows it, and printing writes it to a file.
#[derive(Debug)]
struct Plot {
    figure: Figure,
    path: OnceLock<String>,
}

impl Plot {
    /// The temporary file, which is written when first asked for.
    fn path(&self) -> equidist::Result<&str> {
        if let Some(path) = self.path.get() {
            return Ok(path);
        }
        let path = self.figure.save_in(std::env::temp_dir())?;
        Ok(self.path.get_or_init(|| path.display().to_string()))
    }
}

impl Object for Plot {
    fn noun() -> &'static str {
        "plot"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        vec![field("path", || self.path())]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        Ok(Printed::Report(vec![Line::Prose(format!("The picture is in {}", self.path()?))]))
    }

    fn as_figure(&self) -> Option<&Figure> {
        Some(&self.figure)
    }
}
