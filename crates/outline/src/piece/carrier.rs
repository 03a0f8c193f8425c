//! The whole curves on which pieces lie.
//!
//! A carrier has a direction, and its normal points to the left, where a region lies. Curvature is
//! positive in a left turn. Offsets keep the parameter, and reversal negates it.

use crate::number::{Arithmetic, Number, Polynomial, Real, Ties, Vec2, undecided};
use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

pub(crate) enum Carrier {
    Line(Line),
    Circle(Circle),
    /// The points at a signed distance to the left of a curve.
    Curve(Arc<RationalCurve>, Real),
}

/// `origin + t * direction`.
pub(crate) struct Line {
    pub origin: Vec2,
    pub direction: Vec2,
    normal: OnceLock<Vec2>,
}

/// `center - radius * normal`. The parameter is the tangent of half the angle by which the normal
/// has turned from `axis`. With the radius 0 it is a corner, about which the normal still turns.
pub(crate) struct Circle {
    pub center: Vec2,
    /// Positive if it turns left.
    pub radius: Real,
    pub turns_left: bool,
    /// A unit vector.
    pub axis: Vec2,
}

/// A point of the plane for each parameter, as `point / weight`.
#[derive(Clone)]
pub(crate) struct Homogeneous {
    pub point: Vec2<Polynomial>,
    pub weight: Polynomial,
}

/// A rational curve that is no line and no circle.
pub(crate) struct RationalCurve {
    pub form: Homogeneous,
    /// Along the curve, and not zero even where the curve stops in a cusp.
    pub direction: Vec2<Polynomial>,
    /// The velocity is `pace * direction / weight^2`. It is positive within a piece.
    pub pace: Polynomial,
    /// The derivative of `direction`.
    pub swerve: Vec2<Polynomial>,
    /// The cross product of `direction` and `swerve`.
    pub turning: Polynomial,
}

/// A curvature as a fraction, so that it can be infinite. The denominator is not negative.
pub(crate) struct Curvature<N = Real> {
    pub above: N,
    pub below: N,
}

impl Line {
    pub fn new(origin: Vec2, direction: Vec2) -> Self {
        Self { origin, direction, normal: OnceLock::new() }
    }

    pub fn normal(&self) -> &Vec2 {
        self.normal.get_or_init(|| self.direction.left().unit())
    }

    /// The parameter of the foot of the perpendicular from a point.
    pub fn foot<N: Number>(&self, point: &Vec2<N>) -> N {
        let (origin, direction) = (self.origin.lifted(&point.x), self.direction.lifted(&point.x));
        (point - &origin).dot(&direction).over(&direction.length_squared())
    }
}

impl Circle {
    /// The normal a quarter turn on from `axis`.
    fn across(&self) -> Vec2 {
        if self.turns_left { self.axis.left() } else { self.axis.right() }
    }

    pub fn normal<N: Number>(&self, t: &N) -> Vec2<N> {
        let one = N::from(1);
        let along = self.axis.lifted(t).scaled(&(one.clone() - &t.square()));
        let across = self.across().lifted(t).scaled(&(t.clone() + t));
        (&along + &across).over(&(one + &t.square()))
    }

    /// The parameter at which the normal is this unit vector, which must not oppose `axis`.
    pub fn parameter_of<N: Number>(&self, normal: &Vec2<N>) -> N {
        let like = &normal.x;
        let below = self.axis.lifted(like).dot(normal) + &N::from(1);
        self.across().lifted(like).dot(normal).over(&below)
    }

    /// The same for any unit vector, if that parameter lies in `range`.
    pub fn parameter_within(&self, normal: &Vec2, range: &[Real; 2], ties: Ties) -> Option<Real> {
        // No piece comes within a sixteenth of a turn of the opposite of its axis.
        let far = Real::from(-0.9873);
        let is_near = ties.compare(&self.axis.dot(normal), &far).is_gt();
        is_near.then(|| ties.within(self.parameter_of(normal), range))?
    }
}

impl Homogeneous {
    pub fn at<N: Number>(&self, t: &N) -> Vec2<N> {
        let point = self.point.map(|coordinate| coordinate.at(t));
        if self.is_polynomial() { point } else { point.over(&self.weight.at(t)) }
    }

    /// Whether the weight is 1.
    pub fn is_polynomial(&self) -> bool {
        matches!(self.weight.coefficients(), [only] if only.is(&Real::ONE))
    }

    pub fn degree(&self) -> usize {
        self.point.x.degree().max(self.point.y.degree()).max(self.weight.degree())
    }

    /// The same curve in the parameter `-1/t`.
    pub fn at_infinity(&self) -> Self {
        let inverted = |p: &Polynomial| {
            Polynomial::new((0..=self.degree()).rev().map(|power| p.coefficient(power)).collect())
                .mirrored()
        };
        Self { point: self.point.map(inverted), weight: inverted(&self.weight) }
    }

