//! Jupyter messages as frames: their headers and signatures.

use crate::kernel::zmtp::Frames;
use hmac_sha256::HMAC;
use serde_json::{Value as Json, json};
use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

pub const PROTOCOL_VERSION: &str = "5.4";
const DELIMITER: &[u8] = b"<IDS|MSG>";

/// A message from a client.
pub struct Message {
    /// The frames before the delimiter, which lead a reply back through any proxies.
    pub route: Frames,
    pub header: Json,
    pub content: Json,
}

impl Message {
    pub fn kind(&self) -> &str {
        self.header["msg_type"].as_str().unwrap_or_default()
    }
}

/// Signs the messages of one kernel, and checks those that it gets.
pub struct Notary {
    key: Vec<u8>,
    session: String,
    /// The signatures seen so far, so that a recorded message cannot be sent again.
    seen: Mutex<HashSet<Vec<u8>>>,
}

fn unique_id() -> String {
    format!("{:032x}", fastrand::u128(..))
}

/// Takes the same time wherever the first difference is.
fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    let difference = a.iter().zip(b).fold(0, |all, (x, y)| std::hint::black_box(all | (x ^ y)));
    a.len() == b.len() && difference == 0
}

/// JSON with U+FFFD for each invalid byte and each lone surrogate. An editor sends one of those when
/// it has cut an emoji in two.
fn well_formed(json: &[u8]) -> String {
    let text = String::from_utf8_lossy(json);
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::new(), &*text);
    while let Some(start) = rest.find('\\') {
        mended += &rest[..start];
        rest = &rest[start..];
        let (length, is_lone) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (12, false),
            (Some(0xd800..0xe000), _) => (6, true),
            _ => (if rest.starts_with(r"\\") { 2 } else { 1 }, false),
        };
        mended += if is_lone { "\u{fffd}" } else { &rest[..length] };
        rest = &rest[length..];
    }
    mended + rest
}

impl Notary {
    pub fn new(key: &str) -> Self {
        Self { key: key.into(), session: unique_id(), seen: Mutex::default() }
    }

    fn signature(&self, parts: &[Vec<u8>]) -> Vec<u8> {
        if self.key.is_empty() {
            return Vec::new();
        }
        let mut mac = HMAC::new(&self.key);
        parts.iter().for_each(|part| mac.update(part));
        mac.finalize().iter().flat_map(|byte| format!("{byte:02x}").into_bytes()).collect()
    }

    /// The message in `frames`, or what is wrong with it. Nothing unsigned is parsed.
    pub fn open(&self, mut frames: Frames) -> Result<Message, &'static str> {
        let delimiter = frames.iter().position(|frame| frame == DELIMITER);
        let body = frames.split_off(delimiter.ok_or("it has no delimiter")?);
        let parts = body.get(2..6).ok_or("it is incomplete")?;
        if !self.key.is_empty() {
            if !same_bytes(&body[1], &self.signature(parts)) {
                return Err("its signature is wrong");
            }
            if !self.seen.lock().unwrap_or_else(PoisonError::into_inner).insert(body[1].clone()) {
                return Err("it was received before");
            }
        }
        let object = |bytes: &[u8]| {
            serde_json::from_str(&well_formed(bytes))
                .ok()
                .filter(Json::is_object)
                .ok_or("it is not JSON")
        };
        Ok(Message { route: frames, header: object(&parts[0])?, content: object(&parts[3])? })
    }

    /// The frames of a message that answers the one with the header `parent`.
    pub fn seal(&self, route: &[Vec<u8>], kind: &str, parent: &Json, content: &Json) -> Frames {
        let header = json!({
            "msg_id": unique_id(),
            "session": self.session,
            "username": "equidist",
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
            "msg_type": kind,
            "version": PROTOCOL_VERSION,
        });
        let parts = [&header, parent, &json!({}), content].map(|part| part.to_string().into());
        let envelope = [DELIMITER.to_vec(), self.signature(&parts)];
        route.iter().cloned().chain(envelope).chain(parts).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_signature_is_that_of_rfc_4231() {
        let parts = ["what do ya ", "want for nothing?"].map(Vec::from);
        let expected = "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843";
        assert_eq!(Notary::new("Jefe").signature(&parts), expected.as_bytes());
    }

    #[test]
    fn only_a_fresh_message_with_the_right_key_opens() {
        let frames = Notary::new("key").seal(&[b"id".into()], "status", &json!({}), &json!({}));
        assert_eq!(Notary::new("other").open(frames.clone()).err(), Some("its signature is wrong"));
        let notary = Notary::new("key");
        assert_eq!(notary.open(frames[..6].to_vec()).err(), Some("it is incomplete"));
        assert_eq!(notary.open(frames.clone()).unwrap().kind(), "status");
        assert_eq!(notary.open(frames).err(), Some("it was received before"));
    }
}
