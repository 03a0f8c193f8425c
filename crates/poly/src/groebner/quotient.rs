//! Linear algebra in the quotient by an ideal with finitely many zeros: changes of order (FGLM),
//! minimal polynomials and rational univariate representations.
//!
//! The monomials that no leading monomial of the grevlex basis divides lie *under the staircase*.
//! They are a basis of the quotient, whose dimension `D` counts the zeros with multiplicity. Their
//! products with a variable that are not under it form the *border*. Once the border's normal forms
//! are known, multiplying by a variable is a linear map, and each task is a search for relations:
//!
//! - **FGLM** visits monomials in ascending new order. One whose normal form depends on the earlier
//!   ones leads an element of the new basis; any other lies under the new staircase.
//! - The **minimal polynomial** of an element is the first relation among its powers. It is found
//!   as the recurrence of their values under a random linear map to the field (Wiedemann).
//! - If the powers of a linear form `w` span the quotient, each variable is a polynomial in `w`.
//!   The **rational univariate representation** writes it as `g(w) / f'(w)`, with `f` the minimal
//!   polynomial of `w`, since the coefficients of `g` are only about as long as those of `f`.
//! - Multiplying by polynomials that vanish at some zeros hides these. So zeros that are known not
//!   to be real are left out of the representation.
//!
//! All of it runs modulo primes, at `O(n D^3)` products each for `n` variables, and fewer where the
//! normal forms are sparse. The lifted result
//! must agree with a run modulo a further, random prime.
//!
//! Sources: Faugère, Gianni, Lazard and Mora, "Efficient computation of zero-dimensional Gröbner
//! bases by change of ordering", J. Symbolic Comput. 16 (1993); Rouillier, "Solving zero-dimensional
//! systems through the rational univariate representation", AAECC 9 (1999); Wiedemann, "Solving
//! sparse linear equations over finite fields", IEEE Trans. Inform. Theory 32 (1986).

use crate::Poly;
use crate::factor::factor;
use crate::groebner::assemble::assemble;
use crate::groebner::order::{Blocks, divides};
use crate::groebner::representation::Representation;
use crate::modular::{self, QuotientRing, Rows};
use crate::roots::real_roots;
use equidist_arith::elimination::Span;
use equidist_arith::reconstruct::{Image, reconstruct};
use equidist_arith::{Integer, PrimeField, Random, budget, primes};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// In a quotient of a higher dimension the last variables are tried first as separating forms,
/// since their products are mostly known without any work. In a lower one, the first are.
const SMALL_DIMENSION: usize = 32;
const MIN_DIMENSION_FOR_THREADS: usize = 100;
/// A recurrence counts as found when so many more values obey it than it needs.
const SPARE_VALUES: usize = 8;

type Monomial = Vec<u32>;

/// The quotient by the ideal of a reduced grevlex basis.
pub(crate) struct Quotient<'a> {
    basis: &'a [Poly],
    nvars: usize,
    /// The monomials under the staircase, and then those next to it, each part ascending.
    monomials: Vec<Monomial>,
    pub dimension: usize,
    places: BTreeMap<Monomial, usize>,
    /// For each variable and monomial under the staircase, the place of their product.
    products: Vec<Vec<usize>>,
    leads: BTreeMap<&'a [u32], usize>,
    /// For each element of the basis, the places of its monomials.
    supports: Vec<Vec<usize>>,
}

/// Some of the zeros: those at which none of some polynomials in one variable each is zero.
struct Part {
    excluded: Vec<(usize, Poly)>,
    count: usize,
}

fn times(monomial: &[u32], var: usize) -> Monomial {
    monomial.iter().enumerate().map(|(i, &e)| e + u32::from(i == var)).collect()
}

