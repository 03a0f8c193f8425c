//! Reads SVG. The tree is walked here because renderers turn arcs into cubics and round to `f32`.

mod length;
mod limits;
mod shape;
mod style;
mod transform;

use crate::chain::{chained, chosen_snap, drop_closing_line};
use crate::notes::{Notes, is_wanted, unknown_layer};
use crate::pen::closed;
use crate::transform::Transform;
use crate::{Drawing, Fill, Point, ReadOptions, Segment, Units};
use equidist_arith::traits::*;
use equidist_arith::{Rational, budget};
use equidist_io::Outcome;
use length::Viewport;
use roxmltree::{Document, Node, ParsingOptions};
use std::collections::{BTreeSet, HashMap};
use style::{Inherited, Properties, Styles};

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";
const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";

/// The properties that change what is seen and are not applied, with their names in the warning.
const IGNORED_PROPERTIES: [(&str, &str); 3] =
    [("clip-path", "clip path(s)"), ("mask", "mask(s)"), ("filter", "filter(s)")];

/// Reads the contents of an SVG file, with y negated.
pub fn parse_svg(bytes: &[u8], options: &ReadOptions) -> Outcome<Drawing> {
    let text = equidist_io::decode(bytes)?;
    limits::check_entities(&text)?;
    // XML allows nothing before its declaration, but editors leave blank lines there.
    let text = match text.trim_start().starts_with("<?xml ") {
        true => text.replacen("<?xml ", "<?old ", 1),
        false => text,
    };
    let parsing = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(&text, parsing).map_err(|error| {
        let line = match error {
            roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode => {
                text.lines().count()
            }
            _ => error.pos().row as usize,
        };
        format!("line {line}: this is not well-formed XML: {error}")
    })?;
    let root = document.root_element();
    if name(root) != Some("svg") {
        return Err(located(root, "the outermost element is not SVG's <svg>"));
    }
    check_layers(root, &options.layers)?;
    let links = Links::of(root);
    limits::check_expansion(root, &links)?;

    let (viewport, units) = length::page(root).map_err(|cause| located(root, &cause))?;
    let mut reader = Reader {
        styles: Styles::of(root),
        links,
        layers: &options.layers,
        found: Found::default(),
    };
    let context = Context {
        transform: Transform::IDENTITY,
        inherited: Inherited::default(),
        viewport,
        is_selected: options.layers.is_empty(),
    };
    reader.element(root, &context, None)?;
    reader.found.into_drawing(units, options.snap.as_ref())
}

/// The name of an element of SVG. Some programs leave out the namespace.
fn name<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let tag = node.tag_name();
    (node.is_element() && tag.namespace().is_none_or(|space| space == SVG)).then(|| tag.name())
}

fn located(node: Node, cause: &str) -> String {
    let line = node.document().text_pos_at(node.range().start).row;
    format!("line {line}: in <{}>, {cause}", node.tag_name().name())
}

/// The names by which a group can be chosen: Inkscape's label, Illustrator's name, and its id.
fn layer_names<'a>(node: Node<'a, '_>) -> impl Iterator<Item = &'a str> {
    let names =
        [node.attribute((INKSCAPE, "label")), node.attribute("data-name"), node.attribute("id")];
    names.into_iter().flatten().filter(move |_| name(node) == Some("g"))
}

fn check_layers(root: Node, wanted: &[String]) -> Outcome<()> {
    for layer in wanted {
        let mut names = root.descendants().flat_map(layer_names);
        if !names.any(|name| is_wanted(name, std::slice::from_ref(layer))) {
            let is_layer = |node: &Node| {
                node.attribute((INKSCAPE, "groupmode")) == Some("layer")
                    || node.parent() == Some(root)
            };
            let layers = root.descendants().filter(is_layer);
            let known: BTreeSet<String> =
                layers.filter_map(|node| layer_names(node).next().map(String::from)).collect();
            return Err(unknown_layer(layer, &known));
        }
    }
    Ok(())
}

