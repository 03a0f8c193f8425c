//! Vectors as plain arrays, for any processor.

use super::{LANES, Lanes, Montgomery, Simd, Sums};
use std::array::from_fn;

impl Simd for Montgomery {
    type Vector = Lanes;

    #[inline(always)]
    fn montgomery(self) -> Montgomery {
        self
    }

    #[inline(always)]
    fn load(self, lanes: Lanes) -> Lanes {
        lanes
    }

    #[inline(always)]
    fn store(self, a: Lanes) -> Lanes {
        a
    }

    #[inline(always)]
    fn splat(self, value: u32) -> Lanes {
        [value; LANES]
    }

    #[inline(always)]
    fn add(self, a: Lanes, b: Lanes) -> Lanes {
        from_fn(|i| self.field.add(a[i].into(), b[i].into()) as u32)
    }

    #[inline(always)]
    fn sub(self, a: Lanes, b: Lanes) -> Lanes {
        from_fn(|i| self.field.sub(a[i].into(), b[i].into()) as u32)
    }

    #[inline(always)]
    fn dot<const N: usize>(self, pairs: [(Lanes, Lanes); N]) -> Lanes {
        const { assert!(N <= 4) };
        from_fn(|i| self.reduce(pairs.iter().map(|(a, b)| u64::from(a[i]) * u64::from(b[i])).sum()))
    }

    #[inline(always)]
    fn weighted_sum(self, terms: impl Iterator<Item = (Lanes, u32)>) -> Lanes {
        terms.fold([0; LANES], |sum, (a, weight)| self.add(sum, self.mul(a, [weight; LANES])))
    }

    #[inline(always)]
    fn accumulate(self, sums: &mut Sums, a: Lanes, weight: u32) {
        for (lane, value) in a.into_iter().enumerate() {
            let sum = *sums.lane(lane) + u64::from(value) * u64::from(weight);
            *sums.lane(lane) = sum.min(sum.wrapping_sub(self.field.modulus() << 32));
        }
    }

    #[inline(always)]
    fn finish(self, mut sums: Sums) -> Lanes {
        from_fn(|lane| self.reduce(*sums.lane(lane)))
    }

    #[inline(always)]
    fn zero_lanes(self, a: Lanes) -> u8 {
        (0..LANES).map(|i| u8::from(a[i] == 0) << i).sum()
    }
}
