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
use crate::groebner::assemble::assemble;
use crate::groebner::order::{Blocks, divides};
use crate::modular::{self, QuotientRing};
use equidist_arith::elimination::Span;
use equidist_arith::reconstruct::{Image, reconstruct};
use equidist_arith::{Integer, PrimeField, budget, primes};
use std::collections::{BTreeMap, BTreeSet};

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
        Some(Self { basis, nvars, monomials, dimension, places, products, leads })
    }

    /// The monomials under the staircase, ascending.
    pub fn staircase(&self) -> &[Monomial] {
        &self.monomials[..self.dimension]
    }

    /// `None` if the prime divides a leading coefficient.
    fn modulo(&self, field: PrimeField) -> Option<Algebra<'_>> {
        let mut algebra = Algebra { quotient: self, field, border: Vec::new() };
        for monomial in &self.monomials[self.dimension..] {
            let form = match self.leads.get(&monomial[..]) {
                Some(&index) => self.tail_over_lead(&self.basis[index], monomial, field)?,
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

    /// The normal form of the leading monomial of `p`: minus its other terms, over its coefficient.
    fn tail_over_lead(&self, p: &Poly, lead: &[u32], field: PrimeField) -> Option<Vec<u64>> {
        let (mut tail, mut scale) = (vec![0; self.dimension], 0);
        for ((exponents, _), c) in p.terms().zip(p.residues(field)) {
            if exponents == lead { scale = c } else { tail[self.places[exponents]] = c }
        }
        modular::scale(field, &mut tail, field.neg((scale != 0).then(|| field.inv(scale))?));
        Some(tail)
    }

    /// Lifts what `compute` finds modulo primes, where its shape is that of a random prime.
    fn lift<S: PartialEq + Sync>(
        &self,
        compute: impl Fn(&Algebra) -> (S, Image) + Sync,
    ) -> (S, Vec<Vec<Integer>>) {
        let (mut rng, mut fields) = (primes::unpredictable_rng(), primes::wide());
        loop {
            let field = primes::random(&mut rng);
            let Some((shape, reference)) = self.modulo(field).map(|algebra| compute(&algebra))
            else {
                continue;
            };
            let image = |field| {
                Some(compute(&self.modulo(field)?))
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
        let (monomials, vectors) = self.lift(|algebra| algebra.change_order(blocks));
        assemble(self.nvars, &monomials, &vectors)
    }

    /// The minimal polynomial of each variable, in one variable.
    pub fn minimal_polynomials(&self) -> Vec<Poly> {
        let compute = |algebra: &Algebra| {
            let minimal = |var| {
                let weights: Vec<u64> = (0..self.nvars).map(|own| u64::from(own == var)).collect();
                let values = &algebra.values_of_powers(&weights)[0];
                modular::shortest_recurrence(algebra.field, values).into_iter().rev().collect()
            };
            let image: Image = (0..self.nvars).map(minimal).collect();
            (image.iter().map(Vec::len).collect::<Vec<_>>(), image)
        };
        self.lift(compute)
            .1
            .into_iter()
            .map(|vector| Poly::from_dense(1, 0, vector.into_iter().rev().collect()))
            .collect()
    }

    /// If the powers of the linear form `w` span the quotient: its minimal polynomial `f`, and for
    /// each variable `x` a fraction `(g, h)` with `x = g(w) / h(w)`, where `h` is a multiple of
    /// `f'`.
    pub fn univariate_representation(&self, weights: &[u64]) -> Option<(Poly, Vec<[Poly; 2]>)> {
        let (spans, vectors) = self.lift(|algebra| {
            algebra
                .univariate_representation(weights)
                .map_or((false, Vec::new()), |image| (true, image))
        });
        let mut vectors = vectors.into_iter();
        let f =
            Poly::from_dense(1, 0, vectors.next().filter(|_| spans)?.into_iter().rev().collect());
        let fraction = |mut vector: Vec<Integer>| {
            let scale = vector.remove(0);
            [
                Poly::from_dense(1, 0, vector).scale(f.leading_coefficient()),
                f.derivative(0).scale(&scale),
            ]
        };
        Some((f.clone(), vectors.map(fraction).collect()))
    }
}

/// The quotient modulo a prime. An element is its coefficients under the staircase.
struct Algebra<'a> {
    quotient: &'a Quotient<'a>,
    field: PrimeField,
    /// The elements of the monomials next to the staircase.
    border: Vec<Vec<u64>>,
}

impl Algebra<'_> {
    fn one(&self) -> Vec<u64> {
        (0..self.quotient.dimension).map(|i| u64::from(i == 0)).collect()
    }

    fn times_variable(&self, element: &[u64], var: usize) -> Vec<u64> {
        budget::checkpoint();
        let mut product = vec![0; element.len()];
        for (&c, &place) in
            element.iter().zip(&self.quotient.products[var]).filter(|pair| *pair.0 != 0)
        {
            match place.checked_sub(element.len()) {
                Some(index) => {
                    modular::add_multiple(self.field, &mut product, &self.border[index], c)
                }
                None => product[place] = self.field.add(product[place], c),
            }
        }
        product
    }

    /// The product of a linear form and the monomial at `place` under the staircase, as its nonzero
    /// coefficients with their places.
    fn times_form(&self, weights: &[u64], place: usize) -> (Vec<usize>, Vec<u64>) {
        let mut sum = vec![0; self.quotient.dimension];
        for (products, &weight) in self.quotient.products.iter().zip(weights).filter(|w| *w.1 != 0)
        {
            match products[place].checked_sub(sum.len()) {
                Some(index) => {
                    modular::add_multiple(self.field, &mut sum, &self.border[index], weight)
                }
                None => sum[products[place]] = self.field.add(sum[products[place]], weight),
            }
        }
        sum.into_iter().enumerate().filter(|entry| entry.1 != 0).unzip()
    }

    /// For a random linear map to the field and a linear form `w`: its values at `1, w, w^2, ...`,
    /// twice as many as the dimension, and then for each variable `x` those at `x, x w, x w^2, ...`.
    fn values_of_powers(&self, weights: &[u64]) -> Vec<Vec<u64>> {
        let (field, dimension) = (self.field, self.quotient.dimension);
        let rows: Vec<_> = (0..dimension).map(|place| self.times_form(weights, place)).collect();
        let variables = (0..self.quotient.nvars).map(|var| self.times_variable(&self.one(), var));
        let elements: Vec<Vec<u64>> = [self.one()].into_iter().chain(variables).collect();
        let mut rng = fastrand::Rng::with_seed(field.modulus());
        // The map after so many products with the form, by its values under the staircase.
        let mut map: Vec<u64> = (0..dimension).map(|_| field.random(&mut rng)).collect();
        let (mut values, mut gathered) = (vec![Vec::new(); elements.len()], Vec::new());
        for _ in 0..2 * dimension {
            budget::checkpoint();
            for (own, element) in values.iter_mut().zip(&elements) {
                own.push(field.dot(&map, element));
            }
            let after_product = |(places, coefficients): &(Vec<usize>, Vec<u64>)| {
                if places.len() == dimension {
                    return field.dot(&map, coefficients);
                }
                gathered.clear();
                gathered.extend(places.iter().map(|&place| map[place]));
                field.dot(&gathered, coefficients)
            };
            map = rows.iter().map(after_product).collect();
        }
        values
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
    fn univariate_representation(&self, weights: &[u64]) -> Option<Image> {
        let (field, dimension) = (self.field, self.quotient.dimension);
        let values = self.values_of_powers(weights);
        let f = Some(modular::shortest_recurrence(field, &values[0]))
            .filter(|f| f.len() > dimension)?;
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
