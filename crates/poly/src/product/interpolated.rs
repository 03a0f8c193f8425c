//! Dense products and quotients in several variables, by evaluation and interpolation modulo primes.
//!
//! There is one point for each monomial within the degrees of the result, so the work follows its
//! length and not the number of pairs of terms. Kronecker's substitution does that too, but fills the
//! whole box, which for `n` variables is `n!` times the simplex. A product takes as many primes as a
//! bound on its coefficients needs. For a quotient their length is guessed, and a product proves it.

use crate::interpolation::{DegreeBounds, Evaluation, Grid, Operand, divide_all};
use crate::{Poly, modular};
use equidist_arith::vector::{self, Kernel, LANES, Lanes, Simd};
use equidist_arith::{PrimeField, budget, primes};

// Rough costs in nanoseconds: of setting up; for each point; and for each point and prime.
const SETUP: f64 = 2e5;
const PER_POINT: f64 = 150.0;
const PER_RESIDUE: f64 = 25.0;
const PER_RESIDUE_AND_DEGREE: f64 = 0.15;
const PER_RESIDUE_AND_PRIME: f64 = 0.3;
/// A quotient with its proof costs about so many products.
const PRODUCTS_PER_QUOTIENT: f64 = 2.0;
/// Each of the first `MAX_PRIMES` primes adds more than so many bits.
const BITS_PER_PRIME: f64 = 29.9;
const MAX_PRIMES: f64 = 1e5;
/// A quotient's coefficients are taken to be at most so much longer than the heights suggest. That
/// also covers a prime that is lost to a zero of the divisor.
const SPARE_BITS: f64 = 45.0;

/// The points and primes for one result.
pub(super) struct Plan {
    /// The variables that occur in an operand, that of the result's highest degree last.
    axes: Vec<usize>,
    bounds: DegreeBounds,
    primes: f64,
}

impl Plan {
    /// For a result with these degrees, and coefficients of fewer than so many bits.
    fn new(mut axes: Vec<usize>, degrees: &[u32], total: u64, bits: f64) -> Self {
        axes.sort_by_key(|&var| degrees[var]);
        let degrees = axes.iter().map(|&var| degrees[var].into()).collect();
        let bounds = DegreeBounds { degrees, weights: vec![1; axes.len()], total };
        // One bit more is for the sign, and one against rounding.
        Self { axes, bounds, primes: ((bits + 2.0) / BITS_PER_PRIME).ceil() }
    }

    /// Nanoseconds; infinite if the work would not fit in memory.
    fn cost(&self) -> f64 {
        let Self { bounds, primes, .. } = self;
        let per_residue = PER_RESIDUE
            + PER_RESIDUE_AND_DEGREE * bounds.degrees.iter().sum::<u64>() as f64
            + PER_RESIDUE_AND_PRIME * primes;
        // Each row is padded to whole vectors.
        let longest = bounds.degrees.last().map_or(0.0, |&degree| degree as f64);
        let row = longest.min(bounds.total as f64 / self.axes.len() as f64);
        let points = bounds.count() * (1.0 + LANES as f64 / (row + 1.0));
        let fits = *primes <= MAX_PRIMES && budget::allows(points * (64.0 + 8.0 * primes));
        if fits { SETUP + points * (PER_POINT + primes * per_residue) } else { f64::INFINITY }
    }

    fn result(&self, operands: [&Poly; 2], operation: Operation) -> Poly {
        let operand = |p: &&Poly| {
            Operand::new(&p.map_exponents(self.axes.len() + 1, |old, new| {
                self.axes.iter().zip(&mut new[1..]).for_each(|(&var, e)| *e = old[var]);
            }))
        };
        let (nvars, grid) = (operands[0].nvars, &Grid::new(&self.bounds));
        let operands = &budget::par_map_pair_if(true, operands, operand);
        let fields: Vec<PrimeField> = primes::narrow().take(self.primes as usize).collect();
        let image =
            |&field: &_| Some((field, vector::run(field, Image { operands, grid, operation })?));
        let (fields, images): (Vec<_>, Vec<_>) =
            budget::par_map(&fields, image).into_iter().flatten().unzip();
        grid.lift(&fields, &images).into_embedded(nvars, &self.axes)
    }
}

