//! The resultant by the subresultant remainder sequence of Collins and Brown.

use crate::Poly;
use equidist_arith::budget::{self, Forecast};

/// Requires `deg a >= deg b >= 1` in `var`.
pub(super) fn resultant(a: &Poly, b: &Poly, var: usize) -> Poly {
    let nvars = a.nvars;
    let (mut a, mut b) = (a.coefficients_in(var), b.coefficients_in(var));
    let (mut lead, mut scale) = (Poly::one(nvars), Poly::one(nvars));
    let mut negative = false;
    let steps = b.len() - 1;
    while b.len() > 1 {
        budget::report("resultant: remainders", steps + 1 - b.len(), Some(steps));
        let gap = (a.len() - b.len()) as u64;
        negative ^= a.len() % 2 == 0 && b.len() % 2 == 0;
        let divisor = &lead * &scale.pow(gap);
        let remainder = pseudo_remainder(a, &b).iter().map(|c| c.div_known(&divisor)).collect();
        (a, b) = (b, remainder);
        lead = a[a.len() - 1].clone();
        scale = rescale(&lead, scale, gap);
    }
    let Some(last) = b.first() else { return Poly::zero(nvars) };
    let resultant = rescale(last, scale, a.len() as u64 - 1);
    if negative { -resultant } else { resultant }
}

/// `lead^power / scale^(power - 1)`, by Lazard's steps, each of which divides exactly.
fn rescale(lead: &Poly, scale: Poly, power: u64) -> Poly {
    if power == 0 {
        return scale;
    }
    (1..power).fold(lead.clone(), |value, _| (&value * lead).div_known(&scale))
}

/// The remainder of `lc(b)^(deg a - deg b + 1) * a` modulo `b`.
fn pseudo_remainder(mut a: Vec<Poly>, b: &[Poly]) -> Vec<Poly> {
    let (lead, tail) = b.split_last().expect("the divisor is nonzero");
    // A coefficient takes the powers of `lead` that it has missed when the division reaches it.
    let mut missed = Poly::one(lead.nvars);
    let mut forecast = Forecast::new("a resultant", (a.len() - tail.len()) as u64, tail.len());
    for offset in (0..a.len() - tail.len()).rev() {
        forecast.step(|| a[offset..].iter().map(Poly::bytes).sum());
        let top = a.pop().expect("one coefficient for each of the quotient");
        a[offset] = &a[offset] * &missed;
        for (c, subtracted) in a[offset..].iter_mut().zip(tail) {
            *c = &(&*c * lead) - &(&top * subtracted);
        }
        if offset > 0 {
            missed = &missed * lead;
        }
    }
    while a.pop_if(|c| c.is_zero()).is_some() {}
    a
}
