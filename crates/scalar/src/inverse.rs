//! The inverse angles `acos`, `asin`, `atan` and `atan2`.
//!
//! An angle that is no rational multiple of π stays an atom. Its cosine and sine are algebraic in
//! its arguments, and so are those of its multiples and of sums of such angles. That also proves
//! linear relations between them: a sum that is small, and has the sine 0, is 0.

use crate::atom::{Atom, Kind};
use crate::print::Elementary;
use crate::signs::Signs;
use crate::typed::{Condition, Loss, Step};
use crate::{Assumptions, Error, Result, Scalar, Symbol, guarded};
use equidist_arith::{Integer, Interval, Rational, budget};
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

/// The bits of the interval in which a rational multiple of π is looked for.
const GUESS_PRECISION: u64 = 160;
/// A guess with a greater denominator is taken for chance.
const MAX_GUESSED_DENOMINATOR: u32 = 1_000_000;
/// A relation between angles is proven for multiples up to this.
const MAX_MULTIPLE: u32 = 10_000;

/// An inverse angle.
pub(crate) struct Inverse {
    /// `Acos`, `Asin`, `Atan` or `Atan2`.
    pub function: Elementary,
    pub arguments: Vec<Scalar>,
}

impl Inverse {
    /// A point `(x, y)` whose direction has this angle.
    pub fn point(&self) -> Result<[Scalar; 2]> {
        let first = self.arguments[0].clone();
        let other = || (1 - first.square()).sqrt();
        Ok(match self.function {
            Elementary::Acos => [first.clone(), other()?],
            Elementary::Asin => [other()?, first],
            Elementary::Atan => [Scalar::one(), first],
            _ => [self.arguments[1].clone(), first],
        })
    }

    /// Its cosine and its sine.
    pub fn on_circle(&self) -> Result<[Scalar; 2]> {
        let [x, y] = self.point()?;
        let radius = (x.square() + y.square()).sqrt()?;
        Ok([x.checked_div(&radius)?, y.checked_div(&radius)?])
    }

    pub fn derivative(&self, symbol: &Symbol) -> Result<Scalar> {
        let [x, y] = self.point()?;
        match self.function {
            Elementary::Acos => (-x.diff(symbol)?).checked_div(&y),
            Elementary::Asin => y.diff(symbol)?.checked_div(&x),
            _ => (&x * y.diff(symbol)? - &y * x.diff(symbol)?)
                .checked_div(&(x.square() + y.square())),
        }
    }

    /// The bounds that hold for `value`, if that stands for this angle.
    pub fn range(&self, value: &Scalar) -> Vec<Condition> {
        let (pi, weak, strict) = (Scalar::pi(), Signs::NONNEGATIVE, Signs::POSITIVE);
        let ((lo, above), (hi, below)) = match self.function {
            Elementary::Acos => ((Scalar::zero(), weak), (pi, weak)),
            Elementary::Asin => ((-&pi / 2, weak), (pi / 2, weak)),
            Elementary::Atan => ((-&pi / 2, strict), (pi / 2, strict)),
            _ => ((-&pi, strict), (pi, weak)),
        };
        vec![(value - lo).as_condition(above), (hi - value).as_condition(below)]
    }

    fn atom(self) -> Scalar {
        Scalar::from_kind(Kind::Inverse(self))
    }

    /// The angle as a rational multiple of π, plus or minus an angle of its own arguments, if it
    /// is one.
    fn recognised(self) -> Result<Scalar> {
        let mut known = vec![Scalar::zero()];
        for atom in self.arguments.iter().flat_map(Scalar::atoms).filter(|a| !a.is_rational_angle())
        {
            if let Kind::Cos(angle) = atom.kind() {
                known.extend([angle.clone(), -angle]);
            }
        }
        let ([x, y], value) = (self.point()?, self.atom());
        for offset in known {
            let half_turns = ((&value - &offset) / Scalar::pi()).enclose(&[], GUESS_PRECISION);
            let Some((lo, hi)) = half_turns.map(|interval| interval.bounds()) else { continue };
            let guess = Rational::simplest_rational_in_closed_interval(&lo, &hi);
            if *guess.denominator_ref() <= MAX_GUESSED_DENOMINATOR
                && hi - lo < Rational::from(1) >> 64u32
            {
                // The two directions are parallel, and too near to be opposite.
                let angle = offset + Scalar::from(guess) * Scalar::pi();
                if (&x * angle.sin()? - &y * angle.cos()?).vanishes() == Ok(true) {
                    return Ok(angle);
                }
            }
        }
        Ok(value)
    }

    fn value(self) -> Result<Scalar> {
        if self.arguments.iter().all(Scalar::is_constant) {
            self.recognised()
        } else {
            Ok(self.atom())
        }
    }
}

