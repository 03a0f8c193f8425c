//! The minimal polynomial modulo a prime, from the values of its monic form.

use crate::interpolation::{DegreeBounds, Grid};
use crate::modular::program::Program;
use crate::{Poly, modular};
use equidist_arith::vector::{self, Kernel, LANES, Lanes, Simd};
use equidist_arith::{PrimeField, budget};
use fastrand::Rng;

/// The first guess of a degree on a line.
const FIRST_DEGREE: usize = 16;
/// A fraction counts as found if so many more values agree with it than it needs.
const SPARE_VALUES: usize = 2;

/// The degrees in the parameters.
pub(super) struct Degrees {
    pub whole: DegreeBounds,
    /// Those of the leading coefficient, which is the common denominator of the monic form.
    pub leading: DegreeBounds,
}

/// The program modulo one prime. Its methods give `None` if a random choice is unlucky.
pub(super) struct Evaluator<'a> {
    program: &'a Program,
    field: PrimeField,
    parameters: usize,
    rng: Rng,
}

impl<'a> Evaluator<'a> {
    pub fn new(program: &'a Program, field: PrimeField, parameters: usize) -> Self {
        Self { program, field, parameters, rng: Rng::with_seed(field.modulus()) }
    }

    fn random_vector(&mut self, length: usize) -> Vec<u64> {
        (0..length).map(|_| self.field.random(&mut self.rng)).collect()
    }

    /// A random combination of the outputs at `start + t * step`, as a fraction in `t` whose
    /// numerator has at most the given degree, from `count` values.
    fn on_line(
        &mut self,
        [start, step]: [&[u64]; 2],
        degree: usize,
        count: usize,
    ) -> Option<[Vec<u64>; 2]> {
        let field = self.field;
        let point = |t| start.iter().zip(step).map(|(&a, &b)| field.mul_add(t, b, a)).collect();
        let outputs = self.program.run(field, &Vec::from_iter((0..count as u64).map(point)))?;
        let mut values = vec![0; count];
        for (output, weight) in outputs.iter().zip(self.random_vector(outputs.len())) {
            for (value, &own) in values.iter_mut().zip(output) {
                *value = field.mul_add(weight, own.into(), *value);
            }
        }
        Some(modular::interpolate_fraction(field, values, degree))
    }

    /// The degrees of the whole and of the leading coefficient, on a random line in one direction.
    fn degrees_along(&mut self, step: &[u64]) -> Option<[u64; 2]> {
        let (start, mut guess) = (self.random_vector(self.parameters), FIRST_DEGREE);
        loop {
            let degrees =
                self.on_line([&start, step], guess, 2 * guess)?.map(|p| p.len().max(1) - 1);
            if degrees[0] + degrees[1] + SPARE_VALUES < 2 * guess {
                return Some(degrees.map(|degree| degree as u64));
            }
            guess *= 2;
        }
    }

    pub fn degrees(&mut self) -> Option<Degrees> {
        let count = self.parameters;
        let unit = |axis: usize| Vec::from_iter((0..count).map(|i| u64::from(i == axis)));
        let on_axes: Vec<[u64; 2]> =
            (0..count).map(|axis| self.degrees_along(&unit(axis))).collect::<Option<_>>()?;
        let direction = self.random_vector(count);
        let total = self.degrees_along(&direction)?;
        let [whole, leading] = [0, 1].map(|part| DegreeBounds {
            degrees: on_axes.iter().map(|degrees| degrees[part]).collect(),
            weights: vec![1; count],
            total: total[part],
        });
        Some(Degrees { whole, leading })
    }

    /// The leading coefficient up to a factor. Its value at a point, over that at a fixed one, is
    /// read from the denominator on the line through both.
    fn leading_coefficient(&mut self, degrees: &Degrees) -> Option<Poly> {
        if degrees.leading.total == 0 {
            return Some(Poly::one(self.parameters));
        }
        let (field, grid) = (self.field, Grid::new(&degrees.leading));
        let [anchor, origin] = [(); 2].map(|()| self.random_vector(self.parameters));
        let [top, bottom] = [&degrees.whole, &degrees.leading].map(|own| own.total as usize);
        let mut values = vec![[0; LANES]; grid.vectors()];
        for (index, exponents) in grid.points() {
            let node = node(field, &origin, &exponents);
            let step: Vec<u64> = node.iter().zip(&anchor).map(|(&b, &a)| field.sub(b, a)).collect();
            let [_, denominator] = self.on_line([&anchor, &step], top, top + bottom + 1)?;
            if denominator.len() != bottom + 1 || denominator[0] == 0 {
                return None;
            }
            let ratio =
                field.mul(modular::evaluate(field, &denominator, 1), field.inv(denominator[0]));
            values.as_flattened_mut()[index] = ratio as u32;
        }
        vector::run(field, Interpolation { grid: &grid, origin: &origin, values: &mut values });
        Some(grid.assemble(|index| values.as_flattened()[index].into()))
    }

    /// Up to a common factor, the coefficients on `grid` of each power, the highest first.
    pub fn image(&mut self, degrees: &Degrees, grid: &Grid) -> Option<Vec<Vec<Lanes>>> {
        let (field, origin) = (self.field, self.random_vector(self.parameters));
        let leading = self.leading_coefficient(degrees)?;
        let mut image = vec![vec![[0; LANES]; grid.vectors()]; self.program.outputs()];
        let (indices, nodes): (Vec<usize>, Vec<Vec<u64>>) = grid
            .points()
            .map(|(index, exponents)| (index, node(field, &origin, &exponents)))
            .unzip();
        let scales: Vec<u64> = nodes.iter().map(|node| leading.value_mod(field, node)).collect();
        for (values, output) in image.iter_mut().zip(self.program.run(field, &nodes)?) {
            budget::checkpoint();
            for ((&index, &scale), own) in indices.iter().zip(&scales).zip(output) {
                values.as_flattened_mut()[index] = field.mul(scale, own.into()) as u32;
            }
            vector::run(field, Interpolation { grid, origin: &origin, values });
        }
        Some(image)
    }
}

fn node(field: PrimeField, origin: &[u64], exponents: &[u32]) -> Vec<u64> {
    origin.iter().zip(exponents).map(|(&start, &e)| field.add(start, e.into())).collect()
}

struct Interpolation<'a> {
    grid: &'a Grid,
    origin: &'a [u64],
    values: &'a mut [Lanes],
}

impl Kernel for Interpolation<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        self.grid.interpolate(simd, self.origin, self.values);
    }
}
