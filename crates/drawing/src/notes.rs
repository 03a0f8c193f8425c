//! The count of all that a reader skips or mends, which becomes one warning.

use crate::number::to_digits;
use std::collections::{BTreeMap, BTreeSet};

/// The most names that a message lists.
const MAX_LISTED: usize = 12;

/// Counts by phrase. In a phrase, `#` stands for the count, and `(s)` or `(es)` for a plural's end.
#[derive(Default)]
pub(crate) struct Notes {
    skipped: BTreeMap<String, usize>,
    others: BTreeMap<&'static str, usize>,
    gaps: usize,
    widest_gap: f64,
}

impl Notes {
    /// Counts one thing that is left out, such as `image(s)`.
    pub(crate) fn skip(&mut self, noun: &str) {
        *self.skipped.entry(format!("# {noun}")).or_default() += 1;
    }

    /// Counts other events, such as `dropped # doubled piece(s)`.
    pub(crate) fn add(&mut self, phrase: &'static str, count: usize) {
        if count > 0 {
            *self.others.entry(phrase).or_default() += count;
        }
    }

    pub(crate) fn close_gap(&mut self, width: f64) {
        self.gaps += 1;
        self.widest_gap = self.widest_gap.max(width);
    }

    pub(crate) fn warning(&self) -> Option<String> {
        let mut clauses = Vec::new();
        if !self.skipped.is_empty() {
            let things = self.skipped.iter().map(|(phrase, &count)| counted(phrase, count));
            clauses.push(format!("skipped {}", listed(things)));
        }
        if self.gaps > 0 {
            let width = to_digits(self.widest_gap, 2);
            clauses.push(counted(&format!("closed # gap(s) of up to {width}"), self.gaps));
        }
        clauses.extend(self.others.iter().map(|(phrase, &count)| counted(phrase, count)));
        (!clauses.is_empty()).then(|| clauses.join("; "))
    }

    /// The error for a drawing in which nothing encloses anything.
    pub(crate) fn nothing_found(&self) -> String {
        match self.warning() {
            Some(warning) => format!("there is no outline in it ({warning})"),
            None => "there is no outline in it".into(),
        }
    }
}

fn counted(phrase: &str, count: usize) -> String {
    let (s, es) = if count == 1 { ("", "") } else { ("s", "es") };
    phrase.replacen('#', &count.to_string(), 1).replace("(s)", s).replace("(es)", es)
}

/// The first few items, with commas between them.
pub(crate) fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let mut items = items.into_iter();
    let shown: Vec<String> = items.by_ref().take(MAX_LISTED).map(|item| item.to_string()).collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// Whether a layer is among the wanted ones. Case does not matter, as in CAD programs.
pub(crate) fn is_wanted(layer: &str, wanted: &[String]) -> bool {
    wanted.iter().any(|name| name.trim().to_lowercase() == layer.trim().to_lowercase())
}

/// The error for a layer that the file does not have.
pub(crate) fn unknown_layer(name: &str, known: &BTreeSet<String>) -> String {
    match known.is_empty() {
        true => format!("there is no layer \"{name}\"; the drawing has no layers"),
        false => format!("there is no layer \"{name}\"; the layers are {}", layer_list(known)),
    }
}

pub(crate) fn layer_list(layers: &BTreeSet<String>) -> String {
    listed(layers.iter().map(|layer| format!("\"{layer}\"")))
}
