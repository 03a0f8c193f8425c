//! Solving for the points where parallel half-lines tie, one slab of depths at a time.

use super::{CurvePiece, HalfLine, Origin};
use equidist_scalar::{Assumptions, Error, Relation, Result, Scalar, Symbol, vector};
use equidist_shapes::Extent;

/// Distinct half-lines with one direction.
pub(super) struct Bundle<'a> {
    lines: &'a [&'a HalfLine],
    assumptions: &'a Assumptions,
    unit: Vec<Scalar>,
    /// The depth of each tip.
    depths: Vec<Scalar>,
    /// The distinct depths, ascending. Slab `k` ends at the one with index `k`.
    breaks: Vec<Scalar>,
}

impl<'a> Bundle<'a> {
    pub fn new(lines: &'a [&'a HalfLine], assumptions: &'a Assumptions) -> Result<Self> {
        let unit_of = |line: &HalfLine| -> Result<Vec<Scalar>> {
            let length = assumptions.simplify(&vector::norm(&line.direction)?)?;
            line.direction.iter().map(|c| c.checked_div(&length)).collect()
        };
        let unit = unit_of(lines[0])?;
        let (mut depths, mut breaks) = (Vec::new(), Vec::<Scalar>::new());
        for (k, line) in lines.iter().enumerate() {
            if !are_equal(&unit_of(line)?, &unit)? {
                return Err(Error::Unsupported(
                    "the half-lines must be parallel, and point one way".into(),
                ));
            }
            for (other, first) in lines[..k].iter().zip(1..) {
                if are_equal(other.tip.coords(), line.tip.coords())? {
                    let second = k + 1;
                    return Err(Error::Invalid(format!(
                        "half-lines {first} and {second} are the same"
                    )));
                }
            }
            let depth = vector::dot(line.tip.coords(), &unit)?;
            let orders = breaks.iter().map(|known| assumptions.sign(&(&depth - known)));
            let orders = orders.collect::<Result<Vec<_>>>()?;
            let place = orders.iter().filter(|order| order.is_gt()).count();
            if !orders.iter().any(|order| order.is_eq()) {
                breaks.insert(place, depth);
            }
            depths.push(breaks[place].clone());
        }
        Ok(Self { lines, assumptions, unit, depths, breaks })
    }

    pub fn ranges(&self) -> Vec<Extent> {
        let at = |index: Option<usize>| self.breaks.get(index?).cloned();
        (0..=self.breaks.len()).map(|k| extent(at(k.checked_sub(1)), at(Some(k)))).collect()
    }

    /// The squared distance of a point to the first half-line, less that to each of the others.
    pub fn differences(&self, slab: usize, point: &[Scalar]) -> Result<Vec<Scalar>> {
        let distance = |(line, depth): (&&HalfLine, &Scalar)| {
            let way = vector::difference(point, line.tip.coords())?;
            let is_passed = self.breaks[..slab].contains(depth);
            let along = if is_passed { vector::dot(&way, &self.unit)? } else { Scalar::zero() };
            Ok(vector::norm_squared(&way) - along.square())
        };
        let all = self.lines.iter().zip(&self.depths).map(distance).collect::<Result<Vec<_>>>()?;
        Ok(all[1..].iter().map(|other| &all[0] - other).collect())
    }

    /// The curves, and the points as constant curves, where three or more half-lines all tie.
    pub fn ties(&self) -> Result<Vec<CurvePiece>> {
        let formulas = self.lines.iter().flat_map(|line| line.tip.coords());
        let taken = Scalar::symbols_of(formulas.chain(&self.unit));
        let [t, u, v] = ["t", "u", "v"].map(|name| Symbol::fresh(name, &taken));
        let depth = if self.unit[0].is_one() { Symbol::new("x") } else { t.clone() };
        let level = vector::cross(&[0, 0, 1].map(Scalar::from), &self.lines[0].direction)?;
        let across = if first_nonzero(&level)?.is_none() {
            [1, 0, 0].map(Scalar::from).into()
        } else {
            level
        };
        let third = vector::cross(&self.lines[0].direction, &across)?;
        let local = [&depth, &u, &v].map(Scalar::from);
        let coordinate =
            |k: usize| &local[0] * &self.unit[k] + &local[1] * &across[k] + &local[2] * &third[k];

        let mut pieces: Vec<CurvePiece> = Vec::new();
        for (slab, mut range) in self.ranges().into_iter().enumerate() {
            let mut coords: Vec<Scalar> = (0..3).map(coordinate).collect();
            let mut conditions = self.differences(slab, &coords)?;
            let mut free = Vec::new();
            for unknown in [&u, &v] {
                if !eliminate(unknown, &mut conditions, &mut coords)? {
                    free.push(unknown);
                }
            }
            let Some(condition) = first_nonzero(&conditions)? else {
                if !free.is_empty() {
                    return Err(not_a_curve());
                }
                if let Some(same) = pieces.pop_if(|last| last.coords == coords) {
                    range.lo = same.range.lo;
                }
                pieces.push(CurvePiece {
                    range,
                    coords,
                    param: depth.clone(),
                    origin: Origin::default(),
                });
                continue;
            };
            for root in self.roots(condition, &depth, &range)? {
                let at_root = |formulas: &[Scalar]| -> Result<Vec<Scalar>> {
                    formulas.iter().map(|formula| formula.at(&depth, &root)).collect()
                };
                if first_nonzero(&at_root(&conditions)?)?.is_none() {
                    let mut values = vec![(depth.clone(), root.clone())];
                    values.extend(free.iter().map(|&unknown| (unknown.clone(), Scalar::from(&t))));
                    let coords = coords.iter().map(|c| c.subs(&values)).collect::<Result<_>>()?;
                    let range = extent(Some(root.clone()), Some(root));
                    pieces.push(CurvePiece {
                        range,
                        coords,
                        param: t.clone(),
                        origin: Origin::default(),
                    });
                }
            }
        }
        Ok(pieces)
    }

    /// The roots of a nonzero polynomial of degree at most 2, ascending. The range has its lower
    /// end and not its upper, so that each root is found once.
    fn roots(&self, polynomial: &Scalar, depth: &Symbol, range: &Extent) -> Result<Vec<Scalar>> {
        let mut coefficients = polynomial.coefficients(depth)?;
        while coefficients.last().map_or(Ok(false), Scalar::vanishes)? {
            coefficients.pop();
        }
        let mut roots = match &coefficients[..] {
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

/// The first formula that is not zero, in whatever form it is written.
fn first_nonzero(formulas: &[Scalar]) -> Result<Option<&Scalar>> {
    for formula in formulas {
        if !formula.vanishes()? {
            return Ok(Some(formula));
        }
    }
    Ok(None)
}

fn are_equal(a: &[Scalar], b: &[Scalar]) -> Result<bool> {
    Ok(first_nonzero(&vector::difference(a, b)?)?.is_none())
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
    let mut solution = None;
    for condition in conditions.iter() {
        let slope = condition.coefficient(unknown, 1)?;
        if !slope.vanishes()? {
            solution = Some(-condition.coefficient(unknown, 0)?.checked_div(&slope)?);
            break;
        }
    }
    let Some(value) = solution else { return Ok(false) };
    for formula in conditions.iter_mut().chain(coords) {
        *formula = formula.at(unknown, &value)?;
    }
    Ok(true)
}
