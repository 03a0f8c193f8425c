//! Calls, operators, fields and scripts.

use crate::convert::{data_from, datum_to, invalid};
use crate::supervise::{Load, run};
use equidist_io::archive::{self, Files};
use equidist_lang::Session;
use equidist_lang::host::{Operation, Operator};
use pyo3::prelude::*;
use pyo3::types::PyList;
use std::sync::Arc;

/// Variables, functions and assumptions. It never changes: an operation gives a new one.
#[pyclass(frozen, module = "equidist._engine")]
pub struct State(Arc<Session>);

/// The result, the new state if the operation is one that changes it, the warnings, and the files
/// that were read.
type Performed<'py> = (Bound<'py, PyAny>, Option<State>, Vec<String>, Files);

/// Pickles hold these words, so they must keep their meanings.
fn operation(verb: &str, name: &str, keywords: Vec<String>) -> Option<Operation> {
    Some(match (verb, name) {
        ("call", _) => Operation::Call { name: name.into(), keywords },
        ("field", _) => Operation::Field(name.into()),
        ("parse", _) => Operation::Parse(name.into()),
        ("run", _) => Operation::Run(name.into()),
        ("assign", _) => Operation::Assign(name.into()),
        ("variable", _) => Operation::Variable(name.into()),
        ("operator", "negative") => Operation::Negate,
        ("operator", "**") => Operation::Power,
        ("operator", "+") => Operation::Binary(Operator::Add),
        ("operator", "-") => Operation::Binary(Operator::Subtract),
        ("operator", "*") => Operation::Binary(Operator::Multiply),
        ("operator", "/") => Operation::Binary(Operator::Divide),
        ("operator", "==") => Operation::Binary(Operator::Equal),
        ("operator", "!=") => Operation::Binary(Operator::NotEqual),
        ("operator", "<") => Operation::Binary(Operator::Less),
        ("operator", "<=") => Operation::Binary(Operator::LessOrEqual),
        ("operator", ">") => Operation::Binary(Operator::Greater),
        ("operator", ">=") => Operation::Binary(Operator::GreaterOrEqual),
        _ => return None,
    })
}

/// Carries out one operation. With `recorded` files it is a replay, which touches no others.
#[pyfunction]
pub fn perform<'py>(
    verb: &str,
    name: &str,
    arguments: &Bound<'py, PyList>,
    keywords: Vec<String>,
    state: Option<&Bound<'py, State>>,
    seconds: Option<f64>,
    recorded: Option<Files>,
) -> PyResult<Performed<'py>> {
    let py = arguments.py();
    let operation = operation(verb, name, keywords)
        .ok_or_else(|| invalid(format!("unknown operation: {verb} {name}")))?;
    let arguments = data_from(arguments)?;
    let (label, load) = match operation {
        Operation::Parse(_) | Operation::Run(_) => (verb, Load::Heavy),
        _ => (name, Load::of(&arguments)),
    };
    let changes_state = matches!((verb, name), ("run" | "assign", _) | ("call", "assume"));
    let before = state.map(|state| state.get().0.clone());
    let work = move || {
        let mut session = before.as_deref().cloned().unwrap_or_default();
        let act = || session.perform(&operation, &arguments);
        let (outcome, files) = match &recorded {
            Some(files) => (archive::replay(files.clone(), act), Files::new()),
            None => archive::record(act),
        };
        Ok((outcome?, changes_state.then(|| State(session.into())), files))
    };
    let ((result, warnings), state, files) = run(py, label, load, seconds, work)?;
    Ok((datum_to(py, result)?, state, warnings, files))
}
