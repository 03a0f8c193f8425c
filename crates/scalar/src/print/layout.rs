//! How a scalar is laid out as a formula: the order of terms, fractions and products.

use super::formula::{Formula, Node};
use crate::atom::{Atom, Kind};
use crate::ring::Ring;
use crate::{Notation, Result, Scalar};
use equidist_arith::traits::*;
use equidist_arith::{Integer, budget};
use equidist_poly::Poly;
use std::cmp::Ordering;

/// What an atom is a multiple of the printed value by: 1, except for algebraic numbers.
pub(super) fn atom_scale(atom: &Atom) -> Integer {
    match atom.kind() {
        Kind::Root(root) => root.scale.clone(),
        _ => Integer::ONE,
    }
}

/// The order of terms in print: by degree in the coordinates, then by degree in all symbols, then
/// alphabetically. Terms with roots follow those without.
fn print_order(ring: &Ring) -> impl Fn(&[u32], &[u32]) -> Ordering {
    let named = |atom: &Atom| atom.as_symbol().is_some_and(|s| ["x", "y", "z"].contains(&s.name()));
    let is_root = |atom: &Atom| matches!(atom.kind(), Kind::Sqrt(_));
    let coordinates = ring.variables(named);
    let varying = ring.variables(|atom| !atom.is_constant() && !is_root(atom));
    let roots = ring.variables(|atom| !atom.is_constant() && is_root(atom));
    move |a, b| {
        let degree = |e: &[u32], vars: &[usize]| vars.iter().map(|&v| u64::from(e[v])).sum::<u64>();
        let by_degree = |vars: &[usize]| degree(b, vars).cmp(&degree(a, vars));
        let names = || coordinates.iter().chain(&varying);
        (by_degree(&roots).reverse())
            .then_with(|| by_degree(&coordinates))
            .then_with(|| by_degree(&varying))
            .then_with(|| names().map(|&v| b[v]).cmp(names().map(|&v| a[v])))
    }
}

/// The numbers of the terms of `p`, in printing order.
fn ordered_terms(ring: &Ring, p: &Poly) -> Vec<usize> {
    let compare = print_order(ring);
    // The sort is stable, so rational parts come before roots of numbers.
    let mut order: Vec<usize> = (0..p.nterms()).rev().collect();
    order.sort_by(|&i, &j| compare(p.exponents_of(i), p.exponents_of(j)));
    order
}

pub(crate) fn starts_negative(ring: &Ring, p: &Poly) -> bool {
    let compare = print_order(ring);
    p.terms().rev().min_by(|a, b| compare(a.0, b.0)).is_some_and(|term| *term.1 < 0)
}

pub(super) fn monomial(ring: &Ring, exponents: &[u32]) -> Vec<Formula> {
    let mut radicand = Integer::ONE;
    let (mut constants, mut others) = (Vec::new(), Vec::new());
    for (atom, &exponent) in ring.atoms().iter().zip(exponents).filter(|pair| *pair.1 > 0) {
        if let Some(n) = atom.integer_radicand() {
            radicand *= n;
            continue;
        }
        let list = if atom.is_constant() { &mut constants } else { &mut others };
        list.push(Formula::integer(atom_scale(atom).pow(exponent.into())));
        list.push(Formula(Node::Atom(atom.clone())).pow(exponent));
    }
    let root = (radicand != 1).then_some(Formula(Node::IntegerRoot(radicand)));
    root.into_iter().chain(constants).chain(others).collect()
}

/// Exponents for all of the ring's variables, from those of `vars`.
pub(super) fn spread(ring: &Ring, vars: &[usize], exponents: &[u32]) -> Vec<u32> {
    let mut all = vec![0; ring.nvars()];
    vars.iter().zip(exponents).for_each(|(&var, &e)| all[var] = e);
    all
}

