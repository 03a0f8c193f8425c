//! Stepping through a script and those that it loads.

use super::Session;
use crate::fault::{Fault, Outcome};
use crate::source::Source;
use crate::value::Value;
use equidist::Budget;
use equidist_grammar::{Span, SyntaxError};
use std::sync::Arc;
use std::vec;

/// What came of one statement.
pub(crate) enum Effect<T> {
    Quiet,
    Output(T),
    /// This script is to run next.
    Load(Source),
}

/// A script that is under way.
struct Frame {
    source: Arc<Source>,
    remaining: vec::IntoIter<Result<Span, SyntaxError>>,
    /// The place of the statement that is running.
    current: Span,
}

impl Frame {
    fn new(source: Arc<Source>) -> Self {
        let statements: Vec<_> = equidist_grammar::statements(&source.text).collect();
        Self { source, remaining: statements.into_iter(), current: 0..0 }
    }
}

pub(crate) type Present<T> = Arc<dyn Fn(&Value) -> Outcome<T> + Send + Sync>;

/// Runs statements as it is advanced. An item is what a statement puts out, if anything, or its
/// error. An error also ends all loaded scripts.
pub struct Run<'a, T> {
    session: &'a mut Session,
    budget: &'a Budget,
    present: Present<T>,
    /// Each script was loaded by the one before it.
    frames: Vec<Frame>,
    warning: Option<String>,
}

impl<'a, T: Send + 'static> Run<'a, T> {
    pub(crate) fn new(
        session: &'a mut Session,
        source: &Arc<Source>,
        budget: &'a Budget,
        present: Present<T>,
    ) -> Self {
        Self { session, budget, present, frames: vec![Frame::new(source.clone())], warning: None }
    }

    /// The warnings of the latest statement, one a line. They belong on standard error.
    pub fn take_warning(&mut self) -> Option<String> {
        self.warning.take()
    }

    /// Whether no statement is left.
    pub fn is_finished(&self) -> bool {
        self.frames.iter().all(|frame| frame.remaining.len() == 0)
    }

    fn step(&mut self, place: Result<Span, SyntaxError>) -> Outcome<Option<T>> {
        let frame = self.frames.last_mut().expect("the statement came from a script");
        let source = frame.source.clone();
        let syntax = |error: SyntaxError| Fault::syntax(error, &source);
        let span = place.map_err(syntax)?;
        frame.current = span.clone();
        let statement = equidist_grammar::parse(&source.text, span.clone()).map_err(syntax)?;
        let (script, present) = (source.clone(), self.present.clone());
        let effect = self
            .session
            .supervised(self.budget, move |session| session.execute(statement, &script, &present));
        let warnings = std::mem::take(&mut self.session.environment.warnings);
        self.warning =
            warnings.iter().map(|text| format!("warning: {text}")).reduce(|a, b| a + "\n" + &b);
        let output = effect.and_then(|effect| match effect {
            Effect::Quiet => Ok(None),
            Effect::Output(output) => Ok(Some(output)),
            Effect::Load(script) => self.enter(script).map(|()| None),
        });
        output.map_err(|fault| fault.at(&source, &span))
    }

    fn enter(&mut self, script: Source) -> Outcome<()> {
        let is_same = |frame: &Frame| {
            frame.source.text == script.text && frame.source.identity() == script.identity()
        };
        if let Some(first) = self.frames.iter().position(is_same) {
            let names = self.frames[first..].iter().map(|frame| &frame.source.name[..]);
            let cycle: Vec<&str> = names.chain([&script.name[..]]).collect();
            return Err(Fault::new(format!("a cycle of scripts: {}", cycle.join(" loads "))));
        }
        self.frames.push(Frame::new(script.into()));
        Ok(())
    }

    /// Leaves the loaded scripts, and notes in `fault` where they were loaded.
    fn unwind(&mut self, fault: Fault) -> Fault {
        let loaders = self.frames.iter().rev().skip(1);
        let fault =
            loaders.fold(fault, |fault, frame| fault.loaded_at(&frame.source, &frame.current));
        self.frames.truncate(1);
        fault
    }
}

impl<T: Send + 'static> Iterator for Run<'_, T> {
    type Item = Result<Option<T>, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.frames.last_mut()?.remaining.next() {
                Some(place) => return Some(self.step(place).map_err(|fault| self.unwind(fault))),
                None => drop(self.frames.pop()),
            }
        }
    }
}
