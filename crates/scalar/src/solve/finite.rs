//! Finite systems with algebraic numbers for coefficients.
//!
//! Each root becomes a further variable with its equation, so that the system is one over the
//! rationals. Its real solutions include those for the conjugates of the roots, which are dropped.

use super::coordinates::coordinates;
use super::{Solution, not_finite};
use crate::atom::{Atom, Kind};
use crate::numbers::field_too_large;
use crate::system::System;
use crate::{Assumptions, Result, Scalar, Symbol};
use equidist_arith::Rational;
use equidist_poly::Poly;
use equidist_poly::groebner::{RealSolution, real_solutions};
use std::cmp::Ordering;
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
    let (numbers, atoms, mut found) = (Arc::default(), system.ring.atoms(), Vec::new());
    for candidate in real_solutions(&system.saturated(&poles)).map_err(|_| not_finite())? {
        if atoms.iter().enumerate().all(|(var, atom)| is_meant(atom, &candidate, var, radicals)) {
            found.push(coordinates(&numbers, candidate, &system.vars[..unknowns.len()], atoms));
        }
    }
    Ok(found)
}

/// Whether a variable has the value of its atom, and not that of a conjugate.
fn is_meant(atom: &Atom, solution: &RealSolution, var: usize, radicals: &[Symbol]) -> bool {
    match atom.kind() {
        Kind::Symbol(symbol) if !radicals.contains(symbol) => true,
        Kind::Root(root) => {
            let value = solution.coordinate(var);
            let (scale, (lo, hi)) = (Rational::from(&root.scale), value.isolated().bounds());
            !root.number.is_below(&(lo / &scale)) && root.number.is_below(&(hi / scale))
        }
        _ if solution.waits(var) => solution.enclose(var, 1).sign() == Some(Ordering::Greater),
        _ => solution.coordinate(var).isolated().compare(&0.into()).is_ge(),
    }
}