/// `p / den`, term by term.
pub(super) fn expanded(ring: &Ring, p: &Poly, den: &Integer) -> Formula {
    let mut order = ordered_terms(ring, p);
    // People write `1 - x`, not `-x + 1`.
    if let [first, second] = order[..]
        && p.coefficients()[first] < 0
        && p.coefficients()[second] > 0
    {
        order.reverse();
    }
    Formula::sum(order.into_iter().map(|i| {
        budget::checkpoint();
        let coefficient = Formula::integer(p.coefficients()[i].clone());
        let factors = std::iter::once(coefficient).chain(monomial(ring, p.exponents_of(i)));
        Formula::product(factors, [Formula::integer(den.clone())])
    }))
}

/// `p` as a sign, outside the brackets, times a sum that starts with a plus.
pub(crate) fn signed(ring: &Ring, p: &Poly) -> Formula {
    if starts_negative(ring, p) {
        -expanded(ring, &-p, &Integer::ONE)
    } else {
        expanded(ring, p, &Integer::ONE)
    }
}

/// `p` as its content times powers of `factors`, short ones first.
fn as_product(ring: &Ring, p: &Poly, mut factors: Vec<(Poly, u32)>) -> Formula {
    factors
        .sort_by_key(|(factor, _)| (factor.nterms() > 1, factor.total_degree(), factor.nterms()));
    let (monomials, sums): (Vec<_>, Vec<_>) = factors.into_iter().partition(|f| f.0.nterms() == 1);
    let single =
        monomials.iter().fold(Poly::one(ring.nvars()), |m, (f, e)| &m * &f.pow((*e).into()));
    let front = expanded(ring, &single.scale(&p.content()), &Integer::ONE);
    let powers = sums.into_iter().map(|(factor, exponent)| match signed(ring, &factor).0 {
        Node::Negative(sum) if exponent % 2 == 1 => -sum.pow(exponent),
        Node::Negative(sum) => sum.pow(exponent),
        sum => Formula(sum).pow(exponent),
    });
    Formula::product(std::iter::once(front).chain(powers), [])
}

impl Formula {
    /// About the length of the text, as a measure of how hard it is to read.
    pub fn length(&self) -> usize {
        let text = self.write(Notation::Text);
        // People take out a leading minus or a common denominator even where that is longer.
        let minus_in_sum = matches!(self.0, Node::Sum(_)) && text.starts_with('-');
        let minuses = text.matches("(-").count() + usize::from(minus_in_sum);
        text.len() + 5 * minuses + 3 * text.matches('/').count()
    }
}

impl Scalar {
    /// The formula that this prints as: one without poles that it did not have as typed, and with
    /// readable numbers.
    pub(crate) fn printed_formula(&self) -> Formula {
        let plain = |x: &Self| x.with_readable_numbers().unwrap_or_else(|| x.formula());
        match self.written() {
            Some(written) => written.clone(),
            None if self.is_constant() && self.is_computed() => self.computed_decimal(),
            None if self.is_computed() => self.with_computed_coefficients(),
            None => self.better_of(self.over_typed_divisors(plain), || plain(self)),
        }
    }

    /// The formula that loses no value and no digits of the one that was typed.
    pub(crate) fn formula_for_evaluation(&self) -> Formula {
        let typed = || self.tree()?.formula();
        self.written().cloned().or_else(typed).unwrap_or_else(|| self.formula())
    }

    /// One fraction with the roots left in the divisors, if it had any. `write` lays out the parts.
    pub(super) fn over_typed_divisors(&self, write: impl Fn(&Self) -> Formula) -> Option<Formula> {
        let (top, divisors) = self.typed_fraction()?;
        let powers = divisors.iter().map(|(divisor, exponent)| write(divisor).raised(*exponent));
        let below = [write(&top.denominator())].into_iter().chain(powers);
        Some(Formula::product([write(&top.numerator())], below))
    }

