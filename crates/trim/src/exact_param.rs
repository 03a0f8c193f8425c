//! Exact values of a parameter, which bound its ranges, and short rationals between and near them.

use crate::free_angles::{self, FreeAngles};
use crate::free_root::{FreeRoot, split_conditions};
use crate::numbers::{
    Bracket, FILTER_PRECISION, Real, distinct_roots, insert, may_be_zero, norm, possible_zeros,
    refine, refine_up_to, root_range,
};
use equidist_arith::traits::{Abs, Floor, Pow};
use equidist_arith::{Interval, Rational, budget};
use equidist_poly::Poly;
use equidist_poly::roots::RealRoot;
use equidist_scalar::{Error, Result, Scalar, Symbol};
use equidist_shapes::Extent;
use std::cmp::Ordering;
use std::slice::from_ref;

/// Where `m` roots come together, each has `1/m` of the bits that went in. So many doublings of the
/// precision make up for more roots than the polynomials here have.
const MAX_DOUBLINGS: u32 = 7;
/// Where a range is sampled: off centre, as a symmetric problem has its special cases there.
const OFF_CENTRE_PER_MILLE: i64 = 437;
/// How much of its nominal length a neighbourhood has, so that it never starts at the sample
/// itself.
const NEIGHBOURHOOD_PER_MILLE: i64 = 990;
/// Bits beyond those that tell a neighbourhood's start from its bound, for rounding errors.
const GUARD_BITS: u64 = 64;

/// An exact value of a parameter.
#[derive(Clone, Debug)]
pub(crate) enum ExactParam {
    /// A root whose polynomial is too large to be worth factoring.
    Root(RealRoot),
    Number(Scalar),
    /// A root of a polynomial with free angles.
    Free(FreeRoot),
    Infinite {
        is_negative: bool,
    },
}

/// The parameters from a rational one up to a bound.
pub(crate) struct EndNeighbourhood {
    pub param: Rational,
    /// Whether the bound is infinite. Then `bound` and `range` are for the parameter's reciprocal.
    pub is_far: bool,
    pub bound: ExactParam,
    pub range: Interval,
    /// Bits that are enough for work on the range.
    pub precision: u64,
}

impl EndNeighbourhood {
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
pub(crate) fn part_way(from: &Rational, to: &Rational, per_mille: i64) -> Rational {
    let width = to - from;
    // Steps of 2^-10 of the width resolve a thousandth.
    let step = width.floor_log_base_2_abs() - 10;
    let exact = from + width * Rational::from_signeds(per_mille, 1000);
    Rational::from((exact >> step).floor()) << step
}

/// Ascending numbers that include the zeros of all those conditions on `t` that are not zero, as
/// far as they lie in the `extents`.
pub(crate) fn separating_params(
    conditions: &[Scalar],
    t: &Symbol,
    extents: &[Extent],
    angles: &FreeAngles,
) -> Result<Vec<ExactParam>> {
    let (plain, free) = split_conditions(conditions, t, angles)?;
    let mut norms = Vec::new();
    for condition in plain.iter().filter(|condition| condition.depends_on(t)) {
        norms.push(norm(condition, t)?.to_poly(from_ref(t)));
    }
    let mut bounds = match norms.into_iter().collect::<Option<Vec<Poly>>>() {
        Some(mut norms) => {
            // A root that several share is then of the polynomial that is cheapest to factor.
            norms.sort_by_key(Poly::total_degree);
            let roots = distinct_roots(&norms, &root_range(extents));
            roots.into_iter().map(|(root, _)| ExactParam::Root(root)).collect()
        }
        // With a number such as pi in the shapes, factors of a low degree still have roots.
        None => possible_zeros(&plain, t)?.into_iter().map(ExactParam::Number).collect(),
    };
    free.into_iter().try_for_each(|root| insert(&mut bounds, ExactParam::Free(root)))?;
    Ok(bounds)
}

impl Real for ExactParam {
    fn bracket(&self, bits: u64) -> Option<Bracket> {
        match self {
            Self::Root(root) => Some(bracket(&mut root.clone(), bits)),
            Self::Number(number) => number.bracket(bits),
            Self::Free(root) => root.bracket(bits),
            Self::Infinite { .. } => None,
        }
    }

    fn compare(&self, other: &Self) -> Result<Ordering> {
        let far = |is_negative| if is_negative { Ordering::Less } else { Ordering::Greater };
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => return a.compare(b),
            (Self::Infinite { is_negative: a }, Self::Infinite { is_negative: b }) => {
                return Ok(b.cmp(a));
            }
            (Self::Infinite { is_negative }, _) => return Ok(far(*is_negative)),
            (_, Self::Infinite { is_negative }) => return Ok(far(!is_negative)),
            _ if self.is_same(other) => return Ok(Ordering::Equal),
            _ => {}
        }
        let is_free = matches!(self, Self::Free(_)) || matches!(other, Self::Free(_));
        let last = if is_free { free_angles::LAST_PRECISION } else { FILTER_PRECISION };
        let apart = refine_up_to(last, |precision| {
            let (a, b) = (self.bracket(precision)?, other.bracket(precision)?);
            (a.1 < b.0 || b.1 < a.0).then(|| a.0.cmp(&b.0))
        });
        // Scalars can prove a tie, even by a relation between angles that their symbols hide.
        apart.or_else(|unclear| match (self.to_scalar()?, other.to_scalar()?) {
            (Some(a), Some(b)) => a.compare(&b),
            _ => Err(unclear),
        })
    }
}

impl ExactParam {
    /// An interval of about `bits` bits around a finite bound.
    pub fn enclose(&self, bits: u64) -> Option<Interval> {
        self.bracket(bits).map(|(lo, hi)| Interval::between(&lo, &hi, bits))
    }

