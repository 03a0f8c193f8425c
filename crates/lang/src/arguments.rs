//! What a built-in receives, and the conversion of values to the library's types.

use crate::fault::{Fault, Outcome};
use crate::list::List;
use crate::session::Session;
use crate::value::Value;
use crate::{Builtin, Source};
use equidist::{Curve, Drawable, Matrix, Point, Relation, Scalar, Shape, Surface, Symbol};
use equidist_grammar::Span;
use std::sync::Arc;

/// A type that some values convert to.
pub(crate) trait FromValue: Sized {
    /// What is needed, for messages.
    fn expected() -> String;
    fn from_value(value: &Value) -> Option<Self>;

    /// The conversion, or else a message that says what was expected.
    fn require(value: &Value) -> Outcome<Self> {
        Self::from_value(value).ok_or_else(|| {
            Fault::new(format!("expected {}, found {}", Self::expected(), value.describe()))
        })
    }
}

/// The left side minus the right of an equation; a bare formula stands for itself.
pub(crate) struct Equation(pub Scalar);

/// One item, or a list of them.
pub(crate) struct OneOrMany<T>(pub Vec<T>);

macro_rules! from_value {
    ($($target:ty, $expected:literal, $($pattern:pat => $result:expr),+;)*) => {$(
        impl FromValue for $target {
            fn expected() -> String {
                $expected.into()
            }

            #[allow(unreachable_patterns)]
            fn from_value(value: &Value) -> Option<Self> {
                match value {
                    $($pattern => $result,)+
                    _ => None,
                }
            }
        }
    )*};
}

from_value! {
    Value, "a value", Value::Nothing => None, value => Some(value.clone());
    Scalar, "a number or a formula", Value::Scalar(x) => Some(x.clone());
    Symbol, "a symbol, that is a name with no value", Value::Scalar(x) => x.to_symbol();
    u32, "a whole number from 0 to 2^32 - 1",
        Value::Scalar(x) => u32::try_from(&x.to_integer()?).ok();
    u64, "a whole number from 0 to 2^64 - 1",
        Value::Scalar(x) => u64::try_from(&x.to_integer()?).ok();
    bool, "true or false", Value::Bool(b) => Some(*b);
    Arc<str>, "a string", Value::String(text) | Value::Text(text) => Some(text.clone());
    List, "a list", Value::List(items) => Some(items.clone());
    (Scalar, Scalar), "a range", Value::Range(lo, hi) => Some((lo.clone(), hi.clone()));
    Point, "a point, a list of two or three coordinates",
        Value::Object(instance) => match instance.object.as_shape()? {
            Shape::Point(point) => Some(point),
            _ => None,
        },
        value => Point::new(Vec::<Scalar>::from_value(value)?).ok();
    Matrix, "a matrix, a list of rows of one length",
        value => Matrix::new(Vec::from_value(value)?).ok();
    Shape, "a point or a shape",
        Value::Shape(shape) => Some(shape.clone()),
        Value::Object(instance) => instance.object.as_shape(),
        value => Point::from_value(value).map(Shape::from);
    Curve, "a curve",
        value => match Shape::from_value(value)? {
            Shape::Curve(curve) => Some(curve),
            _ => None,
        };
    Surface, "a surface",
        value => match Shape::from_value(value)? {
            Shape::Surface(surface) => Some(surface),
            _ => None,
        };
    Drawable, "a shape or a bisector",
        Value::Object(instance) => instance.object.as_drawable(),
        value => Shape::from_value(value).map(Drawable::from);
    Equation, "an equation, written out here with ==, or a formula",
        Value::Scalar(x) => Some(Equation(x.clone())),
        Value::Relation(left, Relation::Equal, right) => Some(Equation(left - right));
}

impl<T: FromValue> FromValue for Vec<T> {
    fn expected() -> String {
        format!("a list in which each item is {}", T::expected())
    }

    fn from_value(value: &Value) -> Option<Self> {
        let Value::List(items) = value else { return None };
        items.iter().map(T::from_value).collect()
    }
}

impl<T: FromValue, const N: usize> FromValue for [T; N] {
    fn expected() -> String {
        format!("a list of {N} items, each {}", T::expected())
    }

