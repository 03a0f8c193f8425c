//! Writing formulas in the syntax of several systems.

use super::formula::{Formula, Node};
use super::{Elementary, names};
use crate::atom::{Atom, Kind};
use crate::numbers::algebraic::Algebraic;
use crate::substitute::compose;
use crate::{Scalar, Symbol};
use equidist_arith::{Integer, budget, integer};

/// A syntax for formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// The equidist language.
    Text,
    /// LaTeX mathematics, without the dollar signs.
    Latex,
    /// Python for SymPy, as `sympify` reads it.
    SymPy,
    /// Maple.
    Maple,
    /// Singular, in a ring that has the symbols as variables.
    Singular,
}

/// Python compiles a sum by recursion, and SymPy adds one in quadratic time. A longer one than this
/// is written as a call of `Add`.
const PYTHON_TERMS: usize = 200;
/// Python refuses decimal literals of over 4300 digits, so a longer one than this is hexadecimal.
const PYTHON_BITS: u64 = 14_000;

impl Formula {
    /// The formula in the given notation.
    pub fn write(&self, notation: Notation) -> String {
        self.write_among(notation, &[])
    }

    /// The same, with LaTeX telling these symbols apart.
    pub(super) fn write_among(&self, notation: Notation, lookalikes: &[Symbol]) -> String {
        let mut writer = Writer { notation, lookalikes, out: String::new() };
        writer.formula(self);
        writer.out
    }
}

struct Writer<'a> {
    notation: Notation,
    lookalikes: &'a [Symbol],
    out: String,
}

