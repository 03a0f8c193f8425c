//! Views of a polynomial in one variable, substitution, and changes of variables.

use crate::polynomial::checked_exponent;
use crate::{Builder, Poly};
use equidist_arith::traits::*;
use equidist_arith::{Integer, budget, integer};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

impl Poly {
    /// Rewrites each term's exponents: `map` reads the old ones and fills in `nvars` zeros.
    pub fn map_exponents(&self, nvars: usize, map: impl FnMut(&[u32], &mut [u32])) -> Self {
        self.clone().into_mapped(nvars, map)
    }

    fn into_mapped(self, nvars: usize, mut map: impl FnMut(&[u32], &mut [u32])) -> Self {
        let mut exponents = vec![0; nvars * self.nterms()];
        for index in 0..self.nterms() {
            map(self.exponents_of(index), &mut exponents[index * nvars..][..nvars]);
        }
        Builder(Self { nvars, exponents, coefficients: self.coefficients }).finish()
    }

    /// Renames variable `i` to `targets[i]`, one of `nvars`.
    pub fn embed(&self, nvars: usize, targets: &[usize]) -> Self {
        self.clone().into_embedded(nvars, targets)
    }

    /// [`Self::embed`] without a copy of the coefficients.
    pub fn into_embedded(self, nvars: usize, targets: &[usize]) -> Self {
        if self.nvars == nvars && targets.iter().copied().eq(0..nvars) {
            return self;
        }
        self.into_mapped(nvars, |old, new| {
            targets.iter().zip(old).for_each(|(&target, &e)| new[target] = e);
        })
    }

    /// Renames variable `sources[i]` to `i` and sets the others to 1. Undone by [`Self::embed`].
    pub fn select(&self, sources: &[usize]) -> Self {
        self.clone().into_selected(sources)
    }

    /// [`Self::select`] without a copy of the coefficients.
    pub fn into_selected(self, sources: &[usize]) -> Self {
        if sources.iter().copied().eq(0..self.nvars) {
            return self;
        }
        self.into_mapped(sources.len(), |old, new| {
            sources.iter().zip(new).for_each(|(&source, e)| *e = old[source]);
        })
    }

    /// The variables that occur, ascending.
    pub fn used_variables(&self) -> Vec<usize> {
        let is_used = |&var: &usize| self.terms().any(|(exponents, _)| exponents[var] > 0);
        (0..self.nvars).filter(is_used).collect()
    }

    /// The nonzero coefficients in `vars`, by their exponents in these.
    pub fn split_by(&self, vars: &[usize]) -> BTreeMap<Vec<u32>, Self> {
        let mut parts: BTreeMap<Vec<u32>, Self> = BTreeMap::new();
        let (mut key, mut rest) = (Vec::new(), Vec::new());
        for (exponents, c) in self.terms() {
            key.clear();
            key.extend(vars.iter().map(|&var| exponents[var]));
            exponents.clone_into(&mut rest);
            vars.iter().for_each(|&var| rest[var] = 0);
            if !parts.contains_key(&key) {
                parts.insert(key.clone(), Self::zero(self.nvars));
            }
            parts.get_mut(&key).expect("just inserted").push(rest.iter().copied(), c.clone());
        }
        parts
    }

    /// The runs of `terms`, which agree before `var`, that have one exponent of it, with that.
    pub fn runs(
        &self,
        mut terms: Range<usize>,
        var: usize,
    ) -> impl Iterator<Item = (u32, Range<usize>)> {
        std::iter::from_fn(move || {
            let (start, exponent) = (terms.start, self.exponents_of(terms.next()?)[var]);
            terms.start +=
                terms.clone().take_while(|&i| self.exponents_of(i)[var] == exponent).count();
            Some((exponent, start..terms.start))
        })
    }

    /// The coefficients of `var^0`, `var^1`, ... up to the degree; none for the polynomial 0.
    pub fn coefficients_in(&self, var: usize) -> Vec<Self> {
        let bytes = f64::from(self.degree(var)) * size_of::<Self>() as f64;
        budget::reserve(bytes, "a list of coefficients");
        let mut dense = Vec::new();
        for (power, coefficient) in self.split_by(&[var]) {
            dense.resize(power[0] as usize, Self::zero(self.nvars));
            dense.push(coefficient);
        }
        dense
    }

