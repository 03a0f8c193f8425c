//! Scripts as text, and reading them from files.

use equidist_grammar::Span;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

const MAX_SCRIPT_BYTES: u64 = 256 << 20;

/// A script, and the name that messages call it by.
#[derive(Debug)]
pub struct Source {
    /// A file's path, or the like.
    pub name: String,
    /// The statements.
    pub text: String,
}

/// Why there is no script.
#[derive(Debug)]
pub enum Unreadable {
    /// The file cannot be opened or read.
    Access(String),
    /// It is too long, or no text.
    Content(String),
}

impl Source {
    /// Reads a script in UTF-8, UTF-16 or Windows-1252.
    pub fn read(name: &str, input: impl Read) -> Result<Self, Unreadable> {
        let mut bytes = Vec::new();
        match input.take(MAX_SCRIPT_BYTES + 1).read_to_end(&mut bytes) {
            Err(error) => Err(unreadable(name, &error)),
            Ok(length) if length as u64 > MAX_SCRIPT_BYTES => {
                Err(Unreadable::Content(format!("{name} is over {} MiB", MAX_SCRIPT_BYTES >> 20)))
            }
            Ok(_) => match equidist_io::decode(&bytes) {
                Ok(text) => Ok(Self { name: name.into(), text }),
                Err(place) => Err(Unreadable::Content(format!("cannot read {name}: {place}"))),
            },
        }
    }

    /// Reads the script in a file, and names it by the path.
    pub fn open(path: &Path) -> Result<Self, Unreadable> {
        let name = path.display().to_string();
        Self::read(&name, File::open(path).map_err(|error| unreadable(&name, &error))?)
    }

    /// Reads the script that this one calls `path`. A relative path starts at this one's folder,
    /// which is the working folder for a name like `stdin`.
    pub(crate) fn neighbour(&self, path: &str) -> Result<Self, String> {
        let path = Path::new(&self.name).parent().unwrap_or(Path::new("")).join(path);
        let read = || {
            // Reading a pipe or a device could go on for ever, beyond the reach of an interrupt.
            if path.metadata().is_ok_and(|found| !found.is_file()) {
                return Err(format!("cannot read {}: it is no file", path.display()));
            }
            let script = Self::open(&path);
            let script = script.map_err(|(Unreadable::Access(why) | Unreadable::Content(why))| why);
            Ok(script?.text.into_bytes())
        };
        let bytes = equidist_io::archive::read_through(&path, read)?;
        Ok(Self { name: path.display().to_string(), text: String::from_utf8_lossy(&bytes).into() })
    }

    /// The same for every path to one file.
    pub(crate) fn identity(&self) -> Option<PathBuf> {
        Path::new(&self.name).canonicalize().ok()
    }

    /// The number of the line on which `span` starts, counted from 1.
    pub(crate) fn line_of(&self, span: &Span) -> usize {
        self.text[..span.start].matches('\n').count() + 1
    }
}

fn unreadable(name: &str, error: &std::io::Error) -> Unreadable {
    Unreadable::Access(match error.kind() {
        std::io::ErrorKind::NotFound => format!("cannot read {name}: there is no such file"),
        kind => format!("cannot read {name}: {kind}"),
    })
}
