//! Styles, groups and labels, and what lies on or inside a surface.

use equidist::cyclides::{Cyclide, Patch};
use equidist_mesh::Bounds;
use equidist_render::{Drawable, Figure, Style};
use equidist_scalar::{Scalar, Symbol};
use equidist_shapes::{Curve, Point, Surface};
use resvg::tiny_skia::Pixmap;
use std::f64::consts::PI;

fn in_colour(item: impl Into<Drawable>, colour: &str) -> Drawable {
    item.into().styled(Style::new().color(colour).unwrap())
}

fn opaque(item: Drawable) -> Drawable {
    item.styled(Style::new().opacity(1.0).unwrap())
}

fn circles() -> impl Iterator<Item = Curve> {
    (1..=5).map(|k| Curve::circle(Point::xy(k, 0), k).unwrap())
}

fn texts(figure: Figure) -> Vec<String> {
    let svg = figure.axes(false).to_svg().unwrap();
    let contents = svg.lines().filter_map(|line| line.strip_suffix("</text>")?.split_once('>'));
    contents.map(|(_, text)| text.into()).collect()
}

/// How many pixels are mostly red, and how many mostly blue.
fn red_and_blue(figure: Figure) -> [f64; 2] {
    let png = figure.axes(false).legend(false).width(332.0).height(332.0).to_png().unwrap();
    let picture = Pixmap::decode_png(&png).unwrap();
    let count = |sign: i32| {
        let excess = picture.pixels().iter().map(|p| i32::from(p.red()) - i32::from(p.blue()));
        excess.filter(|excess| sign * excess > 0).count() as f64
    };
    [count(1), count(-1)]
}

fn ball(radius: i64) -> Surface {
    Surface::sphere(Point::xyz(0, 0, 0), radius).unwrap()
}

#[test]
fn a_group_has_one_colour_and_one_name() {
    let figure = Figure::new().with(Drawable::group(circles()));
    let svg = figure.to_svg().unwrap();
    let black = svg.lines().filter(|line| line.starts_with("<circle") && line.contains("#000000"));
    assert_eq!(black.count(), 5);
    assert_eq!(texts(figure.clone()), ["5 circles"]);
    assert_eq!(texts(figure.clone().labels(["pencil"])), ["pencil"]);
    let names = ["a", "b", "c", "d", "e"];
    assert_eq!(texts(figure.labels(names)), names);
}

#[test]
fn a_shape_that_a_bisector_brings_is_drawn_once_in_its_style() {
    let circle = circles().next().unwrap();
    let b = equidist_bisector::bisector(Point::xy(5, 0), &circle).unwrap();
    let named = Drawable::from(circle).styled(Style::new().dashed(true).label("C"));
    let note = Drawable::label(Point::xy(5, 0), "P");
    let figure = Figure::new().with(in_colour(b, "red")).with(named).with(note);
    assert_eq!(texts(figure), ["P", "[5, 0]", "C", "bisector"]);
}

#[test]
fn the_default_window_is_tight_around_closed_curves() {
    let svg = Figure::new().with(Drawable::group(circles())).to_svg().unwrap();
    let largest = svg.lines().rfind(|line| line.starts_with("<circle")).unwrap();
    let radius: f64 =
        largest.split(" r=\"").nth(1).unwrap().split('"').next().unwrap().parse().unwrap();
    // The plot is 720 pixels wide.
    assert!((290.0..360.0).contains(&radius), "{radius}");
}

#[test]
fn a_patch_covers_its_share_of_its_torus_in_either_order() {
    let torus = Cyclide::new(5, 0, 2).unwrap();
    let (zero, pi) = (Scalar::zero(), Scalar::pi());
    let quarter = Patch::new(&torus, [zero.clone(), &pi / 2], [zero, 2 * &pi]).unwrap();
    let quarter =
        in_colour(Drawable::model(quarter), "red").styled(Style::new().width(0.0).unwrap());
    let items = [quarter, opaque(in_colour(Drawable::model(torus), "blue"))];
    for [first, second] in [[0, 1], [1, 0]] {
        let figure = Figure::new().with(&items[first]).with(&items[second]).view(0.0, 90.0);
        let [red, blue] = red_and_blue(figure);
        assert!((red / (red + blue) - 0.25).abs() < 0.003, "{red} against {blue}");
    }
}

#[test]
fn a_curve_on_a_surface_keeps_its_full_width() {
    // Seen from above, this circle lies where the sphere is steep.
    let up = [0, 0, 1].map(Scalar::from);
    let circle = Curve::circle_in_space(Point::xyz(0, 0, 7), 24, &up).unwrap();
    let figure = Figure::new().with(opaque(in_colour(ball(25), "blue"))).view(0.0, 90.0);
    let [red, _] = red_and_blue(figure.with(in_colour(circle, "red")));
    // The sphere's radius is 300 pixels of the PNG, and a line is 5.2 wide.
    assert!(red > 0.95 * 2.0 * PI * 288.0 * 5.2, "{red}");
}

#[test]
fn a_surface_shows_what_is_inside_unless_it_is_told_not_to() {
    let torus = in_colour(Drawable::model(Cyclide::new(5, 0, 2).unwrap()), "blue");
    let (t, bounds) = (Scalar::symbol("t"), Bounds::cube([0.0; 3], 8.0).unwrap());
    let coords = [5 * t.cos().unwrap(), 5 * t.sin().unwrap(), Scalar::zero()];
    let spine = in_colour(Curve::parametric(coords, &Symbol::new("t")).unwrap(), "red");
    let red = |torus| red_and_blue(Figure::new().with(torus).with(&spine).bounds(bounds))[0];
    assert!(red(torus.clone()) > 1000.0);
    assert_eq!(red(opaque(torus)), 0.0);
}
