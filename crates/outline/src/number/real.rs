//! Exact real numbers that are computed only as far as a question needs.
//!
//! A [`Real`] is a ball of doubles together with the operation that made it. Nearly every sign is
//! told by the ball. In doubt the operations are done again: with rationals, with longer intervals,
//! or with [`Scalar`]s (see `sign`). A double that results without rounding needs no record, so
//! the whole coordinates of a font cost no allocation.
//!
//! Source: Pion and Fabri, "A generic lazy evaluation scheme for exact geometric computations",
//! Science of Computer Programming 76 (2011).

use super::roots::PolynomialRoot;
use super::{Arithmetic, Ball, Enclosure, FIRST_PRECISION, Number, Wide};
use equidist_arith::traits::SignificantBits;
use equidist_arith::{Rational, integer};
use equidist_scalar::Scalar;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::{Arc, Mutex, OnceLock};

/// A real number. Cheap to clone.
#[derive(Clone)]
pub(crate) struct Real {
    ball: Ball,
    /// `None` if the number is the ball's midpoint.
    node: Option<Arc<Node>>,
}

pub(super) struct Node {
    pub operation: Operation,
    /// The bits of the longest number that was given among those that it comes from.
    pub height: u32,
    pub rational: OnceLock<Option<Box<Rational>>>,
    slow: OnceLock<Box<SlowResults>>,
}

/// What few numbers are ever asked for.
#[derive(Default)]
pub(super) struct SlowResults {
    intervals: ByPrecision<Wide>,
    /// In square roots, and as any algebraic number.
    pub scalars: [OnceLock<Option<Scalar>>; 2],
}

pub(super) enum Operation {
    /// The node's rational.
    Given,
    Constant(Scalar),
    Sum(Real, Real),
    Difference(Real, Real),
    Product(Real, Real),
    Quotient(Real, Real),
    SquareRoot(Real),
    Root(Box<PolynomialRoot>),
    /// One unknown of a system.
    Unknown(Arc<Solution>, usize),
}

type Enclosures = dyn Fn(u64) -> Option<Vec<Wide>> + Send + Sync;

/// The one solution of some equations in a known box.
pub(super) struct Solution {
    enclose: Box<Enclosures>,
    height: u32,
    known: ByPrecision<Option<Vec<Wide>>>,
}

/// A result for each precision. A finer one never stands in for a coarser one, so no digit depends
/// on what another thread has asked for.
struct ByPrecision<T>(Mutex<Vec<(u64, T)>>);

impl<T> Default for ByPrecision<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Clone> ByPrecision<T> {
    fn get(&self, precision: u64, compute: impl FnOnce() -> T) -> T {
        let entries = || self.0.lock().expect("nothing unwinds under the lock");
        if let Some((_, known)) = entries().iter().find(|entry| entry.0 == precision) {
            return known.clone();
        }
        let result = compute();
        let mut all = entries();
        all.reserve_exact(1);
        all.push((precision, result.clone()));
        result
    }
}

impl Node {
    pub fn slow(&self) -> &SlowResults {
        self.slow.get_or_init(Box::default)
    }
}

impl Real {
    pub const ZERO: Self = Self { ball: Ball::exactly(0.0), node: None };
    pub const ONE: Self = Self { ball: Ball::exactly(1.0), node: None };

    pub(super) fn new(ball: Ball, operation: Operation) -> Self {
        let height = match &operation {
            Operation::Given => 0,
            Operation::Constant(value) => value.height_bits() as u32,
            Operation::Sum(a, b)
            | Operation::Difference(a, b)
            | Operation::Product(a, b)
            | Operation::Quotient(a, b) => a.height().max(b.height()),
            Operation::SquareRoot(a) => a.height(),
            Operation::Root(root) => root.height(),
            Operation::Unknown(solution, _) => solution.height,
        };
        let node = Node { operation, height, rational: OnceLock::new(), slow: OnceLock::new() };
        Self { ball, node: Some(Arc::new(node)) }
    }

    /// The unknowns of a system, from their balls and a way to enclose them at any precision.
    /// `height` is the greatest of those of its coefficients.
    pub fn unknowns(
        balls: &[Ball],
        height: u32,
        enclose: impl Fn(u64) -> Option<Vec<Wide>> + Send + Sync + 'static,
    ) -> Vec<Self> {
        let solution = Arc::new(Solution {
            enclose: Box::new(enclose),
            height,
            known: ByPrecision::default(),
        });
        let unknown = |(index, &ball)| Self::new(ball, Operation::Unknown(solution.clone(), index));
        balls.iter().enumerate().map(unknown).collect()
    }

