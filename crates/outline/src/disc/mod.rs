//! Discs that meet three conditions: each a piece to touch, or a linear equation.
//!
//! Branch points touch three pieces. A corner of an offset touches two and has a given radius, and an
//! edge leaves a box where it touches two and lies on a line.
//!
//! For lines, circles and corners `apollonius` gives the discs in closed form. A curve is replaced by
//! its circle of curvature, again and again, which finds a disc even where two contacts almost
//! coincide (`guide`). Newton's method in intervals then proves that a true one is there (`proof`).

mod apollonius;
mod guide;
mod proof;

use crate::number::{Ball, Enclosure, Number, Real, Ties, Vec2, precisions};
use crate::piece::{Carrier, Piece};
use apollonius::{Pencil, Row};
use guide::Miss;
use proof::{Equation, Estimate};
use std::cmp::Ordering;

#[derive(Clone)]
pub(crate) struct Disc {
    pub center: Vec2,
    pub radius: Real,
}

/// A part of a piece.
pub(crate) struct Stretch<'a> {
    pub piece: &'a Piece,
    pub range: [Real; 2],
}

/// The discs with `normal · center + rate * radius = value`.
#[derive(Clone)]
pub(crate) struct Level {
    pub normal: Vec2,
    pub rate: Real,
    pub value: Real,
}

#[derive(Clone, Copy)]
pub(crate) enum Condition<'a> {
    /// To be tangent from the left, and no more curved than the stretch allows.
    Touch(&'a Stretch<'a>),
    On(&'a Level),
}

pub(crate) struct Solution {
    pub disc: Disc,
    /// The parameter on each stretch. One at an end of its range is that very end.
    pub feet: Vec<Real>,
}

impl Disc {
    /// The same disc, with balls that are narrow beside its radius.
    pub fn tightened(&self) -> Self {
        let tightened = |x: &Real| x.tightened_to(1e-12 * self.radius.ball().mid);
        Self { center: self.center.map(tightened), radius: tightened(&self.radius) }
    }

    /// The centre and the radius in doubles, within `error` if they allow that.
    pub fn row(&self, error: f64) -> [f64; 3] {
        [&self.center.x, &self.center.y, &self.radius].map(|x| x.tightened_to(error).ball().mid)
    }
}

impl Level {
    pub fn radius(value: &Real) -> Self {
        Self { normal: Vec2::new(Real::ZERO, Real::ZERO), rate: Real::ONE, value: value.clone() }
    }

    pub fn line(normal: Vec2, value: Real) -> Self {
        Self { normal, rate: Real::ZERO, value }
    }

    /// By how much a disc is above it.
    pub fn excess<N: Number>(&self, center: &Vec2<N>, radius: &N) -> N {
        self.normal.lifted(radius).dot(center) + &radius.times(&radius.lift(&self.rate))
            - &radius.lift(&self.value)
    }
}

impl Stretch<'_> {
    fn carrier(&self) -> &Carrier {
        &self.piece.carrier
    }

    fn excludes(&self, t: Ball) -> bool {
        (self.range[0].ball() - t).is_positive() || (t - self.range[1].ball()).is_positive()
    }

    /// Where a disc that is tangent to a simple carrier touches this part of it.
    fn foot(&self, Disc { center, radius }: &Disc, ties: Ties) -> Option<Real> {
        match self.carrier() {
            Carrier::Circle(circle) => {
                let apart = &circle.radius - radius;
                let wanted = if circle.turns_left { Ordering::Greater } else { Ordering::Less };
                let normal = || (&circle.center - center).over(&apart);
                (ties.sign(&apart) == wanted)
                    .then(|| circle.parameter_within(&normal(), &self.range, ties))?
            }
            Carrier::Line(line) => ties.within(line.foot(center), &self.range),
            Carrier::Curve(..) => None,
        }
    }

    /// Whether balls show that such a disc touches the carrier elsewhere.
    fn is_missed_by(&self, center: &Vec2<Ball>, radius: Ball) -> bool {
        match self.carrier() {
            Carrier::Line(line) => self.excludes(line.foot(center)),
            Carrier::Circle(circle) => {
                let normal =
                    (&circle.center.balls() - center).over(&(circle.radius.ball() - radius));
                self.excludes(circle.parameter_of(&normal))
            }
            Carrier::Curve(..) => false,
        }
    }
}

fn stretches<'a>(conditions: &[Condition<'a>; 3]) -> impl Iterator<Item = &'a Stretch<'a>> {
    conditions.iter().filter_map(|condition| match condition {
        Condition::Touch(stretch) => Some(*stretch),
        Condition::On(_) => None,
    })
}

/// Discs that meet the conditions, of which the first two are stretches. Three stretches are touched
/// counterclockwise.
///
/// With [`Ties::Proved`] and simple carriers these are all, unless there are infinitely many. With a
/// curve one may be missed; where doubles are too coarse, the search goes up to `precision` bits.
pub(crate) fn solve(conditions: [Condition; 3], ties: Ties, precision: u64) -> Vec<Solution> {
    let turns: &[bool] = if stretches(&conditions).count() == 3 { &[true] } else { &[true, false] };
    if stretches(&conditions).all(|stretch| stretch.carrier().is_simple()) {
        return in_closed_form(&conditions, turns, ties);
    }
    let search = |&turns_left: &bool| {
        let finer = precisions(precision)
            .map(|bits| by_iteration(&conditions, turns_left, &Real::ONE.at(bits), ties));
        let mut tries =
            [by_iteration(&conditions, turns_left, &Ball::from(1), ties)].into_iter().chain(finer);
        tries.find(|outcome| !matches!(outcome, Err(Miss::TooCoarse)))?.ok()
    };
    turns.iter().find_map(search).into_iter().collect()
}

