//! The pieces of an outline: stretches of lines, circles, rational curves and their offsets.

mod build;
mod carrier;
mod cone;
mod drawn;
mod ellipse;
mod implicit;
mod motion;
mod proper;
mod shapes;
mod span;
mod tree;

pub(crate) use build::{loop_of_segments, pieces_of_curve};
pub(crate) use carrier::{Carrier, Circle, Curvature, Homogeneous, Line, RationalCurve};
pub(crate) use cone::{Cone, sort_by_direction, wrapped};
pub(crate) use drawn::require_tolerance;
pub(crate) use ellipse::EllipticArc;
pub(crate) use motion::Motion;
pub(crate) use shapes::nearest;
pub(crate) use span::Span;
pub(crate) use tree::{Bounds, BoxTree, Search};

use crate::number::{Ball, Number, Real, Ties, Vec2};
use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

/// An end of pieces. Those that are known to meet share one, so that is never computed again.
pub(crate) type Vertex = Arc<Vec2>;

/// One smooth stretch of an outline: a segment, an arc of a circle, a part of a conic or of a
/// Bézier curve, or the offset of such a part. It runs with its region on the left.
#[derive(Clone)]
pub struct Piece {
    pub(crate) carrier: Arc<Carrier>,
    /// The parameters of the ends, ascending.
    pub(crate) range: [Real; 2],
    pub(crate) ends: [Vertex; 2],
    /// The directions at the ends. Pieces that are known to join smoothly share one.
    pub(crate) tangents: [Vec2; 2],
    cover: OnceLock<Arc<[Span]>>,
}

/// A point of a piece, with its parameter there.
#[derive(Clone)]
pub(crate) struct Mark {
    pub parameter: Real,
    pub vertex: Vertex,
    /// A vector that is known to be parallel to the piece there, which its parts are to share.
    pub tangent: Option<Vec2>,
}

/// Numbers vertices in the order in which they are seen.
#[derive(Default)]
pub(crate) struct VertexNumbers {
    numbers: HashMap<*const Vec2, usize>,
    pub vertices: Vec<Vertex>,
}

impl VertexNumbers {
    pub fn of(&mut self, vertex: &Vertex) -> usize {
        *self.numbers.entry(Arc::as_ptr(vertex)).or_insert_with(|| {
            self.vertices.push(vertex.clone());
            self.vertices.len() - 1
        })
    }
}

impl Piece {
    pub(crate) fn new(
        carrier: Arc<Carrier>,
        range: [Real; 2],
        ends: [Vertex; 2],
        tangents: [Vec2; 2],
    ) -> Self {
        Self { carrier, range, ends, tangents, cover: OnceLock::new() }
    }

    /// Whether it is a turn on the spot.
    pub(crate) fn is_corner(&self) -> bool {
        matches!(&*self.carrier, Carrier::Circle(circle) if circle.radius.is(&Real::ZERO))
    }

    /// Whether it lies beside a curve, and so has no rational form.
    pub(crate) fn is_offset(&self) -> bool {
        matches!(&*self.carrier, Carrier::Curve(_, offset) if !offset.is(&Real::ZERO))
    }

    /// The end whose parameter `t` is, 0 or 1.
    pub(crate) fn end_at(&self, t: &Real) -> Option<usize> {
        self.range.iter().position(|end| end.is(t))
    }

    /// The end that `vertex` is, 0 or 1.
    pub(crate) fn end_of(&self, vertex: &Vertex) -> Option<usize> {
        self.ends.iter().position(|end| Arc::ptr_eq(end, vertex))
    }

    /// The point at a parameter: an end's own vertex, or a new one.
    pub(crate) fn vertex_at(&self, t: &Real) -> Vertex {
        self.end_at(t).map_or_else(|| Arc::new(self.carrier.point(t)), |end| self.ends[end].clone())
    }

    /// The same for a point that is to end pieces, whose filters need it narrow.
    pub(crate) fn sharp_vertex_at(&self, t: &Real) -> Vertex {
        let sharp = || {
            Arc::new(self.carrier.point(t).sharpened(self.bounds().size()).map(Real::recognised))
        };
        self.end_at(t).map_or_else(sharp, |end| self.ends[end].clone())
    }

