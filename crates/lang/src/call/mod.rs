//! What a built-in is, and what it receives.

mod builtin;
mod equations;

pub use builtin::Builtin;
pub(crate) use builtin::{Overload, Reading, parameters};

use crate::environment::Environment;
use crate::fault::{Fault, FaultKind, Outcome};
use crate::source::Source;
use crate::value::{FromValue, OneOrMany, Value};
use equidist::{Scalar, Symbol};
use equidist_grammar::Span;
use std::sync::Arc;

/// One call of a built-in, with its arguments evaluated.
pub(crate) struct Call<'a> {
    pub builtin: &'static Builtin,
    pub environment: &'a mut Environment,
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

    /// Symbols and their values: each keyword, and the second argument with the third.
    pub fn substitutions(&self) -> Outcome<Vec<(Symbol, Scalar)>> {
        let pair = |name: &str| Ok((Symbol::new(name), self.keyword(name)?.unwrap_or_default()));
        let mut pairs: Vec<_> =
            self.keywords.iter().map(|keyword| pair(keyword.0)).collect::<Outcome<_>>()?;
        let Some(OneOrMany::<Symbol>(symbols)) = self.optional(1)? else { return Ok(pairs) };
        let OneOrMany::<Scalar>(values) = self.get(2)?;
        if values.len() != symbols.len() {
            return Err(
                self.unexpected(2, &format!("as many values as symbols, {}", symbols.len()))
            );
        }
        for (symbol, value) in symbols.into_iter().zip(values) {
            if pairs.iter().any(|earlier| earlier.0 == symbol) {
                return Err(self.blame(1, Fault::new(format!("`{symbol}` is given twice"))));
            }
            pairs.push((symbol, value));
        }
        Ok(pairs)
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
        let fault = fault.of_kind(FaultKind::Argument);
        let was_decided = matches!(value, Value::Bool(_)) && self.builtin.reading.takes_shapes();
        let advice =
            "`==` makes an equation only within the call; a variable can hold Eq(lhs, rhs)";
        let fault =
            fault.about(parameter, self.builtin.name()).advise(was_decided.then(|| advice.into()));
        self.environment.suggest_variable(fault, value).at(self.source, span)
    }
}
