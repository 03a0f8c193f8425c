//! Figures in space: their meshes have the right measures, and their files read back.

use crate::common::{distance, norm};
use equidist_mesh::{Bounds, Mesh, Part, Role, to_obj, to_ply, to_stl};
use equidist_render::{Drawable, Figure};
use equidist_scalar::{Scalar, Symbol};
use equidist_shapes::{Curve, Point, Surface};
use resvg::tiny_skia::Pixmap;
use std::f64::consts::PI;

fn xyz() -> [Scalar; 3] {
    ["x", "y", "z"].map(Scalar::symbol)
}

fn point(coords: [i64; 3]) -> Point {
    Point::new(coords).unwrap()
}

fn surface(equation: Scalar) -> Surface {
    Surface::from_equation(&equation).unwrap()
}

fn ball(center: [i64; 3], radius: i64) -> Surface {
    Surface::sphere(point(center), radius).unwrap()
}

fn parts_in_cube(item: impl Into<Drawable>, half: f64) -> Vec<Part> {
    Figure::new().with(item).bounds(Bounds::cube([0.0; 3], half).unwrap()).parts().unwrap()
}

fn assert_near(value: f64, expected: f64, relative: f64) {
    assert!((value / expected - 1.0).abs() < relative, "{value} is not {expected}");
}

#[test]
fn closed_surfaces_read_back_from_stl_watertight_and_with_their_volumes() {
    let [x, y, z] = xyz();
    let slanted = [1, 2, 2].map(Scalar::from);
    let cases = [
        (ball([1, 2, 3], 2), 32.0 * PI / 3.0),
        (Surface::torus(3, 1, point([0, 5, 0]), &slanted).unwrap(), 6.0 * PI * PI),
        (surface((&x + &y).square() + 4 * y.square() + (&z - &x).square() - 1), 2.0 * PI / 3.0),
        // 8 Γ(5/4)³ / Γ(7/4).
        (surface((&x - 40).pow(4) + y.pow(4) + z.pow(4) - 1), 6.481_987),
        // Steiner's surface, with three double lines and a triple point.
        (
            surface((&x * &y).square() + (&y * &z).square() + (&z * &x).square() - x * y * z),
            1.0 / 6.0,
        ),
    ];
    for (shape, volume) in cases {
        let bytes = to_stl(&Figure::new().with(&shape).parts().unwrap()).unwrap();
        let read = stl_io::read_stl(&mut std::io::Cursor::new(bytes)).unwrap();
        let vertices = read.vertices.iter().map(|v| v.0.map(f64::from)).collect();
        let mesh = Mesh::new(vertices, read.faces.iter().map(|f| f.vertices).collect()).unwrap();
        assert!(mesh.is_closed(), "{shape}");
        assert_near(mesh.volume(), volume, 0.01);
    }
}

#[test]
fn every_kind_of_quadric_has_the_area_that_its_equation_gives() {
    let [x, y, z] = xyz();
    let [a, b, c] = [&x + &y - 1, &y - 2 * &z, &x + &z].map(|form| form.square());
    let rest = &x + &z;
    let equations = [
        &a + &b - &c - 1,
        &a + &b - &c + 1,
        &a + &b - &c,
        &a + &b - &rest,
        &a - &b - &rest,
        &a + &b - 2,
        &a - &b - 1,
        &a - &rest,
        &a - 1,
    ];
    let (axes, bounds) = (["x", "y", "z"].map(Symbol::new), Bounds::cube([0.0; 3], 2.0).unwrap());
    for equation in equations {
        let marched = equidist_mesh::mesh_equation(&equation, &axes, &bounds, Some(0.01)).unwrap();
        assert_near(parts_in_cube(surface(equation), 2.0)[0].mesh().area(), marched.area(), 0.005);
    }
}

#[test]
fn the_factors_of_an_equation_cross_without_gaps() {
    let [x, y, z] = xyz();
    assert_near(parts_in_cube(surface(x * y * z), 1.0)[0].mesh().area(), 12.0, 1e-9);
}

#[test]
fn curves_are_clipped_and_broken_at_poles() {
    let length = |part: &Part| -> f64 {
        part.lines().iter().flat_map(|line| line.windows(2)).map(|e| distance(e[0], e[1])).sum()
    };
    let ray = Curve::ray(point([0, 0, 0]), &[1, 2, 2].map(Scalar::from)).unwrap();
    assert_near(length(&parts_in_cube(ray, 2.0)[0]), 3.0, 1e-12);
    let circle = Curve::circle_in_space(point([0, 0, 0]), 1, &[1, 1, 1].map(Scalar::from)).unwrap();
    assert_near(length(&parts_in_cube(circle, 2.0)[0]), 2.0 * PI, 1e-3);
    let t = Scalar::symbol("t");
    let hyperbola = Curve::parametric([t.clone(), 1 / (3 * &t - 1), t], &Symbol::new("t")).unwrap();
    let part = &parts_in_cube(hyperbola, 2.0)[0];
    assert_eq!(part.lines().len(), 2);
    assert!(part.lines().iter().all(|line| line.iter().all(|p| p[1] * line[0][1] > 0.0)));
}

#[test]
fn survey_coordinates_keep_their_digits_in_stl() {
    let bytes = to_stl(&Figure::new().with(ball([5_000_000, 0, 0], 1)).parts().unwrap()).unwrap();
    let text = String::from_utf8(bytes).unwrap();
    let corners = Vec::from_iter(text.lines().filter_map(|line| line.strip_prefix("vertex ")));
    assert!(corners.len() > 1000);
    for corner in corners {
        let p: Vec<f64> = corner.split(' ').map(|word| word.parse().unwrap()).collect();
        assert_near(norm([p[0] - 5e6, p[1], p[2]]), 1.0, 1e-6);
    }
}

