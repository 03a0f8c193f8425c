//! Linear relations between rational functions: the low-degree equations of a parametrisation.

use crate::coprime_multiple;
use equidist_scalar::{Matrix, Result, Scalar, Symbol, vector};
use std::collections::BTreeMap;

/// How many of [`monomials`] span the planes, the spheres, the quadrics, and the cyclides.
pub(crate) const PLANES: usize = 4;
pub(crate) const SPHERES: usize = 5;
pub(crate) const QUADRICS: usize = 10;
pub(crate) const CYCLIDES: usize = 14;

/// The first `count` of 1, x, y, z, n, the other quadratic terms, n x, n y, n z and n^2, where n
/// is the squared length. The point is `coords / w`, and all are multiplied by a power of `w`.
pub(crate) fn monomials(coords: &[Scalar], w: &Scalar, count: usize) -> Vec<Scalar> {
    let raise = |terms: Vec<Scalar>| vector::scaled(&terms, w);
    let mut terms = [std::slice::from_ref(w), coords].concat();
    if count > PLANES {
        let n = vector::norm_squared(coords);
        terms = raise(terms);
        terms.push(n.clone());
        terms
            .extend([(0, 0), (1, 1), (0, 1), (0, 2), (1, 2)].map(|(i, j)| &coords[i] * &coords[j]));
        if count > QUADRICS {
            terms = raise([raise(terms), vector::scaled(coords, &n)].concat());
            terms.push(n.square());
        }
    }
    terms.truncate(count);
    terms
}

/// A basis of the weights with which the first `count` monomials of `coords` add up to zero.
pub(crate) fn relations(
    coords: &[Scalar],
    params: &[Symbol],
    count: usize,
) -> Result<Vec<Vec<Scalar>>> {
    if are_independent_at_samples(coords, params, count) {
        return Ok(Vec::new());
    }
    let form = coprime_multiple(&[coords, &[Scalar::one()]].concat())?;
    let mut rows: BTreeMap<Vec<u32>, Vec<Scalar>> = BTreeMap::new();
    for (column, monomial) in monomials(&form[..3], &form[3], count).iter().enumerate() {
        for (exponents, coefficient) in monomial.terms_in(params)? {
            rows.entry(exponents).or_insert_with(|| vec![Scalar::zero(); count])[column] =
                coefficient;
        }
    }
    let mut rows: Vec<Vec<Scalar>> = rows.into_values().collect();
    // Sparse rows as the first pivots keep the minors small.
    rows.sort_by_key(|row| row.iter().filter(|c| !c.is_zero()).map(Scalar::size).sum::<usize>());
    Matrix::new(rows)?.nullspace()
}

/// A quick proof for most shapes: the rank at special values is no more than the true one.
fn are_independent_at_samples(coords: &[Scalar], params: &[Symbol], count: usize) -> bool {
    let constants = Scalar::symbols_of(coords).into_iter().filter(|s| !params.contains(s));
    let fixed: Vec<(Symbol, Scalar)> =
        constants.zip(1i64..).map(|(s, i)| (s, (5 * i + 2).into())).collect();
    let row = |sample: i64| {
        let free =
            params.iter().cloned().zip([sample - 7, sample * sample % 19 - 9].map(Scalar::from));
        let values: Vec<_> = free.chain(fixed.iter().cloned()).collect();
        let point = coords.iter().map(|c| c.subs(&values).ok()).collect::<Option<Vec<_>>>()?;
        Some(monomials(&point, &Scalar::one(), count))
    };
    Matrix::new((0..count as i64 + 3).filter_map(row).collect()).and_then(|m| m.rank()) == Ok(count)
}
