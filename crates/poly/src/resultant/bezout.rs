//! The resultant as the determinant of Bézout's matrix.

use crate::{Poly, minors};

/// Requires `deg f >= deg g >= 1` in `var`.
///
/// The rows are the `x^j g` of a degree under that of `f`, and then `deg g` combinations of both
/// in which the leading terms cancel.
pub(super) fn resultant(f: &Poly, g: &Poly, var: usize) -> Poly {
    let zero = Poly::zero(f.nvars);
    let (f, g) = (f.coefficients_in(var), g.coefficients_in(var));
    let (m, n) = (f.len() - 1, g.len() - 1);
    let shifted = |shift: usize| -> Vec<Poly> {
        let entry = |power: usize| g.get(power.checked_sub(shift)?).cloned();
        (0..m).map(|power| entry(power).unwrap_or_else(|| zero.clone())).collect()
    };
    let mut rows: Vec<Vec<Poly>> = (0..m - n).map(shifted).collect();
    let (top, mut row) = (shifted(m - n), vec![zero.clone(); m]);
    for k in 0..n {
        row.insert(0, zero.clone());
        row = (0..m).map(|i| &row[i] + &(&(&f[m - k] * &top[i]) - &(&g[n - k] * &f[i]))).collect();
        rows.push(row.clone());
    }
    let sum = |terms: Vec<Poly>| terms.into_iter().reduce(|a, b| &a + &b).unwrap_or(zero.clone());
    minors::determinant(&rows, Poly::one(zero.nvars), Poly::is_zero, sum)
}