    pub fn ball(&self) -> Ball {
        self.ball
    }

    /// About the bits of the longest number that it comes from.
    pub fn height(&self) -> u32 {
        let of_double =
            || if self.ball.mid == 0.0 { 0 } else { self.ball.size_log2().unsigned_abs() as u32 };
        self.node.as_ref().map_or_else(of_double, |node| node.height)
    }

    pub(super) fn node(&self) -> Option<&Arc<Node>> {
        self.node.as_ref()
    }

    pub(super) fn with_ball(&self, ball: Ball) -> Self {
        Self { ball, node: self.node.clone() }
    }

    fn double(&self) -> Option<f64> {
        self.node.is_none().then_some(self.ball.mid)
    }

    /// Whether the two are one and the same, which is more than being equal.
    pub fn is(&self, other: &Self) -> bool {
        match (&self.node, &other.node) {
            (Some(a), Some(b)) if Arc::ptr_eq(a, b) => true,
            (Some(_), Some(_)) if self.ball.compare(other.ball).is_none() => {
                self.negated().zip(other.negated()).is_some_and(|(a, b)| a.is(b))
            }
            (None, None) => self.ball.mid == other.ball.mid,
            _ => false,
        }
    }

    /// The number whose negative this was made as.
    pub(super) fn negated(&self) -> Option<&Self> {
        match &self.node.as_ref()?.operation {
            Operation::Difference(zero, inner) if zero.is(&Self::ZERO) => Some(inner),
            _ => None,
        }
    }

    /// An enclosure, computed with at least `precision` bits.
    pub fn at(&self, precision: u64) -> Wide {
        let bits = precision.max(FIRST_PRECISION).next_power_of_two();
        match &self.node {
            Some(node) => node.slow().intervals.get(bits, || self.enclosed(node, bits)),
            None => Wide::from_f64(self.ball.mid, bits),
        }
    }

    /// Whether it is an operand of one other number and no more. Its results need not be kept then,
    /// since that number keeps its own.
    pub(super) fn is_used_once(&self) -> bool {
        self.node.as_ref().is_some_and(|node| Arc::strong_count(node) == 1)
    }

    fn enclosed(&self, node: &Node, bits: u64) -> Wide {
        let of = |operand: &Self| match &operand.node {
            Some(node) if operand.is_used_once() => operand.enclosed(node, bits),
            _ => operand.at(bits),
        };
        match &node.operation {
            Operation::Given => Wide::from_rational(&self.rational().expect("it was given"), bits),
            Operation::Constant(value) => Wide(value.enclose(&[], bits)).raised_to(bits),
            Operation::Sum(a, b) => of(a) + &of(b),
            Operation::Difference(a, b) => of(a) - &of(b),
            Operation::Product(a, b) => of(a) * &of(b),
            Operation::Quotient(a, b) => of(a).over(&of(b)),
            Operation::SquareRoot(a) => of(a).square_root(),
            Operation::Root(root) => root.refined(self, bits),
            Operation::Unknown(solution, index) => solution
                .known
                .get(bits, || (solution.enclose)(bits))
                .map_or(Wide::UNKNOWN, |mut all| all.swap_remove(*index)),
        }
    }

    pub fn half(&self) -> Self {
        self * &Self::from(0.5)
    }

    /// It or its negative.
    pub fn signed(&self, is_positive: bool) -> Self {
        if is_positive { self.clone() } else { -self }
    }

    pub(super) fn from_constant(value: Scalar) -> Self {
        Self::new(Wide(value.enclose(&[], FIRST_PRECISION)).ball(), Operation::Constant(value))
    }
}

/// The bits of a double from its first 1 to its last.
fn length_in_bits(x: f64) -> u32 {
    f64::MANTISSA_DIGITS - (x.to_bits() | 1 << 52).trailing_zeros()
}

/// The product of two doubles other than 0, if it is a double.
fn exact_product(a: f64, b: f64) -> Option<f64> {
    let fits = length_in_bits(a) + length_in_bits(b) <= f64::MANTISSA_DIGITS;
    Some(a * b).filter(|product| fits && product.is_normal())
}

/// The sum of two doubles, if it is a double.
fn exact_sum(a: f64, b: f64) -> Option<f64> {
    // Taking the greater term from the rounded sum is always exact.
    Some(a + b).filter(|sum| sum - a == b && sum - b == a)
}

