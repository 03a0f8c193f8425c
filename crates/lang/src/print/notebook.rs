//! Values as a notebook shows them: typeset, or as pictures.

use super::fitting::{self, GAP, LINE};
use super::{is_huge, latex, omission, report, summary};
use crate::fault::Outcome;
use crate::value::{FromValue, Line, Object, Printed, Value};
use equidist::{Figure, Matrix, Notation, Symbol};

/// Of a longer list, so many items are shown.
const MAX_ITEMS: usize = 24;
/// Over all nested lists, about so many formulas are shown.
const MAX_FORMULAS: usize = 300;
/// A wider matrix is shown as a list of lists. Fractions take less room than their width says.
const MATRIX_WIDTH: usize = 3 * LINE / 2;
/// Leaves room for fractions between rows.
const ROW_BREAK: &str = r" \\[1ex] ";

/// One output of a notebook's cell. Long results are summarised in every form.
#[derive(Debug)]
#[allow(missing_docs)]
pub enum Shown {
    /// What `print`, `help` and the like wrote.
    Printed(String),
    /// A value that gains nothing from typesetting.
    Plain(String),
    /// Mathematics; `latex` has no dollar signs.
    Formula { text: String, latex: String },
    /// Prose and formulas, such as the numbered steps of a derivation.
    Report { text: String, markdown: String },
    /// A picture of the plane.
    PlaneFigure { svg: String, png: Vec<u8> },
    /// A picture of space: the page of the interactive viewer, and one view.
    Scene { html: String, png: Vec<u8> },
}

pub(crate) fn show(value: &Value) -> Outcome<Vec<Shown>> {
    if let Some(figure) = value.object().and_then(Object::as_figure) {
        return Ok(vec![picture(figure)?]);
    }
    match value {
        Value::Text(text) => return Ok(vec![Shown::Printed(text.to_string())]),
        Value::List(items) if has_figure(value) => {
            let outputs = items.iter().map(show).collect::<Outcome<Vec<_>>>()?;
            return Ok(outputs.into_iter().flatten().collect());
        }
        _ => {}
    }
    let (text, mut setter) = (summary(value)?, Typesetter::default());
    setter.alike = super::lookalikes([value], Notation::Latex);
    let shown = match (value, report::of(value, Notation::Latex)?) {
        (_, Some(lines)) if lines.iter().any(|line| matches!(line, Line::Result(..))) => {
            Shown::Report { text, markdown: setter.markdown(value, &lines)? }
        }
        (Value::Bool(_) | Value::String(_), _) => Shown::Plain(text),
        _ if is_huge(value) || report::occurs_in(value, Notation::Latex)? => Shown::Plain(text),
        _ => Shown::Formula { text, latex: setter.with_note(value)? },
    };
    Ok(vec![shown])
}

fn has_figure(value: &Value) -> bool {
    value.object().and_then(Object::as_figure).is_some()
        || matches!(value, Value::List(all) if all.iter().any(has_figure))
}

fn picture(figure: &Figure) -> Outcome<Shown> {
    let png = figure.to_png()?;
    Ok(if figure.is_spatial() {
        Shown::Scene { html: figure.to_html()?, png }
    } else {
        Shown::PlaneFigure { svg: figure.to_svg()?, png }
    })
}

#[derive(Default)]
struct Typesetter {
    /// How many formulas it has set.
    count: usize,
    /// The symbols that it must tell apart.
    alike: Vec<Symbol>,
}

impl Typesetter {
    fn with_note(&mut self, value: &Value) -> Outcome<String> {
        let formula = self.latex(value)?;
        if !formula.contains(GAP) {
            return Ok(formula);
        }
        let note = latex::text(&omission(value));
        Ok(format!(r"\begin{{array}}{{l}} \displaystyle {formula}{ROW_BREAK}{note} \end{{array}}"))
    }

