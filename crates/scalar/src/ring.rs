//! Polynomials over a list of atoms: reduction by their equations, and the way to normal form.

use crate::atom::{Atom, Kind};
use crate::numbers::join::is_tower;
use crate::numbers::{degree_bound, zeros};
use crate::{Scalar, Symbol, tower};
use equidist_arith::budget;
use equidist_poly::Poly;
use std::borrow::Cow;
use std::sync::Arc;

/// So many dependences between atoms are removed for one operation. That bounds the recursion.
const MAX_REWRITES: usize = 500;
/// No product is taken over more conjugates of several root atoms than this.
const MAX_CONJUGATES: u64 = 4096;

/// Sorted atoms, with all that their equations need. Variable `i` of a polynomial is atom `i`.
#[derive(Clone, Default)]
pub(crate) struct Ring(Option<Arc<[Atom]>>);

/// A scalar's numerator and denominator in a common ring.
pub(crate) struct Parts<'a> {
    pub num: Cow<'a, Poly>,
    pub den: Cow<'a, Poly>,
    /// Whether writing its roots in those of others gave it a further divisor.
    pub gained_pole: bool,
}

/// Writes scalars over one list of atoms, none of which is expressible in the others.
pub(crate) fn align<'a>(scalars: &[&'a Scalar]) -> (Ring, Vec<Parts<'a>>) {
    align_within(scalars, MAX_REWRITES)
}

