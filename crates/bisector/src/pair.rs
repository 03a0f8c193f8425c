//! Two shapes, and the parts that they play in a closed form.

use equidist_scalar::{Error, Result, Scalar, Symbol, vector};
use equidist_shapes::{Curve, CurveKind, Parametrisation, Point, Shape};

/// A shape to which the distance has a closed form.
#[derive(Clone, Debug)]
pub(crate) enum Simple {
    Point(Point),
    Line { point: Point, direction: Vec<Scalar> },
    Circle { center: Point, radius: Scalar },
}

#[derive(Clone, Debug)]
pub(crate) enum Roles {
    /// The branches lie on the normals of `guide`, which is shape number `index`.
    Guided {
        guide: Parametrisation,
        index: usize,
        simple: Simple,
    },
    Points([Point; 2], Symbol),
    NoClosedForm,
}

#[derive(Clone, Debug)]
pub(crate) struct Pair {
    pub shapes: [Shape; 2],
    pub roles: Roles,
}

impl Simple {
    fn of(shape: &Shape) -> Option<Self> {
        match shape {
            Shape::Point(point) => Some(Self::Point(point.clone())),
            Shape::Curve(curve) => match curve.kind().clone() {
                CurveKind::Line { point, direction, .. } => Some(Self::Line { point, direction }),
                CurveKind::Circle { center, radius, .. } => Some(Self::Circle { center, radius }),
                _ => None,
            },
            _ => None,
        }
    }
}

/// The vector turned left by a right angle.
pub(crate) fn perpendicular(v: &[Scalar]) -> [Scalar; 2] {
    [-&v[1], v[0].clone()]
}

impl Pair {
    pub fn new(a: Shape, b: Shape) -> Result<Self> {
        match (a.dimension(), b.dimension()) {
            (2, 2) => {}
            (3, 3) => {
                return Err(Error::Unsupported("bisectors are available in the plane only".into()));
            }
            _ => {
                return Err(Error::Invalid(
                    "one shape is in the plane and the other in space".into(),
                ));
            }
        }
        let on_one_curve = are_same(&a, &b)?;
        if on_one_curve && !are_different_pieces(&a, &b) {
            return Err(Error::Invalid(
                "the two shapes are the same, so every point is equally far from both".into(),
            ));
        }
        let shapes = [a, b];
        if on_one_curve {
            return Ok(Self { shapes, roles: Roles::NoClosedForm });
        }
        let taken = symbols_of(&shapes);
        if let [Shape::Point(p), Shape::Point(q)] = &shapes {
            let roles = Roles::Points([p.clone(), q.clone()], Symbol::fresh("t", &taken));
            return Ok(Self { shapes, roles });
        }
        for index in [1, 0] {
            if let Shape::Curve(curve) = &shapes[index]
                && let Some(given) = curve.parametrisation()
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

    pub fn guide(&self) -> Option<&Parametrisation> {
        if let Roles::Guided { guide, .. } = &self.roles { Some(guide) } else { None }
    }

    pub fn params(&self) -> Vec<Symbol> {
        match &self.roles {
            Roles::Guided { guide, .. } => vec![guide.param().clone()],
            Roles::Points(_, param) => vec![param.clone()],
            Roles::NoClosedForm => Vec::new(),
        }
    }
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
        _ => Ok(false),
    }
}

/// Pieces of one curve have no algebraic bisector, but their end points give them a true one.
fn are_different_pieces(a: &Shape, b: &Shape) -> bool {
    let is_piece =
        |shape: &Shape| matches!(shape, Shape::Curve(c) if c.extent().ends().next().is_some());
    (is_piece(a) || is_piece(b)) && a.to_string() != b.to_string()
}

fn share_a_component(c: &Curve, d: &Curve) -> Result<bool> {
    Ok(!Scalar::common_factor_of([&c.implicit()?, &d.implicit()?])?.is_constant())
}
