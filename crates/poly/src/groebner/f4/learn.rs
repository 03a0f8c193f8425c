//! A full run of F4 modulo one prime, and its replay modulo others.

use super::matrix::{Elimination, Matrix, Remainder, Row};
use super::monomials::{Monomial, Monomials};
use super::pairs::{Element, Pairs};
use crate::Poly;
use crate::groebner::order::Blocks;
use equidist_arith::reconstruct::Image;
use equidist_arith::vector::{self, Montgomery};
use equidist_arith::{Integer, PrimeField, budget};
use std::collections::BTreeSet;
use std::ops::{ControlFlow, Range};

/// A matrix without the targets that reduced to zero, and where each remainder was not zero.
pub(super) struct Round {
    pub matrix: Matrix,
    supports: Vec<Vec<usize>>,
}

/// What a run did, apart from its coefficients.
pub(super) struct Trace {
    /// The generators' coefficients, in descending order of their monomials.
    inputs: Vec<Vec<Integer>>,
    rounds: Vec<Round>,
    /// For each element of the reduced basis, ascending, its monomials, descending.
    pub monomials: Vec<Vec<Vec<u32>>>,
}

/// A polynomial's number, and a monomial to multiply it by.
type Multiple = (usize, Monomial);

/// The rows that a round starts from.
#[derive(Default)]
pub(super) struct Selection {
    pub reducers: Vec<Multiple>,
    pub targets: Vec<Multiple>,
}

/// A generator that has not entered a matrix yet.
struct Waiting {
    poly: usize,
    degree: u64,
}

/// The state of a full run.
pub(super) struct Learner<'a> {
    field: PrimeField,
    pub table: Monomials<'a>,
    /// The monomial 1.
    one: Monomial,
    /// The monomials, descending, of the generators and then of every remainder.
    pub supports: Vec<Vec<Monomial>>,
    coefficients: Vec<Vec<u32>>,
    pub pairs: Pairs,
    pub rounds: Vec<Round>,
    /// The size of the trace so far, for the size limit.
    stored_entries: usize,
}

/// The coefficients in Montgomery's form.
fn encode(inputs: &[Vec<Integer>], field: PrimeField) -> Vec<Vec<u32>> {
    let form = Montgomery::new(field);
    inputs
        .iter()
        .map(|input| input.iter().map(|c| form.encode(field.reduce(c))).collect())
        .collect()
}

/// The plain coefficients of the last round's remainders, after their leading 1.
fn decode(tails: &[Vec<u32>], field: PrimeField) -> Image {
    let form = Montgomery::new(field);
    tails
        .iter()
        .map(|tail| [1].into_iter().chain(tail.iter().map(|&c| form.decode(c))).collect())
        .collect()
}

fn entries_at(remainder: &Remainder, support: &[usize]) -> Vec<u32> {
    support.iter().map(|&i| remainder.entries.as_flattened()[i]).collect()
}

impl Trace {
    /// The trace for nonzero `generators`, and the basis modulo the prime.
    pub fn learn(generators: &[Poly], blocks: &Blocks, field: PrimeField) -> (Self, Image) {
        let (mut learner, inputs) = Learner::new(generators, blocks, field);
        learner.complete_basis(generators);
        let (monomials, image) = learner.reduce_tails();
        (Self { inputs, rounds: learner.rounds, monomials }, image)
    }

    /// The basis modulo another prime, unless a remainder does not have the learned shape there.
    pub fn replay(&self, field: PrimeField) -> Option<Image> {
        let mut polys = encode(&self.inputs, field);
        for Round { matrix, supports } in &self.rounds {
            let remainders = vector::run(field, Elimination { matrix, polys: &polys });
            if remainders.len() != supports.len() {
                return None;
            }
            for (remainder, support) in remainders.iter().zip(supports) {
                let entries = entries_at(remainder, support);
                let nonzero = |entries: &[u32]| entries.iter().filter(|&&c| c != 0).count();
                if nonzero(&entries) != nonzero(remainder.entries.as_flattened())
                    || !matrix.is_last && entries[0] == 0
                {
                    return None;
                }
                polys.push(entries);
            }
        }
        Some(decode(&polys[polys.len() - self.monomials.len()..], field))
    }
}

