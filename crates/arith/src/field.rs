//! Arithmetic modulo a prime that fits a machine word.

use crate::{Integer, Random};

/// The integers modulo an odd prime below 2^63. Elements are plain residues in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    p: u64,
    shift: u32,
    /// Möller and Granlund's reciprocal of `p << shift`, which replaces division.
    reciprocal: u64,
}

impl PrimeField {
    /// The field with `p` elements. The caller vouches that `p` is prime, or else inverts only what
    /// is coprime to it.
    pub fn new(p: u64) -> Self {
        assert!(p > 2 && p < 1 << 63, "the modulus must be an odd prime below 2^63");
        let shift = p.leading_zeros();
        Self { p, shift, reciprocal: (u128::MAX / u128::from(p << shift)) as u64 }
    }

    /// The prime.
    #[inline]
    pub fn modulus(self) -> u64 {
        self.p
    }

    /// `a + b`.
    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.p))
    }

    /// `a - b`.
    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    /// `-a`.
    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// `a * b`.
    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce_shifted(u128::from(a << self.shift) * u128::from(b))
    }

    /// `a * b + c`.
    #[inline]
    pub fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        self.add(self.mul(a, b), c)
    }

    /// Shoup's companion of a fixed factor, for [`Self::mul_fixed`].
    #[inline]
    pub fn companion(self, factor: u64) -> u64 {
        // The reciprocal gives the quotient of `factor * 2^64` and `p`, or at most two less.
        let (shifted, p) = (factor << self.shift, u128::from(self.p));
        let estimate = shifted + ((u128::from(shifted) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (u128::from(factor) << 64) - u128::from(estimate) * p;
        estimate + u64::from(rest >= p) + u64::from(rest >= 2 * p)
    }

    /// `a * factor`, about twice as fast as [`Self::mul`].
    #[inline]
    pub fn mul_fixed(self, a: u64, factor: u64, companion: u64) -> u64 {
        let quotient = ((u128::from(a) * u128::from(companion)) >> 64) as u64;
        let rest = a.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(self.p));
        rest.min(rest.wrapping_sub(self.p))
    }

    /// The sum of the products, over the length of the shorter, with one reduction for all.
    #[inline]
    pub fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        let (low, high) = add_products(0, a, b);
        self.reduce_pair(self.reduce_wide(u128::from(high) << 64 | low >> 64), low as u64)
    }

    /// The residue of `n >> shift`, for `n` below `p << shift << 64`.
    #[inline]
    fn reduce_shifted(self, n: u128) -> u64 {
        let divisor = self.p << self.shift;
        let estimate = (u128::from(self.reciprocal) * (n >> 64)).wrapping_add(n);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = if rest > estimate as u64 { rest.wrapping_add(divisor) } else { rest };
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// The residue of `high * 2^64 + low`, where `high` is a residue.
    #[inline]
    fn reduce_pair(self, high: u64, low: u64) -> u64 {
        self.reduce_shifted((u128::from(high) << 64 | u128::from(low)) << self.shift)
    }

    /// The residue of a word.
    #[inline]
    pub fn reduce_word(self, n: u64) -> u64 {
        self.reduce_pair(0, n)
    }

    /// The residue of a double word.
    #[inline]
    pub fn reduce_wide(self, n: u128) -> u64 {
        let high = (n >> 64) as u64;
        self.reduce_pair(if high < self.p { high } else { self.reduce_word(high) }, n as u64)
    }

    /// The residue of an integer.
    #[inline]
    pub fn reduce(self, n: &Integer) -> u64 {
        let residue = match n.unsigned_abs_ref().as_limbs_asc() {
            &[small] if small < self.p => small,
            limbs => limbs.iter().rev().fold(0, |high, &limb| self.reduce_pair(high, limb)),
        };
        if *n < 0 { self.neg(residue) } else { residue }
    }

    /// The representative of `a` that is nearest to zero.
    pub fn balanced(self, a: u64) -> i64 {
        if a > self.p / 2 { a as i64 - self.p as i64 } else { a as i64 }
    }

    /// `base^exponent`.
    pub fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// `1, base, ..., base^degree`.
    pub fn powers(self, base: u64, degree: usize) -> Vec<u64> {
        std::iter::successors(Some(1), |&power| Some(self.mul(power, base)))
            .take(degree + 1)
            .collect()
    }

    /// `1 / a`, for nonzero `a`.
    pub fn inv(self, a: u64) -> u64 {
        assert!(a != 0, "zero has no inverse");
        let (mut r0, mut r1, mut s0, mut s1) = (self.p, a, 0i64, 1i64);
        while r1 > 1 {
            let quotient = r0 / r1;
            (r0, r1) = (r1, r0 - quotient * r1);
            (s0, s1) = (s1, s0 - quotient as i64 * s1);
        }
        if s1 < 0 { (s1 + self.p as i64) as u64 } else { s1 as u64 }
    }

    /// Inverts nonzero `values` in place, with one inversion for all.
    pub fn inv_all(self, values: &mut [u64]) {
        let mut prefixes = Vec::with_capacity(values.len());
        let mut product = 1;
        for &value in values.iter() {
            prefixes.push(product);
            product = self.mul(product, value);
        }
        let mut inverse = self.inv(product);
        for (value, prefix) in values.iter_mut().zip(prefixes).rev() {
            (*value, inverse) = (self.mul(inverse, prefix), self.mul(inverse, *value));
        }
    }

    /// A random nonzero element.
    pub fn random(self, rng: &mut impl Random) -> u64 {
        rng.draw(1..self.p)
    }
}

/// `start` plus the products of two lists of words: the two low words, and the high one.
#[inline]
pub(crate) fn add_products(start: u128, a: &[u64], b: &[u64]) -> (u128, u64) {
    let (mut low, mut high) = (start, 0);
    for (&x, &y) in a.iter().zip(b) {
        let carried;
        (low, carried) = low.overflowing_add(u128::from(x) * u128::from(y));
        high += u64::from(carried);
    }
    (low, high)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::traits::*;

    #[test]
    fn agrees_with_wide_division() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [3, 65_537, (1 << 30) - 35, (1 << 62) - 57, (1 << 63) - 25] {
            let field = PrimeField::new(p);
            for round in 0..2000 {
                let a = if round == 0 { p - 1 } else { field.random(&mut rng) };
                let b = if round < 2 { p - 1 } else { rng.u64(..p) };
                let product = u128::from(a) * u128::from(b) % u128::from(p);
                assert_eq!(u128::from(field.mul(a, b)), product);
                assert_eq!(u128::from(field.companion(b)), (u128::from(b) << 64) / u128::from(p));
                assert_eq!(field.mul_fixed(a, b, field.companion(b)), field.mul(a, b));
                assert_eq!(field.dot(&[a; 9], &[b; 9]), field.mul(field.mul(a, b), 9 % p));
                assert_eq!(field.add(field.sub(a, b), b), a);
                assert_eq!(field.mul(a, field.inv(a)), 1);
                let wide = rng.u128(..);
                assert_eq!(u128::from(field.reduce_wide(wide)), wide % u128::from(p));
                let big = Integer::from(rng.i128(..)).pow(3);
                assert_eq!(field.reduce(&big), big.mod_op(Integer::from(p)));
            }
        }
    }
}
