//! Reads DXF: the curves of the model space, seen from above.

mod entity;
mod groups;
mod sections;
mod spline;

use crate::chain::{chained, chosen_snap};
use crate::notes::{Notes, is_wanted, layer_list, unknown_layer};
use crate::segment::difference;
use crate::transform::Transform;
use crate::{Drawing, Point, ReadOptions, Segment};
use equidist_arith::{Rational, budget};
use equidist_io::Outcome;
use groups::Record;
use sections::{Sections, array_size, unescaped};
use std::collections::BTreeSet;

/// Entities on this layer of a block take the layer of its reference.
const DEFAULT_LAYER: &str = "0";

/// Reads the contents of a DXF file, text or binary.
pub fn parse_dxf(bytes: &[u8], options: &ReadOptions) -> Outcome<Drawing> {
    let text;
    let groups = if bytes.starts_with(groups::SENTINEL) {
        groups::from_binary(bytes)?
    } else {
        text = equidist_io::decode(bytes)?;
        groups::from_text(&text)?
    };
    let records = Record::split(&groups);
    let sections = Sections::of(&records)?;
    let mut reader = Reader {
        sections: &sections,
        wanted: &options.layers,
        pieces: Vec::new(),
        named_layers: sections.layers.values().map(|layer| layer.name.clone()).collect(),
        read_layers: BTreeSet::new(),
        notes: Notes::default(),
    };
    reader.entities(sections.entities, &Transform::IDENTITY, DEFAULT_LAYER)?;
    let Reader { pieces, named_layers, read_layers, mut notes, .. } = reader;

    let known: Vec<String> = named_layers.iter().cloned().collect();
    if let Some(name) = options.layers.iter().find(|name| !is_wanted(name, &known)) {
        return Err(unknown_layer(name, &named_layers));
    }
    let snap = chosen_snap(&pieces, options.snap.as_ref())?;
    let fill = chained(&pieces, &snap, &mut notes).map_err(|cause| match read_layers.len() {
        ..=1 => cause,
        _ => format!("{cause} (layer= chooses among {})", layer_list(&read_layers)),
    })?;
    let fills = vec![fill.ok_or_else(|| notes.nothing_found())?];
    Ok(Drawing { fills, units: sections.units, warning: notes.warning() })
}

struct Reader<'a> {
    sections: &'a Sections<'a>,
    wanted: &'a [String],
    pieces: Vec<Segment>,
    /// The layers of the table, and those that entities name.
    named_layers: BTreeSet<String>,
    /// The layers that pieces came from.
    read_layers: BTreeSet<String>,
    notes: Notes,
}

impl Reader<'_> {
    fn entities(&mut self, records: &[Record], map: &Transform, outer_layer: &str) -> Outcome<()> {
        // The vertices of a polyline and the attributes of a reference follow it as records.
        let belongs_to_last = |kind: &str| matches!(kind, "VERTEX" | "ATTRIB" | "SEQEND");
        for run in records.chunk_by(|_, next| belongs_to_last(next.kind())) {
            budget::checkpoint();
            let record = run[0];
            let layer = match record.text(8) {
                None | Some(DEFAULT_LAYER | "") => outer_layer.to_string(),
                Some(name) => unescaped(name),
            };
            self.named_layers.insert(layer.clone());
            let is_reference = record.kind() == "INSERT";
            let is_selected = self.wanted.is_empty() || is_wanted(&layer, self.wanted);
            if !is_selected && !is_reference {
                continue;
            }
            if record.integer_or(67, 0)? == 1 {
                self.notes.skip("object(s) of the paper space");
            } else if record.integer_or(60, 0)? == 1 || self.is_hidden(&layer, is_reference) {
                self.notes.skip("hidden object(s)");
            } else if is_reference {
                let texts = run.iter().filter(|record| is_selected && record.kind() == "ATTRIB");
                texts.for_each(|_| self.notes.skip("text(s)"));
                self.reference(record, map, &layer)?;
            } else {
                let pieces = entity::pieces(record, &run[1..], &mut self.notes)?;
                self.read_layers.extend((!pieces.is_empty()).then_some(layer));
                self.pieces.extend(pieces.iter().map(|piece| map.segment(piece)));
            }
        }
        Ok(())
    }

    /// A layer that is asked for is never hidden. Freezing a reference's layer hides its whole
    /// block, while switching it off hides only what takes that layer.
    fn is_hidden(&self, layer: &str, is_reference: bool) -> bool {
        let entry = self.sections.layers.get(&layer.to_lowercase());
        self.wanted.is_empty()
            && entry.is_some_and(|entry| entry.is_frozen || (entry.is_off && !is_reference))
    }

    fn reference(&mut self, record: Record, map: &Transform, layer: &str) -> Outcome<()> {
        let Some(block) = self.sections.block(record)? else {
            self.notes.skip("reference(s) to other files");
            return Ok(());
        };
        let scaling = Transform::scaling(record.number_or(41, 1)?, record.number_or(42, 1)?);
        if scaling.determinant() == 0 {
            self.notes.skip("object(s) without size");
            return Ok(());
        }
        let base = difference(&Point::default(), &block.header.point_or_origin(10)?);
        let inner = scaling.after(&Transform::translation(base));
        let outer = map
            .after(&entity::plane(record)?)
            .after(&Transform::translation(record.point_or_origin(10)?))
            .after(&Transform::rotation(&record.number_or(50, 0)?));
        let [columns, rows] = array_size(record)?;
        let spacing = [record.number_or(44, 0)?, record.number_or(45, 0)?];
        for (column, row) in (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)))
        {
            budget::checkpoint();
            let shift = [Rational::from(column) * &spacing[0], Rational::from(row) * &spacing[1]];
            let copy = outer.after(&Transform::translation(shift)).after(&inner);
            let copy = copy.bounded().map_err(|cause| record.error(&cause))?;
            self.entities(block.entities, &copy, layer)?;
        }
        Ok(())
    }
}
