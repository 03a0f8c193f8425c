//! Formulas as a list of operations on doubles, each with a bound on its rounding error.
//!
//! A formula is taken as it is printed. For a bisector that is the short form "point plus a
//! multiple of the normal", which cancels far less than the expanded normal form.

use equidist_grammar::{Expr, ExprKind, Operator, Statement, parse};
use equidist_scalar::{Scalar, Symbol};
use std::collections::HashMap;

/// An operation. Its operands are positions of earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Step {
    Variable(usize),
    /// The bits of a double.
    Constant(u64),
    Add(usize, usize),
    Subtract(usize, usize),
    Multiply(usize, usize),
    Divide(usize, usize),
    Sqrt(usize),
    Abs(usize),
    Cos(usize),
    Sin(usize),
}

/// A value, and about the most that it may be wrong by.
pub(crate) type Estimate = (f64, f64);

#[derive(Clone, Debug, Default)]
pub(crate) struct Tape {
    steps: Vec<Step>,
    results: Vec<usize>,
}

struct Recorder<'a> {
    variables: &'a [Symbol],
    steps: Vec<Step>,
    known: HashMap<Step, usize>,
}

impl Tape {
    /// `None` if something in the formulas has no operation, as `root(f, k)` has none.
    pub fn new(formulas: &[Scalar], variables: &[Symbol]) -> Option<Self> {
        let reads_back = |name: &str| {
            name != "pi"
                && name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        };
        if !variables.iter().all(|variable| reads_back(variable.name())) {
            return None;
        }
        let mut recorder = Recorder { variables, steps: Vec::new(), known: HashMap::new() };
        let record = |formula: &Scalar| {
            let text = formula.to_string();
            match parse(&text, 0..text.len()) {
                Ok(Statement::Expression(tree)) => recorder.record(&tree),
                _ => None,
            }
        };
        let results = formulas.iter().map(record).collect::<Option<_>>()?;
        Some(Self { steps: recorder.steps, results })
    }

    /// The first `N` results; `None` where a radicand is negative for certain.
    pub fn run<const N: usize>(&self, point: &[f64]) -> Option<[Estimate; N]> {
        let mut done: Vec<Estimate> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            let (value, inherited) = match *step {
                Step::Variable(index) => (point[index], 0.0),
                Step::Constant(bits) => (f64::from_bits(bits), 0.0),
                Step::Add(a, b) => (done[a].0 + done[b].0, done[a].1 + done[b].1),
                Step::Subtract(a, b) => (done[a].0 - done[b].0, done[a].1 + done[b].1),
                Step::Multiply(a, b) => {
                    let ((a, da), (b, db)) = (done[a], done[b]);
                    (a * b, a.abs() * db + (b.abs() + db) * da)
                }
                Step::Divide(a, b) => {
                    let ((a, da), (b, db)) = (done[a], done[b]);
                    (a / b, (da + (a / b).abs() * db) / (b.abs() - db).max(0.0))
                }
                Step::Sqrt(a) if done[a].0 < -done[a].1 => return None,
                Step::Sqrt(a) => {
                    let (root, error) = (done[a].0.abs().sqrt(), done[a].1);
                    (root, error.sqrt().min(error / root))
                }
                Step::Abs(a) => (done[a].0.abs(), done[a].1),
                Step::Cos(a) => (done[a].0.cos(), done[a].1),
                Step::Sin(a) => (done[a].0.sin(), done[a].1),
            };
            done.push((value, inherited + value.abs() * (f64::EPSILON / 2.0)));
        }
        Some(std::array::from_fn(|i| done[self.results[i]]))
    }
}

impl Recorder<'_> {
    /// Equal operations are done once.
    fn push(&mut self, step: Step) -> usize {
        *self.known.entry(step).or_insert_with(|| {
            self.steps.push(step);
            self.steps.len() - 1
        })
    }

    fn constant(&mut self, value: f64) -> usize {
        self.push(Step::Constant(value.to_bits()))
    }

    fn power(&mut self, base: usize, exponent: u32) -> usize {
        match exponent {
            0 => self.constant(1.0),
            1 => base,
            _ => {
                let [a, b] = [exponent / 2, exponent.div_ceil(2)].map(|e| self.power(base, e));
                self.push(Step::Multiply(a, b))
            }
        }
    }

    fn record(&mut self, tree: &Expr) -> Option<usize> {
        Some(match &tree.kind {
            ExprKind::Number(digits) => self.constant(digits.parse().ok()?),
            ExprKind::Name(name) if name == "pi" => self.constant(std::f64::consts::PI),
            ExprKind::Name(name) => {
                self.push(Step::Variable(self.variables.iter().position(|v| v.name() == name)?))
            }
            ExprKind::Group(inner) => self.record(inner)?,
            ExprKind::Negate(inner) => {
                let step = Step::Subtract(self.constant(0.0), self.record(inner)?);
                self.push(step)
            }
            ExprKind::Power(base, exponent) => {
                let ExprKind::Number(digits) = &exponent.kind else { return None };
                let base = self.record(base)?;
                self.power(base, digits.parse().ok()?)
            }
            ExprKind::Chain(first, rest) => {
                rest.iter().try_fold(self.record(first)?, |left, (operator, right)| {
                    let step = match operator {
                        Operator::Add => Step::Add,
                        Operator::Subtract => Step::Subtract,
                        Operator::Multiply => Step::Multiply,
                        Operator::Divide => Step::Divide,
                        _ => return None,
                    };
                    let right = self.record(right)?;
                    Some(self.push(step(left, right)))
                })?
            }
            ExprKind::Call(call) => {
                let step = match call.name.text.as_str() {
                    "sqrt" => Step::Sqrt,
                    "abs" => Step::Abs,
                    "cos" => Step::Cos,
                    "sin" => Step::Sin,
                    _ => return None,
                };
                let argument = self.record(call.arguments.first()?)?;
                self.push(step(argument))
            }
            _ => return None,
        })
    }
}
