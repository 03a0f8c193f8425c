//! Refuses a file that would expand beyond reason, before any work is spent on it.

use super::{Links, located, name};
use equidist_io::Outcome;
use roxmltree::{Node, NodeId};
use std::collections::HashMap;

/// The most bytes that entities, or the copies that `<use>` makes, may add to a file.
const MAX_ADDED_BYTES: usize = 32_000_000;
/// The deepest nesting of elements, counted through `<use>`.
const MAX_DEPTH: usize = 200;
/// What an element counts for without its attributes.
const ELEMENT_BYTES: usize = 32;
/// The XML parser lets one reference lead to this many others.
const MAX_NESTED_REFERENCES: usize = 256;

/// Bounds what the entities of a DOCTYPE can add: each reference is taken to be to the longest.
pub(super) fn check_entities(text: &str) -> Outcome<()> {
    let (mut longest, mut is_nested, mut line) = (0, false, None);
    for (start, _) in text.match_indices("<!ENTITY") {
        let rest = &text[start + 1..];
        let Some(open) = rest.find(['"', '\'', '<']) else { break };
        let value = rest[open + 1..].split(&rest[open..=open]).next().unwrap_or_default();
        longest = value.len().max(longest);
        is_nested |= value.contains('&');
        line.get_or_insert_with(|| text[..start].matches('\n').count() + 1);
    }
    let Some(line) = line else { return Ok(()) };
    let references = text.matches('&').count() - text.matches("&#").count();
    let each = if is_nested { longest.saturating_mul(MAX_NESTED_REFERENCES) } else { longest };
    match each.saturating_mul(references) > MAX_ADDED_BYTES {
        true => Err(format!("line {line}: the entities could expand to {}", too_much())),
        false => Ok(()),
    }
}

/// Bounds the depth and the size of the tree in which each `<use>` holds a copy of its target.
pub(super) fn check_expansion<'a>(root: Node<'a, 'a>, links: &Links<'a>) -> Outcome<()> {
    let limit = root.descendants().map(own_bytes).sum::<usize>() + MAX_ADDED_BYTES;
    Measurer { links, limit, known: HashMap::new() }.measure(root, 0).map(drop)
}

fn too_much() -> String {
    format!("more than the limit of {} MB", MAX_ADDED_BYTES / 1_000_000)
}

fn own_bytes(node: Node) -> usize {
    let attributes: usize =
        node.attributes().map(|each| each.name().len() + each.value().len()).sum();
    ELEMENT_BYTES + attributes
}

#[derive(Clone, Copy)]
struct Extent {
    bytes: usize,
    depth: usize,
}

struct Measurer<'a, 'b> {
    links: &'b Links<'a>,
    limit: usize,
    /// The elements that were entered, with their extents once they were left.
    known: HashMap<NodeId, Option<Extent>>,
}

impl<'a> Measurer<'a, '_> {
    fn measure(&mut self, node: Node<'a, 'a>, depth: usize) -> Outcome<Extent> {
        let too_deep = || located(node, &format!("elements nest more than {MAX_DEPTH} deep"));
        match self.known.get(&node.id()) {
            Some(None) => return Err(located(node, "a <use> shows an element that contains it")),
            Some(Some(extent)) if depth + extent.depth > MAX_DEPTH => return Err(too_deep()),
            Some(Some(extent)) => return Ok(*extent),
            None if depth > MAX_DEPTH => return Err(too_deep()),
            None => self.known.insert(node.id(), None),
        };
        let mut extent = Extent { bytes: own_bytes(node), depth: 0 };
        for child in node.children().chain(self.links.target(node)) {
            let inner = match name(child) {
                Some(_) => self.measure(child, depth + 1)?,
                None => Extent { bytes: 1, depth: 0 },
            };
            extent.bytes += inner.bytes;
            extent.depth = extent.depth.max(inner.depth + 1);
            if extent.bytes > self.limit {
                return Err(located(
                    node,
                    &format!("the copies that <use> makes add {}", too_much()),
                ));
            }
        }
        self.known.insert(node.id(), Some(extent));
        Ok(extent)
    }
}
