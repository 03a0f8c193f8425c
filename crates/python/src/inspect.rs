//! What Python asks of a value besides its fields.

use crate::convert::{Handle, datum_from, integer_to};
use crate::supervise::{Load, run};
use equidist_arith::integer::fraction_parts;
use equidist_lang::Fault;
use equidist_lang::host::{Datum, Opaque};
use pyo3::prelude::*;

/// Runs `work` on one value.
pub fn ask<T: Send + 'static>(
    label: &str,
    value: &Bound<'_, PyAny>,
    seconds: Option<f64>,
    work: impl Fn(&Datum) -> Result<T, Fault> + Send + Sync + 'static,
) -> PyResult<T> {
    let datum = datum_from(value)?;
    let load = Load::of(std::slice::from_ref(&datum));
    run(value.py(), label, load, seconds, move || work(&datum))
}

pub fn opaque(datum: &Datum) -> Option<&Opaque> {
    if let Datum::Opaque(opaque) = datum { Some(opaque) } else { None }
}

/// What a script prints; if `summarised`, what a terminal shows.
#[pyfunction]
pub fn text(value: &Bound<'_, PyAny>, summarised: bool, seconds: Option<f64>) -> PyResult<String> {
    ask("(text)", value, seconds, move |datum| datum.text(summarised))
}

/// The outputs of a notebook, each as the JSON of Jupyter's `data` and `metadata`.
#[pyfunction]
pub fn show(value: &Bound<'_, PyAny>, seconds: Option<f64>) -> PyResult<Vec<String>> {
    ask("(show)", value, seconds, |datum| {
        let content = |shown| equidist_cli::notebook_content(shown).to_string();
        Ok(datum.show()?.iter().map(content).collect())
    })
}

/// The type of an object, with its article.
#[pyfunction]
pub fn describe(value: &Bound<'_, PyAny>) -> PyResult<Option<String>> {
    ask("(describe)", value, None, |datum| Ok(opaque(datum).map(Opaque::describe)))
}

#[pyfunction]
pub fn field_names(value: &Bound<'_, PyAny>) -> PyResult<Vec<&'static str>> {
    ask("(fields)", value, None, |datum| Ok(opaque(datum).map_or(Vec::new(), Opaque::field_names)))
}

#[pyfunction]
pub fn is_picture(handle: &Handle) -> bool {
    opaque(&handle.0).is_some_and(|object| object.as_figure().is_some())
}

/// The names of a formula's symbols, in order.
#[pyfunction]
pub fn symbol_names(handle: &Handle) -> Vec<String> {
    let Datum::Scalar(x) = &handle.0 else { return Vec::new() };
    x.symbols().iter().map(ToString::to_string).collect()
}

/// The numerator and the denominator of a rational number.
#[pyfunction]
pub fn ratio(py: Python<'_>, handle: &Handle) -> PyResult<Option<(Py<PyAny>, Py<PyAny>)>> {
    let Datum::Scalar(x) = &handle.0 else { return Ok(None) };
    let Some((above, below)) = x.to_rational().as_ref().map(fraction_parts) else {
        return Ok(None);
    };
    Ok(Some((integer_to(py, &above)?.unbind(), integer_to(py, &below)?.unbind())))
}
