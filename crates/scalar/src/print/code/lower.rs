//! From a formula to operations on floating-point numbers.

use super::Language;
use super::graph::{Graph, Id, Operation, Operator, Signed};
use crate::atom::{Atom, Kind};
use crate::print::Elementary;
use crate::print::formula::{Formula, Node};
use crate::{Error, Result, Scalar, Symbol};
use equidist_arith::budget;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Results of operations, each with its exponent.
type Powers = BTreeMap<Id, u64>;

/// Horner's rule recurses once for each variable; beyond so many, terms are added up one by one.
const MAX_HORNER_DEPTH: usize = 64;

/// An exact constant times some powers over others.
struct Term {
    coefficient: Scalar,
    sides: [Powers; 2],
}

pub(super) struct Lowering<'a> {
    graph: Graph,
    parameters: &'a [Symbol],
    /// The language whose numbers must hold the constants, if there is one.
    language: Option<Language>,
}

fn is_constant(formula: &Formula) -> bool {
    match &formula.0 {
        Node::Integer(_) | Node::Decimal(..) | Node::IntegerRoot(_) => true,
        Node::Atom(atom) => atom.is_constant(),
        Node::Sum(terms) | Node::Call(_, terms) => terms.iter().all(is_constant),
        Node::Negative(inner) | Node::Power(inner, _) => is_constant(inner),
        Node::Product(above, below) => above.iter().chain(below).all(is_constant),
    }
}

impl<'a> Lowering<'a> {
    /// The operations for `formulas`, and the one that gives each.
    pub fn run(
        formulas: &[Scalar],
        parameters: &'a [Symbol],
        language: Option<Language>,
    ) -> Result<(Graph, Vec<Id>)> {
        let mut graph = Graph::default();
        // Products then list the parameters in their order.
        for index in 0..parameters.len() {
            graph.insert(Operation::Parameter(index));
        }
        let mut lowering = Self { graph, parameters, language };
        let results =
            formulas.iter().map(|formula| lowering.formula(&formula.formula_for_evaluation()));
        let results = results.collect::<Result<_>>()?;
        Ok((lowering.graph, results))
    }

    fn formula(&mut self, formula: &Formula) -> Result<Id> {
        let terms = match &formula.0 {
            Node::Sum(terms) => terms,
            _ => std::slice::from_ref(formula),
        };
        let sum = self.sum(terms)?;
        Ok(self.graph.resolve(sum))
    }

    fn sum(&mut self, terms: &[Formula]) -> Result<Signed> {
        // Terms that differ only in their constants, as in `x + sqrt(2)*x`, are added exactly.
        let mut collected: BTreeMap<[Powers; 2], Scalar> = BTreeMap::new();
        for formula in terms {
            budget::checkpoint();
            let mut term = Term { coefficient: Scalar::one(), sides: Default::default() };
            self.gather(formula, 0, 1, &mut term)?;
            let coefficient = collected.entry(term.sides).or_default();
            *coefficient = &*coefficient + term.coefficient;
        }
        let (mut polynomial, mut parts) = (Vec::new(), Vec::new());
        for ([above, below], coefficient) in collected {
            let coefficient = self.rounded(&coefficient)?;
            if below.is_empty() {
                polynomial.push((above, coefficient));
            } else {
                let [top, bottom] = [(&above, coefficient), (&below, 1.0)]
                    .map(|(powers, coefficient)| self.monomial(powers, coefficient));
                let quotient = Operation::Binary(top.id, Operator::Divide, bottom.id);
                parts.push(Signed { id: self.graph.insert(quotient), ..top });
            }
        }
        if !polynomial.is_empty() {
            parts.insert(0, self.horner(polynomial, 0));
        }
        Ok(self.total(parts))
    }

    /// Multiplies (`side` 0) or divides (`side` 1) `term` by a power of `factor`.
    fn gather(&mut self, factor: &Formula, side: usize, power: u64, term: &mut Term) -> Result<()> {
        let base: Signed = match &factor.0 {
            _ if is_constant(factor) => {
                let value = factor.evaluate()?.pow(power);
                term.coefficient = match side {
                    0 => &term.coefficient * value,
                    _ => term.coefficient.checked_div(&value)?,
                };
                return Ok(());
            }
            Node::Negative(inner) => {
                term.coefficient = &term.coefficient * Scalar::from(-1).pow(power);
                return self.gather(inner, side, power, term);
            }
            Node::Power(_, 0) => return Ok(()),
            Node::Power(base, exponent) => {
                return self.gather(base, side, power * u64::from(*exponent), term);
            }
            Node::Product(above, below) => {
                above.iter().try_for_each(|part| self.gather(part, side, power, term))?;
                return below.iter().try_for_each(|part| self.gather(part, 1 - side, power, term));
            }
            Node::Sum(terms) => self.sum(terms)?,
            Node::Atom(atom) => self.atom(atom)?.into(),
            Node::Call(function, arguments) => self.call(*function, arguments)?.into(),
            Node::Integer(_) | Node::Decimal(..) | Node::IntegerRoot(_) => unreachable!("constant"),
        };
        if base.negative && power % 2 == 1 {
            term.coefficient = -&term.coefficient;
        }
        *term.sides[side].entry(base.id).or_default() += power;
        Ok(())
    }

