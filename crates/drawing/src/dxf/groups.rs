//! DXF's lowest layer: pairs of a code and a value, as text or binary.
//!
//! The reader is ours because we need little of the format, but need each decimal as it was
//! written and each line's number, and a reader that gives entities of doubles keeps neither.

use crate::Point;
use crate::number::{decimal, quoted};
use equidist_arith::{Rational, budget};
use equidist_io::Outcome;
use std::borrow::Cow;
use std::fmt;

/// The start of a binary file.
pub(super) const SENTINEL: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
const COMMENT: i32 = 999;

/// Where a value stands in its file.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Line(usize),
    Byte(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Byte(byte) => write!(f, "byte {byte}"),
        }
    }
}

/// A value, and the code that says what it means.
pub(super) struct Group<'a> {
    pub(super) code: i32,
    pub(super) value: Cow<'a, str>,
    pub(super) place: Place,
}

impl Group<'_> {
    pub(super) fn number(&self) -> Outcome<Rational> {
        decimal(&self.value).map_err(|cause| format!("{}: {cause}", self.place))
    }

    pub(super) fn integer(&self) -> Outcome<i64> {
        i64::try_from(&self.number()?).map_err(|_| {
            format!("{}: expected a whole number, found {}", self.place, quoted(&self.value))
        })
    }

    fn is_last(&self) -> bool {
        self.code == 0 && self.value == "EOF"
    }
}

/// The groups of a text file, without its comments.
pub(super) fn from_text(text: &str) -> Outcome<Vec<Group<'_>>> {
    let mut groups: Vec<Group> = Vec::new();
    let mut lines = text.lines().map(str::trim).zip(1..);
    while !groups.last().is_some_and(Group::is_last)
        && let Some((code, line)) = lines.find(|(code, _)| !code.is_empty())
    {
        budget::checkpoint();
        let code = code.parse().map_err(|_| {
            format!("line {line}: expected a group code of DXF, found {}", quoted(code))
        })?;
        let (value, line) =
            lines.next().ok_or_else(|| format!("line {line}: the file is cut short"))?;
        if code != COMMENT {
            groups.push(Group { code, value: value.into(), place: Place::Line(line) });
        }
    }
    Ok(groups)
}

/// The groups of a binary file. A double becomes its shortest decimal, as in a text file.
pub(super) fn from_binary(bytes: &[u8]) -> Outcome<Vec<Group<'static>>> {
    let mut rest = Bytes(&bytes[SENTINEL.len()..]);
    // The first code is 0. It takes one byte up to R12, and two since.
    let has_wide_codes = rest.0.get(1) == Some(&0);
    let mut groups: Vec<Group> = Vec::new();
    while !rest.0.is_empty() && !groups.last().is_some_and(Group::is_last) {
        budget::checkpoint();
        let place = Place::Byte(bytes.len() - rest.0.len());
        let damaged = || format!("{place}: the file is damaged or cut short");
        let code = rest.code(has_wide_codes).ok_or_else(damaged)?;
        let value = rest.value(code).ok_or_else(damaged)?;
        groups.push(Group { code, value: value.into(), place });
    }
    Ok(groups)
}

struct Bytes<'a>(&'a [u8]);

impl Bytes<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (first, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(*first)
    }

    fn code(&mut self, is_wide: bool) -> Option<i32> {
        if !is_wide && let [code @ ..=254] = self.take()? {
            return Some(code.into());
        }
        Some(i16::from_le_bytes(self.take()?).into())
    }

    fn value(&mut self, code: i32) -> Option<String> {
        Some(match code {
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
                format!("{:e}", f64::from_le_bytes(self.take()?))
            }
            60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
                i16::from_le_bytes(self.take()?).to_string()
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(self.take()?).to_string(),
            160..=169 => i64::from_le_bytes(self.take()?).to_string(),
            290..=299 => u8::from_le_bytes(self.take()?).to_string(),
            310..=319 | 1004 => {
                let [length] = self.take()?;
                self.0 = self.0.get(length.into()..)?;
                String::new()
            }
            _ => {
                let length = self.0.iter().position(|&byte| byte == 0)?;
                let text = equidist_io::decode(&self.0[..length]).ok()?;
                self.0 = &self.0[length + 1..];
                text.trim().into()
            }
        })
    }
}

/// An entity or an entry of a table: a group with the code 0, and those up to the next.
#[derive(Clone, Copy)]
pub(super) struct Record<'a>(pub(super) &'a [Group<'a>]);

impl<'a> Record<'a> {
    /// The records of a file. Groups before the first one are left out.
    pub(super) fn split(groups: &'a [Group<'a>]) -> Vec<Self> {
        let runs = groups.chunk_by(|_, next| next.code != 0);
        runs.filter(|run| run[0].code == 0).map(Self).collect()
    }

    pub(super) fn kind(self) -> &'a str {
        &self.0[0].value
    }

    pub(super) fn error(self, cause: &str) -> String {
        format!("{}: in {}, {cause}", self.0[0].place, self.kind())
    }

    pub(super) fn all(self, code: i32) -> impl Iterator<Item = &'a Group<'a>> {
        self.0.iter().filter(move |group| group.code == code)
    }

    pub(super) fn text(self, code: i32) -> Option<&'a str> {
        self.all(code).next().map(|group| group.value.as_ref())
    }

    pub(super) fn integer_or(self, code: i32, default: i64) -> Outcome<i64> {
        self.all(code).next().map_or(Ok(default), Group::integer)
    }

    pub(super) fn number_or(self, code: i32, default: i64) -> Outcome<Rational> {
        self.all(code).next().map_or(Ok(default.into()), Group::number)
    }

    /// A number that must be there.
    pub(super) fn number(self, code: i32) -> Outcome<Rational> {
        let missing = || self.error(&format!("the group {code} is missing"));
        self.all(code).next().ok_or_else(missing)?.number()
    }

    pub(super) fn numbers(self, code: i32) -> Outcome<Vec<Rational>> {
        self.all(code).map(Group::number).collect()
    }

    /// The point whose x has this code. That of y is 10 more.
    pub(super) fn point(self, code: i32) -> Outcome<Point> {
        Ok([self.number(code)?, self.number(code + 10)?])
    }

    pub(super) fn point_or_origin(self, code: i32) -> Outcome<Point> {
        Ok([self.number_or(code, 0)?, self.number_or(code + 10, 0)?])
    }

    pub(super) fn points(self, code: i32) -> Outcome<Vec<Point>> {
        let (xs, ys) = (self.numbers(code)?, self.numbers(code + 10)?);
        match xs.len() == ys.len() {
            true => Ok(xs.into_iter().zip(ys).map(Point::from).collect()),
            false => Err(self.error("a point lacks a coordinate")),
        }
    }
}
