//! One real algebraic number, and the atoms that stand for it.

use super::adjoin::root_over_own_field;
use crate::atom::{Atom, Kind};
use crate::{Result, Scalar, Symbol};
use equidist_arith::traits::*;
use equidist_arith::{Integer, Interval, Rational, budget, integer};
use equidist_poly::Poly;
use equidist_poly::roots::{RealRoot, real_roots};
use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// A real root of an irreducible integer polynomial.
pub(crate) struct Algebraic {
    pub minimal: Arc<Poly>,
    /// The position among the real roots, from 0.
    pub index: usize,
    /// `n`, if the number was made as `cos(π/n)`.
    pub cosine_of: Option<u64>,
    pub origin: Option<Origin>,
    isolated: Mutex<RealRoot>,
}

type Finder = Box<dyn Fn(&Arc<Algebraic>) -> Option<Scalar> + Send + Sync>;

/// What a number was computed from, and a way to write it over those atoms without factoring.
pub(crate) struct Origin {
    pub base: Vec<Atom>,
    find: Finder,
    found: OnceLock<Option<Scalar>>,
}

impl Origin {
    /// `find` runs when the number first meets one of `base`. It may give up.
    pub fn new(
        base: Vec<Atom>,
        find: impl Fn(&Arc<Algebraic>) -> Option<Scalar> + Send + Sync + 'static,
    ) -> Self {
        Self { base, find: Box::new(find), found: OnceLock::new() }
    }
}

impl Algebraic {
    pub fn new(minimal: Arc<Poly>, index: usize, isolated: RealRoot) -> Self {
        Self { minimal, index, cosine_of: None, origin: None, isolated: Mutex::new(isolated) }
    }

    /// The same number with another origin, or none.
    pub fn with_origin(&self, origin: Option<Origin>) -> Self {
        let plain = Self::new(self.minimal.clone(), self.index, self.isolated());
        Self { origin, cosine_of: self.cosine_of, ..plain }
    }

    pub fn degree(&self) -> u32 {
        self.minimal.degree(0)
    }

    pub fn has_value_of(&self, other: &Self) -> bool {
        self.index == other.index && self.minimal == other.minimal
    }

    pub fn is_below(&self, bound: &Rational) -> bool {
        self.isolated().compare(bound).is_lt()
    }

    pub fn isolated(&self) -> RealRoot {
        self.isolated.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Ends with few digits between which it is the only root.
    pub fn round_interval(&self) -> [Rational; 2] {
        let (roots, mut own) = (real_roots(&self.minimal, 0), self.isolated());
        let (mut scale, mut bits) = (Rational::ONE, 16);
        loop {
            own.refine(bits);
            let lo = Rational::from((own.midpoint() * &scale).floor()) / &scale;
            let hi = &lo + Rational::ONE / &scale;
            let is_inside =
                |root: &RealRoot| root.compare(&lo).is_ge() && root.compare(&hi).is_le();
            let is_alone = roots.iter().filter(|root| is_inside(root)).count() == 1;
            if is_alone && is_inside(&own) {
                return [lo, hi];
            }
            if is_inside(&own) {
                scale = (&scale * &scale).max(Rational::from(10));
            } else {
                bits *= 2;
            }
        }
    }

    pub fn enclose(&self, precision: u64) -> Interval {
        let mut root = self.isolated();
        let interval = root.enclose(precision);
        *self.isolated.lock().unwrap_or_else(PoisonError::into_inner) = root;
        interval
    }

    /// The atoms that it was computed from.
    pub fn base(&self) -> &[Atom] {
        self.origin.as_ref().map_or(&[], |origin| &origin.base)
    }

    /// The number over its [`Self::base`].
    pub fn over_base(self: &Arc<Self>) -> Option<Scalar> {
        let origin = self.origin.as_ref()?;
        budget::once(&origin.found, || (origin.find)(self)).clone()
    }

    /// The number as a multiple of its absolute atom.
    pub fn to_scalar(self: &Arc<Self>) -> Scalar {
        let lead = self.minimal.leading_coefficient();
        // Twice a cosine is an algebraic integer already.
        let scale = if self.cosine_of.is_some() { Integer::TWO } else { lead.clone() };
        Root { number: self.clone(), scale, relative: None }.into_number()
    }

    /// The number, given its monic minimal polynomial over the field of the coefficients.
    pub fn over(self: &Arc<Self>, minimal: &[Scalar]) -> Scalar {
        let tail = &minimal[..minimal.len() - 1];
        if let [constant] = tail {
            return -constant;
        }
        // With its origin, it would be rewritten in its base again and again.
        let number = Arc::new(self.with_origin(None));
        if tail.len() == self.degree() as usize {
            return number.to_scalar();
        }
        // The least scale would need prime factors. This one is never far from it.
        let mut scale = Integer::ONE;
        for (c, power) in tail.iter().rev().zip(1..) {
            let den = c.den().leading_coefficient();
            scale *= den.div_exact(integer::gcd(den, &(&scale).pow(power)));
        }
        let scaled = |(power, c): (usize, &Scalar)| {
            c * Scalar::from((&scale).pow((tail.len() - power) as u64))
        };
        let tail: Vec<Scalar> = tail.iter().enumerate().map(scaled).collect();
        let mut dependencies: Vec<Atom> = tail.iter().flat_map(Scalar::atoms).cloned().collect();
        dependencies.sort();
        dependencies.dedup();
        let relative = Some(Relative { tail, dependencies });
        Root { number, scale, relative }.into_number()
    }
}

/// An atom that is a number times `scale`. The scale makes its equation monic with integers in
/// the coefficients, so that powers reduce without fractions.
pub(crate) struct Root {
    pub number: Arc<Algebraic>,
    pub scale: Integer,
    pub relative: Option<Relative>,
}

/// The equation of a relative root atom.
pub(crate) struct Relative {
    /// The coefficients, lowest first, without the leading 1.
    pub tail: Vec<Scalar>,
    dependencies: Vec<Atom>,
}

impl Root {
    fn into_number(self) -> Scalar {
        let scale = Scalar::from(self.scale.clone());
        Scalar::from_kind(Kind::Root(self)) / scale
    }

