//! Square-free parts and decompositions.

use crate::{Poly, modular};
use equidist_arith::primes;
use std::borrow::Cow;

/// A dense image is made only with at most this many powers for each term.
const MAX_SPARSITY: usize = 8;

impl Poly {
    /// The product of the distinct irreducible factors: primitive, and 1 for a nonzero constant.
    pub fn squarefree_part(&self) -> Self {
        let (monomial, rest) = self.split_monomial();
        let rest = rest.into_owned().primitive();
        let repeated = rest.repeated_part();
        let part = if repeated.is_one() { rest } else { rest.div_known(&repeated) };
        (0..self.nvars).filter(|&var| monomial[var] > 0).fold(part, |part, var| part.shift(var, 1))
    }

    /// Primitive, square-free, coprime factors with their multiplicities. Their product is nonzero
    /// `self` over its content. A variable that divides `self` is a factor by itself.
    pub fn squarefree_factors(&self) -> Vec<(Self, u32)> {
        let (monomial, rest) = self.split_monomial();
        let variables = monomial.into_iter().enumerate().filter(|&(_, power)| power > 0);
        let mut factors: Vec<_> =
            variables.map(|(var, power)| (Self::variable(self.nvars, var), power)).collect();
        let rest = rest.into_owned().primitive();
        let mut repeated = rest.repeated_part();
        let mut at_least = rest.div_known(&repeated);
        for multiplicity in 1.. {
            if at_least.is_constant() {
                break;
            }
            let more = at_least.gcd(&repeated);
            if more != at_least {
                factors.push((at_least.div_known(&more), multiplicity));
            }
            repeated = repeated.div_known(&more);
            at_least = more;
        }
        factors
    }

    /// A quick proof that most square-free polynomials are so: a repeated factor would stay repeated in a univariate
    /// image that keeps its degree.
    pub fn has_squarefree_images(&self) -> bool {
        let field = primes::narrow().next().expect("there are primes");
        let mut rng = fastrand::Rng::with_seed(0x5f);
        let point: Vec<u64> = (0..self.nvars).map(|_| field.random(&mut rng)).collect();
        let values = self.term_values(field, &point);
        let is_dense = |var: usize| self.degree(var) as usize <= MAX_SPARSITY * self.nterms();
        self.used_variables().into_iter().all(|var| {
            is_dense(var) && {
                let image = self.collect_values(field, &values, var);
                let slope = modular::derivative(field, &image);
                image.last() != Some(&0) && modular::gcd(field, image, slope).len() == 1
            }
        })
    }

    /// The gcd of a primitive polynomial and all its partial derivatives.
    fn repeated_part(&self) -> Self {
        if self.is_constant() || self.has_squarefree_images() {
            return Self::one(self.nvars);
        }
        let mut gcd = Cow::Borrowed(self);
        for var in self.used_variables() {
            if gcd.degree(var) > 0 {
                gcd = Cow::Owned(gcd.gcd(&self.derivative(var)));
            }
        }
        gcd.into_owned()
    }
}
