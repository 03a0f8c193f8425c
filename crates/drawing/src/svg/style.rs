//! The cascade of attributes and CSS, for the few properties that decide what is painted.

use super::name;
use crate::FillRule;
use crate::number::Scanner;
use equidist_arith::budget;
use equidist_io::Outcome;
use roxmltree::Node;
use simplecss::{AttributeOperator, Declaration, DeclarationTokenizer, PseudoClass, StyleSheet};
use std::cell::Cell;
use std::collections::HashMap;

/// The most steps that matching selectors may take in one file.
const MAX_STEPS: usize = 50_000_000;

/// The style sheets of a file.
pub(super) struct Styles<'a> {
    /// Its rules are in rising order of precedence.
    sheet: StyleSheet<'a>,
    /// The rules by a class that they ask of their element, and under `None` the others.
    /// Illustrator writes a class for each colour, and most elements need only one of them.
    by_class: HashMap<Option<String>, Vec<usize>>,
    steps: Cell<usize>,
}

impl<'a> Styles<'a> {
    pub(super) fn of(root: Node<'a, 'a>) -> Self {
        let mut sheet = StyleSheet::new();
        let elements = root.descendants().filter(|&node| name(node) == Some("style"));
        for text in elements.flat_map(|node| node.children()).filter(Node::is_text) {
            budget::checkpoint();
            sheet.parse_more(text.text().unwrap_or_default());
        }
        let mut by_class: HashMap<_, Vec<usize>> = HashMap::new();
        for (index, rule) in sheet.rules.iter().enumerate() {
            let selector = rule.selector.to_string();
            let last = selector.strip_suffix("']").and_then(|rest| rest.rsplit_once("[class~='"));
            let class = last.map(|(_, class)| class).filter(|class| !class.contains('\''));
            by_class.entry(class.map(String::from)).or_default().push(index);
        }
        Self { sheet, by_class, steps: Cell::new(0) }
    }

    /// What is declared for an element itself.
    pub(super) fn properties(&self, node: Node<'a, 'a>) -> Outcome<Properties<'a>> {
        let plain = node.attributes().filter(|attribute| attribute.namespace().is_none());
        let mut declarations: Vec<Declaration> = plain
            .map(|each| Declaration { name: each.name(), value: each.value(), important: false })
            .collect();
        let classes = node.attribute("class").unwrap_or_default().split_whitespace();
        let keys = classes.map(|class| Some(class.to_string())).chain([None]);
        let mut rules: Vec<usize> =
            keys.filter_map(|key| self.by_class.get(&key)).flatten().copied().collect();
        rules.sort_unstable();
        let element = Element { node, steps: &self.steps };
        for rule in rules.into_iter().map(|index| &self.sheet.rules[index]) {
            if element.step() && rule.selector.matches(&element) {
                self.steps.set(self.steps.get() + rule.declarations.len());
                declarations.extend(&rule.declarations);
            }
        }
        if self.steps.get() > MAX_STEPS {
            return Err(format!("the style sheets take more than {MAX_STEPS} steps to apply"));
        }
        // The tokenizer gives up at a value that it does not know, so it gets one at a time.
        let inline = node.attribute("style").unwrap_or_default().split(';');
        declarations.extend(inline.flat_map(DeclarationTokenizer::from));
        declarations.sort_by_key(|declaration| declaration.important);
        Ok(Properties(declarations))
    }
}

/// The declarations for one element. The last of a name counts.
pub(super) struct Properties<'a>(Vec<Declaration<'a>>);

impl<'a> Properties<'a> {
    /// The value of a property, unless it is left to the parent.
    pub(super) fn get(&self, name: &str) -> Option<&'a str> {
        let last =
            self.0.iter().rfind(|declaration| declaration.name.eq_ignore_ascii_case(name))?;
        Some(last.value.trim()).filter(|value| !is_any(value, &["inherit", "unset", ""]))
    }

    /// Whether nothing within the element is shown.
    pub(super) fn is_hidden(&self) -> bool {
        self.get("display").is_some_and(|value| is_any(value, &["none"]))
            || self.get("opacity").is_some_and(is_zero)
    }
}

/// A fill or a stroke.
#[derive(Clone, Copy)]
enum Paint {
    None,
    CurrentColor,
    Other,
}

