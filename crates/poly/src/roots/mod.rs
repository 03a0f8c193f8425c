//! Certified isolation and refinement of the real roots of a univariate polynomial.
//!
//! To *isolate* the roots is to find for each a *bracket*: an interval with rational ends that holds
//! no other. The polynomial is made square-free, so it changes sign at each root, and negative roots
//! are the positive ones of `f(-x)`.
//!
//! By Descartes' rule, the changes of sign among the coefficients exceed the number of positive
//! roots by an even number, so 0 and 1 are exact counts. `isolate` maps pieces of the positive axis
//! onto the whole of it by Möbius transformations, and splits them until each counts 0 or 1; by
//! Vincent's theorem that ends. The pieces always cover all roots not yet found. A split is a Taylor
//! shift, of `O(n^2)` additions at degree `n`. `even`, `sampling` and `rounded` are short cuts.
//!
//! [`RealRoot::refine`] then narrows a bracket. Near the root each step doubles the known bits, for
//! two values of the polynomial. Every sign is proven with integers; no floating point is used.
//!
//! Sources: Akritas and Strzeboński, "A comparative study of two real root isolation methods",
//! Nonlinear Analysis: Modelling and Control 10 (2005); Abbott, "Quadratic interval refinement for
//! real roots", ACM Commun. Comput. Algebra 48 (2014).

mod bracket;
mod enclose;
mod even;
mod isolate;
mod rounded;
mod sampling;
mod taylor;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use enclose::PowersOfRoot;
pub use rounded::{RootRange, real_roots_in};

use crate::{Poly, modular};
use bracket::Bracket;
use equidist_arith::traits::*;
use equidist_arith::{Integer, Interval, PrimeField, Rational, budget};
use malachite::base::num::factorization::traits::IsPrime;
use std::cmp::Ordering;
use std::sync::Arc;
use value::Value;

/// Rational roots are ruled out by the primes below this.
const MAX_SIEVING_PRIME: u64 = 100;

/// One real root of a square-free integer polynomial, in an interval that holds no other.
///
/// Either the ends are equal and the root is known exactly, or neither end is a root.
#[derive(Clone, Debug)]
pub struct RealRoot {
    coefficients: Arc<[Integer]>,
    lo: Rational,
    hi: Rational,
}

/// The distinct real roots, ascending, of a nonzero polynomial in which only `var` occurs.
pub fn real_roots(p: &Poly, var: usize) -> Vec<RealRoot> {
    real_roots_by(p, var, |f, mirrored| {
        if mirrored == f {
            let positive = positive_roots(f);
            return [positive.clone(), positive];
        }
        budget::par_map_pair_if(isolate::is_large(f), [f, mirrored], |f| positive_roots(f))
    })
}

/// `isolate` gives positive roots of a square-free `f(x)` that is not zero at 0, and of `f(-x)`.
fn real_roots_by(
    p: &Poly,
    var: usize,
    isolate: impl FnOnce(&[Integer], &[Integer]) -> [Vec<Bracket>; 2],
) -> Vec<RealRoot> {
    assert!(!p.is_zero(), "every number is a root of 0");
    let coefficients: Arc<[Integer]> = p.squarefree_part().to_dense(var).into();
    let has_zero = coefficients[0] == 0;
    let rest = &coefficients[usize::from(has_zero)..];
    let mirror = |(i, c): (usize, &Integer)| if i % 2 == 1 { -c } else { c.clone() };
    let mirrored: Vec<Integer> = rest.iter().enumerate().map(mirror).collect();
    let [positive, negated] = isolate(rest, &mirrored);
    let negative = negated.into_iter().rev().map(|(lo, hi)| (-hi, -lo));
    let intervals =
        negative.chain(has_zero.then_some((Rational::ZERO, Rational::ZERO))).chain(positive);
    intervals.map(|(lo, hi)| RealRoot { coefficients: coefficients.clone(), lo, hi }).collect()
}

/// The positive roots, ascending, of a square-free `f` that is not zero at 0.
fn positive_roots(f: &[Integer]) -> Vec<Bracket> {
    match even::in_square(f) {
        Some(g) => even::square_roots(&g, &positive_roots(&g)),
        None => isolate::by_continued_fractions(f),
    }
}

/// Whether a small prime proves that the nonzero polynomial in one variable has no rational root,
/// since it has none modulo that. Most polynomials with few factors have such a prime.
pub fn plainly_lacks_rational_roots(p: &Poly) -> bool {
    (3..MAX_SIEVING_PRIME).filter(IsPrime::is_prime).map(PrimeField::new).any(|field| {
        let image = p.univariate_image(field, &[1], 0);
        image.last() != Some(&0)
            && (0..field.modulus()).all(|x| modular::evaluate(field, &image, x) != 0)
    })
}

/// The value of the polynomial with these coefficients, lowest first.
pub fn value_at(coefficients: &[Integer], x: &Rational) -> Rational {
    Value::exact(coefficients, x).into_rational()
}

