//! A page as PDF: paths, text in an embedded subset of the font, and the image with its mask.

use super::{Anchor, Fill, HALO, Mark, POINTS, Page, Pen, Text, font, size_of_image};
use crate::colour::Colour;
use equidist_io::svg::Pixel;
use equidist_scalar::{Error, Result};
use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::{
    CidFontType, FontFlags, LineCapStyle, LineJoinStyle, SystemInfo, TextRenderingMode, UnicodeCmap,
};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str};
use resvg::tiny_skia::Pixmap;
use std::collections::{BTreeMap, BTreeSet};
use subsetter::GlyphRemapper;

const FONT: Name = Name(b"Sans");
const IMAGE: Name = Name(b"Surfaces");
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };
/// The handles of a cubic that follows a quarter of the unit circle are this long.
const HANDLE: f64 = 0.552_284_75;

pub(crate) fn write(page: &Page) -> Result<Vec<u8>> {
    let [width, height] = page.size.map(|side| (side * POINTS) as f32);
    let mut painter = Painter {
        content: Content::new(),
        opacities: BTreeSet::new(),
        numbering: GlyphRemapper::new(),
        glyphs: BTreeMap::new(),
    };
    painter.content.transform([POINTS as f32, 0.0, 0.0, -POINTS as f32, 0.0, height]);
    painter.content.set_line_join(LineJoinStyle::RoundJoin);
    page.marks.iter().for_each(|mark| painter.draw(mark));

    let mut file = File { pdf: Pdf::new(), next: Ref::new(1) };
    // pdfTeX warns of a version above its own, and 1.4 is the first with opacity.
    file.pdf.set_version(1, 4);
    let font = (!painter.glyphs.is_empty()).then(|| file.font(&painter)).transpose()?;
    let image = page.image().map(|pixels| file.image(pixels));
    let contents = file.stream(&painter.content.finish());
    let [catalog, tree, leaf] = [(); 3].map(|_| file.next.bump());
    file.pdf.catalog(catalog).pages(tree);
    file.pdf.pages(tree).kids([leaf]).count(1);

    let mut sheet = file.pdf.page(leaf);
    sheet.parent(tree).media_box(Rect::new(0.0, 0.0, width, height)).contents(contents);
    let mut resources = sheet.resources();
    resources.fonts().pairs(font.map(|font| (FONT, font)));
    resources.x_objects().pairs(image.map(|image| (IMAGE, image)));
    let mut states = resources.ext_g_states();
    for percent @ [fill, stroke] in painter.opacities {
        states
            .insert(Name(state_name(percent).as_bytes()))
            .start::<pdf_writer::writers::ExtGraphicsState>()
            .non_stroking_alpha(f32::from(fill) / 100.0)
            .stroking_alpha(f32::from(stroke) / 100.0);
    }
    states.finish();
    resources.finish();
    sheet.finish();
    Ok(file.pdf.finish())
}

fn state_name([fill, stroke]: [u8; 2]) -> String {
    format!("Fill{fill}Stroke{stroke}")
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    compress_to_vec_zlib(bytes, 6)
}

/// A length to a hundredth of a pixel.
fn short(length: f64) -> f32 {
    ((100.0 * length).round() / 100.0) as f32
}

/// Writes the marks, and notes what they need.
struct Painter {
    content: Content,
    /// Of fills and strokes, in percent.
    opacities: BTreeSet<[u8; 2]>,
    numbering: GlyphRemapper,
    /// The character and the advance of each glyph of the subset.
    glyphs: BTreeMap<u16, (char, f32)>,
}

