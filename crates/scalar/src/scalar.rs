//! The scalar type: its normal form, construction and plain queries.

use crate::atom::{Atom, Kind};
use crate::deferred::{Deferred, Irrational};
use crate::ring::Ring;
use crate::typed::Typed;
use crate::{Formula, Symbol};
use equidist_arith::{Integer, Rational, integer};
use equidist_poly::Poly;
use std::sync::Arc;

/// An exact real formula, always in normal form and cheap to clone.
///
/// It is a cancelled fraction of expanded polynomials in symbols, square roots, absolute values,
/// real algebraic numbers, π, cosines and sines, with no root in the denominator. Where that form
/// is undefined although the formula as it was built has a value, the scalar remembers the latter
/// for substitution, derivatives, solving and generated code.
///
/// `+`, `-`, `*` and `/` take scalars, references and `i64`. As for integers, `/` panics on a zero
/// divisor; [`Scalar::checked_div`] does not. `==` is [`Scalar::is_zero`] of the difference.
///
/// ```
/// use equidist::{Scalar, Symbol};
///
/// let x = Symbol::new("x");
/// let mut f: Scalar = "x^2 - 2".parse()?;
/// f /= &x - Scalar::from(2).sqrt()?;
/// assert_eq!(f.to_string(), "x + sqrt(2)");
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone)]
pub struct Scalar {
    form: Arc<Form>,
    /// A shorter way to print the same value. Arithmetic drops it.
    written: Option<Arc<Formula>>,
    /// What the normal form has lost of the formula as it was typed.
    typed: Option<Arc<Typed>>,
}

enum Form {
    Known(Fraction),
    Deferred(Deferred),
}

struct Fraction {
    /// Exactly the atoms that occur, and those that their equations need.
    ring: Ring,
    num: Poly,
    /// Coprime to `num`, with a positive leading coefficient.
    den: Poly,
}

impl Scalar {
    /// The caller vouches for the normal form.
    pub(crate) fn from_normal_parts(ring: Ring, num: Poly, den: Poly) -> Self {
        Self::from_form(Form::Known(Fraction { ring, num, den }))
    }

    /// A number whose normal form is found when it is first needed.
    pub(crate) fn deferring(number: impl Irrational + 'static) -> Self {
        Self::from_form(Form::Deferred(Deferred::new(number)))
    }

    fn from_form(form: Form) -> Self {
        Self { form: Arc::new(form), written: None, typed: None }
    }

    #[inline]
    fn fraction(&self) -> &Fraction {
        match &*self.form {
            Form::Known(fraction) => fraction,
            Form::Deferred(deferred) => deferred.found().fraction(),
        }
    }

    /// The number, if its normal form has not been needed yet.
    pub(crate) fn deferred(&self) -> Option<&dyn Irrational> {
        match &*self.form {
            Form::Deferred(deferred) if !deferred.is_found() => Some(&*deferred.number),
            _ => None,
        }
    }

    /// Whether most questions about it, its size among them, would first have to find its normal form.
    #[doc(hidden)]
    pub fn is_deferred(&self) -> bool {
        self.deferred().is_some()
    }

    /// Requires a positive `den`.
    pub(crate) fn from_coprime(num: Integer, den: Integer) -> Self {
        Self::from_normal_parts(Ring::default(), Poly::constant(0, num), Poly::constant(0, den))
    }

    pub(crate) fn from_atom(atom: Atom) -> Self {
        let mut atoms = atom.dependencies();
        atoms.push(atom);
        let nvars = atoms.len();
        Self::from_normal_parts(
            Ring::new(atoms),
            Poly::variable(nvars, nvars - 1),
            Poly::one(nvars),
        )
    }

    pub(crate) fn from_kind(kind: Kind) -> Self {
        Self::from_atom(Atom::new(kind))
    }

    /// The number 0.
    pub fn zero() -> Self {
        Self::from(0)
    }

    /// The number 1.
    pub fn one() -> Self {
        Self::from(1)
    }

    /// The number π.
    pub fn pi() -> Self {
        Self::from_kind(Kind::Pi)
    }

    /// The symbol with this name.
    pub fn symbol(name: &str) -> Self {
        Symbol::new(name).into()
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.fraction().ring
    }

    pub(crate) fn atoms(&self) -> &[Atom] {
        self.ring().atoms()
    }

    pub(crate) fn num(&self) -> &Poly {
        &self.fraction().num
    }

    pub(crate) fn den(&self) -> &Poly {
        &self.fraction().den
    }

    pub(crate) fn written(&self) -> Option<&Formula> {
        self.written.as_deref()
    }

    /// The same value, to be printed as `formula`, which the caller vouches for.
    pub(crate) fn written_as(&self, formula: Formula) -> Self {
        Self { written: Some(Arc::new(formula)), ..self.clone() }
    }

    /// The same value, printed in normal form and not as a product or a decimal.
    pub fn expanded(&self) -> Self {
        Self { form: self.form.clone(), written: None, typed: self.typed.clone() }
    }

    /// The normal form alone.
    pub(crate) fn bare(&self) -> Self {
        Self { form: self.form.clone(), written: None, typed: None }
    }

    pub(crate) fn typed(&self) -> Option<&Arc<Typed>> {
        self.typed.as_ref()
    }

    pub(crate) fn with_typed(&self, typed: Option<Arc<Typed>>) -> Self {
        Self { form: self.form.clone(), written: self.written.clone(), typed }
    }

