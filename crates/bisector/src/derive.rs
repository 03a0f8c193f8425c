//! Branches by algorithm 3 of Adamou's thesis, with every step on show.
//!
//! This route shares no formula with `closed_form`, so each checks the other.

use crate::Branch;
use crate::closed_form::readable;
use crate::pair::{Pair, Roles, Simple, perpendicular};
use equidist_scalar::vector::{difference, dot, norm_squared};
use equidist_scalar::{Error, Matrix, Result, Scalar, Symbol};
use equidist_shapes::{Curve, Parametrisation, Point, Shape};
use std::fmt;
use std::slice::from_ref;

/// A value that a step arrives at.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Quantity {
    /// One formula.
    Scalar(Scalar),
    /// A point or a vector.
    Vector(Vec<Scalar>),
    /// A matrix.
    Matrix(Matrix),
}

/// One step of a derivation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What is done, as a sentence.
    pub text: String,
    /// The results, with their names.
    pub results: Vec<(String, Quantity)>,
}

/// The way from two shapes to the branches of their bisector.
#[derive(Clone, Debug, Default)]
pub struct Derivation {
    steps: Vec<Step>,
    branches: Vec<Branch>,
    params: Vec<Symbol>,
}

/// Derives the branches by Cramer's rule. They are those of [`crate::Bisector::branches`].
pub fn derive(a: impl Into<Shape>, b: impl Into<Shape>) -> Result<Derivation> {
    let pair = Pair::new(a.into(), b.into())?;
    let mut derivation = Derivation { params: pair.params(), ..Derivation::default() };
    let mut taken = [pair.symbols(), pair.params()].concat();
    match &pair.roles {
        Roles::Points([p, q], t) => derivation.two_points(p, q, t)?,
        Roles::Guided { guide, simple: Simple::Point(point), .. } => {
            derivation.point_and_curve(point, guide)?
        }
        Roles::Guided { guide, simple, .. } => {
            let other = standard_form(simple)?.renamed(&Symbol::fresh("u", &taken))?;
            match guide.angle() {
                None => derivation.two_curves(&other, guide, true)?,
                Some(angle) => {
                    derivation.by_half_angle(&other, guide, angle, &Symbol::fresh("w", &taken))?
                }
            }
        }
        Roles::NoClosedForm => {
            let mut named = |shape: &Shape, name: &str| {
                taken.push(Symbol::fresh(name, &taken));
                let given =
                    if let Shape::Curve(curve) = shape { curve.parametrisation() } else { None };
                let missing = Error::Unsupported("a derivation needs parametrised curves".into());
                given.ok_or(missing)?.rational().renamed(&taken[taken.len() - 1])
            };
            let (s, r) = (named(&pair.shapes[0], "u")?, named(&pair.shapes[1], "t")?);
            derivation.two_curves(&s, &r, false)?;
        }
    }
    Ok(derivation)
}

/// A parametrisation of least degree, whatever the shape was given by.
fn standard_form(simple: &Simple) -> Result<Parametrisation> {
    let curve = match simple.clone() {
        Simple::Line { point, direction } => {
            let ahead = Point::new(point.coords().iter().zip(direction).map(|(p, d)| p + d))?;
            Curve::line(point, ahead)?
        }
        Simple::Circle { center, radius } => Curve::circle(center, radius)?,
        Simple::Point(_) => unreachable!("a point has no parameter"),
    };
    Ok(curve.parametrisation().expect("lines and circles have one").clone())
}

fn scalar(name: impl Into<String>, value: &Scalar) -> (String, Quantity) {
    (name.into(), Quantity::Scalar(value.compact()))
}

fn vector(name: impl Into<String>, value: &[Scalar]) -> (String, Quantity) {
    (name.into(), Quantity::Vector(value.iter().map(Scalar::compact).collect()))
}

/// A linear equation `row · B = value` for the point `B`.
type Row = (Vec<Scalar>, Scalar);

