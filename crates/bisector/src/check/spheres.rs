//! Tangent spheres, solved for numerically at any precision.
//!
//! A sphere's centre is sought on one normal of the first shape. Newton's method finds its foot on
//! the second from many starts, with no use of a closed form or a distance polynomial. A
//! claimed centre that is not found in that way becomes one more start, so it must still be solved
//! for.

use super::circles::roots;
use super::newton::System;
use super::residuals::{Residuals, Values, evaluate_all};
use super::samples::sample;
use crate::Branch;
use crate::pair::Pair;
use crate::space::{Normals, Roles};
use equidist_arith::integer::nearest_f64;
use equidist_arith::{Rational, budget};
use equidist_scalar::vector::{self, difference, dot, norm_squared, scaled};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{Shape, gradient, space_coordinates, working_symbol};

/// Spheres are sought on this many normals.
const NORMALS: usize = 3;
/// So many values of the parameters are tried for them.
const TRIES: i64 = 12;
/// Newton's method starts from so many places on each.
const STARTS: usize = 240;
/// And from up to so many while a claimed centre has not been found.
const MAX_STARTS: usize = 5000;
/// Doubles may not find a sphere that is so many times as large as another on its normal. Other
/// normals are then tried first.
const REMOTE: f64 = 1e3;
/// Radii this close, relatively, belong to one sphere.
const SAME: f64 = 1e-6;

/// A number of either sign, from a range of so many powers of ten around 1.
fn spread(rng: &mut fastrand::Rng, decades: f64) -> f64 {
    (rng.f64() - 0.5).signum() * 10f64.powf(decades * (rng.f64() - 0.4))
}

/// A point of a shape, and a normal there of about the length 1.
struct Normal {
    foot: Vec<Rational>,
    direction: Vec<Rational>,
}

impl Normal {
    fn new(foot: Option<Vec<Rational>>, direction: Option<Vec<Rational>>) -> Option<Self> {
        let (foot, direction) = (foot?, direction?);
        let size =
            Some(super::residuals::log2_length(&direction)).filter(|size| size.is_finite())?;
        Some(Self {
            foot,
            direction: direction.into_iter().map(|c| c >> size.round() as i64).collect(),
        })
    }

    fn center(&self, step: &Rational) -> Vec<Rational> {
        self.foot.iter().zip(&self.direction).map(|(p, n)| p + n * step).collect()
    }

    /// The step to the point of the normal that is nearest to `point`.
    fn step_to(&self, point: &[Rational]) -> f64 {
        let along: Rational =
            (0..3).map(|i| (&point[i] - &self.foot[i]) * &self.direction[i]).sum();
        nearest_f64(&(along / self.direction.iter().map(|n| n * n).sum::<Rational>()))
    }

    /// The conditions on the step, which is the first unknown, and on the foot on `target`.
    fn system(&self, target: &Shape, bits: u64) -> Result<System> {
        let exact = |v: &[Rational]| v.iter().cloned().map(Scalar::from).collect::<Vec<_>>();
        let mut unknowns = vec![working_symbol("k")];
        let step = scaled(&exact(&self.direction), &Scalar::from(&unknowns[0]));
        let mut equations = Vec::new();
        let chord = match target {
            Shape::Surface(surface) => {
                // The unknowns are the chord itself, so that far from the origin nothing cancels.
                unknowns.extend(space_coordinates().into_iter().chain([working_symbol("m")]));
                let chord = space_coordinates().map(Scalar::from).to_vec();
                let moved: Vec<_> = space_coordinates()
                    .into_iter()
                    .zip(vector::sum(&chord, &exact(&self.foot))?)
                    .collect();
                let f = surface.implicit()?.subs(&moved)?;
                // At the scale that the system gives it, so that the multiplier fits its gradient.
                let f = super::newton::at_unit_scale(&f, &unknowns, bits)?;
                for (axis, radius) in unknowns[1..4].iter().zip(difference(&chord, &step)?) {
                    equations.push(radius - Scalar::from(&unknowns[4]) * f.diff(axis)?);
                }
                equations.push(f);
                chord
            }
            Shape::Curve(curve) => {
                let form =
                    curve.parametrization().expect("a curve in space has one").homogeneous()?;
                let chord =
                    scaled(&form.offset_to(&exact(&self.foot)), &(-&form.denominator).recip()?);
                equations.push(dot(&difference(&chord, &step)?, &form.tangent()?)?.numerator());
                unknowns.push(form.param);
                chord
            }
            point => difference(point.formulas(), &exact(&self.foot))?,
        };
        equations.push((norm_squared(&chord) - 2 * dot(&chord, &step)?).numerator());
        System::new(&equations, &unknowns, bits)
    }

    /// A start for the system of a surface: a point of it near the centre, or a jump from there.
    fn start_on_surface(&self, system: &System, step: f64, rng: &mut fastrand::Rng) -> Vec<f64> {
        const SURFACE_EQUATION: usize = 3;
        let center: Vec<f64> = self.direction.iter().map(|n| step * nearest_f64(n)).collect();
        let (mut start, mut gradient) = ([&[step], &center[..], &[0.0]].concat(), Vec::new());
        for _ in 0..2 {
            let reach = step * spread(rng, 5.0) / 100.0;
            start[1..4].iter_mut().for_each(|x| *x += reach * (rng.f64() - 0.5));
            gradient = system.settle_on(SURFACE_EQUATION, &mut start);
        }
        let along: f64 = (0..3).map(|i| (start[i + 1] - center[i]) * gradient[i + 1]).sum();
        start[4] = along / gradient.iter().map(|g| g * g).sum::<f64>();
        start
    }

