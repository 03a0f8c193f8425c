//! Pieces from segments of drawings and from polynomials.
//!
//! What is a line or a circle becomes one, however it was written, and a curve is cut at its cusps.
//! What is a single point gives no piece.

use super::{Carrier, Circle, Cone, Homogeneous, Line, Mark, Piece, RationalCurve, Vertex};
use crate::number::{Arithmetic, Number, Polynomial, Real, Ties, Vec2};
use equidist_arith::Rational;
use equidist_arith::traits::*;
use equidist_drawing::Segment;
use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::sync::Arc;

/// A longer arc is cut in two, which keeps its parameters small.
const MAX_SWEEP: f64 = TAU * 0.64;

impl Piece {
    /// Requires ends that differ.
    pub(crate) fn segment(from: Vertex, to: Vertex) -> Self {
        let direction = (&*to - &*from).tightened();
        let tangents = [direction.clone(), direction.clone()];
        let line = Carrier::Line(Line::new(Vec2::clone(&from), direction));
        Self::new(Arc::new(line), [Real::ZERO, Real::ONE], [from, to], tangents)
    }

    /// The right turn on the spot from one direction to another, by at most half a turn.
    pub(crate) fn corner(vertex: &Vertex, tangents: [Vec2; 2]) -> Self {
        let normals = tangents.each_ref().map(|tangent| tangent.left().unit());
        let (axis, _) = axis_and_sweep(&tangents, false);
        let center = Vec2::clone(vertex);
        let circle = Circle { center, radius: Real::ZERO, turns_left: false, axis };
        let range = normals.map(|normal| circle.parameter_of(&normal));
        let ends = [vertex.clone(), vertex.clone()];
        Self::new(Arc::new(Carrier::Circle(circle)), range, ends, tangents)
    }

    /// The two halves of a circle, counterclockwise.
    pub(crate) fn circle(center: &Vec2, radius: &Real) -> Vec<Self> {
        let spoke = Vec2::new(radius.clone(), Real::ZERO);
        let ends = [center + &spoke, center - &spoke].map(Arc::new);
        let half = |k: usize| {
            let down = Vec2::new(Real::ZERO, Real::ONE.signed(k == 1));
            let circle = Circle {
                center: center.clone(),
                radius: radius.clone(),
                turns_left: true,
                axis: down.clone(),
            };
            let ends = [ends[k].clone(), ends[1 - k].clone()];
            Self::new(
                Arc::new(Carrier::Circle(circle)),
                [-Real::ONE, Real::ONE],
                ends,
                [-&down, down],
            )
        };
        vec![half(0), half(1)]
    }

    /// The arc between two different points of a circle, whose `radius` is negative for a right
    /// turn.
    fn arc(ends: [Vertex; 2], center: &Vec2, radius: &Real) -> Vec<Self> {
        let turns_left = radius.is_positive();
        let spokes = ends.each_ref().map(|end| (center - end).tightened());
        let tangents =
            spokes.each_ref().map(|spoke| if turns_left { spoke.right() } else { spoke.left() });
        let (axis, sweep) = axis_and_sweep(&tangents, turns_left);
        if sweep > MAX_SWEEP {
            let middle = Arc::new(center - &axis.scaled(radius));
            let [from, to] = ends;
            let halves = [[from, middle.clone()], [middle, to]];
            return halves.into_iter().flat_map(|ends| Self::arc(ends, center, radius)).collect();
        }
        let circle = Circle { center: center.clone(), radius: radius.clone(), turns_left, axis };
        let range = spokes.map(|spoke| circle.parameter_of(&spoke.over(radius)));
        vec![Self::new(Arc::new(Carrier::Circle(circle)), range, ends, tangents)]
    }
}

/// For a turn between two directions: the unit vector along a coordinate axis that is nearest to the
/// normal in its middle, and about its angle.
fn axis_and_sweep(tangents: &[Vec2; 2], turns_left: bool) -> (Vec2, f64) {
    let [from, to] = tangents.each_ref().map(|tangent| Cone::of_exact(tangent).middle);
    let sense = if turns_left { 1.0 } else { -1.0 };
    let mut sweep = (sense * (to - from)).rem_euclid(TAU);
    if (sweep - PI).abs() > 3.0 {
        // Next to no turn and next to a whole one look alike.
        let is_short = tangents[0].cross(&tangents[1]).is_positive() == turns_left;
        let small = PI - (sweep - PI).abs();
        sweep = if is_short { small } else { TAU - small };
    }
    let quarters = ((from + sense * sweep / 2.0) / FRAC_PI_2).round() as i32 + 1;
    let (x, y) = [(1, 0), (0, 1), (-1, 0), (0, -1)][quarters.rem_euclid(4) as usize];
    (Vec2::new(x.into(), y.into()), sweep)
}

