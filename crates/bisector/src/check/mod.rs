//! Checking a bisector: exact proofs, and circles or spheres that are solved for numerically.
//!
//! | Claim | Not too much | Not too little |
//! | --- | --- | --- |
//! | branches | `identities` | `completeness` |
//! | equation | `factors` | `factors` |
//!
//! `numeric` in the plane and `spheres` in space then compare both with centres that they find
//! without a closed form or a distance polynomial.

mod circles;
mod completeness;
mod factors;
mod identities;
mod newton;
mod numeric;
mod reach;
mod residuals;
mod samples;
mod section;
mod spheres;
mod test_line;

pub use equidist_scalar::check::{Check, Finding};

use crate::{Bisector, Branch};
use equidist_scalar::{Assumptions, Error, Result, Scalar, Symbol, guarded, vector};
use residuals::Residuals;

/// Results to check in place of a bisector's own, such as those of a hand calculation.
///
/// ```
/// # use equidist::prelude::*;
/// let b = bisector(Point::xy(0, 0), Point::xy(2, 0))?;
/// let x_is = |x: i64| equidist::Claim::new().equation(Scalar::symbol("x") - x);
/// assert!(b.check_claim(&x_is(1))?.ok());
/// assert!(!b.check_claim(&x_is(2))?.ok());
/// # Ok::<(), equidist::Error>(())
/// ```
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

/// Beyond this many symbols, the equation is computed only after they are given values.
const MAX_SYMBOLS_FOR_EQUATION: usize = 3;

impl Bisector {
    /// Proves that the branches are all the centres of circles or spheres tangent to both shapes,
    /// tests the factors of the equation, and compares both with such centres that are solved for
    /// numerically.
    ///
    /// Where there are branches, an equation that may take long is left out, with a note, unless
    /// it has been computed or is claimed.
    ///
    /// ```
    /// # use equidist::prelude::*;
    /// let b = bisector(Point::xy(3, 0), Curve::circle(Point::xy(0, 0), 1)?)?;
    /// assert!(b.check()?.ok());
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the branches or the equation cannot be computed. A test that fails is no error, but
    /// a finding of the result.
    pub fn check(&self) -> Result<Check> {
        self.check_claim(&Claim::new())
    }

    /// The tests of [`Bisector::check`] on claimed results.
    ///
    /// # Errors
    ///
    /// Those of [`Bisector::check`], and a branch with the wrong number of coordinates.
    pub fn check_claim(&self, claim: &Claim) -> Result<Check> {
        guarded(|| {
            let branches = claim.branches.as_deref().map_or_else(|| self.branches(), Ok)?;
            let dimension = self.pair().dimension();
            if branches.iter().any(|branch| branch.len() != dimension) {
                let rule =
                    if dimension == 2 { "in the plane has two" } else { "in space has three" };
                return Err(Error::Invalid(format!("a branch {rule} coordinates")));
            }
            if !branches.is_empty() && self.params().is_empty() {
                return Err(Error::Invalid("this bisector has no parameter for branches".into()));
            }
            let mut check = Check::default();
            let values = self.sample_values()?;
            identities::prove(&mut check, self.pair(), branches)?;
            completeness::prove(&mut check, self.pair(), branches, &values)?;

            if !values.is_empty() {
                let list: Vec<String> =
                    values.iter().map(|(symbol, value)| format!("{symbol} = {value}")).collect();
                check
                    .note(format!("the equation and the numerical tests take {}", list.join(", ")));
            }
            let instance = if values.is_empty() { self.clone() } else { self.subs(&values)? };
            let branches: Vec<Branch> =
                branches.iter().map(|b| vector::subs(b, &values)).collect::<Result<_>>()?;
            let own_equation = || {
                let source = if values.len() > MAX_SYMBOLS_FOR_EQUATION { &instance } else { self };
                source.implicit()?.subs(&values)
            };
            let has_closed_form = !self.params().is_empty();
            let equation = match claim.equation.as_ref().or(self.known_equation()) {
                Some(equation) => Some(equation.subs(&values)?),
                None if has_closed_form && !reach::is_equation_quick(instance.pair())? => None,
                None => Some(own_equation()?),
            };
            match &equation {
                Some(equation) => {
                    factors::prove_on_branches(&mut check, &branches, equation)?;
                    let own_equation = claim.equation.is_some().then_some(own_equation);
                    factors::prove(&mut check, instance.pair(), equation, own_equation)?;
                }
                None => check.skip(
                    "the equation is right",
                    "it may take long to find, and is tested once implicit has been called",
                ),
            }

            let mut residuals = Residuals::new(equation.as_ref(), dimension)?;
            if dimension == 2 {
                let plan = numeric::Plan::new(self.pair(), instance.pair(), &values)?;
                numeric::compare(&mut residuals, &plan, &branches)?;
            } else {
                spheres::compare(&mut residuals, self.pair(), instance.pair(), &values, &branches)?;
            }
            residuals.report(&mut check, !branches.is_empty());
            check.concluded()
        })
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
