//! Points from a table, in the forms in which people and spreadsheets save one.

mod columns;
mod layout;
mod number;
mod rows;

pub use columns::Column;
pub use number::DecimalMark;

use equidist_arith::budget;
use equidist_scalar::{Error, Result};
use equidist_shapes::Point;
use layout::Layout;
use rows::{Row, Separator};
use std::path::Path;

/// The cause of a failure, with its line where it has one.
type Reading<T> = std::result::Result<T, String>;

/// The points of a table, and their names.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PointTable {
    /// One for each row.
    pub points: Vec<Point>,
    /// One for each point, if the table has a column of names.
    pub names: Option<Vec<String>>,
}

/// Reads tables of points. What a file leaves ambiguous is an error, unless it is settled here.
///
/// A table may have a title, a header, comments that start with `#`, empty rows and further
/// columns. Commas, semicolons, tabs, bars or spaces separate its columns. Decimals are read
/// exactly, with a point or a comma. The encoding is UTF-8, UTF-16 or Windows-1252.
#[derive(Clone, Debug, Default)]
pub struct PointReader {
    columns: Option<[Column; 3]>,
    names: Option<Column>,
    decimal: Option<DecimalMark>,
}

/// The points of a file, as a new [`PointReader`] reads them.
pub fn read_points(path: impl AsRef<Path>) -> Result<Vec<Point>> {
    Ok(PointReader::new().read(path)?.points)
}

impl PointReader {
    /// A reader that finds the columns and the decimal mark by itself.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes x, y and z from these columns.
    #[must_use]
    pub fn columns(self, columns: [impl Into<Column>; 3]) -> Self {
        Self { columns: Some(columns.map(Into::into)), ..self }
    }

    /// Takes the names from this column.
    #[must_use]
    pub fn names(self, column: impl Into<Column>) -> Self {
        Self { names: Some(column.into()), ..self }
    }

    /// Takes this for the decimal mark. The other may group thousands.
    #[must_use]
    pub fn decimal(self, mark: DecimalMark) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// Reads a file.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<PointTable> {
        let (path, name) = (path.as_ref(), path.as_ref().display());
        let unreadable = |error: std::io::Error| match error.kind() {
            std::io::ErrorKind::NotFound => {
                Error::File(format!("cannot read {name}: there is no such file"))
            }
            kind => Error::File(format!("cannot read {name}: {kind}")),
        };
        budget::reserve(path.metadata().map_err(unreadable)?.len() as f64, "the table");
        let bytes = std::fs::read(path).map_err(unreadable)?;
        self.interpret(&bytes).map_err(|cause| Error::Invalid(format!("{name}: {cause}")))
    }

    /// Reads the contents of a file.
    pub fn parse(&self, bytes: &[u8]) -> Result<PointTable> {
        self.interpret(bytes).map_err(Error::Invalid)
    }

    fn interpret(&self, bytes: &[u8]) -> Reading<PointTable> {
        let text = rows::decode(bytes)?;
        let separator = Separator::detect(&text)?;
        let rows: Vec<Row> = rows::split(&text, separator).collect::<Reading<_>>()?;
        let layout = Layout::new(&rows, separator, self.columns.as_ref())?;
        let coordinates = match &self.columns {
            Some([x, y, z]) => [x.find(&layout)?, y.find(&layout)?, z.find(&layout)?],
            None => columns::coordinates(&layout)?,
        };
        let names = match &self.names {
            Some(column) => Some(column.find(&layout)?),
            None => columns::names(&layout, coordinates),
        };
        let cells =
            || layout.body.iter().flat_map(|row| coordinates.map(|k| (row.line, row.cell(k))));
        let mark = self.decimal.map_or_else(|| DecimalMark::detect(cells(), separator), Ok)?;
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
            Point::new([x?, y?, z?]).map_err(|error| error.to_string())
        };
        Ok(PointTable {
            points: layout.body.iter().map(point).collect::<Reading<_>>()?,
            names: names.map(|k| layout.body.iter().map(|row| row.cell(k).into()).collect()),
        })
    }
}
