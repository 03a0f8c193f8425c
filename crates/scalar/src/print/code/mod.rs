//! Formulas as functions in programming languages.

mod graph;
mod language;
mod lower;
mod text;

pub use language::Language;
#[doc(hidden)]
pub use {super::Elementary, graph::Operation, graph::Operator};

use crate::{Error, Result, Scalar, Symbol, guarded};
use lower::Lowering;

/// The operations on doubles that evaluate `formulas`, and the position of each formula's result.
#[doc(hidden)]
pub fn operations(
    formulas: &[Scalar],
    parameters: &[Symbol],
) -> Result<(Vec<Operation>, Vec<usize>)> {
    let (graph, results) = Lowering::run(formulas, parameters, None)?;
    Ok((graph.operations, results))
}

/// A function that evaluates formulas, to be written in a [`Language`].
#[derive(Clone, Debug)]
pub struct Function {
    name: String,
    parameters: Vec<Symbol>,
    results: Vec<Scalar>,
    is_vector: bool,
}

impl Function {
    /// The function `f` that gives one number. Its parameters are the formula's symbols, in order.
    pub fn scalar(formula: &Scalar) -> Self {
        Self { is_vector: false, ..Self::vector(std::slice::from_ref(formula)) }
    }

    /// The function `f` that gives an array. Its parameters are the formulas' symbols, in order.
    pub fn vector(formulas: &[Scalar]) -> Self {
        let parameters = Scalar::symbols_of(formulas);
        Self { name: "f".into(), parameters, results: formulas.to_vec(), is_vector: true }
    }

    /// Gives it another name.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Gives it these parameters, among which every symbol of the formulas must be.
    #[must_use]
    pub fn with_parameters(self, parameters: &[Symbol]) -> Self {
        Self { parameters: parameters.to_vec(), ..self }
    }

    /// The source text. A symbol whose name the language does not allow gets a similar one.
    ///
    /// It is an error if a constant is out of the range of the language's numbers.
    pub fn write(&self, language: Language) -> Result<String> {
        guarded(|| {
            self.validate(language)?;
            let (graph, results) = Lowering::run(&self.results, &self.parameters, Some(language))?;
            Ok(text::write(self, &graph, &results, language))
        })
    }

    fn validate(&self, language: Language) -> Result<()> {
        let Self { name, parameters, results, .. } = self;
        let repeated = (0..parameters.len()).find(|&i| parameters[..i].contains(&parameters[i]));
        let missing = Scalar::symbols_of(results).into_iter().find(|s| !parameters.contains(s));
        Err(Error::Invalid(match (repeated, missing) {
            (Some(index), _) => format!("the parameter {} is given twice", parameters[index]),
            (_, Some(symbol)) => format!("the symbol {symbol} is not among the parameters"),
            _ if results.is_empty() => "expected at least one formula".into(),
            _ if !language.allows_function(name) => {
                format!("`{name}` cannot name a function in {language}")
            }
            _ => return Ok(()),
        }))
    }
}
