//! Where a link has a given radius or crosses a line, and where its radius is greatest.
//!
//! Between lines and circles that has a closed form. Otherwise the link is halved until each part
//! clears the level or is monotone. A bottleneck at exactly the level would never be cleared, so the
//! extrema of the radius are computed: they are the discs that touch both sides at the ends of a
//! diameter.

use super::emptiness::all_feet;
use super::link::{Course, Link, Stop};
use super::sites::{Boundary, Side};
use super::symmetry::are_mirrored;
use crate::disc::{Condition, Level, Solution, across, solve};
use crate::number::{FIRST_PRECISION, Number, Real, Ties, simplest_within, undecided};
use crate::piece::{Carrier, Cone};
use std::cmp::Ordering;

/// Halvings before an extremum is computed; most parts have cleared the level by then.
const DEPTH_BEFORE_EXTREMA: usize = 5;
/// Halvings before the link is cut at simple fractions, where drawings have their touches.
const DEPTH_BEFORE_FRACTIONS: usize = 8;
const MAX_DEPTH: usize = 150;
const MAX_HALVINGS: usize = 50_000;

/// A part of a link that is on one side of a level, but for its ends.
pub(crate) struct Part {
    /// Each with its own side.
    pub ends: [(Stop, Ordering); 2],
    pub side: Ordering,
}

/// A part that is still to be looked at.
struct Task {
    ends: [(Stop, Ordering); 2],
    depth: usize,
    is_monotone: bool,
}

impl Link {
    /// One of its discs, with the side of a level that it is on.
    pub fn with_side(stop: Stop, level: &Level) -> (Stop, Ordering) {
        let excess = level.excess(&stop.disc.center, &stop.disc.radius);
        // A disc that cannot be told from the wall of a box lies on it, which changes no cell.
        let side =
            if level.rate.is(&Real::ONE) { excess.sign() } else { Ties::Merged.sign(&excess) };
        (stop, side)
    }

    /// Whether the mirror in a line swaps the contacts of a disc.
    fn is_mirrored_in(&self, boundary: &Boundary, stop: &Stop, level: &Level) -> bool {
        let through = level.normal.scaled(&level.value);
        are_mirrored(boundary, &self.contacts(stop), &through, &level.normal)
    }

    /// The stretch between two of its discs, cut where it meets a level, in order.
    pub fn cut(
        &self,
        boundary: &Boundary,
        ends: [(Stop, Ordering); 2],
        level: &Level,
    ) -> Vec<Part> {
        let is_radius = level.rate.is(&Real::ONE);
        let with_side = |stop: Stop| Self::with_side(stop, level);
        let is_constant = match is_radius {
            true => self.constant_radius(boundary).is_some(),
            false => ends
                .iter()
                .all(|(stop, side)| side.is_eq() && self.is_mirrored_in(boundary, stop, level)),
        };
        let mut pending = vec![Task { ends, depth: 0, is_monotone: is_constant }];
        let mut parts: Vec<Part> = Vec::new();
        for _ in 0..MAX_HALVINGS {
            let Some(Task { ends, depth, is_monotone }) = pending.pop() else { return parts };
            let (stops, sides) = ([&ends[0].0, &ends[1].0], [ends[0].1, ends[1].1]);
            let course = self.course(boundary, stops);
            // An edge may leave a line along it, which no cone can tell from crossing it.
            let may_graze = !is_radius && depth > 0 && sides.contains(&Ordering::Equal);
            let is_monotone = is_monotone
                || course.is_monotone(level)
                || may_graze && self.turns_back(boundary, stops, &course, level) == Some(false);
            let crosses = sides[0].is_ne() && sides[0] == sides[1].reverse();
            if !crosses && (is_monotone || course.clears(level, stops, sides)) {
                append(&mut parts, Part { side: sides[0].then(sides[1]), ends });
                continue;
            } else if depth > MAX_DEPTH {
                break;
            }
            let is_simple = self.carriers(boundary).iter().all(|carrier| carrier.is_simple());
            if is_simple || is_monotone {
                let found = self.meetings(boundary, &ends, level, depth);
                if is_simple || !found.is_empty() {
                    let inner = found.into_iter().map(|stop| (stop, Ordering::Equal));
                    for ends in chained(ends, inner) {
                        let stops = [&ends[0].0, &ends[1].0];
                        let middle = || with_side(self.stop_between(boundary, stops, &course)).1;
                        append(
                            &mut parts,
                            Part { side: ends[0].1.then(ends[1].1).then_with(middle), ends },
                        );
                    }
                    continue;
                }
            }
            let is_due = is_radius && !is_monotone && depth >= DEPTH_BEFORE_EXTREMA;
            let extrema = is_due.then(|| self.extrema(boundary, stops, &course)).flatten();
            let is_monotone = is_monotone || extrema.is_some();
            let inner = extrema.unwrap_or_else(|| {
                let is_stuck = depth >= DEPTH_BEFORE_FRACTIONS && !is_monotone;
                let plain =
                    is_stuck.then(|| self.stop_at_fraction(boundary, stops, depth % 2)).flatten();
                vec![plain.unwrap_or_else(|| self.stop_between(boundary, stops, &course))]
            });
            let tasks = chained(ends, inner.into_iter().map(with_side)).into_iter().rev();
            pending.extend(tasks.map(|ends| Task { ends, depth: depth + 1, is_monotone }));
        }
        let place = self.stops[0].disc.center.place();
        undecided(format!("whether the edge from {place} only touches the distance or the box"))
    }

