//! Resultants at the points of several vectors in step, by pseudo-remainders.
//!
//! Each step waits for the leading coefficients of the one before. At low degrees that wait is most
//! of the time, and a second vector fills it.

use crate::modular;
use equidist_arith::budget;
use equidist_arith::vector::{LANES, Simd};

/// Above this degree, each step is long enough to need a checkpoint.
const LONG_DEGREE: usize = 256;

/// Two lists of coefficients, lowest first. The first is no shorter, and the second not constant.
pub(super) type Operands<S> = [Vec<<S as Simd>::Vector>; 2];
/// A numerator and a denominator.
type Fraction<S> = (<S as Simd>::Vector, <S as Simd>::Vector);
type Wide<S, const N: usize> = [<S as Simd>::Vector; N];

/// Arithmetic on `N` vectors at once.
#[derive(Clone, Copy)]
struct Several<S, const N: usize>(S);

// Indexed loops, since vector operations must stay out of closures.
#[allow(clippy::needless_range_loop)]
impl<S: Simd, const N: usize> Several<S, N> {
    #[inline(always)]
    fn dot<const K: usize>(self, pairs: [(Wide<S, N>, Wide<S, N>); K]) -> Wide<S, N> {
        let mut sums = pairs[0].0;
        for i in 0..N {
            let mut own = [(sums[i], sums[i]); K];
            for k in 0..K {
                own[k] = (pairs[k].0[i], pairs[k].1[i]);
            }
            sums[i] = self.0.dot(own);
        }
        sums
    }

    #[inline(always)]
    fn mul(self, a: Wide<S, N>, b: Wide<S, N>) -> Wide<S, N> {
        self.dot([(a, b)])
    }

    #[inline(always)]
    fn neg(self, a: Wide<S, N>) -> Wide<S, N> {
        let mut negated = a;
        for i in 0..N {
            negated[i] = self.0.sub(self.0.splat(0), a[i]);
        }
        negated
    }

    #[inline(always)]
    fn mul_pow(self, factor: Wide<S, N>, base: Wide<S, N>, exponent: u64) -> Wide<S, N> {
        let mut product = factor;
        for i in 0..N {
            product[i] = self.0.mul_pow(factor[i], base[i], exponent);
        }
        product
    }

    #[inline(always)]
    fn is_zero(self, a: Wide<S, N>) -> bool {
        let mut zeros = u8::MAX;
        for i in 0..N {
            zeros &= self.0.zero_lanes(a[i]);
        }
        zeros == u8::MAX
    }
}

/// Room for the remainders of `N` vectors of points.
pub(super) struct Euclid<S: Simd, const N: usize> {
    wide: Several<S, N>,
    one: Wide<S, N>,
    a: Vec<Wide<S, N>>,
    b: Vec<Wide<S, N>>,
}

