//! Tables of points, in the forms in which people and spreadsheets save one.
//!
//! Reading takes four steps, each in its own file: `rows` finds the separator and the cells,
//! `layout` the header and the body, `columns` the coordinates and the names, and `number` the
//! decimal mark. What a file leaves ambiguous is an error with its line, and never a guess.
//! What has one reading that may not be the intended one is a warning.

mod columns;
mod layout;
mod number;
mod rows;
mod spreadsheet;
mod titles;

pub use number::DecimalMark;
pub use spreadsheet::text_cell;
pub use titles::Column;

use crate::Outcome;
use equidist_arith::{Rational, budget};
use layout::Layout;
use rows::{Row, Separator};

/// What the caller settles. The rest is found from the file.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    /// The columns of x, y and z.
    pub columns: Option<[Column; 3]>,
    /// The column of the names.
    pub names: Option<Column>,
    /// The decimal mark.
    pub decimal: Option<DecimalMark>,
    /// The label of the encoding.
    pub encoding: Option<String>,
}

/// The body of a table.
#[derive(Clone, Debug)]
pub struct Table {
    /// The exact coordinates in each row.
    pub points: Vec<[Rational; 3]>,
    /// One for each row, if there is a column of names.
    pub names: Option<Vec<String>>,
    /// Doubts about the columns and the encoding.
    pub warnings: Vec<String>,
}

/// Reads the contents of a file.
pub fn parse(bytes: &[u8], choices: &Choices) -> Outcome<Table> {
    let text = rows::decode(bytes, choices.encoding.as_deref())?;
    let separator = Separator::detect(&text)?;
    let rows: Vec<Row> = rows::split(&text, separator).collect::<Outcome<_>>()?;
    let layout = Layout::new(&rows, separator, choices.columns.as_ref())?;
    let coordinates = match &choices.columns {
        Some([x, y, z]) => [x.find(&layout)?, y.find(&layout)?, z.find(&layout)?],
        None => columns::coordinates(&layout)?,
    };
    let names = match &choices.names {
        Some(column) => Some(column.find(&layout)?),
        None => columns::names(&layout, coordinates),
    };
    let cells = || layout.body.iter().flat_map(|row| coordinates.map(|k| (row.line, row.cell(k))));
    // Semicolons go with decimal commas, and the other separators mostly with points.
    let usual =
        if separator == Separator::Mark(';') { DecimalMark::Comma } else { DecimalMark::Point };
    let mark = choices.decimal.map_or_else(|| DecimalMark::detect(cells(), usual), Ok)?;
    let point = |row: &&Row| {
        budget::checkpoint();
        let number = |column: usize| {
            mark.parse(row.cell(column)).ok_or_else(|| {
                let (line, place) = (row.line, layout.describe(column));
                match row.cell(column) {
                    "" => format!("line {line}: {place} is empty"),
                    cell => {
                        format!("line {line}: expected a number in {place}, found {cell:?}")
                    }
                }
            })
        };
        let [x, y, z] = coordinates.map(number);
        Ok([x?, y?, z?])
    };
    let names: Option<Vec<String>> =
        names.map(|k| layout.body.iter().map(|row| row.cell(k).into()).collect());
    let mut warnings = Vec::new();
    if choices.columns.is_none() {
        warnings.extend(columns::doubt(&layout, coordinates, names.is_some()));
    }
    if choices.encoding.is_none()
        && crate::text::is_guessed(bytes)
        && let Some(name) = names.iter().flatten().find(|name| !name.is_ascii())
    {
        warnings.push(format!(
            "the file is not UTF-8, and was read as Windows-1252; if the name {name:?} is wrong, \
             give `encoding`, such as \"windows-1250\", \"windows-1251\", \"gbk\" or \"shift_jis\""
        ));
    }
    Ok(Table { points: layout.body.iter().map(point).collect::<Outcome<_>>()?, names, warnings })
}