    /// The steps to the centres of the spheres that touch `target`, each with its residual.
    /// The search also starts near `hints`.
    fn spheres(&self, target: &Shape, hints: &[f64], bits: u64) -> Result<Vec<(Rational, f64)>> {
        let system = self.system(target, bits)?;
        let mut rng = fastrand::Rng::with_seed(0x5fe7e);
        let mut found: Vec<(Rational, f64)> = Vec::new();
        for index in 0..MAX_STARTS {
            let is_known = |k: f64| {
                found.iter().any(|seen| (nearest_f64(&seen.0) - k).abs() <= SAME * k.abs())
            };
            let missing = hints.iter().find(|&&hint| !is_known(hint));
            let step = match missing {
                None if index >= STARTS => break,
                Some(&hint) if index >= STARTS => hint,
                _ => spread(&mut rng, 6.0),
            };
            let mut start = vec![step];
            match target {
                Shape::Surface(_) => start = self.start_on_surface(&system, step, &mut rng),
                Shape::Curve(_) => start.push(spread(&mut rng, 4.0)),
                _ => {}
            }
            let solution = system
                .search(start)
                .filter(|near| !is_known(near[0]))
                .and_then(|near| system.refine(&near));
            // A step of zero belongs to a foot that lies on both shapes.
            let solution = solution
                .filter(|(point, _)| super::residuals::log2(&point[0]) > -(bits as f64) / 4.0);
            found.extend(solution.map(|(mut point, residual)| (point.swap_remove(0), residual)));
        }
        Ok(found)
    }
}

/// Some normals of a surface that has only an equation.
fn normals_above(equation: &Scalar, at: [Rational; 2], bits: u64) -> Result<Vec<Normal>> {
    let axes = space_coordinates();
    let gradient = gradient(equation)?;
    let upright = equation.at(&axes[0], at[0].clone())?.at(&axes[1], at[1].clone())?;
    let normal = |height: Rational| {
        let foot = [at.to_vec(), vec![height]].concat();
        let values: Values = axes.iter().cloned().zip(foot.clone()).collect();
        Normal::new(Some(foot), evaluate_all(&gradient, &values, bits))
    };
    Ok(roots(&upright, &axes[2], bits)?.into_iter().filter_map(normal).collect())
}

/// `instance` is `pair` with `values` for its symbols.
pub(super) fn compare(
    residuals: &mut Residuals,
    pair: &Pair,
    instance: &Pair,
    values: &[(Symbol, Scalar)],
    branches: &[Branch],
) -> Result<()> {
    let bits = residuals.bits;
    let (index, guide, follows_branches) = match pair.in_space() {
        Some(Roles::Guided { guide, index, .. }) => (*index, Some(guide.clone()), true),
        _ => {
            let index = usize::from(
                !matches!(&instance.shapes[0], Shape::Surface(s) if s.parametrization().is_none()),
            );
            (index, Normals::of(&instance.shapes[index], &pair.symbols())?, false)
        }
    };
    let (target, mut fruitful) = (instance.completed(1 - index)?, 0);
    for attempt in 0..TRIES {
        budget::report("check: spheres", residuals.count, None);
        let at = [sample(attempt), sample(attempt + 1) * Rational::from_signeds(5, 7)];
        let (normals, named) = match (&guide, &instance.shapes[index]) {
            (None, shape) => (normals_above(&shape.formulas()[0], at, bits)?, Vec::new()),
            (Some(guide), _) => {
                let named: Values = guide.params.iter().cloned().zip(at).collect();
                let value = |formulas| {
                    Ok::<_, equidist_scalar::Error>(evaluate_all(
                        &vector::subs(formulas, values)?,
                        &named,
                        bits,
                    ))
                };
                (Vec::from_iter(Normal::new(value(&guide.foot)?, value(&guide.direction)?)), named)
            }
        };
        for normal in normals {
            let claimed = branches
                .iter()
                .filter(|_| follows_branches)
                .filter_map(|b| evaluate_all(b, &named, 64));
            let hints: Vec<f64> = claimed.map(|point| normal.step_to(&point)).collect();
            let is_remote =
                |hint: &f64| hints.iter().any(|other| hint.abs() > REMOTE * other.abs());
            if attempt < TRIES / 2 && hints.iter().any(is_remote) {
                continue;
            }
            let mut centers = Vec::new();
            for (step, residual) in normal.spheres(&target, &hints, bits)? {
                let center = normal.center(&step);
                if residuals.is_finite(&center) {
                    residuals.add_center(&center, residual, None);
                    centers.push(center);
                }
            }
            if follows_branches {
                residuals.add_normal(&centers, branches, &named);
            }
            fruitful += usize::from(!centers.is_empty());
        }
        if fruitful >= NORMALS {
            break;
        }
    }
    Ok(())
}
