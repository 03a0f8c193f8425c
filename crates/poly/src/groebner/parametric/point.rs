//! The monic minimal polynomial at one point of the parameters, with the steps that led to it.

use super::{Problem, Refusal};
use crate::Poly;
use crate::groebner::f4::record::{Echelon, Learned, Recorded, Sparse};
use crate::groebner::order::Blocks;
use crate::modular::program::{ONE, Program, Recorder, Register, ZERO};
use equidist_arith::{PrimeField, Random, primes};

/// A recording has about twice the cube of the number of solutions for its length.
const MAX_SOLUTIONS: usize = 200;

/// A full run at a random point modulo a random prime.
pub(super) struct Sample {
    pub field: PrimeField,
    pub point: Vec<u64>,
    /// The coefficients there, the leading 1 first.
    pub coefficients: Vec<u64>,
    /// Gives them at almost any point, modulo almost any prime.
    pub program: Program,
}

impl Sample {
    pub fn draw(problem: &Problem, rng: &mut impl Random) -> Result<Self, Refusal> {
        loop {
            let field = primes::random_narrow(rng);
            let point = (0..problem.parameters()).map(|_| field.random(rng)).collect();
            if let Some(sample) = Self::at(problem, field, point)? {
                return Ok(sample);
            }
        }
    }

    /// `None` if one of the problem's polynomials vanishes at the point.
    fn at(problem: &Problem, field: PrimeField, point: Vec<u64>) -> Result<Option<Self>, Refusal> {
        let mut recorder = Recorder::new(field);
        let parameters: Vec<Register> =
            point.iter().enumerate().map(|(i, &value)| recorder.coordinate(i, value)).collect();
        let mut record = |p: &Poly| in_unknowns(&mut recorder, p, &parameters);
        let mut inputs: Vec<Recorded> = problem.equations.iter().map(&mut record).collect();
        let mut element = record(&-problem.numerator);
        let Some((_, denominator)) = record(problem.denominator).pop_first() else {
            return Ok(None);
        };
        let factor = recorder.minus_inverse(denominator);
        element.values_mut().for_each(|c| *c = recorder.product(*c, factor));
        inputs.push(element);
        if inputs.iter().any(Recorded::is_empty) {
            return Ok(None);
        }

        let grevlex = Blocks::grevlex(problem.unknowns);
        let quotient = Learned::new(&recorder, &inputs, &grevlex).ok_or(Refusal::Unsuited)?;
        if quotient.dimension() > MAX_SOLUTIONS {
            return Err(Refusal::ManySolutions(quotient.dimension()));
        }
        let multiplication = quotient.multiplication(&mut recorder);
        let outputs = first_relation(&mut recorder, &multiplication);
        let coefficients = outputs.iter().map(|&output| recorder.value(output)).collect();
        Ok(Some(Self { field, point, coefficients, program: recorder.finish(&outputs) }))
    }
}

/// Records the coefficients of `p`, which are polynomials in its last variables.
fn in_unknowns(recorder: &mut Recorder, p: &Poly, parameters: &[Register]) -> Recorded {
    let unknowns = p.nvars() - parameters.len();
    let mut recorded = Recorded::new();
    for (monomial, coefficient) in p.split_by(&Vec::from_iter(0..unknowns)) {
        let mut terms = Vec::new();
        for (exponents, c) in coefficient.terms() {
            let powers = parameters.iter().zip(&exponents[unknowns..]);
            let factors = powers.flat_map(|(&base, &e)| std::iter::repeat_n(base, e as usize));
            let power = factors.fold(ONE, |power, base| recorder.product(power, base));
            terms.push([recorder.constant(c), power]);
        }
        recorded.insert(monomial, recorder.sum(&terms));
    }
    recorded.retain(|_, c| *c != ZERO);
    recorded
}

/// The first relation among the powers of an element, highest power first, given its products
/// with a basis that starts with 1.
fn first_relation(recorder: &mut Recorder, multiplication: &[Sparse]) -> Vec<Register> {
    // Each power has a 1 in a further column of its own, where the relation collects.
    let dimension = multiplication.len();
    let mut echelon = Echelon::new(2 * dimension + 1);
    let (mut power, mut exponent): (Sparse, usize) = (vec![(0, ONE)], 0);
    loop {
        let marked = [&power[..], &[(dimension + exponent, ONE)]].concat();
        let remainder = echelon.reduce(recorder, &marked);
        if remainder[0].0 >= dimension {
            let mut relation = vec![ZERO; exponent + 1];
            for (column, weight) in remainder {
                relation[dimension + exponent - column] = weight;
            }
            return relation;
        }
        echelon.insert(recorder, &remainder);
        let mut products = vec![Vec::new(); dimension];
        for &(place, c) in &power {
            multiplication[place].iter().for_each(|&(to, entry)| products[to].push([c, entry]));
        }
        power = products.iter().map(|pairs| recorder.sum(pairs)).enumerate().collect();
        power.retain(|entry| entry.1 != ZERO);
        exponent += 1;
    }
}
