//! Submodules of full rank over `F_p[x]` in a coordinate ring.

use super::factors::common_divisor;
use super::ring::{CoordinateRing, Element};
use equidist_arith::{Entropy, PrimeField, budget};
use equidist_poly::modular::{add_shifted, quotient, remainder, sum_of_products};

/// A basis that is reduced for the total degree: no sum of multiples cancels its top terms.
#[derive(Clone)]
pub(crate) struct Lattice {
    field: PrimeField,
    basis: Vec<Element>,
}

fn total_degree(element: &Element) -> usize {
    let nonzero = element.iter().enumerate().filter(|(_, c)| !c.is_empty());
    nonzero.map(|(power, c)| c.len() - 1 + power).max().unwrap_or(0)
}

impl Lattice {
    /// The whole ring.
    pub fn whole(ring: &CoordinateRing) -> Self {
        let mut basis = vec![vec![Vec::new(); ring.degree()]; ring.degree()];
        basis.iter_mut().enumerate().for_each(|(power, element)| element[power].push(1));
        Self { field: ring.field, basis }
    }

    /// The basis, each element with its total degree.
    pub fn graded_basis(&self) -> impl Iterator<Item = (&Element, usize)> {
        self.basis.iter().map(|element| (element, total_degree(element)))
    }

    /// The dimension over `F_p` of the ring modulo the lattice.
    pub fn codimension(&self) -> usize {
        let rank = self.basis.len();
        self.graded_basis().map(|(_, degree)| degree).sum::<usize>() - rank * (rank - 1) / 2
    }

    /// A combination of the basis with random constants.
    pub fn random(&self, rng: &mut Entropy) -> Element {
        let mut sum = vec![Vec::new(); self.basis.len()];
        for element in &self.basis {
            let factor = self.field.random(rng);
            sum.iter_mut().zip(element).for_each(|(s, c)| add_shifted(self.field, s, c, factor, 0));
        }
        sum
    }

    /// Divides the lattice and `denominator` by their greatest common divisor.
    pub fn cancel(&mut self, denominator: &mut Vec<u64>) {
        let common = common_divisor(self.field, denominator, self.basis.iter().flatten());
        for c in self.basis.iter_mut().flatten().chain([denominator]) {
            *c = quotient(self.field, std::mem::take(c), &common);
        }
    }

    /// The elements whose pairing with all of a module is divisible by `modulus`.
    ///
    /// `sample` draws from the module, until a draw adds no condition. A draw of degree two in the
    /// random constants misses a condition with a chance of `2/p` at most. The module is one over
    /// the ring, so a draw's multiples by `y` give further conditions at little cost.
    pub fn paired_into(
        mut self,
        modulus: &[u64],
        ring: &CoordinateRing,
        mut sample: impl FnMut() -> Element,
    ) -> Self {
        loop {
            let mut pairings = ring.pairings_with_powers(sample(), modulus);
            let mut with_powers: Element = pairings.by_ref().take(ring.degree()).collect();
            let Some(values) = self.values(&with_powers, modulus) else { return self };
            self = self.kernel(&values, modulus);
            for next in pairings {
                with_powers.remove(0);
                with_powers.push(next);
                let Some(values) = self.values(&with_powers, modulus) else { break };
                self = self.kernel(&values, modulus);
            }
        }
    }

    /// The values on the basis of the linear map that has these on the powers of `y`, unless all
    /// are zero modulo `modulus`.
    fn values(&self, on_powers: &Element, modulus: &[u64]) -> Option<Vec<Vec<u64>>> {
        let value = |element: &Element| {
            let pairs = on_powers.iter().zip(element).map(|(a, b)| (&a[..], &b[..]));
            remainder(self.field, sum_of_products(self.field, pairs), modulus)
        };
        let values: Vec<Vec<u64>> = self.basis.iter().map(value).collect();
        values.iter().any(|value| !value.is_empty()).then_some(values)
    }

    /// The kernel modulo `modulus` of the linear map with these values on the basis.
    fn kernel(self, values: &[Vec<u64>], modulus: &[u64]) -> Self {
        let (field, rank) = (self.field, self.basis.len());
        let combine = |weights: &Element| {
            budget::checkpoint();
            let coefficient = |power: usize| {
                let pairs = weights.iter().zip(&self.basis);
                sum_of_products(field, pairs.map(|(w, element)| (&w[..], &element[power][..])))
            };
            (0..rank).map(coefficient).collect()
        };
        Self { field, basis: self.relations(values, modulus).iter().map(combine).collect() }
    }

    /// The least combinations of `values` that are multiples of `modulus`, by Beckermann and
    /// Labahn's order bases: each step clears one more coefficient of every combination.
    fn relations(&self, values: &[Vec<u64>], modulus: &[u64]) -> Vec<Element> {
        let (field, rank) = (self.field, self.basis.len());
        let common = common_divisor(field, modulus, values);
        let start = |value: &[u64], degree: usize| Combination {
            weights: vec![Vec::new(); rank],
            rest: quotient(field, value.to_vec(), &common),
            degree,
        };
        // The multiple of the modulus comes first and starts lowest, so it never leads a relation.
        let lowest = self.graded_basis().map(|(_, degree)| degree).min().unwrap_or(0);
        let mut rows = vec![start(modulus, lowest)];
        for (index, (value, (_, degree))) in values.iter().zip(self.graded_basis()).enumerate() {
            let mut row = start(value, degree);
            row.weights[index].push(1);
            rows.push(row);
        }
        let constant = |row: &Combination| row.rest.first().copied().unwrap_or(0);
        while rows[1..].iter().any(|row| !row.rest.is_empty()) {
            budget::checkpoint();
            let open = (0..=rank).filter(|&i| constant(&rows[i]) != 0);
            let pivot = open.min_by_key(|&i| rows[i].degree).map(|i| (i, rows.remove(i)));
            if let Some((_, pivot)) = &pivot {
                let inverse = field.neg(field.inv(constant(pivot)));
                for row in rows.iter_mut().filter(|row| constant(row) != 0) {
                    row.add(field, pivot, field.mul(constant(row), inverse));
                }
            }
            for row in rows.iter_mut().filter(|row| !row.rest.is_empty()) {
                row.rest.remove(0);
            }
            if let Some((index, mut pivot)) = pivot {
                pivot.weights.iter_mut().filter(|w| !w.is_empty()).for_each(|w| w.insert(0, 0));
                pivot.degree += 1;
                rows.insert(index, pivot);
            }
        }
        rows.into_iter().skip(1).map(|row| row.weights).collect()
    }
}

/// A combination of the values and the modulus whose lowest coefficients are zero.
struct Combination {
    /// The multipliers of the values.
    weights: Element,
    /// The coefficients after those zeros.
    rest: Vec<u64>,
    /// The total degree of the same combination of the basis.
    degree: usize,
}

impl Combination {
    fn add(&mut self, field: PrimeField, other: &Self, factor: u64) {
        add_shifted(field, &mut self.rest, &other.rest, factor, 0);
        for (weight, source) in self.weights.iter_mut().zip(&other.weights) {
            add_shifted(field, weight, source, factor, 0);
        }
    }
}