    fn latex(&mut self, value: &Value) -> Outcome<String> {
        self.count += 1;
        Ok(match value {
            _ if is_huge(value) => GAP.into(),
            Value::List(items) => self.list(value, items)?,
            Value::Object(instance) => match instance.object.printed(Notation::Latex)? {
                Printed::Formula(formula) => fitting::fitted(&formula),
                Printed::Report(lines) => report::write(lines, Notation::Latex)?,
            },
            Value::String(text) => latex::notebook_text(text),
            Value::Scalar(x) => {
                latex::with_all_letters(&fitting::fitted(&x.to_latex_among(&self.alike)))
            }
            _ => latex::with_all_letters(&super::write_among(value, Notation::Latex, &self.alike)?),
        })
    }

    fn items(&mut self, items: &[Value]) -> Outcome<Vec<String>> {
        let mut typeset = Vec::new();
        for item in items {
            if typeset.len() == MAX_ITEMS || self.count > MAX_FORMULAS {
                typeset.push(GAP.into());
                break;
            }
            typeset.push(self.latex(item)?);
        }
        Ok(typeset)
    }

    fn list(&mut self, value: &Value, items: &[Value]) -> Outcome<String> {
        let full_size = |entries: Vec<String>| -> Vec<String> {
            entries.into_iter().map(|entry| format!(r"\displaystyle {entry}")).collect()
        };
        // A single row is more often a list of one point than a matrix.
        let is_small = |matrix: Matrix| {
            (2..=MAX_ITEMS).contains(&matrix.rows().len())
                && matrix.rows().concat().len() <= MAX_FORMULAS / 2
        };
        if Matrix::from_value(value).is_some_and(is_small) {
            let count = self.count;
            let row = |row: &Value| self.items(&Vec::require(row)?);
            let rows = items.iter().map(row).collect::<Outcome<Vec<_>>>()?;
            if rows.iter().all(|row| fitting::width(&row.concat()) <= MATRIX_WIDTH) {
                let rows: Vec<_> = rows.into_iter().map(full_size).collect();
                return Ok(latex::matrix(&rows, ROW_BREAK));
            }
            self.count = count;
        }
        let items = self.items(items)?;
        let (in_line, is_brief) = (items.join(r",\ "), |item: &String| fitting::width(item) < 8);
        if fitting::width(&in_line) <= LINE || items.len() == 1 || items.iter().all(is_brief) {
            return Ok(format!(r"\left[{in_line}\right]"));
        }
        let column = full_size(items).join(&format!(",{ROW_BREAK}"));
        Ok(format!(r"\left[\begin{{array}}{{l}} {column} \end{{array}}\right]"))
    }

    /// Each line is a paragraph. The results of a numbered step are indented, so that the steps
    /// make one ordered list.
    fn markdown(&mut self, value: &Value, lines: &[Line]) -> Outcome<String> {
        self.alike = super::lookalikes(report::results(lines), Notation::Latex);
        let (mut paragraphs, mut indent) = (Vec::new(), 0);
        for line in lines {
            paragraphs.push(match line {
                Line::Prose(text) => {
                    let number =
                        text.split_once(". ").filter(|parts| parts.0.parse::<u32>().is_ok());
                    indent = number.map_or(0, |parts| parts.0.len() + 2);
                    escaped(text.trim_start())
                }
                Line::Result(name, result) => {
                    self.count = 0;
                    let (name, result) = (latex::label(name), self.latex(result)?);
                    format!(r"{:indent$}$\displaystyle {name} = {result}$", "")
                }
            });
        }
        if paragraphs.iter().any(|paragraph| paragraph.contains(GAP)) {
            paragraphs.push(escaped(&omission(value)));
        }
        Ok(paragraphs.join("\n\n"))
    }
}

/// Prose in which Markdown finds no markup.
fn escaped(prose: &str) -> String {
    let escape = |character: char| match character {
        '\\' | '*' | '_' | '`' | '~' | '<' | '>' | '&' | '#' | '$' => {
            format!("&#{};", u32::from(character))
        }
        _ => character.to_string(),
    };
    prose.chars().map(escape).collect::<String>().replace("](", "]&#40;")
}
