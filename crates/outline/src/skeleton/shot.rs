//! The maximal disc at a point of the boundary.
//!
//! A disc grows along the normal until it touches another site. Each disc that is tangent to a site
//! from its left bounds the radius, and the least of them is the answer. For a line or a circle there
//! is one, in closed form; for a curve they are roots of a polynomial, of degree 8 for a cubic. A tree
//! of boxes and the sites' capsules leave few sites for which that is needed.

use super::sites::{Boundary, Side};
use super::{Node, inconsistent, symmetry};
use crate::disc::{Disc, constant_radius};
use crate::number::{Arithmetic, Ball, Polynomial, Real, Ties, Vec2};
use crate::piece::{Bounds, Carrier, Circle, Line, RationalCurve, Search, Span, Vertex};
use std::cmp::Ordering;

/// Where a disc grows from.
pub(super) struct Origin<'a> {
    boundary: &'a Boundary,
    /// The point on its site, or on both sites of a joint.
    own: Vec<Side>,
    point: Vertex,
    tangent: Vec2,
    normal: Vec2,
}

/// A disc that is tangent at the origin and to a side.
struct Candidate {
    radius: Real,
    /// The number of the side among those that were searched.
    slot: usize,
    side: Side,
    /// Whether it is a circle of curvature there.
    osculates: bool,
    /// Whether its tie with the first of the least candidates is proved.
    is_proved: bool,
}

/// The radius of a tangent disc, and the parameter where it touches.
type Tangency = (Real, Real);

struct Shot<'a> {
    origin: &'a Origin<'a>,
    /// No less than the radius.
    bound: f64,
    least: Vec<Candidate>,
    /// The relative error that the bound may have. Among many sides that are almost as near, it pays to
    /// make that small.
    accuracy: f64,
    is_strict: bool,
    /// Whether the origin is a maximum of curvature within a site.
    is_summit: bool,
    /// The sides that may be touched, by their slots, each with a guess of its radius.
    near: Vec<(f64, usize)>,
}

impl<'a> Origin<'a> {
    fn new(boundary: &'a Boundary, own: Vec<Side>) -> Self {
        let (piece, t) = (boundary.piece(own[0].site), &own[0].range[0]);
        let tangent = piece.tangent_at(t);
        let is_corner = boundary.sites[own[0].site].is_corner();
        let point = if is_corner { piece.ends[0].clone() } else { piece.vertex_at(t) };
        let normal = match &*piece.carrier {
            Carrier::Circle(_) if own.len() == 1 => tangent.left(),
            Carrier::Line(line) => line.normal().clone(),
            _ => tangent.left().unit(),
        };
        Self { boundary, own, point, tangent, normal }
    }

    pub fn at_joint(boundary: &'a Boundary, joint: usize) -> Self {
        Self::new(boundary, boundary.sides_at(joint).into())
    }

    /// At a parameter strictly within a site.
    pub fn within(boundary: &'a Boundary, site: usize, t: &Real) -> Self {
        Self::new(boundary, vec![Side::point(site, t)])
    }

    pub fn maximal_disc(&self) -> Node {
        self.node(self.proved(None, false))
    }

    /// The circle of curvature at a maximum of curvature, if it is empty.
    pub fn leaf(&self) -> Option<Node> {
        let least = self.proved(None, true);
        least.iter().any(|candidate| candidate.osculates).then(|| self.node(least))
    }

    /// The maximal disc, which is known to touch only some of `sides`, with the number of each side
    /// that it touches and the parameter there.
    pub fn disc_among(&self, sides: &[Side]) -> (Disc, Vec<(usize, Real)>) {
        let least = self.proved(Some(sides), false);
        let feet = least.iter().map(|own| (own.slot, own.side.range[0].clone())).collect();
        (self.disc(&least), feet)
    }

    /// The disc of the least candidates, in its simplest form: an arc has its centre, and a wall its
    /// width, even where the origin has no exact form.
    fn disc(&self, least: &[Candidate]) -> Disc {
        let carrier = |side: &Side| &*self.boundary.piece(side.site).carrier;
        let of_arc = least.iter().find_map(|own| match carrier(&own.side) {
            Carrier::Circle(arc) if own.osculates => {
                Some(Disc { center: arc.center.clone(), radius: arc.radius.clone() })
            }
            _ => None,
        });
        of_arc.unwrap_or_else(|| {
            let simple = || least.iter().filter(|own| carrier(&own.side).is_simple());
            let of_wall = |other: &Candidate| {
                self.own.iter().find_map(|own| constant_radius(carrier(own), carrier(&other.side)))
            };
            let plain = || Some(simple().chain(least).next()?.radius.clone());
            let radius = simple().find_map(of_wall).or_else(plain);
            let radius = radius.unwrap_or_else(|| inconsistent(self.boundary, self.own[0].site));
            Disc { center: &*self.point + &self.normal.scaled(&radius), radius }
        })
    }

