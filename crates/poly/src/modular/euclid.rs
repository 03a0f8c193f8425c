//! Euclid's algorithm: gcds, inverses and resultants.

use super::arithmetic::{LONG, difference, div_rem, product, quotient, remainder, scale, trim};
use super::half_gcd::Steps;
use equidist_arith::vector::{self, Kernel, LANES, Lanes, Simd};
use equidist_arith::{PrimeField, budget};

/// From this length on, the steps run on vectors if the prime allows it.
const VECTOR_LENGTH: usize = 24;
/// From these lengths on, halving the degree at once beats single steps: plain, and on vectors.
const HALVING_LENGTHS: [usize; 2] = [4000, 60_000];

/// The factors of `f`, of `g` and of `x g` in a multiple of the remainder, from the two highest
/// coefficients of each, where the quotient is linear.
#[inline]
fn factors_of_step(field: PrimeField, [f0, f1]: [u64; 2], [g0, g1]: [u64; 2]) -> [u64; 3] {
    [
        field.mul(g1, g1),
        field.sub(field.mul(f1, g0), field.mul(f0, g1)),
        field.neg(field.mul(f1, g1)),
    ]
}

/// Euclid's usual step, where the quotient is linear, up to a factor. It needs no inverse.
fn scaled_remainder(field: PrimeField, f: &mut Vec<u64>, g: &[u64]) {
    let n = g.len() - 1;
    if n > LONG {
        budget::checkpoint();
    }
    let [square, low, high] = factors_of_step(field, [f[n], f[n + 1]], [g[n - 1], g[n]]);
    f.truncate(n);
    let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let mut below = 0;
    for (c, &level) in f.iter_mut().zip(g) {
        *c = field.reduce_wide(wide(square, *c) + wide(low, level) + wide(high, below));
        below = level;
    }
    trim(f);
}

/// Takes the usual steps on vectors for as long as the degrees fall one by one. Montgomery's
/// products only change the remainders by constant factors.
struct UsualSteps<'a>([&'a mut Vec<u64>; 2]);

impl Kernel for UsualSteps<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        // Coefficient `i` is at the place `i + 1`, so that a product with `x` is a shifted load.
        let padded = |p: &[u64]| -> Vec<u32> {
            [0].into_iter().chain(p.iter().map(|&c| c as u32)).chain([0; LANES]).collect()
        };
        let (mut f, mut g) = (padded(self.0[0]), padded(self.0[1]));
        let mut lengths = [self.0[0].len(), self.0[1].len()];
        while lengths[0] == lengths[1] + 1 && lengths[1] > 1 {
            let n = lengths[1] - 1;
            if n > LONG * LANES {
                budget::checkpoint();
            }
            let (top, below) =
                ([f[n + 1], f[n + 2]].map(u64::from), [g[n], g[n + 1]].map(u64::from));
            let [square, low, high] = factors_of_step(simd.montgomery().field(), top, below);
            let (square, low, high) =
                (simd.splat(square as u32), simd.splat(low as u32), simd.splat(high as u32));
            let vectors = n.div_ceil(LANES);
            let targets: &mut [Lanes] = &mut f[1..].as_chunks_mut().0[..vectors];
            for ((c, &level), &shifted) in
                targets.iter_mut().zip(g[1..].as_chunks().0).zip(g.as_chunks().0)
            {
                let terms =
                    [(square, simd.load(*c)), (low, simd.load(level)), (high, simd.load(shifted))];
                *c = simd.store(simd.dot(terms));
            }
            lengths = [n + 1, f[..=n].iter().rposition(|&c| c != 0).unwrap_or(0)];
            std::mem::swap(&mut f, &mut g);
        }
        for ((p, words), length) in self.0.into_iter().zip([f, g]).zip(lengths) {
            *p = words[1..=length].iter().map(|&c| c.into()).collect();
        }
    }
}

/// The monic greatest common divisor.
pub fn gcd(field: PrimeField, mut f: Vec<u64>, mut g: Vec<u64>) -> Vec<u64> {
    let has_vectors = field.modulus() < 1 << 30;
    while !g.is_empty() {
        let is_usual = f.len() == g.len() + 1 && g.len() > 1;
        if is_usual && g.len() >= HALVING_LENGTHS[usize::from(has_vectors)] {
            [f, g] = Steps::to_half(field, &f, &g).apply(field, &f, &g);
        } else if is_usual && has_vectors && g.len() >= VECTOR_LENGTH {
            vector::run(field, UsualSteps([&mut f, &mut g]));
        } else {
            if is_usual {
                scaled_remainder(field, &mut f, &g);
            } else {
                div_rem(field, &mut f, &g);
            }
            std::mem::swap(&mut f, &mut g);
        }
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
pub fn inverse(field: PrimeField, f: Vec<u64>, g: &[u64]) -> Option<Vec<u64>> {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_method_finds_a_planted_gcd() {
        let mut rng = fastrand::Rng::with_seed(10);
        for (p, length) in [(3, 90), (31, 400), ((1 << 30) - 35, 333), ((1 << 62) - 57, 4100)] {
            let field = PrimeField::new(p);
            let mut draw = |count| Vec::from_iter((0..count).map(|_| rng.u64(..p)).chain([1]));
            let (common, mut f, mut g) = (draw(57), vec![1], Vec::new());
            // Euclid's algorithm backwards from 1 gives coprime polynomials.
            while f.len() < length {
                let step = draw(1 + usize::from(f.len() % 50 == 0));
                (f, g) = (difference(field, product(field, &step, &f), &g), f);
            }
            let [f, g] = [f, g].map(|cofactor| product(field, &cofactor, &common));
            assert_eq!(gcd(field, f, g), common);
        }
    }
}
