//! Errors in a script, and how they are shown.

use crate::source::Source;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use equidist::Stopped;
use equidist_grammar::{Span, SyntaxError};
use std::sync::Arc;

/// An error with its cause, its place, and perhaps advice.
#[derive(Debug)]
pub struct Fault(Box<Details>);

/// What sort of error a fault is, for a program that tells them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// The text is not in the language.
    Syntax,
    /// A value is of the wrong type, or a call has the wrong arguments.
    Argument,
    /// A value has no such field.
    Field,
    /// A value is of the right type, and yet unfit.
    Invalid,
    /// A divisor is zero.
    DivisionByZero,
    /// The result is not real.
    NotReal,
    /// The answer could not be established for certain.
    Undecided,
    /// There is no method for this input.
    Unsupported,
    /// A file could not be read or written.
    File,
    /// The time limit ran out.
    TimedOut,
    /// The size limit was passed.
    TooLarge,
    /// The user stopped the work.
    Interrupted,
    /// A bug in equidist.
    Internal,
}

#[derive(Debug)]
struct Details {
    kind: FaultKind,
    message: String,
    advice: Option<String>,
    place: Option<(Arc<Source>, Span)>,
    /// How the script came to run, from the nearest `load` outwards.
    notes: Vec<String>,
}

pub(crate) type Outcome<T> = Result<T, Fault>;

impl Fault {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        let (kind, message) = (FaultKind::Invalid, message.into());
        Self(Box::new(Details { kind, message, advice: None, place: None, notes: Vec::new() }))
    }

    /// The fault for a bug.
    pub fn internal() -> Self {
        Self::new("internal error: this is a bug in equidist").of_kind(FaultKind::Internal)
    }

    pub(crate) fn syntax(error: SyntaxError, source: &Arc<Source>) -> Self {
        Self::new(error.message).of_kind(FaultKind::Syntax).at(source, &error.span)
    }

    pub(crate) fn of_kind(mut self, kind: FaultKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// Gives the place, unless a narrower one is known.
    pub(crate) fn at(mut self, source: &Arc<Source>, span: &Span) -> Self {
        self.0.place.get_or_insert_with(|| (source.clone(), span.clone()));
        self
    }

    /// Notes a `load` that led here.
    pub(crate) fn loaded_at(mut self, source: &Source, span: &Span) -> Self {
        self.0.notes.push(format!("loaded at {}:{}", source.name, source.line_of(span)));
        self
    }

    /// Names the argument that is the cause.
    pub(crate) fn about(mut self, parameter: &str, function: &str) -> Self {
        self.0.message = format!("`{parameter}` of {function}: {}", self.0.message);
        self
    }

    pub(crate) fn advise(mut self, advice: impl Into<Option<String>>) -> Self {
        self.0.advice = self.0.advice.or(advice.into());
        self
    }

    /// Advises the one of `names` that `misspelt` was probably meant to be.
    pub(crate) fn suggest<'a>(
        self,
        misspelt: &str,
        names: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let distance = |name: &str| {
            let edits = strsim::damerau_levenshtein(&misspelt.to_lowercase(), &name.to_lowercase());
            // Other systems spell out what is short here, as in `numerator` or `determinant`.
            if name.len() >= 3 && misspelt.starts_with(name) { edits.min(2) } else { edits }
        };
        let near = names.into_iter().map(|name| (distance(name), name));
        let best =
            near.filter(|&(distance, _)| distance <= (misspelt.chars().count() + 1) / 3).min();
        self.advise(best.map(|(_, name)| format!("did you mean `{name}`?")))
    }

    /// The cause alone.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What sort of error it is.
    pub fn kind(&self) -> FaultKind {
        self.0.kind
    }

    /// What to do about it, if that is known.
    pub fn advice(&self) -> Option<&str> {
        self.0.advice.as_deref()
    }

    pub(crate) fn place(&self) -> Option<&(Arc<Source>, Span)> {
        self.0.place.as_ref()
    }

    /// The message with the line and a caret under the place.
    pub fn render(&self, colour: bool) -> String {
        let title = Level::ERROR.primary_title(&self.0.message);
        let snippet = self.0.place.as_ref().map(|(source, span)| {
            // One line says enough, and the rest of a long script need not be laid out.
            let text = &source.text;
            let start = text[..span.start].rfind(['\n', '\r']).map_or(0, |at| at + 1);
            let end =
                text[span.start..].find(['\n', '\r']).map_or(text.len(), |at| span.start + at);
            Snippet::source(&text[start..end])
                .path(&source.name)
                .line_start(source.line_of(span))
                .annotation(
                    AnnotationKind::Primary.span(span.start - start..span.end.min(end) - start),
                )
        });
        let advice = self.0.advice.as_ref().map(|advice| Level::HELP.message(advice));
        let notes = self.0.notes.iter().map(|note| Level::NOTE.message(note));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[title.elements(snippet).elements(notes).elements(advice)])
    }
}

impl From<equidist::Error> for Fault {
    fn from(error: equidist::Error) -> Self {
        let advice = match &error {
            equidist::Error::Undecided(what) if what.starts_with("the sign") => Some(
                "give the symbols values, or state their signs as in assume(r > 0)".to_string(),
            ),
            _ => None,
        };
        let kind = match &error {
            equidist::Error::DivisionByZero => FaultKind::DivisionByZero,
            equidist::Error::NotReal(_) => FaultKind::NotReal,
            equidist::Error::Undecided(_) => FaultKind::Undecided,
            equidist::Error::Unsupported(_) => FaultKind::Unsupported,
            equidist::Error::File(_) => FaultKind::File,
            equidist::Error::Stopped(Stopped::TimedOut) => FaultKind::TimedOut,
            equidist::Error::Stopped(Stopped::Interrupted) => FaultKind::Interrupted,
            equidist::Error::Stopped(_) => FaultKind::TooLarge,
            _ => FaultKind::Invalid,
        };
        Self::new(error.to_string()).of_kind(kind).advise(advice)
    }
}