    fn node(&self, least: Vec<Candidate>) -> Node {
        let disc = self.disc(&least);
        let sides = self.own.iter().cloned().chain(least.into_iter().map(|own| own.side));
        Node::new(self.boundary, disc, sides.collect())
    }

    /// The least candidates, with a proof of each tie that bears on the branches.
    fn proved(&self, sides: Option<&[Side]>, is_summit: bool) -> Vec<Candidate> {
        let least = self.least(sides, is_summit, false);
        // A disc with three plain contacts is a branch point, or next to one, either way.
        let mut places: Vec<_> = least.iter().map(|own| self.place(&own.side, own.slot)).collect();
        places.sort_unstable();
        places.dedup();
        let is_plain = places.len() <= 2 && !least.iter().any(|own| own.osculates);
        if is_plain || least.iter().all(|own| own.is_proved) {
            return least;
        }
        let contacts = least.iter().map(|own| (&own.side, own.is_proved));
        let line = (&*self.point, &self.tangent);
        if symmetry::proves_ties(self.boundary, &self.disc(&least), contacts.collect(), Some(line))
        {
            return least;
        }
        let least = self.least(sides, is_summit, true);
        if !least.iter().all(|own| own.is_proved) {
            self.boundary.note_doubt(&self.disc(&least));
        }
        least
    }

    /// Tells the contacts of a disc apart.
    fn place(&self, side: &Side, slot: usize) -> (usize, u64) {
        let joint = self.boundary.joints(side).next();
        joint.map_or((slot, side.range[0].ball().mid.to_bits()), |joint| (joint, u64::MAX))
    }

    fn least(&self, sides: Option<&[Side]>, is_summit: bool, is_strict: bool) -> Vec<Candidate> {
        equidist_arith::budget::checkpoint();
        let bound = self.boundary.bounds.size();
        let mut shot = Shot {
            origin: self,
            bound,
            accuracy: 1e-4,
            least: Vec::new(),
            is_strict,
            is_summit,
            near: Vec::new(),
        };
        if is_summit || self.own.len() > 1 {
            self.own.iter().for_each(|side| shot.offer_circle_of_curvature(side));
        }
        if shot.least.first().is_some_and(|least| least.radius.is(&Real::ZERO)) {
            return shot.least;
        }
        match sides {
            None => self.boundary.tree.search(&self.point.balls().middle(), &mut shot),
            Some(sides) => {
                sides.iter().enumerate().for_each(|(slot, side)| shot.glance(slot, side.site))
            }
        }
        let mut near = std::mem::take(&mut shot.near);
        shot.accuracy = if near.len() > 30 { 1e-12 } else { shot.accuracy };
        near.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for (_, slot) in near {
            let may_be_empty = |own: &Candidate| {
                own.osculates && !(own.radius.ball() - Ball::exactly(shot.bound)).is_positive()
            };
            if is_summit && !shot.least.iter().any(may_be_empty) {
                return Vec::new();
            }
            shot.examine(
                slot,
                &sides.map_or_else(|| self.boundary.whole(slot), |all| all[slot].clone()),
            );
        }
        shot.least
    }
}

impl Search for Shot<'_> {
    fn wants(&self, bounds: &Bounds) -> bool {
        let center = self.center();
        let reach = self.bound + 2.0 * center.error();
        bounds.least_distance(&center.middle()).partial_cmp(&reach) != Some(Ordering::Greater)
    }

    fn visit(&mut self, site: usize) {
        self.glance(site, site);
    }
}