    fn atom(&mut self, atom: &Atom) -> Result<Id> {
        let (function, argument) = match atom.kind() {
            Kind::Symbol(symbol) => {
                let index = self.parameters.iter().position(|parameter| parameter == symbol);
                let missing = || Error::Invalid(format!("{symbol} is not among the parameters"));
                return Ok(self.graph.insert(Operation::Parameter(index.ok_or_else(missing)?)));
            }
            Kind::Cos(angle) => (Elementary::Cos, angle),
            Kind::Sin(angle) => (Elementary::Sin, angle),
            Kind::Sqrt(radicand) => (Elementary::Sqrt, radicand),
            Kind::Abs(inner) => (Elementary::Abs, inner),
            Kind::Inverse(own) => {
                return self.call(
                    own.function,
                    &own.arguments.iter().map(Scalar::formula).collect::<Vec<_>>(),
                );
            }
            Kind::Pi | Kind::Root(_) | Kind::Computed(_) => unreachable!("constant"),
        };
        self.call(function, &[argument.formula()])
    }

    fn call(&mut self, function: Elementary, arguments: &[Formula]) -> Result<Id> {
        let first = self.formula(&arguments[0])?;
        let operation = match arguments.get(1) {
            Some(second) => Operation::Angle(first, self.formula(second)?),
            None => Operation::Call(function, first),
        };
        Ok(self.graph.insert(operation))
    }

    fn rounded(&self, constant: &Scalar) -> Result<f64> {
        let value = constant.to_f64()?;
        let Some(language) = self.language else { return Ok(value) };
        if language.holds(value) || constant.vanishes()? {
            return Ok(value);
        }
        Err(Error::Unsupported(format!(
            "the constant {} is out of the range of numbers in {language}: scale the formula first",
            constant.approx(3)?
        )))
    }

    fn monomial(&mut self, powers: &Powers, coefficient: f64) -> Signed {
        let mut product = self.graph.constant(coefficient);
        for (&base, &exponent) in powers {
            let power = self.graph.power(base, exponent);
            product.id = self.graph.multiply(product.id, power);
        }
        product
    }

    fn total(&mut self, parts: Vec<Signed>) -> Signed {
        parts.into_iter().reduce(|a, b| self.graph.add(a, b)).expect("a sum has terms")
    }

    /// The sum by Horner's rule in the base that most terms have, and so on in each coefficient.
    fn horner(&mut self, terms: Vec<(Powers, f64)>, depth: usize) -> Signed {
        budget::checkpoint();
        let mut counts: BTreeMap<Id, usize> = BTreeMap::new();
        for &base in terms.iter().flat_map(|term| term.0.keys()) {
            *counts.entry(base).or_default() += 1;
        }
        let commonest = counts.into_iter().max_by_key(|&(base, count)| (count, Reverse(base)));
        let Some((base, _)) = commonest.filter(|found| found.1 > 1 && depth < MAX_HORNER_DEPTH)
        else {
            let (constant, varying): (Vec<_>, Vec<_>) = terms.iter().partition(|t| t.0.is_empty());
            let parts = varying.into_iter().chain(constant);
            let parts = parts.map(|(powers, c)| self.monomial(powers, *c)).collect();
            return self.total(parts);
        };
        let mut by_exponent: BTreeMap<u64, Vec<(Powers, f64)>> = BTreeMap::new();
        for (mut powers, coefficient) in terms {
            let exponent = powers.remove(&base).unwrap_or(0);
            by_exponent.entry(exponent).or_default().push((powers, coefficient));
        }
        let mut higher = None;
        while let Some((exponent, terms)) = by_exponent.pop_last() {
            let coefficient = self.horner(terms, depth + 1);
            let sum = higher.map_or(coefficient, |higher| self.graph.add(higher, coefficient));
            let next = by_exponent.last_key_value().map_or(0, |entry| *entry.0);
            let step = self.graph.power(base, exponent - next);
            higher = Some(Signed { id: self.graph.multiply(sum.id, step), ..sum });
        }
        higher.expect("a sum has terms")
    }
}
