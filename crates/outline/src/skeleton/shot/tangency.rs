//! The discs that are tangent at the origin of a shot and to one site.

use super::{Origin, Shot};
use crate::disc::Disc;
use crate::number::{Arithmetic, Ball, Polynomial, Real, Ties, Vec2};
use crate::piece::{Carrier, Circle, Line, RationalCurve};
use crate::skeleton::Side;
use std::cmp::Ordering;

/// The radius of a tangent disc, and the parameter where it touches.
type Tangency = (Real, Real);

impl Shot<'_> {
    /// The radius `above / below - offset`, if it is positive and may be within the bound.
    fn radius(&self, above: Real, below: Real, offset: &Real) -> Option<Real> {
        let size = |x: Ball| x.mid.abs() + x.error();
        let least = above.ball().mid.abs() - above.ball().error();
        let is_far = least > size(below.ball()) * (self.bound + size(offset.ball())) * 1.001;
        if is_far || Ties::Merged.sign(&below).is_eq() {
            return None;
        }
        let radius = above / below - offset;
        let is_near = !(radius.ball() - Ball::exactly(self.bound)).is_positive();
        (is_near && Ties::Merged.sign(&radius).is_gt()).then_some(radius)
    }

    pub(super) fn on_line(&self, line: &Line, side: &Side) -> Option<Tangency> {
        let Origin { point, normal, .. } = self.origin;
        let height = line.normal().dot(&(&**point - &line.origin));
        let radius = self.radius(height, Real::ONE - line.normal().dot(normal), &Real::ZERO)?;
        let foot = line.foot(&(&**point + &normal.scaled(&radius)));
        Some((radius, Ties::Merged.within(foot, &side.range)?))
    }

    /// Whether a circle is tangent at the origin, and curves around the disc.
    pub(super) fn is_rim_of(&self, circle: &Circle) -> bool {
        let Origin { boundary, own, point, normal, .. } = self.origin;
        let rough = &point.balls() + &normal.balls().scaled(&circle.radius.ball());
        let is_own = |own: &Side| match &*boundary.piece(own.site).carrier {
            Carrier::Circle(own) => {
                own.center.is(&circle.center)
                    && own.radius.quick_compare(&circle.radius) == Some(Ordering::Equal)
            }
            _ => false,
        };
        if !circle.turns_left || (&rough - &circle.center.balls()).length_squared().sign().is_some()
        {
            return false;
        }
        let gap = &(&**point + &normal.scaled(&circle.radius)) - &circle.center;
        let disc = || Disc { center: circle.center.clone(), radius: circle.radius.clone() };
        own.iter().any(is_own)
            || [gap.x, gap.y].iter().all(|x| boundary.sign_or_doubt(x, disc).is_eq())
    }

    pub(super) fn on_circle(&self, circle: &Circle, side: &Side) -> Option<Tangency> {
        let Origin { point, normal, .. } = self.origin;
        let spoke = &**point - &circle.center;
        let power = circle.radius.square() - spoke.length_squared();
        let radius = self.radius(power.half(), normal.dot(&spoke) + &circle.radius, &Real::ZERO)?;
        let apart = &radius - &circle.radius;
        if circle.turns_left && Ties::Merged.sign(&apart).is_ge() {
            return None;
        }
        let at_foot = (&spoke + &normal.scaled(&radius)).over(&apart);
        Some((radius, circle.parameter_within(&at_foot, &side.range, Ties::Merged)?))
    }

    /// A disc touches an offset where the disc with the same centre, larger by the offset, touches
    /// the curve.
    pub(super) fn on_curve(
        &self,
        base: &RationalCurve,
        offset: &Real,
        side: &Side,
    ) -> Vec<Tangency> {
        let Origin { boundary, point, tangent, normal, .. } = self.origin;
        let start = &**point - &normal.scaled(offset);
        let across = tangent.left().map(|c| Polynomial::constant(c.clone()));
        let chord = base.form.seen_from(&start);
        let mut equation = chord.length_squared() * &across.dot(&base.direction)
            - &(across.dot(&chord).scaled(&2.into()) * &chord.dot(&base.direction));
        let (trivial, mut found) = self.trivial_root(base, offset, side);
        if let Some((root, multiplicity)) = &trivial {
            equation = (0..*multiplicity).fold(equation, |rest, _| rest.without_root(root));
        }
        let piece = boundary.piece(side.site);
        for t in equation.roots_in(&side.range, Ties::Merged) {
            let is_plain_end = offset.is(&Real::ZERO) && piece.end_at(&t).is_some();
            let foot =
                if is_plain_end { Vec2::clone(&piece.vertex_at(&t)) } else { base.form.at(&t) };
            let chord = &foot - &start;
            let (square, height) = (chord.length_squared(), normal.dot(&chord));
            let is_trivial = trivial.as_ref().is_some_and(|(root, _)| root.is(&t));
            let radius = || self.radius(square.half(), height.clone(), offset);
            let Some(radius) = (!is_trivial).then(radius).flatten() else { continue };
            // The disc's normal at the foot is that at the origin, mirrored along the chord.
            let at_foot = &normal.scaled(&square.half()) - &chord.scaled(&height);
            if base.direction_at(&t).cross(&at_foot).is_positive() {
                found.push((radius, t));
            }
        }
        found
    }

    /// Where a curve's equation is zero only because the curve passes the origin, and how often. With
    /// it comes the disc between two offsets of one curve, which the equation loses there.
    ///
    /// The equation is the numerator of the derivative of `height / |chord|²`. A curve through the
    /// origin makes both parts vanish, for a double root. A tangent one gives the height a double root
    /// too, which makes four, and five at a maximum of curvature. An offset that only passes the origin
    /// touches the disc of radius 0, which is a simple root.
    fn trivial_root(
        &self,
        base: &RationalCurve,
        offset: &Real,
        side: &Side,
    ) -> (Option<(Real, usize)>, Vec<Tangency>) {
        let Origin { boundary, own, point, .. } = self.origin;
        if let Some(own) = own.iter().find(|own| own.site == side.site) {
            return (Some((own.range[0].clone(), 4 + usize::from(self.is_summit))), Vec::new());
        }
        for own in own {
            let Carrier::Curve(relative, own_offset) = &*boundary.piece(own.site).carrier else {
                continue;
            };
            let Some(is_along) = base.runs_with(relative) else { continue };
            let t = own.range[0].signed(is_along);
            if offset.compare(own_offset).is_eq() {
                let faces = !is_along && (-offset).is_positive();
                let foot = faces.then(|| Ties::Merged.within(t.clone(), &side.range)).flatten();
                let between = Vec::from_iter(foot.clone().map(|foot| (-offset, foot)));
                return (Some((foot.unwrap_or(t), 4 + usize::from(self.is_summit))), between);
            }
        }
        let piece = boundary.piece(side.site);
        let multiplicity = if offset.is(&Real::ZERO) { 2 } else { 1 };
        (piece.end_of(point).map(|end| (piece.range[end].clone(), multiplicity)), Vec::new())
    }
}