/// The pieces of segments that each start where the one before ends, and close.
pub(crate) fn loop_of_segments(segments: &[Segment]) -> Vec<Piece> {
    let Some(first) = segments.first() else { return Vec::new() };
    let start = Arc::new(Vec2::from_rationals(first.start()));
    let (mut here, mut pieces) = (start.clone(), Vec::with_capacity(segments.len()));
    for segment in segments {
        equidist_arith::budget::checkpoint();
        let next = match segment.end() {
            end if end == segment.start() => here.clone(),
            end if end == first.start() => start.clone(),
            end => Arc::new(Vec2::from_rationals(end)),
        };
        pieces.extend(pieces_of_segment(segment, [here, next.clone()]));
        here = next;
    }
    pieces
}

fn pieces_of_segment(segment: &Segment, ends: [Vertex; 2]) -> Vec<Piece> {
    match segment {
        Segment::Bezier { points, .. } if points.iter().all(|point| *point == points[0]) => {
            Vec::new()
        }
        Segment::Bezier { points, .. } if points.len() == 2 => {
            let [from, to] = ends;
            vec![Piece::segment(from, to)]
        }
        Segment::Bezier { points, weights } => {
            let points: Vec<Vec2> = points.iter().map(Vec2::from_rationals).collect();
            let form = match weights {
                None => bezier(&points, 1.into()),
                Some(weights) => {
                    let weights: Vec<Real> = weights.iter().map(Real::from).collect();
                    let weighted: Vec<Vec2> =
                        points.iter().zip(&weights).map(|(point, w)| point.scaled(w)).collect();
                    bezier(&weighted, Polynomial::from_bernstein(weights))
                }
            };
            pieces_of_curve(form, [Real::ZERO, Real::ONE], ends)
        }
        Segment::Arc { from, to, form, is_large, is_counterclockwise } => {
            let half = [0, 1].map(|k| (&to[k] - &from[k]) >> 1u32);
            pieces_of_arc(ends, &half, form, *is_large, *is_counterclockwise)
        }
    }
}

fn bezier(weighted_points: &[Vec2], weight: Polynomial) -> Homogeneous {
    let coordinate = |of: fn(&Vec2) -> &Real| {
        Polynomial::from_bernstein(weighted_points.iter().map(of).cloned().collect()).tightened()
    };
    Homogeneous { point: Vec2::new(coordinate(|p| &p.x), coordinate(|p| &p.y)), weight }
}

/// The arc of an ellipse with the quadratic form `[a, b, c]` whose chord is twice `half`. The
/// ellipse is an affine image of a circle, where the arc's half angle has the sine and cosine below.
fn pieces_of_arc(
    ends: [Vertex; 2],
    half: &[Rational; 2],
    [a, b, c]: &[Rational; 3],
    is_large: bool,
    turns_left: bool,
) -> Vec<Piece> {
    let gradient = [a * &half[0] + b * &half[1], b * &half[0] + c * &half[1]];
    let sine_squared = &gradient[0] * &half[0] + &gradient[1] * &half[1];
    let cosine_squared = Rational::ONE - &sine_squared;
    let determinant = a * c - b * b;
    let root = |square: Rational| Real::from(&square).square_root().folded();
    let middle = (&*ends[0] + &*ends[1]).map(Real::half);
    // Along the diameter that halves the chord, to its left.
    let conjugate = Vec2::from_rationals(&gradient).left();
    if a == c && *b == 0 {
        let reach = root(cosine_squared / (sine_squared * determinant));
        let center = &middle + &conjugate.scaled(&reach.signed(turns_left != is_large));
        let radius = root(a.reciprocal()).signed(turns_left);
        return Piece::arc(ends, &center.map(Real::folded), &radius);
    }
    let cosine = root(cosine_squared).signed(!is_large);
    let bulge = conjugate.scaled(&root(sine_squared / determinant).signed(!turns_left));
    let points = [Vec2::clone(&ends[0]), &middle.scaled(&cosine) + &bulge, Vec2::clone(&ends[1])];
    let weight = Polynomial::from_bernstein(vec![Real::ONE, cosine, Real::ONE]);
    pieces_of_curve(bezier(&points, weight), [Real::ZERO, Real::ONE], ends)
}

