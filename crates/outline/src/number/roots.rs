//! The roots in an interval of a polynomial with [`Real`] coefficients.
//!
//! Roots at the ends are found by their values and divided out. Up to degree two the rest have a
//! formula. Beyond it they are isolated by Descartes' rule on Bernstein coefficients, in balls, and
//! in doubt with longer intervals. No interval isolates a repeated root, so those are removed by an
//! exact gcd when 256 bits have failed. Each root remembers its polynomial, and is refined by
//! Newton's method on demand.

use super::exact::Field;
use super::real::Operation;
use super::{
    Arithmetic, Ball, Enclosure, FIRST_PRECISION, Number, Polynomial, Real, Ties, Wide, precisions,
    simple_root, simplest_within, undecided,
};
use equidist_arith::Rational;
use equidist_arith::traits::*;
use equidist_scalar::{Scalar, Symbol};
use std::cmp::Ordering;

const PRECISION_BEFORE_GCD: u64 = 256;
const LAST_PRECISION: u64 = 1 << 12;
/// Intervals are cut here and not in the middle, where symmetric curves have roots.
const CUT: f64 = 0.4714;

/// A simple root.
pub(super) struct PolynomialRoot {
    polynomial: Polynomial,
    /// An interval that holds no other root; `None` if the number's own ball is one.
    isolated: Option<Wide>,
}

impl PolynomialRoot {
    pub fn height(&self) -> u32 {
        self.polynomial.coefficients().iter().map(Real::height).max().unwrap_or(0)
    }

    /// An enclosure of this root, which is `number`.
    pub fn refined(&self, number: &Real, precision: u64) -> Wide {
        let start = match &self.isolated {
            Some(isolated) if isolated.precision() >= precision => return isolated.clone(),
            _ if precision > FIRST_PRECISION => number.at(precision / 2).raised_to(precision),
            _ => Wide::from_ball(number.ball(), precision),
        };
        let polynomial = self.polynomial.lifted(&start);
        let slope = polynomial.derivative();
        let root = simple_root(|t| (polynomial.value(t), slope.value(t)), &start, None);
        // The slope has no zero near the first enclosure, so a root that close is the same one.
        let is_same = |root: &Wide| {
            start.encloses(root) || slope.value(&root.hull(&start)).known_sign().is_some()
        };
        root.filter(is_same).unwrap_or(start)
    }

    /// The root, if it is the simplest fraction in `ball`.
    pub fn rational(&self, ball: Ball) -> Option<Rational> {
        let guess = self.isolated.as_ref().map_or(simplest_within(&ball), simplest_within)?;
        let value = self
            .polynomial
            .coefficients()
            .iter()
            .rev()
            .try_fold(Rational::ZERO, |value, coefficient| {
                Some(value * &guess + &*coefficient.rational()?)
            })?;
        (value == 0).then_some(guess)
    }

    /// This root, which is `number`, as an algebraic number.
    pub fn scalar(&self, number: &Real) -> Option<Scalar> {
        let coefficients = self.polynomial.coefficients().iter();
        let coefficients: Vec<Scalar> =
            coefficients.map(|c| c.scalar_in(Field::Radicals)).collect::<Option<_>>()?;
        let mut roots = Scalar::from_coefficients(&coefficients, &Symbol::new("t")).roots().ok()?;
        precisions(LAST_PRECISION).find_map(|bits| {
            let gap = |root: &Scalar| Wide(root.enclose(&[], bits)) - &number.at(bits);
            roots.retain(|root| gap(root).known_sign().is_none_or(Ordering::is_eq));
            if roots.len() == 1 { roots.pop() } else { None }
        })
    }
}

impl Polynomial {
    /// The distinct roots in a closed range, ascending. One at an end is that very end. The
    /// polynomial 0 has none.
    pub fn roots_in(mut self, range: &[Real; 2], ties: Ties) -> Vec<Real> {
        if self.degree() == 1 && self.coefficient(1).ball().sign().is_some() {
            return Vec::from_iter(
                ties.within(-(self.coefficient(0) / self.coefficient(1)), range),
            );
        }
        let mut is_root = [false; 2];
        for (end, is_root) in range.iter().zip(&mut is_root) {
            while self.degree() > 0
                && self.at(&end.ball()).sign().is_none()
                && ties.compare(&self.value(end), &Real::ZERO).is_eq()
            {
                (self, *is_root) = (self.without_root(end), true);
            }
        }
        let [first, last] = [0, 1].map(|k| is_root[k].then(|| range[k].clone()));
        first.into_iter().chain(self.inner_roots(range)).chain(last).collect()
    }