    /// The vector from `start` to the curve, times the weight.
    pub fn seen_from(&self, start: &Vec2) -> Vec2<Polynomial> {
        &self.point - &start.map(|coordinate| self.weight.scaled(coordinate))
    }

    /// The velocity, times the square of the weight.
    pub fn velocity(&self) -> Vec2<Polynomial> {
        let slope = self.weight.derivative();
        self.point.map(|p| p.derivative() * &self.weight - &p.times(&slope))
    }
}

impl RationalCurve {
    pub fn new(form: Homogeneous, direction: Vec2<Polynomial>, pace: Polynomial) -> Self {
        let swerve = direction.map(Polynomial::derivative);
        let turning = direction.cross(&swerve);
        Self { form, direction, pace, swerve, turning }
    }

    pub fn direction_at<N: Number>(&self, t: &N) -> Vec2<N> {
        self.direction.map(|coordinate| coordinate.at(t))
    }

    pub fn speed<N: Number>(&self, t: &N) -> N {
        (self.direction_at(t).length() * &self.pace.at(t)).over(&self.form.weight.at(t).square())
    }

    pub fn curvature<N: Number>(&self, t: &N) -> Curvature<N> {
        let square = self.direction_at(t).length_squared();
        Curvature {
            above: self.turning.at(t) * &self.form.weight.at(t).square(),
            below: square.square_root() * &square * &self.pace.at(t),
        }
    }

    /// Has the sign of the curvature's derivative within a piece, if the weight is positive.
    pub fn curvature_slope(&self) -> Polynomial {
        let (square, weight) = (self.direction.length_squared(), &self.form.weight);
        let [two, three, four] = [2, 3, 4].map(Real::from);
        let growth = self.turning.derivative().scaled(&two) * weight
            + &(weight.derivative().scaled(&four) * &self.turning);
        let spread = self.pace.derivative().scaled(&two) * &square
            + &(square.derivative().scaled(&three) * &self.pace);
        growth * &self.pace * &square - &(spread * &self.turning * weight)
    }

    /// Zero where the line from `point` to the curve is a normal.
    pub fn feet(&self, point: &Vec2) -> Polynomial {
        self.form.seen_from(point).dot(&self.direction)
    }

    fn reversed(&self) -> Self {
        let (point, weight) = (self.form.point.map(Polynomial::mirrored), &self.form.weight);
        Self {
            form: Homogeneous { point, weight: weight.mirrored() },
            direction: self.direction.map(|coordinate| -coordinate.mirrored()),
            pace: self.pace.mirrored(),
            swerve: self.swerve.map(Polynomial::mirrored),
            turning: -self.turning.mirrored(),
        }
    }

    /// Whether the two run the same way, if they have the same formulas but for that.
    pub fn runs_with(&self, other: &Self) -> Option<bool> {
        fn parts(RationalCurve { form, direction, .. }: &RationalCurve) -> [&Polynomial; 5] {
            [&form.point.x, &form.point.y, &form.weight, &direction.x, &direction.y]
        }
        let agree = |is_along: bool| {
            parts(self).into_iter().zip(parts(other)).enumerate().all(|(part, (own, others))| {
                let are_equal = |(power, (a, b)): (usize, (&Real, &Real))| {
                    // A reversal negates the odd terms of the form, and the even ones of the direction.
                    let is_kept = is_along || (power % 2 == 0) == (part < 3);
                    a.quick_compare(&b.signed(is_kept)) == Some(Ordering::Equal)
                };
                own.degree() == others.degree()
                    && own
                        .coefficients()
                        .iter()
                        .zip(others.coefficients())
                        .enumerate()
                        .all(are_equal)
            })
        };
        [true, false]
            .into_iter()
            .find(|&is_along| is_along && std::ptr::eq(self, other) || agree(is_along))
    }
}

impl Carrier {
    pub fn point<N: Number>(&self, t: &N) -> Vec2<N> {
        match self {
            Self::Line(line) => &line.origin.lifted(t) + &line.direction.lifted(t).scaled(t),
            Self::Circle(circle) if circle.radius.is_plainly_zero() => circle.center.lifted(t),
            Self::Circle(circle) => {
                &circle.center.lifted(t) - &circle.normal(t).scaled(&t.lift(&circle.radius))
            }
            Self::Curve(base, offset) if offset.is_plainly_zero() => base.form.at(t),
            Self::Curve(base, offset) => &base.form.at(t) + &self.normal(t).scaled(&t.lift(offset)),
        }
    }

    /// A vector along it, never 0.
    pub fn direction<N: Number>(&self, t: &N) -> Vec2<N> {
        match self {
            Self::Line(line) => line.direction.lifted(t),
            Self::Circle(circle) => circle.normal(t).right(),
            Self::Curve(base, _) => base.direction_at(t),
        }
    }

