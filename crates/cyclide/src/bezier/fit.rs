//! The cyclide patch that is nearest to a measured Bézier patch.
//!
//! Least squares fit a double sphere, a torus and a general cyclide. The simplest that is about as
//! good as the best is rounded to short decimals, which then define an exact patch.

use super::refusal;
use super::to_patch::Probe;
use crate::algebra::{Frame, Net, Number, Vec3, bernstein};
use crate::cyclide::Quartic;
use crate::float::arc_controls;
use crate::patch::angle_of;
use crate::{Cyclide, Patch};
use equidist_arith::{Rational, budget};
use equidist_scalar::{Result, Scalar};
use nalgebra::{DMatrix, DVector};
use std::array::from_fn;
use std::f64::consts::TAU;
use std::ops::Range;

/// The unknowns are a, c and mu, the centre, a quaternion for the frame, and the ends of θ and ψ.
const UNKNOWNS: usize = 14;
const RADII: Range<usize> = 0..3;
const CENTER: Range<usize> = 3..6;
const TURN: Range<usize> = 6..10;
const ANGLES: Range<usize> = 10..14;

/// The fit takes a grid of so many cells a side, and the deviation a finer one.
const FIT_CELLS: u32 = 4;
const DEVIATION_CELLS: u32 = 32;
const MAX_STEPS: usize = 200;
/// A simpler surface, or rounding, may multiply the deviation by this.
const LENIENCE: f64 = 2.5;
/// It may also use up this part of the tolerance.
const SPARE: f64 = 0.1;
const MAX_DECIMALS: i32 = 14;

/// The frame that a quaternion of any length turns the standard one into.
fn frame<T: Number>(center: &[T], quaternion: &[T]) -> Result<Frame<T>> {
    let (w, v) = (&quaternion[0], Vec3(from_fn(|i| quaternion[i + 1].clone())));
    let scale = T::from(2).over(&(w.times(w) + v.square()))?;
    let axes = [0, 1, 2].map(Vec3::axis).map(|axis| {
        let swing = v.cross(&axis);
        &axis + &(&swing.times(w) + &v.cross(&swing)).times(&scale)
    });
    Ok(Frame { center: Vec3(from_fn(|i| center[i].clone())), axes })
}

/// A quaternion of a right-handed frame, with 1 for its greatest entry.
fn quaternion([x, y, z]: [[f64; 3]; 3]) -> [f64; 4] {
    let [wx, wy, wz] = [y[2] - z[1], z[0] - x[2], x[1] - y[0]];
    let [xy, xz, yz] = [x[1] + y[0], x[2] + z[0], y[2] + z[1]];
    let products = [
        [1.0 + x[0] + y[1] + z[2], wx, wy, wz],
        [wx, 1.0 + x[0] - y[1] - z[2], xy, xz],
        [wy, xy, 1.0 - x[0] + y[1] - z[2], yz],
        [wz, xz, yz, 1.0 - x[0] - y[1] + z[2]],
    ];
    let best = (0..4).max_by(|&i, &j| products[i][i].total_cmp(&products[j][j])).unwrap_or(0);
    products[best].map(|entry| entry / products[best][best])
}

fn exact_cyclide(values: &[Scalar]) -> Result<Cyclide> {
    let [a, c, mu] = from_fn(|i| values[i].clone());
    Cyclide::of_quartic(Quartic::new(a, c, mu, frame(&values[CENTER], &values[TURN])?)?)
}

fn with_decimals(x: f64, places: i32) -> Result<Scalar> {
    let digits = Rational::try_from((x * 10f64.powi(places)).round());
    let digits = Scalar::from(digits.map_err(|_| refusal("the fit does not converge"))?);
    let value = digits * Scalar::from(10).checked_pow(&(-places).into())?;
    // This changes no digit, but makes it print as a decimal.
    if value.to_integer().is_some() { Ok(value) } else { value.approx(400) }
}

#[derive(Clone)]
struct Fit {
    /// The measured patch, with θ along its first parameter.
    target: Net<f64>,
    size: f64,
    values: [f64; UNKNOWNS],
    free: Vec<usize>,
    deviation: f64,
}