    /// Discs on a level strictly between two, in order: all for simple sites, and else at most one.
    fn meetings(
        &self,
        boundary: &Boundary,
        ends: &[(Stop, Ordering); 2],
        level: &Level,
        depth: usize,
    ) -> Vec<Stop> {
        let stops = [&ends[0].0, &ends[1].0];
        let sides = self.sides(stops);
        let [right, left] = sides.each_ref().map(|side| boundary.stretch(side));
        let conditions = [Condition::Touch(&right), Condition::Touch(&left), Condition::On(level)];
        let is_simple = right.piece.carrier.is_simple() && left.piece.carrier.is_simple();
        let precision = match sides.iter().map(Side::lost_bits).max().unwrap_or(0) {
            0..12 if depth < 2 => 0,
            lost => (FIRST_PRECISION << (depth / 30)).max(4 * lost).next_power_of_two(),
        };
        let ties = match is_simple {
            // An end on the level is known to be one of the two solutions.
            true if ends.iter().any(|end| end.1.is_eq()) => Ties::Merged,
            true => Ties::Proved,
            false => Ties::Rough(precision),
        };
        let solutions = solve(conditions, ties, precision).into_iter();
        let mut found: Vec<Stop> =
            solutions.filter_map(|own| self.confirmed(boundary, stops, own)).collect();
        found.sort_by(|a, b| a.feet[0].compare(&b.feet[0]));
        found
    }

    /// A disc that touches both sides as a stop, if it lies on the link strictly between two.
    fn confirmed(
        &self,
        boundary: &Boundary,
        stops: [&Stop; 2],
        solution: Solution,
    ) -> Option<Stop> {
        let (sides, Solution { disc, feet }) = (self.sides(stops), solution);
        let known: Vec<_> = feet.iter().cloned().enumerate().collect();
        let is_inner = !sides.iter().zip(&feet).any(|(side, t)| side.ends_at(t));
        (is_inner && disc.radius.is_positive() && all_feet(boundary, &sides, &disc, &known).is_ok())
            .then(|| Stop { disc, feet: [0, 1].map(|k| feet[k].clone()), node: None })
    }

    /// Discs strictly between two, in order, among which are all extrema of the radius. `None` asks
    /// for a shorter stretch.
    fn extrema(
        &self,
        boundary: &Boundary,
        stops: [&Stop; 2],
        course: &Course,
    ) -> Option<Vec<Stop>> {
        let (sides, carriers) = (self.sides(stops), self.carriers(boundary));
        let own = usize::from(carriers[0].is_simple() && !matches!(carriers[1], Carrier::Line(_)));
        let (piece, range) = (boundary.piece(self.sites[own]), &sides[own].range);
        let parameters = match carriers[1 - own] {
            Carrier::Line(line) => piece.parameters_facing(&-line.normal(), range),
            Carrier::Circle(circle) => piece.feet(&circle.center, range, Ties::Merged),
            Carrier::Curve(..) => return self.extremum_of_curves(boundary, stops, course),
        };
        let inner = parameters.iter().filter(|t| !sides[own].ends_at(t));
        let mut found: Vec<Stop> = inner.map(|t| self.stop_at(boundary, stops, own, t)).collect();
        found.sort_by(|a, b| a.feet[0].compare(&b.feet[0]));
        Some(found)
    }

    /// Has the sign of the slope of a level's excess at a disc. The link runs across the difference of
    /// the normals.
    fn slope(&self, boundary: &Boundary, stop: &Stop, level: &Level) -> Real {
        let [right, left] = [0, 1].map(|k| boundary.piece(self.sites[k]).tangent_at(&stop.feet[k]));
        match level.rate.is(&Real::ONE) {
            true => left.cross(&right),
            false => level.normal.dot(&(&right.unit() - &left.unit())),
        }
    }

