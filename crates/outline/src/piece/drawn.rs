//! Pieces in doubles, for pictures and files, and as segments with rational points.

use super::{Carrier, EllipticArc, Piece, Span};
use crate::number::{Arithmetic, Number, Polynomial, Real, Vec2, decided};
use equidist_arith::traits::*;
use equidist_arith::{Rational, budget};
use equidist_drawing::Segment;
use equidist_drawing::write::{Path, Step};
use equidist_scalar::{Error, Result};

/// Refuses a tolerance that doubles as large as `size` cannot keep.
pub(crate) fn require_tolerance(tolerance: f64, size: f64) -> Result<()> {
    let least = (1e-14 * size).max(1e-140);
    if size > 1e140 {
        Err(Error::Unsupported("the coordinates are beyond the range of floating point".into()))
    } else if tolerance >= least {
        Ok(())
    } else {
        Err(Error::Invalid(format!(
            "the tolerance must be at least {least:.1e} for these coordinates"
        )))
    }
}

impl Piece {
    fn require_tolerance(&self, tolerance: f64) -> Result<()> {
        require_tolerance(tolerance, self.bounds().reach())
    }

    /// Points of it, from its start to its end, whose polyline is within `tolerance` of it.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for a tolerance that doubles cannot keep.
    pub fn polyline(&self, tolerance: f64) -> Result<Vec<[f64; 2]>> {
        decided(|| {
            self.require_tolerance(tolerance)?;
            let mut pending: Vec<Span> = self.spans().iter().rev().copied().collect();
            let mut points = vec![self.ends[0].to_f64()];
            while let Some(span) = pending.pop() {
                let is_coarse = span.thickness > tolerance && span.is_bent();
                match is_coarse.then(|| span.halves(&self.carrier)).flatten() {
                    Some([first, second]) => pending.extend([second, first]),
                    None if pending.is_empty() => points.push(self.ends[1].to_f64()),
                    None => points.push([span.ends[1].x, span.ends[1].y]),
                }
                if points.len() % 1024 == 0 {
                    budget::reserve(16.0 * points.len() as f64, "a polyline");
                    budget::checkpoint();
                }
            }
            Ok(points)
        })
    }

    /// Pieces that follow each other as a path for a file. Only offsets of curves need `tolerance`:
    /// they become cubics.
    #[doc(hidden)]
    pub fn path(pieces: &[Self], tolerance: f64) -> Result<Path> {
        decided(|| {
            let (Some(first), Some(last)) = (pieces.first(), pieces.last()) else {
                return Ok(Path::default());
            };
            let mut steps = Vec::new();
            for piece in pieces {
                budget::checkpoint();
                piece.require_tolerance(tolerance)?;
                piece.add_steps(tolerance, &mut steps);
            }
            Ok(Path {
                start: first.ends[0].to_f64(),
                steps,
                is_closed: first.end_of(&last.ends[1]) == Some(0),
            })
        })
    }

    fn add_steps(&self, tolerance: f64, steps: &mut Vec<Step>) {
        let to = self.ends[1].to_f64();
        if matches!(*self.carrier, Carrier::Line(_)) {
            steps.push(Step::Line { to });
        } else if let Some(arc) = EllipticArc::of(self) {
            steps.push(arc_step(&arc, to, self.carrier.is_simple()));
        } else if self.carrier.homogeneous().is_some() {
            steps.extend(self.beziers().into_iter().map(|(points, weights)| Step::Bezier {
                points: points[1..].iter().map(Vec2::to_f64).collect(),
                weights: weights.map(|all| all.iter().map(|w| w.tightened().ball().mid).collect()),
            }));
        } else {
            let range = self.range.each_ref().map(|t| t.tightened_to(1e-15).ball().mid);
            add_cubics(&self.carrier, range, tolerance, steps);
            if let Some(Step::Bezier { points, .. }) = steps.last_mut() {
                points[2] = to;
            }
        }
    }

    /// The control points of a rational piece, and the weights unless they are equal. It is cut until
    /// those are positive.
    fn beziers(&self) -> Vec<(Vec<Vec2>, Option<Vec<Real>>)> {
        let Some(form) = self.carrier.homogeneous() else { return Vec::new() };
        let row =
            |p: &Polynomial| p.clone().bernstein(&self.range[0], &self.range[1], form.degree());
        let (coordinates, weights) = (form.point.map(row), row(&form.weight));
        if !weights.iter().all(Real::is_surely_positive) {
            return self.cut_at(&self.inner_parameter()).iter().flat_map(Self::beziers).collect();
        }
        let inner = (1..form.degree()).map(|k| coordinates.map(|row| &row[k] / &weights[k]));
        let [from, to] = self.ends.each_ref().map(|end| Vec2::clone(end));
        let points = [from].into_iter().chain(inner).chain([to]).collect();
        vec![(points, (!form.is_polynomial()).then_some(weights))]
    }

