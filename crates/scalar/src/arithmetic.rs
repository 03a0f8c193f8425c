//! Sums, products, reciprocals and powers of scalars.

use crate::atom::{Atom, Kind};
use crate::polynomial::dense;
use crate::ring::{align, cancel};
use crate::{Error, Result, Scalar};
use equidist_arith::traits::*;
use equidist_arith::{Integer, integer};
use equidist_poly::Poly;

/// Roots of a higher degree than this are not taken.
const MAX_ROOT_DEGREE: u64 = 1000;

impl Scalar {
    pub(crate) fn add_or_subtract(&self, other: &Self, subtract: bool) -> Self {
        if other.is_zero() {
            return self.expanded();
        } else if self.is_zero() {
            return if subtract { -other } else { other.expanded() };
        } else if let (Some(a), Some(b)) = (self.as_ratio(), other.as_ratio()) {
            return a.add_or_subtract(b, subtract);
        }
        let combine = |a: &Poly, b: &Poly| if subtract { a - b } else { a + b };
        let (ring, parts) = align(&[self, other]);
        let (a, b) = (&parts[0], &parts[1]);
        if a.den == b.den {
            return ring.fraction(combine(&a.num, &b.num), a.den.as_ref().clone());
        }
        // Henrici: only a factor that the denominators share can cancel.
        let shared = a.den.gcd(&b.den);
        let (a_only, b_only) = (a.den.div_known(&shared), b.den.div_known(&shared));
        let (num, shared) = cancel(combine(&(&*a.num * &b_only), &(&*b.num * &a_only)), shared);
        ring.cancelled(num, &(&a_only * &b_only) * &shared)
    }

    pub(crate) fn multiply(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_one() {
            return self.expanded();
        }
        if other.is_zero() || self.is_one() {
            return other.expanded();
        }
        if let Some(factor) = other.as_ratio() {
            return factor.times(self);
        } else if let Some(factor) = self.as_ratio() {
            return factor.times(other);
        }
        let (ring, parts) = align(&[self, other]);
        let (a, b) = (&parts[0], &parts[1]);
        if a.den.is_one() && b.den.is_one() {
            return ring.polynomial(&*a.num * &*b.num);
        }
        let (a_num, b_den) = cancel(a.num.as_ref().clone(), b.den.as_ref().clone());
        let (b_num, a_den) = cancel(b.num.as_ref().clone(), a.den.as_ref().clone());
        let (num, den) = (&a_num * &b_num, &a_den * &b_den);
        if ring.is_reducible(&num) { ring.fraction(num, den) } else { ring.cancelled(num, den) }
    }

    pub(crate) fn negated(&self) -> Self {
        Self::from_normal_parts(self.ring().clone(), -self.num(), self.den().clone())
    }

    /// The sum of many scalars, in time nearly linear in their size.
    pub(crate) fn sum_of(terms: &[Self]) -> Self {
        if terms.len() <= 2 || !terms.iter().all(|term| term.den().is_constant()) {
            return balanced(terms, &|a, b| a + b).unwrap_or_default();
        }
        let Some(den) = short_common_denominator(terms) else {
            let (left, right) = terms.split_at(terms.len() / 2);
            return Self::sum_of(left) + Self::sum_of(right);
        };
        let (ring, parts) = align(&terms.iter().collect::<Vec<_>>());
        // Aligning may rewrite roots, and so bring other denominators.
        let dens = parts.iter().map(|part| part.den.leading_coefficient());
        let den = dens.fold(den, |lcm, den| integer::lcm(&lcm, den));
        let scaled =
            parts.iter().map(|p| p.num.scale(&(&den).div_exact(p.den.leading_coefficient())));
        ring.fraction(Poly::sum(ring.nvars(), scaled), Poly::constant(ring.nvars(), den))
    }

    /// `self * self`.
    pub fn square(&self) -> Self {
        self.pow(2)
    }

    /// A whole power.
    pub fn pow(&self, exponent: u64) -> Self {
        let (num, den) = (self.ring().power(self.num(), exponent), self.den().pow(exponent));
        if self.has_algebraic_atoms() {
            self.ring().fraction(num, den)
        } else {
            self.ring().cancelled(num, den)
        }
    }

    /// A power with a rational exponent. Unless its denominator is a power of two, the base must be
    /// a number that is not negative, and the denominator at most 1000.
    pub fn checked_pow(&self, exponent: &Self) -> Result<Self> {
        let unsupported = || {
            let rule = "an exponent must be an integer or a fraction over a power of two";
            Error::Unsupported(format!("{rule}, not {}", exponent.brief()))
        };
        let (mut top, bottom) =
            integer::fraction_parts(&exponent.to_rational().ok_or_else(unsupported)?);
        let halvings = integer::bits(&bottom) - 1;
        let mut base = match u64::try_from(&bottom) {
            _ if bottom.trailing_zeros() == Some(halvings) => {
                (0..halvings).try_fold(self.expanded(), |base, _| base.sqrt())?
            }
            Ok(degree @ ..=MAX_ROOT_DEGREE) if self.is_constant() => self.root_of_degree(degree)?,
            _ => return Err(unsupported()),
        };
        if top < 0 {
            (base, top) = (base.recip()?, -top);
        }
        // Powers of 0, 1 and -1 depend on the parity alone; all others are refused as too large.
        let saturated = u64::MAX - u64::from(top.even());
        Ok(base.pow(u64::try_from(&top).unwrap_or(saturated)))
    }