impl Fit {
    /// Starts from a rough cyclide, of which it keeps `c`, or `a` and `c`, at zero as asked.
    fn start(probe: &Probe, target: Net<f64>, rough: &Quartic, zeros: &[usize]) -> Result<Self> {
        let corner = |i: usize| target.0[i][i].point();
        let size = [corner(1)?, corner(2)?].map(|p| corner(0).map(|q| (&p - &q).square().sqrt()));
        let size = crate::all(size)?.into_iter().fold(0.0, f64::max);
        let Frame { center, axes } = rough.frame.try_map(Scalar::to_f64)?;
        let mut turn = quaternion(axes.clone().map(|axis| axis.0));
        let mut fixed = vec![TURN.start + turn.iter().position(|&x| x == 1.0).unwrap_or(0)];
        if !zeros.is_empty() {
            // A surface of revolution takes the shortest turn from the z axis to its own.
            let [x, y, z] = axes[2].times(&axes[2][2].signum()).0;
            turn = [1.0, -y / (1.0 + z), x / (1.0 + z), 0.0];
            fixed = vec![TURN.start, TURN.end - 1];
        }
        let mut values = [0.0; UNKNOWNS];
        values[RADII]
            .copy_from_slice(&crate::all([&rough.a, &rough.c, &rough.mu].map(Scalar::to_f64))?);
        values[CENTER].copy_from_slice(&center.0);
        values[TURN].copy_from_slice(&turn);
        zeros.iter().for_each(|&index| values[index] = 0.0);

        let places = 8 - size.log10().floor() as i32;
        let rounded = values.iter().map(|&x| with_decimals(x, places.max(8)));
        let phases = probe.phases(&exact_cyclide(&rounded.collect::<Result<Vec<_>>>()?)?)?;
        for (ends, phases) in values[ANGLES].chunks_mut(2).zip(&phases) {
            let [first, inner, last] = crate::all(phases.each_ref().map(angle_of))?;
            let [to_inner, to_last] = [inner, last].map(|angle| (angle - first).rem_euclid(TAU));
            let width = if to_inner < to_last { to_last } else { to_last - TAU };
            let first = first - TAU * ((first + width / 2.0) / TAU).floor();
            ends.copy_from_slice(&[first, first + width]);
        }
        let free = (0..UNKNOWNS).filter(|i| !fixed.contains(i) && !zeros.contains(i)).collect();
        Ok(Self { target, size, values, free, deviation: f64::INFINITY }.settled())
    }

    /// The vectors from the measured patch to that of `values`, at equal parameters.
    fn gaps(&self, values: &[f64; UNKNOWNS], cells: u32) -> Result<Vec<Vec3<f64>>> {
        let [a, c, mu, .., theta0, theta1, psi0, psi1] = *values;
        let frame = frame(&values[CENTER], &values[TURN])?;
        let whole = Quartic { a, b: (a * a - c * c).sqrt(), c, mu, frame }.net()?;
        let net = whole.rebased(&arc_controls([theta0, theta1]), &arc_controls([psi0, psi1]));
        // Weights times αⁱ βʲ give the same patch, and these match the measured parameters.
        let [alpha, beta] = [(2, 0), (0, 2)].map(|(i, j)| {
            let ratio = |net: &Net<f64>| net.0[i][j].weight / net.0[0][0].weight;
            (ratio(&self.target) / ratio(&net)).sqrt()
        });
        let steps = (0..=cells).map(|step| bernstein(&(f64::from(step) / f64::from(cells))));
        let skewed = |b: &Vec3<f64>, by: f64| Vec3([b[0], b[1] * by, b[2] * by * by]);
        let gap = |(u, v): (Vec3<f64>, Vec3<f64>)| {
            let fitted = net.at(&skewed(&u, alpha), &skewed(&v, beta)).point()?;
            Ok(&fitted - &self.target.at(&u, &v).point()?)
        };
        steps.clone().flat_map(|u| steps.clone().map(move |v| (u.clone(), v))).map(gap).collect()
    }

    fn residuals(&self, values: &[f64; UNKNOWNS]) -> Option<DVector<f64>> {
        let all: Vec<f64> =
            self.gaps(values, FIT_CELLS).ok()?.iter().flat_map(|gap| gap.0).collect();
        all.iter().all(|x| x.is_finite()).then(|| DVector::from_vec(all))
    }

    fn unit(&self, index: usize) -> f64 {
        if index < TURN.start { self.size } else { 1.0 }
    }

