//! From residues back to integers and rationals.

use crate::field::add_products;
use crate::traits::*;
use crate::{Integer, Natural, PrimeField, Rational, budget, integer};
use malachite::base::num::arithmetic::traits::ModInverse;

/// Integers known modulo a growing product of primes, each held nearest to zero.
#[derive(Clone, Debug)]
pub struct Lift {
    values: Vec<Integer>,
    modulus: Integer,
}

impl Lift {
    /// `count` integers of which nothing is known yet.
    pub fn new(count: usize) -> Self {
        Self { values: vec![Integer::ZERO; count], modulus: Integer::ONE }
    }

    /// Takes in the residues modulo one more prime, and tells whether any value changed.
    pub fn absorb(&mut self, field: PrimeField, residues: &[u64]) -> bool {
        let inverse = field.inv(field.reduce(&self.modulus));
        let mut changed = false;
        for (value, &residue) in self.values.iter_mut().zip(residues) {
            let digit = field.mul(field.sub(residue, field.reduce(value)), inverse);
            if digit != 0 {
                value.add_mul_assign(&self.modulus, Integer::from(field.balanced(digit)));
                changed = true;
            }
        }
        self.modulus *= Integer::from(field.modulus());
        changed
    }

    /// The integers so far.
    pub fn values(&self) -> &[Integer] {
        &self.values
    }

    /// The product of the primes so far.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }
}

/// A [`Table`] grows with the square of the number of primes, so more than these are cut in two.
const MAX_TABLE_PRIMES: usize = 512;
/// So many digits need no allocation.
const FEW_DIGITS: usize = 16;

/// Chinese remaindering for many integers over one fixed set of primes.
pub struct Basis {
    method: Method,
    modulus: Integer,
    half: Natural,
}

enum Method {
    Table(Table),
    /// Two halves of the primes, and the inverse of the first modulus modulo the second.
    Halves(Box<[Basis; 2]>, Integer),
}

impl Basis {
    /// Prepares for the distinct primes of `fields`.
    pub fn new(fields: &[PrimeField]) -> Self {
        budget::checkpoint();
        let modulus: Integer = fields.iter().map(|field| Integer::from(field.modulus())).product();
        let method = if fields.len() <= MAX_TABLE_PRIMES {
            Method::Table(Table::new(fields, &modulus))
        } else {
            let (first, second) = fields.split_at(fields.len() / 2);
            let halves = [Self::new(first), Self::new(second)];
            let [first, second] = halves.each_ref().map(|half| half.modulus.unsigned_abs_ref());
            let inverse = (first % second).mod_inverse(second).expect("the primes are distinct");
            Method::Halves(halves.into(), inverse.into())
        };
        Self { method, half: modulus.unsigned_abs_ref() >> 1u32, modulus }
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The integer nearest to zero with these residues, in the order of the primes.
    pub fn combine(&self, mut residues: impl Iterator<Item = u64>) -> Integer {
        self.combine_next(&mut residues)
    }

    fn combine_next(&self, residues: &mut impl Iterator<Item = u64>) -> Integer {
        let mut value = match &self.method {
            Method::Table(table) => table.combine(residues),
            Method::Halves(halves, inverse) => {
                budget::checkpoint();
                let [low, high] = halves.each_ref().map(|half| half.combine_next(residues));
                ((high - &low) * inverse).mod_op(&halves[1].modulus) * &halves[0].modulus + low
            }
        };
        while *value.unsigned_abs_ref() > self.half {
            if value > 0 { value -= &self.modulus } else { value += &self.modulus }
        }
        value
    }
}

/// An integer is a sum of digits times fixed cofactors, less a multiple of the modulus. Two short
/// primes share a digit and a cofactor.
struct Table {
    primes: Vec<Prime>,
    /// For each limb, that of every cofactor and then that of minus the modulus.
    limbs: Vec<u64>,
    cofactors: usize,
}

struct Prime {
    field: PrimeField,
    /// The inverse of the product of all other primes, and its companion.
    inverse: [u64; 2],
    reciprocal: f64,
    cofactor: usize,
    /// The prime that shares the cofactor, or 1.
    partner: u64,
}

impl Table {
    fn new(fields: &[PrimeField], modulus: &Integer) -> Self {
        let are_short = fields.iter().all(|field| field.modulus() < 1 << 31);
        let (mut primes, mut cofactors) = (Vec::new(), Vec::new());
        for group in fields.chunks(if are_short { 2 } else { 1 }) {
            let product: u64 = group.iter().map(|field| field.modulus()).product();
            let others = modulus.div_exact(Integer::from(product));
            for &field in group {
                let partner = product / field.modulus();
                let inverse =
                    field.inv(field.mul(field.reduce(&others), field.reduce_word(partner)));
                primes.push(Prime {
                    field,
                    inverse: [inverse, field.companion(inverse)],
                    reciprocal: 1.0 / field.modulus() as f64,
                    cofactor: cofactors.len(),
                    partner,
                });
            }
            cofactors.push(others);
        }
        let count = cofactors.len();
        cofactors.push(-modulus);
        let mut limbs = vec![0; (integer::bits(modulus) as usize / 64 + 2) * (count + 1)];
        for (column, cofactor) in cofactors.iter().enumerate() {
            let filling = std::iter::repeat(if *cofactor < 0 { u64::MAX } else { 0 });
            let own = cofactor.twos_complement_limbs().chain(filling);
            limbs.iter_mut().skip(column).step_by(count + 1).zip(own).for_each(|(l, own)| *l = own);
        }
        Self { primes, limbs, cofactors: count }
    }

