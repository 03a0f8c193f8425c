//! Reading a file, and writing one so that a failure leaves the old one whole.

use crate::{Outcome, archive};
use equidist_arith::budget;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The path's extension in lower case.
pub fn extension(path: &Path) -> Option<String> {
    path.extension().map(|extension| extension.to_string_lossy().to_lowercase())
}

/// The contents of a file. The budget's size limit holds, and calls them `what`.
pub fn read(path: &Path, what: &'static str) -> Outcome<Vec<u8>> {
    archive::read_through(path, || read_from_disk(path, what))
}

fn read_from_disk(path: &Path, what: &'static str) -> Outcome<Vec<u8>> {
    let unreadable = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => format!("cannot read {}: there is no such file", path.display()),
        kind => format!("cannot read {}: {kind}", path.display()),
    };
    budget::reserve(path.metadata().map_err(unreadable)?.len() as f64, what);
    std::fs::read(path).map_err(unreadable)
}

fn explain(path: &Path, error: &io::Error) -> String {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".to_string(),
        kind => kind.to_string(),
    };
    format!("cannot write {}: {cause}", path.display())
}

/// Writes beside `path` and then renames.
pub fn replace(path: &Path, bytes: &[u8]) -> Outcome<()> {
    if archive::is_replaying() {
        return Ok(());
    }
    write_and_rename(path, bytes).map_err(|error| explain(path, &error))
}

/// Writes a file that did not exist before.
pub fn create_in(folder: &Path, suffix: &str, bytes: &[u8]) -> Outcome<PathBuf> {
    let create = || {
        let mut file =
            tempfile::Builder::new().prefix("equidist-").suffix(suffix).tempfile_in(folder)?;
        file.write_all(bytes)?;
        Ok(file.keep()?.1)
    };
    create().map_err(|error| explain(&folder.join(format!("equidist{suffix}")), &error))
}

fn write_and_rename(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Through a link, the file that it points to is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_path_buf());
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut draft =
        tempfile::Builder::new().make_in(folder, |name| std::fs::File::create_new(name))?;
    draft.write_all(bytes)?;
    match path.metadata() {
        Ok(old) if old.is_file() => draft.as_file().set_permissions(old.permissions())?,
        Ok(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        // A device or a pipe must not be replaced by a file.
        Ok(_) => return Err(io::ErrorKind::InvalidFilename.into()),
        Err(_) => {}
    }
    draft.persist(&path).map(drop).map_err(|failure| failure.error)
}