/// Encloses the arc tangent. Halving the angle some times makes its series converge quickly.
pub fn enclose_atan(x: &Interval) -> Option<Interval> {
    let precision = x.precision() + 32;
    let number = |n: u64| Interval::from_integer(&Integer::from(n), precision);
    let (halvings, mut x) = (precision.isqrt() / 2 + 2, x.clone());
    for _ in 0..halvings {
        x = &x * &(&number(1) + &(&number(1) + &x.pow(2)).sqrt()?).recip()?;
    }
    // The series alternates, so its rest is less than the next power, if that is under 1.
    (&number(1) - &x.abs()).sign()?.is_gt().then_some(())?;
    let (step, mut power, mut sum) = (-&x.pow(2), x, number(0));
    for k in 0..=precision / (2 * halvings - 2) {
        budget::checkpoint();
        sum = &sum + &(&power * &number(2 * k + 1).recip()?);
        power = &power * &step;
    }
    let rest = power.abs().bounds().1;
    let sum = &sum + &Interval::between(&-&rest, &rest, precision);
    Some(&sum * &Interval::from_integer(&(Integer::from(1) << halvings), precision))
}

/// Encloses the angle of the points `(x, y)`, unless they may reach the origin or cross the cut.
pub(crate) fn enclose_atan2(y: &Interval, x: &Interval) -> Option<Interval> {
    let pi = Interval::pi(x.precision().max(y.precision()));
    let half = Interval::from_rational(&Rational::from_signeds(1, 2), pi.precision());
    match (x.sign(), y.sign()) {
        (Some(sign), _) if sign.is_gt() => enclose_atan(&(y * &x.recip()?)),
        (Some(sign), Some(zero)) if sign.is_lt() && zero.is_eq() => Some(pi),
        (_, sign) => {
            let quarter = if sign?.is_gt() { &pi * &half } else { -&(&pi * &half) };
            Some(&quarter - &enclose_atan(&(x * &y.recip()?))?)
        }
    }
}

impl Scalar {
    /// A function of one argument that is odd about 0, after `shift` is taken from its value.
    fn inverse_angle(&self, function: Elementary) -> Result<Self> {
        let is_bounded = function != Elementary::Atan;
        let room = if is_bounded {
            Assumptions::new().signs(&(1 - self.bare().square()))?
        } else {
            Signs::POSITIVE
        };
        if !room.positive && !room.zero {
            let name = function.name();
            return Err(Error::NotReal(format!(
                "{name} of {} is not real: it takes -1 to 1",
                self.brief()
            )));
        }
        let is_flipped = match self.is_constant() {
            true => self.sign()?.is_lt(),
            false => !self.with_leading_plus().has_form_of(self),
        };
        let argument = if is_flipped { -self.bare() } else { self.bare() };
        let angle = Inverse { function, arguments: vec![argument] }.value()?;
        let value = match (is_flipped, function) {
            (false, _) => angle,
            (true, Elementary::Acos) => Self::pi() - angle,
            (true, _) => -angle,
        };
        Ok(value.typed_as(Step::Call(function), &[self], Loss::under_function(&[self])))
    }

    /// The angle from 0 to π that has this cosine.
    ///
    /// ```
    /// use equidist::Scalar;
    ///
    /// let half = Scalar::one() / 2;
    /// assert_eq!(half.acos()?, Scalar::pi() / 3);
    /// let angle = (Scalar::one() / 3).acos()?;
    /// assert_eq!((2 * angle).cos()?, Scalar::from(-7) / 9);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotReal`] for a value that is never from -1 to 1.
    pub fn acos(&self) -> Result<Self> {
        guarded(|| self.inverse_angle(Elementary::Acos))
    }

    /// The angle from -π/2 to π/2 that has this sine.
    ///
    /// # Errors
    ///
    /// [`Error::NotReal`] for a value that is never from -1 to 1.
    pub fn asin(&self) -> Result<Self> {
        guarded(|| self.inverse_angle(Elementary::Asin))
    }

    /// The angle between -π/2 and π/2 that has this tangent.
    ///
    /// # Errors
    ///
    /// [`Error::Undecided`] for a constant whose sign cannot be told.
    pub fn atan(&self) -> Result<Self> {
        guarded(|| self.inverse_angle(Elementary::Atan))
    }

