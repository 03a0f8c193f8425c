//! The equidist language: a thin layer of values, names and messages over the library.
//!
//! This crate is an internal part of the `equidist` command. It holds no mathematics.
//!
//! # Layers
//!
//! Each module uses only those in the rows above it.
//!
//! | Module | Job |
//! | --- | --- |
//! | `source` | The text of a script |
//! | `fault` | Errors, with their place in that text |
//! | `value` | Values, their fields and conversions; `Object`, for the library's results |
//! | `environment` | Variables, functions and assumptions |
//! | `call` | The record of a built-in, and the arguments that it receives |
//! | `operators`, `print` | Arithmetic and comparison; text, JSON and notebook output |
//! | `literals` | Long runs of plain terms |
//! | `builtins` | The functions, a module for each topic, and the help that is made from them |
//! | `evaluate` | From an expression to its value |
//! | `session` | Statements, scripts that load scripts, and time limits |
//! | `host` | Values and calls for a program in another language |
//!
//! # The way of a statement
//!
//! [`Session::run`] has the grammar cut a script into statements and parse one at a time. The
//! evaluator walks the tree. At a call it finds the [`Builtin`] by its name, checks the call
//! against the record's forms, and evaluates the arguments. The built-in converts them to the
//! library's types and calls the library. A [`Printer`] turns the result into text. An error on the
//! way is a [`Fault`], which takes the place of the narrowest expression that it passes.
//!
//! # Adding to the language
//!
//! A function is one record in the module of its topic. Dispatch, help, completion and the
//! reference page come from it, and a test runs its examples.
//!
//! A type of result implements `Object`, next to the built-ins that make it. Its methods say how it
//! prints, which operators it has, and what `subs`, `at`, `implicit` and the like mean for it. So
//! no layer above `builtins` in the table names such a type.

mod builtins;
mod call;
mod environment;
mod evaluate;
mod fault;
pub mod host;
mod literals;
mod operators;
mod print;
mod session;
mod source;
mod value;

pub use builtins::all_builtins;
pub use builtins::help::reference_page;
pub use call::Builtin;
pub use fault::{Fault, FaultKind};
pub use print::{Format, Printer, Shown};
pub use session::{Overrun, Run, STACK_BYTES, Session};
pub use source::{Source, Unreadable};
