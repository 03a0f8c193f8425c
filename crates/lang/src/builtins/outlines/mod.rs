//! Built-ins on regions, medial axes and Voronoi diagrams in the plane.

mod arguments;
mod axis;
mod diagram;
mod drawing;
mod linework;
mod overloads;
mod region;
mod rows;

pub(super) use axis::AxisOptions;
pub(super) use drawing::{is_drawing, save_drawing};
pub(super) use overloads::OVERLOADS;

use crate::call::{Builtin, Call, Reading};
use crate::fault::{Fault, Outcome};
use crate::value::{OneOrMany, Value};
use equidist::outlines::{FillRule, ReadOptions, Region};
use equidist::{Point, Scalar};
use std::sync::Arc;

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["read_outline(file, snap=, layer=)"],
        doc: "The region of an SVG or DXF file, in the file's own units and with SVG's y negated. It \
              is the union of the filled shapes, or else what the strokes enclose by the even-odd \
              rule. Gaps up to snap, by default a millionth of the size, are closed. layer is a \
              name or a list of names. One warning counts all that was skipped or mended.",
        examples: &[
            ("export(\"washer.dxf\", circle([0, 0], 5), circle([0, 0], 3))", ""),
            ("read_outline(\"washer.dxf\").area", "16*pi"),
        ],
        reading: Reading::Values,
        run: read_outline,
    },
    Builtin {
        forms: &["text_outline(text, font=, size=)"],
        doc: "The region of a text in a TrueType or OpenType font, whose file font names. It runs \
              from the origin along the baseline, in font units unless size gives the em.",
        examples: &[("sign(font) = text_outline(\"Open\", font=font, size=40)", "")],
        reading: Reading::Values,
        run: |call| {
            let missing = || Fault::new("expected the file of a font, as font=\"Sans.ttf\"");
            let text: Arc<str> = call.get(0)?;
            let font: Arc<str> = call.keyword("font")?.ok_or_else(missing)?;
            let region = Region::from_text(&text, &*font, call.keyword("size")?.as_ref())?;
            Ok(with_warning(call, region))
        },
    },
    Builtin {
        forms: &["region(curves, snap=)", "region(path_data, fill=)"],
        doc: "The region of SVG path data, with y as written, by the fill rule \"nonzero\" or \
              \"evenodd\". Or what a closed curve encloses, or curves with ends in any order and \
              direction, by the even-odd rule; gaps up to snap are closed. Fields: area, parts, \
              holes, boundary (a list of pieces, which serve as curves), contours (the same by \
              loops), units.",
        examples: &[
            ("region(\"M-2 4 Q0 -4 2 4 Z\").area", "32/3"),
            ("region(ellipse([0, 0], [5, 3])).area", "15*pi"),
        ],
        reading: Reading::Shapes,
        run: region,
    },
    Builtin {
        forms: &["polygon(points)"],
        doc: "The region with these corners, in either direction. Where its sides cross, all about \
              which they wind is inside.",
        examples: &[(
            "polygon([[0, 0], [2, 2], [2, 0], [0, 2]])",
            "region of 2 parts, 0 holes and 6 pieces",
        )],
        reading: Reading::Values,
        run: |call| Ok(Region::polygon(&call.get::<Vec<Point>>(0)?)?.into()),
    },
    Builtin {
        forms: &["union(R, ...)"],
        doc: "All that is in any of the regions, or of lists of them.",
        examples: &[("union(region(\"M0 0 H2 V2 H0 Z\"), region(\"M1 1 H3 V3 H1 Z\")).area", "7")],
        reading: Reading::Values,
        run: |call| {
            let region = Region::union_of(&regions(call, 0)?)?;
            Ok(with_warning(call, region))
        },
    },
    Builtin {
        forms: &["intersection(R, S, ...)"],
        doc: "What regions have in common, without lone lines and points. For the common points of \
              curves and surfaces there is intersect.",
        examples: &[(
            "intersection(region(circle([0, 0], 2)), region(\"M0 0 H3 V3 H0 Z\")).area",
            "pi",
        )],
        reading: Reading::Values,
        run: |call| {
            let mut common: Region = arguments::region(call, 0)?;
            for other in regions(call, 1)? {
                common = common.intersection(&other)?;
                warn(call, &common);
            }
            Ok(common.into())
        },
    },
    Builtin {
        forms: &["difference(R, S, ...)"],
        doc: "The region R without the interior of the others, or of lists of them.",
        examples: &[(
            "difference(region(circle([0, 0], 5)), region(circle([0, 0], 3))).area",
            "16*pi",
        )],
        reading: Reading::Values,
        run: difference,
    },
    Builtin {
        forms: &["medial_axis(R, prune=, tolerance=)"],
        doc: "The centres of the maximal discs of a region, with certain topology. prune=d drops the \
              branches without which the discs still come within d of all the outline. Fields: \
              branch_points, leaves and vertices (lists of [x, y, r], to any precision under \
              approx), largest_disc, region, edges. An edge has points (rows [x, y, r] within the \
              tolerance, by default a ten-thousandth of the size), vertices (the numbers of its \
              ends), sites (what its discs touch) and bisector.",
        examples: &[
            ("M = medial_axis(polygon([[0, 0], [4, 0], [0, 3]])); M.branch_points", "[[1, 1, 1]]"),
            ("M.largest_disc", "circle([1, 1], 1)"),
        ],
        reading: Reading::Shapes,
        run: axis::medial_axis,
    },
];