/// The product, which has these degrees, if this method takes less than `rival` nanoseconds.
pub(super) fn multiply(a: &Poly, b: &Poly, degrees: &[u32], rival: f64) -> Option<Poly> {
    if rival < SETUP {
        return None;
    }
    let axes = (0..a.nvars).filter(|&var| degrees[var] > 0).collect();
    // No coefficient exceeds the height of one factor times the norm of the other.
    let bits = |p: &Poly, q: &Poly| p.height_bits() as f64 + q.norm_log2();
    let plan =
        Plan::new(axes, degrees, a.total_degree() + b.total_degree(), bits(a, b).min(bits(b, a)));
    (plan.cost() < rival).then(|| plan.result([a, b], Operation::Product))
}

/// The exact quotient, which can only have the degrees `room`. The inner result is `None` if there
/// is none, and the outer if this method does not pay or does not tell.
///
/// Another method would take `per_term` nanoseconds for each term of the quotient.
pub(super) fn divide(
    dividend: &Poly,
    divisor: &Poly,
    room: &[u32],
    per_term: f64,
) -> Option<Option<Poly>> {
    if dividend.nterms() as f64 * per_term < SETUP {
        return None;
    }
    let (axes, total, height) =
        (dividend.used_variables(), dividend.total_degree(), dividend.height_bits());
    let Some(left) = total.checked_sub(divisor.total_degree()) else { return Some(None) };
    let proof = Plan::new(axes.clone(), &dividend.degrees(), total, height as f64);
    let bits = height.saturating_sub(divisor.height_bits()) as f64 + SPARE_BITS;
    let plan = Plan::new(axes, room, left, bits);
    let terms = plan.bounds.count() * dividend.nterms() as f64 / proof.bounds.count();
    if PRODUCTS_PER_QUOTIENT * proof.cost() >= terms * per_term {
        return None;
    }
    if plainly_leaves_remainder(dividend, divisor, *plan.axes.last()?) {
        return Some(None);
    }
    let quotient = plan.result([dividend, divisor], Operation::Quotient);
    (&quotient * divisor == *dividend).then_some(Some(quotient))
}

/// Whether an image in one variable shows it, as it nearly always does.
fn plainly_leaves_remainder(dividend: &Poly, divisor: &Poly, var: usize) -> bool {
    let field = primes::wide().next().expect("there are primes");
    let mut rng = fastrand::Rng::with_seed(0xd17);
    let point: Vec<u64> = (0..dividend.nvars).map(|_| field.random(&mut rng)).collect();
    let [f, g] = [dividend, divisor].map(|p| p.univariate_image(field, &point, var));
    g.last() != Some(&0) && !modular::remainder(field, f, &g).is_empty()
}

#[derive(Clone, Copy)]
enum Operation {
    Product,
    Quotient,
}

/// The kernel that gives the result's plain coefficients on `grid`, unless it would divide by zero.
struct Image<'a> {
    operands: &'a [Operand; 2],
    grid: &'a Grid,
    operation: Operation,
}

impl Kernel for Image<'_> {
    type Output = Option<Vec<Lanes>>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Option<Vec<Lanes>> {
        let mut evaluation = Evaluation::new(simd, self.operands, self.grid);
        let (mut values, mut fractions) = (Vec::with_capacity(self.grid.vectors()), Vec::new());
        let (mut a, mut b) = (Vec::new(), Vec::new());
        for row in self.grid.rows() {
            budget::checkpoint();
            evaluation.enter(simd, row);
            for vector in 0..row.len.div_ceil(LANES) {
                evaluation.at(simd, vector, [&mut a, &mut b]);
                match self.operation {
                    // The product with a plain 1 leaves a plain value.
                    Operation::Product => {
                        values.push(simd.store(simd.mul(simd.mul(a[0], b[0]), simd.splat(1))))
                    }
                    Operation::Quotient if simd.zero_lanes(b[0]) != 0 => return None,
                    Operation::Quotient => fractions.push((a[0], b[0])),
                }
            }
        }
        values.extend(divide_all(simd, &fractions));
        self.grid.interpolate(simd, &evaluation.origin, &mut values);
        Some(values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Builder;
    use equidist_arith::Integer;

    #[test]
    fn products_are_the_sums_of_all_products_of_terms_and_quotients_undo_them() {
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
            assert_eq!(multiply(&a, &b, &expected.degrees(), f64::MAX), Some(expected.clone()));

            let quotient = |dividend: &Poly| divide(dividend, &b, &a.degrees(), 1e30);
            assert_eq!(quotient(&expected), Some(Some(a.clone())));
            assert_eq!(quotient(&(&expected + &Poly::one(nvars + 1))), Some(None));
            // It divides over the rationals only.
            let long = b.scale(&Integer::from(1_000_003));
            assert_eq!(divide(&expected, &long, &a.degrees(), 1e30), None);
        }
    }
}
