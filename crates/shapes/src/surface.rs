//! Surfaces, by a parametrisation or an equation.

use crate::implicitize::implicitize;
use crate::shape::require_free_coordinates;
use crate::space_coordinates;
use equidist_scalar::{Error, Result, Scalar, Symbol, vector};
use std::fmt;
use std::sync::Arc;

/// A surface in space. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Surface(Arc<Definition>);

#[derive(Debug)]
enum Definition {
    Parametric(Vec<Scalar>, [Symbol; 2]),
    Equation(Scalar),
}

impl Surface {
    /// The surface whose three coordinates are rational in `u` and `v`, in square roots of them,
    /// or in the cosines and sines of their multiples.
    pub fn parametric(
        coords: impl IntoIterator<Item = impl Into<Scalar>>,
        u: &Symbol,
        v: &Symbol,
    ) -> Result<Self> {
        let coords: Vec<Scalar> = coords.into_iter().map(Into::into).collect();
        if coords.len() != 3 {
            return Err(Error::Invalid(format!(
                "a surface has three coordinates, not {}",
                coords.len()
            )));
        }
        let slopes = |param| coords.iter().map(|c| c.diff(param)).collect::<Result<Vec<_>>>();
        if vector::cross(&slopes(u)?, &slopes(v)?)?.iter().all(Scalar::is_zero) {
            return Err(Error::Invalid(format!(
                "as {u} and {v} vary, the coordinates trace a curve or a point, not a surface"
            )));
        }
        Ok(Self(Arc::new(Definition::Parametric(coords, [u.clone(), v.clone()]))))
    }

    /// The surface where a polynomial in `x`, `y` and `z` is zero.
    pub fn from_equation(polynomial: &Scalar) -> Result<Self> {
        let equation = crate::shape::proper_equation(polynomial, &space_coordinates())?;
        Ok(Self(Arc::new(Definition::Equation(equation))))
    }

    /// The coordinates and the two parameters, if it was given by them.
    pub fn parametrisation(&self) -> Option<(&[Scalar], &[Symbol])> {
        if let Definition::Parametric(coords, params) = &*self.0 {
            Some((coords, params))
        } else {
            None
        }
    }

    /// The point at two values of the parameters.
    pub fn at(&self, u: &Scalar, v: &Scalar) -> Result<Vec<Scalar>> {
        let (coords, params) = self
            .parametrisation()
            .ok_or_else(|| Error::Invalid("the surface has no parametrisation".into()))?;
        let values = [(params[0].clone(), u.clone()), (params[1].clone(), v.clone())];
        coords.iter().map(|c| c.subs(&values)).collect()
    }

    /// The normalised equation in `x`, `y` and `z`.
    pub fn implicit(&self) -> Result<Scalar> {
        match &*self.0 {
            Definition::Equation(equation) => Ok(equation.clone()),
            Definition::Parametric(coords, params) => Ok(implicitize(coords, params)?.remove(0)),
        }
    }

    pub(crate) fn formulas(&self) -> &[Scalar] {
        match &*self.0 {
            Definition::Equation(equation) => std::slice::from_ref(equation),
            Definition::Parametric(coords, _) => coords,
        }
    }

    pub(crate) fn symbols(&self) -> Vec<Symbol> {
        let own =
            self.parametrisation().map_or(space_coordinates().to_vec(), |given| given.1.to_vec());
        Scalar::symbols_of(self.formulas())
            .into_iter()
            .filter(|symbol| !own.contains(symbol))
            .collect()
    }

    pub(crate) fn subs(&self, values: &[(Symbol, Scalar)]) -> Result<Self> {
        let symbols = self.symbols();
        let mut values: Vec<_> =
            values.iter().filter(|pair| symbols.contains(&pair.0)).cloned().collect();
        let brought = Scalar::symbols_of(values.iter().map(|pair| &pair.1));
        let Some((coords, params)) = self.parametrisation() else {
            require_free_coordinates(&brought, 3)?;
            return Self::from_equation(&self.formulas()[0].subs(&values)?);
        };
        let mut taken = [brought, symbols].concat();
        for param in params {
            taken.push(Symbol::fresh(param.name(), &taken));
            values.push((param.clone(), Scalar::from(&taken[taken.len() - 1])));
        }
        let coords = coords.iter().map(|c| c.subs(&values)).collect::<Result<Vec<_>>>()?;
        Self::parametric(coords, &taken[taken.len() - 2], &taken[taken.len() - 1])
    }
}

/// The constructor call in the equidist language.
impl fmt::Display for Surface {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &*self.0 {
            Definition::Equation(equation) => write!(f, "surface({equation} == 0)"),
            Definition::Parametric(coords, [u, v]) => write!(f, "surface({coords:?}, {u}, {v})"),
        }
    }
}
