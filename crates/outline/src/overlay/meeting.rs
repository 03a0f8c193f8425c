//! The points that two pieces have in common.
//!
//! Most pairs are told apart by their capsules, and neighbours by the cones in which they leave
//! their shared vertex. For the rest, the equation of one is taken along the other, and its roots
//! are isolated; that is exact for crossings, touches and overlaps alike. An offset of a curve has no
//! such equation of low degree, so its crossings are found by subdivision and proved by Newton's
//! method.

use crate::disc::{Condition, Level, Stretch, solve};
use crate::number::{Real, Ties, undecided};
use crate::piece::{Carrier, Piece, Span};
use equidist_arith::budget;
use std::sync::Arc;

/// The halvings that are spent on a pair before algebra is.
const HALVINGS_BEFORE_ALGEBRA: usize = 24;
const HALVINGS_FOR_OFFSETS: usize = 200_000;

/// The parameters on `a` and on `b` of the common points, and of the ends of common stretches.
/// Shared vertices may be left out. Neither piece crosses itself.
pub(super) fn meetings(a: &Piece, b: &Piece) -> Vec<[Real; 2]> {
    let halvings =
        if a.carrier.is_simple() && b.carrier.is_simple() { 2 } else { HALVINGS_BEFORE_ALGEBRA };
    if Pair([a, b]).subdivide(halvings, &mut |_| false) {
        return Vec::new();
    }
    if b.carrier.parameter_from(&a.carrier, &Real::ZERO).is_some() {
        return on_one_curve(a, b);
    }
    if a.is_offset() || b.is_offset() {
        return crossings(a, b);
    }
    if rank(a) >= rank(b) {
        by_equation(a, b)
    } else {
        by_equation(b, a).into_iter().map(|[on_b, on_a]| [on_a, on_b]).collect()
    }
}

/// Of two pieces, the one of the lower rank gives the equation.
fn rank(piece: &Piece) -> usize {
    match &*piece.carrier {
        Carrier::Circle(_) => 0,
        Carrier::Line(_) => 1,
        Carrier::Curve(base, _) => base.form.degree(),
    }
}

fn by_equation(path: &Piece, other: &Piece) -> Vec<[Real; 2]> {
    let mut equation = other.carrier.equation_on(&path.carrier);
    if equation.is_zero() {
        return [through_double_points(path, other), ends_on_each_other(path, other)].concat();
    }
    for (end, vertex) in path.ends.iter().enumerate() {
        let Some(shared) = other.end_of(vertex) else { continue };
        equation = equation.without_root(&path.range[end]);
        let (own, others) = (&path.tangents[end], &other.tangents[shared]);
        if own.is(others) || own.is(&-others) {
            equation = equation.without_root(&path.range[end]);
        }
    }
    on_both(path, other, equation.roots_in(&path.range, Ties::Proved))
}

/// The ends of the stretch that two pieces have in common, if any.
pub(super) fn overlap(a: &Piece, b: &Piece) -> Vec<[Real; 2]> {
    if b.carrier.parameter_from(&a.carrier, &Real::ZERO).is_some() {
        return ends_by_parameters(a, b);
    }
    let is_simple = a.carrier.is_simple() && rank(a) == rank(b);
    if is_simple && b.carrier.equation_on(&a.carrier).is_zero() {
        ends_on_each_other(a, b)
    } else {
        Vec::new()
    }
}

/// For pieces of one carrier, the ends of each that lie on the other.
fn ends_on_each_other(a: &Piece, b: &Piece) -> Vec<[Real; 2]> {
    let of_b = on_both(b, a, b.range.to_vec()).into_iter().map(|[on_b, on_a]| [on_a, on_b]);
    on_both(a, b, a.range.to_vec()).into_iter().chain(of_b).collect()
}

/// Of some parameters at which `path` is on the carrier of `other`, those within that piece.
fn on_both(path: &Piece, other: &Piece, parameters: Vec<Real>) -> Vec<[Real; 2]> {
    let pairs = |t: Real| {
        let point = path.vertex_at(&t);
        let others = match other.end_of(&point) {
            Some(_) => Vec::new(),
            None => other.parameters_on_carrier(
                &point.sharpened(path.bounds().size()).map(Real::recognised),
            ),
        };
        others.into_iter().map(move |on_other| [t.clone(), on_other])
    };
    parameters.into_iter().flat_map(pairs).collect()
}

