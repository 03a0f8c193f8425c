//! A proof that smooth arcs end where the two curves cross.
//!
//! Four arcs end at a crossing, and to show that by polynomials for their coordinates and slopes is
//! dear. Instead, in a small box around the parameters `(s, u)` of their feet:
//!
//! 1. The interval Newton test finds a common point of the curves, with different tangents.
//! 2. Its `s` is the bound, as both are roots of a polynomial that is monotone there.
//! 3. Its `u` is a double root of the equation of the feet. If that is convex or concave in `u`, it
//!    has no other root, so the second foot ends there too.
//!
//! The centre is then on both normals at the common point, and so is that point.

use super::atlas::{Enclosure, inner, left_of};
use super::equations::Quantity;
use super::pencil::chord;
use super::symbols::guide_param;
use super::two_feet::TwoFeetFamily;
use crate::exact_param::ExactParam;
use crate::numbers::{FILTER_PRECISION, magnitude, may_be_zero};
use equidist_arith::{Interval, Rational};
use equidist_scalar::{Result, Scalar};
use equidist_shapes::cached;

/// The interval, with a margin of about half of its `bits`.
fn widened(range: &Interval, bits: u64, precision: u64) -> Interval {
    let margin = (magnitude(range) + Rational::from(1)) >> (bits / 2);
    range + &Interval::between(&-&margin, &margin, precision)
}

/// Whether all smooth arcs of a family that end at `bound`, with the second foot within `feet`, are
/// proven to end at one and the same crossing. `feet` has about `bits` bits.
pub(super) fn is_crossing(
    family: &TwoFeetFamily,
    bound: &ExactParam,
    feet: &Interval,
    bits: u64,
) -> Result<bool> {
    let (guide, other, precision) =
        (&family.guide.near, &family.other.near, bits + FILTER_PRECISION);
    let (s, u) = (guide_param(), &other.form.param);
    let Some(at_bound) = bound.enclose(precision) else { return Ok(false) };
    let region = [&at_bound, feet].map(|range| widened(range, bits, precision));
    let over = |formula: &Scalar, [own, opposite]: &Enclosure| {
        guide.angles.enclose(formula, &[(&s, own), (u, opposite)], precision)
    };
    let chord = chord(guide, &other.form.numerators, &other.form.denominator);
    let by_s = [chord[0].diff(&s)?, chord[1].diff(&s)?];
    let by_u = [chord[0].diff(u)?, chord[1].diff(u)?];
    let newton_step = || {
        let vector = |[x, y]: &[Scalar; 2], at| Some([over(x, at)?, over(y, at)?]);
        let middle = region.each_ref().map(Interval::middle);
        let (value, by_s, by_u) =
            (vector(&chord, &middle)?, vector(&by_s, &region)?, vector(&by_u, &region)?);
        let cross = |a, b| inner(&left_of(a), b);
        let inverse = cross(&by_s, &by_u).recip()?;
        let steps = [cross(&value, &by_u), cross(&by_s, &value)];
        Some([0, 1].map(|i| &middle[i] - &(&steps[i] * &inverse)))
    };
    let is_nonzero = |formula: &Scalar| !may_be_zero(over(formula, &region));
    let has_common_point = newton_step()
        .is_some_and(|next| region[0].encloses(&next[0]) && region[1].encloses(&next[1]))
        && is_nonzero(&guide.form.denominator)
        && is_nonzero(&other.form.denominator);
    let Some(unknown) = family.equations.unknown(Quantity::Slope).filter(|_| has_common_point)
    else {
        return Ok(false);
    };
    let common = cached(&family.common_points, || chord[0].resultant(&chord[1], u))?;
    Ok(is_nonzero(&unknown.equation.diff(u)?.diff(u)?)
        && is_nonzero(&common.diff(&s)?)
        && bound.is_root_of(common, &s, &guide.angles)?)
}
