//! Finite systems with algebraic numbers for coefficients.
//!
//! Each root becomes a further variable with its equation, so that the system is one over the
//! rationals. Its real solutions include those for the conjugates of the roots, which are dropped.

use super::{Solution, not_finite};
use crate::atom::{Atom, Kind};
use crate::numbers::adjoin::root_over_own_field;
use crate::numbers::algebraic::{Algebraic, Origin};
use crate::numbers::{field_too_large, isolated_numbers};
use crate::substitute::compose;
use crate::system::System;
use crate::{Assumptions, Result, Scalar, Symbol};
use equidist_arith::{Integer, Rational};
use equidist_poly::Poly;
use equidist_poly::groebner::{RealNumber, RealSolution, real_solutions};
use equidist_poly::roots::RealRoot;
use std::collections::BTreeMap;
use std::slice::from_ref;
use std::sync::Arc;

/// Whether a formula holds nothing but the unknowns, algebraic numbers, roots and `abs`.
pub(super) fn is_algebraic_in(formula: &Scalar, unknowns: &[Symbol]) -> bool {
    formula.atoms().iter().all(|atom| match atom.kind() {
        Kind::Symbol(symbol) => unknowns.contains(symbol),
        Kind::Sqrt(_) | Kind::Abs(_) => true,
        _ => atom.is_algebraic_number(),
    })
}

/// The values of `unknowns` where the numerators of `equations` are zero and none of `poles` is,
/// for some values of `radicals` that are not negative.
pub(super) fn solutions(
    equations: &[Scalar],
    poles: &[Scalar],
    unknowns: &[Symbol],
    radicals: &[Symbol],
) -> Result<Vec<Solution>> {
    by_cases(equations, poles, [unknowns, radicals], &Assumptions::new())
}

/// Solves for each sign under each `abs` apart. The systems are small, and leave out the
/// combinations of signs that no point has.
fn by_cases(
    equations: &[Scalar],
    poles: &[Scalar],
    [unknowns, radicals]: [&[Symbol]; 2],
    case: &Assumptions,
) -> Result<Vec<Solution>> {
    let formulas = || equations.iter().chain(poles);
    // To rewrite a root that holds it could lose isolated points.
    let is_under_root = |atom: &Atom| {
        let is_around =
            |other: &Atom| matches!(other.kind(), Kind::Sqrt(x) if x.atoms().contains(atom));
        formulas().flat_map(Scalar::atoms).any(is_around)
    };
    let found = formulas().filter_map(Scalar::first_abs).filter(|pair| !is_under_root(pair.0));
    let Some((atom, inner)) = found.min_by_key(|pair| pair.0) else {
        return in_one_system(equations, poles, unknowns, radicals);
    };
    let is_free =
        inner.is_defined_everywhere() && inner.symbols().iter().all(|s| unknowns.contains(s));
    // Under a root, a sign may be taken at isolated points alone.
    let cases = match is_free {
        true => case.cases_of_abs(inner)?,
        false => [inner.clone(), -inner].map(|value| (value, case.clone())).into(),
    };
    let size = Symbol::new(&format!("abs'{}", radicals.len()));
    let (radicals, mut solutions) = ([radicals, from_ref(&size)].concat(), Vec::new());
    for (value, case) in cases {
        let replaced = |formulas: &[Scalar]| -> Result<Vec<Scalar>> {
            formulas
                .iter()
                .map(|f| f.numerator().replace_atoms(&[(atom.clone(), value.clone())]))
                .collect()
        };
        let (mut equations, poles) = (replaced(equations)?, replaced(poles)?);
        equations.push(Scalar::from(&size) - value);
        solutions.extend(by_cases(&equations, &poles, [unknowns, &radicals], &case)?);
    }
    Ok(solutions)
}

