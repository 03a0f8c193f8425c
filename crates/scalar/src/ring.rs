//! Polynomials over a list of atoms: reduction by their equations, and the way to normal form.

use crate::atom::{Atom, Kind};
use crate::{Scalar, Symbol, numeric, tower};
use equidist_arith::budget;
use equidist_poly::Poly;
use std::borrow::Cow;
use std::sync::Arc;

/// Sorted atoms, with all that their equations need. Variable `i` of a polynomial is atom `i`.
#[derive(Clone, Default)]
pub(crate) struct Ring(Option<Arc<[Atom]>>);

/// A scalar's numerator and denominator in a common ring.
pub(crate) struct Parts<'a> {
    pub num: Cow<'a, Poly>,
    pub den: Cow<'a, Poly>,
}

/// Writes scalars over one list of atoms, none of which is expressible in the others.
pub(crate) fn align<'a>(scalars: &[&'a Scalar]) -> (Ring, Vec<Parts<'a>>) {
    let ring = Ring::spanning(scalars);
    let functions = |atoms: &[Atom]| atoms.iter().filter(|a| a.kind().argument().is_some()).count();
    let known = scalars.iter().map(|scalar| functions(scalar.atoms())).max().unwrap_or(0);
    if functions(ring.atoms()) > known.max(1)
        && let Some(rewritten) = tower::remove_a_dependence(ring.atoms(), scalars)
    {
        budget::checkpoint();
        let (ring, parts) = align(&rewritten.iter().collect::<Vec<_>>());
        let own = |poly: Cow<Poly>| Cow::Owned(poly.into_owned());
        return (
            ring,
            parts.into_iter().map(|p| Parts { num: own(p.num), den: own(p.den) }).collect(),
        );
    }
    let parts = scalars.iter().map(|scalar| ring.parts(scalar)).collect();
    (ring, parts)
}

impl Ring {
    pub fn new(atoms: Vec<Atom>) -> Self {
        Self((!atoms.is_empty()).then(|| atoms.into()))
    }

    fn spanning(scalars: &[&Scalar]) -> Self {
        let Some(widest) = scalars.iter().map(|s| s.ring()).max_by_key(|ring| ring.nvars()) else {
            return Self::default();
        };
        let all = scalars.iter().flat_map(|scalar| scalar.atoms());
        let mut atoms: Vec<&Atom> = all.filter(|atom| widest.position(atom).is_none()).collect();
        if atoms.is_empty() {
            return widest.clone();
        }
        atoms.extend(widest.atoms());
        atoms.sort();
        atoms.dedup();
        Self::new(atoms.into_iter().cloned().collect())
    }

    pub fn atoms(&self) -> &[Atom] {
        self.0.as_deref().unwrap_or_default()
    }

    pub fn nvars(&self) -> usize {
        self.atoms().len()
    }

    pub fn position(&self, atom: &Atom) -> Option<usize> {
        self.atoms().binary_search(atom).ok()
    }

    pub fn position_of(&self, symbol: &Symbol) -> Option<usize> {
        self.atoms().iter().position(|atom| atom.as_symbol() == Some(symbol))
    }

    /// The variables whose atoms satisfy `test`.
    pub fn variables(&self, test: impl Fn(&Atom) -> bool) -> Vec<usize> {
        (0..self.nvars()).filter(|&var| test(&self.atoms()[var])).collect()
    }

