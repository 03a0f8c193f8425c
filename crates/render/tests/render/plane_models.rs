//! Areas, lines, circles and points that another crate hands in.

use equidist_mesh::{Layer, PlaneModel, Weight, Window};
use equidist_render::{Drawable, Figure, Style};
use equidist_scalar::Result;
use resvg::tiny_skia::Pixmap;

/// A square with a square hole, and what is inside that.
#[derive(Debug)]
struct Washer {
    half: f64,
}

impl PlaneModel for Washer {
    fn name(&self) -> String {
        "washer".into()
    }

    fn landmarks(&self) -> Result<Vec<[f64; 2]>> {
        Ok(vec![[-self.half; 2], [self.half; 2]])
    }

    fn layers(&self, _: &Window, _tolerance: f64) -> Result<Vec<Layer>> {
        let square = |half: f64| vec![[-half, -half], [half, -half], [half, half], [-half, half]];
        let body = Layer { area: vec![square(self.half), square(1.0)], ..Layer::default() };
        let inside = Layer {
            weight: Weight::Bold,
            lines: vec![vec![[0.0, 0.0], [self.half, 0.0]]],
            circles: vec![([0.0, 0.0], 0.5), ([0.0, self.half], self.half)],
            dots: vec![[0.0, 0.0]],
            ..Layer::default()
        };
        Ok(vec![body, inside])
    }
}

/// The square from -4 to 4, as 400 pixels within a margin of 8.
fn figure(item: Drawable) -> Figure {
    let window = Window::new([-4.0..=4.0, -4.0..=4.0]).unwrap();
    Figure::new().with(item).window(window).axes(false).width(416.0)
}

#[test]
fn an_area_is_filled_but_for_its_hole() {
    let style = Style::new().color("red").unwrap().opacity(1.0).unwrap().width(0.0).unwrap();
    for (half, area) in [(3.0, 32), (1e9, 60)] {
        let washer = Drawable::plane_model(Washer { half }).styled(style.clone());
        let picture = Pixmap::decode_png(&figure(washer).legend(false).to_png().unwrap()).unwrap();
        let red = picture.pixels().iter().filter(|pixel| pixel.green() < 128).count();
        assert_eq!(red, area * 100 * 100);
    }
}

#[test]
fn all_layers_share_one_line_of_the_legend() {
    let svg = figure(Drawable::plane_model(Washer { half: 3.0 })).to_svg().unwrap();
    assert_eq!(svg.matches("<text").count(), 1);
    assert!(svg.contains(">washer<") && svg.contains(r#"cx="200.00" cy="200.00" r="25""#));
}

#[test]
fn tikz_gets_no_number_that_tex_cannot_hold() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("washer.tex");
    figure(Drawable::plane_model(Washer { half: 1e9 })).save(&path).unwrap();
    let text = std::fs::read_to_string(path).unwrap();
    let numbers = text.split(['(', ',', ')', '=', ']']).filter_map(|word| word.parse::<f64>().ok());
    let largest = numbers.map(f64::abs).fold(0.0, f64::max);
    assert!((400.0..500.0).contains(&largest), "{largest}");
}
