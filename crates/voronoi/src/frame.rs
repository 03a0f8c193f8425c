//! Coordinates `(t, u, v)` in which the half-lines run along `t`, the depth.
//!
//! The axes are orthogonal and right-handed but not of one length, so that no square root enters.

use crate::numbers::{Number, Real, Surd, dot};
use equidist_arith::Rational;
use equidist_arith::traits::*;
use equidist_scalar::{Error, Result, Scalar};
use std::array::from_fn;
use std::fmt::Display;

/// A box whose size is beyond 2 to plus or minus this power is rescaled, to suit doubles.
const ORDINARY_EXPONENT: i64 = 30;

pub(crate) type Vector = [Number; 3];

#[derive(Debug)]
pub(crate) struct Frame {
    /// The least corner of the box.
    pub origin: Vector,
    /// The lengths of the box's edges.
    pub size: Vector,
    /// A coordinate is the scalar product of one of these with the way from the origin.
    axes: [Vector; 3],
    /// The way that one unit of each coordinate goes.
    pub steps: [Vector; 3],
}

pub(crate) fn vector(coords: &[Scalar], what: impl Display) -> Result<Vector> {
    let [x, y, z] = coords else {
        return Err(Error::Invalid(format!(
            "{what} needs three coordinates, not {}",
            coords.len()
        )));
    };
    if let Some(symbol) = coords.iter().flat_map(Scalar::symbols).next() {
        return Err(Error::Invalid(format!("{what} needs numbers, but {symbol} has no value")));
    }
    Ok([x, y, z].map(|c| Number::from_constant(c.clone())))
}

fn longest(vector: &Vector) -> Number {
    vector.iter().map(Number::abs).max_by(Number::compare).unwrap_or(0.into())
}

/// The multiple whose longest component is 1 or -1, unless the vector is zero.
fn shortened(vector: Vector) -> Option<Vector> {
    let longest = longest(&vector);
    (!longest.is_zero()).then(|| vector.map(|c| c / &longest))
}

fn cross(a: &Vector, b: &Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i].times(&b[j]) - &a[j].times(&b[i]))
}

impl Frame {
    pub fn new(bounds: &[(Scalar, Scalar); 3], direction: &[Scalar]) -> Result<Self> {
        let origin = vector(&bounds.each_ref().map(|range| range.0.clone()), "the box")?;
        let size = vector(&bounds.each_ref().map(|(lo, hi)| hi - lo), "the box")?;
        if let Some(axis) = size.iter().position(|length| length.sign().is_le()) {
            let (name, (lo, hi)) = (["x", "y", "z"][axis], &bounds[axis]);
            return Err(Error::Invalid(format!(
                "the box is empty: its range of {name} is {lo}..{hi}"
            )));
        }
        let along = shortened(vector(direction, "the direction")?)
            .ok_or_else(|| Error::Invalid("the direction is zero".into()))?;
        let level = shortened(cross(&[0, 0, 1].map(Number::from), &along));
        let across = level.unwrap_or([1, 0, 0].map(Number::from));
        let third = cross(&along, &across);

        let exponent = longest(&size).to_scalar().to_nearby_rational(8)?.floor_log_base_2_abs();
        let exponent = if exponent.abs() > ORDINARY_EXPONENT { exponent } else { 0 };
        let scale = Number::Rational(Rational::ONE >> exponent);
        let axes = [along, across, third].map(|axis| axis.map(|c| c * &scale));
        let steps = axes.each_ref().map(|axis| axis.clone().map(|c| c / &dot(axis, axis)));
        Ok(Self { origin, size, axes, steps })
    }

    pub fn to_local(&self, point: &Vector) -> Vector {
        let way: Vector = from_fn(|k| point[k].clone() - &self.origin[k]);
        self.axes.each_ref().map(|axis| dot(axis, &way))
    }

    /// The point of space for local coordinates that share one radicand.
    pub fn to_world(&self, local: &[Surd; 3]) -> Result<Vec<Scalar>> {
        let bases = local.each_ref().map(|c| c.base.clone());
        let factors = local.each_ref().map(|c| c.factor.clone());
        let coordinate = |k| {
            let row = self.row(k);
            let (base, factor) = (dot(&row, &bases) + &self.origin[k], dot(&row, &factors));
            Surd { base, factor, radicand: local[0].radicand.clone() }.to_scalar()
        };
        (0..3).map(coordinate).collect()
    }

    /// What each local coordinate adds to coordinate `k` of space.
    pub fn row(&self, k: usize) -> Vector {
        self.steps.each_ref().map(|step| step[k].clone())
    }

    /// Squared distances are a multiple of `t^2 + weights[0] u^2 + weights[1] v^2`.
    pub fn weights(&self) -> [Number; 2] {
        let [t, u, v] = self.steps.each_ref().map(|step| dot(step, step));
        [u / &t, v / &t]
    }

    /// The volume of a unit cube of local coordinates.
    pub fn unit_volume(&self) -> Number {
        dot(&self.steps[0], &cross(&self.steps[1], &self.steps[2]))
    }

    /// The least and greatest value of a local coordinate in the box.
    pub fn range(&self, axis: usize) -> [Number; 2] {
        let mut range = [0, 0].map(Number::from);
        for (component, length) in self.axes[axis].iter().zip(&self.size) {
            let end = usize::from(component.sign().is_gt());
            range[end] = component.times(length) + &range[end];
        }
        range
    }

    /// Whether a point of space is in the closed box.
    pub fn holds(&self, point: &Vector) -> bool {
        (0..3).all(|k| {
            let way = point[k].clone() - &self.origin[k];
            way.sign().is_ge() && way.compare(&self.size[k]).is_le()
        })
    }
}
