//! Parametrisations that pass each point of their curve more than once.
//!
//! By Lüroth's theorem such a one is a proper parametrisation in `u = A(t) / B(t)`. The roots of `A`
//! are the parameters of any one point, and those of `B` the parameters of another. Source: Sederberg,
//! "Improperly parametrized rational curves", Computer Aided Geometric Design 3 (1986).

use super::Homogeneous;
use crate::number::{Arithmetic, Polynomial, Real, Ties, undecided};

/// A curve over a range of its parameter.
pub(super) type Course = (Homogeneous, [Real; 2]);

/// Parameters of points, of which two at least are most likely no double points.
const SAMPLES: [f64; 6] = [2.0, -3.0, 5.0, -7.0, 0.25, 11.0];

/// The same points in proper parameters, unless the given one is proper. The courses may overlap.
pub(super) fn in_proper_parameters((form, range): &Course) -> Option<Vec<Course>> {
    let fibre = |&sample: &f64| {
        let t = Real::from(sample);
        let seen = (!form.weight.value(&t).is_zero()).then(|| form.seen_from(&form.at(&t)))?;
        Some((t, seen.x.gcd(&seen.y, 1).tightened()))
    };
    let mut fibres = Vec::new();
    for (t, polynomial) in SAMPLES.iter().filter_map(fibre) {
        (polynomial.degree() > 1).then_some(())?;
        fibres.push((t, polynomial));
    }
    fibres.sort_by_key(|(_, polynomial)| polynomial.degree());
    let failure = || undecided("a parameter that runs just once over the curve");
    let [(root, above), (_, below), ..] = &fibres[..] else { failure() };
    let degree = form.degree() / above.degree();
    let in_u = |p: &Polynomial| {
        let mut rest = p.clone();
        let coefficients: Vec<Real> = (0..=degree)
            .rev()
            .map(|power| {
                let basis = (0..power).fold(Polynomial::from(1), |product, _| product * below);
                let coefficient = (rest.value(root) / basis.value(root)).folded();
                let remainder;
                (rest, remainder) = (rest.clone() - &basis.scaled(&coefficient)).divided_by(above);
                if remainder.is_zero() { coefficient } else { failure() }
            })
            .collect();
        Polynomial::new(coefficients)
    };
    let near = Homogeneous { point: form.point.map(in_u), weight: in_u(&form.weight) };
    Some(images(&near, [above, below], range))
}

/// Cuts the range where `u` turns back or passes 1 in size; beyond that the parameter is `-1/u`.
fn images(near: &Homogeneous, [above, below]: [&Polynomial; 2], range: &[Real; 2]) -> Vec<Course> {
    let slope = above.derivative() * below - &above.times(&below.derivative());
    let mut cuts: Vec<(Real, Option<Real>)> = Vec::new();
    for value in [Real::ONE, -Real::ONE] {
        let roots = (above.clone() - &below.scaled(&value)).roots_in(range, Ties::Proved);
        cuts.extend(roots.into_iter().map(|t| (t, Some(value.clone()))));
    }
    cuts.extend(
        slope.roots_in(range, Ties::Proved).into_iter().chain(range.clone()).map(|t| (t, None)),
    );
    cuts.sort_by(|a, b| a.0.compare(&b.0));
    cuts.dedup_by(|later, earlier| later.0.compare(&earlier.0).is_eq());
    let course = |ends: &[(Real, Option<Real>)]| {
        let inner = ends[0].0.between(&ends[1].0);
        let is_near = above.value(&inner).square().compare(&below.value(&inner).square()).is_lt();
        let mut range = [0, 1].map(|k| match (&ends[k], is_near) {
            ((_, Some(value)), _) => value.signed(is_near),
            ((t, None), true) => (above.value(t) / below.value(t)).folded(),
            ((t, None), false) => -(below.value(t) / above.value(t)).folded(),
        });
        range.sort_by(Real::compare);
        (if is_near { near.clone() } else { near.at_infinity() }, range)
    };
    cuts.windows(2).map(course).collect()
}
