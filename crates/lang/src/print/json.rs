//! Values as JSON. docs/formats.md describes the fields.

use crate::fault::Outcome;
use crate::value::{Value, fields};
use equidist::{Notation, Scalar};
use serde_json::{Value as Json, json};

/// Fields may be added within a version; none is removed or changed.
const VERSION: u32 = 1;

pub(super) fn document(value: &Value) -> Outcome<String> {
    Ok(json!({ "version": VERSION, "result": encode(value)? }).to_string())
}

fn encode(value: &Value) -> Outcome<Json> {
    equidist_arith::budget::checkpoint();
    let mut object = match value {
        Value::Nothing => return Ok(Json::Null),
        Value::Bool(b) => return Ok(json!(b)),
        Value::String(text) => return Ok(json!(**text)),
        Value::List(items) => return items.iter().map(encode).collect(),
        Value::Scalar(x) => formula(x)?,
        Value::Range(..) => json!({ "type": "range" }),
        Value::Shape(shape) => json!({ "type": "shape", "text": shape.to_string() }),
        Value::RadicalCurve(..) => {
            json!({ "type": "shape", "text": super::write(value, Notation::Text)? })
        }
        Value::Object(instance) => json!({ "type": instance.noun }),
        Value::Text(text) => json!({ "type": "text", "text": **text }),
        Value::Relation(..) => json!({ "type": "text", "text": value.describe() }),
    };
    if let Some(own) = value.object() {
        for (name, detail) in own.json_details(encode)? {
            object[name] = detail;
        }
    }
    let is_wanted = |name: &&str| value.object().is_none_or(|own| own.is_in_json(name));
    for name in fields::names(value).into_iter().filter(is_wanted) {
        object[name] = encode(&fields::get(value, name)?)?;
    }
    Ok(object)
}

fn formula(x: &Scalar) -> Outcome<Json> {
    let latex = x.to_notation(Notation::Latex)?;
    let mut object = json!({ "type": "formula", "text": x.to_string(), "latex": latex });
    let is_in_range = |double: &f64| double.is_finite() && (*double != 0.0 || x.is_zero());
    if let Some(double) = x.to_f64().ok().filter(is_in_range) {
        object["approx"] = json!(double);
    }
    Ok(object)
}
