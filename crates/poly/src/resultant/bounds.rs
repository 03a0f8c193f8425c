//! Proven bounds on a resultant in variable 0.

use crate::Poly;

/// The weights tried for the eliminated variable.
const WEIGHTS: std::ops::RangeInclusive<i128> = -4..=8;

/// A bound on the resultant's degree when variable `i + 1` weighs `weights[i]`.
///
/// If variable 0 weighs `w`, and `f` and `g` then have the degrees `F` and `G`, each term of the
/// determinant has at most the degree `n F + m G - w m n`.
pub(super) fn degree(f: &Poly, g: &Poly, weights: &[u64]) -> u64 {
    let (m, n) = (i128::from(f.degree(0)), i128::from(g.degree(0)));
    let profile = |p: &Poly| {
        let mut profile: Vec<(i128, i128)> = Vec::new();
        for (exponents, _) in p.terms() {
            let (power, degree) = (exponents[0].into(), weigh(&exponents[1..], weights).into());
            match profile.last_mut() {
                Some(last) if last.0 == power => last.1 = last.1.max(degree),
                _ => profile.push((power, degree)),
            }
        }
        move |w: i128| profile.iter().map(|(power, degree)| degree + w * power).max().unwrap_or(0)
    };
    let (f_degree, g_degree) = (profile(f), profile(g));
    let bound = WEIGHTS.map(|w| n * f_degree(w) + m * g_degree(w) - w * m * n).min();
    bound.unwrap_or(0).clamp(0, 1 << 60) as u64
}

/// The weighted degree of a monomial.
pub(super) fn weigh(exponents: &[u32], weights: &[u64]) -> u64 {
    exponents.iter().zip(weights).map(|(&e, weight)| u64::from(e) * weight).sum()
}

/// A bound on the length of the resultant's coefficients: no term of the determinant exceeds the
/// product of the rows' sums.
pub(super) fn coefficient_bits(f: &Poly, g: &Poly) -> f64 {
    f64::from(g.degree(0)) * f.norm_log2() + f64::from(f.degree(0)) * g.norm_log2() + 1.0
}
