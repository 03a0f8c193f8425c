//! One modular image of a resultant: evaluate, run Euclid on eight points in step, interpolate.

use crate::Poly;
use crate::interpolation::Grid;
use crate::modular;
use equidist_arith::vector::{Kernel, LANES, Lanes, Simd};
use equidist_arith::{PrimeField, budget};

/// A polynomial prepared for evaluation at one grid variable after another.
pub(super) struct Operand {
    /// Ordered by the eliminated variable, then by the grid's variables from last to first.
    poly: Poly,
    /// One for each axis but the last.
    stages: Vec<Stage>,
    /// For each term left at the end: its powers of the eliminated and the last variable.
    slots: Vec<(usize, usize)>,
}

/// How terms merge when one axis gets a value.
struct Stage {
    /// Each term's exponent on the axis.
    exponents: Vec<u32>,
    /// The lengths of the runs of terms that become one.
    runs: Vec<usize>,
}

impl Operand {
    /// Variable 0 of `p` is eliminated, and the others are the grid's axes.
    pub fn new(p: &Poly) -> Self {
        let order: Vec<usize> = [0].into_iter().chain((1..p.nvars).rev()).collect();
        let poly = p.select(&order);
        let mut monomials: Vec<&[u32]> = poly.terms().map(|term| term.0).collect();
        let mut stages = Vec::new();
        for kept in (2..p.nvars).rev() {
            let runs = || monomials.chunk_by(|a, b| a[..kept] == b[..kept]);
            let exponents = monomials.iter().map(|monomial| monomial[kept]).collect();
            stages.push(Stage { exponents, runs: runs().map(<[_]>::len).collect() });
            monomials = runs().map(|run| run[0]).collect();
        }
        let slots = monomials.iter().map(|m| (m[0] as usize, m[1] as usize)).collect();
        Self { poly, stages, slots }
    }
}

/// An operand modulo a prime, with all axes but the last fixed at one row of the grid.
struct RowImage<'a> {
    operand: &'a Operand,
    /// The terms' stored forms before each stage, and after the last.
    levels: Vec<Vec<u64>>,
    degrees: Vec<u32>,
}

impl<'a> RowImage<'a> {
    fn new(operand: &'a Operand, residues: Vec<u64>) -> Self {
        let mut levels = vec![Vec::new(); operand.stages.len() + 1];
        levels[0] = residues;
        Self { operand, levels, degrees: operand.poly.degrees().into_iter().rev().collect() }
    }

    /// Sets `axis` to `node`. Later axes must be set again afterwards.
    fn set(&mut self, field: PrimeField, axis: usize, node: u64) {
        let powers = field.powers(node, self.degrees[axis] as usize);
        let (before, after) = self.levels.split_at_mut(axis + 1);
        let Stage { exponents, runs } = &self.operand.stages[axis];
        let (mut exponents, mut values) = (&exponents[..], &before[axis][..]);
        after[0].clear();
        for &run in runs {
            let terms = exponents[..run].iter().zip(&values[..run]);
            after[0].push(
                field.reduce_wide(terms.map(|(&e, &c)| u128::from(c * powers[e as usize])).sum()),
            );
            (exponents, values) = (&exponents[run..], &values[run..]);
        }
    }

    /// The coefficients in the eliminated variable, given the powers of the last.
    #[inline(always)]
    fn evaluate<S: Simd>(&self, simd: S, powers: &[S::Vector], out: &mut Vec<S::Vector>) {
        let (slots, values) = (&self.operand.slots, &self.levels[self.levels.len() - 1]);
        out.clear();
        out.resize(slots[0].0 + 1, simd.splat(0));
        let mut i = 0;
        while i < slots.len() {
            let target = slots[i].0;
            let mut pairs = [(simd.splat(0), simd.splat(0)); 4];
            for pair in &mut pairs {
                if i < slots.len() && slots[i].0 == target {
                    *pair = (simd.splat(values[i] as u32), powers[slots[i].1]);
                    i += 1;
                }
            }
            out[target] = simd.add(out[target], simd.dot(pairs));
        }
    }
}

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
        let form = simd.montgomery();
        let field = form.field();
        let last = self.operands[0].stages.len();
        // Small integers are often special to the input, and special points take the slow path.
        let mut rng = fastrand::Rng::with_seed(field.modulus());
        let origin: Vec<u64> = (0..=last).map(|_| field.random(&mut rng)).collect();
        let mut images = self.operands.each_ref().map(|operand| {
            let stored = operand.poly.residues(field).into_iter().map(|c| form.encode(c).into());
            RowImage::new(operand, stored.collect())
        });
        let width = images[0].degrees[last].max(images[1].degrees[last]) as usize + 1;
        let powers = node_powers(simd, origin[last], self.grid.rows()[0].len, width);

        let mut fractions = Vec::with_capacity(self.grid.vectors());
        let (mut f, mut g) = (Vec::new(), Vec::new());
        let mut previous: &[u32] = &[];
        for row in self.grid.rows() {
            let unchanged = previous.iter().zip(&row.prefix).take_while(|(a, b)| a == b).count();
            for (axis, &index) in row.prefix.iter().enumerate().skip(unchanged) {
                let node = field.add(origin[axis], index.into());
                images.iter_mut().for_each(|image| image.set(field, axis, node));
            }
            previous = &row.prefix;
            for powers in powers.chunks(width).take(row.len.div_ceil(LANES)) {
                if fractions.len() % 16 == 0 {
                    budget::checkpoint();
                }
                images[0].evaluate(simd, powers, &mut f);
                images[1].evaluate(simd, powers, &mut g);
                let mut fraction = euclid(simd, &mut f, &mut g);
                if simd.zero_lanes(fraction.1) != 0 {
                    images[0].evaluate(simd, powers, &mut f);
                    images[1].evaluate(simd, powers, &mut g);
                    fraction = redo_lanes(simd, fraction, &f, &g);
                }
                fractions.push(fraction);
            }
        }
        let mut values = divide_all(simd, &fractions);
        self.grid.interpolate(simd, &origin, &mut values);
        values
    }
}

