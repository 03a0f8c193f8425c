//! Foreseeing that a long recurrence is hopeless, from its first steps.

use super::too_large;

/// Earlier steps say too little.
const MIN_STEPS: u64 = 256;
/// Growth is taken to be slower than it was so far, by this share of its exponent.
const CAUTION: f64 = 0.8;
/// Going through so many bytes takes a day.
const MAX_BYTES: f64 = 1e14;

/// Watches the size of a recurrence's state, which grows as a power of the step.
pub struct Forecast {
    what: &'static str,
    steps: f64,
    first_watched: u64,
    done: u64,
    /// The size at half of the last watched step.
    earlier: Option<f64>,
}

impl Forecast {
    /// For `steps` steps of a recurrence that looks back by `order`, and makes `what`.
    pub fn new(what: &'static str, steps: u64, order: usize) -> Self {
        let first_watched = MIN_STEPS.max(8 * order as u64);
        Self { what, steps: steps as f64, first_watched, done: 0, earlier: None }
    }

    /// Counts a step, and abandons work that would take a day. Now and then it asks for the size of
    /// the state, and gives about the sum of those of all steps.
    pub fn step(&mut self, bytes: impl FnOnce() -> f64) -> Option<f64> {
        self.done += 1;
        if self.done < self.first_watched || !self.done.is_power_of_two() {
            return None;
        }
        let now = bytes().max(1.0);
        let exponent = CAUTION * (now / self.earlier.replace(now)?).log2().min(2.0);
        let last = now * (self.steps / self.done as f64).powf(exponent);
        let total = last * self.steps / (1.0 + exponent.max(0.0));
        if total > MAX_BYTES {
            too_large(self.what);
        }
        Some(total)
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Budget, Stopped};
    use super::*;

    #[test]
    fn growth_is_refused_early_and_a_steady_state_never() {
        let run = |size: fn(f64) -> f64| {
            let mut forecast = Forecast::new("a sum", 1_000_000_000, 1);
            Budget::new().run(|| (1..600).for_each(|k| _ = forecast.step(|| size(k.into()))))
        };
        assert_eq!(run(|k| 10.0 * k), Err(Stopped::TooLarge("a sum")));
        assert_eq!(run(|k| 1000.0 + k.ln()), Ok(()));
    }
}
