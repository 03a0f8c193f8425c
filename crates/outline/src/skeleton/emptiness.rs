//! Whether a disc that touches some sides of a face is a maximal disc.
//!
//! The maximal disc at one of its contacts touches a side of the face. If the given disc were larger,
//! that point would lie within it. So it is enough that it is empty of those sides: of their ends and
//! of the feet of its centre.

use super::sites::{Boundary, Side};
use super::symmetry;
use crate::disc::Disc;
use crate::number::{Arithmetic, Real, Ties};
use crate::piece::Carrier;
use std::cmp::Ordering;
use std::sync::Arc;

/// A point of a face: the number of its side, and its parameter.
pub(super) type Foot = (usize, Real);

/// All feet of a disc that is tangent at `known` ones, or the number of a side that enters it.
pub(super) fn all_feet(
    boundary: &Boundary,
    face: &[Side],
    disc: &Disc,
    known: &[Foot],
) -> Result<Vec<Foot>, usize> {
    let (square, reach) = (disc.radius.square(), disc.radius.ball().ends()[1]);
    // Each further foot comes with its excess of distance, unless that is proved to be 0.
    let mut ties: Vec<(Foot, Option<Real>)> = Vec::new();
    for (slot, side) in face.iter().enumerate() {
        let (site, piece) = (&boundary.sites[side.site], boundary.piece(side.site));
        let touched = || known.iter().map(|(slot, t)| (face[*slot].site, t));
        let is_touched =
            touched().any(|(own, _)| own == side.site || site.is_same_edge(&boundary.sites[own]));
        if is_touched && piece.carrier.is_simple()
            || !is_touched && piece.avoids_disc(&side.range, &disc.center.balls(), reach)
        {
            continue;
        }
        let is_on_rim = |t: &Real| {
            let is_corner_at = |own: usize, end: usize| {
                boundary.sites[own].is_corner()
                    && Arc::ptr_eq(&boundary.piece(own).ends[0], &piece.ends[end])
            };
            let end = if site.is_corner() { Some(0) } else { piece.end_at(t) };
            end.is_some_and(|end| touched().any(|(own, _)| is_corner_at(own, end)))
        };
        let feet = match &*piece.carrier {
            Carrier::Curve(base, _) => {
                let own =
                    |(other, t)| piece.carrier.parameter_from(&boundary.piece(other).carrier, t);
                let mut roots: Vec<Real> = touched().filter_map(own).collect();
                roots.dedup_by(|a, b| a.is(b));
                let equation = roots.iter().fold(base.feet(&disc.center), |p, t| p.without_root(t));
                equation.roots_in(&side.range, Ties::Merged)
            }
            _ => piece.feet(&disc.center, &side.range, Ties::Merged),
        };
        let inner = feet.iter().filter(|t| !side.ends_at(t));
        for t in side.range.iter().chain(inner).filter(|t| !is_on_rim(t)) {
            let spoke = &disc.center - &piece.vertex_at(t);
            let excess = spoke.length_squared() - &square;
            match excess.quick_sign() {
                Some(Ordering::Less) => return Err(slot),
                Some(Ordering::Greater) => {}
                _ if side.ends_at(t) || !piece.tangent_at(t).cross(&spoke).is_positive() => {}
                sign => ties.push(((slot, t.clone()), sign.is_none().then_some(excess))),
            }
        }
    }
    let point = |(slot, t): &Foot| Side::point(face[*slot].site, t);
    let sides: Vec<(Side, bool)> = (known.iter().map(|foot| (point(foot), true)))
        .chain(ties.iter().map(|(foot, doubt)| (point(foot), doubt.is_none())))
        .collect();
    let contacts = || sides.iter().map(|(side, is_proved)| (side, *is_proved)).collect();
    let is_proved =
        sides.iter().all(|side| side.1) || symmetry::proves_ties(boundary, disc, contacts(), None);
    let mut feet = known.to_vec();
    for (foot, doubt) in ties {
        match doubt
            .filter(|_| !is_proved)
            .map_or(Ordering::Equal, |excess| boundary.sign_or_doubt(&excess, || disc.clone()))
        {
            Ordering::Less => return Err(foot.0),
            Ordering::Equal => feet.push(foot),
            Ordering::Greater => {}
        }
    }
    Ok(feet)
}
