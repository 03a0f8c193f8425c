//! Reading tables of points.

use crate::call::Call;
use crate::fault::{Fault, Outcome};
use crate::value::{FromValue, Value};
use equidist::voronoi::{Column, DecimalMark, PointReader, PointTable};
use std::sync::Arc;

/// A column by its title, or by its number from 1.
struct Choice(Column);

impl FromValue for Choice {
    fn expected() -> String {
        "the title of a column, or its number from 1".into()
    }

    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::String(title) => Some(Self(Column::Title(title.to_string()))),
            _ => Some(Self(Column::Index(u32::from_value(value)?.checked_sub(1)? as usize))),
        }
    }
}

/// The table in the file that the first argument names. Doubts about the names are told only
/// `with_names`.
pub(super) fn read(call: &mut Call, with_names: bool) -> Outcome<PointTable> {
    let mut reader = PointReader::new();
    if let Some(choices) = call.keyword::<[Choice; 3]>("columns")? {
        reader = reader.columns(choices.map(|choice| choice.0));
    }
    if let Some(Choice(column)) = call.keyword("column")? {
        reader = reader.names(column);
    }
    reader = match call.keyword::<Arc<str>>("decimal")?.as_deref() {
        None => reader,
        Some(".") => reader.decimal(DecimalMark::Point),
        Some(",") => reader.decimal(DecimalMark::Comma),
        Some(_) => return Err(Fault::new("expected \".\" or \",\" for `decimal`")),
    };
    if let Some(label) = call.keyword::<Arc<str>>("encoding")? {
        reader = reader.encoding(&*label);
    }
    let file = call.get::<Arc<str>>(0)?;
    let table = reader.read(&*file).map_err(|error| {
        let example = match error.to_string() {
            message if message.contains("`columns`") => Some("columns=[2, 3, 4]"),
            message if message.contains("`decimal`") => Some("decimal=\",\""),
            _ => None,
        };
        let advice = example.map(|example| format!("as in read_points(file, {example})"));
        call.blame(0, error).advise(advice)
    })?;
    let warnings = table.warnings.iter().filter(|text| with_names || !text.contains("`encoding`"));
    call.environment.warnings.extend(warnings.map(|text| format!("{file}: {text}")));
    Ok(table)
}

pub(super) fn read_names(call: &mut Call) -> Outcome<Value> {
    let missing = || Fault::new("the table has no column of names; choose one with `column`");
    let names = read(call, true)?.names.ok_or_else(missing)?;
    Ok(Vec::from_iter(names.iter().map(String::as_str)).into())
}
