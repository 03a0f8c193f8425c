//! The ends of ranges of a parameter, and short rationals between and near them.

use crate::numbers::{FILTER_PRECISION, may_be_zero, refine};
use equidist_arith::traits::{Abs, Floor, Pow};
use equidist_arith::{Interval, Rational, budget};
use equidist_poly::roots::RealRoot;
use equidist_scalar::{Error, Result, Scalar, Symbol};

const MAX_DOUBLINGS: u32 = 7;

/// An exact value of a parameter.
#[derive(Clone, Debug)]
pub(super) enum Bound {
    /// A root whose polynomial is too large to be worth factoring.
    Root(RealRoot),
    Number(Scalar),
    Infinite {
        is_negative: bool,
    },
}

/// The parameters from a rational one up to a bound.
pub(super) struct Approach {
    pub param: Rational,
    /// Whether the bound is infinite. Then `bound` and `range` are for the parameter's reciprocal.
    pub is_far: bool,
    pub bound: Bound,
    pub range: Interval,
    /// Bits that are enough for work on the range.
    pub precision: u64,
}

impl Approach {
    /// The first parameter, or its reciprocal.
    pub fn in_chart(&self) -> Rational {
        if self.is_far { Rational::from(1) / &self.param } else { self.param.clone() }
    }

    /// The factor that takes a value of this twist into the chart.
    pub fn factor(&self, twist: i64, precision: u64) -> Interval {
        Interval::from_rational(&(&self.param).pow(if self.is_far { twist } else { 0 }), precision)
    }

    /// Doubles the precision until `attempt` succeeds, from what a double root at the bound needs.
    pub fn refine<T>(&self, mut attempt: impl FnMut(u64) -> Option<T>) -> Result<T> {
        let found = (1..=MAX_DOUBLINGS).find_map(|doublings| {
            budget::checkpoint();
            attempt(self.precision << doublings)
        });
        found.ok_or_else(|| Error::Undecided("where an arc of the true bisector ends".into()))
    }
}

/// A short dyadic number about `per_mille` of the way from `from` to `to`, which differ.
pub(super) fn part_way(from: &Rational, to: &Rational, per_mille: i64) -> Rational {
    let width = to - from;
    let step = width.floor_log_base_2_abs() - 10;
    let exact = from + width * Rational::from_signeds(per_mille, 1000);
    Rational::from((exact >> step).floor()) << step
}

impl Bound {
    /// A rational below and one above a finite bound that agree in about `bits` bits.
    pub fn bracket(&self, bits: u64) -> Option<(Rational, Rational)> {
        match self {
            Self::Root(root) => Some(bracket(&mut root.clone(), bits)),
            Self::Number(number) => Some(number.enclose(&[], bits)?.bounds()),
            Self::Infinite { .. } => None,
        }
    }

    /// A rational between this bound and a greater one. It is off centre, where a symmetric
    /// problem has its special cases.
    pub fn inner_to(&self, hi: &Self) -> Result<Rational> {
        let beyond = |end: &Rational| end.abs() + Rational::from(2);
        let (lo, hi) = refine(|precision| {
            let bits = precision / 16;
            Some(match (self, hi) {
                (Self::Infinite { .. }, Self::Infinite { .. }) => ((-1).into(), 2.into()),
                (Self::Infinite { .. }, _) => {
                    hi.bracket(bits).map(|(x, _)| (&x - beyond(&x), x))?
                }
                (_, Self::Infinite { .. }) => {
                    self.bracket(bits).map(|(_, x)| (x.clone(), beyond(&x) + x))?
                }
                _ => (self.bracket(bits)?.1, hi.bracket(bits)?.0),
            })
            .filter(|(lo, hi)| lo < hi)
        })?;
        Ok(part_way(&lo, &hi, 437))
    }

    /// Whether the bound is seen in the chart of the reciprocal of the parameter.
    pub fn is_far(&self) -> bool {
        matches!(self, Self::Infinite { .. })
    }

    /// The last `2^-depth` or so of the way from `inner` to the bound.
    pub fn approach(&self, inner: &Rational, depth: u64) -> Result<Approach> {
        if let Self::Infinite { is_negative } = self {
            let size = Rational::from((inner.abs() + Rational::from(1)).floor()) << depth;
            let (param, precision) = (if *is_negative { -size } else { size }, depth + 64);
            let range = hull(&0.into(), &(Rational::from(1) / &param), precision);
            let bound = Self::Number(Scalar::zero());
            return Ok(Approach { param, is_far: true, bound, range, precision });
        }
        refine(|spare| {
            let (lo, hi) = self.bracket(depth + spare / 2)?;
            let (near, far) = if *inner > hi { (hi, lo) } else { (lo, hi) };
            let gap = (inner - &near) >> depth;
            if gap == 0 || (&gap).abs() < (&far - &near).abs() << 4u32 {
                return None;
            }
            let param = part_way(&near, &(&near + &gap), 990);
            let leading = if near == 0 { 0 } else { (&near / gap).floor_log_base_2_abs() };
            let precision = depth.max(leading.try_into().unwrap_or(0)) + 64;
            let range = hull(&far, &param, precision);
            Some(Approach { param, is_far: false, bound: self.clone(), range, precision })
        })
    }

    /// Whether a polynomial in `t` is zero at a finite bound, exactly.
    pub fn is_root_of(&self, polynomial: &Scalar, t: &Symbol) -> Result<bool> {
        let undecided = || Error::Undecided("the value at an end of an arc".into());
        let (lo, hi) = self.bracket(FILTER_PRECISION).ok_or_else(undecided)?;
        let range = Interval::between(&lo, &hi, FILTER_PRECISION);
        if !may_be_zero(polynomial.enclose_over(t, &range, FILTER_PRECISION)) {
            return Ok(false);
        }
        let number = match self {
            Self::Root(root) => Scalar::from_real_root(root)?,
            Self::Number(number) => number.clone(),
            Self::Infinite { .. } => return Err(undecided()),
        };
        polynomial.at(t, number)?.vanishes()
    }
}

fn hull(a: &Rational, b: &Rational, precision: u64) -> Interval {
    Interval::between(a.min(b), a.max(b), precision)
}

fn bracket(root: &mut RealRoot, bits: u64) -> (Rational, Rational) {
    root.refine(bits);
    (root.bounds().0.clone(), root.bounds().1.clone())
}

/// An interval around a root, which keeps the refinement for the next call.
pub(super) fn enclose_root(root: &mut RealRoot, precision: u64) -> Interval {
    let (lo, hi) = bracket(root, precision);
    Interval::between(&lo, &hi, precision)
}
