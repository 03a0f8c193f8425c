//! Surfaces with a rational unit normal (PN), after algorithm 1 of Adamou's thesis.
//! The constructions need no principal axes, so they hold in any position.

use equidist_scalar::vector::{combination, cross, difference, dot, norm_squared, scaled, sum};
use equidist_scalar::{Error, Result, Scalar, Symbol};
use equidist_shapes::quadric::{Diagonal, Quadric, unit_vectors};
use equidist_shapes::{
    Surface, SurfaceKind, circle_about, coprime_multiple, exact_root, polynomial_normal,
    small_directions, unit_sphere,
};

/// Whether the parametrisation has a normal whose length is rational in the parameters, up to
/// sign. An angle counts as the tangent of its half.
pub fn is_pn(surface: &Surface) -> Result<bool> {
    let (_, params) = surface.parametrisation().ok_or_else(|| {
        Error::Invalid(
            "expected a surface with a parametrisation, but it has only an equation".into(),
        )
    })?;
    let Some(coords) = surface.rational_coords()? else { return Ok(false) };
    let length = norm_squared(&polynomial_normal(&coords, params)?).sqrt_up_to_sign()?;
    Ok(!params.iter().any(|param| length.has_root_of(param)))
}

/// The same surface with rational coordinates. A surface that has only an equation must be a
/// plane, a proper quadric, a torus, or linear in one coordinate.
pub fn parametrize_surface(surface: &Surface) -> Result<Surface> {
    for from_equation in [false, true] {
        let candidate = if from_equation {
            Surface::from_equation(&surface.implicit()?)?
        } else {
            surface.clone()
        };
        if let (Some(coords), Some((_, params))) =
            (candidate.rational_coords()?, candidate.parametrisation())
        {
            return Surface::parametric(coords, &params[0], &params[1]);
        }
    }
    Err(Error::Unsupported(
        "an equation is parametrised if it is that of a plane, a proper quadric or a torus, or linear in x, y or z".into(),
    ))
}

/// The same surface with rational coordinates and a rational unit normal. Every proper quadric has
/// such, but for elliptic and hyperbolic cylinders and cones that are not circular.
///
/// The coordinates may cover the surface more than once.
pub fn pn_parametrize(surface: &Surface) -> Result<Surface> {
    let rational = parametrize_surface(surface)?;
    if is_pn(&rational)? {
        return Ok(rational);
    }
    let none =
        |reason: &str| Err(Error::Unsupported(format!("this {} {reason}", rational.kind().name())));
    match rational.kind() {
        SurfaceKind::Quadric(_) => {}
        SurfaceKind::General | SurfaceKind::Cyclide => {
            return none("is not a quadric or a torus, and its own normal is not rational");
        }
        _ => return parametrize_surface(&rational.standard()?),
    }
    let equation = rational.implicit()?;
    let params = ["u", "v"].map(|name| Symbol::fresh(name, &equation.symbols()));
    let [u, v] = params.clone().map(Scalar::from);
    let quadric = Quadric::new(&equation)?;
    let diagonal = quadric.diagonal()?;
    let coords =
        match (diagonal.weights.len(), diagonal.slope.is_zero(), diagonal.constant.is_zero()) {
            (1, false, _) => {
                let ruling = &diagonal.axes[2];
                let point = point_with_normal(
                    &quadric,
                    &diagonal,
                    &circle_about(ruling, &Scalar::one(), &u)?,
                )?;
                sum(&point, &scaled(ruling, &v))?
            }
            (2, false, _) => point_with_normal(&quadric, &diagonal, &unit_sphere(&u, &v))?,
            (3, _, false) => central(&quadric, &diagonal, &u, &v)?,
            _ => return none("has no parametrisation with a rational unit normal"),
        };
    Surface::parametric(coords, &params[0], &params[1])
}

/// On a paraboloid or a parabolic cylinder, the point is a rational function of the normal.
fn point_with_normal(
    quadric: &Quadric,
    diagonal: &Diagonal,
    normal: &[Scalar],
) -> Result<Vec<Scalar>> {
    let rank = diagonal.weights.len();
    // The gradient is a multiple of the normal, and its part along the axis is the slope.
    let multiple = diagonal.slope.checked_div(&dot(normal, &diagonal.axes[rank])?)?;
    let along = |(axis, weight): (&Vec<Scalar>, &Scalar)| {
        (&multiple * dot(normal, axis)?).checked_div(&(2 * weight))
    };
    let base = diagonal.point(
        &diagonal.axes.iter().zip(&diagonal.weights).map(along).collect::<Result<Vec<_>>>()?,
    );
    difference(
        &base,
        &scaled(&diagonal.axes[rank], &quadric.value(&base)?.checked_div(&diagonal.slope)?),
    )
}

