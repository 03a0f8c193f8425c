//! ZeroMQ's wire protocol, ZMTP 3.0, with the NULL mechanism: all that a kernel needs of ZeroMQ.

use std::io::{self, Read, Write};

/// The parts of one message.
pub type Frames = Vec<Vec<u8>>;

/// Bits in the first byte of a frame.
const MORE: u8 = 1;
const LONG: u8 = 2;
const COMMAND: u8 = 4;

/// A peer that sends more than this in one message is dropped.
const MAX_MESSAGE_BYTES: u64 = 256 << 20;
const MAX_FRAMES: usize = 1024;

fn refuse<T>(why: &str) -> io::Result<T> {
    Err(io::Error::new(io::ErrorKind::InvalidData, why))
}

fn put_frame(bytes: &mut Vec<u8>, flags: u8, body: &[u8]) {
    match u8::try_from(body.len()) {
        Ok(length) => bytes.extend([flags, length]),
        Err(_) => {
            bytes.push(flags | LONG);
            bytes.extend((body.len() as u64).to_be_bytes());
        }
    }
    bytes.extend(body);
}

fn read_array<const N: usize>(input: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    input.read_exact(&mut bytes).map(|()| bytes)
}

/// The flags and the body of a frame of at most `limit` bytes.
fn read_frame(input: &mut impl Read, limit: u64) -> io::Result<(u8, Vec<u8>)> {
    let [flags] = read_array(input)?;
    let length = match flags & LONG {
        0 => u8::from_be_bytes(read_array(input)?).into(),
        _ => u64::from_be_bytes(read_array(input)?),
    };
    if length > limit {
        return refuse("the message is too long");
    }
    // The buffer grows as bytes arrive, whatever length was announced.
    let mut body = Vec::new();
    if (input.take(length).read_to_end(&mut body)? as u64) < length {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok((flags, body))
}

/// Greets a new peer as a socket of the given type, such as `ROUTER`. Gives the peer's identity,
/// which is empty unless it has chosen one.
pub fn handshake(stream: &mut (impl Read + Write), socket_type: &str) -> io::Result<Vec<u8>> {
    let mut greeting = [0; 64];
    (greeting[0], greeting[9], greeting[10]) = (0xff, 0x7f, 3);
    greeting[12..16].copy_from_slice(b"NULL");
    stream.write_all(&greeting)?;
    let theirs: [u8; 64] = read_array(stream)?;
    if theirs[0] != 0xff || theirs[10] < 3 || theirs[12..32] != greeting[12..32] {
        return refuse("expected ZMTP 3 with the NULL mechanism");
    }
    let length = (socket_type.len() as u32).to_be_bytes();
    let ready = [b"\x05READY\x0bSocket-Type", &length[..], socket_type.as_bytes()].concat();
    let mut bytes = Vec::new();
    put_frame(&mut bytes, COMMAND, &ready);
    stream.write_all(&bytes)?;
    match read_frame(stream, MAX_MESSAGE_BYTES)? {
        (flags, body) if flags & COMMAND != 0 && body.starts_with(b"\x05READY") => {
            Ok(property(&body[6..], b"Identity").unwrap_or_default().to_vec())
        }
        _ => refuse("expected the command READY"),
    }
}

fn property<'a>(mut metadata: &'a [u8], wanted: &[u8]) -> Option<&'a [u8]> {
    loop {
        let (&length, rest) = metadata.split_first()?;
        let (name, rest) = rest.split_at_checked(length.into())?;
        let (&length, rest) = rest.split_first_chunk()?;
        let (value, rest) = rest.split_at_checked(u32::from_be_bytes(length) as usize)?;
        if name.eq_ignore_ascii_case(wanted) {
            return Some(value);
        }
        metadata = rest;
    }
}

/// The next message. Meanwhile it gives `send` the answer to each heartbeat, which libzmq sends to
/// any version, and skips other commands.
pub fn read_message(input: &mut impl Read, send: impl Fn(Vec<u8>)) -> io::Result<Frames> {
    let (mut frames, mut room) = (Vec::new(), MAX_MESSAGE_BYTES);
    while frames.len() < MAX_FRAMES {
        let (flags, body) = read_frame(input, room)?;
        if flags & COMMAND == 0 {
            room -= body.len() as u64;
            frames.push(body);
            if flags & MORE == 0 {
                return Ok(frames);
            }
        } else if let Some([_, _, context @ ..]) = body.strip_prefix(b"\x04PING") {
            let mut pong = Vec::new();
            put_frame(
                &mut pong,
                COMMAND,
                &[b"\x04PONG", &context[..context.len().min(16)]].concat(),
            );
            send(pong);
        }
    }
    refuse("the message has too many frames")
}

/// A message as it goes over the wire.
pub fn encode(frames: &[Vec<u8>]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (index, frame) in frames.iter().enumerate() {
        put_frame(&mut bytes, if index + 1 < frames.len() { MORE } else { 0 }, frame);
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frames_of_any_length_come_back() {
        let frames: Frames = [0, 1, 255, 256, 70_000].map(|length| vec![7; length]).into();
        assert_eq!(read_message(&mut &encode(&frames)[..], drop).unwrap(), frames);
        assert_eq!(encode(&[b"a".into(), b"bc".into()]), b"\x01\x01a\x00\x02bc");
    }

    #[test]
    fn a_cut_or_endless_message_is_an_error() {
        assert!(read_message(&mut &b"\x00\x05abc"[..], drop).is_err());
        assert!(
            read_message(&mut &[LONG, 255, 255, 255, 255, 255, 255, 255, 255][..], drop).is_err()
        );
        assert!(read_message(&mut io::repeat(MORE), drop).is_err());
    }
}
