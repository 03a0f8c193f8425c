//! The variables of a scalar's numerator and denominator.

use crate::computed::Computed;
use crate::inverse::Inverse;
use crate::numbers::algebraic::Root;
use crate::{Scalar, Symbol};
use equidist_arith::{Integer, Rational, budget, integer};
use std::cmp::Ordering;
use std::sync::Arc;

/// Atoms nest no deeper than this, which bounds every recursion through them.
const MAX_DEPTH: u32 = 100;

/// A symbol, a constant, or a function of lower atoms. Atoms sort after those they depend on.
#[derive(Clone)]
pub(crate) struct Atom(Arc<Node>);

struct Node {
    depth: u32,
    constant: bool,
    algebraic_number: bool,
    surd: bool,
    kind: Kind,
}

pub(crate) enum Kind {
    Symbol(Symbol),
    Pi,
    Root(Root),
    Cos(Scalar),
    /// Algebraic over the cosine of the same angle.
    Sin(Scalar),
    /// The nonnegative root of a polynomial in lower atoms that is no square among them.
    Sqrt(Scalar),
    /// The absolute value of a polynomial in lower atoms whose sign is unknown.
    Abs(Scalar),
    Inverse(Inverse),
    Computed(Computed),
}

impl Atom {
    pub fn new(kind: Kind) -> Self {
        let inner: Vec<Self> = match &kind {
            Kind::Root(root) => root.dependencies().to_vec(),
            _ => kind.arguments().iter().flat_map(Scalar::atoms).cloned().collect(),
        };
        let below = inner.iter().map(|atom| atom.0.depth).max().unwrap_or(0);
        let depth = match kind {
            Kind::Symbol(_) | Kind::Pi | Kind::Computed(_) => 0,
            Kind::Root(_) if inner.is_empty() => 0,
            Kind::Sin(_) => below + 2,
            _ => below + 1,
        };
        if depth > MAX_DEPTH {
            budget::too_large("the nesting of roots and functions");
        }
        let constant = !matches!(kind, Kind::Symbol(_)) && inner.iter().all(Self::is_constant);
        let surd = matches!(kind, Kind::Sqrt(_)) && inner.iter().all(Self::is_surd);
        let algebraic_number = match &kind {
            Kind::Root(_) | Kind::Sqrt(_) => inner.iter().all(Self::is_algebraic_number),
            Kind::Cos(angle) | Kind::Sin(angle) => half_turns(angle).is_some(),
            _ => false,
        };
        Self(Arc::new(Node { depth, constant, algebraic_number, surd, kind }))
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
        self.0.algebraic_number
    }

    /// Whether it is made of integers and square roots alone.
    pub fn is_surd(&self) -> bool {
        self.0.surd
    }

    /// Whether it is the cosine or the sine of a rational multiple of π.
    pub fn is_rational_angle(&self) -> bool {
        self.is_algebraic_number() && matches!(self.kind(), Kind::Cos(_) | Kind::Sin(_))
    }

    /// That multiple.
    pub fn half_turns(&self) -> Option<Rational> {
        half_turns(self.kind().argument().filter(|_| self.is_rational_angle())?)
    }

    /// Whether it could depend on other atoms: whether it is no symbol, π or computed number.
    pub fn is_function(&self) -> bool {
        !matches!(self.kind(), Kind::Symbol(_) | Kind::Pi | Kind::Computed(_))
    }

    pub fn as_root(&self) -> Option<&Root> {
        if let Kind::Root(root) = self.kind() { Some(root) } else { None }
    }

    pub fn as_inverse(&self) -> Option<&Inverse> {
        if let Kind::Inverse(inverse) = self.kind() { Some(inverse) } else { None }
    }

    /// The degree of its equation; 1 if it has none.
    pub fn degree(&self) -> u32 {
        self.as_root().map_or(1 + u32::from(self.is_quadratic()), Root::degree)
    }

    /// Radicands of one word are primes; longer ones may be composite.
    pub fn is_prime_root(&self) -> bool {
        self.integer_radicand().is_some_and(|n| integer::bits(n) <= 64)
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
            Kind::Root(root) => root.dependencies().to_vec(),
            Kind::Sin(angle) => vec![Self::new(Kind::Cos(angle.clone()))],
            _ => Vec::new(),
        }
    }

    /// Whether `symbol` is this atom or occurs inside it.
    pub fn involves(&self, symbol: &Symbol) -> bool {
        self.as_symbol() == Some(symbol)
            || self.kind().arguments().iter().any(|inner| inner.depends_on(symbol))
    }
}

/// The angle over π, if that is rational.
fn half_turns(angle: &Scalar) -> Option<Rational> {
    let is_pi = matches!(angle.atoms(), [atom] if matches!(atom.kind(), Kind::Pi));
    let (num, den) = (angle.num(), angle.den().as_constant()?);
    (is_pi && num.nterms() == 1 && num.degree(0) == 1)
        .then(|| Rational::from_integers_ref(num.leading_coefficient(), den))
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

    pub fn arguments(&self) -> &[Scalar] {
        match self {
            Self::Inverse(inverse) => &inverse.arguments,
            _ => self.argument().map_or(&[], std::slice::from_ref),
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
            Self::Inverse(inverse) => 7 + inverse.function as u8,
            Self::Computed(_) => u8::MAX,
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
            (Kind::Root(a), Kind::Root(b)) => a.cmp(b),
            (Kind::Computed(a), Kind::Computed(b)) => a.serial.cmp(&b.serial),
            (a, b) => {
                // Low degrees come first, so that `sqrt(x*y)` gives way to `sqrt(x)*sqrt(y)`.
                fn key(inner: &Scalar) -> impl Ord {
                    (inner.num().total_degree(), inner.atoms(), inner.num(), inner.den())
                }
                a.arguments().iter().map(key).cmp(b.arguments().iter().map(key))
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
