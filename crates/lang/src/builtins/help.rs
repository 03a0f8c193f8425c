//! Help texts and the reference page, all made from the records of the built-ins.

use crate::builtins::{self, TOPICS};
use crate::call::Builtin;
use crate::fault::Outcome;
use crate::value::Value;

const WIDTH: usize = 88;

const INTRODUCTION: &str = "\
Type a formula to see its value, or name = formula to keep it. A name with no value is a symbol.

  b = bisector(circle([0, 0], 1), curve([t, t^2 - 2], t))
  b.branches
  implicit(b)
  export(\"b.svg\", b)
";

const CLOSING: &str = "\
help(name) explains a function. ans is the last result, and print(ans) shows all of it.
Tab completes a name. In a terminal, Ctrl-C stops a computation and Ctrl-D leaves.";

/// Breaks `text` into lines, each starting with `indent`.
fn wrap(text: &str, indent: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < WIDTH) {
            Some(line) => *line = format!("{line} {word}"),
            None => lines.push(format!("{indent}{word}")),
        }
    }
    lines.join("\n")
}

pub(crate) fn overview() -> Value {
    let section = |(title, builtins): &(&str, &[Builtin])| {
        let names: Vec<&str> = builtins.iter().map(Builtin::name).collect();
        format!("{title}\n{}\n", wrap(&names.join(" "), "  "))
    };
    let sections: String = TOPICS.iter().map(section).collect();
    Value::Text(format!("{INTRODUCTION}\n{sections}\n{CLOSING}").into())
}

fn transcript(builtin: &Builtin, indent: &str) -> String {
    let exchange = |&(input, output): &(&str, &str)| {
        let answer: String = output.lines().map(|line| format!("\n{indent}{line}")).collect();
        format!("{indent}> {input}{answer}")
    };
    builtin.examples.iter().map(exchange).collect::<Vec<_>>().join("\n")
}

pub(crate) fn on(name: &str) -> Outcome<Value> {
    let unknown =
        || super::hints::unknown_function(name, builtins::all_builtins().map(Builtin::name));
    let builtin =
        builtins::find(name).or_else(|| super::foreign::function(name)).ok_or_else(unknown)?;
    Ok(Value::Text(explanation(builtin).into()))
}

/// The forms, text and examples of each meaning of a name.
pub(crate) fn explanation(builtin: &'static Builtin) -> String {
    let explain = |meaning: &Builtin| {
        let (forms, doc) = (meaning.forms.join("\n"), wrap(meaning.doc, "  "));
        format!("{forms}\n{doc}\n\n{}", transcript(meaning, "  ")).trim_end().to_string()
    };
    builtins::meanings(builtin).map(explain).collect::<Vec<_>>().join("\n\n")
}

/// The manual's page of all functions, in Markdown.
pub fn reference_page() -> String {
    let mut page = String::from(
        "# Functions\n\n`help(name)` shows the same text. This page is generated: \
         see [Development](development.md).\n",
    );
    for (title, builtins) in TOPICS {
        page += &format!("\n## {title}\n");
        for builtin in *builtins {
            page += &format!("\n### {}\n", builtin.name());
            for meaning in builtins::meanings(builtin) {
                let forms: Vec<String> =
                    meaning.forms.iter().map(|form| format!("`{form}`")).collect();
                let (doc, examples) = (wrap(meaning.doc, ""), transcript(meaning, ""));
                page += &format!("\n{}\n\n{doc}\n\n```text\n{examples}\n```\n", forms.join(", "));
            }
        }
    }
    page
}