    /// The unit vector to the left.
    pub fn normal<N: Number>(&self, t: &N) -> Vec2<N> {
        match self {
            Self::Line(line) => line.normal().lifted(t),
            Self::Circle(circle) => circle.normal(t),
            Self::Curve(base, _) => base.direction_at(t).left().unit(),
        }
    }

    pub fn curvature<N: Number>(&self, t: &N) -> Curvature<N> {
        match self {
            Self::Line(_) => Curvature { above: 0.into(), below: 1.into() },
            Self::Circle(circle) => Curvature {
                above: if circle.turns_left { 1 } else { -1 }.into(),
                below: t.lift(&circle.radius.signed(circle.turns_left)),
            },
            Self::Curve(base, offset) => {
                let Curvature { above, below } = base.curvature(t);
                Curvature { below: below - &above.times(&t.lift(offset)), above }
            }
        }
    }

    /// The curvature at the end of a piece. It is infinite where a cubic stops.
    pub fn curvature_at_end(&self, t: &Real) -> Curvature {
        let curvature = self.curvature(t);
        if curvature.below.known_sign().is_none_or(|sign| sign.is_eq())
            && curvature.above.is_zero()
            && curvature.below.is_zero()
        {
            undecided(format!("the curvature at the flat cusp at {}", self.point(t).place()));
        }
        curvature
    }

    /// The sign of the curvature strictly within a range, if it has one sign there.
    pub fn sense(&self, range: &[Real; 2]) -> Option<Ordering> {
        if let Self::Curve(base, _) = self {
            let inflections = base.turning.clone().roots_in(range, Ties::Merged);
            inflections.iter().all(|t| range.iter().any(|end| end.is(t))).then_some(())?;
        }
        Some(self.curvature(&range[0].between(&range[1])).above.sign())
    }

    /// The rational form. A proper offset of a curve has none.
    pub fn homogeneous(&self) -> Option<Homogeneous> {
        let from_terms = |terms: &[Vec2], weight: &[i32]| Homogeneous {
            point: Vec2::new(
                Polynomial::new(terms.iter().map(|term| term.x.clone()).collect()),
                Polynomial::new(terms.iter().map(|term| term.y.clone()).collect()),
            ),
            weight: Polynomial::new(weight.iter().map(|&c| c.into()).collect()),
        };
        match self {
            Self::Line(line) => {
                Some(from_terms(&[line.origin.clone(), line.direction.clone()], &[1]))
            }
            Self::Circle(circle) => {
                let spoke = circle.axis.scaled(&circle.radius);
                let across = circle.across().scaled(&(&circle.radius * Real::from(-2)));
                let terms = [&circle.center - &spoke, across, &circle.center + &spoke];
                Some(from_terms(&terms, &[1, 0, 1]))
            }
            Self::Curve(base, offset) => offset.is_plainly_zero().then(|| base.form.clone()),
        }
    }

    /// Whether it is a line, a circle or a corner, for which all has a closed form.
    pub fn is_simple(&self) -> bool {
        !matches!(self, Self::Curve(..))
    }

    pub fn reversed(&self) -> Self {
        match self {
            Self::Line(line) => Self::Line(Line::new(line.origin.clone(), -&line.direction)),
            Self::Circle(circle) => Self::Circle(Circle {
                center: circle.center.clone(),
                radius: -&circle.radius,
                turns_left: !circle.turns_left,
                axis: -&circle.axis,
            }),
            Self::Curve(base, offset) => Self::Curve(Arc::new(base.reversed()), -offset),
        }
    }

    /// Moved to the left by `distance`. Only where it does not pass a centre of curvature is that a
    /// carrier.
    pub fn offset(&self, distance: &Real) -> Self {
        match self {
            Self::Line(line) => Self::Line(Line {
                origin: &line.origin + &line.normal().scaled(distance),
                direction: line.direction.clone(),
                normal: line.normal.clone(),
            }),
            Self::Circle(circle) => Self::Circle(Circle {
                center: circle.center.clone(),
                radius: (&circle.radius - distance).folded(),
                turns_left: circle.turns_left,
                axis: circle.axis.clone(),
            }),
            Self::Curve(base, offset) => {
                let total = offset + distance;
                Self::Curve(base.clone(), if total.is_zero() { Real::ZERO } else { total.folded() })
            }
        }
    }

    /// The parameter that this carrier has at the parameter `t` of `other`, if the two have the
    /// same formulas, in the same or the opposite direction.
    pub fn parameter_from(&self, other: &Self, t: &Real) -> Option<Real> {
        let (Self::Curve(own, offset), Self::Curve(relative, other_offset)) = (self, other) else {
            return None;
        };
        let is_along = own.runs_with(relative)?;
        offset.compare(&other_offset.signed(is_along)).is_eq().then(|| t.signed(is_along))
    }
}
