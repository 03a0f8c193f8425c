//! The real solutions of equations.
//!
//! Unknown angles give way to their cosines and sines ([`angles`]). Candidates then come from
//! linear algebra, from a Gröbner basis if the coefficients are numbers ([`finite`]), or from linear
//! and quadratic steps if they hold symbols ([`parametric`]). They include those at which only the
//! formulas as they were typed have a value ([`as_typed`]). Where the complex solutions are
//! infinitely many, a cylindrical decomposition looks for isolated real ones ([`isolated`]). The
//! conditions that the equations carry and the assumptions then choose among the candidates.

mod angles;
mod as_typed;
mod coordinates;
mod finite;
mod isolated;
mod parametric;

use crate::atom::{Atom, Kind};
use crate::signs::Signs;
use crate::typed::Condition;
use crate::{Assumptions, Error, Matrix, Result, Scalar, Symbol, guarded};
use std::cmp::Ordering;

/// A longer solution stays in normal form.
const MAX_TERMS_TO_SHORTEN: usize = 60;

type Solution = Vec<Scalar>;

/// Every real solution of `equations = 0`, if they are finitely many: [`Assumptions::solve`] with
/// no assumptions.
///
/// ```
/// use equidist::{Scalar, Symbol, ideal::solve};
///
/// let equations: [Scalar; 2] = ["x^2 + y^2 - 25".parse()?, "x - 3".parse()?];
/// let solutions = solve(&equations, &["x", "y"].map(Symbol::new))?;
/// assert_eq!(format!("{solutions:?}"), "[[3, -4], [3, 4]]");
/// # Ok::<(), equidist::Error>(())
/// ```
///
/// # Errors
///
/// As [`Assumptions::solve`].
pub fn solve(equations: &[Scalar], unknowns: &[Symbol]) -> Result<Vec<Vec<Scalar>>> {
    Assumptions::new().solve(equations, unknowns)
}

/// The result of [`solve`], or `None` if there are infinitely many complex solutions.
#[doc(hidden)]
pub fn solve_if_finite(
    equations: &[Scalar],
    unknowns: &[Symbol],
) -> Result<Option<Vec<Vec<Scalar>>>> {
    if_finite(Assumptions::new().solutions(equations, unknowns, false))
}

fn if_finite<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error == not_finite() => Ok(None),
        result => result.map(Some),
    }
}

fn not_finite() -> Error {
    Error::Invalid(
        "the system is not finite: it has infinitely many solutions, real or complex".into(),
    )
}

/// Equations, with all that restricts their solutions.
#[derive(Clone)]
struct Problem<'a> {
    /// None is zero.
    equations: Vec<Scalar>,
    unknowns: Vec<Symbol>,
    conditions: Vec<Condition>,
    assumptions: &'a Assumptions,
    /// Whether real solutions are sought among infinitely many complex ones.
    seeks_isolated: bool,
}

impl Assumptions {
    /// Every real solution of `equations = 0` that the assumptions allow, if they are finitely
    /// many. Numbers come in ascending order.
    ///
    /// The unknowns may stand in denominators, under roots and in `abs`, or in cosines and sines
    /// alone: such angles come in (-π, π]. An inequality is an assumption, or a condition that
    /// [`Scalar::provided`] puts on an equation.
    ///
    /// Other symbols are general parameters. The solutions then come in square roots, and hold
    /// where they are real and defined and their [`Scalar::conditions`] are met.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the solutions are not finitely many, or that cannot be shown;
    /// [`Error::Unsupported`] if, with parameters, a step has a degree over two.
    pub fn solve(&self, equations: &[Scalar], unknowns: &[Symbol]) -> Result<Vec<Vec<Scalar>>> {
        let readable = |x: Scalar| {
            let is_root = |atom: &Atom| atom.is_function() && !atom.is_constant();
            let has_root = !x.is_constant() && x.atoms().iter().any(is_root);
            if has_root && x.size() <= MAX_TERMS_TO_SHORTEN { x.shortened() } else { x }
        };
        guarded(|| {
            let solutions = self.solutions(equations, unknowns, true)?.into_iter();
            Ok(solutions.map(|solution| solution.into_iter().map(readable).collect()).collect())
        })
    }

