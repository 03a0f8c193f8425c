//! Built-ins that hand results on to other systems, and that run other scripts.

use crate::call::{Builtin, Call, Reading};
use crate::fault::{Fault, Outcome};
use crate::print::{self, Format, Printer};
use crate::value::{FromValue, OneOrMany, Value};
use equidist::code::{Function, Language};
use equidist::{Notation, Scalar, Symbol};
use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["latex(value)"],
        doc: "The value as LaTeX, for math mode with amsmath.",
        examples: &[("latex(sqrt(mu_1)/2)", r"\frac{\sqrt{\mu_{1}}}{2}")],
        reading: Reading::Values,
        run: |call| written(call, Format::Foreign(Notation::Latex)),
    },
    Builtin {
        forms: &["sympy(value)"],
        doc: "The value as SymPy's sympify reads it.",
        examples: &[("sympy(abs(x)^3 - 1/3)", "x**2*Abs(x) - Rational(1, 3)")],
        reading: Reading::Values,
        run: |call| written(call, Format::Foreign(Notation::SymPy)),
    },
    Builtin {
        forms: &["maple(value)"],
        doc: "The value as Maple reads it. A name that Maple reserves gets a final underscore.",
        examples: &[("maple(pi*gamma^2)", "Pi*gamma_^2")],
        reading: Reading::Values,
        run: |call| written(call, Format::Foreign(Notation::Maple)),
    },
    Builtin {
        forms: &["singular(value)", "singular(...=)"],
        doc: "A polynomial over the rationals, or a list of such, as Singular reads it in a ring \
              that has the symbols as variables. With keywords, a whole file: such a ring, and each \
              value under its name.",
        examples: &[
            ("singular([x^2/3, y])", "list(1/3*x^2, y)"),
            (
                "singular(f=x^2 - y, I=[x*y, y - 1])",
                "ring R = 0, (x, y), dp;\npoly f = x^2 - y;\nideal I = x*y, y - 1;",
            ),
        ],
        reading: Reading::Values,
        run: singular,
    },
    Builtin {
        forms: &["json(value)"],
        doc: "The value as one line of JSON, in a versioned schema.",
        examples: &[("json([true, \"ring\"])", r#"{"version":1,"result":[true,"ring"]}"#)],
        reading: Reading::Values,
        run: |call| written(call, Format::Json),
    },
    Builtin {
        forms: &["code(f, language, name=, args=)"],
        doc: "A function in \"rust\", \"c\", \"python\" or \"glsl\" that evaluates f in floating \
              point, and each shared part only once. A list, nested or not, gives a flat array. \
              args lists the parameters, by default the symbols of f in alphabetical order.",
        examples: &[(
            "code([x*sqrt(x^2 + 1), x^2], \"python\", name=\"g\")",
            "import math\n\n\ndef g(x: float) -> tuple[float, float]:\n    t0 = x * x\n    \
             return (x * math.sqrt(t0 + 1.0), t0)",
        )],
        reading: Reading::Values,
        run: code,
    },
    Builtin {
        forms: &["write(file, value, ...)"],
        doc: "Writes a text file with each value on a line of its own, as print shows it.",
        examples: &[("write(\"f.tex\", latex(x^2/2))", "")],
        reading: Reading::Values,
        run: write,
    },
    Builtin {
        forms: &["load(file)"],
        doc: "Runs a script in this session, and prints its results. A relative path starts at \
              the folder of the script that holds the call. It must be a statement of its own.",
        examples: &[("write(\"k.eqd\", \"k = 7\"); load(\"k.eqd\"); k^2", "49")],
        reading: Reading::Values,
        // The session takes such a statement before it comes here.
        run: |_| Err(Fault::new("load gives no value: it must be a statement of its own")),
    },
];

fn written(call: &Call, format: Format) -> Outcome<Value> {
    let text = Printer::new(format).print(&call.get(0)?).map_err(|fault| call.refuse(0, fault))?;
    Ok(Value::Text(text.into()))
}

fn singular(call: &mut Call) -> Outcome<Value> {
    let format = Format::Foreign(Notation::Singular);
    match (call.count(), call.keywords.len()) {
        (1, 0) => return written(call, format),
        (0, 1..) => {}
        _ => return Err(Fault::new("expected one value, or only values with names, as in f=x^2")),
    }
    let values = call.keywords.iter().map(|keyword| &keyword.1);
    let variables = BTreeSet::from_iter(values.flat_map(print::symbols));
    let mut lines = Vec::new();
    for (name, value, span) in &call.keywords {
        let declaration = || -> Outcome<String> {
            let is_taken = variables.contains(&Symbol::new(name));
            if is_taken || Scalar::symbol(name).to_notation(Notation::Singular).is_err() {
                return Err(Fault::new(format!("Singular cannot call a value `{name}` here")));
            }
            let (kind, items) = match value {
                Value::Scalar(_) => ("poly", std::slice::from_ref(value)),
                Value::List(items) if items.is_empty() => return Ok(format!("ideal {name};")),
                Value::List(items) if Vec::<Scalar>::from_value(value).is_some() => {
                    ("ideal", &items[..])
                }
                _ => {
                    flatten(value, &mut Vec::new())?;
                    ("list", std::slice::from_ref(value))
                }
            };
            let items = items.iter().map(|item| Printer::new(format).print(item));
            Ok(format!("{kind} {name} = {};", items.collect::<Outcome<Vec<_>>>()?.join(", ")))
        };
        lines.push(declaration().map_err(|fault| fault.at(call.source, span))?);
    }
    let mut taken = Vec::from_iter(variables.iter().cloned());
    taken.extend(call.keywords.iter().map(|keyword| Symbol::new(keyword.0)));
    // A ring needs a variable.
    let spare = variables.is_empty().then(|| Symbol::fresh("x", &taken));
    let variables = Vec::from_iter(variables.iter().chain(&spare).map(Symbol::name)).join(", ");
    lines.insert(0, format!("ring {} = 0, ({variables}), dp;", Symbol::fresh("R", &taken)));
    Ok(Value::Text(lines.join("\n").into()))
}

fn flatten(value: &Value, formulas: &mut Vec<Scalar>) -> Outcome<()> {
    match value {
        Value::List(items) => items.iter().try_for_each(|item| flatten(item, formulas)),
        other => Scalar::require(other).map(|formula| formulas.push(formula)),
    }
}

fn code(call: &mut Call) -> Outcome<Value> {
    let mut function = match call.value(0) {
        Value::Scalar(formula) => Function::scalar(formula),
        other => {
            let mut formulas = Vec::new();
            flatten(other, &mut formulas).map_err(|fault| call.refuse(0, fault))?;
            Function::vector(&formulas)
        }
    };
    let language: Language = call.get::<Arc<str>>(1)?.parse().map_err(|why| call.refuse(1, why))?;
    if let Some(name) = call.keyword::<Arc<str>>("name")? {
        function = function.named(&name);
    }
    if let Some(parameters) = call.keyword::<OneOrMany<Symbol>>("args")? {
        function = function.with_parameters(&parameters.0);
    }
    Ok(Value::Text(function.write(language)?.trim_end().into()))
}

fn write(call: &mut Call) -> Outcome<Value> {
    let path: Arc<str> = call.get(0)?;
    let lines = super::output::printed(call, 1)?;
    let text = lines.join("\n") + "\n";
    let written = equidist_io::file::replace(Path::new(&*path), text.as_bytes());
    written.map_err(|cause| call.blame(0, equidist::Error::File(cause)))?;
    Ok(Value::Nothing)
}
