//! An algebraic function next to an end of its range.
//!
//! There the real values of a graph crowd together, and isolating all of them anew for each
//! parameter is slow. So the function is confined to a window once, and found in it by Rolle's
//! theorem and Newton's method.

use super::bound::{Approach, Bound, enclose_root, part_way};
use super::graph::{Graph, horner, is_nonzero};
use crate::line::refine;
use equidist_arith::traits::Abs;
use equidist_arith::{Interval, Rational};
use equidist_scalar::Result;
use std::cmp::Ordering;

type Bracket = (Rational, Rational);

/// A polynomial with intervals for coefficients, lowest first.
struct Section {
    coefficients: Vec<Interval>,
    precision: u64,
}

/// A bracket, and whether it certainly holds exactly one root, a simple one.
type Suspect = (Bracket, bool);

impl Section {
    fn over(&self, lo: &Rational, hi: &Rational) -> Interval {
        horner(self.coefficients.iter().cloned(), &Interval::between(lo, hi, self.precision))
    }

    fn sign(&self, x: &Rational) -> Option<Ordering> {
        self.over(x, x).sign().filter(|sign| sign.is_ne())
    }

    fn derivative(&self) -> Self {
        let times = |(c, k): (&Interval, u32)| c * &Interval::from_integer(&k.into(), 32);
        Self {
            coefficients: self.coefficients.iter().zip(0..).skip(1).map(times).collect(),
            ..*self
        }
    }

    /// A bracket around `inner` at whose ends the signs are known.
    fn widened(&self, inner: &Bracket) -> Option<Bracket> {
        let margins = (0..self.precision).rev().step_by(16).map(|bits| Rational::from(1) >> bits);
        let mut wider = margins.map(|margin| (&inner.0 - &margin, &inner.1 + margin));
        wider.find(|(lo, hi)| self.sign(lo).is_some() && self.sign(hi).is_some())
    }

    /// Ascending brackets that hold all roots in a window; `None` if more bits are needed.
    fn roots_in(&self, window: &Bracket) -> Option<Vec<Suspect>> {
        if is_nonzero(&self.over(&window.0, &window.1)) {
            return Some(Vec::new());
        }
        let slope = (self.coefficients.len() > 1).then(|| self.derivative())?;
        let (mut roots, mut from) = (Vec::new(), window.0.clone());
        let monotone = |from: &Rational, to: &Rational, roots: &mut Vec<Suspect>| {
            if self.sign(from)? != self.sign(to)? {
                roots.push(((from.clone(), to.clone()), true));
            }
            (from < to).then_some(())
        };
        for (turn, is_simple) in slope.roots_in(window)? {
            let turn = self.widened(&if is_simple { slope.narrowed(turn) } else { turn })?;
            monotone(&from, &turn.0, &mut roots)?;
            from = turn.1.clone();
            if !is_nonzero(&self.over(&turn.0, &turn.1)) {
                roots.push((turn, false));
            }
        }
        monotone(&from, &window.1, &mut roots).map(|()| roots)
    }

    /// The bracket of a lone root, as narrow as the precision allows.
    fn narrowed(&self, (mut lo, mut hi): Bracket) -> Bracket {
        let (slope, at_lo) = (self.derivative(), self.sign(&lo));
        // In a cluster the root is next to an end, so its scale is searched first.
        for bits in (1..self.precision.ilog2()).rev().map(|power| 1u64 << power) {
            let step = (&hi - &lo) >> bits;
            if self.sign(&(&lo + &step)).is_some_and(|sign| Some(sign) != at_lo) {
                hi = &lo + step;
            } else if self.sign(&(&hi - &step)) == at_lo {
                lo = &hi - step;
            }
        }
        for _ in 0..self.precision {
            let middle = part_way(&lo, &hi, 500);
            let (value, inverse) = (self.over(&middle, &middle), slope.over(&lo, &hi).recip());
            if let Some((least, most)) = inverse.map(|inverse| (&value * &inverse).bounds()) {
                (lo, hi) = (lo.max(&middle - most), hi.min(&middle - least));
            }
            match value.sign() {
                Some(_) if lo >= hi => break,
                Some(sign) if Some(sign) == at_lo => lo = lo.max(middle),
                Some(_) => hi = hi.min(middle),
                None => break,
            }
        }
        (lo, hi)
    }
}

/// One real value of a graph, by its number in ascending order.
#[derive(Clone, Copy)]
pub(super) struct Branch<'a> {
    pub graph: &'a Graph,
    pub index: usize,
    /// In the far chart, the value is multiplied by this power of the parameter.
    pub twist: i64,
}

pub(super) struct Germ {
    /// In the chart of the end, and for the reciprocal of the value if that is large.
    graph: Graph,
    pub is_reciprocal: bool,
    window: Bracket,
    /// The number of the value among those in the window.
    rank: usize,
}

/// The simple roots of a graph in a window, at the parameter of an approach.
fn lone_roots(
    graph: &Graph,
    window: &Bracket,
    approach: &Approach,
    precision: u64,
) -> Option<(Section, Vec<Bracket>)> {
    let at = Interval::from_rational(&approach.in_chart(), precision);
    let section =
        Section { coefficients: graph.over(&at, precision).into_coefficients(), precision };
    let roots =
        section.roots_in(window)?.into_iter().map(|(root, is_lone)| is_lone.then_some(root));
    roots.collect::<Option<_>>().map(|roots| (section, roots))
}

impl Germ {
    /// The branch from some way after `inner` on, up to `bound`.
    pub fn new(branch: Branch, bound: &Bound, inner: &Rational) -> Result<(Self, u64)> {
        let in_chart = branch.graph.in_chart(bound.is_far(), branch.twist);
        refine(|precision| {
            let depth = precision / 2;
            let (approach, precision) = (bound.approach(inner, depth).ok()?, 4 * precision);
            let mut root = branch.graph.values_at(&approach.param).remove(branch.index);
            let mut value =
                &enclose_root(&mut root, precision) * &approach.factor(branch.twist, precision);
            let (mut graph, is_reciprocal) = (in_chart.clone(), value.midpoint().abs() > 1);
            if is_reciprocal {
                (graph, value) = (graph.with_reciprocal_value(), value.recip()?);
            }
            let strip = graph.over(&approach.range, precision);
            let window = [2, 3, 5, 9].into_iter().find_map(|m| strip.confine(&value, depth / m))?;
            let ((lo, hi), window) = (value.bounds(), window.bounds());
            let roots = lone_roots(&graph, &window, &approach, precision)?.1;
            let rank = roots.iter().position(|root| root.0 <= lo && hi <= root.1)?;
            Some((Self { graph, is_reciprocal, window, rank }, depth))
        })
    }

    /// The value at the parameter of an approach, unless more bits are needed.
    pub fn value(&self, approach: &Approach, precision: u64) -> Option<Interval> {
        let (section, mut roots) = lone_roots(&self.graph, &self.window, approach, precision)?;
        let (lo, hi) = section.narrowed(roots.swap_remove(self.rank));
        let value = Interval::between(&lo, &hi, precision);
        if self.is_reciprocal { value.recip() } else { Some(value) }
    }

    /// An interval of about `bits` bits around all values of an approach, or around their
    /// reciprocals, given the first.
    pub fn confine(&self, approach: &Approach, first: &Interval, bits: u64) -> Option<Interval> {
        let first = if self.is_reciprocal { first.recip()? } else { first.clone() };
        self.graph.over(&approach.range, approach.precision).confine(&first, bits)
    }
}
