//! Resultants and discriminants.
//!
//! The resultant of `f` and `g`, of degrees `m >= n` in one variable, is the determinant of
//! Sylvester's matrix: a polynomial in the other variables that is zero where the two have a common
//! root, or both lose their leading coefficient. [`Poly::resultant_by`] picks one of three methods.
//!
//! - **Interpolation** (`dense`) is the main one. A determinant commutes with evaluation and with
//!   reduction modulo a prime, so long as `m` and `n` are kept as formal degrees; hence no point and
//!   no prime is unlucky. There is one point for each monomial that the degree bounds (`bounds`)
//!   allow, and at each, Euclid's algorithm takes `O(m n)` products (`euclid`). Newton's
//!   interpolation gives the image, and each prime gives 30 more bits of the coefficients.
//! - **Minors** of Bézout's matrix (`bezout`) take `O(m 2^m)` products of polynomials and no
//!   division. They suit many variables, where the points would far outnumber the terms.
//! - **Subresultants** (`subresultant`) are Euclid's algorithm with pseudo-remainders, each divided
//!   by a factor that is known in advance, in `O(m n)` operations on polynomials.
//!
//! Sources: Collins, "The calculation of multivariate polynomial resultants", J. ACM 18 (1971);
//! Brown and Traub, "On Euclid's algorithm and the theory of subresultants", J. ACM 18 (1971).

mod bezout;
mod bounds;
mod dense;
mod euclid;
mod kernel;
mod subresultant;

use crate::Poly;
use equidist_arith::integer::binomial_estimate;

/// Interpolation is used while it has at most this many points for each term that the result
/// could have by the operands' sparsity.
const POINTS_PER_POSSIBLE_TERM: f64 = 8.0;
/// Beyond this many points interpolation would not fit in memory, while a sparse result might.
const MAX_POINTS: f64 = 2e7;
/// With a quadratic operand the other methods take few products, and win beyond this many points.
const MAX_POINTS_FOR_QUADRATIC: f64 = 5e4;
/// Up to this product of the degrees, a few polynomial products do the whole job.
const SMALL_DEGREE_PRODUCT: u64 = 4;
/// Up to this degree, Bézout's matrix has few enough minors.
const MAX_DEGREE_FOR_MINORS: u64 = 10;
/// Up to this many terms, a cubic's discriminant is quickest by its formula.
const MAX_TERMS_FOR_FORMULA: usize = 60;

/// A way to compute a resultant. All give the same result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResultantMethod {
    /// The subresultant remainder sequence: for the lowest degrees, and high ones with few terms.
    Subresultants,
    /// Expansion of Bézout's matrix by minors: for many variables. The degrees must be under 32.
    Minors,
    /// Evaluation and interpolation modulo primes. It stops early, on a random test that lets a
    /// wrong result pass with a chance under 2^-80.
    Interpolation,
}

impl Poly {
    /// Sylvester's determinant in `var`, the rows of `self` first; 0 if an operand is 0.
    pub fn resultant(&self, other: &Self, var: usize) -> Self {
        self.resultant_by(other, var, None)
    }

    /// The resultant by the given method, or else by the one that suits the operands.
    pub fn resultant_by(&self, other: &Self, var: usize, method: Option<ResultantMethod>) -> Self {
        assert_eq!(self.nvars, other.nvars, "operands have the same variables");
        let (m, n) = (u64::from(self.degree(var)), u64::from(other.degree(var)));
        if self.is_zero() || other.is_zero() {
            return Self::zero(self.nvars);
        }
        if m < n {
            let swapped = other.resultant_by(self, var, method);
            return if m % 2 == 1 && n % 2 == 1 { -swapped } else { swapped };
        }
        if n == 0 {
            return other.pow(m);
        }
        if let Some((kept, twin)) = twin_variables([self, other], var) {
            let without_twin = |p: &Self| {
                p.map_exponents(self.nvars, |old, new| {
                    new.copy_from_slice(old);
                    new[twin] = 0;
                })
            };
            let result = without_twin(self).resultant_by(&without_twin(other), var, method);
            return result.map_exponents(self.nvars, |old, new| {
                new.copy_from_slice(old);
                new[twin] = old[kept];
            });
        }
        match method {
            Some(ResultantMethod::Subresultants) => subresultant::resultant(self, other, var),
            Some(ResultantMethod::Minors) => bezout::resultant(self, other, var),
            Some(ResultantMethod::Interpolation) => dense::Problem::new(self, other, var).solve(),
            None if n == 1 || m * n <= SMALL_DEGREE_PRODUCT => {
                subresultant::resultant(self, other, var)
            }
            None => {
                let problem = dense::Problem::new(self, other, var);
                if problem.points() <= affordable_points([(self, n), (other, m)]) {
                    problem.solve()
                } else if m <= MAX_DEGREE_FOR_MINORS {
                    bezout::resultant(self, other, var)
                } else {
                    subresultant::resultant(self, other, var)
                }
            }
        }
    }

