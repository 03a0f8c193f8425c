//! Points, meshes and formulas in doubles. They cross to Python as bytes, which NumPy then views.

use crate::convert::{invalid, scalar_from};
use crate::inspect::{ask, opaque};
use crate::supervise::{Load, run};
use equidist::convert::ToExact;
use equidist::{Scalar, Symbol};
use equidist_arith::budget;
use equidist_arith::integer::nearest_f64;
use equidist_lang::Fault;
use equidist_lang::host::{Datum, Linework, Positions};
use equidist_scalar::code::{Elementary, Operation, Operator, operations};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyByteArray, PyList};
use std::sync::Arc;

/// Each operation of a tape runs on so many points in a row, which lets it use vector instructions.
const LANES: usize = 64;
/// So many operations on doubles count as small input.
const FEW_OPERATIONS: usize = 100_000;

/// The shape of an array, and its doubles in C's order.
type Array<'py> = (Vec<usize>, Bound<'py, PyByteArray>);

fn bytes_of<'py>(py: Python<'py>, doubles: &[f64]) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, size_of_val(doubles), |bytes| {
        for (slot, double) in bytes.as_chunks_mut().0.iter_mut().zip(doubles) {
            *slot = double.to_ne_bytes();
        }
        Ok(())
    })
}

/// The nearest double to a rational, so that a float comes back as it went in.
fn double(x: &Scalar) -> Result<f64, Fault> {
    let nearest = nearest_f64(&x.to_nearby_rational(80)?);
    if nearest.abs() >= f64::MAX && x.abs()?.compare(&f64::MAX.to_exact()?)?.is_gt() {
        budget::too_large("the float");
    }
    Ok(nearest)
}

/// The lengths of the first list at each depth.
fn shape_of(mut datum: &Datum) -> Vec<usize> {
    let mut shape = Vec::new();
    while let Datum::List(items) = datum {
        shape.push(items.len());
        let Some(first) = items.first() else { break };
        datum = first;
    }
    shape
}

/// Collects the formulas of nested lists, and says whether they have this shape.
fn flatten<'a>(datum: &'a Datum, shape: &[usize], formulas: &mut Vec<&'a Scalar>) -> bool {
    match (datum, shape) {
        (Datum::Scalar(x), []) => {
            formulas.push(x);
            true
        }
        (Datum::List(items), [length, inner @ ..]) if items.len() == *length => {
            items.iter().all(|item| flatten(item, inner, formulas))
        }
        _ => false,
    }
}

/// A number, or nested lists of them; `None` if they hold other things or are of unequal lengths.
#[pyfunction]
pub fn doubles<'py>(
    value: &Bound<'py, PyAny>,
    seconds: Option<f64>,
) -> PyResult<Option<Array<'py>>> {
    let array = ask("(doubles)", value, seconds, |datum| {
        let (shape, mut formulas) = (shape_of(datum), Vec::new());
        if !flatten(datum, &shape, &mut formulas) || !formulas.iter().all(|x| x.is_constant()) {
            return Ok(None);
        }
        let doubles = formulas.into_iter().inspect(|_| budget::checkpoint()).map(double);
        Ok(Some((shape, doubles.collect::<Result<Vec<_>, _>>()?)))
    })?;
    array.map(|(shape, doubles)| Ok((shape, bytes_of(value.py(), &doubles)?))).transpose()
}

/// An object's points and lines: the type in GeoJSON, and arrays in lists as deep as that has them.
#[pyfunction]
pub fn linework<'py>(
    value: &Bound<'py, PyAny>,
    tolerance: Option<f64>,
    seconds: Option<f64>,
) -> PyResult<Option<(&'static str, Bound<'py, PyAny>)>> {
    let py = value.py();
    let found = ask("(linework)", value, seconds, move |datum| {
        opaque(datum).map_or(Ok(None), |object| object.linework(tolerance))
    })?;
    let array = |Positions { dimension, coordinates }: &Positions| -> PyResult<Array<'py>> {
        Ok((vec![coordinates.len() / dimension, *dimension], bytes_of(py, coordinates)?))
    };
    let arrays = |lines: &Vec<Positions>| lines.iter().map(array).collect::<PyResult<Vec<_>>>();
    Ok(Some(match found {
        None => return Ok(None),
        Some(Linework::Points(points)) => ("MultiPoint", array(&points)?.into_bound_py_any(py)?),
        Some(Linework::Line(line)) => ("LineString", array(&line)?.into_bound_py_any(py)?),
        Some(Linework::Lines(lines)) => ("MultiLineString", arrays(&lines)?.into_bound_py_any(py)?),
        Some(Linework::Polygons(polygons)) => {
            let polygons = polygons.iter().map(arrays).collect::<PyResult<Vec<_>>>()?;
            ("MultiPolygon", polygons.into_bound_py_any(py)?)
        }
    }))
}

