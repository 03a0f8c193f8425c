//! Prose, labels and matrices in LaTeX.

use equidist::{Notation, Scalar};

/// `pmatrix` takes no more columns than this.
const MATRIX_COLUMNS: usize = 10;

/// Prose, for use in mathematics.
pub(super) fn text(prose: &str) -> String {
    format!(r"\text{{{}}}", equidist_scalar::latex_prose(prose))
}

/// The same for a notebook. MathJax sets any letter, but knows no commands within text.
pub(super) fn notebook_text(prose: &str) -> String {
    let sign = |character: char| match character {
        '\\' => Some(r"{\backslash}".into()),
        '^' => Some(r"{\hat{\ }}".into()),
        '~' => Some(r"{\sim}".into()),
        '{' | '}' | '$' | '&' | '#' | '%' | '_' => Some(format!(r"\{character}")),
        '<' | '>' | '|' => Some(format!("{{{character}}}")),
        _ => None,
    };
    let characters = Vec::from_iter(prose.chars().map(|c| if c.is_control() { ' ' } else { c }));
    let runs = characters.chunk_by(|&a, &b| sign(a).is_none() && sign(b).is_none());
    runs.map(|run| sign(run[0]).unwrap_or_else(|| format!(r"\text{{{}}}", String::from_iter(run))))
        .collect()
}

/// A formula with the letters put back that pdfLaTeX cannot set, and that a notebook can.
pub(super) fn with_all_letters(formula: &str) -> String {
    let mut pieces = formula.split("[U+");
    let mut text = pieces.next().unwrap_or_default().to_string();
    for piece in pieces {
        let letter = piece.split_once(']').and_then(|(code, rest)| {
            Some(format!("{}{rest}", char::from_u32(u32::from_str_radix(code, 16).ok()?)?))
        });
        text += &letter.unwrap_or_else(|| format!("[U+{piece}"));
    }
    text
}

fn name(name: &str) -> String {
    Scalar::symbol(name).to_notation(Notation::Latex).unwrap_or_default()
}

/// The name of a result in a report: mathematics if it is like `A` or `b1(u, t)`, else prose.
pub(super) fn label(label: &str) -> String {
    let is_symbol = |word: &str| {
        let is_letter = |typeset: String| !typeset.contains(r"\mathit");
        word.starts_with(char::is_alphabetic)
            && word.chars().all(|c| c.is_alphanumeric() || c == '_')
            && is_letter(name(word))
    };
    match label.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((function, list)) if is_symbol(function) && list.split(", ").all(is_symbol) => {
            let arguments: Vec<String> = list.split(", ").map(name).collect();
            format!("{}({})", name(function), arguments.join(", "))
        }
        _ if is_symbol(label) => name(label),
        _ => match label.strip_prefix("det ").filter(|matrix| is_symbol(matrix)) {
            Some(matrix) => format!(r"\det {}", name(matrix)),
            None => text(label),
        },
    }
}

/// A matrix of entries that are in LaTeX already.
pub(super) fn matrix(rows: &[Vec<String>], row_break: &str) -> String {
    let columns = rows.first().map_or(0, Vec::len);
    let body = rows.iter().map(|row| row.join(" & ")).collect::<Vec<_>>().join(row_break);
    if columns <= MATRIX_COLUMNS {
        format!(r"\begin{{pmatrix}} {body} \end{{pmatrix}}")
    } else {
        format!(r"\left(\begin{{array}}{{{}}} {body} \end{{array}}\right)", "c".repeat(columns))
    }
}