    fn solutions(
        &self,
        equations: &[Scalar],
        unknowns: &[Symbol],
        seeks_isolated: bool,
    ) -> Result<Vec<Solution>> {
        crate::system::require_distinct(unknowns)?;
        let own = equations.iter().flat_map(Scalar::conditions_carried);
        let is_about_unknowns = |c: &&Condition| unknowns.iter().any(|x| c.formula.depends_on(x));
        let problem = Problem {
            equations: equations
                .iter()
                .filter(|f| !f.is_zero())
                .map(Scalar::unrestricted)
                .collect(),
            unknowns: unknowns.to_vec(),
            conditions: own
                .chain(self.stated().iter().filter(is_about_unknowns))
                .cloned()
                .collect(),
            assumptions: self,
            seeks_isolated,
        };
        let mut solutions = Vec::new();
        for candidate in problem.candidates()? {
            let values: Vec<(Symbol, Scalar)> =
                unknowns.iter().cloned().zip(candidate.clone()).collect();
            solutions.extend(self.restricted(candidate, &problem.conditions, &values)?);
        }
        ascending(solutions)
    }

    /// The solution, with those of the conditions at `values` that depend on the parameters; `None`
    /// if one cannot hold. One that fails only where something is zero holds in general.
    fn restricted(
        &self,
        mut solution: Solution,
        conditions: &[Condition],
        values: &[(Symbol, Scalar)],
    ) -> Result<Option<Solution>> {
        for Condition { formula, signs } in conditions {
            if let Some(sign) = formula.enclose_at(values, 128).and_then(|value| value.sign()) {
                if Signs::only(sign).is_within(*signs) {
                    continue;
                }
                return Ok(None);
            }
            let value = match formula.subs(values) {
                Err(Error::DivisionByZero | Error::NotReal(_)) => return Ok(None),
                value => self.simplify(&value?)?.unrestricted(),
            };
            let radicands = value.atoms().iter().filter_map(|atom| match atom.kind() {
                Kind::Sqrt(radicand) if !atom.is_constant() => Some((radicand, Signs::NONNEGATIVE)),
                _ => None,
            });
            let known = solution.iter().fold(self.clone(), Self::within_domain_of);
            for (part, wanted) in
                radicands.chain([(&value, *signs)]).filter(|pair| pair.1 != Signs::ANY)
            {
                let general = match part.vanishes() {
                    Ok(true) => Signs::only(Ordering::Equal),
                    _ => known.signs_in_full(part, false)? & Signs::NONZERO,
                };
                if general & wanted == Signs::NONE {
                    return Ok(None);
                } else if !general.is_within(wanted) {
                    solution = solution
                        .iter()
                        .map(|x| x.with_condition(part.as_condition(wanted)))
                        .collect();
                }
            }
        }
        Ok(Some(solution))
    }
}

/// Distinct solutions, in order if they are numbers.
fn ascending(solutions: Vec<Solution>) -> Result<Vec<Solution>> {
    let are_numbers = solutions.iter().flatten().all(Scalar::is_constant);
    let mut sorted: Vec<Solution> = Vec::new();
    'solutions: for solution in solutions {
        let (mut lo, mut hi) = (0, sorted.len());
        while are_numbers && lo < hi {
            let middle = lo.midpoint(hi);
            let mut orders = sorted[middle].iter().zip(&solution).map(|(a, b)| a.compare(b));
            match orders.find(|order| *order != Ok(Ordering::Equal)).transpose()? {
                None => continue 'solutions,
                Some(Ordering::Less) => lo = middle + 1,
                Some(_) => hi = middle,
            }
        }
        if are_numbers || !sorted.contains(&solution) {
            sorted.insert(hi, solution);
        }
    }
    Ok(sorted)
}

