//! Random outlines on small grids, where nearly everything ties.

use equidist_arith::Budget;
use equidist_outline::{FillRule, Region};
use equidist_scalar::{Result, Scalar};
use fastrand::Rng;
use std::time::Duration;

pub type Place = [f64; 2];

/// A piece after its start. All numbers are short binary fractions, so they print exactly.
#[derive(Clone, Debug)]
pub enum Step {
    Bezier(Vec<Place>),
    Arc { radii: Place, is_large: bool, turns_left: bool, to: Place },
}

/// A closed path: the last step ends where the first starts.
#[derive(Clone, Debug)]
pub struct Outline(pub Vec<Step>);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Polygon,
    Rectangles,
    Arcs,
    Curves,
    /// Curves with a mirror.
    Symmetric,
}

pub const KINDS: [Kind; 5] =
    [Kind::Polygon, Kind::Rectangles, Kind::Arcs, Kind::Curves, Kind::Symmetric];

impl Step {
    fn end(&self) -> Place {
        match self {
            Self::Bezier(points) => points[points.len() - 1],
            Self::Arc { to, .. } => *to,
        }
    }

    fn reversed(&self, from: Place) -> Self {
        match self.clone() {
            Self::Bezier(points) => {
                Self::Bezier(points.into_iter().rev().skip(1).chain([from]).collect())
            }
            Self::Arc { radii, is_large, turns_left, .. } => {
                Self::Arc { radii, is_large, turns_left: !turns_left, to: from }
            }
        }
    }

    fn mirrored(&self) -> Self {
        let image = |[x, y]: Place| [-x, y];
        match self.clone() {
            Self::Bezier(points) => Self::Bezier(points.into_iter().map(image).collect()),
            Self::Arc { radii, is_large, turns_left, to } => {
                Self::Arc { radii, is_large, turns_left: !turns_left, to: image(to) }
            }
        }
    }

    /// De Casteljau's halves.
    fn halves(&self, from: Place) -> Vec<Self> {
        let Self::Bezier(points) = self else { return vec![self.clone()] };
        let mut row: Vec<Place> = [from].iter().chain(points).copied().collect();
        let (mut first, mut second) = (Vec::new(), Vec::new());
        while row.len() > 1 {
            second.insert(0, row[row.len() - 1]);
            row = row
                .windows(2)
                .map(|pair| [0, 1].map(|k| (pair[0][k] + pair[1][k]) / 2.0))
                .collect();
            first.push(row[0]);
        }
        vec![Self::Bezier(first), Self::Bezier(second)]
    }
}

fn place(rng: &mut Rng) -> Place {
    [0; 2].map(|_| rng.i32(0..=6).into())
}

fn step(rng: &mut Rng, kind: Kind) -> Step {
    match (kind, rng.u32(..6)) {
        (Kind::Polygon, _) | (_, 0..2) => Step::Bezier(vec![place(rng)]),
        (Kind::Arcs, _) | (_, 2) => {
            let radius = f64::from(rng.i32(1..=5));
            let radii =
                [radius, if kind == Kind::Arcs || rng.bool() { radius } else { 2.0 * radius }];
            Step::Arc { radii, is_large: rng.u32(..5) == 0, turns_left: rng.bool(), to: place(rng) }
        }
        (_, choice) => Step::Bezier((0..choice.min(4) - 1).map(|_| place(rng)).collect()),
    }
}

