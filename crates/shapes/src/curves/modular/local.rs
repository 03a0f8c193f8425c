//! The part of a curve that passes through its singular points above some values of `x`.
//!
//! Above the roots of a polynomial in `x`, the equation is the product of a factor with its multiple
//! roots in `y` and a cofactor with the simple ones. By Hensel's lemma that lifts to each power of
//! the polynomial. The cofactor's sheets are smooth, so only the factor has to be normalised, and
//! its degree is about the multiplicity of the points instead of the degree of the curve.

use super::ring::Element;
use equidist_arith::{PrimeField, budget};
use equidist_poly::modular::{self, add_product, difference, product, quotient, remainder};

/// A proper divisor of the modulus, which came to light as a leading coefficient had no inverse.
type Divisor = Vec<u64>;

/// Polynomials in `y` whose coefficients are taken modulo a polynomial in `x`. Results have no zero
/// at the end.
#[derive(Clone, Copy)]
pub(super) struct Residues<'a> {
    pub field: PrimeField,
    pub modulus: &'a [u64],
}

impl Residues<'_> {
    pub fn reduce(self, a: Element) -> Element {
        let mut a: Element =
            a.into_iter().map(|c| remainder(self.field, c, self.modulus)).collect();
        while a.pop_if(|c| c.is_empty()).is_some() {}
        a
    }

    pub fn product(self, a: &[Vec<u64>], b: &[Vec<u64>]) -> Element {
        let mut sums = vec![Vec::new(); a.len() + b.len()];
        for (power, own) in a.iter().enumerate() {
            budget::checkpoint();
            for (sum, other) in sums[power..].iter_mut().zip(b) {
                add_product(self.field, sum, own, other);
            }
        }
        self.reduce(sums)
    }

    fn difference(self, mut a: Element, b: &[Vec<u64>]) -> Element {
        a.resize(a.len().max(b.len()), Vec::new());
        for (own, other) in a.iter_mut().zip(b) {
            *own = difference(self.field, std::mem::take(own), other);
        }
        self.reduce(a)
    }

    /// The quotient and the remainder by a monic divisor.
    pub fn div_rem(self, mut a: Element, divisor: &[Vec<u64>]) -> [Element; 2] {
        let (field, tail) = (self.field, &divisor[..divisor.len() - 1]);
        let mut quotient = vec![Vec::new(); a.len().saturating_sub(tail.len())];
        for power in (0..quotient.len()).rev() {
            budget::checkpoint();
            quotient[power] = remainder(field, a.pop().unwrap_or_default(), self.modulus);
            let negated = difference(field, Vec::new(), &quotient[power]);
            a[power..]
                .iter_mut()
                .zip(tail)
                .for_each(|(c, own)| add_product(field, c, &negated, own));
        }
        [quotient, a].map(|part| self.reduce(part))
    }

    /// The monic gcd `g` of `a` and monic `b`, and an `s` with `s a = g` modulo `b`.
    fn extended_gcd(self, a: Element, b: Element) -> Result<[Element; 2], Divisor> {
        let [_, reduced] = self.div_rem(a, &b);
        let (mut before, mut last) = ([b, Vec::new()], [reduced, vec![vec![1]]]);
        while let Some(lead) = last[0].last() {
            let inverse = modular::inverse(self.field, lead.clone(), self.modulus)
                .ok_or_else(|| modular::gcd(self.field, lead.clone(), self.modulus.to_vec()))?;
            let monic = last.map(|p| self.product(&p, std::slice::from_ref(&inverse)));
            let [value, factor] = before;
            let [step, rest] = self.div_rem(value, &monic[0]);
            last = [rest, self.difference(factor, &self.product(&step, &monic[1]))];
            before = monic;
        }
        Ok(before)
    }
}

/// The monic factor of an equation that has its multiple roots in `y` above the roots of `place`.
pub(super) struct SingularFactor<'a> {
    field: PrimeField,
    equation: &'a Element,
    pub place: Vec<u64>,
    /// The power of `place` modulo which the following hold.
    precision: Vec<u64>,
    factor: Element,
    /// The inverse of the cofactor, modulo the factor.
    inverse: Element,
}

impl<'a> SingularFactor<'a> {
    /// The factors of a monic `equation`, with the derivative `slope`, above the roots of
    /// square-free `place`. That is split where its roots behave differently.
    pub fn all(
        field: PrimeField,
        [equation, slope]: [&'a Element; 2],
        place: Vec<u64>,
    ) -> Vec<Self> {
        let (mut pending, mut found) = (vec![place], Vec::new());
        while let Some(place) = pending.pop() {
            match Self::new(field, [equation, slope], &place) {
                Ok(factor) => found.push(factor),
                Err(divisor) => pending.extend([quotient(field, place, &divisor), divisor]),
            }
        }
        found
    }

    fn new(
        field: PrimeField,
        [equation, slope]: [&'a Element; 2],
        place: &[u64],
    ) -> Result<Self, Divisor> {
        let residues = Residues { field, modulus: place };
        let whole = residues.reduce(equation.clone());
        let [excess, _] = residues.extended_gcd(slope.clone(), whole.clone())?;
        let [distinct, _] = residues.div_rem(whole.clone(), &excess);
        let [multiple, _] = residues.extended_gcd(distinct, excess.clone())?;
        let factor = residues.product(&excess, &multiple);
        let [cofactor, _] = residues.div_rem(whole, &factor);
        let [_, inverse] = residues.extended_gcd(cofactor, factor.clone())?;
        let place = place.to_vec();
        Ok(Self { field, equation, precision: place.clone(), place, factor, inverse })
    }

    /// The factor modulo a divisor of a power of the place.
    pub fn modulo(&mut self, modulus: &[u64]) -> Element {
        while !remainder(self.field, self.precision.clone(), modulus).is_empty() {
            self.double_precision();
        }
        Residues { field: self.field, modulus }.reduce(self.factor.clone())
    }

    /// One step of Newton's iteration for the factor, and one for the inverse.
    fn double_precision(&mut self) {
        self.precision = product(self.field, &self.precision, &self.precision);
        let residues = Residues { field: self.field, modulus: &self.precision };
        let times = |a: &Element, b: &Element, factor: &Element| {
            let [_, rest] = residues.div_rem(residues.product(a, b), factor);
            rest
        };
        let [_, error] = residues.div_rem(self.equation.clone(), &self.factor);
        let step = times(&residues.difference(Vec::new(), &error), &self.inverse, &self.factor);
        self.factor = residues.difference(self.factor.clone(), &step);
        let [cofactor, _] = residues.div_rem(self.equation.clone(), &self.factor);
        let near_one = times(&cofactor, &self.inverse, &self.factor);
        let correction = residues.difference(vec![vec![2]], &near_one);
        self.inverse = times(&self.inverse, &correction, &self.factor);
    }
}
