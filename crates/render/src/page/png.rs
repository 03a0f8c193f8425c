//! PNG files, painted from the same SVG so that both formats show one drawing.

use super::{Mark, Page, font, svg};
use equidist_io::svg::transparent_document;
use equidist_scalar::{Error, Result};
use equidist_trim::scan::Scan;
use resvg::tiny_skia::{Color, Pixmap, PixmapPaint, Transform};
use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree, fontdb};

pub(crate) const SCALE: f32 = 2.0;
/// The longer side of a scan's picture, in pixels.
const SCAN_SIDE: f64 = 800.0;

fn failure(cause: impl std::fmt::Display) -> Error {
    Error::Unsupported(format!("cannot paint the picture: {cause}"))
}

pub(crate) fn canvas(width: u32, height: u32) -> Result<Pixmap> {
    Pixmap::new(width, height).ok_or_else(|| failure("it has no area"))
}

pub(crate) fn encode(pixels: &Pixmap) -> Result<Vec<u8>> {
    pixels.encode_png().map_err(failure)
}

pub(crate) fn write(page: &Page) -> Result<Vec<u8>> {
    let [width, height] = page.size.map(|side| (side as f32 * SCALE).ceil() as u32);
    equidist_arith::budget::reserve(8.0 * f64::from(width) * f64::from(height), "the picture");
    let mut pixels = canvas(width, height)?;
    pixels.fill(Color::WHITE);
    let is_image = |mark: &Mark| matches!(mark, Mark::Image(_));
    for run in page.marks.chunk_by(|a, b| !is_image(a) && !is_image(b)) {
        if let [Mark::Image(image)] = run {
            let paint = PixmapPaint::default();
            pixels.draw_pixmap(0, 0, image.as_ref(), &paint, Transform::identity(), None);
        } else {
            let [width, height] = page.size;
            paint(&transparent_document(width, height, svg::elements(run)?), &mut pixels)?;
        }
    }
    encode(&pixels)
}

fn paint(svg: &str, pixels: &mut Pixmap) -> Result<()> {
    let font = FontdbResolver::new(|| {
        let mut fonts = fontdb::Database::new();
        fonts.load_font_data(font::file().to_vec());
        fonts
    });
    let resolvers = Resolvers { font: &font, ..Resolvers::default() };
    let tree = Tree::from_str(svg, &Options::default(), &resolvers).map_err(failure)?;
    resvg::render(&tree, Transform::from_scale(SCALE, SCALE), &mut pixels.as_mut());
    Ok(())
}

pub(crate) fn from_scan(scan: &Scan) -> Result<Vec<u8>> {
    let size = scan.size();
    let [width, height] = size.map(|side| (SCAN_SIDE * side / size[0].max(size[1])).ceil() as u32);
    let mut pixels = canvas(width, height)?;
    for (pixel, [r, g, b]) in
        pixels.data_mut().chunks_mut(4).zip(scan.colors(width as usize, height as usize))
    {
        pixel.copy_from_slice(&[r, g, b, u8::MAX]);
    }
    encode(&pixels)
}
