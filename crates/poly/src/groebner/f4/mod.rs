//! Faugère's F4 algorithm, modulo primes and with a trace.
//!
//! A set is a Gröbner basis when all its S-polynomials reduce to zero. The *S-polynomial* of a
//! *critical pair* `f`, `g` is the difference of their multiples whose leading monomial is the lcm of
//! theirs. F4 reduces many at once, as rows of a matrix whose columns are monomials. A *round* is:
//!
//! 1. **Selection.** Take the pairs whose lcm has the least degree. For each lcm one multiple becomes
//!    a *reducer* and the others *targets*, so reducing a target forms the S-polynomial.
//! 2. **Symbolic preprocessing.** For each monomial of the matrix that a leading monomial of the
//!    basis divides, add that multiple as a reducer, until no new monomial appears.
//! 3. **Linear algebra** (`matrix`). Reduce the targets by the reducers, and bring what is left to
//!    reduced echelon form.
//! 4. **Update** (`pairs`). The nonzero rows join the basis, with those of their pairs that the
//!    criteria of Gebauer and Möller do not excuse.
//!
//! Between rounds the basis is monic, no leading monomial in it divides another, and each of its
//! pairs is pending, done or excused. When none is pending, a last round reduces the tails.
//!
//! Most targets reduce to zero. So a full run records its *trace* (`learn`): the matrices without
//! those rows and the reducers that only they needed. Further primes replay step 3 on the trace
//! alone, until the coefficients lift to rationals. The result must equal that of a second full run,
//! modulo a prime drawn independently; else all starts again.
//!
//! A round costs about the number of targets times the number of entries in the reducers. No useful
//! bound holds for the whole: the degrees can be doubly exponential in the number of variables.
//!
//! Sources: Faugère, "A new efficient algorithm for computing Gröbner bases (F4)", J. Pure Appl.
//! Algebra 139 (1999); Gebauer and Möller, "On an installation of Buchberger's algorithm",
//! J. Symbolic Comput. 6 (1988); Traverso, "Gröbner trace algorithms", ISSAC 1988.

mod learn;
mod matrix;
mod monomials;
mod pairs;
pub(crate) mod record;

use crate::Poly;
use crate::groebner::assemble::assemble;
use crate::groebner::order::Blocks;
use equidist_arith::reconstruct::{Image, reconstruct};
use equidist_arith::{PrimeField, budget, primes};
use learn::Trace;
use std::collections::BTreeSet;

/// With fewer terms in the generators, the two full runs are not worth a thread each.
const MIN_TERMS_FOR_THREADS: usize = 20;

/// Those elements of the reduced basis whose leading monomials are `wanted`, ascending.
pub(crate) fn basis(
    generators: &[Poly],
    blocks: &Blocks,
    wanted: impl Fn(&[u32]) -> bool,
) -> Vec<Poly> {
    let generators: Vec<Poly> = generators.iter().filter(|p| !p.is_zero()).cloned().collect();
    let Some(nvars) = generators.first().map(Poly::nvars) else { return Vec::new() };
    let (mut rng, mut drawn) = (primes::unpredictable_rng(), BTreeSet::new());
    let mut fields = std::iter::repeat_with(|| primes::random_narrow(&mut rng))
        .filter(|field| drawn.insert(field.modulus()));
    loop {
        let pair: Vec<PrimeField> = fields.by_ref().take(2).collect();
        let learn = |&field: &PrimeField| Trace::learn(&generators, blocks, field);
        let is_small = generators.iter().map(Poly::nterms).sum::<usize>() < MIN_TERMS_FOR_THREADS;
        let runs = budget::par_map_if(!is_small, &pair, learn);
        let [(trace, first), (witness, reference)] = &runs[..] else {
            unreachable!("there are two runs")
        };
        if trace.monomials != witness.monomials {
            continue;
        }
        let chosen: Vec<usize> =
            (0..trace.monomials.len()).filter(|&i| wanted(&trace.monomials[i][0])).collect();
        let choose =
            |image: &Image| -> Image { chosen.iter().map(|&i| image[i].clone()).collect() };
        let image = |field| {
            if field == pair[0] {
                Some(choose(first))
            } else {
                trace.replay(field).map(|image| choose(&image))
            }
        };
        if let Some(vectors) = reconstruct(
            (pair[1], &choose(reference)),
            [pair[0]].into_iter().chain(&mut fields),
            image,
        ) {
            return assemble(nvars, chosen.iter().map(|&i| &trace.monomials[i]), &vectors);
        }
    }
}