impl<S: Simd, const N: usize> Euclid<S, N> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        Self { wide: Several(simd), one: [simd.constant(1); N], a: Vec::new(), b: Vec::new() }
    }

    /// The resultant of each pair. No denominator has a zero.
    #[inline(always)]
    pub fn resultants(&mut self, operands: [&Operands<S>; N]) -> [Fraction<S>; N] {
        for (side, wide) in [&mut self.a, &mut self.b].into_iter().enumerate() {
            wide.resize(operands[0][side].len(), self.one);
            for (i, own) in operands.iter().enumerate() {
                wide.iter_mut().zip(&own[side]).for_each(|(wide, &c)| wide[i] = c);
            }
        }
        let (simd, (numerators, denominators)) = (self.wide.0, self.in_step());
        let mut fractions = std::array::from_fn(|i| (numerators[i], denominators[i]));
        for (fraction, [f, g]) in fractions.iter_mut().zip(operands) {
            if simd.zero_lanes(fraction.1) != 0 {
                *fraction = redo_lanes(simd, *fraction, f, g);
            }
        }
        fractions
    }

    /// The resultants as fractions, by remainders whose degrees are those of most lanes. The
    /// denominator is zero in a lane whose own degrees drop faster.
    #[inline(always)]
    fn in_step(&mut self) -> (Wide<S, N>, Wide<S, N>) {
        let (wide, one, mut a, mut b) = (self.wide, self.one, &mut self.a, &mut self.b);
        let (mut denominator, mut leads, mut negative) = (one, one, false);
        while b.len() > 1 {
            let (m, n) = (a.len() - 1, b.len() - 1);
            if m > LONG_DEGREE {
                budget::checkpoint();
            }
            let square = wide.mul(b[n], b[n]);
            pseudo_remainder(wide, a, b, square);
            while a.len() > 1 && wide.is_zero(a[a.len() - 1]) {
                a.pop();
            }
            // Res(a, b) = ±Res(b, r) / lc(b)^((m - n)(n - 1) + k) for a pseudo-remainder of degree
            // k. Of that, lc(b)^((m - n + 1) k) comes in bit by bit, as the later degrees fall to 0.
            let (gap, fall) = ((m - n) as u64, (n + 1 - a.len()) as u64);
            if (gap, fall) == (1, 1) {
                (denominator, leads) = (wide.mul(denominator, leads), wide.mul(leads, square));
            } else {
                denominator = wide.mul_pow(denominator, b[n], gap * (fall - 1));
                denominator = wide.mul_pow(denominator, leads, fall);
                leads = wide.mul_pow(leads, b[n], gap + 1);
            }
            negative ^= m % 2 == 1 && n % 2 == 1;
            std::mem::swap(&mut a, &mut b);
        }
        let numerator = wide.mul_pow(b[0], b[0], a.len() as u64 - 2);
        (if negative { wide.neg(numerator) } else { numerator }, denominator)
    }
}

/// Replaces `a` by the remainder of `lc(b)^(deg a - deg b + 1) * a`, two quotient terms at a time.
/// `square` is that of `lc(b)`.
#[inline(always)]
fn pseudo_remainder<S: Simd, const N: usize>(
    wide: Several<S, N>,
    a: &mut Vec<Wide<S, N>>,
    b: &[Wide<S, N>],
    square: Wide<S, N>,
) {
    let n = b.len() - 1;
    // Each round multiplies by the square, but a coefficient takes those factors only when it is
    // reached. So a long quotient by a short divisor costs no more than its length.
    let (lead, mut owed) = (b[n], square);
    while a.len() > n + 1 {
        if n > LONG_DEGREE {
            budget::checkpoint();
        }
        let m = a.len() - 1;
        let (offset, minus_top) = (m - n - 1, wide.neg(a[m]));
        let high = wide.mul(minus_top, lead);
        let low = wide.neg(wide.dot([(lead, a[m - 1]), (minus_top, b[n - 1])]));
        a.truncate(m - 1);
        a[offset] = wide.dot([(square, a[offset]), (low, b[0])]);
        for (c, near) in a[offset + 1..].iter_mut().zip(b.windows(2)) {
            *c = wide.dot([(square, *c), (low, near[1]), (high, near[0])]);
        }
        if offset > 0 {
            for c in &mut a[offset.saturating_sub(2)..offset] {
                *c = wide.mul(*c, owed);
            }
            owed = wide.mul(owed, square);
        }
    }
    if a.len() == n + 1 {
        let minus_top = wide.neg(a[n]);
        a.truncate(n);
        for (c, &level) in a.iter_mut().zip(b) {
            *c = wide.dot([(lead, *c), (minus_top, level)]);
        }
    }
}

/// Computes the lanes whose denominator is zero again, one by one.
#[cold]
fn redo_lanes<S: Simd>(
    simd: S,
    fraction: Fraction<S>,
    f: &[S::Vector],
    g: &[S::Vector],
) -> Fraction<S> {
    let form = simd.montgomery();
    let (mut numerators, mut denominators) = (simd.store(fraction.0), simd.store(fraction.1));
    for lane in 0..LANES {
        if denominators[lane] == 0 {
            let plain =
                |p: &[S::Vector]| p.iter().map(|&c| form.decode(simd.store(c)[lane])).collect();
            numerators[lane] = form.encode(modular::resultant(form.field(), plain(f), plain(g)));
            denominators[lane] = form.encode(1);
        }
    }
    (simd.load(numerators), simd.load(denominators))
}