impl<'a> Quotient<'a> {
    /// `None` if there are infinitely many zeros, or none.
    pub fn new(basis: &'a [Poly]) -> Option<Self> {
        let nvars = basis.first().filter(|p| !p.is_constant())?.nvars();
        let grevlex = Blocks::grevlex(nvars);
        let leads: BTreeMap<&[u32], usize> =
            basis.iter().map(|p| grevlex.leading(p)).zip(0..).collect();
        let is_pure_power =
            |lead: &[u32], var| lead.iter().enumerate().all(|(i, &e)| e == 0 || i == var);
        if !(0..nvars).all(|var| leads.keys().any(|lead| is_pure_power(lead, var))) {
            return None;
        }
        let (mut monomials, mut border) = (Vec::new(), Vec::new());
        let mut queue = BTreeSet::from([(grevlex.key(&vec![0; nvars]), vec![0; nvars])]);
        while let Some((_, monomial)) = queue.pop_first() {
            budget::checkpoint();
            budget::reserve(
                8.0 * (monomials.len() * (2 * monomials.len() + border.len())) as f64,
                "a quotient ring",
            );
            if leads.keys().any(|lead| divides(lead, &monomial)) {
                border.push(monomial);
            } else {
                queue.extend(
                    (0..nvars).map(|var| times(&monomial, var)).map(|m| (grevlex.key(&m), m)),
                );
                monomials.push(monomial);
            }
        }
        let dimension = monomials.len();
        monomials.extend(border);
        let places: BTreeMap<Monomial, usize> = monomials.iter().cloned().zip(0..).collect();
        let products = (0..nvars)
            .map(|var| monomials[..dimension].iter().map(|m| places[&times(m, var)]).collect())
            .collect();
        let supports =
            basis.iter().map(|p| p.terms().map(|term| places[term.0]).collect()).collect();
        Some(Self { basis, nvars, monomials, dimension, places, products, leads, supports })
    }

    /// The monomials under the staircase, ascending.
    pub fn staircase(&self) -> &[Monomial] {
        &self.monomials[..self.dimension]
    }

