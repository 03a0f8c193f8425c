//! Arcs that end at any angle.
//!
//! The cosine of an angle may be transcendental, as for one radian, or have a degree in the
//! thousands, as for 36.87 degrees. Unless a few square roots give it, the angle is called *free*.
//! The tangent of its half then enters polynomials as a symbol, whose value is only ever enclosed
//! in intervals.
//!
//! This is sound whatever the number is. An identity in the symbol holds for its value too, and
//! what is not zero as a polynomial is taken for nonzero only once an interval shows it.

use crate::numbers::{are_equal, enclose_over_all, point_at, refine_up_to};
use equidist_arith::Interval;
use equidist_scalar::vector::dot;
use equidist_scalar::{Error, Result, Scalar, Symbol};
use equidist_shapes::{Homogeneous, half_tangent, perpendicular, working_symbol};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

/// An angle is written in earlier ones if it is a sum of at most these multiples of them. That
/// covers the mirror symmetries of one arc or two.
const MULTIPLES: [i64; 5] = [0, 1, -1, 2, -2];

/// Numbers with free angles that this many bits do not tell apart may be equal by a relation that
/// the symbols hide, so that more bits would not help.
pub(crate) const LAST_PRECISION: u64 = 1 << 12;

/// An end of an arc at a free angle.
#[derive(Debug)]
struct FreeEnd {
    angle: Scalar,
    param: Scalar,
    point: Vec<Scalar>,
    symbolic_param: Scalar,
    symbolic_point: Vec<Scalar>,
    symbolic_tangent: Vec<Scalar>,
}

#[derive(Debug, Default)]
pub(crate) struct Table {
    /// Each symbol with the angle of whose half it is the tangent.
    symbols: Vec<(Symbol, Scalar)>,
    ends: Vec<FreeEnd>,
    /// Intervals around the values of the symbols, by their precision.
    values: Mutex<BTreeMap<u64, Option<Vec<Interval>>>>,
}

/// The free angles at which the arcs of a pair of shapes end. Usually there are none.
#[derive(Clone, Debug, Default)]
pub(crate) struct FreeAngles(Arc<Table>);

/// The `n` for which an angle is a multiple of `pi/n` in lowest terms.
pub(crate) fn parts_of_pi(angle: &Scalar) -> Option<u64> {
    u64::try_from((angle / Scalar::pi()).to_rational()?.denominator_ref()).ok()
}

/// A direction, turned `times` times by the angle with this tangent.
fn turned([mut x, mut y]: [Scalar; 2], tangent: &Scalar, times: i64) -> [Scalar; 2] {
    let (rise, run) = (times.signum() * tangent.numerator(), tangent.denominator());
    for _ in 0..times.abs() {
        [x, y] = [&x * &run - &y * &rise, y * &run + x * &rise];
    }
    [x, y]
}

impl From<Table> for FreeAngles {
    fn from(table: Table) -> Self {
        Self(Arc::new(table))
    }
}

impl Table {
    /// Records that a curve ends at a free angle, with this parameter and point.
    pub fn add_end(
        &mut self,
        curve: &Homogeneous,
        angle: Scalar,
        param: Scalar,
        point: Vec<Scalar>,
    ) -> Result<()> {
        let symbolic_param = self.symbolic_half_tangent(&angle)?;
        let symbolic_point = curve.at(&symbolic_param)?.ok_or(Error::DivisionByZero)?;
        let symbolic_tangent = point_at(&curve.tangent()?, &curve.param, &symbolic_param)?;
        let end = FreeEnd { angle, param, point, symbolic_param, symbolic_point, symbolic_tangent };
        self.ends.push(end);
        Ok(())
    }

    /// The tangent of half an angle. If the angle is a simple sum of earlier ones and of quarter
    /// turns, it gets no symbol of its own, so that symmetries are identities.
    fn symbolic_half_tangent(&mut self, angle: &Scalar) -> Result<Scalar> {
        let mut sums = vec![Vec::new()];
        for _ in &self.ends {
            let extended = |sum: Vec<i64>| MULTIPLES.map(|times| [&sum[..], &[times]].concat());
            sums = sums.into_iter().flat_map(extended).collect();
        }
        sums.sort_by_key(|sum| sum.iter().map(|times| times.abs()).sum::<i64>());
        for sum in sums.iter().skip(1) {
            let terms = || self.ends.iter().zip(sum);
            let rest =
                terms().fold(angle.clone(), |rest, (known, &times)| rest - times * &known.angle);
            if parts_of_pi(&rest).is_some_and(|parts| parts <= 2) {
                let start = half_tangent(&rest)?
                    .map_or([Scalar::zero(), Scalar::one()], |tangent| [Scalar::one(), tangent]);
                let [x, y] = terms()
                    .fold(start, |way, (known, &times)| turned(way, &known.symbolic_param, times));
                return y.checked_div(&x);
            }
        }
        let symbol = working_symbol(&format!("a{}", self.symbols.len()));
        self.symbols.push((symbol.clone(), angle.clone()));
        Ok(symbol.into())
    }

