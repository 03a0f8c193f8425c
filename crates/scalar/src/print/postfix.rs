//! Formulas as flat lists of tokens, for other programs to take apart and to store without text.

use super::Elementary;
use super::formula::{Formula, Node};
use crate::atom::{Atom, Kind};
use crate::substitute::compose;
use crate::{Error, Result, Scalar, Symbol, guarded};
use equidist_arith::{Integer, budget};

/// A step of a formula in postfix order. It takes its operands from the results before it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Token {
    /// A whole number.
    Integer(Integer),
    /// The digits of a decimal, which stands for itself exactly.
    Decimal(String),
    /// A symbol.
    Symbol(Symbol),
    /// The number π.
    Pi,
    /// The real root with so many others below it, of the polynomial in `x` before it.
    Root(usize),
    /// The sum of so many terms.
    Sum(usize),
    /// The negative.
    Negative,
    /// So many factors over so many.
    Product(usize, usize),
    /// The power with this exponent.
    Power(u32),
    /// A function of one operand, or for `Atan2` of two.
    Call(Elementary),
}

/// All that is needed to make a scalar again, in the same form and with the same domain.
#[derive(Clone, Debug)]
pub struct Stored {
    /// The formula.
    pub tokens: Vec<Token>,
    /// Whether it prints as these tokens, and not in normal form.
    pub is_written: bool,
}

impl Scalar {
    /// The formula as it is printed, unless it holds a computed number.
    #[doc(hidden)]
    pub fn to_tokens(&self) -> Option<Vec<Token>> {
        self.tokens_of(|| self.printed_formula())
    }

    /// Whether it has neither a computed number nor [`Self::conditions`], which tokens lack.
    #[doc(hidden)]
    pub fn can_be_stored(&self) -> bool {
        !self.is_computed() && self.conditions_carried().is_empty()
    }

    /// The formula as it was built, if that says all.
    #[doc(hidden)]
    pub fn to_stored(&self) -> Option<Stored> {
        let tokens = self.tokens_of(|| self.formula_for_evaluation());
        let is_written = self.written().is_some();
        tokens.filter(|_| self.can_be_stored()).map(|tokens| Stored { tokens, is_written })
    }

    fn tokens_of(&self, preferred: impl FnOnce() -> Formula) -> Option<Vec<Token>> {
        if self.is_computed() {
            return None;
        }
        // Another form may still hold a computed number that has cancelled in the normal one.
        preferred().tokens().or_else(|| self.bare().formula().tokens())
    }

    /// The inverse of [`Self::to_stored`].
    #[doc(hidden)]
    pub fn from_stored(stored: &Stored) -> Result<Self> {
        guarded(|| {
            let formula = Formula::from_tokens(&stored.tokens)?;
            if stored.is_written { formula.value() } else { Ok(formula.evaluate()?.expanded()) }
        })
    }
}

fn damaged() -> Error {
    Error::Invalid("the stored formula is damaged".into())
}

impl Formula {
    fn tokens(&self) -> Option<Vec<Token>> {
        let mut tokens = Vec::new();
        self.push_tokens(&mut tokens)?;
        Some(tokens)
    }

    fn push_tokens(&self, tokens: &mut Vec<Token>) -> Option<()> {
        budget::checkpoint();
        let mut push_all =
            |parts: &[Self]| parts.iter().try_for_each(|part| part.push_tokens(tokens));
        let last = match &self.0 {
            Node::Integer(n) => Token::Integer(n.clone()),
            Node::Decimal(digits, _) => Token::Decimal(digits.clone()),
            Node::Atom(atom) => return push_atom(atom, tokens),
            Node::IntegerRoot(n) => {
                tokens.push(Token::Integer(n.clone()));
                Token::Call(Elementary::Sqrt)
            }
            Node::Sum(terms) => {
                push_all(terms)?;
                Token::Sum(terms.len())
            }
            Node::Negative(inner) => {
                inner.push_tokens(tokens)?;
                Token::Negative
            }
            Node::Product(above, below) => {
                push_all(above)?;
                push_all(below)?;
                Token::Product(above.len(), below.len())
            }
            Node::Power(base, exponent) => {
                base.push_tokens(tokens)?;
                Token::Power(*exponent)
            }
            Node::Call(function, arguments) => {
                push_all(arguments)?;
                Token::Call(*function)
            }
        };
        tokens.push(last);
        Some(())
    }