impl Writer<'_> {
    fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    /// Writes the first text in LaTeX, and the second otherwise.
    fn put_either(&mut self, latex: &str, plain: &str) {
        self.put(if self.notation == Notation::Latex { latex } else { plain });
    }

    fn digits(&self, n: &Integer) -> String {
        if self.notation == Notation::SymPy && integer::bits(n) > PYTHON_BITS {
            format!("{n:#x}")
        } else {
            n.to_string()
        }
    }

    fn formula(&mut self, formula: &Formula) {
        match &formula.0 {
            Node::Integer(n) => self.put(&self.digits(n)),
            Node::Decimal(digits, _) => match digits.split_once('e') {
                Some((front, power)) => {
                    self.put_either(&format!(r"{front} \cdot 10^{{{power}}}"), digits)
                }
                None => self.put(digits),
            },
            Node::Atom(atom) => self.atom(atom),
            Node::Call(function, arguments) => self.call(*function, arguments),
            Node::IntegerRoot(n) => {
                self.put_either(&format!(r"\sqrt{{{n}}}"), &format!("sqrt({})", self.digits(n)))
            }
            Node::Sum(terms) if self.notation == Notation::SymPy && terms.len() > PYTHON_TERMS => {
                for (index, term) in terms.iter().enumerate() {
                    budget::checkpoint();
                    self.put(if index == 0 { "Add(" } else { ", " });
                    self.formula(term);
                }
                self.put(")");
            }
            Node::Sum(terms) => self.sum(terms),
            Node::Negative(inner) => {
                self.put("-");
                self.factor(inner);
            }
            Node::Product(above, below) if below.is_empty() => self.factors(above),
            Node::Product(above, below) => self.quotient(above, below),
            Node::Power(base, exponent) => {
                self.factor(base);
                let caret = if self.notation == Notation::SymPy { "**" } else { "^" };
                self.put_either(&format!("^{{{exponent}}}"), &format!("{caret}{exponent}"));
            }
        }
    }

    fn sum(&mut self, terms: &[Formula]) {
        self.formula(&terms[0]);
        for term in &terms[1..] {
            budget::checkpoint();
            if let Node::Negative(inner) = &term.0 {
                self.put(" - ");
                self.factor(inner);
            } else {
                self.put(" + ");
                self.formula(term);
            }
        }
    }

    /// Writes a formula with brackets if it is a sum.
    fn factor(&mut self, formula: &Formula) {
        if matches!(formula.0, Node::Sum(_)) {
            self.bracketed(formula);
        } else {
            self.formula(formula);
        }
    }

    fn bracketed(&mut self, formula: &Formula) {
        self.put_either(r"\left(", "(");
        self.formula(formula);
        self.put_either(r"\right)", ")");
    }

    fn factors(&mut self, factors: &[Formula]) {
        for (i, factor) in factors.iter().enumerate() {
            if i > 0 {
                self.put_either(
                    if matches!(factor.0, Node::Decimal(..)) { r" \cdot " } else { " " },
                    "*",
                );
            }
            self.factor(factor);
        }
    }

    fn quotient(&mut self, above: &[Formula], below: &[Formula]) {
        match (self.notation, above, below) {
            (Notation::Latex, ..) => {
                for (opening, side) in [(r"\frac{", above), ("{", below)] {
                    self.put(opening);
                    match side {
                        [alone] => self.formula(alone),
                        _ => self.factors(side),
                    }
                    self.put("}");
                }
            }
            // Python divides two integers as floats.
            (Notation::SymPy, [Formula(Node::Integer(n))], [Formula(Node::Integer(d))]) => {
                self.put(&format!("Rational({}, {})", self.digits(n), self.digits(d)));
            }
            // Singular reads `x^2/3` as a power with the exponent 2/3.
            (Notation::Singular, _, [Formula(Node::Integer(d))]) => {
                let (n, rest) = match &above[0].0 {
                    Node::Integer(n) => (n.to_string(), &above[1..]),
                    _ => ("1".to_string(), above),
                };
                self.put(&format!("{n}/{d}{}", if rest.is_empty() { "" } else { "*" }));
                self.factors(rest);
            }
            _ => {
                self.factors(above);
                self.put(if below.len() > 1 { "/(" } else { "/" });
                self.factors(below);
                self.put(if below.len() > 1 { ")" } else { "" });
            }
        }
    }

    fn atom(&mut self, atom: &Atom) {
        let (function, inner) = match atom.kind() {
            Kind::Symbol(symbol) => return self.symbol(symbol),
            Kind::Pi if self.notation == Notation::Maple => return self.put("Pi"),
            Kind::Pi => return self.put_either(r"\pi", "pi"),
            Kind::Computed(_) => {
                let decimal = Scalar::from_atom(atom.clone()).computed_decimal();
                return match decimal.0 {
                    Node::Atom(_) => self.put("?"),
                    Node::Negative(_) => self.bracketed(&decimal),
                    _ => self.formula(&decimal),
                };
            }
            Kind::Root(root) => match root.number.cosine_of {
                Some(n) => (Elementary::Cos, &(Scalar::pi() / Scalar::from(n))),
                None => return self.root(&root.number),
            },
            Kind::Cos(angle) => (Elementary::Cos, angle),
            Kind::Sin(angle) => (Elementary::Sin, angle),
            Kind::Sqrt(inner) => (Elementary::Sqrt, inner),
            Kind::Abs(inner) => (Elementary::Abs, inner),
            Kind::Inverse(own) => {
                let arguments: Vec<Formula> =
                    own.arguments.iter().map(Scalar::printed_formula).collect();
                return self.call(own.function, &arguments);
            }
        };
        self.call(function, &[inner.printed_formula()]);
    }

    fn call(&mut self, function: Elementary, arguments: &[Formula]) {
        let latex = match function {
            Elementary::Cos => (r"\cos\left(", r"\right)"),
            Elementary::Sin => (r"\sin\left(", r"\right)"),
            Elementary::Acos => (r"\arccos\left(", r"\right)"),
            Elementary::Asin => (r"\arcsin\left(", r"\right)"),
            Elementary::Atan => (r"\arctan\left(", r"\right)"),
            Elementary::Atan2 => (r"\operatorname{atan2}\left(", r"\right)"),
            Elementary::Sqrt => (r"\sqrt{", "}"),
            Elementary::Abs => (r"\left|", r"\right|"),
        };
        let name = match (self.notation, function) {
            (Notation::SymPy, Elementary::Abs) => "Abs",
            (Notation::Maple, Elementary::Acos) => "arccos",
            (Notation::Maple, Elementary::Asin) => "arcsin",
            (Notation::Maple, Elementary::Atan | Elementary::Atan2) => "arctan",
            _ => function.name(),
        };
        self.put_either(latex.0, &format!("{name}("));
        for (index, argument) in arguments.iter().enumerate() {
            self.put(if index == 0 { "" } else { ", " });
            self.formula(argument);
        }
        self.put_either(latex.1, ")");
    }

    fn root(&mut self, root: &Algebraic) {
        let f = compose(&root.minimal, &[Scalar::symbol("x")]).formula().write(self.notation);
        let number = root.index + 1;
        self.put(&match self.notation {
            Notation::Latex => format!(r"\operatorname{{root}}\left({f}, {number}\right)"),
            Notation::SymPy => format!("CRootOf({f}, {})", root.index),
            Notation::Maple => {
                let [lo, hi] = root.round_interval();
                format!("RootOf({}, {lo} .. {hi})", f.replace('x', "_Z"))
            }
            Notation::Text | Notation::Singular => format!("root({f}, {number})"),
        });
    }

    fn symbol(&mut self, symbol: &Symbol) {
        match self.notation {
            Notation::Latex => self.put(&names::latex(symbol, self.lookalikes)),
            Notation::SymPy => self.put(&names::sympy(symbol)),
            Notation::Maple => self.put(&names::maple(symbol)),
            Notation::Text | Notation::Singular => self.put(symbol.name()),
        }
    }
}
