//! Newton's interpolation along one axis, on vectors.

use equidist_arith::budget;
use equidist_arith::vector::Simd;

/// So many products share one reduction.
const BLOCK: usize = 4;
/// The clock is consulted once in this many steps.
const STEPS_PER_CHECK: usize = 64;

/// Newton's scheme on consecutive nodes, where differences need no products.
pub(super) struct Newton<S: Simd> {
    pub simd: S,
    inverse_factorials: Vec<u32>,
    pub nodes: Vec<Vec<u32>>,
    /// For each axis and block of nodes, the low coefficients of the product of the `x - node`.
    products: Vec<Vec<[u32; BLOCK]>>,
}

impl<S: Simd> Newton<S> {
    pub fn new(simd: S, origin: &[u64], length: usize) -> Self {
        let form = simd.montgomery();
        let field = form.field();
        let mut factorials = vec![1; length];
        (1..length).for_each(|i| factorials[i] = field.mul(factorials[i - 1], i as u64));
        field.inv_all(&mut factorials);
        let nodes_from =
            |&start: &u64| (0..length).map(|i| form.encode(field.add(start, i as u64))).collect();
        let product_from = |first: u64| {
            // Highest power first.
            let mut product = [1; BLOCK + 1];
            for degree in 1..=BLOCK {
                let minus_node = field.neg(field.add(first, degree as u64 - 1));
                product[degree] = field.mul(product[degree - 1], minus_node);
                for i in (1..degree).rev() {
                    product[i] = field.mul_add(product[i - 1], minus_node, product[i]);
                }
            }
            std::array::from_fn(|i| form.encode(product[BLOCK - i]))
        };
        let products_from = |&start: &u64| {
            (0..length as u64).step_by(BLOCK).map(|i| product_from(field.add(start, i))).collect()
        };
        Self {
            simd,
            products: origin.iter().map(products_from).collect(),
            inverse_factorials: factorials.into_iter().map(|x| form.encode(x)).collect(),
            nodes: origin.iter().map(nodes_from).collect(),
        }
    }

    /// From values to coefficients in Newton's basis. Entry `i` depends on no later one.
    #[inline(always)]
    pub fn divided_differences(&self, line: &mut [S::Vector]) {
        for order in 1..line.len() {
            check_now_and_then(order);
            let mut previous = line[order - 1];
            for value in &mut line[order..] {
                (*value, previous) = (self.simd.sub(*value, previous), *value);
            }
        }
        for (value, &factor) in line.iter_mut().zip(&self.inverse_factorials) {
            *value = self.simd.mul(*value, self.simd.splat(factor));
        }
    }

    /// From Newton's basis to powers: Horner's scheme, four nodes at a time.
    #[inline(always)]
    pub fn expand(&self, line: &mut [S::Vector], axis: usize) {
        let (simd, zero) = (self.simd, self.simd.splat(0));
        for start in (0..line.len()).step_by(BLOCK).rev() {
            check_now_and_then(start + BLOCK - 1);
            let end = line.len().min(start + BLOCK);
            for order in (start..end).rev() {
                let node = simd.splat(self.nodes[axis][order]);
                for i in order + 1..end {
                    line[i - 1] = simd.sub(line[i - 1], simd.mul(line[i], node));
                }
            }
            if end == line.len() {
                continue;
            }
            // What follows the block is a polynomial already, and takes the block's product.
            let [a, b, c, d] = self.products[axis][start / BLOCK];
            let (a, b, c, d) = (simd.splat(a), simd.splat(b), simd.splat(c), simd.splat(d));
            let (mut x, mut y, mut z) = (zero, zero, zero);
            for i in start..line.len() - 1 {
                let w = line.get(i + BLOCK).copied().unwrap_or(zero);
                line[i] = simd.add(line[i], simd.dot([(a, w), (b, x), (c, y), (d, z)]));
                (x, y, z) = (w, x, y);
            }
        }
    }
}

#[inline(always)]
fn check_now_and_then(step: usize) {
    if step % STEPS_PER_CHECK == STEPS_PER_CHECK - 1 {
        budget::checkpoint();
    }
}