impl Painter {
    fn draw(&mut self, mark: &Mark) {
        self.content.save_state();
        match mark {
            Mark::Rule(ends, pen) => self.paint(None, Some(*pen), |path| trace(path, ends)),
            Mark::Polyline(points, pen) => {
                self.content.set_line_cap(LineCapStyle::RoundCap);
                self.paint(None, Some(*pen), |path| trace(path, points));
            }
            Mark::Area(loops, fill, pen) => self.paint(*fill, *pen, |path| {
                for points in loops {
                    trace(path, points);
                    path.close_path();
                }
            }),
            Mark::Circle(center, radius, fill, pen) => {
                self.paint(*fill, *pen, |path| trace_circle(path, *center, *radius));
            }
            Mark::Text(text) => self.write(text),
            Mark::Image(pixels) => {
                let [width, height] = size_of_image(pixels).map(short);
                self.content.transform([width, 0.0, 0.0, -height, 0.0, height]).x_object(IMAGE);
            }
            Mark::Clipped { corner, size, marks } => {
                self.content.transform([1.0, 0.0, 0.0, 1.0, short(corner[0]), short(corner[1])]);
                self.content.rect(0.0, 0.0, short(size[0]), short(size[1]));
                self.content.clip_nonzero().end_path();
                marks.iter().for_each(|mark| self.draw(mark));
            }
        }
        self.content.restore_state();
    }

    fn set_paint(&mut self, fill: Option<Fill>, pen: Option<Pen>) {
        let channels = |colour: Colour| colour.shares().map(|share| share as f32);
        if let Some([red, green, blue]) = fill.map(|fill| channels(fill.colour)) {
            self.content.set_fill_rgb(red, green, blue);
        }
        if let Some(pen) = pen {
            let [red, green, blue] = channels(pen.colour);
            self.content.set_stroke_rgb(red, green, blue).set_line_width(short(pen.width));
            if let Some(lengths) = pen.dashes() {
                self.content.set_dash_pattern(lengths.map(short), 0.0);
            }
        }
        let opacities = [fill.map(|fill| fill.opacity), pen.map(|pen| pen.opacity)];
        let percent = opacities.map(|opacity| (100.0 * opacity.unwrap_or(1.0)).round() as u8);
        if percent != [100; 2] {
            self.opacities.insert(percent);
            self.content.set_parameters(Name(state_name(percent).as_bytes()));
        }
    }

    fn paint(&mut self, fill: Option<Fill>, pen: Option<Pen>, path: impl Fn(&mut Content)) {
        self.set_paint(fill, pen);
        path(&mut self.content);
        match (fill, pen) {
            (Some(_), Some(_)) => self.content.fill_even_odd_and_stroke(),
            (Some(_), None) => self.content.fill_even_odd(),
            (None, Some(_)) => self.content.stroke(),
            (None, None) => self.content.end_path(),
        };
    }

    fn write(&mut self, text: &Text) {
        let (mut codes, mut width) = (Vec::new(), 0.0);
        for (character, (glyph, advance)) in text.text.chars().zip(font::glyphs(&text.text)) {
            let code = self.numbering.remap(glyph);
            let character = if glyph == 0 { char::REPLACEMENT_CHARACTER } else { character };
            self.glyphs.insert(code, (character, advance));
            codes.extend(code.to_be_bytes());
            width += f64::from(advance / font::EM) * text.size;
        }
        if codes.is_empty() {
            return;
        }
        let start = match text.anchor {
            Anchor::Start => text.place[0],
            Anchor::Middle => text.place[0] - width / 2.0,
            Anchor::End => text.place[0] - width,
        };
        let halo = text.has_halo.then(|| Pen { width: 2.0 * HALO, ..Pen::thin(Colour::WHITE) });
        self.set_paint(Some(Fill::solid(text.colour)), halo);
        self.content.begin_text().set_font(FONT, text.size as f32);
        let outline = halo.map(|_| TextRenderingMode::Stroke);
        for mode in outline.into_iter().chain([TextRenderingMode::Fill]) {
            self.content.set_text_matrix([1.0, 0.0, 0.0, -1.0, short(start), short(text.place[1])]);
            self.content.set_text_rendering_mode(mode).show(Str(&codes));
        }
        self.content.end_text();
    }
}