    /// One step of Levenberg and Marquardt's method, if some damping makes it go downhill.
    fn step(&self, damping: &mut f64) -> Option<[f64; UNKNOWNS]> {
        budget::checkpoint();
        let here = self.residuals(&self.values).filter(|_| !self.free.is_empty())?;
        let slope = |&index: &usize| {
            let [up, down] = [1e-6, -1e-6].map(|nudge| {
                let mut values = self.values;
                values[index] += nudge * self.unit(index);
                self.residuals(&values)
            });
            Some((up? - down?) / 2e-6)
        };
        let jacobian =
            DMatrix::from_columns(&self.free.iter().map(slope).collect::<Option<Vec<_>>>()?);
        let (normal, gradient) = (jacobian.tr_mul(&jacobian), jacobian.tr_mul(&here));
        while *damping < 1e6 {
            let mut damped = normal.clone();
            damped.set_diagonal(&normal.diagonal().add_scalar(*damping * self.size.powi(2)));
            let mut values = self.values;
            for (&index, change) in self.free.iter().zip(&damped.cholesky()?.solve(&gradient)) {
                values[index] -= change * self.unit(index);
            }
            if self.residuals(&values).is_some_and(|new| new.norm() < here.norm() * (1.0 - 1e-6)) {
                *damping = (*damping / 10.0).max(1e-13);
                return Some(values);
            }
            *damping *= 10.0;
        }
        None
    }

    fn settled(mut self) -> Self {
        let mut damping = 1e-6;
        for _ in 0..MAX_STEPS {
            let Some(values) = self.step(&mut damping) else { break };
            self.values = values;
        }
        let lengths = |gaps: Vec<Vec3<f64>>| {
            gaps.iter().map(|gap| gap.square().sqrt()).max_by(f64::total_cmp)
        };
        let greatest = self.gaps(&self.values, DEVIATION_CELLS).ok().and_then(lengths);
        let is_range = |ends: &[f64]| ends[0] != ends[1] && (ends[1] - ends[0]).abs() < TAU;
        let is_proper = self.values[RADII].iter().all(|&x| x >= 0.0)
            && self.values[ANGLES].chunks(2).all(is_range)
            && self.residuals(&self.values).is_some();
        Self { deviation: greatest.filter(|_| is_proper).unwrap_or(f64::INFINITY), ..self }
    }

    /// Rounds one group of unknowns after another as far as `allowed` lets it, and fits the rest.
    fn rounded(mut self, allowed: f64) -> Result<Patch> {
        let mut exact = Vec::new();
        for group in [RADII, CENTER, TURN, ANGLES] {
            let coarsest = -self.unit(group.start).log10().floor() as i32;
            for places in coarsest..=coarsest + MAX_DECIMALS {
                let decimals = self.values[group.clone()].iter().map(|&x| with_decimals(x, places));
                let (decimals, mut trial) = (decimals.collect::<Result<Vec<_>>>()?, self.clone());
                for (index, value) in group.clone().zip(&decimals) {
                    trial.values[index] = value.to_f64()?;
                }
                trial.free.retain(|index| !group.contains(index));
                let trial = trial.settled();
                if trial.deviation <= allowed || places == coarsest + MAX_DECIMALS {
                    self = trial;
                    exact.extend(decimals);
                    break;
                }
            }
        }
        let range = |first: usize| {
            let order = if self.values[first] < self.values[first + 1] { [0, 1] } else { [1, 0] };
            order.map(|i| exact[first + i].clone())
        };
        let patch =
            Patch::new(&exact_cyclide(&exact)?, range(ANGLES.start), range(ANGLES.start + 2))?;
        Ok(Patch { deviation: self.deviation, ..patch })
    }
}

pub(super) fn fit(net: &Net, tolerance: f64) -> Result<Patch> {
    let (probe, target) = (Probe::new(net.clone())?, net.try_map(Scalar::to_f64)?);
    let both_ways = [(probe.transposed(), target.transposed()), (probe, target)];
    let mut fits = Vec::new();
    for zeros in [&[0, 1][..], &[1], &[]] {
        for (probe, target) in &both_ways {
            let rough = || match zeros {
                [_, _] => probe.double_sphere(&probe.crossing_sphere()?),
                _ => Cyclide::spanned_by(probe.spheres()?)?.quartic().cloned(),
            };
            fits.extend(rough().and_then(|rough| Fit::start(probe, target.clone(), &rough, zeros)));
        }
    }
    let least = fits.iter().map(|fit| fit.deviation).fold(f64::INFINITY, f64::min);
    let allowed =
        |fit: &Fit| tolerance.min((LENIENCE * least).max(SPARE * tolerance).max(1e-11 * fit.size));
    let chosen = fits.into_iter().find(|fit| fit.deviation <= allowed(fit));
    let patch = chosen.map(|fit| (allowed(&fit), fit)).map(|(allowed, fit)| fit.rounded(allowed));
    match patch.transpose()? {
        Some(patch) if patch.deviation <= tolerance => Ok(patch),
        _ if least.is_finite() => Err(refusal(format!(
            "the nearest that was found deviates by {least:.1e}, more than the tolerance"
        ))),
        _ => Err(refusal("none was found near it")),
    }
}
