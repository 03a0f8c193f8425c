//! The equidist language: a thin layer of values, names and messages over the library.
//!
//! This crate is an internal part of the `equidist` command.

mod arguments;
mod builtins;
mod evaluate;
mod fault;
mod fields;
mod foreign;
mod help;
mod list;
mod literals;
mod object;
mod operators;
mod print;
mod script;
mod session;
mod supervise;
mod value;

pub use builtins::{Builtin, all_builtins};
pub use fault::{Fault, Source};
pub use help::reference_page;
pub use print::{Format, Printer, Shown};
pub use script::{Run, Unreadable};
pub use session::Session;
pub use supervise::{Overrun, STACK_BYTES};