    /// Whether both are clones of one normal form.
    pub(crate) fn is_copy_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.form, &other.form)
    }

    /// Whether both have the same atoms and polynomials: a test of equality that never computes.
    pub(crate) fn has_form_of(&self, other: &Self) -> bool {
        (self.atoms(), self.num(), self.den()) == (other.atoms(), other.num(), other.den())
    }

    /// The numerator.
    pub fn numerator(&self) -> Self {
        if self.den().is_one() {
            self.expanded()
        } else {
            self.ring().polynomial(self.num().clone())
        }
    }

    /// The denominator, which holds no root.
    pub fn denominator(&self) -> Self {
        self.ring().polynomial(self.den().clone())
    }

    /// Whether the normal form is 0.
    ///
    /// That is an exact test for rational functions, square roots and algebraic numbers. Absolute
    /// values and some angles can hide a zero: [`Scalar::vanishes`] is exact for those too.
    pub fn is_zero(&self) -> bool {
        !self.is_deferred() && self.num().is_zero()
    }

    /// Whether the normal form is 1.
    pub fn is_one(&self) -> bool {
        self.num().is_one() && self.den().is_one()
    }

    /// Whether no symbol occurs.
    pub fn is_constant(&self) -> bool {
        self.is_deferred() || self.atoms().iter().all(Atom::is_constant)
    }

    /// Whether `symbol` occurs.
    pub fn depends_on(&self, symbol: &Symbol) -> bool {
        self.symbols().contains(symbol)
    }

    /// The symbols that occur, in order.
    pub fn symbols(&self) -> Vec<Symbol> {
        if self.is_deferred() {
            return Vec::new();
        }
        let mut symbols = Vec::new();
        for atom in self.atoms() {
            match atom.kind() {
                Kind::Symbol(symbol) => symbols.push(symbol.clone()),
                Kind::Cos(_) | Kind::Inverse(_) => {
                    symbols.extend(atom.kind().arguments().iter().flat_map(Self::symbols));
                }
                _ => {}
            }
        }
        symbols.sort();
        symbols.dedup();
        symbols
    }

    /// The symbols that occur in any of `scalars`, in order.
    pub fn symbols_of<'a>(scalars: impl IntoIterator<Item = &'a Self>) -> Vec<Symbol> {
        let mut symbols: Vec<Symbol> = scalars.into_iter().flat_map(Self::symbols).collect();
        symbols.sort();
        symbols.dedup();
        symbols
    }

    /// The value, if it is a rational number.
    pub fn to_rational(&self) -> Option<Rational> {
        if self.is_deferred() {
            return None;
        }
        Some(Rational::from_integers_ref(self.num().as_constant()?, self.den().as_constant()?))
    }

    /// The value, if it is an integer.
    pub fn to_integer(&self) -> Option<Integer> {
        self.num().as_constant().filter(|_| self.den().is_one()).cloned()
    }

    /// The symbol, if this is nothing else.
    pub fn to_symbol(&self) -> Option<Symbol> {
        let [atom] = self.atoms() else { return None };
        atom.as_symbol()
            .filter(|_| *self.num() == Poly::variable(1, 0) && self.den().is_one())
            .cloned()
    }

    /// The number of stored terms: a measure of size that exists for every formula.
    #[doc(hidden)]
    pub fn size(&self) -> usize {
        self.num().nterms() + if self.den().is_constant() { 0 } else { self.den().nterms() }
    }

    /// About the memory that its polynomials take.
    pub(crate) fn bytes(&self) -> f64 {
        self.num().bytes() + self.den().bytes()
    }

    /// The length in bits of the longest stored integer.
    #[doc(hidden)]
    pub fn height_bits(&self) -> u64 {
        self.num().height_bits().max(self.den().height_bits())
    }

    pub(crate) fn has_algebraic_atoms(&self) -> bool {
        self.atoms().iter().any(Atom::is_algebraic)
    }

    pub(crate) fn has_root_atom(&self) -> bool {
        self.atoms().iter().any(Atom::is_root)
    }

    /// Whether some atom satisfies an equation, even one that the normal form does not use.
    pub(crate) fn has_relations(&self) -> bool {
        self.atoms().iter().any(|atom| atom.is_algebraic() || atom.is_algebraic_number())
    }

    /// The coefficient of a power of an algebraic atom.
    pub(crate) fn coefficient_of(&self, atom: &Atom, power: u32) -> Self {
        match self.ring().position(atom) {
            Some(var) => {
                self.ring().fraction(self.num().coefficient_in(var, power), self.den().clone())
            }
            None if power == 0 => self.bare(),
            None => Self::zero(),
        }
    }

    /// `(a, b)` with `self = a + b * atom`, for a quadratic atom that no other one needs.
    pub(crate) fn split_at(&self, atom: &Atom) -> (Self, Self) {
        (self.coefficient_of(atom, 0), self.coefficient_of(atom, 1))
    }
}

impl Default for Scalar {
    fn default() -> Self {
        Self::zero()
    }
}

impl From<Integer> for Scalar {
    fn from(value: Integer) -> Self {
        Self::from_coprime(value, Integer::from(1))
    }
}

impl From<Rational> for Scalar {
    fn from(value: Rational) -> Self {
        let (num, den) = integer::fraction_parts(&value);
        Self::from_coprime(num, den)
    }
}

macro_rules! from_machine_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Scalar {
            fn from(value: $integer) -> Self {
                Integer::from(value).into()
            }
        }
    )*};
}
from_machine_integers!(i32, i64, u32, u64, usize);

impl From<Symbol> for Scalar {
    fn from(symbol: Symbol) -> Self {
        Self::from_kind(Kind::Symbol(symbol))
    }
}

impl From<&Symbol> for Scalar {
    fn from(symbol: &Symbol) -> Self {
        symbol.clone().into()
    }
}

impl From<&Scalar> for Scalar {
    fn from(scalar: &Scalar) -> Self {
        scalar.clone()
    }
}

impl PartialEq for Scalar {
    fn eq(&self, other: &Self) -> bool {
        (self.bare() - other.bare()).is_zero()
    }
}
