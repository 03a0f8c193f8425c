//! Named real variables.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// A real variable. Symbols with the same name are the same.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Symbol(Arc<str>);

impl Symbol {
    /// The symbol with this name.
    pub fn new(name: &str) -> Self {
        Self(name.into())
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.0
    }

    /// The first of `name`, `name1`, `name2`, ... that is not among `taken`.
    pub fn fresh(name: &str, taken: &[Self]) -> Self {
        let numbered = (1..).map(|n| Self::new(&format!("{name}{n}")));
        let mut candidates = std::iter::once(Self::new(name)).chain(numbered);
        candidates.find(|symbol| !taken.contains(symbol)).expect("the candidates never end")
    }

    /// The name without its final digits, and those digits.
    pub(crate) fn stem_and_number(&self) -> (&str, &str) {
        self.0.split_at(self.0.trim_end_matches(|c: char| c.is_ascii_digit()).len())
    }
}

/// Alphabetical, but with `x2` before `x10`.
impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        let ((a, m), (b, n)) = (self.stem_and_number(), other.stem_and_number());
        (a, m.len(), m).cmp(&(b, n.len(), n))
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}
