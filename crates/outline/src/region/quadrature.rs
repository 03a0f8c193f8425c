//! Integrals without a closed form, to any precision and with a proved error.
//!
//! The area beside a rational curve or its offset has the integrand `(P + Q / sqrt(S)) / D`, with
//! polynomials. On a short step it is a power series, whose terms follow from linear recurrences. The
//! step is short enough that `S` and `D` keep half their size in a complex disc four times as wide; by
//! Cauchy's estimate each term then gains two bits. So `b` bits cost `O(b)` operations a step.

use crate::number::{Arithmetic, Ball, Enclosure, Number, Polynomial, Real, Wide};
use crate::piece::{Piece, RationalCurve};

const MAX_DEPTH: u32 = 200;

/// `P`, `Q`, `S` and `D`.
type Integrand<N> = [Polynomial<N>; 4];

/// The signed area between a piece, which is at `offset` from `base`, and its chord.
pub(super) fn beyond_chord(base: &RationalCurve, offset: &Real, piece: &Piece) -> Real {
    // With the direction H, this is the lever of the tangent, `A / (W |H|) - d`, times the speed,
    // `pace |H| / W² - d turning / |H|²`.
    let lever = base.form.seen_from(&piece.ends[0]).cross(&base.direction);
    let (weight, square) = (&base.form.weight, base.direction.length_squared());
    let cube = weight.square() * weight;
    let integrand = if offset.is(&Real::ZERO) {
        [lever * &base.pace, 0.into(), 1.into(), cube]
    } else {
        let plain =
            lever.times(&base.pace) * &square + &base.turning.times(&cube).scaled(&offset.square());
        let rooted = (lever * &base.turning * weight + &(square.square() * &base.pace)) * weight;
        [plain, rooted.scaled(&-offset), square.clone(), cube * &square]
    };
    let range = piece.range.clone();
    let enclose = move |precision| {
        let [from, to] = range.each_ref().map(|end| end.at(precision));
        let integrand = integrand.each_ref().map(|p| p.lifted(&from));
        Some(vec![integral(&integrand, &from, &to, 0)?])
    };
    Real::unknowns(&[Ball::UNKNOWN], 0, enclose)[0].half()
}

fn integral(integrand: &Integrand<Wide>, from: &Wide, to: &Wide, depth: u32) -> Option<Wide> {
    equidist_arith::budget::checkpoint();
    let middle = from.towards(to, 0.5).middle();
    let local = integrand.each_ref().map(|p| p.clone().shifted(&middle));
    let Some(bound) = bound_in_disc(&local, (to.clone() - from).ball() * Ball::from(2)) else {
        (depth < MAX_DEPTH).then_some(())?;
        return Some(
            integral(integrand, from, &middle, depth + 1)?
                + &integral(integrand, &middle, to, depth + 1)?,
        );
    };
    // Fewer terms than the precision allows: the last digits are lost to rounding anyway.
    let count = (from.precision() * 3 / 8) as usize;
    let raised = series(&local, count).into_iter().zip(1..).map(|(c, power)| c.over(&power.into()));
    let primitive = Polynomial::new([0.into()].into_iter().chain(raised).collect());
    let [start, end] = [from, to].map(|end| primitive.value(&(end.clone() - &middle)));
    let error = bound.size_log2() + (to.clone() - from).size_log2() + 2 - 2 * count as i64;
    Some((end - &start).grown(error))
}

/// A bound on the integrand within `radius` of 0, if `S` and `D` change by at most half there.
fn bound_in_disc([plain, rooted, square, divisor]: &Integrand<Wide>, radius: Ball) -> Option<Ball> {
    let size = |x: &Wide| Ball::exactly(x.ball().mid.abs()).widened(x.ball().error());
    let most = |p: &Polynomial<Wide>| {
        p.coefficients().iter().rev().fold(Ball::from(0), |sum, c| sum * radius + size(c))
    };
    let least = |p: &Polynomial<Wide>| {
        let half = size(&p.coefficient(0)) / Ball::from(2);
        (half * Ball::from(3) - most(p)).is_positive().then_some(half)
    };
    Some((most(plain) + most(rooted) / least(square)?.sqrt()) / least(divisor)?)
}

/// The first coefficients of the integrand's power series at 0.
fn series([plain, rooted, square, divisor]: &Integrand<Wide>, count: usize) -> Vec<Wide> {
    // The coefficients from the first on, each with its place and the earlier term that it meets.
    fn paired<'a>(
        p: &'a Polynomial<Wide>,
        earlier: &'a [Wide],
    ) -> impl Iterator<Item = (i32, Wide)> {
        (1..).zip(
            p.coefficients()
                .iter()
                .skip(1)
                .zip(earlier.iter().rev())
                .map(|(c, term)| c.times(term)),
        )
    }
    let [over_square, over_divisor] =
        [square, divisor].map(|p| Wide::from(1).over(&p.coefficient(0)));
    let (mut root, mut terms) = (Vec::<Wide>::new(), Vec::<Wide>::new());
    for n in 0..count as i32 {
        // `y = 1 / sqrt(S)` satisfies `2 S y' + S' y = 0`.
        let known = paired(square, &root)
            .fold(Wide::from(0), |sum, (k, term)| sum - &(term * &(2 * n - k).into()));
        let next = if n == 0 {
            over_square.square_root()
        } else {
            (known * &over_square).over(&(2 * n).into())
        };
        let above =
            paired(rooted, &root).fold(rooted.coefficient(0) * &next, |sum, (_, term)| sum + &term);
        root.push(next);
        let rest = paired(divisor, &terms)
            .fold(above + &plain.coefficient(n as usize), |sum, (_, term)| sum - &term);
        terms.push(rest * &over_divisor);
    }
    terms
}
