//! Two shapes, and the parts that they play in a closed form.

use crate::pieces::{all_vanish, are_same_piece};
use crate::simple::Simple;
use crate::space;
use equidist_scalar::{Error, Result, Scalar, Symbol, vector};
use equidist_shapes::{
    Curve, Homogeneous, Parametrization, Point, Shape, Surface, SurfaceKind, space_coordinates,
};
use std::slice::from_ref;

#[derive(Clone, Debug)]
pub(crate) enum Roles {
    /// The branches lie on the normals of `guide`, which is shape number `index`.
    Guided {
        guide: Parametrization,
        index: usize,
        simple: Simple,
    },
    Points([Point; 2], Symbol),
    Space(space::Roles),
    NoClosedForm,
}

#[derive(Clone, Debug)]
pub(crate) struct Pair {
    pub shapes: [Shape; 2],
    pub roles: Roles,
}

impl Pair {
    pub fn new(a: Shape, b: Shape) -> Result<Self> {
        if a.dimension() != b.dimension() {
            return Err(Error::Invalid("one shape is in the plane and the other in space".into()));
        }
        let on_one_curve = are_same(&a, &b)?;
        if on_one_curve && !are_different_pieces(&a, &b)? {
            return Err(same_shapes());
        }
        let shapes = [a, b];
        if on_one_curve {
            return Ok(Self { shapes, roles: Roles::NoClosedForm });
        }
        let taken = symbols_of(&shapes);
        if shapes[0].dimension() == 3 {
            let roles =
                space::Roles::of(&shapes, &taken)?.map_or(Roles::NoClosedForm, Roles::Space);
            return Ok(Self { shapes, roles });
        }
        if let [Shape::Point(p), Shape::Point(q)] = &shapes {
            let roles = Roles::Points([p.clone(), q.clone()], Symbol::fresh("t", &taken));
            return Ok(Self { shapes, roles });
        }
        for index in [1, 0] {
            if let Shape::Curve(curve) = &shapes[index]
                && let Some(given) = curve.parametrization()
                && let Some(simple) = Simple::of(&shapes[1 - index])
            {
                // The other shape may use the parameter's name for a constant.
                let param = Symbol::fresh(given.param().name(), &taken);
                let guide =
                    if param == *given.param() { given.clone() } else { given.renamed(&param)? };
                return Ok(Self { shapes, roles: Roles::Guided { guide, index, simple } });
            }
        }
        Ok(Self { shapes, roles: Roles::NoClosedForm })
    }

    /// The symbols that the shapes depend on.
    pub fn symbols(&self) -> Vec<Symbol> {
        symbols_of(&self.shapes)
    }

    /// A shape as the algebraic bisector sees it: a line or a circle whole, even where its
    /// parametrisation covers only a part.
    pub fn completed(&self, index: usize) -> Result<Shape> {
        match &self.shapes[index] {
            Shape::Curve(curve) => curve.standard().map(Shape::from),
            other => Ok(other.clone()),
        }
    }

    pub fn dimension(&self) -> usize {
        self.shapes[0].dimension()
    }

    pub fn in_space(&self) -> Option<&space::Roles> {
        if let Roles::Space(roles) = &self.roles { Some(roles) } else { None }
    }

    pub fn guide(&self) -> Option<&Parametrization> {
        if let Roles::Guided { guide, .. } = &self.roles { Some(guide) } else { None }
    }

    pub fn params(&self) -> Vec<Symbol> {
        match &self.roles {
            Roles::Guided { guide, .. } => vec![guide.param().clone()],
            Roles::Points(_, param) => vec![param.clone()],
            Roles::Space(roles) => roles.params(),
            Roles::NoClosedForm => Vec::new(),
        }
    }
}

/// The error for two shapes that are the same.
pub fn same_shapes() -> Error {
    Error::Invalid("the two shapes are the same, so every point is equally far from both".into())
}

fn symbols_of(shapes: &[Shape; 2]) -> Vec<Symbol> {
    let mut symbols = [shapes[0].symbols(), shapes[1].symbols()].concat();
    symbols.sort();
    symbols.dedup();
    symbols
}

fn are_same(a: &Shape, b: &Shape) -> Result<bool> {
    match (a, b) {
        (Shape::Point(p), Shape::Point(q)) => {
            vector::norm_squared(&vector::difference(p.coords(), q.coords())?).vanishes()
        }
        (Shape::Curve(c), Shape::Curve(d))
            if Simple::of(a).is_some() == Simple::of(b).is_some() =>
        {
            share_a_component(c, d)
        }
        (Shape::Surface(s), Shape::Surface(t))
            if is_irreducible_and_general(s) == is_irreducible_and_general(t) =>
        {
            Ok(!Scalar::common_factor_of([&s.implicit()?, &t.implicit()?])?.is_constant())
        }
        _ => Ok(false),
    }
}

/// Pieces of one curve have no algebraic bisector, but their end points give them a true one.
fn are_different_pieces(a: &Shape, b: &Shape) -> Result<bool> {
    let (Shape::Curve(c), Shape::Curve(d)) = (a, b) else { return Ok(false) };
    Ok(!are_same_piece(c, d, !(a.symbols().is_empty() && b.symbols().is_empty()))?)
}

/// A quick proof for most parametrised curves: each is irreducible, so one point tells them apart.
fn plainly_differ(c: &Curve, d: &Curve) -> Result<bool> {
    let form = |curve: &Curve| {
        let given = curve.parametrization().filter(|_| curve.given_equation().is_none());
        given.map(Parametrization::homogeneous).transpose()
    };
    let (Some(first), Some(second)) = (form(c)?, form(d)?) else { return Ok(false) };
    let is_plain = |form: &Homogeneous| {
        let mut polynomials = form.numerators.iter().chain([&form.denominator]);
        polynomials.all(|p| p.to_poly(from_ref(&form.param)).is_some())
    };
    Ok(is_plain(&first) && is_plain(&second) && second.misses(&first.some_point()?)?)
}

fn share_a_component(c: &Curve, d: &Curve) -> Result<bool> {
    if plainly_differ(c, d)? {
        return Ok(false);
    }
    let Some(given) = d.parametrization().filter(|_| d.dimension() == 3) else {
        return Ok(!Scalar::common_factor_of([&c.implicit()?, &d.implicit()?])?.is_constant());
    };
    // Lines and circles in space are always recognised, but other conics are not.
    let is_sure = |curve: &Curve| matches!(curve.kind().name(), "line" | "circle");
    if (is_sure(c) || is_sure(d)) && c.kind().name() != d.kind().name() {
        return Ok(false);
    }
    // The first curve may use the parameter's name for a constant.
    let along = given.renamed(&equidist_shapes::working_symbol("t"))?;
    let values: Vec<_> =
        space_coordinates().into_iter().zip(along.coords().iter().cloned()).collect();
    all_vanish(&vector::subs(&c.equations()?, &values)?)
}

/// Such a surface is no part of a recognised one, and its equation may be slow to find.
fn is_irreducible_and_general(surface: &Surface) -> bool {
    matches!(surface.kind(), SurfaceKind::General)
        && surface.rational_coords().is_ok_and(|coords| coords.is_some())
}
