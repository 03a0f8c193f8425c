//! Half-lines, and the points that are equally far from two, three or four parallel ones.
//!
//! The *depth* of a point is its coordinate along the unit direction; for +x it is x. Between the
//! depths of two tips every squared distance is one polynomial, so the answers come in pieces.

use equidist_scalar::{Assumptions, Error, Relation, Result, Scalar, Symbol, vector};
use equidist_shapes::{Extent, Point, space_coordinates};
use std::fmt;

/// The points from a tip on in one direction, in space.
#[derive(Clone, Debug)]
pub struct HalfLine {
    tip: Point,
    direction: [Scalar; 3],
}

/// A piece of the bisector of two half-lines.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SurfacePiece {
    /// The depths that it covers.
    pub range: Extent,
    /// The squared distance to the first half-line less that to the second, in `x`, `y` and `z`.
    /// It is 0 where two half-lines on one line tie in a solid region.
    pub equation: Scalar,
}

/// A piece of the trisector of three half-lines.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CurvePiece {
    /// The depths that it covers. For a whole line at one depth, both ends are that depth.
    pub range: Extent,
    /// Polynomials of degree at most 2 in `param`.
    pub coords: Vec<Scalar>,
    /// The depth, called `x` for the direction +x; or a parameter of the line at one depth.
    pub param: Symbol,
}

impl HalfLine {
    /// The half-line from `tip` along +x.
    pub fn new(tip: Point) -> Result<Self> {
        Self::along(tip, [1, 0, 0])
    }

    /// The half-line from `tip` in any direction.
    pub fn along(tip: Point, direction: [impl Into<Scalar>; 3]) -> Result<Self> {
        let direction = direction.map(Into::into);
        if tip.coords().len() != 3 {
            return Err(Error::Invalid("the tip of a half-line needs three coordinates".into()));
        }
        if vector::norm_squared(&direction).vanishes()? {
            return Err(Error::Invalid("the direction is zero".into()));
        }
        let used = Scalar::symbols_of(tip.coords().iter().chain(&direction));
        match space_coordinates().iter().find(|name| used.contains(name)) {
            Some(name) => Err(Error::Invalid(format!(
                "{name} is a coordinate, and cannot be part of a half-line"
            ))),
            None => Ok(Self { tip, direction }),
        }
    }

    /// The end point.
    pub fn tip(&self) -> &Point {
        &self.tip
    }

    /// The direction, as it was given.
    pub fn direction(&self) -> &[Scalar; 3] {
        &self.direction
    }
}

impl fmt::Display for HalfLine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "halfline({}, {:?})", self.tip, self.direction)
    }
}

/// The points that are equally far from two parallel half-lines, by ascending depth: a plane, a
/// parabolic cylinder and a plane, or one plane if the tips have one depth.
///
/// Tips may hold symbols, if `assumptions` settle the order of their depths.
pub fn bisector(lines: [&HalfLine; 2], assumptions: &Assumptions) -> Result<Vec<SurfacePiece>> {
    let family = Family::new(&lines, assumptions)?;
    let point = space_coordinates().map(Scalar::from);
    let mut pieces: Vec<SurfacePiece> = Vec::new();
    for (stretch, mut range) in family.ranges().into_iter().enumerate() {
        let equation = family.differences(stretch, &point)?.swap_remove(0);
        if let Some(same) = pieces.pop_if(|last| last.equation == equation) {
            range.lo = same.range.lo;
        }
        pieces.push(SurfacePiece { range, equation });
    }
    // On one line, the only tie before the later tip is at its own depth.
    if pieces.last().is_some_and(|last| last.equation.is_zero()) {
        pieces.drain(..pieces.len() - 1);
    }
    Ok(pieces)
}

/// The points that are equally far from three parallel half-lines, by ascending depth: up to four
/// pieces of one smooth curve. If the three lie in a plane, it is a line across them or nothing.
pub fn trisector(lines: [&HalfLine; 3], assumptions: &Assumptions) -> Result<Vec<CurvePiece>> {
    Family::new(&lines, assumptions)?.ties()
}

