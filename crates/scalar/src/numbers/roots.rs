//! The real roots of polynomials, and minimal polynomials.

use super::adjoin::root_over_own_field;
use super::algebraic::{Algebraic, Origin};
use super::surds::{MAX_SURD_DEGREE, in_square_roots};
use super::unfactored::deferred_roots;
use super::{MAX_DEGREE, degree_bound, field_too_large};
use crate::atom::Atom;
use crate::numeric::{evaluate, single_out};
use crate::substitute::compose;
use crate::{Error, Result, Scalar, Symbol, guarded};
use equidist_arith::{Integer, budget};
use equidist_poly::Poly;
use equidist_poly::factor::factor;
use equidist_poly::roots::{RealRoot, real_roots, value_at};
use std::cmp::Ordering;
use std::slice::from_ref;
use std::sync::Arc;

/// The real roots of an irreducible polynomial in one variable, ascending. Each comes with its
/// value, which is in square roots if it has a short form in them.
pub(crate) fn real_numbers(minimal: Poly) -> Vec<(Arc<Algebraic>, Scalar)> {
    let isolated = real_roots(&minimal, 0);
    isolated_numbers(minimal, isolated)
}

/// [`real_numbers`], where all of them are isolated already.
pub(crate) fn isolated_numbers(
    minimal: Poly,
    isolated: Vec<RealRoot>,
) -> Vec<(Arc<Algebraic>, Scalar)> {
    let minimal = Arc::new(minimal);
    let number = |(index, root)| Arc::new(Algebraic::new(minimal.clone(), index, root));
    let numbers: Vec<Arc<Algebraic>> = isolated.into_iter().enumerate().map(number).collect();
    let values: Vec<Scalar> = if minimal.degree(0) <= 2 {
        let coefficients: Vec<Scalar> = minimal.to_dense(0).into_iter().map(Scalar::from).collect();
        by_formula(&coefficients).expect("the coefficients are integers")
    } else {
        let forms = in_square_roots(&numbers).into_iter().zip(&numbers);
        forms.map(|(surd, number)| surd.unwrap_or_else(|| number.to_scalar())).collect()
    };
    numbers.into_iter().zip(values).collect()
}

/// The values alone of [`real_numbers`].
fn roots_of_irreducible(minimal: Poly) -> Vec<Scalar> {
    real_numbers(minimal).into_iter().map(|pair| pair.1).collect()
}

/// The real roots, ascending, of a square-free polynomial of degree at most two.
fn by_formula(coefficients: &[Scalar]) -> Result<Vec<Scalar>> {
    Ok(match coefficients {
        [c, b] => vec![(-c).checked_div(b)?],
        [c, b, a] => {
            let middle = (-b).checked_div(&(2 * a))?;
            match (middle.square() - c.checked_div(a)?).sqrt() {
                Err(Error::NotReal(_)) => Vec::new(),
                spread => spread.map(|spread| vec![&middle - &spread, middle + spread])?,
            }
        }
        _ => Vec::new(),
    })
}

/// The union of two ascending lists of distinct numbers.
pub(crate) fn merged(a: Vec<Scalar>, b: Vec<Scalar>) -> Result<Vec<Scalar>> {
    let (mut left, mut union) = (a.into_iter().peekable(), Vec::new());
    for number in b {
        while let Some(next) = left.peek() {
            match next.compare(&number)? {
                Ordering::Less => union.extend(left.next()),
                Ordering::Equal => drop(left.next()),
                Ordering::Greater => break,
            }
        }
        union.push(number);
    }
    union.extend(left);
    Ok(union)
}

/// The one of a polynomial's real `roots`, ascending, that `root` isolates.
fn isolated_by<'a, T>(
    root: &RealRoot,
    roots: &'a [(Arc<Algebraic>, T)],
) -> &'a (Arc<Algebraic>, T) {
    let lo = root.bounds().0;
    &roots[roots.partition_point(|(number, _)| number.is_below(lo))]
}

/// Whether `minimal`, a factor of the polynomial of `root`, is the one that has that root.
fn has_root(minimal: &Poly, root: &RealRoot) -> bool {
    let ((lo, hi), dense) = (root.bounds(), minimal.to_dense(0));
    value_at(&dense, lo) * value_at(&dense, hi) <= 0
}