    /// Whether a level's excess has an extremum strictly between two discs, if it has at most one.
    ///
    /// Move the curvature of each side to the centre. Their sum turns the sides against each other, and
    /// their difference turns the link. Where that keeps its sign, the slope is 0 once at most.
    fn turns_back(
        &self,
        boundary: &Boundary,
        stops: [&Stop; 2],
        course: &Course,
        level: &Level,
    ) -> Option<bool> {
        let carriers = self.carriers(boundary);
        let [from, to] = stops;
        let radius = from.disc.radius.ball().hull(to.disc.radius.ball()).widened(course.deviation);
        let [right, left] = [0, 1].map(|k| {
            let curvature = carriers[k].curvature(&from.feet[k].ball().hull(to.feet[k].ball()));
            curvature.above / (curvature.below - curvature.above * radius)
        });
        let is_sum = level.rate.is(&Real::ONE);
        // Balls cannot tell at an end where a curve is flat or has a cusp, but each side's sense may.
        let by_senses = || {
            let sense = |side: &Side| boundary.piece(side.site).carrier.sense(&side.range);
            let [right, left] = self.sides(stops).each_ref().map(sense);
            let (right, left) = (right?, if is_sum { left? } else { left?.reverse() });
            (right != left.reverse()).then_some(right.then(left))
        };
        if is_sum { right + left } else { right - left }.sign().or_else(by_senses)?;
        let is_gentle =
            course.deviation.is_finite() && course.cones[0].avoids(course.cones[1].opposite());
        is_gentle.then(|| {
            let [first, last] =
                stops.map(|stop| Ties::Merged.sign(&self.slope(boundary, stop, level)));
            first.is_ne() && first == last.reverse()
        })
    }

    fn extremum_of_curves(
        &self,
        boundary: &Boundary,
        stops: [&Stop; 2],
        course: &Course,
    ) -> Option<Vec<Stop>> {
        let level = Level::radius(&Real::ZERO);
        if !self.turns_back(boundary, stops, course, &level)? {
            return Some(Vec::new());
        }
        let sides = self.sides(stops);
        let [right, left] = sides.each_ref().map(|side| boundary.stretch(side));
        let middle = self.stop_between(boundary, stops, course);
        let stop =
            self.confirmed(boundary, stops, across([&right, &left], &middle.disc, &middle.feet)?)?;
        // Symmetric curves have it at a simple fraction, where its radius can be compared exactly.
        let exact = simplest_within(&stop.feet[0].ball()).and_then(|t| {
            let t = Ties::Merged
                .within(Real::from(&t), &sides[0].range)
                .filter(|t| !sides[0].ends_at(t))?;
            let exact = self.stop_at(boundary, stops, 0, &t);
            (self.slope(boundary, &exact, &level).quick_sign() == Some(Ordering::Equal))
                .then_some(exact)
        });
        Some(vec![exact.unwrap_or(stop)])
    }

    /// Discs strictly within it, among which are all maxima of the radius that exceed `least`.
    pub fn summits(&self, boundary: &Boundary, least: &Real) -> Vec<Stop> {
        let (level, mut found) = (Level::radius(least), Vec::new());
        let mut pending = vec![(self.stops.clone(), 0)];
        pending.retain(|_| self.constant_radius(boundary).is_none());
        for _ in 0..MAX_HALVINGS {
            let Some(([from, to], depth)) = pending.pop() else { return found };
            let course = self.course(boundary, [&from, &to]);
            if course.is_monotone(&level)
                || course.clears(&level, [&from, &to], [Ordering::Less; 2])
            {
                continue;
            } else if depth > MAX_DEPTH {
                break;
            }
            match self.extrema(boundary, [&from, &to], &course) {
                Some(extrema) => found.extend(extrema),
                None => {
                    let middle = self.stop_between(boundary, [&from, &to], &course);
                    found.push(middle.clone());
                    pending
                        .extend([([from, middle.clone()], depth + 1), ([middle, to], depth + 1)]);
                }
            }
        }
        undecided(format!(
            "the largest disc on the edge from {}",
            self.stops[0].disc.center.place()
        ))
    }
}

/// The stretches between two ends and what lies between them.
fn chained<T: Clone>([first, last]: [T; 2], inner: impl Iterator<Item = T>) -> Vec<[T; 2]> {
    let all: Vec<T> = [first].into_iter().chain(inner).chain([last]).collect();
    all.windows(2).map(|pair| [pair[0].clone(), pair[1].clone()]).collect()
}

/// Adds a part, as more of the one before where no disc on the level divides them.
fn append(parts: &mut Vec<Part>, part: Part) {
    match parts.last_mut() {
        Some(last) if last.side == part.side && part.ends[0].1 == part.side => {
            let [_, end] = part.ends;
            last.ends[1] = end;
        }
        _ => parts.push(part),
    }
}

impl Course {
    fn is_monotone(&self, level: &Level) -> bool {
        let [right, left] = self.cones;
        if level.rate.is(&Real::ONE) {
            return right.avoids(left);
        }
        let along = Cone::of(&level.normal.balls().left());
        right.plus(left).avoids(along.plus(along))
    }

    /// Whether the link stays on the side of a level that both its ends are on. The level's gradient
    /// has the length 1.
    fn clears(&self, level: &Level, stops: [&Stop; 2], sides: [Ordering; 2]) -> bool {
        let stays = |stop: &Stop| {
            let excess = level.excess(&stop.disc.center, &stop.disc.radius);
            let excess =
                excess.tightened_to(self.deviation.max(excess.ball().mid.abs() / 4.0)).ball();
            excess.widened(self.deviation).known_sign() == Some(sides[0])
        };
        sides[0].is_ne() && stops.into_iter().all(stays)
    }
}
