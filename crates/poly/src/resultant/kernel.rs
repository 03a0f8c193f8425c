//! One modular image of a resultant: evaluate, run Euclid on eight points in step, interpolate.

use crate::interpolation::{Evaluation, Grid, Operand, divide_all};
use crate::modular;
use equidist_arith::budget;
use equidist_arith::vector::{Kernel, LANES, Lanes, Simd};

/// The clock is consulted once for so many vectors of points.
const VECTORS_PER_CHECK: usize = 16;
/// Above this degree, each step of Euclid's algorithm is long enough to need a checkpoint.
const LONG_DEGREE: usize = 256;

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
        let (mut f, mut g) = (Vec::new(), Vec::new());
        for row in self.grid.rows() {
            evaluation.enter(simd, row);
            for vector in 0..row.len.div_ceil(LANES) {
                if fractions.len() % VECTORS_PER_CHECK == 0 {
                    budget::checkpoint();
                }
                evaluation.at(simd, vector, [&mut f, &mut g]);
                let mut fraction = euclid(simd, &mut f, &mut g);
                if simd.zero_lanes(fraction.1) != 0 {
                    evaluation.at(simd, vector, [&mut f, &mut g]);
                    fraction = redo_lanes(simd, fraction, &f, &g);
                }
                fractions.push(fraction);
            }
        }
        let mut values = divide_all(simd, &fractions);
        self.grid.interpolate(simd, &evaluation.origin, &mut values);
        values
    }
}

/// The resultant as a fraction, by pseudo-remainders whose degrees are those of most lanes.
/// The denominator is zero in a lane whose own degrees drop faster.
#[inline(always)]
fn euclid<S: Simd>(
    simd: S,
    a: &mut Vec<S::Vector>,
    b: &mut Vec<S::Vector>,
) -> (S::Vector, S::Vector) {
    let one = simd.constant(1);
    let (mut denominator, mut leads, mut negative) = (one, one, false);
    while b.len() > 1 {
        let (m, n) = (a.len() - 1, b.len() - 1);
        if m > LONG_DEGREE {
            budget::checkpoint();
        }
        let square = simd.mul(b[n], b[n]);
        pseudo_remainder(simd, a, b, square);
        while a.len() > 1 && simd.zero_lanes(a[a.len() - 1]) == u8::MAX {
            a.pop();
        }
        // Res(a, b) = ±Res(b, r) / lc(b)^((m - n)(n - 1) + k) for a pseudo-remainder of degree k.
        // Of that, lc(b)^((m - n + 1) k) comes in bit by bit, as the later degrees fall to 0.
        let (gap, fall) = ((m - n) as u64, (n + 1 - a.len()) as u64);
        if (gap, fall) == (1, 1) {
            (denominator, leads) = (simd.mul(denominator, leads), simd.mul(leads, square));
        } else {
            denominator = simd.mul_pow(denominator, b[n], gap * (fall - 1));
            denominator = simd.mul_pow(denominator, leads, fall);
            leads = simd.mul_pow(leads, b[n], gap + 1);
        }
        negative ^= m % 2 == 1 && n % 2 == 1;
        std::mem::swap(a, b);
    }
    let numerator = simd.mul_pow(one, b[0], a.len() as u64 - 1);
    (if negative { simd.sub(simd.splat(0), numerator) } else { numerator }, denominator)
}

/// Replaces `a` by the remainder of `lc(b)^(deg a - deg b + 1) * a`, two quotient terms at a time.
/// `square` is that of `lc(b)`.
#[inline(always)]
fn pseudo_remainder<S: Simd>(simd: S, a: &mut Vec<S::Vector>, b: &[S::Vector], square: S::Vector) {
    let (zero, n) = (simd.splat(0), b.len() - 1);
    let lead = b[n];
    // Each round multiplies by the square, but a coefficient takes those factors only when it is
    // reached. So a long quotient by a short divisor costs no more than its length.
    let mut owed = None;
    while a.len() > n + 1 {
        let m = a.len() - 1;
        if n > LONG_DEGREE {
            budget::checkpoint();
        }
        let (offset, minus_top) = (m - n - 1, simd.sub(zero, a[m]));
        let high = simd.mul(minus_top, lead);
        let low = simd.sub(zero, simd.dot([(lead, a[m - 1]), (minus_top, b[n - 1])]));
        a.truncate(m - 1);
        let mut below = zero;
        for (c, &level) in a[offset..].iter_mut().zip(b) {
            *c = simd.dot([(square, *c), (low, level), (high, below)]);
            below = level;
        }
        if offset > 0 {
            let factor = match owed {
                Some(factor) => simd.mul(factor, square),
                None => square,
            };
            for c in &mut a[offset.saturating_sub(2)..offset] {
                *c = simd.mul(*c, factor);
            }
            owed = Some(factor);
        }
    }
    if a.len() == n + 1 {
        let minus_top = simd.sub(zero, a[n]);
        a.truncate(n);
        for (c, &level) in a.iter_mut().zip(b) {
            *c = simd.dot([(lead, *c), (minus_top, level)]);
        }
    }
}

/// Computes the lanes whose denominator is zero again, one by one.
#[cold]
fn redo_lanes<S: Simd>(
    simd: S,
    fraction: (S::Vector, S::Vector),
    f: &[S::Vector],
    g: &[S::Vector],
) -> (S::Vector, S::Vector) {
    let form = simd.montgomery();
    let (mut numerators, mut denominators) = (simd.store(fraction.0), simd.store(fraction.1));
    for lane in 0..LANES {
        if denominators[lane] == 0 {
            let plain =
                |p: &[S::Vector]| p.iter().map(|&c| form.decode(simd.store(c)[lane])).collect();
            numerators[lane] = form.encode(modular::resultant(form.field(), plain(f), plain(g)));
            denominators[lane] = form.encode(1);
        }
    }
    (simd.load(numerators), simd.load(denominators))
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