    fn from_tokens(tokens: &[Token]) -> Result<Self> {
        let mut results: Vec<Self> = Vec::new();
        // Isolating roots is dear, and a formula holds the same few in many of its terms.
        let mut known_roots: Vec<(Scalar, Vec<Scalar>)> = Vec::new();
        for token in tokens {
            budget::checkpoint();
            let mut take = |count: usize| -> Result<Vec<Self>> {
                let first = results.len().checked_sub(count).ok_or_else(damaged)?;
                Ok(results.split_off(first))
            };
            let result = match token {
                Token::Integer(n) => Self::integer(n.clone()),
                Token::Decimal(digits) => {
                    let value = digits.parse::<Scalar>()?.to_rational().ok_or_else(damaged)?;
                    Self::decimal(digits.clone(), value)
                }
                Token::Symbol(symbol) => Self(Node::Atom(Atom::new(Kind::Symbol(symbol.clone())))),
                Token::Pi => Self(Node::Atom(Atom::new(Kind::Pi))),
                Token::Root(index) => {
                    let polynomial = take(1)?[0].evaluate()?;
                    let known = known_roots.iter().position(|known| known.0 == polynomial);
                    let position = known.unwrap_or(known_roots.len());
                    if known.is_none() {
                        known_roots.push((polynomial.clone(), polynomial.roots()?));
                    }
                    known_roots[position].1.get(*index).ok_or_else(damaged)?.formula()
                }
                Token::Sum(count) => Self(Node::Sum(take(*count)?)),
                Token::Negative => -take(1)?.remove(0),
                Token::Product(above, below) => {
                    let below = take(*below)?;
                    Self(Node::Product(take(*above)?, below))
                }
                Token::Power(exponent) => take(1)?.remove(0).pow(*exponent),
                Token::Call(Elementary::Atan2) => Self::call(Elementary::Atan2, take(2)?),
                Token::Call(function) => Self::call(*function, take(1)?),
            };
            results.push(result);
        }
        results.pop().filter(|_| results.is_empty()).ok_or_else(damaged)
    }
}

fn push_atom(atom: &Atom, tokens: &mut Vec<Token>) -> Option<()> {
    let (arguments, last) = match atom.kind() {
        Kind::Symbol(symbol) => (&[][..], Token::Symbol(symbol.clone())),
        Kind::Pi => (&[][..], Token::Pi),
        Kind::Root(root) => match root.number.cosine_of {
            Some(n) => (&[Scalar::pi() / Scalar::from(n)][..], Token::Call(Elementary::Cos)),
            None => (
                &[compose(&root.number.minimal, &[Scalar::symbol("x")])][..],
                Token::Root(root.number.index),
            ),
        },
        kind @ Kind::Cos(_) => (kind.arguments(), Token::Call(Elementary::Cos)),
        kind @ Kind::Sin(_) => (kind.arguments(), Token::Call(Elementary::Sin)),
        kind @ Kind::Sqrt(_) => (kind.arguments(), Token::Call(Elementary::Sqrt)),
        kind @ Kind::Abs(_) => (kind.arguments(), Token::Call(Elementary::Abs)),
        Kind::Computed(_) => return None,
        Kind::Inverse(inverse) => (&inverse.arguments[..], Token::Call(inverse.function)),
    };
    arguments.iter().try_for_each(|argument| argument.printed_formula().push_tokens(tokens))?;
    tokens.push(last);
    Some(())
}
