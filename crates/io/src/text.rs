//! Text in the encodings in which people save it.

use crate::Outcome;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text of a file, with `\n` at the end of each line and no invisible marks. An error names the
/// first line that is no text.
pub fn decode(bytes: &[u8]) -> Outcome<String> {
    let zeros =
        |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (encoding, skipped) = Encoding::for_bom(bytes).unwrap_or_else(|| match () {
        () if zeros(1) > bytes.len() / 4 => (UTF_16LE, 0),
        () if zeros(0) > bytes.len() / 4 => (UTF_16BE, 0),
        () => (UTF_8, 0),
    });
    let (text, is_damaged) = match encoding == UTF_8 {
        true => (mixed(&bytes[skipped..]).into(), false),
        false => encoding.decode_without_bom_handling(&bytes[skipped..]),
    };
    let text = text.trim_end_matches(['\x1a', '\0']).replace("\r\n", "\n").replace('\r', "\n");
    match text.find(|c| c == '\0' || is_damaged && c == char::REPLACEMENT_CHARACTER) {
        Some(at) => {
            let line = text[..at].matches('\n').count() + 1;
            Err(format!("line {line}: this is not text in UTF-8, UTF-16 or Windows-1252"))
        }
        None => Ok(text.replace(['\u{feff}', '\u{200b}'], "")),
    }
}

/// The same for a file in the encoding with this label, unless a byte-order mark says otherwise.
pub(crate) fn decode_as(bytes: &[u8], label: &str) -> Outcome<String> {
    let encoding = Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        format!("unknown encoding {label:?}: expected one like \"windows-1250\" or \"shift_jis\"")
    })?;
    let (text, used, is_damaged) = encoding.decode(bytes);
    match text.find(char::REPLACEMENT_CHARACTER).filter(|_| is_damaged) {
        Some(at) => {
            let line = text[..at].matches('\n').count() + 1;
            Err(format!("line {line}: this is not text in {}", used.name()))
        }
        None => decode(text.as_bytes()),
    }
}

/// Whether [`decode`] takes some bytes for Windows-1252, which nothing in a file can confirm.
pub(crate) fn is_guessed(bytes: &[u8]) -> bool {
    let is_utf16 = bytes.starts_with(b"\xff\xfe")
        || bytes.starts_with(b"\xfe\xff")
        || bytes.iter().filter(|&&byte| byte == 0).count() > bytes.len() / 4;
    !is_utf16 && std::str::from_utf8(bytes).is_err()
}

/// UTF-8, in which any byte that does not fit is Windows-1252. So one old comment does not garble
/// the `²` of a formula.
fn mixed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_encoding_gives_the_same_text() {
        let units = || "x² # é\r\n".encode_utf16();
        let files: [Vec<u8>; 5] = [
            "\u{feff}x² # é\r".into(),
            b"x\xb2 # \xe9\n".into(),
            b"x\xc2\xb2 # \xe9\n".into(),
            units().flat_map(u16::to_be_bytes).collect(),
            [0xfeff].into_iter().chain(units()).flat_map(u16::to_le_bytes).collect(),
        ];
        assert!(files.iter().all(|bytes| decode(bytes).as_deref() == Ok("x² # é\n")));
        assert!(decode(b"1\n\x7fELF\x02\0\x01").unwrap_err().starts_with("line 2"));
    }
}
