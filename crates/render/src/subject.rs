//! From the items of a figure to the entries of its legend.

use crate::{Drawable, Style, names};
use equidist_scalar::{Error, Result};
use equidist_shapes::{Point, Shape};
use std::collections::HashMap;

/// An item that is no group, with the style that it has from the groups around it.
pub(crate) struct Member {
    pub item: Drawable,
    pub style: Style,
}

/// An item of a figure, or a shape that one brings.
pub(crate) struct Subject {
    /// One, unless it is a group.
    pub members: Vec<Member>,
    /// The user's name for it.
    pub label: Option<String>,
}

/// Text at a point.
pub(crate) struct Note {
    pub point: Point,
    pub text: String,
    pub style: Style,
}

/// All that a figure shows.
#[derive(Default)]
pub(crate) struct Cast {
    /// The shapes, each once, and then the rest.
    pub subjects: Vec<Subject>,
    pub notes: Vec<Note>,
}

/// What one line of the legend stands for: layers in the plane, or parts in space.
pub(crate) struct Entry<Piece> {
    /// Empty if the legend leaves it out.
    pub label: String,
    pub pieces: Vec<(Piece, Style)>,
    /// Whether it only explains the other entries of its item, and so takes no style.
    pub is_background: bool,
}

impl<Piece> Entry<Piece> {
    pub fn new(label: impl Into<String>, pieces: impl IntoIterator<Item = Piece>) -> Self {
        let pieces = pieces.into_iter().map(|piece| (piece, Style::new())).collect();
        Self { label: label.into(), pieces, is_background: false }
    }
}

impl Cast {
    /// `labels` is empty, or has one for each item. With `bring`, bisectors bring their shapes.
    pub fn new(items: &[Drawable], labels: &[String], bring: bool) -> Result<Self> {
        let is_spatial = items.iter().find_map(Drawable::is_spatial);
        let (mut cast, mut others) = (Self::default(), Vec::new());
        let mut known = KnownShapes::new();
        for (index, item) in items.iter().enumerate() {
            let mut members = Vec::new();
            for Member { item, style } in members_of(item, &Style::new()) {
                check(&item, is_spatial)?;
                match item {
                    Drawable::Label(point, text) => cast.notes.push(Note { point, text, style }),
                    item => members.push(Member { item, style }),
                }
            }
            let label = labels.get(index).filter(|label| !label.is_empty()).cloned();
            let subject = Subject { members, label: label.or_else(|| own_label(item)) };
            if subject.members.iter().all(|member| matches!(member.item, Drawable::Shape(_))) {
                cast.add_shapes(subject, &mut known);
                continue;
            }
            for shape in subject.members.iter().flat_map(Member::brought).filter(|_| bring) {
                let members = vec![Member { item: shape.into(), style: Style::new() }];
                cast.add_shapes(Subject { members, label: None }, &mut known);
            }
            others.push(subject);
        }
        cast.subjects.retain(|subject| !subject.members.is_empty());
        cast.subjects.extend(others);
        Ok(cast)
    }

    /// Adds a shape or a group of shapes. A shape that comes again is drawn once, under the name
    /// and in the style that it is given.
    fn add_shapes(&mut self, subject: Subject, known: &mut KnownShapes) {
        let is_plain = |subject: &Subject| matches!(&subject.members[..], [only] if only.style == Style::new());
        for member in &subject.members {
            let text = member.item.shapes()[0].to_string();
            let Some(earlier) = known.get(&text).and_then(|&at| self.subjects.get_mut(at)) else {
                known.insert(text, self.subjects.len());
                continue;
            };
            if is_plain(&subject) && (subject.label.is_none() || earlier.members.len() == 1) {
                earlier.label = subject.label.or(earlier.label.take());
                return;
            }
            if is_plain(earlier) && earlier.label.is_none() {
                if subject.members.len() == 1 {
                    *earlier = subject;
                    return;
                }
                earlier.members.clear();
                known.insert(text, self.subjects.len());
            }
        }
        self.subjects.push(subject);
    }

    pub fn items(&self) -> impl Iterator<Item = &Drawable> {
        self.subjects.iter().flat_map(|subject| &subject.members).map(|member| &member.item)
    }
}

/// For each shape as it prints, the position of the subject that holds it.
type KnownShapes = HashMap<String, usize>;

impl Member {
    fn brought(&self) -> &[Shape] {
        if matches!(self.item, Drawable::Shape(_)) { &[] } else { self.item.shapes() }
    }
}

impl Subject {
    /// Its lines of the legend. `draw` gives those of one item, under the user's name if it has one.
    /// A group has one line, and so has what is all in one colour.
    pub fn entries<Piece>(
        &self,
        draw: impl Fn(&Drawable, Option<&str>) -> Result<Vec<Entry<Piece>>>,
    ) -> Result<Vec<Entry<Piece>>> {
        let is_group = self.members.len() > 1;
        let label = self.label.as_deref().filter(|label| !is_group && !label.is_empty());
        let mut entries = Vec::new();
        for Member { item, style } in &self.members {
            for mut entry in draw(item, label)? {
                if !entry.is_background {
                    entry.pieces.iter_mut().for_each(|piece| piece.1 = style.clone());
                }
                entries.push(entry);
            }
        }
        let joined = |label: String, entries: Vec<Entry<Piece>>| {
            let pieces = entries.into_iter().flat_map(|entry| entry.pieces).collect();
            Entry { label, pieces, is_background: false }
        };
        let main = Vec::from_iter(entries.iter().filter(|entry| !entry.is_background));
        if is_group || self.label.as_deref() == Some("") {
            let items = Vec::from_iter(self.members.iter().map(|member| &member.item));
            let label = self.label.clone().unwrap_or_else(|| names::of_group(&items, &main));
            entries = vec![joined(label, entries)];
        } else if self.members[0].style.colour.is_some() && main.len() > 1 {
            let label = label.unwrap_or(names::stem(&main[0].label)).into();
            let (background, main) = entries.into_iter().partition(|entry| entry.is_background);
            entries = background;
            entries.insert(0, joined(label, main));
        }
        Ok(entries)
    }
}

/// The items, with each group replaced by its members, which keep its style.
pub(crate) fn ungrouped(items: &[Drawable]) -> Vec<Drawable> {
    let members = items.iter().flat_map(|item| members_of(item, &Style::new()));
    members.map(|member| member.item.styled(member.style)).collect()
}

fn members_of(item: &Drawable, outer: &Style) -> Vec<Member> {
    let Drawable::Group(items, style) = item else {
        return vec![Member { item: item.clone(), style: Style::new().within(outer) }];
    };
    let style = style.within(outer);
    items.iter().flat_map(|item| members_of(item, &style)).collect()
}

fn own_label(item: &Drawable) -> Option<String> {
    let Drawable::Group(items, style) = item else { return None };
    style.label.clone().or_else(|| if let [only] = &items[..] { own_label(only) } else { None })
}

fn check(item: &Drawable, is_spatial: Option<bool>) -> Result<()> {
    if item.is_spatial() != is_spatial {
        return Err(Error::Invalid("a picture shows the plane or space, but not both".into()));
    }
    let symbol = match item {
        Drawable::Label(point, _) => Shape::from(point.clone()).symbols().into_iter().next(),
        _ => item.shapes().iter().flat_map(Shape::symbols).next(),
    };
    symbol.map_or(Ok(()), |symbol| {
        Err(Error::Invalid(format!("a picture needs numbers, but {symbol} has no value")))
    })
}
