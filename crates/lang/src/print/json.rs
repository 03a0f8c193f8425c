//! Values as JSON. docs/formats.md describes the fields.

use crate::fault::Outcome;
use crate::fields;
use crate::value::Value;
use equidist::{Error, Finding, Notation, Step};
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
        Value::Scalar(x) => {
            let mut object = json!({ "type": "formula", "text": x.to_string(), "latex": x.to_notation(Notation::Latex)? });
            if let Some(double) = x.to_f64().ok().filter(|double| double.is_finite()) {
                object["approx"] = json!(double);
            }
            object
        }
        Value::Range(..) => json!({ "type": "range" }),
        Value::Shape(shape) => json!({ "type": "shape", "text": shape.to_string() }),
        Value::RadicalCurve(..) => {
            json!({ "type": "shape", "text": super::write(value, Notation::Text)? })
        }
        Value::Object(instance) => json!({ "type": instance.noun }),
        Value::Bisector(_) => json!({ "type": "bisector" }),
        Value::TrueBisector(_) => json!({ "type": "true bisector" }),
        Value::Arc(_) => json!({ "type": "arc" }),
        Value::SpecialPoints(_) => json!({ "type": "special points" }),
        Value::Derivation(d) => {
            json!({ "type": "derivation", "steps": d.steps().iter().map(step).collect::<Outcome<Json>>()? })
        }
        Value::Check(check) => {
            json!({ "type": "check", "findings": check.findings().iter().map(finding).collect::<Json>(), "notes": check.notes() })
        }
        Value::Text(text) => json!({ "type": "text", "text": **text }),
        Value::Relation(..) => json!({ "type": "text", "text": value.describe() }),
    };
    let is_wanted = |name: &&str| match value {
        Value::Object(instance) => instance.object.is_in_json(name),
        Value::TrueBisector(g) if *name == "patches" => {
            !matches!(g.patches(), Err(Error::Unsupported(_)))
        }
        _ => true,
    };
    for name in fields::names(value).into_iter().filter(is_wanted) {
        object[name] = encode(&fields::get(value, name)?)?;
    }
    Ok(object)
}

fn step(step: &Step) -> Outcome<Json> {
    let result = |(name, quantity): &(String, _)| {
        Ok(json!({ "name": name, "value": encode(&Value::from(quantity))? }))
    };
    Ok(
        json!({ "text": step.text, "results": step.results.iter().map(result).collect::<Outcome<Json>>()? }),
    )
}

fn finding(finding: &Finding) -> Json {
    json!({
        "statement": finding.statement,
        "ok": finding.ok,
        "exact": finding.residual_log10.is_none(),
        "residual_log10": finding.residual_log10,
    })
}
