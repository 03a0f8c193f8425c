//! Real algebraic numbers, kept in one field however they were written.
//!
//! # Terms
//!
//! - A *number atom* is an atom whose value is an algebraic number.
//! - A *surd* is a number atom made of integers and square roots alone.
//! - A *root atom* stands for a real root of degree three or more over the rationals. It is
//!   *absolute* if its equation is its minimal polynomial over the rationals, and *relative* if
//!   that is its minimal polynomial over other number atoms.
//! - A *tower* is a list of number atoms in which each equation is irreducible over the atoms
//!   before it. Polynomials in a tower, reduced by its equations, form a field, and each element
//!   has one normal form.
//!
//! # The invariant
//!
//! When two scalars meet, [`join`] makes their number atoms one tower. It takes the surds
//! first, and replaces each further atom by a root of its minimal polynomial over those before
//! ([`adjoin`]). The coordinates of one solution of a system remember their common generator
//! ([`algebraic::Origin`]), which saves that search.
//!
//! A ring is left *loose*, that is, not known to be a field, in two cases. One is a degree over
//! [`MAX_DEGREE`]. The other is one or two cosines of rational multiples of π, which stay as they
//! were written since their field is mostly of no use ([`angles`]). In a loose ring every result
//! is searched for coefficients that are zero ([`zeros`]), so zero tests, signs and divisions are
//! exact there too. Whatever needs more, such as a Gröbner basis, asks for the field and fails if
//! there is none.
//!
//! Source: Johansson, "Calcium: computing in exact real and complex fields", ISSAC 2021.

pub(crate) mod adjoin;
pub(crate) mod algebraic;
pub(crate) mod angles;
pub(crate) mod join;
mod roots;
mod surds;
mod trager;
mod unfactored;
pub(crate) mod zeros;

pub(crate) use roots::{isolated_numbers, merged};
pub(crate) use surds::MAX_SURD_DEGREE;

use crate::Error;
use crate::atom::Atom;

/// The greatest degree over the rationals of a polynomial that is factored to join two fields.
pub(crate) const MAX_DEGREE: u64 = 256;

/// The error for work that needs a field in a ring that stays loose.
pub(crate) fn field_too_large() -> Error {
    Error::Unsupported(format!(
        "these algebraic numbers together may have a degree over {MAX_DEGREE}, which is the limit \
         here: round some of them with approx"
    ))
}

/// A bound on the degree over the rationals of the field of the number atoms among `atoms`.
pub(crate) fn degree_bound(atoms: &[Atom]) -> u64 {
    let numbers = atoms.iter().filter(|atom| atom.is_algebraic_number()).cloned();
    let (cosines, rest): (Vec<Atom>, Vec<Atom>) = numbers.partition(Atom::is_rational_angle);
    let of_angles = match angles::common_denominator(&cosines) {
        Some(1) => 1,
        Some(n) => angles::degree_of_cosine(n),
        None => u64::MAX,
    };
    rest.iter().fold(of_angles, |degree, atom| degree.saturating_mul(atom.degree().into()))
}
