//! The algebraic bisector of two shapes.

use crate::pair::Pair;
use crate::{closed_form, equation};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{Parametrisation, Shape};
use std::sync::{Arc, OnceLock};

/// One closed form: coordinates as functions of the bisector's parameters.
pub type Branch = Vec<Scalar>;

/// The centres of all circles that are tangent to two shapes.
///
/// Its branches and its equation are each computed when first asked for. Clones share them.
#[derive(Clone, Debug)]
pub struct Bisector(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    pair: Pair,
    branches: OnceLock<Vec<Branch>>,
    equation: OnceLock<Scalar>,
}

/// The algebraic bisector of two different points, lines, circles or other curves in the plane.
pub fn bisector(a: impl Into<Shape>, b: impl Into<Shape>) -> Result<Bisector> {
    let pair = Pair::new(a.into(), b.into())?;
    Ok(Bisector(Arc::new(Parts { pair, branches: OnceLock::new(), equation: OnceLock::new() })))
}

fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

impl Bisector {
    pub(crate) fn pair(&self) -> &Pair {
        &self.0.pair
    }

    /// The two shapes.
    pub fn shapes(&self) -> &[Shape] {
        &self.pair().shapes
    }

    /// The closed forms; none unless one shape is a point, a line or a circle.
    ///
    /// A branch is the bisector's point on the other shape's normal, in that shape's parameter.
    /// Where either shape could serve, the second does. Branches at infinity are left out.
    pub fn branches(&self) -> Result<&[Branch]> {
        cached(&self.0.branches, || closed_form::branches(self.pair())).map(Vec::as_slice)
    }

    /// The parameters of the branches.
    pub fn params(&self) -> Vec<Symbol> {
        self.pair().params()
    }

    /// The curve on whose normals the branches lie, with the branches' parameter.
    #[doc(hidden)]
    pub fn guide(&self) -> Option<&Parametrisation> {
        self.pair().guide()
    }

    /// Whether there are branches, and no parameter stands under a root in them.
    pub fn is_rational(&self) -> Result<bool> {
        let (branches, params) = (self.branches()?, self.params());
        let has_root = |c: &Scalar| params.iter().any(|t| c.has_root_of(t));
        Ok(!branches.is_empty() && !branches.iter().flatten().any(has_root))
    }

    /// The normalised equation in `x` and `y`, without extraneous factors.
    pub fn implicit(&self) -> Result<Scalar> {
        cached(&self.0.equation, || equation::implicit(&self.pair().shapes)).cloned()
    }
}
