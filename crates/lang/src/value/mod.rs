//! The values of the language.

mod convert;
pub(crate) mod fields;
mod linework;
mod list;
mod object;

pub(crate) use convert::{Equation, FromValue, OneOrMany};
pub(crate) use fields::{Field, field};
pub use linework::{Linework, Positions};
pub(crate) use list::{List, MAX_LIST_LENGTH, too_long};
pub(crate) use object::{
    Arithmetic, Instance, JsonEncoder, Line, Motion, Object, Printed, ScalarMap, Substitutions,
    SurfacePiece, prose,
};

use equidist::{Curve, Matrix, Point, Relation, Scalar, Shape, Symbol};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) enum Value {
    /// What `assert` and the like give. It prints nothing.
    Nothing,
    Scalar(Scalar),
    Bool(bool),
    String(Arc<str>),
    List(List),
    Range(Scalar, Scalar),
    /// A comparison that was not decided, in the arguments of a function that takes equations.
    Relation(Scalar, Relation, Scalar),
    Shape(Shape),
    /// A curve with roots of its parameter, which has equations but is no shape.
    RadicalCurve(Arc<[Scalar]>, Symbol),
    Object(Instance),
    /// Text that is printed as it is, in full.
    Text(Arc<str>),
}

pub(crate) fn with_article(noun: &str) -> String {
    match noun {
        _ if noun.ends_with("planes") => noun.into(),
        _ if noun.starts_with(['a', 'e', 'i', 'o']) => format!("an {noun}"),
        _ => format!("a {noun}"),
    }
}

/// The ends of an interval. A missing one is the symbol `infinity` or its negative.
pub(crate) fn ends(lo: Option<&Scalar>, hi: Option<&Scalar>) -> (Scalar, Scalar) {
    let infinity = Scalar::symbol("infinity");
    (lo.cloned().unwrap_or(-&infinity), hi.cloned().unwrap_or(infinity))
}

/// The value of a name that cannot be assigned.
pub(crate) fn constant(name: &str) -> Option<Value> {
    match name {
        "pi" | "π" => Some(Scalar::pi().into()),
        "true" => Some(true.into()),
        "false" => Some(false.into()),
        _ => None,
    }
}

impl Value {
    /// The type, with its article, for messages.
    pub fn describe(&self) -> String {
        match self {
            Self::Nothing => "nothing".into(),
            Self::Scalar(x) if x.to_symbol().is_some() => {
                format!("the symbol {x}, which has no value")
            }
            Self::Scalar(x) if x.is_constant() => format!("the number {}", x.brief()),
            Self::Scalar(x) => format!("the formula {}", x.brief()),
            Self::Bool(value) => value.to_string(),
            Self::String(_) | Self::Text(_) => "a string".into(),
            Self::List(items) => format!("a list of length {}", items.len()),
            Self::Range(..) => "a range".into(),
            Self::Relation(_, Relation::Equal, _) => "an equation".into(),
            Self::Relation(..) => "an inequality".into(),
            Self::Shape(shape) => with_article(shape.kind_name()),
            Self::RadicalCurve(..) => "a curve with roots of its parameter".into(),
            Self::Object(instance) => {
                instance.object.description().unwrap_or_else(|| with_article(instance.noun))
            }
        }
    }

    /// Applies `map` to every formula, through lists and ranges; `other` gets the rest.
    pub fn map_scalars<E>(
        &self,
        map: &impl Fn(&Scalar) -> Result<Scalar, E>,
        other: &impl Fn(&Self) -> Result<Self, E>,
    ) -> Result<Self, E> {
        equidist_arith::budget::checkpoint();
        Ok(match self {
            Self::Scalar(x) => Self::Scalar(map(x)?),
            Self::Range(lo, hi) => Self::Range(map(lo)?, map(hi)?),
            Self::List(items) => Self::List(
                items.iter().map(|item| item.map_scalars(map, other)).collect::<Result<_, E>>()?,
            ),
            _ => other(self)?,
        })
    }
}

macro_rules! value_from {
    ($($source:ty => |$x:ident| $value:expr;)*) => {$(
        impl From<$source> for Value {
            fn from($x: $source) -> Self {
                $value
            }
        }
    )*};
}

value_from! {
() => |_unit| Self::Nothing;
Scalar => |x| Self::Scalar(x);
Symbol => |x| Self::Scalar(x.into());
usize => |n| Self::Scalar(n.into());
u64 => |n| Self::Scalar(n.into());
bool => |b| Self::Bool(b);
&str => |text| Self::String(text.into());
Point => |point| point.coords().into();
Matrix => |matrix| matrix.rows().into();
Curve => |curve| Self::Shape(curve.into());
equidist::Surface => |surface| Self::Shape(surface.into());
(Scalar, Scalar) => |ends| Self::Range(ends.0, ends.1);
}

/// A point is the list of its coordinates.
impl From<Shape> for Value {
    fn from(shape: Shape) -> Self {
        match shape {
            Shape::Point(point) => point.into(),
            other => Self::Shape(other),
        }
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

impl<T: Clone + Into<Value>> From<&[T]> for Value {
    fn from(items: &[T]) -> Self {
        items.to_vec().into()
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(items: [T; N]) -> Self {
        Vec::from(items).into()
    }
}
