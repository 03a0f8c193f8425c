//! The parts of a DXF file that bear on its outline: units, layers, blocks and entities.

use super::groups::Record;
use crate::Units;
use crate::number::quoted;
use equidist_io::Outcome;
use std::collections::HashMap;

/// The most entities and vertices that block references may add.
const MAX_ADDED: u64 = 1_000_000;
/// The deepest nesting of blocks.
const MAX_DEPTH: usize = 100;

/// A layer as its table describes it.
pub(super) struct Layer {
    pub(super) name: String,
    pub(super) is_off: bool,
    pub(super) is_frozen: bool,
}

pub(super) struct Block<'a> {
    pub(super) header: Record<'a>,
    pub(super) entities: &'a [Record<'a>],
}

/// Layers and blocks are found by their names in lower case.
#[derive(Default)]
pub(super) struct Sections<'a> {
    pub(super) units: Units,
    pub(super) layers: HashMap<String, Layer>,
    blocks: HashMap<String, Block<'a>>,
    pub(super) entities: &'a [Record<'a>],
}

impl<'a> Sections<'a> {
    pub(super) fn of(records: &'a [Record<'a>]) -> Outcome<Self> {
        let mut sections = Self::default();
        let mut has_entities = false;
        for run in records.chunk_by(|_, next| next.kind() != "SECTION") {
            let (header, rest) = (run[0], &run[1..]);
            let end = rest.iter().position(|record| record.kind() == "ENDSEC");
            let body = &rest[..end.unwrap_or(rest.len())];
            match header.text(2).filter(|_| header.kind() == "SECTION") {
                Some("HEADER") => sections.read_units(header)?,
                Some("TABLES") => sections.read_layers(body)?,
                Some("BLOCKS") => sections.read_blocks(body),
                Some("ENTITIES") if has_entities => {
                    return Err(header.error("the entities begin for a second time"));
                }
                Some("ENTITIES") if end.is_none() => {
                    return Err(
                        run[run.len() - 1].error("the file is cut short: ENDSEC is missing")
                    );
                }
                Some("ENTITIES") => (sections.entities, has_entities) = (body, true),
                _ => {}
            }
        }
        match records.last() {
            _ if has_entities => sections.check_expansion().map(|()| sections),
            Some(last) => Err(last.error("the file ends without a section ENTITIES")),
            None => Err("line 1: the file holds no section of DXF".into()),
        }
    }

    /// The block that a reference shows, if it is in this file.
    pub(super) fn block(&self, reference: Record) -> Outcome<Option<&Block<'a>>> {
        const IS_EXTERNAL: i64 = 4;
        let name = reference.text(2).unwrap_or_default();
        let missing = || reference.error(&format!("the block {} is not defined", quoted(name)));
        let block = self.blocks.get(&name.to_lowercase()).ok_or_else(missing)?;
        Ok((block.header.integer_or(70, 0)? & IS_EXTERNAL == 0).then_some(block))
    }

    fn read_units(&mut self, header: Record) -> Outcome<()> {
        if let Some(pair) = header.0.windows(2).find(|pair| pair[0].value == "$INSUNITS") {
            self.units = Units::from_dxf_code(pair[1].integer()?);
        }
        Ok(())
    }

    fn read_layers(&mut self, tables: &[Record]) -> Outcome<()> {
        for record in tables.iter().filter(|record| record.kind() == "LAYER") {
            let name = unescaped(record.text(2).unwrap_or_default());
            let is_off = record.integer_or(62, 0)? < 0;
            let is_frozen = record.integer_or(70, 0)? & 1 != 0;
            self.layers.insert(name.to_lowercase(), Layer { name, is_off, is_frozen });
        }
        Ok(())
    }

    fn read_blocks(&mut self, body: &'a [Record<'a>]) {
        for run in body.split(|record| record.kind() == "ENDBLK") {
            if let [header, entities @ ..] = run {
                let name = header.text(2).unwrap_or_default().to_lowercase();
                self.blocks.insert(name, Block { header: *header, entities });
            }
        }
    }

    /// Refuses blocks that contain themselves or would expand beyond reason, before any work.
    fn check_expansion(&self) -> Outcome<()> {
        let blocks = self.blocks.values().flat_map(|block| block.entities);
        let written: u64 = blocks.chain(self.entities).map(|&record| own_size(record)).sum();
        self.expanded_size(self.entities, 0, written + MAX_ADDED, &mut HashMap::new()).map(drop)
    }

    /// `known` holds sizes by block and depth, so that no deep use of a block goes unseen.
    fn expanded_size(
        &self,
        entities: &[Record<'a>],
        depth: usize,
        limit: u64,
        known: &mut HashMap<(Option<&'a str>, usize), u64>,
    ) -> Outcome<u64> {
        let mut size = 0u64;
        for &record in entities {
            size += own_size(record);
            // A block that is missing is reported only if its reference is read.
            if record.kind() == "INSERT"
                && let Ok(Some(block)) = self.block(record)
            {
                if depth == MAX_DEPTH {
                    let cause =
                        format!("a block contains itself, or blocks nest over {MAX_DEPTH} deep");
                    return Err(record.error(&cause));
                }
                let key = (block.header.text(2), depth);
                let inner = match known.get(&key) {
                    Some(&inner) => inner,
                    None => self.expanded_size(block.entities, depth + 1, limit, known)?,
                };
                known.insert(key, inner);
                let [columns, rows] = array_size(record)?;
                size =
                    size.saturating_add((inner + 1).saturating_mul(columns).saturating_mul(rows));
            }
            if size > limit {
                let cause =
                    format!("blocks add more than the limit of {MAX_ADDED} entities and vertices");
                return Err(record.error(&cause));
            }
        }
        Ok(size)
    }
}

/// The vertices of a record, and at least one. Other data counts too if there is much of it.
fn own_size(record: Record) -> u64 {
    const GROUPS_OF_AN_ENTITY: usize = 32;
    let vertices = record.all(10).count().max(record.all(11).count());
    vertices.max(record.0.len().div_ceil(GROUPS_OF_AN_ENTITY)) as u64
}

/// The columns and rows of copies that a block reference makes.
pub(super) fn array_size(reference: Record) -> Outcome<[u64; 2]> {
    let counts = [reference.integer_or(70, 1)?, reference.integer_or(71, 1)?];
    Ok(counts.map(|count| count.max(1).unsigned_abs()))
}

/// A name in which each `\U+00E9` has become its letter.
pub(super) fn unescaped(name: &str) -> String {
    let mut parts = name.split("\\U+");
    let mut text = parts.next().unwrap_or_default().to_string();
    for part in parts {
        let code = part.get(..4).and_then(|digits| u32::from_str_radix(digits, 16).ok());
        match code.and_then(char::from_u32) {
            Some(letter) => text += &format!("{letter}{}", &part[4..]),
            None => text += &format!("\\U+{part}"),
        }
    }
    text
}
