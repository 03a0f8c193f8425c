//! From residues back to integers and rationals.

use crate::traits::*;
use crate::{Integer, Natural, PrimeField, Rational, budget};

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

/// Chinese remaindering for many integers over one fixed set of primes.
pub struct Basis {
    /// Each prime, the product of the others, and that product's inverse modulo the prime.
    parts: Vec<(PrimeField, Natural, u64)>,
    modulus: Integer,
    half: Natural,
}

impl Basis {
    /// Prepares for the distinct primes of `fields`.
    pub fn new(fields: &[PrimeField]) -> Self {
        budget::reserve(8.0 * (fields.len() as f64).powi(2), "a table of remainders");
        let modulus: Natural = fields.iter().map(|field| Natural::from(field.modulus())).product();
        let part = |&field: &PrimeField| {
            let others = Integer::from((&modulus).div_exact(Natural::from(field.modulus())));
            let inverse = field.inv(field.reduce(&others));
            (field, others.unsigned_abs(), inverse)
        };
        Self {
            parts: fields.iter().map(part).collect(),
            half: &modulus >> 1u32,
            modulus: modulus.into(),
        }
    }

    /// The integer nearest to zero with these residues, in the order of the primes.
    pub fn combine(&self, residues: impl IntoIterator<Item = u64>) -> Integer {
        let mut sum = vec![0; self.modulus.unsigned_abs_ref().as_limbs_asc().len() + 1];
        // About the sum over the modulus. It saves a long division, and is corrected below.
        let mut quotient = 0.0;
        for ((field, others, inverse), residue) in self.parts.iter().zip(residues) {
            let digit = field.mul(residue, *inverse);
            add_multiple(&mut sum, others.as_limbs_asc(), digit);
            quotient += digit as i64 as f64 / field.modulus() as i64 as f64;
        }
        let mut value = Integer::from(Natural::from_owned_limbs_asc(sum));
        value.sub_mul_assign(&self.modulus, Integer::from((quotient + 0.5) as u64));
        while *value.unsigned_abs_ref() > self.half {
            if value > 0 { value -= &self.modulus } else { value += &self.modulus }
        }
        value
    }
}

/// `sum += limbs * factor`, where `sum` is long enough.
fn add_multiple(sum: &mut [u64], limbs: &[u64], factor: u64) {
    let (low, high) = sum.split_at_mut(limbs.len());
    let mut carry = 0u128;
    for (target, &limb) in low.iter_mut().zip(limbs) {
        carry += u128::from(*target) + u128::from(limb) * u128::from(factor);
        (*target, carry) = (carry as u64, carry >> 64);
    }
    for target in high {
        carry += u128::from(*target);
        (*target, carry) = (carry as u64, carry >> 64);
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
    fn small_fractions_are_recovered() {
        let field = PrimeField::new(1_000_003);
        let residue = Integer::from(field.mul(field.neg(355), field.inv(113)));
        let found = rational_reconstruction(&residue, &Integer::from(1_000_003));
        assert_eq!(found, Some(Rational::from_signeds(-355, 113)));
    }
}
