//! Gcds, contents and square-free parts of scalars, also over fields with roots.
//!
//! Without algebraic atoms the integer algorithms do everything. With them, the ground field holds
//! those atoms and every symbol under one; the other symbols are free. A modular image settles the
//! usual coprime case, and evaluation and interpolation reduce the rest to Euclid's algorithm.

use crate::atom::Atom;
use crate::numbers::field_too_large;
use crate::polynomial::dense;
use crate::print::layout::starts_negative;
use crate::ring::align;
use crate::{Result, Scalar, Symbol, guarded};

use equidist_poly::gcd_candidates;
use equidist_poly::{Poly, modular};
use std::slice::from_ref;

impl Scalar {
    /// The greatest common divisor of two polynomials. For rational coefficients it includes the
    /// gcd of those, so it also serves for numbers.
    ///
    /// ```
    /// let f: equidist::Scalar = "x^4 - 1".parse()?;
    /// assert_eq!(f.gcd(&"x^6 - 1".parse()?)?.to_string(), "x^2 - 1");
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`](crate::Error::Invalid) unless both are polynomials.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        guarded(|| {
            for operand in [self, other] {
                operand.polynomial_variables(&operand.symbols())?;
            }
            if self.has_relations() || other.has_relations() {
                return self.common_factor(other);
            }
            let (ring, parts) = align(&[self, other]);
            let (a, b) = (&parts[0], &parts[1]);
            let den = (&*a.den * &*b.den).div_known(&a.den.gcd(&b.den));
            Ok(ring.fraction(a.num.gcd(&b.num), den).with_leading_plus())
        })
    }

    /// The least common multiple of two polynomials or numbers.
    ///
    /// # Errors
    ///
    /// As [`Scalar::gcd`].
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        guarded(|| {
            let gcd = self.gcd(other)?;
            if gcd.is_zero() {
                return Ok(gcd);
            }
            Ok((self.without_factor(&gcd)? * other).with_leading_plus())
        })
    }

    /// The product of a polynomial's distinct irreducible factors, with coprime integers for
    /// coefficients where it has no roots in them.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`](crate::Error::Invalid) unless it is a polynomial.
    pub fn squarefree(&self) -> Result<Self> {
        guarded(|| {
            self.polynomial_variables(&self.symbols())?;
            self.distinct_factors()
        })
    }

    /// The equation `self = 0` in `symbols` at its simplest: no denominator, no repeated factor,
    /// no factor free of `symbols`, and roots in the coefficients only where they are needed.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`](crate::Error::Invalid) unless the numerator is a polynomial in
    /// `symbols`.
    pub fn normalized(&self, symbols: &[Symbol]) -> Result<Self> {
        guarded(|| self.numerator().primitive_in(symbols)?.distinct_factors())
    }

    /// The numerator without its factors that are free of `symbols`, scaled as by `normalized`.
    #[doc(hidden)]
    pub fn primitive_in(&self, symbols: &[Symbol]) -> Result<Self> {
        let f = self.numerator();
        let vars = f.polynomial_variables(symbols)?;
        if f.is_zero() {
            return Ok(f);
        }
        let mut content = f.num().content_in(&vars);
        // One division then settles the sign too.
        if content.is_constant() && !f.has_relations() && starts_negative(f.ring(), f.num()) {
            content = -content;
        }
        let f = if content.is_one() { f } else { f.ring().polynomial(f.num().div_known(&content)) };
        if !f.has_relations() {
            return Ok(f.with_leading_plus());
        }
        f.without_factor(&Self::common_factor_of(f.terms_in(symbols)?.values())?)?.unit_normal()
    }

    /// The gcd of the numerators, up to a factor from the ground field.
    #[doc(hidden)]
    pub fn common_factor_of<'a>(scalars: impl IntoIterator<Item = &'a Self>) -> Result<Self> {
        let mut scalars: Vec<&Self> = scalars.into_iter().collect();
        scalars.sort_by_key(|scalar| scalar.size());
        scalars.into_iter().try_fold(Self::zero(), |gcd, next| {
            if gcd.is_one() { Ok(gcd) } else { gcd.common_factor(next) }
        })
    }

    /// Whether a modular image shows a common factor of the numerators that holds a free symbol.
    pub(crate) fn shares_a_factor_with(&self, other: &Self) -> bool {
        let (f, g) = (self.numerator(), other.numerator());
        let mut shared = free_symbols(&[&f, &g]).into_iter();
        shared.any(|x| f.depends_on(&x) && g.depends_on(&x) && !coprime_in(&f, &g, &x))
    }

    /// The quotient by a common factor. In a loose ring it may fail to cancel.
    fn without_factor(&self, factor: &Self) -> Result<Self> {
        let quotient = self.checked_div(factor)?;
        let is_whole = |x: &Symbol| quotient.is_polynomial_in(x);
        match quotient.ring().is_field() || free_symbols(&[self, factor]).iter().all(is_whole) {
            true => Ok(quotient),
            false => Err(field_too_large()),
        }
    }

    fn common_factor(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return (self + other).unit_normal();
        }
        let (f, g) = (self.numerator(), other.numerator());
        if !f.has_relations() && !g.has_relations() {
            let (ring, parts) = align(&[&f, &g]);
            return ring.polynomial(parts[0].num.gcd(&parts[1].num)).unit_normal();
        }
        let mut shared =
            free_symbols(&[&f, &g]).into_iter().filter(|x| f.depends_on(x) && g.depends_on(x));
        let Some(x) = shared.find(|x| !coprime_in(&f, &g, x)) else { return Ok(Self::one()) };
        let x_only = from_ref(&x);
        let (f_terms, g_terms) = (f.terms_in(x_only)?, g.terms_in(x_only)?);
        let content = Self::common_factor_of(f_terms.values().chain(g_terms.values()))?;
        (content * monic_gcd(&f, &g, &x)?.primitive_in(x_only)?).unit_normal()
    }

    /// The multiple with a rational leading coefficient and no content in the ground field.
    pub(crate) fn unit_normal(&self) -> Result<Self> {
        let mut f = self.numerator();
        if !f.has_relations() {
            return Ok(f.ring().polynomial(f.num().clone().primitive()).with_leading_plus());
        }
        let free = free_symbols(&[&f]);
        if let Some((_, lead)) = f.terms_in(&free)?.pop_last() {
            f = f.checked_div(&lead)?.numerator();
        }
        let content = f.num().content_in(
            &[f.polynomial_variables(&free)?, f.ring().variables(Atom::is_algebraic)].concat(),
        );
        Ok(f.ring().polynomial(f.num().div_known(&content)).with_leading_plus())
    }

    fn distinct_factors(&self) -> Result<Self> {
        if self.is_zero() {
            return Ok(Self::zero());
        }
        if !self.has_relations() {
            // Most are their own part, and a long one is dear to copy.
            let is_own = self.den().is_one()
                && self.num().common_divisor(0.into()) == 1
                && self.num().has_squarefree_images();
            let part = if is_own {
                self.bare()
            } else {
                self.ring().polynomial(self.num().squarefree_part())
            };
            return Ok(part.with_leading_plus());
        }
        self.without_factor(&self.repeated_factors()?)?.unit_normal()
    }

    /// The gcd with all derivatives in free symbols: each factor once less than it occurs.
    fn repeated_factors(&self) -> Result<Self> {
        let free = free_symbols(&[self]);
        if free.is_empty() {
            return Ok(Self::one());
        }
        free.iter().try_fold(self.clone(), |gcd, x| gcd.common_factor(&self.diff(x)?))
    }

    /// `(a, b)` with `self = a^2 * b`, and `b` square-free in the free symbols.
    pub(crate) fn split_square_factors(&self) -> Result<(Self, Self)> {
        let (mut root, mut rest) = (Self::one(), self.expanded());
        loop {
            let twice = rest.repeated_factors()?.distinct_factors()?;
            if twice.is_constant() {
                return Ok((root, rest));
            }
            rest = rest.without_factor(&twice.square())?;
            root *= twice;
        }
    }
}