    /// The piece with rational points: exact if its own are, and else right to about 35 digits.
    pub(crate) fn segments(&self) -> Result<Vec<Segment>> {
        let nearby = |x: &Real| -> Rational {
            let rounded = || x.at(128).0.map(|interval| interval.midpoint());
            x.rational().map(|exact| exact.into_owned()).or_else(rounded).unwrap_or_default()
        };
        let point = |point: &Vec2| [nearby(&point.x), nearby(&point.y)];
        let [from, to] = self.ends.each_ref().map(|end| point(end));
        Ok(match &*self.carrier {
            Carrier::Line(_) => vec![Segment::line(from, to)],
            Carrier::Circle(circle) => {
                let chord = (&to[0] - &from[0]).square() + (&to[1] - &from[1]).square();
                let square = nearby(&Arithmetic::square(&circle.radius)).max(chord >> 2u32);
                let form = [(&square).reciprocal(), Rational::ZERO, square.reciprocal()];
                let is_large = (Real::ONE + &self.range[0] * &self.range[1]).guess() < 0.0;
                vec![Segment::Arc {
                    from,
                    to,
                    form,
                    is_large,
                    is_counterclockwise: circle.turns_left,
                }]
            }
            Carrier::Curve(_, offset) if !offset.is(&Real::ZERO) => {
                return Err(Error::Unsupported(
                    "a gap at the offset of a curve cannot be closed".into(),
                ));
            }
            Carrier::Curve(..) => {
                let segment = |(points, weights): (Vec<Vec2>, Option<Vec<Real>>)| Segment::Bezier {
                    points: points.iter().map(point).collect(),
                    weights: weights.map(|all| all.iter().map(nearby).collect()),
                };
                self.beziers().into_iter().map(segment).collect()
            }
        })
    }
}

fn arc_step(arc: &EllipticArc, to: [f64; 2], is_circle: bool) -> Step {
    let [u, v] = arc.axes.each_ref().map(|axis| axis.tightened().balls().middle());
    let (center, sweep) = (arc.center.to_f64(), arc.sweep().copysign(u.cross(&v)));
    if is_circle {
        return Step::Arc { to, center, sweep };
    }
    let angle = (2.0 * u.dot(&v)).atan2(u.length_squared() - v.length_squared()) / 2.0;
    let major = &u.scaled(&angle.cos()) + &v.scaled(&angle.sin());
    let ratio = (u.cross(&v).abs() / major.length_squared()).min(1.0);
    Step::EllipticArc { to, center, major: [major.x, major.y], ratio, sweep }
}

/// Cubics with the ends and velocities of an offset, halved until each is within half the tolerance
/// of it at fifteen inner parameters.
fn add_cubics(carrier: &Carrier, [from, to]: [f64; 2], tolerance: f64, steps: &mut Vec<Step>) {
    let Carrier::Curve(base, offset) = carrier else { return };
    let handle = |t: f64| {
        let direction = base.direction_at(&t);
        let speed =
            base.speed(&t) - offset.ball().mid * base.turning.at(&t) / direction.length_squared();
        direction.unit().scaled(&(speed * (to - from) / 3.0))
    };
    let [start, end] = [from, to].map(|t| carrier.point(&t));
    let controls = [start, &start + &handle(from), &end - &handle(to), end];
    let strays = |k: i32| {
        let (s, rest) = (f64::from(k) / 16.0, 1.0 - f64::from(k) / 16.0);
        let shares = [rest.powi(3), 3.0 * rest * rest * s, 3.0 * rest * s * s, s.powi(3)];
        let cubic =
            (0..4).fold(Vec2::new(0.0, 0.0), |sum, k| &sum + &controls[k].scaled(&shares[k]));
        (&cubic - &carrier.point(&(from + s * (to - from)))).length() > tolerance / 2.0
    };
    let middle = (from + to) / 2.0;
    if from < middle && middle < to && (1..16).any(strays) {
        budget::checkpoint();
        add_cubics(carrier, [from, middle], tolerance, steps);
        add_cubics(carrier, [middle, to], tolerance, steps);
    } else {
        steps.push(Step::Bezier {
            points: controls[1..].iter().map(|p| [p.x, p.y]).collect(),
            weights: None,
        });
    }
}
