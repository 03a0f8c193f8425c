//! A page as TikZ. Its text is set by LaTeX, in the font of the paper.

use super::{Anchor, Fill, Mark, POINTS, Page, Pen, Text, size_of_image};
use crate::colour::Colour;
use equidist_io::svg::Pixel;
use equidist_scalar::latex_prose;

/// TeX reads a line at a time, into a buffer of fixed size.
const POINTS_IN_A_LINE: usize = 6;

/// A file to `\input`, which is also a document of its own. `image` is the name of the file that
/// holds the page's image, if it has one.
pub(crate) fn write(page: &Page, image: &str) -> String {
    let [width, height] = page.size.map(length);
    let marks: String = page.marks.iter().map(|mark| command(mark, image)).collect();
    let corner = point(page.size);
    format!(
        r"% Use \input on this file in a document with \usepackage{{tikz}}, or compile it as it is.
\expandafter\ifx\csname @classoptionslist\endcsname\relax
  \documentclass{{article}}
  \usepackage[papersize={{{width},{height}}},margin=0pt]{{geometry}}
  \usepackage{{tikz}}
  \pagestyle{{empty}}
  \def\equidistend{{\end{{document}}}}
  \begin{{document}}\noindent
\else
  \def\equidistend{{}}%
\fi
\begin{{tikzpicture}}[x={POINTS}bp, y=-{POINTS}bp, line join=round, even odd rule, inner sep=0pt]
\useasboundingbox (0,0) rectangle {corner};
{marks}\end{{tikzpicture}}%
\equidistend
"
    )
}

fn length(pixels: f64) -> String {
    format!("{}bp", (100.0 * POINTS * pixels).round() / 100.0)
}

fn point([x, y]: Pixel) -> String {
    format!("({x:.2},{y:.2})")
}

fn polyline(points: &[Pixel]) -> String {
    let line = |points: &[Pixel]| Vec::from_iter(points.iter().copied().map(point)).join(" -- ");
    Vec::from_iter(points.chunks(POINTS_IN_A_LINE).map(line)).join("\n  -- ")
}

fn colour(Colour([red, green, blue]): Colour) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn options(fill: Option<Fill>, pen: Option<Pen>) -> String {
    let mut options = Vec::new();
    if let Some(fill) = fill {
        options.push(format!("fill={}", colour(fill.colour)));
        options.extend((fill.opacity < 1.0).then(|| format!("fill opacity={:.2}", fill.opacity)));
    }
    if let Some(pen) = pen {
        options.push(format!("draw={}, line width={}", colour(pen.colour), length(pen.width)));
        options.extend((pen.opacity < 1.0).then(|| format!("draw opacity={:.2}", pen.opacity)));
        let dashes = pen.dashes().map(|lengths| lengths.map(length));
        options.extend(dashes.map(|[dash, gap]| format!("dash pattern=on {dash} off {gap}")));
    }
    options.join(", ")
}

fn command(mark: &Mark, image: &str) -> String {
    let path = |options: String, path: String| format!("\\path[{options}]\n  {path};\n");
    match mark {
        Mark::Rule(ends, pen) => path(options(None, Some(*pen)), polyline(ends)),
        Mark::Polyline(points, pen) => {
            path(options(None, Some(*pen)) + ", line cap=round", polyline(points))
        }
        Mark::Area(loops, fill, pen) => {
            let loops = Vec::from_iter(loops.iter().map(|points| polyline(points) + " -- cycle"));
            path(options(*fill, *pen), loops.join("\n  "))
        }
        Mark::Circle(center, radius, fill, pen) => {
            path(options(*fill, *pen), format!("{} circle[radius={radius:.2}]", point(*center)))
        }
        Mark::Text(text) => node(text),
        Mark::Image(pixels) => {
            let [width, height] = size_of_image(pixels).map(length);
            let graphics = format!(r"\includegraphics[width={width}, height={height}]{{{image}}}");
            format!("\\node[anchor=north west, outer sep=0pt] at (0,0) {{{graphics}}};\n")
        }
        Mark::Clipped { corner, size, marks } => format!(
            "\\begin{{scope}}[shift={{{}}}]\n\\clip (0,0) rectangle {};\n{}\\end{{scope}}\n",
            point(*corner),
            point(*size),
            String::from_iter(marks.iter().map(|mark| command(mark, image)))
        ),
    }
}

fn node(text: &Text) -> String {
    let anchor = match text.anchor {
        Anchor::Start => "base west",
        Anchor::Middle => "base",
        Anchor::End => "base east",
    };
    let halo = match text.has_halo {
        true => ", fill=white, fill opacity=0.7, text opacity=1, inner sep=1pt",
        false => "",
    };
    let (ink, place, words) = (colour(text.colour), point(text.place), latex_prose(&text.text));
    format!("\\node[anchor={anchor}, text={ink}{halo}] at {place} {{{words}}};\n")
}
