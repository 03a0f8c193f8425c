//! Vectors in AVX2 registers.
//!
//! Safety: every `unsafe` block here needs only that the processor has AVX2, and a value of
//! [`Avx2`] exists only after that was detected. The transmutes are between plain bytes.

use super::{Kernel, Lanes, Montgomery, PRODUCTS_PER_REDUCTION, Simd, Sums};
use std::arch::x86_64::*;
use std::mem::transmute;
use std::sync::LazyLock;

#[derive(Clone, Copy)]
pub(super) struct Avx2(Montgomery);

impl Avx2 {
    pub(super) fn detect(form: Montgomery) -> Option<Self> {
        static IS_WANTED: LazyLock<bool> =
            LazyLock::new(|| std::env::var_os("EQUIDIST_PORTABLE").is_none_or(|set| set != "1"));
        (is_x86_feature_detected!("avx2") && *IS_WANTED).then_some(Self(form))
    }

    pub(super) fn enter<K: Kernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx2")]
        fn with_avx2<K: Kernel>(simd: Avx2, kernel: K) -> K::Output {
            kernel.run(simd)
        }
        unsafe { with_avx2(self, kernel) }
    }

    #[inline(always)]
    fn prime(self) -> __m256i {
        self.splat(self.0.field.modulus() as u32)
    }

    /// Copies the odd lanes to the even ones, where the widening product reads.
    #[inline(always)]
    fn odd_lanes(self, a: __m256i) -> __m256i {
        unsafe { _mm256_shuffle_epi32::<0b11_11_01_01>(a) }
    }

    /// Subtracts the multiple of the prime that clears the low half of each 64-bit lane.
    #[inline(always)]
    fn clear_low_half(self, wide: __m256i) -> __m256i {
        unsafe {
            let quotient = _mm256_mul_epu32(wide, self.splat(self.0.p_inverse));
            _mm256_sub_epi64(wide, _mm256_mul_epu32(quotient, self.prime()))
        }
    }

    /// The sums of products in the even and the odd lanes, divided by 2^32: above `-p`, and not
    /// above their high halves.
    #[inline(always)]
    fn high_halves(self, even: __m256i, odd: __m256i) -> __m256i {
        let (even, odd) = (self.clear_low_half(even), self.clear_low_half(odd));
        unsafe { _mm256_blend_epi32::<0b1010_1010>(self.odd_lanes(even), odd) }
    }

    /// The same in `0..p`, for sums of up to [`PRODUCTS_PER_REDUCTION`] products.
    #[inline(always)]
    fn reduce_sums(self, even: __m256i, odd: __m256i) -> __m256i {
        unsafe {
            let (prime, twice) = (self.prime(), _mm256_slli_epi32::<1>(self.prime()));
            let a = _mm256_add_epi32(self.high_halves(even, odd), prime);
            let a = _mm256_min_epu32(a, _mm256_sub_epi32(a, twice));
            _mm256_min_epu32(a, _mm256_sub_epi32(a, prime))
        }
    }

    /// Maps `-p..p` to `0..p`.
    #[inline(always)]
    fn lift_negative(self, a: __m256i) -> __m256i {
        unsafe { _mm256_min_epu32(a, _mm256_add_epi32(a, self.prime())) }
    }
}

impl Simd for Avx2 {
    type Vector = __m256i;

    #[inline(always)]
    fn montgomery(self) -> Montgomery {
        self.0
    }

    #[inline(always)]
    fn load(self, lanes: Lanes) -> __m256i {
        unsafe { transmute(lanes) }
    }

    #[inline(always)]
    fn store(self, a: __m256i) -> Lanes {
        unsafe { transmute(a) }
    }

    #[inline(always)]
    fn splat(self, value: u32) -> __m256i {
        unsafe { _mm256_set1_epi32(value as i32) }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe {
            let sum = _mm256_add_epi32(a, b);
            _mm256_min_epu32(sum, _mm256_sub_epi32(sum, self.prime()))
        }
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        self.lift_negative(unsafe { _mm256_sub_epi32(a, b) })
    }

    #[inline(always)]
    fn dot<const N: usize>(self, pairs: [(__m256i, __m256i); N]) -> __m256i {
        const { assert!(N <= 4) };
        unsafe {
            let (mut even, mut odd) = (_mm256_setzero_si256(), _mm256_setzero_si256());
            for &(a, b) in &pairs {
                even = _mm256_add_epi64(even, _mm256_mul_epu32(a, b));
                odd = _mm256_add_epi64(odd, _mm256_mul_epu32(self.odd_lanes(a), self.odd_lanes(b)));
            }
            self.lift_negative(self.high_halves(even, odd))
        }
    }

    #[inline(always)]
    fn weighted_sum(self, terms: impl Iterator<Item = (__m256i, u32)>) -> __m256i {
        unsafe {
            let (mut even, mut odd) = (_mm256_setzero_si256(), _mm256_setzero_si256());
            let mut room = PRODUCTS_PER_REDUCTION;
            for (a, weight) in terms {
                if room == 0 {
                    // Times 2^32 again, the sum so far takes the room of four products.
                    let sum = self.reduce_sums(even, odd);
                    even = _mm256_slli_epi64::<32>(sum);
                    odd = _mm256_slli_epi64::<32>(_mm256_srli_epi64::<32>(sum));
                    room = PRODUCTS_PER_REDUCTION - 4;
                }
                let weight = self.splat(weight);
                even = _mm256_add_epi64(even, _mm256_mul_epu32(a, weight));
                odd = _mm256_add_epi64(odd, _mm256_mul_epu32(self.odd_lanes(a), weight));
                room -= 1;
            }
            self.reduce_sums(even, odd)
        }
    }

    #[inline(always)]
    fn accumulate(self, sums: &mut Sums, a: __m256i, weight: u32) {
        unsafe {
            let (weight, limit) = (self.splat(weight), _mm256_slli_epi64::<32>(self.prime()));
            for (half, lanes) in sums.0.iter_mut().zip([a, self.odd_lanes(a)]) {
                let before = transmute::<[u64; 4], __m256i>(*half);
                let sum = _mm256_add_epi64(before, _mm256_mul_epu32(lanes, weight));
                let bounded = _mm256_min_epu32(sum, _mm256_sub_epi32(sum, limit));
                *half = transmute::<__m256i, [u64; 4]>(bounded);
            }
        }
    }

    #[inline(always)]
    fn finish(self, sums: Sums) -> __m256i {
        let [even, odd] = unsafe { transmute::<[[u64; 4]; 2], [__m256i; 2]>(sums.0) };
        self.lift_negative(self.high_halves(even, odd))
    }

    #[inline(always)]
    fn zero_lanes(self, a: __m256i) -> u8 {
        unsafe {
            let zeros = _mm256_cmpeq_epi32(a, _mm256_setzero_si256());
            _mm256_movemask_ps(_mm256_castsi256_ps(zeros)) as u8
        }
    }
}