/// The symbols of `scalars` that stand under no root or function in any of them.
fn free_symbols(scalars: &[&Scalar]) -> Vec<Symbol> {
    let mut symbols = Scalar::symbols_of(scalars.iter().copied());
    symbols.retain(|symbol| scalars.iter().all(|scalar| scalar.is_rational_in(symbol)));
    symbols
}

/// Whether a modular image proves that no common factor holds `x`.
fn coprime_in(f: &Scalar, g: &Scalar, x: &Symbol) -> bool {
    let Some((field, images)) = Scalar::general_images(&[f, g], from_ref(x)) else { return false };
    let [f, g] = [0, 1].map(|i| images[i].univariate_image(field, &[1], 0));
    modular::gcd(field, f, g).len() == 1
}

/// The gcd as polynomials in `x` alone, with leading coefficient 1.
fn monic_gcd(f: &Scalar, g: &Scalar, x: &Symbol) -> Result<Scalar> {
    let Some(y) = free_symbols(&[f, g]).into_iter().find(|y| y != x) else {
        return over_number_field(f, g, x).map_or_else(|| euclid(f, g, x), Ok);
    };
    let leads = [f.leading_coefficient(x)?, g.leading_coefficient(x)?];
    // The gcd times a leading coefficient is a polynomial in y, which Newton's scheme builds.
    let scale = if leads[0].size() <= leads[1].size() { &leads[0] } else { &leads[1] };
    let (mut degree, mut candidate, mut nodes) = (u64::MAX, Scalar::zero(), Scalar::one());
    for node in 2i64.. {
        if leads[0].at(&y, node)?.is_zero() || leads[1].at(&y, node)?.is_zero() {
            continue;
        }
        let image = monic_gcd(&f.at(&y, node)?, &g.at(&y, node)?, x)?;
        match image.degree_in(from_ref(x))? {
            0 => break,
            higher if higher > degree => continue,
            lower if lower < degree => {
                (degree, candidate, nodes) = (lower, Scalar::zero(), Scalar::one())
            }
            _ => {}
        }
        let error = image * scale.at(&y, node)? - candidate.at(&y, node)?;
        if error.is_zero() {
            let monic = candidate.checked_div(&candidate.leading_coefficient(x)?)?;
            if f.div_rem(&monic, x)?.1.is_zero() && g.div_rem(&monic, x)?.1.is_zero() {
                return Ok(monic);
            }
        }
        candidate += error * &nodes / nodes.at(&y, node)?;
        nodes *= Scalar::from(&y) - node;
    }
    Ok(Scalar::one())
}