/// For each vector of the nodes `start..start + count`, its first `width` powers.
#[inline(always)]
fn node_powers<S: Simd>(simd: S, start: u64, count: usize, width: usize) -> Vec<S::Vector> {
    let form = simd.montgomery();
    budget::reserve(4.0 * count as f64 * width as f64, "a table of powers");
    let mut powers = Vec::with_capacity(count.div_ceil(LANES) * width);
    for first in (0..count).step_by(LANES) {
        let node = |lane| form.encode(form.field().add(start, (first + lane) as u64));
        let nodes = simd.load(std::array::from_fn(node));
        let mut power = simd.constant(1);
        for _ in 0..width {
            powers.push(power);
            power = simd.mul(power, nodes);
        }
    }
    powers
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
    let (mut denominator, mut negative) = (one, false);
    while b.len() > 1 {
        let (m, n) = (a.len() - 1, b.len() - 1);
        if m > 256 {
            budget::checkpoint();
        }
        pseudo_remainder(simd, a, b);
        while a.len() > 1 && simd.zero_lanes(a[a.len() - 1]) == u8::MAX {
            a.pop();
        }
        // Res(a, b) = ±Res(b, r) / lc(b)^((m - n)(n - 1) + k) for a pseudo-remainder of degree k.
        denominator = simd.mul_pow(denominator, b[n], ((m - n) * (n - 1) + a.len() - 1) as u64);
        negative ^= m % 2 == 1 && n % 2 == 1;
        std::mem::swap(a, b);
    }
    let numerator = simd.mul_pow(one, b[0], a.len() as u64 - 1);
    (if negative { simd.sub(simd.splat(0), numerator) } else { numerator }, denominator)
}

/// Replaces `a` by the remainder of `lc(b)^(deg a - deg b + 1) * a`, two quotient terms at a time.
#[inline(always)]
fn pseudo_remainder<S: Simd>(simd: S, a: &mut Vec<S::Vector>, b: &[S::Vector]) {
    let (zero, n) = (simd.splat(0), b.len() - 1);
    let (lead, square) = (b[n], simd.mul(b[n], b[n]));
    while a.len() > n + 1 {
        let m = a.len() - 1;
        let (offset, minus_top) = (m - n - 1, simd.sub(zero, a[m]));
        let high = simd.mul(minus_top, lead);
        let low = simd.sub(zero, simd.dot([(lead, a[m - 1]), (minus_top, b[n - 1])]));
        a.truncate(m - 1);
        for c in &mut a[..offset] {
            *c = simd.mul(*c, square);
        }
        let mut below = zero;
        for (c, &level) in a[offset..].iter_mut().zip(b) {
            *c = simd.dot([(square, *c), (low, level), (high, below)]);
            below = level;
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

/// The plain quotients of stored fractions, with one inversion for all.
#[inline(always)]
fn divide_all<S: Simd>(simd: S, fractions: &[(S::Vector, S::Vector)]) -> Vec<Lanes> {
    let mut values = Vec::with_capacity(fractions.len());
    let mut product = simd.constant(1);
    for &(numerator, denominator) in fractions {
        values.push(simd.store(simd.mul(numerator, product)));
        product = simd.mul(product, denominator);
    }
    // Starting from a plain 1 leaves the inverse, and with it each quotient, plain.
    let mut inverse = simd.mul_pow(simd.splat(1), product, simd.montgomery().field().modulus() - 2);
    for (value, &(_, denominator)) in values.iter_mut().zip(fractions).rev() {
        *value = simd.store(simd.mul(simd.load(*value), inverse));
        inverse = simd.mul(inverse, denominator);
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::interpolation::DegreeBounds;
    use crate::{Builder, ResultantMethod};
    use equidist_arith::vector;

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
