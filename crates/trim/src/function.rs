//! Exact limits of algebraic functions at algebraic numbers.
//!
//! A limit comes out as a root of its own minimal polynomial. Equal points that are reached from
//! different parameters then have equal forms, and 0/0, poles and infinity need no separate cases.

use crate::numbers::{enclose_at, may_be_zero, refine, samples_between};
use equidist_arith::{Interval, Rational};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::working_symbol;
use std::slice::from_ref;
use std::sync::OnceLock;

/// Where a parameter tends to.
#[derive(Clone, Debug)]
pub(crate) enum Place {
    MinusInfinity,
    At(Scalar),
    PlusInfinity,
}

/// A formula in one parameter, continuous but for poles.
pub(crate) struct Function {
    formula: Scalar,
    param: Symbol,
    graph: OnceLock<Result<Scalar>>,
}

fn value_symbol() -> Symbol {
    working_symbol("v")
}

impl Function {
    pub fn new(formula: &Scalar, param: &Symbol) -> Self {
        Self { formula: formula.expanded(), param: param.clone(), graph: OnceLock::new() }
    }

    /// An integer polynomial in the parameter and the value that is zero on the graph, and on no
    /// vertical line.
    fn graph(&self) -> Result<Scalar> {
        let compute = || {
            let gap = Scalar::from(value_symbol()) - &self.formula;
            gap.conjugate_product().primitive_in(&[value_symbol()])
        };
        equidist_arith::budget::once(&self.graph, compute).clone()
    }

    /// An interval around the limit, where one is easily had.
    pub fn enclose(&self, place: &Place) -> Option<Interval> {
        let Place::At(value) = place else { return None };
        enclose_at(&self.formula, &self.param, value)
    }

    pub fn is_finite_at(&self, place: &Place) -> Result<bool> {
        Ok(self.enclose(place).is_some() || self.limit(place)?.is_some())
    }

    pub fn vanishes_at(&self, place: &Place) -> Result<bool> {
        Ok(may_be_zero(self.enclose(place)) && self.limit(place)?.is_some_and(|x| x.is_zero()))
    }

    /// The limit, or `None` if it is infinite.
    ///
    /// The graph's equation gives finitely many candidates, which rational walls keep apart. On a
    /// range of parameters where the graph meets no wall, any value shows the cell of the limit.
    pub fn limit(&self, place: &Place) -> Result<Option<Scalar>> {
        let (t, mut graph) = (&self.param, self.graph()?);
        let center = if let Place::At(value) = place {
            value.clone()
        } else {
            let mut coefficients = graph.coefficients(t)?;
            coefficients.reverse();
            graph = Scalar::from_coefficients(&coefficients, t);
            Scalar::zero()
        };
        let values = match center.to_rational() {
            Some(rational) => graph.at(t, rational)?,
            None if graph.degree_in(from_ref(t))? == 0 => graph.clone(),
            None => graph.resultant(&center.minimal_polynomial(t)?, t)?,
        };
        let candidates = values.roots()?;
        if candidates.is_empty() {
            return Ok(None);
        }
        let walls = samples_between(&candidates);
        let on_walls = walls.iter().map(|wall| graph.at(&value_symbol(), wall.clone()));
        let on_walls = on_walls.collect::<Result<Vec<_>>>()?;
        let cell = refine(|precision| {
            let (lo, hi) = center.enclose(&[], precision)?.bounds();
            // The range shrinks far more slowly than the rounding errors do, and the sample gets
            // more bits still, since the formula may be close to 0/0 there.
            let step = Rational::from(1) >> (precision / 4);
            let (lo, hi) = (lo - &step, hi + step);
            let range = Interval::between(&lo, &hi, precision);
            if on_walls.iter().any(|wall| may_be_zero(wall.enclose_over(t, &range, precision))) {
                return None;
            }
            let sample = match place {
                Place::MinusInfinity => Rational::from(1) / lo,
                Place::At(_) => hi,
                Place::PlusInfinity => Rational::from(1) / hi,
            };
            let (lo, hi) = self.formula.enclose(&[(t.clone(), sample)], 4 * precision)?.bounds();
            let cell = walls.partition_point(|wall| *wall < lo);
            (cell == walls.partition_point(|wall| *wall <= hi)).then_some(cell)
        })?;
        Ok(cell.checked_sub(1).and_then(|index| candidates.get(index)).cloned())
    }
}

/// A plane curve whose coordinates are [`Function`]s.
pub(crate) struct Path([Function; 2]);

impl Path {
    pub fn new(coords: &[Scalar], param: &Symbol) -> Self {
        Self([0, 1].map(|axis| Function::new(&coords[axis], param)))
    }

    pub fn coordinates(&self) -> &[Function; 2] {
        &self.0
    }

    pub fn is_finite_at(&self, place: &Place) -> Result<bool> {
        Ok(self.0[0].is_finite_at(place)? && self.0[1].is_finite_at(place)?)
    }

    /// The limit, or `None` if it is at infinity.
    pub fn limit(&self, place: &Place) -> Result<Option<Vec<Scalar>>> {
        let Some(x) = self.0[0].limit(place)? else { return Ok(None) };
        Ok(self.0[1].limit(place)?.map(|y| vec![x, y]))
    }

    /// The derivatives of the coordinates.
    pub fn velocity(&self) -> Result<Vec<Scalar>> {
        self.0.iter().map(|c| c.formula.diff(&c.param)).collect()
    }

    /// The slope of the tangent, or `None` if that is vertical.
    pub fn slope_at(&self, place: &Place) -> Result<Option<Scalar>> {
        let velocity = self.velocity()?;
        if velocity[0].is_zero() {
            return Ok(None);
        }
        Function::new(&velocity[1].checked_div(&velocity[0])?, &self.0[0].param).limit(place)
    }

    /// Intervals around the two components of the velocity, where they are easily had.
    pub fn enclose_velocity(&self, place: &Place) -> Result<Option<Vec<Interval>>> {
        let enclose = |speed| Function::new(speed, &self.0[0].param).enclose(place);
        Ok(self.velocity()?.iter().map(enclose).collect())
    }
}
