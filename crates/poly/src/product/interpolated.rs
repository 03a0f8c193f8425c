//! Dense products in several variables, by evaluation and interpolation modulo primes.
//!
//! There is one point for each monomial within the degrees of the product, so the work follows the
//! length of the result and not the number of pairs of terms. Kronecker's substitution does that too,
//! but fills the whole box, which for `n` variables is `n!` times the simplex.

use crate::Poly;
use crate::interpolation::{DegreeBounds, Evaluation, Grid, Operand};
use equidist_arith::vector::{self, Kernel, LANES, Lanes, Simd};
use equidist_arith::{PrimeField, budget, primes};

// Rough costs in nanoseconds: of setting up; for each point; and for each point and prime.
const SETUP: f64 = 2e5;
const PER_POINT: f64 = 150.0;
const PER_RESIDUE: f64 = 25.0;
const PER_RESIDUE_AND_DEGREE: f64 = 0.15;
const PER_RESIDUE_AND_PRIME: f64 = 0.3;
/// Every prime that is taken adds more than so many bits.
const BITS_PER_PRIME: f64 = 29.9;
/// With more primes the last ones would be shorter.
const MAX_PRIMES: usize = 100_000;

/// A product that is worth interpolating.
pub(super) struct Plan {
    /// The variables that occur, that of the highest degree last.
    axes: Vec<usize>,
    bounds: DegreeBounds,
    primes: usize,
}

impl Plan {
    /// `None` unless this method is faster than another one, which takes `rival` nanoseconds.
    pub fn new(a: &Poly, b: &Poly, degrees: &[u32], rival: f64) -> Option<Self> {
        if rival < SETUP {
            return None;
        }
        let mut axes: Vec<usize> = (0..a.nvars).filter(|&var| degrees[var] > 0).collect();
        axes.sort_by_key(|&var| degrees[var]);
        let bounds = DegreeBounds {
            degrees: axes.iter().map(|&var| degrees[var].into()).collect(),
            weights: vec![1; axes.len()],
            total: a.total_degree() + b.total_degree(),
        };
        let points = bounds.count();
        if points * PER_POINT > rival {
            return None;
        }
        // No coefficient exceeds the height of one factor times the norm of the other. One bit more
        // is for the sign, and one against rounding.
        let length = |p: &Poly, q: &Poly| p.height_bits() as f64 + q.norm_log2();
        let primes = ((length(a, b).min(length(b, a)) + 2.0) / BITS_PER_PRIME).ceil();
        let per_residue = PER_RESIDUE
            + PER_RESIDUE_AND_DEGREE * bounds.degrees.iter().sum::<u64>() as f64
            + PER_RESIDUE_AND_PRIME * primes;
        // Each row is padded to whole vectors.
        let row = (*bounds.degrees.last()? as f64).min(bounds.total as f64 / axes.len() as f64);
        let padded = points * (1.0 + LANES as f64 / (row + 1.0));
        let pays = SETUP + padded * (PER_POINT + primes * per_residue) < rival;
        let fits = primes as usize <= MAX_PRIMES && budget::allows(padded * (64.0 + 8.0 * primes));
        (pays && fits).then_some(Self { axes, bounds, primes: primes as usize })
    }

    pub fn multiply(&self, a: &Poly, b: &Poly) -> Poly {
        let operand = |p: &&Poly| {
            Operand::new(&p.map_exponents(self.axes.len() + 1, |old, new| {
                self.axes.iter().zip(&mut new[1..]).for_each(|(&var, e)| *e = old[var]);
            }))
        };
        let (operands, grid) =
            (budget::par_map_pair_if(true, [a, b], operand), Grid::new(&self.bounds));
        let fields: Vec<PrimeField> = primes::narrow().take(self.primes).collect();
        let image = |&field: &_| vector::run(field, Image { operands: &operands, grid: &grid });
        grid.lift(&fields, &budget::par_map(&fields, image)).into_embedded(a.nvars, &self.axes)
    }
}

/// The kernel that gives the product's plain coefficients on `grid`.
struct Image<'a> {
    operands: &'a [Operand; 2],
    grid: &'a Grid,
}

impl Kernel for Image<'_> {
    type Output = Vec<Lanes>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Vec<Lanes> {
        let mut evaluation = Evaluation::new(simd, self.operands, self.grid);
        let mut values = Vec::with_capacity(self.grid.vectors());
        let (mut a, mut b) = (Vec::new(), Vec::new());
        for row in self.grid.rows() {
            budget::checkpoint();
            evaluation.enter(simd, row);
            for vector in 0..row.len.div_ceil(LANES) {
                evaluation.at(simd, vector, [&mut a, &mut b]);
                // The product with a plain 1 leaves a plain value.
                values.push(simd.store(simd.mul(simd.mul(a[0], b[0]), simd.splat(1))));
            }
        }
        self.grid.interpolate(simd, &evaluation.origin, &mut values);
        values
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Builder;
    use equidist_arith::Integer;

    #[test]
    fn it_agrees_with_the_sum_of_all_products_of_terms() {
        let mut rng = fastrand::Rng::with_seed(21);
        for round in 0..60 {
            let (nvars, shift) = (1 + round % 4, [0, 20, 200][round % 3]);
            let mut draw = || {
                let mut p = Builder::new(nvars + 1);
                p.push(vec![0; nvars + 1], Integer::from(-1000) << shift);
                for _ in 0..30 {
                    let mut exponents = Vec::from_iter((0..nvars as u32).map(|i| rng.u32(..7 - i)));
                    exponents.insert(round % nvars, 0);
                    p.push(exponents, Integer::from(rng.i32(-9..10)) << shift);
                }
                p.finish()
            };
            let (a, b) = (draw(), draw());
            let rows = a.terms().map(|(e, c)| &Poly::monomial(e.to_vec(), c.clone()) * &b);
            let expected = Poly::sum(nvars + 1, rows);
            let plan = Plan::new(&a, &b, &expected.degrees(), f64::MAX).unwrap();
            assert_eq!(plan.multiply(&a, &b), expected);
        }
    }
}