/// An ellipsoid or a hyperboloid about the origin has the tangent plane `n·X = h` if `n·Mn = h^2`.
/// With `n·n = w^2`, the vectors `(n, w, h)` form a Del Pezzo surface, which one point makes rational.
fn central(quadric: &Quadric, diagonal: &Diagonal, u: &Scalar, v: &Scalar) -> Result<Vec<Scalar>> {
    let inverse = quadric.a.inverse()?;
    let dual =
        |n: &[Scalar]| inverse.apply(&n[..3]).map(|image| scaled(&image, &-&diagonal.constant));
    let f = |a: &[Scalar], b: &[Scalar]| Ok::<_, Error>(dot(&a[..3], &b[..3])? - &a[3] * &b[3]);
    let g = |a: &[Scalar], b: &[Scalar]| Ok::<_, Error>(dot(&a[..3], &dual(b)?)? - &a[4] * &b[4]);
    let through = |p: Vec<Scalar>| -> Result<Option<Vec<Scalar>>> {
        // Two more vectors that are orthogonal to p for both forms.
        let pivot = (0..3).find(|&i| !p[i].is_zero());
        let complete = |n: &Vec<Scalar>| -> Result<Vec<Scalar>> {
            Ok([
                n.clone(),
                vec![dot(n, &p[..3])?.checked_div(&p[3])?, dot(n, &dual(&p)?)?.checked_div(&p[4])?],
            ]
            .concat())
        };
        let others = unit_vectors().into_iter().enumerate().filter(|(i, _)| Some(*i) != pivot);
        let basis = others.map(|(_, n)| complete(&n)).collect::<Result<Vec<_>>>()?;
        let e = sum(&basis[0], &scaled(&basis[1], u))?;
        let (fe, ge) = (f(&e, &e)?, g(&e, &e)?);
        let h = |a: &[Scalar], b: &[Scalar]| Ok::<_, Error>(&ge * f(a, b)? - &fe * g(a, b)?);
        let d = sum(
            &[vec![Scalar::zero(); 3], vec![&fe * &p[4], &ge * &p[3]]].concat(),
            &scaled(&basis[1], v),
        )?;
        let q = combination(&[(&h(&d, &d)?, &e), (&(-2 * h(&e, &d)?), &d)]);
        // At an umbilic the two forms are proportional on the tangent plane, and all of this fails.
        if !fe.checked_div(&ge)?.depends_on(&u.symbols()[0]) {
            return Ok(None);
        }
        let point = coprime_multiple(&combination(&[(&f(&q, &q)?, &p), (&(-2 * f(&p, &q)?), &q)]))?;
        sum(&diagonal.origin, &scaled(&dual(&point)?, &point[4].recip()?)).map(Some)
    };
    let mut normals = small_directions();
    normals.extend(
        [(0, 1), (0, 2), (1, 2)]
            .into_iter()
            .filter_map(|(i, j)| cross(&diagonal.axes[i], &diagonal.axes[j]).ok()),
    );
    // Sums of those conjugate normals reach a narrow hyperboloid of two sheets away from its axis.
    let near: Vec<Vec<Scalar>> = (1..12)
        .flat_map(|k| {
            let last = &normals[normals.len() - 3..];
            (0..3).map(move |i| {
                combination(&[
                    (&Scalar::from(10).pow(k), &last[i]),
                    (&Scalar::one(), &last[(i + 1) % 3]),
                ])
            })
        })
        .collect();
    normals.extend(near);
    let roots = [exact_root, any_root];
    for (length, height) in [(0, 0), (0, 1), (1, 1)] {
        for n in &normals {
            if let (Some(w), Some(h)) =
                (roots[length](&norm_squared(n)), roots[height](&dot(n, &dual(n)?)?))
                && !h.is_zero()
                && let Some(coords) = through([n.clone(), vec![w, h]].concat())?
            {
                return Ok(coords);
            }
        }
    }
    Err(Error::Undecided("at which point of the quadric to start".into()))
}

fn any_root(x: &Scalar) -> Option<Scalar> {
    x.sqrt_up_to_sign().ok()
}
