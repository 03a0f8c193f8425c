//! Isolation on rounded coefficients, within a range.
//!
//! The coefficients of an eliminant have thousands of bits, and the first few hundred tell most of
//! its roots apart. So the positive axis is bisected in the Bernstein basis, by de Casteljau's
//! scheme on rounded coefficients. They are only ever averaged, so each level adds at most one unit
//! to their error. Descartes' rule is applied only where all signs are certain. A piece that runs
//! out of bits, as around a cluster of roots, is made anew with twice as many. Only one that is
//! very deep is mapped exactly, and goes to continued fractions.
//!
//! Source: Eigenwillig and others, "A Descartes algorithm for polynomials with bit-stream
//! coefficients", CASC (2005).

use super::bracket::Bracket;
use super::value::Value;
use super::{RealRoot, isolate};
use crate::Poly;
use equidist_arith::traits::*;
use equidist_arith::{Integer, Rational, budget, integer};
use malachite::base::num::arithmetic::traits::DivMod;
use std::cmp::Ordering;

/// Below this degree the exact method is as quick.
const MIN_DEGREE: usize = 12;
/// The bits that are first kept of the greatest coefficient: so many, and more for each power.
const BASE_BITS: u64 = 256;
const BITS_PER_POWER: u64 = 6;
/// A piece whose greatest coefficient has fewer bits is mostly rounding error.
const LEAST_BITS: u64 = 32;
/// Roots that so many bisections do not part are quicker to reach by the leaps of continued
/// fractions. Inputs that are degenerate up to the rounding of doubles need fewer.
const MAX_DEPTH: usize = 200;

/// The least and the greatest number of a range. `None` is infinite.
pub type RootRange = [Option<Rational>; 2];

/// Distinct real roots, ascending, of a nonzero polynomial in which only `var` occurs: all those in
/// a closed range, and perhaps some next to it. It is made for long coefficients.
pub fn real_roots_in(p: &Poly, var: usize, range: &RootRange) -> Vec<RealRoot> {
    let mirrored_range = [1, 0].map(|side| range[side].as_ref().map(|end| -end));
    let mut roots = super::real_roots_by(p, var, |f, mirrored| {
        [positive_roots(f, range), positive_roots(mirrored, &mirrored_range)]
    });
    roots.retain(|root| meets(range, &root.lo, Some(&root.hi)));
    roots
}

fn meets([least, greatest]: &RootRange, lo: &Rational, hi: Option<&Rational>) -> bool {
    greatest.as_ref().is_none_or(|greatest| lo <= greatest)
        && least.as_ref().zip(hi).is_none_or(|(least, hi)| least <= hi)
}

/// The positive roots in a range, ascending, of a square-free `f` that is not zero at 0.
fn positive_roots(f: &[Integer], range: &RootRange) -> Vec<Bracket> {
    if f.len() <= MIN_DEGREE {
        return super::positive_roots(f);
    }
    let precision = BASE_BITS + BITS_PER_POWER * f.len() as u64;
    let (mut pending, mut found) = (vec![Piece::positive_axis(f, precision)], Vec::new());
    while let Some(piece) = pending.pop() {
        let [lo, hi] = piece.ends.each_ref().map(End::value);
        let lo = lo.expect("only the upper end can be infinite");
        // A piece is open, so one that only touches the range holds none of it.
        let only_touches = range[1].as_ref() == Some(&lo) || hi.is_some() && range[0] == hi;
        if only_touches || !meets(range, &lo, hi.as_ref()) {
            continue;
        }
        // The ends of a bracket are finite, not 0, and no roots.
        let may_end_bracket = lo != 0 && piece.ends.iter().all(|end| end.sign.is_ne());
        match (piece.sign_variations(), hi) {
            (Some(0), _) => {}
            (Some(1), Some(hi)) if may_end_bracket => found.push((lo, hi)),
            _ if piece.path.len() >= MAX_DEPTH => found.extend(piece.exact_roots(f)),
            _ if piece.is_exhausted() => pending.push(piece.with_more_bits(f)),
            _ => {
                let halves = piece.split(f);
                let middle = &halves[0].ends[1];
                found
                    .extend(middle.value().filter(|_| middle.sign.is_eq()).map(|x| (x.clone(), x)));
                pending.extend(halves);
            }
        }
    }
    found.sort();
    found
}

