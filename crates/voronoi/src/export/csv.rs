//! The table of volumes and neighbours.

use super::decimal;
use crate::Diagram;
use crate::numbers::or_undecided;
use equidist_io::file;
use equidist_io::table::text_cell;
use equidist_scalar::{Error, Result};
use std::path::Path;

/// The significant digits that [`Diagram::approximate_volumes`] vouches for.
const VOLUME_DIGITS: usize = 10;

impl Diagram {
    /// A row for each site: its number from 1, its name if there are names, its tip, the volume of
    /// its cell to ten digits, and its neighbours.
    ///
    /// A name that a spreadsheet would take for a formula, a number or a date gets an apostrophe in
    /// front, which [`crate::read_points`] takes off again.
    pub fn to_csv(&self) -> Result<String> {
        let (tips, volumes) = (self.rounded_tips()?, self.approximate_volumes()?);
        let name_column = if self.names().is_some() { "name," } else { "" };
        let mut table = format!("site,{name_column}x,y,z,volume,neighbors\n");
        for (site, neighbors) in or_undecided(|| Ok(self.adjacency()))?.iter().enumerate() {
            let name = self.names().map_or(String::new(), |names| text_cell(&names[site]) + ",");
            let [x, y, z] = <[f64; 3]>::from(tips[site])
                .map(|coordinate| decimal(coordinate, f64::DIGITS as usize));
            let volume = decimal(volumes[site], VOLUME_DIGITS);
            let neighbors: Vec<usize> = neighbors.iter().map(|neighbor| neighbor + 1).collect();
            table += &format!("{},{name}{x},{y},{z},{volume},\"{neighbors:?}\"\n", site + 1);
        }
        // Without the mark, spreadsheets read a file in a local code page.
        Ok(if table.is_ascii() { table } else { format!("\u{feff}{table}") })
    }

    /// Writes [`Diagram::to_csv`]. A failure leaves an existing file as it was.
    pub fn save_csv(&self, path: impl AsRef<Path>) -> Result<()> {
        file::replace(path.as_ref(), self.to_csv()?.as_bytes()).map_err(Error::File)
    }
}