impl Scalar {
    /// The distinct real roots, ascending, of a polynomial in one symbol.
    ///
    /// Its coefficients may be any algebraic numbers, and up to degree two any constants. A root
    /// is in square roots where it has a short form in them, and else prints as `root(f, k)`.
    ///
    /// ```
    /// let f: equidist::Scalar = "x^3 - 2x".parse()?;
    /// assert_eq!(format!("{:?}", f.roots()?), "[-sqrt(2), 0, sqrt(2)]");
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for 0 and for a formula that is no polynomial in one symbol;
    /// [`Error::Unsupported`] for other coefficients.
    pub fn roots(&self) -> Result<Vec<Self>> {
        guarded(|| {
            let x = match &self.symbols()[..] {
                _ if self.vanishes()? => {
                    return Err(Error::Invalid(
                        "the polynomial is zero, so every number is a root".into(),
                    ));
                }
                [] => return Ok(Vec::new()),
                [x] => x.clone(),
                [a, b, ..] => {
                    return Err(Error::Invalid(format!(
                        "expected a polynomial in one symbol, but it has {a} and {b}"
                    )));
                }
            };
            if let Some(p) = self.to_poly(from_ref(&x)) {
                // Isolation needs every coefficient, also where the factors have a closed form.
                budget::reserve(
                    f64::from(p.degree(0)) * size_of::<Integer>() as f64,
                    "a dense polynomial",
                );
                if let Some(roots) = deferred_roots(&p) {
                    return Ok(roots);
                }
                return factor(&p).into_iter().try_fold(Vec::new(), |all, (minimal, _)| {
                    merged(all, roots_of_irreducible(minimal))
                });
            }
            let f = if self.degree()? > 2 { self.settled() } else { self.clone() }.squarefree()?;
            if f.degree()? <= 2 {
                return by_formula(&f.coefficients(&x)?);
            }
            factor(&f.rational_multiple(&x)?)
                .into_iter()
                .try_fold(Vec::new(), |all, (minimal, _)| merged(all, f.roots_among(minimal, &x)?))
        })
    }

    /// Those roots of irreducible `minimal` that are roots of this square-free polynomial.
    fn roots_among(&self, minimal: Poly, x: &Symbol) -> Result<Vec<Self>> {
        let whole = u64::from(minimal.degree(0)) / self.degree()? >= self.field_degree();
        let shared = if whole { self.clone() } else { self.gcd(&compose(&minimal, &[x.into()]))? };
        if shared.degree()? <= 2 {
            return by_formula(&shared.coefficients(x)?);
        }
        let monic = shared.checked_div(&shared.leading_coefficient(x)?)?;
        let base: Vec<Atom> = monic.atoms().iter().filter(|a| a.is_constant()).cloned().collect();
        let mut roots = Vec::new();
        for (number, value) in real_numbers(minimal) {
            let isolated = number.isolated();
            let (lo, hi) = isolated.bounds();
            if shared.at(x, lo.clone())?.sign()? == shared.at(x, hi.clone())?.sign()? {
                continue;
            }
            let monic = monic.clone();
            let origin = Origin::new(base.clone(), move |root| root_over_own_field(&monic, root));
            roots.push(match value.is_surd() || base.is_empty() {
                true => value,
                false => Arc::new(number.with_origin(Some(origin))).to_scalar(),
            });
        }
        Ok(roots)
    }

    /// A nonzero integer polynomial that this nonzero polynomial in `x` divides: its norm.
    #[doc(hidden)]
    pub fn rational_multiple(&self, x: &Symbol) -> Result<Poly> {
        let is_allowed = |atom: &Atom| atom.as_symbol() == Some(x) || atom.is_algebraic_number();
        if !self.atoms().iter().all(is_allowed) {
            return Err(Error::Unsupported(format!(
                "the coefficients of {} are not algebraic numbers",
                self.brief()
            )));
        }
        let mut f = self.settled();
        if f.atoms().iter().any(Atom::is_rational_angle) {
            return Err(field_too_large());
        }
        if !f.ring().is_field() {
            // With the leading coefficient 1, no conjugate is zero.
            f = f.checked_div(&f.leading_coefficient(x)?)?;
        }
        let norm = f.ring().norm(f.num().clone(), false);
        Ok(f.ring().position_of(x).map_or_else(|| Poly::one(1), |var| norm.select(&[var])))
    }

    /// The product of the numerator's conjugates under all its roots, those of formulas too, up
    /// to a rational factor. It is zero if any conjugate is.
    #[doc(hidden)]
    pub fn conjugate_product(&self) -> Self {
        let settled = self.settled();
        settled.ring().polynomial(settled.ring().norm(settled.num().clone(), false))
    }

