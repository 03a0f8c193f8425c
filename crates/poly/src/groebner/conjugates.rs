//! The real solutions that belong to one irreducible factor of the separating form's polynomial.
//!
//! Each is a real root of that factor, the *generator*, with every coordinate a fraction in it. That
//! gives enclosures of any accuracy. Minimal polynomials (`representation`) cost as much as all the
//! rest, so those of high degree wait until one is asked for. Intervals then tell which of its roots
//! goes with which value of the generator.

use crate::Poly;
use crate::groebner::representation::Representation;
use crate::roots::{PowersOfRoot, RealRoot, real_roots};
use equidist_arith::{Integer, Interval, budget};
use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// From this degree on, enclosures are a quicker way than a search to isolate a coordinate.
const HIGH_DEGREE: u32 = 16;
/// Above this degree a coordinate's minimal polynomial waits.
pub const MAX_PROMPT_DEGREE: u32 = 16;
/// The first precision below a high degree, and from it on.
const FIRST_PRECISIONS: [u64; 2] = [128, 512];
/// Stored enclosures are good to so many bits, which spares most later refinement.
const ACCURACY: u64 = 128;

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

    pub(super) fn compare(&self, other: &Self) -> Ordering {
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

/// For each of some variables, its value in each solution.
type Columns<T> = Vec<(usize, Vec<T>)>;

fn entry<T>(columns: &Columns<T>, var: usize, index: usize) -> Option<&T> {
    columns.iter().find(|column| column.0 == var).map(|column| &column.1[index])
}

/// The solutions at the real roots of one irreducible polynomial of the form.
pub(super) struct Conjugates {
    representation: Arc<Representation>,
    pub fractions: Arc<[[Poly; 2]]>,
    minimal: Poly,
    pub generators: Arc<[RealRoot]>,
    /// The same, as far as enclosures have refined them since.
    refined: Vec<Mutex<RealRoot>>,
    prompt: Columns<RealNumber>,
    /// The variables whose minimal polynomials wait.
    enclosed: Columns<Interval>,
    awaited: OnceLock<Columns<RealNumber>>,
}

impl Conjugates {
    /// `values` are all real roots of irreducible `minimal`.
    pub fn new(
        representation: Arc<Representation>,
        fractions: Arc<[[Poly; 2]]>,
        minimal: Poly,
        mut values: Vec<RealRoot>,
    ) -> Self {
        let mut vars = Vec::from_iter(0..fractions.len());
        vars.retain(|&var| Some(var) != representation.variable);
        let mut waiting = Vec::new();
        if minimal.degree(0) > MAX_PROMPT_DEGREE {
            let mut degrees = representation.least_degrees(&minimal, &vars).into_iter();
            let is_high = |_: &mut usize| degrees.next() > Some(MAX_PROMPT_DEGREE as usize);
            waiting.extend(vars.extract_if(.., is_high));
        }
        let task =
            Task { representation: &representation, fractions: &fractions, minimal: &minimal };
        let prompt = task.numbers(&vars, &mut values);
        let enclosed = task.enclosures(&waiting, &mut values, ACCURACY);
        Self {
            representation,
            fractions,
            minimal,
            refined: values.iter().cloned().map(Mutex::new).collect(),
            generators: values.into(),
            prompt,
            enclosed,
            awaited: OnceLock::new(),
        }
    }

    fn task(&self) -> Task<'_> {
        let Self { representation, fractions, minimal, .. } = self;
        Task { representation, fractions, minimal }
    }

    pub fn waits(&self, var: usize) -> bool {
        self.enclosed.iter().any(|column| column.0 == var)
    }

    pub fn coordinate(&self, var: usize, index: usize) -> RealNumber {
        if self.representation.variable == Some(var) {
            return RealNumber { conjugates: self.generators.clone(), index };
        }
        let awaited = || {
            let vars: Vec<usize> = self.enclosed.iter().map(|column| column.0).collect();
            self.task().numbers(&vars, &mut self.generators.to_vec())
        };
        let columns =
            if self.waits(var) { budget::once(&self.awaited, awaited) } else { &self.prompt };
        entry(columns, var, index).expect("it is a variable").clone()
    }

    pub fn enclose(&self, var: usize, index: usize, accuracy: u64) -> Interval {
        let Some(stored) = entry(&self.enclosed, var, index) else {
            return self.coordinate(var, index).isolated().clone().enclose(accuracy);
        };
        if accuracy <= ACCURACY {
            return stored.clone();
        }
        let refined = || self.refined[index].lock().unwrap_or_else(PoisonError::into_inner);
        let mut value = [refined().clone()];
        let enclosure = self.task().enclosures(&[var], &mut value, accuracy).remove(0).1.remove(0);
        [*refined()] = value;
        enclosure
    }
}

/// What is needed to go from values of the generator to coordinates.
struct Task<'a> {
    representation: &'a Representation,
    fractions: &'a [[Poly; 2]],
    minimal: &'a Poly,
}

