//! An equation along one normal, on which several centres lie.
//!
//! At a centre of many bits, each term of a long equation costs a long product. A normal at a
//! rational parameter has short numbers, so the equation is restricted to it exactly, and a centre
//! then costs one long product for each power.

use super::circles::Vector;
use equidist_arith::traits::*;
use equidist_arith::{Integer, Interval, Rational, budget, integer};
use equidist_poly::Poly;

pub(super) struct Section {
    /// The coordinate that changes most along the normal. It is the variable.
    axis: usize,
    /// The lowest comes first.
    coefficients: Vec<Integer>,
    denominator: Integer,
}

impl Section {
    /// A plane equation on the normal at `foot`, unless the tangent there is zero.
    pub fn new(equation: &Poly, foot: &Vector, tangent: &Vector) -> Option<Self> {
        let axis = usize::from((&tangent[0]).abs() > (&tangent[1]).abs());
        let other = 1 - axis;
        let slope = (tangent[other] != 0).then(|| -&tangent[axis] / &tangent[other])?;
        let [(a, b), (c, d)] =
            [&foot[other] - &slope * &foot[axis], slope].map(|x| integer::fraction_parts(&x));
        let below = integer::lcm(&b, &d);
        let line = Poly::from_dense(2, axis, vec![a * (&below / b), c * (&below / d)]);
        let mut rows = equation.coefficients_in(other);
        let (mut sum, mut denominator) = (rows.pop()?, Integer::ONE);
        for row in rows.iter().rev() {
            budget::checkpoint();
            denominator *= &below;
            sum = &(&sum * &line) + &row.scale(&denominator);
        }
        Some(Self { axis, coefficients: sum.to_dense(axis), denominator })
    }

    /// The equation's value at a point of the normal.
    pub fn enclose(&self, point: &[Rational], bits: u64) -> Option<Interval> {
        let at = Interval::from_rational(&point[self.axis], bits);
        let step = |sum: Interval, c| &(&sum * &at) + &Interval::from_integer(c, bits);
        let sum = self.coefficients.iter().rev().fold(Interval::from_f64(0.0, bits), step);
        Some(&sum * &Interval::from_integer(&self.denominator, bits).recip()?)
    }
}
