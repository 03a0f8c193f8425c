//! Scans as files.

use crate::Figure;
use equidist_io::file::{extension, replace};
use equidist_scalar::{Error, Result, guarded};
use equidist_trim::scan::{Scan, SpaceScan};
use std::path::Path;

/// Gives scans a method `save`, as a [`Figure`] has.
///
/// ```
/// # use equidist::prelude::*;
/// let found = equidist::scan(Point::xy(0, 0), Point::xy(2, 0), [0.0..=2.0, 0.0..=1.0], 0.1)?;
/// let folder = tempfile::tempdir()?;
/// found.save(folder.path().join("scan.csv"))?;
/// assert!(std::fs::read_to_string(folder.path().join("scan.csv"))?.starts_with("x,y"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Save {
    /// Writes a file in the format of the path's extension; see [`save_scan`] and
    /// [`save_space_scan`].
    ///
    /// # Errors
    ///
    /// Fails for another extension, or if the file cannot be written.
    fn save(&self, path: impl AsRef<Path>) -> Result<()>;
}

impl Save for Scan {
    fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        save_scan(self, path)
    }
}

impl Save for SpaceScan {
    fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        save_space_scan(self, path)
    }
}

/// Writes a scan's points as `csv` or its colours as `png`, by the path's extension.
///
/// # Errors
///
/// Fails for another extension, or if the file cannot be written.
pub fn save_scan(scan: &Scan, path: impl AsRef<Path>) -> Result<()> {
    guarded(|| {
        let path = path.as_ref();
        match extension(path).as_deref() {
            Some("csv") => replace(path, scan.to_csv().as_bytes()).map_err(Error::File),
            Some("png") => replace(path, &crate::page::png::from_scan(scan)?).map_err(Error::File),
            _ => Err(Error::Unsupported(format!(
                "a scan is saved as .csv or .png, unlike {}",
                path.display()
            ))),
        }
    })
}

/// Writes the points of a scan in space as `csv`, or draws them as [`Figure::save`] does.
///
/// # Errors
///
/// Those of [`Figure::save`].
pub fn save_space_scan(scan: &SpaceScan, path: impl AsRef<Path>) -> Result<()> {
    guarded(|| match extension(path.as_ref()).as_deref() {
        Some("csv") => replace(path.as_ref(), scan.to_csv().as_bytes()).map_err(Error::File),
        _ => Figure::new().with(scan).save(path),
    })
}
