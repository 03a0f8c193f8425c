use crate::measure::{assert_areas, loops, on_layer, point};
use equidist_drawing::{Drawing, FillRule, ReadOptions, parse_svg, read};
use std::f64::consts::PI;

fn file(body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
        xmlns:i="http://www.inkscape.org/namespaces/inkscape" viewBox="0 0 100 50">{body}</svg>"#
    )
}

fn parsed(text: &str) -> Result<Drawing, String> {
    parse_svg(text.as_bytes(), &ReadOptions::default())
}

fn drawn(body: &str) -> Drawing {
    parsed(&file(body)).unwrap()
}

#[test]
fn shapes_have_their_areas() {
    for (body, area) in [
        (r#"<rect width="10%" height="1in"/>"#, 960.0),
        (r#"<rect width="4" height="6" rx="1"/>"#, 20.0 + PI),
        (r#"<rect width="4" height="6" ry="9"/>"#, 6.0 * PI),
        (r#"<circle r="1em" font-size="2"/>"#, 4.0 * PI),
        (r#"<ellipse rx="2" ry="3" transform="rotate(33.3) skewX(20), scale(-2 1)"/>"#, 12.0 * PI),
        (r#"<polyline points="0,0 4,0 0,3"/>"#, 6.0),
        (
            r#"<g fill="none" stroke="red"><line x2="2"/><path d="M0 0A1 1 0 0 0 2 0"/></g>"#,
            PI / 2.0,
        ),
    ] {
        assert_areas(&drawn(body), &[area], 1e-12);
    }
}

#[test]
fn transforms_and_viewports_place_exactly() {
    const MARK: &str = r#"<path id="m" d="M1 2h1v1"/>"#;
    for (body, x, y) in [
        ("MARK", "1", "-2"),
        (
            r#"<g transform="translate(.1)"><g transform="rotate(90 1 1)">MARK</g></g>"#,
            "1/10",
            "-1",
        ),
        (r#"<g style="transform: scale(2) translateY(1px)">MARK</g>"#, "2", "-6"),
        (r#"<g transform="rotate(180)" transform-origin="center">MARK</g>"#, "99", "-48"),
        (r##"<defs>MARK</defs><use xlink:href="#m" x="1" transform="scale(2)"/>"##, "4", "-4"),
        (r#"<svg x="5" width="40" height="20" viewBox="1 0 10 10">MARK</svg>"#, "15", "-4"),
        (
            r##"<symbol id="s" viewBox="0 0 4 4" preserveAspectRatio="none">MARK</symbol>
            <use href="#s" y="1" width="8" height="12"/>"##,
            "2",
            "-7",
        ),
    ] {
        let found = loops(&drawn(&body.replace("MARK", MARK)));
        assert_eq!((found.len(), found[0][0].start()), (1, &point(x, y)), "{body}");
    }
}

#[test]
fn only_what_is_painted_counts() {
    let drawing = drawn(
        r#"<style><![CDATA[ .no, #x { fill: none } g > .odd { fill-rule: evenodd; fill: red }
          .must { fill: none !important } ]]></style>
        <g fill="none"><rect class="odd big" width="1" height="1"/><circle r="9" fill="inherit"/></g>
        <circle r="9" class="no" fill="red"/><circle r="9" id="x"/>
        <circle r="9" class="must" style="fill:red"/><circle r="9" fill="rgba(0,0,0,0)"/>
        <circle r="9" style="-inkscape-font-specification:'A, b';fill-opacity:0"/>
        <g opacity="0"><circle r="9"/></g><g display="none"><circle r="9" display="inline"/></g>
        <g visibility="hidden"><circle r="9"/><rect width="2" height="1" visibility="visible"/></g>
        <rect class="no" style="fill:currentColor;stroke:red" width="3" height="1" mask="url(#m)"/>
        <switch><foreignObject requiredExtensions="x"/><rect width="4" height="1"/><circle r="9"/>
        </switch><clipPath><circle r="9"/></clipPath><text>a</text><use href="other.svg#a"/>"#,
    );
    assert_areas(&drawing, &[1.0, 2.0, 3.0, 4.0], 0.0);
    assert_eq!(
        [drawing.fills[0].rule, drawing.fills[1].rule],
        [FillRule::EvenOdd, FillRule::NonZero]
    );
    assert_eq!(
        drawing.warning.unwrap(),
        "skipped 9 hidden elements, 1 link to what is not in the file, 1 mask, 1 stroke, 1 text"
    );
}

#[test]
fn a_layer_is_read_even_if_it_is_off() {
    let text = file(
        r#"<g i:groupmode="layer" i:label="Cut" style="display:none"><circle r="1"/></g>
        <g id="Engrave"><circle r="2"/><text>a</text></g>"#,
    );
    let cut = parse_svg(text.as_bytes(), &on_layer("cut")).unwrap();
    assert_areas(&cut, &[PI], 1e-14);
    assert_eq!(cut.warning, None);
    let error = parse_svg(text.as_bytes(), &on_layer("Drill")).unwrap_err();
    assert_eq!(error, r#"there is no layer "Drill"; the layers are "Cut", "Engrave""#);
}

#[test]
fn units_come_from_the_page() {
    for (page, name) in [
        (r#"width="21cm" height="297mm" viewBox="0 0 210 297""#, "mm"),
        (r#"width="2in" viewBox="0 0 144 72""#, "pt"),
        (r#"width="50mm" height="90mm" viewBox="0 0 100 100""#, "0.5 mm"),
        (r#"width="16" height="16""#, "px"),
        (r#"width="100%" viewBox="0 0 1 1""#, "none"),
    ] {
        assert_eq!(
            parsed(&format!("<svg {page}><circle r='1'/></svg>")).unwrap().units.name(),
            name
        );
    }
}

#[test]
fn files_are_read_as_editors_save_them() {
    let text = "\n<?xml version='1.0' encoding='UTF-16'?><!DOCTYPE svg PUBLIC '-//W3C//DTD SVG 1.1//EN' \
        'svg11.dtd' [<!ENTITY ns 'http://www.w3.org/2000/svg'>]><svg xmlns='&ns;'><circle r='1'/></svg>";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("drawing");
    std::fs::write(&path, text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
        .unwrap();
    assert_areas(&read(&path, &ReadOptions::default()).unwrap(), &[PI], 1e-14);
    std::fs::write(&path, "AC1027").unwrap();
    assert!(
        read(&path, &ReadOptions::default()).unwrap_err().contains("drawing: this is a DWG file")
    );
}

#[test]
fn damage_and_excess_are_refused() {
    let doubling =
        |i: u32| format!("<g id='a{}'><use href='#a{i}'/><use href='#a{i}'/></g>", i + 1);
    let long = "x".repeat(10_000);
    for (text, cause) in [
        (file("\n<circle r='x'/>"), "line 3: in <circle>, attribute r: expected a number"),
        (file("<g>"), "line 2: this is not well-formed XML"),
        (file("<g transform='turn(1)'/>"), "cannot read `turn(1)`"),
        (file("<circle r='1e300'/>"), "beyond 1e100"),
        (file("<text>a</text>"), "there is no outline in it (skipped 1 text)"),
        (file("<g id='a'><use href='#a'/></g>"), "an element that contains it"),
        (file(&(0..50).map(doubling).collect::<String>()), "limit of 32 MB"),
        (file(&("<g>".repeat(50_000) + &"</g>".repeat(50_000))), "nest more than 200 deep"),
        (format!("<!DOCTYPE a [<!ENTITY e '{long}'>]>{}", file(&"&e;".repeat(9999))), "32 MB"),
        (format!("<!DOCTYPE a [<!ENTITY e SYSTEM 'other'>]>{}", file("&e;")), "unknown entity"),
    ] {
        let error = parsed(&text).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
    assert_areas(
        &drawn(&("<g>".repeat(198) + "<circle r='1'/>" + &"</g>".repeat(198))),
        &[PI],
        1e-14,
    );
}
