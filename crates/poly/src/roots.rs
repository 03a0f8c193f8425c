//! Certified isolation and refinement of the real roots of a univariate polynomial.

use crate::Poly;
use equidist_arith::traits::*;
use equidist_arith::{Integer, Rational, budget, integer};
use std::cmp::Ordering;
use std::sync::Arc;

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
    assert!(!p.is_zero(), "every number is a root of 0");
    let coefficients: Arc<[Integer]> = p.squarefree_part().to_dense(var).into();
    let has_zero = coefficients[0] == 0;
    let rest = &coefficients[usize::from(has_zero)..];
    let mirrored = rest.iter().enumerate().map(|(i, c)| if i % 2 == 1 { -c } else { c.clone() });
    let negative = positive_roots(mirrored.collect()).into_iter().rev().map(|(lo, hi)| (-hi, -lo));
    let intervals = negative
        .chain(has_zero.then_some((Rational::ZERO, Rational::ZERO)))
        .chain(positive_roots(rest.to_vec()));
    intervals.map(|(lo, hi)| RealRoot::in_open_interval(coefficients.clone(), lo, hi)).collect()
}

/// Open intervals or single points, ascending, by bisection and Descartes' rule of signs.
fn positive_roots(mut f: Vec<Integer>) -> Vec<(Rational, Rational)> {
    let degree = f.len() - 1;
    let scale = root_bound_log2(&f);
    Poly::reserve(0, degree as f64, (degree as u64 * (scale + 1)) as f64);
    f.iter_mut().enumerate().for_each(|(i, c)| *c <<= i as u64 * scale);
    let mut found = Vec::new();
    // Each polynomial has the roots of one interval, moved to (0, 1).
    let mut pending = vec![(f, Rational::ZERO, Rational::ONE << scale)];
    while let Some((mut f, lo, width)) = pending.pop() {
        if f[0] == 0 {
            found.push((lo.clone(), lo.clone()));
            f.remove(0);
        }
        let variations = match sign_variations(&f) {
            0 => 0,
            _ => sign_variations(&taylor_shift(f.iter().rev().cloned().collect())),
        };
        match variations {
            0 => {}
            1 => found.push((lo.clone(), lo + width)),
            _ => {
                f.iter_mut().rev().enumerate().for_each(|(i, c)| *c <<= i);
                let twos = f.iter().filter_map(Integer::trailing_zeros).min().unwrap_or(0);
                f.iter_mut().for_each(|c| *c >>= twos);
                let half = width >> 1u32;
                pending.push((taylor_shift(f.clone()), &lo + &half, half.clone()));
                pending.push((f, lo, half));
            }
        }
    }
    found
}

/// An exponent `k` with every root below `2^k` in modulus, by Fujiwara's bound.
fn root_bound_log2(f: &[Integer]) -> u64 {
    let lead = integer::bits(&f[f.len() - 1]) - 1;
    let ratios = f.iter().rev().enumerate().skip(1);
    ratios.map(|(i, c)| integer::bits(c).saturating_sub(lead).div_ceil(i as u64)).max().unwrap_or(0)
        + 1
}

fn sign_variations(f: &[Integer]) -> usize {
    let signs: Vec<bool> = f.iter().filter(|c| **c != 0).map(|c| *c > 0).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// `f(x + 1)`.
fn taylor_shift(mut f: Vec<Integer>) -> Vec<Integer> {
    for start in 0..f.len() {
        budget::checkpoint();
        for i in (start + 1..f.len()).rev() {
            let (low, high) = f.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
    f
}

/// The value of the polynomial with these coefficients, lowest first.
pub fn value_at(coefficients: &[Integer], x: &Rational) -> Rational {
    budget::checkpoint();
    let (numerator, denominator) = integer::fraction_parts(x);
    let (mut value, mut scale) = (Integer::ZERO, Integer::ONE);
    for c in coefficients.iter().rev() {
        value *= &numerator;
        value.add_mul_assign(c, &scale);
        scale *= &denominator;
    }
    Rational::from_integers(value * denominator, scale)
}

impl RealRoot {
    /// Moves ends that are other roots inward.
    fn in_open_interval(coefficients: Arc<[Integer]>, lo: Rational, hi: Rational) -> Self {
        let mut root = Self { coefficients, lo, hi };
        let is_root = |root: &Self, x: &Rational| root.value(x) == 0;
        if root.lo == root.hi || !is_root(&root, &root.lo) && !is_root(&root, &root.hi) {
            return root;
        }
        let mut margin = (&root.hi - &root.lo) >> 2u32;
        loop {
            let (lo, hi) = (&root.lo + &margin, &root.hi - &margin);
            if root.value(&lo) * root.value(&hi) < 0 {
                (root.lo, root.hi) = (lo, hi);
                return root;
            }
            margin >>= 2u32;
        }
    }

    fn value(&self, x: &Rational) -> Rational {
        value_at(&self.coefficients, x)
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
        (self.value(x) * self.value(&self.lo)).sign()
    }

    /// Shrinks the interval to a width of at most `2^-bits` times the root.
    ///
    /// Abbott's quadratic refinement: a secant picks one of `2^depth` pieces, and `depth` doubles
    /// while it picks the right one.
    pub fn refine(&mut self, bits: u64) {
        let mut depth = 2u64;
        let (mut at_lo, mut at_hi) = (self.value(&self.lo), self.value(&self.hi));
        while (&self.hi - &self.lo) << bits > (&self.lo).abs().min((&self.hi).abs()) {
            let piece = (&self.hi - &self.lo) >> depth;
            let index = ((&at_lo / (&at_lo - &at_hi)) << depth).floor();
            let start = &self.lo + &piece * Rational::from(index);
            for x in [&start + &piece, start] {
                if x <= self.lo || x >= self.hi {
                    continue;
                }
                let value = self.value(&x);
                if value == 0 {
                    (self.lo, self.hi) = (x.clone(), x);
                    return;
                } else if value.sign() == at_lo.sign() {
                    (self.lo, at_lo) = (x, value);
                } else {
                    (self.hi, at_hi) = (x, value);
                }
            }
            let hit = &self.hi - &self.lo <= piece;
            depth = if hit { (2 * depth).min(bits / 2 + 2) } else { (depth / 2).max(1) };
        }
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
