//! Meshes have the areas and volumes of their surfaces.

use equidist_mesh::{Bounds, Mesh, clip_line, mesh_parametric};
use std::f64::consts::{PI, TAU};

fn cube(half: f64) -> Bounds {
    Bounds::new([(); 3].map(|()| -half..=half)).unwrap()
}

fn assert_near(value: f64, expected: f64, relative: f64) {
    assert!((value / expected - 1.0).abs() < relative, "{value} is not {expected}");
}

fn unit_sphere(bounds: &Bounds, tolerance: Option<f64>) -> Mesh {
    let map = |u: f64, v: f64| [u.cos() * v.sin(), u.sin() * v.sin(), v.cos()];
    mesh_parametric(map, [0.0..=TAU, 0.0..=PI], bounds, tolerance).unwrap()
}

#[test]
fn seams_and_poles_of_closed_surfaces_are_welded() {
    let sphere = unit_sphere(&cube(2.0), None);
    assert!(sphere.is_closed());
    assert_near(sphere.volume(), 4.0 * PI / 3.0, 0.01);
    let map = |u: f64, v: f64| [(3.0 + v.cos()) * u.cos(), (3.0 + v.cos()) * u.sin(), v.sin()];
    let torus = mesh_parametric(map, [0.0..=TAU, 0.0..=TAU], &cube(5.0), None).unwrap();
    assert!(torus.is_closed());
    assert_near(torus.volume(), 6.0 * PI * PI, 0.01);
}

#[test]
fn the_tolerance_holds_within_the_triangles() {
    for [a, b, c] in unit_sphere(&cube(2.0), Some(2e-4)).faces() {
        let center = [0, 1, 2].map(|i| (a[i] + b[i] + c[i]) / 3.0);
        assert!(1.0 - equidist_mesh::vector::norm(center) <= 2e-4);
    }
}

#[test]
fn clipping_leaves_a_zone_of_the_sphere() {
    let slab = Bounds::new([-2.0..=2.0, -2.0..=2.0, 0.1..=0.6]).unwrap();
    let zone = unit_sphere(&slab, None);
    assert!(!zone.is_closed() && zone.vertices().iter().all(|&vertex| slab.contains(vertex)));
    assert_near(zone.area(), PI, 0.005);
}

#[test]
fn no_triangle_spans_a_pole() {
    let map = |u: f64, v: f64| [u, v, 0.1 / (u - 0.3 * v - 0.1)];
    let mesh = mesh_parametric(map, [-3.0..=3.0, -3.0..=3.0], &cube(2.0), None).unwrap();
    assert!(mesh.faces().all(|face| face.iter().all(|p| p[2] * face[0][2] > 0.0)));
    assert!([-2.0, 2.0].iter().all(|z| mesh.vertices().iter().any(|p| p[2] == *z)));
}

#[test]
fn a_map_is_followed_to_where_it_ends() {
    let map = |u: f64, v: f64| [u, v, (1.0 - u * u - v * v).sqrt()];
    let dome = mesh_parametric(map, [-3.0..=3.0, -3.0..=3.0], &cube(2.0), None).unwrap();
    assert_near(dome.area(), TAU, 0.02);
}

#[test]
fn a_box_within_one_cell_of_the_grid_is_found() {
    let map = |u: f64, v: f64| [u - 17.0, v - 40.0, 0.5];
    let plane = mesh_parametric(map, [-1e3..=1e3, -1e3..=1e3], &cube(1.0), None).unwrap();
    assert_near(plane.area(), 4.0, 1e-9);
}

#[test]
fn a_polyline_is_broken_where_it_leaves() {
    let line = [[0.0, 0.0, 0.0], [0.5, 0.0, 0.0], [4.5, 0.0, 0.0], [0.5, 1.0, 0.0]];
    let pieces = clip_line(&line, &cube(1.0));
    assert_eq!(pieces[0], [line[0], line[1], [1.0, 0.0, 0.0]]);
    assert_eq!(pieces[1], [[1.0, 0.875, 0.0], line[3]]);
}
