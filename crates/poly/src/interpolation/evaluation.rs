//! The values of two operands at the points of a grid, row by row and eight at a time.

use super::operand::{Operand, RowImage};
use super::{Grid, Row};
use equidist_arith::budget;
use equidist_arith::vector::{LANES, Lanes, Simd};

/// Two operands modulo a prime, on their way through the rows of a grid.
pub(crate) struct Evaluation<'a> {
    /// The first node on each axis.
    pub origin: Vec<u64>,
    axes: Vec<NodePowers>,
    images: [RowImage<'a>; 2],
    /// That of the current row.
    prefix: &'a [u32],
}

impl<'a> Evaluation<'a> {
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, operands: &'a [Operand; 2], grid: &Grid) -> Self {
        let field = simd.montgomery().field();
        let [f_degrees, g_degrees] = operands.each_ref().map(Operand::degrees);
        // Small integers are often special to the input, and special points take the slow path.
        let mut rng = fastrand::Rng::with_seed(field.modulus());
        let origin: Vec<u64> = f_degrees.iter().map(|_| field.random(&mut rng)).collect();
        let mut axes = Vec::new();
        for (axis, &start) in origin.iter().enumerate() {
            let degree = f_degrees[axis].max(g_degrees[axis]) as usize;
            axes.push(NodePowers::new(simd, start, grid.nodes(axis), degree));
        }
        let images = operands.each_ref().map(|operand| RowImage::new(simd, operand, grid));
        Self { origin, axes, images, prefix: &[] }
    }

    /// Moves to the next row. Only the axes from the first change on are set again.
    #[inline(always)]
    pub fn enter<S: Simd>(&mut self, simd: S, row: &'a Row) {
        let unchanged = self.prefix.iter().zip(&row.prefix).take_while(|(a, b)| a == b).count();
        for (axis, &index) in row.prefix.iter().enumerate().skip(unchanged) {
            let powers = self.axes[axis].of(index as usize / LANES);
            for image in &mut self.images {
                image.set(simd, axis, powers, index as usize);
            }
        }
        self.prefix = &row.prefix;
    }

    /// The coefficients of both operands in their variable 0, at one vector of the row's points.
    /// Each vector must be asked for once.
    #[inline(always)]
    pub fn at<S: Simd>(&mut self, simd: S, vector: usize, out: [&mut Vec<S::Vector>; 2]) {
        let powers = self.axes[self.prefix.len()].of(vector);
        for (image, out) in self.images.iter_mut().zip(out) {
            image.evaluate(simd, vector, powers, out);
        }
    }
}

/// The powers of the nodes of one axis, eight nodes in a vector.
struct NodePowers {
    powers: Vec<Lanes>,
    degree: usize,
}

impl NodePowers {
    /// For the nodes `start..start + count`, up to the power `degree`.
    #[inline(always)]
    fn new<S: Simd>(simd: S, start: u64, count: usize, degree: usize) -> Self {
        let form = simd.montgomery();
        budget::reserve(4.0 * (count + LANES) as f64 * degree as f64, "a table of powers");
        let mut powers = Vec::with_capacity(count.div_ceil(LANES) * (degree + 1));
        for first in (0..count).step_by(LANES) {
            let node = |lane| form.encode(form.field().add(start, (first + lane) as u64));
            let nodes = simd.load(std::array::from_fn(node));
            let mut power = simd.constant(1);
            for _ in 0..=degree {
                powers.push(simd.store(power));
                power = simd.mul(power, nodes);
            }
        }
        Self { powers, degree }
    }

    #[inline(always)]
    fn of(&self, vector: usize) -> &[Lanes] {
        &self.powers[vector * (self.degree + 1)..][..=self.degree]
    }
}

/// The plain quotients of stored fractions, with one inversion for all.
#[inline(always)]
pub(crate) fn divide_all<S: Simd>(simd: S, fractions: &[(S::Vector, S::Vector)]) -> Vec<Lanes> {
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
