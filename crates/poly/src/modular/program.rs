//! Straight-line programs: a computation that is recorded once and repeated at many points.
//!
//! A [`Recorder`] computes at one random point modulo one prime, and notes each step. What is zero
//! there is taken to be zero everywhere, so the program has no branch and runs on eight points in
//! step. Steps that lead to no output are dropped.

use equidist_arith::vector::{self, Kernel, LANES, Lanes, Simd};
use equidist_arith::{Integer, PrimeField, budget};
use std::ops::Range;

/// The result of a step, by the step's number.
pub(crate) type Register = u32;

/// The only register whose recorded value is 0.
pub(crate) const ZERO: Register = 0;
pub(crate) const ONE: Register = 1;

/// The size limit and the clock are consulted once in this many steps.
const STEPS_PER_CHECK: usize = 4096;

#[derive(Clone)]
enum Step {
    Constant(Integer),
    Coordinate(usize),
    /// The sum of the products of these pairs.
    Sum(Range<usize>),
    MinusInverse(Register),
}

/// Rational functions of a point's coordinates.
#[derive(Default)]
pub(crate) struct Program {
    steps: Vec<Step>,
    pairs: Vec<[Register; 2]>,
    outputs: Vec<Register>,
}

/// A program under construction, with the value of each step.
pub(crate) struct Recorder {
    field: PrimeField,
    program: Program,
    values: Vec<u64>,
}

impl Recorder {
    pub fn new(field: PrimeField) -> Self {
        let steps = [0, 1].map(|value| Step::Constant(value.into())).into();
        Self { field, program: Program { steps, ..Program::default() }, values: vec![0, 1] }
    }

    pub fn field(&self) -> PrimeField {
        self.field
    }

    pub fn value(&self, register: Register) -> u64 {
        self.values[register as usize]
    }

    fn push(&mut self, step: Step, value: u64) -> Register {
        if value == 0 {
            return ZERO;
        }
        if self.values.len().is_multiple_of(STEPS_PER_CHECK) {
            budget::checkpoint();
            let bytes = 16 * self.program.pairs.len() + 128 * self.values.len();
            budget::reserve(bytes as f64, "a recorded computation");
        }
        self.program.steps.push(step);
        self.values.push(value);
        (self.values.len() - 1) as Register
    }

    pub fn constant(&mut self, n: &Integer) -> Register {
        self.push(Step::Constant(n.clone()), self.field.reduce(n))
    }

    /// The coordinate at `index`, which has this `value` at the recorded point.
    pub fn coordinate(&mut self, index: usize, value: u64) -> Register {
        self.push(Step::Coordinate(index), value)
    }

    /// The sum of the products of the pairs.
    pub fn sum(&mut self, pairs: &[[Register; 2]]) -> Register {
        if let &[[ONE, only] | [only, ONE]] = pairs {
            return only;
        }
        let add =
            |sum, &[a, b]: &[Register; 2]| self.field.mul_add(self.value(a), self.value(b), sum);
        let value = pairs.iter().fold(0, add);
        let start = self.program.pairs.len();
        if value != 0 {
            self.program.pairs.extend(pairs.iter().filter(|pair| !pair.contains(&ZERO)));
        }
        self.push(Step::Sum(start..self.program.pairs.len()), value)
    }

    pub fn product(&mut self, a: Register, b: Register) -> Register {
        self.sum(&[[a, b]])
    }

    /// `-1 / a`, for an `a` other than [`ZERO`].
    pub fn minus_inverse(&mut self, a: Register) -> Register {
        self.push(Step::MinusInverse(a), self.field.neg(self.field.inv(self.value(a))))
    }

    /// The steps that `outputs` need.
    pub fn finish(self, outputs: &[Register]) -> Program {
        let Program { steps, pairs, .. } = self.program;
        let mut needed = vec![false; steps.len()];
        outputs.iter().for_each(|&output| needed[output as usize] = true);
        for (index, step) in steps.iter().enumerate().rev() {
            let operands = match step {
                Step::Sum(own) if needed[index] => pairs[own.clone()].as_flattened(),
                Step::MinusInverse(a) if needed[index] => std::slice::from_ref(a),
                _ => &[],
            };
            operands.iter().for_each(|&operand| needed[operand as usize] = true);
        }
        let (mut kept, mut renamed) = (Program::default(), vec![ZERO; steps.len()]);
        for (index, step) in steps.into_iter().enumerate().filter(|step| needed[step.0]) {
            renamed[index] = kept.steps.len() as Register;
            let rename = |register: Register| renamed[register as usize];
            kept.steps.push(match step {
                Step::Sum(own) => {
                    let start = kept.pairs.len();
                    kept.pairs.extend(pairs[own].iter().map(|pair| pair.map(rename)));
                    Step::Sum(start..kept.pairs.len())
                }
                Step::MinusInverse(a) => Step::MinusInverse(rename(a)),
                input => input,
            });
        }
        kept.outputs = outputs.iter().map(|&output| renamed[output as usize]).collect();
        kept
    }
}