fn align_within<'a>(scalars: &[&'a Scalar], rewrites: usize) -> (Ring, Vec<Parts<'a>>) {
    let ring = Ring::spanning(scalars);
    let functions = |atoms: &[Atom]| atoms.iter().filter(|a| a.is_function()).count();
    let known = scalars.iter().map(|scalar| functions(scalar.atoms())).max().unwrap_or(0);
    if functions(ring.atoms()) > known.max(1)
        && let Some(rewritten) = tower::remove_a_dependence(ring.atoms(), scalars)
    {
        budget::checkpoint();
        let left = rewrites.checked_sub(1);
        let left = left.unwrap_or_else(|| budget::too_large("the number of related roots"));
        let (ring, parts) = align_within(&rewritten.iter().collect::<Vec<_>>(), left);
        let own = |(part, (old, new)): (Parts, (&&Scalar, &Scalar))| Parts {
            gained_pole: part.gained_pole || new.den().total_degree() > old.den().total_degree(),
            num: Cow::Owned(part.num.into_owned()),
            den: Cow::Owned(part.den.into_owned()),
        };
        return (ring, parts.into_iter().zip(scalars.iter().zip(&rewritten)).map(own).collect());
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
            let (num, den) = (Cow::Borrowed(scalar.num()), Cow::Borrowed(scalar.den()));
            return Parts { num, den, gained_pole: false };
        }
        let place = |atom| self.position(atom).expect("the ring has the scalar's atoms");
        let targets: Vec<usize> = scalar.atoms().iter().map(place).collect();
        let embed = |poly: &Poly| Cow::Owned(poly.embed(self.nvars(), &targets));
        Parts { num: embed(scalar.num()), den: embed(scalar.den()), gained_pole: false }
    }

    /// Its atoms that are algebraic numbers.
    pub fn numbers(&self) -> Vec<Atom> {
        self.atoms().iter().filter(|atom| atom.is_algebraic_number()).cloned().collect()
    }

    /// Whether its number atoms are known to form a field: see [`crate::numbers`].
    pub fn is_field(&self) -> bool {
        let mut numbers = self.atoms().iter().filter(|atom| atom.is_algebraic_number());
        numbers.clone().all(Atom::is_surd)
            || numbers.next().is_some_and(Atom::is_root) && numbers.next().is_none()
            || is_tower(&self.numbers())
    }

    /// Whether only 0 has the normal form 0.
    pub fn is_faithful(&self) -> bool {
        let mut angles = Vec::new();
        self.atoms().iter().all(|atom| match atom.kind() {
            _ if atom.is_algebraic_number() => true,
            Kind::Abs(_) | Kind::Inverse(_) | Kind::Computed(_) => false,
            // In a loose ring a radicand may be a square in disguise.
            Kind::Sqrt(_) => self.is_field(),
            Kind::Cos(angle) => {
                let direction = angle.ring().polynomial(angle.num().clone().primitive());
                let Some(symbol) = direction.to_symbol() else { return false };
                let is_new = angle.den().is_constant() && !angles.contains(&symbol);
                angles.push(symbol);
                is_new
            }
            _ => true,
        })
    }

    /// Refuses work that takes a product over all conjugates, if they are far too many.
    pub fn limit_conjugates(&self) {
        let has_several_roots = self.atoms().iter().filter(|atom| atom.is_root()).count() > 1;
        if has_several_roots && degree_bound(self.atoms()) > MAX_CONJUGATES {
            budget::too_large("the degree of the field of these algebraic numbers");
        }
    }

    /// Whether some algebraic atom has a power that its equation lowers.
    pub fn is_reducible(&self, p: &Poly) -> bool {
        let too_high =
            |(var, atom): (usize, &Atom)| atom.is_algebraic() && p.degree(var) >= atom.degree();
        self.atoms().iter().enumerate().any(too_high)
    }

    /// Lowers the powers of algebraic atoms by their equations.
    pub fn reduce(&self, p: Poly) -> Poly {
        self.reduce_below(p, self.nvars())
    }

    /// The same for the variables before `end` alone.
    fn reduce_below(&self, mut p: Poly, end: usize) -> Poly {
        for (var, atom) in self.atoms()[..end].iter().enumerate().rev() {
            if atom.is_algebraic() && p.degree(var) >= atom.degree() {
                p = match atom.is_root() {
                    true => self.reduce_by_root(&p, var),
                    false => reduce_by_square(&p, var, &self.square_of(atom)),
                };
            }
        }
        p
    }

    fn reduce_by_root(&self, p: &Poly, var: usize) -> Poly {
        let tail = self.tail_of(var);
        let mut coefficients = p.coefficients_in(var);
        while coefficients.len() > tail.len() {
            // Reducing the lower atoms on the way keeps their degrees from piling up.
            let top = self.reduce_below(coefficients.pop().expect("the list is long"), var);
            let offset = coefficients.len() - tail.len();
            for (c, m) in coefficients[offset..].iter_mut().zip(&tail).filter(|t| !t.1.is_zero()) {
                *c = &*c - &m.as_constant().map_or_else(|| &top * m, |m| top.scale(m));
            }
        }
        Poly::from_coefficients_in(self.nvars(), var, coefficients)
    }

    /// The coefficients of the equation of a root atom, lowest first, without the leading 1.
    pub fn tail_of(&self, var: usize) -> Vec<Poly> {
        let root = self.atoms()[var].as_root().expect("the atom is a root");
        match &root.relative {
            Some(own) => own.tail.iter().map(|c| self.parts(c).num.into_owned()).collect(),
            None => {
                root.absolute_tail().into_iter().map(|c| Poly::constant(self.nvars(), c)).collect()
            }
        }
    }

    /// The square of a quadratic atom of this ring.
    pub fn square_of(&self, atom: &Atom) -> Poly {
        let square = atom.square().expect("the atom is quadratic");
        self.parts(&square).num.into_owned()
    }

    /// The monic polynomial that algebraic variable `var` is a root of.
    pub fn equation_of(&self, var: usize) -> Poly {
        match self.atoms()[var].kind() {
            Kind::Root(_) => {
                let monic = [self.tail_of(var), vec![Poly::one(self.nvars())]].concat();
                Poly::from_coefficients_in(self.nvars(), var, monic)
            }
            _ => &Poly::variable(self.nvars(), var).pow(2) - &self.square_of(&self.atoms()[var]),
        }
    }

    /// A primitive polynomial without algebraic atoms that `p` divides: its conjugates' product
    /// over those atoms that it depends on, or over all of them if `over_all`.
    pub fn norm(&self, mut p: Poly, over_all: bool) -> Poly {
        self.limit_conjugates();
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

    /// The variables that occur in `polys`, and those that their equations need.
    pub fn needed_by(&self, polys: &[&Poly]) -> Vec<usize> {
        let mut needed = vec![false; self.nvars()];
        polys.iter().flat_map(|p| p.used_variables()).for_each(|var| needed[var] = true);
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
        (0..self.nvars()).filter(|&var| needed[var]).collect()
    }

    /// The scalar of a reduced fraction in lowest terms.
    pub fn cancelled(&self, mut num: Poly, mut den: Poly) -> Scalar {
        if let Some(rest) = zeros::without_hidden_zeros(self, &num) {
            (num, den) = cancel(rest, den);
        }
        if num.is_zero() {
            return Scalar::zero();
        }
        if *den.leading_coefficient() < 0 {
            (num, den) = (-num, -den);
        }
        let kept = self.needed_by(&[&num, &den]);
        if kept.len() == self.nvars() {
            return Scalar::from_normal_parts(self.clone(), num, den);
        }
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
