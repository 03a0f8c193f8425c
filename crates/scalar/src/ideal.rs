//! Systems of polynomial equations: Gröbner bases, elimination and real solutions.
//!
//! Roots in the coefficients become further variables, below all others, with their equations.

use crate::atom::{Atom, Kind};
use crate::ring::{Ring, align};
use crate::{Error, Result, Scalar, Symbol};
use equidist_arith::budget;
use equidist_groebner::{self as engine, Order};
use equidist_poly::Poly;
use equidist_poly::roots::RealRoot;
use std::collections::BTreeMap;

/// An order of monomials. The first variable is the greatest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// By total degree, then reverse lexicographic.
    #[default]
    Grevlex,
    /// Lexicographic.
    Lex,
    /// Blocks of these sizes, compared in turn, each by grevlex.
    Blocks(Vec<usize>),
}

/// Formulas as integer polynomials in one ring, which also has some symbols as variables.
struct System {
    ring: Ring,
    polys: Vec<Poly>,
    /// The variables of the symbols, in their order.
    vars: Vec<usize>,
}

impl System {
    /// Takes the numerators.
    fn new(formulas: &[Scalar], symbols: &[Symbol]) -> Result<Self> {
        if let Some((_, twice)) =
            symbols.iter().enumerate().find(|(i, s)| symbols[..*i].contains(s))
        {
            return Err(Error::Invalid(format!("the variable {twice} is listed twice")));
        }
        let named: Vec<Scalar> = symbols.iter().map(Scalar::from).collect();
        let (ring, parts) = align(&formulas.iter().chain(&named).collect::<Vec<_>>());
        let polys =
            parts.into_iter().take(formulas.len()).map(|part| part.num.into_owned()).collect();
        let vars = symbols.iter().filter_map(|symbol| ring.position_of(symbol)).collect();
        Ok(Self { ring, polys, vars })
    }

    /// Requires polynomials in the symbols, over coefficients that are certain to form a field.
    fn over_field(formulas: &[Scalar], symbols: &[Symbol]) -> Result<Self> {
        formulas.iter().try_for_each(|f| f.polynomial_variables(symbols).map(drop))?;
        let system = Self::new(formulas, symbols)?;
        system.require_field()?;
        Ok(system)
    }

    fn require_field(&self) -> Result<()> {
        let atoms = self.ring.atoms();
        let all: Scalar = atoms.iter().cloned().map(Scalar::from_atom).sum();
        if !all.normal_form_is_faithful()
            || atoms.iter().any(Atom::is_root) && self.algebraic().len() > 1
        {
            let allowed = "the coefficients may hold square roots, or one root(f, k) alone";
            return Err(Error::Unsupported(format!("{allowed}, but no abs and no general angle")));
        }
        Ok(())
    }

    /// The algebraic atoms' variables, the highest first.
    fn algebraic(&self) -> Vec<usize> {
        self.ring.variables(Atom::is_algebraic).into_iter().rev().collect()
    }

    fn with_relations(&self, polys: &[Poly]) -> Vec<Poly> {
        polys
            .iter()
            .cloned()
            .chain(self.algebraic().into_iter().map(|var| self.ring.equation_of(var)))
            .collect()
    }

    /// The variables and the order, with each algebraic atom in a last block of its own.
    fn extended(&self, order: &MonomialOrder) -> Result<(Vec<usize>, Order)> {
        let (count, algebraic) = (self.vars.len(), self.algebraic());
        let mut blocks = match order {
            MonomialOrder::Grevlex => vec![count],
            MonomialOrder::Lex => vec![1; count],
            MonomialOrder::Blocks(sizes) => sizes.clone(),
        };
        if blocks.iter().sum::<usize>() != count || blocks.contains(&0) {
            let rule = "block sizes must be positive and add up to their number";
            return Err(Error::Invalid(format!("there must be variables, and {rule}")));
        }
        blocks.extend(algebraic.iter().map(|_| 1));
        let order = match &blocks[..] {
            [_] => Order::Grevlex,
            sizes if sizes.iter().all(|&size| size == 1) => Order::Lex,
            _ => Order::Blocks(blocks),
        };
        Ok(([&self.vars[..], &algebraic].concat(), order))
    }

