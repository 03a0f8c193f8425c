//! The sign of a [`Real`].
//!
//! The ways are tried from the cheapest on: the ball, rationals, an interval of 128 bits, square
//! roots, longer intervals, algebraic numbers. An interval can prove that a number is not zero, and
//! only an exact form that it is. If neither succeeds the work is abandoned, as a budget abandons
//! it, and [`decided`] turns that into an error. So formulas and sorting need no error plumbing.

use super::exact::Field;
use super::real::Operation;
use super::{Enclosure, FIRST_PRECISION, Number, Real, Wide, precisions};
use equidist_arith::traits::*;
use equidist_scalar::{Error, Result, Symbol, guarded};
use std::cmp::Ordering;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Only a number that is under 2 to the minus this is taken for a tie, or handed to algebra.
const TINY_BITS: i64 = 400;
/// A number that has no exact form is given up when intervals this long still hold zero.
const LAST_PRECISION: u64 = 1 << 13;

struct Undecided(String);

/// Abandons the work, because `question` cannot be answered for certain.
pub(crate) fn undecided(question: impl Into<String>) -> ! {
    panic::resume_unwind(Box::new(Undecided(question.into())))
}

/// Runs work that asks for signs.
pub(crate) fn decided<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    guarded(|| {
        panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
            match payload.downcast::<Undecided>() {
                Ok(question) => Err(Error::Undecided(question.0)),
                Err(other) => panic::resume_unwind(other),
            }
        })
    })
}

/// How many signs this process has had to settle with more than doubles, by the way that did it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    /// With rational numbers.
    pub rationals: u64,
    /// With intervals of 128 bits or more.
    pub intervals: u64,
    /// With exact square roots.
    pub radicals: u64,
    /// With exact roots of polynomials.
    pub algebraic: u64,
}

static RATIONALS: AtomicU64 = AtomicU64::new(0);
static INTERVALS: AtomicU64 = AtomicU64::new(0);
static SCALARS: [AtomicU64; 2] = [const { AtomicU64::new(0) }; 2];

impl Effort {
    /// The counts until now.
    pub fn so_far() -> Self {
        Self {
            rationals: RATIONALS.load(Relaxed),
            intervals: INTERVALS.load(Relaxed),
            radicals: SCALARS[Field::Radicals as usize].load(Relaxed),
            algebraic: SCALARS[Field::Algebraic as usize].load(Relaxed),
        }
    }
}

/// What it takes for two numbers to count as equal.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ties {
    /// A proof.
    Proved,
    /// That they cannot be told apart cheaply. For where that changes no branch and no part.
    Merged,
    /// That intervals of this many bits overlap. For a search that may pass over what is in doubt.
    Rough(u64),
}

impl Ties {
    pub fn sign(self, x: &Real) -> Ordering {
        match self {
            Self::Proved => x.sign(),
            Self::Merged => x.quick_sign().unwrap_or(Ordering::Equal),
            Self::Rough(bits) => {
                x.known_sign().or_else(|| x.sign_by_intervals(bits)).unwrap_or(Ordering::Equal)
            }
        }
    }

    pub fn compare(self, a: &Real, b: &Real) -> Ordering {
        a.ball().compare(b.ball()).unwrap_or_else(|| self.sign(&(a - b)))
    }

    /// `t` if it lies in the closed `range`, and the end itself where it equals one.
    pub fn within(self, t: Real, range: &[Real; 2]) -> Option<Real> {
        if t.ball().compare(range[1].ball()) == Some(Ordering::Greater) {
            return None;
        }
        match self.compare(&t, &range[0]) {
            Ordering::Less => None,
            Ordering::Equal => Some(range[0].clone()),
            Ordering::Greater => match self.compare(&t, &range[1]) {
                Ordering::Less => Some(t),
                Ordering::Equal => Some(range[1].clone()),
                Ordering::Greater => None,
            },
        }
    }
}

fn counted(counter: &AtomicU64, sign: Option<Ordering>) -> Option<Ordering> {
    counter.fetch_add(sign.is_some().into(), Relaxed);
    sign
}

impl Real {
    fn sign_by_intervals(&self, last_precision: u64) -> Option<Ordering> {
        counted(&INTERVALS, precisions(last_precision).find_map(|bits| self.at(bits).known_sign()))
    }

    fn last_precision(&self) -> u64 {
        LAST_PRECISION.max(64 * u64::from(self.height()))
    }

