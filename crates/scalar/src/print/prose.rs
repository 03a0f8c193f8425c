//! Prose in LaTeX.

use super::names::spelled;

/// Latin letters that LaTeX's default font encoding lacks.
const MISSING_LETTERS: &str = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const SIGNS: [(char, &str); 11] = [
    ('−', "-"),
    ('∧', r"\wedge"),
    ('∞', r"\infty"),
    ('≤', r"\le"),
    ('≥', r"\ge"),
    ('≠', r"\ne"),
    ('√', r"\surd"),
    ('′', "'"),
    ('<', "<"),
    ('>', ">"),
    ('|', "|"),
];

/// Any text as pdfLaTeX sets it in text mode, with no package. A character that it has no means to
/// set is given by its code point.
pub fn latex_prose(prose: &str) -> String {
    prose.chars().map(character).collect()
}

fn character(character: char) -> String {
    if let Some((_, sign)) = SIGNS.iter().find(|sign| sign.0 == character) {
        return format!("${sign}$");
    }
    if let Some(digit) = SUBSCRIPTS.chars().position(|subscript| subscript == character) {
        return format!("$_{digit}$");
    }
    match (character, spelled(character)) {
        (_, Some(name)) => format!(r"$\{name}$"),
        ('\\', _) => r"\textbackslash{}".into(),
        ('^' | '~', _) => format!(r"\{character}{{}}"),
        ('{' | '}' | '$' | '&' | '#' | '%' | '_', _) => format!(r"\{character}"),
        _ if character.is_whitespace() => " ".into(),
        (' '..='~' | 'À'..='ſ' | '²' | '³' | '°' | '·' | '±' | '…' | '–' | '—' | '‘' | '’', _)
            if !MISSING_LETTERS.contains(character) =>
        {
            character.to_string()
        }
        _ => format!("[U+{:04X}]", u32::from(character)),
    }
}