/// The number `top / bottom`, and the exact sign of the polynomial there.
#[derive(Clone)]
struct End {
    top: Integer,
    bottom: Integer,
    sign: Ordering,
}

impl End {
    fn value(&self) -> Option<Rational> {
        (self.bottom != 0).then(|| Rational::from_integers_ref(&self.top, &self.bottom))
    }

    fn doubled(&self) -> Self {
        Self { top: &self.top << 1u32, bottom: &self.bottom << 1u32, sign: self.sign }
    }
}

/// An open interval: the weighted sums of its ends, taken as vectors.
struct Piece {
    /// Of the homogeneous polynomial in the weights. Each is too low by under one unit, and one
    /// more for each bisection.
    bernstein: Vec<Integer>,
    ends: [End; 2],
    /// Which half was taken at each bisection.
    path: Vec<usize>,
    precision: u64,
}

impl Piece {
    fn positive_axis(f: &[Integer], precision: u64) -> Self {
        let degree = f.len() as u64 - 1;
        let height = f.iter().map(integer::bits).max().unwrap_or(0);
        let excess = height as i64 - precision as i64;
        Poly::reserve(0, f.len() as f64, precision as f64);
        let (mut bernstein, mut binomial) = (Vec::new(), Integer::ONE);
        for (c, power) in f.iter().zip(0u64..) {
            budget::checkpoint();
            // Both steps round down, so together they round the whole quotient down.
            bernstein.push((c >> excess).div_mod(&binomial).0);
            binomial = binomial * Integer::from(degree - power) / Integer::from(power + 1);
        }
        let ends = [
            End { top: Integer::ZERO, bottom: Integer::ONE, sign: f[0].sign() },
            End { top: Integer::ONE, bottom: Integer::ZERO, sign: f[f.len() - 1].sign() },
        ];
        Self { bernstein, ends, path: Vec::new(), precision }
    }

