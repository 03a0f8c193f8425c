//! Values as a host sees them.

use crate::fault::Outcome;
use crate::print::{Format, Printer, Shown, notebook};
use crate::value::{Linework, Value, fields};
use equidist::{Figure, Relation, Scalar};
use std::sync::Arc;

/// A value, taken apart as far as a host has types of its own for it.
#[derive(Clone, Debug)]
pub enum Datum {
    /// What `export` and the like give.
    Nothing,
    /// True or false.
    Bool(bool),
    /// A string, or the text that `latex` and the like give.
    String(String),
    /// A number or a formula.
    Scalar(Scalar),
    /// A list.
    List(Vec<Datum>),
    /// The ends of a range.
    Range(Scalar, Scalar),
    /// A comparison that is not decided.
    Relation(Scalar, Relation, Scalar),
    /// Anything else.
    Opaque(Opaque),
}

/// A shape or an object, which a host knows by its fields.
#[derive(Clone, Debug)]
pub struct Opaque(Arc<Value>);

impl Datum {
    pub(crate) fn of(value: &Value) -> Self {
        equidist_arith::budget::checkpoint();
        match value {
            Value::Nothing => Self::Nothing,
            Value::Bool(truth) => Self::Bool(*truth),
            Value::String(text) | Value::Text(text) => Self::String(text.to_string()),
            Value::Scalar(x) => Self::Scalar(x.clone()),
            Value::List(items) => Self::List(items.iter().map(Self::of).collect()),
            Value::Range(lo, hi) => Self::Range(lo.clone(), hi.clone()),
            Value::Relation(left, relation, right) => {
                Self::Relation(left.clone(), *relation, right.clone())
            }
            other => Self::Opaque(Opaque(Arc::new(other.clone()))),
        }
    }

    pub(crate) fn to_value(&self) -> Value {
        match self {
            Self::Nothing => Value::Nothing,
            Self::Bool(truth) => Value::Bool(*truth),
            Self::String(text) => text.as_str().into(),
            Self::Scalar(x) => x.clone().into(),
            Self::List(items) => Value::List(items.iter().map(Self::to_value).collect()),
            Self::Range(lo, hi) => Value::Range(lo.clone(), hi.clone()),
            Self::Relation(left, relation, right) => {
                Value::Relation(left.clone(), *relation, right.clone())
            }
            Self::Opaque(opaque) => Value::clone(&opaque.0),
        }
    }

    /// What a script prints for it; if `summarised`, what a terminal shows.
    pub fn text(&self, summarised: bool) -> Outcome<String> {
        Printer::new(Format::Text).summarising(summarised).print(&self.to_value())
    }

    /// What a notebook shows for it.
    pub fn show(&self) -> Outcome<Vec<Shown>> {
        notebook::show(&self.to_value())
    }
}

impl Opaque {
    /// The type with its article, as in messages.
    pub fn describe(&self) -> String {
        self.0.describe()
    }

    /// The names of its fields.
    pub fn field_names(&self) -> Vec<&'static str> {
        fields::names(&self.0)
    }

    /// The picture that it is.
    pub fn as_figure(&self) -> Option<&Figure> {
        self.0.object()?.as_figure()
    }

    /// Its points and lines in doubles, if it has such, within a tolerance or else its own default.
    pub fn linework(&self, tolerance: Option<f64>) -> Outcome<Option<Linework>> {
        Ok(self.0.object().and_then(|object| object.linework(tolerance)).transpose()?)
    }
}
