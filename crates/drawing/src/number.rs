//! Decimals as files write them, read exactly.

use equidist_arith::traits::*;
use equidist_arith::{Natural, Rational};
use equidist_io::Outcome;

/// The most characters of one number.
const MAX_LENGTH: usize = 400;
/// The greatest exponent of ten, up or down. Doubles stay within it.
const MAX_EXPONENT: i64 = 400;

/// The value of a whole text such as `-1.5e3`.
pub(crate) fn decimal(text: &str) -> Outcome<Rational> {
    let mut scanner = Scanner::new(text.trim());
    let value = scanner.bare_number()?;
    match scanner.rest() {
        "" => Ok(value),
        _ => Err(format!("expected a number, found {}", quoted(text.trim()))),
    }
}

/// The value of a double, or 0 if it is not finite.
pub(crate) fn exact(value: f64) -> Rational {
    Rational::try_from(value).unwrap_or_default()
}

/// A double as a short decimal that reads back as the same double.
pub(crate) fn shortest(value: f64) -> String {
    match value.abs() {
        0.0 => "0".into(),
        1e-7..1e16 => format!("{value}"),
        _ => format!("{value:e}"),
    }
}

/// A double to so many digits, for a message.
pub(crate) fn to_digits(value: f64, digits: usize) -> String {
    shortest(format!("{value:.*e}", digits - 1).parse().unwrap_or(value))
}

/// The start of some text from a file, for a message.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 24;
    let start: String =
        text.chars().take(SHOWN).map(|c| if c.is_control() { ' ' } else { c }).collect();
    match text.chars().nth(SHOWN) {
        _ if text.is_empty() => "nothing".into(),
        Some(_) => format!("`{start}...`"),
        None => format!("`{start}`"),
    }
}

/// Reads SVG's lists, in which a number ends where it cannot go on: `1-2.5.5` holds three.
pub(crate) struct Scanner<'a> {
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { rest: text.trim_start() }
    }

    /// What has not been read.
    pub(crate) fn rest(&self) -> &'a str {
        self.rest
    }

    /// Takes the next character if it is a wanted one, and the separators after it.
    pub(crate) fn take(&mut self, is_wanted: impl Fn(char) -> bool) -> Option<char> {
        let next = self.rest.chars().next().filter(|&next| is_wanted(next))?;
        self.rest = &self.rest[next.len_utf8()..];
        self.skip_separators();
        Some(next)
    }

    /// Takes a number and the separators after it.
    pub(crate) fn number(&mut self) -> Outcome<Rational> {
        let value = self.bare_number()?;
        self.skip_separators();
        Ok(value)
    }

    /// Takes all the rest as numbers.
    pub(crate) fn numbers(mut self) -> Outcome<Vec<Rational>> {
        std::iter::from_fn(|| (!self.rest.is_empty()).then(|| self.number())).collect()
    }

    fn skip_separators(&mut self) {
        self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
    }

    /// Takes a number and nothing after it.
    pub(crate) fn bare_number(&mut self) -> Outcome<Rational> {
        let text = self.rest;
        let (whole, rest) = split_digits(without_sign(text));
        let (fraction, mut rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
        if whole.is_empty() && fraction.is_empty() {
            return Err(format!("expected a number, found {}", quoted(text)));
        }
        let mut exponent = 0;
        // The `e` of the unit `em` starts no exponent.
        if let Some(signed) = rest.strip_prefix(['e', 'E'])
            && let (digits, after) = split_digits(without_sign(signed))
            && !digits.is_empty()
        {
            exponent = signed[..signed.len() - after.len()].parse().unwrap_or(i64::MAX);
            rest = after;
        }
        let written = &text[..text.len() - rest.len()];
        if written.len() > MAX_LENGTH || !(-MAX_EXPONENT..=MAX_EXPONENT).contains(&exponent) {
            return Err(format!("the number {} is too long or out of range", quoted(written)));
        }
        self.rest = rest;
        let size = from_digits(whole, fraction.trim_end_matches('0'), exponent);
        Ok(if text.starts_with('-') { -size } else { size })
    }
}

fn without_sign(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

fn from_digits(whole: &str, fraction: &str, exponent: i64) -> Rational {
    let ten = Natural::from(10u8);
    let digits = whole.bytes().chain(fraction.bytes());
    let mantissa =
        digits.fold(Natural::ZERO, |sum, digit| sum * &ten + Natural::from(digit - b'0'));
    let exponent = exponent - fraction.len() as i64;
    let power = ten.pow(exponent.unsigned_abs());
    match exponent < 0 {
        true => Rational::from_naturals(mantissa, power),
        false => Rational::from(mantissa * power),
    }
}