#[test]
fn obj_and_ply_number_the_vertices_of_all_parts_in_one_run() {
    let corners = vec![[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.5]];
    let face = Mesh::new(corners.clone(), vec![[0, 1, 2]]).unwrap();
    let parts = [
        Part::new("a\nv 9 9 9\\", Role::Shape).with_dots(vec![[7.0; 3]]),
        Part::new("end_header", Role::Shape)
            .with_mesh(face)
            .with_lines(vec![corners[..2].to_vec()]),
    ];
    let obj = to_obj(&parts);
    let others = Vec::from_iter(obj.lines().skip(1).filter(|line| !line.starts_with("v ")));
    assert_eq!(others, ["o a v 9 9 9/", "p 1", "o end-header", "f 2 3 4", "l 5 6"]);
    let ply = to_ply(&parts);
    assert!(ply.contains("element vertex 6\n") && ply.ends_with("\n3 1 2 3 2\n4 5 2\n"));
    assert_eq!(ply.matches("end_header").count(), 1);
}

#[test]
fn labels_stay_text() {
    let label = "</script><b x=\"1\">&\u{1}";
    for figure in [Figure::new().with(Point::xy(0, 0)), Figure::new().with(point([0, 0, 0]))] {
        let figure = figure.labels([label]);
        for text in [figure.to_svg().unwrap(), figure.to_html().unwrap()] {
            assert!(text.contains(">&lt;/script&gt;&lt;b x=&quot;1&quot;&gt;&amp; <"));
            assert!(!text.contains("<b x"));
        }
        figure.to_png().unwrap();
    }
}

#[test]
fn a_sphere_is_painted_round_shaded_and_smooth_edged() {
    let figure =
        Figure::new().with(ball([0, 0, 0], 1)).bounds(Bounds::cube([0.0; 3], 2.0).unwrap());
    let picture = Pixmap::decode_png(&figure.view(0.0, 0.0).to_png().unwrap()).unwrap();
    // Seen along an axis, the box is a square of 1264 pixels, which ends at the row 1352.
    let green =
        picture.pixels()[..1352 * 1600].iter().filter(|p| p.green() > p.red().saturating_add(8));
    assert_near(green.clone().count() as f64, PI * 316.0 * 316.0, 0.01);
    let shades = std::collections::BTreeSet::from_iter(green.clone().map(|p| p.green()));
    assert!(shades.len() > 100);
    assert!(green.filter(|p| p.red() > 150).count() > 100);
}

#[test]
fn the_branches_of_two_spheres_are_whole_and_equally_far_from_both() {
    let b = equidist_bisector::bisector(ball([0, 0, -2], 3), ball([0, 0, 1], 2)).unwrap();
    let parts = parts_in_cube(b, 6.0);
    assert_eq!(Vec::from_iter(parts.iter().map(Part::role))[1..3], [Role::Context, Role::Bisector]);
    let (closed, open): (Vec<_>, Vec<_>) =
        parts[2..].iter().map(Part::mesh).partition(|m| m.is_closed());
    // The foci are 3 apart, and the distances to them have the sum 5 or the difference 1.
    assert_near(closed[0].volume(), 4.0 * PI / 3.0 * 2.5 * 4.0, 0.01);
    for [a, b, c] in open[0].faces() {
        let middle = [0, 1, 2].map(|i| (a[i] + b[i] + c[i]) / 3.0);
        let gap = distance(middle, [0.0, 0.0, -2.0]) - distance(middle, [0.0, 0.0, 1.0]);
        assert_near(gap.abs(), 1.0, 0.02);
    }
}

#[test]
fn the_bisector_of_a_plane_and_its_point_is_the_normal() {
    let b = equidist_bisector::bisector(point([1, 0, 0]), surface(Scalar::symbol("z"))).unwrap();
    let ends = parts_in_cube(b, 2.0)[2].lines().concat();
    assert_eq!(Vec::from_iter(ends.iter().map(|p| p.map(f64::abs))), [[1.0, 0.0, 2.0]; 2]);
}

#[test]
fn a_bisector_is_whole_where_a_parametrisation_is_not() {
    let [u, v] = ["u", "v"].map(Scalar::symbol);
    let coords = [u.square(), v, Scalar::zero()];
    let half = Surface::parametric(coords, &Symbol::new("u"), &Symbol::new("v")).unwrap();
    let b = equidist_bisector::bisector(surface(Scalar::symbol("z") - 1), half).unwrap();
    let mesh = parts_in_cube(b, 2.0)[2].mesh().clone();
    assert!(mesh.vertices().iter().any(|p| p[0] == -2.0));
    assert_near(mesh.area(), 16.0, 1e-9);
}

#[test]
fn two_quadrics_cross_in_closed_loops_on_both() {
    let [x, y, z] = xyz();
    let equations = [x.square() + y.square() + z.square() - 9, (&x - 1).square() + y.square() - 1];
    let curve = equidist_render::CommonCurve::new(&equations).unwrap();
    let parts = parts_in_cube(Drawable::model(curve), 4.0);
    assert_eq!(parts[0].lines().len(), 2);
    for line in parts[0].lines() {
        assert_eq!(line.first(), line.last());
        for &p in line {
            assert_near(norm(p), 3.0, 1e-9);
            assert_near((p[0] - 1.0).hypot(p[1]), 1.0, 1e-9);
        }
    }
}