impl<'a> Learner<'a> {
    /// A run that knows the nonzero `polys`, and their coefficients in its order.
    pub fn new(polys: &[Poly], blocks: &'a Blocks, field: PrimeField) -> (Self, Vec<Vec<Integer>>) {
        let mut table = Monomials::new(polys[0].nvars(), blocks);
        let sorted = |p: &Poly| -> (Vec<Monomial>, Vec<Integer>) {
            let mut terms: Vec<_> =
                p.terms().map(|(exponents, c)| (table.intern(exponents), c.clone())).collect();
            terms.sort_by(|a, b| table.key(b.0).cmp(table.key(a.0)));
            terms.into_iter().unzip()
        };
        let (supports, inputs): (Vec<_>, Vec<_>) = polys.iter().map(sorted).unzip();
        let one = table.intern(&vec![0; polys[0].nvars()]);
        let coefficients = encode(&inputs, field);
        let learner = Self {
            field,
            table,
            one,
            supports,
            coefficients,
            pairs: Pairs::default(),
            rounds: Vec::new(),
            stored_entries: 0,
        };
        (learner, inputs)
    }

    /// The main loop: works through the generators and the critical pairs by ascending degree.
    /// The generators are the first of the known polynomials.
    pub fn complete_basis(&mut self, generators: &[Poly]) {
        let wait = |(poly, p): (usize, &Poly)| Waiting { poly, degree: p.total_degree() };
        let mut waiting: Vec<Waiting> = generators.iter().enumerate().map(wait).collect();
        while let Some(selection) = self.select(&mut waiting) {
            budget::report("basis: elements", self.pairs.basis.len(), None);
            let (matrix, monomials) = self.symbolic_preprocessing(selection, false);
            let remainders = self.linear_algebra(matrix, &monomials);
            if self.update(remainders).is_break() {
                return;
            }
        }
    }

    /// Takes the waiting generators and the S-polynomials of the least degree, if any are left.
    fn select(&mut self, waiting: &mut Vec<Waiting>) -> Option<Selection> {
        let of_pairs = self.pairs.pending.iter().map(|pair| pair.degree);
        let degree = of_pairs.chain(waiting.iter().map(|input| input.degree)).min()?;
        let mut selection = Selection::default();
        let inputs = waiting.extract_if(.., |input| input.degree == degree);
        selection.targets.extend(inputs.map(|input| (input.poly, self.one)));

        let pairs = self.pairs.pending.extract_if(.., |pair| pair.degree == degree);
        let members: BTreeSet<_> =
            pairs.flat_map(|pair| pair.members.map(|m| (pair.lcm, m.poly, m.lead))).collect();
        let mut previous_lcm = None;
        for (lcm, poly, lead) in members {
            // The first multiple with this lcm cancels the leading term of all the others.
            let multiple = (poly, self.table.quotient(lcm, lead));
            if previous_lcm == Some(lcm) {
                selection.targets.push(multiple);
            } else {
                selection.reducers.push(multiple);
            }
            previous_lcm = Some(lcm);
        }
        Some(selection)
    }

    /// Puts the remainders into the basis. It breaks if one is a constant, which is the whole basis.
    fn update(&mut self, remainders: Range<usize>) -> ControlFlow<()> {
        let mut found: Vec<Element> =
            remainders.map(|poly| Element { poly, lead: self.supports[poly][0] }).collect();
        // Descending, so that no new leading monomial is a multiple of one that is already in.
        found.sort_by(|a, b| self.table.key(b.lead).cmp(self.table.key(a.lead)));
        if let Some(&unit) = found.last().filter(|element| element.lead == self.one) {
            self.pairs.basis = vec![unit];
            return ControlFlow::Break(());
        }
        found.into_iter().for_each(|element| self.pairs.insert(element, &mut self.table));
        ControlFlow::Continue(())
    }

    /// The last round. Gives the reduced basis, ascending: its exponents and its coefficients.
    fn reduce_tails(&mut self) -> (Vec<Vec<Vec<u32>>>, Image) {
        self.pairs.basis.sort_by(|a, b| self.table.key(a.lead).cmp(self.table.key(b.lead)));
        let targets = self.pairs.basis.iter().map(|element| (element.poly, self.one)).collect();
        let selection = Selection { reducers: Vec::new(), targets };
        let (matrix, monomials) = self.symbolic_preprocessing(selection, true);
        let tails = self.linear_algebra(matrix, &monomials);
        let with_lead = |(element, tail): (&Element, &Vec<Monomial>)| {
            let monomials = [&element.lead].into_iter().chain(tail);
            monomials.map(|&m| self.table.exponents(m).to_vec()).collect()
        };
        let elements = self.pairs.basis.iter().zip(&self.supports[tails.clone()]);
        (elements.map(with_lead).collect(), decode(&self.coefficients[tails], self.field))
    }

