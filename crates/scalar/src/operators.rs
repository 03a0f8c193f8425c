//! Rust's operators on scalars, references and machine integers.

use crate::Scalar;
use crate::arithmetic::balanced;
use std::iter::{Product, Sum};
use std::ops::{Add, Div, Mul, Neg, Sub};

macro_rules! operator {
    ($name:ident, $method:ident, $apply:expr) => {
        operator!(@pairs $name, $method, $apply;
            Scalar, Scalar; Scalar, &Scalar; &Scalar, Scalar; &Scalar, &Scalar;
            Scalar, i64; &Scalar, i64; i64, Scalar; i64, &Scalar);
    };
    (@pairs $name:ident, $method:ident, $apply:expr; $($left:ty, $right:ty);*) => {$(
        impl $name<$right> for $left {
            type Output = Scalar;
            fn $method(self, other: $right) -> Scalar {
                let apply: fn(&Scalar, &Scalar) -> Scalar = $apply;
                apply(&Scalar::from(self), &Scalar::from(other))
            }
        }
    )*};
}

operator!(Add, add, |a, b| a.add_or_subtract(b, false));
operator!(Sub, sub, |a, b| a.add_or_subtract(b, true));
operator!(Mul, mul, Scalar::multiply);
operator!(Div, div, |a, b| a.checked_div(b).unwrap_or_else(|error| panic!("{error}")));

impl Neg for Scalar {
    type Output = Scalar;
    fn neg(self) -> Scalar {
        self.negated()
    }
}

impl Neg for &Scalar {
    type Output = Scalar;
    fn neg(self) -> Scalar {
        self.negated()
    }
}

impl Sum for Scalar {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        Self::sum_of(&terms.collect::<Vec<_>>())
    }
}

impl Product for Scalar {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        balanced(&factors.collect::<Vec<_>>(), &|a, b| a * b).unwrap_or_else(Self::one)
    }
}
