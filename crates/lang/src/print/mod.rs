//! Values as text, in each output format.

mod fitting;
mod json;
mod latex;
pub(crate) mod notebook;
mod report;

use crate::fault::{Fault, Outcome};
use crate::value::{FromValue, Printed, Value, prose};
use equidist::{Matrix, Notation, Relation, Scalar, Symbol};
use equidist_arith::budget;

pub use notebook::Shown;

/// In a summary, a line of more characters than this is cut.
const LONG_LINE: usize = 1200;
/// So many characters of such a line are kept.
const KEPT: usize = 240;
/// In a summary, a formula of more terms or longer integers than these is not even laid out.
const HUGE_TERMS: usize = 20_000;
const HUGE_BITS: u64 = 1 << 20;

/// Escaping and joining take about so many times the memory of a text.
const TEXT_COPIES: f64 = 8.0;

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
        budget::reserve(TEXT_COPIES * value.weight() as f64, "the text");
        match self.format {
            Format::Json => json::document(&with_relations_as_text(value)?),
            Format::Foreign(notation) => write(value, notation),
            Format::Text if self.summarise && !matches!(value, Value::Text(_)) => summary(value),
            Format::Text => write(value, Notation::Text),
        }
    }
}

fn with_relations_as_text(value: &Value) -> Outcome<Value> {
    value.map_scalars(&|x| Ok(x.clone()), &|other| match other {
        Value::Relation(..) => Ok(Value::Text(write(other, Notation::Text)?.into())),
        _ => Ok(other.clone()),
    })
}

fn is_huge(value: &Value) -> bool {
    matches!(value, Value::Scalar(x) if x.size() > HUGE_TERMS || x.height_bits() > HUGE_BITS)
}

/// The note under a result that was cut short.
fn omission(value: &Value) -> String {
    let what = match value {
        Value::Scalar(x) => describe_size(x),
        Value::List(items) => format!("a list of {} items", items.len()),
        _ => "long lines are cut".into(),
    };
    format!("({what}; print(ans) shows all of it)")
}

fn summary(value: &Value) -> Outcome<String> {
    if is_huge(value) {
        return Ok(omission(value));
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
    Ok(if short == whole { whole } else { format!("{short}\n{}", omission(value)) })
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
    write_among(value, notation, &lookalikes([value], notation))
}

/// The symbols of some values that would look alike.
fn lookalikes<'a>(values: impl IntoIterator<Item = &'a Value>, notation: Notation) -> Vec<Symbol> {
    if notation != Notation::Latex {
        return Vec::new();
    }
    equidist_scalar::latex_lookalikes(values.into_iter().flat_map(symbols))
}

/// Those of the formulas in a value, without those within shapes and objects.
pub(crate) fn symbols(value: &Value) -> Vec<Symbol> {
    match value {
        Value::Scalar(x) => x.symbols(),
        Value::Range(a, b) | Value::Relation(a, _, b) => Scalar::symbols_of([a, b]),
        Value::List(items) => items.iter().flat_map(symbols).collect(),
        _ => Vec::new(),
    }
}

fn formula(x: &Scalar, notation: Notation, alike: &[Symbol]) -> Outcome<String> {
    Ok(if alike.is_empty() { x.to_notation(notation)? } else { x.to_latex_among(alike) })
}

/// `alike` are the [`lookalikes`] of all that is printed with it.
fn write_among(value: &Value, notation: Notation, alike: &[Symbol]) -> Outcome<String> {
    budget::checkpoint();
    Ok(match (value, notation) {
        (Value::Scalar(x), _) => formula(x, notation, alike)?,
        (Value::List(_), Notation::SymPy | Notation::Maple | Notation::Singular)
            if report::occurs_in(value, notation)? =>
        {
            report::write(prose(&write(value, Notation::Text)?), notation)?
        }
        (Value::List(items), _) => list(value, items, notation, alike)?,
        (Value::Bool(b), Notation::SymPy) => if *b { "True" } else { "False" }.into(),
        (Value::Bool(b), Notation::Singular) => u8::from(*b).to_string(),
        (Value::Bool(b), Notation::Latex) => latex::text(&b.to_string()),
        (Value::Bool(b), _) => b.to_string(),
        (Value::String(text), Notation::Latex) => latex::text(text),
        (Value::String(text), _) => {
            format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""))
        }
        (Value::Range(lo, hi), _) => {
            let (lo, hi) = (formula(lo, notation, alike)?, formula(hi, notation, alike)?);
            match notation {
                Notation::Latex => format!(r"{lo} \ldots {hi}"),
                Notation::SymPy => format!("Interval({lo}, {hi})"),
                Notation::Singular => return Err(Fault::new("Singular has no ranges")),
                _ => format!("{lo}..{hi}"),
            }
        }
        (Value::Relation(left, relation, right), _) => {
            let (left, right) = (formula(left, notation, alike)?, formula(right, notation, alike)?);
            compared(&left, *relation, &right, notation)?
        }
        (Value::Object(instance), _) => match instance.object.printed(notation)? {
            Printed::Formula(text) => text,
            Printed::Report(lines) => report::write(lines, notation)?,
        },
        _ => report::write(report::lines(value), notation)?,
    })
}

fn compared(left: &str, relation: Relation, right: &str, to: Notation) -> Outcome<String> {
    let (function, maple, latex) = match relation {
        Relation::Equal => ("Eq", "=", "="),
        Relation::NotEqual => ("Ne", "<>", r"\neq"),
        Relation::Less => ("Lt", "<", "<"),
        Relation::LessOrEqual => ("Le", "<=", r"\leq"),
        Relation::Greater => ("Gt", ">", ">"),
        Relation::GreaterOrEqual => ("Ge", ">=", r"\geq"),
    };
    Ok(match to {
        Notation::Latex => format!("{left} {latex} {right}"),
        Notation::Maple => format!("{left} {maple} {right}"),
        Notation::Singular => return Err(Fault::new("Singular has no equations: give lhs - rhs")),
        // `==` would be decided when it is read back.
        _ => format!("{function}({left}, {right})"),
    })
}

fn list(value: &Value, items: &[Value], notation: Notation, alike: &[Symbol]) -> Outcome<String> {
    let parts = |items: &[Value]| -> Outcome<Vec<String>> {
        let parts = items
            .iter()
            .map(|item| write_among(item, notation, alike))
            .collect::<Outcome<Vec<_>>>()?;
        budget::reserve(4.0 * parts.iter().map(String::len).sum::<usize>() as f64, "the text");
        Ok(parts)
    };
    Ok(match notation {
        Notation::Latex if Matrix::from_value(value).is_some() => {
            let rows = items.iter().map(|row| parts(&Vec::require(row)?));
            latex::matrix(&rows.collect::<Outcome<Vec<_>>>()?, r" \\ ")
        }
        Notation::Latex => format!(r"\left[{}\right]", parts(items)?.join(r",\ ")),
        Notation::Singular => format!("list({})", parts(items)?.join(", ")),
        _ => format!("[{}]", parts(items)?.join(", ")),
    })
}
