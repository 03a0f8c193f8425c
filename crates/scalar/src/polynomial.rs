//! Scalars as polynomials in some of their symbols.

use crate::atom::Atom;
use crate::ring::align;
use crate::{Error, Result, Scalar, Symbol, guarded};
use equidist_arith::{Integer, Rational, budget, integer};
use equidist_poly::{Builder, Poly};
use std::collections::BTreeMap;
use std::slice::from_ref;

/// Univariate polynomials over scalars, as coefficients lowest first with no zero at the end.
pub(crate) mod dense {
    use crate::{Error, Result, Scalar};
    use equidist_arith::budget::{self, Forecast};

    /// A quotient is refused early if it is foreseen to be so many times the size limit.
    const FORECAST_MARGIN: f64 = 4.0;

    pub fn div_rem(mut f: Vec<Scalar>, g: &[Scalar]) -> Result<(Vec<Scalar>, Vec<Scalar>)> {
        let (lead, tail) = g.split_last().ok_or(Error::DivisionByZero)?;
        let inverse = lead.recip()?;
        let mut quotient = vec![Scalar::zero(); f.len().saturating_sub(tail.len())];
        // The first steps foretell the others for as long as the dividend adds no term.
        let gap = f.iter().rev().skip(g.len()).take_while(|c| c.is_zero()).count();
        let mut forecast = Forecast::new("a quotient", gap as u64, tail.len());
        let mut stored = 0.0;
        for (power, step) in (0..quotient.len()).rev().zip(0..) {
            quotient[power] = f.pop().expect("one coefficient for each of the quotient") * &inverse;
            if step < gap {
                // The mean, since a sparse divisor leaves most coefficients zero.
                stored += quotient[power].bytes();
                if let Some(total) = forecast.step(|| stored / (step + 1) as f64) {
                    budget::reserve(total / FORECAST_MARGIN, "a quotient");
                }
            }
            if !quotient[power].is_zero() {
                f[power..].iter_mut().zip(tail).for_each(|(c, t)| *c = &*c - &quotient[power] * t);
            }
        }
        while f.pop_if(|c| c.is_zero()).is_some() {}
        Ok((quotient, f))
    }
}

impl Scalar {
    /// Whether `symbol` occurs only outside roots and functions.
    pub fn is_rational_in(&self, symbol: &Symbol) -> bool {
        self.atoms().iter().all(|atom| atom.as_symbol().is_some() || !atom.involves(symbol))
    }

    /// Whether `symbol` occurs under a square root or an absolute value.
    pub fn has_root_of(&self, symbol: &Symbol) -> bool {
        use crate::atom::Kind::{Abs, Sqrt};
        self.atoms()
            .iter()
            .any(|atom| matches!(atom.kind(), Sqrt(_) | Abs(_)) && atom.involves(symbol))
    }

    /// Whether this is a polynomial in `symbol`, with any coefficients that are free of it.
    pub fn is_polynomial_in(&self, symbol: &Symbol) -> bool {
        let in_denominator =
            self.ring().position_of(symbol).is_some_and(|var| self.den().degree(var) > 0);
        !in_denominator && self.is_rational_in(symbol)
    }

    /// The numbers of those `symbols` that occur, if this is a polynomial in all of them.
    pub(crate) fn polynomial_variables(&self, symbols: &[Symbol]) -> Result<Vec<usize>> {
        if let Some(symbol) = symbols.iter().find(|symbol| !self.is_polynomial_in(symbol)) {
            return Err(Error::Invalid(format!(
                "{} is not a polynomial in {symbol}",
                self.brief()
            )));
        }
        let mut vars: Vec<usize> =
            symbols.iter().filter_map(|s| self.ring().position_of(s)).collect();
        vars.sort_unstable();
        vars.dedup();
        Ok(vars)
    }

    /// The total degree in `symbols`; 0 for the polynomial 0.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless it is a polynomial in `symbols`, and [`Error::Undecided`] if a
    /// coefficient may be a hidden zero.
    pub fn degree_in(&self, symbols: &[Symbol]) -> Result<u64> {
        let vars = self.polynomial_variables(symbols)?;
        if !vars.is_empty() && !self.normal_form_is_faithful() {
            let total = |exponents: &[u32]| exponents.iter().map(|&e| u64::from(e)).sum();
            return Ok(self.terms_in(symbols)?.keys().map(|key| total(key)).max().unwrap_or(0));
        }
        let degree = |exponents: &[u32]| vars.iter().map(|&var| u64::from(exponents[var])).sum();
        Ok(self.num().terms().map(|term| degree(term.0)).max().unwrap_or(0))
    }

    /// The total degree in all symbols; 0 for the polynomial 0.
    ///
    /// # Errors
    ///
    /// As [`Scalar::degree_in`].
    pub fn degree(&self) -> Result<u64> {
        self.degree_in(&self.symbols())
    }