    fn root_of_degree(&self, degree: u64) -> Result<Self> {
        if self.sign()?.is_lt() {
            let advice = "the real cube root of -2 is root(x^3 + 2, 1)";
            return Err(Error::NotReal(format!(
                "this power of a negative number is not real: {advice}"
            )));
        }
        let mut roots = (Self::symbol("x").pow(degree) - self).roots()?;
        Ok(roots.pop().expect("a number that is not negative has real roots"))
    }

    /// `self / divisor`.
    pub fn checked_div(&self, divisor: &Self) -> Result<Self> {
        if let Some(divisor) = divisor.as_ratio() {
            return Ok(divisor.inverted().ok_or(Error::DivisionByZero)?.times(self));
        } else if let Some(quotient) = self.polynomial_quotient(divisor) {
            return Ok(quotient);
        }
        Ok(self * divisor.recip()?)
    }

    /// The quotient without a gcd, where one plain polynomial divides another.
    fn polynomial_quotient(&self, divisor: &Self) -> Option<Self> {
        let plain =
            |s: &Self| s.den().is_one() && s.atoms().iter().all(|a| a.as_symbol().is_some());
        if !plain(self) || !plain(divisor) {
            return None;
        }
        let (ring, parts) = align(&[self, divisor]);
        parts[0].num.div_exact(&parts[1].num).map(|quotient| ring.polynomial(quotient))
    }

    /// `1 / self`.
    pub fn recip(&self) -> Result<Self> {
        if self.vanishes()? {
            return Err(Error::DivisionByZero);
        }
        self.nonzero_recip()
    }

    /// Clears the highest algebraic atom from the divisor, and so on down.
    fn nonzero_recip(&self) -> Result<Self> {
        let Some(top) = self.atoms().iter().rfind(|atom| atom.is_algebraic()) else {
            return Ok(self.ring().cancelled(self.den().clone(), self.num().clone()));
        };
        let Some(square) = top.square() else { return self.recip_modulo_root(top) };
        let (a, b) = self.split_at(top);
        let conjugate = &a - &b * Self::from_atom(top.clone());
        if conjugate.is_zero() {
            // An algebraic number can hide that the root is one of the lower field.
            return (2 * a).recip();
        }
        let norm = a.square() - b.square() * square;
        if norm.is_zero() {
            let divisor = self.brief();
            return Err(Error::Unsupported(format!("{divisor} may be zero on a whole region")));
        }
        Ok(conjugate * norm.nonzero_recip()?)
    }

    /// By the extended Euclidean algorithm with the root's polynomial.
    fn recip_modulo_root(&self, atom: &Atom) -> Result<Self> {
        let Kind::Root(root) = atom.kind() else { unreachable!("the atom is not quadratic") };
        let var = self.ring().position(atom).expect("the atom is the scalar's own");
        let value = Self::from_atom(atom.clone());
        let coefficients = self.num().coefficients_in(var).into_iter();
        let own: Vec<Self> = coefficients.map(|c| self.ring().polynomial(c)).collect();
        let mut modulus: Vec<Self> = root.monic().into_iter().map(Self::from).collect();
        loop {
            let (mut r0, mut r1) = (modulus.clone(), own.clone());
            let (mut s0, mut s1) = (Self::zero(), Self::one());
            while r1.len() > 1 {
                let (quotient, remainder) = dense::div_rem(r0, &r1)?;
                let next = s0 - dense::evaluate(&quotient, &value) * &s1;
                (r0, r1, s0, s1) = (r1, remainder, s1, next);
            }
            match r1.first() {
                Some(constant) => return Ok(s1 * self.denominator() * constant.nonzero_recip()?),
                // The polynomial splits over the other roots, and ours is in the other factor.
                None => modulus = dense::div_rem(modulus, &r0)?.0,
            }
        }
    }
}

/// The least common multiple of constant denominators, unless it is so much longer than they are
/// that it would bloat every term.
fn short_common_denominator(terms: &[Scalar]) -> Option<Integer> {
    const MAX_GROWTH_BITS: u64 = 1024;
    let dens = || terms.iter().map(|term| term.den().leading_coefficient());
    let limit = dens().map(integer::bits).min()? + MAX_GROWTH_BITS;
    dens().try_fold(Integer::ONE, |lcm, den| {
        Some(integer::lcm(&lcm, den)).filter(|lcm| integer::bits(lcm) <= limit)
    })
}

/// Combines as a balanced tree, so that operands stay of like size.
pub(crate) fn balanced(
    items: &[Scalar],
    combine: &impl Fn(Scalar, Scalar) -> Scalar,
) -> Option<Scalar> {
    if items.len() < 2 {
        return items.first().map(Scalar::expanded);
    }
    let (left, right) = items.split_at(items.len() / 2);
    Some(combine(balanced(left, combine)?, balanced(right, combine)?))
}