/// The monic gcd by images modulo primes, if the coefficients are in a tower with a root atom.
fn over_number_field(f: &Scalar, g: &Scalar, x: &Symbol) -> Option<Scalar> {
    let (ring, parts) = align(&[f, g]);
    let (symbol, numbers) = ring.atoms().split_first()?;
    let is_tower = numbers.iter().all(Atom::is_algebraic_number) && ring.is_field();
    if symbol.as_symbol() != Some(x) || !numbers.iter().any(Atom::is_root) || !is_tower {
        return None;
    }
    let equations: Vec<Poly> = (1..ring.nvars()).map(|var| ring.equation_of(var)).collect();
    let monic = |p: Poly| ring.fraction(p.clone(), p.leading_coefficient_in(0));
    let divides = |gcd: &Scalar, p: &Scalar| p.div_rem(gcd, x).is_ok_and(|parts| parts.1.is_zero());
    let mut candidates = gcd_candidates(&equations, [&parts[0].num, &parts[1].num]).map(monic);
    candidates.find(|gcd| gcd.is_one() || divides(gcd, f) && divides(gcd, g))
}

fn euclid(f: &Scalar, g: &Scalar, x: &Symbol) -> Result<Scalar> {
    let monic = |p: Vec<Scalar>| -> Result<Vec<Scalar>> {
        let inverse = p.last().map_or(Ok(Scalar::one()), Scalar::recip)?;
        Ok(p.into_iter().map(|c| c * &inverse).collect())
    };
    let (mut a, mut b) = (monic(f.coefficients(x)?)?, monic(g.coefficients(x)?)?);
    while !b.is_empty() {
        let remainder = monic(dense::div_rem(a, &b)?.1)?;
        (a, b) = (b, remainder);
    }
    Ok(Scalar::from_coefficients(&a, x))
}
