//! The real solutions of a finite system.
//!
//! A linear form that separates the solutions has one real value for each real solution, and each
//! coordinate is a fraction in it. The form's polynomial is the only one that is factored. For each
//! factor with real roots the coordinates get their minimal polynomials (`representation`), and
//! intervals tell which root of these goes with which value of the form.

use crate::Poly;
use crate::factor::factor;
use crate::groebner::quotient::Quotient;
use crate::groebner::representation::Representation;
use crate::groebner::{Order, groebner};
use crate::roots::{PowersOfRoot, RealRoot, real_roots};
use equidist_arith::{Integer, Interval, budget};
use std::cmp::Ordering;
use std::sync::Arc;

/// From this degree on, enclosures are a quicker way than a search to isolate a coordinate.
const HIGH_DEGREE: u32 = 16;
/// The first precision below that degree, and from it on.
const FIRST_PRECISIONS: [u64; 2] = [128, 512];
/// Such enclosures are good to so many bits, which spares most later refinement.
const ACCURACY: u64 = 128;

/// The system has infinitely many complex solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotFinite;

/// A real root of an irreducible polynomial.
#[derive(Clone, Debug)]
pub struct RealNumber {
    /// All real roots of that polynomial, ascending.
    pub conjugates: Arc<[RealRoot]>,
    /// Its place among them.
    pub index: usize,
}

impl RealNumber {
    /// The number in its interval.
    pub fn isolated(&self) -> &RealRoot {
        &self.conjugates[self.index]
    }

    fn compare(&self, other: &Self) -> Ordering {
        if self.isolated().coefficients() == other.isolated().coefficients() {
            return self.index.cmp(&other.index);
        }
        // Different irreducible polynomials share no root.
        let (mut a, mut b, mut bits) = (self.isolated().clone(), other.isolated().clone(), 16);
        while a.bounds().0 <= b.bounds().1 && b.bounds().0 <= a.bounds().1 {
            a.refine(bits);
            b.refine(bits);
            bits *= 2;
        }
        a.bounds().0.cmp(b.bounds().0)
    }
}

/// One real solution of a system.
#[derive(Clone, Debug)]
pub struct RealSolution {
    /// The value of each variable.
    pub coordinates: Vec<RealNumber>,
    /// A number that generates the field of all coordinates: one of them, where that will do.
    pub generator: RealNumber,
    /// Each coordinate as a fraction of two polynomials in the generator.
    pub fractions: Arc<[[Poly; 2]]>,
}

