//! Dense polynomials modulo a power of a prime.

use crate::modular;
use equidist_arith::traits::*;
use equidist_arith::{Integer, PrimeField, budget};
use malachite::base::polynomial::Polynomial;
use malachite::integer_polynomial::IntegerPolynomial;

/// A shorter quotient or divisor is quickest by long division.
const MIN_LENGTH_FOR_HALVES: usize = 16;
/// Arithmetic modulo a number of up to so many bits runs in words.
pub(super) const WORD_BITS: u64 = 62;

/// Coefficients, lowest first.
pub(super) type Dense = Vec<Integer>;

/// Arithmetic on [`Dense`] polynomials modulo an odd integer. Results are nearest to zero.
pub(super) struct Modulus {
    value: Integer,
    half: Integer,
    /// The same modulus, if it is short.
    word: Option<PrimeField>,
}

impl Modulus {
    pub(super) fn new(value: Integer) -> Self {
        let short = u64::try_from(&value).ok().filter(|&short| short < 1 << WORD_BITS);
        Self { half: &value >> 1u32, word: short.map(PrimeField::new), value }
    }

    pub(super) fn value(&self) -> &Integer {
        &self.value
    }

    pub(super) fn reduce(&self, n: &Integer) -> Integer {
        if let Some(word) = self.word {
            return word.balanced(word.reduce(n)).into();
        }
        let residue = n.mod_op(&self.value);
        if residue > self.half { residue - &self.value } else { residue }
    }

    pub(super) fn reduce_all(&self, f: &[Integer]) -> Dense {
        let reduce = |c| {
            if self.word.is_none() {
                budget::checkpoint();
            }
            self.reduce(c)
        };
        f.iter().map(reduce).collect()
    }

    pub(super) fn mul(&self, a: &[Integer], b: &[Integer]) -> Dense {
        let Some(word) = self.word else { return self.reduce_all(&unreduced_product(a, b)) };
        let product = modular::product(word, &residues(word, a), &residues(word, b));
        from_residues(word, product, (a.len() + b.len()).saturating_sub(1))
    }

    /// The quotient and the remainder by monic `g`.
    pub(super) fn div_rem(&self, mut f: Dense, g: &[Integer]) -> (Dense, Dense) {
        let tail = &g[..g.len() - 1];
        let length = f.len().saturating_sub(tail.len());
        if let Some(word) = self.word {
            let mut rest = residues(word, &f);
            let quotient = modular::div_rem(word, &mut rest, &residues(word, g));
            return (
                from_residues(word, quotient, length),
                from_residues(word, rest, f.len() - length),
            );
        }
        if length.min(tail.len()) >= MIN_LENGTH_FOR_HALVES {
            let quotient = self.quotient_by_halves(&f[tail.len()..], g);
            let low = unreduced_product(&quotient[..length.min(tail.len())], tail);
            f.truncate(tail.len());
            f.iter_mut().zip(low).for_each(|(c, subtracted)| *c -= subtracted);
            return (quotient, self.reduce_all(&f));
        }
        let mut quotient = vec![Integer::ZERO; length];
        for (power, digit) in quotient.iter_mut().enumerate().rev() {
            budget::checkpoint();
            *digit = self.reduce(&f[power + tail.len()]);
            f[power..].iter_mut().zip(tail).for_each(|(c, t)| c.sub_mul_assign(&*digit, t));
        }
        f.truncate(tail.len());
        (quotient, self.reduce_all(&f))
    }

    /// The quotient by monic `g` of a polynomial whose coefficients from the degree of `g` on are
    /// `top`. Its upper half leaves a shorter division, so long products do most of the work.
    fn quotient_by_halves(&self, top: &[Integer], g: &[Integer]) -> Dense {
        let g = &g[g.len().saturating_sub(top.len())..];
        if top.len() < MIN_LENGTH_FOR_HALVES {
            let padding = vec![Integer::ZERO; g.len() - 1];
            return self.div_rem([&padding, top].concat(), g).0;
        }
        let (low, high) = top.split_at(top.len() / 2);
        let (upper, mut low) = (self.quotient_by_halves(high, g), low.to_vec());
        // Entry `i` of the product goes to the place `i + low.len() - degree` of `top`.
        let (degree, half) = (g.len() - 1, low.len());
        let product = unreduced_product(&upper[..upper.len().min(degree)], &g[..degree]);
        let reached = low.iter_mut().skip(half.saturating_sub(degree));
        let parts = product.into_iter().skip(degree.saturating_sub(half));
        reached.zip(parts).for_each(|(c, subtracted)| *c -= subtracted);
        [self.quotient_by_halves(&low, g), upper].concat()
    }

    /// `a * b` modulo monic `g`.
    pub(super) fn mul_rem(&self, a: &[Integer], b: &[Integer], g: &[Integer]) -> Dense {
        let product = if self.word.is_some() { self.mul(a, b) } else { unreduced_product(a, b) };
        self.div_rem(product, g).1
    }
}

pub(super) fn unreduced_product(a: &[Integer], b: &[Integer]) -> Dense {
    let [a, b] = [a, b].map(|f| IntegerPolynomial::from_coefficients_asc(f.to_vec()));
    (a * b).into_coefficients_asc()
}

pub(super) fn residues(field: PrimeField, f: &[Integer]) -> Vec<u64> {
    f.iter().map(|c| field.reduce(c)).collect()
}

/// So many coefficients, of which `residues` may lack the zeros at the end.
pub(super) fn from_residues(field: PrimeField, mut residues: Vec<u64>, length: usize) -> Dense {
    residues.resize(length, 0);
    residues.into_iter().map(|c| field.balanced(c).into()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn division_undoes_a_product_at_every_length() {
        let mut rng = fastrand::Rng::with_seed(7);
        let sizes = [(3, 40), (16, 16), (17, 90), (100, 17), (70, 71), (0, 20)];
        for (digits, (length, degree)) in [4, 9, 15].into_iter().flat_map(|d| sizes.map(|s| (d, s)))
        {
            let modulus = Modulus::new(Integer::from(101).pow(digits));
            let mut draw =
                |count| Vec::from_iter((0..count).map(|_| modulus.reduce(&rng.i64(..).into())));
            let (quotient, rest, mut g) = (draw(length), draw(degree), draw(degree));
            g.push(Integer::ONE);
            let mut f = modulus.mul(&quotient, &g);
            f.resize(length + degree, Integer::ZERO);
            f.iter_mut().zip(&rest).for_each(|(c, r)| *c += r);
            assert_eq!(modulus.div_rem(f, &g), (quotient, rest));
        }
    }
}