    fn values(&self, precision: u64) -> Option<Vec<Interval>> {
        let precision = precision.next_multiple_of(u64::BITS.into());
        let tangent = |(_, angle): &(Symbol, Scalar)| {
            let half = (angle / 2).enclose(&[], precision)?;
            Some(&half.sin() * &half.cos().recip()?)
        };
        // The lock is not held while enclosing, which may use threads that come here again.
        let known = || self.values.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(values) = known().get(&precision) {
            return values.clone();
        }
        let values = self.symbols.iter().map(tangent).collect();
        known().entry(precision).or_insert(values).clone()
    }
}

impl FreeAngles {
    pub fn is_empty(&self) -> bool {
        self.0.symbols.is_empty()
    }

    pub fn occur_in(&self, formula: &Scalar) -> bool {
        self.0.symbols.iter().any(|(symbol, _)| formula.depends_on(symbol))
    }

    /// The end of a range of parameters, in symbols if it is at a free angle.
    pub fn symbolic_param(&self, param: &Scalar) -> Result<Scalar> {
        for end in &self.0.ends {
            if end.param.compare(param)?.is_eq() {
                return Ok(end.symbolic_param.clone());
            }
        }
        Ok(param.clone())
    }

    fn end_at(&self, point: &[Scalar]) -> Result<Option<&FreeEnd>> {
        for end in &self.0.ends {
            if are_equal(&end.point, point)? {
                return Ok(Some(end));
            }
        }
        Ok(None)
    }

    /// A point, in symbols if it is an end at a free angle.
    pub fn symbolic_point(&self, point: &[Scalar]) -> Result<Vec<Scalar>> {
        Ok(self.end_at(point)?.map_or(point, |end| &end.symbolic_point).to_vec())
    }

    /// A direction at a point, in symbols if it is the normal of an arc at a free end.
    pub fn symbolic_normal(&self, point: &[Scalar], normal: &[Scalar]) -> Result<Vec<Scalar>> {
        if let Some(FreeEnd { symbolic_tangent: tangent, .. }) = self.end_at(point)?
            && self.substituted(&dot(tangent, normal)?)?.vanishes()?
        {
            return Ok(perpendicular(tangent));
        }
        Ok(normal.to_vec())
    }

    /// A formula with cosines and sines in place of the symbols.
    pub fn substituted(&self, formula: &Scalar) -> Result<Scalar> {
        let mut values = Vec::new();
        for (symbol, angle) in self.0.symbols.iter().filter(|pair| formula.depends_on(&pair.0)) {
            values.extend(half_tangent(angle)?.map(|value| (symbol.clone(), value)));
        }
        if values.is_empty() { Ok(formula.clone()) } else { formula.subs(&values) }
    }

    /// An interval around a formula whose other symbols have these ranges.
    pub fn enclose(
        &self,
        formula: &Scalar,
        ranges: &[(&Symbol, &Interval)],
        precision: u64,
    ) -> Option<Interval> {
        if !self.occur_in(formula) {
            return enclose_over_all(formula, ranges, precision);
        }
        let values = self.0.values(precision)?;
        let own = self.0.symbols.iter().map(|pair| &pair.0).zip(&values);
        let ranges: Vec<_> = ranges.iter().copied().chain(own).collect();
        enclose_over_all(formula, &ranges, precision)
    }

    /// The exact order of two numbers.
    pub fn compare(&self, a: &Scalar, b: &Scalar) -> Result<Ordering> {
        if !self.occur_in(a) && !self.occur_in(b) {
            return a.compare(b);
        }
        let gap = a - b;
        refine_up_to(LAST_PRECISION, |precision| self.enclose(&gap, &[], precision)?.sign())
            .or_else(|_| self.substituted(&gap)?.sign())
    }
}
