//! The variables of a scalar's numerator and denominator.

use crate::{Scalar, Symbol};
use equidist_arith::traits::*;
use equidist_arith::{Integer, Interval, budget};
use equidist_poly::Poly;
use equidist_poly::roots::RealRoot;
use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

/// Atoms nest no deeper than this, which bounds every recursion through them.
const MAX_DEPTH: u32 = 100;

/// A symbol, a constant, or a function of lower atoms. Atoms sort after those they depend on.
#[derive(Clone)]
pub(crate) struct Atom(Arc<Node>);

struct Node {
    depth: u32,
    constant: bool,
    kind: Kind,
}

pub(crate) enum Kind {
    Symbol(Symbol),
    Pi,
    Root(Algebraic),
    Cos(Scalar),
    /// Algebraic over the cosine of the same angle.
    Sin(Scalar),
    /// The nonnegative root of a polynomial in lower atoms that is no square among them.
    Sqrt(Scalar),
    /// The absolute value of a polynomial in lower atoms whose sign is unknown.
    Abs(Scalar),
}

/// A real root `α` of an irreducible polynomial of degree three or more.
///
/// The atom stands for `α` times the leading coefficient. That is an algebraic integer, so its
/// powers reduce without fractions.
pub(crate) struct Algebraic {
    pub minimal: Arc<Poly>,
    /// The position among the real roots, from 0.
    pub index: usize,
    pub isolated: Mutex<RealRoot>,
}

impl Algebraic {
    pub fn enclose(&self, precision: u64) -> Interval {
        let shared = || self.isolated.lock().unwrap_or_else(PoisonError::into_inner);
        let mut root = shared().clone();
        root.refine(precision);
        let (lo, hi) = root.bounds();
        let lead = Interval::from_integer(self.minimal.leading_coefficient(), precision);
        let scaled = &Interval::between(lo, hi, precision) * &lead;
        *shared() = root;
        scaled
    }

    /// The coefficients, lowest first, of the atom's own monic minimal polynomial.
    pub fn monic(&self) -> Vec<Integer> {
        let mut coefficients = self.minimal.to_dense(0);
        let lead = coefficients.pop().expect("the polynomial is nonzero");
        let mut scale = Integer::ONE;
        for c in coefficients.iter_mut().rev() {
            *c *= &scale;
            scale *= &lead;
        }
        coefficients.push(Integer::ONE);
        coefficients
    }
}

impl Atom {
    pub fn new(kind: Kind) -> Self {
        let inner = kind.argument().map_or(&[][..], Scalar::atoms);
        let below = inner.iter().map(|atom| atom.0.depth).max().unwrap_or(0);
        let depth = match kind {
            Kind::Symbol(_) | Kind::Pi | Kind::Root(_) => 0,
            Kind::Sin(_) => below + 2,
            _ => below + 1,
        };
        if depth > MAX_DEPTH {
            budget::too_large("the nesting of roots and functions");
        }
        let constant = !matches!(kind, Kind::Symbol(_)) && inner.iter().all(Self::is_constant);
        Self(Arc::new(Node { depth, constant, kind }))
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// Whether no symbol occurs in it.
    pub fn is_constant(&self) -> bool {
        self.0.constant
    }

    pub fn as_symbol(&self) -> Option<&Symbol> {
        if let Kind::Symbol(symbol) = self.kind() { Some(symbol) } else { None }
    }

    /// Whether it satisfies an equation over lower atoms. These never stand in a denominator.
    pub fn is_algebraic(&self) -> bool {
        self.is_quadratic() || self.is_root()
    }

    pub fn is_root(&self) -> bool {
        matches!(self.kind(), Kind::Root(_))
    }

    pub fn is_quadratic(&self) -> bool {
        matches!(self.kind(), Kind::Sin(_) | Kind::Sqrt(_) | Kind::Abs(_))
    }

    /// Whether it is a root of a polynomial with rational coefficients, by construction.
    pub fn is_algebraic_number(&self) -> bool {
        match self.kind() {
            Kind::Root(_) => true,
            Kind::Sqrt(radicand) => radicand.atoms().iter().all(|atom| {
                // The list holds the atoms of inner radicands too.
                matches!(atom.kind(), Kind::Root(_) | Kind::Sqrt(_))
            }),
            _ => false,
        }
    }

    /// The integer under the root, if that is what this is.
    pub fn integer_radicand(&self) -> Option<&Integer> {
        if let Kind::Sqrt(radicand) = self.kind() { radicand.num().as_constant() } else { None }
    }

    /// The square of a quadratic atom, in lower atoms.
    pub fn square(&self) -> Option<Scalar> {
        match self.kind() {
            Kind::Sqrt(radicand) => Some(radicand.clone()),
            Kind::Abs(inner) => Some(inner.square()),
            Kind::Sin(angle) => Some(1 - Scalar::from_kind(Kind::Cos(angle.clone())).square()),
            _ => None,
        }
    }

    /// The atoms that its equation needs.
    pub fn dependencies(&self) -> Vec<Self> {
        match self.kind() {
            Kind::Sqrt(inner) | Kind::Abs(inner) => inner.atoms().to_vec(),
            Kind::Sin(angle) => vec![Self::new(Kind::Cos(angle.clone()))],
            _ => Vec::new(),
        }
    }

    /// Whether `symbol` is this atom or occurs inside it.
    pub fn involves(&self, symbol: &Symbol) -> bool {
        self.as_symbol() == Some(symbol)
            || self.kind().argument().is_some_and(|inner| inner.depends_on(symbol))
    }
}

impl Kind {
    pub fn argument(&self) -> Option<&Scalar> {
        match self {
            Self::Cos(inner) | Self::Sin(inner) | Self::Sqrt(inner) | Self::Abs(inner) => {
                Some(inner)
            }
            _ => None,
        }
    }

    fn rank(&self) -> u8 {
        match self {
            Self::Symbol(_) => 0,
            Self::Pi => 1,
            Self::Root(_) => 2,
            Self::Cos(_) => 3,
            Self::Sin(_) => 4,
            Self::Sqrt(_) => 5,
            Self::Abs(_) => 6,
        }
    }
}

impl Ord for Atom {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        let place = |atom: &Self| (atom.0.depth, atom.kind().rank());
        place(self).cmp(&place(other)).then_with(|| match (self.kind(), other.kind()) {
            (Kind::Symbol(a), Kind::Symbol(b)) => a.cmp(b),
            (Kind::Root(a), Kind::Root(b)) => (&a.minimal, a.index).cmp(&(&b.minimal, b.index)),
            (a, b) => {
                // Low degrees come first, so that `sqrt(x*y)` gives way to `sqrt(x)*sqrt(y)`.
                fn key(inner: &Scalar) -> impl Ord {
                    (inner.num().total_degree(), inner.atoms(), inner.num(), inner.den())
                }
                a.argument().map(key).cmp(&b.argument().map(key))
            }
        })
    }
}

impl PartialOrd for Atom {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Atom {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Atom {}
