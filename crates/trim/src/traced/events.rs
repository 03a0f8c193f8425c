//! The parameters of the guide at which the first circle to meet a shape can change its kind.

use super::atlas::Atlas;
use super::graph::over_integers;
use super::parallel::in_parallel;
use super::symbols::{guide_param, scale};
use super::tritangents::{coprime_basis, tritangents};
use crate::exact_param::ExactParam;
use crate::free_angles::FreeAngles;
use crate::free_root::split_conditions;
use crate::numbers::{Bracket, Real, distinct_roots, insert, root_range};
use equidist_arith::Rational;
use equidist_scalar::{Result, Scalar};
use equidist_shapes::Extent;
use std::cmp::Ordering;

/// A pencil has so many circles that touch a conic. Up to here its whole discriminant is cheap.
const SCALES_OF_CONIC: u32 = 4;

/// A parameter where something may happen.
pub(super) struct Event {
    at: ExactParam,
    /// Whether the formulas for an arc may fail here, so that it is continued in a new smooth arc.
    is_break: bool,
}

impl Real for Event {
    fn bracket(&self, bits: u64) -> Option<Bracket> {
        self.at.bracket(bits)
    }

    fn compare(&self, other: &Self) -> Result<Ordering> {
        self.at.compare(&other.at)
    }
}

/// Conditions for the guide to have a pole, to stand still, or to end.
pub(super) fn guide_breaks(guide: &Atlas, extents: &[Extent]) -> Result<Vec<Scalar>> {
    let (form, t) = (&guide.near.form, Scalar::from(guide_param()));
    let mut breaks = vec![form.denominator.clone(), Scalar::common_factor_of(&form.velocity()?)?];
    for end in extents.iter().flat_map(Extent::ends) {
        breaks.push(&t - guide.near.angles.symbolic_param(end)?);
    }
    Ok(breaks)
}

/// Conditions for a root in `k` to be zero or infinite, or for every `k` to be one.
pub(super) fn extremes(equation: &Scalar) -> Result<Vec<Scalar>> {
    let mut coefficients = equation.coefficients(&scale())?;
    coefficients.retain(|c| !c.is_zero());
    Ok(coefficients.last().into_iter().chain(coefficients.first()).cloned().collect())
}

/// The equation without the root `k = 0`, and without factors that are free of `k`.
pub(super) fn proper_part(equation: &Scalar) -> Result<Scalar> {
    let coefficients = equation.coefficients(&scale())?;
    let zeros = coefficients.iter().take_while(|c| c.is_zero()).count();
    Scalar::from_coefficients(&coefficients[zeros..], &scale()).primitive_in(&[scale()])
}

/// A condition for two roots in `k` to come together: one of `touching` and one of `other`, or two
/// of `touching`. Roots that are together all along do not count.
pub(super) fn meeting(touching: &Scalar, other: Option<&Scalar>) -> Result<Scalar> {
    let k = [scale()];
    if !touching.depends_on(&k[0]) {
        return Ok(Scalar::one());
    }
    let eliminate = |touching: &Scalar, other: Option<&Scalar>| match other {
        Some(other) => touching.resultant(other, &k[0]),
        None => touching.discriminant(&k[0]),
    };
    let generic = eliminate(touching, other)?;
    if !generic.is_zero() {
        return Ok(generic);
    }
    // A shared root is a root of `touching`, whose meetings with the others are known anyway.
    let touching = touching.normalized(&k)?;
    let unshared = |other: &Scalar| {
        let other = other.normalized(&k)?;
        other.checked_div(&Scalar::common_factor_of([&other, &touching])?)
    };
    let other = other.map(unshared).transpose()?;
    eliminate(&touching, other.as_ref())
}

/// The conditions, with those over the integers as a [`coprime_basis`].
pub(super) fn in_coprime_factors(conditions: Vec<Scalar>) -> Vec<Scalar> {
    let (s, mut integral, mut others) = ([guide_param()], Vec::new(), Vec::new());
    for condition in conditions {
        match condition.to_poly(&s).filter(|p| !p.is_zero()) {
            Some(polynomial) => integral.push(polynomial),
            None => others.push(condition),
        }
    }
    coprime_basis(&integral).iter().map(|p| Scalar::from_poly(p, &s)).chain(others).collect()
}

/// The [`meeting`] of two roots of `touching`, perhaps without the roots of `breaks`, which are
/// [`in_coprime_factors`].
pub(super) fn own_meeting(touching: &Scalar, breaks: &[Scalar]) -> Result<Scalar> {
    let s = [guide_param()];
    let known = breaks.iter().filter_map(|p| p.to_poly(&s)).filter(|p| !p.is_constant());
    let integral = touching.to_poly(&[guide_param(), scale()]);
    let found = integral
        .filter(|p| p.degree(1) > SCALES_OF_CONIC)
        .and_then(|p| tritangents(&p, &known.collect::<Vec<_>>()));
    found.map_or_else(|| meeting(touching, None), |p| Ok(Scalar::from_poly(&p, &s)))
}

/// The distinct real roots of nonzero conditions on the guide's parameter, ascending. Those outside
/// the guide's `extents` may be missing.
pub(super) fn events(
    breaks: &[Scalar],
    others: &[Scalar],
    extents: &[Extent],
    angles: &FreeAngles,
) -> Result<Vec<Event>> {
    let s = [guide_param()];
    let split = |conditions| -> Result<_> {
        let (plain, free) = split_conditions(conditions, &s[0], angles)?;
        Ok((in_parallel(&plain, |condition| over_integers(condition, &s))?, free))
    };
    let ((breaks, free_breaks), (others, free_others)) = (split(breaks)?, split(others)?);
    let event =
        |(root, index)| Event { at: ExactParam::Root(root), is_break: index < breaks.len() };
    let mut events = distinct_roots(&[&breaks[..], &others].concat(), &root_range(extents))
        .into_iter()
        .map(event)
        .collect();
    // Of two equal events the first stays, so the breaks come first.
    for (roots, is_break) in [(free_breaks, true), (free_others, false)] {
        for root in roots {
            insert(&mut events, Event { at: ExactParam::Free(root), is_break })?;
        }
    }
    Ok(events)
}

/// The ranges between breaks where `test` finds one and the same circle, with its number.
///
/// The test is made once between each two events, and answers for the two sides of the guide.
pub(super) fn runs(
    mut events: Vec<Event>,
    test: impl Fn(&Rational) -> Result<[Option<usize>; 2]> + Sync,
) -> Result<Vec<([ExactParam; 2], usize)>> {
    let infinite = |is_negative| Event { at: ExactParam::Infinite { is_negative }, is_break: true };
    events.insert(0, infinite(true));
    events.push(infinite(false));
    let gaps: Vec<&[Event]> = events.windows(2).collect();
    let answers = in_parallel(&gaps, |gap| test(&gap[0].at.inner_to(&gap[1].at)?))?;
    let mut runs: Vec<([ExactParam; 2], usize)> = Vec::new();
    for side in [0, 1] {
        let mut previous = None;
        for (gap, answer) in gaps.iter().zip(answers.iter().map(|both| both[side])) {
            let goes_on = !gap[0].is_break && answer == previous;
            previous = answer;
            match (answer, runs.last_mut()) {
                (None, _) => {}
                (Some(_), Some(run)) if goes_on => run.0[1] = gap[1].at.clone(),
                (Some(number), _) => runs.push(([0, 1].map(|i| gap[i].at.clone()), number)),
            }
        }
    }
    Ok(runs)
}