    /// The angle in (-π, π] of the point `(x, self)`, as [`f64::atan2`].
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] for the origin.
    pub fn atan2(&self, x: &Self) -> Result<Self> {
        guarded(|| {
            let value = Assumptions::new().atan2(&self.bare(), &x.bare())?.bare();
            Ok(value.typed_as(
                Step::Call(Elementary::Atan2),
                &[self, x],
                Loss::under_function(&[self, x]),
            ))
        })
    }

    /// Whether a constant is a sum of inverse angles and π, with algebraic weights, that is proven
    /// to be zero.
    pub(crate) fn is_null_angle(&self) -> bool {
        if self.is_deferred() {
            return false;
        }
        let is_angle = |atom: &Atom| atom.as_inverse().is_some() || matches!(atom.kind(), Kind::Pi);
        let weights = self.ring().variables(|atom| !is_angle(atom));
        let is_null = |angle: equidist_poly::Poly| {
            let is_linear = angle.terms().all(|(exponents, c)| {
                exponents.iter().sum::<u32>() == 1 && *c.unsigned_abs_ref() <= MAX_MULTIPLE
            });
            let angle = self.ring().polynomial(angle);
            let is_small = || (1 - angle.square()).enclose(&[], GUESS_PRECISION)?.sign();
            is_linear
                && is_small().is_some_and(|sign| sign.is_gt())
                && angle.sin().is_ok_and(|sine| sine.is_zero())
        };
        self.atoms().iter().any(|atom| atom.as_inverse().is_some())
            && self
                .num()
                .split_by(&weights)
                .into_values()
                .map(|angle| angle.primitive())
                .all(is_null)
    }
}

impl Assumptions {
    /// `t` for `acos(cos(t))` and the like, where the assumptions keep `t` in the function's range.
    /// Negatives and quarter turns of the angles in the arguments are tried too.
    pub(crate) fn angle_inside(&self, inverse: &Inverse) -> Result<Option<Scalar>> {
        let mut candidates = Vec::new();
        for atom in inverse.arguments.iter().flat_map(Scalar::atoms).filter(|a| !a.is_constant()) {
            let Kind::Cos(angle) = atom.kind() else { continue };
            for quarters in [0, 1, -1, 2, -2, 4, -4] {
                let turn = Scalar::pi() * quarters / 2;
                candidates.extend([&turn + angle, turn - angle]);
            }
        }
        let first = &inverse.arguments[0];
        'candidates: for angle in candidates {
            let (cos, sin) = (angle.cos()?, angle.sin()?);
            let mut conditions = inverse.range(&angle);
            let gap = match inverse.function {
                Elementary::Acos => first - cos,
                Elementary::Asin => first - sin,
                Elementary::Atan => first * cos - sin,
                _ => {
                    let x = &inverse.arguments[1];
                    conditions.push((x * &cos + first * &sin).as_condition(Signs::POSITIVE));
                    first * cos - x * sin
                }
            };
            if !gap.is_zero() {
                continue;
            }
            for Condition { formula, signs } in conditions {
                if !self.signs_in_full(&formula, !signs.zero)?.is_within(signs) {
                    continue 'candidates;
                }
            }
            return Ok(Some(angle));
        }
        Ok(None)
    }

    /// The angle of a point, as an angle of one argument where the signs allow.
    pub(crate) fn atan2(&self, y: &Scalar, x: &Scalar) -> Result<Scalar> {
        let signs = |value: &Scalar| match self.is_empty() {
            true => self.signs(value),
            false => self.signs_in_full(value, true),
        };
        let (across, up) = (signs(x)?, signs(y)?);
        let sign_of = |signs: Signs| if signs.negative { -1 } else { 1 };
        // Below the axis, -π must be out of reach.
        let has_side = !up.negative || !up.positive && !up.zero;
        let is_unit = (x.square() + y.square()).is_one();
        let mut forms = Vec::new();
        if x.is_zero() && y.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if across == Signs::POSITIVE {
            forms.push(y.checked_div(x)?.atan()?);
        } else if across == -Signs::POSITIVE && has_side {
            forms.push(y.checked_div(x)?.atan()? + sign_of(up) * Scalar::pi());
        } else if x.is_zero() && has_side && !up.zero {
            forms.push(sign_of(up) * Scalar::pi() / 2);
        }
        if is_unit && has_side {
            forms.push(sign_of(up) * x.acos()?);
        }
        if is_unit && !across.negative {
            forms.push(y.asin()?);
        }
        let general = || {
            Inverse { function: Elementary::Atan2, arguments: vec![y.clone(), x.clone()] }.atom()
        };
        Ok(forms.into_iter().min_by_key(|form| form.formula().length()).unwrap_or_else(general))
    }
}

/// The replacement of `asin(u)` by `π/2 - acos(u)`, if the two atoms are these.
pub(crate) fn complement(a: &Atom, b: &Atom) -> Option<Vec<(Atom, Scalar)>> {
    let (sine, cosine) = (a.as_inverse()?, b.as_inverse()?);
    let is_pair = (sine.function, cosine.function) == (Elementary::Asin, Elementary::Acos);
    (is_pair && sine.arguments[0].has_form_of(&cosine.arguments[0]))
        .then(|| vec![(a.clone(), Scalar::pi() / 2 - Scalar::from_atom(b.clone()))])
}
