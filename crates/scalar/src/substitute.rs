//! Substitution and differentiation.

use crate::atom::{Atom, Kind};
use crate::ring::{Parts, Ring, align};
use crate::typed::Loss;
use crate::{Error, Result, Scalar, Symbol, guarded};
use equidist_arith::budget::{self, Forecast};
use equidist_poly::Poly;
use std::ops::Range;

type AtomMap<'a> = &'a dyn Fn(&Atom) -> Option<Scalar>;

impl Scalar {
    /// Replaces symbols by values, all at once.
    ///
    /// ```
    /// let f: equidist::Scalar = "1/(1 + sqrt(x))".parse()?;
    /// let x = equidist::Symbol::new("x");
    /// assert_eq!(f.subs(&[(x, 1.into())])?.to_string(), "1/2");
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] or [`Error::NotReal`] where the formula has no value.
    pub fn subs(&self, values: &[(Symbol, Self)]) -> Result<Self> {
        guarded(|| {
            let value_of = |atom: &Atom| {
                let symbol = atom.as_symbol()?;
                values.iter().find(|pair| pair.0 == *symbol).map(|pair| pair.1.expanded())
            };
            let substitute = |x: &Self| x.subs(values);
            let failure = match self.bare().mapped(&value_of) {
                Ok(None) if self.typed().is_none() => return Ok(self.clone()),
                Ok(image) => {
                    return Ok(image
                        .unwrap_or_else(|| self.bare())
                        .typed_as_image(self, &substitute));
                }
                Err(failure @ (Error::DivisionByZero | Error::NotReal(_))) => failure,
                Err(other) => return Err(other),
            };
            if let Some(value) = self.tree().and_then(|tree| tree.evaluate(&substitute).ok()) {
                return Ok(value.typed_as_image(self, &substitute));
            }
            if failure != Error::DivisionByZero || !self.has_algebraic_atoms() {
                return Err(failure);
            }
            // A formula that was computed may have 0/0 at a harmless point, with no typed form to fall
            // back on. The normal form of 1/(self + shift) clears other roots, and may be fine there.
            let by_reciprocal = |shift: i64| {
                let reciprocal = (self.bare() + shift).recip()?.bare().map_atoms(&value_of)?;
                Ok::<_, Error>(reciprocal.recip()? - shift)
            };
            (0..3).find_map(|shift| by_reciprocal(shift).ok()).ok_or(failure)
        })
    }

    /// Replaces one symbol by a value.
    ///
    /// # Errors
    ///
    /// As [`Scalar::subs`].
    pub fn at(&self, symbol: &Symbol, value: impl Into<Self>) -> Result<Self> {
        guarded(|| {
            let value = value.into();
            if let (Some(var), Some(n)) = (self.ring().position_of(symbol), value.to_integer())
                && self.is_polynomial_in(symbol)
                && self.typed().is_none()
                && value.typed().is_none()
            {
                return Ok(self.ring().fraction(self.num().evaluate(var, &n), self.den().clone()));
            }
            self.subs(&[(symbol.clone(), value)])
        })
    }

    pub(crate) fn replace_atoms(&self, replacements: &[(Atom, Self)]) -> Result<Self> {
        self.map_atoms(&|atom| replacements.iter().find(|r| r.0 == *atom).map(|r| r.1.clone()))
    }

    /// Replaces the atoms for which `map` has a value, also inside other atoms.
    pub(crate) fn map_atoms(&self, map: AtomMap) -> Result<Self> {
        Ok(self.mapped(map)?.unwrap_or_else(|| self.clone()))
    }

    /// `None` where nothing changes.
    fn mapped(&self, map: AtomMap) -> Result<Option<Self>> {
        let mut images: Vec<Option<Self>> = Vec::with_capacity(self.atoms().len());
        for atom in self.atoms() {
            let from_lower = |inner: &Self| {
                let image = |atom| self.ring().position(atom).and_then(|var| images[var].clone());
                inner.with_images(inner.atoms().iter().map(image).collect())
            };
            let image = match (map(atom), atom.kind()) {
                (Some(value), _) => Some(Ok(value)),
                (None, Kind::Sqrt(inner)) => from_lower(inner)?.map(|x| x.sqrt()),
                (None, Kind::Abs(inner)) => from_lower(inner)?.map(|x| x.abs()),
                (None, Kind::Cos(angle)) => angle.mapped(map)?.map(|x| x.cos()),
                (None, Kind::Sin(angle)) => angle.mapped(map)?.map(|x| x.sin()),
                (None, Kind::Inverse(own)) => {
                    let new =
                        own.arguments.iter().map(|x| x.mapped(map)).collect::<Result<Vec<_>>>()?;
                    let or_old =
                        |(new, old): (&Option<Self>, &Self)| new.as_ref().unwrap_or(old).clone();
                    let arguments: Vec<Self> = new.iter().zip(&own.arguments).map(or_old).collect();
                    new.iter().any(Option::is_some).then(|| own.function.of(&arguments))
                }
                (None, Kind::Root(root)) => {
                    let is_replaced = |own: &Atom| {
                        self.ring().position(own).is_some_and(|var| images[var].is_some())
                    };
                    let from_lower = |c: &Self| Ok(from_lower(c)?.unwrap_or_else(|| c.clone()));
                    root.dependencies()
                        .iter()
                        .any(is_replaced)
                        .then(|| root.with_coefficients(from_lower))
                }
                (None, _) => None,
            };
            images.push(image.transpose()?);
        }
        self.with_images(images)
    }

    /// The fraction with new values for some of its atoms.
    fn with_images(&self, images: Vec<Option<Self>>) -> Result<Option<Self>> {
        if images.iter().all(Option::is_none) {
            return Ok(None);
        }
        let own = |(image, atom): (Option<Self>, &Atom)| {
            image.unwrap_or_else(|| Self::from_atom(atom.clone()))
        };
        let values: Vec<Self> = images.into_iter().zip(self.atoms()).map(own).collect();
        compose(self.num(), &values).checked_div(&compose(self.den(), &values)).map(Some)
    }

    /// The derivative of this order.
    ///
    /// # Errors
    ///
    /// As [`Scalar::diff`].
    pub fn nth_derivative(&self, symbol: &Symbol, order: u64) -> Result<Self> {
        guarded(|| {
            let mut derivative = self.clone();
            let degree = self.ring().position_of(symbol).map_or(0, |var| self.num().degree(var));
            // A polynomial ends at its degree. Other formulas may gain terms for that long only.
            let (steps, onset) = match self.is_polynomial_in(symbol) {
                true => (order.min(degree.into()), 1),
                false => (order, degree as usize),
            };
            let mut forecast = Forecast::new("a derivative", steps, onset);
            for _ in 0..order {
                forecast.step(|| derivative.bytes());
                if derivative.is_zero() {
                    break;
                }
                budget::checkpoint();
                derivative = derivative.diff(symbol)?;
            }
            Ok(derivative)
        })
    }

    /// The derivative.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] if what stands under a root or in `abs` may be zero on a region.
    pub fn diff(&self, symbol: &Symbol) -> Result<Self> {
        guarded(|| {
            let mut slopes = Vec::new();
            for (var, atom) in self.atoms().iter().enumerate() {
                let occurs = self.num().degree(var) > 0 || self.den().degree(var) > 0;
                if occurs && atom.involves(symbol) {
                    slopes.push((var, atom_derivative(atom, symbol)?));
                }
            }
            let by_chain_rule = |p: &Poly| -> Self {
                slopes
                    .iter()
                    .map(|(var, slope)| self.ring().polynomial(p.derivative(*var)) * slope)
                    .sum()
            };
            let slope = by_chain_rule(self.num()) - self.bare() * by_chain_rule(self.den());
            let slope = slope.checked_div(&self.denominator())?;
            Ok(if self.typed().is_some() { slope.typed_as_derivative(self, symbol) } else { slope })
        })
    }
}