/// The vertices of a picture in space as doubles, and its triangles as 64-bit positions among them.
#[pyfunction]
pub fn mesh<'py>(
    picture: &Bound<'py, PyAny>,
    seconds: Option<f64>,
) -> PyResult<(Bound<'py, PyByteArray>, Bound<'py, PyByteArray>)> {
    let (vertices, triangles) = ask("(mesh)", picture, seconds, |datum| {
        let figure = opaque(datum).and_then(|object| object.as_figure());
        let (mut vertices, mut triangles) = (Vec::<[f64; 3]>::new(), Vec::new());
        for part in figure.ok_or_else(Fault::internal)?.parts()? {
            let corners = part.mesh().triangles().as_flattened().iter();
            triangles.extend(corners.flat_map(|at| ((vertices.len() + at) as i64).to_ne_bytes()));
            vertices.extend(part.mesh().vertices());
        }
        Ok((vertices, triangles))
    })?;
    let py = picture.py();
    Ok((bytes_of(py, vertices.as_flattened())?, PyByteArray::new(py, &triangles)))
}

/// Formulas as operations on doubles, with each shared part once.
#[pyclass(frozen, module = "equidist._engine")]
pub struct Tape(Arc<(Vec<Operation>, Vec<usize>)>);

#[pymethods]
impl Tape {
    #[new]
    fn new(
        formulas: &Bound<'_, PyList>,
        names: Vec<String>,
        seconds: Option<f64>,
    ) -> PyResult<Self> {
        let scalars: Vec<Scalar> =
            formulas.iter().map(|item| scalar_from(&item)).collect::<PyResult<_>>()?;
        let parameters: Vec<Symbol> = names.iter().map(|name| Symbol::new(name)).collect();
        let symbols = Scalar::symbols_of(&scalars);
        if let Some(symbol) = symbols.iter().find(|symbol| !parameters.contains(symbol)) {
            return Err(invalid(format!("the symbol {symbol} is not among the parameters")));
        }
        let work = move || Ok(Self(operations(&scalars, &parameters)?.into()));
        run(formulas.py(), "(tape)", Load::Heavy, seconds, work)
    }

    /// The values of the formulas, one after the other, for `count` doubles of each parameter.
    fn evaluate<'py>(
        &self,
        py: Python<'py>,
        columns: Vec<PyBackedBytes>,
        count: usize,
        seconds: Option<f64>,
    ) -> PyResult<Bound<'py, PyByteArray>> {
        let tape = self.0.clone();
        let is_small = tape.0.len().saturating_mul(count.max(LANES)) <= FEW_OPERATIONS;
        let load = if is_small { Load::Light } else { Load::Heavy };
        let work = move || Ok(evaluate(&tape.0, &tape.1, &columns, count));
        bytes_of(py, &run(py, "(evaluate)", load, seconds, work)?)
    }
}

fn evaluate(
    steps: &[Operation],
    results: &[usize],
    columns: &[PyBackedBytes],
    count: usize,
) -> Vec<f64> {
    let mut values = vec![0.0; results.len() * count];
    let mut registers = vec![[0.0; LANES]; steps.len()];
    for first in (0..count).step_by(LANES) {
        budget::checkpoint();
        let used = LANES.min(count - first);
        for (index, step) in steps.iter().enumerate() {
            let (earlier, rest) = registers.split_at_mut(index);
            apply(*step, earlier, columns, first, &mut rest[0][..used]);
        }
        for (row, &result) in values.chunks_mut(count).zip(results) {
            row[first..first + used].copy_from_slice(&registers[result][..used]);
        }
    }
    values
}

/// One operation for the points from `first` on.
fn apply(
    step: Operation,
    earlier: &[[f64; LANES]],
    columns: &[PyBackedBytes],
    first: usize,
    out: &mut [f64],
) {
    fn map(out: &mut [f64], a: &[f64], b: &[f64], function: impl Fn(f64, f64) -> f64) {
        for ((slot, &a), &b) in out.iter_mut().zip(a).zip(b) {
            *slot = function(a, b);
        }
    }
    match step {
        Operation::Parameter(index) => {
            for (slot, bytes) in out.iter_mut().zip(&columns[index].as_chunks().0[first..]) {
                *slot = f64::from_ne_bytes(*bytes);
            }
        }
        Operation::Constant(bits) => out.fill(f64::from_bits(bits)),
        Operation::Negate(a) => map(out, &earlier[a], &earlier[a], |a, _| -a),
        Operation::Binary(a, operator, b) => {
            let (a, b) = (&earlier[a], &earlier[b]);
            match operator {
                Operator::Add => map(out, a, b, |a, b| a + b),
                Operator::Subtract => map(out, a, b, |a, b| a - b),
                Operator::Multiply => map(out, a, b, |a, b| a * b),
                Operator::Divide => map(out, a, b, |a, b| a / b),
            }
        }
        Operation::Angle(y, x) => map(out, &earlier[y], &earlier[x], f64::atan2),
        Operation::Call(function, a) => {
            let function = match function {
                Elementary::Sqrt => f64::sqrt,
                Elementary::Abs => f64::abs,
                Elementary::Cos => f64::cos,
                Elementary::Sin => f64::sin,
                Elementary::Acos => f64::acos,
                Elementary::Asin => f64::asin,
                Elementary::Atan | Elementary::Atan2 => f64::atan,
            };
            map(out, &earlier[a], &earlier[a], |a, _| function(a));
        }
    }
}
