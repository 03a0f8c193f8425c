//! The syntax of the equidist language: [`statements`] cuts a script up, and [`parse`] turns one
//! statement into a tree.
//!
//! This crate is an internal part of the `equidist` command.

mod monomials;
mod parse;
mod scan;
mod tree;
mod typeset;

pub use monomials::{Factor, monomials};
pub use parse::parse;
pub use scan::{is_complete, statements};
pub use tree::*;

/// Brackets, signs, powers and indices nest no deeper than this.
pub const MAX_NESTING: usize = 200;

/// Why some text is no statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The cause.
    pub message: String,
    /// The place.
    pub span: Span,
}

impl SyntaxError {
    fn too_deep(span: Span) -> Self {
        Self { message: format!("this is nested more than {MAX_NESTING} deep"), span }
    }
}