/// The properties that children inherit.
#[derive(Clone)]
pub(super) struct Inherited {
    fill: Paint,
    stroke: Paint,
    is_color_clear: bool,
    is_fill_clear: bool,
    is_stroke_clear: bool,
    /// Whether there are markers at the start, in the middle and at the end.
    markers: [bool; 3],
    pub(super) is_white: bool,
    pub(super) is_visible: bool,
    pub(super) rule: FillRule,
}

impl Default for Inherited {
    fn default() -> Self {
        Self {
            fill: Paint::Other,
            stroke: Paint::None,
            is_color_clear: false,
            is_fill_clear: false,
            is_stroke_clear: false,
            markers: [false; 3],
            is_white: false,
            is_visible: true,
            rule: FillRule::NonZero,
        }
    }
}

impl Inherited {
    pub(super) fn apply(&mut self, properties: &Properties) {
        if let Some(value) = properties.get("fill") {
            self.fill = paint(value);
            self.is_white = is_any(value, &["white", "#fff", "#ffffff", "rgb(255,255,255)"]);
        }
        self.stroke = properties.get("stroke").map_or(self.stroke, paint);
        let update = |flag: &mut bool, name: &str, test: fn(&str) -> bool| {
            *flag = properties.get(name).map_or(*flag, test);
        };
        update(&mut self.is_color_clear, "color", is_clear);
        update(&mut self.is_fill_clear, "fill-opacity", is_zero);
        update(&mut self.is_stroke_clear, "stroke-opacity", is_zero);
        update(&mut self.is_visible, "visibility", |value| !is_any(value, &["hidden", "collapse"]));
        for (flag, name) in
            self.markers.iter_mut().zip(["marker-start", "marker-mid", "marker-end"])
        {
            update(flag, "marker", |value| value != "none");
            update(flag, name, |value| value != "none");
        }
        match properties.get("fill-rule") {
            Some(value) if is_any(value, &["evenodd"]) => self.rule = FillRule::EvenOdd,
            Some(value) if is_any(value, &["nonzero"]) => self.rule = FillRule::NonZero,
            _ => {}
        }
    }

    pub(super) fn is_filled(&self) -> bool {
        self.shows(self.fill) && !self.is_fill_clear
    }

    /// The width does not matter: files for cutters ask for a hairline by the width 0.
    pub(super) fn is_stroked(&self) -> bool {
        self.shows(self.stroke) && !self.is_stroke_clear
    }

    pub(super) fn has_markers(&self) -> bool {
        self.markers.contains(&true)
    }

    fn shows(&self, paint: Paint) -> bool {
        match paint {
            Paint::None => false,
            Paint::CurrentColor => !self.is_color_clear,
            Paint::Other => true,
        }
    }
}

fn paint(value: &str) -> Paint {
    match value {
        _ if is_any(value, &["none"]) || is_clear(value) => Paint::None,
        _ if is_any(value, &["currentColor"]) => Paint::CurrentColor,
        _ => Paint::Other,
    }
}

/// Whether a colour is wholly transparent.
fn is_clear(color: &str) -> bool {
    if let Some(digits) = color.strip_prefix('#') {
        return (digits.len() == 4 && digits.ends_with('0'))
            || (digits.len() == 8 && digits.ends_with("00"));
    }
    let alpha = color.split_once('/').map(|(_, alpha)| alpha).or(color.split(',').nth(3));
    is_any(color, &["transparent"]) || (!color.starts_with("url") && alpha.is_some_and(is_zero))
}

fn is_zero(opacity: &str) -> bool {
    Scanner::new(opacity).bare_number().is_ok_and(|value| value <= 0)
}

fn is_any(value: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| value.eq_ignore_ascii_case(keyword))
}

/// An element as selectors see it. It counts their steps, which can grow exponentially.
#[derive(Clone, Copy)]
struct Element<'a, 'b> {
    node: Node<'a, 'a>,
    steps: &'b Cell<usize>,
}

impl Element<'_, '_> {
    /// Counts a step, and tells whether it is within the limit.
    fn step(&self) -> bool {
        budget::checkpoint();
        self.steps.set(self.steps.get() + 1);
        self.steps.get() <= MAX_STEPS
    }
}

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.node.parent_element().filter(|_| self.step()).map(|node| Self { node, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.node.prev_sibling_element().filter(|_| self.step()).map(|node| Self { node, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.node.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        matches!(class, PseudoClass::FirstChild) && self.node.prev_sibling_element().is_none()
    }
}
