//! Results of the library that the language holds as they are, and shows by their fields.

use super::{Field, Linework, Value};
use crate::fault::Outcome;
use equidist::cyclides::Inversion;
use equidist::{
    Assumptions, Check, Curve, Drawable, Figure, Notation, Point, Result, Scalar, Shape,
    Similarity, Symbol,
};
use serde_json::Value as Json;
use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

/// Values for symbols, as `subs` takes them.
pub(crate) type Substitutions = [(Symbol, Scalar)];
/// A function to apply to each formula in a value.
pub(crate) type ScalarMap<'a> = &'a dyn Fn(&Scalar) -> Result<Scalar>;
/// The similarity for a shape of this dimension.
pub(crate) type Motion<'a> = &'a dyn Fn(usize) -> Result<Similarity>;
/// Turns the values within an object into JSON.
pub(crate) type JsonEncoder = fn(&Value) -> Outcome<Json>;

/// Implementing this makes a type of the library a value, an argument and a JSON object.
///
/// Operators, printers and the general built-ins know no type of object. They ask it, by the
/// methods from [`Object::as_shape`] on, each of which gives `None` unless the type has an answer.
pub(crate) trait Object: Any + Debug + Send + Sync {
    /// The `type` in JSON, and by default the name in messages.
    fn noun() -> &'static str
    where
        Self: Sized;

    /// Words for a message, with their article, where the noun says too little.
    fn description(&self) -> Option<String> {
        None
    }

    fn fields(&self) -> Vec<Field<'_>>;

    /// What it prints.
    fn printed(&self, notation: Notation) -> Outcome<Printed>;

    /// Whether JSON holds this field. A field that leads back to the object must be left out.
    fn is_in_json(&self, _field: &str) -> bool {
        true
    }

    /// What JSON holds besides the fields.
    fn json_details(&self, _encode: JsonEncoder) -> Outcome<Vec<(&'static str, Json)>> {
        Ok(Vec::new())
    }

    /// What a user should hear even if the object is only assigned, and not printed.
    fn caution(&self) -> Option<String> {
        None
    }

    /// The shape that it stands for wherever one is expected.
    fn as_shape(&self) -> Option<Shape> {
        None
    }

    /// What a picture shows of it.
    fn as_drawable(&self) -> Option<Drawable> {
        self.as_shape().map(Drawable::from)
    }

    /// The picture that it is, which a notebook shows.
    fn as_figure(&self) -> Option<&Figure> {
        None
    }

    /// What other programs take of it, within a tolerance or else its own default.
    fn linework(&self, _tolerance: Option<f64>) -> Option<Result<Linework>> {
        None
    }

    /// The point that it stands for in arithmetic and comparisons too.
    fn as_point(&self) -> Option<&Point> {
        None
    }

    /// The bounded part of a surface that it is.
    fn as_surface_piece(&self) -> Option<&dyn SurfacePiece> {
        None
    }

    /// The operators of a formula in which it takes part.
    fn arithmetic(&self) -> Option<&'static dyn Arithmetic> {
        None
    }

    /// For `==`, where there is no arithmetic to decide it.
    fn equals(&self, _other: &Value) -> Option<bool> {
        None
    }

    /// The same object, with each formula in it put in another form of the same value.
    fn rewritten(&self, _rewrite: ScalarMap) -> Option<Result<Value>> {
        None
    }

    /// The object with the session's present assumptions, if it settles signs by any.
    fn under(&self, _assumptions: &Assumptions) -> Option<Result<Value>> {
        None
    }

    /// For `subs`.
    fn substituted(&self, _values: &Substitutions) -> Option<Result<Value>> {
        None
    }

    /// For `at`.
    fn evaluated_at(&self, _parameters: &[Scalar]) -> Option<Result<Value>> {
        None
    }

    /// For `implicit`.
    fn implicit_form(&self) -> Option<Result<Value>> {
        None
    }

    /// For `contains`.
    fn holds_point(&self, point: &Point) -> Option<Result<bool>> {
        self.as_surface_piece().map(|piece| piece.has_point(point))
    }

    /// For `check` without keywords.
    fn checked(&self) -> Option<Result<Check>> {
        None
    }

    /// For `translate`, `rotate`, `scale` and `reflect`.
    fn moved(&self, _motion: Motion, _assumptions: &Assumptions) -> Option<Result<Value>> {
        None
    }

    /// For `invert`.
    fn inverted(&self, _inversion: &Inversion) -> Option<Result<Value>> {
        None
    }
}

/// A part of a surface that is no [`Shape`], such as a patch.
pub(crate) trait SurfacePiece {
    fn has_point(&self, point: &Point) -> Result<bool>;

    /// The points where a curve meets it, in order along the curve.
    fn met_by(&self, curve: &Curve) -> Result<Vec<Point>>;
}

/// The operators of a family of objects that mix with each other and with scalars. At least one
/// operand is of the family; the others may be any value.
pub(crate) trait Arithmetic {
    fn sum(&self, terms: &[Value]) -> Outcome<Value>;
    fn product(&self, left: &Value, right: &Value) -> Outcome<Value>;
    fn quotient(&self, dividend: &Value, divisor: &Value) -> Outcome<Value>;
    fn power(&self, base: &Value, exponent: &Scalar) -> Outcome<Value>;

    /// Formulas that are all zero just if the two are equal; `None` if one is of another family.
    fn differences(&self, left: &Value, right: &Value) -> Option<Result<Vec<Scalar>>>;

    fn map_coefficients(&self, value: &Value, map: ScalarMap) -> Outcome<Value>;

    /// What was probably meant by `a^b` with such an object for `b`.
    fn advice_for_exponent(&self) -> &'static str;
}

/// The ways in which an object prints.
pub(crate) enum Printed {
    /// One formula, already in the notation that was asked for.
    Formula(String),
    /// Lines of prose and named results.
    Report(Vec<Line>),
}

/// One line of a report.
pub(crate) enum Line {
    Prose(String),
    Result(String, Value),
}

/// Text as the lines of a report.
pub(crate) fn prose(text: &str) -> Vec<Line> {
    text.lines().map(|line| Line::Prose(line.into())).collect()
}

/// An object of any type.
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub noun: &'static str,
    pub object: Arc<dyn Object>,
}

impl Value {
    /// The object, if this is one.
    pub fn object(&self) -> Option<&dyn Object> {
        let Self::Object(instance) = self else { return None };
        Some(&*instance.object)
    }

    /// The object, if this is one of that type.
    pub fn as_object<T: Object>(&self) -> Option<&T> {
        (self.object()? as &dyn Any).downcast_ref()
    }
}

impl<T: Object> From<T> for Value {
    fn from(object: T) -> Self {
        Self::Object(Instance { noun: T::noun(), object: Arc::new(object) })
    }
}
