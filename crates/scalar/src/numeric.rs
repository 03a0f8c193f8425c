//! Interval evaluation, and the exact signs that rest on it.

use crate::atom::Kind;
use crate::print::Elementary;
use crate::ring::Ring;
use crate::{Error, Result, Scalar, Symbol, guarded};
use equidist_arith::traits::*;
use equidist_arith::{Integer, Interval, Rational, budget, integer};
use equidist_poly::Poly;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Range;

pub(crate) const FIRST_PRECISION: u64 = 96;
/// A constant that might be a hidden zero is given up after this many bits beyond its integers.
const SPARE_PRECISION: u64 = 1 << 13;

/// Intervals for the values of symbols.
pub(crate) type Ranges<'a> = &'a [(Symbol, Interval)];

/// Intervals for those atoms of `ring` that have one for certain.
pub(crate) fn atom_values(ring: &Ring, ranges: Ranges, precision: u64) -> Vec<Option<Interval>> {
    let mut values: Vec<Option<Interval>> = Vec::with_capacity(ring.nvars());
    for atom in ring.atoms() {
        let from_lower = |inner: &Scalar| evaluate(&ring.parts(inner).num, &values, precision);
        let value = match atom.kind() {
            Kind::Symbol(symbol) => {
                ranges.iter().find(|pair| pair.0 == *symbol).map(|pair| pair.1.clone())
            }
            Kind::Pi => Some(Interval::pi(precision)),
            Kind::Computed(number) => number.enclose(precision),
            Kind::Root(root) => Some(root.enclose(precision)),
            Kind::Cos(angle) => angle.enclose_in(ranges, precision).map(|x| x.cos()),
            Kind::Sin(angle) => angle.enclose_in(ranges, precision).map(|x| x.sin()),
            Kind::Sqrt(inner) => from_lower(inner).and_then(|x| Elementary::Sqrt.enclose(&[x])),
            Kind::Abs(inner) => from_lower(inner).map(|x| x.abs()),
            Kind::Inverse(own) => {
                let arguments = own.arguments.iter().map(|x| x.enclose_in(ranges, precision));
                arguments
                    .collect::<Option<Vec<_>>>()
                    .and_then(|values| own.function.enclose(&values))
            }
        };
        values.push(value);
    }
    values
}

pub(crate) fn evaluate(p: &Poly, values: &[Option<Interval>], precision: u64) -> Option<Interval> {
    if p.is_zero() {
        return Some(Interval::from_integer(&Integer::ZERO, precision));
    }
    Nested { p, values, precision, powers: BTreeMap::new() }.sum(0..p.nterms(), 0)
}

/// A polynomial as a sum over the powers of one variable of such sums in the later ones. That takes
/// about one product a term.
struct Nested<'a> {
    p: &'a Poly,
    values: &'a [Option<Interval>],
    precision: u64,
    /// By the variable and the exponent.
    powers: BTreeMap<(usize, u32), Interval>,
}

impl Nested<'_> {
    /// The sum of some `terms`, without the variables before `var`, in which they agree.
    fn sum(&mut self, terms: Range<usize>, mut var: usize) -> Option<Interval> {
        let p = self.p;
        // The first term has the highest power of the first variable that occurs.
        while p.exponents_of(terms.start).get(var) == Some(&0) {
            var += 1;
        }
        if var == p.nvars() {
            budget::checkpoint();
            return Some(Interval::from_integer(&p.coefficients()[terms.start], self.precision));
        }
        let mut sum: Option<Interval> = None;
        for (exponent, run) in p.runs(terms, var) {
            let mut term = self.sum(run, var + 1)?;
            if exponent > 0 {
                let value = self.values[var].as_ref()?;
                let power = self.powers.entry((var, exponent));
                term = &term * power.or_insert_with(|| value.pow(exponent));
            }
            sum = Some(match sum {
                Some(sum) => &sum + &term,
                None => term,
            });
        }
        sum
    }
}

/// Doubling precisions, refused when a number of that length is over the limits.
pub(crate) fn precisions(first: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(first), |precision| Some(2 * precision)).inspect(|&precision| {
        budget::checkpoint();
        integer::limit_power_bits(precision as f64);
    })
}

impl Scalar {
    /// An interval around the value at `point`, computed with `precision` bits.
    ///
    /// `None` if a symbol has no value, or the formula may be undefined there.
    #[doc(hidden)]
    pub fn enclose(&self, point: &[(Symbol, Rational)], precision: u64) -> Option<Interval> {
        let range = |(symbol, value): &(Symbol, Rational)| {
            (symbol.clone(), Interval::from_rational(value, precision))
        };
        self.enclose_in(&point.iter().map(range).collect::<Vec<_>>(), precision)
    }

    /// The same, where the symbols' values are any constants.
    pub(crate) fn enclose_at(&self, point: &[(Symbol, Self)], precision: u64) -> Option<Interval> {
        let range = |(symbol, value): &(Symbol, Self)| {
            Some((symbol.clone(), value.enclose(&[], precision)?))
        };
        self.enclose_in(&point.iter().filter_map(range).collect::<Vec<_>>(), precision)
    }

