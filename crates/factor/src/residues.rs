//! Products and inverses of polynomials modulo a prime, stored as in [`modular`].

use equidist_arith::PrimeField;
use equidist_poly::modular;

/// `a * b`.
pub(crate) fn product(field: PrimeField, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = Vec::new();
    modular::add_product(field, &mut product, a, b);
    product
}

/// `a - b`.
pub(crate) fn difference(field: PrimeField, mut a: Vec<u64>, b: &[u64]) -> Vec<u64> {
    a.resize(a.len().max(b.len()), 0);
    a.iter_mut().zip(b).for_each(|(x, &y)| *x = field.sub(*x, y));
    modular::trim(&mut a);
    a
}

/// The quotient of `f` by nonzero `g`.
pub(crate) fn quotient(field: PrimeField, mut f: Vec<u64>, g: &[u64]) -> Vec<u64> {
    modular::div_rem(field, &mut f, g)
}

/// `f` modulo nonzero `g`.
pub(crate) fn remainder(field: PrimeField, mut f: Vec<u64>, g: &[u64]) -> Vec<u64> {
    modular::div_rem(field, &mut f, g);
    f
}

/// `f` over its last coefficient, unless that is zero.
pub(crate) fn monic(field: PrimeField, mut f: Vec<u64>) -> Option<Vec<u64>> {
    let lead = *f.last().filter(|&&lead| lead != 0)?;
    modular::scale(field, &mut f, field.inv(lead));
    Some(f)
}

/// The inverse of `f / g` modulo its factor `g`, if the two are coprime.
pub(crate) fn cofactor_inverse(field: PrimeField, f: &[u64], g: &[u64]) -> Option<Vec<u64>> {
    let (mut r0, mut r1) = (g.to_vec(), remainder(field, quotient(field, f.to_vec(), g), g));
    let (mut s0, mut s1) = (Vec::new(), vec![1]);
    while r1.len() > 1 {
        let step = modular::div_rem(field, &mut r0, &r1);
        s0 = difference(field, s0, &product(field, &step, &s1));
        (r0, r1, s0, s1) = (r1, r0, s1, s0);
    }
    modular::scale(field, &mut s1, field.inv(*r1.first()?));
    Some(s1)
}