    /// Undoes [`Self::coefficients_in`].
    pub fn from_coefficients_in(nvars: usize, var: usize, coefficients: Vec<Self>) -> Self {
        Self::sum(nvars, coefficients.into_iter().zip(0..).map(|(c, power)| c.shift(var, power)))
    }

    /// The coefficient of `var^power`.
    pub fn coefficient_in(&self, var: usize, power: u32) -> Self {
        let mut coefficient = Self::zero(self.nvars);
        for (exponents, c) in self.terms().filter(|term| term.0[var] == power) {
            coefficient.push(without(exponents, var), c.clone());
        }
        coefficient
    }

    /// The coefficient of the highest power of `var`.
    pub fn leading_coefficient_in(&self, var: usize) -> Self {
        self.coefficient_in(var, self.degree(var))
    }

    /// `self * var^power`.
    pub fn shift(mut self, var: usize, power: u32) -> Self {
        for exponent in self.exponents.iter_mut().skip(var).step_by(self.nvars) {
            *exponent = checked_exponent(u64::from(*exponent) + u64::from(power));
        }
        self
    }

    /// Sets `var` to an integer.
    pub fn evaluate(&self, var: usize, value: &Integer) -> Self {
        let mut powers = BTreeMap::new();
        let mut result = Builder::new(self.nvars);
        for (exponents, c) in self.terms() {
            let e = exponents[var];
            let power = powers.entry(e).or_insert_with(|| integer::power(value, e.into()));
            result.push(without(exponents, var), c * &*power);
        }
        result.finish()
    }

    /// The coefficients, lowest first, of a polynomial in which only `var` occurs.
    pub fn to_dense(&self, var: usize) -> Vec<Integer> {
        let length = if self.is_zero() { 0 } else { self.degree(var) as usize + 1 };
        Self::reserve(0, length as f64, 0.0);
        let mut dense = vec![Integer::ZERO; length];
        self.terms().for_each(|(exponents, c)| dense[exponents[var] as usize] = c.clone());
        dense
    }

    /// The polynomial in `var` with these coefficients, lowest first.
    pub fn from_dense(nvars: usize, var: usize, dense: Vec<Integer>) -> Self {
        let mut result = Self::zero(nvars);
        for (power, c) in dense.into_iter().enumerate().rev() {
            result.push((0..nvars).map(|i| if i == var { power as u32 } else { 0 }), c);
        }
        result
    }

    /// For each variable, the gcd of its exponents in all of `polys`; 0 where it does not occur.
    pub fn strides(polys: &[&Self]) -> Vec<u32> {
        let gcd = |stride: u32, e: u32| if stride == 1 { 1 } else { stride.gcd(e) };
        polys.iter().fold(vec![0; polys[0].nvars], |strides, p| p.fold_exponents(strides, gcd))
    }

    /// Divides each variable's exponents by its entry in [`Self::strides`].
    pub fn deflate(mut self, strides: &[u32]) -> Self {
        for (exponent, &stride) in self.exponents.iter_mut().zip(strides.iter().cycle()) {
            *exponent /= stride.max(1);
        }
        self
    }

    /// Undoes [`Self::deflate`].
    pub fn inflate(mut self, strides: &[u32]) -> Self {
        for (exponent, &stride) in self.exponents.iter_mut().zip(strides.iter().cycle()) {
            *exponent = checked_exponent(u64::from(*exponent) * u64::from(stride));
        }
        self
    }

    /// The greatest monic monomial that divides `self`, and the quotient.
    pub fn split_monomial(&self) -> (Vec<u32>, Cow<'_, Self>) {
        let lowest = self.lowest_exponents();
        let mut rest = Cow::Borrowed(self);
        if lowest.iter().any(|&low| low > 0) {
            let exponents = rest.to_mut().exponents.iter_mut();
            exponents.zip(lowest.iter().cycle()).for_each(|(e, low)| *e -= low);
        }
        (lowest, rest)
    }
}

/// The exponents with that of `var` set to 0.
fn without(exponents: &[u32], var: usize) -> impl Iterator<Item = u32> {
    exponents.iter().enumerate().map(move |(i, &e)| if i == var { 0 } else { e })
}
