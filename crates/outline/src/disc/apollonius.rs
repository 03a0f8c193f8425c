//! The problem of Apollonius for oriented lines and circles.
//!
//! With `w = x² + y² - r²`, touching a line or a circle is linear in `(x, y, r, w)`. Three conditions
//! leave a line of solutions, which meets the quadric of `w` twice. One disc touches the three
//! counterclockwise and the other clockwise, as the sign of the square root tells. Source: Cecil,
//! "Lie Sphere Geometry" (1992).

use super::Condition;
use crate::number::{Number, Real, Ties, Vec2};
use crate::piece::{Carrier, Curvature};
use equidist_scalar::generic::{cross, dot};
use std::cmp::Ordering;

/// The coefficients of `x`, `y`, `r`, `w` and 1, with `x` and `y` counted from some origin. At a
/// proper contact the condition grows with the radius.
pub(super) struct Row<N>([N; 5]);

impl<N: Number> Row<N> {
    /// For a level or a simple carrier.
    pub fn exact(condition: &Condition, origin: &Vec2<N>) -> Self {
        let like = &origin.x;
        let carrier = match condition {
            Condition::Touch(stretch) => stretch.carrier(),
            Condition::On(level) => {
                let (Vec2 { x, y }, zero) = (level.normal.lifted(like), N::from(0));
                let at_origin = level.excess(origin, &like.lift(&Real::ZERO));
                return Self([x, y, like.lift(&level.rate), zero, at_origin]);
            }
        };
        match carrier {
            Carrier::Line(line) => {
                let normal = line.normal().lifted(like);
                let constant = normal.dot(&(&line.origin.lifted(like) - origin));
                Self([-normal.x, -normal.y, 1.into(), 0.into(), constant])
            }
            Carrier::Circle(circle) => {
                let (center, radius) =
                    (&circle.center.lifted(like) - origin, like.lift(&circle.radius));
                let half = like.lift(&0.5.into());
                let constant = (center.length_squared() - &radius.square()) * &half;
                let row = [-center.x, -center.y, radius, half, constant];
                Self(if circle.turns_left { row } else { row.map(|entry| -entry) })
            }
            Carrier::Curve(..) => unreachable!("a curve has the row of its circle of curvature"),
        }
    }

    /// For the circle of curvature of a carrier at `t`, which may be a line.
    pub fn osculating(carrier: &Carrier, t: &N, origin: &Vec2<N>) -> Self {
        let (point, Curvature { above, below }) =
            (&carrier.point(t) - origin, carrier.curvature(t));
        let (normal, half) = (carrier.normal(t).scaled(&below), above.times(&t.lift(&0.5.into())));
        let Vec2 { x, y } = -&(&point.scaled(&above) + &normal);
        let constant = point.length_squared() * &half + &normal.dot(&point);
        Self([x, y, below, half, constant])
    }
}

/// The line `start + s * direction` of solutions, on which the quadric is `a s² + 2 h s + c`.
pub(super) struct Pencil<N> {
    start: [N; 4],
    direction: [N; 4],
    a: N,
    h: N,
    c: N,
    /// `h² - a c`.
    pub discriminant: N,
}

fn minor<N: Number>(rows: &[Row<N>; 3], columns: [usize; 3]) -> N {
    let [a, b, c] = rows.each_ref().map(|row| columns.map(|column| row.0[column].clone()));
    dot(&a, &cross(&b, &c))
}

fn others(column: usize) -> [usize; 3] {
    [0, 1, 2].map(|k| k + usize::from(k >= column))
}

fn null_vector<N: Number>(rows: &[Row<N>; 3]) -> [N; 4] {
    [0, 1, 2, 3].map(|k| if k % 2 == 1 { minor(rows, others(k)) } else { -minor(rows, others(k)) })
}

/// The entry to divide by: of those that are surely not 0, the largest.
fn pivot<N: Number>(direction: &[N; 4]) -> Option<usize> {
    let sure = (0..4).filter(|&k| direction[k].known_sign().is_some_and(Ordering::is_ne));
    sure.max_by(|&i, &j| direction[i].guess().abs().total_cmp(&direction[j].guess().abs()))
}

