//! The coordinates of a solution as scalars.
//!
//! Each is a root of its own minimal polynomial, and knows how it is written in the solution's
//! generator. One of high degree is [deferred](crate::deferred).

use super::Solution;
use crate::atom::Atom;
use crate::deferred::Irrational;
use crate::numbers::adjoin::root_over_own_field;
use crate::numbers::algebraic::{Algebraic, Origin};
use crate::numbers::{MAX_SURD_DEGREE, isolated_numbers};
use crate::substitute::compose;
use crate::{Scalar, Symbol};
use equidist_arith::{Integer, Interval};
use equidist_poly::Poly;
use equidist_poly::groebner::{MAX_PROMPT_DEGREE, RealNumber, RealSolution};
use std::collections::BTreeMap;
use std::slice::from_ref;
use std::sync::{Arc, Mutex, PoisonError};

// So a coordinate that waits is never written in square roots.
const _: () = assert!(MAX_PROMPT_DEGREE >= MAX_SURD_DEGREE);

type Number = (Arc<Algebraic>, Scalar);

/// The real roots of irreducible polynomials, made once for all solutions that share them.
#[derive(Default)]
pub(super) struct Numbers(Mutex<BTreeMap<Vec<Integer>, Vec<Number>>>);

impl Numbers {
    fn of(&self, number: &RealNumber) -> Number {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let coefficients = number.isolated().coefficients();
        if !known().contains_key(coefficients) {
            let minimal = Poly::from_dense(1, 0, coefficients.to_vec());
            let roots = isolated_numbers(minimal, number.conjugates.to_vec());
            known().entry(coefficients.to_vec()).or_insert(roots);
        }
        known()[coefficients][number.index].clone()
    }
}

/// The values of `vars` in a solution of a system whose variables stand for `atoms`.
pub(super) fn coordinates(
    numbers: &Arc<Numbers>,
    solution: RealSolution,
    vars: &[usize],
    atoms: &[Atom],
) -> Solution {
    let is_root =
        |&&var: &&usize| solution.waits(var) || !numbers.of(&solution.coordinate(var)).1.is_surd();
    let given: Vec<Atom> = atoms.iter().filter(|atom| atom.is_root()).cloned().collect();
    let generator = (vars.iter().filter(is_root).count() + given.len() >= 2).then(|| {
        let mut number = numbers.of(&solution.generator()).0;
        if !given.is_empty() {
            number = Arc::new(number.with_origin(Some(over_given(&solution, atoms))));
        }
        let value = number.to_scalar();
        Generator { number, base: [value.atoms(), &given].concat(), value }
    });
    let point = Arc::new(Point { solution, numbers: numbers.clone(), generator });
    let scalar = |&var: &usize| {
        let coordinate = Coordinate { point: point.clone(), var };
        if point.solution.waits(var) { Scalar::deferring(coordinate) } else { coordinate.find() }
    };
    vars.iter().map(scalar).collect()
}

struct Point {
    solution: RealSolution,
    numbers: Arc<Numbers>,
    /// None is needed unless two root atoms may meet.
    generator: Option<Generator>,
}

struct Generator {
    number: Arc<Algebraic>,
    value: Scalar,
    /// Its atom, and the root atoms of the system.
    base: Vec<Atom>,
}

struct Coordinate {
    point: Arc<Point>,
    var: usize,
}

impl Irrational for Coordinate {
    fn enclose(&self, bits: u64) -> Interval {
        self.point.solution.enclose(self.var, bits)
    }

    fn find(&self) -> Scalar {
        let (Point { solution, numbers, generator }, var) = (&*self.point, self.var);
        let (number, plain) = numbers.of(&solution.coordinate(var));
        let Some(generator) = generator.as_ref().filter(|_| !plain.is_surd()) else { return plain };
        if number.has_value_of(&generator.number) {
            return generator.value.clone();
        }
        let (value, fractions) = (generator.value.clone(), solution.fractions().clone());
        let origin = Origin::new(generator.base.clone(), move |_| {
            let [top, bottom] = fractions[var].each_ref().map(|p| compose(p, from_ref(&value)));
            top.checked_div(&bottom).ok()
        });
        Arc::new(number.with_origin(Some(origin))).to_scalar()
    }
}

/// The generator of a solution over the numbers of the system: it is a root of each equation that
/// sets such a number equal to its fraction in the generator.
fn over_given(solution: &RealSolution, atoms: &[Atom]) -> Origin {
    let numbered = atoms.iter().cloned().zip(solution.fractions().iter().cloned());
    let given: Vec<(Atom, [Poly; 2])> =
        numbered.filter(|pair| pair.0.is_algebraic_number()).collect();
    let base = given.iter().map(|pair| pair.0.clone()).filter(Atom::is_root).collect();
    Origin::new(base, move |generator| {
        let x = Symbol::new("x");
        let in_x = |p: &Poly| Scalar::from_poly(p, from_ref(&x));
        let mut shared = in_x(&generator.minimal);
        for (atom, [top, bottom]) in &given {
            shared =
                shared.gcd(&(in_x(top) - Scalar::from_atom(atom.clone()) * in_x(bottom))).ok()?;
        }
        root_over_own_field(
            &shared.checked_div(&shared.leading_coefficient(&x).ok()?).ok()?,
            generator,
        )
    })
}
