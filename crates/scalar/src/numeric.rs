//! Interval evaluation, and the exact signs that rest on it.

use crate::atom::{Atom, Kind};
use crate::ring::Ring;
use crate::{Error, Result, Scalar, Symbol};
use equidist_arith::traits::*;
use equidist_arith::{Integer, Interval, Rational, budget, integer};
use equidist_poly::Poly;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Range;

pub(crate) const FIRST_PRECISION: u64 = 96;
/// A constant that might be a hidden zero is given up after this many bits beyond its integers.
const SPARE_PRECISION: u64 = 1 << 13;

type Point<'a> = &'a [(Symbol, Rational)];

/// Intervals for those atoms of `ring` that have one for certain.
fn atom_values(ring: &Ring, point: Point, precision: u64) -> Vec<Option<Interval>> {
    atom_values_over(ring, point, None, precision)
}

/// The same, where one more symbol ranges over an interval.
fn atom_values_over(
    ring: &Ring,
    point: Point,
    range: Option<(&Symbol, &Interval)>,
    precision: u64,
) -> Vec<Option<Interval>> {
    let mut values: Vec<Option<Interval>> = Vec::with_capacity(ring.nvars());
    for atom in ring.atoms() {
        let from_lower = |inner: &Scalar| evaluate(&ring.parts(inner).num, &values, precision);
        let value = match atom.kind() {
            Kind::Symbol(symbol) if range.is_some_and(|pair| pair.0 == symbol) => {
                range.map(|pair| pair.1.clone())
            }
            Kind::Symbol(symbol) => point
                .iter()
                .find(|pair| pair.0 == *symbol)
                .map(|pair| Interval::from_rational(&pair.1, precision)),
            Kind::Pi => Some(Interval::pi(precision)),
            Kind::Root(root) => Some(root.enclose(precision)),
            Kind::Cos(angle) => angle.enclose(point, precision).map(|x| x.cos()),
            Kind::Sin(angle) => angle.enclose(point, precision).map(|x| x.sin()),
            Kind::Sqrt(inner) => {
                from_lower(inner).filter(|x| x.sign().is_some()).and_then(|x| x.sqrt())
            }
            Kind::Abs(inner) => from_lower(inner).map(|x| x.abs()),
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
        let values = atom_values(self.ring(), point, precision);
        let reciprocal = evaluate(self.den(), &values, precision)?.recip()?;
        Some(&evaluate(self.num(), &values, precision)? * &reciprocal)
    }

    /// An interval around all values for `symbol` in `range`; `None` if one may be undefined.
    #[doc(hidden)]
    pub fn enclose_over(
        &self,
        symbol: &Symbol,
        range: &Interval,
        precision: u64,
    ) -> Option<Interval> {
        let values = atom_values_over(self.ring(), &[], Some((symbol, range)), precision);
        let reciprocal = evaluate(self.den(), &values, precision)?.recip()?;
        Some(&evaluate(self.num(), &values, precision)? * &reciprocal)
    }

    /// Raises the precision until `judge` accepts an interval around this constant.
    pub(crate) fn refine_until<T>(
        &self,
        first_precision: u64,
        mut judge: impl FnMut(&Interval) -> Result<Option<T>>,
    ) -> Result<T> {
        self.require_constant()?;
        let sure_to_end = self.normal_form_is_faithful();
        let limit = 2 * first_precision + 4 * self.height_bits() + SPARE_PRECISION;
        for precision in precisions(first_precision).take_while(|&p| sure_to_end || p <= limit) {
            if let Some(interval) = self.enclose(&[], precision)
                && let Some(verdict) = judge(&interval)?
            {
                return Ok(verdict);
            }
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
        let atoms = self.atoms();
        let has_root = atoms.iter().any(Atom::is_root);
        let mut angles = Vec::new();
        atoms.iter().all(|atom| match atom.kind() {
            Kind::Abs(_) => false,
            // Beside algebraic numbers, only constant radicands are tested in full.
            Kind::Sqrt(_) => !has_root || atom.is_algebraic_number(),
            Kind::Cos(angle) => {
                let Some(symbol) =
                    angle.ring().polynomial(angle.num().clone().primitive()).to_symbol()
                else {
                    return false;
                };
                let is_new = angle.den().is_constant() && !angles.contains(&symbol);
                angles.push(symbol);
                is_new
            }
            _ => true,
        })
    }

    /// The exact sign of a constant. [`crate::Assumptions::sign`] also takes formulas.
    pub fn sign(&self) -> Result<Ordering> {
        if self.atoms().is_empty() {
            return Ok(self.num().leading_coefficient().sign());
        }
        self.refine_until(FIRST_PRECISION, |interval| Ok(interval.sign()))
    }

    /// Compares two formulas whose difference is a constant, exactly.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        if let (Some(a), Some(b)) = (self.to_rational(), other.to_rational()) {
            return Ok(a.cmp(&b));
        }
        let rough = || {
            (&self.enclose(&[], FIRST_PRECISION)? - &other.enclose(&[], FIRST_PRECISION)?).sign()
        };
        rough().map_or_else(|| (self - other).sign(), Ok)
    }

    /// A rational within `2^-bits` of a constant, relative to its size; the constant itself if
    /// that is rational.
    pub fn to_nearby_rational(&self, bits: u64) -> Result<Rational> {
        match self.to_rational() {
            Some(exact) => Ok(exact),
            None => {
                self.refine_until(bits + 32, |x| Ok(x.is_accurate_to(bits).then(|| x.midpoint())))
            }
        }
    }

    /// A constant as a double, within one unit in the last place.
    pub fn to_f64(&self) -> Result<f64> {
        Ok(Interval::from_rational(&self.to_nearby_rational(64)?, 64).to_f64())
    }
}