    /// The total degree of the resultant in `var`, if a dense polynomial of its degrees would be
    /// over the size limit. It takes a few univariate images, and is too low only by rare accident.
    pub fn resultant_degree_if_too_large(&self, other: &Self, var: usize) -> Option<u64> {
        let [low, high] =
            if self.degree(var) < other.degree(var) { [self, other] } else { [other, self] };
        (low.degree(var) > 0).then(|| dense::Problem::new(high, low, var).degree_if_too_large())?
    }

    /// The discriminant in `var`, with the sign of `b^2 - 4ac`; 0 for degree 0.
    pub fn discriminant(&self, var: usize) -> Self {
        if self.degree(var) == 3 && self.nterms() <= MAX_TERMS_FOR_FORMULA {
            let [d, c, b, a] = &self.coefficients_in(var)[..] else {
                unreachable!("it is a cubic")
            };
            // b^2 c^2 + 18 a b c d - 4 (a c^3 + b^3 d) - 27 a^2 d^2
            let (ad, bc, times) = (a * d, b * c, |n: i32, p: Self| p.scale(&n.into()));
            let mixed = &bc * &(&bc + &times(18, ad.clone()));
            let pure = &(&(a * c) * &(c * c)) + &(&(b * d) * &(b * b));
            return &(&mixed - &times(4, pure)) - &times(27, &ad * &ad);
        }
        let resultant = self.resultant(&self.derivative(var), var);
        if resultant.is_zero() {
            return resultant;
        }
        let quotient = resultant.div_known(&self.leading_coefficient_in(var));
        // The sign is (-1)^(n (n - 1) / 2) for the degree n.
        if self.degree(var) % 4 >= 2 { -quotient } else { quotient }
    }
}

/// Two variables besides `var` that occur only as their product, as the roots of the primes in
/// `sqrt(6)` do. One can stand for both, which saves interpolation a whole axis.
fn twin_variables(operands: [&Poly; 2], var: usize) -> Option<(usize, usize)> {
    let terms = || operands.iter().flat_map(|p| p.terms()).map(|term| term.0);
    let is_used = |v: &usize| *v != var && terms().any(|exponents| exponents[*v] > 0);
    let used: Vec<usize> = (0..operands[0].nvars).filter(is_used).collect();
    let mut pairs = (0..used.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    let are_twins = |&(i, j): &(usize, usize)| terms().all(|e| e[used[i]] == e[used[j]]);
    pairs.find(are_twins).map(|(i, j)| (used[i], used[j]))
}

/// The most points at which interpolation is the best method. Each operand comes with its number of
/// rows in Sylvester's matrix, and the first has the fewest.
fn affordable_points(operands: [(&Poly, u64); 2]) -> f64 {
    // Each term of the determinant takes one term from each row.
    let choices =
        |(p, k): (&Poly, u64)| binomial_estimate((p.nterms() as u64 + k - 1) as f64, k as f64);
    let worthwhile = POINTS_PER_POSSIBLE_TERM * choices(operands[0]) * choices(operands[1]);
    worthwhile.min(if operands[0].1 == 2 { MAX_POINTS_FOR_QUADRATIC } else { MAX_POINTS })
}