impl Outline {
    pub fn random(rng: &mut Rng, kind: Kind) -> Vec<Self> {
        let line = |to| Step::Bezier(vec![to]);
        match kind {
            Kind::Rectangles => {
                let count = rng.usize(2..6);
                let rectangle = |_| {
                    let ([a, b], [c, d]) = (place(rng), place(rng));
                    Self([[a, b], [c, b], [c, d], [a, d]].map(line).into())
                };
                (0..count).map(rectangle).collect()
            }
            Kind::Symmetric => {
                let mut half: Vec<Step> = (0..rng.usize(1..4)).map(|_| step(rng, kind)).collect();
                half.insert(0, line([0.0, place(rng)[1]]));
                half.push(line([0.0, place(rng)[1]]));
                let back =
                    half.windows(2).rev().map(|pair| pair[1].reversed(pair[0].end()).mirrored());
                vec![Self(half[1..].iter().cloned().chain(back).collect())]
            }
            _ => {
                let most = if kind == Kind::Polygon { 9 } else { 5 };
                let count = rng.usize(1..3);
                (0..count)
                    .map(|_| Self((0..rng.usize(3..most)).map(|_| step(rng, kind)).collect()))
                    .collect()
            }
        }
    }

    fn with_starts(&self) -> impl DoubleEndedIterator<Item = (Place, &Step)> {
        (0..self.0.len()).map(|k| (self.0[(k + self.0.len() - 1) % self.0.len()].end(), &self.0[k]))
    }

    pub fn reversed(&self) -> Self {
        Self(self.with_starts().rev().map(|(from, step)| step.reversed(from)).collect())
    }

    pub fn has_cubics(&self) -> bool {
        self.0.iter().any(|step| matches!(step, Step::Bezier(points) if points.len() == 3))
    }

    pub fn started_later(&self) -> Self {
        Self(self.0[1..].iter().chain(&self.0[..1]).cloned().collect())
    }

    pub fn split(&self) -> Self {
        Self(self.with_starts().flat_map(|(from, step)| step.halves(from)).collect())
    }
}

pub fn path_data(outlines: &[Outline]) -> String {
    let step = |step: &Step| match step {
        Step::Bezier(points) => {
            let numbers: Vec<String> = points.iter().flatten().map(f64::to_string).collect();
            format!(" {}{}", ["L", "Q", "C"][points.len() - 1], numbers.join(" "))
        }
        Step::Arc { radii: [a, b], is_large, turns_left, to: [x, y] } => {
            format!(" A{a} {b} 0 {} {} {x} {y}", u8::from(*is_large), u8::from(*turns_left))
        }
    };
    let outline = |Outline(steps): &Outline| {
        let [x, y] = steps[steps.len() - 1].end();
        format!("M{x} {y}{} Z", steps.iter().map(step).collect::<String>())
    };
    outlines.iter().map(outline).collect::<Vec<_>>().join(" ")
}

pub fn region(data: &str) -> Result<Region> {
    Region::from_path_data(data, FillRule::NonZero)
}

pub fn number(text: &str) -> Scalar {
    text.parse().unwrap()
}

/// Runs `test` on random outlines of each kind, and reports all that fail. `OUTLINE_ROUNDS` asks for
/// more than `rounds` of a kind.
pub fn for_random(kinds: &[Kind], rounds: u64, test: impl Fn(&[Outline], &mut Rng) -> Result<()>) {
    let rounds = std::env::var("OUTLINE_ROUNDS").map_or(rounds, |text| text.parse().unwrap());
    let mut faults = Vec::new();
    for (&kind, seed) in kinds.iter().flat_map(|kind| (0..rounds).map(move |seed| (kind, seed))) {
        let mut rng = Rng::with_seed(seed);
        let outlines = Outline::random(&mut rng, kind);
        // The limit turns a hang into a report of its input.
        let outcome =
            Budget::new().timeout(Duration::from_secs(120)).run(|| test(&outlines, &mut rng));
        if let Err(error) = outcome.map_err(Into::into).and_then(|result| result) {
            faults.push(format!("{kind:?} {seed}: {}: {error}", path_data(&outlines)));
        }
    }
    assert!(faults.is_empty(), "{} faults\n{}", faults.len(), faults.join("\n"));
}

/// Fails with a message unless `holds`.
pub fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<()> {
    if holds { Ok(()) } else { Err(equidist_scalar::Error::Invalid(format!("WRONG: {}", fault()))) }
}
