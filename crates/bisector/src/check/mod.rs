//! Checking a bisector: exact identities, and circles or spheres that are solved for numerically.

mod circles;
mod exact;
mod newton;
mod numeric;
mod residuals;
mod spheres;

use crate::{Bisector, Branch};
use equidist_scalar::{Assumptions, Error, Result, Scalar, Symbol};
use std::fmt;

/// The outcome of one test.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// What was tested, as a statement.
    pub statement: String,
    /// Whether the statement holds.
    pub ok: bool,
    /// For a numerical test, `log10` of the greatest relative residual. `None` for a proof.
    pub residual_log10: Option<f64>,
}

/// A report on whether a result is right.
#[derive(Clone, Debug, Default)]
pub struct Check {
    findings: Vec<Finding>,
    notes: Vec<String>,
}

/// Results to check in place of a bisector's own, such as those of a hand calculation.
#[derive(Clone, Debug, Default)]
pub struct Claim {
    branches: Option<Vec<Branch>>,
    equation: Option<Scalar>,
}

impl Claim {
    /// Claims nothing but the bisector's own results.
    pub fn new() -> Self {
        Self::default()
    }

    /// Claims that these, in the bisector's parameter, are all its branches.
    #[must_use]
    pub fn branches(self, branches: Vec<Branch>) -> Self {
        Self { branches: Some(branches), ..self }
    }

    /// Claims that this is its equation.
    #[must_use]
    pub fn equation(self, equation: Scalar) -> Self {
        Self { equation: Some(equation), ..self }
    }
}

impl Check {
    /// Whether every test passed.
    pub fn ok(&self) -> bool {
        self.findings.iter().all(|finding| finding.ok)
    }

    /// The tests, in order.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// What limits the reach of the tests.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Records what limits the reach of the tests.
    #[doc(hidden)]
    pub fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    /// Records an exact test.
    #[doc(hidden)]
    pub fn proof(&mut self, statement: impl Into<String>, ok: bool) {
        self.findings.push(Finding { statement: statement.into(), ok, residual_log10: None });
    }

    /// Records a numerical test.
    #[doc(hidden)]
    pub fn measurement(&mut self, statement: impl Into<String>, ok: bool, residual_log10: f64) {
        self.findings.push(Finding {
            statement: statement.into(),
            ok,
            residual_log10: Some(residual_log10),
        });
    }
}

/// Beyond this many symbols, the equation is computed only after they are given values.
const MAX_SYMBOLS_FOR_EQUATION: usize = 3;

impl Bisector {
    /// Proves that each branch is the centre of a circle or sphere tangent to both shapes, and
    /// compares the branches and the equation with such centres that are solved for numerically.
    pub fn check(&self) -> Result<Check> {
        self.check_claim(&Claim::new())
    }

    /// The tests of [`Bisector::check`] on claimed results.
    pub fn check_claim(&self, claim: &Claim) -> Result<Check> {
        let branches = claim.branches.as_deref().map_or_else(|| self.branches(), Ok)?;
        let dimension = self.pair().dimension();
        if branches.iter().any(|branch| branch.len() != dimension) {
            let rule = if dimension == 2 { "in the plane has two" } else { "in space has three" };
            return Err(Error::Invalid(format!("a branch {rule} coordinates")));
        }
        if !branches.is_empty() && self.params().is_empty() {
            return Err(Error::Invalid("this bisector has no parameter for branches".into()));
        }
        let mut check = Check::default();
        exact::branch_identities(&mut check, self.pair(), branches)?;

        let values = self.sample_values()?;
        let shapes = self.shapes();
        let instance = crate::bisector(shapes[0].subs(&values)?, shapes[1].subs(&values)?)?;
        let equation = match &claim.equation {
            Some(claimed) => claimed.subs(&values)?,
            None if values.len() > MAX_SYMBOLS_FOR_EQUATION => instance.implicit()?,
            None => self.implicit()?.subs(&values)?,
        };
        if !values.is_empty() {
            let list: Vec<String> =
                values.iter().map(|(symbol, value)| format!("{symbol} = {value}")).collect();
            check
                .notes
                .push(format!("the equation and the numerical tests take {}", list.join(", ")));
        }
        let specialise =
            |coords: &[Scalar]| coords.iter().map(|c| c.subs(&values)).collect::<Result<Vec<_>>>();
        let branches: Vec<Branch> =
            branches.iter().map(|b| specialise(b)).collect::<Result<_>>()?;
        exact::equation_identities(&mut check, instance.pair(), &branches, &equation)?;
        if dimension == 2 {
            let plan = numeric::Plan::new(self.pair(), instance.pair(), &values)?;
            numeric::compare(&mut check, &plan, &branches, &equation)?;
        } else {
            spheres::compare(
                &mut check,
                self.pair(),
                instance.pair(),
                &values,
                &branches,
                &equation,
            )?;
        }
        Ok(check)
    }

    /// Values for the symbols at which both shapes are real and proper.
    fn sample_values(&self) -> Result<Vec<(Symbol, Scalar)>> {
        let symbols = self.pair().symbols();
        let domain =
            Assumptions::real_domain(self.shapes().iter().flat_map(|shape| shape.formulas()));
        let to_scalars = |point: Vec<(Symbol, _)>| {
            point.into_iter().map(|(s, q)| (s, Scalar::from(q))).collect()
        };
        let proper = |values: &Vec<_>| self.shapes().iter().all(|shape| shape.subs(values).is_ok());
        let found = domain.sample_points(&symbols).map(to_scalars).find(proper);
        found.ok_or_else(|| {
            Error::Undecided("at which values of their symbols the shapes are real".into())
        })
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "check {}", if self.ok() { "passed" } else { "FAILED" })?;
        for Finding { statement, ok, residual_log10 } in &self.findings {
            write!(f, "\n  {:6} {statement} ", if *ok { "ok" } else { "FAILED" })?;
            match residual_log10 {
                None => write!(f, "(exact)"),
                Some(log) if log.is_finite() => {
                    write!(f, "(residual under 1e{})", log.floor() as i64 + 1)
                }
                Some(log) => {
                    write!(f, "({})", if *log < 0.0 { "residual 0" } else { "nothing to compare" })
                }
            }?;
        }
        self.notes.iter().try_for_each(|note| write!(f, "\n  note: {note}"))
    }
}
