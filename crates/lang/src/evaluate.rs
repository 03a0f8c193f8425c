//! Evaluating expressions.

use crate::builtins::{self, all_builtins, foreign, hints};
use crate::call::{Call, Reading};
use crate::environment::{Environment, Function};
use crate::fault::{Fault, Outcome};
use crate::source::Source;
use crate::value::{FromValue, List, MAX_LIST_LENGTH, Value, constant, fields, too_long};
use crate::{literals, operators};
use equidist::{Relation, Scalar};
use equidist_arith::budget;
use equidist_grammar::{self as syntax, Clause, Expr, ExprKind, Level, Operator};
use std::convert::Infallible;
use std::sync::Arc;

/// Expressions and the functions that they call nest no deeper than this.
const MAX_DEPTH: usize = 2000;

pub(crate) struct Evaluator<'a> {
    environment: &'a mut Environment,
    source: &'a Arc<Source>,
    /// The parameters of the function being run and the variables of comprehensions, innermost
    /// last.
    locals: Vec<(String, Value)>,
    depth: usize,
    /// Whether formulas remember their divisors and radicands, as in the arguments of `solve`.
    keeps_domains: bool,
}

impl<'a> Evaluator<'a> {
    pub fn new(environment: &'a mut Environment, source: &'a Arc<Source>) -> Self {
        Self { environment, source, locals: Vec::new(), depth: 0, keeps_domains: false }
    }

    /// Gives names values that hide those of the environment.
    pub fn with_locals(self, locals: Vec<(String, Value)>) -> Self {
        Self { locals, ..self }
    }

    pub fn evaluate(&mut self, expr: &Expr) -> Outcome<Value> {
        self.read(expr, Reading::Values)
    }

    pub fn read(&mut self, expr: &Expr, reading: Reading) -> Outcome<Value> {
        self.depth += 1;
        let outer = self.keeps_domains;
        self.keeps_domains |= reading == Reading::Conditions;
        let value = match self.depth {
            ..=MAX_DEPTH => self.read_kind(&expr.kind, reading).map(|value| match expr.kind {
                // Their formulas keep the domains of their parts.
                ExprKind::Chain(..)
                | ExprKind::Group(_)
                | ExprKind::List(_)
                | ExprKind::Conditional(_) => value,
                _ => self.restricted(value, Scalar::provided_defined),
            }),
            _ => Err(Fault::new(
                "calls are nested too deeply: does a function call itself without end?",
            )),
        };
        self.depth -= 1;
        self.keeps_domains = outer;
        value.map_err(|fault| fault.at(self.source, &expr.span))
    }

    fn typed<T: FromValue>(&mut self, expr: &Expr) -> Outcome<T> {
        T::require(&self.evaluate(expr)?).map_err(|fault| fault.at(self.source, &expr.span))
    }

