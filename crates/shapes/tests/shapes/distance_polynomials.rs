//! The roots of a distance polynomial are the squared lengths of normals.

use crate::{formula, vector};
use equidist_scalar::vector::{norm_squared, scaled, sum};
use equidist_scalar::{Error, Result, Scalar, Symbol};
use equidist_shapes::distance_polynomial::{distance_polynomial, squared_distance};
use equidist_shapes::{Curve, Point, Shape, Surface, gradient, polynomial_normal, value_at};

fn degree(shape: impl Into<Shape>) -> Result<u64> {
    distance_polynomial(&shape.into())?.degree_in(&[squared_distance()])
}

#[test]
fn the_degree_counts_the_normals_from_a_general_point() -> Result<()> {
    let t = Symbol::new("t");
    assert_eq!(degree(Curve::line(Point::xy(0, 0), Point::xy(1, 2))?)?, 1);
    assert_eq!(degree(Curve::circle(Point::xy(0, 0), 1)?)?, 2);
    assert_eq!(degree(Curve::parametric(["t", "t^2"].map(formula), &t)?)?, 3);
    assert_eq!(degree(Curve::from_equation(&formula("x^2 + 4*y^2 - 4"))?)?, 4);
    // The cusp is no foot.
    assert_eq!(degree(Curve::parametric(["t^2", "t^3"].map(formula), &t)?)?, 4);
    assert_eq!(degree(Surface::ellipsoid(Point::xyz(0, 0, 0), &vector([1, 2, 3]))?)?, 6);
    Ok(())
}

#[test]
fn coordinates_and_equation_give_one_polynomial() -> Result<()> {
    for coords in [["2*cos(t)", "sin(t)"], ["t", "t^3"], ["t^2", "t^3"]] {
        let curve = Curve::parametric(coords.map(formula), &Symbol::new("t"))?;
        let by_equation = Curve::from_equation(&curve.implicit()?)?;
        assert_eq!(distance_polynomial(&curve.into())?, distance_polynomial(&by_equation.into())?);
    }
    Ok(())
}

#[test]
fn it_vanishes_all_along_a_normal() -> Result<()> {
    let (point, axis) = (|| Point::xyz(1, 0, -1), vector([0, 3, 4]));
    let surfaces = [
        Surface::sphere(point(), 2)?,
        Surface::cylinder(point(), &axis, 2)?,
        Surface::cone(point(), &axis, 2)?,
        Surface::torus(3, 1, point(), &axis)?,
        Surface::from_equation(&formula("x*y - z"))?,
    ];
    for surface in surfaces {
        let foot = surface.at(&2.into(), &3.into())?;
        let slopes = gradient(&surface.implicit()?)?;
        let normal: Vec<Scalar> =
            slopes.iter().map(|slope| value_at(slope, foot.coords())).collect::<Result<_>>()?;
        let step = scaled(&normal, &formula("s"));
        let polynomial = distance_polynomial(&Shape::from(&surface))?;
        let along = value_at(&polynomial, &sum(foot.coords(), &step)?)?;
        assert!(!along.is_zero(), "{surface}");
        assert!(along.at(&squared_distance(), norm_squared(&step))?.vanishes()?, "{surface}");
    }
    Ok(())
}

fn surface(coords: [&str; 3]) -> Result<Surface> {
    Surface::parametric(coords.map(formula), &Symbol::new("u"), &Symbol::new("v"))
}

#[test]
fn that_of_a_general_surface_is_irreducible_and_vanishes_along_a_normal() -> Result<()> {
    let surfaces = [
        ["u", "v", "u^3 - 3u*v^2"],
        // A pinch point, a cuspidal edge, and a double cover.
        ["u*v", "u", "v^2"],
        ["u + v", "u^2 + 2u*v", "u^3 + 3u^2*v"],
        ["u^2", "v", "u^4*v"],
        // Poles and base points.
        ["u", "v", "1/(u*v)"],
        ["u", "v", "(u^2 - v^2)/(u^2 + v^2)"],
        // Feet that go to infinity, and a symbol: each gives a leading coefficient.
        ["u^2/(1 + u^2)", "u^3/(1 + u^2)", "v"],
        ["u", "v", "u^2*v/a"],
    ];
    let params = ["u", "v"].map(Symbol::new);
    let values = [(params[0].clone(), 2.into()), (params[1].clone(), 3.into())];
    for texts in surfaces {
        let coords = texts.map(formula);
        let at_foot = |formulas: &[Scalar]| equidist_scalar::vector::subs(formulas, &values);
        let step = scaled(&at_foot(&polynomial_normal(&coords, &params)?)?, &formula("5/7"));
        let polynomial = distance_polynomial(&surface(texts)?.into())?;
        let along = value_at(&polynomial, &sum(&at_foot(&coords)?, &step)?)?;
        assert!(!along.is_zero(), "{texts:?}");
        assert!(along.at(&squared_distance(), norm_squared(&step))?.is_zero(), "{texts:?}");
        assert_eq!(polynomial.factors()?.len(), 1, "{texts:?}");
    }
    Ok(())
}

#[test]
fn a_cylinder_over_a_curve_has_the_polynomial_of_the_curve() -> Result<()> {
    for equation in ["x^3 + y^3 - 1", "y^2 - x^3 - x^2", "(x^2 + y^2 - 1)*(x^2 - y)"].map(formula) {
        assert_eq!(
            distance_polynomial(&Surface::from_equation(&equation)?.into())?,
            distance_polynomial(&Curve::from_equation(&equation)?.into())?
        );
    }
    Ok(())
}

#[test]
fn a_polynomial_that_is_too_large_is_refused_with_its_degree() -> Result<()> {
    let sextic = surface(["u", "v", "u^6 - 3u*v^4 + v^6 + u*v"])?;
    let refusal = distance_polynomial(&sextic.into());
    assert!(matches!(&refusal, Err(Error::Unsupported(text)) if text.contains("the degree")));
    Ok(())
}
