//! From values to coefficients.

use super::arithmetic::{LONG, add_multiple, div_rem, evaluate, scale, trim};
use super::euclid::remainder_of_degree;
use super::roots::with_roots;
use equidist_arith::{PrimeField, budget};

/// Turns the values at `start`, `start + 1`, ... into coefficients, in place.
pub fn interpolate(field: PrimeField, values: &mut [u64], start: u64) {
    let mut factorial = 1;
    for order in 1..values.len() {
        if values.len() > LONG {
            budget::checkpoint();
        }
        (order..values.len()).rev().for_each(|i| values[i] = field.sub(values[i], values[i - 1]));
        factorial = field.mul(factorial, order as u64);
    }
    let mut inverse = field.inv(factorial);
    for order in (0..values.len()).rev() {
        if values.len() > LONG {
            budget::checkpoint();
        }
        values[order] = field.mul(values[order], inverse);
        inverse = field.mul(inverse, order as u64);
        let node = field.neg(field.add(start, order as u64));
        (order + 1..values.len())
            .for_each(|i| values[i - 1] = field.mul_add(node, values[i], values[i - 1]));
    }
}

/// The numerator, of at most this degree, and the denominator of the fraction with these values at
/// 0, 1, ... It is the true one if there are more values than the two degrees together.
pub fn interpolate_fraction(
    field: PrimeField,
    mut values: Vec<u64>,
    degree: usize,
) -> [Vec<u64>; 2] {
    let vanishing = with_roots(field, &Vec::from_iter(0..values.len() as u64));
    interpolate(field, &mut values, 0);
    trim(&mut values);
    remainder_of_degree(field, values, &vanishing, degree)
}

/// The vectors `x[j]` with `sums[i] = Σ x[j] * nodes[j]^(i + 1)`; `None` if the nodes are not
/// distinct and nonzero, or a surplus sum disagrees.
pub fn solve_vandermonde(
    field: PrimeField,
    nodes: &[u64],
    sums: &[impl AsRef<[u64]>],
) -> Option<Vec<Vec<u64>>> {
    let combine = |weights: &[u64]| {
        let mut total = vec![0; sums[0].as_ref().len()];
        for (&weight, sum) in weights.iter().zip(sums) {
            add_multiple(field, &mut total, sum.as_ref(), weight);
        }
        total
    };
    let master = with_roots(field, nodes);
    if sums.len() > nodes.len() && combine(&master).iter().any(|&c| c != 0) {
        return None;
    }
    let solve_for = |&node: &u64| {
        budget::checkpoint();
        let others = div_rem(field, &mut master.clone(), &[field.neg(node), 1]);
        let weight = field.mul(node, evaluate(field, &others, node));
        let mut x = combine(&others);
        scale(field, &mut x, (weight != 0).then(|| field.inv(weight))?);
        Some(x)
    };
    nodes.iter().map(solve_for).collect()
}
