//! The functions that formulas hold.

use crate::inverse::{enclose_atan, enclose_atan2};
use crate::{Result, Scalar};
use equidist_arith::Interval;

/// A function of one argument, or for `Atan2` of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Elementary {
    /// The square root.
    Sqrt,
    /// The absolute value.
    Abs,
    /// The cosine.
    Cos,
    /// The sine.
    Sin,
    /// The arc cosine.
    Acos,
    /// The arc sine.
    Asin,
    /// The arc tangent.
    Atan,
    /// The angle of a point, from its `y` and its `x`.
    Atan2,
}

impl Elementary {
    /// Every function.
    pub const ALL: [Self; 8] = [
        Self::Sqrt,
        Self::Abs,
        Self::Cos,
        Self::Sin,
        Self::Acos,
        Self::Asin,
        Self::Atan,
        Self::Atan2,
    ];

    /// Its name in the language.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sqrt => "sqrt",
            Self::Abs => "abs",
            Self::Cos => "cos",
            Self::Sin => "sin",
            Self::Acos => "acos",
            Self::Asin => "asin",
            Self::Atan => "atan",
            Self::Atan2 => "atan2",
        }
    }

    pub(crate) fn of(self, arguments: &[Scalar]) -> Result<Scalar> {
        let argument = &arguments[0];
        match self {
            Self::Sqrt => argument.sqrt(),
            Self::Abs => argument.abs(),
            Self::Cos => argument.cos(),
            Self::Sin => argument.sin(),
            Self::Acos => argument.acos(),
            Self::Asin => argument.asin(),
            Self::Atan => argument.atan(),
            Self::Atan2 => argument.atan2(&arguments[1]),
        }
    }

    /// An interval around all its values on `arguments`; `None` if one may be undefined.
    pub(crate) fn enclose(self, arguments: &[Interval]) -> Option<Interval> {
        let argument = &arguments[0];
        let other_side = || {
            let one = Interval::from_integer(&1.into(), argument.precision());
            Self::Sqrt.enclose(&[&one - &argument.pow(2)])
        };
        match self {
            Self::Sqrt => argument.sign().and_then(|_| argument.sqrt()),
            Self::Abs => Some(argument.abs()),
            Self::Cos => Some(argument.cos()),
            Self::Sin => Some(argument.sin()),
            Self::Acos => enclose_atan2(&other_side()?, argument),
            Self::Asin => enclose_atan2(argument, &other_side()?),
            Self::Atan => enclose_atan(argument),
            Self::Atan2 => enclose_atan2(argument, &arguments[1]),
        }
    }
}