    /// The bound as a scalar, if it is finite and there is one.
    pub fn to_scalar(&self) -> Result<Option<Scalar>> {
        match self {
            Self::Number(number) => Ok(Some(number.clone())),
            Self::Free(root) => root.formula().map(|x| root.angles().substituted(&x)).transpose(),
            Self::Root(root) => Scalar::from_real_root(root).map(Some),
            Self::Infinite { .. } => Ok(None),
        }
    }

    /// This bound, with a root of an integer polynomial as a number.
    pub fn factored(&self) -> Result<Self> {
        let Self::Root(root) = self else { return Ok(self.clone()) };
        Scalar::from_real_root(root).map(Self::Number)
    }

    /// Whether two finite bounds are equal by their form alone.
    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Root(a), Self::Root(b)) => {
                // Each interval holds just one root, so one within the other holds the same.
                let (x, y) = (a.bounds(), b.bounds());
                let are_nested = x.0 <= y.0 && y.1 <= x.1 || y.0 <= x.0 && x.1 <= y.1;
                are_nested && a.coefficients() == b.coefficients()
            }
            (Self::Number(a), Self::Number(b)) => a.compare(b) == Ok(Ordering::Equal),
            (Self::Free(a), Self::Free(b)) => a.is_same(b),
            _ => false,
        }
    }

    /// The irreducible polynomial in `t` of the bound, or of its reciprocal if it is infinite.
    pub fn minimal_polynomial(&self, t: &Symbol) -> Result<Scalar> {
        let root = match self {
            Self::Root(root) => root,
            Self::Number(number) => return number.minimal_polynomial(t),
            Self::Free(root) => return Ok(root.polynomial(t)),
            Self::Infinite { .. } => return Ok(t.into()),
        };
        let whole = Poly::from_dense(1, 0, root.coefficients().to_vec());
        let (lo, hi) = root.bounds();
        for (factor, _) in Scalar::from_poly(&whole, from_ref(t)).factors()? {
            let (below, above) = (factor.at(t, lo.clone())?, factor.at(t, hi.clone())?);
            if below.is_zero() || below.sign()? != above.sign()? {
                return Ok(factor);
            }
        }
        unreachable!("the interval holds one simple root")
    }

    /// A short rational between this bound and a greater one.
    pub fn inner_to(&self, hi: &Self) -> Result<Rational> {
        let beyond = |end: &Rational| end.abs() + Rational::from(2);
        let (lo, hi) = refine(|precision| {
            // Rough brackets come first, since they give a shorter rational.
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
        Ok(part_way(&lo, &hi, OFF_CENTRE_PER_MILLE))
    }

    /// Whether the bound is seen in the chart of the reciprocal of the parameter.
    pub fn is_far(&self) -> bool {
        matches!(self, Self::Infinite { .. })
    }

    /// The last `2^-depth` or so of the way from `inner` to the bound.
    pub fn neighbourhood(&self, inner: &Rational, depth: u64) -> Result<EndNeighbourhood> {
        if let Self::Infinite { is_negative } = self {
            let size = Rational::from((inner.abs() + Rational::from(1)).floor()) << depth;
            let (param, precision) = (if *is_negative { -size } else { size }, depth + GUARD_BITS);
            let range = spanning(&0.into(), &(Rational::from(1) / &param), precision);
            let bound = Self::Number(Scalar::zero());
            return Ok(EndNeighbourhood { param, is_far: true, bound, range, precision });
        }
        refine(|spare| {
            let (lo, hi) = self.bracket(depth + spare / 2)?;
            let (near, far) = if *inner > hi { (hi, lo) } else { (lo, hi) };
            let gap = (inner - &near) >> depth;
            // The bracket has to be small beside the gap, here a sixteenth of it.
            if gap == 0 || (&gap).abs() < (&far - &near).abs() << 4u32 {
                return None;
            }
            let param = part_way(&near, &(&near + &gap), NEIGHBOURHOOD_PER_MILLE);
            let leading = if near == 0 { 0 } else { (&near / gap).floor_log_base_2_abs() };
            let precision = depth.max(leading.try_into().unwrap_or(0)) + GUARD_BITS;
            let range = spanning(&far, &param, precision);
            Some(EndNeighbourhood { param, is_far: false, bound: self.clone(), range, precision })
        })
    }

    /// Whether a polynomial in `t` is proven to be zero at a finite bound. Without free angles it
    /// is nonzero otherwise.
    pub fn is_root_of(&self, polynomial: &Scalar, t: &Symbol, angles: &FreeAngles) -> Result<bool> {
        let undecided = || Error::Undecided("the value at an end of an arc".into());
        let range = self.enclose(FILTER_PRECISION).ok_or_else(undecided)?;
        if !may_be_zero(angles.enclose(polynomial, &[(t, &range)], FILTER_PRECISION)) {
            return Ok(false);
        }
        let number = match self {
            Self::Root(root) => Scalar::from_real_root(root)?,
            Self::Number(number) => number.clone(),
            Self::Free(root) => return root.is_root_of(polynomial, t),
            Self::Infinite { .. } => return Err(undecided()),
        };
        polynomial.at(t, number)?.vanishes()
    }
}

fn spanning(a: &Rational, b: &Rational, precision: u64) -> Interval {
    Interval::between(a.min(b), a.max(b), precision)
}

fn bracket(root: &mut RealRoot, bits: u64) -> (Rational, Rational) {
    root.refine(bits);
    (root.bounds().0.clone(), root.bounds().1.clone())
}

/// An interval around a root, which keeps the refinement for the next call.
pub(crate) fn enclose_root(root: &mut RealRoot, precision: u64) -> Interval {
    let (lo, hi) = bracket(root, precision);
    Interval::between(&lo, &hi, precision)
}