fn on_normal(curve: &Parametrisation) -> Result<Row> {
    let velocity = curve.velocity()?;
    let value = dot(curve.coords(), &velocity)?;
    Ok((velocity, value))
}

fn equally_far(from: &[Scalar], to: &[Scalar]) -> Result<Row> {
    Ok((
        difference(to, from)?.iter().map(|d| 2 * d).collect(),
        norm_squared(to) - norm_squared(from),
    ))
}

/// Zero if `point` is equally far from `from` and `to`.
fn equal_distance_gap(from: &[Scalar], to: &[Scalar], point: &[Scalar]) -> Result<Scalar> {
    let (row, value) = equally_far(from, to)?;
    Ok(dot(&row, point)? - value)
}

impl Derivation {
    /// The steps, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The branches that the steps lead to; none if there is no closed form.
    pub fn branches(&self) -> &[Branch] {
        &self.branches
    }

    /// The parameters of the branches.
    pub fn params(&self) -> &[Symbol] {
        &self.params
    }

    fn step(
        &mut self,
        text: impl Into<String>,
        results: impl IntoIterator<Item = (String, Quantity)>,
    ) {
        self.steps.push(Step { text: text.into(), results: results.into_iter().collect() });
    }

    fn conclude(&mut self, text: &str, branches: Vec<Branch>) {
        let t = self.params[0].clone();
        let named =
            branches.iter().zip(1..).map(|(branch, i)| vector(format!("b{i}({t})"), branch));
        self.step(text, named.collect::<Vec<_>>());
        self.branches = branches;
    }

    /// Shows the system, and gives its solution and determinant unless that is zero.
    fn cramer(
        &mut self,
        text: &str,
        rows: [Row; 2],
        name: &str,
    ) -> Result<Option<(Branch, Scalar)>> {
        let (left, right): (Vec<Vec<Scalar>>, Vec<Scalar>) = rows.into_iter().unzip();
        let matrix = Matrix::new(
            left.iter().map(|row| row.iter().map(Scalar::compact).collect()).collect(),
        )?;
        self.step(text, [("A".into(), Quantity::Matrix(matrix.clone())), vector("V", &right)]);
        let det = matrix.det()?;
        if det.vanishes()? {
            self.step(
                "Cramer's rule does not apply, for the determinant is zero.",
                [scalar("det A", &det)],
            );
            return Ok(None);
        }
        let over_det = |c: &Scalar| readable(&Scalar::zero(), &(c * &det), &det);
        let solution = matrix.cramer(&right)?.iter().map(over_det).collect::<Result<Branch>>()?;
        self.step(
            "Cramer's rule solves the system.",
            [scalar("det A", &det), vector(name, &solution)],
        );
        Ok(Some((solution, det)))
    }

    fn two_points(&mut self, p: &Point, q: &Point, t: &Symbol) -> Result<()> {
        self.step("The two points.", [vector("P", p.coords()), vector("Q", q.coords())]);
        let across = perpendicular(&difference(q.coords(), p.coords())?);
        let height = dot(&across, p.coords())? + norm_squared(&across) * Scalar::from(t);
        let text = format!(
            "A point B equally far from both, {t} times |PQ| to the left of PQ, satisfies A B = V."
        );
        let rows = [equally_far(p.coords(), q.coords())?, (across.into(), height)];
        let branch = self.cramer(&text, rows, &format!("B({t})"))?;
        self.conclude("That is the bisector.", Vec::from_iter(branch.map(|solved| solved.0)));
        Ok(())
    }

    fn point_and_curve(&mut self, point: &Point, curve: &Parametrisation) -> Result<()> {
        let t = curve.param();
        self.step(
            "The point and the curve.",
            [vector("P", point.coords()), vector(format!("r({t})"), curve.coords())],
        );
        let text = format!(
            "A point B on the normal at r({t}), equally far from P and r({t}), satisfies A B = V."
        );
        let rows = [on_normal(curve)?, equally_far(point.coords(), curve.coords())?];
        match self.cramer(&text, rows, &format!("B({t})"))? {
            Some((branch, _)) => self.conclude("That is the one branch.", vec![branch]),
            None => self.conclude(
                "The point is on the line: the bisector is the normal there, and no branch.",
                Vec::new(),
            ),
        }
        Ok(())
    }