fn doubles(a: &Real, b: &Real, exact: impl Fn(f64, f64) -> Option<f64>) -> Option<Real> {
    exact(a.double()?, b.double()?).map(Real::from)
}

fn sum(a: &Real, b: &Real) -> Real {
    if a.is(&Real::ZERO) || b.is(&Real::ZERO) {
        return if a.is(&Real::ZERO) { b.clone() } else { a.clone() };
    }
    doubles(a, b, exact_sum)
        .unwrap_or_else(|| Real::new(a.ball + b.ball, Operation::Sum(a.clone(), b.clone())))
}

fn difference(a: &Real, b: &Real) -> Real {
    if b.is(&Real::ZERO) || a.is(b) {
        return if a.is(b) { Real::ZERO } else { a.clone() };
    }
    doubles(a, b, |a, b| exact_sum(a, -b))
        .unwrap_or_else(|| Real::new(a.ball - b.ball, Operation::Difference(a.clone(), b.clone())))
}

fn product(a: &Real, b: &Real) -> Real {
    if a.is(&Real::ZERO) || b.is(&Real::ONE) {
        return a.clone();
    } else if b.is(&Real::ZERO) || a.is(&Real::ONE) {
        return b.clone();
    }
    doubles(a, b, exact_product)
        .unwrap_or_else(|| Real::new(a.ball * b.ball, Operation::Product(a.clone(), b.clone())))
}

/// Requires a divisor other than 0.
fn quotient(a: &Real, b: &Real) -> Real {
    if a.is(&Real::ZERO) || b.is(&Real::ONE) {
        return a.clone();
    } else if let Some(Operation::Product(first, second)) = a.node().map(|node| &node.operation)
        && second.is(b)
    {
        return first.clone();
    }
    doubles(a, b, |a, b| Some(a / b).filter(|&q| exact_product(q, b) == Some(a)))
        .unwrap_or_else(|| Real::new(a.ball / b.ball, Operation::Quotient(a.clone(), b.clone())))
}

macro_rules! operator {
    ($name:ident, $method:ident, $function:ident) => {
        operator!($name, $method, $function, Real, Real);
        operator!($name, $method, $function, Real, &Real);
        operator!($name, $method, $function, &Real, Real);
        operator!($name, $method, $function, &Real, &Real);
    };
    ($name:ident, $method:ident, $function:ident, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Real;

            fn $method(self, other: $right) -> Real {
                $function(&self, &other)
            }
        }
    };
}

operator!(Add, add, sum);
operator!(Sub, sub, difference);
operator!(Mul, mul, product);
operator!(Div, div, quotient);

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        // So a piece that is reversed twice has its own parameters again.
        self.negated()
            .map_or_else(|| difference(&Real::ZERO, self), |inner| inner.with_ball(-self.ball))
    }
}

impl Neg for Real {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl From<f64> for Real {
    /// Requires a finite double.
    fn from(value: f64) -> Self {
        Self { ball: Ball::exactly(value), node: None }
    }
}

impl From<i32> for Real {
    fn from(value: i32) -> Self {
        f64::from(value).into()
    }
}

impl From<&Rational> for Real {
    fn from(value: &Rational) -> Self {
        let nearest = integer::nearest_f64(value);
        if *value == nearest {
            return nearest.into();
        }
        let rational = OnceLock::from(Some(Box::new(value.clone())));
        let height = value
            .numerator_ref()
            .significant_bits()
            .max(value.denominator_ref().significant_bits());
        let node = Node {
            operation: Operation::Given,
            height: height as u32,
            rational,
            slow: OnceLock::new(),
        };
        Self { ball: Ball::around(nearest), node: Some(Arc::new(node)) }
    }
}

impl Arithmetic for Real {
    fn times(&self, factor: &Self) -> Self {
        self * factor
    }
}

impl Number for Real {
    fn over(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn square_root(&self) -> Self {
        match self.double().map(f64::sqrt) {
            Some(root) if root == 0.0 || exact_product(root, root) == self.double() => root.into(),
            _ => Self::new(self.ball.sqrt(), Operation::SquareRoot(self.clone())),
        }
    }

    fn lift(&self, x: &Real) -> Self {
        x.clone()
    }

    fn guess(&self) -> f64 {
        if self.known_sign().is_some() { self.ball.mid } else { self.tightened().ball.mid }
    }

    fn known_sign(&self) -> Option<Ordering> {
        self.double().map_or_else(|| self.ball.sign(), |exact| exact.partial_cmp(&0.0))
    }
}
