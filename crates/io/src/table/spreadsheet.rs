//! Names that a spreadsheet would not take for text. An apostrophe in front keeps them so.

/// Words that a spreadsheet takes for the start of a date.
const MONTHS: &str =
    "january february march april may june july august september october november december";
/// A spreadsheet that expects another separator than the comma starts a new cell after these, even
/// within quotation marks.
const BREAKS: [char; 4] = [';', '\t', '\r', '\n'];

/// Whether it could pass for a formula, a number, a date or a truth value.
fn needs_apostrophe(name: &str) -> bool {
    let lower = name.to_lowercase();
    let word = lower.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let is_date = word.len() >= 3
        && MONTHS.split(' ').any(|month| month.starts_with(word))
        && lower.contains(|c: char| c.is_ascii_digit());
    !name.is_empty() && (word.is_empty() || is_date || ["true", "false"].contains(&&*lower))
}

fn starts_a_formula(piece: &str) -> bool {
    piece.trim_start_matches(['\'', '"', ' ']).starts_with(['=', '+', '-', '@'])
}

/// A name as a cell of a file with commas.
pub fn text_cell(name: &str) -> String {
    let mut cell = String::new();
    for (index, piece) in name.split_inclusive(BREAKS).enumerate() {
        let is_unsafe = if index == 0 { needs_apostrophe(name) } else { starts_a_formula(piece) };
        if is_unsafe {
            cell.push('\'');
        }
        cell += piece;
    }
    if cell.contains([',', '"']) || cell.contains(BREAKS) || cell.ends_with(' ') {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell
    }
}

/// Takes off the apostrophes that [`text_cell`] adds, and leaves that of `'s-Gravenzande`.
pub(super) fn without_apostrophes(cell: &str) -> String {
    let cell = cell.strip_prefix('\'').filter(|rest| needs_apostrophe(rest)).unwrap_or(cell);
    let pieces = cell.split_inclusive(BREAKS).enumerate().map(|(index, piece)| {
        piece.strip_prefix('\'').filter(|rest| index > 0 && starts_a_formula(rest)).unwrap_or(piece)
    });
    pieces.collect()
}
