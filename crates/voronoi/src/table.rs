//! Sites from a table.

use equidist_io::file;
use equidist_io::table::{self, Choices, Column, DecimalMark, Table};
use equidist_scalar::{Error, Result, guarded};
use equidist_shapes::Point;
use std::path::Path;

/// The points of a table, and their names.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PointTable {
    /// One for each row.
    pub points: Vec<Point>,
    /// One for each point, if the table has a column of names.
    pub names: Option<Vec<String>>,
    /// What may have been misread: a column taken for a coordinate, or the encoding of the names.
    pub warnings: Vec<String>,
}

/// Reads tables of points. What a file leaves ambiguous is an error, unless it is settled here.
///
/// A table may have a title, a header, comments that start with `#`, empty rows and further
/// columns. Commas, semicolons, tabs, bars or spaces separate its columns. Decimals are read
/// exactly, with a point or a comma. The encoding is UTF-8, UTF-16 or Windows-1252, unless
/// another is given.
///
/// ```
/// use equidist::prelude::*;
/// use equidist::voronoi::PointReader;
///
/// let table = PointReader::new().parse(b"well;east;north;depth\nA;1,5;2;3\nB;4;5;6\n")?;
/// assert_eq!(table.points[0].coords()[0], Scalar::from(3) / 2);
/// assert_eq!(table.names, Some(vec!["A".into(), "B".into()]));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct PointReader {
    choices: Choices,
}

/// The points of a file, as a new [`PointReader`] reads them.
///
/// # Errors
///
/// Those of [`PointReader::read`].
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
        Self { choices: Choices { columns: Some(columns.map(Into::into)), ..self.choices } }
    }

    /// Takes the names from this column.
    #[must_use]
    pub fn names(self, column: impl Into<Column>) -> Self {
        Self { choices: Choices { names: Some(column.into()), ..self.choices } }
    }

    /// Takes this for the decimal mark. The other may group thousands.
    #[must_use]
    pub fn decimal(self, mark: DecimalMark) -> Self {
        Self { choices: Choices { decimal: Some(mark), ..self.choices } }
    }

    /// Takes the file to be in this encoding, named as on the web: `"windows-1250"`, `"gbk"`,
    /// `"shift_jis"` and so on.
    #[must_use]
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { choices: Choices { encoding: Some(label.into()), ..self.choices } }
    }

    /// Reads a file.
    ///
    /// # Errors
    ///
    /// [`Error::File`] if it cannot be read, and those of [`PointReader::parse`].
    pub fn read(&self, path: impl AsRef<Path>) -> Result<PointTable> {
        guarded(|| {
            let path = path.as_ref();
            let bytes = file::read(path, "the table").map_err(Error::File)?;
            let in_file = |cause| Error::Invalid(format!("{}: {cause}", path.display()));
            with_points(table::parse(&bytes, &self.choices).map_err(in_file)?)
        })
    }

    /// Reads the contents of a file.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`], with the line, if the table is damaged or ambiguous.
    pub fn parse(&self, bytes: &[u8]) -> Result<PointTable> {
        with_points(table::parse(bytes, &self.choices).map_err(Error::Invalid)?)
    }
}

fn with_points(Table { points, names, warnings }: Table) -> Result<PointTable> {
    Ok(PointTable {
        points: points.into_iter().map(Point::new).collect::<Result<_>>()?,
        names,
        warnings,
    })
}