    /// An algebra that can multiply by the variables with a nonzero weight. `None` if the prime
    /// divides a leading coefficient.
    fn modulo(&self, field: PrimeField, weights: &[u64]) -> Option<Algebra<'_>> {
        let used = self.products.iter().zip(weights).filter(|pair| *pair.1 != 0);
        let needs_all = used.flat_map(|pair| pair.0).any(|&place| {
            place >= self.dimension && !self.leads.contains_key(&self.monomials[place][..])
        });
        let mut algebra = Algebra { quotient: self, field, border: Vec::new() };
        for monomial in &self.monomials[self.dimension..] {
            let form = match self.leads.get(&monomial[..]) {
                Some(&index) => self.tail_over_lead(index, field)?,
                None if !needs_all => Vec::new(),
                None => {
                    let lower = |var: usize| {
                        let mut divided = monomial.clone();
                        divided[var] = divided[var].checked_sub(1)?;
                        Some((var, self.places.get(&divided)?.checked_sub(self.dimension)?))
                    };
                    let (var, place) = (0..self.nvars)
                        .find_map(lower)
                        .expect("a border monomial that leads nothing is above another");
                    algebra.times_variable(&algebra.border[place], var)
                }
            };
            algebra.border.push(form);
        }
        Some(algebra)
    }

    /// The normal form of an element's leading monomial: minus its other terms, over its coefficient.
    fn tail_over_lead(&self, element: usize, field: PrimeField) -> Option<Vec<u64>> {
        let (mut tail, mut scale) = (vec![0; self.dimension], 0);
        for (&place, c) in self.supports[element].iter().zip(self.basis[element].residues(field)) {
            *tail.get_mut(place).unwrap_or(&mut scale) = c;
        }
        modular::scale(field, &mut tail, field.neg((scale != 0).then(|| field.inv(scale))?));
        Some(tail)
    }

    /// Lifts what `compute` finds modulo primes, where its shape is that of a random prime.
    fn lift<S: PartialEq + Sync>(
        &self,
        weights: &[u64],
        mut fields: impl Iterator<Item = PrimeField>,
        compute: impl Fn(&Algebra) -> (S, Image) + Sync,
    ) -> (S, Vec<Vec<Integer>>) {
        let mut rng = primes::unpredictable_rng();
        loop {
            let field = primes::random(&mut rng);
            let Some((shape, reference)) =
                self.modulo(field, weights).map(|algebra| compute(&algebra))
            else {
                continue;
            };
            let image = |field| {
                Some(compute(&self.modulo(field, weights)?))
                    .filter(|found| found.0 == shape)
                    .map(|found| found.1)
            };
            if let Some(vectors) = reconstruct((field, &reference), &mut fields, image) {
                return (shape, vectors);
            }
        }
    }

    /// The reduced basis in another order.
    pub fn change_order(&self, blocks: &Blocks) -> Vec<Poly> {
        let (monomials, vectors) =
            self.lift(&vec![1; self.nvars], primes::wide(), |algebra| algebra.change_order(blocks));
        assemble(self.nvars, &monomials, &vectors)
    }

    /// The minimal polynomial of each variable, in one variable.
    pub fn minimal_polynomials(&self) -> Vec<Poly> {
        let compute = |algebra: &Algebra| {
            let minimal = |&var: &usize| {
                algebra.minimal_polynomial(&self.unit_weights(var), &[]).into_iter().rev().collect()
            };
            let image: Image =
                budget::par_map_if(self.is_large(), &Vec::from_iter(0..self.nvars), minimal);
            (image.iter().map(Vec::len).collect::<Vec<_>>(), image)
        };
        self.lift(&vec![1; self.nvars], primes::short(), compute)
            .1
            .into_iter()
            .map(|vector| Poly::from_dense(1, 0, vector.into_iter().rev().collect()))
            .collect()
    }

    fn is_large(&self) -> bool {
        self.dimension >= MIN_DIMENSION_FOR_THREADS
    }

    fn unit_weights(&self, var: usize) -> Vec<u64> {
        (0..self.nvars).map(|own| u64::from(own == var)).collect()
    }

    /// Chooses the zeros to represent, and the weights of a linear form with a value of its own at
    /// each, which one prime proves. `None` if there are multiple zeros, or by a rare accident.
    fn separating_form(&self, rng: &mut impl Random) -> Option<(Part, Vec<u64>)> {
        let field = primes::random_of_length(28, rng);
        let algebra = self.modulo(field, &vec![1; self.nvars])?;
        let separates = |weights: &[u64], part: &Part| {
            let f = algebra.minimal_polynomial(weights, &part.excluded);
            f.len() > part.count
                && modular::gcd(field, modular::derivative(field, &f), f).len() == 1
        };
        let mut variables: Vec<Vec<u64>> =
            (0..self.nvars).map(|var| self.unit_weights(var)).collect();
        if self.dimension > SMALL_DIMENSION {
            variables.reverse();
        }
        let whole = Part { excluded: Vec::new(), count: self.dimension };
        for some in variables.chunks(if self.is_large() { budget::threads() } else { 1 }) {
            let verdicts = budget::par_map(some, |weights| separates(weights, &whole));
            if let Some(index) = verdicts.into_iter().position(|verdict| verdict) {
                return Some((whole, some[index].clone()));
            }
        }
        let general: Vec<u64> = (0..self.nvars).map(|_| field.random(rng)).collect();
        if !separates(&general, &whole) {
            return None;
        }
        let part = if self.dimension > SMALL_DIMENSION { self.real_part()? } else { whole };
        if !separates(&general, &part) {
            return None;
        }
        // Few forms fail to separate, so a range that grows soon holds a good one.
        let mut seeded = fastrand::Rng::with_seed(0x501e);
        let draw =
            |attempt: u64| (0..self.nvars).map(|_| seeded.u64(..=4 * attempt * attempt)).collect();
        let weights = (1..).map(draw).find(|weights: &Vec<u64>| separates(weights, &part))?;
        Some((part, weights))
    }

    /// The zeros, all simple, at which each variable has a real conjugate. Where no variable
    /// separates, their minimal polynomials are cheap, and this part is often far smaller than the
    /// whole. Its size is found modulo a random prime; `None` if that divides a leading coefficient.
    fn real_part(&self) -> Option<Part> {
        let without_real_roots = |minimal: &Poly| {
            let factors = factor(minimal).into_iter().map(|pair| pair.0);
            factors.filter(|f| real_roots(f, 0).is_empty()).fold(Poly::one(1), |all, f| &all * &f)
        };
        let mut excluded: Vec<(usize, Poly)> = (0..)
            .zip(budget::par_map_if(
                self.is_large(),
                &self.minimal_polynomials(),
                without_real_roots,
            ))
            .collect();
        excluded.retain(|pair| !pair.1.is_constant());
        if excluded.is_empty() {
            return Some(Part { excluded, count: self.dimension });
        }
        let mut rng = primes::unpredictable_rng();
        let field = primes::random(&mut rng);
        let general: Vec<u64> = (0..self.nvars).map(|_| field.random(&mut rng)).collect();
        let count = self.modulo(field, &general)?.minimal_polynomial(&general, &excluded).len() - 1;
        Some(Part { excluded, count })
    }

    /// A representation of some zeros, among them all real ones, by a linear form with short
    /// weights. `None` if there are multiple zeros, or by a rare accident.
    pub fn representation(&self, rng: &mut impl Random) -> Option<Representation> {
        let (part, weights) = self.separating_form(rng)?;
        if part.count == 0 {
            return Some(Representation {
                f: Poly::one(1),
                numerators: Vec::new(),
                variable: None,
            });
        }
        let used = if part.excluded.is_empty() { weights.clone() } else { vec![1; self.nvars] };
        let (spans, vectors) = self.lift(&used, primes::short(), |algebra| {
            let image = algebra.univariate_representation(&weights, &part);
            (image.is_some(), image.unwrap_or_default())
        });
        let mut vectors = vectors.into_iter();
        let f =
            Poly::from_dense(1, 0, vectors.next().filter(|_| spans)?.into_iter().rev().collect());
        let numerator = |mut vector: Vec<Integer>| {
            let scale = vector.remove(0);
            (Poly::from_dense(1, 0, vector).scale(f.leading_coefficient()), scale)
        };
        let variable = (0..self.nvars).find(|&var| weights == self.unit_weights(var));
        Some(Representation { numerators: vectors.map(numerator).collect(), f, variable })
    }
}