impl Task<'_> {
    /// Variables as roots of their minimal polynomials, at all real `values` of the generator.
    fn numbers(&self, vars: &[usize], values: &mut [RealRoot]) -> Columns<RealNumber> {
        if vars.is_empty() {
            return Vec::new();
        }
        let coordinate = |(&var, own): (&usize, Poly)| {
            Coordinate::new(&self.fractions[var], own, self.minimal.degree(0))
        };
        let own = self.representation.minimal_polynomials(self.minimal, vars);
        let coordinates: Vec<Coordinate> = vars.iter().zip(own).map(coordinate).collect();
        let known = coordinates.iter().map(|own| own.only_value(values.len())).collect();
        let found = self.complete(known, values, 0, |i, powers| coordinates[i].locate(powers));
        vars.iter().copied().zip(found).collect()
    }

    /// Enclosures of variables that are not zero, at some `values` of the generator.
    fn enclosures(&self, vars: &[usize], values: &mut [RealRoot], bits: u64) -> Columns<Interval> {
        let fractions: Vec<Fraction> =
            vars.iter().map(|&var| Fraction::new(&self.fractions[var])).collect();
        let enclose =
            |i: usize, powers: &[PowersOfRoot]| fractions[i].accurate_values(powers, bits);
        vars.iter()
            .copied()
            .zip(self.complete(vec![None; vars.len()], values, bits, enclose))
            .collect()
    }

    /// Fills the gaps in `results` by `attempt`, with the powers of `values` at a rising precision.
    fn complete<T: Send>(
        &self,
        mut results: Vec<Option<T>>,
        values: &mut [RealRoot],
        accuracy: u64,
        attempt: impl Fn(usize, &[PowersOfRoot]) -> Option<T> + Sync,
    ) -> Vec<T> {
        let (is_high, degree) =
            (self.minimal.degree(0) >= HIGH_DEGREE, self.representation.f.degree(0));
        let mut precision = FIRST_PRECISIONS[usize::from(is_high)].max(3 * accuracy);
        loop {
            let gaps: Vec<usize> = (0..results.len()).filter(|&i| results[i].is_none()).collect();
            if gaps.is_empty() {
                return results.into_iter().flatten().collect();
            }
            let tabulate = |value: &mut _| PowersOfRoot::new(value, precision, degree as usize);
            let powers = budget::par_update_if(is_high, values, tabulate);
            let found = budget::par_map_if(is_high, &gaps, |&i| attempt(i, &powers));
            gaps.into_iter().zip(found).for_each(|(i, result)| results[i] = result);
            precision *= 2;
        }
    }
}

/// A numerator and a denominator, dense in the generator.
struct Fraction([Vec<Integer>; 2]);

impl Fraction {
    fn new(parts: &[Poly; 2]) -> Self {
        Self(parts.each_ref().map(|p| p.to_dense(0)))
    }

    fn value(&self, at: &PowersOfRoot) -> Option<Interval> {
        Some(&at.enclose(&self.0[1]).recip()? * &at.enclose(&self.0[0]))
    }

    /// Its values, if the precision gives so many bits of each.
    fn accurate_values(&self, at: &[PowersOfRoot], bits: u64) -> Option<Vec<Interval>> {
        at.iter().map(|powers| self.value(powers).filter(|x| x.is_accurate_to(bits))).collect()
    }
}

/// One variable, with its minimal polynomial.
struct Coordinate {
    fraction: Fraction,
    minimal: Poly,
    /// The real roots of `minimal`. They are not searched for if it has the form's degree, and that
    /// is high: the variable then generates the same field, so they are just its values.
    roots: Option<Arc<[RealRoot]>>,
}

impl Coordinate {
    fn new(fraction: &[Poly; 2], minimal: Poly, form_degree: u32) -> Self {
        let is_searched = minimal.degree(0) < form_degree.max(HIGH_DEGREE);
        let roots = is_searched.then(|| real_roots(&minimal, 0).into());
        Self { fraction: Fraction::new(fraction), minimal, roots }
    }

    /// Its value in each of so many solutions, if it has only one real conjugate.
    fn only_value(&self, count: usize) -> Option<Vec<RealNumber>> {
        let conjugates = self.roots.clone().filter(|roots| roots.len() == 1)?;
        Some(vec![RealNumber { conjugates, index: 0 }; count])
    }

    /// Its value at each value of the form, if the precision tells them.
    fn locate(&self, values: &[PowersOfRoot]) -> Option<Vec<RealNumber>> {
        if let Some(roots) = &self.roots {
            let number = |value| {
                let index = only_root_near(roots, &self.fraction.value(value)?)?;
                Some(RealNumber { conjugates: roots.clone(), index })
            };
            return values.iter().map(number).collect();
        }
        let enclosures = self.fraction.accurate_values(values, ACCURACY)?;
        let brackets: Vec<_> = enclosures.iter().map(Interval::bounds).collect();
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