/// The elements by their ids.
struct Links<'a>(HashMap<&'a str, Node<'a, 'a>>);

impl<'a> Links<'a> {
    fn of(root: Node<'a, 'a>) -> Self {
        // Of two elements with one id, the first counts.
        let named = root.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node)));
        Self(named.collect())
    }

    /// What a `<use>` shows, if that is in this file.
    fn target(&self, node: Node) -> Option<Node<'a, 'a>> {
        let link = node.attribute("href").or(node.attribute((XLINK, "href")))?;
        self.0.get(link.trim().strip_prefix('#')?).copied().filter(|_| name(node) == Some("use"))
    }
}

/// What an element takes from those around it.
#[derive(Clone)]
struct Context {
    transform: Transform,
    inherited: Inherited,
    viewport: Viewport,
    /// Whether it is within a layer that was asked for.
    is_selected: bool,
}

struct Reader<'a> {
    styles: Styles<'a>,
    links: Links<'a>,
    layers: &'a [String],
    found: Found,
}

impl<'a> Reader<'a> {
    /// Reads an element. `user` is the `<use>` that shows it, if any.
    fn element(&mut self, node: Node<'a, 'a>, outer: &Context, user: Option<Node>) -> Outcome<()> {
        budget::checkpoint();
        let Some(tag) = name(node).filter(|&tag| is_drawn(tag, user.is_some())) else {
            return Ok(());
        };
        let at_node = |cause: String| located(node, &cause);
        let Some(context) = self.enter(node, outer, user).map_err(at_node)? else { return Ok(()) };
        match tag {
            "svg" | "symbol" | "g" | "a" => {
                node.children().try_for_each(|child| self.element(child, &context, None))?;
            }
            "switch" => {
                let mut choices = node.children().filter(|&child| is_choice(child));
                choices.next().map_or(Ok(()), |child| self.element(child, &context, None))?;
            }
            "use" => match self.links.target(node) {
                Some(target) => self.element(target, &context, Some(node))?,
                None if context.is_selected => {
                    self.found.notes.skip("link(s) to what is not in the file");
                }
                None => {}
            },
            _ if !context.is_selected => {}
            _ if !context.inherited.is_visible => self.found.notes.skip("hidden element(s)"),
            "text" | "flowRoot" => self.found.notes.skip("text(s)"),
            "image" => self.found.notes.skip("image(s)"),
            "foreignObject" => self.found.notes.skip("foreign object(s)"),
            _ => self.found.add_shape(node, &context).map_err(at_node)?,
        }
        Ok(())
    }

    /// The context within an element, or nothing if it is hidden.
    fn enter(
        &mut self,
        node: Node<'a, 'a>,
        outer: &Context,
        user: Option<Node>,
    ) -> Outcome<Option<Box<Context>>> {
        let properties = self.styles.properties(node)?;
        let mut context = Box::new(outer.clone());
        context.is_selected |= layer_names(node).any(|name| is_wanted(name, self.layers));
        context.inherited.apply(&properties);
        let own = placement(node, user, &properties, &mut context)?;
        // A layer that is asked for is read even if it is switched off.
        let is_hidden = outer.is_selected && properties.is_hidden();
        if is_hidden || own.determinant() == 0 {
            if context.is_selected {
                self.found.notes.skip("hidden element(s)");
            }
            return Ok(None);
        }
        context.transform = outer.transform.after(&own).bounded()?;
        for (property, noun) in IGNORED_PROPERTIES {
            if context.is_selected && properties.get(property).is_some_and(|value| value != "none")
            {
                self.found.notes.skip(noun);
            }
        }
        Ok(Some(context))
    }
}