impl RealRoot {
    /// Those of one polynomial's `roots` that belong to its primitive `factor`, as roots of that.
    pub fn of_factor(roots: &[Self], factor: &Poly) -> Vec<Self> {
        let coefficients: Arc<[Integer]> = factor.to_dense(0).into();
        if roots.first().is_some_and(|root| root.coefficients == coefficients) {
            return roots.to_vec();
        }
        let mut own: Vec<Self> = roots
            .iter()
            .map(|root| Self { coefficients: coefficients.clone(), ..root.clone() })
            .collect();
        own.retain(|root| {
            let sign = root.value(&root.lo).sign();
            sign.is_eq() || sign != root.value(&root.hi).sign()
        });
        own
    }

    /// The real roots of a primitive polynomial that has no rational one, given ascending brackets
    /// that hold one each and together all. `None` if two of them meet, or one holds 0.
    pub(crate) fn in_brackets(p: &Poly, brackets: &[Bracket]) -> Option<Vec<Self>> {
        let coefficients: Arc<[Integer]> = p.to_dense(0).into();
        let root = |(lo, hi): Bracket| Self { coefficients: coefficients.clone(), lo, hi };
        let are_apart = brackets.windows(2).all(|pair| pair[0].1 < pair[1].0)
            && brackets.iter().all(|(lo, hi)| *lo > 0 || *hi < 0);
        are_apart.then(|| brackets.iter().cloned().map(root).collect())
    }

    fn value(&self, x: &Rational) -> Value {
        Value::of(&self.coefficients, x)
    }

    /// The coefficients, lowest first, of the primitive, square-free polynomial with this root.
    pub fn coefficients(&self) -> &[Integer] {
        &self.coefficients
    }

    /// The ends of the interval.
    pub fn bounds(&self) -> (&Rational, &Rational) {
        (&self.lo, &self.hi)
    }

    /// The middle of the interval.
    pub fn midpoint(&self) -> Rational {
        (&self.lo + &self.hi) >> 1u32
    }

    /// Compares the root with a rational.
    pub fn compare(&self, x: &Rational) -> Ordering {
        if self.lo == self.hi || *x <= self.lo || *x >= self.hi {
            return self.midpoint().cmp(x);
        }
        let sign = self.value(x).sign();
        if self.value(&self.lo).sign().is_gt() { sign } else { sign.reverse() }
    }

    /// Shrinks the interval to a width of at most `2^-bits` times the root.
    ///
    /// Abbott's quadratic refinement: a secant picks one of about `2^depth` pieces, and `depth`
    /// doubles while it picks the right one. Pieces have dyadic ends, where values are cheap.
    pub fn refine(&mut self, bits: u64) {
        if self.missing_bits(bits) == 0 {
            return;
        }
        let mut depth = 2u64;
        let (mut at_lo, mut at_hi) = (self.value(&self.lo), self.value(&self.hi));
        while let missing @ 1.. = self.missing_bits(bits) {
            depth = depth.min(missing);
            let width = &self.hi - &self.lo;
            let piece_log2 = width.floor_log_base_2_abs() - depth as i64;
            let piece = Rational::ONE << piece_log2;
            let guess = &self.lo + width * at_lo.share_of_secant(&at_hi, depth);
            let start = Rational::from((guess >> piece_log2).floor()) << piece_log2;
            for x in [&start + &piece, start] {
                if x <= self.lo || x >= self.hi {
                    continue;
                }
                let value = self.value(&x);
                if value.sign().is_eq() {
                    (self.lo, self.hi) = (x.clone(), x);
                    return;
                } else if value.sign() == at_lo.sign() {
                    (self.lo, at_lo) = (x, value);
                } else {
                    (self.hi, at_hi) = (x, value);
                }
            }
            let hit = &self.hi - &self.lo <= piece;
            depth = if hit { 2 * depth } else { (depth / 2).max(1) };
        }
    }

    /// The interval, once it is refined to so many bits.
    pub fn enclose(&mut self, bits: u64) -> Interval {
        self.refine(bits);
        Interval::between(&self.lo, &self.hi, bits)
    }

    /// About how many halvings separate the interval from a relative width of `2^-bits`; 0 only
    /// if it is that narrow. Distinct ends are both positive or both negative.
    fn missing_bits(&self, bits: u64) -> u64 {
        if self.lo == self.hi {
            return 0;
        }
        let width_log2 = (&self.hi - &self.lo).floor_log_base_2_abs() + 1;
        let size_log2 = self.lo.floor_log_base_2_abs().min(self.hi.floor_log_base_2_abs());
        bits.saturating_add_signed(width_log2 - size_log2)
    }
}

/// One rational from each of the open intervals into which ascending `roots` cut the line.
pub fn points_between(roots: &[RealRoot]) -> Vec<Rational> {
    let (Some(first), Some(last)) = (roots.first(), roots.last()) else {
        return vec![Rational::ZERO];
    };
    let inner = roots.windows(2).map(|pair| (&pair[0].hi + &pair[1].lo) >> 1u32);
    [&first.lo - Rational::ONE].into_iter().chain(inner).chain([&last.hi + Rational::ONE]).collect()
}