impl Program {
    /// The number of outputs.
    pub fn outputs(&self) -> usize {
        self.outputs.len()
    }

    /// For each output its values at all `points`, modulo a prime below 2^30. `None` if a divisor
    /// is zero at one of them.
    pub fn run(&self, field: PrimeField, points: &[Vec<u64>]) -> Option<Vec<Vec<u32>>> {
        vector::run(field, Run { program: self, points })
    }
}

struct Run<'a> {
    program: &'a Program,
    points: &'a [Vec<u64>],
}

impl Kernel for Run<'_> {
    type Output = Option<Vec<Vec<u32>>>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let Program { steps, pairs, outputs } = self.program;
        let form = simd.montgomery();
        let field = form.field();
        let mut registers = vec![simd.splat(0); steps.len()];
        for (register, step) in registers.iter_mut().zip(steps) {
            if let Step::Constant(n) = step {
                *register = simd.constant(field.reduce(n));
            }
        }
        let minus_one = simd.constant(field.neg(1));
        let mut values = vec![Vec::new(); outputs.len()];
        for batch in self.points.chunks(LANES) {
            budget::checkpoint();
            for (index, step) in steps.iter().enumerate() {
                registers[index] = match step {
                    Step::Constant(_) => continue,
                    Step::Coordinate(axis) => {
                        // Spare lanes repeat points, so that they divide by no zero of their own.
                        let lanes: Lanes =
                            std::array::from_fn(|i| form.encode(batch[i % batch.len()][*axis]));
                        simd.load(lanes)
                    }
                    Step::Sum(own) => sum_of_products(simd, &registers, &pairs[own.clone()]),
                    Step::MinusInverse(a) => {
                        let divisor = registers[*a as usize];
                        if simd.zero_lanes(divisor) != 0 {
                            return None;
                        }
                        simd.mul_pow(minus_one, divisor, field.modulus() - 2)
                    }
                };
            }
            for (own, &output) in values.iter_mut().zip(outputs) {
                let plain = simd.store(simd.mul(registers[output as usize], simd.splat(1)));
                own.extend_from_slice(&plain[..batch.len()]);
            }
        }
        Some(values)
    }
}

#[inline(always)]
fn sum_of_products<S: Simd>(
    simd: S,
    registers: &[S::Vector],
    pairs: &[[Register; 2]],
) -> S::Vector {
    let read = |[a, b]: [Register; 2]| (registers[a as usize], registers[b as usize]);
    let (fours, rest) = pairs.as_chunks::<4>();
    let mut sum = match *rest {
        [a] => simd.dot([read(a)]),
        [a, b] => simd.dot([read(a), read(b)]),
        [a, b, c] => simd.dot([read(a), read(b), read(c)]),
        _ => simd.splat(0),
    };
    for &[a, b, c, d] in fours {
        sum = simd.add(sum, simd.dot([read(a), read(b), read(c), read(d)]));
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_recording_holds_at_other_points_and_primes_and_stops_at_a_pole() {
        let mut recorder = Recorder::new(PrimeField::new(1_000_003));
        let (x, three) = (recorder.coordinate(0, 77), recorder.constant(&3.into()));
        let unused = recorder.sum(&[[x, ONE], [three, ONE]]);
        recorder.minus_inverse(unused);
        let inverse = recorder.minus_inverse(x);
        let output = recorder.sum(&[[x, x], [three, inverse]]);
        let (program, field) = (recorder.finish(&[output]), PrimeField::new(101));

        let points: Vec<Vec<u64>> = (1..101).map(|x| vec![x]).collect();
        let formula = |x: u64| field.sub(field.mul(x, x), field.mul(3, field.inv(x))) as u32;
        let expected = Some(vec![(1..101).map(formula).collect()]);
        assert_eq!(program.run(field, &points), expected);
        assert_eq!(
            vector::run_portable(field, Run { program: &program, points: &points }),
            expected
        );
        assert_eq!(program.run(field, &[vec![5], vec![0]]), None);
    }
}