    fn read_kind(&mut self, kind: &ExprKind, reading: Reading) -> Outcome<Value> {
        Ok(match kind {
            ExprKind::Number(text) => Scalar::from_literal(text)?.into(),
            ExprKind::Monomials(text) => literals::plain_terms(text, |name| self.variable(name))?,
            ExprKind::Root(radicand) => {
                let root = self.typed::<Scalar>(radicand)?.sqrt()?;
                self.assumed(root.into())?
            }
            ExprKind::String(text) => text.as_str().into(),
            ExprKind::Name(name) if reading == Reading::Names => name.as_str().into(),
            ExprKind::Name(name) => self.variable(name)?,
            ExprKind::Group(inner) => self.read(inner, reading)?,
            ExprKind::List(items) => Value::List(
                items.iter().map(|item| self.read(item, reading)).collect::<Outcome<_>>()?,
            ),
            ExprKind::Comprehension(item, clauses) => {
                let mut items = Vec::new();
                self.comprehend(item, clauses, reading, &mut items)?;
                items.into()
            }
            ExprKind::Conditional(parts) => {
                let [condition, chosen, otherwise] = &**parts;
                let branch = if self.typed(condition)? { chosen } else { otherwise };
                self.read(branch, reading)?
            }
            ExprKind::Call(call) => self.call(call).and_then(|value| self.assumed(value))?,
            ExprKind::Index(list, position) => {
                let (list, at) = (self.typed::<List>(list)?, self.typed::<Scalar>(position)?);
                operators::item(&list, &at)
                    .map_err(|fault| fault.at(self.source, &position.span))?
            }
            ExprKind::Field(owner, name) => {
                let owner = self.evaluate(owner)?;
                let field = fields::get(&owner, &name.text)
                    .map_err(|fault| self.environment.suggest_variable(fault, &owner));
                match self.assumed(field.map_err(|fault| fault.at(self.source, &name.span))?)? {
                    // Taking the sign off a radius loses the short form that it was made with.
                    Value::Scalar(radius) if name.text == "radius" => {
                        self.environment.assumptions.presented(&radius)?.into()
                    }
                    value => value,
                }
            }
            ExprKind::Negate(operand) => operators::negate(&self.evaluate(operand)?)?,
            ExprKind::Not(operand) => (!self.typed::<bool>(operand)?).into(),
            ExprKind::Power(base, exponent) => {
                let base = self.evaluate(base)?;
                let exponent = operators::exponent(&self.evaluate(exponent)?)
                    .map_err(|fault| fault.at(self.source, &exponent.span))?;
                self.power(&base, &exponent)?
            }
            ExprKind::PowerOfCall(call, exponent) => {
                let [power, factor] = self.power_of_call(call, exponent)?;
                operators::multiply(&power, &factor)?
            }
            ExprKind::Equation(left, right) => {
                Value::Relation(self.typed(left)?, Relation::Equal, self.typed(right)?)
            }
            ExprKind::Range(lo, hi) => Value::Range(self.typed(lo)?, self.typed(hi)?),
            ExprKind::Chain(first, rest) => match rest[0].0.level() {
                Level::Logic(operator) => self.logic(operator, first, rest, reading)?,
                Level::Comparison => self.comparison(first, rest, reading)?,
                Level::Sum => self.sum(first, rest).and_then(|value| self.assumed(value))?,
                Level::Wedge => self.wedge(first, rest).and_then(|value| self.assumed(value))?,
                Level::Product => {
                    self.product(first, rest).and_then(|value| self.assumed(value))?
                }
            },
        })
    }

    /// Restricts each formula of a value, where domains are kept.
    fn restricted(&self, value: Value, restrict: impl Fn(&Scalar) -> Scalar) -> Value {
        if !self.keeps_domains {
            return value;
        }
        let Ok(restricted) =
            value.map_scalars::<Infallible>(&|x| Ok(restrict(x)), &|other| Ok(other.clone()));
        restricted
    }

    /// Restricts a quotient or a negative power to where `divisor` is not zero.
    fn divided_by(&self, value: Value, divisor: &Value) -> Value {
        match divisor {
            Value::Scalar(divisor) if !divisor.is_constant() => {
                self.restricted(value, |x| x.provided(divisor, Relation::NotEqual))
            }
            _ => value,
        }
    }

    fn power(&self, base: &Value, exponent: &Scalar) -> Outcome<Value> {
        let power = operators::power(base, exponent)?;
        self.assumed(if exponent.sign()?.is_lt() { self.divided_by(power, base) } else { power })
    }

    /// The two factors that `sin^2(t)` is where `sin` has a value; else the power alone.
    fn power_of_call(&mut self, call: &syntax::Call, exponent: &Expr) -> Outcome<[Value; 2]> {
        let exponent = self.typed(exponent)?;
        if self.has_value(&call.name.text) {
            let power = self.power(&self.variable(&call.name.text)?, &exponent)?;
            return Ok([power, self.evaluate(&call.arguments[0])?]);
        }
        let value = self.call(call)?;
        Ok([self.power(&value, &exponent)?, Scalar::one().into()])
    }

    /// Applies the assumptions, which arithmetic leaves out.
    fn assumed(&self, value: Value) -> Outcome<Value> {
        let assumptions = &self.environment.assumptions;
        if assumptions.is_empty() {
            return Ok(value);
        }
        let simplify = |x: &Scalar| assumptions.simplify(x);
        let other = |other: &Value| {
            let updated = other.object().and_then(|object| object.under(assumptions));
            updated.unwrap_or_else(|| operators::rewrite_coefficients(other, &simplify))
        };
        Ok(value.map_scalars(&simplify, &other)?)
    }

