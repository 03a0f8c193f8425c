//! The built-ins as Python functions: signatures, docstrings and type stubs, from their records.

use crate::builtins::{self, foreign, help};
use crate::call::{Builtin, parameters};

/// Words of other systems that have no built-in of ours, and that a Python user would miss.
const FOREIGN_WORDS: [&str; 2] = ["Rational", "tan"];

const RESERVED_WORDS: &str = "False None True and as assert async await break class continue def \
    del elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield";

/// A built-in, with all its overloads.
#[derive(Debug)]
pub struct Function {
    /// Its name in the language.
    pub name: &'static str,
    /// The same, with a final underscore if Python reserves it.
    pub python_name: String,
    /// What `help` says of it.
    pub doc: String,
    parameters: Vec<Parameter>,
}

/// The parts of a Python signature, in their order.
#[derive(Debug)]
enum Parameter {
    Required(String),
    Optional(String),
    Mark(&'static str),
    /// `*more` or `**values`.
    Starred(&'static str),
}

fn python_name(name: &str) -> String {
    let is_reserved = RESERVED_WORDS.split(' ').any(|word| word == name);
    if is_reserved { format!("{name}_") } else { name.into() }
}

/// One signature that admits all `forms`. The language checks a call against each of them.
fn merged(forms: &[&'static str]) -> Vec<Parameter> {
    let all = || forms.iter().flat_map(|form| parameters(form));
    let positional = |form: &&'static str| -> Vec<&str> {
        parameters(form).filter(|name| !name.contains('=') && *name != "...").collect()
    };
    let least = forms.iter().map(|form| positional(form).len()).min().unwrap_or(0);
    let longest = forms.iter().rev().map(positional).max_by_key(Vec::len).unwrap_or_default();
    let takes_any_keyword = all().any(|name| name == "...=");
    let mut keywords: Vec<String> = Vec::new();
    for name in all().filter_map(|name| Some(python_name(name.split_once('=')?.0))) {
        if !takes_any_keyword && !keywords.contains(&name) {
            keywords.push(name);
        }
    }

    let mut merged = Vec::new();
    for (index, name) in longest.into_iter().map(python_name).enumerate() {
        let name = if keywords.contains(&name) { name + "_" } else { name };
        let kind = if index < least { Parameter::Required } else { Parameter::Optional };
        merged.push(kind(name));
    }
    if !merged.is_empty() {
        merged.push(Parameter::Mark("/"));
    }
    if all().any(|name| name == "...") {
        merged.push(Parameter::Starred("*more"));
    } else if !keywords.is_empty() {
        merged.push(Parameter::Mark("*"));
    }
    merged.extend(keywords.into_iter().map(Parameter::Optional));
    merged.extend(takes_any_keyword.then_some(Parameter::Starred("**values")));
    merged
}

impl Function {
    fn of(builtin: &'static Builtin) -> Self {
        let forms: Vec<&str> = builtins::meanings(builtin).flat_map(|m| m.forms).copied().collect();
        let name = builtin.name();
        let doc = help::explanation(builtin);
        Self { name, python_name: python_name(name), doc, parameters: merged(&forms) }
    }

    /// The parameters in brackets, as in `(C, r, normal=None, /)`; if `typed`, with annotations.
    pub fn signature(&self, typed: bool) -> String {
        let write = |parameter: &Parameter| match (parameter, typed) {
            (Parameter::Required(name), true) => format!("{name}: Argument"),
            (Parameter::Required(name), false) => name.clone(),
            (Parameter::Optional(name), true) => format!("{name}: Argument | None = None"),
            (Parameter::Optional(name), false) => format!("{name}=None"),
            (Parameter::Starred(name), true) => format!("{name}: Argument"),
            (Parameter::Starred(text) | Parameter::Mark(text), _) => text.to_string(),
        };
        format!("({})", self.parameters.iter().map(write).collect::<Vec<_>>().join(", "))
    }
}

/// The built-ins that become Python functions as they are. The package has its own forms of those
/// that change a session or write to the screen.
pub fn functions() -> impl Iterator<Item = Function> {
    let is_plain = |name: &str| !matches!(name, "assume" | "load" | "print" | "help" | "assert");
    let words = FOREIGN_WORDS.into_iter().filter(|word| builtins::find(word).is_none());
    let all = builtins::main_meanings().chain(words.filter_map(foreign::function));
    all.filter(move |builtin| is_plain(builtin.name())).map(Function::of)
}

/// The type stubs of [`functions`], with the docstrings for editors.
pub fn python_stubs() -> String {
    let mut stubs = String::from(
        "# Generated from the records of the built-ins: see docs/development.md.\n\n\
         from typing import Any\n\nfrom ._arguments import Argument\n",
    );
    for function in functions() {
        let (name, signature) = (&function.python_name, function.signature(true));
        let indented = |line: &str| format!("    {line}").trim_end().to_string() + "\n";
        let doc: String = function.doc.lines().map(indented).collect();
        let doc = doc.trim_start();
        stubs += &format!("\ndef {name}{signature} -> Any:\n    r\"\"\"{doc}    \"\"\"\n");
    }
    stubs
}
