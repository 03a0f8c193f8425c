//! Shapes and reports: values that take several lines of prose and named results.

use crate::fault::Outcome;
use crate::value::Value;
use equidist::{Bisector, Notation, Quantity};

pub(crate) enum Line {
    Prose(String),
    Result(String, Value),
}

impl From<&Quantity> for Value {
    fn from(quantity: &Quantity) -> Self {
        match quantity {
            Quantity::Scalar(x) => x.clone().into(),
            Quantity::Vector(v) => v.clone().into(),
            Quantity::Matrix(m) => m.clone().into(),
            _ => Self::Nothing,
        }
    }
}

fn prose(text: &str) -> Vec<Line> {
    text.lines().map(|line| Line::Prose(line.into())).collect()
}

fn bisector_lines(b: &Bisector) -> Outcome<Vec<Line>> {
    let mut lines = prose(&format!("bisector of {} and {}", b.shapes()[0], b.shapes()[1]));
    let params: Vec<String> = b.params().iter().map(ToString::to_string).collect();
    for (branch, number) in b.branches()?.iter().zip(1..) {
        lines
            .push(Line::Result(format!("b{number}({})", params.join(", ")), branch.clone().into()));
    }
    if b.branches()?.is_empty() {
        lines.extend(prose("  no closed form; implicit gives its equation"));
    }
    Ok(lines)
}

pub(super) fn lines(value: &Value) -> Outcome<Vec<Line>> {
    Ok(match value {
        Value::Shape(shape) => prose(&shape.to_string()),
        Value::RadicalCurve(coords, t) => prose(&format!("curve({coords:?}, {t})")),
        Value::Bisector(b) => bisector_lines(b)?,
        Value::TrueBisector(g) => super::trimming::true_bisector_lines(g)?,
        Value::Arc(arc) => super::trimming::arc_lines(arc, "arc")?,
        Value::SpecialPoints(points) => super::trimming::special_point_lines(points)?,
        Value::Check(check) => prose(&check.to_string()),
        Value::Derivation(derivation) => {
            let mut lines = Vec::new();
            for (step, number) in derivation.steps().iter().zip(1..) {
                lines.push(Line::Prose(format!("{number}. {}", step.text)));
                lines.extend(
                    step.results.iter().map(|(name, q)| Line::Result(name.clone(), q.into())),
                );
            }
            lines
        }
        Value::Text(text) => prose(text),
        other => prose(&other.describe()),
    })
}

/// Other systems get prose and names as comments, so that the output as a whole stays readable
/// to them.
pub(super) fn write(lines: Vec<Line>, notation: Notation) -> Outcome<String> {
    let comment = match notation {
        Notation::Singular => "// ",
        Notation::SymPy | Notation::Maple => "# ",
        _ => "",
    };
    let line = |line: Line| -> Outcome<String> {
        Ok(match (line, notation) {
            (Line::Prose(text), Notation::Latex) => format!("&{}", latex_text(&text)),
            (Line::Prose(text), _) => format!("{comment}{text}"),
            (Line::Result(name, x), Notation::Latex) => {
                format!(r"&\quad {} = {}", latex_text(&name), super::write(&x, notation)?)
            }
            (Line::Result(name, x), Notation::Singular) => {
                format!("{comment}   {name} = {}", super::write(&x, Notation::Text)?)
            }
            (Line::Result(name, x), _) => {
                format!("{comment}   {name} = {}", super::write(&x, notation)?)
            }
        })
    };
    let lines = lines.into_iter().map(line).collect::<Outcome<Vec<_>>>()?;
    Ok(match notation {
        Notation::Latex => {
            format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", lines.join(" \\\\\n"))
        }
        _ => lines.join("\n"),
    })
}

pub(super) fn latex_text(text: &str) -> String {
    let escape = |character: char| match character {
        '\\' => r"\textbackslash{}".into(),
        '^' | '~' => format!(r"\{character}{{}}"),
        '{' | '}' | '$' | '&' | '#' | '%' | '_' => format!(r"\{character}"),
        '<' | '>' | '|' => format!("${character}$"),
        _ => character.to_string(),
    };
    format!(r"\text{{{}}}", text.chars().map(escape).collect::<String>())
}