    /// An integer with the next residues that is less than the modulus in size.
    fn combine(&self, residues: impl Iterator<Item = u64>) -> Integer {
        let (mut few, mut many) = ([0; FEW_DIGITS], Vec::new());
        let digits = few.get_mut(..=self.cofactors).unwrap_or_else(|| {
            many.resize(self.cofactors + 1, 0);
            &mut many
        });
        // About the sum over the modulus. It saves a long division.
        let mut quotient = 0.5;
        for (prime, residue) in self.primes.iter().zip(residues) {
            let digit = prime.field.mul_fixed(residue, prime.inverse[0], prime.inverse[1]);
            digits[prime.cofactor] += digit * prime.partner;
            quotient += digit as i64 as f64 * prime.reciprocal;
        }
        digits[self.cofactors] = quotient as u64;
        let mut carry = 0;
        let limb = |row: &[u64]| {
            let (low, high) = add_products(carry, row, digits);
            carry = u128::from(high) << 64 | low >> 64;
            low as u64
        };
        let sum = self.limbs.chunks_exact(digits.len()).map(limb).collect();
        Integer::from_owned_twos_complement_limbs_asc(sum)
    }
}

/// The fraction congruent to `value` whose parts are at most `sqrt(modulus / 2)`, if there is one.
pub fn rational_reconstruction(value: &Integer, modulus: &Integer) -> Option<Rational> {
    let bound = (modulus >> 1u32).floor_sqrt();
    let (mut r0, mut r1) = (modulus.clone(), value.mod_op(modulus));
    let (mut s0, mut s1) = (Integer::ZERO, Integer::ONE);
    while r1 > bound {
        let (quotient, rest) = (&r0).div_rem(&r1);
        s0.sub_mul_assign(quotient, &s1);
        (r0, r1, s0, s1) = (r1, rest, s1, s0);
    }
    let coprime = || r1.unsigned_abs_ref().gcd(s1.unsigned_abs_ref()) == 1u32;
    (*s1.unsigned_abs_ref() <= bound && coprime()).then(|| Rational::from_integers(r1, s1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primes;

    #[test]
    fn both_methods_recover_signed_integers() {
        let fields: Vec<_> = primes::narrow().take(5).chain(primes::wide().take(4)).collect();
        for n in [Integer::ZERO, Integer::NEGATIVE_ONE, Integer::from(-7).pow(101)] {
            assert_eq!(Basis::new(&fields).combine(fields.iter().map(|f| f.reduce(&n))), n);
            let mut lift = Lift::new(1);
            let changes: Vec<_> = fields.iter().map(|&f| lift.absorb(f, &[f.reduce(&n)])).collect();
            assert_eq!((&lift.values()[0], changes.last()), (&n, Some(&false)));
        }
    }

    #[test]
    fn integers_up_to_half_the_modulus_are_recovered() {
        for count in (0..40).chain([MAX_TABLE_PRIMES + 1, 2 * MAX_TABLE_PRIMES + 3]) {
            let fields: Vec<_> = primes::narrow().take(count).collect();
            let basis = Basis::new(&fields);
            let half = Integer::from(&basis.half);
            for n in [-&half, &half / Integer::from(-3), &half >> 70u32, half] {
                assert_eq!(basis.combine(fields.iter().map(|f| f.reduce(&n))), n);
            }
        }
    }

    #[test]
    fn small_fractions_are_recovered() {
        let field = PrimeField::new(1_000_003);
        let residue = Integer::from(field.mul(field.neg(355), field.inv(113)));
        let found = rational_reconstruction(&residue, &Integer::from(1_000_003));
        assert_eq!(found, Some(Rational::from_signeds(-355, 113)));
    }
}
