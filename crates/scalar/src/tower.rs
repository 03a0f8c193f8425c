//! Keeping the atoms of a ring independent, so that only 0 has the normal form 0.
//!
//! A square root belongs in a tower only if its radicand is no square in the field below it.

use crate::atom::{Atom, Kind};
use crate::radical::SquareSplit;
use crate::ring::align;
use crate::{Scalar, trig};
use equidist_arith::{budget, integer};
use std::cell::RefCell;
use std::collections::BTreeSet;

/// The memory of independent lists is cleared when it has this many.
const MAX_REMEMBERED: usize = 256;

thread_local! {
    static INDEPENDENT: RefCell<BTreeSet<Vec<Atom>>> = const { RefCell::new(BTreeSet::new()) };
}

/// If one of sorted `atoms` is expressible in simpler ones, the scalars with it replaced.
pub(crate) fn remove_a_dependence(atoms: &[Atom], scalars: &[&Scalar]) -> Option<Vec<Scalar>> {
    let functions: Vec<Atom> =
        atoms.iter().filter(|a| a.kind().argument().is_some()).cloned().collect();
    if functions.iter().all(is_prime_root)
        || INDEPENDENT.with_borrow(|known| known.contains(&functions))
    {
        return None;
    }
    let Some(replacements) =
        (0..functions.len()).find_map(|i| dependence(&functions[i], &functions[..i]))
    else {
        INDEPENDENT.with_borrow_mut(|known| {
            if known.len() >= MAX_REMEMBERED {
                known.clear();
            }
            known.insert(functions);
        });
        return None;
    };
    scalars.iter().map(|scalar| scalar.replace_atoms(&replacements).ok()).collect()
}

/// Radicands of one word are primes; longer ones may be composite.
fn is_prime_root(atom: &Atom) -> bool {
    atom.integer_radicand().is_some_and(|n| integer::bits(n) <= 64)
}

/// Replacements that remove a relation between `atom` and the independent `lower` ones.
fn dependence(atom: &Atom, lower: &[Atom]) -> Option<Vec<(Atom, Scalar)>> {
    budget::checkpoint();
    match atom.kind() {
        Kind::Cos(_) => lower.iter().find_map(|other| trig::to_common_angle(atom, other)),
        Kind::Abs(_) => lower.iter().find_map(|other| split_common_factor(atom, other)),
        Kind::Sqrt(_) if atom.integer_radicand().is_some() => {
            lower.iter().find_map(|other| split_common_factor(atom, other))
        }
        Kind::Sqrt(radicand) => {
            let relevant = |a: &&Atom| a.is_quadratic() && (a.is_constant() || !atom.is_constant());
            let tower: Vec<Atom> = lower.iter().filter(relevant).cloned().collect();
            let coprime = |a: &Atom| {
                a.square().is_some_and(|s| common_factor(radicand, &s).is_some_and(|g| g.is_one()))
            };
            if !radicand.has_algebraic_atoms() && tower.iter().all(coprime) {
                return None;
            }
            let root = square_root_in(radicand, &tower, Some(&tower))?;
            Some(vec![(atom.clone(), root.abs().ok()?)])
        }
        _ => None,
    }
}

/// The gcd of two polynomials without algebraic atoms.
fn common_factor(a: &Scalar, b: &Scalar) -> Option<Scalar> {
    (!a.has_algebraic_atoms() && !b.has_algebraic_atoms()).then(|| {
        let (ring, parts) = align(&[a, b]);
        ring.polynomial(parts[0].num.gcd(&parts[1].num))
    })
}

/// Splits two absolute values, or two roots of integers, at a factor that they share.
fn split_common_factor(a: &Atom, b: &Atom) -> Option<Vec<(Atom, Scalar)>> {
    let apply = match (a.kind(), b.kind()) {
        (Kind::Abs(_), Kind::Abs(_)) => Scalar::abs,
        _ if a.integer_radicand().is_some() && b.integer_radicand().is_some() => Scalar::sqrt,
        _ => return None,
    };
    let shared =
        common_factor(a.kind().argument()?, b.kind().argument()?).filter(|g| !g.is_one())?;
    let split = |atom: &Atom| {
        let rest = atom.kind().argument()? / &shared;
        Some((atom.clone(), apply(&shared).ok()? * apply(&rest).ok()?))
    };
    [a, b].into_iter().map(split).collect()
}

/// A square root of `x` from its own atoms, the sines of its angles and roots of integers.
pub(crate) fn denest(x: &Scalar) -> Option<Scalar> {
    let quadratic = |atom: &Atom| match atom.kind() {
        Kind::Cos(angle) => Some(Atom::new(Kind::Sin(angle.clone()))),
        _ => atom.is_quadratic().then(|| atom.clone()),
    };
    let mut tower: Vec<Atom> = x.atoms().iter().filter_map(quadratic).collect();
    tower.sort();
    tower.dedup();
    if tower.is_empty() {
        return None;
    }
    square_root_in(x, &tower, None)
}

/// A square root of `x`, of either sign, in the field of `tower`, which has `x`'s quadratic atoms.
/// Roots of integers may be a factor of it: any, or those among `allowed`.
fn square_root_in(x: &Scalar, tower: &[Atom], allowed: Option<&[Atom]>) -> Option<Scalar> {
    budget::checkpoint();
    if x.is_zero() {
        return Some(Scalar::zero());
    }
    let Some((top, lower)) = tower.split_last() else {
        let split = SquareSplit::new(x);
        let permitted = |atom| allowed.is_none_or(|atoms| atoms.contains(atom));
        let found = split.inside.is_one() && split.numbers.iter().all(permitted);
        return found.then(|| split.root_of_numbers() * &split.outside);
    };
    let (root, square) = (Scalar::from_atom(top.clone()), top.square()?);
    let (a, b) = x.split_at(top);
    if b.is_zero() {
        return square_root_in(&a, lower, allowed).or_else(|| {
            // The first try has covered a prime, and `abs` has a square for its square.
            if is_prime_root(top) || matches!(top.kind(), Kind::Abs(_)) {
                return None;
            }
            Some(square_root_in(&a.checked_div(&square).ok()?, lower, allowed)? * root)
        });
    }
    // If x = (c + d root)^2, its norm is (c^2 - d^2 square)^2, and c^2 is half of a plus that root.
    let norm_root = square_root_in(&(a.square() - b.square() * square), lower, Some(lower))?;
    [&a + &norm_root, &a - &norm_root].iter().find_map(|twice| {
        let c = square_root_in(&(twice / 2), lower, allowed)?;
        Some(b.checked_div(&(2 * &c)).ok()? * &root + c)
    })
}