/// The points that are equally far from four parallel half-lines, by ascending depth. There are
/// none to three; a whole curve of them is an error.
pub fn quadrisector(lines: [&HalfLine; 4], assumptions: &Assumptions) -> Result<Vec<Point>> {
    let point = |piece: CurvePiece| match piece.coords.iter().any(|c| c.depends_on(&piece.param)) {
        true => Err(Error::Invalid(
            "a whole curve is equally far from these four half-lines; trisector gives it".into(),
        )),
        false => Point::new(piece.coords),
    };
    Family::new(&lines, assumptions)?.ties()?.into_iter().map(point).collect()
}

/// Distinct half-lines with one direction.
struct Family<'a> {
    lines: &'a [&'a HalfLine],
    assumptions: &'a Assumptions,
    unit: Vec<Scalar>,
    /// The depth of each tip.
    depths: Vec<Scalar>,
    /// The distinct depths, ascending. Stretch `k` ends at the one with index `k`.
    breaks: Vec<Scalar>,
}

impl<'a> Family<'a> {
    fn new(lines: &'a [&'a HalfLine], assumptions: &'a Assumptions) -> Result<Self> {
        let unit_of = |line: &HalfLine| -> Result<Vec<Scalar>> {
            let length = assumptions.simplify(&vector::norm(&line.direction)?)?;
            line.direction.iter().map(|c| c.checked_div(&length)).collect()
        };
        let unit = unit_of(lines[0])?;
        let (mut depths, mut breaks) = (Vec::new(), Vec::<Scalar>::new());
        for (k, line) in lines.iter().enumerate() {
            if unit_of(line)? != unit {
                return Err(Error::Unsupported(
                    "the half-lines must be parallel, and point one way".into(),
                ));
            }
            if let Some(first) = lines[..k].iter().position(|other| other.tip == line.tip) {
                return Err(Error::Invalid(format!(
                    "half-lines {} and {} are the same",
                    first + 1,
                    k + 1
                )));
            }
            let depth = vector::dot(line.tip.coords(), &unit)?;
            if !breaks.contains(&depth) {
                let is_before =
                    |known| assumptions.sign(&(&depth - known)).map(|s| usize::from(s.is_gt()));
                let place = breaks.iter().map(is_before).sum::<Result<usize>>()?;
                breaks.insert(place, depth.clone());
            }
            depths.push(depth);
        }
        Ok(Self { lines, assumptions, unit, depths, breaks })
    }

    fn ranges(&self) -> Vec<Extent> {
        let at = |index: Option<usize>| self.breaks.get(index?).cloned();
        (0..=self.breaks.len()).map(|k| extent(at(k.checked_sub(1)), at(Some(k)))).collect()
    }

    /// The squared distance of a point to the first half-line, less that to each of the others.
    fn differences(&self, stretch: usize, point: &[Scalar]) -> Result<Vec<Scalar>> {
        let distance = |(line, depth): (&&HalfLine, &Scalar)| {
            let way = vector::difference(point, line.tip.coords())?;
            let is_passed = self.breaks[..stretch].contains(depth);
            let along = if is_passed { vector::dot(&way, &self.unit)? } else { Scalar::zero() };
            Ok(vector::norm_squared(&way) - along.square())
        };
        let all = self.lines.iter().zip(&self.depths).map(distance).collect::<Result<Vec<_>>>()?;
        Ok(all[1..].iter().map(|other| &all[0] - other).collect())
    }

    /// The curves, and the points as constant curves, where three or more half-lines all tie.
    fn ties(&self) -> Result<Vec<CurvePiece>> {
        let formulas = self.lines.iter().flat_map(|line| line.tip.coords());
        let taken = Scalar::symbols_of(formulas.chain(&self.unit));
        let [t, u, v] = ["t", "u", "v"].map(|name| Symbol::fresh(name, &taken));
        let depth = if self.unit[0].is_one() { Symbol::new("x") } else { t.clone() };
        let level = vector::cross(&[0, 0, 1].map(Scalar::from), &self.lines[0].direction)?;
        let across = if level.iter().all(Scalar::is_zero) {
            [1, 0, 0].map(Scalar::from).into()
        } else {
            level
        };
        let third = vector::cross(&self.lines[0].direction, &across)?;
        let local = [&depth, &u, &v].map(Scalar::from);
        let coordinate =
            |k: usize| &local[0] * &self.unit[k] + &local[1] * &across[k] + &local[2] * &third[k];

        let mut pieces: Vec<CurvePiece> = Vec::new();
        for (stretch, mut range) in self.ranges().into_iter().enumerate() {
            let mut coords: Vec<Scalar> = (0..3).map(coordinate).collect();
            let mut conditions = self.differences(stretch, &coords)?;
            let mut free = Vec::new();
            for unknown in [&u, &v] {
                if !eliminate(unknown, &mut conditions, &mut coords)? {
                    free.push(unknown);
                }
            }
            let Some(condition) = conditions.iter().find(|condition| !condition.is_zero()) else {
                if !free.is_empty() {
                    return Err(not_a_curve());
                }
                if let Some(same) = pieces.pop_if(|last| last.coords == coords) {
                    range.lo = same.range.lo;
                }
                pieces.push(CurvePiece { range, coords, param: depth.clone() });
                continue;
            };
            for root in self.roots(condition, &depth, &range)? {
                let at_root = |formulas: &[Scalar]| -> Result<Vec<Scalar>> {
                    formulas.iter().map(|formula| formula.at(&depth, &root)).collect()
                };
                if at_root(&conditions)?.iter().all(Scalar::is_zero) {
                    let mut values = vec![(depth.clone(), root.clone())];
                    values.extend(free.iter().map(|&unknown| (unknown.clone(), Scalar::from(&t))));
                    let coords = coords.iter().map(|c| c.subs(&values)).collect::<Result<_>>()?;
                    let range = extent(Some(root.clone()), Some(root));
                    pieces.push(CurvePiece { range, coords, param: t.clone() });
                }
            }
        }
        Ok(pieces)
    }

    /// The roots of a nonzero polynomial of degree at most 2, ascending. The range has its lower
    /// end and not its upper, so that each root is found once.
    fn roots(&self, polynomial: &Scalar, depth: &Symbol, range: &Extent) -> Result<Vec<Scalar>> {
        let mut roots = match &polynomial.coefficients(depth)?[..] {
            [c, b] => vec![-c.checked_div(b)?],
            [c, b, a] => {
                let middle = -b.checked_div(&(2 * a))?;
                let square = middle.square() - c.checked_div(a)?;
                if self.assumptions.sign(&square)?.is_lt() {
                    return Ok(Vec::new());
                }
                let half = self.assumptions.simplify(&square.sqrt()?)?;
                vec![&middle - &half, middle + half]
            }
            _ => Vec::new(),
        };
        roots.dedup();
        let mut within = Vec::new();
        for root in roots {
            let holds = |end: &Option<Scalar>, relation| {
                end.as_ref().map_or(Ok(true), |end| self.assumptions.holds(&root, relation, end))
            };
            if holds(&range.lo, Relation::GreaterOrEqual)? && holds(&range.hi, Relation::Less)? {
                within.push(root);
            }
        }
        Ok(within)
    }
}

fn not_a_curve() -> Error {
    Error::Invalid(
        "half-lines on one line tie in a solid region, so more than a curve is equally far \
         from these"
            .into(),
    )
}

fn extent(lo: Option<Scalar>, hi: Option<Scalar>) -> Extent {
    let mut extent = Extent::default();
    (extent.lo, extent.hi) = (lo, hi);
    extent
}

/// Solves one of the conditions, which are linear in `unknown`, if any holds it.
fn eliminate(unknown: &Symbol, conditions: &mut [Scalar], coords: &mut [Scalar]) -> Result<bool> {
    let Some(pivot) = conditions.iter().find(|condition| condition.depends_on(unknown)) else {
        return Ok(false);
    };
    let value = -pivot.coefficient(unknown, 0)?.checked_div(&pivot.coefficient(unknown, 1)?)?;
    for formula in conditions.iter_mut().chain(coords) {
        *formula = formula.at(unknown, &value)?;
    }
    Ok(true)
}
