//! The conversion of values to the library's types.

use super::{List, Object, Value, with_article};
use crate::fault::{Fault, FaultKind, Outcome};
use equidist::{Curve, Drawable, Matrix, Point, Relation, Scalar, Shape, Surface, Symbol};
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
                .of_kind(FaultKind::Argument)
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
        Value::RadicalCurve(coords, t) => Some(Drawable::curve_with_roots(coords, t)),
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

impl<T: Object + Clone> FromValue for T {
    fn expected() -> String {
        with_article(T::noun())
    }

    fn from_value(value: &Value) -> Option<Self> {
        value.as_object().cloned()
    }
}
