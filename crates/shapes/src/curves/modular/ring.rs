//! The coordinate ring `R = F_p[x, y] / (f)` of a curve that is in general position at infinity.

use equidist_arith::{PrimeField, budget};
use equidist_poly::Poly;
use equidist_poly::modular::{self, trim};
use equidist_poly::modular::{add_product, derivative, remainder, sum_of_products};

/// The coefficients of `1, y, ..., y^(n-1)`, each a polynomial in `x`.
pub(crate) type Element = Vec<Vec<u64>>;

pub(crate) struct CoordinateRing {
    pub field: PrimeField,
    /// What `y^n` equals.
    top_power: Element,
    /// The derivative of the monic equation by `y`.
    pub slope: Element,
}

impl CoordinateRing {
    /// The ring of an equation in `x` and `y`, if modulo the prime it has `degree` distinct points
    /// at infinity, none of them on the `y` axis.
    pub fn new(field: PrimeField, equation: &Poly, degree: usize) -> Option<Self> {
        let mut rows = vec![vec![0; degree + 1]; degree + 1];
        for (exponents, c) in equation.terms() {
            rows[exponents[1] as usize][exponents[0] as usize] = field.reduce(c);
        }
        let at_infinity: Vec<u64> = (0..=degree).map(|j| rows[j][degree - j]).collect();
        let lead = at_infinity[degree];
        if lead == 0 || modular::gcd(field, derivative(field, &at_infinity), at_infinity).len() > 1
        {
            return None;
        }
        let monic = |j: usize| {
            let mut row = rows[j].clone();
            modular::scale(field, &mut row, field.inv(lead));
            trim(&mut row);
            row
        };
        Some(Self::of_monic(field, &(0..=degree).map(monic).collect()))
    }

    /// The ring of any equation that is monic in `y`. The bounds on degrees, which
    /// [`Self::discriminant`] and [`Self::adjugate`] rest on, hold only for [`Self::new`].
    pub fn of_monic(field: PrimeField, equation: &Element) -> Self {
        let scaled = |j: usize, factor: u64| {
            let mut row = equation[j].clone();
            modular::scale(field, &mut row, factor);
            row
        };
        let top_power = (0..equation.len() - 1).map(|j| scaled(j, field.neg(1))).collect();
        let slope = (1..equation.len()).map(|j| scaled(j, j as u64)).collect();
        Self { field, top_power, slope }
    }

    /// The monic equation, with the coefficient of `y^n` too.
    pub fn equation(&self) -> Element {
        let negated = |c: &Vec<u64>| modular::difference(self.field, Vec::new(), c);
        self.top_power.iter().map(negated).chain([vec![1]]).collect()
    }

    /// The degree `n` of the curve.
    pub fn degree(&self) -> usize {
        self.top_power.len()
    }

    /// The discriminant in `y`, up to a constant.
    pub fn discriminant(&self) -> Vec<u64> {
        let (field, n) = (self.field, self.degree() as u64);
        let value = |x: u64| {
            budget::checkpoint();
            let at = |a: &Element| a.iter().map(|c| modular::evaluate(field, c, x)).collect();
            let mut equation: Vec<u64> = at(&self.top_power);
            equation.push(field.neg(1));
            modular::resultant(field, equation, at(&self.slope))
        };
        let mut values: Vec<u64> = (0..=n * (n - 1)).map(value).collect();
        modular::interpolate(field, &mut values, 0);
        trim(&mut values);
        values
    }

    /// The discriminant over `slope`, which lies in the ring: a row of the adjugate of the product
    /// with `slope`. It is zero above a root of the discriminant, unless the equation has there just
    /// one double root in `y`.
    pub fn adjugate(&self, discriminant: &[u64]) -> Element {
        let (field, n) = (self.field, self.degree());
        let count = ((n - 1) * (n - 1) + 1) as u64;
        let value = |x: u64| {
            budget::checkpoint();
            let at = |a: &Element| a.iter().map(|c| modular::evaluate(field, c, x)).collect();
            let mut equation: Vec<u64> = at(&self.top_power);
            equation.push(field.neg(1));
            let mut inverse = modular::inverse(field, at(&self.slope), &equation)?;
            modular::scale(field, &mut inverse, modular::evaluate(field, discriminant, x));
            inverse.resize(n, 0);
            Some(inverse)
        };
        // Few runs of nodes hold a root of the discriminant.
        let run =
            |start: u64| Some((start, (start..start + count).map(value).collect::<Option<_>>()?));
        let mut starts = (1..).map(|attempt| attempt * count);
        let (start, values): (u64, Vec<Vec<u64>>) =
            starts.find_map(run).expect("the runs never end");
        let coefficient = |power: usize| {
            let mut own: Vec<u64> = values.iter().map(|value| value[power]).collect();
            modular::interpolate(field, &mut own, start);
            trim(&mut own);
            own
        };
        (0..n).map(coefficient).collect()
    }

    /// `lower y + top y^n`, where `lower` lacks the highest power of `y`.
    fn times_y(&self, mut lower: Element, top: &[u64]) -> Element {
        budget::checkpoint();
        lower.insert(0, Vec::new());
        for (c, own) in lower.iter_mut().zip(&self.top_power) {
            add_product(self.field, c, top, own);
        }
        lower
    }

    /// `a, a y, ..., a y^(n-1)`.
    fn multiples(&self, a: &Element) -> Vec<Element> {
        let next =
            |a: &Element| a.split_last().map(|(top, lower)| self.times_y(lower.to_vec(), top));
        std::iter::successors(Some(a.clone()), next).take(self.degree()).collect()
    }

    pub fn multiply(&self, a: &Element, b: &Element) -> Element {
        let multiples = self.multiples(a);
        let coefficient = |j: usize| {
            let pairs = multiples.iter().zip(b).map(|(multiple, c)| (&multiple[j][..], &c[..]));
            sum_of_products(self.field, pairs)
        };
        (0..self.degree()).map(coefficient).collect()
    }

    /// The pairings of `a` with `1, y, y^2, ...`, modulo a polynomial in `x`.
    ///
    /// The pairing is the coefficient of `y^(n-1)` in the product. By Euler's formula that is the
    /// trace of the product over `slope`, and `R` is its own dual.
    pub fn pairings_with_powers(
        &self,
        a: Element,
        modulus: &[u64],
    ) -> impl Iterator<Item = Vec<u64>> {
        let reduce = |c: Vec<u64>| remainder(self.field, c, modulus);
        let mut multiple: Element = a.into_iter().map(reduce).collect();
        std::iter::from_fn(move || {
            let top = reduce(multiple.pop()?);
            multiple = self.times_y(std::mem::take(&mut multiple), &top);
            Some(top)
        })
    }
}
