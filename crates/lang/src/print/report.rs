//! Shapes and reports: values that take several lines of prose and named results.

use super::latex;
use crate::fault::Outcome;
use crate::value::{Line, Printed, Value, prose};
use equidist::Notation;

/// The lines of a shape or of text.
pub(super) fn lines(value: &Value) -> Vec<Line> {
    match value {
        Value::Shape(shape) => prose(&shape.to_string()),
        Value::RadicalCurve(coords, t) => prose(&format!("curve({coords:?}, {t})")),
        Value::Text(text) => prose(text),
        other => prose(&other.describe()),
    }
}

/// The lines of a value that prints as a report, and not as a formula or a list.
pub(super) fn of(value: &Value, notation: Notation) -> Outcome<Option<Vec<Line>>> {
    Ok(match value {
        Value::Scalar(_) | Value::Bool(_) | Value::String(_) => None,
        Value::List(_) | Value::Range(..) | Value::Relation(..) => None,
        Value::Object(instance) => match instance.object.printed(notation)? {
            Printed::Formula(_) => None,
            Printed::Report(lines) => Some(lines),
        },
        _ => Some(lines(value)),
    })
}

/// Whether the value is a report, or a list with one somewhere in it.
pub(super) fn occurs_in(value: &Value, notation: Notation) -> Outcome<bool> {
    let Value::List(items) = value else { return Ok(of(value, notation)?.is_some()) };
    items.iter().try_fold(false, |found, item| Ok(found || occurs_in(item, notation)?))
}

pub(super) fn results(lines: &[Line]) -> impl Iterator<Item = &Value> {
    lines.iter().filter_map(|line| match line {
        Line::Result(_, value) => Some(value),
        Line::Prose(_) => None,
    })
}

/// Other systems get prose and names as comments, so that the output as a whole stays readable
/// to them.
pub(super) fn write(lines: Vec<Line>, notation: Notation) -> Outcome<String> {
    let alike = super::lookalikes(results(&lines), notation);
    let line = |line: Line| -> Outcome<String> {
        Ok(match (line, notation) {
            (Line::Prose(text), Notation::Latex) => format!("&{}", latex::text(&text)),
            (Line::Prose(text), _) => text,
            (Line::Result(name, x), Notation::Latex) => {
                let result = super::write_among(&x, notation, &alike)?;
                format!(r"&\quad {} = {result}", latex::label(&name))
            }
            (Line::Result(name, x), Notation::Singular) => {
                format!("   {name} = {}", super::write(&x, Notation::Text)?)
            }
            (Line::Result(name, x), _) => format!("   {name} = {}", super::write(&x, notation)?),
        })
    };
    let lines = lines.into_iter().map(line).collect::<Outcome<Vec<_>>>()?;
    let commented =
        |mark: &str| mark.to_owned() + &lines.join("\n").replace('\n', &format!("\n{mark}"));
    Ok(match notation {
        Notation::Latex => {
            format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", lines.join(" \\\\\n"))
        }
        Notation::Singular => commented("// "),
        Notation::SymPy | Notation::Maple => commented("# "),
        _ => lines.join("\n"),
    })
}
