//! The language for a host: a program in another language, such as the Python package.
//!
//! A host holds values as [`Datum`]s and asks a [`Session`] to [`Session::perform`] an
//! [`Operation`] on them. That builds the syntax tree which a script would have, so a host gets the
//! very checks, overloads and messages of the language, and a new built-in or object needs no line
//! here. Run everything of this module within [`guarded`].

mod datum;
mod functions;

pub use crate::session::guarded;
pub use crate::value::{Linework, Positions};
pub use datum::{Datum, Opaque};
pub use functions::{Function, functions, python_stubs};

use crate::call::Reading;
use crate::evaluate::Evaluator;
use crate::fault::{Fault, FaultKind, Outcome};
use crate::session::{Run, Session};
use crate::source::Source;
use crate::value::Value;
use equidist::Budget;
use equidist_grammar::{self as syntax, Expr, ExprKind, Name, Statement};
use std::sync::{Arc, LazyLock};

pub use equidist_grammar::Operator;

/// Stands for the script of a host's calls. A span in it is the number of an argument, from 1.
static ARGUMENTS: LazyLock<Arc<Source>> =
    LazyLock::new(|| Arc::new(Source { name: "arguments".into(), text: String::new() }));

/// One thing that a host can do with values.
#[derive(Clone, Debug)]
pub enum Operation {
    /// Calls a built-in. The last arguments belong to the `keywords`.
    #[allow(missing_docs)]
    Call { name: String, keywords: Vec<String> },
    /// Joins two arguments by an operator.
    Binary(Operator),
    /// Raises the first argument to the second.
    Power,
    /// Negates the argument.
    Negate,
    /// Reads a field of the argument.
    Field(String),
    /// Evaluates one expression, in which a comparison stays undecided.
    Parse(String),
    /// Runs a script, and gives the list of the values that it would print.
    Run(String),
    /// Gives a variable the argument as its value.
    Assign(String),
    /// Reads a variable, or gives nothing if there is none.
    Variable(String),
}

impl Fault {
    /// The index of the argument of [`Session::perform`] that is the cause.
    pub fn argument(&self) -> Option<usize> {
        let (source, span) = self.place()?;
        span.start.checked_sub(1).filter(|_| Arc::ptr_eq(source, &ARGUMENTS))
    }

    /// Whether it has a place in some text, which [`Fault::render`] can show.
    pub fn is_in_text(&self) -> bool {
        self.place().is_some_and(|(source, _)| !Arc::ptr_eq(source, &ARGUMENTS))
    }
}

impl Session {
    /// Carries out an operation, and gives its result and its warnings. After a fault, the session
    /// may hold some of the changes.
    pub fn perform(
        &mut self,
        operation: &Operation,
        arguments: &[Datum],
    ) -> Outcome<(Datum, Vec<String>)> {
        let values: Vec<Value> = arguments.iter().map(Datum::to_value).collect();
        let argument = |index: usize| Box::new(argument(index, &values[index]));
        let kind = match operation {
            Operation::Call { name, keywords } => {
                let first_keyword = values.len() - keywords.len();
                let keyword = |(index, name): (usize, &String)| (word(name), *argument(index));
                ExprKind::Call(Box::new(syntax::Call {
                    name: word(name),
                    arguments: (0..first_keyword).map(|index| *argument(index)).collect(),
                    keywords: (first_keyword..).zip(keywords).map(keyword).collect(),
                }))
            }
            Operation::Binary(operator) => {
                ExprKind::Chain(argument(0), vec![(*operator, *argument(1))])
            }
            Operation::Power => ExprKind::Power(argument(0), argument(1)),
            Operation::Negate => ExprKind::Negate(argument(0)),
            Operation::Field(name) => ExprKind::Field(argument(0), word(name)),
            Operation::Parse(text) => return self.parse(text).map(|value| self.finish(&value)),
            Operation::Run(text) => return self.run_for_values(text),
            Operation::Assign(name) => {
                self.assign(name, &values[0])?;
                return Ok(self.finish(&Value::Nothing));
            }
            Operation::Variable(name) if !self.environment.variables.contains_key(name) => {
                return Ok(self.finish(&Value::Nothing));
            }
            Operation::Variable(name) => ExprKind::Name(name.clone()),
        };
        let locals = values.into_iter().enumerate().map(|(index, value)| (local(index), value));
        let value = Evaluator::new(&mut self.environment, &ARGUMENTS)
            .with_locals(locals.collect())
            .evaluate(&Expr { kind, span: 0..0 })?;
        if matches!(operation, Operation::Call { .. }) {
            self.environment.warnings.extend(value.object().and_then(|object| object.caution()));
        }
        Ok(self.finish(&value))
    }

    fn finish(&mut self, value: &Value) -> (Datum, Vec<String>) {
        (Datum::of(value), std::mem::take(&mut self.environment.warnings).into_iter().collect())
    }

    fn parse(&mut self, text: &str) -> Outcome<Value> {
        let source = Arc::new(Source { name: "text".into(), text: text.into() });
        match only_statement(&source)? {
            Some(Statement::Expression(expr)) => {
                Evaluator::new(&mut self.environment, &source).read(&expr, Reading::Relations)
            }
            _ => Err(Fault::new("expected exactly one expression").of_kind(FaultKind::Syntax)),
        }
    }

    fn assign(&mut self, name: &str, value: &Value) -> Outcome<()> {
        let source = Arc::new(Source { name: "name".into(), text: format!("{name} = 0") });
        match only_statement(&source) {
            Ok(Some(Statement::Assignment(read, _)))
                if read.text == name && crate::value::constant(name).is_none() =>
            {
                self.environment.variables.insert(name.into(), value.clone());
                Ok(())
            }
            _ => Err(Fault::new(format!("{name:?} cannot name a variable"))),
        }
    }

    fn run_for_values(&mut self, text: &str) -> Outcome<(Datum, Vec<String>)> {
        let source = Arc::new(Source { name: "text".into(), text: text.into() });
        // The host's own budget encloses this one.
        let budget = Budget::new();
        let mut run = Run::new(self, &source, &budget, Arc::new(|value| Ok(Datum::of(value))));
        let (mut results, mut warnings) = (Vec::new(), Vec::new());
        while let Some(outcome) = run.next() {
            results.extend(outcome?);
            let lines = run.take_warning().unwrap_or_default();
            warnings.extend(lines.lines().map(|line| line.trim_start_matches("warning: ").into()));
        }
        Ok((Datum::List(results), warnings))
    }
}

/// The statement of a script that has exactly one.
fn only_statement(source: &Arc<Source>) -> Outcome<Option<Statement>> {
    let fault = |error| Fault::syntax(error, source);
    let spans = syntax::statements(&source.text).collect::<Result<Vec<_>, _>>().map_err(fault)?;
    let [span] = &spans[..] else { return Ok(None) };
    syntax::parse(&source.text, span.clone()).map(Some).map_err(fault)
}

/// A name that no script can spell, for the argument at `index`.
fn local(index: usize) -> String {
    format!("#{index}")
}

fn word(text: &str) -> Name {
    Name { text: text.into(), span: 0..0 }
}

fn argument(index: usize, value: &Value) -> Expr {
    let kind = match value {
        // Where a built-in takes a bare name, a local would stand for its own spelling.
        Value::String(text) => ExprKind::String(text.to_string()),
        _ => ExprKind::Name(local(index)),
    };
    Expr { kind, span: index + 1..index + 2 }
}
