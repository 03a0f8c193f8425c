//! Built-ins on Voronoi diagrams of half-lines.

mod diagram;
mod halflines;
mod tables;

pub(super) use diagram::numbers;

use crate::call::{Builtin, Call, Overload, Reading};
use crate::fault::{Fault, Outcome};
use crate::value::Value;
use equidist::voronoi::{Diagram, HalfLine, Plane};
use equidist::{Point, Scalar};
use std::path::Path;
use std::sync::Arc;

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["voronoi(points, box=, direction=, names=, columns=, encoding=)"],
        doc: "The exact Voronoi diagram of the half-lines that run from the points in one \
              direction (+x by default), within box=[x0..x1, y0..y1, z0..z1]. The name of a file \
              stands for its points and their names, which columns= and encoding= help to read as \
              in read_names. Fields: neighbors, volumes, vertices, edges, \
              faces, cells, sites, names, box, direction. export writes its cells as meshes.",
        examples: &[
            ("V = voronoi([[0, -2, 0], [4, 0, 0], [1, 2, 0]], box=[-6..6, -6..6, -6..6])", ""),
            ("V.volumes", "[1775/2, 80, 1521/2]"),
        ],
        reading: Reading::Values,
        run: voronoi,
    },
    Builtin {
        forms: &["locate(V, P)"],
        doc: "The numbers of all sites of a diagram that are nearest to a point, exactly.",
        examples: &[(
            "locate(voronoi([[2, 2, 2], [4, 4, -4]], box=[0..9, 0..9, -9..9]), [7, 6, 0])",
            "[1, 2]",
        )],
        reading: Reading::Values,
        run: |call| Ok(diagram::numbers(&call.get::<Diagram>(0)?.locate(&call.get(1)?)?)),
    },
    Builtin {
        forms: &["halfline(P)", "halfline(P, direction)"],
        doc: "The half-line from a point of space, along +x by default. Fields: tip, direction. \
              Elsewhere it serves as a ray.",
        examples: &[("halfline([1, 2, 3]).direction", "[1, 0, 0]")],
        reading: Reading::Values,
        run: |call| {
            let direction = call.optional(1)?.unwrap_or_else(along_x);
            Ok(HalfLine::along(call.get(0)?, direction)?.into())
        },
    },
    Builtin {
        forms: &["trisector(h1, h2, h3)"],
        doc: "The curve that is equally far from three parallel half-lines. Field: pieces, in \
              order along the direction, each with range, coords and params.",
        examples: &[(
            "trisector(halfline([0, 0, 0]), halfline([0, 2, 0]), \
             halfline([1, 0, 2])).pieces[2].coords",
            "[x, 1, x^2/4 - x/2 + 5/4]",
        )],
        reading: Reading::Values,
        run: halflines::trisector,
    },
    Builtin {
        forms: &["quadrisector(h1, h2, h3, h4)"],
        doc: "The points that are equally far from four parallel half-lines: none to three.",
        examples: &[(
            "quadrisector(halfline([0, -2, 0]), halfline([4, 0, 0]), halfline([1, 2, 0]), \
             halfline([2, 1, 3]))",
            "[[2, 0, 1]]",
        )],
        reading: Reading::Values,
        run: halflines::quadrisector,
    },
    Builtin {
        forms: &["read_points(file, columns=, decimal=, encoding=)"],
        doc: "The points of a table in a text file, exactly. The header, the separator, the \
              decimal mark and the encoding are found from the file. columns= picks x, y and z by \
              title or number, and decimal=\".\" or \",\" settles numbers like 1,234.",
        examples: &[
            (
                "export(\"sites.csv\", voronoi([[1, 2, 3], [0.5, 0, 1]], box=[0..4, 0..4, 0..4]))",
                "",
            ),
            ("read_points(\"sites.csv\")", "[[1, 2, 3], [1/2, 0, 1]]"),
            (
                "read_points(\"sites.csv\", columns=[\"z\", \"x\", \"y\"])",
                "[[3, 1, 2], [1, 1/2, 0]]",
            ),
        ],
        reading: Reading::Values,
        run: |call| Ok(tables::read(call, false)?.points.into()),
    },
    Builtin {
        forms: &["read_names(file, column=, columns=, decimal=, encoding=)"],
        doc: "The names of the points that read_points gives. column= picks their column, and \
              encoding= names that of a file that is not Unicode, such as \"windows-1250\".",
        examples: &[
            (
                "V = voronoi([[1, 2, 3], [0, 0, 1]], box=[0..4, 0..4, 0..4], \
                 names=[\"A\", \"007\"])",
                "",
            ),
            ("export(\"named.csv\", V); read_names(\"named.csv\")", "[\"A\", \"007\"]"),
        ],
        reading: Reading::Values,
        run: tables::read_names,
    },
];