    /// Requires that the ends are no roots.
    fn inner_roots(self, range: &[Real; 2]) -> Vec<Real> {
        if self.degree() == 0 {
            return Vec::new();
        }
        let by_balls = self.isolated(range, &Ball::from(1));
        // The formula keeps a root in square roots, but must know the degree.
        let has_formula =
            self.degree() <= 2 && self.coefficient(self.degree()).quick_sign().is_some();
        if by_balls.as_ref().is_some_and(|roots| roots.is_empty() || !has_formula) {
            return by_balls.unwrap_or_default();
        } else if has_formula {
            let roots = self.roots_by_formula().into_iter();
            return roots.filter_map(|root| Ties::Proved.within(root, range)).collect();
        }
        let by_intervals = |polynomial: &Self, last_precision| {
            precisions(last_precision)
                .find_map(|bits| polynomial.isolated(range, &Real::ONE.at(bits)))
        };
        if let Some(roots) = by_intervals(&self, PRECISION_BEFORE_GCD) {
            return roots;
        }
        let polynomial = self.trimmed();
        let repeated = polynomial.gcd(&polynomial.derivative(), 0);
        if repeated.degree() > 0 || polynomial.degree() <= 2 {
            return polynomial.divided_by(&repeated).0.inner_roots(range);
        }
        by_intervals(&polynomial, LAST_PRECISION)
            .unwrap_or_else(|| undecided("whether two points of a curve are the same"))
    }

    /// All real roots, ascending, for a degree of at most two.
    pub fn roots_by_formula(self) -> Vec<Real> {
        match self.trimmed().coefficients() {
            [c, b] => vec![-(c / b)],
            [c, b, a] => {
                let half = b.half();
                let discriminant = half.square() - a * c;
                match discriminant.sign() {
                    Ordering::Less => Vec::new(),
                    Ordering::Equal => vec![-(half / a)],
                    Ordering::Greater => {
                        // Terms of one sign are added, so that no digits cancel.
                        let is_rising = half.quick_sign().is_none_or(Ordering::is_ge);
                        let sum = -(half + discriminant.square_root().signed(is_rising));
                        let (far, near) = (&sum / a, c / &sum);
                        if is_rising == a.is_positive() { vec![far, near] } else { vec![near, far] }
                    }
                }
            }
            _ => Vec::new(),
        }
    }

    /// The roots strictly within `range`, if numbers like `like` can tell them apart.
    fn isolated<N: Enclosure>(&self, range: &[Real; 2], like: &N) -> Option<Vec<Real>> {
        let polynomial = self.lifted(like);
        let [lo, hi] = range.each_ref().map(|end| like.lift(end));
        let row = polynomial.clone().bernstein(&lo, &hi, self.degree());
        let mut roots = Vec::new();
        let mut pending = vec![(row, lo, hi, 0)];
        while let Some((row, lo, hi, depth)) = pending.pop() {
            let starts_positive = row[0].known_sign().filter(|sign| sign.is_ne())?.is_gt();
            row[row.len() - 1].known_sign().filter(|sign| sign.is_ne())?;
            match most_sign_changes(&row) {
                0 => {}
                1 => roots.push(self.root_between(&polynomial, [lo, hi], starts_positive)?),
                _ if depth > like.precision() => return None,
                _ => {
                    let (cut, [left, right]) = (lo.towards(&hi, CUT), split(row));
                    pending.push((right, cut.clone(), hi, depth + 1));
                    pending.push((left, lo, cut, depth + 1));
                }
            }
        }
        Some(roots)
    }

    fn root_between<N: Enclosure>(
        &self,
        lifted: &Polynomial<N>,
        [lo, hi]: [N; 2],
        starts_positive: bool,
    ) -> Option<Real> {
        let slope = lifted.derivative();
        let bracket = if starts_positive { [&hi, &lo] } else { [&lo, &hi] }.map(N::middle);
        let f = |t: &N| (lifted.value(t), slope.value(t));
        let root = simple_root(f, &lo.towards(&hi, 0.5), Some(bracket))?;
        if !((root.clone() - &lo).is_surely_positive() && (hi - &root).is_surely_positive()) {
            return None;
        }
        let record = PolynomialRoot { polynomial: self.clone(), isolated: root.beyond_ball() };
        Some(Real::new(root.ball(), Operation::Root(Box::new(record))))
    }
}

/// The greatest number of changes of sign that the coefficients may have.
fn most_sign_changes<N: Enclosure>(row: &[N]) -> i32 {
    // The most changes so far, if the last sign was negative, and if it was positive.
    let mut most = [-1, -1];
    for coefficient in row {
        let sign = coefficient.known_sign();
        let after = |own: usize, excluded: Ordering| match sign == Some(excluded) {
            true => i32::MIN / 2,
            false => most[own].max(most[1 - own] + 1),
        };
        most = [after(0, Ordering::Greater), after(1, Ordering::Less)];
    }
    most[0].max(most[1])
}

/// De Casteljau's scheme: the Bernstein coefficients on each side of the cut.
fn split<N: Enclosure>(mut row: Vec<N>) -> [Vec<N>; 2] {
    let share = row[0].lift(&CUT.into());
    let rest = N::from(1) - &share;
    let mut left = vec![row[0].clone()];
    for length in (1..row.len()).rev() {
        for i in 0..length {
            row[i] = row[i].times(&rest) + &row[i + 1].times(&share);
        }
        left.push(row[0].clone());
    }
    [left, row]
}