    /// The number of monomials in the symbols.
    pub fn nterms(&self) -> Result<usize> {
        if !self.normal_form_is_faithful() {
            return Ok(self.terms_in(&self.symbols())?.len());
        }
        // Symbols are the first atoms, so terms with the same monomial are neighbours.
        let count = self.polynomial_variables(&self.symbols())?.len();
        if count == self.atoms().len() {
            return Ok(self.num().nterms());
        }
        let monomial = |i: usize| &self.num().exponents_of(i)[..count];
        Ok((0..self.num().nterms()).filter(|&i| i == 0 || monomial(i - 1) != monomial(i)).count())
    }

    /// The nonzero coefficients in distinct `symbols`, by their exponents in these.
    pub fn terms_in(&self, symbols: &[Symbol]) -> Result<BTreeMap<Vec<u32>, Self>> {
        guarded(|| {
            let vars = self.polynomial_variables(symbols)?;
            let slot =
                |symbol| vars.iter().position(|&var| Some(var) == self.ring().position_of(symbol));
            let slots: Vec<Option<usize>> = symbols.iter().map(slot).collect();
            let term = |(exponents, c): (Vec<u32>, Poly)| {
                let exponents = slots.iter().map(|slot| slot.map_or(0, |i| exponents[i])).collect();
                (exponents, self.ring().fraction(c, self.den().clone()))
            };
            let mut terms: BTreeMap<_, Self> =
                self.num().split_by(&vars).into_iter().map(term).collect();
            if !vars.is_empty() && !self.normal_form_is_faithful() {
                for (exponents, coefficient) in terms.clone() {
                    if coefficient.vanishes()? {
                        terms.remove(&exponents);
                    }
                }
            }
            Ok(terms)
        })
    }

    /// The coefficient of `symbol^power`.
    pub fn coefficient(&self, symbol: &Symbol, power: u32) -> Result<Self> {
        guarded(|| {
            Ok(match self.polynomial_variables(from_ref(symbol))?.first() {
                Some(&var) => {
                    self.ring().fraction(self.num().coefficient_in(var, power), self.den().clone())
                }
                None if power == 0 => self.expanded(),
                None => Self::zero(),
            })
        })
    }

    /// The coefficient of the highest power of `symbol`.
    pub fn leading_coefficient(&self, symbol: &Symbol) -> Result<Self> {
        self.coefficient(symbol, self.degree_in(from_ref(symbol))? as u32)
    }

    /// The coefficients of `symbol^0`, `symbol^1`, ... up to the degree; none for 0.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless it is a polynomial in `symbol`.
    pub fn coefficients(&self, symbol: &Symbol) -> Result<Vec<Self>> {
        guarded(|| {
            let Some(&var) = self.polynomial_variables(from_ref(symbol))?.first() else {
                return Ok(Vec::from_iter((!self.is_zero()).then(|| self.expanded())));
            };
            let length = self.degree_in(from_ref(symbol))? as usize + 1;
            let coefficients = self.num().coefficients_in(var).into_iter().take(length);
            Ok(coefficients.map(|c| self.ring().fraction(c, self.den().clone())).collect())
        })
    }

    /// The polynomial in `symbol` with these coefficients, lowest first.
    pub fn from_coefficients(coefficients: &[Self], symbol: &Symbol) -> Self {
        let x = Self::from(symbol);
        let nonzero = coefficients.iter().zip(0..).filter(|(c, _)| !c.is_zero());
        nonzero.map(|(c, power)| c * x.pow(power)).sum()
    }

    /// The quotient and the remainder as polynomials in `symbol`.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless both are polynomials in `symbol`, and [`Error::DivisionByZero`]
    /// for the divisor 0.
    pub fn div_rem(&self, divisor: &Self, symbol: &Symbol) -> Result<(Self, Self)> {
        guarded(|| {
            let (quotient, rest) =
                dense::div_rem(self.coefficients(symbol)?, &divisor.coefficients(symbol)?)?;
            Ok((Self::from_coefficients(&quotient, symbol), Self::from_coefficients(&rest, symbol)))
        })
    }

    /// Sylvester's determinant in `symbol`, the rows of `self` first; 0 if an operand is 0.
    ///
    /// ```
    /// let f: equidist::Scalar = "x^2 - 2".parse()?;
    /// let x = equidist::Symbol::new("x");
    /// assert_eq!(f.resultant(&"x - t".parse()?, &x)?.to_string(), "t^2 - 2");
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless both are polynomials in `symbol`.
    pub fn resultant(&self, other: &Self, symbol: &Symbol) -> Result<Self> {
        guarded(|| {
            let (m, n) = (self.certain_degree(symbol)?, other.certain_degree(symbol)?);
            let x = Self::from(symbol);
            let (ring, parts) = align(&[self, other, &x]);
            let var = ring.position_of(symbol).expect("the symbol was aligned");
            let den = &parts[0].den.pow(n) * &parts[1].den.pow(m);
            Ok(ring.fraction(parts[0].num.resultant(&parts[1].num, var), den))
        })
    }

    /// The discriminant in `symbol`, with the sign of `b^2 - 4*a*c`; 0 for degree 0.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless it is a polynomial in `symbol`.
    pub fn discriminant(&self, symbol: &Symbol) -> Result<Self> {
        guarded(|| {
            let degree = self.certain_degree(symbol)?;
            let Some(var) = self.ring().position_of(symbol) else { return Ok(Self::zero()) };
            Ok(self.ring().fraction(self.num().discriminant(var), self.den().pow(2 * degree - 2)))
        })
    }