/// `p` without the terms that add up to zero through relations between algebraic numbers, if it
/// has any. Square roots alone are independent, but [`Kind::Root`] atoms need not be.
pub(crate) fn without_hidden_zeros(ring: &Ring, p: &Poly) -> Option<Poly> {
    if !ring.atoms().iter().any(Atom::is_root)
        || ring.variables(Atom::is_algebraic_number).len() < 2
    {
        return None;
    }
    let others = ring.variables(|atom| !atom.is_algebraic_number());
    let mut rough = None;
    let mut is_zero = |c: &Poly| {
        let mut sign_at = |precision| {
            if precision > FIRST_PRECISION {
                return evaluate(c, &atom_values(ring, &[], precision), precision);
            }
            evaluate(c, rough.get_or_insert_with(|| atom_values(ring, &[], precision)), precision)
        };
        let gap = separation_bits(ring, c);
        let verdict = precisions(FIRST_PRECISION).find_map(|precision| {
            let value = sign_at(precision)?;
            let (lo, hi) = value.bounds();
            let tiny = precision as f64 > gap && (hi - lo) << (gap as u64) < 1u32;
            value.sign().map(Ordering::is_eq).or(tiny.then_some(true))
        });
        verdict.expect("the precisions never end")
    };
    let mut zeros = Vec::new();
    for (exponents, c) in p.split_by(&others) {
        if c.nterms() > 1 && is_zero(&c) {
            zeros.push(others.iter().zip(exponents).fold(c, |c, (&var, e)| c.shift(var, e)));
        }
    }
    (!zeros.is_empty()).then(|| p - &Poly::sum(p.nvars(), zeros))
}

/// A nonzero polynomial in algebraic numbers is at least `2^-bits` in size: it is an algebraic
/// integer, so the product of its conjugates is at least 1, and each conjugate is bounded.
fn separation_bits(ring: &Ring, p: &Poly) -> f64 {
    let size_of = |p: &Poly, sizes: &[f64]| {
        let monomial =
            |exponents: &[u32]| exponents.iter().zip(sizes).map(|(&e, s)| f64::from(e) * s).sum();
        p.terms().map(|term| monomial(term.0)).fold(0.0, f64::max) + p.norm_log2()
    };
    let (mut sizes, mut degree) = (Vec::new(), 1.0);
    for atom in ring.atoms() {
        let (size, own_degree) = match atom.kind() {
            Kind::Root(root) => (root.minimal.norm_log2(), root.minimal.degree(0)),
            Kind::Sqrt(inner) if atom.is_algebraic_number() => {
                (size_of(&ring.parts(inner).num, &sizes) / 2.0, 2)
            }
            _ => (0.0, 1),
        };
        sizes.push(size);
        degree *= f64::from(own_degree);
    }
    degree * (size_of(p, &sizes) + 1.0)
}
