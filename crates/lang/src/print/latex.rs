//! Prose, labels and matrices in LaTeX.

use equidist::{Notation, Scalar};

/// `pmatrix` takes no more columns than this.
const MATRIX_COLUMNS: usize = 10;

/// Prose, for use in mathematics.
pub(super) fn text(prose: &str) -> String {
    let escape = |character: char| match character {
        '\\' => r"\textbackslash{}".into(),
        '^' | '~' => format!(r"\{character}{{}}"),
        '{' | '}' | '$' | '&' | '#' | '%' | '_' => format!(r"\{character}"),
        '<' | '>' | '|' => format!("${character}$"),
        '∧' => r"$\wedge$".into(),
        _ if character.is_whitespace() => " ".into(),
        'Ð' | 'ð' | 'Þ' | 'þ' => format!("${}$", name(&character.to_string())),
        ' '..='~' | 'À'..='ÿ' | '²' | '³' | '°' | '·' | '±' => character.to_string(),
        _ => format!("${}$", name(&character.to_string())),
    };
    format!(r"\text{{{}}}", prose.chars().map(escape).collect::<String>())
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