impl Problem<'_> {
    fn candidates(&self) -> Result<Vec<Solution>> {
        if let Some(solutions) = self.by_angles()? {
            return Ok(solutions);
        }
        let is_numeric = |f: &Scalar| finite::is_algebraic_in(f, &self.unknowns);
        let is_linear = |f: &Scalar| f.degree_in(&self.unknowns).is_ok_and(|degree| degree <= 1);
        // Over the rationals, elimination modulo primes is quicker.
        let is_rational = self.equations.iter().all(|f| f.to_poly(&self.unknowns).is_some());
        let found = if !is_rational && self.equations.iter().all(is_linear) {
            linear(&self.equations, &self.unknowns)
        } else if self.equations.iter().all(is_numeric) {
            self.with_numbers()
        } else {
            return self.with_parameters();
        };
        match if_finite(found)? {
            Some(solutions) => Ok(solutions),
            None if self.seeks_isolated && self.equations.iter().all(is_numeric) => self.isolated(),
            None => Err(not_finite()),
        }
    }

    /// The polynomials that a condition keeps from being zero.
    fn written_divisors(&self) -> Vec<Scalar> {
        let divisors =
            self.conditions.iter().filter(|c| !c.signs.zero && c.formula.tree().is_none());
        let numerators = divisors.map(|condition| condition.formula.numerator());
        numerators.filter(|d| self.unknowns.iter().all(|x| d.is_rational_in(x))).collect()
    }

    fn with_numbers(&self) -> Result<Vec<Solution>> {
        let with_divisors = |divisors: Vec<Scalar>| {
            let own = self.equations.iter().map(Scalar::denominator);
            let poles: Vec<Scalar> = own.chain(divisors.clone()).collect();
            let mut found = finite::solutions(&self.equations, &poles, &self.unknowns, &[])?;
            if self.equations.iter().any(|f| f.tree().is_some()) {
                let typed = self.as_polynomials(divisors)?.with_numbers(&self.unknowns)?;
                found.extend(finite::solutions(
                    &typed.equations,
                    &typed.poles,
                    &self.unknowns,
                    &typed.radicals,
                )?);
            }
            Ok(found)
        };
        if let Some(found) = if_finite(with_divisors(Vec::new()))? {
            return Ok(found);
        }
        // A divisor that cancelled may rule out the infinitely many.
        let mut divisors = self.written_divisors();
        divisors.retain(|d| finite::is_algebraic_in(d, &self.unknowns));
        if divisors.is_empty() { Err(not_finite()) } else { with_divisors(divisors) }
    }
}

/// For at least one equation.
fn linear(equations: &[Scalar], unknowns: &[Symbol]) -> Result<Vec<Solution>> {
    let row = |f: &Scalar| -> Result<Vec<Scalar>> {
        let mut row = vec![Scalar::zero(); unknowns.len() + 1];
        for (exponents, coefficient) in f.terms_in(unknowns)? {
            row[exponents.iter().position(|&e| e == 1).unwrap_or(unknowns.len())] = coefficient;
        }
        Ok(row)
    };
    let rows: Vec<Vec<Scalar>> = equations.iter().map(row).collect::<Result<_>>()?;
    if rows.len() == unknowns.len() {
        let split = |row: &Vec<Scalar>| (row[..rows.len()].to_vec(), -&row[rows.len()]);
        let (left, right): (Vec<_>, Vec<_>) = rows.iter().map(split).unzip();
        if let Some(solution) = Matrix::new(left)?.solve_if_regular(&right)? {
            return Ok(vec![solution]);
        }
    }
    let mut kernel = Matrix::new(rows)?.nullspace()?;
    // The constant column is free, and so has the last vector, exactly if there is a solution.
    let Some(mut solution) = kernel.pop().filter(|vector| vector[unknowns.len()].is_one()) else {
        return Ok(Vec::new());
    };
    solution.pop();
    if kernel.is_empty() { Ok(vec![solution]) } else { Err(not_finite()) }
}