    pub(crate) fn mark(&self, t: &Real) -> Mark {
        Mark { parameter: t.clone(), vertex: self.vertex_at(t), tangent: None }
    }

    pub(crate) fn tangent_at(&self, t: &Real) -> Vec2 {
        self.end_at(t).map_or_else(|| self.carrier.direction(t), |end| self.tangents[end].clone())
    }

    /// A parameter strictly within.
    pub(crate) fn inner_parameter(&self) -> Real {
        self.range[0].between(&self.range[1])
    }

    /// The parts between ascending marks.
    pub(crate) fn cut(&self, marks: &[Mark]) -> Vec<Self> {
        let tangent = |mark: &Mark| match (self.tangent_at(&mark.parameter), &mark.tangent) {
            (own, Some(shared)) if own.dot(shared).is_positive() => shared.clone(),
            (_, Some(shared)) => -shared,
            (own, None) => own,
        };
        let tangents: Vec<Vec2> = marks.iter().map(tangent).collect();
        let part = |k: usize| {
            let range = [k, k + 1].map(|k| marks[k].parameter.tightened_to(1e-10));
            let ends = [k, k + 1].map(|k| marks[k].vertex.clone());
            Self::new(self.carrier.clone(), range, ends, [k, k + 1].map(|k| tangents[k].clone()))
        };
        (0..marks.len() - 1).map(part).collect()
    }

    /// The parts on each side of a parameter strictly within.
    pub(crate) fn cut_at(&self, t: &Real) -> Vec<Self> {
        self.cut(&[&self.range[0], t, &self.range[1]].map(|t| self.mark(t)))
    }

    pub(crate) fn reversed(&self) -> Self {
        Self::new(
            Arc::new(self.carrier.reversed()),
            [-&self.range[1], -&self.range[0]],
            [self.ends[1].clone(), self.ends[0].clone()],
            [-&self.tangents[1], -&self.tangents[0]],
        )
    }

    /// This piece and the one after it as one, if they lie on one line or one curve.
    pub(crate) fn joined(&self, next: &Self) -> Option<Self> {
        let is_one = match (&*self.carrier, &*next.carrier) {
            _ if Arc::ptr_eq(&self.ends[0], &next.ends[1]) => false,
            _ if Arc::ptr_eq(&self.carrier, &next.carrier) => self.range[1].is(&next.range[0]),
            (Carrier::Line(a), Carrier::Line(b)) => {
                let is_straight = a.direction.cross(&b.direction).quick_sign()?.is_eq();
                let ends = [self.ends[0].clone(), next.ends[1].clone()];
                let range = [self.range[0].clone(), a.foot(&ends[1])];
                return (is_straight && a.direction.dot(&b.direction).is_positive())
                    .then(|| Self::new(self.carrier.clone(), range, ends, self.tangents.clone()));
            }
            (Carrier::Curve(a, _), Carrier::Curve(b, _)) if a.runs_with(b) == Some(true) => {
                self.carrier.parameter_from(&next.carrier, &next.range[0])?.is(&self.range[1])
            }
            _ => false,
        };
        is_one.then(|| {
            Self::new(
                self.carrier.clone(),
                [self.range[0].clone(), next.range[1].clone()],
                [self.ends[0].clone(), next.ends[1].clone()],
                [self.tangents[0].clone(), next.tangents[1].clone()],
            )
        })
    }

    /// The parameters at which it passes through a point.
    pub(crate) fn parameters_at(&self, point: &Vec2) -> Vec<Real> {
        if self.spans().iter().all(|span| span.avoids_disc(&point.balls(), 0.0)) {
            return Vec::new();
        }
        let is_on_carrier = match &*self.carrier {
            Carrier::Line(line) => line.direction.cross(&(point - &line.origin)).is_zero(),
            Carrier::Circle(circle) => {
                let square = &circle.radius * &circle.radius;
                (point - &circle.center).length_squared().compare(&square).is_eq()
            }
            Carrier::Curve(base, offset) if offset.is_plainly_zero() => {
                let Vec2 { x, y } = base.form.seen_from(point);
                return x.gcd(&y, 0).roots_in(&self.range, Ties::Proved);
            }
            Carrier::Curve(base, _) => {
                let feet = base.feet(point).roots_in(&self.range, Ties::Proved).into_iter();
                return feet.filter(|t| self.carrier.point(t).equals(point)).collect();
            }
        };
        if is_on_carrier { self.parameters_on_carrier(point) } else { Vec::new() }
    }

