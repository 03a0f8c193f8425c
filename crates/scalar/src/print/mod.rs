//! From scalars to text: a scalar becomes a [`Formula`], which is written in a [`Notation`].

pub mod code;
mod elementary;
mod formula;
pub(crate) mod layout;
mod names;
mod notation;
mod numbers;
pub mod postfix;
mod prose;
mod shortest;
pub(crate) mod waves;

pub use elementary::Elementary;
pub use formula::Formula;
pub use names::latex_lookalikes;
pub use notation::Notation;
pub use prose::latex_prose;

use crate::{Result, Scalar, Symbol, guarded};
use std::fmt;

/// In a message, a formula is cut to this many characters.
const BRIEF_LENGTH: usize = 60;

impl Scalar {
    /// The formula in the given notation. Only [`Notation::Singular`] refuses some.
    pub fn to_notation(&self, notation: Notation) -> Result<String> {
        guarded(|| {
            if notation == Notation::Latex {
                return Ok(self.to_latex_among(&latex_lookalikes(self.symbols())));
            }
            if notation != Notation::Singular {
                return Ok(self.printed_formula().write(notation));
            }
            if !self.den().is_constant()
                || self.atoms().iter().any(|atom| atom.as_symbol().is_none())
            {
                let rule = "Singular reads only polynomials with rational coefficients";
                return Err(crate::Error::Unsupported(format!("{rule}, not {}", self.brief())));
            }
            if let Some(symbol) =
                self.symbols().iter().find(|symbol| !names::suits_singular(symbol))
            {
                let advice = "rename it with subs";
                return Err(crate::Error::Unsupported(format!(
                    "Singular has no name {symbol}: {advice}"
                )));
            }
            Ok(self.expanded().formula().write(notation))
        })
    }

    /// The formula in LaTeX, as one of several in which the `lookalikes` must be told apart.
    #[doc(hidden)]
    pub fn to_latex_among(&self, lookalikes: &[Symbol]) -> String {
        self.printed_formula().write_among(Notation::Latex, lookalikes)
    }

    /// The text, shortened for use in a message.
    #[doc(hidden)]
    pub fn brief(&self) -> String {
        if self.size() > 20 * BRIEF_LENGTH || self.height_bits() > 1 << 16 {
            return format!("a formula of {} terms", self.size());
        }
        let text = self.to_string();
        match text.char_indices().nth(BRIEF_LENGTH) {
            Some((end, _)) => format!("{} ...", text[..end].trim_end()),
            None => text,
        }
    }
}

/// One line of the equidist language that reads back as the same value, but for the digits that a
/// [computed](Scalar::is_computed) number has beyond the fifteenth.
impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.printed_formula().write(Notation::Text))
    }
}

impl fmt::Debug for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