/// Tells the user what was skipped or mended when a region was made.
fn warn(call: &mut Call, region: &Region) {
    call.environment.warnings.extend(region.warning().map(String::from));
}

fn with_warning(call: &mut Call, region: Region) -> Value {
    warn(call, &region);
    region.into()
}

/// The regions from the argument at `first` on, which may be lists.
fn regions(call: &Call, first: usize) -> Outcome<Vec<Region>> {
    let mut all = Vec::new();
    for index in first..call.count() {
        match call.get::<Vec<Region>>(index) {
            Ok(several) => all.extend(several),
            Err(_) => all.push(arguments::region(call, index)?),
        }
    }
    Ok(all)
}

fn read_outline(call: &mut Call) -> Outcome<Value> {
    let mut options = ReadOptions::new();
    if let Some(snap) = call.keyword::<Scalar>("snap")? {
        options = options.snap(snap);
    }
    if let Some(OneOrMany::<Arc<str>>(names)) = call.keyword("layer")? {
        options = names.iter().fold(options, |options, name| options.layer(&**name));
    }
    let region = Region::read(&*call.get::<Arc<str>>(0)?, &options)?;
    Ok(with_warning(call, region))
}

fn region(call: &mut Call) -> Outcome<Value> {
    let (fill, snap) = (call.keyword::<Arc<str>>("fill")?, call.keyword::<Scalar>("snap")?);
    let region = match (call.value(0), fill.as_deref(), snap) {
        (Value::String(_), _, Some(_)) => {
            return Err(Fault::new("path data has no gaps for `snap`: each subpath is closed"));
        }
        (Value::String(data), fill, None) => {
            let rule = match fill {
                None | Some("nonzero") => FillRule::NonZero,
                Some("evenodd") => FillRule::EvenOdd,
                Some(_) => {
                    return Err(Fault::new("expected \"nonzero\" or \"evenodd\" for `fill`"));
                }
            };
            Region::from_path_data(data, rule).map_err(|error| call.blame(0, error))?
        }
        (_, None | Some("evenodd"), snap) => {
            Region::from_pieces(&arguments::pieces(call, 0)?, snap.unwrap_or_default())?
        }
        _ => return Err(Fault::new("curves have no direction, so their `fill` is \"evenodd\"")),
    };
    Ok(with_warning(call, region))
}

fn difference(call: &mut Call) -> Outcome<Value> {
    let whole = arguments::region(call, 0)?;
    let removed = match <[Region; 1]>::try_from(regions(call, 1)?) {
        Ok([one]) => one,
        Err(several) => {
            let all = Region::union_of(&several)?;
            warn(call, &all);
            all
        }
    };
    let rest = whole.difference(&removed)?;
    Ok(with_warning(call, rest))
}