    /// `None` if the sign of a coefficient is in doubt.
    fn sign_variations(&self) -> Option<usize> {
        let mut signs = vec![self.ends[0].sign];
        for c in &self.bernstein[1..self.bernstein.len() - 1] {
            signs.push(certain_sign(c, self.path.len())?);
        }
        signs.push(self.ends[1].sign);
        signs.retain(|sign| sign.is_ne());
        Some(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
    }

    fn is_exhausted(&self) -> bool {
        self.bernstein.iter().all(|c| integer::bits(c) < LEAST_BITS)
    }

    fn with_more_bits(&self, f: &[Integer]) -> Self {
        let half = |piece: Self, &side: &usize| {
            let [lower, upper] = piece.split(f);
            if side == 0 { lower } else { upper }
        };
        self.path.iter().fold(Self::positive_axis(f, 2 * self.precision), half)
    }

    fn split(self, f: &[Integer]) -> [Self; 2] {
        let Self { bernstein: mut sums, ends: [lo, hi], path, precision } = self;
        let (length, depth) = (sums.len(), path.len() + 1);
        let (mut lower, mut upper) = (Vec::new(), Vec::new());
        // The sums stay exact, and become averages only as they leave the scheme.
        for level in 0..length {
            budget::checkpoint();
            lower.push(&sums[0] >> level);
            upper.push(&sums[sums.len() - 1] >> level);
            for i in 1..sums.len() {
                let (before, rest) = sums.split_at_mut(i);
                before[i - 1] += &rest[0];
            }
            sums.pop();
        }
        upper.reverse();
        let (top, bottom) = (&lo.top + &hi.top, &lo.bottom + &hi.bottom);
        let sign = certain_sign(&upper[0], depth)
            .unwrap_or_else(|| Value::of(f, &Rational::from_integers_ref(&top, &bottom)).sign());
        let middle = End { top, bottom, sign };
        let half = |side: usize, bernstein, ends| Self {
            bernstein,
            ends,
            path: [&path[..], &[side]].concat(),
            precision,
        };
        [half(0, lower, [lo.doubled(), middle.clone()]), half(1, upper, [middle, hi.doubled()])]
    }

    /// The roots of `f` on the piece, as the positive ones of `f((a + c y) / (b + d y))`.
    fn exact_roots(&self, f: &[Integer]) -> Vec<Bracket> {
        let [End { top: a, bottom: b, .. }, End { top: c, bottom: d, .. }] = &self.ends;
        let (mut mapped, mut power) = (vec![f[f.len() - 1].clone()], vec![Integer::ONE]);
        for coefficient in f.iter().rev().skip(1) {
            budget::checkpoint();
            multiply_by_linear(&mut mapped, a, c);
            multiply_by_linear(&mut power, b, d);
            mapped.iter_mut().zip(&power).for_each(|(sum, factor)| *sum += coefficient * factor);
        }
        // A root at an end of the piece is one at 0 or at infinity.
        mapped.pop_if(|c| *c == 0);
        let inner = &mapped[usize::from(mapped[0] == 0)..];
        let back = |y: Rational| {
            let (top, bottom) = integer::fraction_parts(&y);
            Rational::from_integers(a * &bottom + c * &top, b * bottom + d * top)
        };
        let brackets = isolate::by_continued_fractions(inner);
        brackets.into_iter().map(|(lo, hi)| (back(lo), back(hi))).collect()
    }
}

fn certain_sign(coefficient: &Integer, depth: usize) -> Option<Ordering> {
    (*coefficient > 0 || *coefficient < -(depth as i64)).then(|| coefficient.sign())
}

fn multiply_by_linear(f: &mut Vec<Integer>, constant: &Integer, slope: &Integer) {
    let mut carried = Integer::ZERO;
    for c in f.iter_mut() {
        let next = &*c * slope;
        *c *= constant;
        *c += std::mem::replace(&mut carried, next);
    }
    f.push(carried);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Products of known roots, some in clusters or at points of bisection, and complex pairs.
    #[test]
    fn each_root_in_the_range_has_a_bracket_of_its_own() {
        let mut rng = fastrand::Rng::with_seed(12);
        let dense = |coefficients: Vec<Integer>| Poly::from_dense(1, 0, coefficients);
        for round in 0..60 {
            let (mut known, mut p) = (Vec::new(), Poly::one(1));
            for _ in 0..rng.usize(3..9) {
                let center = Rational::from_signeds(rng.i64(-9..10), rng.i64(1..9));
                let gap = Rational::from(rng.i64(1..99)) >> [9u32, 60, 400][rng.usize(..3)];
                known.extend([center.clone(), &center + &gap, gap << 50u32]);
                let (top, bottom) = integer::fraction_parts(&center);
                let square = dense(vec![-top, bottom]).pow(2);
                p = &p * &(&square.scale(&(Integer::ONE << rng.u32(..200))) + &Poly::one(1));
            }
            known.sort();
            known.dedup();
            for root in &known {
                let (top, bottom) = integer::fraction_parts(root);
                p = &p * &dense(vec![-top, bottom]);
            }
            let range = [[None, None], [Some(0), Some(1)], [Some(-3), None], [Some(-1), Some(0)]];
            let range = range[round % 4].map(|end| end.map(Rational::from));
            let roots = real_roots_in(&p, 0, &range);
            let holds = |root: &RealRoot, x: &Rational| root.lo <= *x && *x <= root.hi;
            for root in &roots {
                assert_eq!(known.iter().filter(|x| holds(root, x)).count(), 1);
                assert!(root.lo == root.hi || root.lo.sign() == root.hi.sign());
            }
            for x in known.iter().filter(|x| meets(&range, x, Some(x))) {
                assert_eq!(roots.iter().filter(|root| holds(root, x)).count(), 1);
            }
            assert!(roots.windows(2).all(|pair| pair[0].hi <= pair[1].lo));
        }
    }
}