fn in_one_system(
    equations: &[Scalar],
    poles: &[Scalar],
    unknowns: &[Symbol],
    radicals: &[Symbol],
) -> Result<Vec<Solution>> {
    let formulas: Vec<Scalar> = equations.iter().chain(poles).map(Scalar::settled).collect();
    let mut system = System::new(&formulas, &[unknowns, radicals].concat())?;
    if system.ring.atoms().iter().any(Atom::is_rational_angle) {
        return Err(field_too_large());
    }
    let poles = system.polys.split_off(equations.len());
    if poles.iter().any(Poly::is_zero) {
        return Ok(Vec::new());
    }
    let (mut numbers, mut found) = (Numbers::default(), Vec::new());
    for candidate in real_solutions(&system.saturated(&poles)).map_err(|_| not_finite())? {
        let mut values = system.ring.atoms().iter().zip(&candidate.coordinates);
        if values.all(|(atom, value)| is_meant(atom, value.isolated(), radicals)) {
            let vars = &system.vars[..unknowns.len()];
            found.push(numbers.coordinates(&candidate, vars, system.ring.atoms()));
        }
    }
    Ok(found)
}

/// Whether a variable has the value of its atom, and not that of a conjugate.
fn is_meant(atom: &Atom, value: &RealRoot, radicals: &[Symbol]) -> bool {
    match atom.kind() {
        Kind::Symbol(symbol) if !radicals.contains(symbol) => true,
        Kind::Root(root) => {
            let (scale, (lo, hi)) = (Rational::from(&root.scale), value.bounds());
            !root.number.is_below(&(lo / &scale)) && root.number.is_below(&(hi / scale))
        }
        _ => value.compare(&0.into()).is_ge(),
    }
}

type Number = (Arc<Algebraic>, Scalar);

/// The real roots of irreducible polynomials, made once for all solutions that share them.
#[derive(Default)]
struct Numbers(BTreeMap<Vec<Integer>, Vec<Number>>);

impl Numbers {
    fn of(&mut self, number: &RealNumber) -> Number {
        let coefficients = number.isolated().coefficients();
        if !self.0.contains_key(coefficients) {
            let minimal = Poly::from_dense(1, 0, coefficients.to_vec());
            self.0.insert(
                coefficients.to_vec(),
                isolated_numbers(minimal, number.conjugates.to_vec()),
            );
        }
        self.0[coefficients][number.index].clone()
    }

    /// The values of `vars`. Each is a root of its own minimal polynomial, and knows how it is
    /// written in the solution's generator.
    fn coordinates(&mut self, solution: &RealSolution, vars: &[usize], atoms: &[Atom]) -> Solution {
        let own: Vec<Number> =
            vars.iter().map(|&var| self.of(&solution.coordinates[var])).collect();
        let given: Vec<Atom> = atoms.iter().filter(|atom| atom.is_root()).cloned().collect();
        if own.iter().filter(|number| !number.1.is_surd()).count() + given.len() < 2 {
            return own.into_iter().map(|number| number.1).collect();
        }
        let mut generator = self.of(&solution.generator).0;
        if !given.is_empty() {
            generator = Arc::new(generator.with_origin(Some(over_given(solution, atoms))));
        }
        let value = generator.to_scalar();
        let base = [value.atoms(), &given].concat();
        let coordinate = |((number, plain), &var): (Number, &usize)| {
            if plain.is_surd() {
                return plain;
            } else if number.has_value_of(&generator) {
                return value.clone();
            }
            let (value, fractions) = (value.clone(), solution.fractions.clone());
            let origin = Origin::new(base.clone(), move |_| {
                let [top, bottom] = fractions[var].each_ref().map(|p| compose(p, from_ref(&value)));
                top.checked_div(&bottom).ok()
            });
            Arc::new(number.with_origin(Some(origin))).to_scalar()
        };
        own.into_iter().zip(vars).map(coordinate).collect()
    }
}

/// The generator of a solution over the numbers of the system: it is a root of each equation that
/// sets such a number equal to its fraction in the generator.
fn over_given(solution: &RealSolution, atoms: &[Atom]) -> Origin {
    let numbered = atoms.iter().cloned().zip(solution.fractions.iter().cloned());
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