fn trace(path: &mut Content, points: &[Pixel]) {
    for (index, [x, y]) in points.iter().map(|point| point.map(short)).enumerate() {
        match index {
            0 => path.move_to(x, y),
            _ => path.line_to(x, y),
        };
    }
}

fn trace_circle(path: &mut Content, [x, y]: Pixel, radius: f64) {
    path.move_to(short(x + radius), short(y));
    for [cos, sin] in [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]] {
        let turned = |[u, v]: Pixel| {
            [x + radius * (u * cos - v * sin), y + radius * (u * sin + v * cos)].map(short)
        };
        let [a, b, c] = [[1.0, HANDLE], [HANDLE, 1.0], [0.0, 1.0]].map(turned);
        path.cubic_to(a[0], a[1], b[0], b[1], c[0], c[1]);
    }
    path.close_path();
}

/// The objects of the file. Each method adds some, and gives the one to refer to.
struct File {
    pdf: Pdf,
    next: Ref,
}

impl File {
    fn stream(&mut self, bytes: &[u8]) -> Ref {
        let id = self.next.bump();
        self.pdf.stream(id, &deflated(bytes)).filter(Filter::FlateDecode);
        id
    }

    fn image(&mut self, pixels: &Pixmap) -> Ref {
        let straight = || pixels.pixels().iter().map(|pixel| pixel.demultiply());
        let colours = Vec::from_iter(straight().flat_map(|c| [c.red(), c.green(), c.blue()]));
        let opacities = Vec::from_iter(straight().map(|c| c.alpha()));
        let [image, mask] = [(); 2].map(|_| self.next.bump());
        for (id, samples) in [(image, deflated(&colours)), (mask, deflated(&opacities))] {
            let mut object = self.pdf.image_xobject(id, &samples);
            object.width(pixels.width() as i32).height(pixels.height() as i32);
            object.bits_per_component(8).filter(Filter::FlateDecode);
            if id == image {
                object.s_mask(mask).color_space().device_rgb();
            } else {
                object.color_space().device_gray();
            }
        }
        image
    }

    fn font(&mut self, painter: &Painter) -> Result<Ref> {
        let subset = subsetter::subset(font::file(), 0, &painter.numbering)
            .map_err(|cause| Error::Unsupported(format!("cannot embed the font: {cause}")))?;
        let name = format!("{}+DejaVuSans", subset_tag(&subset));
        let name = Name(name.as_bytes());
        let mut characters = UnicodeCmap::new(Name(b"Characters"), IDENTITY);
        painter.glyphs.iter().for_each(|(&code, glyph)| characters.pair(code, glyph.0));
        let characters = self.stream(&characters.finish());

        let [font, glyphs, descriptor, program] = [(); 4].map(|_| self.next.bump());
        self.pdf
            .stream(program, &deflated(&subset))
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), subset.len() as i32);
        self.pdf
            .type0_font(font)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs)
            .to_unicode(characters);
        let mut cid_font = self.pdf.cid_font(glyphs);
        cid_font.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY);
        cid_font.font_descriptor(descriptor).cid_to_gid_map_predefined(Name(b"Identity"));
        let mut widths = cid_font.widths();
        for (&code, glyph) in &painter.glyphs {
            widths.consecutive(code, [glyph.1]);
        }
        widths.finish();
        cid_font.finish();

        let metrics = font::metrics();
        let bounds = metrics.bounds.unwrap_or_default();
        self.pdf
            .font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max))
            .italic_angle(0.0)
            .ascent(metrics.ascent)
            .descent(metrics.descent)
            .cap_height(metrics.cap_height.unwrap_or(metrics.ascent))
            .stem_v(0.0)
            .font_file2(program);
        Ok(font)
    }
}

/// Six capitals that tell this subset from those of other figures in the same paper.
fn subset_tag(subset: &[u8]) -> String {
    let hash = crc32fast::hash(subset);
    (0..6).map(|place| char::from(b'A' + (hash / 26u32.pow(place) % 26) as u8)).collect()
}
