//! A run of F4 on a system with parameters, recorded as a straight-line program.
//!
//! A full run at one point gives the matrices. Their elimination is then done once more on a
//! [`Recorder`], whose registers stand for rational functions of the parameters.

use super::learn::{Learner, Selection};
use super::matrix::{Matrix, Row};
use crate::groebner::order::Blocks;
use crate::groebner::quotient::Quotient;
use crate::modular::program::{ONE, Recorder, Register, ZERO};
use crate::{Builder, Poly};
use equidist_arith::{Integer, budget};
use std::collections::BTreeMap;

/// A polynomial in the unknowns: its nonzero coefficients by their exponents.
pub(crate) type Recorded = BTreeMap<Vec<u32>, Register>;

/// The nonzero entries of a vector with their columns, ascending.
pub(crate) type Sparse = Vec<(usize, Register)>;

/// Rows in echelon form. Each starts with -1, so that reducing by it takes sums alone.
pub(crate) struct Echelon {
    /// For each column, the rest of the row that starts there.
    tails: Vec<Option<Sparse>>,
}

impl Echelon {
    pub fn new(width: usize) -> Self {
        Self { tails: vec![None; width] }
    }

    fn of_reducers(matrix: &Matrix, polys: &[Vec<Register>]) -> Self {
        let mut echelon = Self::new(matrix.width);
        for row in &matrix.reducers {
            echelon.tails[row.columns[0] as usize] = Some(entries(row, polys).split_off(1));
        }
        echelon
    }

    /// The remainder of `row`, which has no entry where one of the rows starts.
    pub fn reduce(&self, recorder: &mut Recorder, row: &Sparse) -> Sparse {
        budget::checkpoint();
        let mut products = vec![Vec::new(); self.tails.len()];
        row.iter().for_each(|&(column, entry)| products[column].push([entry, ONE]));
        let mut remainder = Sparse::new();
        for (column, tail) in self.tails.iter().enumerate() {
            match (recorder.sum(&products[column]), tail) {
                (ZERO, _) => {}
                (entry, None) => remainder.push((column, entry)),
                (entry, Some(tail)) => {
                    tail.iter().for_each(|&(later, c)| products[later].push([entry, c]));
                }
            }
        }
        remainder
    }

    /// Takes in a nonzero remainder, and gives the column where it starts.
    pub fn insert(&mut self, recorder: &mut Recorder, remainder: &Sparse) -> usize {
        let (pivot, lead) = remainder[0];
        let factor = recorder.minus_inverse(lead);
        let scaled =
            |&(column, entry): &(usize, Register)| (column, recorder.product(entry, factor));
        self.tails[pivot] = Some(remainder[1..].iter().map(scaled).collect());
        pivot
    }
}

fn entries(row: &Row, polys: &[Vec<Register>]) -> Sparse {
    row.columns.iter().zip(&polys[row.poly]).map(|(&column, &c)| (column as usize, c)).collect()
}

/// The quotient by a system's ideal, before any of it is recorded.
pub(crate) struct Learned<'a> {
    learner: Learner<'a>,
    /// The generators, and then the element to multiply by.
    inputs: &'a [Recorded],
    /// The monomials under the staircase, 1 first.
    staircase: Vec<Vec<u32>>,
}

impl<'a> Learned<'a> {
    /// Runs F4 on all but the last of nonzero `inputs`. `None` if they have infinitely many zeros,
    /// or none.
    pub fn new(recorder: &Recorder, inputs: &'a [Recorded], grevlex: &'a Blocks) -> Option<Self> {
        let nvars = inputs[0].keys().next()?.len();
        let at_point = |p: &Recorded| {
            let mut image = Builder::new(nvars);
            p.iter().for_each(|(e, &c)| image.push(e.iter().copied(), recorder.value(c).into()));
            image.finish()
        };
        let images: Vec<Poly> = inputs.iter().map(at_point).collect();
        let mut learner = Learner::new(&images, grevlex, recorder.field()).0;
        learner.complete_basis(&images[..images.len() - 1]);
        let leads = learner.pairs.basis.iter().map(|element| learner.table.exponents(element.lead));
        let leads: Vec<Poly> = leads.map(|e| Poly::monomial(e.to_vec(), 1.into())).collect();
        let staircase = Quotient::new(&leads)?.staircase().to_vec();
        Some(Self { learner, inputs, staircase })
    }

    /// The number of zeros, with multiplicity.
    pub fn dimension(&self) -> usize {
        self.staircase.len()
    }

    /// Records the normal form of the last input times each monomial under the staircase.
    pub fn multiplication(self, recorder: &mut Recorder) -> Vec<Sparse> {
        let Self { mut learner, inputs, staircase } = self;
        let in_order = |(p, support): (&Recorded, &Vec<_>)| {
            support.iter().map(|&m| p[learner.table.exponents(m)]).collect()
        };
        let mut polys: Vec<Vec<Register>> =
            inputs.iter().zip(&learner.supports).map(in_order).collect();
        for round in &learner.rounds {
            let remainders = eliminate(recorder, &round.matrix, &polys);
            polys.extend(remainders);
        }

        let stairs: Vec<_> = staircase.iter().map(|m| learner.table.intern(m)).collect();
        let targets = stairs.iter().map(|&m| (inputs.len() - 1, m)).collect();
        let selection = Selection { reducers: Vec::new(), targets };
        let (matrix, monomials) = learner.symbolic_preprocessing(selection, false);
        let echelon = Echelon::of_reducers(&matrix, &polys);
        let places: BTreeMap<_, usize> = stairs.into_iter().zip(0..).collect();
        let normal_form = |target: &Row| {
            let remainder = echelon.reduce(recorder, &entries(target, &polys));
            remainder.into_iter().rev().map(|(column, c)| (places[&monomials[column]], c)).collect()
        };
        matrix.targets.iter().map(normal_form).collect()
    }
}

/// The coefficients of a round's remainders. The arithmetic is that of the full run, and a reduced
/// echelon form is unique, so they have the monomials that the trace expects.
fn eliminate(
    recorder: &mut Recorder,
    matrix: &Matrix,
    polys: &[Vec<Register>],
) -> Vec<Vec<Register>> {
    let mut echelon = Echelon::of_reducers(matrix, polys);
    let mut pivots = Vec::new();
    for target in &matrix.targets {
        let remainder = echelon.reduce(recorder, &entries(target, polys));
        pivots.push(echelon.insert(recorder, &remainder));
    }
    let mut ascending = pivots.clone();
    ascending.sort_unstable();
    for pivot in ascending.into_iter().rev() {
        let tail = echelon.tails[pivot].take();
        echelon.tails[pivot] = tail.map(|tail| echelon.reduce(recorder, &tail));
    }
    let minus_one = recorder.constant(&Integer::from(-1));
    let coefficients = |&pivot: &usize| {
        let tail = echelon.tails[pivot].iter().flatten().map(|entry| entry.1);
        [minus_one].into_iter().chain(tail).collect()
    };
    pivots.iter().map(coefficients).collect()
}