impl<N: Number> Pencil<N> {
    /// Requires that `direction`, the null vector of the rows, is not 0 at `pivot`.
    fn new(rows: &[Row<N>; 3], direction: [N; 4], pivot: usize) -> Self {
        let divisor =
            if pivot % 2 == 1 { -direction[pivot].clone() } else { direction[pivot].clone() };
        // Cramer's rule, with the pivot's unknown at 0.
        let start = [0, 1, 2, 3].map(|k| match k == pivot {
            true => N::from(0),
            false => {
                minor(rows, others(pivot).map(|own| if own == k { 4 } else { own })).over(&divisor)
            }
        });
        let form =
            |u: &[N; 4], v: &[N; 4]| u[0].times(&v[0]) + &u[1].times(&v[1]) - &u[2].times(&v[2]);
        let a = form(&direction, &direction);
        let h = form(&start, &direction) - &direction[3].times(&divisor.lift(&0.5.into()));
        let c = form(&start, &start) - &start[3];
        let discriminant = h.square() - &a.times(&c);
        Self { start, direction, a, h, c, discriminant }
    }

    /// The pencil, if the numbers show that the rows are independent.
    pub fn roughly(rows: [Row<N>; 3]) -> Option<Self> {
        let direction = null_vector(&rows);
        let pivot = pivot(&direction)?;
        Some(Self::new(&rows, direction, pivot))
    }

    fn at(&self, s: &N) -> (Vec2<N>, N) {
        let [x, y, r] = [0, 1, 2].map(|k| self.direction[k].times(s) + &self.start[k]);
        (Vec2::new(x, y), r)
    }

    /// The parameter of one disc as a fraction in which no digits cancel, given the sign of `h`.
    fn fraction(&self, root: &N, turns_left: bool, h_is_positive: bool) -> (N, N) {
        let sum = if h_is_positive { -root.clone() - &self.h } else { root.clone() - &self.h };
        if turns_left == h_is_positive { (sum, self.a.clone()) } else { (self.c.clone(), sum) }
    }

    /// The centre and the radius of one disc, or of the nearest miss.
    pub fn rough_disc(&self, turns_left: bool) -> (Vec2<N>, N) {
        let is_missed = (-self.discriminant.clone()).is_surely_positive();
        let root = if is_missed { 0.into() } else { self.discriminant.square_root() };
        let (above, below) = self.fraction(&root, turns_left, self.h.guess() > 0.0);
        self.at(&above.over(&below))
    }
}

impl Pencil<Real> {
    /// The discs with each of some turns. Two that coincide come once.
    pub fn exact_discs(rows: [Row<Real>; 3], turns: &[bool], ties: Ties) -> Vec<(Vec2, Real)> {
        let direction = null_vector(&rows);
        let in_doubt = || (0..4).find(|&k| ties.sign(&direction[k]).is_ne());
        let Some(pivot) = pivot(&direction).or_else(in_doubt) else { return Vec::new() };
        let pencil = Self::new(&rows, direction, pivot);
        let h_is_positive = Ties::Rough(256).sign(&pencil.h).is_gt();
        let (root, turns) = match ties.sign(&pencil.discriminant) {
            Ordering::Less => return Vec::new(),
            Ordering::Equal if ties != Ties::Proved => return Vec::new(),
            Ordering::Equal => (Real::ZERO, &[h_is_positive][..]),
            Ordering::Greater if pencil.a.is_plainly_zero() => (pencil.h.abs(), turns),
            Ordering::Greater => (pencil.discriminant.square_root(), turns),
        };
        let disc = |&turns_left: &bool| {
            let (above, below) = pencil.fraction(&root, turns_left, h_is_positive);
            ties.sign(&below).is_ne().then(|| pencil.at(&(above / below)))
        };
        turns.iter().filter_map(disc).collect()
    }
}