/// The map from an element's coordinates to its parent's. A new viewport enters the context.
fn placement(
    node: Node,
    user: Option<Node>,
    properties: &Properties,
    context: &mut Context,
) -> Outcome<Transform> {
    context.viewport.apply_font_size(properties.get("font-size"));
    let own = transform::of(properties, &context.viewport)?;
    let corner = |viewport: &Viewport| -> Outcome<Point> { viewport.point(node, "x", "y") };
    Ok(match name(node) {
        Some("use") => own.after(&Transform::translation(corner(&context.viewport)?)),
        Some("svg" | "symbol") if node.parent_element().is_some() => {
            let shift = Transform::translation(corner(&context.viewport)?);
            own.after(&shift).after(&context.viewport.enter(node, user)?)
        }
        _ => own,
    })
}

fn is_drawn(tag: &str, is_used: bool) -> bool {
    matches!(tag, "svg" | "g" | "a" | "switch" | "use")
        || matches!(tag, "text" | "flowRoot" | "image" | "foreignObject")
        || shape::TAGS.contains(&tag)
        || (tag == "symbol" && is_used)
}

/// Whether a `<switch>` may take this child, for a reader of English without extensions.
fn is_choice(node: Node) -> bool {
    let has_english = |list: &str| list.split(',').any(|tag| tag.trim().starts_with("en"));
    name(node).is_some_and(|tag| is_drawn(tag, false) && tag != "foreignObject")
        && !node.has_attribute("requiredExtensions")
        && node.attribute("systemLanguage").is_none_or(has_english)
}

/// The shapes so far, in the coordinates of the outermost `viewBox`.
#[derive(Default)]
struct Found {
    fills: Vec<Fill>,
    white_fills: usize,
    /// The pieces of the shapes that have a stroke and no fill.
    stroked_pieces: Vec<Segment>,
    strokes: usize,
    notes: Notes,
}

impl Found {
    fn add_shape(&mut self, node: Node, context: &Context) -> Outcome<()> {
        let Context { transform, inherited, viewport, .. } = context;
        if !inherited.is_filled() && !inherited.is_stroked() {
            self.notes.skip("hidden element(s)");
            return Ok(());
        }
        let mut subpaths = shape::subpaths(node, viewport)?;
        for segment in subpaths.iter_mut().flatten() {
            budget::checkpoint();
            *segment = transform.segment(segment);
        }
        if inherited.has_markers() {
            self.notes.skip("set(s) of markers");
        }
        self.strokes += usize::from(inherited.is_stroked());
        let has_inside = |subpath: &Vec<Segment>| subpath.len() > 1 || !subpath[0].is_line();
        if inherited.is_filled() && subpaths.iter().any(has_inside) {
            self.white_fills += usize::from(inherited.is_white);
            self.fills.push(Fill { rule: inherited.rule, loops: closed(subpaths) });
        } else if inherited.is_stroked() && !subpaths.is_empty() {
            self.stroked_pieces.extend(subpaths.into_iter().flatten());
        } else {
            self.notes.skip("shape(s) without area");
        }
        Ok(())
    }

    fn into_drawing(self, units: Units, snap: Option<&Rational>) -> Outcome<Drawing> {
        let Self { mut fills, white_fills, stroked_pieces, strokes, mut notes } = self;
        if fills.is_empty() {
            let snap = chosen_snap(&stroked_pieces, snap)?;
            fills.extend(chained(&stroked_pieces, &snap, &mut notes)?);
        } else {
            let snap = chosen_snap(fills.iter().flat_map(|fill| &fill.loops).flatten(), snap)?;
            for path in fills.iter_mut().flat_map(|fill| &mut fill.loops) {
                drop_closing_line(path, &snap, &mut notes);
            }
            (0..strokes).for_each(|_| notes.skip("stroke(s)"));
            if white_fills < fills.len() {
                notes.add("took # white shape(s) as filled, not as holes", white_fills);
            }
        }
        if fills.is_empty() {
            return Err(notes.nothing_found());
        }
        let flip = Transform::scaling(Rational::ONE, Rational::NEGATIVE_ONE);
        for segment in fills.iter_mut().flat_map(|fill| &mut fill.loops).flatten() {
            budget::checkpoint();
            *segment = flip.segment(segment);
        }
        Ok(Drawing { fills, units, warning: notes.warning() })
    }
}