    /// The number that `root` isolates.
    #[doc(hidden)]
    pub fn from_real_root(root: &RealRoot) -> Result<Self> {
        let (lo, hi) = root.bounds();
        if lo == hi {
            return Ok(lo.clone().into());
        }
        let factors = factor(&Poly::from_dense(1, 0, root.coefficients().to_vec()));
        let minimal = factors.into_iter().map(|pair| pair.0).find(|f| has_root(f, root));
        let numbers = real_numbers(minimal.expect("the interval holds one simple root"));
        Ok(isolated_by(root, &numbers).1.clone())
    }

    fn minimal(&self) -> Result<Poly> {
        self.require_constant()?;
        let x = Symbol::new("x");
        let norm = (Self::from(&x) - self).rational_multiple(&x)?;
        // Over a field, the norm is a power of the minimal polynomial.
        if self.settled().ring().is_field() {
            return Ok(norm.squarefree_part());
        }
        let factors = factor(&norm).into_iter().map(|pair| pair.0);
        Ok(single_out(factors, |p, precision| {
            evaluate(p, &[self.enclose(&[], precision)], precision)
        }))
    }

    /// The primitive integer polynomial in `x` of least degree that has this number as a root.
    ///
    /// ```
    /// let f: equidist::Scalar = "2^(1/3) + 1".parse()?;
    /// let x = equidist::Symbol::new("x");
    /// assert_eq!(f.minimal_polynomial(&x)?.to_string(), "x^3 - 3*x^2 + 3*x - 3");
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] or [`Error::Unsupported`] unless it is an algebraic number.
    pub fn minimal_polynomial(&self, x: &Symbol) -> Result<Self> {
        guarded(|| Ok(compose(&self.minimal()?, &[x.into()])))
    }

    /// An algebraic number as a root of its minimal polynomial, in square roots if it has a short
    /// form in them. `None` if that polynomial has a degree over `max_degree`.
    pub(crate) fn as_one_root(&self, max_degree: u32) -> Option<Self> {
        let minimal = self.minimal().ok().filter(|minimal| minimal.degree(0) <= max_degree)?;
        let found = single_out(real_numbers(minimal), |(number, _), precision| {
            Some(&self.enclose(&[], precision)? - &number.enclose(precision))
        });
        Some(found.1)
    }

    /// An algebraic number as a rational or in square roots, if it has such a form of moderate
    /// size. Any other value is returned as it is.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if the work is over the size limit.
    pub fn simplified(&self) -> Result<Self> {
        guarded(|| {
            let is_open = self.is_algebraic_number() && !self.is_surd();
            let found = (is_open && self.field_degree() <= MAX_DEGREE)
                .then(|| self.as_one_root(MAX_SURD_DEGREE));
            Ok(found.flatten().filter(Self::is_surd).unwrap_or_else(|| self.clone()))
        })
    }

    /// An algebraic number as one root of its minimal polynomial, if that is shorter to write. Any
    /// other value is returned as it is.
    #[doc(hidden)]
    pub fn as_shortest_number(&self) -> Self {
        /// Beyond this degree a minimal polynomial takes too long to be found just for print.
        const MAX_PRINTED_DEGREE: u32 = 96;
        if !self.is_algebraic_number() || self.is_surd() {
            return self.clone();
        }
        let as_root = |x: &Self| {
            let is_small = x.field_degree() <= u64::from(MAX_PRINTED_DEGREE);
            is_small.then(|| x.as_one_root(MAX_PRINTED_DEGREE)).flatten()
        };
        // A length often has a square in a much smaller field.
        let by_square = || {
            let size = as_root(&self.square())?.sqrt().ok()?;
            let value = if self.sign().ok()?.is_lt() { -size } else { size };
            as_root(&value).or(Some(value))
        };
        let root = as_root(self).or_else(by_square);
        let length = |x: &Self| x.formula().length();
        root.filter(|root| length(root) < length(self)).unwrap_or_else(|| self.clone())
    }

    /// Whether it is an algebraic number by construction.
    pub(crate) fn is_algebraic_number(&self) -> bool {
        self.atoms().iter().all(Atom::is_algebraic_number)
    }

    /// Whether it is made of integers and square roots alone.
    pub(crate) fn is_surd(&self) -> bool {
        self.atoms().iter().all(Atom::is_surd)
    }

    /// A bound on the degree over the rationals of the field of its number atoms.
    pub(crate) fn field_degree(&self) -> u64 {
        degree_bound(self.atoms())
    }
}