/// Where two pieces of one carrier meet because that crosses itself.
fn through_double_points(a: &Piece, b: &Piece) -> Vec<[Real; 2]> {
    match &*a.carrier {
        Carrier::Curve(base, _) if base.form.degree() > 2 => {
            let equation = base.form.double_points();
            if equation.is_zero() {
                let place = a.ends[0].place();
                undecided(format!(
                    "where the curve from {place} crosses itself: it passes each point twice"
                ));
            }
            on_both(a, b, equation.roots_in(&a.range, Ties::Proved))
        }
        _ => Vec::new(),
    }
}

/// The ends of each that lie on the other, for pieces that were made from one curve, whose parameters can be compared.
fn ends_by_parameters(a: &Piece, b: &Piece) -> Vec<[Real; 2]> {
    let within = |from: &Piece, t: &Real, to: &Piece| {
        Ties::Proved.within(to.carrier.parameter_from(&from.carrier, t)?, &to.range)
    };
    let ends_of_a = a.range.iter().filter_map(|t| Some([t.clone(), within(a, t, b)?]));
    let ends_of_b = b.range.iter().filter_map(|t| Some([within(b, t, a)?, t.clone()]));
    ends_of_a.chain(ends_of_b).collect()
}

/// All common points of such pieces.
fn on_one_curve(a: &Piece, b: &Piece) -> Vec<[Real; 2]> {
    let mut found = ends_by_parameters(a, b);
    let [first, last] = b.range.each_ref().map(|t| a.carrier.parameter_from(&b.carrier, t));
    let ends = [first, last].into_iter().flatten().chain(a.range.clone()).map(|t| t.ball());
    let all = ends.reduce(|all, end| all.hull(end)).expect("there are ends");
    if !a.carrier.cone(all.ends().map(equidist_arith::Ball::exactly)).is_pointed() {
        match a.is_offset() {
            false => found.extend(through_double_points(a, b)),
            true if found.iter().all(|[t, _]| t.is(&found[0][0])) => found.extend(crossings(a, b)),
            // The two overlap, so only what each has alone can cross.
            true => found.extend(beyond_overlap(a, b)),
        }
    }
    found
}

/// The crossings of two overlapping offsets of one curve.
fn beyond_overlap(a: &Piece, b: &Piece) -> Vec<[Real; 2]> {
    let alone = |own: &Piece, other: &Piece| {
        let mut ends = ends_by_parameters(own, other).into_iter().map(|[t, _]| t);
        let cut = ends.find(|t| own.end_at(t).is_none())?;
        let is_shared = |part: &Piece| {
            let inner = other.carrier.parameter_from(&own.carrier, &part.inner_parameter());
            inner.and_then(|t| Ties::Proved.within(t, &other.range)).is_some()
        };
        own.cut_at(&cut).into_iter().find(|part| !is_shared(part))
    };
    let is_nested = |own: &Piece, other: &Piece| {
        ends_by_parameters(own, other).iter().filter(|[t, _]| own.end_at(t).is_none()).count() != 1
    };
    match alone(a, b).zip(alone(b, a)).filter(|_| !is_nested(a, b)) {
        Some((own, other)) => crossings(&own, &other),
        None => Vec::new(),
    }
}