    /// The sign, unless the number is too near 0 to be anything but a tie. Long input can come nearer.
    fn sign_unless_tiny(&self) -> Option<Ordering> {
        let tiny = TINY_BITS.max(4 * i64::from(self.height()));
        let is_settled =
            |around: &Wide| around.known_sign().is_some() || around.size_log2() < -tiny;
        let mut enclosures = precisions(self.last_precision()).map(|bits| self.at(bits));
        let around = enclosures.find(is_settled).unwrap_or_else(|| {
            undecided("a detail of the outline that is too fine beside the rest")
        });
        counted(&INTERVALS, around.known_sign())
    }

    fn sign_in(&self, field: Field) -> Option<Ordering> {
        counted(&SCALARS[field as usize], self.scalar_in(field)?.sign().ok())
    }

    /// One point that two pairs of curves have found has its coordinates in two fields, whose join is
    /// dear. They are equal if both are roots of one polynomial, which is monotone between them.
    fn sign_across_fields(&self) -> Option<Ordering> {
        let Operation::Difference(a, b) = &self.node()?.operation else { return None };
        (a.has_root() && b.has_root()).then_some(())?;
        let ([first, second], x) =
            ([a, b].map(|own| own.scalar_in(Field::Algebraic)), Symbol::new("x"));
        let (second, minimal) = (second?, first?.minimal_polynomial(&x).ok()?);
        let bits = self.last_precision() / 8;
        let between = a.at(bits).hull(&b.at(bits)).0?;
        minimal.diff(&x).ok()?.enclose_over(&x, &between, bits)?.sign()?;
        let is_root = minimal.at(&x, second).ok()?.is_zero();
        counted(&SCALARS[Field::Algebraic as usize], is_root.then_some(Ordering::Equal))
    }

    /// The sign, if it is cheap. `None` says that the number is most likely zero.
    pub fn quick_sign(&self) -> Option<Ordering> {
        self.known_sign()
            .or_else(|| counted(&RATIONALS, self.rational().map(|value| value.sign())))
            .or_else(|| self.sign_by_intervals(FIRST_PRECISION))
            .or_else(|| Self::are_light([self]).then(|| self.sign_in(Field::Radicals))?)
            .or_else(|| self.sign_unless_tiny())
    }

    /// The sign, if there is any way to it.
    pub fn try_sign(&self) -> Option<Ordering> {
        self.quick_sign()
            .or_else(|| self.sign_across_fields())
            .or_else(|| self.sign_in(Field::Algebraic))
            .or_else(|| self.sign_by_intervals(self.last_precision()))
    }

    pub fn sign(&self) -> Ordering {
        self.try_sign().unwrap_or_else(|| {
            undecided(
                "a tie between curves: two numbers agree in over 2,000 digits, \
                 but their degree is too high for a proof that they are equal",
            )
        })
    }

    pub fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        self.ball().compare(other.ball()).unwrap_or_else(|| (self - other).sign())
    }

    /// The order, if it is cheap. `None` says that the two are most likely equal.
    pub fn quick_compare(&self, other: &Self) -> Option<Ordering> {
        self.ball().compare(other.ball()).or_else(|| (self - other).quick_sign())
    }

    pub fn abs(&self) -> Self {
        self.signed(self.sign().is_ge())
    }

    /// A short binary fraction between it and the greater number `hi`, at about `fraction` of the
    /// way.
    pub fn towards(&self, hi: &Self, fraction: f64) -> Self {
        let gap = hi.ball() - self.ball();
        if gap.mid > 64.0 * (gap.error() + f64::EPSILON * hi.ball().mid.abs()) {
            let grid = 2f64.powi(gap.size_log2() as i32 - 9);
            return Self::from(((self.ball().mid + fraction * gap.mid) / grid).round() * grid);
        }
        let gap = hi - self;
        let point = self + &gap * Self::from(fraction);
        let at_precision = |bits| {
            let (gap, point) = (gap.at(bits), point.at(bits));
            let error = (point.clone() - &point.middle()).size_log2();
            let grid = gap.size_log2() - 9;
            let middle = point.0.filter(|_| gap.is_accurate_to(8) && error < grid)?.midpoint();
            Some(Self::from(&(equidist_arith::Rational::from((middle >> grid).floor()) << grid)))
        };
        precisions(LAST_PRECISION)
            .find_map(at_precision)
            .unwrap_or_else(|| undecided("whether two points of a curve are the same"))
    }

    /// A short binary fraction near the middle between it and the greater number `hi`. It is not
    /// the very middle, where symmetric shapes have their ties.
    pub fn between(&self, hi: &Self) -> Self {
        self.towards(hi, 0.4714)
    }
}
