//! Real algebraic numbers: the roots of polynomials, and minimal polynomials.

use crate::atom::{Algebraic, Atom, Kind};
use crate::substitute::compose;
use crate::{Error, Result, Scalar, Symbol};

use equidist_factor::factor;
use equidist_poly::Poly;
use equidist_poly::roots::{RealRoot, real_roots, value_at};
use std::cmp::Ordering;
use std::slice::from_ref;
use std::sync::{Arc, Mutex};

/// A number is rewritten by its minimal polynomial only if its degree is at most this.
const MAX_DEGREE_TO_SIMPLIFY: u64 = 64;

/// The real roots of an irreducible polynomial in one variable, ascending, and their intervals.
fn roots_of_irreducible(minimal: Poly) -> Result<Vec<(Scalar, RealRoot)>> {
    let isolated = real_roots(&minimal, 0);
    if minimal.degree(0) <= 2 {
        let coefficients: Vec<Scalar> = minimal.to_dense(0).into_iter().map(Scalar::from).collect();
        return Ok(by_formula(&coefficients)?.into_iter().zip(isolated).collect());
    }
    let (lead, minimal) = (Scalar::from(minimal.leading_coefficient().clone()), Arc::new(minimal));
    let number = |(index, root): (usize, RealRoot)| {
        let algebraic =
            Algebraic { minimal: minimal.clone(), index, isolated: Mutex::new(root.clone()) };
        (Scalar::from_kind(Kind::Root(algebraic)) / &lead, root)
    };
    Ok(isolated.into_iter().enumerate().map(number).collect())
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

/// Merges ascending lists of distinct numbers.
fn merge(a: Vec<Scalar>, b: Vec<Scalar>) -> Result<Vec<Scalar>> {
    let (mut left, mut merged) = (a.into_iter().peekable(), Vec::new());
    for number in b {
        while let Some(next) = left.peek()
            && next.compare(&number)?.is_lt()
        {
            merged.extend(left.next());
        }
        merged.push(number);
    }
    merged.extend(left);
    Ok(merged)
}

impl Scalar {
    /// The distinct real roots, ascending, of a polynomial in one symbol.
    ///
    /// Its coefficients may be any algebraic numbers, and up to degree two any constants. A root
    /// is in square roots where a factor of degree two gives it, and else prints as `root(f, k)`.
    pub fn roots(&self) -> Result<Vec<Self>> {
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
            let own = |minimal| -> Result<Vec<Self>> {
                Ok(roots_of_irreducible(minimal)?.into_iter().map(|pair| pair.0).collect())
            };
            return factor(&p)
                .into_iter()
                .try_fold(Vec::new(), |all, (minimal, _)| merge(all, own(minimal)?));
        }
        let f = self.squarefree()?;
        if f.degree()? <= 2 {
            return by_formula(&f.coefficients(&x)?);
        }
        factor(&f.rational_multiple(&x)?)
            .into_iter()
            .try_fold(Vec::new(), |all, (minimal, _)| merge(all, f.roots_among(minimal, &x)?))
    }

    /// Those roots of irreducible `minimal` that are roots of this square-free polynomial.
    fn roots_among(&self, minimal: Poly, x: &Symbol) -> Result<Vec<Self>> {
        let whole = u64::from(minimal.degree(0)) >= self.degree()? * self.formal_degree();
        let shared = if whole { self.clone() } else { self.gcd(&compose(&minimal, &[x.into()]))? };
        if shared.degree()? <= 2 {
            return by_formula(&shared.coefficients(x)?);
        }
        let mut roots = Vec::new();
        for (number, interval) in roots_of_irreducible(minimal)? {
            let (lo, hi) = interval.bounds();
            if shared.at(x, lo.clone())?.sign()? != shared.at(x, hi.clone())?.sign()? {
                roots.push(number);
            }
        }
        Ok(roots)
    }

    /// A bound on the degree over the rationals of the field of the algebraic atoms.
    fn formal_degree(&self) -> u64 {
        let degree = |atom: &Atom| match atom.kind() {
            Kind::Root(root) => root.minimal.degree(0).into(),
            _ => 1 + u64::from(atom.is_quadratic()),
        };
        self.atoms().iter().map(degree).fold(1, u64::saturating_mul)
    }

    /// A nonzero integer polynomial that this nonzero polynomial in `x` divides: its norm.
    #[doc(hidden)]
    pub fn rational_multiple(&self, x: &Symbol) -> Result<Poly> {
        if !self
            .atoms()
            .iter()
            .all(|atom| atom.as_symbol() == Some(x) || atom.is_algebraic_number())
        {
            return Err(Error::Unsupported(format!(
                "the coefficients of {} are not algebraic numbers",
                self.brief()
            )));
        }
        // With the leading coefficient 1, no conjugate is zero.
        let monic = self.checked_div(&self.leading_coefficient(x)?)?;
        let ring = monic.ring();
        let norm = ring.norm(monic.num().clone(), false);
        Ok(ring.position_of(x).map_or_else(|| Poly::one(1), |var| norm.select(&[var])))
    }

    /// The product of the numerator's conjugates under all its roots, those of formulas too, up
    /// to a rational factor. It is zero if any conjugate is.
    #[doc(hidden)]
    pub fn conjugate_product(&self) -> Self {
        self.ring().polynomial(self.ring().norm(self.num().clone(), false))
    }

    /// The number that `root` isolates.
    #[doc(hidden)]
    pub fn from_real_root(root: &RealRoot) -> Result<Self> {
        let (lo, hi) = root.bounds();
        if lo == hi {
            return Ok(lo.clone().into());
        }
        let changes_sign = |p: &Poly| {
            let dense = p.to_dense(0);
            (value_at(&dense, lo) > 0) != (value_at(&dense, hi) > 0)
        };
        let factors = factor(&Poly::from_dense(1, 0, root.coefficients().to_vec()));
        let minimal = factors.into_iter().map(|pair| pair.0).find(changes_sign);
        let candidates =
            roots_of_irreducible(minimal.expect("the interval holds one simple root"))?;
        let found =
            candidates.into_iter().find(|(_, other)| other.compare(lo) == Ordering::Greater);
        Ok(found.expect("the factor has a root in the interval").0)
    }

    /// The primitive integer polynomial in `x` of least degree that has this number as a root.
    pub fn minimal_polynomial(&self, x: &Symbol) -> Result<Self> {
        self.require_constant()?;
        let mut candidates: Vec<Poly> = factor(&(Self::from(x) - self).rational_multiple(x)?)
            .into_iter()
            .map(|pair| pair.0)
            .collect();
        for precision in crate::numeric::precisions(crate::numeric::FIRST_PRECISION) {
            if candidates.len() == 1 {
                break;
            }
            let value = [self.enclose(&[], precision)];
            let may_vanish = |p: &Poly| {
                crate::numeric::evaluate(p, &value, precision)
                    .and_then(|v| v.sign())
                    .is_none_or(Ordering::is_eq)
            };
            candidates.retain(may_vanish);
        }
        Ok(compose(&candidates[0], &[x.into()]))
    }

    /// A number made of several algebraic numbers as a rational or a square root, if it is one and
    /// its degree is moderate. Any other value is returned as it is.
    pub fn simplified(&self) -> Result<Self> {
        let atoms = self.atoms();
        let mixed = atoms.len() > 1
            && atoms.iter().any(Atom::is_root)
            && atoms.iter().all(Atom::is_algebraic_number);
        if mixed && self.formal_degree() <= MAX_DEGREE_TO_SIMPLIFY {
            let minimal = self.minimal_polynomial(&Symbol::new("x"))?;
            for root in if minimal.degree()? <= 2 { minimal.roots()? } else { Vec::new() } {
                if root.compare(self)?.is_eq() {
                    return Ok(root);
                }
            }
        }
        Ok(self.clone())
    }
}
