//! Answers to an editor: completion, help on a name, and whether the input is whole.

use crate::kernel::channels::Request;
use equidist_lang::Session;
use serde_json::{Value as Json, json};

pub fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The code before and after the cursor, whose position the protocol counts in characters.
fn around_cursor(request: &Request) -> (&str, &str) {
    let code = request.code();
    let position = request.content()["cursor_pos"].as_u64().and_then(|n| usize::try_from(n).ok());
    let found = position.and_then(|position| code.char_indices().nth(position));
    code.split_at(found.map_or(code.len(), |(offset, _)| offset))
}

pub fn complete(session: &Session, request: &Request) -> Json {
    let (before, _) = around_cursor(request);
    let (start, names) = session.completions(before);
    // Editors close brackets as they are typed, so the opening one is left to the user.
    let mut matches: Vec<&str> = names.iter().map(|name| name.trim_end_matches('(')).collect();
    matches.dedup();
    json!({
        "status": "ok",
        "matches": matches,
        "cursor_start": before[..start].chars().count(),
        "cursor_end": before.chars().count(),
        "metadata": {},
    })
}

fn last_name(text: &str) -> &str {
    &text[text.trim_end_matches(is_in_name).len()..]
}

/// The names before the brackets that are still open at the end of `text`, innermost first.
fn open_calls(text: &str) -> impl Iterator<Item = &str> {
    let mut open = Vec::new();
    for (offset, bracket) in text.match_indices(['(', ')']) {
        if bracket == "(" {
            open.push(last_name(&text[..offset]));
        } else {
            open.pop();
        }
    }
    open.into_iter().rev()
}

/// Explains the name at the cursor, or else the function in whose call the cursor is.
pub fn inspect(session: &Session, request: &Request) -> Json {
    let (before, after) = around_cursor(request);
    let rest = after.split(|character| !is_in_name(character)).next().unwrap_or_default();
    let name = [last_name(before), rest].concat();
    // In `2sqrt(x)` the digits are a factor.
    let explain = |name: &str| session.explain(name.trim_start_matches(char::is_numeric));
    match explain(&name).or_else(|| open_calls(before).find_map(explain)) {
        Some(text) => {
            json!({ "status": "ok", "found": true, "data": { "text/plain": text }, "metadata": {} })
        }
        None => json!({ "status": "ok", "found": false, "data": {}, "metadata": {} }),
    }
}

pub fn is_complete(code: &str) -> Json {
    let code = &crate::kernel::execution::statements(code);
    if !equidist_grammar::is_complete(code) {
        return json!({ "status": "incomplete", "indent": "  " });
    }
    let is_valid = equidist_grammar::statements(code)
        .all(|span| span.and_then(|span| equidist_grammar::parse(code, span)).is_ok());
    json!({ "status": if is_valid { "complete" } else { "invalid" } })
}