    /// The same for a point that is known to lie on the carrier, which must be no proper offset.
    pub(crate) fn parameters_on_carrier(&self, point: &Vec2) -> Vec<Real> {
        match &*self.carrier {
            Carrier::Line(line) => {
                Vec::from_iter(Ties::Proved.within(line.foot(point), &self.range))
            }
            Carrier::Circle(circle) => {
                let normal = (&circle.center - point).over(&circle.radius);
                Vec::from_iter(circle.parameter_within(&normal, &self.range, Ties::Proved))
            }
            Carrier::Curve(base, _) => {
                let Vec2 { x, y } = base.form.seen_from(point);
                // The point of an infinite parameter is the only one without a common root.
                let is_far = base.form.weight.degree() == base.form.degree()
                    && [&x, &y].iter().all(|p| p.coefficient(base.form.degree()).is_zero());
                x.gcd(&y, usize::from(!is_far)).roots_in(&self.range, Ties::Proved)
            }
        }
    }

    /// The parameters within `range` at which the line to `point` is a normal. For the centre of a
    /// circle there is none.
    pub(crate) fn feet(&self, point: &Vec2, range: &[Real; 2], ties: Ties) -> Vec<Real> {
        match &*self.carrier {
            Carrier::Line(line) => Vec::from_iter(ties.within(line.foot(point), range)),
            Carrier::Circle(circle) => {
                let spoke = point - &circle.center;
                if ties.sign(&spoke.length_squared()).is_eq() {
                    return Vec::new();
                }
                let normal = spoke.unit();
                let foot = |normal| circle.parameter_within(normal, range, ties);
                [&normal, &-&normal].into_iter().filter_map(foot).collect()
            }
            Carrier::Curve(base, _) => base.feet(point).roots_in(range, ties),
        }
    }

    /// The parameters strictly within `range` at which the normal is this unit vector. A line has
    /// none.
    pub(crate) fn parameters_facing(&self, normal: &Vec2, range: &[Real; 2]) -> Vec<Real> {
        let mut found = match &*self.carrier {
            Carrier::Line(_) => Vec::new(),
            Carrier::Circle(circle) => {
                Vec::from_iter(circle.parameter_within(normal, range, Ties::Merged))
            }
            Carrier::Curve(base, _) => {
                let slant =
                    base.direction.x.scaled(&normal.x) + &base.direction.y.scaled(&normal.y);
                let mut found = slant.roots_in(range, Ties::Merged);
                found.retain(|t| base.direction_at(t).cross(normal).is_positive());
                found
            }
        };
        found.retain(|t| !range.iter().any(|end| end.is(t)));
        found
    }

    /// Whether the part within `range` certainly has no point in a closed disc.
    pub(crate) fn avoids_disc(&self, range: &[Real; 2], center: &Vec2<Ball>, radius: f64) -> bool {
        let range = range.each_ref().map(Real::ball);
        self.spans()
            .iter()
            .all(|span| span.avoids_disc_within(&self.carrier, range, center, radius))
    }

    /// The squared distances from a point to the ends and the feet, among which are the least and
    /// the greatest.
    pub(crate) fn critical_distances_squared(&self, point: &Vec2, range: &[Real; 2]) -> Vec<Real> {
        let feet = self.feet(point, range, Ties::Merged);
        let to_point = |t| (&*self.vertex_at(t) - point).length_squared();
        range.iter().chain(&feet).map(to_point).collect()
    }

    /// The angle by which it turns to the left, roughly.
    pub(crate) fn turning(&self) -> f64 {
        if matches!(*self.carrier, Carrier::Line(_)) {
            return 0.0;
        }
        let [first, last] = self.tangents.each_ref().map(Cone::of_exact);
        let inner = self.spans().iter().map(|span| span.cone).filter(|cone| cone.is_pointed());
        let turn = |(sum, angle): (f64, f64), next: Cone| {
            (sum + wrapped(next.middle - angle), next.middle)
        };
        inner.chain([last]).fold((0.0, first.middle), turn).0
    }
}