/// Coprime polynomials of their true degrees; the weight is 1 or positive at `t`.
fn reduced(form: Homogeneous, t: &Real) -> Homogeneous {
    let (point, weight) = (form.point.map(|p| p.clone().trimmed()), form.weight.trimmed());
    let common = match weight.degree() {
        0 => weight.clone(),
        _ => weight.gcd(&point.x, 0).gcd(&point.y, 0),
    };
    let common = if common.degree() == 0 && weight.degree() > 0 { 1.into() } else { common };
    let sign = Real::ONE.signed((weight.value(t) * common.value(t)).is_positive());
    let divided = |p: &Polynomial| p.divided_by(&common.scaled(&sign)).0;
    let weight = if weight.degree() == common.degree() { 1.into() } else { divided(&weight) };
    Homogeneous { point: point.map(divided), weight }
}

/// The pieces of a rational curve over a range of parameters in which it has no pole.
pub(crate) fn pieces_of_curve(
    form: Homogeneous,
    range: [Real; 2],
    ends: [Vertex; 2],
) -> Vec<Piece> {
    let form = reduced(form, &range[0]);
    let velocity = form.velocity();
    let curve = RationalCurve::new(form.clone(), velocity.clone(), 1.into());
    let is_straight = curve.turning.is_zero();
    let on = |curve: RationalCurve, range: [Real; 2], ends: [Vertex; 2]| {
        let tangents = range.each_ref().map(|t| curve.direction_at(t).tightened());
        Piece::new(Arc::new(Carrier::Curve(Arc::new(curve), Real::ZERO)), range, ends, tangents)
    };
    let pace = match is_straight || !curve.is_surely_moving(&range) {
        true => velocity.x.gcd(&velocity.y, 0),
        false => 1.into(),
    };
    if pace.degree() == 0 && !is_straight {
        return recognised(on(curve, range, ends));
    }
    let stops = pace.clone().roots_in(&range, Ties::Proved).into_iter();
    let inner = stops.filter(|t| !range.iter().any(|end| end.is(t)));
    let inner = inner.map(|t| Mark { vertex: Arc::new(form.at(&t)), parameter: t, tangent: None });
    let [first, last] = [0, 1].map(|k| Mark {
        parameter: range[k].clone(),
        vertex: ends[k].clone(),
        tangent: None,
    });
    let marks: Vec<Mark> = [first].into_iter().chain(inner).chain([last]).collect();
    let between = |pair: &[Mark]| {
        let ends = [0, 1].map(|k| pair[k].vertex.clone());
        if is_straight {
            let [from, to] = ends;
            return Vec::from_iter((!from.equals(&to)).then(|| Piece::segment(from, to)));
        }
        let range = [0, 1].map(|k| pair[k].parameter.clone());
        let pace = pace.scaled(&(Real::ONE / pace.value(&range[0].between(&range[1]))));
        let direction = velocity.map(|v| v.divided_by(&pace).0.tightened());
        recognised(on(RationalCurve::new(form.clone(), direction, pace.tightened()), range, ends))
    };
    marks.windows(2).flat_map(between).collect()
}

impl RationalCurve {
    /// Whether it is plain to see that `direction` is not zero in `range`.
    fn is_surely_moving(&self, range: &[Real; 2]) -> bool {
        let [from, to] = range.each_ref().map(Real::ball);
        let square = self.direction.map(|p| p.lifted(&from)).length_squared();
        let degree = square.degree();
        square.bernstein(&from, &to, degree).iter().all(|c| c.is_positive())
    }
}

/// The piece as arcs if its curvature is constant, and else as it is.
fn recognised(piece: Piece) -> Vec<Piece> {
    let Carrier::Curve(base, _) = &*piece.carrier else { return vec![piece] };
    if base.form.is_polynomial() || !base.curvature_slope().is_zero() {
        return vec![piece];
    }
    let t = piece.inner_parameter();
    let direction = base.direction_at(&t);
    // The centre of curvature, in a form without a square root.
    let reach = direction.length_squared() * base.pace.value(&t)
        / (base.turning.value(&t) * base.form.weight.value(&t).square());
    let center = (&base.form.at(&t) + &direction.left().scaled(&reach)).map(Real::folded);
    let length = (&center - &piece.ends[0]).length_squared().folded().square_root().folded();
    let radius = length.signed(reach.is_positive());
    let is_long = piece.turning().abs() > 6.0;
    let parts = if is_long { piece.cut_at(&t) } else { vec![piece] };
    let as_arcs = |part: Piece| match is_long {
        true => recognised(part),
        false => Piece::arc(part.ends, &center, &radius),
    };
    parts.into_iter().flat_map(as_arcs).collect()
}
