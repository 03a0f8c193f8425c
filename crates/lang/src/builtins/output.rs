//! Built-ins that show or save results.

use super::{Builtin, Reading};
use crate::arguments::{Call, OneOrMany};
use crate::fault::Outcome;
use crate::value::Value;
use crate::{Format, Printer, help};
use equidist::{Drawable, Figure, Window};
use std::sync::Arc;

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
        forms: &["print(value, ...)"],
        doc: "Prints values on one line, in full however long, and strings without quotes.",
        examples: &[("print(\"degree\", degree(x^3))", "degree 3")],
        reading: Reading::Values,
        run: print,
    },
    Builtin {
        forms: &["help()", "help(name)"],
        doc: "Lists the functions, or explains one.",
        examples: &[("text = help(gcd)", "")],
        reading: Reading::Names,
        run: |call| {
            call.optional::<Arc<str>>(0)?
                .map_or_else(|| Ok(help::overview()), |name| help::on(&name))
        },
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
    Ok(match call.plane_box()? {
        Some([x, y]) => figure.window(Window::new(x, y)?),
        None => figure,
    })
}

fn export(call: &mut Call) -> Outcome<Value> {
    let path: Arc<str> = call.get(0)?;
    match call.value(1) {
        Value::Scan(scan) if call.count() == 2 && call.keywords.is_empty() => {
            equidist::save_scan(scan, &*path)?
        }
        _ => figure(call, 1)?.save(&*path)?,
    }
    Ok(Value::Nothing)
}

fn print(call: &mut Call) -> Outcome<Value> {
    let text = |value: Value| match value {
        Value::String(text) => Ok(text.to_string()),
        other => Printer::new(Format::Text).print(&other),
    };
    let parts: Vec<String> = call.rest(0)?.into_iter().map(text).collect::<Outcome<_>>()?;
    Ok(Value::Text(parts.join(" ").into()))
}

fn plot(call: &mut Call) -> Outcome<Value> {
    let path = figure(call, 0)?.save_in(std::env::temp_dir())?;
    Ok(Value::Text(format!("The picture is in {}", path.display()).into()))
}