    fn two_curves(
        &mut self,
        s: &Parametrisation,
        r: &Parametrisation,
        solvable: bool,
    ) -> Result<()> {
        let (u, t) = (s.param(), r.param());
        let (s_name, r_name, both) = (format!("s({u})"), format!("r({t})"), format!("({u}, {t})"));
        self.step("The two curves.", [vector(&s_name, s.coords()), vector(&r_name, r.coords())]);
        let text = format!("A point B on the normals at {s_name} and {r_name} satisfies A B = V.");
        let Some((meeting, det)) =
            self.cramer(&text, [on_normal(s)?, on_normal(r)?], &format!("B{both}"))?
        else {
            return self.on_common_normals(s, r);
        };
        let condition = equal_distance_gap(s.coords(), r.coords(), &meeting)?;
        // The normal form has the conjugates of det A in its numerator, which are no part of F.
        let f = essential_part(&Scalar::common_factor_of([&condition, &(&condition * det)])?, u)?;
        let text = format!(
            "B is equally far from {s_name} and {r_name} where F = 0; factors with no root {u}({t}) are left out."
        );
        self.step(text, [(format!("F{both}"), Quantity::Scalar(f.collected(u)?))]);
        if !solvable {
            let degrees = [u, t].map(|symbol| f.degree_in(from_ref(symbol)));
            let [in_u, in_t] = [degrees[0].clone()?, degrees[1].clone()?];
            let text = format!(
                "F has the degree {in_u} in {u} and {in_t} in {t}: neither curve is a line or a circle, and there is no closed form."
            );
            self.step(text, []);
            return Ok(());
        }
        if !f.depends_on(u) {
            return self.on_common_normals(s, r);
        }
        let both_points = [&meeting[..], s.coords()].concat();
        let at = |points: &[Scalar], value: &Scalar| {
            points.iter().map(|c| c.at(u, value)).collect::<Result<Vec<_>>>()
        };
        let mut candidates: Vec<_> =
            self.solve(&f, "F", u, t)?.iter().map(|root| at(&both_points, root)).collect();
        if candidates.len() < 2 {
            self.step(format!("The other root is {u} = infinity."), []);
            candidates.push(at(&at(&both_points, &Scalar::from(u).recip()?)?, &Scalar::zero()));
        }
        let mut branches = Vec::new();
        for candidate in candidates.into_iter().filter(|c| !matches!(c, Err(Error::DivisionByZero)))
        {
            let candidate = candidate?;
            let (point, foot) = candidate.split_at(2);
            // Where the normals are parallel, F can vanish although the distances differ.
            if equal_distance_gap(foot, r.coords(), point)?.vanishes()? {
                branches.push(from_foot(point, r.coords())?);
            }
        }
        self.conclude(
            "Each root, put into B, gives a branch unless that lies at infinity.",
            branches,
        );
        Ok(())
    }

    /// The algorithm needs a rational curve, so cosines and sines leave first and return last.
    fn by_half_angle(
        &mut self,
        s: &Parametrisation,
        r: &Parametrisation,
        angle: &Scalar,
        w: &Symbol,
    ) -> Result<()> {
        let half_tangent = angle.sin()?.checked_div(&(1 + angle.cos()?))?;
        let text = format!("The curve is rational in {w}, the tangent of half the angle {angle}.");
        self.step(text, [vector(format!("r({})", r.param()), r.coords())]);
        let params = std::mem::replace(&mut self.params, vec![w.clone()]);
        self.two_curves(s, &r.rational().renamed(w)?, true)?;
        self.params = params;
        let restore = |branch: &Branch| {
            let point =
                branch.iter().map(|c| c.at(w, &half_tangent)).collect::<Result<Vec<_>>>()?;
            from_foot(&point, r.coords())
        };
        let branches = self.branches.iter().map(restore).collect::<Result<_>>()?;
        self.conclude(
            &format!(
                "Putting {w} = sin({angle})/(1 + cos({angle})) brings back the given parameter."
            ),
            branches,
        );
        Ok(())
    }

