//! Built-ins that show or save results.

use super::{Builtin, Reading};
use crate::arguments::{Call, OneOrMany};
use crate::fault::{Fault, Outcome};
use crate::value::Value;
use crate::{Format, Printer, help};
use equidist::{Drawable, Figure, Scalar, Window};
use std::sync::Arc;

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["export(file, S, ..., box=)"],
        doc: "Draws plane shapes and bisectors to an .svg or .png file, with equal scales, axes and a \
              legend. A bisector brings its two shapes. box=[x0..x1, y0..y1] sets the window.",
        examples: &[(
            "export(\"b.svg\", bisector([0, 1], curve(y == x^2)), box=[-3..3, -1..3])",
            "",
        )],
        reading: Reading::Values,
        run: |call| Ok(figure(call, 1)?.save(&*call.get::<Arc<str>>(0)?)?.into()),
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
    let Some(ranges) = call.keyword::<Vec<(Scalar, Scalar)>>("box")? else { return Ok(figure) };
    let [x, y] = &ranges[..] else {
        return Err(Fault::new("expected two ranges in `box`, for x and y"));
    };
    Ok(figure.window(Window::new(x.0.to_f64()?..=x.1.to_f64()?, y.0.to_f64()?..=y.1.to_f64()?)?))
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
