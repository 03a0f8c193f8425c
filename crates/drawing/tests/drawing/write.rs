use crate::dxf::{NURBS_CIRCLE, file};
use crate::measure::{assert_areas, loops, on_layer, signed_area};
use equidist_drawing::write::{Layer, Path, Step, dxf, svg};
use equidist_drawing::{ReadOptions, Segment, Units, parse_dxf, parse_svg, path_data};
use std::f64::consts::PI;

fn layers(loops: &[Vec<Segment>]) -> [Layer; 2] {
    let paths = loops.iter().map(|path| Path::from_segments(path)).collect();
    let polylines = vec![vec![[0.0, 0.0, 1.0], [1.0, 0.0, 2.5]], vec![[1.0; 3]]];
    [
        Layer { name: "Fräsen".into(), is_filled: true, paths, ..Layer::default() },
        Layer { name: "axis".into(), polylines, ..Layer::default() },
    ]
}

#[test]
fn what_is_written_is_read_back() {
    let units = Units::from_dxf_code(1);
    for data in [
        "M0 0H4A1 1 0 0 1 4 2A3 3 0 0 0 0 2Z",
        "M.1 .7A1.3 1.3 0 1 0 .2 .7Z",
        "M.1 .3A1 1 0 0 0 2.7 1.9A1 1 0 0 0 .1 .3",
        "M0 0A5 2 30 1 0 3 1A2 7 -10 0 1 0 0",
        "M0 0H3Q4 1 3 2C2 3 1 1 0 2A2 1 0 0 1 0 0",
    ] {
        let source = path_data(data).unwrap();
        let (layers, area) = (layers(&source), signed_area(&source[0]).abs());
        let from_dxf = parse_dxf(dxf(&layers, &units).unwrap().as_bytes(), &on_layer("Fräsen"));
        let from_svg =
            parse_svg(svg(&layers, &units, 0.1).unwrap().as_bytes(), &on_layer("Fräsen"));
        for drawing in [from_dxf.unwrap(), from_svg.unwrap()] {
            assert_areas(&drawing, &[area], 1e-10);
            assert_eq!((drawing.units, drawing.warning), (units, None), "{data}");
        }
    }
}

#[test]
fn lines_arcs_and_cubics_come_back_exactly() {
    let source = path_data("M0 .1H4A1 1 0 0 1 5 1.1C5 3 1 1.7 0 2Z").unwrap();
    let text = svg(&layers(&source), &Units::default(), 0.1).unwrap();
    assert_eq!(loops(&parse_svg(text.as_bytes(), &ReadOptions::default()).unwrap()), source);
    let slot = path_data("M0 0H4A1 1 0 0 1 4 2H0A1 1 0 0 1 0 0").unwrap();
    let text = dxf(&layers(&slot)[..1], &Units::default()).unwrap();
    assert_eq!(loops(&parse_dxf(text.as_bytes(), &ReadOptions::default()).unwrap()), slot);
}

#[test]
fn rational_curves_stay_in_dxf_and_keep_the_tolerance_in_svg() {
    let options = on_layer("Fräsen");
    let source = parse_dxf(file("", "", NURBS_CIRCLE).as_bytes(), &ReadOptions::default());
    let source = loops(&source.unwrap());
    let text = dxf(&layers(&source), &Units::default()).unwrap();
    assert_eq!(loops(&parse_dxf(text.as_bytes(), &options).unwrap()), source);
    let text = svg(&layers(&source), &Units::default(), 1e-4).unwrap();
    assert_areas(&parse_svg(text.as_bytes(), &options).unwrap(), &[PI], 2.0 * PI * 1e-4);
    assert!(svg(&layers(&source), &Units::default(), 0.0).unwrap_err().contains("too fine"));
}

#[test]
fn units_without_a_name_become_millimetres_in_dxf() {
    let circle = layers(&path_data("M2 0A2 2 0 0 1 -2 0A2 2 0 0 1 2 0").unwrap());
    let text = dxf(&circle, &Units::from_millimetres(0.5)).unwrap();
    let drawing = parse_dxf(text.as_bytes(), &on_layer("Fräsen")).unwrap();
    assert_areas(&drawing, &[PI], 1e-14);
    assert!(drawing.units.name() == "mm" && text.contains("\nCIRCLE\n"));
}

#[test]
fn numbers_that_are_not_finite_are_refused() {
    let path = Path { steps: vec![Step::Line { to: [f64::NAN, 0.0] }], ..Path::default() };
    let layers = [Layer { paths: vec![path], ..Layer::default() }];
    assert!(
        dxf(&layers, &Units::default()).is_err() && svg(&layers, &Units::default(), 1.0).is_err()
    );
}
