//! Parts as OBJ, PLY and STL files.

use crate::vector::{self, Vector};
use crate::{Part, hull};
use equidist_arith::budget;
use equidist_scalar::{Error, Result};

/// A name is cut to this many characters: readers have buffers for a line.
const LONGEST_NAME: usize = 200;
/// STL is written as text when single precision would move a vertex by this part of the extent.
const COARSEST_ROUNDING: f64 = 1e-6;

/// The label on one line, without what a reader would take for a continuation or a keyword.
fn name(part: &Part) -> String {
    let plain = part.label().replace(char::is_control, " ").replace('\\', "/");
    let words =
        Vec::from_iter(plain.split_whitespace()).join(" ").replace("end_header", "end-header");
    if words.is_empty() { "unnamed".into() } else { words.chars().take(LONGEST_NAME).collect() }
}

/// The header of a PLY file is ASCII, so other characters are escaped as in C and Python.
fn ascii_name(part: &Part) -> String {
    let mut text = String::new();
    for character in name(part).chars() {
        match u32::from(character) {
            _ if text.len() >= LONGEST_NAME => break,
            0..0x80 => text.push(character),
            code @ 0x80..0x1_0000 => text += &format!("\\u{code:04x}"),
            code => text += &format!("\\U{code:08x}"),
        }
    }
    text
}

/// The vertices of the mesh, of the polylines, and the dots.
fn points(part: &Part) -> impl Iterator<Item = &[f64; 3]> {
    budget::checkpoint();
    part.mesh().vertices().iter().chain(part.lines().iter().flatten()).chain(part.dots())
}

/// The shortest digits that read back as the same doubles.
fn coordinates([x, y, z]: &[f64; 3]) -> String {
    format!("{x:?} {y:?} {z:?}")
}

/// Wavefront OBJ, with one named object of faces, lines and points for each part.
pub fn to_obj(parts: &[Part]) -> String {
    let (mut text, mut next) = (String::from("# equidist\n"), 1);
    for part in parts.iter().filter(|part| !part.is_empty()) {
        text += &format!("o {}\n", name(part));
        text.extend(points(part).map(|point| format!("v {}\n", coordinates(point))));
        for triangle in part.mesh().triangles() {
            let [a, b, c] = triangle.map(|index| next + index);
            text += &format!("f {a} {b} {c}\n");
        }
        next += part.mesh().vertices().len();
        for line in part.lines() {
            text.extend((next + 1..next + line.len()).map(|end| format!("l {} {end}\n", end - 1)));
            next += line.len();
        }
        text.extend((next..next + part.dots().len()).map(|dot| format!("p {dot}\n")));
        next += part.dots().len();
    }
    text
}

/// PLY as text. A face or an edge has the number of its part, and comments give the parts' names.
pub fn to_ply(parts: &[Part]) -> String {
    let mut header = String::from("ply\nformat ascii 1.0\n");
    let (mut vertices, mut faces, mut edges) = (Vec::new(), Vec::new(), Vec::new());
    for (part, number) in parts.iter().zip(1..) {
        header += &format!("comment part {number}: {}\n", ascii_name(part));
        for triangle in part.mesh().triangles() {
            let [a, b, c] = triangle.map(|index| vertices.len() + index);
            faces.push(format!("3 {a} {b} {c} {number}\n"));
        }
        let mut next = vertices.len() + part.mesh().vertices().len();
        for line in part.lines() {
            edges.extend(
                (next + 1..next + line.len()).map(|end| format!("{} {end} {number}\n", end - 1)),
            );
            next += line.len();
        }
        vertices.extend(points(part).map(|point| coordinates(point) + "\n"));
    }
    header += &format!("element vertex {}\n", vertices.len());
    header += "property double x\nproperty double y\nproperty double z\n";
    header += &format!("element face {}\n", faces.len());
    header += "property list uchar int vertex_indices\nproperty int part\n";
    if !edges.is_empty() {
        header += &format!("element edge {}\n", edges.len());
        header += "property int vertex1\nproperty int vertex2\nproperty int part\n";
    }
    header + "end_header\n" + &vertices.concat() + &faces.concat() + &edges.concat()
}

/// The triangles of all parts as STL: binary, or text where single precision would spoil them.
pub fn to_stl(parts: &[Part]) -> Result<Vec<u8>> {
    let faces = || parts.iter().flat_map(|part| part.mesh().corners());
    let [lo, hi] = hull(faces().flatten()).ok_or_else(|| {
        Error::Invalid("STL holds only surfaces, and there is none in the box".into())
    })?;
    let normal = |face| vector::unit(vector::area_vector(face));
    let rounding = f64::from(f32::EPSILON) * lo.norm().max(hi.norm());
    if rounding > COARSEST_ROUNDING * (lo - hi).norm() {
        let facet = |face: [Vector; 3]| {
            let corners =
                face.map(|corner| format!("vertex {}\n", coordinates(&corner.into()))).concat();
            let normal = coordinates(&normal(face).into());
            format!("facet normal {normal}\nouter loop\n{corners}endloop\nendfacet\n")
        };
        let facets: String = faces().map(facet).collect();
        return Ok(format!("solid equidist\n{facets}endsolid equidist\n").into_bytes());
    }
    let (mut records, mut count) = (Vec::new(), 0u32);
    for face in faces() {
        let [n, a, b, c] = [normal(face), face[0], face[1], face[2]].map(|v| v.map(|c| c as f32));
        // Readers join equal points, so an edge that rounding closes takes its triangles along.
        if a != b && b != c && c != a {
            records
                .extend([n, a, b, c].iter().flatten().flat_map(|c| c.to_le_bytes()).chain([0; 2]));
            count += 1;
        }
    }
    Ok([format!("{:80}", "equidist").as_bytes(), &count.to_le_bytes(), &records].concat())
}
