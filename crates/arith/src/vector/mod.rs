//! Arithmetic on eight residues at once, modulo a prime below 2^30.
//!
//! An algorithm is written once as a [`Kernel`], generic in [`Simd`]. [`run`] picks the
//! instruction set when the program runs. Products are Montgomery's: [`Simd::mul`] gives
//! `a * b / 2^32`, so values are kept multiplied by 2^32 (see [`Montgomery`]).

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2;
mod portable;

use crate::PrimeField;

/// The number of residues in a vector.
pub const LANES: usize = 8;

/// So many products add up to less than `3 p 2^32`.
const PRODUCTS_PER_REDUCTION: usize = 12;

/// A vector in memory.
pub type Lanes = [u32; LANES];

/// Sums of products that are not yet divided by 2^32, each below `p * 2^32`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(align(64))]
pub struct Sums([[u64; LANES / 2]; 2]);

impl Sums {
    /// The even lanes come first, then the odd ones.
    #[inline(always)]
    fn lane(&mut self, lane: usize) -> &mut u64 {
        &mut self.0[lane % 2][lane / 2]
    }

    /// Makes one lane the sum that [`Simd::finish`] turns into `value`.
    #[inline(always)]
    pub fn set(&mut self, lane: usize, value: u32) {
        *self.lane(lane) = u64::from(value) << 32;
    }
}

/// A prime field whose elements are stored multiplied by 2^32.
#[derive(Clone, Copy, Debug)]
pub struct Montgomery {
    field: PrimeField,
    /// `1 / p` modulo 2^32.
    p_inverse: u32,
}

impl Montgomery {
    /// Prepares a field whose prime is below 2^30.
    pub fn new(field: PrimeField) -> Self {
        assert!(field.modulus() < 1 << 30, "vector kernels need a prime below 2^30");
        let p = field.modulus() as u32;
        let newton = |x: u32, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x)));
        Self { field, p_inverse: (0..4).fold(p, newton) }
    }

    /// The plain field.
    #[inline]
    pub fn field(self) -> PrimeField {
        self.field
    }

    /// The stored form of a plain residue.
    #[inline]
    pub fn encode(self, residue: u64) -> u32 {
        self.field.reduce_word(residue << 32) as u32
    }

    /// The plain residue of a stored form.
    #[inline]
    pub fn decode(self, stored: u32) -> u64 {
        self.reduce(stored.into()).into()
    }

    /// `n / 2^32` modulo `p`, for `n` below `p * 2^32`.
    #[inline(always)]
    fn reduce(self, n: u64) -> u32 {
        let p = self.field.modulus() as u32;
        let multiple = u64::from((n as u32).wrapping_mul(self.p_inverse)) * u64::from(p);
        let difference = ((n >> 32) as u32).wrapping_sub((multiple >> 32) as u32);
        difference.min(difference.wrapping_add(p))
    }
}

/// An instruction set together with a prime. Every lane of every vector is below the prime.
pub trait Simd: Copy {
    /// A vector in registers.
    type Vector: Copy;

    /// The field.
    fn montgomery(self) -> Montgomery;
    /// Reads a vector.
    fn load(self, lanes: Lanes) -> Self::Vector;
    /// Writes a vector.
    fn store(self, a: Self::Vector) -> Lanes;
    /// The same value in every lane.
    fn splat(self, value: u32) -> Self::Vector;
    /// `a + b`.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a - b`.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The sum of up to four products, divided by 2^32, with a single reduction.
    fn dot<const N: usize>(self, pairs: [(Self::Vector, Self::Vector); N]) -> Self::Vector;
    /// The sum of any number of vectors, each times one stored form, divided by 2^32. It is far
    /// cheaper than as many products.
    fn weighted_sum(self, terms: impl Iterator<Item = (Self::Vector, u32)>) -> Self::Vector;

    /// `sums += a * weight`.
    fn accumulate(self, sums: &mut Sums, a: Self::Vector, weight: u32);

    /// The sums divided by 2^32.
    fn finish(self, sums: Sums) -> Self::Vector;

    /// Bit `i` is set where lane `i` is zero.
    fn zero_lanes(self, a: Self::Vector) -> u8;

