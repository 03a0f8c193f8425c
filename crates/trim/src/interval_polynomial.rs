//! The real roots in a window of a polynomial whose coefficients are intervals.

use crate::numbers::{Bracket, horner, is_nonzero};
use equidist_arith::traits::{Ceiling, Floor};
use equidist_arith::{Integer, Interval, Rational, budget, integer};

/// A bracket, and whether it certainly holds exactly one root, a simple one.
type Suspect = (Bracket, bool);

/// Two tries to widen a bracket differ by so many bits.
const WIDENING_BITS: usize = 32;
/// A bracket is as narrow as it gets within so many bits of the precision. Half of them are kept
/// between a piece and the precision.
const LAST_BITS: i64 = 8;

pub(crate) struct IntervalPolynomial {
    /// The lowest comes first.
    pub coefficients: Vec<Interval>,
    pub precision: u64,
}

impl IntervalPolynomial {
    fn over(&self, lo: &Rational, hi: &Rational) -> Interval {
        budget::checkpoint();
        horner(self.coefficients.iter().cloned(), &Interval::between(lo, hi, self.precision))
    }

    /// The value, if its sign is known and it is not zero.
    fn at(&self, x: &Rational) -> Option<Interval> {
        Some(self.over(x, x)).filter(is_nonzero)
    }

    fn derivative(&self) -> Self {
        let times =
            |(c, k): (&Interval, u32)| c * &Interval::from_integer(&k.into(), u32::BITS.into());
        let coefficients = self.coefficients.iter().zip(0..).skip(1).map(times).collect();
        Self { coefficients, precision: self.precision }
    }

    /// A bracket around `inner` at whose ends the signs are known.
    fn widened(&self, inner: &Bracket) -> Option<Bracket> {
        let margins =
            (0..self.precision).rev().step_by(WIDENING_BITS).map(|bits| Rational::from(1) >> bits);
        let mut wider = margins.map(|margin| (&inner.0 - &margin, &inner.1 + margin));
        wider.find(|(lo, hi)| self.at(lo).is_some() && self.at(hi).is_some())
    }

    /// Ascending brackets that hold all roots in a window; `None` if more bits are needed. Between
    /// two roots of the derivative there is at most one.
    pub fn roots_in(&self, window: &Bracket) -> Option<Vec<Suspect>> {
        if is_nonzero(&self.over(&window.0, &window.1)) {
            return Some(Vec::new());
        }
        let slope = (self.coefficients.len() > 1).then(|| self.derivative())?;
        let (mut roots, mut from) = (Vec::new(), window.0.clone());
        let monotone = |from: &Rational, to: &Rational, roots: &mut Vec<Suspect>| {
            if self.at(from)?.sign() != self.at(to)?.sign() {
                roots.push(((from.clone(), to.clone()), true));
            }
            (from < to).then_some(())
        };
        for (turn, is_simple) in slope.roots_in(window)? {
            let turn = self.widened(&if is_simple { slope.narrowed(turn)? } else { turn })?;
            monotone(&from, &turn.0, &mut roots)?;
            from = turn.1.clone();
            if !is_nonzero(&self.over(&turn.0, &turn.1)) {
                roots.push((turn, false));
            }
        }
        monotone(&from, &window.1, &mut roots).map(|()| roots)
    }

    /// The bracket of a lone root, about as narrow as the precision allows.
    ///
    /// As in Abbott's quadratic interval refinement (2006), a secant picks one of `2^depth` pieces,
    /// and `depth` doubles while it picks the right one. That also finds a root in a cluster next
    /// to an end.
    ///
    /// `RealRoot::refine` is that method for exact coefficients, where each sign is known and one
    /// piece is probed. Here a probe next to the root has no sign, so three pieces are probed and
    /// the precision, not a wanted width, ends the search.
    pub fn narrowed(&self, (mut lo, mut hi): Bracket) -> Option<Bracket> {
        let (mut at_lo, mut at_hi) = (self.at(&lo)?, self.at(&hi)?);
        // Places are counted in units of 2^-precision, since sums of rationals cost gcds.
        let (mut first, mut last) =
            ((&lo << self.precision).ceiling(), (&hi << self.precision).floor());
        let mut depth = 2;
        loop {
            budget::checkpoint();
            let width = &last - &first;
            let spare = integer::bits(&width) as i64 - 1;
            if spare < LAST_BITS {
                return Some((lo, hi));
            }
            depth = depth.min(spare - LAST_BITS / 2);
            let piece_log2 = spare - depth;
            let share = (&at_lo * &(&at_lo - &at_hi).recip()?).middle().shifted(spare);
            let step = ((share.bounds().0.floor() * &width) >> spare).min(width);
            let start = (&first + step) >> piece_log2;
            // The probes keep clear of the guess, which may be the root itself.
            for place in [-1, 2].map(|step| (&start + Integer::from(step)) << piece_log2) {
                if place <= first || place >= last {
                    continue;
                }
                let x = Rational::from(&place) >> self.precision;
                match self.at(&x) {
                    None => {
                        // The root is as near to `x` as the precision can tell.
                        let (left, right) = self.widened(&(x.clone(), x))?;
                        let (left, right) = (left.max(lo.clone()), right.min(hi.clone()));
                        let holds_root = self.at(&left)?.sign() != self.at(&right)?.sign();
                        return Some(if holds_root { (left, right) } else { (lo, hi) });
                    }
                    Some(value) if value.sign() == at_lo.sign() => {
                        (first, lo, at_lo) = (place, x, value)
                    }
                    Some(value) => (last, hi, at_hi) = (place, x, value),
                }
            }
            // The two probes are three pieces apart.
            let is_hit = &last - &first <= Integer::from(3) << piece_log2;
            depth = if is_hit { 2 * depth } else { (depth / 2).max(2) };
        }
    }
}
