//! Submodules of full rank over `F_p[x]` in a coordinate ring.

use super::ring::{CoordinateRing, Element};
use super::univariate::{add_shifted, common_divisor, quotient};
use equidist_arith::{PrimeField, budget};
use fastrand::Rng;

/// A basis in weak Popov form for the total degree: no sum of multiples cancels its top terms.
#[derive(Clone)]
pub(crate) struct Lattice {
    field: PrimeField,
    basis: Vec<Element>,
}

/// The total degree of an element, and the highest power of `y` in the terms of that degree.
fn leading_term(element: &[Vec<u64>]) -> (usize, usize) {
    let nonzero = element.iter().enumerate().filter(|(_, c)| !c.is_empty());
    nonzero.map(|(power, c)| (c.len() - 1 + power, power)).max().unwrap_or_default()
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
        self.basis.iter().map(|element| (element, leading_term(element).0))
    }

    /// The dimension over `F_p` of the ring modulo the lattice.
    pub fn codimension(&self) -> usize {
        let rank = self.basis.len();
        self.graded_basis().map(|(_, degree)| degree).sum::<usize>() - rank * (rank - 1) / 2
    }

    /// A combination of the basis with random constants.
    pub fn random(&self, rng: &mut Rng) -> Element {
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
            *c = quotient(self.field, c, &common);
        }
    }

    /// The elements whose pairing with all of a module is divisible by `modulus`.
    ///
    /// `sample` draws from the module, until a draw adds no condition. A draw of degree two in the
    /// random constants misses a condition with a chance of `2/p` at most.
    pub fn paired_into(
        mut self,
        modulus: &[u64],
        ring: &CoordinateRing,
        mut sample: impl FnMut() -> Element,
    ) -> Self {
        loop {
            let values = ring.pairings(&sample(), &self.basis, modulus);
            if values.iter().all(Vec::is_empty) {
                return self;
            }
            self = self.kernel(&values, modulus);
        }
    }

    /// The kernel modulo `modulus` of the linear map with these values on the basis, by Mulders
    /// and Storjohann's reduction. The value is a last column that outweighs all others.
    fn kernel(self, values: &[Vec<u64>], modulus: &[u64]) -> Self {
        let (field, rank) = (self.field, self.basis.len());
        let common = common_divisor(field, modulus, values);
        let zero = vec![Vec::new(); rank];
        let rows = self.basis.into_iter().zip(values.iter().map(Vec::as_slice));
        let mut by_pivot: Vec<Option<Element>> = vec![None; rank + 1];
        for (mut row, value) in [(zero, modulus)].into_iter().chain(rows) {
            row.push(quotient(field, value, &common));
            loop {
                budget::checkpoint();
                let pivot = if row[rank].is_empty() { leading_term(&row).1 } else { rank };
                let Some(settled) = &mut by_pivot[pivot] else {
                    by_pivot[pivot] = Some(row);
                    break;
                };
                if settled[pivot].len() > row[pivot].len() {
                    std::mem::swap(settled, &mut row);
                }
                let multiplier = quotient(field, &row[pivot], &settled[pivot]);
                for (shift, &c) in multiplier.iter().enumerate() {
                    for (target, source) in row.iter_mut().zip(settled.iter()) {
                        add_shifted(field, target, source, field.neg(c), shift);
                    }
                }
            }
        }
        let mut basis: Vec<Element> = by_pivot.into_iter().take(rank).flatten().collect();
        basis.iter_mut().for_each(|element| element.truncate(rank));
        Self { field, basis }
    }
}