    fn variable(&self, name: &str) -> Outcome<Value> {
        let local = self.locals.iter().rfind(|local| local.0 == name).map(|local| &local.1);
        match local.or_else(|| self.environment.variables.get(name)) {
            Some(value) => self.assumed(value.clone()),
            None => Ok(constant(name)
                .or_else(|| foreign::constant(name))
                .or_else(|| builtins::clifford::named_algebra(name))
                .unwrap_or_else(|| Scalar::symbol(name).into())),
        }
    }

    fn has_value(&self, name: &str) -> bool {
        self.environment.variables.contains_key(name)
            || self.locals.iter().any(|local| local.0 == name)
    }

    fn comprehend(
        &mut self,
        item: &Expr,
        clauses: &[Clause],
        reading: Reading,
        items: &mut Vec<Value>,
    ) -> Outcome<()> {
        budget::checkpoint();
        let Some((clause, inner)) = clauses.split_first() else {
            items.push(self.read(item, reading)?);
            return if items.len() > MAX_LIST_LENGTH { Err(too_long()) } else { Ok(()) };
        };
        let (name, values) = match clause {
            Clause::For(name, values) => (name, values),
            Clause::If(condition) if self.typed(condition)? => {
                return self.comprehend(item, inner, reading, items);
            }
            Clause::If(_) => return Ok(()),
        };
        let values = self
            .evaluate(values)?
            .members()
            .map_err(|fault| fault.at(self.source, &values.span))?;
        for value in values {
            self.locals.push((name.text.clone(), value));
            let outcome = self.comprehend(item, inner, reading, items);
            self.locals.pop();
            outcome?;
        }
        Ok(())
    }

    fn logic(
        &mut self,
        operator: Operator,
        first: &Expr,
        rest: &[(Operator, Expr)],
        reading: Reading,
    ) -> Outcome<Value> {
        let operands = [first].into_iter().chain(rest.iter().map(|pair| &pair.1));
        if matches!(reading, Reading::Relations | Reading::Conditions) && operator == Operator::And
        {
            return Ok(Value::List(
                operands.map(|operand| self.read(operand, reading)).collect::<Outcome<_>>()?,
            ));
        }
        let decisive = operator == Operator::Or;
        for operand in operands {
            if self.typed::<bool>(operand)? == decisive {
                return Ok(decisive.into());
            }
        }
        Ok((!decisive).into())
    }

    /// `a < b < c` is `a < b and b < c`.
    fn comparison(
        &mut self,
        first: &Expr,
        rest: &[(Operator, Expr)],
        reading: Reading,
    ) -> Outcome<Value> {
        let mut left = self.evaluate(first)?;
        let mut relations = Vec::new();
        for (operator, operand) in rest {
            let (relation, right) = (operators::relation(*operator), self.evaluate(operand)?);
            if reading.keeps_relations() {
                relations.push(operators::undecided(&left, relation, &right)?);
            } else if !operators::holds(&self.environment.assumptions, &left, relation, &right)? {
                return Ok(false.into());
            }
            left = right;
        }
        Ok(match relations.len() {
            0 => true.into(),
            1 => relations.remove(0),
            _ => relations.into(),
        })
    }

