//! From bytes to rows of cells.

use super::number::is_number;
use super::spreadsheet::without_apostrophes;
use crate::Outcome;
use equidist_arith::budget;
use std::iter::Peekable;
use std::str::Chars;

/// The separator and the header are looked for in so many rows.
pub(super) const OPENING_ROWS: usize = 200;

/// The text of a file, with `\n` at the end of each line.
pub(super) fn decode(bytes: &[u8], encoding: Option<&str>) -> Outcome<String> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err("this is a workbook or an archive; save the sheet as CSV".into());
    }
    encoding.map_or_else(|| crate::decode(bytes), |label| crate::text::decode_as(bytes, label))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Mark(char),
    /// Any run of spaces and tabs.
    Blanks,
}

impl Separator {
    /// The one that gives the most rows with three numbers. The comma comes last, since it may be
    /// a decimal mark.
    pub fn detect(text: &str) -> Outcome<Self> {
        let score = |&separator: &Self| {
            let rows = split(text, separator).take(OPENING_ROWS).map_while(Result::ok);
            let counts: Vec<usize> = rows.map(|row| row.numbers()).collect();
            [3, 2].map(|least| counts.iter().filter(|&&count| count >= least).count())
        };
        let by_rising_preference =
            [Self::Mark(','), Self::Blanks, Self::Mark('|'), Self::Mark(';'), Self::Mark('\t')];
        let best =
            by_rising_preference.into_iter().max_by_key(score).filter(|best| score(best) != [0, 0]);
        best.ok_or_else(|| match split(text, Self::Mark(',')).find_map(Result::err) {
            Some(cause) => cause,
            None => "expected rows with three numbers, x, y and z, but found none".into(),
        })
    }

    fn matches(self, character: char) -> bool {
        match self {
            Self::Mark(mark) => character == mark,
            Self::Blanks => matches!(character, ' ' | '\t'),
        }
    }
}

/// A row that is not empty. Its cells are trimmed, and its last is not empty.
#[derive(Debug)]
pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// The number of cells with the empty ones at the end.
    pub full_width: usize,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell)).count()
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

pub(super) fn split(text: &str, separator: Separator) -> impl Iterator<Item = Outcome<Row>> {
    let mut scanner = Scanner { characters: text.chars().peekable(), separator, line: 1 };
    let rows =
        std::iter::from_fn(move || scanner.characters.peek().is_some().then(|| scanner.row()));
    rows.filter(|row| !row.as_ref().is_ok_and(|row| row.cells.is_empty()))
}

struct Scanner<'a> {
    characters: Peekable<Chars<'a>>,
    separator: Separator,
    line: usize,
}

impl Scanner<'_> {
    fn row(&mut self) -> Outcome<Row> {
        budget::checkpoint();
        let (line, mut cells) = (self.line, vec![self.cell()?]);
        while self.characters.next().is_some_and(|end| end != '\n') {
            cells.push(self.cell()?);
        }
        self.line += 1;
        let full_width = cells.len();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        let full_width = if self.separator == Separator::Blanks { cells.len() } else { full_width };
        Ok(Row { line, cells, full_width })
    }

    fn cell(&mut self) -> Outcome<String> {
        let separator = self.separator;
        let is_padding =
            |&c: &char| Separator::Blanks.matches(c) && separator != Separator::Mark(c);
        while self.characters.next_if(is_padding).is_some() {}
        let mut cell =
            if self.characters.next_if_eq(&'"').is_some() { self.quoted()? } else { String::new() };
        while let Some(character) = self.characters.next_if(|&c| c != '\n' && !separator.matches(c))
        {
            cell.push(character);
        }
        // These are the two ways to make a spreadsheet keep a cell as text.
        let cell = cell.trim();
        let formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
        Ok(formula.map_or_else(|| without_apostrophes(cell), String::from))
    }

    fn quoted(&mut self) -> Outcome<String> {
        let (first_line, mut cell) = (self.line, String::new());
        while let Some(character) = self.characters.next() {
            if character == '"' && self.characters.next_if_eq(&'"').is_none() {
                return Ok(cell);
            }
            self.line += usize::from(character == '\n');
            cell.push(character);
        }
        Err(format!("line {first_line}: a quotation mark is not closed"))
    }
}
