//! The quadratic outlines of the table `glyf`.

use super::damaged;
use crate::pen::Pen;
use crate::segment::{difference, midpoint, sum};
use crate::transform::Transform;
use crate::{Point, Segment};
use equidist_arith::{Rational, budget};
use equidist_io::Outcome;
use skrifa::raw::TableProvider;
use skrifa::raw::tables::glyf::{Anchor, Component, CompositeGlyphFlags, Glyf, Glyph, SimpleGlyph};
use skrifa::raw::tables::loca::Loca;
use skrifa::{FontRef, GlyphId};

/// The deepest nesting of composite glyphs.
const MAX_DEPTH: usize = 32;
/// The most points and components of one glyph. The format numbers its points with 16 bits.
const MAX_PARTS: usize = 1 << 17;

/// A point of a contour. Between two that are off the curve, one on it is implied.
struct Node {
    point: Point,
    is_on_curve: bool,
    ends_contour: bool,
}

/// The contours of a glyph, in the font's units.
pub(super) fn contours(font: &FontRef, id: GlyphId) -> Outcome<Vec<Vec<Segment>>> {
    let mut loader = Loader {
        locations: font.loca(None).map_err(|_| damaged("loca"))?,
        glyphs: font.glyf().map_err(|_| damaged("glyf"))?,
        parts: 0,
    };
    let Some(glyph) = loader.glyph(id)? else { return Ok(Vec::new()) };
    let mut nodes = loader.nodes(id, 0)?;
    // The outline starts at the left side bearing, wherever its coordinates start.
    let bearing = font.hmtx().ok().and_then(|metrics| metrics.side_bearing(id));
    let shift = bearing.map_or(0, |bearing| i32::from(bearing) - i32::from(glyph.x_min()));
    nodes.iter_mut().for_each(|node| node.point[0] += Rational::from(shift));
    let mut pen = Pen::default();
    nodes.split_inclusive(|node| node.ends_contour).for_each(|contour| draw(&mut pen, contour));
    Ok(pen.finish())
}

fn draw(pen: &mut Pen, contour: &[Node]) {
    // Where the curve is as it passes from one node to the next.
    let joint = |node: &Node, next: &Node| match (node.is_on_curve, next.is_on_curve) {
        (_, true) => next.point.clone(),
        (true, false) => node.point.clone(),
        (false, false) => midpoint(&node.point, &next.point),
    };
    pen.move_to(joint(&contour[contour.len() - 1], &contour[0]));
    for (node, next) in contour.iter().zip(contour.iter().cycle().skip(1)) {
        match node.is_on_curve {
            true => pen.line_to(joint(node, next)),
            false => pen.bezier_to([node.point.clone(), joint(node, next)]),
        }
    }
}

struct Loader<'a> {
    locations: Loca<'a>,
    glyphs: Glyf<'a>,
    parts: usize,
}

impl<'a> Loader<'a> {
    fn glyph(&self, id: GlyphId) -> Outcome<Option<Glyph<'a>>> {
        let found = self.locations.get(id, &self.glyphs).ok_or_else(|| damaged("glyf"))?;
        Ok(found.into_glyph())
    }

    fn nodes(&mut self, id: GlyphId, depth: usize) -> Outcome<Vec<Node>> {
        budget::checkpoint();
        self.parts += 1;
        if depth > MAX_DEPTH || self.parts > MAX_PARTS {
            return Err("the glyph contains itself, or has too many parts".into());
        }
        match self.glyph(id)? {
            None => Ok(Vec::new()),
            Some(Glyph::Simple(glyph)) => {
                self.parts += glyph.num_points();
                simple_nodes(&glyph)
            }
            Some(Glyph::Composite(glyph)) => {
                let mut nodes = Vec::new();
                for component in glyph.components() {
                    let added = self.nodes(component.glyph, depth + 1)?;
                    add_component(&mut nodes, added, &component).ok_or_else(|| damaged("glyf"))?;
                }
                Ok(nodes)
            }
        }
    }
}

fn simple_nodes(glyph: &SimpleGlyph) -> Outcome<Vec<Node>> {
    if glyph.points().any(|point| point.cubic && !point.on_curve) {
        return Err("cubic curves in the table `glyf` are not supported".into());
    }
    let mut nodes: Vec<Node> = (glyph.points())
        .map(|each| Node {
            point: [each.x.into(), each.y.into()],
            is_on_curve: each.on_curve,
            ends_contour: false,
        })
        .collect();
    for last in glyph.end_pts_of_contours() {
        nodes.get_mut(usize::from(last.get())).ok_or_else(|| damaged("glyf"))?.ends_contour = true;
    }
    Ok(nodes)
}

/// Places a component. Fails if it is anchored at a point that does not exist.
fn add_component(nodes: &mut Vec<Node>, mut added: Vec<Node>, component: &Component) -> Option<()> {
    let matrix = &component.transform;
    let [a, b, c, d] = [matrix.xx, matrix.yx, matrix.xy, matrix.yy]
        .map(|entry| Rational::from(entry.to_bits()) >> 14u32);
    let map = Transform([a, b, c, d, 0.into(), 0.into()]);
    added.iter_mut().for_each(|node| node.point = map.point(&node.point));
    let scales_offset = component.flags.contains(CompositeGlyphFlags::SCALED_COMPONENT_OFFSET);
    let offset = match component.anchor {
        Anchor::Offset { x, y } if scales_offset => map.point(&[x.into(), y.into()]),
        Anchor::Offset { x, y } => [x.into(), y.into()],
        Anchor::Point { base, component } => difference(
            &nodes.get(usize::from(base))?.point,
            &added.get(usize::from(component))?.point,
        ),
    };
    nodes.extend(added.into_iter().map(|node| Node { point: sum(&node.point, &offset), ..node }));
    Some(())
}
