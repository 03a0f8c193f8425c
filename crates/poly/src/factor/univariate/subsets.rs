//! Recombination by trying products of the lifted factors (Zassenhaus).

use super::modulus::{Dense, Modulus};
use crate::Poly;
use equidist_arith::traits::*;
use equidist_arith::{Integer, integer};

/// With up to this many parts, every subset is tried.
pub(super) const MAX_PARTS: usize = 8;

/// A factorisation under way.
pub(super) struct Recombination<'a> {
    /// Irreducible factors.
    pub(super) found: Vec<Poly>,
    /// What is left of the polynomial.
    pub(super) rest: Poly,
    /// Monic modular factors of `rest`, such that each true factor is a product of some.
    pub(super) parts: Vec<Dense>,
    /// More than twice the sum of the sizes of the coefficients that `rest` began with.
    modulus: &'a Modulus,
    /// Whether a product may have failed only because the modulus is below Mignotte's bound. No
    /// larger one can then be proven irreducible.
    is_in_doubt: bool,
}

impl<'a> Recombination<'a> {
    pub(super) fn new(rest: Poly, parts: Vec<Dense>, modulus: &'a Modulus) -> Self {
        Self { found: Vec::new(), rest, parts, modulus, is_in_doubt: false }
    }

    /// Takes out the factors that are single parts, and all others if few parts remain. Tells
    /// whether `found` is complete.
    pub(super) fn try_subsets(&mut self) -> bool {
        for index in (0..self.parts.len()).rev() {
            if self.parts.len() > 1 {
                self.take_out(&[index]);
            }
        }
        if self.parts.len() > MAX_PARTS || self.is_in_doubt && self.parts.len() > 1 {
            return false;
        }
        let mut size = 2;
        while 2 * size <= self.parts.len() {
            let count = self.parts.len();
            let members = |mask: u32| (0..count).filter(|i| mask >> i & 1 == 1).collect::<Vec<_>>();
            let mut masks = (0..1u32 << count).filter(|mask| mask.count_ones() as usize == size);
            if !masks.any(|mask| self.take_out(&members(mask))) {
                size += 1;
            }
            if self.is_in_doubt {
                return false;
            }
        }
        self.found.push(self.rest.clone());
        true
    }

    /// Moves the product of the parts at ascending `indices` to `found`, if it is a true factor.
    fn take_out(&mut self, indices: &[usize]) -> bool {
        let lead = self.rest.leading_coefficient();
        let chosen = || indices.iter().map(|&index| &self.parts[index]);
        let constant = chosen().fold(lead.clone(), |c, g| self.modulus.reduce(&(c * &g[0])));
        if !(lead * &self.rest.coefficients()[self.rest.nterms() - 1]).divisible_by(constant) {
            return false;
        }
        // A false candidate can make the division very slow. This coefficient exposes nearly all:
        // in a true factor it is at most the degree times Mahler's measure.
        let second = lead * chosen().map(|g| &g[g.len() - 2]).sum::<Integer>();
        let length_bits = u64::from(self.rest.degree(0).ilog2() + 1);
        if integer::bits(&self.modulus.reduce(&second)) > self.rest.height_bits() + 2 * length_bits
        {
            return false;
        }
        let product = chosen().fold(vec![lead.clone()], |product, g| self.modulus.mul(&product, g));
        let candidate = Poly::from_dense(1, 0, product).primitive();
        let mignotte_bits = self.rest.height_bits() + length_bits + u64::from(candidate.degree(0));
        let is_plausible = candidate.height_bits() <= mignotte_bits;
        let Some(rest) = is_plausible.then(|| self.rest.div_exact(&candidate)).flatten() else {
            let bound_bits = self.rest.norm_log2() as u64 + u64::from(candidate.degree(0)) + 2;
            self.is_in_doubt |= integer::bits(self.modulus.value()) <= bound_bits;
            return false;
        };
        self.rest = rest;
        self.found.push(candidate);
        for &index in indices.iter().rev() {
            self.parts.remove(index);
        }
        true
    }
}
