//! Dense polynomials in the parameter of a curve.

use super::{Arithmetic, Number, Real};
use std::ops::{Add, Mul, Neg, Sub};

/// The coefficients, lowest first. The last may be a zero in disguise.
#[derive(Clone, Debug)]
pub(crate) struct Polynomial<N = Real>(Vec<N>);

impl<N: Number> Polynomial<N> {
    pub fn new(mut coefficients: Vec<N>) -> Self {
        while coefficients.last().is_some_and(N::is_plainly_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn constant(value: N) -> Self {
        Self::new(vec![value])
    }

    pub fn coefficients(&self) -> &[N] {
        &self.0
    }

    pub fn coefficient(&self, power: usize) -> N {
        self.0.get(power).cloned().unwrap_or_else(|| 0.into())
    }

    /// At least the degree; 0 for the polynomial 0.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn value(&self, t: &N) -> N {
        horner(self.0.iter().cloned(), t)
    }

    pub fn scaled(&self, factor: &N) -> Self {
        Self::new(self.0.iter().map(|c| c.times(factor)).collect())
    }

    pub fn derivative(&self) -> Self {
        Self(self.0.iter().zip(0..).skip(1).map(|(c, power)| c.times(&power.into())).collect())
    }

    /// The polynomial at `-t`.
    pub fn mirrored(&self) -> Self {
        let term = |(power, c): (usize, &N)| if power % 2 == 1 { -c.clone() } else { c.clone() };
        Self(self.0.iter().enumerate().map(term).collect())
    }

    /// The quotient by `t - root`. The caller knows that nothing remains.
    pub fn without_root(mut self, root: &N) -> Self {
        self.divide_from(0, root);
        self.0.drain(..self.0.len().min(1));
        self
    }

    /// One row of Horner's scheme: leaves the value at `first`, and the quotient after it.
    fn divide_from(&mut self, first: usize, t: &N) {
        for i in (first..self.degree()).rev() {
            self.0[i] = self.0[i + 1].times(t) + &self.0[i];
        }
    }

    /// The polynomial at `start + t`.
    pub fn shifted(mut self, start: &N) -> Self {
        (0..self.degree()).for_each(|first| self.divide_from(first, start));
        self
    }

    /// The coefficients in Bernstein's basis of `degree` on the interval from `lo` to `hi`. There
    /// the values lie between the least and the greatest of them.
    pub fn bernstein(self, lo: &N, hi: &N, degree: usize) -> Vec<N> {
        let mut row = self.shifted(lo).0;
        row.resize(degree + 1, 0.into());
        let width = hi.clone() - lo;
        let mut factor = N::from(1);
        for (k, c) in (1..).zip(&mut row[1..]) {
            // The power of the width over the binomial coefficient.
            factor = (factor * &width * &k.into()).over(&(degree as i32 + 1 - k).into());
            *c = c.times(&factor);
        }
        for first in 1..=degree {
            for i in (first..=degree).rev() {
                row[i] = row[i].clone() + &row[i - 1];
            }
        }
        row
    }

    fn termwise(self, other: &Self, combine: impl Fn(N, &N) -> N) -> Self {
        let length = self.0.len().max(other.0.len());
        let (zero, mut own) = (N::from(0), self.0.into_iter());
        let term = |power| {
            combine(own.next().unwrap_or_else(|| zero.clone()), other.0.get(power).unwrap_or(&zero))
        };
        Self::new((0..length).map(term).collect())
    }
}

fn horner<N: Number>(coefficients: impl DoubleEndedIterator<Item = N>, t: &N) -> N {
    coefficients.rev().reduce(|value, c| value * t + &c).unwrap_or_else(|| 0.into())
}

impl Polynomial {
    /// The polynomial with these Bernstein coefficients on the interval from 0 to 1.
    pub fn from_bernstein(mut row: Vec<Real>) -> Self {
        let degree = row.len() - 1;
        let mut binomial = Real::ONE;
        for first in 1..=degree {
            for i in (first..=degree).rev() {
                row[i] = &row[i] - &row[i - 1];
            }
        }
        for (k, c) in (1..).zip(&mut row[1..]) {
            binomial = binomial * Real::from(degree as i32 + 1 - k) / Real::from(k);
            *c = &*c * &binomial;
        }
        Self::new(row)
    }

    /// The value in any kind of number.
    pub fn at<N: Number>(&self, t: &N) -> N {
        horner(self.0.iter().map(|c| t.lift(c)), t)
    }

    /// It in numbers of the kind and precision of `like`.
    pub fn lifted<N: Number>(&self, like: &N) -> Polynomial<N> {
        Polynomial(self.0.iter().map(|c| like.lift(c)).collect())
    }

    pub fn tightened(&self) -> Self {
        Self::new(self.0.iter().map(|c| c.tightened_to(1e-14 * c.ball().mid.abs())).collect())
    }

    /// The same polynomial, with a last coefficient that is not zero.
    pub fn trimmed(mut self) -> Self {
        while self.0.last().is_some_and(Real::is_zero) {
            self.0.pop();
        }
        self
    }

    pub fn is_zero(&self) -> bool {
        !self.0.iter().any(|c| c.ball().sign().is_some()) && self.0.iter().all(Real::is_zero)
    }

    /// The quotient and the remainder, for a trimmed divisor other than 0.
    pub fn divided_by(&self, divisor: &Self) -> (Self, Self) {
        let (leading, lower) = divisor.0.split_last().expect("the divisor is not 0");
        let (mut rest, mut quotient) = (self.0.clone(), Vec::new());
        while rest.len() > lower.len() {
            let factor = rest.pop().expect("it is longer") / leading;
            let start = rest.len() - lower.len();
            for (own, c) in rest[start..].iter_mut().zip(lower) {
                *own = &*own - &factor * c;
            }
            quotient.push(factor);
        }
        quotient.reverse();
        (Self::new(quotient), Self::new(rest))
    }

    /// The greatest common divisor, if its degree is known to be at least `least_degree`. That
    /// knowledge saves the proof that the last remainder is zero.
    pub fn gcd(&self, other: &Self, least_degree: usize) -> Self {
        let (mut a, mut b) = (self.clone().trimmed(), other.clone().trimmed());
        while !b.0.is_empty() {
            if b.degree() <= least_degree {
                return b;
            }
            let rest = a.divided_by(&b).1.trimmed();
            (a, b) = (b, rest);
        }
        a
    }
}

impl<N: Number> From<i32> for Polynomial<N> {
    fn from(value: i32) -> Self {
        Self::constant(value.into())
    }
}

impl<N: Number> Neg for Polynomial<N> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.into_iter().map(Neg::neg).collect())
    }
}

impl<N: Number> Add<&Self> for Polynomial<N> {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        self.termwise(other, |a, b| a + b)
    }
}

impl<N: Number> Sub<&Self> for Polynomial<N> {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        self.termwise(other, |a, b| a - b)
    }
}

impl<N: Number> Mul<&Self> for Polynomial<N> {
    type Output = Self;

    fn mul(self, other: &Self) -> Self {
        self.times(other)
    }
}

impl<N: Number> Arithmetic for Polynomial<N> {
    fn times(&self, other: &Self) -> Self {
        let (a, b) = (&self.0, &other.0);
        let coefficient = |power: usize| {
            let first = (power + 1).saturating_sub(b.len());
            let terms = (first..a.len().min(power + 1)).map(|i| a[i].times(&b[power - i]));
            terms.reduce(|sum, term| sum + &term)
        };
        Self((0..a.len() + b.len()).map_while(coefficient).collect())
    }
}