    fn enclose_in(&self, ranges: Ranges, precision: u64) -> Option<Interval> {
        if let Some(number) = self.deferred() {
            return Some(number.enclose(precision));
        }
        let of_normal_form = |x: &Self| {
            let values = atom_values(x.ring(), ranges, precision);
            let reciprocal = evaluate(x.den(), &values, precision)?.recip()?;
            Some(&evaluate(x.num(), &values, precision)? * &reciprocal)
        };
        of_normal_form(self).or_else(|| self.tree()?.enclose(&of_normal_form))
    }

    /// An interval around all values for `symbol` in `range`; `None` if one may be undefined.
    #[doc(hidden)]
    pub fn enclose_over(
        &self,
        symbol: &Symbol,
        range: &Interval,
        precision: u64,
    ) -> Option<Interval> {
        self.enclose_in(&[(symbol.clone(), range.clone())], precision)
    }

    /// Raises the precision until `judge` accepts an interval around this constant.
    pub(crate) fn refine_until<T>(
        &self,
        first_precision: u64,
        mut judge: impl FnMut(&Interval) -> Result<Option<T>>,
    ) -> Result<T> {
        self.require_constant()?;
        let sure_to_end = self.is_deferred() || self.normal_form_is_faithful();
        let limit = || 2 * first_precision + 4 * self.height_bits() + SPARE_PRECISION;
        for precision in precisions(first_precision).take_while(|&p| sure_to_end || p <= limit()) {
            // An interval and its intermediate results are some eight numbers of this length.
            equidist_arith::budget::reserve(precision as f64, "the precision");
            if let Some(interval) = self.enclose(&[], precision)
                && let Some(verdict) = judge(&interval)?
            {
                return Ok(verdict);
            }
            if precision == first_precision && self.is_null_angle() {
                let zero = Interval::from_integer(&Integer::ZERO, precision);
                return judge(&zero)?
                    .ok_or_else(|| Error::Undecided(format!("the size of {}", self.brief())));
            }
        }
        if self.is_computed() {
            let question = "whether a computed number is zero, or equals another: they agree in \
                            thousands of digits, which proves nothing; round them with approx";
            return Err(Error::Undecided(question.into()));
        }
        Err(Error::Undecided(format!("whether {} is zero", self.brief())))
    }

    pub(crate) fn require_constant(&self) -> Result<()> {
        match self.symbols().first() {
            Some(symbol) => {
                Err(Error::Invalid(format!("expected a number, but {symbol} has no value")))
            }
            None => Ok(()),
        }
    }

    /// Whether a nonzero normal form proves that the value is not zero.
    pub(crate) fn normal_form_is_faithful(&self) -> bool {
        self.ring().is_faithful()
    }

    /// The exact sign of a constant. [`crate::Assumptions::sign`] also takes formulas.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if it holds a symbol, and [`Error::Undecided`] for a constant that may
    /// be a hidden zero.
    pub fn sign(&self) -> Result<Ordering> {
        guarded(|| {
            if !self.is_deferred() && self.atoms().is_empty() {
                return Ok(self.num().leading_coefficient().sign());
            }
            self.refine_until(FIRST_PRECISION, |interval| Ok(interval.sign()))
        })
    }

    /// Compares two formulas whose difference is a constant, exactly.
    ///
    /// # Errors
    ///
    /// As [`Scalar::sign`].
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        guarded(|| {
            if let (Some(a), Some(b)) = (self.to_rational(), other.to_rational()) {
                return Ok(a.cmp(&b));
            }
            // The difference of unrelated algebraic numbers is dear, so intervals have two tries.
            let rough = |precision| {
                (&self.enclose(&[], precision)? - &other.enclose(&[], precision)?).sign()
            };
            let finer = || {
                (self.has_root_atom() || other.has_root_atom())
                    .then(|| rough(8 * FIRST_PRECISION))?
            };
            rough(FIRST_PRECISION).or_else(finer).map_or_else(|| (self - other).sign(), Ok)
        })
    }

    /// A rational within `2^-bits` of a constant, relative to its size; the constant itself if
    /// that is rational.
    ///
    /// # Errors
    ///
    /// As [`Scalar::sign`].
    pub fn to_nearby_rational(&self, bits: u64) -> Result<Rational> {
        guarded(|| match self.to_rational() {
            Some(exact) => Ok(exact),
            None if self.is_constant() && self.is_computed() => self.computed_stand_in(bits),
            None => {
                self.refine_until(bits + 32, |x| Ok(x.is_accurate_to(bits).then(|| x.midpoint())))
            }
        })
    }

    /// A constant as a double, within one unit in the last place.
    ///
    /// # Errors
    ///
    /// As [`Scalar::sign`].
    pub fn to_f64(&self) -> Result<f64> {
        Ok(Interval::from_rational(&self.to_nearby_rational(64)?, 64).to_f64())
    }
}

/// The one candidate at which a quantity is zero, given that there is exactly one. `enclose`
/// gives an interval around the quantity at a precision.
pub(crate) fn single_out<T>(
    candidates: impl IntoIterator<Item = T>,
    enclose: impl Fn(&T, u64) -> Option<Interval>,
) -> T {
    let mut left: Vec<T> = candidates.into_iter().collect();
    for precision in precisions(FIRST_PRECISION) {
        if left.len() <= 1 {
            break;
        }
        left.retain(|own| {
            enclose(own, precision).and_then(|v| v.sign()).is_none_or(Ordering::is_eq)
        });
    }
    left.pop().expect("one candidate is right")
}