    /// The relations, the polynomials, and `1 - s * denominators` in one more variable `s`.
    fn saturated(&self, formulas: &[Scalar]) -> Vec<Poly> {
        let nvars = self.ring.nvars() + 1;
        let widen = |p: &Poly| p.embed(nvars, &Vec::from_iter(0..nvars - 1));
        let denominators: Scalar = formulas.iter().map(Scalar::denominator).product();
        let poles = widen(&self.ring.parts(&denominators).num.squarefree_part());
        let mut polys: Vec<Poly> = self.with_relations(&self.polys).iter().map(widen).collect();
        polys.push(&Poly::one(nvars) - &poles.shift(nvars - 1, 1));
        polys
    }

    /// The scalars of those polynomials that are more than relations.
    fn nonzero(&self, polys: impl IntoIterator<Item = Poly>) -> Vec<Scalar> {
        polys.into_iter().map(|p| self.ring.polynomial(p)).filter(|f| !f.is_zero()).collect()
    }
}

/// The reduced, monic Gröbner basis, ascending by leading monomial. Other symbols are parameters:
/// the basis is that for almost all of their values.
pub fn groebner(
    polynomials: &[Scalar],
    vars: &[Symbol],
    order: &MonomialOrder,
) -> Result<Vec<Scalar>> {
    let system = System::over_field(polynomials, vars)?;
    let (all, order) = system.extended(order)?;
    let basis = engine::groebner(&system.with_relations(&system.polys), &all, &order);
    let monic = |p: &Poly| {
        let lead = engine::leading_coefficient(p, &all, &order);
        system.ring.fraction(p.clone(), lead)
    };
    let mut elements = budget::par_map_if(engine::is_large(&basis), &basis, monic);
    elements.retain(|f| !f.is_zero());
    Ok(elements)
}

/// The remainder of `f` on division by `basis`. It is unique if that is a Gröbner basis.
pub fn reduce(
    f: &Scalar,
    basis: &[Scalar],
    vars: &[Symbol],
    order: &MonomialOrder,
) -> Result<Scalar> {
    // A root in a leading coefficient would count as a part of the leading monomial.
    let own = System::over_field(basis, vars)?;
    let plain = System { ring: Ring::default(), polys: Vec::new(), vars: own.vars.clone() }
        .extended(order)?
        .1;
    let monic = |p: &Poly| {
        own.ring
            .polynomial(p.clone())
            .checked_div(&own.ring.polynomial(engine::leading_coefficient(p, &own.vars, &plain)))
    };
    let mut formulas =
        own.polys.iter().filter(|p| !p.is_zero()).map(monic).collect::<Result<Vec<_>>>()?;
    formulas.insert(0, f.clone());
    let system = System::over_field(&formulas, vars)?;
    let (all, order) = system.extended(order)?;
    let (num, den) =
        engine::reduce(&system.polys[0], &system.with_relations(&system.polys[1..]), &all, &order);
    system.ring.fraction(num, den).checked_div(&f.denominator())
}

/// Generators of all polynomials free of `vars` in the ideal of `polynomials`.
pub fn eliminate(polynomials: &[Scalar], vars: &[Symbol]) -> Result<Vec<Scalar>> {
    let system = System::over_field(polynomials, vars)?;
    let generators = engine::eliminate(&system.with_relations(&system.polys), &system.vars);
    let mut distinct: Vec<Scalar> = Vec::new();
    for generator in system.nonzero(generators) {
        let generator = generator.unit_normal()?;
        if !distinct.contains(&generator) {
            distinct.push(generator);
        }
    }
    Ok(distinct)
}

/// A basis of the polynomials in `axes` that vanish at `coords` for all values of `params`.
#[doc(hidden)]
pub fn image(coords: &[Scalar], params: &[Symbol], axes: &[Symbol]) -> Result<Vec<Scalar>> {
    let graph: Vec<Scalar> =
        axes.iter().zip(coords).map(|(axis, c)| Scalar::from(axis) - c).collect();
    let system = System::new(&graph, params)?;
    system.require_field()?;
    let kept = Vec::from_iter(0..system.ring.nvars());
    let mut vars = system.ring.variables(|atom| params.iter().any(|param| atom.involves(param)));
    vars.push(kept.len());
    let generators = engine::eliminate(&system.saturated(&graph), &vars);
    groebner(
        &system.nonzero(generators.iter().map(|p| p.select(&kept))),
        axes,
        &MonomialOrder::Grevlex,
    )
}