/// The points where two pieces cross at an angle. Any other contact is left undecided.
fn crossings(a: &Piece, b: &Piece) -> Vec<[Real; 2]> {
    let mut found: Vec<[Real; 2]> = Vec::new();
    let level = Level::radius(&Real::ZERO);
    let mut settle = |spans: [&Span; 2]| {
        let [own, other] = spans.map(|span| span.cone);
        if !(own.avoids(other) && own.avoids(other.opposite())) {
            return false;
        }
        let stretches = [(a, spans[0]), (b, spans[1])].map(|(piece, span)| {
            let end = |k: usize| match span.range[k].mid == piece.range[k].ball().mid {
                true => piece.range[k].clone(),
                false => span.range[k].mid.into(),
            };
            Stretch { piece, range: [end(0), end(1)] }
        });
        // Curves with no direction in common cross once at most. Newton's method could not prove that
        // they do so in the very end of one.
        if let Some(at_end) = end_on_other(&stretches) {
            found.push(at_end);
            return true;
        }
        let [first, second] = stretches.each_ref().map(Condition::Touch);
        let solutions = solve([first, second, Condition::On(&level)], Ties::Proved, 0);
        let Some(solution) = solutions.into_iter().next() else { return false };
        found.push([0, 1].map(|k| solution.feet[k].clone()));
        true
    };
    if !Pair([a, b]).subdivide(HALVINGS_FOR_OFFSETS, &mut settle) {
        let place = a.ends[0].place();
        undecided(format!("whether the offset of a curve touches another piece, near {place}"));
    }
    found
}

/// The parameters on both of an end of one's piece that lies on the other stretch.
fn end_on_other(stretches: &[Stretch; 2]) -> Option<[Real; 2]> {
    let of_end = |(k, t): (usize, &Real)| {
        let (own, other) = (stretches[k].piece, &stretches[1 - k]);
        let on_other = other.piece.parameters_at(&own.ends[own.end_at(t)?]);
        let on_other = on_other.into_iter().find_map(|s| Ties::Proved.within(s, &other.range))?;
        Some(if k == 0 { [t.clone(), on_other] } else { [on_other, t.clone()] })
    };
    (0..2).flat_map(|k| stretches[k].range.iter().map(move |t| (k, t))).find_map(of_end)
}

struct Pair<'a>([&'a Piece; 2]);

/// A span, with whether each of its ends is that of its piece.
type Part = (Span, [bool; 2]);

impl Pair<'_> {
    /// Whether all pairs of spans are apart but for shared vertices, or are settled by `settle`.
    fn subdivide(&self, mut halvings: usize, settle: &mut dyn FnMut([&Span; 2]) -> bool) -> bool {
        let parts = |piece: &Piece| -> Vec<Part> {
            let spans = piece.spans();
            let part = |(k, span): (usize, &Span)| (*span, [k == 0, k + 1 == spans.len()]);
            spans.iter().enumerate().map(part).collect()
        };
        let [own, others] = self.0.map(parts);
        let mut pending: Vec<[Part; 2]> =
            own.iter().flat_map(|a| others.iter().map(|b| [*a, *b])).collect();
        while let Some(pair) = pending.pop() {
            if self.are_apart(&pair) || settle([&pair[0].0, &pair[1].0]) {
                continue;
            }
            let extent = |span: &Span| if span.is_bent() { span.thickness } else { 0.0 };
            let longer = usize::from(extent(&pair[1].0) > extent(&pair[0].0));
            let (span, [is_first, is_last]) = pair[longer];
            let halves = span.halves(&self.0[longer].carrier).filter(|_| span.is_bent());
            let Some([first, second]) = halves.filter(|_| halvings > 0) else { return false };
            budget::checkpoint();
            halvings -= 1;
            for half in [(first, [is_first, false]), (second, [false, is_last])] {
                pending.push(if longer == 0 { [half, pair[1]] } else { [pair[0], half] });
            }
        }
        true
    }

    fn are_apart(&self, [(own, own_ends), (other, other_ends)]: &[Part; 2]) -> bool {
        let leaving = |span: &Span, end| if end == 0 { span.cone } else { span.cone.opposite() };
        let part_ways = |(i, j): (usize, usize)| {
            own_ends[i]
                && other_ends[j]
                && Arc::ptr_eq(&self.0[0].ends[i], &self.0[1].ends[j])
                && own.cone.is_pointed()
                && other.cone.is_pointed()
                && leaving(own, i).avoids(leaving(other, j))
        };
        [(1, 0), (0, 1), (0, 0), (1, 1)].into_iter().any(part_ways) || own.avoids(other)
    }
}
