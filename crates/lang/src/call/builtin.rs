//! The record of a built-in function, and the checking of a call against its forms.

use super::Call;
use crate::fault::{Fault, FaultKind, Outcome};
use crate::source::Source;
use crate::value::Value;
use std::sync::Arc;

/// How the arguments of a function are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    Values,
    /// A comparison stays a relation, and is not decided.
    Relations,
    /// As `Relations`, and each formula remembers where it is defined as it is written.
    Conditions,
    /// An equation stands for its curve, or in space for its surface.
    Shapes,
    /// An equation stands for its surface, even without `z`.
    Surfaces,
    /// A bare name is its own spelling.
    Names,
}

impl Reading {
    pub fn keeps_relations(self) -> bool {
        self.takes_shapes() || matches!(self, Self::Relations | Self::Conditions)
    }

    pub fn takes_shapes(self) -> bool {
        matches!(self, Self::Shapes | Self::Surfaces)
    }

    /// How the keywords are read. Beside shapes they are options, in which `==` is decided.
    pub fn of_keywords(self) -> Self {
        if self == Self::Shapes { Self::Values } else { self }
    }
}

/// A built-in function.
pub struct Builtin {
    /// The ways to call it, which are also what calls are checked against. `key=` is a keyword,
    /// `...` repeats the argument before it, and `...=` stands for any keywords.
    pub forms: &'static [&'static str],
    pub(crate) doc: &'static str,
    /// Statements, and what they print.
    pub examples: &'static [(&'static str, &'static str)],
    pub(crate) reading: Reading,
    pub(crate) run: fn(&mut Call) -> Outcome<Value>,
}

/// A further meaning that a topic gives to the name of another topic's function, with forms of
/// its own. Where the forms are the same, a method of [`crate::value::Object`] does instead.
pub(crate) struct Overload {
    /// Whether these arguments are its own. They are read as those of the main meaning are.
    pub applies: fn(&[&Value]) -> bool,
    pub builtin: Builtin,
}

pub(crate) fn parameters(form: &'static str) -> impl Iterator<Item = &'static str> {
    let list = form.split_once('(').map_or("", |parts| parts.1).trim_end_matches(')');
    list.split(", ").filter(|parameter| !parameter.is_empty())
}

/// The names of a form's arguments without keywords, if it takes `count` of them.
fn positional(form: &'static str, count: usize) -> Option<Vec<&'static str>> {
    let mut names: Vec<&str> = parameters(form).filter(|name| !name.contains('=')).collect();
    let repeats = names.pop_if(|name| *name == "...").is_some();
    (count == names.len() || repeats && count > names.len()).then_some(names)
}

impl Builtin {
    /// The function's name.
    pub fn name(&self) -> &'static str {
        self.forms[0].split('(').next().unwrap_or_default()
    }

    /// The name of the argument at `index` in a call with `count` of them.
    pub(crate) fn parameter(&self, count: usize, index: usize) -> &'static str {
        let names = self.forms.iter().find_map(|form| positional(form, count)).unwrap_or_default();
        names.get(index).or(names.last()).copied().unwrap_or_default()
    }

    /// Checks the number of arguments and the keywords of a call.
    pub(crate) fn accepts(
        &self,
        call: &equidist_grammar::Call,
        source: &Arc<Source>,
    ) -> Outcome<()> {
        let count = call.arguments.len();
        let known = || {
            self.forms
                .iter()
                .flat_map(|form| parameters(form))
                .filter_map(|p| Some(p.split_once('=')?.0))
        };
        let equation_advice = || {
            self.reading.keeps_relations().then(|| "an equation is written with `==`".to_string())
        };
        if !self.forms.iter().any(|form| positional(form, count).is_some()) {
            let found = format!("{count} argument{}", if count == 1 { "" } else { "s" });
            let has_stray_keyword =
                call.keywords.iter().any(|(name, _)| known().all(|own| own != name.text));
            return Err(Fault::new(format!("expected {}, found {found}", self.forms.join(" or ")))
                .of_kind(FaultKind::Argument)
                .advise(equation_advice().filter(|_| has_stray_keyword)));
        }
        for (index, (keyword, _)) in call.keywords.iter().enumerate() {
            let name = &keyword.text;
            let fault = if call.keywords[..index].iter().any(|earlier| earlier.0.text == *name) {
                Fault::new(format!("`{name}` is given twice"))
            } else if !known().any(|allowed| allowed == name || allowed == "...") {
                Fault::new(format!("unknown keyword `{name}` in {}", self.forms.join(" or ")))
                    .advise(equation_advice().filter(|_| matches!(&name[..], "x" | "y" | "z")))
                    .suggest(name, known())
            } else {
                continue;
            };
            return Err(fault.of_kind(FaultKind::Argument).at(source, &keyword.span));
        }
        Ok(())
    }
}