/// Every real solution of `equations = 0`, ascending, if there are finitely many complex ones.
///
/// The equations may hold fractions, square roots and absolute values of the unknowns. With other
/// symbols, the system must be linear in effect, and the solution is that for almost all values.
pub fn solve(equations: &[Scalar], unknowns: &[Symbol]) -> Result<Vec<Vec<Scalar>>> {
    let system = System::new(equations, unknowns)?;
    let atoms = system.ring.atoms();
    if !atoms
        .iter()
        .all(|atom| atom.is_algebraic() || atom.as_symbol().is_some_and(|s| unknowns.contains(s)))
    {
        return solve_with_parameters(equations, unknowns);
    }
    let mut numbers = Numbers::default();
    let mut solutions = Vec::new();
    'candidates: for candidate in
        engine::real_solutions(&system.saturated(equations)).map_err(|_| not_finite())?
    {
        // The relations also admit the conjugates of each root.
        for (atom, root) in atoms.iter().zip(&candidate) {
            let is_meant = match atom.kind() {
                Kind::Sqrt(_) | Kind::Abs(_) => root.compare(&0.into()).is_ge(),
                Kind::Root(_) => {
                    numbers.of(root)?.compare(&Scalar::from_atom(atom.clone()))?.is_eq()
                }
                _ => true,
            };
            if !is_meant {
                continue 'candidates;
            }
        }
        solutions.push(
            system
                .vars
                .iter()
                .map(|&var| numbers.of(&candidate[var]))
                .collect::<Result<Vec<_>>>()?,
        );
    }
    let order = |a: &Vec<Scalar>, b: &Vec<Scalar>| {
        let mut orders =
            a.iter().zip(b).map(|(x, y)| x.compare(y).expect("algebraic numbers compare"));
        orders.find(|order| order.is_ne()).unwrap_or(std::cmp::Ordering::Equal)
    };
    solutions.sort_by(order);
    Ok(solutions)
}

/// The result of [`solve`], or `None` where that finds the system not finite.
#[doc(hidden)]
pub fn solve_if_finite(
    equations: &[Scalar],
    unknowns: &[Symbol],
) -> Result<Option<Vec<Vec<Scalar>>>> {
    match solve(equations, unknowns) {
        Err(error) if error == not_finite() => Ok(None),
        result => result.map(Some),
    }
}

fn not_finite() -> Error {
    Error::Invalid(
        "the system is not finite: it has infinitely many solutions, real or complex".into(),
    )
}

fn solve_with_parameters(equations: &[Scalar], unknowns: &[Symbol]) -> Result<Vec<Vec<Scalar>>> {
    let basis = groebner(equations, unknowns, &MonomialOrder::Grevlex)?;
    let degrees = basis.iter().map(|f| f.degree_in(unknowns)).collect::<Result<Vec<_>>>()?;
    match degrees.iter().max() {
        Some(0) => Ok(Vec::new()),
        Some(1) if basis.len() == unknowns.len() => {
            let value = |(x, f): (&Symbol, &Scalar)| Scalar::from(x) - f;
            Ok(vec![unknowns.iter().zip(basis.iter().rev()).map(value).collect()])
        }
        Some(1) | None => Err(not_finite()),
        Some(_) => Err(Error::Unsupported(
            "with other symbols, pi or angles in it, only a linear system can be solved: \
             try groebner"
                .into(),
        )),
    }
}

/// The exact roots of polynomials, found once for all the coordinates that share one.
#[derive(Default)]
struct Numbers(BTreeMap<Vec<equidist_arith::Integer>, Vec<Scalar>>);

impl Numbers {
    fn of(&mut self, root: &RealRoot) -> Result<Scalar> {
        let coefficients = root.coefficients();
        if !self.0.contains_key(coefficients) {
            let f = Scalar::from_poly(
                &Poly::from_dense(1, 0, coefficients.to_vec()),
                &[Symbol::new("x")],
            );
            self.0.insert(coefficients.to_vec(), f.roots()?);
        }
        let (all, lo) = (&self.0[coefficients], Scalar::from(root.bounds().0.clone()));
        Ok(all[all.partition_point(|number| number.compare(&lo).is_ok_and(|order| order.is_lt()))]
            .clone())
    }
}