    fn from_value(value: &Value) -> Option<Self> {
        Vec::from_value(value)?.try_into().ok()
    }
}

impl<T: FromValue> FromValue for OneOrMany<T> {
    fn expected() -> String {
        format!("{} (or a list of such)", T::expected())
    }

    fn from_value(value: &Value) -> Option<Self> {
        T::from_value(value).map(|one| vec![one]).or_else(|| Vec::from_value(value)).map(Self)
    }
}

/// One call of a built-in, with its arguments evaluated.
pub(crate) struct Call<'a> {
    pub builtin: &'static Builtin,
    pub session: &'a mut Session,
    pub source: &'a Arc<Source>,
    pub arguments: Vec<(Value, Span)>,
    pub keywords: Vec<(&'a str, Value, Span)>,
}

impl Call<'_> {
    /// The number of arguments without a keyword.
    pub fn count(&self) -> usize {
        self.arguments.len()
    }

    pub fn value(&self, index: usize) -> &Value {
        &self.arguments[index].0
    }

    /// The argument at `index`, which the forms of the built-in guarantee to exist.
    pub fn get<T: FromValue>(&self, index: usize) -> Outcome<T> {
        let (value, span) = &self.arguments[index];
        self.convert(self.builtin.parameter(self.count(), index), value, span)
    }

    pub fn optional<T: FromValue>(&self, index: usize) -> Outcome<Option<T>> {
        (index < self.count()).then(|| self.get(index)).transpose()
    }

    /// The arguments from `first` on.
    pub fn rest<T: FromValue>(&self, first: usize) -> Outcome<Vec<T>> {
        (first..self.count()).map(|index| self.get(index)).collect()
    }

    pub fn keyword<T: FromValue>(&self, name: &str) -> Outcome<Option<T>> {
        let found = self.keywords.iter().find(|keyword| keyword.0 == name);
        found.map(|(_, value, span)| self.convert(name, value, span)).transpose()
    }

    /// The keyword `box`, in doubles: two ranges or three.
    pub fn bounds(&self) -> Outcome<Option<Vec<std::ops::RangeInclusive<f64>>>> {
        let Some(ranges) = self.keyword::<Vec<(Scalar, Scalar)>>("box")? else { return Ok(None) };
        if !matches!(ranges.len(), 2 | 3) {
            return Err(Fault::new("expected two ranges in `box`, for x and y, or three in space"));
        }
        ranges
            .iter()
            .map(|(lo, hi)| Ok(lo.to_f64()?..=hi.to_f64()?))
            .collect::<Outcome<_>>()
            .map(Some)
    }

    /// Each keyword as a symbol, with its value.
    pub fn substitutions(&self) -> Outcome<Vec<(Symbol, Scalar)>> {
        let pair = |name: &str| Ok((Symbol::new(name), self.keyword(name)?.unwrap_or_default()));
        self.keywords.iter().map(|keyword| pair(keyword.0)).collect()
    }

    /// A fault that points at one argument.
    pub fn blame(&self, index: usize, fault: impl Into<Fault>) -> Fault {
        fault.into().at(self.source, &self.arguments[index].1)
    }

    /// A fault that points at one argument and names it.
    pub fn refuse(&self, index: usize, fault: impl Into<Fault>) -> Fault {
        let parameter = self.builtin.parameter(self.count(), index);
        self.blame(index, fault).about(parameter, self.builtin.name())
    }

    fn convert<T: FromValue>(&self, parameter: &str, value: &Value, span: &Span) -> Outcome<T> {
        T::from_value(value).ok_or_else(|| self.mismatch(parameter, &T::expected(), value, span))
    }

    /// The fault for an argument that is not what is `expected`.
    pub fn unexpected(&self, index: usize, expected: &str) -> Fault {
        let (value, span) = &self.arguments[index];
        self.mismatch(self.builtin.parameter(self.count(), index), expected, value, span)
    }

    fn mismatch(&self, parameter: &str, expected: &str, value: &Value, span: &Span) -> Fault {
        let fault = Fault::new(format!("expected {expected}, found {}", value.describe()));
        let fault = fault.about(parameter, self.builtin.name());
        self.session.suggest_variable(fault, value).at(self.source, span)
    }
}