    /// The `typed` formula, unless the `normal` one has no further pole and is shorter.
    pub(super) fn better_of(
        &self,
        typed: Option<Formula>,
        normal: impl FnOnce() -> Formula,
    ) -> Formula {
        match typed {
            Some(typed) if !self.has_only_typed_poles() => typed,
            Some(typed) => std::cmp::min_by_key(normal(), typed, Formula::length),
            None => normal(),
        }
    }

    /// The formula that it was written as, or else its normal form.
    #[doc(hidden)]
    pub fn formula(&self) -> Formula {
        let ring = self.ring();
        match (self.written(), self.den().as_constant()) {
            (Some(written), _) => written.clone(),
            (None, Some(den)) if *den == 1 && ring.nvars() == 0 => {
                Formula::integer(self.num().leading_coefficient().clone())
            }
            (None, Some(den)) if !self.is_constant() || self.atoms().iter().any(Atom::is_root) => {
                expanded(ring, self.num(), den)
            }
            (None, Some(den)) if *den == 1 => expanded(ring, self.num(), den),
            _ if starts_negative(ring, self.den()) => {
                expanded(ring, &-self.num(), &Integer::ONE)
                    / expanded(ring, &-self.den(), &Integer::ONE)
            }
            _ => {
                expanded(ring, self.num(), &Integer::ONE)
                    / expanded(ring, self.den(), &Integer::ONE)
            }
        }
    }

    /// Numerator and denominator as products of the factors that `split` finds.
    pub(crate) fn formula_in_factors(&self, split: impl Fn(&Poly) -> Vec<(Poly, u32)>) -> Formula {
        if self.is_zero() {
            return self.formula();
        }
        let [num, den] = [self.num(), self.den()].map(|p| as_product(self.ring(), p, split(p)));
        num / den
    }

    /// `self` or `-self`, whichever prints without a minus in front.
    #[doc(hidden)]
    pub fn with_leading_plus(&self) -> Self {
        if starts_negative(self.ring(), self.num()) { -self } else { self.expanded() }
    }

    /// The formula with `round` applied to the coefficients, above and below each typed divisor.
    pub(crate) fn with_rounded_coefficients(
        &self,
        round: &dyn Fn(&Self) -> Result<Self>,
    ) -> Result<Formula> {
        let Some((top, divisors)) = self.typed_fraction() else {
            return self.with_mapped_coefficients(round);
        };
        let power = |(divisor, exponent): &(Self, u32)| {
            Ok(divisor.with_mapped_coefficients(round)?.raised(*exponent))
        };
        let below = divisors.iter().map(power).collect::<Result<Vec<_>>>()?;
        Ok(Formula::product([top.with_mapped_coefficients(round)?], below))
    }

    /// The normal form with `round` applied to the constant coefficient of each monomial.
    pub(super) fn with_mapped_coefficients(
        &self,
        round: &dyn Fn(&Self) -> Result<Self>,
    ) -> Result<Formula> {
        let ring = self.ring();
        let varying = ring.variables(|atom| !atom.is_constant());
        let side = |p: &Poly, den: &Self| -> Result<Formula> {
            let mut terms = Vec::new();
            for (exponents, c) in p.split_by(&varying) {
                let all = spread(ring, &varying, &exponents);
                let c = round(&ring.polynomial(c).checked_div(den)?)?;
                let whole = c.to_integer().filter(|n| n.unsigned_abs_ref() == &1u32);
                let factor = whole.map_or_else(|| c.formula(), Formula::integer);
                terms.push((all.clone(), factor * Formula::product(monomial(ring, &all), [])));
            }
            let compare = print_order(ring);
            terms.sort_by(|a, b| compare(&a.0, &b.0));
            Ok(Formula::sum(terms.into_iter().map(|term| term.1)))
        };
        if self.denominator().is_constant() {
            return side(self.num(), &self.denominator());
        }
        Ok(side(self.num(), &Self::one())? / side(self.den(), &Self::one())?)
    }
}