    /// The degree of its equation.
    pub fn degree(&self) -> u32 {
        self.relative.as_ref().map_or_else(|| self.number.degree(), |own| own.tail.len() as u32)
    }

    pub fn dependencies(&self) -> &[Atom] {
        self.relative.as_ref().map_or(&[], |relative| &relative.dependencies)
    }

    pub fn enclose(&self, precision: u64) -> Interval {
        &self.number.enclose(precision) * &Interval::from_integer(&self.scale, precision)
    }

    /// The coefficients of an absolute atom's equation, lowest first, without the leading 1.
    pub fn absolute_tail(&self) -> Vec<Integer> {
        let mut coefficients = self.number.minimal.to_dense(0);
        let lead = coefficients.pop().expect("the polynomial is nonzero");
        let mut power = Integer::ONE;
        for c in coefficients.iter_mut().rev() {
            power *= &self.scale;
            *c = (&*c * &power).div_exact(&lead);
        }
        coefficients
    }

    /// The monic polynomial, by its coefficients, that the equation gives for the number itself.
    pub fn polynomial_of_number(&self) -> Vec<Scalar> {
        let tail = match &self.relative {
            Some(relative) => relative.tail.clone(),
            None => self.absolute_tail().into_iter().map(Scalar::from).collect(),
        };
        let unscaled = |(power, c): (usize, &Scalar)| {
            c / Scalar::from((&self.scale).pow((tail.len() - power) as u64))
        };
        tail.iter().enumerate().map(unscaled).chain([Scalar::one()]).collect()
    }

    /// The atom's value over the field in which `rewrite` expresses its equation's coefficients.
    pub fn with_coefficients(&self, rewrite: impl Fn(&Scalar) -> Result<Scalar>) -> Result<Scalar> {
        let coefficients: Vec<Scalar> =
            self.polynomial_of_number().iter().map(rewrite).collect::<Result<_>>()?;
        let polynomial = Scalar::from_coefficients(&coefficients, &Symbol::new("x"));
        let number = root_over_own_field(&polynomial, &self.number);
        Ok(number.unwrap_or_else(|| self.number.to_scalar()) * Scalar::from(self.scale.clone()))
    }

    /// Low degrees and short coefficients come first. The number and the dependencies determine the equation.
    pub fn cmp(&self, other: &Self) -> Ordering {
        fn key(root: &Root) -> impl Ord {
            let number = &*root.number;
            let value =
                (number.degree(), number.minimal.height_bits(), &number.minimal, number.index);
            (value, number.cosine_of, number.base(), root.dependencies())
        }
        key(self).cmp(&key(other))
    }
}
