//! Rust's operators on multivectors and references.

use crate::{Coefficient, Multivector};
use equidist_scalar::{Result, Scalar};
use std::ops::{Add, BitXor, Mul, Neg, Sub};

macro_rules! operator {
    ($name:ident, $method:ident, $apply:expr) => {
        operator!(@pairs $name, $method, $apply;
            Multivector<C>, Multivector<C>; Multivector<C>, &Multivector<C>;
            &Multivector<C>, Multivector<C>; &Multivector<C>, &Multivector<C>);
    };
    (@pairs $name:ident, $method:ident, $apply:expr; $($left:ty, $right:ty);*) => {$(
        impl<C: Coefficient> $name<$right> for $left {
            type Output = Multivector<C>;
            fn $method(self, other: $right) -> Multivector<C> {
                let apply: fn(&Multivector<C>, &Multivector<C>) -> Result<Multivector<C>> = $apply;
                apply(&self, &other).unwrap_or_else(|error| panic!("{error}"))
            }
        }
    )*};
}

operator!(Add, add, Multivector::checked_add);
operator!(Sub, sub, |a, b| a.checked_add(&b.negated_where(|_| true)));
operator!(Mul, mul, Multivector::product);
operator!(BitXor, bitxor, Multivector::wedge);

macro_rules! scaling {
    ($($coefficient:ty, $factor:ty);*) => {$(
        impl Mul<$factor> for &Multivector<$coefficient> {
            type Output = Multivector<$coefficient>;
            fn mul(self, factor: $factor) -> Self::Output {
                self.scale(&factor.into())
            }
        }

        impl Mul<$factor> for Multivector<$coefficient> {
            type Output = Self;
            fn mul(self, factor: $factor) -> Self {
                self.scale(&factor.into())
            }
        }
    )*};
}

scaling!(Scalar, Scalar; Scalar, &Scalar; Scalar, i64; f64, f64);

impl<C: Coefficient> Neg for &Multivector<C> {
    type Output = Multivector<C>;
    fn neg(self) -> Multivector<C> {
        self.negated_where(|_| true)
    }
}

impl<C: Coefficient> Neg for Multivector<C> {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}
