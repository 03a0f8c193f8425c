//! Euclid's algorithm: gcds, inverses and resultants.

use super::arithmetic::{LONG, difference, div_rem, product, quotient, remainder, scale, trim};
use equidist_arith::{PrimeField, budget};

/// Euclid's usual step, where the quotient is linear, up to a factor. It needs no inverse.
fn scaled_remainder(field: PrimeField, f: &mut Vec<u64>, g: &[u64]) {
    let n = g.len() - 1;
    if n > LONG {
        budget::checkpoint();
    }
    let (square, high) = (field.mul(g[n], g[n]), field.neg(field.mul(f[n + 1], g[n])));
    let low = field.sub(field.mul(f[n + 1], g[n - 1]), field.mul(f[n], g[n]));
    f.truncate(n);
    let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let mut below = 0;
    for (c, &level) in f.iter_mut().zip(g) {
        *c = field.reduce_wide(wide(square, *c) + wide(low, level) + wide(high, below));
        below = level;
    }
    trim(f);
}

/// The monic greatest common divisor.
pub fn gcd(field: PrimeField, mut f: Vec<u64>, mut g: Vec<u64>) -> Vec<u64> {
    while !g.is_empty() {
        if f.len() == g.len() + 1 && g.len() > 1 {
            scaled_remainder(field, &mut f, &g);
        } else {
            div_rem(field, &mut f, &g);
        }
        std::mem::swap(&mut f, &mut g);
    }
    if let Some(&lead) = f.last() {
        scale(field, &mut f, field.inv(lead));
    }
    f
}

/// Sylvester's determinant for two nonempty lists of coefficients, which here may end in zeros.
pub fn resultant(field: PrimeField, mut f: Vec<u64>, mut g: Vec<u64>) -> u64 {
    let mut result = 1;
    loop {
        let (m, n) = (f.len() - 1, g.len() - 1);
        if m == 0 || n == 0 {
            let power = field.mul(field.pow(f[0], n as u64), field.pow(g[0], m as u64));
            return field.mul(result, power);
        }
        if g[n] == 0 {
            // Only the first row has an entry in the first column.
            result = field.mul(result, f[m]);
            g.pop();
            continue;
        }
        div_rem(field, &mut f, &g);
        if f.is_empty() {
            return 0;
        }
        result = field.mul(result, field.pow(g[n], (m + 1 - f.len()) as u64));
        if m % 2 == 1 && n % 2 == 1 {
            result = field.neg(result);
        }
        std::mem::swap(&mut f, &mut g);
    }
}

/// The inverse of `f / g` modulo its factor `g`, if the two are coprime.
pub fn cofactor_inverse(field: PrimeField, f: &[u64], g: &[u64]) -> Option<Vec<u64>> {
    inverse(field, quotient(field, f.to_vec(), g), g)
}

/// The inverse of `f` modulo `g`, if the two are coprime.
pub(super) fn inverse(field: PrimeField, f: Vec<u64>, g: &[u64]) -> Option<Vec<u64>> {
    let [constant, mut factor] = remainder_of_degree(field, f, g, 0);
    scale(field, &mut factor, field.inv(*constant.first()?));
    Some(factor)
}

/// The first remainder `r` of at most this degree in Euclid's algorithm, and the `s` with
/// `r = s f` modulo `g`.
pub(super) fn remainder_of_degree(
    field: PrimeField,
    f: Vec<u64>,
    g: &[u64],
    degree: usize,
) -> [Vec<u64>; 2] {
    let (mut r0, mut r1) = (g.to_vec(), remainder(field, f, g));
    let (mut s0, mut s1) = (Vec::new(), vec![1]);
    while r1.len() > degree + 1 {
        let step = div_rem(field, &mut r0, &r1);
        s0 = difference(field, s0, &product(field, &step, &s1));
        (r0, r1, s0, s1) = (r1, r0, s1, s0);
    }
    [r1, s1]
}
