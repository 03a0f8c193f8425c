//! Keeping the files that a computation reads, so that it can be repeated without them.

use crate::Outcome;
use std::cell::RefCell;
use std::path::{Path, PathBuf};

/// Paths as they were given, each with its contents, in the order of reading.
pub type Files = Vec<(PathBuf, Vec<u8>)>;

enum Mode {
    Plain,
    Recording(Files),
    Replaying(std::vec::IntoIter<(PathBuf, Vec<u8>)>),
}

thread_local! {
    static MODE: RefCell<Mode> = const { RefCell::new(Mode::Plain) };
}

/// Puts the outer mode back, also when a budget stops the work.
struct Restore(Mode);

impl Drop for Restore {
    fn drop(&mut self) {
        MODE.set(std::mem::replace(&mut self.0, Mode::Plain));
    }
}

/// Runs `work`, and also gives the files that it read on this thread.
pub fn record<T>(work: impl FnOnce() -> T) -> (T, Files) {
    let _restore = Restore(MODE.replace(Mode::Recording(Files::new())));
    let result = work();
    match MODE.replace(Mode::Plain) {
        Mode::Recording(files) => (result, files),
        _ => unreachable!("inner work puts the mode back"),
    }
}

/// Runs recorded `work` again. It reads from `files` alone, and replaces no file.
pub fn replay<T>(files: Files, work: impl FnOnce() -> T) -> T {
    let _restore = Restore(MODE.replace(Mode::Replaying(files.into_iter())));
    work()
}

pub(crate) fn is_replaying() -> bool {
    MODE.with_borrow(|mode| matches!(mode, Mode::Replaying(_)))
}

/// The contents of `path`: those recorded during a replay, and else those from `read`.
pub fn read_through(path: &Path, read: impl FnOnce() -> Outcome<Vec<u8>>) -> Outcome<Vec<u8>> {
    MODE.with_borrow_mut(|mode| match mode {
        Mode::Plain => read(),
        Mode::Recording(files) => read().inspect(|bytes| files.push((path.into(), bytes.clone()))),
        Mode::Replaying(files) => match files.next() {
            Some((recorded, bytes)) if recorded == path => Ok(bytes),
            _ => Err(format!("cannot read {}: it was not recorded", path.display())),
        },
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::file;

    #[test]
    fn a_replay_neither_needs_nor_writes_files() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.txt");
        let work = || file::replace(&path, b"text").and_then(|()| file::read(&path, "the file"));
        let (first, files) = record(work);
        std::fs::remove_file(&path).unwrap();
        assert_eq!(replay(files, work), first);
        assert!(replay(Files::new(), work).is_err());
        assert!(!path.exists());
    }
}
