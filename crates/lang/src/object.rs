//! Results of the library that the language holds as they are, and shows by their fields.

use crate::arguments::FromValue;
use crate::fault::Outcome;
use crate::fields::Field;
use crate::print::Line;
use crate::value::{Value, with_article};
use equidist::{Drawable, Notation, Shape};
use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

/// Implementing this makes a type of the library a value, an argument and a JSON object.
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
}

/// The ways in which an object prints.
pub(crate) enum Printed {
    /// One formula, already in the notation that was asked for.
    Formula(String),
    /// Lines of prose and named results.
    Report(Vec<Line>),
}

/// An object of any type.
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub noun: &'static str,
    pub object: Arc<dyn Object>,
}

impl Value {
    /// The object, if this is one of that type.
    pub fn as_object<T: Object>(&self) -> Option<&T> {
        let Self::Object(instance) = self else { return None };
        (&*instance.object as &dyn Any).downcast_ref()
    }
}

impl<T: Object> From<T> for Value {
    fn from(object: T) -> Self {
        Self::Object(Instance { noun: T::noun(), object: Arc::new(object) })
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
