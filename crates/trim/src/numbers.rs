//! Exact numbers on the real line: zeros of formulas, and rationals between them.

use equidist_arith::{Interval, Rational, budget};
use equidist_scalar::{Error, Result, Scalar, Symbol};
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

/// The bits of the intervals that rule candidates out.
pub(crate) const FILTER_PRECISION: u64 = 192;
const FIRST_PRECISION: u64 = 64;
/// Numbers that this many bits do not tell apart are given up.
const LAST_PRECISION: u64 = 1 << 20;

/// Doubles the precision until `attempt` succeeds.
pub(crate) fn refine<T>(mut attempt: impl FnMut(u64) -> Option<T>) -> Result<T> {
    std::iter::successors(Some(FIRST_PRECISION), |precision| Some(2 * precision))
        .take_while(|&precision| precision <= LAST_PRECISION)
        .inspect(|_| budget::checkpoint())
        .find_map(&mut attempt)
        .ok_or_else(|| Error::Undecided("the order of two very close numbers".into()))
}

/// Whether an interval, which is missing where a formula may be undefined, allows the value zero.
pub(crate) fn may_be_zero(value: Option<Interval>) -> bool {
    value.and_then(|value| value.sign()).is_none_or(|sign| sign.is_eq())
}

/// An interval around a formula in `t` at a number.
pub(crate) fn enclose_at(formula: &Scalar, t: &Symbol, at: &Scalar) -> Option<Interval> {
    formula.enclose_over(t, &at.enclose(&[], FILTER_PRECISION)?, FILTER_PRECISION)
}

/// A nonzero integer polynomial that is zero wherever a nonzero formula in `t` is.
pub(crate) fn norm(formula: &Scalar, t: &Symbol) -> Result<Scalar> {
    let product = formula.conjugate_product();
    if !product.is_zero() {
        return Ok(product);
    }
    let dense = formula.numerator().rational_multiple(t)?.to_dense(0);
    Ok(Scalar::from_coefficients(&dense.into_iter().map(Scalar::from).collect::<Vec<_>>(), t))
}

/// Ascending numbers that include the zeros of all those formulas in `t` that are not zero.
pub(crate) fn possible_zeros(formulas: &[Scalar], t: &Symbol) -> Result<Vec<Scalar>> {
    let mut irreducible: Vec<Scalar> = Vec::new();
    for formula in formulas.iter().filter(|formula| formula.depends_on(t)) {
        for (factor, _) in norm(formula, t)?.factors()? {
            if !irreducible.contains(&factor) {
                irreducible.push(factor);
            }
        }
    }
    let mut zeros = Vec::new();
    for factor in irreducible {
        for root in factor.roots()? {
            insert(&mut zeros, root)?;
        }
    }
    Ok(zeros)
}

/// Adds a number to an ascending list, unless it is there.
pub(crate) fn insert(ascending: &mut Vec<Scalar>, number: Scalar) -> Result<()> {
    let (mut lo, mut hi) = (0, ascending.len());
    while lo < hi {
        let middle = (lo + hi) / 2;
        match ascending[middle].compare(&number)? {
            std::cmp::Ordering::Less => lo = middle + 1,
            std::cmp::Ordering::Equal => return Ok(()),
            std::cmp::Ordering::Greater => hi = middle,
        }
    }
    ascending.insert(lo, number);
    Ok(())
}

/// A short rational from each of the open intervals into which `ascending` cuts the line.
pub(crate) fn samples_between(ascending: &[Scalar]) -> Result<Vec<Rational>> {
    let (Some(first), Some(last)) = (ascending.first(), ascending.last()) else {
        return Ok(vec![Rational::from(0)]);
    };
    let padded = [&[first - 2], ascending, &[last + 2]].concat();
    let between = |pair: &[Scalar]| {
        refine(|precision| {
            let lo = pair[0].enclose(&[], precision)?.bounds().1;
            let hi = pair[1].enclose(&[], precision)?.bounds().0;
            (lo < hi).then(|| Rational::simplest_rational_in_open_interval(&lo, &hi))
        })
    };
    padded.windows(2).map(between).collect()
}

/// Whether two vectors of numbers are equal.
pub(crate) fn are_equal(a: &[Scalar], b: &[Scalar]) -> Result<bool> {
    for (x, y) in a.iter().zip(b) {
        if x.compare(y)?.is_ne() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Adds a point to a list in lexicographic order, unless it is there.
pub(crate) fn insert_point(points: &mut Vec<Vec<Scalar>>, point: Vec<Scalar>) -> Result<()> {
    for (index, other) in points.iter().enumerate() {
        let mut orders = point.iter().zip(other).map(|(x, y)| x.compare(y));
        let Some(order) = orders.find(|order| !matches!(order, Ok(o) if o.is_eq())) else {
            return Ok(());
        };
        if order?.is_lt() {
            points.insert(index, point);
            return Ok(());
        }
    }
    points.push(point);
    Ok(())
}

/// The coordinates at one value of their parameter.
pub(crate) fn point_at(coords: &[Scalar], t: &Symbol, value: &Scalar) -> Result<Vec<Scalar>> {
    coords.iter().map(|c| c.at(t, value)).collect()
}
