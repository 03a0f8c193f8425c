//! What is drawn lies on the curves, and all of the curves is drawn.

use equidist_bisector::bisector;
use equidist_mesh::Window;
use equidist_render::Figure;
use equidist_scalar::{Scalar, Symbol};
use equidist_shapes::{Curve, Extent, Point};

/// The window is the square from -6 to 6, which is 720 pixels wide.
const PIXEL: f64 = 12.0 / 720.0;

/// The polylines of the picture, in the plane's coordinates.
fn polylines(figure: Figure) -> Vec<Vec<[f64; 2]>> {
    let svg = figure.window(Window::new([-6.0..=6.0, -6.0..=6.0]).unwrap()).to_svg().unwrap();
    let point = |text: &str| {
        let (x, y) = text.split_once(',').unwrap();
        [x.parse::<f64>().unwrap() * PIXEL - 6.0, 6.0 - y.parse::<f64>().unwrap() * PIXEL]
    };
    svg.split("points=\"")
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap().split(' ').map(point).collect())
        .collect()
}

fn midpoints(lines: &[Vec<[f64; 2]>]) -> impl Iterator<Item = [f64; 2]> {
    lines
        .iter()
        .flat_map(|line| line.windows(2))
        .map(|ends| [0, 1].map(|i| (ends[0][i] + ends[1][i]) / 2.0))
}

fn length(lines: &[Vec<[f64; 2]>]) -> f64 {
    lines
        .iter()
        .flat_map(|line| line.windows(2))
        .map(|e| (e[0][0] - e[1][0]).hypot(e[0][1] - e[1][1]))
        .sum()
}

#[test]
fn no_line_crosses_a_pole_however_narrow() {
    let t = Symbol::new("t");
    let x = Scalar::from(&t);
    let curve = Curve::parametric([x.clone(), 1 / (1_000_000 * (3 * &x - 1))], &t).unwrap();
    let lines = polylines(Figure::new().with(curve));
    assert_eq!(lines.len(), 2);
    assert!(lines[0].iter().all(|p| p[1] < PIXEL) && lines[1].iter().all(|p| p[1] > -PIXEL));
    assert!(lines.iter().all(|line| line.iter().any(|p| p[1].abs() >= 6.0)));
}

#[test]
fn the_branches_of_two_circles_are_equally_far_from_both() {
    let circle = |x, radius| Curve::circle(Point::xy(x, 0), radius).unwrap();
    let lines = polylines(Figure::new().with(bisector(circle(-2, 1), circle(3, 2)).unwrap()));
    let mut on_branches = 0;
    for [x, y] in midpoints(&lines) {
        let (a, b) = ((x + 2.0).hypot(y), (x - 3.0).hypot(y));
        let near = |value: f64, target: f64| (value - target).abs() < PIXEL;
        on_branches += usize::from(!near(a, 1.0) && !near(b, 2.0));
        assert!(
            near(a, 1.0) || near(b, 2.0) || near((a - b).abs(), 1.0) || near((a - b).abs(), 3.0),
            "{x}, {y}"
        );
    }
    assert!(on_branches > 50);
}

#[test]
fn implicit_curves_closer_than_a_cell_are_both_drawn() {
    let squared = Scalar::symbol("x").square() + Scalar::symbol("y").square();
    let equation = (&squared - 16) * (1000 * &squared - 16_001);
    let lines = polylines(Figure::new().with(Curve::from_equation(&equation).unwrap()));
    assert!(midpoints(&lines).all(|[x, y]| (x.hypot(y) - 4.0).abs() < PIXEL));
    assert!((length(&lines) / (16.0 * std::f64::consts::PI) - 1.0).abs() < 0.01);
}

#[test]
fn a_piece_of_a_curve_stops_at_its_ends() {
    let segment = Curve::segment(Point::xy(0, 0), Point::xy(3, 4)).unwrap();
    assert!((length(&polylines(Figure::new().with(segment))) - 5.0).abs() < PIXEL);
    let (t, pi) = (Scalar::symbol("t"), Scalar::pi());
    let circle =
        Curve::parametric([t.cos().unwrap(), t.sin().unwrap()], &Symbol::new("t")).unwrap();
    let left_half =
        circle.restricted(Extent::new(Some(&pi / 2), Some(3 * pi / 2)).unwrap()).unwrap();
    let lines = polylines(Figure::new().with(left_half));
    assert!(
        (length(&lines) - std::f64::consts::PI).abs() < PIXEL
            && midpoints(&lines).all(|p| p[0] < PIXEL / 100.0)
    );
}

#[test]
fn close_branches_do_not_cross_over_near_cusps_and_nodes() {
    // A thin lens with a node and a cusp: its upper and lower halves are graphs over x.
    let (x, y) = (Scalar::symbol("x"), Scalar::symbol("y"));
    let equation = 40_000 * (&y - &x / 3).square() - (&x + 5).pow(3) * (&x - 1).square();
    let lines = polylines(Figure::new().with(Curve::from_equation(&equation).unwrap()));
    let height = |x: f64| ((x + 5.0).max(0.0).powi(3) * (x - 1.0).powi(2)).sqrt() / 200.0;
    for [x, y] in midpoints(&lines) {
        assert!(((y - x / 3.0).abs() - height(x)).abs() < PIXEL / 10.0, "{x}, {y}");
    }
    assert!(length(&lines) > 2.0 * 11.0);
}