    /// Reduces the targets, stores the remainders, and gives their numbers. `monomials` are those
    /// of the columns.
    fn linear_algebra(&mut self, matrix: Matrix, monomials: &[Monomial]) -> Range<usize> {
        let remainders =
            vector::run(self.field, Elimination { matrix: &matrix, polys: &self.coefficients });
        let (first, mut supports) = (self.supports.len(), Vec::new());
        for remainder in &remainders {
            let support: Vec<usize> = (0..matrix.free.len())
                .filter(|&i| remainder.entries.as_flattened()[i] != 0)
                .collect();
            self.supports
                .push(support.iter().map(|&i| monomials[matrix.free[i] as usize]).collect());
            self.coefficients.push(entries_at(remainder, &support));
            supports.push(support);
        }
        if !remainders.is_empty() {
            self.record(matrix, &remainders, supports);
        }
        first..self.supports.len()
    }

    /// Adds to the trace those rows of `matrix` that led to `remainders`.
    fn record(&mut self, mut matrix: Matrix, remainders: &[Remainder], supports: Vec<Vec<usize>>) {
        let mut useful = remainders.iter().map(|remainder| remainder.target).peekable();
        let numbered = matrix.targets.into_iter().enumerate();
        matrix.targets =
            numbered.filter_map(|(index, row)| useful.next_if_eq(&index).map(|_| row)).collect();
        drop_unreached_reducers(&mut matrix);
        self.stored_entries += matrix.reducers.iter().map(|row| row.columns.len()).sum::<usize>();
        self.rounds.push(Round { matrix, supports });
    }

    /// A row whose columns are still monomials.
    fn multiply(&mut self, (poly, factor): Multiple) -> Row {
        Row {
            poly,
            columns: self.supports[poly].iter().map(|&m| self.table.product(m, factor)).collect(),
        }
    }

    /// Adds a reducer for every monomial that has one. Also gives the monomial of each column.
    pub fn symbolic_preprocessing(
        &mut self,
        Selection { reducers, targets }: Selection,
        is_last: bool,
    ) -> (Matrix, Vec<Monomial>) {
        let mut rows: Vec<Row> =
            targets.iter().chain(&reducers).map(|&multiple| self.multiply(multiple)).collect();
        let mut monomials: Vec<Monomial> =
            rows[targets.len()..].iter().map(|row| row.columns[0]).collect();
        let mut seen = vec![false; self.table.count()];
        monomials.iter().for_each(|&m| seen[m as usize] = true);
        let (mut next, mut entries) = (0, self.stored_entries);
        while next < rows.len() {
            seen.resize(self.table.count(), false);
            let known = monomials.len();
            monomials.extend(
                rows[next]
                    .columns
                    .iter()
                    .filter(|&&m| !std::mem::replace(&mut seen[m as usize], true)),
            );
            for &m in &monomials[known..] {
                if let Some(&element) =
                    self.pairs.basis.iter().find(|element| self.table.divides(element.lead, m))
                {
                    let factor = self.table.quotient(m, element.lead);
                    rows.push(self.multiply((element.poly, factor)));
                    entries += rows[rows.len() - 1].columns.len();
                    budget::checkpoint();
                    budget::reserve(4.0 * entries as f64, "a matrix");
                }
            }
            next += 1;
        }
        // The monomials, descending, become the columns.
        monomials.sort_unstable_by(|&a, &b| self.table.key(b).cmp(self.table.key(a)));
        let mut column_of = vec![0; self.table.count()];
        monomials.iter().zip(0..).for_each(|(&m, column)| column_of[m as usize] = column);
        rows.iter_mut().flat_map(|row| &mut row.columns).for_each(|m| *m = column_of[*m as usize]);
        let mut reducers = rows.split_off(targets.len());
        reducers.sort_by_key(|row| row.columns[0]);
        let mut starts = reducers.iter().map(|row| row.columns[0]).peekable();
        let free = (0..monomials.len() as u32)
            .filter(|column| starts.next_if_eq(column).is_none())
            .collect();
        (Matrix { width: monomials.len(), reducers, free, targets: rows, is_last }, monomials)
    }
}

fn drop_unreached_reducers(matrix: &mut Matrix) {
    let mut reached = vec![false; matrix.width];
    matrix
        .targets
        .iter()
        .flat_map(|row| &row.columns)
        .for_each(|&column| reached[column as usize] = true);
    matrix.reducers.retain(|row| {
        let is_needed = reached[row.columns[0] as usize];
        if is_needed {
            row.columns.iter().for_each(|&column| reached[column as usize] = true);
        }
        is_needed
    });
}
