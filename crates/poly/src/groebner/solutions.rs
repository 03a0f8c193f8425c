//! The real solutions of a finite system.
//!
//! A linear form that separates the solutions has one real value for each real solution, and each
//! coordinate is a fraction in it. The form's polynomial is the only one that is factored, and each
//! factor with real roots gives some solutions (`conjugates`).

use crate::Poly;
use crate::factor::factor;
use crate::groebner::conjugates::{Conjugates, RealNumber};
use crate::groebner::quotient::Quotient;
use crate::groebner::representation::Representation;
use crate::groebner::{Order, groebner};
use crate::roots::{RealRoot, real_roots};
use equidist_arith::{Interval, budget};
use std::cmp::Ordering;
use std::sync::Arc;

/// Coordinates that agree in so many bits are compared by their minimal polynomials.
const COMPARED_BITS: u64 = 128;
/// From this degree on, roots and factors are sought at once.
const MIN_DEGREE_FOR_THREADS: u32 = 64;

/// The system has infinitely many complex solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotFinite;

/// One real solution of a system.
#[derive(Clone)]
pub struct RealSolution {
    conjugates: Arc<Conjugates>,
    index: usize,
}

impl RealSolution {
    /// A number that generates the field of all coordinates: one of them, where that will do.
    pub fn generator(&self) -> RealNumber {
        RealNumber { conjugates: self.conjugates.generators.clone(), index: self.index }
    }

    /// Each coordinate as a fraction of two polynomials in the generator.
    pub fn fractions(&self) -> &Arc<[[Poly; 2]]> {
        &self.conjugates.fractions
    }

    /// The value of a variable, with its minimal polynomial.
    pub fn coordinate(&self, var: usize) -> RealNumber {
        self.conjugates.coordinate(var, self.index)
    }

    /// Whether [`Self::coordinate`] has work to do when it is first called. The degree is then over
    /// [`MAX_PROMPT_DEGREE`](super::MAX_PROMPT_DEGREE).
    pub fn waits(&self, var: usize) -> bool {
        self.conjugates.waits(var)
    }

    /// An interval around a coordinate, good to about so many bits. It needs no minimal polynomial.
    pub fn enclose(&self, var: usize, bits: u64) -> Interval {
        self.conjugates.enclose(var, self.index, bits)
    }

    fn compare(&self, other: &Self, var: usize) -> Ordering {
        let rough =
            || (&self.enclose(var, COMPARED_BITS) - &other.enclose(var, COMPARED_BITS)).sign();
        let is_dear = self.waits(var) || other.waits(var);
        let order = is_dear.then(rough).flatten();
        order.unwrap_or_else(|| self.coordinate(var).compare(&other.coordinate(var)))
    }
}

/// Every real solution once, in ascending lexicographic order.
pub fn real_solutions(generators: &[Poly]) -> Result<Vec<RealSolution>, NotFinite> {
    let nvars = generators.first().ok_or(NotFinite)?.nvars();
    let basis = groebner(generators, &Vec::from_iter(0..nvars), &Order::Grevlex);
    if basis.first().is_some_and(Poly::is_constant) {
        return Ok(Vec::new());
    }
    let representation = Arc::new(represent(basis)?);
    let f = &representation.f;
    // Without real roots no factor is needed, but a spare thread may as well start on them.
    let is_shared = f.degree(0) >= MIN_DEGREE_FOR_THREADS && budget::threads() > 1;
    let (values, factors) =
        budget::join_if(is_shared, || real_roots(f, 0), || is_shared.then(|| factor(f)));
    if values.is_empty() {
        return Ok(Vec::new());
    }
    let fractions: Arc<[[Poly; 2]]> = representation.fractions().into();
    let mut solutions = Vec::new();
    for (minimal, _) in factors.unwrap_or_else(|| factor(f)) {
        let values = RealRoot::of_factor(&values, &minimal);
        let indices = 0..values.len();
        if !values.is_empty() {
            let conjugates = Arc::new(Conjugates::new(
                representation.clone(),
                fractions.clone(),
                minimal,
                values,
            ));
            solutions.extend(
                indices.map(|index| RealSolution { conjugates: conjugates.clone(), index }),
            );
        }
    }
    solutions.sort_by(|a, b| {
        (0..nvars)
            .map(|var| a.compare(b, var))
            .find(|order| order.is_ne())
            .unwrap_or(Ordering::Equal)
    });
    Ok(solutions)
}

/// The representation of the radical of the ideal of a grevlex basis.
fn represent(mut basis: Vec<Poly>) -> Result<Representation, NotFinite> {
    // Seeded, so that every run chooses the same form.
    let (nvars, mut rng) = (basis[0].nvars(), fastrand::Rng::with_seed(0x5e9));
    loop {
        let quotient = Quotient::new(&basis).ok_or(NotFinite)?;
        if let Some(representation) = quotient.representation(&mut rng) {
            return Ok(representation);
        }
        // Seidenberg: with a square-free polynomial in each variable, the ideal is radical.
        let minimal = quotient.minimal_polynomials();
        basis.extend(
            minimal.iter().zip(0..).map(|(p, var)| p.squarefree_part().embed(nvars, &[var])),
        );
        basis = groebner(&basis, &Vec::from_iter(0..nvars), &Order::Grevlex);
    }
}
