//! Lists of values.

use crate::value::Value;
use equidist_arith::budget;
use std::ops::Deref;
use std::sync::Arc;

/// Lists nest no deeper than this, which bounds every recursion through them.
const MAX_DEPTH: usize = 1000;
/// Lists can share their items, and so be far too long to go through while they take no memory.
const MAX_WEIGHT: usize = 1 << 27;

/// Items that are cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct List {
    items: Arc<[Value]>,
    depth: usize,
    weight: usize,
}

impl FromIterator<Value> for List {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        let items: Arc<[Value]> = items.into_iter().inspect(|_| budget::checkpoint()).collect();
        let depth_of = |item: &Value| if let Value::List(list) = item { list.depth } else { 0 };
        let depth = 1 + items.iter().map(depth_of).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            budget::too_large("the nesting of lists");
        }
        let weight = items.iter().map(Value::weight).fold(1, usize::saturating_add);
        if weight > MAX_WEIGHT {
            budget::too_large("the list");
        }
        Self { items, depth, weight }
    }
}

impl Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.items
    }
}

impl Value {
    /// The number of items at all depths, where a string counts by its length.
    pub fn weight(&self) -> usize {
        match self {
            Self::List(list) => list.weight,
            Self::String(text) | Self::Text(text) => text.len(),
            _ => 1,
        }
    }
}
