//! The state that lasts between statements, and running one statement.

mod script;
mod supervise;

pub use script::Run;
pub use supervise::{Overrun, STACK_BYTES};

use crate::builtins::clifford::named_algebra;
use crate::builtins::{all_builtins, help};
use crate::environment::{Environment, Function};
use crate::evaluate::Evaluator;
use crate::fault::{Fault, Outcome};
use crate::print::{Printer, Shown, notebook};
use crate::source::Source;
use crate::value::{FromValue, Value, constant, fields};
use equidist::Budget;
use equidist_grammar::{Expr, ExprKind, Name, Statement};
use script::{Effect, Present};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

/// Runs `work` under `budget`, and makes a fault of a stop or a panic.
pub fn guarded<T>(budget: &Budget, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    let budget = budget.clone().guard_memory();
    match catch_unwind(AssertUnwindSafe(|| budget.run(work))) {
        Ok(finished) => finished.map_err(equidist::Error::from)?,
        Err(_) => Err(Fault::internal()),
    }
}

/// Variables, functions and assumptions. A statement that fails changes none of them.
#[derive(Clone, Default)]
pub struct Session {
    pub(crate) environment: Environment,
    overrun: Overrun,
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
        source: &Arc<Source>,
        printer: Printer,
        budget: &'a Budget,
    ) -> Run<'a, String> {
        Run::new(self, source, budget, Arc::new(move |value| printer.print(value)))
    }

    /// Like [`Session::run`], with the results in the forms that a notebook shows.
    pub fn show<'a>(&'a mut self, source: &Arc<Source>, budget: &'a Budget) -> Run<'a, Vec<Shown>> {
        Run::new(self, source, budget, Arc::new(notebook::show))
    }

    fn guarded<T>(
        &mut self,
        budget: &Budget,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let assumptions = self.environment.assumptions.clone();
        let outcome = guarded(budget, || work(self));
        outcome.inspect_err(|_| self.environment.assumptions = assumptions)
    }

    fn execute<T>(
        &mut self,
        statement: Statement,
        source: &Arc<Source>,
        present: &Present<T>,
    ) -> Outcome<Effect<T>> {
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
                self.environment.functions.insert(
                    name.text,
                    Arc::new(Function { parameters, body, source: source.clone() }),
                );
            }
            Statement::Assignment(name, expr) => {
                assignable(&name)?;
                let value = Evaluator::new(&mut self.environment, source).evaluate(&expr)?;
                let caution = match (&value, &expr.kind) {
                    (Value::Object(instance), ExprKind::Call(_)) => instance.object.caution(),
                    _ => None,
                };
                self.environment.variables.insert(name.text, value);
                self.environment.warnings.extend(caution);
            }
            Statement::Silent(expr) => return self.expression(&expr, source, None),
            Statement::Expression(expr) => return self.expression(&expr, source, Some(present)),
        }
        Ok(Effect::Quiet)
    }

    /// Runs an expression that is a statement. Without `present`, its value is only kept.
    fn expression<T>(
        &mut self,
        expr: &Expr,
        source: &Arc<Source>,
        present: Option<&Present<T>>,
    ) -> Outcome<Effect<T>> {
        if let Some(file) = self.file_to_load(expr) {
            let path = Evaluator::new(&mut self.environment, source).evaluate(file)?;
            let script = Arc::<str>::require(&path)
                .map_err(|fault| fault.about("file", "load"))
                .and_then(|path| source.neighbour(&path).map_err(Fault::new));
            return script.map(Effect::Load).map_err(|fault| fault.at(source, &file.span));
        }
        let value = match &expr.kind {
            ExprKind::Name(name)
                if name == "help" && !self.environment.variables.contains_key(name) =>
            {
                help::overview()
            }
            _ => Evaluator::new(&mut self.environment, source).evaluate(expr)?,
        };
        if matches!(value, Value::Nothing) {
            return Ok(Effect::Quiet);
        }
        let output = present.map(|present| present(&value)).transpose()?;
        if !matches!(value, Value::Text(_)) {
            self.environment.variables.insert("ans".into(), value);
        }
        Ok(output.map_or(Effect::Quiet, Effect::Output))
    }

    /// The argument, if `expr` is a call of the built-in `load`.
    fn file_to_load<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        let ExprKind::Call(call) = &expr.kind else { return None };
        let is_load = call.name.text == "load" && !self.environment.functions.contains_key("load");
        match (&call.arguments[..], &call.keywords[..]) {
            ([file], []) if is_load => Some(file),
            _ => None,
        }
    }

    /// Help on a variable, a function of the script or a built-in.
    pub fn explain(&self, name: &str) -> Option<String> {
        let variable = self.environment.variables.get(name).map(|value| {
            let fields = fields::names(value).join(", ");
            let listing = if fields.is_empty() { fields } else { format!("\nFields: {fields}") };
            format!("{name} is {}{listing}", value.describe())
        });
        let function = match (self.environment.functions.get(name), help::on(name)) {
            (Some(function), _) => {
                let parameters: Vec<&str> =
                    function.parameters.iter().map(|p| &p.text[..]).collect();
                let body = &function.source.text[function.body.span.clone()];
                Some(format!("{name}({}) = {body}", parameters.join(", ")))
            }
            (None, Ok(Value::Text(text))) => Some(text.to_string()),
            _ => None,
        };
        variable.into_iter().chain(function).reduce(|first, second| format!("{first}\n\n{second}"))
    }

    /// Where the name at the end of `line` starts, and the names or fields that it could become.
    pub fn completions(&self, line: &str) -> (usize, Vec<String>) {
        let name_start =
            |text: &str| text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
        let start = name_start(line);
        let mut names: Vec<String> = match line[..start]
            .strip_suffix('.')
            .filter(|rest| !rest.ends_with('.'))
        {
            Some(owner) => {
                let owner = &owner[name_start(owner)..];
                let value =
                    self.environment.variables.get(owner).cloned().or_else(|| named_algebra(owner));
                value.iter().flat_map(fields::names).map(String::from).collect()
            }
            None => {
                let functions = all_builtins()
                    .map(|builtin| builtin.name())
                    .chain(self.environment.functions.keys().map(String::as_str));
                functions
                    .map(|name| format!("{name}("))
                    .chain(self.environment.variables.keys().cloned())
                    .collect()
            }
        };
        names.retain(|name| name.starts_with(&line[start..]));
        names.sort();
        names.dedup();
        (start, names)
    }
}
