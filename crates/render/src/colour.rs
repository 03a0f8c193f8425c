//! Colours, and the order in which a figure hands them out.

use std::f64::consts::{PI, TAU};
use std::fmt;

/// Red, green and blue. It prints as `#rrggbb`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Colour(pub [u8; 3]);

impl Colour {
    pub const BLACK: Self = Self::grey(0);
    pub const WHITE: Self = Self::grey(255);

    pub const fn grey(level: u8) -> Self {
        Self([level; 3])
    }

    pub const fn hex(digits: u32) -> Self {
        let [_, red, green, blue] = digits.to_be_bytes();
        Self([red, green, blue])
    }

    /// Hues a golden angle apart, so that cells with near numbers differ.
    pub fn of_cell(number: usize) -> Self {
        let angle = number as f64 * PI * (3.0 - 5f64.sqrt());
        let channel = |k: f64| 0.66 + 0.3 * (angle + k * TAU / 3.0 + 2.0).cos();
        Self::from_shares([0.0, 1.0, 2.0].map(channel))
    }

    fn from_shares(shares: [f64; 3]) -> Self {
        Self(shares.map(|share| (255.0 * share).round() as u8))
    }

    /// The channels from 0 to 1.
    pub fn shares(self) -> [f64; 3] {
        self.0.map(|channel| f64::from(channel) / 255.0)
    }

    /// The colour of lines and dots that go with an area in this one.
    pub fn darker(self) -> Self {
        Self::from_shares(self.shares().map(|share| 0.7 * share))
    }

    /// As it looks on white with this opacity.
    pub fn paler(self, opacity: f64) -> Self {
        Self::from_shares(self.shares().map(|share| 1.0 - opacity * (1.0 - share)))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// Hands out colours in turn, one to each entry of the legend that asks.
pub(crate) struct Palette {
    colours: &'static [u32],
    /// The entries that have asked, in order.
    takers: Vec<usize>,
}

impl Palette {
    pub fn new(colours: &'static [u32]) -> Self {
        Self { colours, takers: Vec::new() }
    }

    /// The colour of an entry. Entries must ask in ascending order.
    pub fn colour(&mut self, entry: usize) -> Colour {
        if self.takers.last() != Some(&entry) {
            self.takers.push(entry);
        }
        Colour::hex(self.colours[(self.takers.len() - 1) % self.colours.len()])
    }
}