/// The quotient modulo a prime. An element is its coefficients under the staircase.
struct Algebra<'a> {
    quotient: &'a Quotient<'a>,
    field: PrimeField,
    /// The elements of the monomials next to the staircase; empty for those that are not needed.
    border: Vec<Vec<u64>>,
}

impl Algebra<'_> {
    fn one(&self) -> Vec<u64> {
        (0..self.quotient.dimension).map(|i| u64::from(i == 0)).collect()
    }

    /// A combination of the monomials at some places, under the staircase or next to it.
    fn combine(&self, terms: impl Iterator<Item = (u64, usize)>) -> Vec<u64> {
        let dimension = self.quotient.dimension;
        let (under, next): (Vec<_>, Vec<_>) =
            terms.filter(|term| term.0 != 0).partition(|term| term.1 < dimension);
        let forms: Vec<(u64, &[u64])> =
            next.into_iter().map(|(c, place)| (c, &self.border[place - dimension][..])).collect();
        let mut sum = modular::combination(self.field, dimension, &forms);
        under.into_iter().for_each(|(c, place)| sum[place] = self.field.add(sum[place], c));
        sum
    }

    fn times_variable(&self, element: &[u64], var: usize) -> Vec<u64> {
        self.combine(element.iter().copied().zip(self.quotient.products[var].iter().copied()))
    }

    /// The products of a linear form and the monomials under the staircase, and then `further`
    /// elements. A linear map to the field, by its values under the staircase, acts on these rows.
    fn multiples(&self, weights: &[u64], further: impl Iterator<Item = Vec<u64>>) -> Rows {
        let (field, Quotient { dimension, products, .. }) = (self.field, self.quotient);
        let times_form = |place: usize| {
            self.combine(
                weights.iter().zip(products).map(|(&w, own)| (field.reduce_word(w), own[place])),
            )
        };
        Rows::new(field, *dimension, (0..*dimension).map(times_form).chain(further))
    }

    /// A random linear map to the field that ignores the zeros of the `excluded` polynomials: it
    /// multiplies by these first.
    fn random_map(&self, excluded: &[(usize, Poly)]) -> Vec<u64> {
        let (field, dimension) = (self.field, self.quotient.dimension);
        let mut rng = fastrand::Rng::with_seed(field.modulus());
        let mut map: Vec<u64> = (0..dimension).map(|_| field.random(&mut rng)).collect();
        for (var, p) in excluded {
            let multiples = self.multiples(&self.quotient.unit_weights(*var), std::iter::empty());
            let mut sum = vec![0; dimension];
            for c in p.univariate_image(field, &[1], 0).into_iter().rev() {
                sum = multiples.times(&sum);
                modular::add_multiple(field, &mut sum, &map, c);
            }
            map = sum;
        }
        map
    }

    /// For such a map, a linear form `w` and each `k` from 0 on: the value at `w^k`, and then for
    /// each `x` of `vars` that at `x w^k`.
    fn values_of_powers(
        &self,
        weights: &[u64],
        excluded: &[(usize, Poly)],
        vars: Range<usize>,
    ) -> impl Iterator<Item = Vec<u64>> {
        let variables = vars.map(|var| self.times_variable(&self.one(), var));
        let rows = self.multiples(weights, [self.one()].into_iter().chain(variables));
        let mut map = self.random_map(excluded);
        std::iter::repeat_with(move || {
            map = rows.times(&map);
            map.split_off(self.quotient.dimension)
        })
    }

    /// That of a linear form on the zeros that are not excluded, or by a rare accident a divisor.
    fn minimal_polynomial(&self, weights: &[u64], excluded: &[(usize, Poly)]) -> Vec<u64> {
        let enough = 2 * self.quotient.dimension;
        let (mut powers, mut values) = (self.values_of_powers(weights, excluded, 0..0), Vec::new());
        loop {
            let more = (4 * SPARE_VALUES).max(values.len() / 2).min(enough - values.len());
            values.extend(powers.by_ref().take(more).flatten());
            let f = modular::shortest_recurrence(self.field, &values);
            if values.len() == enough || 2 * f.len() + SPARE_VALUES <= values.len() {
                return f;
            }
        }
    }

    /// FGLM: the monomials of each element of the new basis, descending, and their coefficients.
    fn change_order(&self, blocks: &Blocks) -> (Vec<Vec<Monomial>>, Image) {
        let nvars = self.quotient.nvars;
        let mut span = Span::new(self.field, self.quotient.dimension);
        let (mut stairs, mut monomials, mut image) =
            (Vec::new(), Vec::<Vec<Monomial>>::new(), Vec::new());
        let mut elements: Vec<Vec<u64>> = Vec::new();
        let mut queue = BTreeMap::from([(
            blocks.key(&vec![0; nvars]),
            (vec![0; nvars], None::<(usize, usize)>),
        )]);
        while let Some((_, (monomial, origin))) = queue.pop_first() {
            if monomials.iter().any(|found| divides(&found[0], &monomial)) {
                continue;
            }
            let element = origin.map_or_else(
                || self.one(),
                |(lower, var)| self.times_variable(&elements[lower], var),
            );
            if let Some(relation) = span.relate(&element) {
                monomials
                    .push([monomial].into_iter().chain(stairs.iter().rev().cloned()).collect());
                image.push(relation.into_iter().rev().collect());
                continue;
            }
            for (var, next) in (0..nvars).map(|var| (var, times(&monomial, var))) {
                queue.insert(blocks.key(&next), (next, Some((stairs.len(), var))));
            }
            stairs.push(monomial);
            elements.push(element);
        }
        (monomials, image)
    }

    /// The minimal polynomial `f` of the form, highest power first. Then for each variable a 1,
    /// which keeps the scale through lifting, and the variable times `f'`, lowest power first.
    fn univariate_representation(&self, weights: &[u64], part: &Part) -> Option<Image> {
        let (field, dimension, nvars) = (self.field, part.count, self.quotient.nvars);
        let mut values = vec![Vec::new(); nvars + 1];
        for step in self.values_of_powers(weights, &part.excluded, 0..nvars).take(2 * dimension) {
            values.iter_mut().zip(step).for_each(|(own, value)| own.push(value));
        }
        let f = Some(modular::shortest_recurrence(field, &values[0]))
            .filter(|f| f.len() == dimension + 1)?;
        // The series of each sequence in 1/w is a numerator over f. Two numerators have the ratio
        // of their elements.
        let numerator = |own: &[u64]| {
            let mut coefficients =
                (1..=dimension).map(|power| field.dot(&f[power..], own)).collect();
            modular::trim(&mut coefficients);
            coefficients
        };
        let ring = QuotientRing::new(field, &f);
        // The variable is a polynomial in w, but times f' it has much shorter coefficients.
        let scale =
            ring.mul(&ring.inverse(numerator(&values[0]))?, &modular::derivative(field, &f));
        let mut image = vec![f.iter().rev().copied().collect()];
        for own in &values[1..] {
            let mut product = ring.mul(&numerator(own), &scale);
            product.resize(dimension, 0);
            image.push([vec![1], product].concat());
        }
        Some(image)
    }
}
