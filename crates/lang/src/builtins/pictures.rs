//! Built-ins that draw and save.

use super::outlines;
use crate::call::{Builtin, Call, Reading};
use crate::fault::{Fault, Outcome};
use crate::value::{Field, Line, Object, OneOrMany, Printed, Value, field};
use equidist::{Bounds, Drawable, Figure, Notation, Scalar, Window};
use std::sync::{Arc, OnceLock};

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["export(file, S, ..., box=, labels=, shapes=, tolerance=, view=, plain=, units=)"],
        doc: "Draws shapes and bisectors to an .svg, .png or .html file, with equal scales, axes \
              and a legend; those in space also to a mesh in .obj, .stl or .ply. A bisector brings \
              its two shapes, unless shapes=false. box=[x0..x1, y0..y1] sets the window, with a \
              third range in space. labels has a string for each object, or for each entry of the \
              legend. In space, tolerance bounds how far a mesh strays, and view=[azimuth, \
              elevation] is in degrees. A scan also goes to .csv.",
        examples: &[
            ("export(\"b.svg\", bisector([0, 1], curve(y == x^2)), box=[-3..3, -1..3])", ""),
            ("export(\"ring.obj\", torus(3, 1), labels=[\"ring\"], tolerance=0.01)", ""),
        ],
        reading: Reading::Shapes,
        run: export,
    },
    Builtin {
        forms: &["plot(S, ..., box=, labels=, shapes=, tolerance=, view=)"],
        doc: "A picture as export draws it. A notebook shows it. Elsewhere, printing it writes a \
              new file in the folder for temporary files (SVG, or HTML for space) and says where. \
              Field: path.",
        examples: &[("picture = plot(circle([0, 0], 1))", "")],
        reading: Reading::Shapes,
        run: plot,
    },
];

/// The figure of the arguments from `first` on.
fn figure(call: &Call, first: usize) -> Outcome<Figure> {
    let items = call.rest::<OneOrMany<Drawable>>(first)?.into_iter().flat_map(|items| items.0);
    let mut figure = items.fold(Figure::new(), Figure::with);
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
