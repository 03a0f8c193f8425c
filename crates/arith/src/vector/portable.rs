//! Vectors as plain arrays, for any processor.

use super::{LANES, Lanes, Montgomery, PRODUCTS_PER_REDUCTION, Simd, Sums};
use std::array::from_fn;

impl Montgomery {
    /// Subtracts `bound` from what is not below it.
    #[inline(always)]
    fn lower(value: u32, bound: u32) -> u32 {
        let difference = value.wrapping_sub(bound);
        // A mask, since not every processor has a minimum of unsigned lanes.
        difference.wrapping_add(bound & (difference as i32 >> 31) as u32)
    }

    /// A sum of up to [`PRODUCTS_PER_REDUCTION`] products, divided by 2^32.
    #[inline(always)]
    fn reduce_sum(self, sum: u64) -> u32 {
        let p = self.field.modulus() as u32;
        let high = Self::lower(Self::lower((sum >> 32) as u32, 2 * p), p);
        self.reduce(u64::from(high) << 32 | sum & u64::from(u32::MAX))
    }
}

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
        from_fn(|i| Self::lower(a[i] + b[i], self.field.modulus() as u32))
    }

    #[inline(always)]
    fn sub(self, a: Lanes, b: Lanes) -> Lanes {
        let p = self.field.modulus() as u32;
        from_fn(|i| Self::lower(a[i] + p - b[i], p))
    }

    #[inline(always)]
    fn dot<const N: usize>(self, pairs: [(Lanes, Lanes); N]) -> Lanes {
        const { assert!(N <= 4) };
        from_fn(|i| self.reduce(pairs.iter().map(|(a, b)| u64::from(a[i]) * u64::from(b[i])).sum()))
    }

    #[inline(always)]
    fn weighted_sum(self, terms: impl Iterator<Item = (Lanes, u32)>) -> Lanes {
        let (mut sums, mut room) = ([0; LANES], PRODUCTS_PER_REDUCTION);
        for (a, weight) in terms {
            if room == 0 {
                // Times 2^32 again, the sum so far takes the room of four products.
                sums = from_fn(|i| u64::from(self.reduce_sum(sums[i])) << 32);
                room = PRODUCTS_PER_REDUCTION - 4;
            }
            sums = from_fn(|i| sums[i] + u64::from(a[i]) * u64::from(weight));
            room -= 1;
        }
        from_fn(|i| self.reduce_sum(sums[i]))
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
