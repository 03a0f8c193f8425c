//! Exact division.

use super::layout::{Cell, Grouped, Key, Layout, Table, group_counts, pair_cost, word_factor_bits};
use super::queue::Queue;
use super::{interpolated, kronecker};
use crate::Poly;
use equidist_arith::traits::*;
use equidist_arith::{Integer, Natural, budget, integer};

/// The cost of one group of the dividend, in scans of a cell. Each is met by many heap entries.
const GROUP_COST: f64 = 400.0;
/// A coefficient of this length fits an `i128` cell beside a sum of products of 126 bits.
const MAX_DIVIDEND_BITS: u64 = 125;
/// The size limit and the clock are consulted once for so many terms of the quotient.
const TERMS_PER_CHECK: usize = 64;

enum Failure {
    NotDivisible,
    /// A coefficient of the quotient is too long for machine words.
    Overflow,
}

impl Poly {
    /// The quotient, if `divisor` is nonzero and divides `self` over the integers.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        assert_eq!(self.nvars, divisor.nvars, "operands have the same variables");
        if divisor.is_zero() {
            return None;
        }
        if self.is_zero() || divisor.is_one() {
            return Some(self.clone());
        }
        let degrees = self.degrees();
        let room = degrees.iter().zip(divisor.degrees()).map(|(a, b)| a.checked_sub(b));
        let room: Vec<u32> = room.collect::<Option<_>>()?;
        if divisor.nterms() == 1 {
            return self.div_monomial(divisor);
        }
        let value_at_ones = |p: &Self| p.coefficients.iter().sum::<Integer>();
        if !self.coefficients.last()?.divisible_by(divisor.coefficients.last()?)
            || !value_at_ones(self).divisible_by(value_at_ones(divisor))
        {
            return None;
        }
        let (height, divisor_height) = (self.height_bits(), divisor.height_bits());
        let lengths = [height.saturating_sub(divisor_height), divisor_height];
        let in_words = lengths[0] < word_factor_bits(divisor_height, divisor.nterms());
        let per_term = divisor.nterms() as f64 * pair_cost(lengths, in_words);
        let by_values = kronecker::divide(self, divisor, &degrees, per_term)
            .or_else(|| interpolated::divide(self, divisor, &room, per_term));
        if let Some(outcome) = by_values {
            return outcome;
        }
        let groups = group_counts(self);
        let cost = |split: usize, _, cells| groups[split] * (GROUP_COST + cells);
        let layout = Layout::cheapest(&degrees, cost);
        let division = Division { dividend: self, divisor, layout, room };
        if division.layout.keys_fit_word() {
            division.run::<u64>()
        } else {
            division.run::<Natural>()
        }
    }

    /// The quotient by a polynomial that is known to divide `self`.
    pub fn div_known(&self, divisor: &Self) -> Self {
        if let Some(constant) = divisor.as_constant() {
            return self.map_coefficients(|c| c.div_exact(constant));
        }
        self.div_exact(divisor).expect("the divisor is a factor")
    }

    fn div_monomial(&self, divisor: &Self) -> Option<Self> {
        let exponents = self.exponents.iter().zip(divisor.exponents.iter().cycle());
        let exponents = exponents.map(|(a, b)| a.checked_sub(*b)).collect::<Option<_>>()?;
        let quotients = self.coefficients.iter().map(|c| exact(c, divisor.leading_coefficient()));
        Some(Self { nvars: self.nvars, exponents, coefficients: quotients.collect::<Option<_>>()? })
    }
}

fn exact(dividend: &Integer, divisor: &Integer) -> Option<Integer> {
    let (quotient, rest) = dividend.div_rem(divisor);
    (rest == 0).then_some(quotient)
}

struct Division<'a> {
    dividend: &'a Poly,
    divisor: &'a Poly,
    layout: Layout,
    /// The quotient's degrees. Staying within them keeps every product inside the layout.
    room: Vec<u32>,
}

impl Division<'_> {
    fn run<K: Key>(&self) -> Option<Poly> {
        let word_bits = word_factor_bits(self.divisor.height_bits(), self.divisor.nterms());
        if word_bits > 0 && self.dividend.height_bits() <= MAX_DIVIDEND_BITS {
            match self.by_groups::<K, i128>(word_bits) {
                Err(Failure::Overflow) => {}
                outcome => return outcome.ok(),
            }
        }
        self.by_groups::<K, Integer>(u64::MAX).ok()
    }

    fn by_groups<K: Key, C: Cell>(&self, max_bits: u64) -> Result<Poly, Failure> {
        let Self { dividend, divisor, layout, .. } = self;
        let mut given = dividend.terms().map(|(e, c)| (layout.key::<K>(e), e, c)).peekable();
        let negated = Grouped::<K, _>::new(divisor, layout, |c| C::factor(&-c));
        let mut quotient = Poly::zero(dividend.nvars);
        let mut found = Grouped::<K, _>::new(&quotient, layout, C::factor);
        let mut table = Table::<C>::new(layout);
        let mut queue = Queue::<K>::new();
        let (mut exponents, mut lowered) = (vec![0; dividend.nvars], vec![0; dividend.nvars]);
        while let Some(key) = given.peek().map(|t| &t.0).max(queue.peek()).cloned() {
            while let Some((_, e, c)) = given.next_if(|term| term.0 == key) {
                exponents.copy_from_slice(e);
                table.put(layout.cell(e), C::load(c));
            }
            while let Some((i, j)) = queue.pop(&key) {
                queue.push(found.pair(i, &negated, j + 1));
                table.add_product(found.group(i), negated.group(j));
                let x = quotient.exponents_of(found.first(i));
                layout.add_leading(x, divisor.exponents_of(negated.first(j)), &mut exponents);
            }
            let new_group = found.groups.len();
            while let Some((cell, rest)) = table.pop() {
                layout.decode_cell(cell, &mut exponents);
                let c =
                    self.next_term(&exponents, &rest, &mut lowered).ok_or(Failure::NotDivisible)?;
                if integer::bits(&c) > max_bits {
                    return Err(Failure::Overflow);
                }
                found.push(layout, &lowered, C::factor(&c));
                if let [_, tail @ ..] = negated.group(0)
                    && !tail.is_empty()
                {
                    table.add_product(&found.terms[quotient.nterms()..], tail);
                }
                if quotient.nterms() % TERMS_PER_CHECK == TERMS_PER_CHECK - 1 {
                    budget::checkpoint();
                    Poly::reserve(
                        dividend.nvars,
                        quotient.nterms() as f64,
                        integer::bits(&c) as f64,
                    );
                }
                quotient.push(lowered.iter().copied(), c);
            }
            queue.push(found.pair(new_group, &negated, 1));
            if queue.is_long() {
                budget::checkpoint();
            }
        }
        Ok(quotient)
    }

    /// Divides a term of the remainder by the divisor's first; the exponents go to `lowered`.
    fn next_term(&self, exponents: &[u32], c: &Integer, lowered: &mut [u32]) -> Option<Integer> {
        for (var, &lead) in self.divisor.exponents_of(0).iter().enumerate() {
            lowered[var] = exponents[var].checked_sub(lead).filter(|&e| e <= self.room[var])?;
        }
        exact(c, self.divisor.leading_coefficient())
    }
}