fn atom_derivative(atom: &Atom, symbol: &Symbol) -> Result<Scalar> {
    let value = Scalar::from_atom(atom.clone());
    Ok(match atom.kind() {
        Kind::Symbol(_) => Scalar::one(),
        Kind::Pi | Kind::Root(_) | Kind::Computed(_) => Scalar::zero(),
        Kind::Inverse(own) => own.derivative(symbol)?,
        Kind::Cos(angle) => -Scalar::from_kind(Kind::Sin(angle.clone())) * angle.diff(symbol)?,
        Kind::Sin(angle) => Scalar::from_kind(Kind::Cos(angle.clone())) * angle.diff(symbol)?,
        Kind::Sqrt(inner) if inner.has_algebraic_atoms() => {
            inner.diff(symbol)?.checked_div(&(2 * value))?
        }
        Kind::Sqrt(inner) => inner.diff(symbol)?.checked_div(inner)? * value / 2,
        Kind::Abs(inner) => inner.diff(symbol)?.checked_div(inner)? * value,
    })
}

/// The value of `p` with `values` for its variables.
pub(crate) fn compose(p: &Poly, values: &[Scalar]) -> Scalar {
    if let Some(constant) = p.as_constant() {
        return constant.clone().into();
    }
    let used = p.used_variables();
    let operands: Vec<&Scalar> = used.iter().map(|&var| &values[var]).collect();
    let (ring, parts) = align(&operands);
    let p = p.select(&used);
    let horner = Horner { degrees: p.degrees(), p: &p, ring: &ring, values: &parts };
    let powers = parts.iter().zip(&horner.degrees).map(|(value, &d)| value.den.pow(d.into()));
    let den = powers.fold(Poly::one(ring.nvars()), |product, power| &product * &power);
    let value = ring.fraction(horner.numerator(0..p.nterms(), 0), den).settled_if_long();
    value.typed_as_polynomial(&p, &operands, Loss::of_alignment(&parts))
}

/// Horner's scheme without fractions, so that there is one gcd at the end and none on the way.
struct Horner<'a> {
    p: &'a Poly,
    degrees: Vec<u32>,
    ring: &'a Ring,
    values: &'a [Parts<'a>],
}

impl Horner<'_> {
    /// The sum of `terms`, which agree before `var`, over the full powers of the later
    /// denominators.
    fn numerator(&self, terms: Range<usize>, var: usize) -> Poly {
        let nvars = self.ring.nvars();
        let Some(Parts { num, den, .. }) = self.values.get(var) else {
            return Poly::constant(nvars, self.p.coefficients()[terms.start].clone());
        };
        let raise =
            |sum: &Poly, gap: u32| self.ring.multiply(sum, &self.ring.power(num, gap.into()));
        let (mut sum, mut scale) = (Poly::zero(nvars), Poly::one(nvars));
        let mut previous = self.degrees[var];
        for (power, run) in self.p.runs(terms, var) {
            scale = &scale * &den.pow((previous - power).into());
            let term = &self.numerator(run, var + 1) * &scale;
            sum = if sum.is_zero() { term } else { &raise(&sum, previous - power) + &term };
            previous = power;
        }
        raise(&sum, previous)
    }
}
