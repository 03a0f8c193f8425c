//! Legendre's equation `x^2 = a y^2 + b z^2`, by Lagrange's descent.

use crate::modular::univariate::some_root;
use equidist_arith::integer::{gcd, split_square};
use equidist_arith::traits::*;
use equidist_arith::{Integer, Natural, PrimeField, budget};
use fastrand::Rng;

/// The primes for which square roots are taken are below this.
const PRIME_LIMIT: u64 = 1 << 62;

/// A solution other than zero, for nonzero `a` and `b`. There is none if the equation has none, or
/// if a number on the way has a part that is too large to factor at once.
pub(super) fn solve(a: &Integer, b: &Integer) -> Option<[Integer; 3]> {
    budget::checkpoint();
    let ((a_root, a, _), (b_root, b, b_primes)) = (square_free(a), square_free(b));
    let [x, y, z] = if a == 1 {
        [1, 1, 0].map(Integer::from)
    } else if b == 1 {
        [1, 0, 1].map(Integer::from)
    } else if a < 0 && b < 0 {
        return None;
    } else if a.unsigned_abs_ref() > b.unsigned_abs_ref() {
        let [x, z, y] = solve(&b, &a)?;
        [x, y, z]
    } else {
        // `r^2 - a = b c` with a smaller `c`, and norms from `Q(sqrt a)` multiply.
        let r = square_root_modulo(&a, &b_primes)?;
        let c = (&r * &r - &a) / &b;
        if c == 0 {
            return None;
        }
        let [x, y, z] = solve(&a, &c)?;
        [&r * &x + a * &y, x + r * y, c * z]
    };
    let solution = [x * &a_root * &b_root, y * b_root, z * a_root];
    let common = gcd(&gcd(&solution[0], &solution[1]), &solution[2]);
    Some(solution.map(|c| c / &common))
}

/// `(root, rest, primes)` with `n = root^2 * rest`, where `|rest|` is the product of the primes.
fn square_free(n: &Integer) -> (Integer, Integer, Vec<Natural>) {
    let (root, primes) = split_square(n.unsigned_abs_ref());
    let root = Integer::from(root);
    let rest = n / (&root).square();
    (root, rest, primes)
}

/// A square root of `a` modulo the product of `primes`, at most half of that in size.
fn square_root_modulo(a: &Integer, primes: &[Natural]) -> Option<Integer> {
    let mut rng = Rng::with_seed(0);
    let (mut root, mut modulus) = (Integer::ZERO, Integer::ONE);
    for prime in primes {
        let prime = u64::try_from(prime).ok().filter(|&prime| prime < PRIME_LIMIT)?;
        // The primes ascend, so 2 can only be the first.
        let digit = if prime == 2 {
            a.mod_op(Integer::TWO)
        } else {
            let field = PrimeField::new(prime);
            let residue = some_root(field, &[field.neg(field.reduce(a)), 0, 1], &mut rng)?;
            let missing = field.sub(residue, field.reduce(&root));
            field.mul(missing, field.inv(field.reduce(&modulus))).into()
        };
        root += digit * &modulus;
        modulus *= Integer::from(prime);
    }
    let opposite = modulus - &root;
    Some(root.min(opposite))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_solution_exactly_where_a_search_does() {
        let nonzero = || (-30i64..=30).filter(|&n| n != 0);
        for (a, b) in nonzero().flat_map(|a| nonzero().map(move |b| (a, b))) {
            // Holzer's bound keeps a least solution within this range.
            let mut values = (0..=30).flat_map(|y| (0..=30).map(move |z| a * y * y + b * z * z));
            values.next();
            let exists = values.any(|value| value >= 0 && value.isqrt().pow(2) == value);
            let (a, b) = (Integer::from(a), Integer::from(b));
            let found = solve(&a, &b);
            assert_eq!(found.is_some(), exists, "{a}, {b}");
            if let Some([x, y, z]) = found {
                assert!(y != 0 || z != 0);
                assert_eq!(x.square(), a * y.square() + b * z.square());
            }
        }
    }
}