    /// The degree, once it is certain that the leading coefficient hides no zero.
    fn certain_degree(&self, symbol: &Symbol) -> Result<u64> {
        let degree = self.degree_in(from_ref(symbol))?;
        if self
            .ring()
            .position_of(symbol)
            .is_some_and(|var| u64::from(self.num().degree(var)) > degree)
        {
            let problem = format!("the leading coefficient of {} is a hidden zero", self.brief());
            return Err(Error::Unsupported(problem));
        }
        Ok(degree)
    }

    /// The polynomial in `symbols` with each irrational coefficient rounded to `bits`.
    #[doc(hidden)]
    pub fn rounded(&self, symbols: &[Symbol], bits: u64) -> Result<Self> {
        let term = |(exponents, c): (Vec<u32>, Self)| {
            let powers = symbols.iter().zip(exponents).map(|(s, e)| Self::from(s).pow(e.into()));
            Ok(Self::from(c.to_nearby_rational(bits)?) * powers.product::<Self>())
        };
        if self.to_poly(symbols).is_some() {
            return Ok(self.expanded());
        }
        self.terms_in(symbols)?.into_iter().map(term).sum()
    }

    /// A positive multiple with integer coefficients, in `symbols` by their positions, if this is
    /// a polynomial in them over the rationals.
    #[doc(hidden)]
    pub fn to_poly(&self, symbols: &[Symbol]) -> Option<Poly> {
        let place =
            |atom: &Atom| symbols.iter().position(|symbol| atom.as_symbol() == Some(symbol));
        let targets: Vec<usize> = self.atoms().iter().map(place).collect::<Option<_>>()?;
        self.den().is_constant().then(|| self.num().embed(symbols.len(), &targets))
    }

    /// [`Scalar::to_poly`] without a copy, if just these symbols occur and they are in order.
    #[doc(hidden)]
    pub fn as_poly(&self, symbols: &[Symbol]) -> Option<&Poly> {
        let has_them = self.atoms().iter().map(Atom::as_symbol).eq(symbols.iter().map(Some));
        (has_them && self.den().is_constant()).then(|| self.num())
    }

    /// Undoes [`Scalar::to_poly`].
    #[doc(hidden)]
    pub fn from_poly(p: &Poly, symbols: &[Symbol]) -> Self {
        let named: Vec<Self> = symbols.iter().map(Self::from).collect();
        let ring = crate::ring::align(&named.iter().collect::<Vec<_>>()).0;
        let targets: Vec<usize> =
            symbols.iter().filter_map(|symbol| ring.position_of(symbol)).collect();
        ring.polynomial(p.embed(ring.nvars(), &targets))
    }

    /// The sum of terms, each a coefficient and powers of distinct `symbols` by their positions.
    #[doc(hidden)]
    pub fn from_terms(terms: Vec<(Rational, Vec<(usize, u32)>)>, symbols: &[Symbol]) -> Self {
        let mut common = Integer::from(1);
        for (coefficient, _) in terms.iter().filter(|term| *term.0.denominator_ref() != 1u32) {
            budget::checkpoint();
            common = integer::lcm(&common, &coefficient.denominator_ref().into());
        }
        let term_bytes = 4.0 * symbols.len() as f64 + integer::bits(&common) as f64 / 8.0;
        budget::reserve(term_bytes * terms.len() as f64, "a polynomial");
        let (mut sum, mut exponents) = (Builder::new(symbols.len()), vec![0u32; symbols.len()]);
        for (coefficient, powers) in terms {
            budget::checkpoint();
            exponents.fill(0);
            for (position, exponent) in powers {
                let total =
                    exponents[position].checked_add(exponent).filter(|&e| i32::try_from(e).is_ok());
                exponents[position] = total.unwrap_or_else(|| budget::too_large("an exponent"));
            }
            let (top, bottom) = integer::fraction_parts(&coefficient);
            sum.push(exponents.iter().copied(), top * (&common / bottom));
        }
        Self::from_poly(&sum.finish(), symbols) / Self::from(common)
    }

    /// The result of [`Scalar::rounded`] as an integer polynomial, for numerical work.
    #[doc(hidden)]
    pub fn to_nearby_poly(&self, symbols: &[Symbol], bits: u64) -> Result<Poly> {
        Ok(self.rounded(symbols, bits)?.to_poly(symbols).expect("the coefficients are rational"))
    }

    /// `(a, b)` with `self = a * b`, where `a` is as much as can be taken out without roots.
    #[doc(hidden)]
    pub fn split_rational_factor(&self) -> (Self, Self) {
        let content = self.num().content_in(&self.ring().variables(Atom::is_algebraic));
        let Some(rest) = self.num().div_exact(&content) else { return (Self::zero(), Self::one()) };
        (self.ring().fraction(content, self.den().clone()), self.ring().polynomial(rest))
    }
}
