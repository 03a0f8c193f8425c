//! One modular image of a resultant: evaluate, run Euclid on many points in step, interpolate.

use super::euclid::{Euclid, Operands};
use crate::interpolation::{Evaluation, Grid, Operand, divide_all};
use equidist_arith::budget;
use equidist_arith::vector::{Kernel, LANES, Lanes, Simd};

/// The clock is consulted once for so many vectors of points.
const VECTORS_PER_CHECK: usize = 16;

/// The kernel that gives the resultant's plain coefficients on `grid`.
pub(super) struct Image<'a> {
    /// The first has at least the degree of the second, which is positive.
    pub operands: &'a [Operand; 2],
    pub grid: &'a Grid,
}

impl Kernel for Image<'_> {
    type Output = Vec<Lanes>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Vec<Lanes> {
        let mut evaluation = Evaluation::new(simd, self.operands, self.grid);
        let mut fractions = Vec::with_capacity(self.grid.vectors());
        let mut waiting: [Operands<S>; 2] = Default::default();
        let (mut pair, mut count) = (Euclid::<S, 2>::new(simd), 0);
        for row in self.grid.rows() {
            evaluation.enter(simd, row);
            for vector in 0..row.len.div_ceil(LANES) {
                if count % VECTORS_PER_CHECK == 0 {
                    budget::checkpoint();
                }
                evaluation.at(simd, vector, waiting[count % 2].each_mut());
                count += 1;
                if count % 2 == 0 {
                    fractions.extend(pair.resultants(waiting.each_ref()));
                }
            }
        }
        if count % 2 == 1 {
            fractions.extend(Euclid::<S, 1>::new(simd).resultants([&waiting[0]]));
        }
        let mut values = divide_all(simd, &fractions);
        self.grid.interpolate(simd, &evaluation.origin, &mut values);
        values
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::interpolation::DegreeBounds;
    use crate::{Builder, ResultantMethod};
    use equidist_arith::{PrimeField, vector};

    /// In a field this small, many points make a leading coefficient or a remainder vanish.
    #[test]
    fn points_where_degrees_drop_are_right_on_every_instruction_set() {
        let field = PrimeField::new(37);
        let mut rng = fastrand::Rng::with_seed(4);
        let bounds = DegreeBounds { degrees: vec![28, 28], weights: vec![1, 1], total: 28 };
        let grid = Grid::new(&bounds);
        for _ in 0..20 {
            let mut random = |degree: u32| {
                let mut p = Builder::new(3);
                p.push([degree, 1, 1], rng.i32(1..99).into());
                for _ in 0..8 {
                    p.push([rng.u32(..degree), rng.u32(..3), rng.u32(..3)], rng.i32(-9..9).into());
                }
                p.finish()
            };
            let (f, g) = (random(4), random(3));
            let operands = [Operand::new(&f), Operand::new(&g)];
            let image = vector::run(field, Image { operands: &operands, grid: &grid });
            assert_eq!(
                image,
                vector::run_portable(field, Image { operands: &operands, grid: &grid })
            );
            let found = grid.assemble(|index| image.as_flattened()[index].into());
            let exact = f.resultant_by(&g, 0, Some(ResultantMethod::Subresultants)).select(&[1, 2]);
            assert!((&found - &exact).residues(field).iter().all(|&c| c == 0));
        }
    }
}
