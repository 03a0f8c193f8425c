//! The state that lasts between statements, and running one statement.

use crate::evaluate::Evaluator;
use crate::fault::{Fault, Outcome};
use crate::value::Value;
use crate::{Printer, Source, all_builtins, fields, help};
use equidist::{Assumptions, Budget, Scalar};
use equidist_grammar::{Expr, ExprKind, Name, Span, Statement, SyntaxError};
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

/// A function that a script defined.
pub(crate) struct Function {
    pub parameters: Vec<Name>,
    pub body: Expr,
    pub source: Arc<Source>,
}

/// Variables, functions and assumptions. A statement that fails changes none of them.
#[derive(Default)]
pub struct Session {
    pub(crate) variables: BTreeMap<String, Value>,
    pub(crate) functions: BTreeMap<String, Arc<Function>>,
    pub(crate) assumptions: Assumptions,
}

/// The value of a name that cannot be assigned.
pub(crate) fn constant(name: &str) -> Option<Value> {
    match name {
        "pi" | "π" => Some(Scalar::pi().into()),
        "true" => Some(true.into()),
        "false" => Some(false.into()),
        _ => None,
    }
}

impl Session {
    /// A session in which every name is a symbol.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs the statements of `source` as the iterator is advanced, each under `budget`. An item
    /// is what a statement prints, if anything, or its error.
    pub fn run<'a>(
        &'a mut self,
        source: &'a Arc<Source>,
        printer: Printer,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<Option<String>, Fault>> + 'a {
        let syntax = |error: SyntaxError| Fault::new(error.message).at(source, &error.span);
        equidist_grammar::statements(&source.text).map(move |span| {
            let span = span.map_err(syntax)?;
            let statement = equidist_grammar::parse(&source.text, span.clone()).map_err(syntax)?;
            self.guarded(&span, source, budget, |session| {
                session.execute(statement, source, printer)
            })
        })
    }

    fn guarded<T>(
        &mut self,
        span: &Span,
        source: &Arc<Source>,
        budget: &Budget,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let assumptions = self.assumptions.clone();
        let outcome = match catch_unwind(AssertUnwindSafe(|| budget.run(|| work(self)))) {
            Ok(finished) => finished.unwrap_or_else(|stopped| Err(Fault::new(stopped.to_string()))),
            Err(_) => Err(Fault::new("internal error: this is a bug in equidist")),
        };
        outcome.map_err(|fault| {
            self.assumptions = assumptions;
            fault.at(source, span)
        })
    }

    fn execute(
        &mut self,
        statement: Statement,
        source: &Arc<Source>,
        printer: Printer,
    ) -> Outcome<Option<String>> {
        equidist_arith::budget::checkpoint();
        let assignable = |name: &Name| match constant(&name.text) {
            Some(_) => {
                Err(Fault::new(format!("`{}` is a constant", name.text)).at(source, &name.span))
            }
            None => Ok(()),
        };
        match statement {
            Statement::Definition(name, parameters, body) => {
                for (index, parameter) in parameters.iter().enumerate() {
                    assignable(parameter)?;
                    if parameters[..index].iter().any(|earlier| earlier.text == parameter.text) {
                        return Err(
                            Fault::new("two parameters have this name").at(source, &parameter.span)
                        );
                    }
                }
                self.functions.insert(
                    name.text,
                    Arc::new(Function { parameters, body, source: source.clone() }),
                );
            }
            Statement::Assignment(name, expr) => {
                assignable(&name)?;
                let value = Evaluator::new(self, source).evaluate(&expr)?;
                self.variables.insert(name.text, value);
            }
            Statement::Expression(expr) => {
                let value = match &expr.kind {
                    ExprKind::Name(name)
                        if name == "help" && !self.variables.contains_key(name) =>
                    {
                        help::overview()
                    }
                    _ => Evaluator::new(self, source).evaluate(&expr)?,
                };
                if matches!(value, Value::Nothing) {
                    return Ok(None);
                }
                let text = printer.print(&value)?;
                if !matches!(value, Value::Text(_)) {
                    self.variables.insert("ans".into(), value);
                }
                return Ok(Some(text));
            }
        }
        Ok(None)
    }

    /// If `value` is a bare symbol, advises the variable that may have been meant.
    pub(crate) fn suggest_variable(&self, fault: Fault, value: &Value) -> Fault {
        match value {
            Value::Scalar(x) => match x.to_symbol() {
                Some(symbol) => {
                    fault.suggest(symbol.name(), self.variables.keys().map(String::as_str))
                }
                None => fault,
            },
            _ => fault,
        }
    }

    /// Where the name at the end of `line` starts, and the names or fields that it could become.
    pub fn completions(&self, line: &str) -> (usize, Vec<String>) {
        let name_start =
            |text: &str| text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
        let start = name_start(line);
        let mut names: Vec<String> =
            match line[..start].strip_suffix('.').filter(|rest| !rest.ends_with('.')) {
                Some(owner) => {
                    let value = self.variables.get(&owner[name_start(owner)..]);
                    value.map_or(Vec::new(), fields::names).into_iter().map(String::from).collect()
                }
                None => {
                    let functions = all_builtins()
                        .map(|builtin| builtin.name())
                        .chain(self.functions.keys().map(String::as_str));
                    functions
                        .map(|name| format!("{name}("))
                        .chain(self.variables.keys().cloned())
                        .collect()
                }
            };
        names.retain(|name| name.starts_with(&line[start..]));
        names.sort();
        names.dedup();
        (start, names)
    }
}