    /// Requires that the ring has all of the scalar's atoms.
    pub fn parts<'a>(&self, scalar: &'a Scalar) -> Parts<'a> {
        if scalar.atoms().len() == self.nvars() {
            return Parts { num: Cow::Borrowed(scalar.num()), den: Cow::Borrowed(scalar.den()) };
        }
        let place = |atom| self.position(atom).expect("the ring has the scalar's atoms");
        let targets: Vec<usize> = scalar.atoms().iter().map(place).collect();
        let embed = |poly: &Poly| Cow::Owned(poly.embed(self.nvars(), &targets));
        Parts { num: embed(scalar.num()), den: embed(scalar.den()) }
    }

    /// Whether some algebraic atom has a power that its equation lowers.
    pub fn is_reducible(&self, p: &Poly) -> bool {
        let too_high = |(var, atom): (usize, &Atom)| match atom.kind() {
            Kind::Root(root) => p.degree(var) >= root.minimal.degree(0),
            _ => atom.is_quadratic() && p.degree(var) >= 2,
        };
        self.atoms().iter().enumerate().any(too_high)
    }

    /// Lowers the powers of algebraic atoms by their equations.
    pub fn reduce(&self, mut p: Poly) -> Poly {
        for (var, atom) in self.atoms().iter().enumerate().rev() {
            if let Kind::Root(root) = atom.kind() {
                if p.degree(var) >= root.minimal.degree(0) {
                    p = reduce_by_monic(&p, var, &root.monic());
                }
            } else if atom.is_quadratic() && p.degree(var) >= 2 {
                p = reduce_by_square(&p, var, &self.square_of(atom));
            }
        }
        p
    }

    /// The square of a quadratic atom of this ring.
    pub fn square_of(&self, atom: &Atom) -> Poly {
        let square = atom.square().expect("the atom is quadratic");
        self.parts(&square).num.into_owned()
    }

    /// The monic polynomial that algebraic variable `var` is a root of.
    pub fn equation_of(&self, var: usize) -> Poly {
        match self.atoms()[var].kind() {
            Kind::Root(root) => Poly::from_dense(self.nvars(), var, root.monic()),
            _ => &Poly::variable(self.nvars(), var).pow(2) - &self.square_of(&self.atoms()[var]),
        }
    }

    /// A primitive polynomial without algebraic atoms that `p` divides: its conjugates' product
    /// over those atoms that it depends on, or over all of them if `over_all`.
    pub fn norm(&self, mut p: Poly, over_all: bool) -> Poly {
        for var in self.variables(Atom::is_algebraic).into_iter().rev() {
            if over_all || p.degree(var) > 0 {
                p = self.reduce(self.equation_of(var).resultant(&p, var)).primitive();
            }
        }
        p
    }

    /// The reduced product.
    pub fn multiply(&self, a: &Poly, b: &Poly) -> Poly {
        self.reduce(a * b)
    }

    /// The reduced power.
    pub fn power(&self, base: &Poly, exponent: u64) -> Poly {
        let algebraic = self.variables(Atom::is_algebraic);
        if exponent < 2 || algebraic.iter().all(|&var| base.degree(var) == 0) {
            return base.pow(exponent);
        }
        let half = self.power(base, exponent / 2);
        equidist_arith::integer::limit_power_bits(2.0 * half.height_bits() as f64);
        let square = self.multiply(&half, &half);
        if exponent % 2 == 1 { self.multiply(&square, base) } else { square }
    }

    /// The scalar of any polynomial.
    pub fn polynomial(&self, p: Poly) -> Scalar {
        self.cancelled(self.reduce(p), Poly::one(self.nvars()))
    }

    /// The scalar `num / den`, for a nonzero `den` without algebraic atoms.
    pub fn fraction(&self, num: Poly, den: Poly) -> Scalar {
        let (num, den) = cancel(self.reduce(num), den);
        self.cancelled(num, den)
    }

    /// The scalar of a reduced fraction in lowest terms.
    pub fn cancelled(&self, mut num: Poly, mut den: Poly) -> Scalar {
        if let Some(rest) = numeric::without_hidden_zeros(self, &num) {
            (num, den) = cancel(rest, den);
        }
        if num.is_zero() {
            return Scalar::zero();
        }
        if *den.leading_coefficient() < 0 {
            (num, den) = (-num, -den);
        }
        let degrees = num.degrees().into_iter().zip(den.degrees());
        let mut needed: Vec<bool> = degrees.map(|(a, b)| a > 0 || b > 0).collect();
        if needed.contains(&false) {
            for var in 0..self.nvars() {
                if needed[var] {
                    let dependencies = self.atoms()[var].dependencies();
                    dependencies
                        .iter()
                        .filter_map(|d| self.position(d))
                        .for_each(|d| needed[d] = true);
                }
            }
        }
        if !needed.contains(&false) {
            return Scalar::from_normal_parts(self.clone(), num, den);
        }
        let kept: Vec<usize> = (0..self.nvars()).filter(|&var| needed[var]).collect();
        let ring = Self::new(kept.iter().map(|&var| self.atoms()[var].clone()).collect());
        Scalar::from_normal_parts(ring, num.into_selected(&kept), den.into_selected(&kept))
    }
}

/// Divides both by their gcd.
pub(crate) fn cancel(a: Poly, b: Poly) -> (Poly, Poly) {
    if a.is_one() || b.is_one() {
        return (a, b);
    }
    let gcd = a.gcd(&b);
    if gcd.is_one() { (a, b) } else { (a.div_known(&gcd), b.div_known(&gcd)) }
}

fn reduce_by_square(p: &Poly, var: usize, square: &Poly) -> Poly {
    let (mut power, mut reached) = (Poly::one(p.nvars()), 0);
    let lowered = p.split_by(&[var]).into_iter().map(|(exponent, coefficient)| {
        power = &power * &square.pow((exponent[0] / 2 - reached).into());
        reached = exponent[0] / 2;
        (&coefficient * &power).shift(var, exponent[0] % 2)
    });
    Poly::sum(p.nvars(), lowered)
}

fn reduce_by_monic(p: &Poly, var: usize, monic: &[equidist_arith::Integer]) -> Poly {
    let degree = monic.len() - 1;
    let mut coefficients = p.coefficients_in(var);
    while coefficients.len() > degree {
        let top = coefficients.pop().expect("the list is long");
        let offset = coefficients.len() - degree;
        for (c, m) in coefficients[offset..].iter_mut().zip(monic) {
            *c = &*c - &top.scale(m);
        }
    }
    let terms = coefficients.into_iter().enumerate().map(|(power, c)| c.shift(var, power as u32));
    Poly::sum(p.nvars(), terms)
}
