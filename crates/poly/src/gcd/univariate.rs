//! The modular gcd in one variable, on dense images (Brown).

use super::{SPARE_BITS, on_both};
use crate::{Poly, modular};
use equidist_arith::crt::Lift;
use equidist_arith::{Integer, PrimeField, budget, integer, primes};

/// Euclid on vectors makes up for primes of half the length from this degree on, plus one for each
/// limb of the coefficients, which every prime must reduce.
const MIN_DEGREE_FOR_VECTORS: u64 = 64;
const MIN_DEGREE_FOR_THREADS: u32 = 1000;

/// The primitive gcd of two polynomials in which only `var` occurs.
pub(super) fn gcd(a: &Poly, b: &Poly, var: usize) -> Poly {
    let [low, high] = if a.degree(var) <= b.degree(var) { [a, b] } else { [b, a] };
    let on_vectors = u64::from(low.degree(var)) >= MIN_DEGREE_FOR_VECTORS + low.height_bits() / 64;
    let mut fields: Box<dyn Iterator<Item = PrimeField>> =
        if on_vectors { Box::new(primes::narrow()) } else { Box::new(primes::wide()) };
    let image = |&field: &PrimeField| {
        let [f, g] = [a, b].map(|p| p.collect_values(field, &p.residues(field), var));
        let degrees_kept = f.last() != Some(&0) && g.last() != Some(&0);
        degrees_kept.then(|| (field, modular::gcd(field, f, g)))
    };
    let threads = if low.degree(var) < MIN_DEGREE_FOR_THREADS { 1 } else { budget::threads() };
    let batch = || budget::par_map(&Vec::from_iter(fields.by_ref().take(threads)), image);
    let mut images = std::iter::repeat_with(batch).flatten().flatten();
    let mut next_image =
        || images.next().expect("finitely many primes divide a leading coefficient");

    let (mut field, mut image) = next_image();
    if image.len() == 1 {
        return Poly::one(a.nvars);
    }
    if image.len() > low.degree(var) as usize {
        let divisor = low.clone().primitive();
        if high.div_exact(&divisor).is_some() {
            return divisor;
        }
    }
    // The gcd's leading coefficient divides this.
    let scale = integer::gcd(a.leading_coefficient(), b.leading_coefficient());
    let (mut lift, mut primes_done) = (Lift::new(image.len()), 0);
    loop {
        // An image of a higher degree than another is unlucky.
        if image.len() < lift.values().len() {
            lift = Lift::new(image.len());
        }
        if image.len() == lift.values().len() {
            modular::scale(field, &mut image, field.reduce(&scale));
            lift.absorb(field, &image);
            let is_short =
                |c: &Integer| integer::bits(c) + SPARE_BITS < integer::bits(lift.modulus());
            if lift.values().iter().all(is_short) {
                let candidate = Poly::from_dense(a.nvars, var, lift.values().to_vec()).primitive();
                if on_both([low, high], |p| p.div_exact(&candidate).is_some()) == [true; 2] {
                    return candidate;
                }
            }
        }
        primes_done += 1;
        budget::report("gcd: primes", primes_done, None);
        (field, image) = next_image();
    }
}