/// Every real solution once, in ascending lexicographic order.
pub fn real_solutions(generators: &[Poly]) -> Result<Vec<RealSolution>, NotFinite> {
    let nvars = generators.first().ok_or(NotFinite)?.nvars();
    let basis = groebner(generators, &Vec::from_iter(0..nvars), &Order::Grevlex);
    if basis.first().is_some_and(Poly::is_constant) {
        return Ok(Vec::new());
    }
    let representation = represent(basis)?;
    let values = real_roots(&representation.f, 0);
    if values.is_empty() {
        return Ok(Vec::new());
    }
    let fractions: Arc<[[Poly; 2]]> = representation.fractions().into();
    let mut solutions = Vec::new();
    for (minimal, _) in factor(&representation.f) {
        let values = RealRoot::of_factor(&values, &minimal);
        if !values.is_empty() {
            solutions.extend(conjugate_solutions(&representation, &fractions, &minimal, values));
        }
    }
    solutions.sort_by(|a, b| {
        let mut orders = a.coordinates.iter().zip(&b.coordinates).map(|(a, b)| a.compare(b));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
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

/// The solutions at which the form has these `values`: all real roots of irreducible `minimal`.
fn conjugate_solutions(
    representation: &Representation,
    fractions: &Arc<[[Poly; 2]]>,
    minimal: &Poly,
    mut values: Vec<RealRoot>,
) -> Vec<RealSolution> {
    let mut vars = Vec::from_iter(0..fractions.len());
    vars.retain(|&var| Some(var) != representation.variable);
    let coordinate = |(&var, own): (&usize, Poly)| {
        Coordinate::new(&fractions[var], own, minimal.degree(0), values.len())
    };
    let own = representation.minimal_polynomials(minimal, &vars);
    let mut coordinates: Vec<Coordinate> = vars.iter().zip(own).map(coordinate).collect();

    let is_high = minimal.degree(0) >= HIGH_DEGREE;
    let mut precision = FIRST_PRECISIONS[usize::from(is_high)];
    while coordinates.iter().any(|own| own.numbers.is_none()) {
        let tabulate = |value: &RealRoot| {
            let mut value = value.clone();
            (PowersOfRoot::new(&mut value, precision, representation.f.degree(0) as usize), value)
        };
        let powers: Vec<PowersOfRoot>;
        (powers, values) = budget::par_map_if(is_high, &values, tabulate).into_iter().unzip();
        let located = budget::par_map_if(is_high, &coordinates, |own| {
            own.numbers.clone().or_else(|| own.locate(&powers))
        });
        coordinates.iter_mut().zip(located).for_each(|(own, numbers)| own.numbers = numbers);
        precision *= 2;
    }

    let conjugates: Arc<[RealRoot]> = values.into();
    let solution = |index: usize| {
        let generator = RealNumber { conjugates: conjugates.clone(), index };
        let located = coordinates.iter().filter_map(|own| own.numbers.as_ref());
        let mut coordinates: Vec<RealNumber> = located.map(|all| all[index].clone()).collect();
        if let Some(var) = representation.variable {
            coordinates.insert(var, generator.clone());
        }
        RealSolution { coordinates, generator, fractions: fractions.clone() }
    };
    (0..conjugates.len()).map(solution).collect()
}

/// One variable, at the real roots of one irreducible polynomial of the form.
struct Coordinate {
    fraction: [Vec<Integer>; 2],
    minimal: Poly,
    /// The real roots of `minimal`. They are not searched for if it has the form's degree, and that
    /// is high: the variable then generates the same field, so they are just its values.
    roots: Option<Arc<[RealRoot]>>,
    /// Its values, once they are known.
    numbers: Option<Vec<RealNumber>>,
}

impl Coordinate {
    fn new(fraction: &[Poly; 2], minimal: Poly, form_degree: u32, count: usize) -> Self {
        let is_searched = minimal.degree(0) < form_degree.max(HIGH_DEGREE);
        let roots: Option<Arc<[RealRoot]>> = is_searched.then(|| real_roots(&minimal, 0).into());
        let only = roots.clone().filter(|roots| roots.len() == 1);
        let numbers = only.map(|conjugates| vec![RealNumber { conjugates, index: 0 }; count]);
        Self { fraction: fraction.each_ref().map(|p| p.to_dense(0)), minimal, roots, numbers }
    }

    /// Its value at each value of the form, if the precision tells them.
    fn locate(&self, values: &[PowersOfRoot]) -> Option<Vec<RealNumber>> {
        let [top, bottom] = &self.fraction;
        let enclose =
            |value: &PowersOfRoot| Some(&value.enclose(bottom).recip()? * &value.enclose(top));
        if let Some(roots) = &self.roots {
            let number = |value| {
                let index = only_root_near(roots, &enclose(value)?)?;
                Some(RealNumber { conjugates: roots.clone(), index })
            };
            return values.iter().map(number).collect();
        }
        let bracket = |value| Some(enclose(value).filter(|x| x.is_accurate_to(ACCURACY))?.bounds());
        let brackets: Vec<_> = values.iter().map(bracket).collect::<Option<_>>()?;
        let mut ascending = brackets.clone();
        ascending.sort();
        let conjugates: Arc<[RealRoot]> = RealRoot::in_brackets(&self.minimal, &ascending)?.into();
        let number = |own| {
            let index = ascending.partition_point(|other| other < own);
            RealNumber { conjugates: conjugates.clone(), index }
        };
        Some(brackets.iter().map(number).collect())
    }
}

/// The place of the one root whose interval meets `value`. A root lies strictly inside its
/// interval unless that is a point, so only one is left as `value` shrinks around a root.
fn only_root_near(roots: &[RealRoot], value: &Interval) -> Option<usize> {
    let (lo, hi) = value.bounds();
    let mut near =
        (0..roots.len()).filter(|&i| *roots[i].bounds().0 <= hi && lo <= *roots[i].bounds().1);
    near.next().filter(|_| near.next().is_none())
}
