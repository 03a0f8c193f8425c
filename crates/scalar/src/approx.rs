//! Correctly rounded decimals.

use crate::{Error, Formula, Result, Scalar, guarded};
use equidist_arith::traits::*;
use equidist_arith::{Integer, Rational, integer};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode::Nearest;

/// The most digits that `approx` gives.
const MAX_DIGITS: u64 = 1_000_000;
/// Smaller numbers than 10 to this power are written with an exponent.
const LEAST_PLAIN_EXPONENT: i64 = -5;

/// `mantissa * 10^exponent`.
#[derive(Clone, PartialEq)]
struct Decimal {
    mantissa: Integer,
    exponent: i64,
}

fn power_of_ten(exponent: i64) -> Rational {
    let power = Rational::from(integer::power(&Integer::from(10), exponent.unsigned_abs()));
    if exponent < 0 { power.reciprocal() } else { power }
}

impl Decimal {
    /// The nearest decimal with `digits` significant digits to nonzero `x`; ties go to even.
    fn round(x: &Rational, digits: u64) -> Self {
        let (num, den) = integer::fraction_parts(x);
        let magnitude = (integer::log2(&num) - integer::log2(&den)) * std::f64::consts::LOG10_2;
        let limit = integer::power(&Integer::from(10), digits);
        // Start one place too fine, and coarsen until the digits fit.
        let rounded = (magnitude.floor() as i64 - digits as i64..).map(|exponent| Self {
            mantissa: Integer::rounding_from(x / power_of_ten(exponent), Nearest).0,
            exponent,
        });
        rounded.into_iter().find(|d| (&d.mantissa).abs() < limit).expect("the exponents never end")
    }

    fn value(&self) -> Rational {
        Rational::from(&self.mantissa) * power_of_ten(self.exponent)
    }

    /// Without the sign. An exact value loses its trailing zeros.
    fn text(&self, exact: bool) -> String {
        let all = self.mantissa.unsigned_abs_ref().to_string();
        let digits = if exact { all.trim_end_matches('0') } else { &all };
        let point = self.exponent + all.len() as i64;
        let join = |whole: &str, fraction: &str| match fraction {
            "" => whole.to_string(),
            _ => format!("{whole}.{fraction}"),
        };
        if point <= LEAST_PLAIN_EXPONENT || self.exponent > 0 {
            format!("{}e{}", join(&digits[..1], &digits[1..]), point - 1)
        } else if point <= 0 {
            format!("0.{}{digits}", "0".repeat(-point as usize))
        } else {
            join(&all[..point as usize], digits.get(point as usize..).unwrap_or(""))
        }
    }
}

impl Scalar {
    /// The nearest decimal with this many significant digits; ties go to the even digit.
    ///
    /// The result is an exact rational that prints as a decimal. A polynomial or a fraction of
    /// polynomials has its coefficients rounded. A [computed](Scalar::is_computed) number is rounded
    /// from 12 digits more, and gives 0 if 150 more do not tell it from that.
    ///
    /// ```
    /// let f: equidist::Scalar = "sqrt(2)".parse()?;
    /// assert_eq!(f.approx(5)?.to_string(), "1.4142");
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless `digits` is from 1 to a million, and [`Error::Undecided`] for a
    /// constant that may be a hidden zero.
    pub fn approx(&self, digits: u64) -> Result<Self> {
        guarded(|| {
            if !(1..=MAX_DIGITS).contains(&digits) {
                return Err(Error::Invalid(format!(
                    "the number of digits must be from 1 to {MAX_DIGITS}"
                )));
            }
            if self.is_zero() || self.is_constant() && self.is_null_angle() {
                return Ok(Self::zero());
            }
            if !self.is_constant() {
                return self.with_rounded_coefficients(&|c| c.approx(digits))?.value();
            }
            let decimal = match self.to_rational() {
                Some(exact) => Decimal::round(&exact, digits),
                None if self.is_computed() => match self.computed_stand_in(4 * digits + 40)? {
                    zero if zero == 0 => return Ok(Self::zero()),
                    nearby => Decimal::round(&nearby, digits),
                },
                None => self.refine_until(4 * digits + 32, |interval| {
                    if !interval.is_accurate_to(4 * digits + 8) {
                        return Ok(None);
                    }
                    let (lo, hi) = interval.bounds();
                    let (below, above) = (Decimal::round(&lo, digits), Decimal::round(&hi, digits));
                    if below == above {
                        return Ok(Some(below));
                    }
                    let tie = (below.value() + above.value()) >> 1u32;
                    Ok(Some(match self.compare(&tie.clone().into())? {
                        std::cmp::Ordering::Less => below,
                        std::cmp::Ordering::Equal => Decimal::round(&tie, digits),
                        std::cmp::Ordering::Greater => above,
                    }))
                })?,
            };
            let value = decimal.value();
            let text = decimal.text(self.to_rational().as_ref() == Some(&value));
            Ok(Self::written_with(value, text))
        })
    }

    /// `mantissa * 10^exponent`, which prints as a decimal. Far quicker than [`Scalar::approx`].
    #[doc(hidden)]
    pub fn from_decimal(mantissa: i64, exponent: i64) -> Self {
        if mantissa == 0 {
            return Self::zero();
        }
        let decimal = Decimal { mantissa: mantissa.into(), exponent };
        let small_power = u32::try_from(-exponent).ok().and_then(|n| 10_i64.checked_pow(n));
        let value = match small_power {
            Some(power) => Rational::from_signeds(mantissa, power),
            None => decimal.value(),
        };
        Self::written_with(value, decimal.text(true))
    }

    /// A number that prints as its sign and `digits`.
    fn written_with(value: Rational, digits: String) -> Self {
        let formula = Formula::decimal(digits, (&value).abs());
        let signed = if value < 0 { -formula } else { formula };
        Self::from(value).written_as(signed)
    }
}
