//! Built-ins that draw and save.

use super::{Builtin, Reading};
use crate::arguments::{Call, OneOrMany};
use crate::fault::{Fault, Outcome};
use crate::fields::{Field, field};
use crate::object::{Object, Printed};
use crate::print::Line;
use crate::value::Value;
use equidist::{Drawable, Figure, Notation, Window};
use std::sync::{Arc, OnceLock};

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["export(file, S, ..., box=)"],
        doc: "Draws plane shapes and bisectors to an .svg or .png file, with equal scales, axes and a \
              legend. A bisector brings its two shapes. box=[x0..x1, y0..y1] sets the window. \
              A scan goes to .csv or .png.",
        examples: &[(
            "export(\"b.svg\", bisector([0, 1], curve(y == x^2)), box=[-3..3, -1..3])",
            "",
        )],
        reading: Reading::Values,
        run: export,
    },
    Builtin {
        forms: &["plot(S, ..., box=)"],
        doc: "Draws as export does, to a new SVG file in the folder for temporary files, and \
              prints its path.",
        examples: &[("where = plot(circle([0, 0], 1))", "")],
        reading: Reading::Values,
        run: plot,
    },
];

/// The figure of the arguments from `first` on.
fn figure(call: &Call, first: usize) -> Outcome<Figure> {
    let items = call.rest::<OneOrMany<Drawable>>(first)?.into_iter().flat_map(|items| items.0);
    let figure = items.fold(Figure::new(), Figure::with);
    Ok(match call.bounds()?.as_deref() {
        Some([x, y]) => figure.window(Window::new(x.clone(), y.clone())?),
        Some(_) => return Err(Fault::new("expected two ranges in `box`, for x and y")),
        None => figure,
    })
}

fn export(call: &mut Call) -> Outcome<Value> {
    let path: Arc<str> = call.get(0)?;
    match call.value(1).as_object() {
        Some(scan) if call.count() == 2 && call.keywords.is_empty() => {
            equidist::save_scan(scan, &*path)?
        }
        _ => figure(call, 1)?.save(&*path)?,
    }
    Ok(Value::Nothing)
}

fn plot(call: &mut Call) -> Outcome<Value> {
    Ok(Plot { figure: figure(call, 0)?, path: OnceLock::new() }.into())
}

/// A figure on its way to the user: a notebook shows it, and printing writes it to a file.
#[derive(Debug)]
pub(crate) struct Plot {
    pub(crate) figure: Figure,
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
}