    /// Parallel lines and concentric circles: the feet share their normal.
    fn on_common_normals(&mut self, s: &Parametrisation, r: &Parametrisation) -> Result<()> {
        let (u, t) = (s.param(), r.param());
        let h = essential_part(&dot(&difference(r.coords(), s.coords())?, &s.velocity()?)?, u)?;
        let text = format!(
            "The curves are parallel. The normal at s({u}) is the normal at r({t}) where H = 0."
        );
        self.step(text, [scalar(format!("H({u}, {t})"), &h)]);
        let midpoint = |root: Scalar| {
            Ok(s.at(&root)?.iter().zip(r.coords()).map(|(p, q)| ((p + q) / 2).compact()).collect())
        };
        let branches =
            self.solve(&h, "H", u, t)?.into_iter().map(midpoint).collect::<Result<_>>()?;
        self.conclude("The branches are the midpoints of the two feet.", branches);
        Ok(())
    }

    /// The roots of a linear or quadratic polynomial in `u`.
    fn solve(&mut self, f: &Scalar, name: &str, u: &Symbol, t: &Symbol) -> Result<Vec<Scalar>> {
        let roots = match &f.coefficients(u)?[..] {
            [c, b] => vec![(-c).checked_div(b)?],
            [c, b, a] => {
                let discriminant = b.square() - 4 * a * c;
                self.step(
                    format!("{name} is quadratic in {u}, with this discriminant."),
                    [scalar("Delta", &discriminant)],
                );
                let root = discriminant.sqrt_up_to_sign()?;
                vec![(&root - b).checked_div(&(2 * a))?, (-root - b).checked_div(&(2 * a))?]
            }
            _ => {
                return Err(Error::Unsupported(format!(
                    "{name} is neither linear nor quadratic in {u}"
                )));
            }
        };
        let named = roots.iter().zip(1..).map(|(root, i)| scalar(format!("{u}{i}({t})"), root));
        self.step(format!("Solving {name} = 0 for {u}."), named.collect::<Vec<_>>());
        Ok(roots)
    }
}

/// The numerator without its factors that are free of `u`, and without `1 + u^2`.
fn essential_part(condition: &Scalar, u: &Symbol) -> Result<Scalar> {
    let mut f = condition.primitive_in(from_ref(u))?;
    loop {
        let (quotient, rest) = f.div_rem(&(1 + Scalar::from(u).square()), u)?;
        if f.is_zero() || !rest.is_zero() {
            return Ok(f);
        }
        f = quotient;
    }
}

/// The same point, printed as a step from `foot` where that is shorter.
fn from_foot(point: &[Scalar], foot: &[Scalar]) -> Result<Branch> {
    let coordinate = |(p, f): (&Scalar, &Scalar)| match (p - f).recip() {
        Ok(bottom) => readable(f, &Scalar::one(), &bottom),
        Err(_) => Ok(p.compact()),
    };
    point.iter().zip(foot).map(coordinate).collect()
}

impl fmt::Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (step, number) in self.steps.iter().zip(1..) {
            write!(f, "{}{number}. {}", if number > 1 { "\n" } else { "" }, step.text)?;
            for (name, quantity) in &step.results {
                match quantity {
                    Quantity::Scalar(value) => write!(f, "\n     {name} = {value}"),
                    Quantity::Vector(value) => write!(f, "\n     {name} = {value:?}"),
                    Quantity::Matrix(value) => write!(f, "\n     {name} = {:?}", value.rows()),
                }?;
            }
        }
        Ok(())
    }
}
