//! The module `equidist._engine`, on which the sources in `python/equidist` build the package.
//!
//! It knows no built-in and no type of object by name: all goes through `equidist_lang::host`.
//!
//! | Module | Job |
//! | --- | --- |
//! | `supervise` | Running work so that it can be stopped, and faults as exceptions |
//! | `convert` | Python objects to values and back |
//! | `perform` | Calls, operators, fields and scripts |
//! | `inspect` | Text, notebook output and the like of a value |
//! | `formulas` | Formulas as lists of tokens |
//! | `arrays` | Points, meshes and formulas in doubles |

#![cfg(feature = "extension")]

mod arrays;
mod convert;
mod formulas;
mod inspect;
mod perform;
mod supervise;

use pyo3::prelude::*;
use std::ffi::OsString;

/// Each plain built-in: its name, its name in Python, its signature and its docstring.
#[pyfunction]
fn functions() -> Vec<(&'static str, String, String, String)> {
    let parts = |function: equidist_lang::host::Function| {
        let signature = function.signature(false);
        (function.name, function.python_name, signature, function.doc)
    };
    equidist_lang::host::functions().map(parts).collect()
}

/// Runs the `equidist` command, and gives its exit code.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<OsString>, launcher: Vec<String>) -> u8 {
    py.detach(|| equidist_cli::run(arguments, Some(&launcher)))
}

#[pymodule(gil_used = true)]
mod _engine {
    #[pymodule_export]
    use super::{
        arrays::{Tape, doubles, linework, mesh},
        command,
        convert::Handle,
        formulas::{from_stored, to_stored, to_tokens},
        functions,
        inspect::{describe, field_names, is_picture, ratio, show, symbol_names, text},
        perform::{State, perform},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
