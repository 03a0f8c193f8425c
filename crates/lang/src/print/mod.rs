//! Values as text, in each output format.

mod json;
mod report;
mod trimming;

use crate::arguments::FromValue;
use crate::fault::{Fault, Outcome};
use crate::object::Printed;
use crate::value::Value;
use equidist::{Matrix, Notation, Scalar};
use equidist_arith::budget;

pub(crate) use report::Line;

/// In a summary, a line of more characters than this is cut.
const LONG_LINE: usize = 1200;
/// So many characters of such a line are kept.
const KEPT: usize = 240;
/// In a summary, a formula of more terms or longer integers than these is not even laid out.
const HUGE_TERMS: usize = 20_000;
const HUGE_BITS: u64 = 1 << 20;

/// An output format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// The equidist language.
    Text,
    /// One JSON object a line.
    Json,
    /// The syntax of another system.
    Foreign(Notation),
}

/// Turns values into text.
#[derive(Clone, Copy, Debug)]
pub struct Printer {
    format: Format,
    summarise: bool,
}

impl Printer {
    /// A printer that gives every value whole.
    pub fn new(format: Format) -> Self {
        Self { format, summarise: false }
    }

    /// Makes a printer of [`Format::Text`] cut long results short, for a person at a terminal.
    #[must_use]
    pub fn summarising(self, summarise: bool) -> Self {
        Self { summarise: summarise && self.format == Format::Text, ..self }
    }

    pub(crate) fn print(self, value: &Value) -> Outcome<String> {
        match self.format {
            Format::Json => json::document(value),
            Format::Foreign(notation) => write(value, notation),
            Format::Text if self.summarise && !matches!(value, Value::Text(_)) => summary(value),
            Format::Text => write(value, Notation::Text),
        }
    }
}

fn summary(value: &Value) -> Outcome<String> {
    let what = match value {
        Value::Scalar(x) => describe_size(x),
        Value::List(items) => format!("a list of {} items", items.len()),
        _ => "long lines are cut".into(),
    };
    let note = format!("({what}; print(ans) shows all of it)");
    if matches!(value, Value::Scalar(x) if x.size() > HUGE_TERMS || x.height_bits() > HUGE_BITS) {
        return Ok(note);
    }
    let whole = write(value, Notation::Text)?;
    let cut = |line: &str| match line.chars().nth(LONG_LINE) {
        Some(_) => {
            let start: String = line.chars().take(KEPT).collect();
            format!("{} ...", start.rsplit_once(' ').map_or(&start[..], |parts| parts.0))
        }
        None => line.to_string(),
    };
    let short = whole.lines().map(cut).collect::<Vec<_>>().join("\n");
    Ok(if short == whole { whole } else { format!("{short}\n{note}") })
}

fn describe_size(x: &Scalar) -> String {
    match (x.degree(), x.nterms()) {
        _ if x.is_constant() => "a long number".into(),
        (Ok(degree), Ok(terms)) => {
            let symbols: Vec<String> = x.symbols().iter().map(ToString::to_string).collect();
            format!("a polynomial of degree {degree} in {} with {terms} terms", symbols.join(", "))
        }
        _ => format!("a formula with {} terms", x.size()),
    }
}

fn write(value: &Value, notation: Notation) -> Outcome<String> {
    budget::checkpoint();
    Ok(match (value, notation) {
        (Value::Scalar(x), _) => x.to_notation(notation)?,
        (Value::List(items), _) => list(value, items, notation)?,
        (Value::Bool(b), Notation::SymPy) => if *b { "True" } else { "False" }.into(),
        (Value::Bool(b), Notation::Singular) => u8::from(*b).to_string(),
        (Value::Bool(b), Notation::Latex) => report::latex_text(&b.to_string()),
        (Value::Bool(b), _) => b.to_string(),
        (Value::String(text), Notation::Latex) => report::latex_text(text),
        (Value::String(text), _) => {
            format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""))
        }
        (Value::Range(lo, hi), _) => {
            let (lo, hi) = (lo.to_notation(notation)?, hi.to_notation(notation)?);
            match notation {
                Notation::Latex => format!(r"{lo} \ldots {hi}"),
                Notation::SymPy => format!("Interval({lo}, {hi})"),
                Notation::Singular => return Err(Fault::new("Singular has no ranges")),
                _ => format!("{lo}..{hi}"),
            }
        }
        (Value::Object(instance), _) => match instance.object.printed(notation)? {
            Printed::Formula(text) => text,
            Printed::Report(lines) => report::write(lines, notation)?,
        },
        _ => report::write(report::lines(value)?, notation)?,
    })
}

fn list(value: &Value, items: &[Value], notation: Notation) -> Outcome<String> {
    let joined = |items: &[Value], separator: &str| -> Outcome<String> {
        let parts = items.iter().map(|item| write(item, notation)).collect::<Outcome<Vec<_>>>()?;
        budget::reserve(4.0 * parts.iter().map(String::len).sum::<usize>() as f64, "the text");
        Ok(parts.join(separator))
    };
    Ok(match (notation, notation == Notation::Latex && Matrix::from_value(value).is_some()) {
        (_, true) => {
            let row = |row: &Value| joined(&Vec::require(row)?, " & ");
            let rows = items.iter().map(row).collect::<Outcome<Vec<_>>>()?;
            format!(r"\begin{{pmatrix}} {} \end{{pmatrix}}", rows.join(r" \\ "))
        }
        (Notation::Latex, _) => format!(r"\left[{}\right]", joined(items, r",\ ")?),
        (Notation::Singular, _) => format!("list({})", joined(items, ", ")?),
        _ => format!("[{}]", joined(items, ", ")?),
    })
}
