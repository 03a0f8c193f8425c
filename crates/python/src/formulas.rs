//! Formulas as lists of tokens in postfix order, for SymPy and for pickles.
//!
//! An integer is an `int`, a symbol a `str`, and any other token a tuple that starts with a word.
//! Pickles hold these, so they must keep their meanings.

use crate::convert::{Handle, integer_from, integer_to, invalid};
use crate::inspect::ask;
use crate::supervise::{Load, run};
use equidist::{Scalar, Symbol};
use equidist_lang::host::Datum;
use equidist_scalar::code::Elementary;
use equidist_scalar::postfix::{Stored, Token};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString};
use std::collections::HashMap;

/// So many tokens count as small input.
const FEW_TOKENS: usize = 100;

fn tokens_to<'py>(py: Python<'py>, tokens: &[Token]) -> PyResult<Bound<'py, PyList>> {
    // Equal tokens share one object, which a pickle then holds once.
    let mut made: HashMap<&Token, Bound<'py, PyAny>> = HashMap::new();
    let list = PyList::empty(py);
    for token in tokens {
        py.check_signals()?;
        if !made.contains_key(token) {
            made.insert(token, token_to(py, token)?);
        }
        list.append(&made[token])?;
    }
    Ok(list)
}

fn token_to<'py>(py: Python<'py>, token: &Token) -> PyResult<Bound<'py, PyAny>> {
    match token {
        Token::Integer(n) => integer_to(py, n),
        Token::Symbol(symbol) => symbol.name().into_bound_py_any(py),
        Token::Decimal(digits) => ("decimal", digits).into_bound_py_any(py),
        Token::Pi => ("pi",).into_bound_py_any(py),
        Token::Root(index) => ("root", index).into_bound_py_any(py),
        Token::Sum(count) => ("sum", count).into_bound_py_any(py),
        Token::Negative => ("negative",).into_bound_py_any(py),
        Token::Product(above, below) => ("product", above, below).into_bound_py_any(py),
        Token::Power(exponent) => ("power", exponent).into_bound_py_any(py),
        Token::Call(function) => (function.name(),).into_bound_py_any(py),
    }
}

fn token_from(object: &Bound<'_, PyAny>) -> PyResult<Token> {
    object.py().check_signals()?;
    if object.is_instance_of::<PyInt>() {
        return Ok(Token::Integer(integer_from(object)?.to_integer().unwrap_or_default()));
    }
    if let Ok(name) = object.cast::<PyString>() {
        return Ok(Token::Symbol(Symbol::new(name.to_str()?)));
    }
    let count = |index: usize| object.get_item(index)?.extract::<usize>();
    Ok(match &object.get_item(0)?.extract::<String>()?[..] {
        "decimal" => Token::Decimal(object.get_item(1)?.extract()?),
        "pi" => Token::Pi,
        "root" => Token::Root(count(1)?),
        "sum" => Token::Sum(count(1)?),
        "negative" => Token::Negative,
        "product" => Token::Product(count(1)?, count(2)?),
        "power" => Token::Power(object.get_item(1)?.extract()?),
        word => match Elementary::ALL.into_iter().find(|function| function.name() == word) {
            Some(function) => Token::Call(function),
            None => return Err(invalid(format!("unknown word `{word}` in a stored formula"))),
        },
    })
}

fn scalar(datum: &Datum) -> Option<&Scalar> {
    if let Datum::Scalar(x) = datum { Some(x) } else { None }
}

/// The formula as it is printed; `None` for a number that has none.
#[pyfunction]
pub fn to_tokens<'py>(
    value: &Bound<'py, PyAny>,
    seconds: Option<f64>,
) -> PyResult<Option<Bound<'py, PyList>>> {
    let tokens = ask("(tokens)", value, seconds, |x| Ok(scalar(x).and_then(Scalar::to_tokens)))?;
    tokens.map(|tokens| tokens_to(value.py(), &tokens)).transpose()
}

/// The formula as it was built, and whether it prints so; `None` unless that says all of it.
#[pyfunction]
pub fn to_stored<'py>(value: &Bound<'py, PyAny>) -> PyResult<Option<(Bound<'py, PyList>, bool)>> {
    let stored = ask("(store)", value, None, |x| Ok(scalar(x).and_then(Scalar::to_stored)))?;
    stored.map(|own| Ok((tokens_to(value.py(), &own.tokens)?, own.is_written))).transpose()
}

/// The inverse of `to_stored`.
#[pyfunction]
pub fn from_stored(tokens: &Bound<'_, PyList>, is_written: bool) -> PyResult<Handle> {
    let load = if tokens.len() <= FEW_TOKENS { Load::Light } else { Load::Heavy };
    let read = tokens.iter().map(|token| token_from(&token)).collect::<PyResult<_>>()?;
    let stored = Stored { tokens: read, is_written };
    let work = move || Ok(Handle(Datum::Scalar(Scalar::from_stored(&stored)?)));
    run(tokens.py(), "(restore)", load, None, work)
}