    fn sum(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Outcome<Value> {
        let mut terms = vec![self.evaluate(first)?];
        for (operator, operand) in rest {
            let term = self.evaluate(operand)?;
            let signed =
                if *operator == Operator::Subtract { operators::negate(&term) } else { Ok(term) };
            terms.push(signed.map_err(|fault| fault.at(self.source, &operand.span))?);
        }
        operators::sum(&terms)
    }

    fn product(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Outcome<Value> {
        let mut product = self.evaluate(first)?;
        for (operator, operand) in rest {
            if *operator != Operator::Divide {
                product = operators::multiply(&product, &self.evaluate(operand)?)?;
                continue;
            }
            let divisor = match &operand.kind {
                ExprKind::PowerOfCall(call, exponent) => {
                    let [power, factor] = self.power_of_call(call, exponent)?;
                    product = operators::multiply(&product, &factor)?;
                    power
                }
                _ => self.evaluate(operand)?,
            };
            let quotient = operators::divide(&product, &divisor)
                .map_err(|fault| fault.at(self.source, &operand.span))?;
            product = self.divided_by(quotient, &divisor);
        }
        Ok(product)
    }

    /// `a ∧ b` calls the built-in `wedge`, even where a script has a function of that name.
    fn wedge(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Outcome<Value> {
        let builtin = builtins::find("wedge").expect("wedge is a built-in");
        let mut arguments = Vec::new();
        for operand in [first].into_iter().chain(rest.iter().map(|pair| &pair.1)) {
            arguments.push((self.evaluate(operand)?, operand.span.clone()));
        }
        let (environment, source) = (&mut *self.environment, self.source);
        (builtin.run)(&mut Call { builtin, environment, source, arguments, keywords: Vec::new() })
    }

    fn call(&mut self, call: &syntax::Call) -> Outcome<Value> {
        let name = &call.name.text;
        if let Some(function) = self.environment.functions.get(name).cloned() {
            return self.call_defined(&function, call);
        }
        // With a surface `S`, `S(1)` is more likely a slip than SymPy's way to write 1.
        let pasted = || foreign::function(name).filter(|_| !self.has_value(name));
        let Some(builtin) = builtins::find(name).or_else(pasted) else {
            let known = all_builtins()
                .map(|b| b.name())
                .chain(self.environment.functions.keys().map(String::as_str));
            let fault = hints::unknown_function(name, known);
            let as_product = (call.arguments.len() == 1 && name.chars().count() <= 2)
                .then(|| format!("a product is written {name}*(...)"));
            return Err(fault.advise(as_product).at(self.source, &call.name.span));
        };
        if builtins::meanings(builtin).all(|meaning| meaning.accepts(call, self.source).is_err()) {
            builtin.accepts(call, self.source)?;
        }
        let (mut arguments, mut keywords) = (Vec::new(), Vec::new());
        for argument in &call.arguments {
            arguments.push((self.read(argument, builtin.reading)?, argument.span.clone()));
        }
        for (keyword, argument) in &call.keywords {
            let (keyword, argument) = foreign::keyword(call, &keyword.text, argument);
            keywords.push((
                keyword,
                self.read(argument, builtin.reading.of_keywords())?,
                argument.span.clone(),
            ));
        }
        let (environment, source) = (&mut *self.environment, self.source);
        let mut evaluated = Call { builtin, environment, source, arguments, keywords };
        if builtin.reading.takes_shapes() {
            evaluated.equations_to_shapes(builtin.reading == Reading::Surfaces)?;
        }
        let values: Vec<&Value> = evaluated.arguments.iter().map(|argument| &argument.0).collect();
        let overload = builtins::overloads(name).find(|overload| (overload.applies)(&values));
        evaluated.builtin = overload.map_or(builtin, |overload| &overload.builtin);
        evaluated.builtin.accepts(call, source)?;
        (evaluated.builtin.run)(&mut evaluated)
    }

    fn call_defined(&mut self, function: &Function, call: &syntax::Call) -> Outcome<Value> {
        if call.arguments.len() != function.parameters.len() || !call.keywords.is_empty() {
            let names: Vec<&str> =
                function.parameters.iter().map(|name| name.text.as_str()).collect();
            return Err(Fault::new(format!(
                "expected the arguments of {}({})",
                call.name.text,
                names.join(", ")
            )));
        }
        budget::checkpoint();
        let mut locals = Vec::new();
        for (parameter, argument) in function.parameters.iter().zip(&call.arguments) {
            locals.push((parameter.text.clone(), self.evaluate(argument)?));
        }
        let (depth, keeps_domains) = (self.depth, self.keeps_domains);
        Evaluator {
            environment: self.environment,
            source: &function.source,
            locals,
            depth,
            keeps_domains,
        }
        .evaluate(&function.body)
    }
}
