//! Exact numbers on the real line: zeros of formulas, and rationals between them.

use equidist_arith::{Interval, Rational, budget};
use equidist_poly::Poly;
use equidist_poly::roots::{RealRoot, RootRange, real_roots_in};
use equidist_scalar::{Error, Result, Scalar, Symbol, rationals_between};
use equidist_shapes::Extent;
use std::cmp::Ordering;

/// The bits of the intervals that rule candidates out.
pub(crate) const FILTER_PRECISION: u64 = 192;
/// One word, where refining starts.
const FIRST_PRECISION: u64 = 64;
/// Numbers that this many bits do not tell apart are given up.
const LAST_PRECISION: u64 = 1 << 20;

/// A rational below a number, and one above it.
pub(crate) type Bracket = (Rational, Rational);

/// Doubles the precision until `attempt` succeeds.
pub(crate) fn refine<T>(attempt: impl FnMut(u64) -> Option<T>) -> Result<T> {
    refine_up_to(LAST_PRECISION, attempt)
}

/// Doubles the precision until `attempt` succeeds, or has failed with `last` bits.
pub(crate) fn refine_up_to<T>(last: u64, attempt: impl FnMut(u64) -> Option<T>) -> Result<T> {
    std::iter::successors(Some(FIRST_PRECISION), |precision| Some(2 * precision))
        .take_while(|&precision| precision <= last)
        .inspect(|_| budget::checkpoint())
        .find_map(attempt)
        .ok_or_else(|| Error::Undecided("the order of two very close numbers".into()))
}

pub(crate) fn is_nonzero(value: &Interval) -> bool {
    value.sign().is_some_and(|sign| sign.is_ne())
}

/// The greatest absolute value in an interval.
pub(crate) fn magnitude(value: &Interval) -> Rational {
    value.abs().bounds().1
}

/// An interval that holds two others.
pub(crate) fn hull(a: &Interval, b: &Interval, precision: u64) -> Interval {
    let (a, b) = (a.bounds(), b.bounds());
    Interval::between(&a.0.min(b.0), &a.1.max(b.1), precision)
}

/// A nonzero polynomial on an interval, from its coefficients with the lowest first.
pub(crate) fn horner(
    coefficients: impl DoubleEndedIterator<Item = Interval>,
    at: &Interval,
) -> Interval {
    coefficients.rev().reduce(|sum, c| &(&sum * at) + &c).expect("the polynomial is not zero")
}

/// An interval around a rational function of symbols that have these ranges.
pub(crate) fn enclose_over_all(
    formula: &Scalar,
    ranges: &[(&Symbol, &Interval)],
    precision: u64,
) -> Option<Interval> {
    match ranges {
        [] => formula.enclose(&[], precision),
        [(symbol, range)] => formula.enclose_over(symbol, range, precision),
        [(symbol, _), rest @ ..] if !formula.depends_on(symbol) => {
            enclose_over_all(formula, rest, precision)
        }
        [(symbol, range), rest @ ..] => {
            let polynomial = |p: Scalar| {
                let coefficients = p.coefficients(symbol).ok()?;
                let values = coefficients.iter().map(|c| enclose_over_all(c, rest, precision));
                Some(horner(values.collect::<Option<Vec<_>>>()?.into_iter(), range))
            };
            Some(&polynomial(formula.numerator())? * &polynomial(formula.denominator())?.recip()?)
        }
    }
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

/// Rationals around all of the extents.
pub(crate) fn root_range(extents: &[Extent]) -> RootRange {
    let bracket = |end: &Option<Scalar>| {
        let end = end.as_ref()?;
        end.to_rational().map(|x| (x.clone(), x)).or_else(|| end.bracket(FIRST_PRECISION))
    };
    let lows: Option<Vec<_>> = extents.iter().map(|own| Some(bracket(&own.lo)?.0)).collect();
    let highs: Option<Vec<_>> = extents.iter().map(|own| Some(bracket(&own.hi)?.1)).collect();
    [lows.and_then(|ends| ends.into_iter().min()), highs.and_then(|ends| ends.into_iter().max())]
}

/// The distinct real roots of nonzero integer polynomials in ascending, disjoint intervals. Each
/// comes with the number of the first polynomial that has it. Nothing is factored. Roots outside
/// the `range` may be missing.
pub(crate) fn distinct_roots(polynomials: &[Poly], range: &RootRange) -> Vec<(RealRoot, usize)> {
    // Factors of different multiplicities stay apart, so that each root has a short polynomial.
    let mut coprime: Vec<(Poly, usize)> = Vec::new();
    for (index, parts) in
        budget::par_map(polynomials, Poly::squarefree_factors).into_iter().enumerate()
    {
        for (mut part, _) in parts {
            for (earlier, _) in &coprime {
                part = part.div_known(&part.gcd(earlier));
            }
            coprime.extend((!part.is_constant()).then_some((part, index)));
        }
    }
    let isolate = |(p, index): &(Poly, usize)| {
        Vec::from_iter(real_roots_in(p, 0, range).into_iter().map(|root| (root, *index)))
    };
    let mut roots = budget::par_map(&coprime, isolate).concat();
    for bits in (2..).map(|power| 1 << power) {
        budget::checkpoint();
        roots.sort_by(|a, b| a.0.bounds().0.cmp(b.0.bounds().0));
        let overlaps = |&i: &usize| roots[i - 1].0.bounds().1 >= roots[i].0.bounds().0;
        let unclear: Vec<usize> = (1..roots.len()).filter(overlaps).collect();
        if unclear.is_empty() {
            break;
        }
        unclear.iter().flat_map(|&i| [i - 1, i]).for_each(|i| roots[i].0.refine(bits));
    }
    roots
}

/// A real number, known exactly.
pub(crate) trait Real {
    /// Rationals around it that agree in about `bits` bits; `None` if more bits are needed.
    fn bracket(&self, bits: u64) -> Option<Bracket>;

    fn compare(&self, other: &Self) -> Result<Ordering>;
}

impl Real for Scalar {
    fn bracket(&self, bits: u64) -> Option<Bracket> {
        Some(self.enclose(&[], bits)?.bounds())
    }

    fn compare(&self, other: &Self) -> Result<Ordering> {
        Scalar::compare(self, other)
    }
}

/// Adds a number to an ascending list, unless it is there.
pub(crate) fn insert<T: Real>(ascending: &mut Vec<T>, number: T) -> Result<()> {
    let (mut lo, mut hi) = (0, ascending.len());
    while lo < hi {
        let middle = (lo + hi) / 2;
        match ascending[middle].compare(&number)? {
            Ordering::Less => lo = middle + 1,
            Ordering::Equal => return Ok(()),
            Ordering::Greater => hi = middle,
        }
    }
    ascending.insert(lo, number);
    Ok(())
}

/// A short rational from each of the open intervals into which `ascending` cuts the line.
pub(crate) fn samples_between<T: Real>(ascending: &[T]) -> Vec<Rational> {
    rationals_between(ascending, T::bracket)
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