fn in_closed_form(conditions: &[Condition; 3], turns: &[bool], ties: Ties) -> Vec<Solution> {
    let origin = &*stretches(conditions).next().expect("there are two").piece.ends[0];
    let rough_origin = origin.balls();
    let rough = Pencil::roughly(conditions.each_ref().map(|c| Row::exact(c, &rough_origin)));
    let may_fit = |&&turns_left: &&bool| {
        rough.as_ref().is_none_or(|pencil| {
            let (center, radius) = pencil.rough_disc(turns_left);
            let center = &center + &rough_origin;
            !((-pencil.discriminant).is_positive()
                || (-radius).is_positive()
                || stretches(conditions).any(|stretch| stretch.is_missed_by(&center, radius)))
        })
    };
    let turns: Vec<bool> = turns.iter().filter(may_fit).copied().collect();
    if turns.is_empty() {
        return Vec::new();
    }
    let rows = conditions.each_ref().map(|condition| Row::exact(condition, origin));
    let discs = Pencil::exact_discs(rows, &turns, ties).into_iter();
    let with_feet = |(center, radius): (Vec2, Real)| {
        let disc = with_known_radius(conditions, Disc { center: &center + origin, radius });
        let feet = stretches(conditions).map(|stretch| stretch.foot(&disc, ties));
        Some(Solution { feet: feet.collect::<Option<_>>()?, disc })
    };
    discs.filter_map(with_feet).collect()
}

fn by_iteration<N: Enclosure>(
    conditions: &[Condition; 3],
    turns_left: bool,
    like: &N,
    ties: Ties,
) -> Result<Solution, Miss> {
    let estimate = guide::estimate(conditions, turns_left, like)?;
    let equations = conditions.map(|condition| match condition {
        Condition::Touch(stretch) => Equation::Touch(stretch.piece.carrier.clone()),
        Condition::On(level) => Equation::On(level.clone()),
    });
    let (disc, feet) = proof::proved(equations, estimate).ok_or(Miss::TooCoarse)?;
    placed(with_known_radius(conditions, disc), feet, stretches(conditions), ties)
        .ok_or(Miss::NotFound)
}

/// The solution, if it touches each stretch. `feet` are those on curves.
fn placed<'a>(
    disc: Disc,
    feet: Vec<Real>,
    stretches: impl Iterator<Item = &'a Stretch<'a>>,
    ties: Ties,
) -> Option<Solution> {
    let foot = |(stretch, foot): (&Stretch, Real)| match stretch.carrier() {
        Carrier::Curve(..) => ties.within(foot, &stretch.range),
        _ => stretch.foot(&disc, ties),
    };
    Some(Solution { feet: stretches.zip(feet).map(foot).collect::<Option<_>>()?, disc })
}

/// The disc near `start` that touches two curves at the ends of a diameter.
pub(crate) fn across(stretches: [&Stretch; 2], start: &Disc, feet: &[Real; 2]) -> Option<Solution> {
    let [a, b] = stretches.map(|stretch| Equation::Touch(stretch.piece.carrier.clone()));
    let feet = [feet[0].ball(), feet[1].ball(), Ball::from(0)];
    let estimate = Estimate { center: start.center.balls(), radius: start.radius.ball(), feet };
    let (disc, feet) = proof::proved([a, b, Equation::Opposite], estimate)?;
    placed(disc, feet, stretches.into_iter(), Ties::Merged)
}

/// The same disc, with the simplest form of its radius: a level's, or half a wall's width.
fn with_known_radius(conditions: &[Condition; 3], disc: Disc) -> Disc {
    let of_level = conditions.iter().find_map(|condition| match condition {
        Condition::On(level) if level.rate.is(&Real::ONE) => Some(level.value.clone()),
        _ => None,
    });
    let carriers: Vec<&Carrier> = stretches(conditions).map(Stretch::carrier).collect();
    let of_pair = |k: usize| constant_radius(carriers[k], carriers[(k + 1) % carriers.len()]);
    // Two offsets of one curve are not parallel where they touch a disc at different parameters.
    let radius = of_level
        .or_else(|| (0..carriers.len()).filter(|&k| carriers[k].is_simple()).find_map(of_pair));
    Disc { radius: radius.unwrap_or(disc.radius), ..disc }
}

/// The radius of the discs between two parallel lines or concentric circles that face each other.
pub(crate) fn constant_radius(a: &Carrier, b: &Carrier) -> Option<Real> {
    let vanishes = |x: Real| x.quick_sign() == Some(Ordering::Equal);
    match (a, b) {
        (Carrier::Line(a), Carrier::Line(b)) if vanishes(a.direction.cross(&b.direction)) => {
            Some(a.normal().dot(&(&b.origin - &a.origin)).half())
        }
        (Carrier::Circle(a), Carrier::Circle(b)) if a.turns_left != b.turns_left => {
            let apart = &a.center - &b.center;
            let is_concentric =
                apart.y.ball().sign().is_none() && vanishes(apart.x) && vanishes(apart.y);
            is_concentric.then(|| (&a.radius + &b.radius).half())
        }
        _ => None,
    }
}