    /// `a * b / 2^32`.
    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.dot([(a, b)])
    }

    /// The stored form of a plain residue, in every lane.
    #[inline(always)]
    fn constant(self, residue: u64) -> Self::Vector {
        self.splat(self.montgomery().encode(residue))
    }

    /// `factor * base^exponent`.
    #[inline(always)]
    fn mul_pow(self, factor: Self::Vector, base: Self::Vector, exponent: u64) -> Self::Vector {
        let (mut product, mut base, mut exponent) = (factor, base, exponent);
        loop {
            if exponent & 1 == 1 {
                product = self.mul(product, base);
            }
            exponent >>= 1;
            if exponent == 0 {
                return product;
            }
            base = self.mul(base, base);
        }
    }
}

/// An algorithm on vectors.
///
/// Mark `run` and all that it calls `#[inline(always)]`, and keep vector operations out of
/// closures: only inlined code is compiled with the wider instructions.
pub trait Kernel {
    /// What the algorithm returns.
    type Output;
    /// Runs the algorithm on one instruction set.
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// Runs `kernel` with the best instructions that this processor has.
///
/// If the environment has `EQUIDIST_PORTABLE=1`, it takes the plain loops that other processors run.
pub fn run<K: Kernel>(field: PrimeField, kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = avx2::Avx2::detect(Montgomery::new(field)) {
        return simd.enter(kernel);
    }
    run_portable(field, kernel)
}

/// Runs `kernel` in plain Rust: the fallback, and the reference for tests.
pub fn run_portable<K: Kernel>(field: PrimeField, kernel: K) -> K::Output {
    kernel.run(Montgomery::new(field))
}

#[cfg(test)]
mod tests {
    use super::*;

    struct EveryOperation(Lanes, Lanes);

    impl Kernel for EveryOperation {
        type Output = ([Lanes; 7], u8);

        #[inline(always)]
        fn run<S: Simd>(self, simd: S) -> Self::Output {
            let (a, b) = (simd.load(self.0), simd.load(self.1));
            let mut sums = Sums::default();
            for lane in 0..LANES {
                sums.set(lane, self.1[lane]);
            }
            for _ in 0..29 {
                simd.accumulate(&mut sums, a, self.1[0]);
            }
            let results = [
                simd.store(simd.add(a, b)),
                simd.store(simd.sub(a, b)),
                simd.store(simd.mul(a, b)),
                simd.store(simd.dot([(a, b), (a, a), (b, b), (b, a)])),
                simd.store(simd.mul_pow(a, b, 11)),
                simd.store(simd.weighted_sum(std::iter::repeat_n((a, self.1[0]), 29))),
                simd.store(simd.sub(simd.finish(sums), b)),
            ];
            (results, simd.zero_lanes(a))
        }
    }

    #[test]
    fn every_instruction_set_agrees_with_the_scalar_field() {
        let mut rng = fastrand::Rng::with_seed(3);
        for p in [3, 65_537, (1 << 30) - 35] {
            let field = PrimeField::new(p.into());
            let form = Montgomery::new(field);
            for _ in 0..500 {
                let mut draw = || [0, p - 1, rng.u32(..p), rng.u32(..p)][rng.usize(..4)];
                let (a, b) = ([(); LANES].map(|()| draw()), [(); LANES].map(|()| draw()));
                let (results, zeros) = run(field, EveryOperation(a, b));
                assert_eq!((results, zeros), run_portable(field, EveryOperation(a, b)));
                for lane in 0..LANES {
                    let (x, y) = (form.decode(a[lane]), form.decode(b[lane]));
                    let sum = field.add(x, y);
                    let power = field.mul(x, field.pow(y, 11));
                    let (product, square) = (field.mul(x, y), field.mul(sum, sum));
                    let weighted = field.dot(&[x; 29], &[form.decode(b[0]); 29]);
                    let expected =
                        [sum, field.sub(x, y), product, square, power, weighted, weighted];
                    assert_eq!(results.map(|r| r[lane]), expected.map(|e| form.encode(e)));
                    assert_eq!(zeros >> lane & 1 == 1, x == 0);
                }
            }
        }
    }
}