impl Shot<'_> {
    /// The centre of the disc whose radius is the bound.
    fn center(&self) -> Vec2<Ball> {
        &self.origin.point.balls() + &self.origin.normal.balls().scaled(&Ball::exactly(self.bound))
    }

    /// Lowers the bound by a few points of a site, and notes the site unless it is out of reach.
    fn glance(&mut self, slot: usize, site: usize) {
        let (center, bound) = (self.center(), self.bound);
        let spans = self.origin.boundary.piece(site).spans().iter();
        let near = spans.filter(|span| !span.avoids_disc(&center, bound));
        if let Some(guess) = near.map(|span| self.radius_by(span)).reduce(f64::min) {
            self.bound = self.bound.min(guess);
            self.near.push((guess, slot));
        }
    }

    /// A radius at which the disc surely holds a point of a span; infinite if none is seen.
    fn radius_by(&self, span: &Span) -> f64 {
        let (point, normal) = (self.origin.point.balls(), self.origin.normal.balls());
        let through = |(near, error): (Vec2<f64>, f64)| {
            let apart = &near.map(|&x| Ball::exactly(x).widened(error)) - &point;
            let (square, height) = (apart.length_squared().ends()[1], normal.dot(&apart).ends()[0]);
            if height > 0.0 && square > 0.0 {
                square / height * (0.5 + 1e-15)
            } else {
                f64::INFINITY
            }
        };
        let (point, normal, across) = (point.middle(), normal.middle(), span.chord().left().unit());
        let to_chord = across.dot(&(&point - &span.ends[0])) / (1.0 - across.dot(&normal));
        let foot = span.near_point(&(&point + &normal.scaled(&to_chord)));
        span.located_ends().into_iter().chain(foot).map(through).fold(f64::INFINITY, f64::min)
    }

    fn offer(&mut self, radius: Real, slot: usize, side: Side, osculates: bool) {
        let boundary = self.origin.boundary;
        let start = (self.origin.own.len() > 1).then(|| self.origin.own[1].site);
        // Only one circle is tangent both at the origin and at another joint.
        let twin = self.least.iter().find(|known| {
            let mut joints = boundary.joints(&side).filter(|&joint| Some(joint) != start);
            joints.any(|joint| boundary.joints(&known.side).any(|other| other == joint))
        });
        let order = match (twin, self.least.first()) {
            (Some(twin), _) => twin.is_proved.then_some(Ordering::Equal),
            (None, None) => Some(Ordering::Less),
            (None, Some(least)) if self.is_strict => (&radius - &least.radius).try_sign(),
            (None, Some(least)) => radius.quick_compare(&least.radius),
        };
        if order == Some(Ordering::Less) {
            self.least.clear();
            let narrow = radius.tightened_to(self.accuracy * radius.ball().mid.abs());
            self.bound = self.bound.min(narrow.ball().ends()[1]);
        }
        if order != Some(Ordering::Greater) {
            self.least.push(Candidate {
                radius,
                slot,
                side,
                osculates,
                is_proved: order.is_some(),
            });
        }
    }

    fn offer_circle_of_curvature(&mut self, own: &Side) {
        let (boundary, t) = (self.origin.boundary, &own.range[0]);
        match &*boundary.piece(own.site).carrier {
            Carrier::Circle(circle) if circle.turns_left => {
                self.offer(circle.radius.clone(), own.site, boundary.whole(own.site), true);
            }
            curve @ Carrier::Curve(..) => {
                let curvature = curve.curvature_at_end(t);
                if curvature.above.is_positive() {
                    let is_point = curvature.below.is_zero();
                    let radius =
                        if is_point { Real::ZERO } else { curvature.below / curvature.above };
                    self.offer(radius, own.site, own.clone(), true);
                }
            }
            _ => {}
        }
    }

    /// Offers all discs that are tangent to a side.
    fn examine(&mut self, slot: usize, side: &Side) {
        let origin = self.origin;
        let site = &origin.boundary.sites[side.site];
        // A line or a circle through the origin is tangent to no other disc there.
        let is_through = site.piece.end_of(&origin.point).is_some()
            || site.is_same_edge(&origin.boundary.sites[origin.own[0].site]);
        if is_through && site.piece.carrier.is_simple()
            || !is_through && site.piece.avoids_disc(&side.range, &self.center(), self.bound)
        {
            return;
        }
        let found = match &*site.piece.carrier {
            Carrier::Line(line) => Vec::from_iter(self.on_line(line, side)),
            Carrier::Circle(circle) if self.is_rim_of(circle) => {
                return self.offer(circle.radius.clone(), slot, side.clone(), true);
            }
            Carrier::Circle(circle) => Vec::from_iter(self.on_circle(circle, side)),
            Carrier::Curve(base, offset) => self.on_curve(base, offset, side),
        };
        for (radius, t) in found {
            // The other side of a convex corner keeps a disc from it, if only just so in a cusp.
            let point = Side::point(side.site, &t);
            if site.piece.end_at(&t).is_none() || origin.boundary.joints(&point).next().is_some() {
                self.offer(radius, slot, point, false);
            }
        }
    }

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

    fn on_line(&self, line: &Line, side: &Side) -> Option<Tangency> {
        let Origin { point, normal, .. } = self.origin;
        let height = line.normal().dot(&(&**point - &line.origin));
        let radius = self.radius(height, Real::ONE - line.normal().dot(normal), &Real::ZERO)?;
        let foot = line.foot(&(&**point + &normal.scaled(&radius)));
        Some((radius, Ties::Merged.within(foot, &side.range)?))
    }

    /// Whether a circle is tangent at the origin, and curves around the disc.
    fn is_rim_of(&self, circle: &Circle) -> bool {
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

    fn on_circle(&self, circle: &Circle, side: &Side) -> Option<Tangency> {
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
    fn on_curve(&self, base: &RationalCurve, offset: &Real, side: &Side) -> Vec<Tangency> {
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