pub(super) const OVERLOADS: &[Overload] = &[
    Overload {
        applies: |arguments| arguments.iter().all(|value| value.as_object::<HalfLine>().is_some()),
        builtin: Builtin {
            forms: &["bisector(h1, h2)"],
            doc: "The surface that is equally far from two parallel half-lines. Field: pieces, in \
                  order along the direction, each with range and equation.",
            examples: &[(
                "bisector(halfline([2, 2, 2]), halfline([4, 4, -4])).pieces[2].equation",
                "-x^2 + 8*x + 4*y - 12*z - 40",
            )],
            reading: Reading::Shapes,
            run: halflines::bisector,
        },
    },
    Overload {
        applies: |arguments| matches!(arguments, [value] if is_diagram(value)),
        builtin: Builtin {
            forms: &["check(V)"],
            doc: "Tests a Voronoi diagram: the volumes add up to the box, each cell's boundary \
                  closes, and sampled points lie in the cells of their nearest sites.",
            examples: &[(
                "check(voronoi([[0, 0, 0], [1, 1, 2]], box=[0..2, 0..2, 0..2])).ok",
                "true",
            )],
            reading: Reading::Values,
            run: |call| Ok(call.get::<Diagram>(0)?.check()?.into()),
        },
    },
    Overload {
        applies: |arguments| {
            matches!(arguments, [Value::String(file), value]
                if is_diagram(value) && (has_extension(file, "svg") || has_extension(file, "csv")))
        },
        builtin: Builtin {
            forms: &["export(file, V, x=, y=, z=, depth=)"],
            doc: "Writes a Voronoi diagram's volumes and neighbours to a .csv file, or a section \
                  to an .svg file. One keyword places the section; depth is measured along the \
                  direction. By default it is across the direction, through the middle of the box.",
            examples: &[(
                "export(\"section.svg\", voronoi([[0, 0, 0], [1, 1, 2]], \
                 box=[0..2, 0..2, 0..2]), x=1/2)",
                "",
            )],
            reading: Reading::Shapes,
            run: export,
        },
    },
];

fn along_x() -> [Scalar; 3] {
    [1, 0, 0].map(Scalar::from)
}

fn is_diagram(value: &Value) -> bool {
    value.as_object::<Diagram>().is_some()
}

fn has_extension(file: &str, extension: &str) -> bool {
    Path::new(file).extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

fn voronoi(call: &mut Call) -> Outcome<Value> {
    let (points, names) = match call.value(0) {
        Value::String(_) => tables::read(call, true).map(|table| (table.points, table.names))?,
        _ if call.keywords.iter().any(|keyword| matches!(keyword.0, "columns" | "encoding")) => {
            return Err(call.unexpected(0, "the name of a file, with `columns` or `encoding`"));
        }
        _ => (call.get::<Vec<Point>>(0)?, None),
    };
    let ranges = call.keyword::<[(Scalar, Scalar); 3]>("box")?.ok_or_else(|| {
        Fault::new("expected the part of space to divide, as box=[x0..x1, y0..y1, z0..z1]")
    })?;
    let direction = call.keyword("direction")?.unwrap_or_else(along_x);
    let diagram = Diagram::along(&points, ranges.map(|(lo, hi)| lo..=hi), direction)?;
    let given = call.keyword::<Vec<Arc<str>>>("names")?;
    Ok(match given.map(|names| names.iter().map(ToString::to_string).collect()).or(names) {
        Some(names) => diagram.with_names(names)?.into(),
        None => diagram.into(),
    })
}

fn export(call: &mut Call) -> Outcome<Value> {
    let (file, diagram): (Arc<str>, Diagram) = (call.get(0)?, call.get(1)?);
    let mut planes = Vec::new();
    let kinds = [Plane::X, Plane::Y, Plane::Z, Plane::Depth];
    for (keyword, plane) in ["x", "y", "z", "depth"].into_iter().zip(kinds) {
        if let Some(level) = call.keyword::<Scalar>(keyword)? {
            planes.push(plane(level.to_f64()?));
        }
    }
    match (has_extension(&file, "csv"), &planes[..]) {
        (true, []) => diagram.save_csv(&*file)?,
        (true, _) => {
            return Err(Fault::new("a section is saved as .svg; the table is of whole cells"));
        }
        (false, []) => diagram.save_section(Plane::Middle, &*file)?,
        (false, [plane]) => diagram.save_section(*plane, &*file)?,
        (false, _) => return Err(Fault::new("expected only one of x, y, z and depth")),
    }
    Ok(Value::Nothing)
}
