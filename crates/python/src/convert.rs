//! Python objects to values and back.
//!
//! Both ways a range is a tuple `(lo, hi)`, and a relation a tuple `(lhs, sign, rhs)`. What comes
//! in has been reduced to these, `bool`, `int`, `float`, `str`, `list` and the package's `Value`.

use crate::supervise::exception;
use equidist::{Error, Integer, Relation, Scalar};
use equidist_lang::host::Datum;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyFloat, PyInt, PyList, PyString, PyTuple};

const RELATIONS: [Relation; 6] = [
    Relation::Equal,
    Relation::NotEqual,
    Relation::Less,
    Relation::LessOrEqual,
    Relation::Greater,
    Relation::GreaterOrEqual,
];

/// A formula, a shape or an object.
#[pyclass(frozen, module = "equidist._engine")]
pub struct Handle(pub Datum);

#[pymethods]
impl Handle {
    /// Whether it is a number or a formula.
    #[getter]
    fn is_formula(&self) -> bool {
        matches!(self.0, Datum::Scalar(_))
    }

    /// Whether it can be stored without a record of how it was made.
    #[getter]
    fn can_be_stored(&self) -> bool {
        matches!(&self.0, Datum::Scalar(x) if x.can_be_stored())
    }
}

pub fn invalid(message: impl Into<String>) -> PyErr {
    exception(&Error::Invalid(message.into()).into())
}

fn from_literal(is_negative: bool, digits: &str) -> PyResult<Scalar> {
    let size = equidist_scalar::guarded(|| Scalar::from_literal(digits));
    let size = size.map_err(|error| exception(&error.into()))?;
    Ok(if is_negative { -size } else { size })
}

/// Long integers go in base 16, which takes linear time and has no limit in Python.
pub fn integer_from(object: &Bound<'_, PyAny>) -> PyResult<Scalar> {
    if let Ok(small) = object.extract::<i64>() {
        return Ok(small.into());
    }
    let text: String = object.call_method1("__format__", ("#x",))?.extract()?;
    from_literal(text.starts_with('-'), text.trim_start_matches('-'))
}

pub fn integer_to<'py>(py: Python<'py>, n: &Integer) -> PyResult<Bound<'py, PyAny>> {
    match i64::try_from(n) {
        Ok(small) => small.into_bound_py_any(py),
        Err(_) => py.get_type::<PyInt>().call1((format!("{n:x}"), 16)),
    }
}

/// The shortest decimal that rounds to `x`.
fn shortest_decimal(x: f64) -> PyResult<Scalar> {
    if !x.is_finite() {
        return Err(invalid(format!("expected a finite number, found {x}")));
    }
    from_literal(x < 0.0, &format!("{:e}", x.abs()))
}

pub fn scalar_from(object: &Bound<'_, PyAny>) -> PyResult<Scalar> {
    match datum_from(object)? {
        Datum::Scalar(x) => Ok(x),
        _ => Err(invalid(format!("expected a number or a formula, found {}", object.repr()?))),
    }
}

pub fn datum_from(object: &Bound<'_, PyAny>) -> PyResult<Datum> {
    Ok(if let Ok(truth) = object.cast::<PyBool>() {
        Datum::Bool(truth.is_true())
    } else if object.is_instance_of::<PyInt>() {
        Datum::Scalar(integer_from(object)?)
    } else if let Ok(float) = object.cast::<PyFloat>() {
        Datum::Scalar(shortest_decimal(float.value())?)
    } else if let Ok(text) = object.cast::<PyString>() {
        Datum::String(text.to_str().map_err(|_| invalid("the string is not Unicode"))?.into())
    } else if let Ok(items) = object.cast::<PyList>() {
        Datum::List(data_from(items)?)
    } else if let Ok(parts) = object.cast::<PyTuple>() {
        from_tuple(parts)?
    } else {
        object.getattr(intern!(object.py(), "_handle"))?.cast::<Handle>()?.get().0.clone()
    })
}

pub fn data_from(items: &Bound<'_, PyList>) -> PyResult<Vec<Datum>> {
    let convert = |item: Bound<'_, PyAny>| {
        items.py().check_signals()?;
        datum_from(&item)
    };
    items.iter().map(convert).collect()
}

fn from_tuple(parts: &Bound<'_, PyTuple>) -> PyResult<Datum> {
    let scalar = |index| scalar_from(&parts.get_item(index)?);
    if parts.len() == 2 {
        return Ok(Datum::Range(scalar(0)?, scalar(1)?));
    }
    let sign: String = parts.get_item(1)?.extract()?;
    let relation = RELATIONS.into_iter().find(|relation| relation.to_string() == sign);
    let relation = relation.ok_or_else(|| PyTypeError::new_err("unknown relation"))?;
    Ok(Datum::Relation(scalar(0)?, relation, scalar(2)?))
}

pub fn datum_to(py: Python<'_>, datum: Datum) -> PyResult<Bound<'_, PyAny>> {
    let handle = |x| Handle(Datum::Scalar(x));
    match datum {
        Datum::Nothing => Ok(py.None().into_bound(py)),
        Datum::Bool(truth) => truth.into_bound_py_any(py),
        Datum::String(text) => text.into_bound_py_any(py),
        Datum::List(items) => {
            py.check_signals()?;
            let items = items.into_iter().map(|item| datum_to(py, item));
            items.collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
        }
        Datum::Range(lo, hi) => (handle(lo), handle(hi)).into_bound_py_any(py),
        Datum::Relation(left, relation, right) => {
            (handle(left), relation.to_string(), handle(right)).into_bound_py_any(py)
        }
        Datum::Scalar(_) | Datum::Opaque(_) => Handle(datum).into_bound_py_any(py),
    }
}
